"""Seeded properties over the whole catalog: a lower rating or a longer life never improves a verdict."""

import copy
import json
import random
from collections import Counter, defaultdict

import numpy as np
import pytest

from gearfit.catalog import load_catalog
from gearfit.solver import Configurator
from gearfit.solver.model.evaluation import Evaluation, Policy
from gearfit.solver.spec.requests import SelectRequest
from tests.support.axes import build_steady_axis, generate_axes
from tests.support.mechanisms import generate_mechanism
from tests.support.simulation import KINDS

# Every field for which a higher value is more permissive.
RATINGS = (
    *("nominal_torque_nm", "peak_torque_nm", "peak_cycles_per_hour", "emergency_torque_nm"),
    *("emergency_side_load_percent", "max_input_speed_rpm", "nominal_input_speed_rpm", "half_load_input_speed_rpm"),
    *("intermittent_output_speed_rpm", "rated_life_h", "cyclic_life_h", "life_output_speed_rpm", "max_temperature_c"),
    *("rating_ambient_c", "radial_force_n", "axial_force_n", "trusted_radial_force_n", "tilting_moment_nm"),
    *("long_life_radial_force_n", "long_life_axial_force_n", "bearing_a_rating_n", "bearing_b_rating_n"),
    *("shaft_strength_nm", "stiffness_nm_per_arcmin", "efficiency_percent", "max_motor_mass_kg", "largest_bore_mm"),
    *("clamp_torque_nm", "large_clamp_torque_nm", "max_motor_shaft_length_mm", "motor_shaft_room_mm"),
    *("life_radial_force_n", "life_axial_force_n", "life_tilting_moment_nm", "max_motor_moment_nm"),
    "max_housing_temperature_c",
)
# Relative ratings: the absolute field, and the field that it is divided by.
OTHER_FORMS = {
    "peak_torque_factor": ("peak_torque_nm", "nominal_torque_nm"),
    "emergency_torque_factor": ("emergency_torque_nm", "nominal_torque_nm"),
    "nominal_output_speed_rpm": ("nominal_input_speed_rpm", "ratio"),
}
# The limits that a rule compares a demand with.
LIMITS = (
    *("nominal_torque_nm", "peak_torque_nm", "emergency_torque_nm", "max_input_speed_rpm", "nominal_input_speed_rpm"),
    *("radial_force_n", "axial_force_n", "life_radial_force_n", "long_life_radial_force_n", "tilting_moment_nm"),
    *("rated_life_h", "max_temperature_c", "min_temperature_c", "max_housing_temperature_c", "largest_bore_mm"),
    *("max_motor_moment_nm", "mass_kg", "backlash_arcmin", "stiffness_nm_per_arcmin", "efficiency_percent"),
)
REJECTED, CONFIRM, APPROVED = range(3)


