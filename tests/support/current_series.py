"""An independent transcription of a sample of ten series, and their rating methods in plain arithmetic."""

# ruff: noqa: E501 - a gearbox a line

import math
from types import SimpleNamespace

from tests.support.oracle import (
    build_load,
    compare,
    compare_range,
    compare_thermal_speed,
    compute_window_maxima,
    confirm_if,
)

_ = None
_COLUMNS = "ratio nominal peak em thermal speed idle backlash stiffness radial axial moment efficiency mass hubs"
# `hubs` maps a bore to its inertia. A bore without one is the next size's, up to which a shaft is confirm.
_ROWS = {
    "PLE040-003": (3, 3.5, 11, 22, 5000, 18000, 0.05, 15, 0.7, 200, 240, 6, 98, 0.4, {9: 0.033, 14: _}),
    "PLE160-064": (64, 380, 720, 900, 3000, 6500, 1.8, 9, 61, 5000, 11000, 474, 97, 23.5, {35: 10.087}),
    "PLFE055-004": (4, 12.5, 24, 30, 5000, 18000, 0.25, 15, 1.7, 1150, 1000, 25, 98, 0.7, {9: 0.07, 14: _}),
    "PLFE110-100": (100, 80, 152, 480, 3500, 6500, 0.85, 9, 29.5, 3800, 5200, 173, 97, 8.6, {24: 2.407}),
    "PLN070-004": (4, 30, 60, 80, 2300, 10000, 0.7, 3, 3.4, 3200, 3400, 191, 98, 2, {14: 0.365, 19: _}),
    "PLN190-100 (reduced backlash)": (100, 315, 840, 1350, 2500, 6000, 13.9, 1, 169, 21000, 17000, 2535, 95, 48.5, {48: 36.003}),
    "SP100-MF1-10": (10, 174, 282, 625, 2800, 5500, 1, 3, 31, 6300, 5650, 500, 97, 7.7, {19: 1.38, 24: 2.07, 28: 1.68, 38: 9.14}),
    "SP180-MF2-40 (reduced backlash)": (40, 1162, 1452, 2750, 2700, 5000, 2.2, 3, 175, 15000, 15570, 1800, 94, 36.4, {24: 5.51, 32: 8.67, 38: 9.74, 48: 24.4}),
    "TP110-MF2-20": (20, 1240, 1760, 3075, 2500, 6000, 5.8, 3, 580, _, 10050, 3280, 94, 34, {24: 8.21, 32: 11.4, 38: 12.5, 48: 27.1}),
    "TP500-MF2-100": (100, 3840, 4800, 15000, 2200, 4375, 3.6, 3, 1050, _, 50000, 8800, 94, 77.5, {48: 25.2}),
    "AB042-004-S1-P2": (4, 19, 34.2, 57, 5000, 10000, _, 5, 3, 780, 390, _, 97, 0.6, {11: 0.03, 14: _}),
    "AB220-100-S1-P0": (100, 1500, 2700, 4500, 2000, 4000, _, 3, 225, 50000, 25000, _, 94, 60, {_: 22.51}),
    "ABR042-003-S1-P1": (3, 9, 16.2, 27, 5000, 10000, _, 4, 3, 780, 390, _, 95, 0.9, {11: 0.09, 14: _}),
    "ABR060-020-S1-P2": (20, 40, 72, 120, 5000, 10000, _, 6, 7, 1530, 765, _, 95, 2.1, {16: 0.07, 19: _}),
    "AF042-003-P2": (3, 20, 36, 60, 5000, 10000, _, 5, 3, 610, 320, 20, 97, 0.6, {11: 0.03, 14: _}),
    "AF220-100-P1": (100, 1500, 2700, 4500, 2000, 4000, _, 5, 225, 33000, 16300, 5030, 94, 57, {48: 22.51}),
    "PEII050-003": (3, 16, 28.8, 48, 4500, 8000, 0.05, 8, 0.9, 810, 405, 15, 97, _, {8: 0.1, 11: 0.16, 14: 0.2}),
    "RV-25N-81": (81, 245, 612, 1225, 57 * 81, _, _, 1, 61, _, _, _, 80, 3.8, {_: 0.0679}),
    "RV-42N-41": (41, 412, 1029, 2058, 52 * 41, _, _, 1, 113, _, _, 1660, 80, 6.3, {_: 0.443}),
}  # fmt: skip
SAMPLE = {
    code: SimpleNamespace(code=code, **dict(zip(_COLUMNS.split(), row, strict=True))) for code, row in _ROWS.items()
}
MID_SHAFT_MM = {"AB042": 13, "AB220": 69, "ABR042": 13, "ABR060": 18.5}
# Ratings for 20,000 and 30,000 h, where the table above has maxima.
LIFE_RATINGS = {
    "PLE040": {"radial": (200, 160), "axial": (200, 160), "moment": (5, _)},
    "PLE160": {"radial": (5000, 4200), "axial": (7000, 6000)},
}
RV_SPEED_AT_40_PERCENT = {"RV-25N-81": 110, "RV-42N-41": 100}


