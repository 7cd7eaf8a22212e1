"""Seeded properties: repairs, better codes, replacements and drive limits pass `Check` when applied."""

import json
import random

import pytest

from gearfit.files.readers.requests import replace_field
from tests.support.axes import M19, build_steady_axis, generate_axes
from tests.support.datasheets import KITS
from tests.support.mechanisms import generate_mechanism
from tests.support.sampling import scale_count
from tests.support.simulation import KINDS

LIBRARY_MOTORS = ("1FK7042-2AF71-1CH0", "AM8052-0L11", "1FK7042", "AM8032-1E10-0000", "NX420")
STRONG_MOTOR = M19 | {"rated_torque_nm": 300, "peak_torque_nm": 900, "rated_speed_rpm": 9000, "inertia_kgcm2": 20}


def generate_motor_axes(seed, count, **options):
    """Of the random axes, a third get a library motor and half a mechanism in place of their load."""
    rng = random.Random(seed)
    for axis in generate_axes(seed, count, **options):
        if rng.random() < 1 / 3:
            axis["motor"] = {"designation": rng.choice(LIBRARY_MOTORS)}
        if "motor_only" not in axis and rng.random() < 1 / 2:
            axis = {key: value for key, value in axis.items() if key not in ("cycle", "steady")}
            axis |= generate_mechanism(rng, rng.choice(KINDS))
        yield axis


def run_check(configurator, axis, code):
    return configurator.check({"axis": axis, "order_code": code}).candidate


def test_repairs_pass_check_and_change_only_the_listed_fields(whole_catalog_configurator):
    case_count = 0
    for axis in generate_motor_axes(21, scale_count(30), feasible=False, requirement_probability=0.4):
        diagnosis = whole_catalog_configurator.select({"axis": axis}).diagnosis
        for repair in diagnosis.repairs if diagnosis else ():
            request = {"axis": axis}
            for change in repair.changes:
                request = replace_field(request, change.field, json.loads(json.dumps(change.new_value)))
            assert run_check(whole_catalog_configurator, request["axis"], repair.order_code).verdict == repair.verdict
            lever = request["axis"].get("shaft_load", {}).get("radial_distance_mm")
            assert lever == axis.get("shaft_load", {}).get("radial_distance_mm")
            case_count += 1
    assert case_count > scale_count(25)


def test_bearing_for_the_stated_forces_does_not_move_the_pinion(configurator):
    rack = {"mass_kg": 400, "pinion_diameter_mm": 40, "lifting": True, "speed_m_s": 0.1, "acceleration_time_s": 0.1}
    axis = {
        "rack_and_pinion": rack | {"travel_mm": 300, "pause_s": 3},
        "shaft_load": {"radial_distance_mm": 50, "axial_force_n": 10},
        "motor": M19,
        "requirements": {"sizes": ["PS90"], "min_ratio": 20, "max_ratio": 20},
    }
    without_forces = axis | {"shaft_load": {"radial_distance_mm": 50}}
    (radial,) = (
        each for each in run_check(configurator, without_forces, "PS90-020-S2").checks if each.rule == "radial_load"
    )
    assert (round(radial.demand), round(radial.limit)) == (4602, 4114)
    repairs = configurator.select({"axis": axis}).diagnosis.repairs
    assert repairs
    assert not any([change.field for change in repair.changes] == ["axis.shaft_load"] for repair in repairs)


def test_better_codes_and_replacements_pass_check(whole_catalog_configurator):
    configurator, rng, better, replaced = whole_catalog_configurator, random.Random(22), 0, 0
    for axis in generate_motor_axes(22, scale_count(25), feasible=True, requirement_probability=0):
        if not (fitting := configurator.select({"axis": axis, "limit": 60}).candidates):
            continue
        installed = rng.choice(fitting)
        answer = configurator.select_row({"request": {"axis": axis}, "installed_order_code": installed.order_code})
        if code := answer.audit.better_order_code:
            advised = run_check(configurator, axis, code)
            assert advised.verdict.word != "rejected"
            assert set(advised.confirm_rules) <= set(installed.confirm_rules)
            assert installed.backlash_class == "standard" or advised.backlash_arcmin <= installed.backlash_arcmin
            better += 1
        for each in configurator.find_replacements(
            {"order_code": installed.order_code, "axis": axis, "limit": 2}
        ).replacements:
            advised = run_check(configurator, axis, each.candidate.order_code)
            assert advised.verdict.word != "rejected"
            # A replacement keeps the installed ratio, which is a ratio window for a motor without ratings.
            excused = set() if each.candidate.motor_is_checked else {"motor_peak_torque", "motor_rms_torque"}
            assert set(advised.confirm_rules) - excused <= set(each.candidate.confirm_rules)
            replaced += 1
    assert (better > scale_count(3), replaced > scale_count(15)) == (True, True)


def test_advised_codes_fit_the_motor_of_the_installed_kit(whole_catalog_configurator):
    configurator = whole_catalog_configurator
    for kit, (circle_mm, pilot_mm, shaft_mm, *_) in KITS.items():
        code, axis = f"PS{kit[2:].partition('-')[0]}-010-S2/{kit}", build_steady_axis(8)
        codes = [
            each.candidate.order_code
            for each in configurator.find_replacements({"order_code": code, "limit": 2}).replacements
        ]
        codes.append(
            configurator.select_row({"request": {"axis": axis}, "installed_order_code": code}).audit.better_order_code
        )
        axis["motor"] = {"shaft_diameter_mm": shaft_mm, "pilot_diameter_mm": pilot_mm, "bolt_circle_mm": circle_mm}
        for advised in filter(None, codes):
            assert run_check(configurator, axis, advised).verdict.word != "rejected", (code, advised)


@pytest.mark.thorough
def test_drive_set_to_its_limit_runs_the_cycle(whole_catalog_configurator):
    """Each load is raised by its headroom first, so that it needs all that its gearbox permits."""
    configurator, is_protective = whole_catalog_configurator, []
    for axis in generate_motor_axes(23, 24, feasible=True, requirement_probability=0):
        if "motor_only" in axis:
            continue
        request = {
            "axis": axis | {"motor": STRONG_MOTOR, "has_external_brake": True, "motor_supported": True},
            "limit": 1,
            "approved_only": True,
            "with_headroom": True,
        }
        for found in configurator.select(request).candidates:
            loaded = request["axis"] | {"torque_factor": found.headroom.torque_factor}
            candidate = run_check(configurator, loaded, found.order_code)
            assert candidate.verdict.word == "approved", loaded
            limit_nm = candidate.drive_torque_limit_nm
            limited = loaded | {"motor": STRONG_MOTOR | {"peak_torque_nm": limit_nm, "rated_torque_nm": limit_nm}}
            checks = {each.rule: each for each in run_check(configurator, limited, found.order_code).checks}
            assert checks["motor_peak_torque"].status.word == "pass", limited
            is_protective.append("does not protect" not in candidate.drive_limit_note)
            if is_protective[-1]:
                assert limit_nm * candidate.ratio <= checks["overload"].limit * (1 + 1e-9), limited
    assert 1 < sum(is_protective) < len(is_protective) - 1
