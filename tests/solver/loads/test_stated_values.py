"""Timing, friction, power, stages, arms and cranks, each against arithmetic beside the test."""

import math

import pytest

from gearfit.catalog import InputError
from tests.support.axes import build_cycle_axis

G = 9.81
MOVE = {"distance_mm": 1000, "time_s": 1.5}
BELT = {"mass_kg": 10, "pulley_diameter_mm": 200, "move": MOVE}
ARM = {"mass_kg": 6, "arm_length_mm": 500, "start_angle_deg": -90, "move": {"angle_deg": 90, "time_s": 1}}
CRANK = {"mass_kg": 10, "crank_radius_mm": 50, "rod_length_mm": 200, "start_angle_deg": 0}
CRANK |= {"move": {"angle_deg": 360, "time_s": 1}}


def select_load(configurator, **axis):
    return configurator.select({"axis": axis, "explain": True, "limit": 1}).load


@pytest.mark.parametrize(
    ("timing", "cycle_s", "duty_percent"),
    [
        ({"cycle_time_s": 6, "repeats": "one_way"}, 6, 25),
        ({"cycle_time_s": 6, "repeats": "there_and_back"}, 6, 50),
        ({"cycle_time_s": 1.5}, 1.5, 100),
        ({"moves_per_minute": 10}, 6, 25),
        ({"moves_per_minute": 10, "repeats": "there_and_back"}, 12, 25),
    ],
)
def test_idle_time_is_a_pause(configurator, timing, cycle_s, duty_percent):
    load = select_load(configurator, belt=BELT | timing)
    assert (load.cycle_time_s, load.duty_percent) == pytest.approx((cycle_s, duty_percent))


def test_a_cycle_time_may_include_the_return(configurator):
    def compute_rms_torque(**timing):
        request = {"axis": {"belt": BELT | timing}, "order_code": "PS90-010-S2"}
        return configurator.check(request).candidate.motor_rms_torque_nm

    assert compute_rms_torque(cycle_time_s=6) == pytest.approx(
        math.sqrt(2) * compute_rms_torque(cycle_time_s=6, repeats="one_way")
    )


def test_idle_time_is_spent_at_the_highest_holding_torque(configurator):
    pause = select_load(configurator, swinging_arm=ARM | {"cycle_time_s": 10}).segments
    ((duration_s, torque_nm),) = [
        (s.duration_s, s.torque_nm) for s in pause if not (s.start_speed_rpm or s.end_speed_rpm)
    ]
    assert (duration_s, torque_nm) == pytest.approx((8, 6 * 0.25 * G))


def test_friction_torque_acts_against_the_motion_and_pulls_no_belt(configurator):
    load = select_load(
        configurator, belt=BELT | {"friction_torque_nm": 3, "move": MOVE | {"distance_mm": -1000, "pause_s": 1}}
    )
    assert [segment.torque_nm for segment in load.segments] == pytest.approx([-5, -3, -1, 0])
    assert load.radial_force_n == pytest.approx(2 * 10 * 2)


@pytest.mark.parametrize("speed_rpm", [100, -100])
def test_power_converts_to_a_driving_torque(configurator, speed_rpm):
    (segment,) = select_load(configurator, steady={"power_kw": 1.5, "speed_rpm": speed_rpm}).segments
    assert segment.torque_nm == pytest.approx(9549.3 * 1.5 / speed_rpm, rel=1e-5)


@pytest.mark.parametrize(
    ("stage", "radial_n"),
    [({}, 2 * 1000), ({"pretension_n": 700}, 1400), ({"kind": "gear"}, 1064.18), ({"wheel_supported": True}, 0)],
)
def test_a_stage_divides_the_torque_and_pulls_on_the_shaft(configurator, stage, radial_n):
    # 135 Nm / 3 / 0.9 = 50 Nm, which is 1,000 N at a radius of 50 mm.
    stage = {"ratio": 3, "efficiency": 0.9, "wheel_diameter_mm": 100, "inertia_kgm2": 0.01, **stage}
    load = select_load(
        configurator, steady={"torque_nm": 135, "speed_rpm": 40}, load_inertia_kgm2=0.9, output_stage=stage
    )
    assert (load.peak_torque_nm, load.peak_speed_rpm, load.load_inertia_kgm2) == pytest.approx((50, 120, 0.11))
    assert load.radial_force_n == pytest.approx(radial_n, rel=1e-5)


def test_arm_torque_peaks_when_horizontal(configurator):
    slow = {"angle_deg": 180, "speed_rpm": 1, "acceleration_time_s": 5, "payload_kg": 2}
    load = select_load(configurator, swinging_arm=ARM | {"move": slow})
    assert load.peak_torque_nm == pytest.approx((6 * 0.25 + 2 * 0.5) * G, rel=1e-4)
    assert load.load_inertia_kgm2 == pytest.approx(6 * 0.5**2 / 3 + 2 * 0.5**2)
    assert load.radial_force_n == pytest.approx(8 * G, rel=1e-3)


