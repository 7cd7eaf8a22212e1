"""Each rule just inside and just outside its limit. The limits are worked from the datasheets."""

import math

import pytest

from gearfit.solver.rules.registry import RULES
from tests.support.axes import M19, build_cycle_axis, build_motor, build_steady_axis

PLS, PS, SPN = "PLS 90 HP - 5", "PS90-005-S2", "U45.5"
PLN, SP, TP, RV = "PLN070-004", "SP100-MF1-10", "TP110-MF2-20", "RV-42N-41"


def build_move_axis(peak_nm, running_nm=10, up_s=0.2, run_s=0.6, pause_s=2.0, rpm=100, **more):
    return build_cycle_axis(
        (up_s, 0, rpm, peak_nm), (run_s, rpm, rpm, running_nm), (0.2, rpm, 0, 0), (pause_s, 0, 0, 0), **more
    )


def build_force_axis(speed_rpm=100, **shaft_load):
    return build_steady_axis(10, speed_rpm, shaft_load=shaft_load)


def build_requirement_axis(**requirements):
    return build_steady_axis(10, requirements=requirements)


def build_mounting_axis(**changes):
    return build_steady_axis(10, motor=M19 | changes)


def build_method_b_axis(peak_nm):
    fields = {"peak_torque_nm": peak_nm, "inertia_kgcm2": 4}
    return {"motor_only": {"load_inertia_kgm2": 0.01, "friction_torque_nm": 20}, "motor": fields}


# Its rated power covers the peak torque at every speed of these tests.
FAST_MOTOR = {"peak_torque_nm": 10, "rated_torque_nm": 8, "rated_speed_rpm": 20_000}
SERVICE = {"drive_shocks": "light", "load_shocks": "medium", "hours_per_day": 16, "safety_factor": 1.2}

