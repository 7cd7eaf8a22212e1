"""The columns of a list of gearboxes, adapter kits or motors, with their English and German headings."""

import itertools
import re
from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from typing import Any, override

from gearfit.catalog.motor_schema import ListedMotor
from gearfit.catalog.records import Record
from gearfit.catalog.schema import Kit, ListedGearbox
from gearfit.files.tables.cells import parse_cell
from gearfit.files.tables.grid import format_cell
from gearfit.files.tables.headings import normalize_key, split_bracketed_unit
from gearfit.files.tables.numbers import Notation
from gearfit.files.tables.schema import Column, ColumnSpec, Schema, build_specs

GEARBOXES, KITS, MOTORS = "gearboxes", "kits", "motors"
MODELS: dict[str, type[Record]] = {GEARBOXES: ListedGearbox, KITS: Kit, MOTORS: ListedMotor}
CODE_PATHS = {GEARBOXES: "code", KITS: "code", MOTORS: "designation"}
# A row needs one field of each group.
REQUIRED_GROUPS = {
    GEARBOXES: (("code",), ("maker",), ("ratio",), ("nominal_torque_nm", "peak_torque_nm")),
    KITS: (("code",), ("series",), ("size",), ("pilot_diameter_mm",), ("bolt_circle_mm",), ("shaft_diameter_mm",)),
    MOTORS: (("designation",),),
}
# No field holds these conditions of a rating, so such a column is a question even if it has no number.
CONDITION_HEADINGS = frozenset(
    map(normalize_key, ("duty", "duty type", "operation", "operating mode", "cooling", "Betriebsart", "Kühlung"))
)