def test_a_slow_crank_does_the_work_of_its_two_strokes(configurator):
    slow = {"angle_deg": 360, "time_s": 100}
    load = select_load(configurator, slider_crank=CRANK | {"process_force_n": 1000, "repeats": "one_way", "move": slow})
    work_j = sum(
        s.torque_nm * (s.start_speed_rpm + s.end_speed_rpm) * math.pi / 60 * s.duration_s for s in load.segments
    )
    assert work_j == pytest.approx(1000 * 2 * 0.1, rel=1e-3)
    assert load.radial_force_n == pytest.approx(1000 / math.sqrt(1 - 0.25**2), rel=1e-3)


def test_crank_torque_is_symmetric_in_the_incline(configurator):
    above, below = (CRANK | {"incline_deg": way, "counterweight_kg": 4} for way in (90, -90))
    slow = {"move": {"angle_deg": 360, "time_s": 100}}
    peaks = [select_load(configurator, slider_crank=crank | slow).peak_torque_nm for crank in (above, below)]
    assert peaks == pytest.approx([6 * G * 0.05 * 1.031] * 2, rel=2e-3)  # the lever peaks near r √(1 + (r/l)²)


def test_a_recorded_motion_replaces_moves(configurator):
    motion = [{"duration_s": 0.5, "end_speed_m_s": 1}, {"duration_s": 1, "start_speed_m_s": 1, "end_speed_m_s": -1}]
    rack = {"mass_kg": 10, "pinion_diameter_mm": 200, "process_force_n": 5, "motion": [*motion, {"duration_s": 1}]}
    torques = [segment.torque_nm for segment in select_load(configurator, rack_and_pinion=rack).segments]
    assert torques == pytest.approx([2.5, -1.5, -2.5, -0.5])


@pytest.mark.parametrize(
    ("axis", "pattern"),
    [
        ({"belt": BELT | {"cycle_time_s": 1}}, "belt.cycle_time_s: .*raise it to 1.5 s"),
        (
            {"belt": BELT | {"cycle_time_s": 2, "repeats": "there_and_back"}},
            "cycle_time_s: .*return; raise it to 3 s",
        ),
        ({"belt": BELT | {"moves_per_minute": 50}}, "belt.moves_per_minute: .*lower it to 40"),
        ({"belt": BELT | {"moves_per_minute": 5, "cycle_time_s": 9}}, "moves_per_minute: .*one of the two"),
        ({"belt": BELT | {"moves_per_minute": 5, "move": MOVE | {"pause_s": 1}}}, "move.pause_s: already follows"),
        ({"belt": BELT | {"pause_force_n": 5}}, "belt.pause_force_n: has no pause"),
        ({"belt": BELT | {"motion": [{"duration_s": 1}]}}, "belt.move: .*recorded motion"),
        ({"belt": BELT | {"move": None, "motion": [{"duration_s": 1, "end_speed_rpm": 1}]}}, "use start_speed_m_s"),
        ({"steady": {"power_kw": 1, "speed_rpm": 0}}, "steady.power_kw: .*give torque_nm"),
        ({"steady": {"power_kw": 1, "torque_nm": 1, "speed_rpm": 9}}, "steady.power_kw: .*one of the two"),
        ({"belt": BELT, "output_stage": {"ratio": 2}}, "output_stage.wheel_diameter_mm: .*wheel_supported"),
        ({"swinging_arm": ARM | {"move": {"speed_rpm": 9, "acceleration_time_s": 1}}}, "move.angle_deg: is required"),
        ({"slider_crank": CRANK | {"move": {"speed_rpm": 9, "acceleration_time_s": 1}}}, "angle_deg: .*one_way"),
        ({"slider_crank": CRANK | {"start_angle_deg": None}}, "start_angle_deg: is required"),
        ({"slider_crank": CRANK | {"rod_length_mm": 50}}, "rod_length_mm: .*raise it above 52.5"),
    ],
)
def test_inconsistent_values_raise_an_error_with_a_remedy(configurator, axis, pattern):
    with pytest.raises(InputError, match=pattern):
        select_load(configurator, **axis)


def test_a_torque_factor_counts_a_stages_inertia_and_a_stated_one(configurator):
    ramps = [{"duration_s": 0.1, "end_speed_rpm": 30, "torque_nm": 8}, {"duration_s": 9, "start_speed_rpm": 30}]
    stage = {"ratio": 2, "inertia_kgm2": 0.05, "wheel_supported": True}
    load = select_load(
        configurator, cycle={"segments": ramps}, load_inertia_kgm2=0.0004, output_stage=stage, torque_factor=10
    )
    assert load.peak_torque_nm == pytest.approx(10 * (4 + 0.05 * 20 * math.pi))
    assert load.load_inertia_kgm2 == pytest.approx(10 * (0.0001 + 0.05))
    lighter = select_load(configurator, cycle={"segments": ramps}, output_stage=stage, torque_factor=0.5)
    assert lighter.peak_torque_nm == pytest.approx(2 + 0.05 * 20 * math.pi)


