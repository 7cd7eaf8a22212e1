"""Pair each gearbox with its motor and its kit, where the bill allows only one assignment."""

import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import Motor
from gearfit.catalog.order_codes import make_code_key
from gearfit.solver.boms.bills import Bill, BomLine
from gearfit.solver.boms.classifier import is_same_motor, needs_kit
from gearfit.solver.boms.descriptions import iter_stated_values
from gearfit.solver.spec.enums import BomKind, Verdict

_DRIVE_KINDS = (BomKind.GEARBOX, BomKind.MOTOR, BomKind.ADAPTER, BomKind.UNKNOWN)
_RATIO_TOLERANCE = 0.03  # descriptions round the ratio
_ADD_LABELS = Message("bom_add_pair_labels", t"give the parts of each pair the same label in a column `pair`")
_NO_PARTNER = Message("bom_partner_missing", t"Its assembly has no partner for it; if another has, {_ADD_LABELS}.")
_TOO_FEW_MOTORS = Message("bom_too_few_motors", t"The assembly has more of this gearbox than of its motor.")
_UNCLEAR_KIT = Message("bom_kit_unclear", t"The kits do not match the gearboxes; correct them, or {_ADD_LABELS}.")


@dataclass
class Pair:
    gearbox: BomLine
    total_quantity: float | None
    quantity: float | None  # as in `_Member`
    motor: BomLine | None = None
    kit: BomLine | None = None
    questions: list[Message] = field(default_factory=list)  # without row numbers, so equal drives are checked once
    unpaired_reason: Message | None = None
    possible_motors: Sequence[BomLine] = ()
    related_lines: Sequence[BomLine] = ()  # its parts and every assembly above them


class _Member(NamedTuple):
    line: BomLine
    quantity: float | None  # per assembly; the total if the partner is elsewhere or the bill has only totals


def find_pairs(catalog: Catalog, bill: Bill) -> list[Pair]:
    """Return at least one pair for each gearbox, in row order."""
    all_pairs = []
    for members in _split_by_label(_group_by_assembly(bill)):
        pairs = [pair for pair in _pair_members(catalog, members) if pair.gearbox.item.kind is BomKind.GEARBOX]
        _assign_kits(catalog, pairs, [each for each in members if each.line.item.kind is BomKind.ADAPTER])
        all_pairs += pairs
    for pair in all_pairs:
        rows = bill.collect_ancestors(*(line.item.row for line in (pair.gearbox, pair.motor, pair.kit) if line))
        pair.related_lines = [bill.lines[row] for row in sorted(rows)]
        pair.questions += (question for line in pair.related_lines for question in line.questions)
        pair.questions += _iter_contradictions(catalog, pair)
    return sorted(all_pairs, key=lambda pair: pair.gearbox.item.row)


def _iter_contradictions(catalog: Catalog, pair: Pair) -> Iterator[Message]:
    """Compare the motor, ratio and diameters that the pair's rows state with those of its codes."""
    gearbox, shaft_mm = catalog.gearboxes[catalog.codes.decode(pair.gearbox.item.code).gearbox], None
    if pair.motor and not is_same_motor(pair.motor.item.code, named_motor := pair.gearbox.named_motor):
        yield Message("bom_other_motor_named", t"The gearbox's row names another motor, {named_motor}; correct it.")
    with suppress(InputError):  # the motor's name is ambiguous
        shaft_mm = (
            catalog.motors.resolve(Motor(designation=pair.motor.item.code)).shaft_diameter_mm if pair.motor else None
        )
    gearbox_values = {"ratio": gearbox.ratio, "shaft": gearbox.output_shaft_diameter_mm, "input": shaft_mm}
    for line, values in ((pair.gearbox, gearbox_values), (pair.motor, {"shaft": shaft_mm})):
        for name, stated in iter_stated_values(";".join((*line.descriptions, *line.remarks))) if line else ():
            actual, tolerance = values.get(name) or stated, _RATIO_TOLERANCE if name == "ratio" else 0
            if line and not math.isclose(stated, actual, rel_tol=tolerance):
                text = (
                    t"The row of {line.item.code} says {name} {stated:g}, but the catalog has {actual:g}; correct it."
                )
                yield Message("bom_value_differs", text)


