"""Terminal views of the responses for one axis."""

import json
import shlex
from collections.abc import Sequence
from typing import Any

from gearfit.catalog.formatting import format_number
from gearfit.cli.assumption_views import print_assumptions
from gearfit.cli.candidate_views import (
    format_key_values,
    format_missed_guidelines,
    format_money,
    format_motor_load,
    format_order_code,
    format_percent,
    format_verdict,
    print_checks,
    print_legend,
    print_open_items,
    print_order,
    print_proof,
)
from gearfit.cli.field_flags import render_message
from gearfit.cli.terminal import Terminal
from gearfit.solver.answers.violations import describe_violation
from gearfit.solver.spec.answers import (
    Candidate,
    CheckResponse,
    Diagnosis,
    Difference,
    FindReplacementsResponse,
    LoadSummary,
    NearMiss,
    SelectResponse,
)
from gearfit.solver.spec.enums import CheckStatus, ConfirmReason, Ranking, SolveStatus, Verdict
from gearfit.solver.spec.requests import CheckRequest, SelectRequest

_MAX_NARROW_UTILIZATION = 1.25


def print_selection(terminal: Terminal, request: SelectRequest, answer: SelectResponse) -> None:
    """Print the recommended drive and why, what to order, what is still open, and then the alternatives."""
    _print_load(terminal, request.axis.name, answer.load)
    if answer.status is SolveStatus.TIMED_OUT:
        terminal.print_line("The time limit was reached before a solution was found.")
    elif not answer.candidates:
        terminal.print_line("Nothing fits.")
        print_diagnosis(terminal, answer.diagnosis or Diagnosis())
    else:
        best = answer.candidates[0]
        title = (
            "Best found, but not recommended as it is"
            if best.confirm_reason is ConfirmReason.DESIGN_CONCERN
            else "Recommended"
        )
        _print_headline(terminal, title, best, answer.currency)
        terminal.print_line(_explain_rank(request, answer), bullet="  ")
        print_order(terminal, best, answer.currency)
        print_open_items(terminal, best, is_motor_chosen=bool(best.motor) and request.axis.motor is None)
        terminal.print_line()
        terminal.print_line("Alternatives, below the first choice")
        _print_candidates(terminal, answer.candidates, answer.objectives, answer.currency)
        print_legend(terminal, answer.candidates)
        ties = (f"{each.order_code} = {', '.join(each.equivalents)}" for each in answer.candidates if each.equivalents)
        terminal.print_section("Equally good", ties)
    near_misses = [each for each in answer.near_misses if request.explain or not answer.candidates or _is_narrow(each)]
    misses = (f"{each.order_code}: {render_message(each.message)}" for each in near_misses)
    terminal.print_section("Would rank higher, but" if answer.candidates else "Nearest misses", misses)
    for candidate in answer.candidates if request.explain else ():
        terminal.print_line()
        print_proof(terminal, candidate)
    print_assumptions(terminal, answer.assumptions, explain=request.explain)
    print_footer(terminal, answer.catalog_version, answer.unmatched_price_codes, answer.as_of_date)


def _is_narrow(miss: NearMiss) -> bool:
    """Return whether a slightly lower load would admit the gearbox, so that the default output should mention it."""
    return all(0 < (check.utilization or 0) <= _MAX_NARROW_UTILIZATION for check in miss.failed_checks)


def _print_headline(terminal: Terminal, title: str, candidate: Candidate, currency: str) -> None:
    terminal.print_line()
    terminal.print_line(f"{title}: {candidate.order_code} from {candidate.maker}: {format_verdict(candidate)}")
    motor = f"Motor {candidate.motor}. " if candidate.motor not in candidate.order_code else ""
    terminal.print_line(motor + format_key_values(terminal, candidate, currency), bullet="  ")


def _explain_rank(request: SelectRequest, answer: SelectResponse) -> str:
    has_guidelines = request.guidelines.enabled if request.guidelines else not request.objectives
    criteria = ", ".join(["verdict", *(["guidelines"] if has_guidelines else []), *answer.objectives])
    if answer.feasible_count == 1:
        reason = "It is the only order code that fits."
    else:
        position = "on the Pareto front" if request.ranking is Ranking.PARETO else "first"
        reason = f"It is {position} of {answer.feasible_count:,} order codes that fit, ranked by {criteria}."
    if missed := format_missed_guidelines(answer.candidates[0]):
        return f"{reason} These guidelines are not met or cannot be checked: {missed}."
    return f"{reason} It meets the guidelines." if has_guidelines else reason


