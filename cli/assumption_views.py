"""Which assumptions the command prints without `--explain`."""

from collections.abc import Sequence

from gearfit.catalog.formatting import format_count
from gearfit.catalog.messages import to_message
from gearfit.cli.terminal import Terminal

# These restate catalog data or choose the less favourable case. Any other code is printed, so that a new assumption,
# or one that could make a drive too small, is never hidden.
_ROUTINE_CODES = {
    "catalog_note",
    "default_axial_direction",
    "default_life",
    "motor_family",
    "motor_has_brake",
    "motor_interface_from_library",
    "motor_is_selected",
    "motor_number_unread",
    "process_load_held",
    "repeats_unstated",
    "weight_held_in_pauses",
}


def is_routine(assumption: str) -> bool:
    return to_message(assumption).code in _ROUTINE_CODES


def print_assumptions(terminal: Terminal, assumptions: Sequence[str], *, explain: bool) -> None:
    printed = [assumption for assumption in assumptions if explain or not is_routine(assumption)]
    if hidden_count := len(assumptions) - len(printed):
        printed.append(f"--explain lists {format_count(hidden_count, 'routine assumption')} and every check.")
    terminal.print_section("Assumed", printed)
