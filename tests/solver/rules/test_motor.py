"""The motor's rules just inside and outside their limits, through PS90-005-S2: ratio 5, 97 %, 0.51 kg cm²."""

import math
import random

import pytest

from tests.support.axes import build_cycle_axis, build_steady_axis

PS, GAIN = "PS90-005-S2", 5 * 0.97
RATED = {"rated_torque_nm": 4, "peak_torque_nm": 14, "rated_speed_rpm": 3000, "max_speed_rpm": 6000, "inertia_kgcm2": 3}
SLOPED = RATED | {"standstill_torque_nm": 6}
CURVE = [{"speed_rpm": 0, "torque_nm": 12}, {"speed_rpm": 2000, "torque_nm": 12}, {"speed_rpm": 5000, "torque_nm": 3}]
BRAKED = RATED | {"brake_torque_nm": 9}


def run_check(configurator, axis, code=PS):
    candidate = configurator.check({"axis": axis, "order_code": code}).candidate
    return candidate, {check.rule: check for check in candidate.checks}


def build_burst_axis(torque_nm, on_s, off_s, **motor):
    return build_cycle_axis((on_s, 100, 100, torque_nm), (off_s, 0, 0, 0), motor=RATED | motor)


# Settled heat at the end of 100 s on in 1,000 s, with a time constant of 300 s, as a share of that without a pause.
SETTLED = (1 - math.exp(-100 / 300)) / (1 - math.exp(-1000 / 300))
# 9 Nm × 5 on the load's share of the inertia: J_L against (3 + 0.51) kg cm² × 25, for 230 Nm with a brake of x.
STOP_PER_NM = 5 * 0.05 / (0.97 * 0.05 + 3.51e-4 * 25)

# rule, the axis as a function of x, x at the limit, the status above it
LIMITS = [
    ("motor_rms_torque", lambda x: build_steady_axis(5, x, motor=RATED), 600, "confirm"),
    ("motor_peak_torque", lambda x: build_steady_axis(5, x, motor=RATED), 600, "confirm"),
    ("motor_peak_torque", lambda x: build_burst_axis(x, 1, 9, peak_torque_nm=None), 4 * GAIN, "confirm"),
    ("motor_rms_torque", lambda x: build_burst_axis(x, 15, 45), 8 * GAIN, "fail"),  # 60 s are still short
    ("motor_rms_torque", lambda x: build_burst_axis(x, 15, 600), 8 * GAIN, "confirm"),
    ("motor_rms_torque", lambda x: build_burst_axis(x, 1800, 10800), 4 * GAIN, "confirm"),
    (  # the worst minute spans the cycle's end
        "motor_rms_torque",
        lambda x: build_cycle_axis((10, 9, 9, x), (500, 0, 0, 0), (5, 9, 9, x), motor=RATED),
        8 * GAIN,
        "confirm",
    ),
    (
        "motor_rms_torque",
        lambda x: build_burst_axis(x, 100, 900, thermal_time_constant_s=300),
        4 * GAIN / SETTLED**0.5,
        "fail",
    ),
    ("motor_rms_torque", lambda x: build_steady_axis(x, 300, motor=SLOPED), 5 * GAIN, "fail"),  # halfway from 6 to 4 Nm
    ("motor_rms_torque", lambda x: build_cycle_axis((1, 300, 300, x), (1, 0, 0, x), motor=SLOPED), 5.5 * GAIN, "fail"),
    (
        "motor_rms_torque",
        lambda x: build_steady_axis(x, 800, motor=RATED | {"continuous_curve": CURVE}),
        6 * GAIN,
        "fail",
    ),
    ("motor_rms_torque", lambda x: build_steady_axis(5, x, motor=RATED | {"continuous_curve": CURVE}), 1000, "confirm"),
    (
        "motor_rms_torque",
        lambda x: build_steady_axis(x, motor={"rated_power_kw": 1, "rated_speed_rpm": 3000}),
        10 / math.pi * GAIN,
        "fail",
    ),
    ("motor_peak_torque", lambda x: build_steady_axis(x, 800, motor=RATED | {"peak_curve": CURVE}), 6 * GAIN, "fail"),
    (  # each segment at its own speed
        "motor_peak_torque",
        lambda x: build_cycle_axis((1, 100, 100, x), (1, 800, 800, 5 * GAIN), motor=RATED | {"peak_curve": CURVE}),
        12 * GAIN,
        "fail",
    ),
    ("inertia_ratio", lambda x: build_steady_axis(5, load_inertia_kgm2=x, motor=RATED), 30 * 25 * 3e-4, "confirm"),
    ("brake_holding", lambda x: build_cycle_axis((1, 9, 9, 1), (1, 0, 0, x), motor=BRAKED), 22.5, "confirm"),
    (
        "brake_holding",
        lambda x: build_steady_axis(-x, motor=BRAKED),
        22.5,
        "confirm",
    ),  # a load that is lowered hangs too
    (
        "emergency_stop",
        lambda x: build_steady_axis(5, load_inertia_kgm2=0.05, motor=RATED | {"brake_torque_nm": x}),
        230 / STOP_PER_NM,
        "fail",
    ),
]


