"""A candidate's order lines, and the fingerprint by which `Check` tells whether its quote still holds."""

import hashlib
import re
from typing import NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message, join_messages, to_message
from gearfit.catalog.motor_names import make_name_key
from gearfit.catalog.motor_schema import CURVES, MOTOR_NUMERIC_FIELDS, KnownMotor
from gearfit.catalog.order_codes import make_code_key
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.derived import get_choice_articles
from gearfit.solver.choices.ordering import must_order_brake
from gearfit.solver.choices.prices import NOT_NEEDED, UNLISTED
from gearfit.solver.choices.quoted_codes import QuotedCode
from gearfit.solver.choices.rows import NO_KIT
from gearfit.solver.spec.answers import Candidate, OrderLine
from gearfit.solver.spec.enums import CheckStatus

_DIGEST_BYTES = 5
_LEAD_TIME_SUFFIX = "-t"
_FINGERPRINT = re.compile("-".join([f"([0-9a-f]{{{2 * _DIGEST_BYTES}}})"] * 4) + f"({_LEAD_TIME_SUFFIX})?")


class Fingerprint(NamedTuple):
    """One digest for each thing that can change, and one that identifies the motor among several."""

    ratings: str
    price: str
    availability: str
    motor_name: str
    prefers_lead_time: bool
    """Whether the supplier offers were chosen by lead time. `Check` has no objectives to tell it that."""

    @classmethod
    def parse(cls, text: str) -> Fingerprint:
        text = text.strip().lower()
        if not (match := _FINGERPRINT.fullmatch(text)):
            message = Message("invalid_fingerprint", t"{text:quoted} is not valid; copy it whole from a candidate")
            raise InputError("quote_fingerprint", message)
        ratings, price, availability, motor_name, suffix = match.groups()
        return cls(ratings, price, availability, motor_name, prefers_lead_time=bool(suffix))

    def list_changes(self, current: Fingerprint) -> list[str]:
        return [name for name in ("ratings", "price", "availability") if getattr(self, name) != getattr(current, name)]


def _hash_value(value: object) -> str:
    return hashlib.blake2s(repr(value).encode(), digest_size=_DIGEST_BYTES).hexdigest()


def hash_motor_name(designation: str) -> str:
    return _hash_value(make_name_key(designation))


def _hash_motor(motor: KnownMotor) -> tuple[str, str]:
    """Return the digests of the motor's values and of its name."""
    fields = (*MOTOR_NUMERIC_FIELDS, *CURVES)
    values = [
        [(name, value) for name in fields if (value := getattr(each, name))] for each in motor.windings or [motor]
    ]
    return _hash_value(values), hash_motor_name(motor.designation)


def _apply_quoted_code(candidate: Candidate, line: OrderLine, quoted: QuotedCode) -> None:
    """Set the code of `line` and of `candidate` to `quoted`, or else add its `rejection` to the order note."""
    notes = to_message(candidate.order_note).components
    is_order_code = line.kind == "gearbox" and line.code == candidate.order_code
    if quoted.rejection is None:
        line.code = quoted.text
        if is_order_code:
            candidate.order_code, candidate.code_is_incomplete = quoted.text, False
            candidate.order_note = join_messages(note for note in notes if note.code != "code_incomplete")
    elif (is_order_code and candidate.code_is_incomplete) or make_code_key(quoted.text) != make_code_key(line.code):
        candidate.order_note = join_messages(dict.fromkeys([*notes, quoted.rejection]))


def add_order_lines(candidate: Candidate, case: Case, choice: int, unit_index: int | None = None) -> None:
    """Set `order_lines` and `quote_fingerprint`. `unit_index` replaces the gearbox's index in the price list."""
    motor, row = divmod(choice, len(case.rows))
    prices, quantity, columns = case.prices, case.axis.quantity, case.rows.columns
    unit, kit, chosen_motor, full_code = get_choice_articles(case, choice) if prices else (UNLISTED,) * 4
    unit = unit if unit_index is None else unit_index
    if candidate.adapter_code and case.rows.kit.item(row) == NO_KIT:  # a kit that the catalog lacks
        kit = UNLISTED
    parts = [("gearbox", candidate.order_code, unit)]
    if candidate.adapter_code and kit != NOT_NEEDED:
        series = columns.catalog.series[candidate.series]
        atex_code = series.atex_code or "" if case.axis.requirements.atex else ""
        parts = [("gearbox", candidate.gearbox_code + atex_code, unit), ("adapter", candidate.adapter_code, kit)]
    if case.axis.chooses_motor:
        parts.append(("motor", candidate.motor, chosen_motor))
    candidate.order_lines, has_stock = [], []
    for kind, code, index in parts:
        line = OrderLine(kind=kind, code=code, quantity=quantity)
        if prices and index >= 0:
            item = prices.items[index]
            line.article_number, line.supplier, line.description = item.article_number, item.supplier, item.description
            line.unit_price = prices.get_unit_price(index)
            if quoted := prices.get_quoted_code(index, code):
                quoted = quoted.check_motor(case.motors.listed[motor])
                _apply_quoted_code(candidate, line, quoted)
            if index in prices.options_by_item and (quoted is None or quoted.rejection):
                line.code = item.code
            has_stock.append(None if item.stock is None else item.stock >= quantity)
        if kind == "motor" and must_order_brake(case, case.motors.listed[motor]):
            line.description = f"{line.description}, with a brake".removeprefix(", ")
        candidate.order_lines.append(line)
    if prices and full_code >= 0:
        has_stock.append(bool(prices.stock[full_code] >= quantity))

    motor_key = (_hash_motor, case.motors, motor)
    motor_digest, name_digest = get_cached(case.shared_cache, motor_key, _hash_motor, case.motors.listed[motor])
    part_digest = columns.get_digest(case.rows.gearbox.item(row), case.rows.kit.item(row))
    is_unorderable = bool(prices or case.excluded_codes) and any(
        check.rule == "article" and check.status is CheckStatus.FAIL for check in candidate.checks
    )
    terms = [(line.article_number, line.supplier, line.unit_price) for line in candidate.order_lines]
    price_digest = _hash_value((prices and prices.currency, terms))
    availability_digest = _hash_value((is_unorderable, has_stock, candidate.lead_time_days))
    ratings_digest = _hash_value(part_digest + motor_digest)
    suffix = _LEAD_TIME_SUFFIX if prices and prices.prefers_lead_time else ""
    candidate.quote_fingerprint = f"{ratings_digest}-{price_digest}-{availability_digest}-{name_digest}{suffix}"
