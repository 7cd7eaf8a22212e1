"""The columns of an axis sheet. Those of the request's fields come from the metadata of the models."""

import functools
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import Any

from gearfit.catalog.errors import InputError, suggest_name
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record, get_field_types
from gearfit.files.tables.cells import parse_cell
from gearfit.files.tables.numbers import Notation
from gearfit.files.tables.schema import Column, ColumnSpec, Schema, build_specs
from gearfit.solver.spec.axis import LOADS, MECHANISMS, Axis, Segment
from gearfit.solver.spec.mechanisms import LinearMechanism
from gearfit.solver.spec.requests import OptimizeMachineRequest, SelectRequest

AXES_SHEETS = ("Axes", "Achsen")
SEGMENTS_SHEETS = ("Segments", "Segmente")
SETTINGS_SHEETS = ("Settings", "Einstellungen")
LOAD_MODELS: dict[str, type[Record]] = {kind: get_field_types(Axis)[kind].kind for kind in LOADS}
LINEAR_MECHANISMS = tuple(kind for kind in MECHANISMS if issubclass(LOAD_MODELS[kind], LinearMechanism))
# The columns of a simple cycle. The first five are required.
TRAPEZOID_FIELDS = (
    *("speed_rpm", "peak_torque_nm", "acceleration_time_s", "torque_nm", "run_time_s"),
    *("braking_torque_nm", "deceleration_time_s", "holding_torque_nm", "pause_s"),
)
GROUP_COLUMNS = {"group": "gearbox", "ratio_group": "ratio", "motor_group": "motor"}
# Columns that are about a row, but not part of its request.
ROW_ATTRIBUTES = ("id", "order_code", "pin", *GROUP_COLUMNS)
REQUEST_FIELDS = ("objectives", "ranking", "limit", "approved_only", "accept_unrated", "price_list", "catalog_version")


def parse_choice(cell: Any, column: Column, notation: Notation) -> str:
    """Return the canonical value of `cell`. Raises InputError unless it is among the column's choices."""
    text, choices = str(parse_cell(cell, column, notation)), dict.fromkeys(column.spec.choices.values())
    if text not in choices:
        name, suggestion = column.spec.path, suggest_name(text, choices)
        raise InputError("", Message("unknown_choice", t"{text:quoted} is not a known {name}; {suggestion}"))
    return text


def _index_synonyms(**synonyms: str) -> dict[str, str]:
    return {text: value for value, texts in synonyms.items() for text in (value, *texts.split("|")) if text}


_LOAD_KINDS = {kind: kind for kind in LOADS} | _index_synonyms(
    rack_and_pinion="rack|rack & pinion|Zahnstange",
    ball_screw="screw|Spindel|Kugelgewindetrieb",
    belt="toothed belt|timing belt|conveyor|Riemen|Zahnriemen",
    rotary_table="table|Drehtisch|Rundtisch",
    swinging_arm="arm|Schwenkarm",
    slider_crank="crank|Kurbel|Schubkurbel",
    steady="Dauerbetrieb",
    cycle="Zyklus",
)
_ORIENTATIONS = _index_synonyms(
    horizontal="h|level|waagerecht|waagrecht",
    vertical="v|lifting|up and down|up/down|vertikal|senkrecht",
    inclined="incline|geneigt|schräg",
)
_CHOICES = {
    "repeats": _index_synonyms(one_way="eine Richtung", there_and_back="reversing|hin und zurück"),
    "requirements.layout": _index_synonyms(inline="coaxial|koaxial", right_angle="Winkel|Winkelgetriebe"),
    "requirements.output_style": _index_synonyms(shaft="Welle", flange="Flansch"),
    "output_stage.kind": _index_synonyms(belt="Riemen|Zahnriemen", gear="Zahnrad"),
}
# Columns that only a sheet has, and further headings for fields of the models. An earlier spec wins a shared heading.
_SHEET_SPECS = (
    ColumnSpec("load", str, "load type|mechanism|Lastart|Mechanik", choices=_LOAD_KINDS, parse=parse_choice),
    ColumnSpec(
        "orientation",
        str,
        weak_aliases="direction|axis orientation|Ausrichtung|Richtung|Lage|Achslage|Bewegungsrichtung",
        ambiguous_aliases="Einbaulage",
        choices=_ORIENTATIONS,
        parse=parse_choice,
    ),
    ColumnSpec("ratio", aliases="i|gear ratio|Übersetzung|Untersetzung"),
    ColumnSpec(
        "service_factor",
        aliases="application factor|Betriebsfaktor|Anwendungsfaktor",
        hints="SF|Sicherheit|Sicherheitsfaktor",
    ),
    ColumnSpec("choose_motor", str, "choose the motor|Motor wählen|Motorauswahl"),
    ColumnSpec("id", str),
    ColumnSpec(
        "order_code",
        str,
        "installed|installed order code|installed code|gearbox|Bestellcode|Bestellbezeichnung|Getriebe",
    ),
    ColumnSpec("pin", str, "pinned code|pinned|festgelegt"),
    ColumnSpec("group", str, "same gearbox|Gruppe"),
    ColumnSpec("ratio_group", str, "same ratio"),
    ColumnSpec("motor_group", str, "same motor|Motorgruppe"),
    ColumnSpec("shaft_load.radial_force_n", hints="Fr"),
    ColumnSpec(
        "shaft_load.axial_force_n", ambiguous_aliases="axial force|axial force N|axial load|Axialkraft", hints="Fa"
    ),
    ColumnSpec("request", SelectRequest),
)
# Numeric columns that are no input to sizing. They are still a question, but the first answer keeps them.
UNRELATED_COLUMNS = Schema(
    ColumnSpec("cable_length_mm", aliases="Kabellänge"), ColumnSpec("price", aliases="cost|Preis|Kosten")
)
_SHEET_LOAD_SPECS = (
    ColumnSpec("speed_rpm", ambiguous_aliases="RPM", weak_aliases="n2"),
    ColumnSpec("torque_nm", weak_aliases="T2|M2"),
    ColumnSpec(
        "peak_torque_nm", aliases="acceleration torque|max torque|Spitzenmoment|Spitzendrehmoment|Beschleunigungsmoment"
    ),
    ColumnSpec("acceleration_time_s", hints="ramp time|Hochlaufzeit|Rampenzeit"),
    ColumnSpec("angle_deg", hints="index angle|Schaltwinkel"),
    ColumnSpec("run_time_s", aliases="Laufzeit|Konstantfahrzeit"),
    ColumnSpec("braking_torque_nm", aliases="deceleration torque|Bremsmoment", hints="brake torque"),
    ColumnSpec("holding_torque_nm", aliases="Haltemoment"),
    ColumnSpec("friction_coefficient", weak_aliases="friction|Reibung"),
    ColumnSpec("friction_torque_nm", weak_aliases="friction|Reibung"),
    ColumnSpec("cycle_time_s", weak_aliases="cycle time|Zykluszeit|Taktzeit"),
    ColumnSpec("efficiency", weak_aliases="Wirkungsgrad"),
    ColumnSpec("payload_kg", weak_aliases="workpiece|Werkstück"),
    ColumnSpec("mass_kg", weak_aliases="load|Last|weight|Gewicht"),
    ColumnSpec("repeats", str, weak_aliases="Betriebsart"),
    ColumnSpec("time_s", weak_aliases="Zeit"),
    ColumnSpec("lead_mm", hints="pitch|screw pitch"),
    ColumnSpec("incline_deg", weak_aliases="Steigung"),
    ColumnSpec("power_kw", weak_aliases="power|Leistung|HP|output HP"),
    # The pulley's or the pinion's, by the row's kind of load.
    ColumnSpec("drive_diameter_mm", aliases="pulley/pinion diameter|pulley/pinion dia", plausible=(8, 3_000)),
)


