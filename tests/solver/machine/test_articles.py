"""Price breaks, suppliers and `machine_count` in a machine."""

import pytest

from tests.support.axes import M19, build_steady_axis

QUOTED_CODES = {"A": "PLE080-010-SSSA3AE-E19/40/80/100/B5/M6", "B": "PLE080-010-SSSB3AE-E19/40/80/100/B5/M6"}
KITS = [{"code": "MU90-085", "price": 95}, {"code": "MU115-089", "price": 95}]


def make_axis(name, torque_nm, ratio=10, **fields):
    requirements = {"series": ["parker-ps"], "min_ratio": ratio, "max_ratio": ratio, "backlash_class": "standard"}
    return build_steady_axis(torque_nm, name=name, motor=M19, requirements=requirements, **fields)


def optimize(configurator, axes, items, **settings):
    return configurator.optimize_machine({"axes": axes, "price_list": {"items": [*items, *KITS]}, **settings})


def get_gearbox_lines(answer):
    lines = [line for line in answer.purchase_lines if line.kind == "gearbox"]
    return sorted((line.code, line.supplier, line.quantity, line.unit_price) for line in lines)


@pytest.mark.parametrize(("axis_count", "quantity", "machine_count"), [(12, 1, 1), (1, 12, 1), (2, 2, 3)])
def test_twelve_pieces_get_the_price_from_ten(configurator, axis_count, quantity, machine_count):
    axes = [make_axis(f"X{index}", 50, 7, quantity=quantity) for index in range(axis_count)]
    item = {"code": "PS90-007-S2", "price": 700, "price_breaks": [{"min_quantity": 10, "price": 520}]}
    answer = optimize(configurator, axes, [item | {"article_number": "100233"}], machine_count=machine_count)
    assert answer.total_price == answer.totals.priced_subtotal == 12 * (520 + 95) == 7380
    assert get_gearbox_lines(answer) == [("PS90-007-S2", "", 12, 520)]
    assert answer.purchase_lines[0].article_number == "100233"
    candidate = answer.assignments[0].candidate
    assert (candidate.price, [line.unit_price for line in candidate.order_lines]) == (615, [520, 95])


def test_an_axis_takes_a_more_expensive_gearbox_to_reach_a_break(configurator):
    # Separately: 400 + 4 × 650 = 3,000. Together: 5 × 550 = 2,750.
    items = [
        {"code": "PS90-010-S2", "price": 400},
        {"code": "PS115-010-S2", "price": 650, "price_breaks": [{"min_quantity": 5, "price": 550}]},
    ]
    answer = optimize(configurator, [make_axis("small", 50), make_axis("large", 150, quantity=4)], items)
    assert get_gearbox_lines(answer) == [("PS115-010-S2", "", 5, 550)]
    assert (answer.status.word, answer.saving) == ("optimal", 250)


def test_a_second_supplier_covers_missing_stock_or_a_deadline(configurator):
    items = [
        {"code": "PS90-010-S2", "supplier": "A", "price": 400, "stock": 1, "lead_time_days": 30},
        {"code": "PS90-010-S2", "supplier": "B", "price": 450, "lead_time_days": 5},
        *(kit | {"lead_time_days": 2} for kit in KITS),
    ]
    request = {"axes": [make_axis(name, 50) for name in "XY"], "price_list": {"items": items}}
    answer = configurator.optimize_machine(request)
    assert get_gearbox_lines(answer) == [("PS90-010-S2", "A", 1, 400), ("PS90-010-S2", "B", 1, 450)]
    terms = sorted(
        (each.candidate.order_lines[0].supplier, each.candidate.lead_time_days) for each in answer.assignments
    )
    assert terms == [("A", 30), ("B", 5)]
    urgent = configurator.optimize_machine(request | {"max_lead_time_days": 10})
    assert get_gearbox_lines(urgent) == [("PS90-010-S2", "B", 2, 450)]