@pytest.mark.parametrize(
    ("timing", "remedy"),
    [({"moves_per_minute": 30}, "lower it to 13.33 or"), ({"cycle_time_s": 2}, "raise it to 4.5 s")],
)
def test_a_speed_factor_must_satisfy_the_stated_timing(configurator, timing, remedy):
    # 1 m at a quarter of 1 m/s, and one ramp time of 0.5 s.
    with pytest.raises(InputError, match=f"at this speed_factor; {remedy}"):
        select_load(configurator, belt=BELT | timing, speed_factor=0.25)


def test_a_suggested_bound_is_rounded_to_the_feasible_side(configurator):
    move = MOVE | {"time_s": 1.23441}
    with pytest.raises(InputError, match=r"raise it to 1\.235 s"):
        select_load(configurator, belt=BELT | {"move": move, "cycle_time_s": 1})
    with pytest.raises(InputError, match=r"lower it to 48\.6 or"):  # 48.606
        select_load(configurator, belt=BELT | {"move": move, "moves_per_minute": 60})


@pytest.mark.parametrize(("inertia_kgm2", "is_refused"), [(0.95, False), (0.96, True)])
def test_a_step_in_speed_needs_its_impulse(configurator, inertia_kgm2, is_refused):
    # 20 Nm for 0.5 s bring 0.955 kg m² to 100 rpm.
    request = {"axis": build_cycle_axis((0.5, 100, 100, 20), (1, 0, 0, 0), load_inertia_kgm2=inertia_kgm2)}
    if is_refused:
        with pytest.raises(InputError, match="steps in speed"):
            configurator.select(request)
    else:
        assert configurator.select(request).candidates


def test_speed_headroom_keeps_a_braked_crank_approved(whole_catalog_configurator):
    move = {"angle_deg": -115, "time_s": 1.27, "acceleration_time_s": 0.21, "pause_s": 1.85, "payload_kg": 19}
    crank = {"mass_kg": 95, "crank_radius_mm": 112, "rod_length_mm": 176, "start_angle_deg": 160, "incline_deg": 90}
    crank |= {"counterweight_kg": 45, "efficiency": 0.765, "moves": [move], "repeats": "there_and_back"}
    axis = {"slider_crank": crank, "motor": {"designation": "1FK2208-4AC10-0MA0"}}
    request = {"axis": axis, "order_code": "SP180-MF1-10"}
    factor = whole_catalog_configurator.check(request).candidate.headroom.speed_factor
    faster = whole_catalog_configurator.check(request | {"axis": axis | {"speed_factor": factor}}).candidate
    assert (factor > 1, faster.verdict.word) == (True, "approved")


def test_a_forgotten_end_speed_is_confirm_and_a_step_is_stated(configurator):
    def check_cycle(*segments):
        return configurator.check({"axis": build_cycle_axis(*segments, (1, 0, 0, 0)), "order_code": "PS90-010-S2"})

    for end_rpm, verdict in ((100, "approved"), (0, "confirm")):
        answer = check_cycle((0.2, 0, 100, 50), (3, 100, end_rpm, 15), (0.2, 100, 0, -30))
        assert answer.candidate.verdict.word == verdict
    assert "The speed steps from" in " ".join(check_cycle((1, 100, 100, 20)).assumptions)


def test_headroom_counts_a_brake_that_already_slips(configurator):
    # 100 Nm at rest put 10 Nm on a brake of 8 Nm through a ratio of 10.
    axis = build_cycle_axis((1, 0, 50, 100), (1, 50, 0, 100), (1, 0, 0, 100), motor={"brake_torque_nm": 8})
    headroom = configurator.check({"axis": axis, "order_code": "PS142-010-S2"}).candidate.headroom
    assert (headroom.torque_factor, headroom.torque_rule) == (pytest.approx(0.8, rel=0.002), "brake_holding")


@pytest.mark.parametrize(("braking_nm", "verdict"), [(-52, "approved"), (52, "confirm")])
def test_a_braking_torque_without_its_sign_is_confirm(configurator, braking_nm, verdict):
    # 1 kg m² takes 52.4 Nm to reach 100 rpm in 0.2 s.
    segments = ((0.2, 0, 100, 55), (1, 100, 100, 3), (0.2, 100, 0, braking_nm), (3, 0, 0, 0))
    axis = build_cycle_axis(*segments, load_inertia_kgm2=1, motor={"designation": "NX620"})
    assert configurator.check({"axis": axis, "order_code": "PS115-010-S2"}).candidate.verdict.word == verdict


@pytest.mark.parametrize(("ratio", "demand_nm"), [(0.5, 1000), (2, 500)])
def test_an_emergency_stop_counts_at_the_worse_side_of_a_stage(configurator, ratio, demand_nm):
    axis = build_cycle_axis(
        (1, 50, 50, 10), emergency_stop_torque_nm=500, output_stage={"ratio": ratio, "wheel_supported": True}
    )
    checks = configurator.check({"axis": axis, "order_code": "PS115-010-S2"}).candidate.checks
    assert next(check.demand for check in checks if check.rule == "emergency_stop") == demand_nm
