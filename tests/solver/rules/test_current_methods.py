"""The methods of the ten current series against a scalar reference implementation, and their order codes."""

import random

import numpy as np
import pytest

from gearfit.solver.calls.check import check_code
from gearfit.solver.model.evaluation import Policy
from gearfit.solver.rules.thermal_window import compute_max_window_mean
from gearfit.solver.spec.requests import CheckRequest
from tests.support import current_series
from tests.support.axes import INDEXING, M19, build_cycle_axis, build_motor, build_steady_axis, generate_axes

SIEMENS = {"designation": "1FK7042-2AF71-1CH0"}


def get_statuses(configurator, code, axis):
    """Return the candidate that `Check` reports, without its headroom search."""
    request = CheckRequest.parse({"axis": axis, "order_code": code})
    return check_code(configurator.create_context(request), request.axis, code, Policy()).build_candidate()


def generate_axis_near_limits(rng, v):
    torque, speed = v.nominal * rng.uniform(0.3, 2), v.thermal / v.ratio * rng.uniform(0.1, 2.2)
    up, run, pause = rng.uniform(0.05, 0.5), rng.choice((0.3, 2, 1500)), rng.choice((0.3, 3, 4000))
    segments = [(up, 0, speed, torque), (run, speed, speed, torque * rng.uniform(0.1, 0.8)), (up, speed, 0, -torque)]
    if rng.random() < 0.3:
        segments += [(up, 0, -speed / 9, -torque), (run * 2, -speed / 9, -speed / 9, -1), (up, -speed / 9, 0, torque)]
    shaft_load = {
        "radial_force_n": (v.radial or 9000) * rng.choice((0.05, 0.5, 1.1)),
        "radial_distance_mm": rng.uniform(5, 90),
        "axial_force_n": (v.axial or 900) * rng.uniform(0.1, 1.1),
        "axial_offset_mm": rng.uniform(5, 200),
        "tilting_moment_nm": (v.moment or 100) * rng.choice((0.05, 0.5, 1.1)),
    }
    more = {"life_h": rng.choice((5000, 30000)), "emergency_stop_torque_nm": v.em * rng.uniform(0.5, 1.2)}
    axis = build_cycle_axis(
        *segments,
        (pause, 0, 0, 0),
        motor=build_motor(rng.choice((8, 9, 14, 19, 24, 35, 55)), 40, 80, 100, designation=""),
    )
    axis["shaft_load"] = {name: value for name, value in shaft_load.items() if rng.random() < 0.45}
    return axis | {name: value for name, value in more.items() if rng.random() < 0.5}


def test_checks_match_the_reference_implementation(whole_catalog_configurator):
    rng, seen = random.Random(7), set()
    for v in current_series.SAMPLE.values():
        for _ in range(14):
            axis = generate_axis_near_limits(rng, v)
            expected, inertia_kgcm2 = current_series.evaluate_variant(v, axis)
            found = get_statuses(whole_catalog_configurator, v.code, axis)
            assert {c.rule: c.status.word for c in found.checks if c.status.word != "skipped"} == expected, (
                v.code,
                axis,
            )
            assert found.inertia_kgcm2 == inertia_kgcm2
            seen |= set(expected.items())
    for rule in ("overload", "gear_life", "radial_load", "tilting_moment", "emergency_stop", "shaft_diameter"):
        assert {(rule, status) for status in ("pass", "confirm", "fail")} <= seen


def test_max_window_mean_matches_a_sampled_scan():
    rng = np.random.default_rng(8)
    for _ in range(20):
        duration_s, first, last = rng.integers(200, 1500, 7).astype(float), rng.random(7), rng.random(7)
        ramps = [a + (b - a) * (np.arange(t) + 0.5) / t for t, a, b in zip(duration_s, first, last, strict=True)]
        sampled = np.convolve(np.concatenate(ramps * 2), np.ones(1200) / 1200, "valid").max()
        assert compute_max_window_mean(duration_s, first, last) == pytest.approx(sampled, rel=1e-5)