# rule, code, the axis as a function of x, x at the limit, the status just above it (and just below, if not pass)
LIMITS = [
    ("nominal_torque", PLS, build_steady_axis, 220, "fail"),
    # Equal revolutions at T and at zero: T_eq = T / 2^(1/p).
    ("nominal_torque", PLS, lambda x: build_cycle_axis((1, 50, 50, x), (1, 50, 50, 0)), 220 * 2 ** (1 / 3.3), "fail"),
    ("nominal_torque", SPN, lambda x: build_cycle_axis((1, 50, 50, x), (1, 50, 50, 0)), 100 * 2 ** (1 / 8.7), "fail"),
    (
        "nominal_torque",
        PS,
        lambda x: build_cycle_axis((1, 50, 50, x), (1, 50, 50, 0), (9, 0, 0, 0)),
        110 * 2**0.5,
        "fail",
    ),
    (
        "nominal_torque",
        PS,
        lambda x: build_cycle_axis((1, 50, 50, x), (2000, 50, 50, 0)),
        110,
        "fail",
    ),  # continuous duty
    # 1/6 revolution in each 3 s cycle above T_2N: 200 revolutions an hour.
    ("overload", PLS, lambda x: build_move_axis(x, life_h=150), 352, "fail"),
    ("overload", PLS, lambda x: build_move_axis(x, life_h=5000), 220 * (2.79 - 0.1039 * math.log(1e6 / 0.3)), "fail"),
    ("overload", PLS, lambda x: build_move_axis(x, life_h=80000), 220, "fail"),
    ("overload", SPN, lambda x: build_move_axis(x, life_h=499), 150, "fail"),
    ("overload", SPN, lambda x: build_move_axis(x, life_h=501), 100, "fail"),
    ("overload", PS, build_steady_axis, 123, "fail"),
    ("overload", PS, lambda x: build_move_axis(x, up_s=0.05, run_s=0.75), 123, "fail"),  # 5 % reads the first row
    ("overload", PS, build_move_axis, 0.94 * 123, "fail"),  # 20 % is a boundary: the smaller K
    ("overload", PS, lambda x: build_move_axis(x, x / 4), 0.89 * 123, "fail"),  # so is 0.25
    ("overload", PS, lambda x: build_move_axis(x, x / 2, up_s=0.1, run_s=0.7), 123, "fail"),  # the table includes 0.5
    ("overload", PS, lambda x: build_move_axis(x, x * 0.51, up_s=0.1, run_s=0.7), 110, "fail"),  # beyond it, T_nom
    (
        "overload",
        PS,
        lambda x: build_move_axis(x, up_s=2),
        0.66 * 123,
        "fail",
    ),  # beyond it, the nearest K is lower still
    ("overload", PS, lambda x: build_cycle_axis((5, 0, 0, x)), 123, "fail"),  # holding counts
    ("emergency_stop", PLS, lambda x: build_steady_axis(10, emergency_stop_torque_nm=x), 440, "fail"),
    ("emergency_stop", PS, lambda x: build_steady_axis(10, emergency_stop_torque_nm=x), 230, "fail"),
    ("emergency_stop", SPN, lambda x: build_steady_axis(10, emergency_stop_torque_nm=x), 350, "fail"),
    ("input_speed", PLS, lambda x: build_move_axis(10, rpm=x), 12000 / 5, "fail"),
    ("input_speed", PS, lambda x: build_move_axis(10, rpm=x), 5500 / 5, "fail"),
    (
        "input_speed",
        PS,
        lambda x: {"motor_only": {}, "motor": {"peak_torque_nm": 1, "rated_speed_rpm": x}},
        5500,
        "fail",
    ),
    ("thermal_speed", PLS, lambda x: build_steady_axis(110, x), 2600 / 5, "fail"),
    ("thermal_speed", PLS, lambda x: build_steady_axis(111, x), 1600 / 5, "fail"),
    ("thermal_speed", PLS, lambda x: build_cycle_axis((1199, x, x, 10), (1199, 0, 0, 0)), 2 * 2600 / 5, "fail"),
    ("thermal_speed", PLS, lambda x: build_cycle_axis((1200, x, x, 10), (1200, 0, 0, 0)), 2600 / 5, "fail"),
    (
        "thermal_speed",
        PS,
        lambda x: build_cycle_axis((1, 0, x, 10), (1, 0, 0, 0)),
        4 * 3000 / 5,
        "fail",
    ),  # cyclic: n_mean
    (
        "thermal_speed",
        PS,
        lambda x: build_cycle_axis((6, 0, x, 10), (4, 0, 0, 0)),
        2 * 3000 / 5,
        "fail",
    ),  # between: n_run
    (
        "thermal_speed",
        PS,
        lambda x: build_cycle_axis((1300, 0, x, 10), (4, 0, 0, 0)),
        3000 / 5,
        "fail",
    ),  # continuous: n_peak
    ("gear_life", PLS, lambda x: build_steady_axis(220, 200, life_h=x), 10000, "fail"),
    (
        "gear_life",
        PLS,
        lambda x: build_steady_axis(220 * 0.88, 100, life_h=x),
        20000 / 0.88**3.3,
        "fail",
    ),  # printed: 30,000
    ("gear_life", PS, lambda x: build_steady_axis(10, life_h=x), 20000, "confirm"),
    ("radial_load", PLS, lambda x: build_force_axis(radial_force_n=x), 6000, "fail"),
    ("radial_load", PLS, lambda x: build_force_axis(radial_force_n=x) | {"life_h": 20001}, 5200, "fail"),
    ("radial_load", PS, lambda x: build_force_axis(800, radial_force_n=x), 4800 / 2, "fail"),
    ("radial_load", PS, lambda x: build_force_axis(radial_force_n=x, radial_distance_mm=5), 4800, "fail"),
    ("radial_load", PS, lambda x: build_force_axis(radial_force_n=x, radial_distance_mm=50), 4800 * 96 / 112, "fail"),
    ("radial_load", PS, lambda x: build_force_axis(radial_force_n=100, radial_distance_mm=x), 52, "confirm"),
    (
        "radial_load",
        PS,
        lambda x: build_method_b_axis(1) | {"shaft_load": {"radial_force_n": x}},
        4800,
        "fail",
        "confirm",
    ),
    ("axial_load", PLS, lambda x: build_force_axis(axial_force_n=x), 5000, "fail"),
    ("axial_load", PS, lambda x: build_force_axis(800, axial_force_n=x), 3600 / 2, "fail"),
    ("axial_load", PS, lambda x: build_force_axis(axial_force_n=x, axial_offset_mm=1), 3600, "fail", "confirm"),
    # A pure thrust loads one bearing with P = Y F_a: B if it pushes in, A if it pulls out.
    (
        "bearing_life",
        PLS,
        lambda x: build_force_axis(axial_force_n=5000, axial_direction="towards_gearbox") | {"life_h": x},
        166.66 * (60500 / 7100) ** 3.3,
        "fail",
    ),
    (
        "bearing_life",
        PLS,
        lambda x: build_force_axis(axial_force_n=5000) | {"life_h": x},
        166.66 * (58300 / 7650) ** 3.3,
        "fail",
    ),
    # Half of the time under that force and half under none doubles the life.
    (
        "bearing_life",
        PLS,
        lambda x: build_cycle_axis((1, 100, 100, 1, 0, 5000), (1, 100, 100, 1), life_h=x),
        2 * 166.66 * (58300 / 7650) ** 3.3,
        "fail",
    ),
    (
        "shaft_strength",
        PLS,
        lambda x: build_steady_axis(x, shaft_load={"radial_force_n": 3000, "radial_distance_mm": 43}),
        math.sqrt((180**2 - 120**2) / 0.45),
        "fail",
    ),
    ("motor_weight", PLS, lambda x: build_mounting_axis(mass_kg=x), 20, "fail"),
    ("ambient", PLS, lambda x: build_steady_axis(10, ambient_c=x), 110, "fail"),
    ("ambient", PS, lambda x: build_method_b_axis(1) | {"ambient_c": x}, 40, "confirm"),
    ("ambient", PS, lambda x: build_steady_axis(10, ambient_c=-x), 20, "fail"),
    ("ambient", SPN, lambda x: build_steady_axis(10, ambient_c=x), 80, "fail"),
    ("service_factor", SPN, lambda x: build_steady_axis(x, service=SERVICE), 100 / (1.5 * 1.2 * 1.35), "fail"),
    ("required_rating", PLS, lambda x: {"motor_only": {}, "motor": {"peak_torque_nm": x}}, 220 / 5, "fail"),
    # J_L / i² equals J_M, so k = 0.5: 220 = ((x - 4) / 2 + 4) x 5.
    ("required_rating", PLS, build_method_b_axis, 84, "fail"),
    ("required_rating", PLS, build_method_b_axis, 4, "pass", "fail"),  # friction alone takes 4 Nm
    (
        "required_rating",
        PLS,
        lambda x: build_steady_axis(
            20, size_for_motor_peak=True, load_inertia_kgm2=0.01, motor=build_method_b_axis(x)["motor"]
        ),
        84,
        "fail",
    ),
    ("motor_speed", PS, lambda x: build_steady_axis(10, x, motor={"rated_speed_rpm": 3000}), 600, "fail"),
    (
        "motor_speed",
        PS,
        lambda x: build_steady_axis(10, x, motor={"rated_speed_rpm": 3000, "max_speed_rpm": 4000}),
        800,
        "fail",
    ),
    ("motor_peak_torque", PS, lambda x: build_steady_axis(x, motor=FAST_MOTOR), 10 * 5 * 0.97, "fail"),
    (
        "motor_peak_torque",
        PS,
        lambda x: build_cycle_axis((1, 100, 100, -x), motor=FAST_MOTOR),
        10 * 5 / 0.97,
        "fail",
    ),
    # No load; rotor and gears are 10 kgcm², and the input reaches 1,000 rad/s in 0.1 s.
    (
        "motor_peak_torque",
        PS,
        lambda x: build_cycle_axis((0.1, 0, x, 0), motor=FAST_MOTOR | {"inertia_kgcm2": 9.49}),
        200 * 30 / math.pi,
        "fail",
    ),
    (
        "motor_rms_torque",
        PS,
        lambda x: build_cycle_axis((1, 9, 9, x), (3, 0, 0, 0), motor={"rated_torque_nm": 4}),
        8 * 5 * 0.97,
        "fail",
    ),
    (
        "inertia_ratio",
        PS,
        lambda x: build_requirement_axis(max_inertia_ratio=3) | {"load_inertia_kgm2": x, "motor": {"inertia_kgcm2": 2}},
        3 * 25 * 2e-4,
        "fail",
    ),
    ("shaft_diameter", PLS, lambda x: build_mounting_axis(shaft_diameter_mm=x), 19.05, "confirm"),
    ("shaft_diameter", PLS, lambda x: build_mounting_axis(shaft_diameter_mm=x), 24.05, "fail"),
    ("shaft_diameter", PS, lambda x: build_mounting_axis(shaft_diameter_mm=x), 19.05, "fail"),
    ("shaft_diameter", SPN, lambda x: build_mounting_axis(shaft_diameter_mm=x), 14.05, "confirm"),
    ("shaft_diameter", SPN, lambda x: build_mounting_axis(shaft_diameter_mm=x), 19.05, "fail", "confirm"),
    ("shaft_length", PLS, lambda x: build_mounting_axis(shaft_length_mm=60 - x), 30, "confirm"),
    ("shaft_length", PS, lambda x: build_mounting_axis(shaft_length_mm=40 - x), 20, "fail"),
    ("shaft_length", PS, lambda x: build_mounting_axis(shaft_length_mm=x), 48, "fail", "confirm"),
    ("shaft_length", "PS142-005-S2", lambda x: build_mounting_axis(shaft_length_mm=x), 82, "fail"),
    ("adapter", PLS, lambda x: build_mounting_axis(bolt_circle_mm=x), 116 - 6.5, "confirm"),
    ("adapter", "PLS 142 HP - 5", lambda x: build_mounting_axis(pilot_diameter_mm=x), 139.9999, "confirm"),
    ("adapter", PS, lambda x: build_mounting_axis(pilot_diameter_mm=x), 80.05, "fail"),
    ("adapter", PS, lambda x: build_mounting_axis(hole_diameter_mm=12 - x), 6, "fail"),
    ("adapter", SPN, lambda x: build_mounting_axis(bolt_circle_mm=x), 90, "confirm"),
    ("adapter", SPN, lambda x: build_mounting_axis(bolt_circle_mm=90, pilot_diameter_mm=x), 80, "confirm"),
    ("ratio", PS, lambda x: build_requirement_axis(min_ratio=x), 5, "fail"),
    ("ratio", PS, lambda x: build_requirement_axis(max_ratio=10 - x), 5, "fail"),
    ("backlash", PS, lambda x: build_requirement_axis(max_backlash_arcmin=12 - x), 6, "fail"),
    (
        "stiffness",
        SPN,
        lambda x: build_requirement_axis(min_stiffness_nm_per_arcmin=x),
        23000 * math.pi / 10800,
        "fail",
    ),
    ("mass", PS, lambda x: build_requirement_axis(max_mass_kg=6 - x), 3, "fail"),
    ("length", PS, lambda x: build_requirement_axis(max_length_mm=179 - x), 69.5 + 20, "fail"),
    (
        "length",
        SPN,
        lambda x: build_requirement_axis(max_length_mm=120) | {"motor": M19 | {"shaft_length_mm": x}},
        30 + 120 - 106,
        "fail",
    ),
    ("frame_size", PS, lambda x: build_requirement_axis(max_frame_size_mm=180 - x), 90, "fail"),
    ("noise", PS, lambda x: build_requirement_axis(max_noise_db=124 - x), 62, "fail"),
    ("efficiency", SPN, lambda x: build_requirement_axis(min_efficiency_percent=x), 96, "fail"),
    ("nominal_torque", PLN, build_steady_axis, 30, "fail"),
    ("overload", PLN, lambda x: build_move_axis(x, pause_s=0.1), 60, "fail"),  # Neugart counts no cycles
    ("overload", SP, lambda x: build_move_axis(x, pause_s=2.6), 282, "fail"),  # 1,000 cycles an hour
    ("overload", SP, lambda x: build_move_axis(x, pause_s=2.59), 174, "confirm"),
    ("overload", SP, lambda x: build_move_axis(x, pause_s=2.59), 282, "fail", "confirm"),
    ("overload", "AB042-004-P2", lambda x: build_move_axis(20, pause_s=3600 / x - 1), 1000, "confirm"),
    ("overload", SP, lambda x: build_cycle_axis(*[(0.2, 9, 9, 200), (3600 / x - 0.2, 9, 9, 1)] * 5), 1000, "confirm"),
    ("overload", RV, lambda x: build_move_axis(x, rpm=10), 1029, "fail"),
    (
        "emergency_stop",
        SP,
        lambda x: build_force_axis(radial_force_n=x) | {"emergency_stop_torque_nm": 1},
        630,
        "confirm",
    ),
    (
        "emergency_stop",
        TP,
        lambda x: build_force_axis(tilting_moment_nm=x) | {"emergency_stop_torque_nm": 1},
        328,
        "confirm",
    ),
    ("input_speed", RV, lambda x: build_move_axis(10, rpm=x), 100, "confirm"),
    ("thermal_speed", RV, lambda x: build_cycle_axis((1, x, x, 10), (1, 0, 0, 0)), 2 * 52, "fail"),
    # At twice the rated speed, for half of the time.
    (
        "gear_life",
        RV,
        lambda x: build_cycle_axis((1, 30, 30, 206), (1, 0, 0, 0), life_h=x),
        6000 * 2 ** (10 / 3),
        "fail",
    ),
    ("gear_life", PLN, lambda x: build_steady_axis(10, life_h=x), 20000, "confirm"),
    ("gear_life", "AB042-004-P2", lambda x: build_move_axis(10, life_h=x), 20000, "confirm"),
    # An hour at one level and an hour at another is not their mean.
    (
        "thermal_speed",
        PLN,
        lambda x: build_cycle_axis((3600, x, x, 10), (3600, 1, 1, 10), ambient_c=20),
        2300 / 4,
        "fail",
    ),
    ("thermal_speed", PLS, lambda x: build_cycle_axis((3600, x, x, 10), (3600, 1, 1, 10)), 2600 / 5, "fail"),
    ("thermal_speed", PLS, lambda x: build_cycle_axis((3600, x, x, 120), (360000, 99, 99, 1)), 1600 / 5, "fail"),
    (
        "thermal_speed",
        PS,
        lambda x: build_cycle_axis((3600, x, x, 10), (3600, 1, 1, 10), (9000, 0, 0, 0)),
        3000 / 5,
        "fail",
    ),
    ("thermal_speed", RV, lambda x: build_cycle_axis((3600, x, x, 10), (3600, 0, 0, 0)), 52, "fail"),
    ("nominal_torque", PLN, lambda x: build_cycle_axis((3600, 9, 9, x), (36000, 9, 9, 1)), 30, "fail"),
    ("nominal_torque", PS, lambda x: build_cycle_axis((3600, 9, 9, x), (3600, 9, 9, 1), (9000, 0, 0, 0)), 110, "fail"),
    ("radial_load", "AB220-005-P2", lambda x: build_force_axis(radial_force_n=x), 14500, "confirm"),
    (
        "radial_load",
        SP,
        lambda x: build_force_axis(radial_force_n=x, radial_distance_mm=9, tilting_moment_nm=99),
        6300,
        "fail",
    ),
    ("tilting_moment", SP, lambda x: build_force_axis(tilting_moment_nm=x), 500, "fail"),
    ("tilting_moment", SP, lambda x: build_force_axis(800, tilting_moment_nm=x), 500 / 2, "fail"),
    ("tilting_moment", TP, lambda x: build_force_axis(axial_force_n=1000, axial_offset_mm=x), 3280, "fail"),
    (
        "tilting_moment",
        RV,
        lambda x: build_force_axis(10, radial_force_n=1000, radial_distance_mm=x),
        1660,
        "fail",
        "confirm",
    ),
    ("ambient", PLN, lambda x: build_steady_axis(10, ambient_c=x), 40, "confirm"),
    ("shaft_diameter", SP, lambda x: build_mounting_axis(shaft_diameter_mm=x), 38.05, "fail"),
    ("shaft_diameter", "SP100S-MF1-10-1G1", lambda x: build_mounting_axis(shaft_diameter_mm=x), 24.05, "fail"),
    ("shaft_diameter", PLN, lambda x: build_mounting_axis(shaft_diameter_mm=x), 14.05, "confirm"),
    ("shaft_diameter", PLN, lambda x: build_mounting_axis(shaft_diameter_mm=x), 19.05, "fail", "confirm"),
    ("adapter", PLS, lambda x: build_steady_axis(10, motor=build_motor(19, 40, 80, x)), 116 / 1.1, "confirm"),
]

