"""A trace's file, its settings and its effect on a request. The reduction has its tests in tests/solver/loads."""

import math

import numpy as np
import pytest

from gearfit.catalog import InputError
from gearfit.files.readers.traces import read_trace_request
from gearfit.solver.spec.traces import ReadTraceRequest
from tests.support.axes import build_cycle_axis
from tests.support.traces import AT_LOAD, INDEXING, read_trace_text, sample_cycle

MOTOR = {"rated_torque_nm": 4, "peak_torque_nm": 14, "max_speed_rpm": 6000, "inertia_kgcm2": 2.9}
RACK = {"mass_kg": 200, "pinion_diameter_mm": 60, "friction_coefficient": 0.01, "pinion_supported": True}
INDEXER = ((0.06, 0, 300, 46), (0.06, 300, 300, 5), (0.06, 300, 0, -40), (0.14, 0, 0, 0))


def format_columns(header, columns, delimiter=","):
    lines = (delimiter.join(f"{value:.6f}" for value in row) for row in zip(*columns, strict=True))
    return "\n".join([header, *lines])


def read_at_load(text, axis=None, **settings):
    """Read a trace at the load, unless `settings` give a ratio or `axis` has a mechanism."""
    has_mechanism = not {"belt", "rack_and_pinion"}.isdisjoint(axis or {})
    return read_trace_text(text, axis, **({} if has_mechanism or "ratio" in settings else AT_LOAD) | settings)


def read_columns(header, columns, axis=None, delimiter=",", **options):
    return read_at_load(format_columns(header, columns, delimiter), axis, **options)[0]


def select_load(configurator, axis):
    return configurator.select({"axis": axis, "limit": 1}).load


def select_peaks(configurator, text, axis=None, **options):
    load = select_load(configurator, read_at_load(text, axis, **options)[0])
    return load.peak_torque_nm, load.peak_speed_rpm


def check_verdict(configurator, axis, code):
    return configurator.check({"axis": axis, "order_code": code}).candidate.verdict.name


@pytest.mark.parametrize("seed", range(6))
def test_a_noisy_trace_selects_what_its_cycle_selects(configurator, seed):
    axis = read_columns("time,speed,torque", sample_cycle(INDEXING, 0.005, seed), {"motor": MOTOR})
    traced, stated = (configurator.select({"axis": each}) for each in (axis, build_cycle_axis(*INDEXING, motor=MOTOR)))
    assert [(c.order_code, c.verdict) for c in traced.candidates] == [
        (c.order_code, c.verdict) for c in stated.candidates
    ]


@pytest.mark.parametrize("samples", [301, 3001])
def test_a_fast_indexer_keeps_its_motion_however_long_it_is_recorded(configurator, samples):
    columns = [column[:samples] for column in sample_cycle(INDEXER, repeats=100, sample_s=0.01)]
    axis = read_columns("Time [s],Speed [rpm],Torque [Nm]", columns)
    load = select_load(configurator, axis)
    # It turns at 300 rpm for 0.06 s and at a mean of 150 for 0.12 s, in 0.32 s.
    assert (load.peak_speed_rpm, load.mean_speed_rpm, load.peak_torque_nm) == pytest.approx((300, 112.5, 46))
    assert check_verdict(configurator, axis, "PS60-025-S2") == "REJECTED"  # 7,500 rpm at the input against 6,000
    assert "open_questions" not in axis


def test_a_coarse_trace_keeps_its_motion_and_is_never_approved(configurator):
    columns = (np.arange(36) / 10, [0, 150, 300, 150, 0, 0] * 6, [25, 25, 3, -20, 0, 0] * 6)
    axis = read_columns("time [s],speed [rpm],torque [Nm]", columns)
    assert select_load(configurator, axis).peak_speed_rpm == pytest.approx(300)
    assert [check_verdict(configurator, axis, code) for code in ("PS60-050-S2", "PS115-005-S2")] == [
        "REJECTED",
        "CONFIRM",
    ]


