"""Lint checks for catalog data that is valid but probably wrong."""

import itertools
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from gearfit.catalog.messages import Message
from gearfit.catalog.model import Catalog
from gearfit.catalog.motor_lint import MOTOR_RANGES_PER_NM, check_field_order, check_ranges_per_nm, lint_motors
from gearfit.catalog.motor_schema import ORDERED_FIELD_PAIRS
from gearfit.catalog.order_codes import make_code_key
from gearfit.catalog.schema import Gearbox, InputStyle

# In each pair, the first field must not exceed the second.
_ORDERED_FIELD_PAIRS = (
    ("nominal_torque_nm", "peak_torque_nm"),
    ("nominal_torque_nm", "emergency_torque_nm"),
    ("peak_torque_nm", "emergency_torque_nm"),
    ("long_life_radial_force_n", "radial_force_n"),
    ("long_life_axial_force_n", "axial_force_n"),
    ("life_radial_force_n", "radial_force_n"),
    ("life_axial_force_n", "axial_force_n"),
    ("life_tilting_moment_nm", "tilting_moment_nm"),
    ("nominal_output_speed_rpm", "intermittent_output_speed_rpm"),
    ("nominal_input_speed_rpm", "half_load_input_speed_rpm"),
    ("nominal_input_speed_rpm", "max_input_speed_rpm"),
    ("min_temperature_c", "max_temperature_c"),
)
# Wide enough for miniature and for cycloidal gears, and narrow enough to catch grams, inches, degrees or kg m².
_PLAUSIBLE_RANGES = {
    "ratio": (1, 30_000),  # larger values are probably spreadsheet date serials
    "backlash_arcmin": (0.0, 180),
    "efficiency_percent": (30, 100),
    "max_input_speed_rpm": (300, 60_000),
    "nominal_input_speed_rpm": (200, 60_000),
    "rated_speed_rpm": (100, 60_000),
    "length_mm": (8, 2_000),
    "frame_size_mm": (8, 1_500),
    "shaft_diameter_mm": (2, 200),
    "pilot_diameter_mm": (8, 800),
    "bolt_circle_mm": (10, 900),
}
# Plausible values per Nm of nominal torque.
_PLAUSIBLE_RANGES_PER_NM = {
    "mass_kg": (0.002, 1.5),
    "stiffness_nm_per_arcmin": (0.004, 5),
    "inertia_kgcm2": (1e-5, 2),
    "peak_torque_nm": (0, 8),
    "radial_force_n": (0, 2_000),
    "axial_force_n": (0, 2_000),
}
_MAXIMIZED_FIELDS = (
    *("nominal_torque_nm", "peak_torque_nm", "emergency_torque_nm", "max_input_speed_rpm", "nominal_input_speed_rpm"),
    *("radial_force_n", "axial_force_n", "stiffness_nm_per_arcmin", "efficiency_percent", "max_motor_mass_kg"),
)
_MINIMIZED_FIELDS = ("mass_kg", "length_mm", "backlash_arcmin", "inertia_kgcm2", "noise_db", "frame_size_mm")
_INCREASING_FIELDS = (
    *("nominal_torque_nm", "peak_torque_nm", "emergency_torque_nm", "radial_force_n", "axial_force_n"),
    *("tilting_moment_nm", "stiffness_nm_per_arcmin", "mass_kg"),
)
_IDENTITY_FIELDS = {"code", "hub_code", "size", "size_name", "series", "override_sources"}
_MAX_COMPARED_GEARBOXES = 300


class Finding(NamedTuple):
    kind: str
    subject: str
    message: Message


def lint_catalog(catalog: Catalog) -> list[Finding]:
    """Return the findings for `catalog`, sorted by kind, except those that a series' `oddities` suppress."""
    gearbox_findings = [*_find_unselectable_gearboxes(catalog), *_check_size_progression(catalog)]
    for gearbox in catalog.gearboxes:
        gearbox_findings += _check_gearbox_values(gearbox)
    by_code = {gearbox.code: gearbox for gearbox in catalog.gearboxes}
    findings = [*_find_duplicates(catalog), *_check_kits(catalog)]
    findings += (found for found in gearbox_findings if not _is_exempt(catalog, by_code[found.subject], found))
    for motor in catalog.motors.listed:
        findings += _check_plausible_ranges(motor.designation, vars(motor))
    findings += map(Finding._make, lint_motors(catalog.motors))
    for kit in catalog.kits:
        findings += _check_plausible_ranges(kit.code, vars(kit))
    return sorted(findings, key=lambda finding: finding.kind)


