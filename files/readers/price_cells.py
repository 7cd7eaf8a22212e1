"""The notations of a price list: amounts with currencies and price units, stocks, and lead times."""

import functools
import math
import re
from collections.abc import Iterable
from dataclasses import replace
from decimal import Decimal
from typing import Any, NamedTuple, override

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.schemas import prices as vocabulary
from gearfit.files.tables.grid import LabelledNumber, format_cell
from gearfit.files.tables.headings import normalize_key
from gearfit.files.tables.numbers import Notation, split_number
from gearfit.files.tables.schema import Column, HeadingMatch, Schema

_SIGNS = sorted([*vocabulary.CURRENCIES_BY_SIGN, *vocabulary.CURRENCY_CODES.split()], key=len, reverse=True)
_CURRENCY = re.compile(rf"(?<![^\W\d_])(?:{'|'.join(map(re.escape, _SIGNS))})(?![^\W\d_])|[€£¥]")
_PER_PIECES = re.compile(
    r"(?i)(?:/|(?<![^\W_])(?:per|je|pro|for|für)(?![^\W\d_]))[\s_]*(1[,. ]000|[0-9]*)[\s_]*([^\W\d_]*)"
)
MONEY_SCALE = re.compile(
    r"(?i)(?<![^\W_])(?:[kt] ?[€$£]|[kt](?:eur|usd|gbp|chf)|(?:thousand|hundred|million|cent|dozen)s?|tausend|tsd|mio"
    r"|ct|pence|gbx|(?-i:GBp)|[x×] ?1[,. ]?000)(?![^\W_])|(?<![0-9])'000|[千万]"
)
_ZERO_CENTS = re.compile(r"[.,][-–]")
_WORD = re.compile(r"[^\W_]+")
_YEAR = re.compile(r"20[1-9][0-9]")
# An optional upper bound or estimate, an optional start of a range, the number, and its unit.
_LEAD_TIME = re.compile(
    r"(?i)(?:[<≤~]=?|ca\.?|approx\.?|about|up to|max\.?|bis)? ?(?:[0-9]{1,3} ?(?:[-–]|to|bis) ?)?"
    r"(?P<number>[0-9]{1,4}(?:[.,][0-9]{1,3})?) ?(?P<unit>[^\W\d][^\d+]*?)?(?: ARO)?"
)


class Terms(NamedTuple):
    """What a text states about an amount. `words` are those that are no currency, price unit, year or `PRICE_WORDS`."""

    signs: frozenset[str]
    piece_count: int | None
    words: tuple[str, ...]


@functools.lru_cache(maxsize=1024)
def parse_terms(text: str) -> Terms:
    """Find the currency signs and the price unit in `text`.

    >>> parse_terms("Net prices 2027 in € per 100 pcs"), parse_terms("per box of 10").words
    (Terms(signs=frozenset({'€'}), piece_count=100, words=()), ('box', 'of', '10'))
    """
    text = text[:1000].replace("[$", "[")
    counts = {match[0]: count for match in _PER_PIECES.finditer(text) if (count := _get_piece_count(match))}
    rest = _PER_PIECES.sub(lambda match: " " if match[0] in counts else f" {match[1]} {match[2]}", text)
    words = map(normalize_key, _WORD.findall(_CURRENCY.sub(" ", rest)))
    unread = (word for word in words if word not in vocabulary.PRICE_WORDS and not _YEAR.fullmatch(word))
    return Terms(frozenset(_CURRENCY.findall(text)), next(iter(counts.values()), None), tuple(unread))


def resolve_currency(signs: Iterable[str]) -> str | None:
    """Return the ISO code that all `signs` mean, or a sign if they leave several. None if they contradict each other.

    >>> [resolve_currency(signs) for signs in (["$", "CAD"], ["Dollar"], [], ["€", "USD"])]
    ['CAD', '$', '', None]
    """
    meanings = [set(vocabulary.CURRENCIES_BY_SIGN.get(sign, sign.upper()).split()) for sign in signs if sign]
    codes = set.intersection(*meanings or [{""}])
    if len(codes) < 2:
        return min(codes, default=None)
    return next((sign for sign, text in vocabulary.CURRENCIES_BY_SIGN.items() if set(text.split()) == codes), None)


def _get_piece_count(match: re.Match[str]) -> int | None:
    is_date_or_code = match[0][0] == "/" and match.string[: match.start()][-1:].isdigit()
    needs_unit = match[0][0] in "fF" or match[1].strip("0,. ") != "1"  # "Kit for 100" and "Pro 60" name sizes
    is_piece = vocabulary.PIECE_COUNTS.get(normalize_key(match[2])) == 1 or not (match[2] or needs_unit)
    count = int(normalize_key(match[1]) or 0)
    return count if is_piece and not is_date_or_code and count in range(1, 1001) else None


