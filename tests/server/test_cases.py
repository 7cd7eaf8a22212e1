"""Axes whose answers a separate implementation of the rules computed, through a real server."""

import json
from pathlib import Path

import pytest

CASES = {
    path.stem: json.loads(path.read_text("utf-8"))
    for path in sorted((Path(__file__).parents[1] / "cases").glob("*.json"))
}
# That implementation takes a motor's torques to hold at any speed and for any time, where we say confirm.
MOTOR_TORQUES = ["motor_peak_torque", "motor_rms_torque"]
each_case = pytest.mark.parametrize("case", CASES.values(), ids=CASES)


def build_axis(case):
    """Return the case's axis with that implementation's assumptions stated.

    It has no brake rule, applies one peak torque at all speeds, and skips `motor_weight` without `mass_kg`.
    """
    motor = dict(case["axis"]["motor"])
    if "peak_torque_nm" in motor:
        speeds_rpm = (0, motor["max_speed_rpm"])
        motor["peak_curve"] = [{"speed_rpm": speed, "torque_nm": motor["peak_torque_nm"]} for speed in speeds_rpm]
    return case["axis"] | {"motor": motor, "motor_supported": "mass_kg" not in motor, "has_external_brake": True}


def has_design_concern(candidate):
    return any(
        check.status.word == "confirm" and check.confirm_reason.name == "DESIGN_CONCERN" for check in candidate.checks
    )


def is_dominating(first, second):
    """Return whether `first` is at least as good as `second` in mass, backlash and stiffness."""
    return (
        first.mass_kg <= second.mass_kg
        and first.backlash_arcmin <= second.backlash_arcmin
        and first.stiffness_nm_per_arcmin >= second.stiffness_nm_per_arcmin
    )


@each_case
def test_verdicts(client, case):
    answer = client.select({"axis": build_axis(case), "limit": 1000, "accept_unrated": MOTOR_TORQUES})
    for verdict in ("approved", "confirm"):
        assert sorted(c.order_code for c in answer.candidates if c.verdict.word == verdict) == sorted(case[verdict])
    assert answer.status.word == ("optimal" if case["approved"] or case["confirm"] else "infeasible")


@each_case
def test_pareto_front(client, case):
    request = {
        "axis": build_axis(case),
        "limit": 1000,
        "accept_unrated": MOTOR_TORQUES,
        "ranking": "pareto",
        "objectives": ["mass", "backlash", "stiffness"],
    }
    front = [c for c in client.select(request).candidates if c.rank == 1]
    # That implementation ranks all confirms alike. Here a design concern ranks last, so it dominates no other confirm.
    concerns = [c for c in front if has_design_concern(c)]
    points = [
        (c.verdict.word == "approved", c.mass_kg, c.backlash_arcmin, round(c.stiffness_nm_per_arcmin, 3))
        for c in front
        if c.verdict.word == "approved" or c in concerns or not any(is_dominating(other, c) for other in concerns)
    ]
    assert sorted(points) == sorted(tuple(point.values()) for point in case["pareto_front"])


@each_case
def test_checks(client, case):
    for code, expected in case["checks"].items():
        checks = {c.rule: c for c in client.check({"axis": build_axis(case), "order_code": code}).candidate.checks}
        for rule, (status, demand, limit) in expected.items():
            is_downgraded = rule in MOTOR_TORQUES and (status, checks[rule].status.word) == ("pass", "confirm")
            assert checks[rule].status.word == status or is_downgraded, (code, rule)
            for actual_value, expected_value in ((checks[rule].demand, demand), (checks[rule].limit, limit)):
                assert expected_value is None or actual_value == pytest.approx(expected_value, rel=1e-5), (code, rule)