def find_impossible_ratings(values: Mapping[str, Any], *, is_motor: bool) -> Iterator[tuple[str, Message]]:
    """Yield the field and reason for each rating in `values` that is too high to be correct."""
    for name, upper in ORDERED_FIELD_PAIRS if is_motor else _ORDERED_FIELD_PAIRS:
        if (value := values.get(name, -math.inf)) > (upper_value := values.get(upper, math.inf)):
            yield name, Message("values_out_of_order", t"{value:g} is above {upper} {upper_value:g}")
    for name, (_, max_rpm) in _PLAUSIBLE_RANGES.items():
        if name.endswith("_rpm") and (value := values.get(name, 0)) > max_rpm:
            yield name, Message("implausible_value", t"{value:g} is above {max_rpm:g} rpm")
    ranges = MOTOR_RANGES_PER_NM if is_motor else _PLAUSIBLE_RANGES_PER_NM
    torque_fields = ("standstill_torque_nm", "rated_torque_nm", "nominal_torque_nm")
    if torque_field := next(filter(values.get, torque_fields), None):
        torque_nm, mass_kg = values[torque_field], values.get("mass_kg", 0)
        if 0 < mass_kg < ranges["mass_kg"][0] * torque_nm:
            yield torque_field, Message("implausible_for_mass", t"{torque_nm:g} Nm is too much for {mass_kg:g} kg")
        for name, (_, maximum) in ranges.items():
            if name.endswith(("_nm", "_n")) and (value := values.get(name, 0)) > maximum * torque_nm:
                text = t"{value:g} is too much beside {torque_field} {torque_nm:g}"
                yield name, Message("implausible_for_torque", text)


def _is_exempt(catalog: Catalog, gearbox: Gearbox, finding: Finding) -> bool:
    subjects = (finding.kind, finding.message.parameters.get("name"))
    return any(
        exception.finding in subjects and gearbox.size in (exception.size or (gearbox.size,))
        for exception in catalog.series[gearbox.series].oddities
    )


def _check_size_progression(catalog: Catalog) -> Iterator[Finding]:
    """Compare sizes whose names differ only in one number. Each size and field is reported once."""
    size_groups: dict[tuple[object, ...], list[tuple[int, Gearbox]]] = defaultdict(list)
    for gearbox in catalog.gearboxes:
        if size := re.fullmatch(r"(\D*)([0-9]+)(\D*)", gearbox.size):
            variant_key = (
                gearbox.ratio,
                gearbox.stages,
                gearbox.backlash_class,
                gearbox.output_shaft,
                gearbox.input_style,
            )
            size_groups[gearbox.series, size[1], size[3], *variant_key].append((int(size[2]), gearbox))
    found: dict[tuple[str, str, str], Finding] = {}
    for size_group in size_groups.values():
        for (number, smaller), (next_number, larger) in itertools.pairwise(
            sorted(size_group, key=lambda pair: pair[0])
        ):
            for name in _INCREASING_FIELDS if next_number > number else ():
                smaller_value, value = getattr(smaller, name), getattr(larger, name)
                if smaller_value and value and value < smaller_value:
                    text = t"{name} {value:g} is below the {smaller_value:g} of the smaller {smaller.code}; check both"
                    finding = Finding("falls with size", larger.code, Message("decreases_with_size", text))
                    found.setdefault((larger.series, larger.size, name), finding)
    yield from found.values()


def _find_duplicates(catalog: Catalog) -> Iterator[Finding]:
    names = (
        [g.code for g in catalog.gearboxes],
        [k.code for k in catalog.kits],
        [m.designation for m in catalog.motors.listed],
    )
    for codes in names:
        first: dict[str, str] = {}
        for code in codes:
            if (other := first.setdefault(make_code_key(code.partition(" (no. ")[0]), code)) != code:
                text = t"is parsed as the same code as {other}; remove or rename one"
                yield Finding("duplicate", code, Message("equivalent_codes", text))


