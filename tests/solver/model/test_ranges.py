"""An unstated input is a range: an approval must hold for every value in it."""

import copy
import random

import pytest

from tests.support.mechanisms import generate_mechanism
from tests.support.sampling import scale_count

MAX_FRICTION = {"belt": 0.3, "rack_and_pinion": 0.2, "ball_screw": 0.2}
KINDS = (*MAX_FRICTION, "rotary_table", "swinging_arm", "slider_crank")
MOTORS = ("AM8043-0H11-0000", "AM8052-0J10-0000", "1FK7060-2AF71-1CH0", "AM8053")
# 150 kg on an 80 mm pulley, accelerated at 0.5 m/s²: 3 Nm without friction, and 3 + 0.3 × 150 × 9.81 × 0.04 = 20.7 Nm.
CONVEYOR = {"mass_kg": 150, "pulley_diameter_mm": 80, "pulley_supported": True, "repeats": "one_way"}
CONVEYOR["move"] = {"speed_m_s": 0.5, "acceleration_time_s": 1}


def generate_incomplete_axis(rng):
    kind = rng.choice(KINDS)
    axis = generate_mechanism(rng, kind) | {"has_external_brake": rng.random() < 0.7}
    for name in ("friction_coefficient", "friction_torque_nm", "efficiency"):
        if rng.random() < 0.7:
            axis[kind].pop(name, None)
    if kind in MAX_FRICTION and rng.random() < 0.25:
        axis[kind] |= {"incline_deg": None, "orientation_unknown": True}
    if rng.random() < 0.7:
        axis["motor"] = {"designation": rng.choice(MOTORS)}
    return kind, axis


def state_inputs(rng, kind, axis):
    """Return a copy of `axis` with some of its unstated inputs at an end of their range, or inside it."""

    def sample(low, high):
        return rng.choice((low, high, rng.uniform(low, high)))

    stated = copy.deepcopy(axis)
    mechanism = stated[kind]
    best_efficiency = 0.9 if kind == "ball_screw" else 1
    if rng.random() < 0.7:
        mechanism.setdefault("efficiency", sample(best_efficiency - 0.1, best_efficiency))
    if kind in MAX_FRICTION and "friction_torque_nm" not in mechanism and rng.random() < 0.7:
        mechanism.setdefault("friction_coefficient", sample(0, MAX_FRICTION[kind]))
    if mechanism.get("orientation_unknown") and rng.random() < 0.7:
        mechanism["incline_deg"] = sample(0, 90)
    if rng.random() < 0.5:
        stated["ambient_c"] = sample(20, 30)
    return stated


def test_an_approval_holds_wherever_the_unstated_inputs_lie(whole_catalog_configurator):
    rng, checked_count = random.Random(22), 0
    for _ in range(scale_count(40)):
        kind, axis = generate_incomplete_axis(rng)
        request = {"axis": axis, "approved_only": True, "objectives": ["mass"], "limit": 12}
        for candidate in whole_catalog_configurator.select(request).candidates[::3]:
            stated = state_inputs(rng, kind, axis)
            again = whole_catalog_configurator.check({"axis": stated, "order_code": candidate.order_code}).candidate
            assert again.verdict.word == "approved", (stated, candidate.order_code, again.confirm_rules)
            checked_count += 1
    assert checked_count > scale_count(60)


def test_check_gives_each_candidate_the_checks_of_select(whole_catalog_configurator):
    rng, chosen_count = random.Random(23), 0
    for index in range(scale_count(18)):
        _, axis = generate_incomplete_axis(rng)
        if index % 3 == 0:
            axis |= {"motor": None, "motor_filter": {"maker": rng.choice(("Beckhoff", "Siemens", "Mitsubishi"))}}
        for candidate in whole_catalog_configurator.select({"axis": axis, "ranking": "varied", "limit": 4}).candidates:
            named = axis | {"motor_filter": None, "motor": {"designation": candidate.motor}} if index % 3 == 0 else axis
            again = whole_catalog_configurator.check({"axis": named, "order_code": candidate.order_code}).candidate
            assert again.verdict == candidate.verdict, (axis, candidate.order_code)
            expected, actual = (
                {
                    check.rule: (check.status, check.demand, check.limit)
                    for check in each.checks
                    if check.status.word != "skipped"
                }
                for each in (candidate, again)
            )
            assert actual.keys() == expected.keys(), (axis, candidate.order_code)
            for rule, values in expected.items():
                assert actual[rule] == pytest.approx(values), (axis, candidate.order_code, rule)
            chosen_count += index % 3 == 0
    assert chosen_count > scale_count(12)


@pytest.mark.parametrize("accept_unrated", [[], ["nominal_torque", "overload"]])
def test_a_check_that_the_range_decides_names_the_inputs_and_cannot_be_waived(
    whole_catalog_configurator, accept_unrated
):
    request = {"axis": {"belt": CONVEYOR}, "order_code": "PLE060-010", "accept_unrated": accept_unrated}
    response = whole_catalog_configurator.check(request)
    check = next(check for check in response.candidate.checks if check.rule == "nominal_torque")
    assert (response.candidate.verdict.word, check.status.word) == ("confirm", "confirm")
    assert "belt.friction_coefficient" in check.note
    assert check.demand == pytest.approx(20.66 / 0.9, rel=1e-3)
    assert response.load.peak_torque_nm == pytest.approx(3)


def test_a_check_that_fails_over_the_whole_range_is_rejected(whole_catalog_configurator):
    request = {"axis": {"belt": CONVEYOR | {"mass_kg": 1500}}, "order_code": "PLE060-010"}
    assert whole_catalog_configurator.check(request).candidate.verdict.word == "rejected"
