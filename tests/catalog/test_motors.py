"""Resolve built-in motors by order number, and merge them with a request's values."""

import pickle

import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.motor_schema import Motor
from gearfit.solver.spec.axis import MotorFilter

LIBRARY = load_catalog().motors


def resolve_motor(name, **figures):
    return LIBRARY.resolve(Motor(designation=name, **figures))


@pytest.mark.parametrize(
    ("number", "peak_nm", "has_brake", "inertia_kgcm2", "mass_kg"),
    [
        ("AM8042-1F20", 18.9, False, 1.98, 3.8),
        ("AM8052-0L11", 35.34, True, 4.09 + 0.66, 6.6),
        ("am8052 0l11 0000", 35.34, True, 4.09 + 0.66, 6.6),
        ("AM8052-0L", 35.34, None, 4.09 + 0.66, 6.6),
        ("AM8533-0E", 17.19, False, 2.44, 3.6),
        ("1FK7042-2AF71-1CH0", 10.5, True, 2.9, 4.6),
        ("1FK7 042 \N{EN DASH} 2AF71 \N{EN DASH} 1CH0", 10.5, True, 2.9, 4.6),
        ("1FT70445AF711CB0", 23, None, 5.43, 7.2),
        ("1FK2103-4AH10-0MA0", 4.05, True, 0.14 + 0.019, 1.99),
        ("1FK2103-4AH00-1MA0", 4.05, False, 0.14, 1.65),
        ("MS2N04-D0BQN-CMSH0-NNNNE-NN", 18.1, False, 1.6, 4.7),
        ("MS2N04-D0BQN-CMSK1-NNNNE-NN", 18.1, True, 1.6 + 0.4, 5.4),
        ("8LSA45.EA030D100-3", 30.4, False, 3.58, 6.5),
        ("8LSA44.EB060D800-3", 22.8, True, 2.73 + 0.69, 6.4),
        ("8LSA73.EB030D800-3", 107, True, 46 + 32, None),
        ("AKM32D-ANCNR-00", 7.1, None, 0.59 + 0.014, 2.59),
        ("HK-KT43W", 4.5, False, 0.41, 1.2),
        ("HK-KT43WBJK", 4.5, True, 0.41 + 0.032, 1.6),
        ("HK-KT43UW", 4.5, False, 0.726, 1.5),
        ("NX420EAPR7000", 13.4, None, 2.9, 3.8),
    ],
)
def test_order_number_finds_its_motor_with_its_brake(number, peak_nm, has_brake, inertia_kgcm2, mass_kg):
    motor = resolve_motor(number)
    assert (motor.designation, motor.peak_torque_nm, motor.has_brake) == (number, peak_nm, has_brake)
    assert (motor.inertia_kgcm2, motor.mass_kg) == (pytest.approx(inertia_kgcm2), mass_kg)
    assert not motor.mounting_doubt
    assert LIBRARY.has_name(number)


def test_brake_has_its_torque_and_top_speed_only_where_it_may_be_fitted():
    names = ("1FK2104-5AF00-0MA0", "1FK2104-5AF10-0MA0", "1FK2104-5AF")
    assert [resolve_motor(name).brake_torque_nm for name in names] == [None, 3.3, 3.3]
    motor = resolve_motor("CMP80S/6000")
    assert (motor.max_speed_rpm, motor.rated_speed_rpm, motor.rated_torque_nm) == (5500, 5500, None)
    assert (motor.least_inertia_kgcm2, motor.inertia_kgcm2) == (9, 10.3)
    assert "may have a brake" in motor.notes[-1]


def test_resolved_motor_reports_source_supply_and_unread_characters():
    motor = resolve_motor("1FK7042-2AF71-1CH0")
    assert motor.source.startswith("Siemens, catalogue D 21.4, 2017")
    assert "380 to 480 V" in motor.notes[0]
    assert "Of the motor's number, these characters are not interpreted: 1-1C, 0." in motor.notes


def test_last_block_may_mean_another_flange():
    motor = resolve_motor("AM8052-0L11-9000")
    assert (motor.pilot_diameter_mm, motor.bolt_circle_mm, motor.screw, motor.mounting_doubt) == (110, 130, "M8", "")


