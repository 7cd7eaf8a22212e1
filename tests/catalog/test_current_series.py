"""Compare the second-hand series with an independent sample, and decode codes as their makers print them."""

import collections

import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.lint import lint_catalog
from tests.support.catalogs import FIRST_SERIES
from tests.support.current_series import SAMPLE

CATALOG = load_catalog()
BY_CODE = {gearbox.code: gearbox for gearbox in CATALOG.gearboxes}


def test_standard_variant_count():
    standard = [g for g in CATALOG.gearboxes if g.backlash_class == "standard" and g.series not in FIRST_SERIES]
    standard = [each for each in standard if each.default_shaft and each.series != "festo-emga"]
    assert len(standard) == 1212
    assert set(collections.Counter(g.series for g in standard)) == {BY_CODE[code].series for code in SAMPLE}


@pytest.mark.parametrize("v", SAMPLE.values(), ids=SAMPLE)
def test_ratings(v):
    g = BY_CODE[v.code]
    assert (g.ratio, g.nominal_torque_nm, g.peak_torque_nm, g.emergency_torque_nm) == (v.ratio, v.nominal, v.peak, v.em)
    assert (g.nominal_input_speed_rpm, g.max_input_speed_rpm, g.no_load_torque_nm) == (v.thermal, v.speed, v.idle)
    assert (g.radial_force_n, g.axial_force_n, g.tilting_moment_nm) == (v.radial, v.axial, v.moment)
    assert (g.backlash_arcmin, g.stiffness_nm_per_arcmin) == (v.backlash, v.stiffness)
    assert (g.efficiency_percent, g.mass_kg) == (v.efficiency, v.mass)
    hubs = zip(g.motor_bores_mm or [None], g.bore_inertias_kgcm2 or [g.inertia_kgcm2], strict=True)
    assert {g.largest_bore_mm: None} | dict(hubs) == v.hubs


def test_conflicting_sources_use_safer_value():
    assert BY_CODE["ABR142-160-S1-P2"].nominal_torque_nm == 500
    assert BY_CODE["ABR060-025-S1-P2"].mass_kg == 2.1
    assert BY_CODE["AF100-005-P2"].axial_force_n == 5800
    assert BY_CODE["SP100-MF2-16"].emergency_torque_nm == 463
    assert BY_CODE["SP100-MF2-64"].bore_inertias_kgcm2[:2] == (0.54, 0.54)
    assert BY_CODE["RV-160N-81"].intermittent_output_speed_rpm == 48


def test_built_in_catalog_passes_the_lint():
    assert lint_catalog(CATALOG) == []


@pytest.mark.parametrize(
    ("typed", "code", "unread", "hub_mm", "motor"),
    [
        ("ple 80-10", "PLE080-010", (), None, ""),
        ("PLE120-040-SSSA3AF-Z19/40/70/90/B5/M6", "PLE120-040", ("SSSA3AF", "Z", "B5"), None, ""),
        ("SP075S-MF1-5-1C1", "SP075-MF1-5", ("1",), 14, ""),
        ("sp+ 075s-mf1-5-1e1 / NX420", "SP075-MF1-5", ("1",), 19, "NX420"),
        ("TP025S-MF2-70", "TP025-MF2-70", (), None, ""),
        ("AG2400-+TP025S-MF2-50", "TP025-MF2-50", ("AG2400",), None, ""),
        ("AB090-010-S2-P2", "AB090-010-S2-P2", (), None, ""),
        ("AB090A-015", "AB090A-015-S1-P2", (), None, ""),
        ("ABR060-005-S2-P1", "ABR060-005-S2-P1", (), None, ""),
        ("AB142-005-S2-P2 / Beckhoff AM8052-0L11", "AB142-005-S2-P2", (), None, "AM8052-0L11"),
        ("PEII 090 - 010 / SIEMENS 1FT6 041 - 4AF71", "PEII090-010", (), None, "1FT6 041 - 4AF71"),
        ("PEII070-004", "PEII070-004", (), None, ""),
        ("RV-100N, ratio 102.17", "RV-100N-102.17", (), None, ""),
    ],
)
def test_decode_real_maker_codes(typed, code, unread, hub_mm, motor):
    decoded = CATALOG.codes.decode(typed)
    assert CATALOG.gearboxes[decoded.gearbox].code == code
    assert (decoded.extras.unread, decoded.extras.hub_mm) == (unread, hub_mm)
    assert (decoded.motor.designation if decoded.motor else "") == motor


@pytest.mark.parametrize(
    "typed",
    ["SP075S-MC1-5-1C1", "SP075S-MF2-5", "AB042-005-S2-P0", "PLE080-011-SSSA3AF", "PLE080-010-SSSA3AF-Z0/0/0/0"],
)
def test_decode_rejects_unlisted_version(typed):
    with pytest.raises(InputError, match="is not an order code"):
        CATALOG.codes.decode(typed)
