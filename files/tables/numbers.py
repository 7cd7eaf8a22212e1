"""Number notations: either decimal mark, grouped digits, exponents, fractions of an inch, ratios and Booleans."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.tables.unit_spellings import normalize_symbols, translate_unit
from gearfit.files.tables.units import convert

MIXED_MARKS = "mixed"
# `1,200` or `1.200`: a number whose only mark may be the decimal one or may group digits.
AMBIGUOUS_NUMBER = re.compile(r"(?<![0-9.,])(?<![0-9][ '’])[1-9][0-9]{0,2}([.,])[0-9]{3}(?![0-9.,]|[eE][-+]?[0-9])")

_MAX_NUMBER_LENGTH = 100
_QUANTITY = re.compile(
    r"(?P<sign>[-+]?)\s*(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '’](?=[0-9]{3}(?![0-9])))*)"
    r"(?:[eE](?P<exponent>[-+]?[0-9]{1,3})|\s*[×x*·]\s*10\s*(?:\^|(?=-))(?P<power>[-+]?[0-9]{1,2}))?\s*(?P<suffix>.*)"
)
_FRACTION = re.compile(r"(?:([0-9]{1,3})[ -])?([0-9]{1,2})/(2|4|8|16|32|64)(?![0-9])\s*(.*)")
_RATIO = re.compile(r"(?:i\s*=\s*)?([^:/]+?)(?:\s*(?:[:/]|to|zu)\s*([^:/]+))?", re.IGNORECASE)
_DIGITS_BY_DECIMAL_MARK = {
    ".": re.compile(r"([1-9][0-9]{0,2}(,[0-9]{3})+|[0-9]*)(\.[0-9]*)?"),
    ",": re.compile(r"([1-9][0-9]{0,2}(\.[0-9]{3})+|[0-9]*)(,[0-9]*)?"),
}
# Removes invisible characters, and keeps 1½ from becoming 11/2.
_PREPARATION = str.maketrans({"\u200b": "", "\ufeff": ""} | {fraction: f" {fraction}" for fraction in "¼½¾⅛⅜⅝⅞"})
_GROUP_SEPARATORS = str.maketrans("", "", " '’")
_BOOLEANS = dict.fromkeys(("true", "yes", "y", "x", "1", "on", "ja", "j", "wahr", "●"), True)
_BOOLEANS |= dict.fromkeys(("false", "no", "n", "0", "off", "nein", "falsch"), False)


class Notation(NamedTuple):
    """How to read `1,200` and `1.200`. With `prefers_point`, the second is 1.2 if `decimal_mark` is None."""

    decimal_mark: str | None = None
    prefers_point: bool = False

    def resolve_mark(self, mark: str) -> str | None:
        """Return the decimal mark for an ambiguous number that contains `mark`, or None if it is not known."""
        if self.decimal_mark is None and self.prefers_point and mark == ".":
            return "."
        return None if self.decimal_mark == MIXED_MARKS else self.decimal_mark


UNKNOWN_NOTATION, POINT_NOTATION = Notation(), Notation(prefers_point=True)


def _normalize_number(text: str) -> str:
    return text.strip() if text.isascii() else normalize_symbols(text.translate(_PREPARATION))


def _list_possible_marks(match: re.Match[str]) -> list[str]:
    digits = match["digits"].translate(_GROUP_SEPARATORS)
    marks = [mark for mark, pattern in _DIGITS_BY_DECIMAL_MARK.items() if pattern.fullmatch(digits)]
    # With an exponent, or with digits grouped by spaces, a single mark is the decimal one.
    if len(marks) == 2 and (match["exponent"] or match["power"] or digits != match["digits"]):
        return [mark for mark in marks if mark in digits] or marks
    return marks


def detect_decimal_mark(texts: Iterable[str], known_mark: str | None = None) -> str | None:
    """Return the mark that numbers such as `0,5` prove, together with `known_mark`; MIXED_MARKS if they prove both."""
    unproven = [mark for mark in ".," if known_mark not in (mark, MIXED_MARKS)]
    for text in texts:
        if unproven and (unproven[0] in text or unproven[-1] in text):
            match = _QUANTITY.search(_normalize_number(text[:_MAX_NUMBER_LENGTH]))
            if match and len(marks := _list_possible_marks(match)) == 1 and marks[0] in unproven:
                unproven.remove(marks[0])
                known_mark = MIXED_MARKS if known_mark else marks[0]
    return known_mark


def build_ambiguity_message(digits: str) -> Message:
    """Describe a number that matches AMBIGUOUS_NUMBER."""
    grouped, decimal = digits.replace(",", "").replace(".", ""), float(digits.replace(",", "."))
    message = t"{digits:quoted} could be {grouped} or {decimal:g}; correct it, or set {'mapping.decimal_mark':field}"
    return Message("ambiguous_decimal_mark", message)


def split_number(text: str, notation: Notation = UNKNOWN_NOTATION) -> tuple[float, str]:
    """Return the number that `text` starts with, and the rest of `text`. Raises InputError.

    >>> split_number("1.234,5 Nm"), split_number("1,200", Notation(".")), split_number("12-")
    ((1234.5, 'Nm'), (1200.0, ''), (-12.0, ''))
    """
    match = _QUANTITY.fullmatch(_normalize_number(text)) if len(text) <= _MAX_NUMBER_LENGTH else None
    if match is None or not (marks := _list_possible_marks(match)):
        raise _build_number_error(text)
    digits, mark = match["digits"].translate(_GROUP_SEPARATORS), marks[0]
    if len(marks) > 1 and (ambiguous := AMBIGUOUS_NUMBER.fullmatch(digits)):
        if (resolved := notation.resolve_mark(ambiguous[1])) is None:
            raise InputError("", build_ambiguity_message(digits))
        mark = resolved
    digits = digits.replace("," if mark == "." else ".", "").replace(",", ".")
    value = float(f"{match['sign']}{digits}e{match['exponent'] or match['power'] or 0}")
    is_negated = match["suffix"] == "-" and not match["sign"] and not match.string.endswith(" -")  # As SAP writes it.
    return (-value, "") if is_negated else (value, match["suffix"])


def parse_number(text: str, target_unit: str | None, unit: str = "", notation: Notation = UNKNOWN_NOTATION) -> float:
    """Return a number in `target_unit`. A unit in `text` takes precedence over `unit`, which is the heading's.

    >>> parse_number("1.5 in", "mm"), parse_number("1 1/2", "mm", "in")
    (38.1, 38.1)
    """
    fraction = (
        _FRACTION.fullmatch(_normalize_number(text[:_MAX_NUMBER_LENGTH])) if "/" in text or not text.isascii() else None
    )
    if fraction and translate_unit(normalize_symbols(fraction[4] or unit)) in ("inch", "hp"):
        return convert(int(fraction[1] or 0) + int(fraction[2]) / int(fraction[3]), fraction[4] or unit, target_unit)
    value, suffix = split_number(text, notation)
    if suffix.startswith("^"):
        raise InputError(
            "", Message("footnote_mark", t"{text:quoted} has a superscript; read its footnote and remove it")
        )
    factor = suffix.lstrip("×x* ")
    if suffix in ("-", "/") or (factor[:1].isdigit() and factor[1:2] != "/"):
        raise _build_number_error(text)
    return convert(value, suffix or unit, target_unit) if suffix or unit else value


def _build_number_error(text: str) -> InputError:
    return InputError("", Message("not_a_number", t"{text:quoted} is not a number; write it like 12.5"))


def parse_ratio(text: str, notation: Notation = UNKNOWN_NOTATION) -> float:
    """Return a reduction ratio. Makers write it either way round.

    >>> [parse_ratio(text) for text in ("10", "i = 10", "10:1", "1:10", "1/10", "21/2")]
    [10.0, 10.0, 10.0, 10.0, 10.0, 10.5]
    """
    if match := _RATIO.fullmatch(_normalize_number(text)[:_MAX_NUMBER_LENGTH]):
        first, second = (parse_number(part or "1", None, notation=notation) for part in match.groups())
        if match[2] is None:
            return first
        if first == 1 and second >= 1:
            return second
        if 1 <= second <= first:
            return first / second
    message = t"{text:quoted} is not a reduction ratio; write it like 10 or 10:1, in a cell that is no date or time"
    raise InputError("", Message("not_a_ratio", message))


def parse_boolean(text: str) -> bool:
    if (value := _BOOLEANS.get(text.strip().casefold())) is None:
        raise InputError("", Message("not_a_boolean", t"{text:quoted} is neither yes nor no; write one of them"))
    return value