@pytest.mark.parametrize(("rule", "build_axis", "limit", "above"), LIMITS)
def test_status_changes_at_the_limit(configurator, rule, build_axis, limit, above):
    found = [
        run_check(configurator, build_axis(limit * factor))[1][rule].status.word for factor in (1 - 1e-5, 1 + 1e-5)
    ]
    assert found == ["pass", above]


@pytest.mark.parametrize(
    ("rule", "axis", "status"),
    [
        ("motor_rms_torque", build_steady_axis(60, motor={"peak_torque_nm": 14, "rated_speed_rpm": 3000}), "confirm"),
        ("motor_rms_torque", build_steady_axis(5, motor={"standstill_torque_nm": 6}), "confirm"),
        ("motor_rms_torque", build_steady_axis(30, motor={"standstill_torque_nm": 6}), "fail"),
        ("motor_rms_torque", build_steady_axis(5, 0, motor={"standstill_torque_nm": 6}), "pass"),
        ("motor_rms_torque", build_steady_axis(30, 1000, motor=RATED), "fail"),  # too fast does not soften a failure
        ("motor_peak_torque", build_cycle_axis((0.1, 0, 100, 5), motor=RATED | {"inertia_kgcm2": None}), "confirm"),
        (
            "inertia_ratio",
            build_steady_axis(5, load_inertia_kgm2=1, motor=RATED, requirements={"max_inertia_ratio": 200}),
            "pass",
        ),
        ("brake_holding", build_steady_axis(5, motor=BRAKED), "skipped"),
        ("emergency_stop", build_steady_axis(5, motor=BRAKED), "skipped"),
        (
            "emergency_stop",
            build_steady_axis(
                5, load_inertia_kgm2=9, emergency_stop_torque_nm=9, motor=RATED | {"brake_torque_nm": 99}
            ),
            "pass",
        ),
    ],
)
def test_status_with_missing_motor_data(configurator, rule, axis, status):
    assert run_check(configurator, axis)[1][rule].status.word == status


def test_long_cycle_keeps_its_demand_and_limit(configurator):
    candidate, checks = run_check(configurator, build_burst_axis(100, 1800, 10800), "PS115-010-S2")
    assert candidate.verdict.word == "confirm"
    assert (checks["motor_rms_torque"].demand, checks["motor_rms_torque"].limit) == (
        pytest.approx(100 / 9.7 / 7**0.5),
        4,
    )


