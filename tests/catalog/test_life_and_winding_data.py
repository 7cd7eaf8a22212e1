"""Life ratings, temperature limits and winding data, against values read separately from their sources."""

import math

import pytest

from gearfit.catalog import load_catalog
from gearfit.catalog.motor_schema import WINDING_FIELDS, Motor
from gearfit.solver.choices.motors import MotorQuery, resolve_motors
from gearfit.solver.spec.axis import MotorFilter

CATALOG = load_catalog()
BY_CODE = {gearbox.code: gearbox for gearbox in CATALOG.gearboxes}


def get_values(record, fields):
    return tuple(getattr(record, field) for field in fields)


def resolve_motor(name, **values):
    return CATALOG.motors.resolve(Motor(designation=name, **values))


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("AM8021-0B", (42, 39.4, 67, 3, 0.85, 0.85, 4.9)),
        ("8LSA46.ee030", (98.44, 1.92, 17.44, 5, 6.1, 4.7, 36.5)),
        ("AKM44J", (44.2, 0.94, 3.8, 5, 8.8, None, 35.2)),
        ("1FK7063-2AC7", (136.5, 2.9, 38.8, 4, 5.3, 4.4, 18.5)),
        ("MCS09F60", (39.01, 1.2, None, None, 6, 4.5, 30)),
        ("HK-KT153W", (None, None, None, None, None, 8.7, 34)),
    ],
)
def test_winding_data(name, expected):
    assert get_values(resolve_motor(name), WINDING_FIELDS) == expected


def test_voltage_constant_agrees_with_torque_constant():
    # Power balance for a three-phase motor: Kt = √3 Ke, with Ke in V s/rad. A phase or peak value is off by √3 or √2.
    motors = [motor for motor in CATALOG.motors.listed if motor.inductance_mh]
    assert len(motors) == 511
    for motor in motors:
        expected_nm_per_a = math.sqrt(3) * motor.voltage_constant_v_per_krpm / 1000 * 30 / math.pi
        assert 0.71 < motor.standstill_torque_nm / motor.standstill_current_a / expected_nm_per_a < 1.41, motor


def test_request_ratings_replace_library_winding_data():
    motor = resolve_motor("AM8021-0B", rated_torque_nm=0.4, peak_current_a=3)
    assert get_values(motor, WINDING_FIELDS) == (None, None, None, None, None, None, 3)


def test_operating_supply_is_the_stated_one_else_the_rated_one():
    assert resolve_motor("1FK7042-2AF7").operating_supply_v == 400
    assert get_values(resolve_motor("1FK7042-2AF7", supply_v=380), ["supply_v", "operating_supply_v"]) == (400, 380)
    query = MotorQuery(None, (), MotorFilter(name_contains="1FK7042", supply_v=480), needs_peak_torque=False)
    assert resolve_motors(query, CATALOG)["operating_supply_v"].ravel().tolist() == [480] * 4


def test_unknown_rated_supply_does_not_match_stated_supply():
    assert not resolve_motor("R88M-G10030").rating_doubt
    assert resolve_motor("R88M-G10030", supply_v=400).rating_doubt.code == "motor_supply_unknown"


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("PLE060-005", (700, 400, 340, 500, 8)),
        ("PLE160-064", (5000, 5000, 4200, 7000, 140)),
        ("PLE120-010", (2000, 1750, 1500, None, None)),
        ("PLN070-004", (3200, None, None, None, None)),
        ("PLFE055-004", (1150, None, None, None, None)),
    ],
)
def test_neugart_forces_are_maxima_with_separate_life_ratings(code, expected):
    fields = "radial_force_n life_radial_force_n long_life_radial_force_n life_axial_force_n max_motor_moment_nm"
    assert BY_CODE[code].forces_are_maxima
    assert get_values(BY_CODE[code], fields.split()) == expected


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("SP075-MF1-5", (20000, 59, 90, -15, 40)),
        ("SP100-MF1-10", (20000, 58, 90, None, None)),
        ("TP004-MF1-10", (20000, 55, None, None, None)),
        ("TP025-MF1-10", (None,) * 5),
        ("SP075-MF2-20", (None,) * 5),
    ],
)
def test_wittenstein_life_and_temperatures_are_set_only_where_published(code, expected):
    fields = "rated_life_h noise_db max_housing_temperature_c min_temperature_c max_temperature_c"
    assert get_values(BY_CODE[code], fields.split()) == expected
