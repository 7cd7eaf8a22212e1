"""User catalogs combined with the built-in one: overrides, conflicts, incomplete lists and lint."""

import json
import random

import pytest

from gearfit.catalog import InputError, load_catalog
from gearfit.catalog.lint import lint_catalog
from gearfit.catalog.loader import BUILT_IN_DIRECTORY
from gearfit.catalog.motor_schema import Motor
from gearfit.solver import Configurator
from tests.support.axes import build_cycle_axis, build_steady_axis, generate_axes


def write_catalog(directory, **content):
    (path := directory / "mine.json").write_text(json.dumps({"format_version": 1, **content}))
    return path


def build_overridden_configurator(directory, *changes):
    """Only the series that are overridden, each from its built-in file."""
    overrides = [{"series": series, "source": "a letter", "rows": rows} for series, rows in changes]
    files = [BUILT_IN_DIRECTORY / f"{series}.yaml" for series, _ in changes]
    return Configurator(load_catalog([*files, write_catalog(directory, overrides=overrides)], built_in=False))


def make_series(*gearboxes, **more):
    return {"id": "own", "maker": "Own", "name": "O", "source": {"title": "a list"}, "gearboxes": gearboxes, **more}


def get_checks(configurator, code, axis):
    return {check.rule: check for check in configurator.check({"axis": axis, "order_code": code}).candidate.checks}


def test_lowered_rating_caps_dependent_ratings(tmp_path):
    configurator = build_overridden_configurator(
        tmp_path, ("neugart-pls-hp", {"radial_force_n": 2000, "nominal_input_speed_rpm": 1000})
    )
    checks = get_checks(
        configurator, "PLS 90 HP - 20", build_steady_axis(20, life_h=25000, shaft_load={"radial_force_n": 3000})
    )
    assert [(checks[rule].status.word, checks[rule].limit) for rule in ("radial_load", "thermal_speed")] == [
        ("fail", 2000),
        ("fail", 1000),
    ]


def test_factor_override_replaces_absolute_value(tmp_path):
    configurator = build_overridden_configurator(
        tmp_path, ("parker-ps", {"peak_torque_factor": 0.9, "emergency_torque_factor": 1.5})
    )
    checks = get_checks(configurator, "PS90-010-S2", build_steady_axis(50, emergency_stop_torque_nm=180))
    assert checks["overload"].limit == checks["nominal_torque"].limit == pytest.approx(0.9 * 93)
    configurator = build_overridden_configurator(
        tmp_path, ("parker-ps", {"peak_torque_factor": 1, "emergency_torque_factor": 1.5})
    )
    assert (
        get_checks(configurator, "PS90-010-S2", build_steady_axis(50, emergency_stop_torque_nm=180))[
            "emergency_stop"
        ].limit
        == 139.5
    )


def test_inertia_override_replaces_hub_inertias(tmp_path):
    configurator = build_overridden_configurator(tmp_path, ("wittenstein-sp-plus", {"inertia_kgcm2": 20}))
    axis = build_steady_axis(10, motor={"shaft_diameter_mm": 19})
    assert configurator.check({"axis": axis, "order_code": "SP100-MF1-10"}).candidate.inertia_kgcm2 == 20


def test_speed_override_does_not_approve_unpublished_life(tmp_path):
    configurator = build_overridden_configurator(
        tmp_path, ("spn-u4", {"nominal_input_speed_rpm": 3000, "max_input_speed_rpm": 5000})
    )
    answers = (
        configurator.check({"axis": axis, "order_code": "U45.5"})
        for axis in (build_steady_axis(10), build_steady_axis(10, life_h=200_000))
    )
    assert [answer.candidate.verdict.word for answer in answers] == ["approved", "confirm"]