def generate_test_axes(seed, count):
    """Cycles, steady loads, motors alone, every mechanism, and loads slow enough for a cycloidal gear."""
    rng = random.Random(seed)
    axes = generate_axes(seed, count, requirement_probability=0.05) + [generate_mechanism(rng, kind) for kind in KINDS]
    return axes + [build_steady_axis(rng.uniform(100, 2000), rng.uniform(2, 20)) for _ in range(count // 10)]


def collect_verdicts(configurator, axis):
    """Return the verdict and the gearbox index of every catalog row."""
    request = SelectRequest.parse({"axis": axis})
    evaluation = Evaluation(configurator.create_context(request).build_case(request.axis), Policy())
    found = np.select(
        [~evaluation.feasible_mask, evaluation.confirm_mask | evaluation.has_request_confirm],
        [REJECTED, CONFIRM],
        APPROVED,
    )
    return found, evaluation.case.rows.gearbox


def get_rating(gearbox, field):
    if field not in OTHER_FORMS:
        return getattr(gearbox, field)
    stated, divisor = (getattr(gearbox, name) for name in OTHER_FORMS[field])
    return stated and divisor and stated / divisor


def generate_lower_ratings(catalog, rng):
    """An override for each size and ratio. Gearboxes are evaluated independently, so one catalog tests all."""
    groups = defaultdict(list)
    for gearbox in catalog.gearboxes:
        groups[gearbox.series, gearbox.size, gearbox.ratio].append(gearbox)
    for (series, size, ratio), members in groups.items():
        field = rng.choice([name for name in (*RATINGS, *OTHER_FORMS) if all(get_rating(g, name) for g in members)])
        lower = min(get_rating(gearbox, field) for gearbox in members) * rng.uniform(0.1, 0.99)
        where = {"size": [size], "ratio": [ratio]}
        yield {"series": series, "source": "a letter", "where": where, "rows": {field: lower}}


@pytest.mark.thorough
def test_lower_rating_never_improves_a_verdict(whole_catalog_configurator, tmp_path):
    motor = {"rated_torque_nm": 4, "peak_torque_nm": 12, "rated_speed_rpm": 4000}
    lowering = [
        build_steady_axis(-torque_nm, 50, motor=motor) for torque_nm in (30, 60, 120)
    ]  # here losses relieve the motor
    axes, downgrade_count = generate_test_axes(31, 60) + lowering, 0
    before = [collect_verdicts(whole_catalog_configurator, axis)[0] for axis in axes]
    for seed in range(2):
        overrides = list(generate_lower_ratings(whole_catalog_configurator.catalog, random.Random(seed)))
        (tmp_path / "letters.json").write_text(json.dumps({"format_version": 1, "overrides": overrides}))
        configurator = Configurator(load_catalog([tmp_path]))
        for axis, was in zip(axes, before, strict=True):
            now, gearboxes = collect_verdicts(configurator, axis)
            improved = [configurator.catalog.gearboxes[at] for at in gearboxes[now > was]]
            assert not [(gearbox.code, gearbox.override_sources) for gearbox in improved], axis
            downgrade_count += np.count_nonzero(now < was)
    assert downgrade_count > 1000


def test_longer_life_never_improves_a_verdict(whole_catalog_configurator):
    rng, downgrade_count = random.Random(32), 0
    for axis in generate_test_axes(32, 30):
        # Makers' ratings change at 10,000, 20,000 and 30,000 h.
        lives_h = sorted((rng.uniform(100, 10_000), 10_000, 20_000, 20_001, 30_000, rng.uniform(30_000, 300_000)))
        steps = np.diff(
            [collect_verdicts(whole_catalog_configurator, axis | {"life_h": life_h})[0] for life_h in lives_h], axis=0
        )
        assert steps.max() <= 0, axis
        downgrade_count += np.count_nonzero(steps)
    assert downgrade_count > 1000


def test_deleted_limit_never_approves_or_lifts_a_gearbox(whole_catalog_configurator):
    """Each gearbox loses one limit. It may turn from rejected to confirm, which still ranks below every approval."""
    rng, catalog = random.Random(33), copy.copy(whole_catalog_configurator.catalog)
    # A size shares its limits, so that none is recovered from another ratio of the same size.
    deleted = {(gearbox.series, gearbox.size): rng.choice(LIMITS) for gearbox in catalog.gearboxes}
    catalog.gearboxes = tuple(
        gearbox.model_copy(update={deleted[gearbox.series, gearbox.size]: None}) for gearbox in catalog.gearboxes
    )
    reduced, changes = Configurator(catalog), Counter()
    for axis in generate_test_axes(33, 50):
        before, _ = collect_verdicts(whole_catalog_configurator, axis)
        after, gearboxes = collect_verdicts(reduced, axis)
        approved = [catalog.gearboxes[index] for index in gearboxes[(after == APPROVED) & (before != APPROVED)]]
        assert not [(each.code, deleted[each.series, each.size]) for each in approved], axis
        changes.update(zip(before.tolist(), after.tolist(), strict=True))
    assert min(changes[APPROVED, CONFIRM], changes[REJECTED, CONFIRM]) > 100
