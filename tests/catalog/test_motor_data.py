"""Compare the built-in motors with an independent transcription of a sample of each series."""

from collections import Counter

import pytest

from gearfit.catalog import load_catalog
from gearfit.catalog.motor_lint import lint_motors
from gearfit.catalog.motor_schema import INTERFACE, LibraryMotor, Motor
from gearfit.catalog.motor_series import check_series, parse_motor_table

LIBRARY = load_catalog().motors
BY_NAME = {motor.designation: motor for motor in LIBRARY.listed}
_ = None

RATINGS = ("supply_v", "standstill_torque_nm", "rated_torque_nm", "peak_torque_nm", "rated_speed_rpm", "max_speed_rpm")
BRAKE = ("brake_torque_nm", "brake_inertia_kgcm2", "mass_with_brake_kg")
BODY = ("inertia_kgcm2", "mass_kg", "thermal_time_constant_s", *BRAKE)
MOUNTING = (*INTERFACE, "hole_count")
NOT_FOUND = (_, _, _, _, _, _)
SAMPLE = {
    "AM8042-0F": ((400, 4.1, 3.7, 18.9, 5000, 9000), (1.98, 3.8, 33 * 60, _, 0.65, 4.7), (19, 40, 80, 100, _, _)),
    "AM8562-0L": ((400, 21.1, 15.2, 74.16, 3000, 6000), (57.1, 17, 38 * 60, _, 2.5, 18.7), (32, 58, 130, 165, _, _)),
    "8LSA45.ee030": ((400, 8, 6.16, 30.4, 3000, 12000), (3.58, 6.5, 35 * 60, _, 0.69, 7.4), NOT_FOUND),
    "AKM12C": ((240, 0.31, 0.279, 1.08, 8000, 8000), (0.031, 0.49, 6 * 60, _, 0.0013, 0.68), NOT_FOUND),
    "AKM2G-43G": ((400, 6.97, 6.1, 21.1, 3200, 6000), (1.95, 4.81, 27 * 60, _, 0.36, 6.17), NOT_FOUND),
    "MCS09F38": ((400, 4.2, 3.1, 15, 3750, 7000), (1.5, 5.7, _, _, 1.07, 6.5), NOT_FOUND),
    "MCS19P12": ((400, 86, 72, 190, 1200, 4000), (160, 47, _, 95, 30, 51.3), NOT_FOUND),
    "m850-S120/M3960": ((400, 11, 7.4, 29, 3960, 6000), (12.4, 9.25, _, _, 0.9, 11.25), NOT_FOUND),
    "HK-ST102W": ((200, _, 4.8, 14.3, 2000, 4000), (8.65, 6, _, 8.5, 2.25, 7.8), (24, 55, 110, 145, 9, 4)),
    "MS2N04-D0BQN": ((400, 4.65, 2.65, 18.1, 3320, 6000), (1.6, 4.7, _, 5, 0.4, 5.4), (14, 30, 50, 95, 6.6, 4)),
    "MS2N07-C1BNN": ((400, 14.5, 9.6, 42.2, 3020, 6000), (30.5, 12, _, _, 2.6, 14), NOT_FOUND),
    "CMP71M/4500": ((400, 9.4, _, 30.8, 4500, 7500), (4.17, 7.7, _, _, 0.4, 9.5), (24, 50, 110, 130, _, _)),
    "1FK2103-4AG": ((230, 1.27, 1.27, 4.05, 3000, 7300), (0.14, 1.64, 1260, 1.3, 0.019, 1.98), (14, 30, 50, 70, _, _)),
    "1FT2208-3SC": ((400, 22, 19.1, 51, 2000, 4500), (30, 15, _, 19, 3, 17), (32, 58, 130, 165, _, _)),
    "1FK7042-2AF7": ((400, 3, 2.6, 10.5, 3000, 6400), (2.9, 4.6, 30 * 60, _, _, _), (19, 40, 80, 100, _, _)),
    "1FT7132-5AC7": ((400, 90, 55, 290, 2000, 2850), (459, 76, 75 * 60, _, _, _), (48, 82, 250, 300, _, _)),
    "NX620EAR": ((480, 8, 5.57, 26.7, 4500, _), (9.8, 7, 27 * 60, _, _, _), (24, 50, 110, 130, 9, _)),
    "R88M-G10030": ((_, _, 0.32, 0.9, 3000, 5000), (0.051, 0.5, _, _, _, _), (8, 25, 30, 46, 4.3, 2)),
}


@pytest.mark.parametrize("name", SAMPLE)
def test_sample_motor_values(name):
    motor = LIBRARY.complete_from_family(BY_NAME[name])
    found = tuple(tuple(getattr(motor, figure) for figure in group) for group in (RATINGS, BODY, MOUNTING))
    assert found == SAMPLE[name]


@pytest.mark.parametrize(
    ("name", "inches"),
    [
        ("NEMA 17", (0.197, 0.945, 0.866, 1.725)),
        ("nema23", (0.25, 0.81, 1.5, 2.625, 0.195)),
        ("NEMA-34", (0.375, 1.25, 2.875, 3.875, 0.218)),
    ],
)
def test_nema_flanges(name, inches):
    motor = LIBRARY.resolve(Motor(designation=name))
    millimetres = [getattr(motor, figure) for figure in MOUNTING if getattr(motor, figure)]
    assert millimetres == pytest.approx([inch * 25.4 for inch in inches], abs=0.01)
    assert "shafts differ" in motor.mounting_doubt


def test_motor_count_by_maker():
    assert Counter(motor.maker for motor in LIBRARY.listed if motor.inertia_kgcm2) == {
        "Beckhoff": 97,
        "B&R": 109,
        "Kollmorgen": 79 + 66,
        "Lenze": 34 + 20 + 15,
        "Mitsubishi": 32,
        "Bosch Rexroth": 60,
        "SEW-EURODRIVE": 57,
        "Siemens": 34 + 62 + 62 + 41,
        "Parker": 19,
        "Omron": 13,
        "Festo": 25,
    }


def test_conflicting_printed_values_use_safer_one():
    assert BY_NAME["AKM44G"].peak_torque_nm == min(23.3, 20.2)
    assert BY_NAME["AKM62L"].mass_kg == max(8.9, 9.8)
    assert BY_NAME["MCS19J30"].brake_inertia_kgcm2 == max(30, 31.8)
    assert BY_NAME["1FK7085-4CF7"].thermal_time_constant_s == min(45, 65) * 60


def test_published_curves():
    continuous = [(point.speed_rpm, point.torque_nm) for point in BY_NAME["1FK2104-5AF"].continuous_curve]
    assert continuous == [(0, 2.4), (2990, 2.4), (4729, 1.99), (5639, 1.5), (6696, 0.62)]
    peak = [(point.speed_rpm, point.torque_nm) for point in BY_NAME["MS2N04-D0BQN"].peak_curve]
    assert peak == [(0, 18.1), (2000, 18.1)]


def test_built_in_series_are_valid_and_cite_second_hand_source():
    for series in {id(entry.series): entry.series for entry in LIBRARY.entries if entry.series}.values():
        check_series(series, parse_motor_table(series))
        assert "second hand" in series.source


def test_each_designation_finds_its_own_motor():
    for listed in LIBRARY.listed:
        if isinstance(listed, LibraryMotor):
            motor = LIBRARY.resolve(Motor(designation=listed.designation))
            assert (motor.peak_torque_nm, motor.windings) == (listed.peak_torque_nm, ())


def test_built_in_motors_pass_lint():
    assert list(lint_motors(LIBRARY)) == []
