"""Compare the catalog files with an independent transcription of the datasheets."""

import pytest

from gearfit.catalog import load_catalog
from tests.support.catalogs import FIRST_SERIES
from tests.support.datasheets import KITS, SPN, VARIANTS

CATALOG = load_catalog()
BY_CODE = {gearbox.code: gearbox for gearbox in CATALOG.gearboxes}


def test_variant_count():
    # SPN: 6 sizes x 20 ratios x 2 output shafts x 3 inputs.
    assert sum(gearbox.series in FIRST_SERIES for gearbox in CATALOG.gearboxes) == 4 * 9 + 4 * 13 * 2 + 6 * 20 * 2 * 3


def test_ratings_and_dimensions():
    for expected in VARIANTS:
        actual = BY_CODE[expected.code]
        assert (actual.ratio, actual.nominal_torque_nm, actual.peak_torque_nm, actual.emergency_torque_nm) == (
            expected.ratio,
            expected.nominal,
            expected.peak,
            expected.em,
        )
        assert (actual.max_input_speed_rpm, actual.nominal_input_speed_rpm, actual.efficiency_percent) == (
            expected.speed,
            expected.thermal,
            expected.efficiency,
        )
        assert (actual.backlash_arcmin, actual.mass_kg, actual.noise_db, actual.stock) == (
            expected.backlash,
            expected.mass,
            expected.noise,
            expected.stock,
        )
        assert (actual.stiffness_nm_per_arcmin, actual.length_mm, actual.inertia_kgcm2) == pytest.approx(
            (expected.stiffness, expected.length, expected.inertia)
        )
        output = (actual.output_shaft_diameter_mm, actual.output_pilot_diameter_mm, actual.output_bolt_circle_mm)
        assert (*output, actual.output_hole_diameter_mm, actual.frame_size_mm) == expected.table["output"]
        if expected.series == "neugart-pls-hp":
            assert (actual.half_load_input_speed_rpm, actual.motor_bores_mm) == (
                expected.table["half"][expected.at],
                expected.table["bores"],
            )


def test_spn_with_an_input_shaft():
    for size, table in SPN.items():
        for stage_index, stem in enumerate((f"UL{size}.7", f"UML{size}.20")):
            gearbox = BY_CODE[f"{stem}.{2720 + size}.{2734 + size}"]  # 2763 and 2777 for size 43
            assert (gearbox.mass_kg, gearbox.length_mm) == (
                table["shaft_mass"][stage_index],
                table["shaft_L1"][stage_index] - table["l3"],
            )


def test_kits():
    found = {
        k.code: (k.bolt_circle_mm, k.pilot_diameter_mm, k.shaft_diameter_mm, k.thread_mm, k.stock) for k in CATALOG.kits
    }
    assert found == KITS


def test_each_listed_motor_gets_the_kits_that_parker_lists(configurator):
    for motor in (motor for motor in CATALOG.motors.listed if motor.kits):
        axis = {"steady": {"torque_nm": 5, "speed_rpm": 100}, "motor": {"designation": motor.designation}}
        axis["requirements"] = {"min_ratio": 3, "max_ratio": 100}  # these motors have no ratings
        answer = configurator.select({"axis": axis, "limit": 1000, "approved_only": True})
        assert {candidate.adapter_code for candidate in answer.candidates} >= set(motor.kits) != set()