def test_motor_note_reports_the_demand_without_ratings(configurator):
    interface = {"shaft_diameter_mm": 19, "shaft_length_mm": 40, "pilot_diameter_mm": 80, "bolt_circle_mm": 100}
    for more in ({}, {"motor": interface | {"hole_diameter_mm": 7}}):
        candidate, _ = run_check(configurator, build_steady_axis(97, 20, **more))
        assert (candidate.verdict.word, candidate.motor_is_checked) == ("approved", False)
        assert candidate.motor_note == "The motor was not checked: it must give 20 Nm, at up to 100 rpm."
    candidate, _ = run_check(configurator, build_steady_axis(9.7, motor=RATED))
    assert (candidate.motor_is_checked, candidate.motor_note) == (True, "")
    assert candidate.motor_utilization == pytest.approx(0.5)


def test_first_candidate_is_within_the_inertia_ratio_limit(configurator):
    table = {"mass_kg": 60, "diameter_mm": 800, "table_supported": True}
    axis = {"rotary_table": table | {"move": {"angle_deg": 90, "time_s": 1.2, "pause_s": 2}}}
    first = configurator.select({"axis": axis | {"motor": RATED | {"inertia_kgcm2": 0.8}}}).candidates[0]
    assert first.verdict.word == "approved"
    assert first.inertia_ratio == pytest.approx(4.8 / first.ratio**2 / 0.8e-4)
    assert first.inertia_ratio <= 30


def test_drive_limit_is_raised_to_the_cycle_demand_with_a_note(configurator):
    # A steady load may take T_acc = 123 Nm: 24.6 Nm at the motor. With K = 1, 122 Nm need 25.15 Nm after losses.
    candidate, _ = run_check(configurator, build_steady_axis(50))
    assert (candidate.drive_torque_limit_nm, candidate.drive_limit_note) == (pytest.approx(24.6), "")
    candidate, _ = run_check(configurator, build_cycle_axis((1, 9, 9, 5), (1, 0, 0, 122)))
    assert (candidate.verdict.word, candidate.drive_torque_limit_nm) == ("approved", 25.2)
    assert "does not protect the gearbox in a jam: it allows 126 Nm, where 123 Nm" in candidate.drive_limit_note


def test_drive_limit_note_reports_torque_above_the_emergency_rating(configurator):
    candidate, _ = run_check(
        configurator, build_steady_axis(25, 30, motor=RATED | {"peak_torque_nm": 6.6}), "PS60-050-S2"
    )
    assert "can put 330 Nm on the gearbox, beyond its emergency rating of 70 Nm" in candidate.drive_limit_note


def test_thermal_demand_matches_a_stepwise_simulation(configurator):
    rng = random.Random(8)
    for count in (3, 10, 40, 300):
        segments = [(rng.randint(1, 30), 50, 50, rng.uniform(0, 30) * rng.choice((0.1, 1))) for _ in range(count)]
        segments.append((60, 0, 0, 0))
        squares = [(torque / GAIN) ** 2 for seconds, _, _, torque in segments for _ in range(seconds)]
        heat = hottest = 0
        for square in squares * 40:
            heat = square + (heat - square) * math.exp(-1 / 100)
            hottest = max(hottest, heat)
        minute = max(sum((squares * 2)[start : start + 60]) / 60 for start in range(len(squares)))
        axis = build_cycle_axis(*segments, motor=RATED | {"thermal_time_constant_s": 100})
        assert run_check(configurator, axis)[1]["motor_rms_torque"].demand == pytest.approx(hottest**0.5)
        for factor, status in ((0.999, "confirm"), (1.001, "pass")):
            axis = build_cycle_axis(*segments, motor=RATED | {"rated_torque_nm": minute**0.5 * factor})
            assert run_check(configurator, axis)[1]["motor_rms_torque"].status.word == status


def test_chart_has_the_ratings_and_the_operating_points(configurator):
    axis = build_cycle_axis((1, 300, 300, 2 * GAIN), (1, 0, 0, GAIN), motor=SLOPED)
    chart = configurator.check({"axis": axis, "order_code": PS, "explain": True}).candidate.motor_chart
    points = [
        [(point.speed_rpm, round(point.torque_nm, 6)) for point in line]
        for line in (chart.continuous_curve, chart.peak_curve, chart.operating_points, [chart.rms_point])
    ]
    assert points == [[(0, 6), (3000, 4)], [(0, 14), (3000, 14)], [(0, 1), (1500, 2)], [(750, round(2.5**0.5, 6))]]


