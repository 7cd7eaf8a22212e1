"""What is read from a description: a part's role, and the notations of a ratio, a diameter and a type code."""

import functools
import re
from collections.abc import Collection, Iterator

from gearfit.solver.boms.bills import Role

# A leading * also matches the end of a compound word. Plural endings match too.
ROLE_WORDS: dict[Role, str] = {
    "accessory": "adapter, amplifier, bolt, bracket, cable, choke, connector, controller, coupling, cover, drawing, "
    "driver, fan, filter, gasket, grease, guard, heat sink, holder, housing, inverter, key, kit, label, module, mount, "
    "oil, pinion, plate, plug, pulley, screw, seal, sensor, spacer, starter, support, switch, terminal, "
    "gearbox flange, motor brake, motor encoder, motor flange, motor shaft, "
    "*adapter, *anbausatz, *dichtung, *halter, *halterung, *haube, *kabel, *konsole, *kupplung, *leitung, *lüfter, "
    "*platte, *regler, *ritzel, *schraube, *stecker, *umrichter",
    "gearmotor": "gearmotor, gear motor, geared motor, *getriebemotor, motoréducteur, motoriduttore",
    "gearbox": "*gearbox, gear box, *gearhead, gear unit, reducer, gbx, planetary gear, worm gear, harmonic drive, "
    "angle stage, bevel box, *getriebe, *getr, vorstufe, réducteur, riduttore, reductor",
    "motor": "*motor, servoantrieb, moteur, simotics",
}
# These give a role only if they are the whole name: a servo drive is not a motor.
_ROLE_BY_WHOLE_NAME: dict[str, Role] = {"planetary": "gearbox", "alpha": "gearbox"}
_ROLE_BY_WHOLE_NAME |= dict.fromkeys(("servo", "stepper", "mtr", "sew"), "motor")
_NEUTRAL_WORDS = {*_ROLE_BY_WHOLE_NAME, "assembly", "model", "series", "size", "typ", "type", "unit"}


def _build_role_pattern(role: Role) -> str:
    words = (word[1:] if word[0] == "*" else rf"\b{word}" for word in ROLE_WORDS[role].split(", "))
    return rf"(?P<{role}>{'|'.join(words).replace(' ', '[ -]')})(?:e?s|en?)?(?![^\W\d])"


_ROLE = re.compile("|".join(map(_build_role_pattern, ROLE_WORDS)), re.IGNORECASE)
# A clause such as "with brake" or "for NX420EAP" is about another part.
_CLAUSE = re.compile(r"(?i)(?:\bw/|\b(?:with|without|incl|mit|ohne|inkl)\b|\b(?P<purpose>for|für|fuer)\b)[^,;(]*")
_NAME_SEPARATOR = re.compile(r"[,;(+]")
_LETTERS = re.compile(r"[^\W\d_]{3}")
_WORD = re.compile(r"(?<![\w.-])[^\W\d_]{3,}(?!\w)")
_TYPE_CODE = re.compile(r"[A-Za-z0-9][A-Za-z0-9./+-]{6,}")
_INTENDED_MOTOR = re.compile(r"(?i)\bnema[ -]?[0-9]{2}\b|\b(?:for|für|fuer) (?P<maker>\S+) (?P<code>\S*[0-9][^\s,;]*)")
_LETTER_DIGIT_CHANGE = re.compile(r"(?i)(?:[a-wyz]|(?<![0-9])x)(?=[0-9])|[0-9](?=[a-z])(?!x[0-9])")
_MIN_TYPE_CODE_CHANGES = 3
_RATIO = re.compile(
    r"(?i)(?:(?:\bi ?[=:]?|\bratio\b[ :=]*|übersetzung[ :=]*) ?(?:1 ?: ?)?|(?<![\w./:-])1:"
    r"|(?<![\w./:-])(?=[0-9.]+(?::| to )1\b))([0-9]+(?:\.[0-9]+|,[0-9](?![0-9A-Za-z]))?)"
)
_DIAMETER = re.compile(
    r"(?i)(?:(?P<input>bore|bohrung|input|motor ?shaft)|shaft|welle|(?=[ø⌀] ?[0-9]+ ?x))(?: dia\w*\.?)?[ :=dø⌀]*"
    r"(?P<after>[0-9]{1,2}(?:\.[0-9]+)?)(?![0-9]| ?(?:v|k?w|nm)\b)"
    r"|(?<![\w.-])(?P<before>[0-9]{1,2}(?:\.[0-9]+)?) ?mm (?:(?P<trailing_input>input|bore)|shaft|welle)"
)