@pytest.mark.parametrize(("axis_count", "supplier"), [(1, "A"), (2, "B")])
def test_a_quoted_full_code_is_that_of_the_chosen_supplier(whole_catalog_configurator, axis_count, supplier):
    requirements = {"series": ["neugart-ple"], "min_ratio": 10, "max_ratio": 10}
    axes = [
        build_steady_axis(20, name=name, motor={"designation": "NX420EAP"}, requirements=requirements) for name in "XY"
    ]
    code = whole_catalog_configurator.select({"axis": axes[0]}).candidates[0].order_code
    items = [
        {"code": code, "full_code": QUOTED_CODES["A"], "supplier": "A", "price": 400},
        {
            "code": code,
            "full_code": QUOTED_CODES["B"],
            "supplier": "B",
            "price": 450,
            "price_breaks": [{"min_quantity": 2, "price": 300}],
        },
    ]
    answer = optimize(whole_catalog_configurator, axes[:axis_count], items)
    expected = QUOTED_CODES[supplier]
    assert [(line.code, line.supplier) for line in answer.purchase_lines] == [(expected, supplier)]
    for assignment in answer.assignments:
        assert assignment.candidate.order_code == assignment.candidate.order_lines[0].code == expected
        assert bool(assignment.candidate.quote_fingerprint) == (supplier == "A")


def test_a_pinned_article_number_keeps_its_supplier(configurator):
    items = [
        {"code": "PS90-010-S2", "article_number": "1001", "supplier": "A", "price": 400},
        {"code": "PS90-010-S2", "article_number": "1002", "supplier": "B", "price": 450},
    ]
    answer = optimize(configurator, [make_axis("X", 50)], items, pins=[{"axis_name": "X", "order_code": "1002"}])
    assert get_gearbox_lines(answer) == [("PS90-010-S2", "B", 1, 450)]


def test_a_blocked_article_is_not_bought(configurator):
    items = [{"code": "PS90-010-S2", "price": 400, "status": "blocked"}, {"code": "PS115-010-S2", "price": 650}]
    assert get_gearbox_lines(optimize(configurator, [make_axis("X", 50)], items)) == [("PS115-010-S2", "", 1, 650)]


def test_an_article_is_unpriced_below_its_first_break(configurator):
    items = [{"code": "PS90-010-S2", "price_breaks": [{"min_quantity": 2, "price": 400}]}]
    items += [{"code": "PS115-010-S2", "price": 650}]
    axes = [make_axis("X", 50), make_axis("Y", 50)]
    assert optimize(configurator, axes, items).total_price == 2 * (400 + 95)
    pins = [{"axis_name": "X", "order_code": "PS90-010-S2"}, {"axis_name": "Y", "order_code": "PS115-010-S2"}]
    split = optimize(configurator, axes, items, pins=pins)
    assert (split.total_price, split.totals.priced_subtotal) == (None, 650 + 2 * 95)
    assert "total_price_unknown" in [message.code for message in split.assumptions]
    assert optimize(configurator, axes, items, pins=pins, budget=10_000).status.word == "infeasible"


def test_stock_and_budget_count_all_machines_and_the_mass_one(configurator):
    items = [{"code": "PS90-010-S2", "price": 400, "stock": 2}, {"code": "PS115-010-S2", "price": 650}]
    single = optimize(configurator, [make_axis("X", 50)], items[1:])
    mass_kg = single.totals.total_mass_kg
    answer = optimize(configurator, [make_axis("X", 50)], items, machine_count=3, max_total_mass_kg=mass_kg)
    assert get_gearbox_lines(answer) == [("PS115-010-S2", "", 3, 650)]
    assert answer.totals.total_mass_kg == mass_kg
    over_budget = optimize(configurator, [make_axis("X", 50)], items, machine_count=3, budget=3 * 745 - 1)
    assert "budget" in over_budget.conflicts[0].rules