def test_longer_life_never_increases_option_counts(whole_catalog_configurator):
    rng, downgrade_count = random.Random(9), 0
    for axis in generate_axes(9, 25):
        lives = sorted(rng.choice((1000, 20000, 25000, 200_000)) * rng.uniform(0.9, 1.1) for _ in range(2))
        for approved_only in (False, True):
            short, long = (
                whole_catalog_configurator.list_options(
                    {"axis": axis | {"life_h": life_h}, "approved_only": approved_only}
                )
                for life_h in lives
            )
            for before, after in zip(short.fields, long.fields, strict=True):
                assert all(now.count <= was.count for was, now in zip(before.values, after.values, strict=True))
            downgrade_count += short.feasible_count - long.feasible_count
    assert downgrade_count


def test_library_motor_has_approved_gearboxes_of_four_makers(whole_catalog_configurator):
    request = {"axis": build_steady_axis(20, 150, motor=SIEMENS), "approved_only": True, "limit": 1000}
    makers = {candidate.maker for candidate in whole_catalog_configurator.select(request).candidates}
    assert makers >= {"Apex", "Neugart", "Parker", "WITTENSTEIN"}


def run_check(configurator, code, **axis):
    return configurator.check({"axis": build_steady_axis(10, **axis), "order_code": code})


def test_incomplete_code_has_an_order_note(whole_catalog_configurator):
    found = run_check(whole_catalog_configurator, "SP100-MF1-10", motor=build_motor(22, 50, 110, 130)).candidate
    assert (found.order_code, found.code_is_incomplete, found.hub_bore_mm) == ("SP100-MF1-10 / M", True, 24)
    assert "24 mm (letter G)" in found.order_note
    assert "shaft 22 × 50 mm, pilot 110 mm, bolt circle 130 mm" in found.order_note
    source = next(check.source for check in found.checks if check.rule == "overload")
    assert all(part in source for part in ("WITTENSTEIN", "Dimension sheets SP+", "2025-11-26", "second hand"))
    whole = run_check(whole_catalog_configurator, "PEII090-010", motor=SIEMENS).candidate
    assert (whole.order_code, whole.code_is_incomplete) == ("PEII090-010 / Siemens 1FK7042-2AF71-1CH0", False)


def test_full_code_is_kept_and_its_hub_is_fixed(whole_catalog_configurator):
    answer = run_check(whole_catalog_configurator, "SP100S-MF1-10-1K1", motor=M19)
    found = answer.candidate
    assert (found.order_code, found.hub_bore_mm, found.inertia_kgcm2) == ("SP100S-MF1-10-1K1 / M19", 38, 9.14)
    assert not found.code_is_incomplete
    assert any("not interpreted: 1" in sentence for sentence in answer.assumptions)


def test_modified_library_motor_has_a_distinct_order_code(whole_catalog_configurator):
    changed = {"designation": "NX420", "shaft_diameter_mm": 14}
    for code in ("PLE080-010", "PLS 90 HP - 5"):
        found = run_check(whole_catalog_configurator, code, motor=changed).candidate
        assert " / 14x40.80.100" in found.order_code
        assert run_check(whole_catalog_configurator, found.order_code, motor=changed).candidate.verdict == found.verdict
    assert (
        run_check(whole_catalog_configurator, "PLE080-010 / NX420", motor=changed).candidate.verdict.word == "rejected"
    )


def test_kit_needs_no_hole_diameter_but_names_its_screw(configurator):
    found = run_check(configurator, "PS90-005-S2", motor=build_motor(19, 40, 80, 100, designation="")).candidate
    assert (found.order_code, found.verdict.word) == ("PS90-005-S2/MU90-085", "approved")
    assert "must clear M6" in found.order_note


def test_code_of_an_excluded_series_fails_the_series_rule(configurator):
    found = run_check(configurator, "PLE080-010").candidate
    assert [(c.rule, c.note) for c in found.checks if c.status.word == "fail"] == [
        ("series", "Neugart PLE is not one of the approved series.")
    ]


