"""A gearbox is never a repair, a near miss or a better replacement because one of its values is unknown."""

import random

from tests.solver.explain.test_diagnosis import apply_repair
from tests.support.axes import build_steady_axis

# Apex publishes no mass for the PEII, whose size 155 carries this load.
TOO_LIGHT = {"axis": build_steady_axis(400, 300, requirements={"max_backlash_arcmin": 0.5, "max_mass_kg": 3})}
BOUNDS = {"mass": ("max_mass_kg", 2), "noise": ("max_noise_db", 55), "length": ("max_length_mm", 70)}


def get_check(configurator, request, repair, rule):
    axis = apply_repair(request, repair)["axis"]
    candidate = configurator.check({"axis": axis, "order_code": repair.order_code}).candidate
    return next(check for check in candidate.checks if check.rule == rule)


def test_a_bound_that_only_an_unknown_mass_escapes_is_a_conflict(whole_catalog_configurator):
    answer = whole_catalog_configurator.select(TOO_LIGHT)
    first, *hidden = answer.diagnosis.conflicts
    assert first.rules == ["backlash"]
    assert hidden and all("mass" in conflict.rules for conflict in hidden)
    assert any(conflict.message.components[-1].code == "unknown_values_ignored" for conflict in hidden)
    assert answer.diagnosis.repairs
    for repair in answer.diagnosis.repairs:
        assert get_check(whole_catalog_configurator, TOO_LIGHT, repair, "mass").status.word == "pass"
    assert not any(miss.order_code.startswith("PEII") for miss in answer.near_misses)


def test_no_repair_meets_a_bound_through_an_unknown_value(whole_catalog_configurator):
    rng, repair_count = random.Random(1), 0
    for rule, (field, limit) in [*BOUNDS.items()] * 4:
        requirements = {field: limit, "max_backlash_arcmin": 0.1}
        request = {"axis": build_steady_axis(rng.uniform(50, 500), rng.uniform(20, 300), requirements=requirements)}
        request["approved_only"] = rng.random() < 0.3
        for repair in whole_catalog_configurator.select(request).diagnosis.repairs:
            assert get_check(whole_catalog_configurator, request, repair, rule).demand is not None
            repair_count += 1
    assert repair_count >= 12


def test_a_value_that_no_allowed_series_publishes_does_not_block_a_repair(whole_catalog_configurator):
    requirements = {"series": ["apex-peii"], "max_backlash_arcmin": 0.5, "max_mass_kg": 30}
    diagnosis = whole_catalog_configurator.select({"axis": build_steady_axis(100, requirements=requirements)}).diagnosis
    assert [change.field for change in diagnosis.repairs[0].changes] == ["axis.requirements.max_backlash_arcmin"]


def test_replacements_with_known_values_precede_those_without(whole_catalog_configurator):
    # Without a load every other maker's gearbox is confirm, so the verdict does not decide the order.
    axis = {"requirements": {"max_mass_kg": 8, "max_backlash_arcmin": 20}}
    request = {"axis": axis, "order_code": "U44.10", "other_makers_only": True, "objectives": ["price"]}
    request |= {"limit": 100, "price_list": {"items": [{"code": "PEII120-010", "price": 1}]}}
    candidates = [each.candidate for each in whole_catalog_configurator.find_replacements(request).replacements]
    assert {candidate.verdict.word for candidate in candidates} == {"confirm"}
    is_unknown = [
        candidate.mass_kg is None or any("is not published" in check.note for check in candidate.checks)
        for candidate in candidates
    ]
    assert is_unknown == sorted(is_unknown) and len(set(is_unknown)) == 2