@pytest.mark.parametrize("samples", [97, 1001])
@pytest.mark.parametrize("ratio", [None, 5])
def test_a_rack_follows_a_traced_motion_which_is_never_at_the_motor(configurator, samples, ratio):
    time_s, speed, _ = (column[:samples] for column in sample_cycle(INDEXER, repeats=40, sample_s=0.01))
    axis = read_columns("Time [s],Speed [m/s]", (time_s, speed / 300), {"rack_and_pinion": RACK}, ratio=ratio)
    load = select_load(configurator, axis)
    expected = (200 * (1 / 0.06 + 0.0981) * 0.03, 60 / (math.pi * 0.06))  # 100.6 Nm and 318 rpm
    assert (load.peak_torque_nm, load.peak_speed_rpm) == pytest.approx(expected, rel=1e-4)
    assert check_verdict(configurator, axis, "PS90-005-S2") == "REJECTED"


@pytest.mark.parametrize(("corners", "verdict"), [(False, "CONFIRM"), (True, "APPROVED")])
def test_a_list_of_corners_is_approved_only_if_it_is_said_to_be_one(configurator, corners, verdict):
    time_s = np.add.outer(np.arange(6), [0, 0.1, 0.6, 0.7]).ravel()
    columns = (np.append(time_s, 6), [0, 1, 1, 0, 0, -1, -1, 0] * 3 + [0])
    axis = read_columns("Time [s],Speed [m/s]", columns, {"rack_and_pinion": RACK}, corners=corners)
    assert select_load(configurator, axis).peak_torque_nm == pytest.approx(200 * (10 + 0.0981) * 0.03)  # 60.6 Nm
    assert check_verdict(configurator, axis, "PS142-005-S2") == verdict


def test_a_traced_mechanism_keeps_its_forces_and_its_pinion(configurator):
    motion = sample_cycle(((0.5, 0, 1, 0), (1, 1, 1, 0), (0.5, 1, 0, 0), (1, 0, 0, 0)))[:2]
    belt = {"mass_kg": 100, "pulley_diameter_mm": 200, "lifting": True}
    load = select_load(configurator, read_columns("Time,Speed", motion, {"belt": belt}))
    assert (load.peak_torque_nm, load.radial_force_n) == pytest.approx((100 * 11.81 * 0.1, 2 * 1181), rel=0.002)
    axis = read_columns(
        "Time,Speed", (motion[0], motion[1] / 10), {"rack_and_pinion": {"mass_kg": 5, "pinion_diameter_mm": 20}}
    )
    assert check_verdict(configurator, axis, "PS90-005-S2") != "APPROVED"  # its shaft has 22 mm


def test_a_noisy_trace_agrees_with_its_stated_inertia(configurator):
    inertia_kgm2 = 70 / (250 * math.pi / 30 / 0.2)
    axis = read_columns("time,speed,torque", sample_cycle(INDEXING, 0.02), {"load_inertia_kgm2": inertia_kgm2})
    assert select_load(configurator, axis).peak_torque_nm == pytest.approx(85, rel=0.08)


def test_a_trace_at_the_motor_with_units_and_named_columns(configurator):
    time_s, speed, torque = sample_cycle(INDEXING)
    columns = {"time": "Takt [ms]", "speed": "Encoder", "torque": "Iq [%]"}
    signals = (1000 * time_s, speed * 10 * math.pi / 30, torque / 10 / 4 * 100)
    load = select_load(
        configurator, read_columns("Takt;Encoder [rad/s];Iq", signals, {"motor": MOTOR}, ";", **columns, ratio=10)
    )
    assert (load.peak_torque_nm, load.peak_speed_rpm, load.cycle_time_s) == pytest.approx((85, 250, 2.2), rel=0.001)


@pytest.mark.parametrize(
    ("torque", "efficiency", "expected"), [(4, None, 40), (-4, None, 40 / 0.9), (4, 0.8, 32), (-4, 0.8, 50)]
)
def test_losses_lower_a_driving_torque_and_raise_a_braking_one(configurator, torque, efficiency, expected):
    text = f"t,n,M\n0,1000,{torque}\n1,1000,{torque}"
    assert select_peaks(configurator, text, ratio=10, efficiency=efficiency) == pytest.approx((expected, 100))


@pytest.mark.parametrize("noise", [0, 0.005])
def test_a_holding_torque_has_no_losses(configurator, noise):
    lowering = ((0.2, 0, -1000, 2), (0.6, -1000, -1000, 3), (0.2, -1000, 0, 3.4), (1, 0, 0, 4))
    time_s, speed, _ = sample_cycle(lowering, noise)
    axis = read_columns("t,n,M", (time_s, speed, sample_cycle(lowering)[2]), ratio=10, efficiency=0.9)
    assert (select_load(configurator, axis).peak_torque_nm, axis.get("open_questions")) == (pytest.approx(40), None)