@pytest.mark.parametrize(
    ("number", "settled_by"),
    [
        ("AM8042-1F20-9000", "shaft_diameter_mm shaft_length_mm pilot_diameter_mm bolt_circle_mm"),
        ("AM8042-5F20", "shaft_diameter_mm shaft_length_mm"),
        ("1FK7042-2AF71-1CH0-Z N05", "shaft_diameter_mm shaft_length_mm pilot_diameter_mm bolt_circle_mm"),
        ("1FK2103-4AH00-2MA0", "shaft_diameter_mm shaft_length_mm"),
        ("1FK2102-1AG00-0MA0", "hole_count"),
        ("MS2N04-D0BQN-CMSX0-NNNNE-NN", "shaft_diameter_mm shaft_length_mm"),
        ("CMP50S/BK/KY/RH1M", "shaft_diameter_mm shaft_length_mm pilot_diameter_mm bolt_circle_mm"),
        ("MH70", "shaft_diameter_mm pilot_diameter_mm bolt_circle_mm"),
    ],
)
def test_mounting_is_uncertain_until_request_gives_dimensions(number, settled_by):
    motor = resolve_motor(number)
    assert motor.mounting_doubt
    assert bool(motor.shaft_doubt) == ("shaft_diameter_mm" in settled_by)
    figures = {name: getattr(motor, name) or 2 for name in settled_by.split()}
    assert not resolve_motor(number, **figures).mounting_doubt


def test_unknown_shaft_is_not_the_standard_one():
    assert resolve_motor("1FK2103-4AH00-2MA0").shaft_diameter_mm is None


def test_ratings_are_uncertain_with_derating_options_or_other_supply():
    assert "winding is not listed" in resolve_motor("NX420EAV").rating_doubt
    assert not resolve_motor("NX420EAP").rating_doubt
    assert "resolver" in resolve_motor("AKM32D").rating_doubt
    assert not resolve_motor("1FK7042-2AF7", supply_v=480).rating_doubt
    motor = resolve_motor("1FK7042-2AF7", supply_v=230)
    assert (motor.supply_v, "not for the stated 230 V" in motor.rating_doubt) == (400, True)


@pytest.mark.parametrize(
    "name",
    [
        *("MS70", "MX56", "SMX82,60,03,8,14,S", "MQ105,30,08,6,24,S", "NX4200", "NX1", "SY", "SY5600", "MH", "AM80"),
        *("AM8042-1F2A", "AM8032-1G10-0000", "1FK7042-5AF71", "1FK704", "HK-KT435W", "HK-KT43WG1", "MCS12D41L"),
        *("8LSA45.EA030D100-0", "8LSC45.EA030D100-3", "AKM2G-32EL-ANCNR-00", "CMP50S/2000", "R88M-G40030L", "NEMA 2"),
    ],
)
def test_name_that_only_resembles_a_motor_is_unknown(name):
    with pytest.raises(InputError, match="not in the motor library") as refusal:
        resolve_motor(name)
    assert str(refusal.value).count("' or '") <= 2
    assert not LIBRARY.has_name(name)
    assert resolve_motor(name, mass_kg=2).shaft_diameter_mm is None


def test_unknown_number_suggests_closest():
    with pytest.raises(InputError, match=r"read as AM8032-0G, .*did you mean 'AM8032-0[DEH]'"):
        resolve_motor("AM8032-1G10-0000")


def test_family_has_windings_and_shared_values():
    motor = resolve_motor("1FK7042")
    assert {each.designation[-4:]: each.rated_torque_nm for each in motor.windings} == {
        "2AC7": 2.8,
        "2AF7": 2.6,
        "2AK7": 1.5,
        "3BK7": 1.5,
    }
    assert (motor.peak_torque_nm, motor.shaft_diameter_mm) == (10.5, 19)
    assert (motor.rated_torque_nm, motor.inertia_kgcm2) == (None, None)
    assert [each.hole_diameter_mm for each in resolve_motor("NX420", mass_kg=5).windings] == [7, 7]


