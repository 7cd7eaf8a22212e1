"""The terminal view of a machine's response."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import filterfalse

from gearfit.catalog.formatting import format_names
from gearfit.catalog.messages import to_message
from gearfit.cli.assumption_views import is_routine
from gearfit.cli.axis_views import print_diagnosis, print_footer
from gearfit.cli.candidate_views import (
    describe_missing_input,
    format_missed_guidelines,
    format_money,
    format_motor_load,
    format_order_code,
    format_tightest_check,
    format_verdict,
    print_legend,
    print_proof,
)
from gearfit.cli.field_flags import render_message
from gearfit.cli.terminal import Terminal
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.spec.machine_answers import Assignment, MachineTotals, OptimizeMachineResponse


def print_machine(
    terminal: Terminal, answer: OptimizeMachineResponse, own_headings: Sequence[str], *, explain: bool
) -> None:
    terminal.print_line(_format_headline(answer))
    if answer.totals and answer.totals_alone:
        _print_assignments(terminal, answer)
        _print_totals(
            terminal, answer.currency, [("this machine", answer.totals), ("each axis alone", answer.totals_alone)]
        )
        if answer.saving is not None:
            effect = "saves" if answer.saving >= 0 else "costs an extra"
            amount = f"{format_money(abs(answer.saving))} {answer.currency}".rstrip()
            terminal.print_line(f"Against sizing each axis alone, this {effect} {amount}.")
    if answer.curve:
        labels = ["curve" if point.status is SolveStatus.OPTIMAL else "curve, unproven" for point in answer.curve]
        _print_totals(
            terminal, answer.currency, list(zip(labels, (point.totals for point in answer.curve), strict=True))
        )
    terminal.print_section("Couplings that cannot all hold", (conflict.message for conflict in answer.conflicts))
    for axis in answer.unsolved_axes:
        terminal.print_line()
        terminal.print_line(
            f"Nothing fits {axis.axis_name}." if axis.diagnosis else f"{axis.axis_name}: {render_message(axis.reason)}"
        )
        if axis.diagnosis:
            print_diagnosis(terminal, axis.diagnosis)
    for each in answer.assignments if explain else ():
        terminal.print_line()
        terminal.print_line(each.axis_name)
        print_proof(terminal, each.candidate)
        terminal.print_section("Assumed", each.assumptions)
    if not explain:
        terminal.print_section("Values to add", _iter_missing_inputs(answer.assignments))
        terminal.print_section("For the axes", _iter_axis_notes(answer.assignments))
    terminal.print_section(
        "Send with the order",
        (
            f"{line.code} for {format_names(line.axis_names)}: {render_message(line.note)}"
            for line in answer.purchase_lines
            if line.note
        ),
    )
    notes = [f"Passed through unread: {format_names(own_headings)}"] if own_headings else []
    # The headline already states the optimality gap.
    assumptions = [each for each in answer.assumptions if to_message(each).code != "optimality_unproven"]
    terminal.print_section("Notes", [*assumptions, *notes])
    print_footer(terminal, answer.catalog_version, answer.unmatched_price_codes, answer.as_of_date)


def _iter_missing_inputs(assignments: Sequence[Assignment]) -> Iterator[str]:
    axis_names_by_input: dict[str, list[str]] = defaultdict(list)
    for each in assignments:
        for missing_input in each.candidate.missing_inputs:
            axis_names_by_input[describe_missing_input(missing_input)].append(each.axis_name)
    return (f"{format_names(axis_names)}: {text}" for text, axis_names in axis_names_by_input.items())


def _iter_axis_notes(assignments: Sequence[Assignment]) -> Iterator[str]:
    """Yield each note once, prefixed with the axes that it applies to."""
    axis_names_by_note: dict[str, list[str]] = defaultdict(list)
    for each in assignments:
        candidate = each.candidate
        confirm_notes = [
            f"{check.rule}: {render_message(check.note)}"
            for check in candidate.checks
            if check.rule in candidate.confirm_rules
        ]
        for note in filter(
            None,
            (
                *confirm_notes,
                candidate.motor_note,
                candidate.drive_limit_note,
                *filterfalse(is_routine, each.assumptions),
            ),
        ):
            axis_names_by_note[render_message(note)].append(each.axis_name)
    for note, axes in axis_names_by_note.items():
        yield f"{'All' if len(axes) == len(assignments) > 1 else format_names(axes)}: {note}"


def _format_headline(answer: OptimizeMachineResponse) -> str:
    if not answer.assignments:
        return "Time ran out before a solution was found." if answer.status is SolveStatus.TIMED_OUT else "No solution."
    total = len(answer.assignments) + len(answer.unsolved_axes)
    sized = f"{len(answer.assignments)} of {total} axes sized by {', then '.join(answer.objectives)}"
    return f"{sized}. Time ran out: {answer.proof}." if answer.gap_objective else f"{sized}; {answer.proof}."


def _print_assignments(terminal: Terminal, answer: OptimizeMachineResponse) -> None:
    axes_with_chosen_motor = {
        name for line in answer.purchase_lines if line.kind == "motor" for name in line.axis_names
    }
    terminal.print_line()
    terminal.print_table(
        [
            "axis",
            ">qty",
            "order code",
            "motor",
            "verdict",
            ">motor load",
            f">drive limit {terminal.format_unit('Nm')}",
            "tightest check",
            "guidelines missed",
        ],
        (
            [
                each.axis_name,
                str(each.quantity),
                format_order_code(candidate),
                candidate.motor if each.axis_name in axes_with_chosen_motor else "",
                format_verdict(candidate),
                format_motor_load(terminal, candidate),
                terminal.format_number(candidate.drive_torque_limit_nm, "Nm"),
                format_tightest_check(candidate),
                format_missed_guidelines(candidate),
            ]
            for each, candidate in ((each, each.candidate) for each in answer.assignments)
        ),
        optional=("tightest check", "guidelines missed", "motor load", "motor"),
    )
    print_legend(terminal, (each.candidate for each in answer.assignments))
    terminal.print_line()
    terminal.print_table(
        ["to buy", "article", "supplier", "kind", ">qty", ">each", ">total", ">stock", ">days"],
        (
            [
                line.code,
                line.article_number,
                line.supplier,
                line.kind,
                str(line.quantity),
                format_money(line.unit_price),
                format_money(line.total_price),
                *map(terminal.format_number, (line.stock, line.lead_time_days)),
            ]
            for line in answer.purchase_lines
        ),
        optional=("kind", "stock", "days"),
    )


def _print_totals(terminal: Terminal, currency: str, rows: Sequence[tuple[str, MachineTotals]]) -> None:
    terminal.print_line()
    terminal.print_table(
        [
            " ",
            ">distinct",
            ">motors",
            f">parts {currency}".rstrip(),
            ">with keeping",
            ">makers",
            f">{terminal.format_unit('kg')}",
            ">days",
        ],
        (
            [
                label,
                str(each.distinct_parts),
                str(each.distinct_motors or ""),
                format_money(each.total_price),
                format_money(each.total_cost),
                str(each.vendors),
                terminal.format_number(each.total_mass_kg, "kg"),
                terminal.format_number(each.lead_time_days),
            ]
            for label, each in rows
        ),
    )