def _group_by_assembly(bill: Bill) -> Iterator[list[_Member]]:
    """A child of a gearbox or a motor belongs to the assembly of that part."""
    groups: dict[tuple[str | int, ...], list[_Member]] = defaultdict(list)
    for line in (line for line in bill.lines.values() if line.item.kind in _DRIVE_KINDS):
        item = line.item
        if 0 in (item.quantity, item.total_quantity):
            line.append_finding(Message("bom_quantity_zero", t"Its quantity is 0, so it is not paired or checked."))
            continue
        owners = [bill.lines[row] for row in item.parent_rows if bill.lines[row].item.kind in _DRIVE_KINDS]
        for owner in owners:
            quantity = owner.item.quantity and item.quantity and owner.item.quantity * item.quantity
            groups[owner.product, *owner.item.parent_rows].append(_Member(line, quantity))
        if not owners:
            groups[line.product, *item.parent_rows].append(_Member(line, item.quantity))
    for group in groups.values():
        yield group if any(quantity for _, quantity in group) else _use_total_quantities(group)


def _use_total_quantities(members: Sequence[_Member]) -> list[_Member]:
    return [_Member(line, line.item.total_quantity) for line, _ in members]


def _split_by_label(groups: Iterator[list[_Member]]) -> Iterator[list[_Member]]:
    """A label applies within its assembly or, if it has no partner there, across the bill."""
    unmatched: dict[str, list[_Member]] = defaultdict(list)
    for members in groups:
        labels = {line.pair_label.casefold() for line, _ in members} - {""}
        by_label: dict[str, list[_Member]] = defaultdict(list)
        for member in members:  # a label may be the partner's outline or item number
            names = (member.line.item.position, member.line.item.number, member.line.pair_label)
            by_label[min(labels.intersection(map(str.casefold, names)), default="")].append(member)
        for label, group in by_label.items():
            if not label or {"gearbox", "motor"} <= {line.role for line, _ in group}:
                yield group
            else:
                unmatched[label] += _use_total_quantities(group)
    yield from unmatched.values()


def _count_distinct(members: Sequence[_Member]) -> int:
    return len({make_code_key(line.item.code) or line.item.row for line, _ in members})


def _match_named_motors(
    catalog: Catalog, gearboxes: list[_Member], motors: list[_Member]
) -> list[tuple[_Member, _Member]]:
    """Return each gearbox whose code or row names exactly one of `motors`, with that motor."""
    by_name: dict[str, tuple[list[_Member], list[_Member]]] = defaultdict(lambda: ([], []))
    for gearbox in (gearbox for gearbox in gearboxes if gearbox.line.item.code):
        by_name[make_code_key(get_named_motor(catalog, gearbox.line))][0].append(gearbox)
    for motor in motors:
        by_name[make_code_key(motor.line.item.code)][1].append(motor)
    unique = ((left[0], right[0]) for name, (left, right) in by_name.items() if name and len(left) == 1 == len(right))
    return [(gearbox, motor) for gearbox, motor in unique if gearbox.quantity == motor.quantity]


def get_named_motor(catalog: Catalog, gearbox: BomLine) -> str:
    """Return the motor that the code of `gearbox` names, else the one that its row names, or ""."""
    coded_motor = catalog.codes.decode(gearbox.item.code).motor
    return (coded_motor and coded_motor.designation) or gearbox.named_motor


