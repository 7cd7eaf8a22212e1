"""Expected values are published examples, or are worked out beside the test."""

import math

import pytest

from gearfit.catalog import InputError

G = 9.81


def select_load(configurator, **axis):
    return configurator.select({"axis": axis, "explain": True, "limit": 1}).load


def list_torques(load):
    return [segment.torque_nm for segment in load.segments]


def test_the_published_ball_screw(configurator):
    screw = {"mass_kg": 500, "lead_mm": 10, "friction_coefficient": 0.2, "efficiency": 0.9, "screw_length_mm": 1400}
    screw |= {"screw_diameter_mm": 40, "coupling_mass_kg": 1, "coupling_diameter_mm": 60}
    load = select_load(
        configurator, ball_screw=screw | {"move": {"speed_m_s": 0.25, "distance_mm": 275, "acceleration_time_s": 0.1}}
    )
    assert load.peak_speed_rpm == pytest.approx(1500)
    assert load.friction_torque_nm == pytest.approx(1.73, abs=0.005)
    assert load.load_inertia_kgm2 == pytest.approx(44.9e-4, abs=0.05e-4)


def test_the_published_rotary_table(configurator):
    table = {"mass_kg": 50, "diameter_mm": 500, "move": {"angle_deg": 90, "time_s": 1, "pause_s": 1}}
    axis = {"rotary_table": table, "motor": {"inertia_kgcm2": 8.17}, "requirements": {"max_inertia_ratio": 3}}
    answer = configurator.check({"axis": axis, "order_code": "PS115-025-S2"})
    (check,) = (check for check in answer.candidate.checks if check.rule == "inertia_ratio")
    assert answer.load.load_inertia_kgm2 * 1e4 == pytest.approx(15_625)
    assert (check.status.word, round(check.demand, 2)) == ("fail", 3.06)
    assert min(candidate.ratio for candidate in configurator.select({"axis": axis, "limit": 1000}).candidates) == 28


def test_the_published_belt(configurator):
    move = {"speed_m_s": 0.5, "acceleration_time_s": 0.2, "distance_mm": 1000}
    load = select_load(
        configurator, belt={"mass_kg": 50, "pulley_diameter_mm": 120, "friction_coefficient": 0.6, "move": move}
    )
    assert (round(load.friction_torque_nm, 2), load.acceleration_torque_nm) == (17.66, pytest.approx(7.5))
    assert load.radial_force_n == pytest.approx(2 * (50 * G * 0.6 + 50 * 2.5))


def test_a_vertical_axis_goes_up_holds_and_comes_down_with_losses_against_the_power_flow(configurator):
    move = {"distance_mm": 1000, "speed_m_s": 1, "acceleration_time_s": 0.5, "pause_s": 2}
    rack = {"mass_kg": 100, "pinion_diameter_mm": 100, "lifting": True, "efficiency": 0.8, "move": move}
    up, down = [(G + a) * 5 / 0.8 for a in (2, 0, -2)], [(G + a) * 5 * 0.8 for a in (-2, 0, 2)]
    load = select_load(configurator, rack_and_pinion=rack)
    assert list_torques(load) == pytest.approx([*up, G * 5, *down, G * 5])
    assert [math.copysign(1, segment.start_speed_rpm) for segment in load.segments[1::4]] == [1, -1]


def test_incline_counterweight_helix_and_process_force(configurator):
    rack = {
        "mass_kg": 100,
        "pinion_diameter_mm": 100,
        "incline_deg": 30,
        "counterweight_kg": 20,
        "helix_angle_deg": 19.5,
    }
    rack |= {"friction_coefficient": 0.1, "process_force_n": 200, "speed_m_s": 1, "acceleration_time_s": 0.5}
    force = 100 * G * (0.5 + 0.1 * math.sqrt(3) / 2) - 20 * G + 200 + 120 * 2
    load, helix = select_load(configurator, rack_and_pinion=rack), math.radians(19.5)
    assert (load.peak_torque_nm, load.axial_force_n) == pytest.approx((force * 0.05, force * math.tan(helix)))
    assert load.radial_force_n == pytest.approx(math.hypot(force, force * math.tan(math.radians(20)) / math.cos(helix)))


@pytest.mark.parametrize(
    ("move", "speed_m_s", "acceleration_m_s2", "time_s"),
    [
        ({"time_s": 1.5}, 1, 2, 1.5),  # thirds
        ({"time_s": 2, "profile": "triangle"}, 1, 1, 2),
        ({"speed_m_s": 1, "acceleration_m_s2": 4}, 1, 4, 1.25),
        ({"time_s": 1.25, "acceleration_m_s2": 4}, 1, 4, 1.25),
        ({"time_s": 1.25, "speed_m_s": 1}, 1, 4, 1.25),
        ({"time_s": 1.5, "profile": "jerk_limited", "jerk_time_s": 0.1}, 1, 1 / 0.4, 1.5),
    ],
)
def test_a_move_of_one_metre(configurator, move, speed_m_s, acceleration_m_s2, time_s):
    load = select_load(
        configurator, belt={"mass_kg": 10, "pulley_diameter_mm": 200, "move": move | {"distance_mm": 1000}}
    )
    assert load.peak_speed_rpm == pytest.approx(speed_m_s / 0.1 * 30 / math.pi)
    assert (load.peak_torque_nm, load.cycle_time_s) == pytest.approx((10 * acceleration_m_s2 * 0.1, time_s))
    assert load.mean_speed_rpm * time_s / 60 * math.pi * 0.2 == pytest.approx(1)


def test_several_moves_with_a_changing_payload(configurator):
    moves = [
        {"distance_mm": 1000, "time_s": 1.5, "payload_kg": 30, "pause_s": 1},
        {"distance_mm": -1000, "time_s": 1.5},
    ]
    assert list_torques(
        select_load(configurator, belt={"mass_kg": 10, "pulley_diameter_mm": 200, "moves": moves})
    ) == pytest.approx([8, 0, -8, 0, -2, 0, 2])


@pytest.mark.parametrize(
    ("move", "field", "remedy"),
    [
        ({"distance_mm": 100, "speed_m_s": 1, "acceleration_time_s": 0.5}, "distance_mm", "raise it to 500"),
        ({"distance_mm": 1000, "time_s": 1, "acceleration_m_s2": 3}, "acceleration_m_s2", "raise it"),
        ({"distance_mm": 1000, "time_s": 1, "speed_m_s": 0.9}, "speed_m_s", "above 1, up to 2"),
        ({"distance_mm": 1000}, "speed_m_s", "missing"),
        ({"angle_deg": 90, "time_s": 1}, "angle_deg", "use distance_mm"),
    ],
)
def test_an_infeasible_move_names_the_field_to_change(configurator, move, field, remedy):
    with pytest.raises(InputError, match=f"axis.belt.move.{field}: .*{remedy}"):
        select_load(configurator, belt={"mass_kg": 10, "pulley_diameter_mm": 200, "move": move})
