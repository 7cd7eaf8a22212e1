"""`AuditBom` after the files are read: classify the rows, pair and check the drives, and list the changes."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from gearfit.catalog import Catalog
from gearfit.catalog.messages import Message
from gearfit.catalog.order_codes import format_kit_suffix, make_code_key
from gearfit.solver.boms.articles import ArticleIndex
from gearfit.solver.boms.bills import Bill, BomLine, BomLoad
from gearfit.solver.boms.classifier import PartClassifier
from gearfit.solver.boms.drives import DriveRegistry
from gearfit.solver.boms.loads import join_loads
from gearfit.solver.boms.pairing import Pair, find_pairs
from gearfit.solver.boms.proposals import Consolidation
from gearfit.solver.model.context import Context
from gearfit.solver.spec.boms import AuditBomRequest, AuditBomResponse, Bom, BomChange, BomDrive, BomPair
from gearfit.solver.spec.enums import SolveStatus, Verdict
from gearfit.solver.spec.requests import to_cents

_VERDICTS_BY_SEVERITY = (None, Verdict.APPROVED, Verdict.CONFIRM, Verdict.REJECTED)


def audit_bills(
    context: Context,
    request: AuditBomRequest,
    bills: Sequence[Bill],
    loads: Sequence[BomLoad],
    item_lines: Sequence[BomLine],
) -> AuditBomResponse:
    """`item_lines` are the rows of item lists, which give the codes of article numbers."""
    articles = ArticleIndex(item_lines, context.prices)
    classifier = PartClassifier(context.catalog)
    response = AuditBomResponse(status=SolveStatus.OPTIMAL, **context.get_version_fields(()))
    response.as_of_date = context.as_of_date
    for bill in bills:
        articles.join_bill(bill)
        if items := classifier.classify_lines(bill, context.stop):
            text = t"{bill.location}: not counted, as they name a drive part but read as another: {items:list}."
            response.assumptions.append(Message("bom_codes_not_counted", text))
    pairs = [find_pairs(context.catalog, bill) for bill in bills]
    registry, loads_by_pair = DriveRegistry(context, request), join_loads(bills, pairs, loads)
    for bill_index, bill in enumerate(bills):
        bom = Bom(name=bill.name, layout=bill.layout, items=[line.item for line in bill.lines.values()])
        for pair_index, pair in enumerate(pairs[bill_index]):
            drive_index = registry.register_pair(pair, loads_by_pair.get((bill_index, pair_index)))
            registry.drives[drive_index].result.quantity += pair.total_quantity or 0
            lines = {"gearbox_row": pair.gearbox, "motor_row": pair.motor, "adapter_row": pair.kit}
            rows = {name: line.item.row for name, line in lines.items() if line}
            bom.pairs.append(BomPair(**rows, quantity=pair.total_quantity, drive=drive_index))
        response.boms.append(bom)
    response.drives = [drive.result for drive in registry.drives]
    consolidation = Consolidation(context, request, registry.drives)
    response.status = SolveStatus.OPTIMAL if consolidation.is_optimal else SolveStatus.FEASIBLE
    response.distinct_gearboxes = len(set(consolidation.parts_before))
    response.distinct_gearboxes_proposed = len(set(consolidation.parts_after))
    for bom, own_pairs in zip(response.boms, pairs, strict=True):
        for bom_pair, pair in zip(bom.pairs, own_pairs, strict=True):
            _record_verdict(pair, response.drives[bom_pair.drive])
            response.changes += _list_changes(context.catalog, bom, pair, response.drives[bom_pair.drive])
    if context.prices and all(change.saving is not None for change in response.changes):
        removed_count = response.distinct_gearboxes - response.distinct_gearboxes_proposed
        purchase_cents = sum(to_cents(change.saving or 0) for change in response.changes)
        response.saving = (purchase_cents + removed_count * to_cents(request.cost_per_distinct_part)) / 100
    response.assumptions += _iter_assumptions(context, request, response)
    return response


def _record_verdict(pair: Pair, drive: BomDrive) -> None:
    for line in filter(None, (pair.gearbox, pair.motor, pair.kit)):
        line.item.verdict = max(line.item.verdict, drive.candidate.verdict, key=_VERDICTS_BY_SEVERITY.index)
        if line is not pair.gearbox:
            line.append_finding(Message("bom_see_gearbox", t"See its gearbox, {pair.gearbox.item.label}."))
    if pair.motor:
        motor = pair.motor.item
        pair.gearbox.append_finding(Message("bom_paired_motor", t"With the motor {motor.code} ({motor.label})."))
    pair.gearbox.append_finding(None if drive.axis.motor else pair.unpaired_reason, drive.finding)


def _list_changes(catalog: Catalog, bom: Bom, pair: Pair, drive: BomDrive) -> list[BomChange]:
    """A kit that has its own row changes in that row. The first change carries the saving of both."""
    if not (proposal := drive.proposal):
        return []
    new, unit_saving, quantity = proposal.replacement.candidate, proposal.saving_each, pair.total_quantity
    change = BomChange(
        bom=bom.name,
        row=pair.gearbox.item.row,
        item=pair.gearbox.item.label,
        old_code=drive.order_code,
        new_code=new.order_code,
        quantity=quantity,
        reason=proposal.reason,
        verdict=proposal.verdict,
        saving=None if unit_saving is None or quantity is None else round(to_cents(unit_saving) * quantity) / 100,
    )
    if pair.kit is None:
        return [change]
    kit = pair.kit.item
    suffix = format_kit_suffix(catalog.series[new.series], new.adapter_code) if new.adapter_code else ""
    gearbox_change = replace(change, old_code=pair.gearbox.item.code, new_code=new.order_code.replace(suffix, ""))
    kit_change = replace(change, row=kit.row, item=kit.label, old_code=kit.code, new_code=new.adapter_code)
    if make_code_key(kit.code) == make_code_key(new.adapter_code):
        return [gearbox_change]
    if new.gearbox_code == drive.candidate.gearbox_code:
        return [kit_change]
    reason = Message("bom_kit_follows_gearbox", t"It changes with its gearbox, {change.item}.")
    return [gearbox_change, replace(kit_change, reason=reason, saving=None if change.saving is None else 0.0)]


def _iter_assumptions(context: Context, request: AuditBomRequest, response: AuditBomResponse) -> Iterator[Message]:
    if response.status is SolveStatus.FEASIBLE:
        yield Message("bom_timeout", t"Every pair is checked, but not every proposal; raise {'time_limit_s':field}.")
    if any(drive.axis.motor_only for drive in response.drives):
        text = t"Without a load, a pair and its proposals are checked for mounting, rated speed and peak torque."
        yield Message("bom_checked_without_load", text)
    if context.prices and response.saving is None:
        yield Message("bom_saving_unknown", t"There is no total saving, because a change lacks a price or a quantity.")
    if not context.prices and request.cost_per_distinct_part:
        yield Message("bom_cost_unused", t"Without a price list, {'cost_per_distinct_part':field} has no effect.")