RATINGS = (
    *("nominal_torque_nm", "peak_torque_nm", "peak_torque_factor", "emergency_torque_nm", "emergency_torque_factor"),
    *("max_input_speed_rpm", "nominal_input_speed_rpm", "half_load_input_speed_rpm", "nominal_output_speed_rpm"),
    *("radial_force_n", "axial_force_n", "long_life_radial_force_n", "tilting_moment_nm", "rated_life_h"),
    *("peak_cycles_per_hour", "largest_bore_mm", "max_motor_mass_kg", "max_temperature_c", "shaft_strength_nm"),
)


def select_codes(configurator, axis):
    found = configurator.select({"axis": axis, "limit": 1000}).candidates
    return {c.order_code for c in found}, {c.order_code for c in found if c.verdict.word == "approved"}


@pytest.mark.thorough
@pytest.mark.parametrize(
    ("series", "size"),
    [
        ("neugart-pls-hp", "90"),
        ("parker-ps", "90"),
        ("spn-u4", "45"),
        ("wittenstein-sp-plus", "075"),
        ("nabtesco-rv-n", "42"),
    ],
)
def test_lowering_a_rating_never_admits_more(tmp_path, series, size):
    rng, file, lost = random.Random(series), BUILT_IN_DIRECTORY / f"{series}.yaml", 0
    before = Configurator(load_catalog([file], built_in=False))
    members = [g for g in before.catalog.gearboxes if g.size == size]
    axes = [axis | {"requirements": {"sizes": [members[0].size_name]}} for axis in generate_axes(21, 30)]
    axes.append(build_steady_axis(150, 10, requirements=axes[0]["requirements"]))  # slow enough for a cycloidal gear
    axes = [axis for axis in axes if select_codes(before, axis)[0]][-4:]
    known = [select_codes(before, axis) for axis in axes]
    for figure in RATINGS:
        if all(getattr(g, figure) for g in members):
            lower = min(getattr(g, figure) for g in members) * rng.uniform(0.2, 0.9)
            override = {"series": series, "source": "a letter", "where": {"size": [size]}, "rows": {figure: lower}}
            after = Configurator(load_catalog([file, write_catalog(tmp_path, overrides=[override])], built_in=False))
            for axis, (fitting, approved) in zip(axes, known, strict=True):
                now_fitting, now_approved = select_codes(after, axis)
                assert now_fitting <= fitting, figure
                assert now_approved <= approved, figure
                lost += len(fitting - now_fitting)
    assert lost


def test_user_series_code_and_kit_replace_built_in_entries(tmp_path):
    gearbox = {"size": "1", "ratio": 10, "nominal_torque_nm": 7}
    kit = {"code": "MU90-085", "series": "own", "size": "1", "pilot_diameter_mm": 8, "bolt_circle_mm": 9}
    series = [
        make_series(gearbox | {"code": "PLE080-010"}, id="neugart-ple"),
        make_series(gearbox | {"code": "AB090-010-S2-P2"}, gearbox | {"code": "pln 70-10"}),
    ]
    override = {"series": "neugart-ple", "source": "a letter", "rows": {"mass_kg": 3}}
    path = write_catalog(tmp_path, series=series, overrides=[override], kits=[kit | {"shaft_diameter_mm": 5}])
    catalog = load_catalog([path])
    for typed, mass_kg in (("PLE080-010", 3), ("AB090-010-S2-P2", None), ("PLN070-010", None)):
        found = catalog.gearboxes[catalog.codes.decode(typed).gearbox]
        assert (found.nominal_torque_nm, found.peak_torque_nm, found.mass_kg) == (7, None, mass_kg)
    codes = {gearbox.code for gearbox in catalog.gearboxes}
    assert codes & {"PLE080-005", "PLN070-010", "AB090-005-S1-P2"} == {"AB090-005-S1-P2"}
    assert catalog.kits[catalog.codes.find_kit("MU90-085")].series == "own"