@pytest.mark.parametrize("name", ["NX420", "1FK2104-5AF00-0MA0", "AKM32D"])
def test_request_ratings_replace_all_library_ratings(name):
    motor = resolve_motor(name, rated_speed_rpm=2000, rated_torque_nm=1)
    assert (motor.rated_speed_rpm, motor.inertia_kgcm2) == (2000, resolve_motor(name).inertia_kgcm2)
    assert {motor.peak_torque_nm, motor.standstill_torque_nm, motor.thermal_time_constant_s, motor.supply_v} == {None}
    assert (motor.continuous_curve, motor.windings, motor.source, motor.rating_doubt) == ((), (), "", "")
    assert not any("ratings hold" in note for note in motor.notes)


def test_different_shaft_diameter_makes_library_length_uncertain():
    assert not resolve_motor("NX420", shaft_diameter_mm=19).differs_from_library
    motor = resolve_motor("NX420", shaft_diameter_mm=14)
    assert motor.differs_from_library
    assert "shaft_length_mm" in motor.mounting_doubt
    assert not resolve_motor("NX420", shaft_diameter_mm=14, shaft_length_mm=30).mounting_doubt


def test_power_and_speed_give_the_rated_torque():
    assert resolve_motor("", rated_power_kw=0.75, rated_speed_rpm=3000).rated_torque_nm == pytest.approx(
        2.387, abs=1e-3
    )


def test_values_out_of_order_are_rejected():
    with pytest.raises(InputError, match="standstill_torque_nm: is above peak"):
        resolve_motor("", standstill_torque_nm=5, peak_torque_nm=4)
    with pytest.raises(InputError, match="peak_curve: must have its points by rising speed"):
        Motor.parse({"peak_curve": [{"speed_rpm": 10, "torque_nm": 1}, {"speed_rpm": 5, "torque_nm": 2}]})


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("Servo motor 1FK7032-2AK71-1CH0", "1FK7032-2AK71-1CH0"),
        ("Motor (1FK7 032 - 2AK71 - 1CH0), 2 pcs", "1FK7 032 - 2AK71 - 1CH0"),
        ("AM8052-0L11 9000 with brake", "AM8052-0L11 9000"),
        ("CMP50S/3000/BK with brake", "CMP50S/3000/BK"),
        ("AKM32D MOTOR 12", "AKM32D"),
        ("Parker NX420 for X axis", "NX420"),
        ("NX320EAP 400V", "NX320EAP"),
        ("NX420EAP 400V", "NX420EAP"),
        ("Servo 1FK7042 - 5AF71", None),
        ("Servo AM8042-1F2A", None),
        ("AM8042-1F20 or AM8052-0L11", None),
        ("Bracket NEMA 23", None),
        ("Screw MS70 M8 x 20", None),
        ("", None),
    ],
)
def test_number_is_found_in_a_description_but_never_guessed(text, number):
    assert LIBRARY.extract_number(text) == number


@pytest.mark.parametrize("typed", ["1FK7042-2AF71-1CH0", "1fk7 042 2af", "70422AF"])
def test_filter_finds_a_motor_however_it_is_typed(typed):
    assert [motor.designation for motor in LIBRARY.filter_motors(MotorFilter(name_contains=typed))] == ["1FK7042-2AF7"]


def test_candidates_are_single_windings_and_equal_resolved_motors():
    motors = LIBRARY.list_candidates(MotorFilter())
    assert len({motor.designation for motor in motors}) == len(motors) == 768 + 19 + 13 + 25 - 1  # 1FK7022 has no peak
    assert all(motor == resolve_motor(motor.designation) and not motor.windings for motor in motors)
    # With a brake, which its designation leaves open, MS2N03-A0BYN has 1.35 kg and the next has 1.8.
    light = LIBRARY.list_candidates(MotorFilter(maker="rexroth", max_mass_kg=1.5))
    assert [motor.designation for motor in light] == ["MS2N03-A0BYN"]


def test_library_pickles_after_use():
    motor = resolve_motor("AM8052-0L11")
    assert pickle.loads(pickle.dumps(LIBRARY)).resolve(Motor(designation="AM8052-0L11")) == motor


def test_top_speed_alone_keeps_the_librarys_torques():
    motor = resolve_motor("1FK7042-2AF71-1CH0", max_speed_rpm=6000)
    assert (motor.max_speed_rpm, motor.rated_torque_nm, motor.rating_doubt) == (6000, 2.6, "")