def split_terms(heading: str) -> tuple[str, str]:
    """Split a price's `heading` before its first bracket, `in`, `per` or slash."""
    starts = [*map(heading.find, ("(", "[", " in ")), *(match.start() for match in _PER_PIECES.finditer(heading))]
    start = min((start for start in starts if start >= 0), default=len(heading))
    return heading[:start], heading[start:]


@functools.lru_cache(maxsize=256)
def parse_piece_count(text: str, notation: Notation) -> int | None:
    """Parse `100`, `per 100`, `100 pcs`, `EA` or `C`. Some systems write 0 for one piece. None for any other text."""
    text = text.casefold().removeprefix("per").removeprefix("je").removeprefix("pro").strip(" /")
    try:
        number, unit = split_number(text, notation) if text[:1].isdigit() else (1.0, text)
    except InputError:
        return None
    count = vocabulary.PIECE_COUNTS.get(normalize_key(unit)) if unit else 1
    return count * (int(number) or 1) if count and number.is_integer() and 0 <= number < 1e6 else None


def parse_amount(cell: Any, column: Column, notation: Notation) -> tuple[Decimal, Terms]:
    """Return the number, and the terms beside it in `cell` or in its number format."""
    if isinstance(cell, float | int) and math.isfinite(cell):
        return Decimal(f"{cell:.15g}"), parse_terms(getattr(cell, "label", ""))
    text = format_cell(cell)
    prefix = match[0] if (match := _CURRENCY.match(text)) else ""
    value, suffix = split_number(_ZERO_CENTS.sub(" ", text.removeprefix(prefix).removeprefix(". ").strip()), notation)
    suffix = suffix.upper() if suffix.upper() in vocabulary.CURRENCY_CODES.split() and suffix != "GBp" else suffix
    if normalize_key(_CURRENCY.sub("", _PER_PIECES.sub("", suffix))) or parse_terms(suffix).words:
        raise InputError("", Message("not_an_amount", t"{text:quoted} is not an amount; write it like 412.50 EUR"))
    return Decimal(f"{value:.15g}"), parse_terms(f"{prefix} {suffix}")


def parse_stock(cell: Any, column: Column, notation: Notation) -> int | None:
    """Return the least stock that `cell` promises: 10 for `>10`, 1 for `yes`, and 0 for any other text."""
    text = format_cell(cell).lstrip(">≥= ").rstrip("+ ")
    if not text[:1].isdigit():
        is_flag = column.spec.path == "available_stock" and text.isalpha()  # It leaves the count to the other column.
        return None if is_flag else int(normalize_key(text) in vocabulary.IN_STOCK_WORDS)
    value, unit = split_number(text, notation if type(cell) is str else Notation("."))
    return math.floor(value) if not unit or vocabulary.PIECE_COUNTS.get(normalize_key(unit)) == 1 else 0


def parse_lead_time(cell: Any, column: Column, notation: Notation) -> tuple[float, str] | None:
    """Return the upper end of a duration and its unit, if `cell` has one. None for a date or an open-ended time."""
    text = format_cell(cell)
    if isinstance(cell, LabelledNumber) and not parse_terms(cell.label).signs:
        before, _, after = cell.label.rpartition(" ") if cell.label[-1] not in ">≥" else (cell.label, "", "")
        text = f"{after} {text}" if after.upper() in ("KW", "CW") else f"{before.strip()} {text} {after}".strip()
    if normalize_key(text) in vocabulary.IN_STOCK_WORDS:
        return 0, "day"
    if not (match := _LEAD_TIME.fullmatch(text)):
        return None
    if (unit := vocabulary.TIME_UNITS.get(normalize_key(match["unit"] or ""), "")) or not match["unit"]:
        return split_number(match["number"], notation if type(cell) is str else Notation("."))[0], unit
    raise InputError("", Message("not_a_lead_time", t"{text:quoted} is not a lead time in days, weeks or months"))


class _PriceSchema(Schema):
    @override
    def find(self, heading: str) -> HeadingMatch | None:
        """Also match a price with any terms, which the reader checks, and a lead time with one of `TIME_UNITS`."""
        name, terms = split_terms(heading)
        words = (word for word in _CURRENCY.sub(" ", name).split() if word != "each")
        for match in () if self.list_matches(heading) else self.list_matches(" ".join(words)):
            time_unit = match.spec.path == "lead_time_days" and vocabulary.TIME_UNITS.get(
                normalize_key(terms.removeprefix(" in "))
            )
            if time_unit or match.spec.path == "price":
                return match._replace(unit=time_unit or "")
        return super().find(heading)


_PARSERS = {
    "price": parse_amount,
    "stock": parse_stock,
    "available_stock": parse_stock,
    "lead_time_days": parse_lead_time,
}
PRICE_SCHEMA = _PriceSchema(*(replace(spec, parse=_PARSERS.get(spec.path)) for spec in vocabulary.PRICE_SPECS))
