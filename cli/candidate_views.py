"""Terminal views of one candidate: its key values, what to order, what is still open, and its checks."""

import shlex
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

from gearfit.catalog.fields import iter_fields
from gearfit.catalog.formatting import format_number
from gearfit.cli.field_flags import render_message
from gearfit.cli.terminal import Terminal
from gearfit.solver.spec.answers import Candidate, MissingInput, RuleCheck
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import CheckStatus, ConfirmReason

_LABEL_BY_REASON = {
    ConfirmReason.MISSING_INPUT: "input",
    ConfirmReason.UNPUBLISHED_LIMIT: "maker",
    ConfirmReason.DESIGN_CONCERN: "design",
    ConfirmReason.UNREAD_INPUT: "unread",
}
_LABEL_BY_GUIDELINE = {"min_margin": "margin", "max_inertia_ratio": "inertia ratio", "within_rated_speed": "speed"}


def format_percent(fraction: float | None) -> str:
    if fraction is None:
        return ""
    return f"{fraction:.0%}" if fraction < 100 else "over 100x"


def format_money(amount: float | None) -> str:
    return "-" if amount is None else f"{amount:,.2f}"


def format_tightest_check(candidate: Candidate) -> str:
    return "" if candidate.margin is None else f"{candidate.tightest_rule} {format_percent(1 - candidate.margin)}"


def format_order_code(candidate: Candidate) -> str:
    return f"{candidate.order_code} *" if candidate.code_is_incomplete else candidate.order_code


def format_verdict(candidate: Candidate) -> str:
    """Format the verdict with the reason of a confirm, and say if it leaves out the motor."""
    verdict = candidate.verdict.word
    if candidate.confirm_reason:
        verdict += f" ({_LABEL_BY_REASON[candidate.confirm_reason]})"
    return f"{verdict}, motor not checked" if candidate.motor_note and not candidate.motor_is_checked else verdict


def format_missed_guidelines(candidate: Candidate) -> str:
    return ", ".join(_LABEL_BY_GUIDELINE.get(name, name) for name in candidate.missed_guidelines)


def format_motor_load(terminal: Terminal, candidate: Candidate) -> str:
    """Format the utilization of a rated motor, else the torque and speed required of the motor."""
    if candidate.motor_utilization is not None:
        return format_percent(candidate.motor_utilization)
    if candidate.motor_torque_nm is None:
        return ""
    torque = terminal.format_quantity(candidate.motor_torque_nm, "Nm")
    return f"{torque}, {format_number(candidate.motor_speed_rpm or 0)} rpm"


def format_key_values(terminal: Terminal, candidate: Candidate, currency: str) -> str:
    values = [f"Ratio {format_number(candidate.ratio)}"]
    if candidate.price is not None:
        values.append(f"{format_money(candidate.price)} {currency}".rstrip())
    if candidate.total_mass_kg is not None:
        values.append(f"{terminal.format_quantity(candidate.total_mass_kg, 'kg')} with the motor")
    elif candidate.mass_kg is not None:
        values.append(terminal.format_quantity(candidate.mass_kg, "kg"))
    if candidate.margin is not None:
        values.append(f"margin {format_percent(candidate.margin)} ({candidate.tightest_rule})")
    if candidate.motor_utilization is not None:
        values.append(f"motor load {format_percent(candidate.motor_utilization)}")
    if candidate.inertia_ratio is not None:
        values.append(f"inertia ratio {candidate.inertia_ratio:,.1f}")
    if candidate.resonance_hz is not None:
        values.append(f"resonance at most {format_number(candidate.resonance_hz)} Hz")
    return ", ".join(values) + "."


def print_legend(terminal: Terminal, candidates: Iterable[Candidate]) -> None:
    """Explain the marks that a table of `candidates` uses."""
    candidates = list(candidates)
    if any(candidate.code_is_incomplete for candidate in candidates):
        terminal.print_line("* The maker completes this code from the motor's details.")
    meanings = {
        ConfirmReason.MISSING_INPUT: "it needs a value from you",
        ConfirmReason.UNPUBLISHED_LIMIT: "a limit is unpublished",
        ConfirmReason.DESIGN_CONCERN: "the design is questionable",
        ConfirmReason.UNREAD_INPUT: "input is unread or ambiguous",
    }
    reasons = {candidate.confirm_reason for candidate in candidates}
    if entries := [f"({_LABEL_BY_REASON[reason]}) {text}" for reason, text in meanings.items() if reason in reasons]:
        terminal.print_line(f"Confirm: {'; '.join(entries)}.")


def print_order(terminal: Terminal, candidate: Candidate, currency: str) -> None:
    """Print the order lines, what to send with them, and the drive's torque limit."""
    terminal.print_line()
    terminal.print_line("To order")
    if candidate.order_lines:
        terminal.print_table(
            [">qty", "kind", "code", "article", "supplier", f">each {currency}".rstrip()],
            (
                [
                    str(line.quantity),
                    line.kind,
                    line.code,
                    line.article_number,
                    line.supplier,
                    format_money(line.unit_price),
                ]
                for line in candidate.order_lines
            ),
            optional=("kind", "supplier"),
            indent="  ",
        )
    else:
        terminal.print_line(candidate.order_code, bullet="  ")
    notes = [candidate.order_note]
    if candidate.drive_torque_limit_nm is not None:
        limit = terminal.format_quantity(candidate.drive_torque_limit_nm, "Nm")
        notes.append(f"Limit the motor's torque in the drive to {limit}. {render_message(candidate.drive_limit_note)}")
    else:
        notes.append(candidate.drive_limit_note)
    if candidate.quote_fingerprint and candidate.price is not None:
        notes.append(f"Before ordering, recheck this quote: gearfit check ... --quote {candidate.quote_fingerprint}")
    for note in filter(None, notes):
        terminal.print_line(terminal.format_message(note), bullet="  - ")


