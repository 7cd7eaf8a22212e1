"""Build the purchase lines of a machine, one per orderable article."""

import collections
from collections.abc import Hashable, Iterable, Iterator, Mapping
from typing import NamedTuple

from gearfit.catalog.formatting import format_count, join_phrases
from gearfit.catalog.messages import Message, join_messages, to_message
from gearfit.catalog.motor_names import make_name_key
from gearfit.catalog.motor_schema import CURVES, INTERFACE, MOTOR_NUMERIC_FIELDS, KnownMotor
from gearfit.solver.choices.motor_codes import make_name_keys
from gearfit.solver.choices.ordering import describe_supply
from gearfit.solver.choices.prices import NOT_NEEDED, UNLISTED, Prices
from gearfit.solver.machine.supply import Supply
from gearfit.solver.spec.machine_answers import Assignment, PurchaseLine
from gearfit.solver.spec.requests import PriceItem

_KINDS = ("gearbox", "adapter", "motor")
_MOUNTING_FIELDS = (*INTERFACE, "hole_count")
_WITHOUT_KIT = Message("line_without_kit", t"Its adapter kit is not included in any line or total.")


class AxisOrder(NamedTuple):
    """The articles that one axis buys. The `_item` fields are indices into the price list."""

    assignment: Assignment
    motor: KnownMotor
    part: int
    chosen_motor: int | None
    """The motor's id, or None if the axis does not buy its motor."""
    unit_item: int
    kit_item: int
    motor_item: int
    full_code_item: int
    atex_code: str
    lacks_kit: bool
    needs_brake: bool

    @property
    def needs_brake_option(self) -> bool:
        """Whether the motor must be ordered with a brake that its designation does not specify."""
        return self.needs_brake and bool(self.motor.maker) and self.motor.has_brake is None

    @property
    def priced_items(self) -> tuple[int, int, int]:
        """In the order of `_KINDS`."""
        return self.unit_item, self.kit_item, self.motor_item


class _Article(NamedTuple):
    kind: str
    code: str
    variant_id: Hashable
    """Distinguishes articles that have the same code."""
    item: int
    notes: tuple[str, ...] = ()
    full_code_item: int = UNLISTED


def build_purchase_lines(
    orders: Iterable[AxisOrder], prices: Supply | None, pieces: Mapping[int, int]
) -> list[PurchaseLine]:
    """`pieces` has each item's total quantity, which sets its price even if it is on several lines."""
    purchases_by_article: dict[Hashable, list[tuple[_Article, AxisOrder]]] = collections.defaultdict(list)
    for order in orders:
        for article in _iter_articles(order):
            key = article.kind, make_name_key(article.code), article.variant_id, article.item
            purchases_by_article[key].append((article, order))
    lines = [
        (_build_line(purchases, prices, pieces), purchases[0][1].motor) for purchases in purchases_by_article.values()
    ]
    lines_by_code = collections.defaultdict(list)
    for line, motor in lines:
        lines_by_code[line.kind, make_name_key(line.code), line.supplier, line.article_number].append((line, motor))
    for same_code_lines in lines_by_code.values():
        _disambiguate_lines(same_code_lines)
    return sorted((line for line, _ in lines), key=lambda line: (_KINDS.index(line.kind), line.code))


def _iter_articles(order: AxisOrder) -> Iterator[_Article]:
    candidate = order.assignment.candidate
    if candidate.adapter_code and order.kit_item != NOT_NEEDED:
        code = candidate.gearbox_code + order.atex_code
        yield _Article("gearbox", code, order.part, order.unit_item, (candidate.order_note,), order.full_code_item)
        yield _Article("adapter", candidate.adapter_code, 0, order.kit_item)
    else:
        notes = (candidate.order_note, _WITHOUT_KIT if order.lacks_kit else "")
        yield _Article("gearbox", candidate.order_code, order.part, order.unit_item, notes, order.full_code_item)
    if order.chosen_motor is not None:
        variant_id = order.chosen_motor, order.needs_brake_option
        yield _Article("motor", candidate.motor, variant_id, order.motor_item, (*_iter_motor_notes(order),))


def _iter_motor_notes(order: AxisOrder) -> Iterator[str]:
    if order.motor.differs_from_library:
        dimensions = _format_motor_fields(order.motor, _MOUNTING_FIELDS)
        yield Message("motor_interface_overridden", t"Not the library's shaft and flange: {dimensions}.")
    yield describe_supply(order.motor)
    if order.needs_brake and order.motor.maker and not order.motor.has_brake:
        axis_name = order.assignment.axis_name
        if order.motor.has_brake is None:
            yield Message("line_order_with_brake", t"On {axis_name} it holds a gravity load, so order it with a brake.")
        else:
            yield Message(
                "line_brake_missing",
                t"On {axis_name} it holds a gravity load, so the machine needs a brake, which it lacks.",
            )