def count_cycles_per_hour(load, nominal):
    segments = load.segments
    pairs = list(zip(segments[-1:] + segments[:-1], segments, strict=True))
    starts = sum(1 for _, now in pairs if now[1] == 0 and now[2] != 0)
    levels = [nominal, *(abs(s[3]) for s in segments if abs(s[3]) > nominal)]
    peaks = max(sum(sign * a[3] <= level < sign * b[3] for a, b in pairs) for sign in (1, -1) for level in levels)
    return max(1, starts, peaks) * 3600 / load.time


def check_generic(variant, axis, load):
    hot_speed, hot_torque = compute_window_maxima(load)
    is_shock_rated = variant.code.startswith(("SP", "TP", "A", "PEII"))
    too_often = is_shock_rated and count_cycles_per_hour(load, variant.nominal) > 1000 and load.peak > variant.nominal
    has_cyclic_range = load.duty < 0.6 and load.running < 1200 and not variant.code.startswith("AB")
    cyclic = min(variant.peak, variant.nominal / load.duty**0.5) if has_cyclic_range else variant.nominal
    is_cyclic_only = variant.code.startswith("AB") and not (load.duty < 0.6 and load.running < 1200)
    continuous = variant.nominal * (0.6**0.5 if is_cyclic_only else 1)
    rated_c = 25 if variant.code.startswith("PEII") else 40 if variant.code.startswith("A") else 20
    max_c = 90 if variant.code.startswith(("PEII", "SP100-MF1")) else 80
    speed = max(load.run, hot_speed) * variant.ratio
    checks = {
        "nominal_torque": compare_range(max(load.eq33, load.rms, hot_torque), continuous, cyclic),
        "overload": confirm_if(compare(load.peak, variant.peak), too_often),
        "input_speed": compare(load.top * variant.ratio, variant.speed),
        "thermal_speed": compare_thermal_speed(speed, variant.thermal, axis, rated_c, max_c),
    }
    if variant.code.startswith(("PL", "SP100-MF1")) or (
        variant.code.startswith("AB") and load.duty < 0.6 and load.running < 1200
    ):
        checks["gear_life"] = confirm_if("pass", axis.get("life_h", 0) > 20000)
    elif "life_h" in axis:
        checks["gear_life"] = "confirm"
    return checks


def check_nabtesco(variant, axis, load):
    weighted = sum(r * abs(s[3]) ** (10 / 3) for r, s in zip(load.turns, load.segments, strict=True))
    moving_hours = 6000 * 15 / load.run * (variant.nominal / (weighted / sum(load.turns)) ** 0.3) ** (10 / 3)
    return {
        "gear_life": compare(axis.get("life_h", 20000) * load.duty, moving_hours),
        "overload": compare(load.peak, variant.peak),
        "input_speed": confirm_if("pass", load.top > RV_SPEED_AT_40_PERCENT[variant.code]),
        "thermal_speed": compare(max(load.mean, compute_window_maxima(load)[0]) * variant.ratio, variant.thermal),
    }