def test_order_codes_round_trip(whole_catalog_configurator):
    for fitted in (None, SIEMENS, build_motor(19, 40, 80, 100, designation=""), {"designation": "1FK7042"}):
        axis = INDEXING | {"motor": fitted, "speed_factor": 0.2, "torque_factor": 0.5}
        found = whole_catalog_configurator.select({"axis": axis, "limit": 1000}).candidates
        for candidate in {(c.series, c.backlash_class): c for c in found}.values():
            again = get_statuses(whole_catalog_configurator, candidate.order_code.lower(), axis)
            assert (again.order_code, again.verdict) == (candidate.order_code, candidate.verdict)


def test_full_codes_in_a_price_list_price_the_units_that_they_name(whole_catalog_configurator):
    listed = {"SP075S-MF1-5-0C1": 700, "SP075S-MF1-5-0E1": 750, "AB090-010-S1-P2": 410, "AB090-010-S2-P2": 400}
    listed |= {"PLE120-040-SSSA3AF-Z19/40/80/100/B5/M6": 300, "PLE080-010 / NX420": 200}
    prices = {"items": [{"code": code, "price": price} for code, price in listed.items()]}

    def get_price(code, fitted):
        request = {"axis": build_steady_axis(10, motor=fitted), "order_code": code, "price_list": prices}
        return whole_catalog_configurator.check(request).candidate.price

    assert [get_price("SP075-MF1-5", build_motor(mm, 40, 80, 100)) for mm in (11, 16, 24)] == [700, 750, None]
    assert [get_price(code, M19) for code in ("AB090-010-P2", "AB090-010-S2-P2")] == [410, 400]
    assert [get_price("PLE120-040", build_motor(19, 40, 80, mm)) for mm in (100, 115)] == [300, None]
    assert [get_price("PLE080-010", {"designation": "NX420", "shaft_diameter_mm": mm}) for mm in (19, 14)] == [
        200,
        None,
    ]


def test_unknown_version_letter_is_not_approved(whole_catalog_configurator):
    found = (
        run_check(whole_catalog_configurator, code).candidate
        for code in ("SP075S-MF1-5-0C1", "SP075F-MF1-5-0C1", "SP075S-MF1-5-1C1")
    )
    assert [candidate.confirm_rules for candidate in found] == [[], ["published_ratings"], ["published_ratings"]]


@pytest.mark.parametrize(("starts", "status"), [(1000, "pass"), (1001, "confirm")])
def test_cycle_rate_is_counted_in_the_worst_hour(whole_catalog_configurator, starts, status):
    moves = [(0.1, 0, 100, 100), (0.1, 100, 0, 0), (1, 0, 0, 0)] * starts
    axis = build_cycle_axis(*moves, (20_000, 0, 0, 0))
    checks = get_statuses(whole_catalog_configurator, "SP075S-MF1-5", axis).checks
    assert next(check for check in checks if check.rule == "overload").status.word == status


@pytest.mark.parametrize(
    ("name", "ending", "verdict"),
    [
        ("1FK7042-2AF71", "B5/M6", "approved"),
        ("1FK7042-2AF71", "B5/M12", "confirm"),  # on a bolt circle of 100 mm
        ("1FK7042-2AF71", "B5/M10", "confirm"),
        ("1FK7042-2AF71", "B5/M4", "confirm"),
        ("AM8042-0F10", "B5/M6", "approved"),
        ("AM8042-0F10", "B5/M4", "confirm"),
        ("AM8042-0F10", "B14/M6", "confirm"),
        ("MS2N10-C0BHN", "B5/M6", "confirm"),  # 23.5 kg, and no shaft in the library
    ],
)
def test_full_code_with_uncertain_motor_mounting_is_confirm(whole_catalog_configurator, name, ending, verdict):
    axis = build_steady_axis(15, motor={"designation": name})
    assert (
        get_statuses(whole_catalog_configurator, f"PLE080-010-SSSA3AE-Z19/40/80/100/{ending}", axis).verdict.word
        == verdict
    )
