"""Spellings of units, translated to Pint's names. Pint alone reads `Nm` as a yarn count and `1/min` as rad/min."""

import functools
import itertools
import re
import unicodedata

MAX_UNIT_LENGTH = 60

_SYMBOL_VARIANTS = str.maketrans(
    dict.fromkeys("⋅•・･∙", "·")
    | dict.fromkeys("−–‐‑", "-")
    | dict.fromkeys("″”", '"')
    | dict.fromkeys("′’", "'")
    | dict.fromkeys("[{<〈《【\u3014", "(")
    | dict.fromkeys("]}>〉》】\u3015", ")")
    | dict.fromkeys("º˚", "°")
    | {"✕": "×", "\u2044": "/"}
)
_SUPERSCRIPTS = re.compile("[⁻⁺]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")

# By Pint's name. Forces and lengths are also written as one word, such as `lbfin`.
_FORCES = {
    "N": "n newton newtons \u043d",
    "mN": "mn",
    "cN": "cn",
    "daN": "dan",
    "kN": "kn \u043a\u043d",
    "lbf": "lbf",
    "kip": "kip kips",
    "ozf": "ozf",
    "kgf": "kgf kp \u043a\u0433\u0441",
    "gf": "gf",
    "lb": "lb lbs lbm pound pounds",
    "oz": "oz ounce ounces",
    "kg": "kg kgs kilogram kilograms kilogramm \u043a\u0433 公斤 千克",
    "g": "g gr gram grams gramm \u0433 克",
}
_LENGTHS = {
    "m": "m meter meters metre metres \u043c",
    "cm": "cm \u0441\u043c",
    "mm": "mm \u043c\u043c 毫米",
    "inch": 'in inch inches zoll "',
    "ft": "ft foot feet",
}
_OTHER_UNITS = {
    "t": "t tonne tonnes",
    "slug": "slug",
    "um": "μm um",
    "s": "s sec secs sek second seconds sekunden",
    "ms": "ms msec",
    "min": "min mins minute minutes minuten \u043c\u0438\u043d 分",
    "hour": "h hr hrs hour hours std stunden",
    "day": "d day days tage",
    "workday": "workday workdays arbeitstag arbeitstage werktag werktage",
    "week": "week weeks wk wks woche wochen",
    "month": "month months monat monate",
    "year": "year years jahre",
    "revolution": "rev revs r u tr giri umdr \u043e\u0431 转",
    "rad": "rad",
    "mrad": "mrad",
    "degree": "° deg degree degrees grad",
    "arcmin": "' arcmin arcmins winkelminuten",
    "arcsec": "arcsec winkelsekunden",
    "percent": "% pct percent prozent",
    "W": "w watt",
    "kW": "kw",
    "hp": "hp",
    "metric_horsepower": "ps",
    "V": "v vac vdc volt",
    "A": "a arms",
    "ohm": "ohm ohms ω",
    "mH": "mh",
    "K": "k",
    "Hz": "hz",
    "bar": "bar",
    "psi": "psi",
}
# Whole units, without their spaces.
_FULL_SPELLINGS = {
    "rpm": "rpm upm 1/min /min min^-1 min-1 u/min r/min rev/min tr/min tr/mn 1_min",
    "rps": "rps 1/s s^-1 s-1",
    "kilorpm": "krpm",
    "V/kilorpm": "v/1000rpm vrms/krpm v/1000min^-1 v/(1000/min)",
    "ft/min": "fpm",
    "ft/s": "fps",
    "inch/min": "ipm",
    "inch/s": "ips",
    "m/s": "mps",
    "km/hour": "km/h kph",
    "g*m**2": "gm2 gm^2",
    "g*cm**2": "gm-cm2 gm-cm^2",
    "N*m": "牛米",
    "kgf*m": "mkp",
    "lbf*ft": "ft# ft-#",
    "arcmin": "arc-min arc.min arc·min arcminutes arc-minutes",
    "arcsec": "arc-sec arcseconds",
    "N*m/arcmin": "nm/arc-min n·m/arc-min n-m/arc-min n·m/arcmin",
    "degC": "°c c degc deg.c deg_c degreesc gradc celsius",
    "degF": "°f f degf deg.f deg_f degreesf fahrenheit",
    "dB": "db db(a) dba",
    "workday": "workingday workingdays businessday businessdays workdays",
}


def _index_by_spelling(units: dict[str, str]) -> dict[str, str]:
    return {spelling: unit for unit, spellings in units.items() for spelling in spellings.split()}


