"""Units and multipliers in headings and other text. A token that might be one is never ignored."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, NamedTuple

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.tables.unit_spellings import normalize_symbols, split_multiplier, translate_unit
from gearfit.files.tables.units import find_conversion

UNIT_SIGNS = frozenset("""%\uff05°º"″”'′’℃℉‰""")
UNIT_LABELS = frozenset(("unit", "units", "uom", "einheit", "einheiten", "masseinheit"))

# The keys of headings that only identify an entry. Their cells are passed through and never interpreted.
_IDENTIFIER_KEYS = {
    *("item", "itemno", "itemnumber", "no", "nr", "pos", "position", "tag", "asset", "id", "partno", "partnumber"),
    *("description", "supplier", "vendor", "customer", "project", "drawing", "drawingno", "rev", "revision", "date"),
    *("artikelnummer", "sachnummer", "bmk", "beschreibung", "benennung", "lieferant", "projekt", "datum"),
}
_MAX_PARSED_LENGTH = 200
_MAX_UNIT_TOKEN_COUNT = 6
_TRANSLITERATION = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue", "ß": "ss", "ø": "d"})
_LATIN = "A-Za-zÀ-ÖØ-öø-ɏμ"
_TOKEN = re.compile(rf"""dB\(A\)|(?:[{_LATIN}]+|[^\W\d_{_LATIN}]+)(?:\^?-?[0-9]+)?|[0-9]+(?:[.,][0-9]+)?|[%°"'‰#]""")
_BRACKETED_SUFFIX = re.compile(r"(.*?)\s*[\[(]((?:[^\[\]()]|\(A\))*)[\])]\s*[*:]?")
_BRACKET_CONTENT = re.compile(r"\(([^()]*)\)")
_CAMEL_CASE_BOUNDARY = re.compile(r"(?<=[a-z]{3})(?=[A-Z])")
_CONNECTOR = re.compile(r"(?i)(?<=\S)[\s_]+(in|en)[\s_(]*$")
_TRAILING_NUMBER = re.compile(r"(?<![^\W_])(?<![\^-])[0-9][0-9.,]*\s?$")
_CONDITION = re.compile(
    r"(?i)(@|\b(at|bei|for|für)\b)\s*(\w{1,4}\s*=\s*)?[-+]?[0-9][0-9.,]*|\b[a-z]\w{0,3}\s*=\s*[0-9][0-9.,]*"
)
_SCALE = re.compile(
    r"(?i)(?<![^\W_])(thousands?|tausend|tsd|hundreds?|millions?|mio|kilo|milli|centi|tenths?|scaled|raw|gd\^?2)(?![^\W_])"
    r"|[‰÷千万]|(?:[×*]|(?<![^\W\d_])x)\s*[0-9]|/\s*10|10\s*\^|[0-9]e[-+]?[0-9]"
    r"|(?<![^\W_])(1?0{2,9}s|10{1,9}|1[,.]000|0[.,]0{0,9}1)(?![^\W_])"
    r"|(?<![^\W_])(k|da)(?=[\s·-]{0,3}\0)|(?<=\0)\s*/\s*\S+"  # A prefix or a divisor beside the unit, which is masked.
)
# What is left of a unit that has no known spelling: a stem such as `lb`, a rate, or a word after a connector.
_UNIT_FRAGMENT = re.compile(
    r"(?i)\w*(lb|kgf|pound|pond|pfund|livre|libr[ae]|inch|newton|фунт|[磅斤#])\w*|\boz\w*|\w*oz\b"
    r"|\b(tons?|tonf|tf|dynes?|mkg)\b|[^\W_]*/(s|sec|min|mn|h|rad|rev)\b|(?:(?<=\sin\s)|(?<=\s/\s)|(?<=,\s))\S+$"
)
_NUMBER_AND_SUFFIX = re.compile(r"(?<![A-Za-z0-9_.,])(?<![A-Za-z0-9]-)[0-9][0-9.,]{0,20}\s?(?=([^\s\d.,][^\n]{0,20}))")
_QUALIFIERS = {"max", "min", "peak", "rms", "nom", "nominal", "rated", "cont", "continuous", "typ", "approx", "ca"}
_QUALIFIERS |= {"net", "total", "output", "input", "at", "in"}
_UNITS_THAT_ARE_WORDS = ("in", "min", "grad", "rev", "ps")
_LETTERS_THAT_ARE_UNITS = "mgtshdNnWwVvCcFf"
_NOT_PHYSICAL = {"day", "workday", "week", "month", "year", "revolution", "A", "K"}


class _UnitSpan(NamedTuple):
    """Adjacent tokens of a heading that spell a unit."""

    start: int
    end: int
    text: str
    is_bracketed: bool
    is_last: bool

    def is_used_as_unit(self, heading: str) -> bool:
        """`Pause min` is in minutes, but `Min pause` is not; the M of `Bolt circle M` is a symbol."""
        if self.is_bracketed or not _is_also_word(self.text):
            return True
        is_letter = len(self.text) == 1 and self.text.isascii()
        is_symbol = is_letter and self.text not in _LETTERS_THAT_ARE_UNITS and not heading.isupper()
        return self.is_last and self.start > 0 and not is_symbol


