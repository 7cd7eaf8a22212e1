"""Results that several loads or several variants share must equal those that are computed for each alone."""

import random

import numpy as np

from gearfit.solver.choices.case import Case
from gearfit.solver.rules.registry import RULES, get_check
from gearfit.solver.spec.requests import SelectRequest
from tests.solver.model.test_ranges import MOTORS, generate_incomplete_axis
from tests.support.axes import generate_axis
from tests.support.prices import generate_catalog_prices
from tests.support.sampling import scale_count


def test_a_range_point_gets_the_outcomes_of_a_case_of_its_own(whole_catalog_configurator):
    rng, compared_count = random.Random(26), 0
    for _ in range(scale_count(24)):
        request = SelectRequest.parse({"axis": generate_incomplete_axis(rng)[1]})
        case = whole_catalog_configurator.create_context(request).build_case(request.axis)
        methods = {(span.rating, span.mounting) for span in case.rows.spans}
        for shared in (each for scenarios in case.point_scenarios for each in scenarios):
            for rule in (rule for rule in RULES if rule.kind in ("load", "motor") and not rule.get_skip_reason(shared)):
                for check in {rule.check or get_check(rule, *method) for method in methods} - {None}:
                    alone = Case(case.axis, shared.load, shared.motors, case.rows, case.kit_fits)
                    with np.errstate(all="ignore"):
                        actual, expected = check(shared), check(alone)
                    for name in ("status", "demand", "limit"):
                        np.testing.assert_array_equal(getattr(actual, name), getattr(expected, name), err_msg=rule.id)
                    compared_count += 1
    assert compared_count > scale_count(900)


def summarize_candidate(candidate):
    checks = [(check.rule, check.status, check.note) for check in candidate.checks]
    return candidate.order_code, candidate.verdict, candidate.quote_fingerprint, candidate.missed_guidelines, checks


def test_a_brief_row_has_the_first_candidate_of_a_full_selection(whole_catalog_configurator):
    configurator, rng = whole_catalog_configurator, random.Random(27)
    prices = generate_catalog_prices(configurator.catalog)
    variations = [
        *({}, {}, {"objectives": ["backlash"]}, {"price_list": prices}, {"approved_only": True}),
        *({"requirements": {"max_backlash_arcmin": 3}}, {"requirements": {"stock_only": True}}),
    ]
    answered_count = 0
    for index in range(scale_count(84)):
        options = dict(variations[index % len(variations)])
        axis = generate_incomplete_axis(rng)[1] if index % 3 else generate_axis(rng)
        axis = {"motor": {"designation": rng.choice(MOTORS)}, "requirements": options.pop("requirements", {})} | axis
        row = {"request": {"axis": axis, "limit": 1} | options}
        full, brief = (configurator.select_row(row, brief=is_brief).response for is_brief in (False, True))
        assert list(map(summarize_candidate, brief.candidates)) == list(map(summarize_candidate, full.candidates))
        answered_count += bool(full.candidates)
    assert answered_count > scale_count(60)
