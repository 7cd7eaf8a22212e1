"""A machine prefers drives that meet the guidelines and have known values, but only couplings make it infeasible."""

import pytest

from tests.support.axes import M19, build_steady_axis

# PS90-010 is rated at 93 Nm, so 88 Nm leaves it 5 % and PS115-010 (205 Nm) 57 %. They cost 480 and 740 with kits.
REQUIREMENTS = {"series": ["parker-ps"], "min_ratio": 10, "max_ratio": 10, "backlash_class": "standard"}
PRICES = {"PS90-010-S2": 400, "PS115-010-S2": 650, "MU90-085": 80, "MU115-089": 90}
REQUEST = {
    "axes": [build_steady_axis(88, name=name, motor=M19, requirements=REQUIREMENTS) for name in "XY"],
    "price_list": {"items": [{"code": code, "price": price} for code, price in PRICES.items()]},
}


def get_sizes(answer):
    return sorted(assignment.candidate.gearbox_code.partition("-")[0] for assignment in answer.assignments)


@pytest.mark.parametrize(
    ("settings", "expected"),
    [
        ({}, ["PS115", "PS115"]),
        ({"objectives": ["price"]}, ["PS90", "PS90"]),
        ({"objectives": ["price"], "guidelines": {}}, ["PS115", "PS115"]),
        ({"guidelines": {"enabled": False}}, ["PS90", "PS90"]),
        ({"guidelines": {"min_margin": 0.05}}, ["PS90", "PS90"]),
        ({"budget": 1300}, ["PS115", "PS90"]),
        ({"budget": 1000}, ["PS90", "PS90"]),
        ({"pins": [{"axis_name": "X", "order_code": "PS90-010-S2"}]}, ["PS115", "PS90"]),
    ],
)
def test_guidelines_precede_objectives_but_not_couplings(configurator, settings, expected):
    answer = configurator.optimize_machine(REQUEST | settings)
    assert (answer.status.word, get_sizes(answer)) == ("optimal", expected)


def test_a_coupling_that_forces_a_miss_is_reported(configurator):
    answer = configurator.optimize_machine(REQUEST | {"budget": 1300})
    (message,) = (message for message in answer.assumptions if message.code == "preferred_drive_excluded")
    assert message.parameters["axis_count"] == 1
    assert sorted(assignment.candidate.missed_guidelines for assignment in answer.assignments) == [[], ["min_margin"]]


def test_the_curve_does_not_trade_guidelines_for_fewer_parts(configurator):
    # The first axis may only use PS90, so a single part would put the second one on PS90 too.
    small = build_steady_axis(50, name="small", motor=M19, requirements=REQUIREMENTS | {"sizes": ["PS90"]})
    answer = configurator.optimize_machine(REQUEST | {"axes": [small, REQUEST["axes"][0]], "with_curve": True})
    assert [(point.totals.distinct_parts, point.totals.total_price) for point in answer.curve] == [(2, 480 + 740)]


def test_an_unknown_mass_does_not_satisfy_an_axis_bound_at_a_lower_price(whole_catalog_configurator):
    # Apex publishes no mass for the PEII.
    axis = build_steady_axis(20, requirements={"min_ratio": 10, "max_ratio": 10})
    prices = {"items": [{"code": "PEII090-010", "price": 100}, {"code": "PS90-010-S2", "price": 400}]}
    request = {"price_list": prices, "objectives": ["price"], "allow_confirm": True}
    assert get_sizes(whole_catalog_configurator.optimize_machine(request | {"axes": [axis]})) == ["PEII090"]
    axis["requirements"]["max_mass_kg"] = 5
    assert get_sizes(whole_catalog_configurator.optimize_machine(request | {"axes": [axis]})) == ["PS90"]