def _pair_members(catalog: Catalog, members: list[_Member]) -> Iterator[Pair]:
    """With equal totals and only one kind on one side, every assignment gives the same pairs."""
    gearboxes, motors = ([each for each in members if each.line.role == role] for role in ("gearbox", "motor"))
    if _count_distinct(gearboxes) > 1 and _count_distinct(motors) > 1:
        for gearbox, named_motor in _match_named_motors(catalog, gearboxes, motors):
            yield _make_pair(gearbox, named_motor)
            gearboxes.remove(gearbox)
            motors.remove(named_motor)
    totals = [sum(quantity or math.nan for _, quantity in side) for side in (gearboxes, motors)]
    if len(gearboxes) == 1 == len(motors):
        yield _make_pair(gearboxes[0], motors[0])
    elif motors and math.isclose(*totals) and (_count_distinct(motors) == 1 or len(gearboxes) == 1):
        remaining = [*reversed(motors)]
        for line, quantity in gearboxes:
            needed = quantity or 0
            while remaining and needed > 0:
                motor, available = remaining.pop()
                count = min(needed, available or 0)
                yield _make_pair(_Member(line, count), _Member(motor, count), count / (quantity or 1))
                needed, surplus = round(needed - count, 9), round((available or 0) - count, 9)
                remaining += [_Member(motor, surplus)] if surplus else []
    else:
        items = [line.item.label for line, _ in (*gearboxes[:50], *motors[:50])]
        reason = Message("bom_pairing_ambiguous", t"The pairing is unclear among {items:list}; {_ADD_LABELS}.")
        reason = reason if gearboxes and motors else _NO_PARTNER
        possible_motors = [line for line, _ in members if line.role in ("motor", "")]
        for line, quantity in gearboxes:
            yield Pair(
                line, line.item.total_quantity, quantity, unpaired_reason=reason, possible_motors=possible_motors
            )
        for line in (line for line, _ in motors if line.item.code):
            line.append_finding(reason)
            line.item.verdict = Verdict.CONFIRM if gearboxes else line.item.verdict


def _make_pair(gearbox: _Member, motor: _Member, fraction: float = 1) -> Pair:
    """Return the pair for this `fraction` of the gearbox's row."""
    total = gearbox.line.item.total_quantity
    pair = Pair(gearbox.line, total and round(total * fraction, 9), gearbox.quantity, motor.line)
    for unknown, partner in ((gearbox.line, motor.line), (motor.line, gearbox.line)):
        if not unknown.item.code:
            text = t"Its {unknown.role}, {unknown.item.label}, is not in the catalog; add it to a catalog of your own."
            partner.append_finding(Message("bom_partner_unknown", text))
            pair.motor, pair.possible_motors = None, [motor.line]
    surplus = round((motor.quantity or 1) - (gearbox.quantity or 0), 9)  # a row without a quantity is one piece
    if surplus < 0:
        pair.questions.append(_TOO_FEW_MOTORS)
    elif surplus and gearbox.quantity and motor.quantity:
        motor.line.append_finding(Message("bom_surplus_motors", t"{surplus:g} of them have no gearbox; not checked."))
    return pair


def _assign_kits(catalog: Catalog, pairs: list[Pair], kits: list[_Member]) -> None:
    """Give a gearbox the kit below it, or the assembly's only kind of kit if all its drives are equal."""
    bare = [pair for pair in pairs if kits and needs_kit(catalog, pair.gearbox.item.code)]
    drives = {(make_code_key(p.gearbox.item.code), p.motor and make_code_key(p.motor.item.code)) for p in bare}
    for index, pair in enumerate(bare):
        own_kits = [kit for kit in kits if pair.gearbox.item.row in kit.line.item.parent_rows]
        offered = own_kits or (kits if len(drives) == 1 else [])
        needed = sum(each.quantity or 1 for each in bare if not own_kits or each.gearbox is pair.gearbox)
        if _count_distinct(offered) == 1:
            pair.kit = offered[min(index, len(offered) - 1)].line
        if not pair.kit or sum(kit.quantity or 1 for kit in offered) < round(needed, 9):
            pair.questions.append(_UNCLEAR_KIT)
    coded_kits = [(pair, catalog.codes.decode(pair.gearbox.item.code).kit_code) for pair in pairs if kits]
    used_codes = {make_code_key(pair.kit.item.code if pair.kit else code or "") for pair, code in coded_kits}
    for kit in (line for line, _ in kits if not any(pair.kit is line for pair in bare)):
        kit.append_finding(Message("bom_kit_unassigned", t"No gearbox is known to take it; not checked."))
        for pair in (pair for pair, code in coded_kits if code and make_code_key(kit.item.code) not in used_codes):
            pair.questions.append(_UNCLEAR_KIT)
