"""Print the audit of bills of materials."""

import itertools
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from gearfit.catalog.formatting import format_count, format_names
from gearfit.cli.field_flags import render_message
from gearfit.cli.terminal import Terminal
from gearfit.solver.spec.boms import AuditBomResponse, BomItem
from gearfit.solver.spec.enums import BomKind, Verdict

_MAX_LINES = 40
_WORST_FIRST = (Verdict.REJECTED, Verdict.CONFIRM, Verdict.APPROVED)


def print_boms(terminal: Terminal, answer: AuditBomResponse, output_paths: Sequence[Path]) -> None:
    terminal.print_line(_format_headline(answer))
    gearboxes = [
        (bom, item) for bom in answer.boms for item in bom.items if item.kind is BomKind.GEARBOX and item.verdict
    ]
    gearboxes.sort(key=lambda entry: _WORST_FIRST.index(entry[1].verdict or Verdict.CONFIRM))
    motors = {
        (bom.name, pair.gearbox_row): answer.drives[pair.drive].candidate.motor
        for bom in answer.boms
        for pair in bom.pairs
    }

    def format_label(name: str, item: str) -> str:
        return f"{Path(name).name}, {item}" if len(answer.boms) > 1 else item

    if gearboxes:
        terminal.print_line()
        rows = (
            [
                format_label(bom.name, item.label),
                _format_quantity(item.total_quantity),
                item.code,
                motors[bom.name, item.row],
                item.verdict.word,
            ]
            for bom, item in gearboxes[:_MAX_LINES]
            if item.verdict
        )
        terminal.print_table(["Item", ">Qty", "Gearbox", "Motor", "Verdict"], rows)
        if len(gearboxes) > _MAX_LINES:
            terminal.print_line(_format_omitted_count(len(gearboxes) - _MAX_LINES))
    findings = (
        f"{format_label(bom.name, item.label)}: {render_message(item.finding)}"
        for bom, item in gearboxes
        if item.verdict is not Verdict.APPROVED
    )
    terminal.print_section("Findings", _truncate_lines(findings))
    unknown = (
        f"{format_label(bom.name, item.label)}: {item.description or item.number}"
        for bom in answer.boms
        for item in bom.items
        if item.kind is BomKind.UNKNOWN
    )
    terminal.print_section("Unknown: these look like drive parts, but are not in the catalog", _truncate_lines(unknown))
    unchecked = (
        f"{format_label(bom.name, item.label)}: {item.code}. {render_message(item.finding)}"
        for bom in answer.boms
        for item in bom.items
        if item.code and not item.verdict
    )
    terminal.print_section("Not checked", _truncate_lines(unchecked))
    changes = (
        f"{format_label(c.bom, c.item)}: {_format_quantity(c.quantity)} × {c.new_code or 'no kit'} for {c.old_code} "
        f"({c.verdict.word}). {render_message(c.reason)}"
        for c in answer.changes
    )
    terminal.print_section("Changes", _truncate_lines(changes))
    sources = (
        f"{drive.order_code}: {source.replacement.candidate.order_code} ({source.verdict.word})"
        for drive in answer.drives
        if (source := drive.second_source)
    )
    terminal.print_section("Second sources; the result file says what differs", _truncate_lines(dict.fromkeys(sources)))
    assumed = (sentence for drive in answer.drives if drive.audit for sentence in drive.assumptions)
    terminal.print_section(
        "Assumed about the loads; the result file says for which", _truncate_lines(dict.fromkeys(assumed))
    )
    notes = [*answer.assumptions, f"Validity is judged on {answer.as_of_date}."]
    terminal.print_section("Notes", _truncate_lines(notes))
    if answer.unmatched_price_codes:
        terminal.print_section("Price codes that match nothing", [format_names(answer.unmatched_price_codes)])
    if output_paths:
        terminal.print_line()
        terminal.print_line(f"Wrote {format_names([*map(str, output_paths)])}.")


def _format_headline(answer: AuditBomResponse) -> str:
    row_count = sum(len(bom.items) for bom in answer.boms)
    verdicts = Counter(answer.drives[pair.drive].candidate.verdict for bom in answer.boms for pair in bom.pairs)
    count = sum(1 for bom in answer.boms for item in bom.items if _is_unchecked(item))
    unchecked = f" Not checked: {format_count(count, 'drive part')}." if count else ""
    if not verdicts:
        return f"{row_count:,} rows, and no gearbox of the catalog among them.{unchecked}"
    counts = ", ".join(f"{verdicts[verdict]:,} {verdict.word}" for verdict in _WORST_FIRST if verdicts[verdict])
    headline = f"{row_count:,} rows, {format_count(verdicts.total(), 'drive')}: {counts}.{unchecked}"
    headline += f" Distinct gearboxes: {answer.distinct_gearboxes}"
    if not answer.changes:
        return f"{headline}."
    headline += f", and {answer.distinct_gearboxes_proposed} after {format_count(len(answer.changes), 'change')}."
    priced = [change.saving for change in answer.changes if change.saving is not None]
    if not priced:
        return headline
    subject, saving = ("The priced part", sum(priced)) if answer.saving is None else ("That", answer.saving)
    amount = f"{abs(saving):,.2f} {answer.currency}".strip()
    return f"{headline} {subject} {'costs an extra' if saving < 0 else 'saves'} {amount}."


def _is_unchecked(item: BomItem) -> bool:
    return item.kind is BomKind.UNKNOWN or bool(item.code and not item.verdict and item.total_quantity != 0)


def _format_quantity(quantity: float | None) -> str:
    return "?" if quantity is None else f"{quantity:,.12g}"


def _format_omitted_count(count: int) -> str:
    return f"and {count:,} more; --output or --json gives them all"


def _truncate_lines(lines: Iterable[str]) -> Iterator[str]:
    remaining = iter(lines)
    yield from itertools.islice(remaining, _MAX_LINES)
    if count := sum(1 for _ in remaining):
        yield _format_omitted_count(count)
