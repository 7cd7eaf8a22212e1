"""Validate a price list item's `full_code`, which a maker enters in a request for quotation."""

import math
import re
from typing import NamedTuple

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.full_codes import CodeOptions, can_verify_completeness
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import KnownMotor
from gearfit.catalog.motors import find_interface_differences
from gearfit.catalog.order_codes import DecodedCode, make_code_key
from gearfit.solver.choices.motors import Motors, get_max_screw_mm
from gearfit.solver.choices.rows import DIAMETER_TOLERANCE_MM
from gearfit.solver.spec.requests import PriceItem


class QuotedCode(NamedTuple):
    text: str
    decoded: DecodedCode | None = None
    rejection: Message | None = None
    """Why `text` may not replace the item's code."""

    def check_motor(self, motor: KnownMotor) -> QuotedCode:
        """Return this code, with a `rejection` if its hub, screws or motor dimensions do not fit `motor`."""
        if self.rejection or self.decoded is None:
            return self
        extras, coded_motor = self.decoded.extras, self.decoded.motor
        is_hub_too_small = (extras.hub_mm or math.inf) < (motor.shaft_diameter_mm or 0)
        is_screw_too_large = (
            extras.thread_mm and get_max_screw_mm(Motors([motor])).item() < extras.thread_mm - DIAMETER_TOLERANCE_MM
        )
        if is_hub_too_small or is_screw_too_large or (coded_motor and find_interface_differences(coded_motor, motor)):
            return self._replace(rejection=_describe_other_mounting(self.text))
        return self


def validate_full_code(catalog: Catalog, item: PriceItem) -> QuotedCode:
    """Decode `item.full_code`, and reject it unless it completes `item.code`.

    Raises `InputError` if it is the code of another gearbox in the catalog, since that one was never checked.
    """
    full_code = item.full_code.strip()
    if (requested := catalog.codes.find(item.code)) is None:  # a kit or a motor
        is_valid = _extends_code(full_code, catalog.motors.strip_maker(item.code))
        return QuotedCode(full_code, None, None if is_valid else _describe_incomplete(full_code, item.code))
    if quoted := catalog.codes.find(full_code):
        _require_same_gearbox(catalog, item, requested, quoted)
    if not _is_complete(catalog, full_code, requested, quoted):
        return QuotedCode(full_code, quoted, _describe_incomplete(full_code, catalog.gearboxes[requested.gearbox].code))
    if quoted and not _has_same_mounting(requested, quoted):
        return QuotedCode(full_code, quoted, _describe_other_mounting(full_code))
    return QuotedCode(full_code, quoted)


def _require_same_gearbox(catalog: Catalog, item: PriceItem, requested: DecodedCode, quoted: DecodedCode) -> None:
    one, other = (catalog.gearboxes[each.gearbox] for each in (requested, quoted))
    # A full code's backlash letter is not always interpreted, so the standard version stands for any class.
    is_same = one is other or (
        quoted.extras.unread
        and other.backlash_class == "standard"
        and (one.series, one.size, one.ratio, one.output_shaft)
        == (other.series, other.size, other.ratio, other.output_shaft)
    )
    if (
        not is_same
        or quoted.extras.uncertain_option != requested.extras.uncertain_option
        or quoted.atex != requested.atex
    ):
        text = t"{item.full_code:quoted} is another gearbox or version than {item.code:quoted}; list it as the code"
        raise InputError("full_code", Message("full_code_differs", text))


def _is_complete(catalog: Catalog, full_code: str, requested: DecodedCode, quoted: DecodedCode | None) -> bool:
    """Whether `full_code` is complete by its series' patterns or, if they cannot tell, extends the gearbox's code."""
    gearbox = catalog.gearboxes[requested.gearbox]
    series = catalog.series[gearbox.series]
    is_verifiable = can_verify_completeness(series)
    if quoted is None:
        return not is_verifiable and _extends_code(full_code, f"{gearbox.code} {requested.kit_code}")
    if not series.code_lacks:
        return bool(quoted.motor or quoted.kit_code)
    if not is_verifiable:
        return quoted.extras != CodeOptions()
    # `find` drops the options that the motor implies, so a hub code is decoded again without its motor.
    without_motor = catalog.codes.find(full_code.partition("/")[0])
    has_all_letters = quoted.extras.is_complete or bool(without_motor and without_motor.extras.is_complete)
    return has_all_letters and bool(quoted.motor or requested.motor or not series.motor_code)


def _has_same_mounting(requested: DecodedCode, quoted: DecodedCode) -> bool:
    """Whether both codes have the same kit and flange type, and name no two different motors."""
    motor_keys = {make_code_key(each.motor.designation) for each in (requested, quoted) if each.motor} - {""}
    return (
        len(motor_keys) < 2
        and make_code_key(quoted.kit_code) == make_code_key(requested.kit_code)
        and quoted.extras.other_flange == requested.extras.other_flange
    )


def _extends_code(full_code: str, code: str) -> bool:
    """Whether `full_code` has the letters and numbers of `code` in order, followed by further characters.

    >>> [_extends_code(each, "RV-100N-81") for each in ("RV100N-081-A", "RV-100N-81", "RV-100N-81.5-A", "RV-100N-810")]
    [True, False, False, False]
    """
    tokens = [rf"0*{int(token)}(?!\d)" if token.isdecimal() else token for token in re.findall(r"\d+|[^\W\d_]+", code)]
    pattern = r"(?<![^\W_])" + r"[\W_]*".join(tokens) + r"(?![.,]\d)[\W_]*[^\W_]"
    return re.search(pattern, full_code, re.IGNORECASE) is not None


def _describe_incomplete(full_code: str, code: str) -> Message:
    text = t"The price list's full code {full_code:quoted} is not used: it is not a complete code of {code}."
    return Message("full_code_incomplete", text)


def _describe_other_mounting(full_code: str) -> Message:
    text = (
        t"The price list's full code {full_code:quoted} is not used: it is for another motor shaft, flange or kit. "
        t"Have the maker confirm the code and its price."
    )
    return Message("full_code_other_mounting", text)