def _merge_specs(specs: Iterable[ColumnSpec]) -> Iterable[ColumnSpec]:
    """Join the headings of specs with the same path."""
    merged: dict[str, ColumnSpec] = {}
    for spec in specs:
        first = merged.get(spec.path, spec)
        merged[spec.path] = replace(
            first,
            aliases=f"{first.aliases}|{spec.aliases}",
            ambiguous_aliases=f"{first.ambiguous_aliases}|{spec.ambiguous_aliases}",
            plausible=first.plausible or spec.plausible,
            choices=_CHOICES.get(spec.path, first.choices),
        )
    return merged.values()


def _iter_load_specs() -> Iterator[ColumnSpec]:
    """Yield the fields of all loads and of their move by name alone. The row's kind of load gives their paths."""
    yield from _SHEET_LOAD_SPECS
    for kind in (kind for kind in LOADS if kind != "cycle"):
        for spec in build_specs(LOAD_MODELS[kind]):
            if "." not in (name := spec.path.removeprefix("move.")):
                yield replace(spec, path=name)


@functools.cache
def get_load_fields() -> frozenset[str]:
    return frozenset(spec.path for spec in _iter_load_specs())


def _iter_axis_specs() -> Iterator[ColumnSpec]:
    for spec in build_specs(Axis):
        group, _, name = spec.path.partition(".")
        if group in LOADS:
            yield replace(spec, aliases="", ambiguous_aliases="")
        elif name and group in ("requirements", "shaft_load", "service"):
            yield replace(spec, aliases=f"{spec.aliases}|{name}|{spec.short_name.partition('.')[2]}")
        elif spec.path == "motor.brake_torque_nm":
            yield replace(spec, hints="brake torque")
        else:
            yield spec


@functools.cache
def get_axis_schema(*extra_specs: ColumnSpec) -> Schema:
    request_specs = (spec for spec in build_specs(SelectRequest) if spec.path in ("axis", *REQUEST_FIELDS))
    return Schema(
        *_merge_specs((*extra_specs, *_SHEET_SPECS, *_iter_load_specs(), *_iter_axis_specs(), *request_specs))
    )


@functools.cache
def get_segment_schema() -> Schema:
    specs = (replace(spec, required=Segment.model_fields[spec.path].is_required()) for spec in build_specs(Segment))
    return Schema(ColumnSpec("name", str, "axis|axis name|Achse", required=True), *specs)


@functools.cache
def get_machine_schema() -> Schema:
    """Return the fields of a machine that a row of the sheet Settings can state."""
    specs = build_specs(OptimizeMachineRequest)
    return Schema(
        *(spec for spec in specs if "." not in spec.path and spec.path not in ("axes", "pins", "groups", "price_list"))
    )


SETTINGS_SCHEMA = Schema(
    ColumnSpec("setting", str, "Einstellung", required=True), ColumnSpec("value", aliases="Wert", required=True)
)