def _build_compound_words() -> dict[str, str]:
    words = {}
    pairs = itertools.product(_index_by_spelling(_FORCES).items(), _index_by_spelling(_LENGTHS).items())
    for (force, force_unit), (length, length_unit) in pairs:
        words[force + length] = words[force + length + "s"] = f"{force_unit}*{length_unit}"
        if len(length) <= len("mm"):
            words[force + length + "s"] += "*s"
        if length_unit in ("inch", "ft") and force_unit.startswith(("lb", "oz")):
            words[length + force] = f"{length_unit}*{force_unit}"
    return words


_UNITS_BY_FULL_SPELLING = _index_by_spelling(_FULL_SPELLINGS)
_UNITS_BY_WORD = (
    _build_compound_words() | _index_by_spelling(_FORCES | _LENGTHS | _OTHER_UNITS) | {"rpm": "rpm", "krpm": "kilorpm"}
)
_UNITS_BY_WORD["meganewton"] = "MN"
_MEGANEWTON = re.compile(r"\bMN(?=[\s·*.-]?m\b)")  # In lower case it would be a millinewton.
_PER = re.compile(r"[\s_]+(per|pro)[\s_]+")
_ARC_PREFIX = re.compile(r"arc[\s.-](?=min|sec)")
_FACTOR = re.compile(r"""([^\W\d_]+|[°'"%])\.?(?:\^?(-?[1-4]))?(?:[\s·*.×_-]+|$)""")
_MULTIPLIER = re.compile(
    r"""(?: (?:[×*·]|(?<![^\W\d_])x)\s* | (?<![\w.,=^-]) | (?<=_) )
        (?: 10\s*\^\s*\(?(?P<power>[-+]?\d{1,2})(?:(?<=\(-\d)\))? | 10\s?(?P<lost_power>-\d)
          | 1?e(?P<exponent>[-+]\d{1,2}) | 1e(?P<plain_exponent>\d) ) (?![\d.,])
      | (?:[×*]|(?<![^\W\d_])x)\s* (?P<factor>1[,. ]?000|0[.,]0*1) (?![\d.,])
      | (?:^|(?<=\()|(?<=\sin\s)) (?P<step>0[.,]0*1|10{1,6}) \s+ (?=[^\W\d]|°)""",
    re.VERBOSE | re.IGNORECASE,
)


def normalize_symbols(text: str) -> str:
    """Return `text` with one form of each bracket, dash, dot and exponent.

    >>> normalize_symbols("[×10⁻⁴ kg・m²]")
    '(×10^-4 kg·m^2)'
    """
    marked = _SUPERSCRIPTS.sub(lambda power: "^" + power[0], text.translate(_SYMBOL_VARIANTS))
    return unicodedata.normalize("NFKC", marked).translate(_SYMBOL_VARIANTS).replace("**", "^").strip()


def split_multiplier(text: str) -> tuple[float, str]:
    """Return the first multiplier in the normalized `text`, and `text` without it.

    >>> split_multiplier("J (x10-4 kg m2)"), split_multiplier("0.1 Nm"), split_multiplier("L10 life")
    ((0.0001, 'J (  kg m2)'), (0.1, 'Nm'), (1.0, 'L10 life'))
    """
    if (match := _MULTIPLIER.search(text)) is None:
        return 1.0, text
    if number := match["factor"] or match["step"]:
        multiplier = float(number.replace(",", ".") if number[0] == "0" else "".join(filter(str.isdigit, number)))
    else:
        multiplier = float("1e" + next(filter(None, match.groups())))
    return multiplier, f"{text[: match.start()]} {text[match.end() :]}".strip()


@functools.lru_cache(maxsize=4096)
def translate_unit(unit: str) -> str | None:
    """Return Pint's expression for the normalized `unit`, or None unless each of its words is a known spelling.

    >>> translate_unit("lb-in-sec^2"), translate_unit("Nm per arcmin"), translate_unit("torque")
    ('lb*inch*s**2', 'N*m/arcmin', None)
    """
    if len(unit) > MAX_UNIT_LENGTH or unit.lower() in ("n/a", "n.a."):  # Not newtons per ampere.
        return None
    text = _PER.sub("/", _MEGANEWTON.sub("meganewton·", unit).lower().strip())
    if whole := _UNITS_BY_FULL_SPELLING.get("".join(text.split())):
        return whole
    sides = [_translate_product(side.strip()) for side in _ARC_PREFIX.sub("arc", text).split("/")]
    return "/".join(sides) if all(sides) and len(sides) <= 3 else None


def _translate_product(text: str) -> str:
    factors, position = [], 0
    while position < len(text):
        if not (match := _FACTOR.match(text, position)) or match[1] not in _UNITS_BY_WORD:
            return ""
        factors.append(_UNITS_BY_WORD[match[1]] + (f"**{match[2]}" if match[2] else ""))
        position = match.end()
    return "*".join(factors)