_CODE = "model|order code|part number|designation|Bestellcode|Bezeichnung"
_CYCLES = ("cycles per hour", "cycles/h", "cycles/hour", "cycles 1/h", "Zyklen pro Stunde", "Zyklen/h")
_SHARED_ALIASES = {
    "code": _CODE,
    "maker": "manufacturer|vendor|Hersteller",
    "mass_kg": "weight|m kg|Masse|Gewicht",
    "series": "Baureihe",
    "size": "Baugröße",
    "length_mm": "Länge",
    "pilot_diameter_mm": "pilot|pilot d|Zentrierung",
    "bolt_circle_mm": "Lochkreis",
    "shaft_diameter_mm": "shaft d|bore|Wellendurchmesser",
}
# A lone "input speed" is the maximum, which is the safe reading. A lone "torque" has no safe reading.
_ALIASES = {
    GEARBOXES: {
        "ratio": "gear ratio|reduction ratio|reduction|Übersetzung|Untersetzung",
        "stages": "Stufen",
        "nominal_torque_nm": "rated torque|nominal output torque|rated output torque|continuous torque|Nennmoment"
        "|Nenndrehmoment|Dauerdrehmoment|Nennabtriebsdrehmoment",
        "peak_torque_nm": "max torque|maximum torque|max output torque|peak output torque|acceleration torque"
        "|max acceleration torque|maximum acceleration torque|repeated peak torque|limit for repeated peak torque"
        "|Spitzenmoment|Beschleunigungsmoment|max Beschleunigungsmoment|max Drehmoment|max Abtriebsdrehmoment",
        "emergency_torque_nm": "emergency stop torque|emergency stop output torque|limit for momentary peak torque"
        "|Not-Aus-Moment|Not-Aus-Drehmoment|Not-Halt-Moment",
        "max_input_speed_rpm": "input speed|max speed|maximum input speed|max Eintriebsdrehzahl|max Antriebsdrehzahl"
        "|maximale Antriebsdrehzahl",
        "nominal_input_speed_rpm": "nominal speed|rated speed|rated input speed|permitted average input speed"
        "|Nenndrehzahl|Nennantriebsdrehzahl|zul mittlere Antriebsdrehzahl|zulässige mittlere Antriebsdrehzahl",
        "backlash_arcmin": "max backlash|Verdrehspiel|max Verdrehspiel",
        "stiffness_nm_per_arcmin": "torsional stiffness|torsional rigidity|Verdrehsteifigkeit",
        "inertia_kgcm2": "input inertia|inertia at input|moment of inertia|Trägheitsmoment|Massenträgheitsmoment",
        "efficiency_percent": "efficiency full load|efficiency at full load|full load efficiency|Wirkungsgrad",
        "radial_force_n": "radial load|max radial force|max radial load|maximum radial force|maximum radial load"
        "|max lateral force|Radialkraft|max Radialkraft|Querkraft|max Querkraft",
        "axial_force_n": "axial load|max axial force|max axial load|maximum axial force|maximum axial load|Axialkraft"
        "|max Axialkraft",
        "tilting_moment_nm": "max tilting moment|Kippmoment|max Kippmoment",
        "max_motor_mass_kg": "max motor weight|max Motorgewicht",
        "rated_life_h": "life|service life|lifetime|Lebensdauer",
        "life_reference_speed_rpm": "reference speed|life reference input speed|Bezugsdrehzahl",
        "no_load_torque_nm": "no load running torque|Leerlaufdrehmoment",
        "motor_bores_mm": "bores",
        "peak_cycles_per_hour": "|".join(map(" ".join, itertools.product(("", "max", "maximum"), _CYCLES))),
    },
    KITS: {
        "code": "kit|adapter",
        "thread_mm": "Gewinde",
        "min_shaft_length_mm": "shaft length from|shaft length min|Wellenlänge von|Wellenlänge min|min Wellenlänge",
        "max_shaft_length_mm": "shaft length to|shaft length max|Wellenlänge bis|Wellenlänge max|max Wellenlänge",
    },
    MOTORS: {
        "designation": f"name|motor|code|{_CODE}",
        "shaft_length_mm": "shaft length from flange|Wellenlänge",
        "hole_diameter_mm": "hole d",
        "hole_count": "holes",
        "standstill_torque_nm": "stall torque|continuous stall torque|Stillstandsdrehmoment",
        "rated_torque_nm": "nominal torque|Nennmoment|Nenndrehmoment",
        "peak_torque_nm": "max torque|maximum torque|Spitzenmoment|Maximalmoment",
        "rated_speed_rpm": "nominal speed|Nenndrehzahl",
        "max_speed_rpm": "maximum speed|Maximaldrehzahl",
        "inertia_kgcm2": "moment of inertia|Trägheitsmoment|Rotorträgheitsmoment",
        "rated_power_kw": "rated output|Nennleistung",
        "supply_v": "line voltage|mains voltage",
        "thermal_time_constant_s": "thermal tau|thermische Zeitkonstante",
        "standstill_current_a": "stall_current_a",
        "rated_current_a": "nominal current",
        "peak_current_a": "max current|maximum current|Maximalstrom",
    },
}
# A datasheet's symbol is a heading alone, or beside a name of the same field or of its quantity.
_SYMBOLS = {
    GEARBOXES: {
        **{"ratio": "i", "nominal_torque_nm": "T2N", "peak_torque_nm": "T2max|T2B", "emergency_torque_nm": "T2Not"},
        **{"max_input_speed_rpm": "n1max", "nominal_input_speed_rpm": "n1N", "backlash_arcmin": "jt"},
        **{"stiffness_nm_per_arcmin": "Ct21", "inertia_kgcm2": "J|J1", "tilting_moment_nm": "M2KMax"},
        **{"radial_force_n": "F2RMax|F2QMax", "axial_force_n": "F2AMax"},
    },
    MOTORS: {
        **{"standstill_torque_nm": "M0", "rated_torque_nm": "Mn", "peak_torque_nm": "Mmax", "inertia_kgcm2": "J"},
        **{"rated_speed_rpm": "nn", "max_speed_rpm": "nmax", "rated_power_kw": "Pn"},
    },
}
_QUANTITY_NAMES = {"N*m": "torque|output torque|Drehmoment|Moment", "rpm": "speed|input speed|Drehzahl"}
_WEAK_ALIASES = {"shaft_diameter_mm": "shaft", "hole_diameter_mm": "hole"}
# Headings whose field depends on the rest of the table.
CODE_CANDIDATES = Schema(
    ColumnSpec("type", str, "Typ|ID|item|article|article no|part no|product|SKU|Artikel|Artikelnummer")
)
CONTINUOUS_TORQUE = Schema(
    ColumnSpec("continuous_torque_nm", aliases="cont torque|max continuous torque|Dauermoment|Dauerdrehmoment")
)
# Only suggested: makers also state these per phase or as peak values, and a voltage may be that of the DC bus.
_HINTS = {
    "voltage_constant_v_per_krpm": "Ke V/krpm|Ke V per krpm",
    "resistance_ohm": "R ohm|R Ω",
    "inductance_mh": "L mH",
    "supply_v": "voltage|voltage V|rated voltage|rated voltage V",
}
# Wide enough for real parts, and narrow enough to catch metres, inches, degrees and kg m².
_PLAUSIBLE_RANGES = {
    **dict.fromkeys(("pilot_diameter_mm", "bolt_circle_mm", "frame_size_mm"), (8, 1_500)),
    **dict.fromkeys(("max_input_speed_rpm", "nominal_input_speed_rpm"), (50, 100_000)),
    **dict.fromkeys(("min_shaft_length_mm", "max_shaft_length_mm"), (5, 500)),
    **{"shaft_diameter_mm": (2, 300), "length_mm": (5, 30_000), "inertia_kgcm2": (0.002, 1e6)},
    **{"backlash_arcmin": (0.2, 300), "rated_life_h": (100, 1e9)},
}
# The plausible range of the first value divided by the second.
PLAUSIBLE_QUOTIENTS = {
    ("mass_kg", "nominal_torque_nm"): (0.001, 2),
    ("mass_kg", "rated_torque_nm"): (0.1, 40),
    ("inertia_kgcm2", "nominal_torque_nm"): (1e-5, 2),
    ("inertia_kgcm2", "rated_torque_nm"): (0.01, 100),
    ("inertia_kgcm2", "mass_kg"): (0.002, 200),
    ("stiffness_nm_per_arcmin", "nominal_torque_nm"): (0.003, 6),
    ("peak_torque_nm", "nominal_torque_nm"): (0.5, 8),
    ("peak_torque_nm", "rated_torque_nm"): (0.5, 15),
}
# The catalog format has these fields in a second unit; a heading's unit is converted instead.
_SECOND_UNIT_SUFFIXES = ("_kgmm2", "_knm_per_rad")
_PLACEHOLDERS = frozenset(("inf", "nan", "tbd", "t.b.d.", "tba", "on request", "auf anfrage", "?"))

