"""The motor's voltage limit and currents."""

import math

import numpy as np
import pytest

from gearfit.catalog.motor_schema import Motor
from gearfit.solver.choices.motors import Motors
from gearfit.solver.rules.voltage_limit import compute_available_nm
from tests.support.axes import build_cycle_axis, build_steady_axis
from tests.support.checks import list_note_codes, run_check

PS, GAIN = "PS90-005-S2", 5 * 0.97
# Beckhoff AM8032-0D at 400 V.
RATINGS = {"standstill_torque_nm": 2.38, "rated_torque_nm": 2.3, "peak_torque_nm": 11.66, "rated_speed_rpm": 3000}
WINDING = {"voltage_constant_v_per_krpm": 100, "resistance_ohm": 21, "inductance_mh": 71.9, "pole_pairs": 4}
WINDING |= {"standstill_current_a": 1.7, "peak_current_a": 9.6, "supply_v": 400}
AM8032 = {"designation": "AM8032-0D10"}


def check_peak(configurator, motor, speed_rpm, torque_nm=1):
    axis = build_steady_axis(torque_nm * GAIN, speed_rpm / 5, motor=motor)
    return run_check(configurator, axis, PS)[1]["motor_peak_torque"]


@pytest.mark.parametrize("motor", [AM8032, RATINGS | WINDING])
def test_am8032_torque_at_three_speeds(configurator, motor):
    limits_nm = [check_peak(configurator, motor, rpm).limit for rpm in (1000, 2000, 2980)]
    assert limits_nm == pytest.approx([11.66, 6.48, 3.43], abs=0.01)


@pytest.mark.parametrize(("motor", "limit_nm"), [(AM8032, 6.48), (RATINGS, 2.3 * 3000 / 2000)])
def test_confirm_between_the_voltage_limit_and_the_peak(configurator, motor, limit_nm):
    checks = [check_peak(configurator, motor, 2000, nm) for nm in (limit_nm - 0.01, limit_nm + 0.01, 11.65, 11.67)]
    assert [check.status.word for check in checks] == ["pass", "confirm", "confirm", "fail"]
    assert checks[-1].limit == 11.66


def test_each_segment_is_checked_at_its_own_speed(configurator):
    axis = build_cycle_axis((0.1, 200, 200, 11 * GAIN), (1, 596, 596, 3 * GAIN), (9, 0, 0, 0), motor=AM8032)
    peak = run_check(configurator, axis, PS)[1]["motor_peak_torque"]
    assert (peak.status.word, peak.demand, peak.limit) == ("pass", pytest.approx(11), 11.66)


def test_limit_follows_the_stated_supply(configurator):
    current_a = 1.7 + (check_peak(configurator, RATINGS | WINDING | {"supply_v": 480}, 2000).limit - 2.38) * 7.9 / 9.28
    reactance_ohm = 4 * 2000 * math.pi / 30 * 0.0719 / 2
    assert math.hypot(200 + 3**0.5 * 10.5 * current_a, 3**0.5 * reactance_ohm * current_a) == pytest.approx(480)


def test_peak_curve_replaces_the_voltage_limit(configurator):
    curve = [{"speed_rpm": 0, "torque_nm": 11}, {"speed_rpm": 4000, "torque_nm": 7}]
    checks = [check_peak(configurator, RATINGS | WINDING | {"peak_curve": curve}, 2000, nm) for nm in (8.99, 9.01)]
    assert [check.status.word for check in checks] == ["pass", "fail"]


def test_peak_without_a_rated_speed_applies_only_at_standstill(configurator):
    motor = {"rated_torque_nm": 2, "peak_torque_nm": 8}
    checks = [check_peak(configurator, motor, rpm, nm) for rpm, nm in ((0, 8), (500, 2), (500, 3))]
    assert [check.status.word for check in checks] == ["pass", "pass", "confirm"]
    assert list_note_codes(checks[-1]) == ["peak_torque_at_speed_unknown"]


def test_every_library_motor_gives_its_rated_point(whole_catalog_configurator):
    library, count = whole_catalog_configurator.catalog.motors, 0
    for info in whole_catalog_configurator.list_motors({"page_size": 1000}).motors:
        resolved = library.resolve(Motor(designation=info.motor.designation))
        for motor in resolved.windings or (resolved,):
            if motor.rated_torque_nm and motor.rated_speed_rpm:
                available_nm = compute_available_nm(Motors([motor]), np.array([motor.rated_speed_rpm])).item()
                assert available_nm >= motor.rated_torque_nm * (1 - 1e-9), motor.designation
                count += 1
    assert count > 700


def test_currents_follow_the_torque_line_in_each_segment(configurator):
    # Halfway from the standstill point to the peak point is 7.02 Nm at 5.65 A. 1.19 Nm takes 0.85 A.
    axis = build_cycle_axis((1, 100, 100, 7.02 * GAIN), (3, 100, 100, 1.19 * GAIN), (12, 0, 0, 0), motor=AM8032)
    candidate = run_check(configurator, axis, PS)[0]
    expected = 5.65, math.sqrt((5.65**2 + 3 * 0.85**2) / 16)
    assert (candidate.motor_peak_current_a, candidate.motor_rms_current_a) == pytest.approx(expected)
    assert run_check(configurator, axis | {"motor": RATINGS}, PS)[0].motor_peak_current_a is None


def test_chart_has_the_voltage_limit(configurator):
    chart = run_check(configurator, build_steady_axis(5, motor=AM8032), PS, explain=True)[0].motor_chart
    torques = {round(point.speed_rpm): round(point.torque_nm, 2) for point in chart.voltage_limit_curve}
    assert (torques[0], torques[1000], torques[2000], max(torques)) == (11.66, 11.66, 6.48, 3000)