def test_list_with_only_a_peak_torque_is_never_approved(tmp_path):
    gearbox = {"code": "G5", "size": "1", "ratio": 5, "peak_torque_nm": 50, "nominal_input_speed_rpm": 3000}
    configurator = Configurator(load_catalog([write_catalog(tmp_path, series=[make_series(gearbox)])], built_in=False))
    verdicts = [
        configurator.check({"axis": build_steady_axis(nm), "order_code": "G5"}).candidate.verdict.word
        for nm in (1, 50, 51)
    ]
    assert verdicts == ["confirm", "confirm", "rejected"]
    shocks = build_cycle_axis((1, 9, 9, 30), service={"load_shocks": "heavy"})
    assert get_checks(configurator, "G5", shocks)["service_factor"].status.word == "fail"  # 50 / 1.75 = 28.6
    assert (
        get_checks(configurator, "G5", build_steady_axis(1, requirements={"layout": "inline"}))["layout"].status.word
        == "confirm"
    )


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"listing": {"columns": ["size", "ratio"], "lines": "1 five"}}, "'1 five' needs a number"),
        ({"listing": {"columns": ["size", "ratio"], "lines": "1 5 7"}}, "each of the 2 columns"),
        ({"listing": {"columns": ["size", "ratio"], "lines": "1 -"}}, "needs a size and a ratio"),
        ({"listing": {"columns": ["size", "ratoi"], "lines": "1 5"}}, "did you mean 'ratio'"),
        ({"listing": {"columns": ["size", "ratio", "code", "peak_torque_nm"], "lines": "1 5 G -3"}}, "above zero"),
        ({"full_codes": [{"pattern": "(", "means": "G"}]}, "not a regular expression"),
        ({"full_codes": [{"pattern": "G", "means": "{size}"}]}, "give the pattern a group"),
    ],
)
def test_invalid_listing_or_pattern_is_reported(tmp_path, more, message):
    with pytest.raises(InputError, match=f"mine.json.*{message}"):
        load_catalog([write_catalog(tmp_path, series=[make_series(**more)])], built_in=False)


def test_lint_checks_rating_order_and_size_progression(tmp_path):
    small = {"code": "G60", "size": "G60", "ratio": 5, "nominal_torque_nm": 50, "radial_force_n": 900}
    large = {"code": "G90", "size": "G90", "ratio": 5, "nominal_torque_nm": 40, "radial_force_n": 2000}
    large |= {"peak_torque_nm": 90, "emergency_torque_nm": 80}

    def get_finding_kinds(**more):
        catalog = load_catalog([write_catalog(tmp_path, series=[make_series(small, large, **more)])], built_in=False)
        return [(finding.kind, finding.subject) for finding in lint_catalog(catalog)]

    assert get_finding_kinds() == [("falls with size", "G90"), ("peak below nominal", "G90")]
    assert get_finding_kinds(oddities=[{"finding": "nominal_torque_nm", "reason": "as printed"}]) == [
        ("peak below nominal", "G90")
    ]


@pytest.mark.parametrize(
    ("stored", "asked"), [("AM8042-1F20", "AM8042-1F20-0000"), ("AM8042-1F20-0000", "am8042 1f20")]
)
def test_user_motor_matches_longer_or_shorter_order_number(tmp_path, stored, asked):
    own = {"designation": stored, "rated_torque_nm": 1.5, "peak_torque_nm": 7}
    motors = load_catalog([write_catalog(tmp_path, motors=[own])]).motors
    assert motors.resolve(Motor(designation=asked)).peak_torque_nm == 7


def test_user_gearbox_removes_reduced_backlash_variant(tmp_path):
    own = make_series({"code": "SP075-MF1-10", "size": "75", "ratio": 10, "nominal_torque_nm": 10})
    codes = {gearbox.code for gearbox in load_catalog([write_catalog(tmp_path, series=[own])]).gearboxes}
    assert ("SP075-MF1-10 (reduced backlash)" in codes, "SP075-MF1-5 (reduced backlash)" in codes) == (False, True)