def test_overload_within_the_winding_time_constant_is_confirm(whole_catalog_configurator):
    def get_status(torque_nm, on_s, off_s):
        axis = build_cycle_axis(
            (on_s, 100, 100, torque_nm * GAIN), (off_s, 0, 0, 0), motor={"designation": "MS2N04-D0BQN"}
        )
        return run_check(whole_catalog_configurator, axis)[1]["motor_rms_torque"].status.word

    # 15 Nm for 5 s in 59 s are 4.37 Nm RMS, within the 4.65 Nm at rest. By 44 s, the hottest moment has 5.72 Nm.
    assert [get_status(15, 5, 54), get_status(15, 0.5, 5.4), get_status(11.5, 5, 54)] == ["confirm", "pass", "pass"]


@pytest.mark.parametrize(("ambient_c", "status"), [(40, "pass"), (41, "confirm")])
def test_librarys_ratings_hold_up_to_40_degrees(whole_catalog_configurator, ambient_c, status):
    axis = build_steady_axis(5, motor={"designation": "1FK7042-2AF71"}, ambient_c=ambient_c)
    assert run_check(whole_catalog_configurator, axis)[1]["motor_rms_torque"].status.word == status


def test_optional_brake_is_confirm_under_a_gravity_load(whole_catalog_configurator):
    lift = {"mass_kg": 20, "pinion_diameter_mm": 60, "speed_m_s": 0.5, "acceleration_time_s": 0.3, "travel_mm": 900}
    for lifting, status in ((True, "confirm"), (False, "skipped")):
        axis = {"rack_and_pinion": lift | {"lifting": lifting}, "motor": {"designation": "1FK7042-2AF7"}}
        checks = run_check(whole_catalog_configurator, axis)[1]
        assert {checks[rule].status.word for rule in ("brake_holding", "emergency_stop")} == {status}


def test_required_rating_uses_the_higher_peak_torque(whole_catalog_configurator):
    sized = {"size_for_motor_peak": True}
    checks = run_check(
        whole_catalog_configurator,
        build_steady_axis(5, motor=RATED | {"peak_torque_nm": 8, "peak_curve": CURVE}, **sized),
    )[1]
    assert checks["required_rating"].demand == 12 * 5
    # Kollmorgen prints both 20.2 and 23.3 Nm, and PLE080-004 is rated for 85 Nm.
    checks = run_check(
        whole_catalog_configurator, build_steady_axis(5, motor={"designation": "AKM44G"}, **sized), "PLE080-004"
    )[1]
    assert checks["required_rating"].status.word == "confirm"


@pytest.mark.parametrize(
    ("moves", "status", "holding_nm"),
    [
        ([(0.5, 0, 100, 125), (0.5, 100, 0, 95), (6, 0, 0, 0), (0.5, 0, -100, 95), (0.5, -100, 0, 125)], "fail", 110),
        ([(0.5, 0, 100, 125), (0.5, 100, 0, 95), (0.5, 0, -100, 25), (0.5, -100, 0, 35), (6, 0, 0, 30)], "confirm", 30),
        ([(0.5, 0, 100, 50), (0.5, 100, 0, 30), (0.5, 0, -100, 25), (0.5, -100, 0, 35), (6, 0, 0, 30)], "pass", 30),
    ],
)
def test_brake_holding_torque_is_derived_from_the_cycle(whole_catalog_configurator, moves, status, holding_nm):
    axis = build_cycle_axis(*moves, motor={"designation": "AM8052-0J11-0000", "brake_torque_nm": 9})
    check = run_check(whole_catalog_configurator, axis, "SP100-MF1-10")[1]["brake_holding"]
    assert (check.status.word, check.demand) == (status, pytest.approx(holding_nm / 10))
    unbraked = whole_catalog_configurator.select({"axis": axis | {"motor": {"designation": "AM8052-0J10-0000"}}})
    assert "brake_holding" in unbraked.candidates[0].confirm_rules