def _check_gearbox_values(gearbox: Gearbox) -> Iterator[Finding]:
    values = vars(gearbox)
    for message in check_field_order(values, _ORDERED_FIELD_PAIRS):
        yield Finding("peak below nominal", gearbox.code, message)
    yield from _check_plausible_ranges(gearbox.code, values)
    for message in check_ranges_per_nm(values, _PLAUSIBLE_RANGES_PER_NM, gearbox.nominal_torque_nm):
        yield Finding("unit slip", gearbox.code, message)


def _check_plausible_ranges(subject: str, values: dict[str, float | None]) -> Iterator[Finding]:
    for name, (minimum, maximum) in _PLAUSIBLE_RANGES.items():
        if (value := values.get(name)) is not None and not minimum <= value <= maximum:
            text = t"{name} {value:g} is outside {minimum:g} to {maximum:g}; check its unit"
            yield Finding("unit slip", subject, Message("implausible_value", text))


def _check_kits(catalog: Catalog) -> Iterator[Finding]:
    frames = {(gearbox.series, gearbox.size) for gearbox in catalog.gearboxes}
    for kit in catalog.kits:
        if catalog.series[kit.series].mounting != "kits":
            message = Message("series_without_kits", t"{kit.series} takes no kits; give the series `mounting: kits`")
        elif (kit.series, kit.size) not in frames:
            message = Message("unknown_kit_size", t"{kit.series} has no size {kit.size}; correct the kit's size")
        elif not kit.shaft_diameter_mm < kit.pilot_diameter_mm < kit.bolt_circle_mm:
            text = t"shaft diameter, pilot diameter and bolt circle must increase in that order; correct them"
            message = Message("values_out_of_order", text)
        elif (kit.min_shaft_length_mm or 0) > (kit.max_shaft_length_mm or math.inf):
            message = Message("values_out_of_order", t"min_shaft_length_mm is above max_shaft_length_mm; swap them")
        else:
            continue
        yield Finding("kit fits nothing", kit.code, message)


def _find_unselectable_gearboxes(catalog: Catalog) -> Iterator[Finding]:
    frames_with_kits = {(kit.series, kit.size) for kit in catalog.kits}
    groups: dict[tuple[object, ...], list[Gearbox]] = defaultdict(list)
    ranked = {*_MAXIMIZED_FIELDS, *_MINIMIZED_FIELDS, *_IDENTITY_FIELDS}
    for gearbox in catalog.gearboxes:
        needs_kit = catalog.series[gearbox.series].mounting == "kits" and gearbox.input_style is InputStyle.MOTOR_FLANGE
        if needs_kit and (gearbox.series, gearbox.size) not in frames_with_kits:
            text = t"no kit is listed for size {gearbox.size}, so no motor fits; import its kits"
            yield Finding("never chosen", gearbox.code, Message("size_without_kits", text))
        rest = (value for name, value in gearbox if name not in ranked)
        groups[gearbox.series, gearbox.size if needs_kit else "", *rest].append(gearbox)
    for group in groups.values():
        vectors = {gearbox.code: _build_dominance_vector(gearbox) for gearbox in group[:_MAX_COMPARED_GEARBOXES]}
        dominating_code: dict[str, str] = {}
        for (code, vector), (other, other_vector) in itertools.permutations(vectors.items(), 2):
            if vector != other_vector and all(left <= right for left, right in zip(vector, other_vector, strict=True)):
                dominating_code.setdefault(code, other)
        for code, other in dominating_code.items():
            text = t"{other} is as good or better in every value, so only a lower price could select this one"
            yield Finding("never chosen", code, Message("dominated_variant", text))


def _build_dominance_vector(gearbox: Gearbox) -> list[float]:
    signed = [(name, 1) for name in _MAXIMIZED_FIELDS] + [(name, -1) for name in _MINIMIZED_FIELDS]
    return [-float("inf") if (value := getattr(gearbox, name)) is None else sign * value for name, sign in signed]
