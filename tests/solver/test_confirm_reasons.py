"""Seeded properties: every confirm has a reason, and supplying its missing inputs settles those of that reason."""

import copy
import random
from collections import Counter

from tests.support.axes import M19, build_steady_axis, generate_axes
from tests.support.checks import list_missing_paths, run_check
from tests.support.mechanisms import generate_mechanism
from tests.support.sampling import scale_count
from tests.support.simulation import KINDS

NAMES = ("1FK7042-2AF71-1CH0", "AM8052-0L11", "8LSA45.EA030D100-3", "AKM32D-ANCNR-00", "MS2N04-D0BQN")
NAMES += ("1FK7060-2AF71-1RH0", "CMP71M/3000")
MOTORS = (*({"designation": name} for name in NAMES), {"designation": "Own", "shaft_diameter_mm": 19})
CURVE = [{"speed_rpm": 0, "torque_nm": 20}, {"speed_rpm": 6000, "torque_nm": 10}]
VALUES = M19 | {"hole_count": 4, "mass_kg": 4, "center_of_mass_mm": 80, "inertia_kgcm2": 3, "brake_torque_nm": 12}
VALUES |= {"rated_torque_nm": 6, "peak_torque_nm": 20, "rated_speed_rpm": 3000, "peak_curve": CURVE}
VALUES |= {"max_speed_rpm": 6000}
VALUES |= {"thermal_time_constant_s": 1500, "ambient_c": 25, "load_inertia_kgm2": 1e-4, "tilting_moment_nm": 20}
VALUES |= {"friction_coefficient": 0.1, "efficiency": 0.9, "repeats": "there_and_back"}


def generate_test_axes(seed, count):
    rng = random.Random(seed)
    for axis in generate_axes(seed, count, requirement_probability=0.05):
        if "motor_only" not in axis:
            if rng.random() < 0.5:
                axis = {key: value for key, value in axis.items() if key not in ("cycle", "steady")}
                axis |= generate_mechanism(rng, rng.choice(KINDS))
            yield axis | ({"motor": rng.choice(MOTORS)} if rng.random() < 0.7 else {})


def fill_inputs(axis, paths):
    axis = copy.deepcopy(axis)
    for path in paths:
        *groups, name = path.removeprefix("axis.").split(".")
        target = axis
        for group in groups:
            target = target.setdefault(group, {})
        target[name] = VALUES[name]
    return axis


def test_supplied_inputs_leave_no_missing_input(whole_catalog_configurator):
    rng, reasons, supplied = random.Random(41), Counter(), Counter()
    for axis in generate_test_axes(41, scale_count(55)):
        candidates = whole_catalog_configurator.select({"axis": axis, "limit": 60}).candidates
        for candidate in candidates:
            assert (candidate.confirm_reason is not None) == (candidate.verdict.word == "confirm")
            for check in candidate.checks:
                assert bool(check.confirm_reason and check.note) == (check.status.word == "confirm")
                if check.confirm_reason:
                    reasons[check.confirm_reason.word] += 1
                    named = any(check.rule in missing.rules for missing in candidate.missing_inputs)
                    assert named or check.confirm_reason.word != "missing_input", (check, axis)
        by_paths = {tuple(list_missing_paths(each)): each for each in candidates if each.missing_inputs}
        for paths in rng.sample(list(by_paths), min(len(by_paths), 2)):
            supplied.update(paths)
            again = run_check(whole_catalog_configurator, fill_inputs(axis, paths), by_paths[paths].gearbox_code)[0]
            missing = [
                check for check in again.checks if check.confirm_reason and check.confirm_reason.word == "missing_input"
            ]
            assert again.verdict.word == "rejected" or not missing, (paths, missing, axis)
    assert reasons.keys() == {"missing_input", "unpublished_limit", "design_concern"}
    assert len(supplied) >= scale_count(10)


def test_missing_input_of_a_chosen_motor_points_into_the_list(configurator):
    rated = {"rated_torque_nm": 4, "rated_speed_rpm": 3000, "peak_torque_nm": 12}
    motors = [M19 | rated, M19 | rated | {"designation": "B", "shaft_length_mm": None}]
    candidates = configurator.select({"axis": build_steady_axis(10, motors=motors), "limit": 1000}).candidates
    assert any("axis.motors[1].shaft_length_mm" in list_missing_paths(each) for each in candidates)