def _build_line(
    purchases: list[tuple[_Article, AxisOrder]], prices: Supply | None, pieces: Mapping[int, int]
) -> PurchaseLine:
    article, quantity = purchases[0][0], sum(order.assignment.quantity for _, order in purchases)
    listed = prices.items[article.item] if prices and article.item >= 0 else PriceItem(code="?")
    cents = prices.get_cents(article.item, pieces[article.item]) if prices and article.item >= 0 else None
    line = PurchaseLine(
        code=article.code,
        kind=article.kind,
        quantity=quantity,
        unit_price=None if cents is None else cents / 100,
        total_price=None if cents is None else cents * quantity / 100,
        article_number=listed.article_number,
        supplier=listed.supplier,
        description=listed.description,
        stock=listed.stock,
        lead_time_days=listed.lead_time_days,
        axis_names=[order.assignment.axis_name for _, order in purchases],
        note=join_messages(_iter_line_notes(purchases)),
    )
    has_options = prices and article.item >= 0 and prices.code_by_offer[article.item] in prices.options_by_item
    is_variant = has_options or (article.kind == "motor" and article.item >= 0)
    if is_variant and set(make_name_keys(listed.code)).isdisjoint(make_name_keys(line.code)):
        priced_code = listed.code
        _append_note(line, Message("line_priced_as", t"Price, stock and lead time are those of {priced_code}."))
    if prices and article.kind == "motor" and article.item == UNLISTED:
        _append_note(line, _describe_listed_builds(prices, article.code))
    full_code_items = dict.fromkeys(entry.full_code_item for entry, _ in purchases)
    for item in full_code_items:
        if prices and item != UNLISTED:
            _add_full_code_terms(line, prices.items[item], is_for_all=len(full_code_items) == 1)
    return line


def _iter_line_notes(purchases: list[tuple[_Article, AxisOrder]]) -> Iterator[str]:
    """Yield each note once. One that only some of a gearbox's axes have names them, as a motor's notes already do."""
    names_by_note: dict[Message, dict[str, None]] = collections.defaultdict(dict)
    for article, order in purchases:
        for note in (part for each in article.notes if each for part in to_message(each).components):
            names_by_note[note][order.assignment.axis_name] = None
    for note, names in names_by_note.items():
        if len(names) == len(purchases) or purchases[0][0].kind == "motor":
            yield note
        else:
            axis_names = join_phrases(list(names))
            yield Message("line_note_for_axes", t"Only for {axis_names}: {note}")


def _describe_listed_builds(prices: Prices, designation: str) -> str:
    """List the order numbers of `designation` in the price list, since a buyer might otherwise pick a sold-out one."""
    items = [prices.items[index] for index in prices.motor_codes.find_variant_indices(designation)]
    builds = [item.code + ("" if item.stock is None else f" ({item.stock:,} in stock)") for item in items]
    if not builds:
        return ""
    listed_codes = join_phrases(builds)
    return Message(
        "line_beyond_stock", t"The price list has it only as {listed_codes}; this line is beyond that stock."
    )


def _append_note(line: PurchaseLine, note: str) -> None:
    line.note = join_messages([line.note, note])


def _add_full_code_terms(line: PurchaseLine, full_code: PriceItem, *, is_for_all: bool) -> None:
    """Add the stock and lead time of the item `full_code`. Its stock limits the line only if `is_for_all`."""
    details = []
    if full_code.stock is not None:
        details.append(f"{full_code.stock:,} in stock")
        if is_for_all:
            line.stock = full_code.stock if line.stock is None else min(line.stock, full_code.stock)
    if full_code.lead_time_days is not None:
        details.append(f"a lead time of {format_count(full_code.lead_time_days, 'day')}")
        line.lead_time_days = max(line.lead_time_days or 0, full_code.lead_time_days)
    if details:
        order_code, availability = full_code.code, join_phrases(details)
        _append_note(line, Message("line_full_code_availability", t"{order_code} has {availability}."))


def _disambiguate_lines(same_code_lines: list[tuple[PurchaseLine, KnownMotor]]) -> None:
    """Add the differing motor values to the notes of lines with the same code, so that a buyer does not merge them."""
    if len({line.note for line, _ in same_code_lines}) == len(same_code_lines):
        return
    is_motor = same_code_lines[0][0].kind == "motor"
    fields = (*MOTOR_NUMERIC_FIELDS, *CURVES) if is_motor else ("designation", *_MOUNTING_FIELDS, "screw")
    differing = [name for name in fields if len({getattr(motor, name) for _, motor in same_code_lines}) > 1]
    for line, motor in same_code_lines if differing else ():
        subject, values = "The one" if is_motor else "For the motor", _format_motor_fields(motor, differing)
        _append_note(line, Message("line_variant", t"{subject} with {values}."))


def _format_motor_fields(motor: KnownMotor, names: Iterable[str]) -> str:
    return ", ".join(_format_motor_field(name, getattr(motor, name)) for name in names)


def _format_motor_field(name: str, value: object) -> str:
    if not value:
        return f"no {name} given"
    if isinstance(value, tuple):
        return f"{name} {' / '.join(f'{point.torque_nm:g} Nm at {point.speed_rpm:g} rpm' for point in value)}"
    return f"{name} {value:.10g}" if isinstance(value, float) else f"{name} {value}"