def normalize_key(heading: str) -> str:
    """Return `heading` without case, spacing and punctuation.

    >>> normalize_key(" Max. Übersetzung "), normalize_key("maxRatio")
    ('maxuebersetzung', 'maxratio')
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", heading).casefold().translate(_TRANSLITERATION)))


def is_identifier(heading: str) -> bool:
    return UNIT_SIGNS.isdisjoint(heading) and normalize_key(heading) in _IDENTIFIER_KEYS


def is_label(cell: Any) -> bool:
    """Return whether `cell` labels the cell to its right, as `Date` and `Checked by:` do."""
    return isinstance(cell, str) and (cell.rstrip().endswith(":") or is_identifier(cell))


def split_bracketed_unit(heading: str) -> tuple[str, str]:
    """Return the text before the last brackets of `heading`, and their content.

    >>> split_bracketed_unit("Torque [lbf·in]"), split_bracketed_unit("Motor")
    (('Torque', 'lbf·in'), ('Motor', ''))
    """
    match = _BRACKETED_SUFFIX.fullmatch(heading.strip()) if len(heading) < _MAX_PARSED_LENGTH else None
    return (match[1], match[2].strip()) if match and match[1] else (heading.strip(), "")


def _is_also_word(unit: str) -> bool:
    return unit.lower() in _UNITS_THAT_ARE_WORDS or (unit[0].isalpha() and len(unit) <= 1 + unit[-1].isdigit())


def _normalize_heading(heading: str) -> str:
    return _CAMEL_CASE_BOUNDARY.sub(" ", normalize_symbols(heading[:_MAX_PARSED_LENGTH]))


def _find_unit_spans(text: str) -> list[_UnitSpan]:
    """Return the units in the normalized `text`, longest first."""
    tokens, spans = list(_TOKEN.finditer(text)), []
    for index, first in enumerate(tokens):
        for last in tokens[index : index + _MAX_UNIT_TOKEN_COUNT]:
            start, end = first.start(), last.end()
            following = text[end:].removeprefix(".")
            if (following in ("", "*") or following[0] in " \t\n_(),;:") and translate_unit(text[start:end]):
                is_bracketed = text[:start].rstrip().endswith("(") and following.lstrip().startswith(")")
                spans.append(_UnitSpan(start, end, text[start:end], is_bracketed, last is tokens[-1]))
    spans = [span for span in spans if not _starts_with_preposition(span, spans)]
    return sorted(spans, key=lambda span: (span.start - span.end, -span.start))


def _starts_with_preposition(span: _UnitSpan, spans: list[_UnitSpan]) -> bool:
    """`Torque in lb` is in inch-pounds, but `in` is a preposition in `Torque in N m` and in `Speed in min⁻¹`."""
    if not span.text.lower().startswith(("in ", "in_")):
        return False
    rest = span.text[2:].lstrip(" _")
    is_rate = translate_unit(rest) in ("rpm", "rps")
    return is_rate or any(other.start == span.end - len(rest) and other.end > span.end for other in spans)


def _prepend_multiplier(multiplier: float, unit: str) -> str:
    return unit if multiplier == 1 else f"{multiplier:.0e} {unit}".replace("e-0", "e-").replace("e+0", "e")


def contains_scale(text: str) -> bool:
    """Return whether `text` has a multiplier such as `x1000`, `10³` or `in thousands`."""
    normalized = normalize_symbols(text[:_MAX_PARSED_LENGTH])
    return bool(_SCALE.search(normalized)) or split_multiplier(normalized)[0] != 1


def contains_scale_phrase(line: str) -> bool:
    """Like `contains_scale`, for free text, where a number alone or in a date or a name such as X1000 is none."""
    words = line[:_MAX_PARSED_LENGTH].replace("x ", "x").replace("× ", "×").split()
    return contains_scale(" ".join(word for word in words if word.strip("X0123456789.,:-/") or word.startswith("/")))


def iter_heading_splits(heading: str) -> Iterator[tuple[str, str, bool]]:
    """Yield each split of `heading` into a name and a unit, and whether that part can only be meant as a unit."""
    multiplier, text = split_multiplier(whole := _normalize_heading(heading))
    for span in _find_unit_spans(text):
        if span.is_used_as_unit(heading):
            is_certain = span.is_bracketed or (span.is_last and not _is_also_word(span.text))
            for before in dict.fromkeys((text[: span.start], _CONNECTOR.sub("", text[: span.start]))):
                if UNIT_SIGNS.isdisjoint(name := f"{before} {text[span.end :]}"):
                    yield name, _prepend_multiplier(multiplier, span.text), is_certain
    name, bracket, rest = whole.rstrip("*: ").partition("(")
    if name and bracket and rest.endswith(")"):  # Pint knows more units than those with a spelling.
        yield name, rest[:-1].strip(), True


def list_units(text: str) -> list[str]:
    """Return the units that `text` names, longest first. One that is also a word counts in brackets or after `in`.

    >>> list_units("Torques in Nm, sizes (in), lengths in m")
    ['in', 'Nm', 'm']
    """
    normalized = _normalize_heading(text)
    spans = _find_unit_spans(normalized)
    return [
        span.text
        for span in sorted(spans, key=lambda span: (span.start - span.end, not span.is_bracketed))
        if span.is_bracketed or not _is_also_word(span.text) or normalized.endswith((" in ", ": "), 0, span.start)
        if not (span.text.lower().startswith("in ") and translate_unit(span.text[3:]) and " " not in span.text[3:])
        or span.text[3:].lower().startswith(("lb", "oz"))
    ]


def list_quantities(text: str) -> list[str]:
    """Return the physical unit of each number in `text` that has one.

    >>> list_quantities("20 kg at 40°C"), list_quantities("Hall 2 in Linz, TP-60 S, 6 weeks")
    (['kg', '°C'], [])
    """
    units = []
    for match in _NUMBER_AND_SUFFIX.finditer(normalize_symbols(text)):
        suffix = match[1]
        unit = next((span.text for span in _find_unit_spans(suffix) if span.start == 0), None)
        if unit is None or translate_unit(unit) in _NOT_PHYSICAL:
            continue
        is_preposition = unit.lower() == "in" and suffix[2:].lstrip()[:1].isalpha()
        is_label = len(unit) == 1 and unit.isascii() and unit.isalpha() and unit not in "mgtshNWV"
        if not is_preposition and not is_label:
            units.append(unit)
    return units


def find_heading_unit(heading: str, target: str | None) -> str:
    """Return the unit of a `heading` whose field is known, or "". Raises InputError for a leftover that may be one.

    >>> find_heading_unit("Peak Tq (lb-in) @ 40C", "N*m"), find_heading_unit("J ×10⁻⁴ [kg m²]", "kg*cm**2")
    ('lb-in', '1e-4 kg m^2')
    """
    multiplier, rest = split_multiplier(_remove_conditions(_normalize_heading(heading), target))
    units = []
    for span in _find_unit_spans(rest):
        is_unmasked = rest[span.start : span.end] == span.text
        if is_unmasked and span.is_used_as_unit(heading) and find_conversion(span.text, target):
            units.append(span.text)
            rest = rest[: span.start] + "\0" * len(span.text) + rest[span.end :]
    for content in _BRACKET_CONTENT.findall(rest) if target and not units else ():
        if content.strip() and find_conversion(content, target):
            units.append(content.strip())
            rest = rest.replace(f"({content})", "(\0)")
    if len({find_conversion(unit, target) for unit in units}) > 1:
        raise InputError("", Message("conflicting_units", t"names several units: {units:list}"))
    if leftover := _find_leftover(rest, target, has_unit=bool(units)):
        message = t"has {leftover:quoted}, which may be a unit or a multiplier but does not suit the field"
        raise InputError("", Message("unclear_unit", message))
    if multiplier != 1 and not units:
        raise InputError("", Message("multiplier_without_unit", t"has a multiplier, but no unit"))
    return _prepend_multiplier(multiplier, units[0]) if units else ""


def _remove_conditions(text: str, target: str | None) -> str:
    """Return `text` without `@ 40 °C`, `at n1 = 3000` or `230 V`."""
    spans = _find_unit_spans(text)
    convertible_starts = {span.start for span in spans if find_conversion(span.text, target)}
    for span in reversed(spans):
        number = _TRAILING_NUMBER.search(text[: span.start])
        if number and span.start not in convertible_starts and span.text != "k":
            text = text[: number.start()] + " " * (span.end - number.start()) + text[span.end :]
    return _CONDITION.sub(" ", text)


def _find_leftover(rest: str, target: str | None, *, has_unit: bool) -> str:
    """Return what may be a unit or a multiplier in `rest`, a heading whose unit is masked with NUL characters."""
    if scale := _SCALE.search(rest):
        return scale[0].strip()
    for content in _BRACKET_CONTENT.findall(rest) if target else ():
        tokens = [token for token in _TOKEN.findall(content) if token.lower() not in _QUALIFIERS]
        if tokens and ("\0" in content or not has_unit):
            return " ".join(tokens)
    if units := [unit for unit in list_units(rest) if not _is_also_word(unit)]:
        return units[0]
    if has_unit or target is None:
        return ""
    if (fragment := _UNIT_FRAGMENT.search(rest.replace("_", " "))) and fragment[0].rstrip(
        "."
    ).lower() not in _QUALIFIERS:
        return fragment[0]
    for token in _TOKEN.findall(rest):
        if not _is_also_word(token) and (translate_unit(token) or (len(token) > 3 and find_conversion(token, target))):
            return str(token)
    return ""