STATES = [
    ("open_question", PS, build_steady_axis(10, open_questions=["Is the creep real?"]), "confirm"),
    ("unread_input", PS, build_steady_axis(10, unread_inputs=["Shock class"]), "confirm"),
    ("series", PS, build_requirement_axis(series=["parker-ps"]), "pass"),
    ("series", PS, build_requirement_axis(series=["spn-u4"]), "fail"),
    ("size", PS, build_requirement_axis(sizes=["ps 90"]), "pass"),
    ("size", PS, build_requirement_axis(sizes=["PS60"]), "fail"),
    ("backlash_class", PS, build_requirement_axis(backlash_class="standard"), "pass"),
    ("backlash_class", PS, build_requirement_axis(backlash_class="reduced"), "fail"),
    ("noise", SPN, build_requirement_axis(max_noise_db=99), "confirm"),
    ("ip_class", SPN, build_requirement_axis(min_ip_class="IP64"), "pass"),
    ("ip_class", SPN, build_requirement_axis(min_ip_class="IP55"), "fail"),
    ("output_shaft", PS, build_requirement_axis(output_shaft="keyed"), "pass"),
    ("output_shaft", PS, build_requirement_axis(output_shaft="smooth"), "fail"),
    ("output_shaft", PLS, build_requirement_axis(output_shaft="keyed"), "confirm"),
    ("output_shaft", SPN, build_requirement_axis(output_shaft="keyed"), "fail"),
    ("input_style", "UL45.5", build_requirement_axis(input_style="shaft"), "pass"),
    ("input_style", PS, build_requirement_axis(input_style="shaft"), "fail"),
    ("adapter_code", PS, build_requirement_axis(adapter_code="MU90-085") | {"motor": M19}, "pass"),
    ("adapter_code", PS, build_requirement_axis(adapter_code="MU90-001") | {"motor": M19}, "fail"),
    ("atex", PLS, build_requirement_axis(atex=True), "confirm"),
    ("atex", PLS + " - OP 12", build_steady_axis(10), "confirm"),
    ("atex", PS, build_requirement_axis(atex=True), "fail"),
    ("stock", PS + "/MU90-085", build_requirement_axis(stock_only=True), "pass"),
    ("stock", PS + "/MU90-345", build_requirement_axis(stock_only=True), "fail"),
    ("stock", "PS90-004-S2", build_requirement_axis(stock_only=True), "fail"),
    ("input_speed", SPN, build_steady_axis(10, 1), "confirm"),
    ("thermal_speed", SPN, build_steady_axis(10, 1), "confirm"),
    ("radial_load", SPN, build_force_axis(radial_force_n=1), "confirm"),
    ("axial_load", SPN, build_force_axis(axial_force_n=1), "confirm"),
    ("gear_life", PLS, build_cycle_axis((5, 0, 0, 300)), "pass"),
    ("gear_life", PLS, build_steady_axis(0, life_h=1e9), "pass"),
    ("motor_weight", PS, build_mounting_axis(mass_kg=99), "skipped"),
    ("motor_weight", PLS, build_mounting_axis(mass_kg=99) | {"motor_supported": True}, "skipped"),
    ("shaft_length", "PS142-005-S2", build_mounting_axis(shaft_length_mm=62), "confirm"),
    ("adapter", PLS, build_mounting_axis(hole_count=2), "confirm"),
    ("adapter", PS, build_mounting_axis(hole_count=2), "fail"),
    ("adapter", PS, build_steady_axis(10), "skipped"),
    ("adapter", PS, build_steady_axis(10, motor=build_motor(19)), "confirm"),
    ("adapter", PS, build_steady_axis(10, motor=build_motor(19, 40, 33)), "fail"),
    ("adapter", PS + "/MU90-001", build_mounting_axis(), "fail"),
    ("adapter", PS + "/MU115-089", build_steady_axis(10), "fail"),
    ("adapter", "PS60-003-S2/MU60-088", build_steady_axis(10), "confirm"),
    ("adapter", "U44.4.2764.14x30.80.100.4xØ6,5", build_steady_axis(10), "confirm"),
    ("adapter", "U46.5.19x40.80.100.4xØ6,5", build_mounting_axis(), "pass"),
    ("adapter", "U46.5.19x40.80.115.4xØ6,5", build_mounting_axis(), "fail"),
    ("adapter", PLS + " / NX420 - OP 2", build_steady_axis(10), "pass"),
    ("adapter", PLS + " / NX320 - OP 2", build_mounting_axis(), "fail"),
    ("adapter", PLS + " / NX320 - OP 2", build_mounting_axis(designation=""), "fail"),
    ("adapter", PLS + " / Other - OP 2", build_mounting_axis(), "confirm"),
    ("maker", SP, build_requirement_axis(makers=["wittenstein"]), "pass"),
    ("maker", SP, build_requirement_axis(makers=["Apex", "Neugart"]), "fail"),
    ("layout", "ABR060-005-P2", build_requirement_axis(layout="right_angle"), "pass"),
    ("layout", PS, build_requirement_axis(layout="right_angle"), "fail"),
    ("output_style", TP, build_requirement_axis(output_style="flange"), "pass"),
    ("output_style", SP, build_requirement_axis(output_style="flange"), "fail"),
    ("output_shaft", TP, build_requirement_axis(output_shaft="keyed"), "fail"),
    ("mass", RV, build_requirement_axis(max_mass_kg=7), "confirm"),
    ("gear_life", TP, build_steady_axis(10), "skipped"),
    ("gear_life", TP, build_steady_axis(10, life_h=100), "confirm"),
    ("gear_life", "AB042-004-P2", build_steady_axis(10, life_h=100), "confirm"),
    ("gear_life", PLS, build_method_b_axis(1) | {"life_h": 100}, "confirm"),
    ("ambient", PLN, build_steady_axis(10, ambient_c=0), "confirm"),
    ("tilting_moment", PS, build_force_axis(tilting_moment_nm=1), "confirm"),
    ("tilting_moment", SP, build_force_axis(radial_force_n=100), "skipped"),
    ("radial_load", TP, build_force_axis(radial_force_n=1), "confirm"),
    ("motor_weight", SP, build_mounting_axis(mass_kg=99), "skipped"),
    ("shaft_diameter", "AB090-020-P2", build_mounting_axis(), "confirm"),
    ("shaft_diameter", SP, build_steady_axis(10, motor={"designation": "Mine", "mass_kg": 2}), "confirm"),
    ("shaft_diameter", "PEII 090 - 010 / SIEMENS 1FT6 041 - 4AF71", build_steady_axis(10), "confirm"),
    ("shaft_diameter", "SP100S-MF1-10-1Y1", build_mounting_axis(), "confirm"),
    ("shaft_diameter", "SP100S-MF1-10-1I1", build_mounting_axis(), "confirm"),  # 32 mm is not listed for this size
    ("adapter", RV, build_mounting_axis(), "confirm"),
    ("adapter", "U46.5", build_steady_axis(10, motor=build_motor(19, 40, 80, 100)), "confirm"),
    ("adapter", "PLE120-040-SSSA3AF-Z19/40/70/90/B5/M6", build_mounting_axis(), "fail"),
    ("adapter", "PLE120-040-SSSA3AF-Z19/40/80/100/B5/M8", build_mounting_axis(), "fail"),
]


def get_status(configurator, rule, code, axis):
    checks = configurator.check({"axis": axis, "order_code": code}).candidate.checks
    return next(check.status.word for check in checks if check.rule == rule)


@pytest.mark.parametrize("case", LIMITS, ids=lambda case: f"{case[0]}-{case[1]}")
def test_status_changes_at_the_limit(configurator, case):
    rule, code, build_axis, limit, above, below = (*case, "pass")[:6]
    found = [get_status(configurator, rule, code, build_axis(limit * factor)) for factor in (1 - 1e-5, 1, 1 + 1e-5)]
    assert found == [below, "pass" if above == "pass" else below, above]


@pytest.mark.parametrize(("rule", "code", "axis", "expected"), STATES)
def test_status_of_rules_without_a_numeric_limit(configurator, rule, code, axis, expected):
    assert get_status(configurator, rule, code, axis) == expected


def test_every_rule_has_a_test_case():
    in_their_own_files = {
        "brake_holding",
        "output_fit",
        "emergency_force",
        "motor_bending_moment",
        "resonance",
        "article",
    }
    assert {case[0] for case in LIMITS + STATES} | in_their_own_files == {rule.id for rule in RULES}
