import pytest

from gearfit.catalog import load_catalog
from gearfit.files.readers.requests import normalize_request
from gearfit.solver import Configurator
from gearfit.solver.spec.requests import SelectRequest
from tests.support.axes import build_steady_axis

RACK_UNIT = """
format_version: 1
series:
  - {id: example, maker: Example, name: Gear unit, source: {title: Calculating Example},
     gearboxes: [{code: 58_5_09, size: "58", ratio: 9.25, nominal_torque_nm: 280, efficiency_percent: 90}]}
"""
GEAR_OF_TWO = """
format_version: 1
series:
  - {id: example, maker: Example, name: Gear, source: {title: Sizing example},
     gearboxes: [{code: G2, size: "1", ratio: 2, nominal_torque_nm: 10, efficiency_percent: 100}]}
"""


def find_check(candidate, rule):
    return next(check for check in candidate.checks if check.rule == rule)


def test_rack_example(tmp_path):
    (tmp_path / "unit.yaml").write_text(RACK_UNIT)
    rack = {
        "mass_kg": 300,
        "speed_m_s": 1.08,
        "acceleration_time_s": 0.27,
        "pinion_diameter_mm": 63.66,
        "lifting": True,
    }
    service = {"drive_shocks": "light", "load_shocks": "uniform", "hours_per_day": 10, "safety_factor": 1.2}
    axis = {"rack_and_pinion": rack, "service": service, "motor": {"rated_speed_rpm": 3000}}
    answer = Configurator(load_catalog([tmp_path], built_in=False)).select({"axis": axis})
    load, (unit,) = answer.load, answer.candidates
    assert [round(x) for x in (load.drive_force_n, load.peak_torque_nm, load.peak_speed_rpm)] == [4143, 132, 324]
    assert round(load.ideal_ratio, 2) == 9.26
    assert round(load.radial_force_n) == 4409  # 4143 / cos 20°
    assert (round(find_check(unit, "service_factor").limit, 1), round(unit.input_power_kw, 2)) == (155.6, 4.97)
    assert "travel_unstated" in [message.code for message in answer.assumptions]


@pytest.mark.parametrize(
    ("size", "force_n", "hours"), [(70, 4500, 19436), (90, 6000, 18464), (115, 9000, 22341), (142, 12000, 15726)]
)
def test_neugarts_bearing_formula_at_the_tables_force(configurator, size, force_n, hours):
    axis = build_steady_axis(10, 100, shaft_load={"radial_force_n": force_n})
    candidate = configurator.check({"axis": axis, "order_code": f"PLS {size} HP - 4"}).candidate
    assert round(find_check(candidate, "bearing_life").limit) == hours


def test_yaskawas_ball_screw_behind_a_gear_of_two_to_one(tmp_path):
    """The figures of Yaskawa's printed sizing example, second hand."""
    (tmp_path / "gear.yaml").write_text(GEAR_OF_TWO)
    move = {"speed_m_s": "15 m/min", "distance_mm": "0.275 m", "time_s": 1.2}
    screw = {"mass_kg": 250, "lead_mm": 10, "screw_length_mm": "1 m", "screw_diameter_mm": 20}
    screw |= {"friction_coefficient": 0.2, "efficiency": 0.9, "moves_per_minute": 40, "move": move}
    request = {"axis": {"ball_screw": screw, "motor_side_inertia_kgm2": 0.40e-4}}
    configurator = Configurator(load_catalog([tmp_path], built_in=False))
    answer = configurator.select(normalize_request(SelectRequest, request, with_units=True))
    (gear,) = answer.candidates
    assert round(gear.motor_running_torque_nm, 2) == 0.43
    assert round(gear.inertia_at_motor_kgm2 * 1e4, 2) == 2.29
    assert (gear.motor_speed_rpm, answer.load.cycle_time_s) == pytest.approx((3000, 1.5))