def test_an_output_stage_does_not_change_what_the_motor_puts_on_the_gearbox(configurator):
    stage = {"output_stage": {"ratio": 3, "efficiency": 0.9, "wheel_supported": True}}
    assert select_peaks(configurator, "t,n,M\n0,1000,4\n1,1000,4", stage, ratio=10) == pytest.approx((40, 100))


def test_a_percentage_may_be_of_a_library_motor(configurator):
    motor = configurator.list_motors({"filter": {"min_rated_torque_nm": 1}}).motors[0].motor
    axis = {"motor": {"designation": motor.designation.lower()}}
    axis = read_trace_text("t,n [rpm],M [%]\n0,1000,50\n1,1000,50", axis, configurator.list_motors, ratio=10).axis
    assert select_load(configurator, axis).peak_torque_nm == pytest.approx(5 * motor.rated_torque_nm)


def test_a_position_that_wraps(configurator):
    time_s, speed, torque = sample_cycle(INDEXING)
    columns = (time_s, (speed * 6 / 1000).cumsum() % 360, torque)
    load = select_load(configurator, read_columns("Time [s],Position [deg],Torque [Nm]", columns))
    assert (load.peak_speed_rpm, load.duty_percent) == pytest.approx((250, 100 / 2.2), rel=0.01)


def test_a_twincat_scope_export_with_a_time_column_for_each_channel(configurator):
    head = (
        "Name\tScope\nFile\tC:\\scope.csv\n\n\nName\tActVelo\tName\tActTorque\nData-Type\tREAL64\tData-Type\tREAL64\n"
    )
    head += "SampleTime[ms]\t1\tSampleTime[ms]\t2\nUnit\t°/s (Velocity)\tUnit\t(None)\n\n"
    rows = [
        f"{at}\t600,5" + (f"\t{2 * at}\t{40.5 if at == 7 else 20}".replace(".", ",") if at <= 50 else "")
        for at in range(101)
    ]
    axis, assumptions, _ = read_at_load(head + "\n".join(rows) + "\n\nEOF")
    load = select_load(configurator, axis)
    assert (load.peak_torque_nm, load.peak_speed_rpm, load.cycle_time_s) == pytest.approx((40.5, 600.5 / 6, 0.1))
    assert "'ActTorque' in Nm" in " ".join(assumptions)


@pytest.mark.parametrize(
    ("header", "scales", "axis", "channel"),
    [
        ("time,speed,torque", (1000, 1, 1), {}, "time"),
        ("time,speed,torque", (1, 360, 1), {}, "speed"),
        ("time,speed,torque", (1, 1, 1000), {}, "torque"),
        ("time,speed,torque [-]", (1, 1, 1000), {}, "torque"),
        ("time,speed,unused", (1, 4, 1), {"rack_and_pinion": RACK}, "speed"),
    ],
)
def test_a_value_that_is_implausible_in_the_assumed_unit_is_a_question(header, scales, axis, channel):
    columns = [column * scale for column, scale in zip(sample_cycle(INDEXING, sample_s=0.01), scales, strict=True)]
    with pytest.raises(InputError) as raised:
        read_at_load(format_columns(header, columns), axis)
    (question,) = (each for each in raised.value.questions if each.blocking)
    assert (question.code, question.answers[0].columns[0].field) == ("column_unit_required", f"trace.{channel} [UNIT]")


def test_an_unknown_torque_heading_is_proposed_and_never_kept():
    with pytest.raises(InputError) as raised:
        read_at_load("t [s],n [rpm],Torque actual value [%]\n0,1000,40\n1,1000,40", ratio=10)
    (question,) = raised.value.questions
    assert [(each.field, each.heading) for each in question.answers[0].columns] == [
        ("trace.torque", "Torque actual value [%]")
    ]


def test_an_unread_force_is_kept_only_with_its_value():
    (question,) = read_at_load("t [s],n [rpm],M [Nm],Fr [N]\n0,1000,4,900\n1,1000,4,900", corners=True)[2]
    assert [(each.field, each.value) for each in question.answers[0].values] == [
        ("axis.shaft_load.radial_force_n", "VALUE")
    ]