def _extract_name(text: str) -> str:
    """Return the part of `text` before its first separator or clause."""
    return _NAME_SEPARATOR.split(_CLAUSE.sub(",", text.replace("_", " ")), maxsplit=1)[0]


@functools.lru_cache(maxsize=4096)
def find_role(text: str) -> Role:
    """Return the role that the name in `text` gives its part.

    >>> [find_role(text) for text in ("Worm gearbox, ratio 30", "Motor cable", "Servomotor mit Kabel", "Servo X1")]
    ['gearbox', 'accessory', 'motor', 'motor']
    """
    if not _LETTERS.search(text):  # most item numbers
        return ""
    name = _extract_name(text)
    roles = {match.lastgroup for match in _ROLE.finditer(name)}
    default = _ROLE_BY_WHOLE_NAME.get(" ".join(_WORD.findall(name)).casefold(), "")
    return next((role for role in ROLE_WORDS if role in roles), default)


@functools.lru_cache(maxsize=4096)
def may_be_drive_part(text: str) -> bool:
    """Return whether the last role word outside the clauses of `text` is that of a motor or a gearbox.

    >>> [may_be_drive_part(text) for text in ("Fan motor", "Bought part, gearbox", "Motor fan", "Shim for gearbox")]
    [True, True, False, False]
    """
    if not _LETTERS.search(text):
        return False
    roles = [match.lastgroup for match in _ROLE.finditer(_extract_name(text))]
    roles = roles or [match.lastgroup for match in _ROLE.finditer(_CLAUSE.sub("", text))]
    return bool(roles) and roles[-1] != "accessory"


def has_purpose(text: str) -> bool:
    return any(clause["purpose"] for clause in _CLAUSE.finditer(text))


def find_intended_motor(text: str, maker_words: Collection[str]) -> str:
    """Return a NEMA frame in `text`, or the code that follows "for" and a maker's name."""
    matches = (
        each for each in _INTENDED_MOTOR.finditer(text) if (each["maker"] or "").casefold() in ("", *maker_words)
    )
    return next((match["code"] or match[0] for match in matches), "")


def find_extra_words(before: str, after: str, maker_words: Collection[str]) -> list[str]:
    """Return the words beside a code that are neither a role nor a maker. Any words may precede a role word.

    >>> find_extra_words("Belt motor Parker ", " 400 V", ["parker"]), find_extra_words("Dummy ", " with key", [])
    ([], ['Dummy'])
    """
    before, after = _CLAUSE.sub("", before), _extract_name(after)
    if roles := [*_ROLE.finditer(before)]:
        before, after = before[roles[-1].end() :], after if find_role(after) == "accessory" else ""
    elif find_role(after) not in ("", "accessory"):
        after = ""
    words: list[str] = _WORD.findall(f"{before} {after}")
    return [word for word in words if word.casefold() not in maker_words and word.casefold() not in _NEUTRAL_WORDS]


def find_type_codes(text: str) -> list[str]:
    """Return the words in which letters and digits alternate, as in a maker's code.

    >>> find_type_codes("NP025S-MF1-5 PAL-1100 M8x30x1.5")
    ['NP025S-MF1-5']
    """
    words: list[str] = _TYPE_CODE.findall(text)
    return [word for word in words if len(_LETTER_DIGIT_CHANGE.findall(word)) >= _MIN_TYPE_CODE_CHANGES]


def iter_stated_values(text: str) -> Iterator[tuple[str, float]]:
    """Yield each `ratio`, `input` bore and own `shaft` diameter in mm that `text` states.

    >>> [*iter_stated_values("i=5, Welle D19x40, 14 mm input"), *iter_stated_values("PLE080-010:1")]
    [('ratio', 5.0), ('shaft', 19.0), ('input', 14.0)]
    """
    yield from (("ratio", float(number.replace(",", "."))) for number in _RATIO.findall(text))
    for match in _DIAMETER.finditer(text):
        yield (
            "input" if match["input"] or match["trailing_input"] else "shaft",
            float(match["after"] or match["before"]),
        )