def print_check(terminal: Terminal, request: CheckRequest, answer: CheckResponse) -> None:
    candidate = answer.candidate
    _print_load(terminal, request.axis.name, answer.load)
    _print_headline(terminal, "Checked", candidate, answer.currency)
    if request.quote_fingerprint:
        changes = ", ".join(answer.quote_changes)
        terminal.print_line(
            f"Changed since the quote: {changes}." if changes else "The quote still holds.", bullet="  "
        )
    if candidate.verdict is not Verdict.REJECTED:
        print_order(terminal, candidate, answer.currency)
        print_open_items(terminal, candidate)
    terminal.print_section("It fails", _describe_failures(candidate))
    terminal.print_line()
    print_checks(terminal, candidate, explain=request.explain)
    if successor := answer.successor:
        _print_headline(terminal, "Successor", successor, answer.currency)
        if successor.verdict is Verdict.REJECTED:
            terminal.print_section("The successor fails", _describe_failures(successor))
        else:
            print_order(terminal, successor, answer.currency)
            print_open_items(terminal, successor)
    print_assumptions(terminal, answer.assumptions, explain=request.explain)
    print_footer(terminal, answer.catalog_version, answer.unmatched_price_codes, answer.as_of_date)


def _describe_failures(candidate: Candidate) -> list[str]:
    return [describe_violation(check) for check in candidate.checks if check.status is CheckStatus.FAIL]


def print_diagnosis(terminal: Terminal, diagnosis: Diagnosis) -> None:
    terminal.print_section("Why", [*(conflict.message for conflict in diagnosis.conflicts), *diagnosis.advice])
    for number, repair in enumerate(diagnosis.repairs, 1):
        if number == 1:
            terminal.print_line()
            terminal.print_line("Any one of these changes gives an answer")
        terminal.print_line(terminal.format_message(repair.message), bullet=f"  {number}. ")
        terminal.print_line(f"gives {repair.order_code} ({repair.verdict.word})", bullet="     ")
        settings = (f"{change.field}={_format_flag_value(change.new_value)}" for change in repair.changes)
        terminal.print_arguments((f"--set {shlex.quote(setting)}" for setting in settings), indent="     ")


def _format_flag_value(value: Any) -> str:
    return f"{value:.10g}" if isinstance(value, float) else json.dumps(value, separators=(",", ":"))


def print_replacements(terminal: Terminal, answer: FindReplacementsResponse) -> None:
    installed = answer.installed
    nominal = terminal.format_quantity(installed.nominal_torque_nm or None, "Nm")
    terminal.print_line(f"Installed: {installed.order_code}, ratio {format_number(installed.ratio)}, nominal {nominal}")
    terminal.print_section("It fails", _describe_failures(installed))
    if not answer.replacements:
        terminal.print_line(
            "No gearbox of this ratio is as strong and fits the motor; try --ratio-tolerance, or give the load."
        )
    else:
        terminal.print_line(f"{answer.feasible_count} order codes can replace it:")
        terminal.print_line()
        terminal.print_table(
            [
                ">#",
                "order code",
                "maker",
                "verdict",
                "drop-in",
                ">ratio",
                ">drive scaling",
                f">{terminal.format_unit('Nm')}",
                f">{terminal.format_unit('kg')}",
                ">price",
                "to confirm",
            ],
            (
                [
                    *(
                        str(unit.rank),
                        format_order_code(unit),
                        unit.maker,
                        format_verdict(unit),
                        "yes" if each.drop_in else "no",
                        format_number(unit.ratio),
                    ),
                    "" if each.speed_scale == 1 else f"x {each.speed_scale:.7g}",
                    *(
                        terminal.format_number(unit.nominal_torque_nm or None, "Nm"),
                        terminal.format_number(unit.mass_kg, "kg"),
                        format_money(unit.price),
                    ),
                    ", ".join(unit.confirm_rules),
                ]
                for each, unit in ((each, each.candidate) for each in answer.replacements)
            ),
            optional=("maker", terminal.format_unit("kg"), terminal.format_unit("Nm")),
            wraps_last_column=True,
        )
        print_legend(terminal, (each.candidate for each in answer.replacements))
    differing = (each for each in answer.replacements if each.differences)
    terminal.print_section(
        "What differs",
        (f"{each.candidate.order_code}: {_format_differences(each.differences)}" for each in differing),
    )
    for first in answer.replacements[:1]:
        _print_headline(terminal, "First choice", first.candidate, "")
        print_order(terminal, first.candidate, "")
        print_open_items(terminal, first.candidate)
    terminal.print_section("Assumed", answer.assumptions)
    print_footer(terminal, answer.catalog_version)