RACK = {"mass_kg": 150, "pinion_diameter_mm": 60, "move": {"distance_mm": 500, "time_s": 1.5, "pause_s": 4}}
TABLE = {"load_inertia_kgm2": 0.08}
RAMP_NM = 0.08 * 100 * math.pi / 30 / 0.5


@pytest.mark.parametrize(
    ("load", "load_nm", "driven_kgm2"),
    [
        (build_cycle_axis((0.5, 0, 100, 90 + RAMP_NM), (0.5, 100, 0, 90 - RAMP_NM), (3, 0, 0, 90)) | TABLE, 90, 0.08),
        (build_cycle_axis((0.5, 0, 100, RAMP_NM), (1, 100, 100, 0), (0.5, 100, 0, 150 - RAMP_NM)) | TABLE, 150, 0.08),
        ({"rack_and_pinion": RACK | {"efficiency": 0.8}}, 0, 150 * 0.03**2 / 0.8),
        (
            {"rack_and_pinion": RACK, "output_stage": {"ratio": 2, "efficiency": 0.6, "wheel_supported": True}},
            0,
            150 * 0.03**2 / 0.6 / 4,
        ),
    ],
)
def test_method_b_counts_weight_process_and_losses(whole_catalog_configurator, load, load_nm, driven_kgm2):
    axis = load | {"motor": {"peak_torque_nm": 30, "inertia_kgcm2": 15}, "size_for_motor_peak": True}
    gain = (300 - load_nm) / (0.15 + driven_kgm2)  # of the output, with the rotor's 15 kg cm² times 10²
    check = run_check(whole_catalog_configurator, axis, "SP100-MF1-10")[1]["required_rating"]
    assert check.demand == pytest.approx(load_nm + driven_kgm2 * gain)


@pytest.mark.parametrize(("stated", "is_reported"), [({}, True), ({"load_inertia_kgm2": 0.1}, False)])
def test_unchecked_brake_stop_is_reported(whole_catalog_configurator, stated, is_reported):
    axis = build_steady_axis(5, motor={"designation": "AM8052-0J11-0000"}, **stated)
    assert (
        "brake is not checked" in " ".join(whole_catalog_configurator.select({"axis": axis}).assumptions)
    ) is is_reported


# Beckhoff AM8032-0D: 2.38 Nm at rest and 2.3 Nm at 3,000 rpm, 0.72 kW. 9 Nm ask 1.86 Nm of it, and 20 Nm ask 4.12.
@pytest.mark.parametrize(
    ("stated", "light", "heavy"),
    [
        ({"rated_speed_rpm": 3000}, "pass", "fail"),
        ({"rated_power_kw": 0.72}, "pass", "fail"),
        ({"rated_speed_rpm": 2000}, "pass", "confirm"),
        ({"rated_speed_rpm": 6000}, "confirm", "confirm"),
        ({"rated_power_kw": 0.4}, "confirm", "confirm"),
    ],
)
def test_stated_speed_or_power_keeps_the_library_torques(configurator, stated, light, heavy):
    motor = {"designation": "AM8032-0D10", **stated}
    statuses = [
        run_check(configurator, build_steady_axis(load_nm, motor=motor))[1]["motor_rms_torque"].status
        for load_nm in (9, 20)
    ]
    assert [status.word for status in statuses] == [light, heavy]


def test_rated_speed_alone_is_the_speed_limit(configurator):
    _, checks = run_check(
        configurator, build_steady_axis(5, 500, motor={"designation": "AM8032-0D10", "rated_speed_rpm": 2000})
    )
    assert (checks["motor_speed"].demand, checks["motor_speed"].limit) == (2500, 2000)
