import random

import pytest

from gearfit.catalog import InputError
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import ConfirmReason
from tests.support import oracle
from tests.support.axes import MOTORS, build_motor, build_steady_axis, generate_axes
from tests.support.sampling import scale_count

RATED = [
    build_motor(
        *interface,
        designation=f"R{at}",
        rated_torque_nm=nm,
        peak_torque_nm=3 * nm,
        inertia_kgcm2=kgcm2,
        mass_kg=kg,
        rated_speed_rpm=3000,
        max_speed_rpm=5000,
    )
    for at, (interface, nm, kgcm2, kg) in enumerate(MOTORS)
]


def get_tier(candidate):
    return (candidate.verdict.word != "approved") + (candidate.confirm_reason is ConfirmReason.DESIGN_CONCERN)


def test_motor_gearbox_and_adapter_are_chosen_together(configurator):
    rng = random.Random(1)
    for axis in generate_axes(15, scale_count(30)):
        axis.pop("motor", None)
        motors = rng.sample(RATED, rng.randint(2, 8))
        expected = {}
        for motor in motors:
            for found in oracle.rank_variants(axis | {"motor": motor}):
                mass_kg = round(found.variant.mass + motor["mass_kg"], 6)
                expected[found.code, motor["designation"]] = (oracle.get_tier(found), mass_kg)
        request = {"axis": axis | {"motors": motors}, "limit": 25, "guidelines": {"enabled": False}}
        answer = configurator.select(request)
        points = [(get_tier(each), round(each.total_mass_kg, 6)) for each in answer.candidates]
        assert answer.feasible_count == len(expected)
        assert points == sorted(expected.values())[:25] == [expected[c.order_code, c.motor] for c in answer.candidates]


def test_motors_price_counts_in_a_machine(configurator):
    # Both motors drive 30 Nm at ratio 10. The gearbox and kit for R3 cost 100 less, but R3 itself costs 200 more.
    listed = {"PS90-010-S2": 400, "MU90-085": 80, "R3": 900, "PS115-010-S2": 490, "MU115-010": 90, "R5": 700}
    price_list = {"items": [{"code": code, "price": price} for code, price in listed.items()]}
    axis = build_steady_axis(30, motors=[RATED[3], RATED[5]], quantity=2)
    answer = configurator.optimize_machine({"axes": [axis], "price_list": price_list})
    lines = [(line.kind, line.code) for line in answer.purchase_lines]
    assert lines == [("gearbox", "PS115-010-S2"), ("adapter", "MU115-010"), ("motor", "R5")]
    assert (answer.total_price, answer.totals.total_mass_kg, answer.unmatched_price_codes) == (2560, 2 * (7 + 8), [])


def test_motor_without_ratings_is_never_approved_in_a_choice(configurator):
    answer = configurator.select({"axis": build_steady_axis(10, motors=[{"designation": "NX320"}]), "limit": 1000})
    assert {candidate.verdict.word for candidate in answer.candidates} == {"confirm"}


def test_filter_without_rated_motor_raises_error(configurator):
    with pytest.raises(InputError, match=r"axis\.motor_filter: no library motor with torque ratings"):
        configurator.select({"axis": build_steady_axis(30, motor_filter={"name_contains": "NX320"})})


def test_filter_keeps_the_options_of_an_order_number(whole_catalog_configurator):
    axis = build_steady_axis(20, motor_filter={"name_contains": "AM8052-0L11-9000"})
    assert {each.motor for each in whole_catalog_configurator.select({"axis": axis}).candidates} == {"AM8052-0L11-9000"}
    (motor,) = whole_catalog_configurator.catalog.motors.list_candidates(Axis.parse(axis).motor_filter)
    assert (motor.pilot_diameter_mm, motor.bolt_circle_mm) == (110, 130)


def test_motor_that_is_built_without_a_brake_is_not_approved_for_a_lift(whole_catalog_configurator):
    lift = {"mass_kg": 100, "pinion_diameter_mm": 60, "lifting": True, "speed_m_s": 0.5, "acceleration_time_s": 0.3}
    axis = {"rack_and_pinion": lift | {"travel_mm": 500, "pause_s": 3}, "motor_filter": {"name_contains": "AM8533"}}
    assert "brake_holding" in whole_catalog_configurator.select({"axis": axis}).candidates[0].confirm_rules


def test_filter_orders_a_brake_under_a_gravity_load(whole_catalog_configurator):
    move = {"angle_deg": 120, "time_s": 1, "pause_s": 1}
    arm = {"arm_length_mm": 500, "mass_kg": 6, "tip_mass_kg": 8, "start_angle_deg": -90, "move": move}

    def select_first(maker, **fields):
        axis = {"swinging_arm": arm, "motor_filter": {"maker": maker}, **fields}
        return whole_catalog_configurator.select({"axis": axis, "limit": 1}).candidates[0]

    braked = select_first("Mitsubishi")
    assert (braked.motor[-2:], braked.verdict.word) == ("WB", "approved")
    assert select_first("Mitsubishi", has_external_brake=True).motor.endswith("W")
    assert select_first("Beckhoff").order_lines[-1].description == "with a brake"
