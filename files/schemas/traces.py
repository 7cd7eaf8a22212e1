"""The columns of a trace, and what a heading states: its channel, its side, and the rating that is 100 %."""

import re
from typing import override

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.tables.headings import contains_scale, split_bracketed_unit
from gearfit.files.tables.schema import ColumnSpec, Schema

ROTARY_PATHS = {"time": "time_s", "speed": "speed_rpm", "position": "position_deg", "torque": "torque_nm"}
LINEAR_PATHS = ROTARY_PATHS | {"speed": "speed_m_s", "position": "position_mm"}
SCOPE_CLOCK_HEADING = "Name"
PERCENT = re.compile(r"(?i)(?:(0[.,]0*1|1/10+)\s*)?([%\uff05]|(?<![a-z])(?:pct|percent|prozent)|(‰|promille))")
# An unread column is a question if its unit converts to one of these, or if its heading contains one of these names.
LOAD_UNITS = ("N*m", "N", "rpm", "m/s", "kg*m**2")
TORQUE_NAMES, FORCE_NAMES = ("torque", "moment"), ("force", "kraft", "radial", "axial")

_SPEED = "velocity|ActVelo|actual velocity|actual speed|motor speed|load speed|output speed|n|v|Drehzahl|Istdrehzahl"
_SPEED += "|Motordrehzahl|Geschwindigkeit"
_POSITION = "pos|ActPos|actual position|angle|Istposition|Winkel|Lage"
_TORQUE = "ActTorque|actual torque|motor torque|load torque|output torque|M|moment|Drehmoment|Istmoment"
_SIDES = {"motor": re.compile(r"motor|rotor|\bmot\b"), "load": re.compile(r"load|output|abtrieb|\b(out|last)\b")}
# What a torque in percent may refer to, by field of the motor. The first applies if a heading names several.
_RATING_WORDS = {
    "peak_torque_nm": {"max", "maximum", "maximal", "maximalmoment", "peak", "pk", "mmax", "tmax", "spitzenmoment"},
    "standstill_torque_nm": {"stall", "standstill", "stillstand", "stillstandsmoment", "m0", "t0", "0"},
    "rated_torque_nm": {"rated", "nom", "nominal", "nenn", "nennmoment", "bemessungsmoment", "mn", "tn", "n"},
}
_FILLER_WORDS = {"of", "the", "von", "vom", "des", "motor", "torque", "moment", "drehmoment", "m", "t"}
_WORD = re.compile(r"[A-Z]?[^\W_A-Z]+|[A-Z]+[0-9]*(?![a-z])")


class _TraceSchema(Schema):
    @override
    def is_heading(self, text: str) -> bool:
        return text == SCOPE_CLOCK_HEADING or find_channel(text) in ROTARY_PATHS


TRACE = _TraceSchema(
    ColumnSpec("time_s", aliases="t|timestamp|Zeit"),
    ColumnSpec("speed_rpm", aliases=_SPEED),
    ColumnSpec("speed_m_s", aliases=_SPEED),
    ColumnSpec("position_deg", aliases=_POSITION),
    ColumnSpec("position_mm", aliases=_POSITION),
    ColumnSpec("torque_nm", aliases=_TORQUE),
    ColumnSpec("torque_percent", aliases=_TORQUE),
    # Never read. The first cannot be a channel, and a value beside the second in a title is a question.
    ColumnSpec("derivative", aliases="acceleration|jerk|Beschleunigung|Ruck"),
    ColumnSpec("scale", aliases="scaling|factor|multiplier|divisor|multiplied by|divided by|Faktor|Skalierung"),
)


def find_channel(heading: str) -> str:
    """Return the short name of the field that `heading` names, or "". A dotted prefix is ignored.

    >>> find_channel("Axis 1.ActVelo [°/s]"), find_channel("Torque % max"), find_channel("Current")
    ('speed', 'torque', '')
    """
    names = (heading, PERCENT.split(heading)[0], split_bracketed_unit(heading)[0].rpartition(".")[2])
    return next((spec.short_name for spec in map(TRACE.find_ignoring_unit, names) if spec), "")


def list_sides(heading: str) -> set[str]:
    return {side for side, pattern in _SIDES.items() if pattern.search(" ".join(_split_words(heading)))}


def parse_percent(stated_unit: str, heading: str) -> tuple[str, str]:
    """Return the unit of a torque in percent, and the motor's field that is 100 %. `stated_unit` takes precedence.

    >>> parse_percent("", "Torque [0,1 % of peak]"), parse_percent("‰", "M")
    (('0.1 percent', 'peak_torque_nm'), ('0.1 percent', 'rated_torque_nm'))
    """
    before, fraction, _, per_mille, after = PERCENT.split(stated_unit or heading, maxsplit=1)
    if contains_scale(before) or before.rstrip()[-1:].isdigit() or contains_scale(after):
        raise InputError("", Message("unclear_unit", t"has a multiplier that is not clear"))
    numerator, _, denominator = (fraction or "1").replace(",", ".").partition("/")
    multiplier = float(numerator) / float(denominator or 1) / (10 if per_mille else 1)
    rating = _find_rating(stated_unit) or _find_rating(heading) or "rated_torque_nm"
    return "%" if multiplier == 1 else f"{multiplier:g} percent", rating


def _find_rating(text: str) -> str | None:
    """Raises InputError if the percent sign is followed by anything but a rating, such as the drive's limit."""
    words = _split_words(text[match.end() :]) if (match := PERCENT.search(text)) else set()
    if unknown := sorted(words.difference(_FILLER_WORDS, *_RATING_WORDS.values())):
        raise InputError("", Message("unknown_rating", t"is in % of {unknown:list}, which is no rating of the motor"))
    words |= {word for word in _split_words(text) if len(word) > 1}
    return next((rating for rating, rating_words in _RATING_WORDS.items() if words & rating_words), None)


def _split_words(text: str) -> set[str]:
    return {word.casefold() for word in _WORD.findall(text)}
