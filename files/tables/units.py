"""Unit conversion. A field's name ends with its metric unit; Pint converts any other, and is loaded only then."""

import functools
import re
from collections.abc import Iterator
from typing import Any

lazy import pint

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.tables.unit_spellings import MAX_UNIT_LENGTH, normalize_symbols, split_multiplier, translate_unit

# Pint's unit by the suffix of a field's name. Longer suffixes come first.
FIELD_UNITS = {
    "_nm_per_arcmin": "N*m/arcmin",
    "_knm_per_rad": "kN*m/rad",
    "_v_per_krpm": "V/kilorpm",
    "_m_s2": "m/s**2",
    "_m_s": "m/s",
    "_kgcm2": "kg*cm**2",
    "_kgmm2": "kg*mm**2",
    "_kgm2": "kg*m**2",
    "_arcmin": "arcmin",
    "_percent": "percent",
    "_days": "day",
    "_rpm": "rpm",
    "_deg": "degree",
    "_nm": "N*m",
    "_mm": "mm",
    "_kg": "kg",
    "_kw": "kW",
    "_db": "dB",
    "_ohm": "ohm",
    "_mh": "mH",
    "_hz": "Hz",
    "_a": "A",
    "_v": "V",
    "_n": "N",
    "_s": "s",
    "_h": "hour",
    "_c": "degC",
}
DAYS_PER_WORKDAY = 7 / 5
IDENTITY = (1.0, 0.0)

_DISPLAY_UNITS = {
    "percent": "%",
    "degree": "°",
    "degC": "°C",
    "hour": "h",
    "day": "days",
    "dB": "dB(A)",
    "V/kilorpm": "V/krpm",
}
_DIMENSIONLESS = ("", "-", "/", "1")
_COUNTING_UNITS = (*"€$£", "eur", "usd", "gbp", "chf", "pcs", "stk", "stück")
_AMBIGUOUS_LETTERS = "agkrtuvw"
_MASS_TO_FORCE = {"lb": "lbf", "oz": "ozf", "kg": "kgf", "g": "gf"}
# The meaning of a unit that depends on the target, by (unit, target).
_CONTEXTUAL_UNITS = {("Hz", "rpm"): "rps", ("g", "m/s**2"): "standard_gravity", ("degree", "degC"): "degC"}
# Only names, products, quotients and one-digit powers reach Pint, which would otherwise evaluate any arithmetic.
_UNIT_EXPRESSION = re.compile(r"[^\W\d]+(\*\*-?\d)?([*/][^\W\d]+(\*\*-?\d)?){0,5}")
_PRODUCT_SIGN = re.compile(r"(?<=[^\W\d])(\s*[·*.×-]\s*|\s+)(?=[^\W\d])")
_UNIT_NAME = re.compile(r"[A-Za-z_]+")


def get_unit_suffix(path: str) -> str:
    return next((suffix for suffix in FIELD_UNITS if path.endswith(suffix)), "")


def get_field_unit(path: str) -> str | None:
    return FIELD_UNITS.get(get_unit_suffix(path))


def format_unit(path: str) -> str:
    """Return the unit of the field at `path` for display.

    >>> format_unit("inertia_kgcm2"), format_unit("torque_nm"), format_unit("ratio")
    ('kg cm²', 'Nm', '')
    """
    return format_pint_unit(get_field_unit(path) or "")


def format_pint_unit(unit: str) -> str:
    return _DISPLAY_UNITS.get(unit) or unit.replace("N*m", "Nm").replace("**2", "²").replace("*", " ")


def is_physical_unit(text: str) -> bool:
    """Return whether `text` is a known spelling. Pint is not asked, because it takes almost any word for a unit."""
    return len(text) <= MAX_UNIT_LENGTH and translate_unit(split_multiplier(normalize_symbols(text))[1]) is not None


def is_us_unit(text: str) -> bool:
    names = _UNIT_NAME.findall(translate_unit(split_multiplier(normalize_symbols(text))[1]) or "")
    return not {"lb", "lbf", "oz", "ozf", "inch", "ft", "kip", "slug", "degF"}.isdisjoint(names)


def is_unit_cell(text: str) -> bool:
    """Return whether `text` is what a row of units holds: a unit, a currency or a dash."""
    unit = strip_brackets(text[: MAX_UNIT_LENGTH + 3])
    if len(unit) == 1 and unit.lower() in _AMBIGUOUS_LETTERS:
        return False
    return unit == "-" or unit.lower() in _COUNTING_UNITS or is_physical_unit(unit)