def test_a_late_row_can_make_the_decimal_mark_ambiguous():
    rows = "".join(f"{at}.5;100;20\n" for at in range(6000))
    with pytest.raises(InputError, match=r"row 6002, column C.*could be 1200 or 1\.2"):
        read_at_load(f"time [ms];speed;torque\n{rows}6000;100;1,200\n6001;100;0,5\n")


PRESSING = ((0.2, 0, 100, 8), (0.2, 100, 100, 2), (0.2, 100, 0.4, -6), (3.2, 0.4, 0.4, 32), (1.6, 0, 0, 0))


def test_a_creep_that_whole_rpm_hide_raises_a_question():
    time_s, speed, torque = sample_cycle(PRESSING, sample_s=0.003)
    angle_deg = (speed * 6 * 0.003).cumsum()
    with_position = read_columns("time,speed,torque,Position [deg]", (time_s, speed.round(), torque, angle_deg))
    assert "The position creeps" in with_position["open_questions"][0]
    assert "creep" in read_columns("time,speed,torque", (time_s, speed.round(), torque))["open_questions"][0]


def test_a_position_that_rests_with_its_speed_raises_no_question():
    time_s, speed, torque = sample_cycle(INDEXING, sample_s=0.004)
    columns = (time_s, speed.round(), torque, (speed * 6 * 0.004).cumsum())
    assert "open_questions" not in read_columns("time,speed,torque,Position [deg]", columns)


@pytest.mark.parametrize("modulo_deg", [60, 90, 360, 720, 1000])
def test_a_position_may_wrap_at_any_modulo(configurator, modulo_deg):
    time_s, speed, torque = sample_cycle(INDEXING, repeats=3)
    text = format_columns("time,Position [deg],torque", (time_s, (speed * 6 / 1000).cumsum() % modulo_deg, torque))
    assert select_peaks(configurator, text) == pytest.approx((85, 250), rel=0.01)


def test_a_position_that_is_reset_is_refused():
    time_s, speed, torque = sample_cycle(INDEXING, repeats=3)
    angle_deg = np.tile((speed[:2200] * 6 / 1000).cumsum(), 3)
    with pytest.raises(InputError, match="as at a reset"):
        read_columns("time,Position [deg],torque", (time_s, angle_deg, torque))


def test_a_wrapping_run_that_may_be_aliased_raises_a_question():
    # 2,800 rpm turn 336° in 20 ms, which looks like 24° backwards.
    time_s = np.arange(200) * 0.02
    axis = read_columns("time,Position [deg],torque", (time_s, time_s * 2800 * 6 % 360, np.full(200, 5.0)))
    assert "cannot show a speed above 1,500 rpm" in axis["open_questions"][0]


def test_a_bare_position_that_may_be_in_radians_raises_a_question():
    time_s, speed, torque = sample_cycle(INDEXING)
    axis = read_columns("time,position,torque", (time_s, (speed * math.pi / 30 / 1000).cumsum(), torque))
    assert "in radians" in axis["open_questions"][0]


@pytest.mark.parametrize(("heading", "is_held"), [("Torque [Nm]", True), ("# Torque [Nm]", False)])
def test_a_torque_beside_a_mechanism_is_not_ignored(heading, is_held):
    time_s, speed, torque = sample_cycle(INDEXING)
    axis = read_columns(f"time,speed [m/s],{heading}", (time_s, speed / 250, torque), {"rack_and_pinion": RACK})
    assert ("open_questions" in axis) == is_held


def join_questions(columns, header="time,speed,torque", axis=None, **options):
    return " ".join(read_columns(header, columns, axis, **options).get("open_questions", []))


def test_a_trace_that_ends_before_its_first_stop_raises_a_question():
    columns = sample_cycle(INDEXING, repeats=2)
    assert "does not show the return" in join_questions([column[:600] for column in columns])
    assert not join_questions([column[:2800] for column in columns])


def test_a_torque_with_a_reversed_or_lost_sign_raises_a_question():
    time_s, speed, torque = sample_cycle(INDEXING)
    texts = [join_questions((time_s, speed, each), axis={"motor": MOTOR}) for each in (torque, -torque, abs(torque))]
    assert (texts[0], "reversed" in texts[1], "without its sign" in texts[2]) == ("", True, True)