def print_open_items(terminal: Terminal, candidate: Candidate, *, is_motor_chosen: bool = False) -> None:
    """Print what keeps `candidate` from a complete approval, each item with the party that settles it."""
    items = [f"You: {render_message(candidate.motor_note)}"] if candidate.motor_note else []
    items += [f"You: {describe_missing_input(missing_input)}" for missing_input in candidate.missing_inputs]
    items += _iter_open_checks(candidate)
    terminal.print_section("Still open", items)
    if not candidate.missing_inputs:
        return
    file_only_paths = {spec.path for spec in iter_fields(Axis, "axis.") if spec.is_group}
    paths = [each.field_path for each in candidate.missing_inputs]
    if flags := [f"--set {shlex.quote(path)}=VALUE" for path in paths if path not in file_only_paths]:
        if is_motor_chosen and any(path.startswith("axis.motor.") for path in paths):  # the values are this motor's
            flags.insert(0, f"--motor {shlex.quote(candidate.motor)}")
        terminal.print_line("Fill in and add to the command:", bullet="  ")
        terminal.print_arguments(flags, indent="    ")
    if any(path.startswith("axis.motor.") for path in paths):
        terminal.print_line("`gearfit catalog complete` saves a motor's values for later requests.", bullet="  ")
    if groups := [path.removeprefix("axis.") for path in paths if path in file_only_paths]:
        terminal.print_line(f"Add to the axis file: {', '.join(groups)}", bullet="  ")


def describe_missing_input(missing_input: MissingInput) -> str:
    unit = f" [{missing_input.unit}]" if missing_input.unit else ""
    source = f", from {missing_input.source_hint}" if missing_input.source_hint else ""
    return f"{missing_input.label}{unit}{source}. Settles {', '.join(missing_input.rules)}."


def _iter_open_checks(candidate: Candidate) -> Iterator[str]:
    """Yield each distinct note of a confirm check, except those that the missing inputs already describe."""
    parties: dict[ConfirmReason | None, str] = {
        ConfirmReason.DESIGN_CONCERN: "Design review",
        ConfirmReason.UNPUBLISHED_LIMIT: candidate.maker or "The maker",
    }
    rules_with_inputs = {rule for each in candidate.missing_inputs for rule in each.rules}
    rules_by_item: dict[tuple[str, str], list[str]] = defaultdict(list)
    for check in candidate.checks:
        is_described = check.confirm_reason is ConfirmReason.MISSING_INPUT and check.rule in rules_with_inputs
        if check.rule in candidate.confirm_rules and not is_described:
            party = parties.get(check.confirm_reason, "You")
            if check.confirm_reason is ConfirmReason.UNPUBLISHED_LIMIT and check.rule.startswith(("motor_", "brake_")):
                party = "The motor's maker" if check.rule != "motor_weight" else party
            rules_by_item[party, render_message(check.note)].append(check.rule)
    for (party, note), rules in sorted(rules_by_item.items(), key=lambda item: item[0][0]):
        yield f"{party}: {note} [{', '.join(rules)}]"


def print_checks(terminal: Terminal, candidate: Candidate, *, explain: bool) -> None:
    """Print the checks with their notes, and the headroom. `explain` adds skipped checks and the formulas."""
    checks = [check for check in candidate.checks if explain or check.status is not CheckStatus.SKIPPED]
    terminal.print_table(
        ["check", "status", ">demand", ">limit", "unit", ">used", "note"],
        (
            [
                check.rule,
                check.status.word.upper() if check.status is CheckStatus.FAIL else check.status.word,
                *_format_demand_and_limit(terminal, check),
                terminal.format_unit(check.unit) if check.demand is not None else "",
                format_percent(check.utilization),
                terminal.format_message(check.note),
            ]
            for check in checks
        ),
        wraps_last_column=True,
    )
    if headroom := candidate.headroom:
        for quantity, factor, rule in (
            ("Torque", headroom.torque_factor, headroom.torque_rule),
            ("Speed", headroom.speed_factor, headroom.speed_rule),
        ):
            if factor is not None:
                percent, cause = format_number(round(100 * (factor - 1), 6)), rule or "the ramp time of a move"
                terminal.print_line(f"{quantity} headroom: {percent} % (limited by {cause}).")
    for index, check in enumerate(check for check in checks if check.formula):
        if not index:
            terminal.print_line()
            terminal.print_line("Formulas, in metric units")
        terminal.print_line(_format_formula(check), bullet="  - ")


def print_proof(terminal: Terminal, candidate: Candidate) -> None:
    """Print everything that `--explain` shows of one candidate."""
    terminal.print_line(f"{candidate.order_code}: {format_verdict(candidate)}")
    terminal.print_line()
    print_checks(terminal, candidate, explain=True)
    notes = (candidate.motor_note, candidate.drive_limit_note, candidate.order_note)
    terminal.print_section("Notes", filter(None, notes))


def _format_demand_and_limit(terminal: Terminal, check: RuleCheck) -> Sequence[str]:
    return ["" if value is None else terminal.format_number(value, check.unit) for value in (check.demand, check.limit)]


def _format_formula(check: RuleCheck) -> str:
    terms = ", ".join(f"{term.symbol} = {format_number(term.value)}" for term in check.terms)
    return f"{check.rule}: {check.formula}{f', with {terms}' if terms else ''} [{check.source}]"