_WORD = re.compile(r"[^\W_]+")
_COUNT_PREFIX = re.compile(r"^[0-9]{1,2} ?(?:[x×] ?|- ?(?=[MØø⌀]))")
_THREAD = re.compile(
    r"M ?(?P<metric>[0-9]{1,2}(?:[.,]5)?)(?: ?[x×] ?[0-9.,]+)*"
    r"|(?:(?P<numerator>[1357])/(?P<denominator>2|4|8|16)\"?-[12][0-9]|#?(?P<gauge>4|6|8|10|12)-(?:24|28|32|36|40|48))"
    r" ?(?:UN[CF]?)?(?:[ -]?[123]B)?"
)
_MM_PER_INCH = 25.4


def _parse_hole(cell: Any, column: Column, notation: Notation) -> Any:
    """Parse a diameter in mm, or a thread's name such as M5x12, #10-32 or 1/4-20, after any count such as `4x`."""
    text = _COUNT_PREFIX.sub("", cell.strip()) if type(cell) is str else cell
    if not (thread := type(text) is str and _THREAD.fullmatch(text)):
        return parse_cell(text, column, notation)
    if thread["metric"]:
        return float(thread["metric"].replace(",", "."))
    # ASME B1.1: the major diameter of gauge N is 0.060 + 0.013 N inches.
    gauge = thread["gauge"]
    inches = 0.060 + 0.013 * int(gauge) if gauge else int(thread["numerator"]) / int(thread["denominator"])
    return round(inches * _MM_PER_INCH, 4)


def _parse_stock(cell: Any, column: Column, notation: Notation) -> Any:
    """Parse yes, no or a count."""
    text = format_cell(cell)
    return bool(text.strip("0")) if text.isdecimal() else parse_cell(cell, column, notation)


_PARSERS = {"thread_mm": _parse_hole, "hole_diameter_mm": _parse_hole, "stock": _parse_stock}


class _ListSchema(Schema):
    @override
    def suggest(self, heading: str, samples: Sequence[str] = (), excluded_paths: Collection[str] = ()) -> str | None:
        """Suggest a field for a hint or a typing error only. Another word, such as S5, means another rating."""
        if (path := super().suggest(heading, samples, excluded_paths)) is None or self.find_label(heading):
            return path
        known_words = _WORD.findall(f"{path} {self.specs[path].aliases}".casefold())
        unknown_words = set(_WORD.findall(split_bracketed_unit(heading)[0].casefold())).difference(known_words)
        initials = {word[0] for word in known_words}
        return path if unknown_words and all(len(word) > 3 and word[0] in initials for word in unknown_words) else None


def _extend_spec(spec: ColumnSpec, aliases: Mapping[str, str], symbols: Mapping[str, str]) -> ColumnSpec:
    path = spec.path
    names = "|".join((spec.short_name, spec.aliases, spec.ambiguous_aliases, _SHARED_ALIASES.get(path, "")))
    names = f"{names}|{aliases.get(path, '')}"
    own_symbols = symbols[path].split("|") if path in symbols else []
    pairs = itertools.product(f"{names}|{_QUANTITY_NAMES.get(spec.unit or '', '')}".split("|"), own_symbols)
    return replace(
        spec,
        aliases="|".join((names, *(f"{name} {symbol}|{symbol} {name}" for name, symbol in pairs))),
        ambiguous_aliases="",
        weak_aliases=_WEAK_ALIASES.get(path, ""),
        hints=_HINTS.get(path, ""),
        plausible=spec.plausible or _PLAUSIBLE_RANGES.get(path),
        parse=_PARSERS.get(path),
    )


def _build_schema(kind: str) -> Schema:
    specs = [ColumnSpec("maker", str), ColumnSpec("series", str)] if kind == GEARBOXES else []
    specs += build_specs(MODELS[kind])
    flat_specs = (spec for spec in specs if "[]" not in spec.path and not spec.path.endswith(_SECOND_UNIT_SUFFIXES))
    extended = (_extend_spec(spec, _ALIASES[kind], _SYMBOLS.get(kind, {})) for spec in flat_specs)
    return _ListSchema(*extended, placeholders=_PLACEHOLDERS)


SCHEMAS = {kind: _build_schema(kind) for kind in MODELS}