@pytest.mark.parametrize(
    ("heading", "is_held"),
    [("Radial force [N]", True), ("Peak torque", True), ("SetTorque", True), ("Temperature [°C]", False)],
)
def test_another_load_in_the_file_raises_a_question(heading, is_held):
    columns = sample_cycle(INDEXING)
    assert (heading in join_questions((*columns, columns[2] * 3), f"time,speed,torque,{heading}")) == is_held


def test_a_rotor_that_slows_against_the_torque_adds_to_it(configurator):
    columns = sample_cycle(((0.2, 0, 3000, 5), (0.5, 3000, 3000, 1), (0.1, 3000, 0, 10), (1, 0, 0, 0)))
    assert "motor.inertia_kgcm2" in join_questions(columns, ratio=10, efficiency=1)
    axis = read_columns("time,speed,torque", columns, {"motor": {"inertia_kgcm2": 10}}, ratio=10, efficiency=1)
    assert select_load(configurator, axis).peak_torque_nm == pytest.approx(
        10 * (10 + 1e-3 * 100 * math.pi / 0.1), rel=0.01
    )
    coupled = {"motor": {"inertia_kgcm2": 10}, "motor_side_inertia_kgm2": 1e-3}
    axis = read_columns("time,speed,torque", columns, coupled, ratio=10, efficiency=1)
    assert select_load(configurator, axis).peak_torque_nm == pytest.approx(
        10 * (10 + 2e-3 * 100 * math.pi / 0.1), rel=0.01
    )


def test_a_percentage_that_may_be_a_fraction_raises_a_question():
    time_s, speed, torque = sample_cycle(INDEXING)
    assert "100 %" in join_questions((time_s, speed, torque / 50), "time,n [rpm],M [%]", {"motor": MOTOR}, ratio=10)


@pytest.mark.parametrize(("extra", "codes"), [({}, []), ({"mass_kg": 100}, ["mechanism_fields_unused"])])
def test_a_pinion_converts_a_linear_speed_beside_a_recorded_torque(configurator, extra, codes):
    # 0.6 m/s on a pinion of 70 mm is 163.7 rpm. Its 38.5 Nm push with 1,100 N, or 1,171 N at 20°.
    rows = ((0.5, 0, 0, 0), (0.15, 0, 0.6, 3.85), (1, 0.6, 0.6, 2.1), (0.15, 0.6, 0, 0.35), (0.5, 0, 0, 0))
    rack = {"rack_and_pinion": {"pinion_diameter_mm": 70, **extra}}
    axis = read_columns("Time [s],Speed [m/s],Motor torque [Nm]", sample_cycle(rows, sample_s=0.005), rack, ratio=10)
    load = select_load(configurator, axis)
    assert (load.peak_speed_rpm, load.peak_torque_nm, load.radial_force_n) == pytest.approx(
        (163.7, 38.5, 1171), rel=1e-3
    )
    assert [question.code for question in axis.get("open_questions", [])] == codes


def test_a_footer_and_a_late_load_column_are_noticed_in_a_long_trace():
    rows = "".join(f"{index / 1000},100,20,{'900' if index > 5500 else ''}\n" for index in range(6000))
    text = f"t [s],n [rpm],M [Nm],F [N]\n{rows}Peak force 2 kN\n"
    assert [question.code for question in read_at_load(text).questions] == ["unread_load_column", "unread_line"]


def test_the_api_accepts_its_own_answers_as_a_mapping(configurator):
    request = {"trace": b"a,b,c,Fx [N]\n0,1000,50,1\n1,1000,50,1"}
    values = {"trace.ratio": "10", "speed_at": "motor", "axis.motor.rated_torque_nm": "4 Nm"}
    columns = {"trace.time [s]": "a", "trace.speed [rpm]": "b", "torque [%]": "c"}
    mapping = {"columns": [{"field": field, "heading": heading} for field, heading in columns.items()]}
    mapping |= {"values": [{"field": field, "value": value} for field, value in values.items()]}
    held = read_trace_request(ReadTraceRequest.parse(request | {"mapping": mapping}), configurator.list_motors)
    assert max(segment.torque_nm for segment in held.cycle.segments) == pytest.approx(20)
    ((answer,),) = (question.answers for question in held.questions)
    request |= {"mapping": mapping | {"keep": answer.keep}}
    assert read_trace_request(ReadTraceRequest.parse(request), configurator.list_motors).open_questions == []