def compare_bearing_load(variant, name, demand, life, load):
    """Compare a constant force or moment with its rating. Neugart's ratings are maxima."""
    rating, s = getattr(variant, name), min(1, (100 / load.run) ** (1 / 3))
    if not variant.code.startswith("PL"):
        return compare(demand, rating and rating * s)
    short, long = LIFE_RATINGS.get(variant.code[:6], {}).get(name, (_, _))
    low, high = short or 0.4 * rating, short * (20000 / life) ** (1 / 3) if short else math.inf
    if life == 30000:
        low, high = long or 0.8 * low, long or high
    return compare_range(demand, low * s, min(rating * s, high * (100 / load.mean) ** (1 / 3)))


def check_side_loads(variant, axis, load):
    shaft, checks = axis.get("shaft_load", {}), {}
    radial, distance = shaft.get("radial_force_n", 0), shaft.get("radial_distance_mm", 0)
    axial, offset = shaft.get("axial_force_n", 0), shaft.get("axial_offset_mm", 0)
    s, stated = min(1, (100 / load.run) ** (1 / 3)), "tilting_moment_nm" in shaft
    moment = max(shaft.get("tilting_moment_nm", 0), (radial * distance + axial * offset) / 1000)
    life = axis.get("life_h", 20000)
    is_complete = stated or not radial
    is_checked = is_complete and variant.moment is not None
    if radial and not (variant.code.startswith("TP") and is_checked and radial <= variant.axial * s):
        mid_shaft_mm = MID_SHAFT_MM.get(variant.code.partition("-")[0], 0)
        is_uncertain = (distance > mid_shaft_mm and not is_checked) or (
            variant.code.startswith("AB220") and radial > 14500 * s
        )
        checks["radial_load"] = confirm_if(compare_bearing_load(variant, "radial", radial, life, load), is_uncertain)
    if axial:
        checks["axial_load"] = confirm_if(
            compare_bearing_load(variant, "axial", axial, life, load), offset and not is_checked
        )
    if stated or (variant.moment and (moment or (radial and not variant.radial))):
        checks["tilting_moment"] = confirm_if(
            compare_bearing_load(variant, "moment", moment, life, load), not is_complete
        )
    if "emergency_stop_torque_nm" in axis:
        is_loaded = variant.code.startswith(("SP", "TP")) and (
            radial > (variant.radial or math.inf) / 10
            or moment > variant.moment / 10
            or (not is_complete and (distance or not variant.radial))
        )
        checks["emergency_stop"] = confirm_if(compare(axis["emergency_stop_torque_nm"], variant.em), is_loaded)
    return checks


def check_mounting(variant, shaft):
    """Return the mounting checks, and the inertia with the selected hub."""
    highest = max(filter(None, variant.hubs.values()))
    if variant.code.startswith("RV"):
        return {"adapter": "confirm"}, highest
    if None in variant.hubs:
        return {"shaft_diameter": "confirm"}, highest
    bore = min((bore for bore in variant.hubs if shaft <= bore), default=None)
    if bore is None:
        return {"shaft_diameter": "fail"}, highest
    return {"shaft_diameter": confirm_if("pass", variant.hubs[bore] is None)}, variant.hubs[bore] or highest


def evaluate_variant(variant, axis):
    """Return the checks that are not skipped, and the inertia, for a cycle or steady load and an unrated motor."""
    load = build_load(axis)
    checks = (check_nabtesco if variant.code.startswith("RV") else check_generic)(
        variant, axis, load
    ) | check_side_loads(variant, axis, load)
    mounted, inertia = check_mounting(variant, axis["motor"]["shaft_diameter_mm"])
    return checks | mounted, inertia