def _format_differences(differences: Sequence[Difference]) -> str:
    changes, unknown = [], []
    for each in differences:
        name, _, unit = each.field.removeprefix("output_").replace("_", " ").rpartition(" ")
        if each.installed is None or each.replacement is None:
            unknown.append(name)
        else:
            old_value, new_value = (
                f"{format_number(value)} {unit}" if value else "none" for value in (each.installed, each.replacement)
            )
            changes.append(f"{name} {old_value} → {new_value}")
    if unknown:
        changes.append(f"unknown for one of the two: {', '.join(unknown)}")
    return "; ".join(changes)


def print_footer(
    terminal: Terminal, catalog_version: str, unmatched_codes: Sequence[str] = (), as_of_date: str = ""
) -> None:
    if unmatched_codes:
        terminal.print_section(
            "Price list", [f"These codes match nothing in the catalog: {'; '.join(unmatched_codes)}"]
        )
    terminal.print_line()
    prices = f" Prices as of {as_of_date}." if as_of_date else ""
    terminal.print_line(f"Catalog {catalog_version}.{prices} The maker confirms an order.")


def _print_load(terminal: Terminal, name: str, load: LoadSummary) -> None:
    quantities = (
        ("peak", load.peak_torque_nm, "Nm"),
        ("top speed", load.peak_speed_rpm, "rpm"),
        ("duty", load.duty_percent, "%"),
        ("drive force", load.drive_force_n, "N"),
        ("radial", load.radial_force_n or None, "N"),
        ("axial", load.axial_force_n or None, "N"),
        ("inertia", load.load_inertia_kgm2, "kg m²"),
        ("ideal ratio", load.ideal_ratio, ""),
    )
    stated = [
        f"{label} {terminal.format_quantity(value, unit)}" for label, value, unit in quantities if value is not None
    ]
    terminal.print_line(f"{name or 'Axis'}: {', '.join(stated) or 'sized from the motor'}")


def _print_candidates(
    terminal: Terminal, candidates: Sequence[Candidate], objectives: Sequence[str], currency: str
) -> None:
    columns_by_objective = {
        "length": ("length_mm", "mm"),
        "backlash": ("backlash_arcmin", "arcmin"),
        "stiffness": ("stiffness_nm_per_arcmin", "Nm/arcmin"),
        "inertia": ("inertia_kgcm2", "kg cm²"),
        "efficiency": ("efficiency_percent", "eff. %"),
        "noise": ("noise_db", "dB(A)"),
        "motor_torque": ("motor_torque_nm", "Nm"),
        "resonance": ("resonance_hz", "Hz"),
        "lead_time": ("lead_time_days", "days"),
    }
    objective_columns = [columns_by_objective[name] for name in objectives if name in columns_by_objective]
    minor_columns = [terminal.format_unit(unit) for _, unit in reversed(objective_columns)]
    chose_motor = len({candidate.motor for candidate in candidates}) > 1 or any(c.total_mass_kg for c in candidates)
    headings = [
        ">#",
        "order code",
        "maker",
        "motor",
        "verdict",
        ">ratio",
        f">{terminal.format_unit('kg')}",
        f">{currency or 'price'}",
    ]
    terminal.print_table(
        [
            *headings,
            *(f">{terminal.format_unit(unit)}" for _, unit in objective_columns),
            ">margin",
            ">motor load",
            ">J ratio",
            "stock",
            "tightest check",
            "guidelines missed",
        ],
        (
            [
                str(candidate.rank),
                format_order_code(candidate),
                candidate.maker,
                candidate.motor if chose_motor and candidate.motor not in candidate.order_code else "",
                format_verdict(candidate),
                format_number(candidate.ratio),
                terminal.format_number(candidate.total_mass_kg if chose_motor else candidate.mass_kg, "kg"),
                format_money(candidate.price),
                *(
                    terminal.format_number(getattr(candidate, field_name), unit)
                    for field_name, unit in objective_columns
                ),
                format_percent(candidate.margin),
                format_motor_load(terminal, candidate),
                "" if candidate.inertia_ratio is None else f"{candidate.inertia_ratio:,.1f}",
                "yes" if candidate.in_stock else "",
                candidate.tightest_rule,
                format_missed_guidelines(candidate),
            ]
            for candidate in candidates
        ),
        optional=(
            "stock",
            "tightest check",
            "guidelines missed",
            "motor load",
            "maker",
            "J ratio",
            "margin",
            *minor_columns,
        ),
    )