def strip_brackets(text: str) -> str:
    unit = normalize_symbols(text)
    inner = unit[1:-1]
    is_enclosed = unit.startswith("(") and unit.endswith(")") and "(" not in inner.replace("(A)", "")
    return inner.strip() if is_enclosed else unit


def convert(value: float, unit: str, target: str | None) -> float:
    scale, offset = get_conversion(unit, target)
    return value if (scale, offset) == IDENTITY else float(f"{value * scale + offset:.12g}")


def get_conversion(unit: str, target: str | None) -> tuple[float, float]:
    """Like `find_conversion`, but raises InputError if there is none.

    >>> round(get_conversion("lbf·in", "N*m")[0], 6), get_conversion("1/min", "rpm"), get_conversion("0.1 Nm", "N*m")
    (0.112985, (1.0, 0.0), (0.1, 0.0))
    """
    if conversion := find_conversion(unit, target):
        return conversion
    if _is_ton(unit):
        raise InputError("", Message("ambiguous_ton", t"{unit:quoted} may be 1,000 kg or 2,000 lb; write t, kg or lb"))
    if target is None:
        message = t"is a plain number, so {unit:quoted} does not belong; remove the unit"
        raise InputError("", Message("unexpected_unit", message))
    target_unit = format_pint_unit(target)
    raise InputError("", Message("incompatible_unit", t"{unit:quoted} is not a unit that converts to {target_unit}"))


@functools.lru_cache(maxsize=1024)
def find_conversion(unit: str, target: str | None) -> tuple[float, float] | None:
    """Return (scale, offset) from `unit`, with any multiplier, to `target`. A `target` of None is a plain number."""
    if len(unit) > MAX_UNIT_LENGTH or _is_ton(unit):
        return None
    if unit == target or normalize_symbols(unit) in _DIMENSIONLESS:
        return IDENTITY
    multiplier, text = split_multiplier(normalize_symbols(unit))
    if target is None:
        return (multiplier / 100, 0.0) if translate_unit(text) == "percent" else None
    for expression in _iter_interpretations(text, target):
        if conversion := IDENTITY if expression == target else _convert_with_pint(expression, target):
            return multiplier * conversion[0], conversion[1]
    return None


def _is_ton(unit: str) -> bool:
    return unit.strip(". ").lower() in ("ton", "tons")


def _iter_interpretations(unit: str, target: str) -> Iterator[str]:
    """Yield the expressions that `unit` may stand for. They differ in dimension, so `target` selects one."""
    if (known := translate_unit(unit)) is None:
        text = _PRODUCT_SIGN.sub("*", unit).replace("^", "**").replace(" ", "")
        yield from (text.lower(), text)  # A heading in capitals has its unit in capitals too.
        return
    if unit.count("_") == 1 and translate_unit(unit.replace("_", "/")) == target:  # m_s
        yield target
    yield _CONTEXTUAL_UNITS.get((known, target), known)
    yield _UNIT_NAME.sub(lambda name: _MASS_TO_FORCE.get(name[0], name[0]), known)  # kg-cm is a torque.
    if "_" in unit:  # nm_arcmin, m_s2
        yield "/".join(known.replace("**", "^").rsplit("*", 1)).replace("^", "**")
    if target == "mm":  # A screw's lead.
        yield known.removesuffix("/revolution")


@functools.cache
def _get_registry() -> Any:
    registry: Any = pint.UnitRegistry()
    registry.define(f"workday = {DAYS_PER_WORKDAY} day")
    return registry


def _convert_with_pint(expression: str, target: str) -> tuple[float, float] | None:
    if not _UNIT_EXPRESSION.fullmatch(expression) or target == "dB":
        return None
    registry = _get_registry()
    try:
        # Pint's angles are dimensionless, so it would accept `1/h` as a speed and `%` as a backlash.
        if len({"radian" in str(registry.get_root_units(unit)[1]) for unit in (expression, target)}) > 1:
            return None
        zero, one = (float(registry.Quantity(value, expression).to(target).magnitude) for value in (0.0, 1.0))
    except pint.PintError, ValueError, KeyError, AssertionError, ArithmeticError:  # Its parser lets these through.
        return None
    return one - zero, zero
