import pytest

from gearfit.catalog import InputError
from gearfit.solver.stop import OutOfTimeError, Stop
from tests.support.axes import M19, build_hard_machine, build_steady_axis


def make_axis(name, torque_nm, **more):
    requirements = {"series": ["parker-ps"], "min_ratio": 10, "max_ratio": 10, "backlash_class": "standard"}
    return build_steady_axis(torque_nm, name=name, motor=M19, requirements=requirements, **more)


def make_price_list(**stock):
    listed = {"PS90-010-S2": 400.10, "PS115-010-S2": 650.20, "MU90-085": 80.01, "MU115-089": 90.02}
    items = [{"code": code, "price": price, "stock": stock.get(code.split("-")[0])} for code, price in listed.items()]
    return {"currency": "EUR", "items": items}


# PS90 carries 93 Nm and PS115 205 Nm. With their kits they cost 480.11 and 740.22.
AXES = [make_axis("small", 50, quantity=3), make_axis("large", 150)]


def get_gearbox_codes(answer):
    return [assignment.candidate.gearbox_code for assignment in answer.assignments]


def test_high_cost_per_distinct_part_makes_axes_share_a_gearbox(configurator):
    apart = configurator.optimize_machine(
        {"axes": AXES, "price_list": make_price_list(), "cost_per_distinct_part": 780}
    )
    assert (get_gearbox_codes(apart), apart.total_price, apart.saving) == (["PS90-010-S2", "PS115-010-S2"], 2180.55, 0)
    shared = configurator.optimize_machine(
        {"axes": AXES, "price_list": make_price_list(), "cost_per_distinct_part": 1000}
    )
    assert (get_gearbox_codes(shared), shared.total_price, shared.saving) == (["PS115-010-S2"] * 2, 2960.88, 219.67)
    assert shared.assignments[0].order_code_alone == "PS90-010-S2/MU90-085"
    lines = [(line.code, line.quantity, line.total_price, line.axis_names) for line in shared.purchase_lines]
    assert lines == [("PS115-010-S2", 4, 2600.8, ["small", "large"]), ("MU115-089", 4, 360.08, ["small", "large"])]


def test_kit_stock_is_shared_between_axes(configurator):
    request = {"axes": AXES, "price_list": make_price_list(MU90=2)}
    assert get_gearbox_codes(configurator.optimize_machine(request))[0] == "PS115-010-S2"
    assert get_gearbox_codes(configurator.optimize_machine(request | {"allow_backorder": True}))[0] == "PS90-010-S2"


def test_unpriced_part_is_not_free_and_unmatched_code_is_reported(configurator):
    price_list = make_price_list()
    price_list["items"][2] = {"code": "MU90-999", "price": 1}
    answer = configurator.optimize_machine({"axes": AXES, "price_list": price_list})
    assert (get_gearbox_codes(answer)[0], answer.unmatched_price_codes) == ("PS115-010-S2", ["MU90-999"])
    del price_list["items"][3]
    answer = configurator.optimize_machine({"axes": AXES[1:], "price_list": price_list})
    assert (answer.total_price, answer.saving, answer.totals.priced_subtotal) == (None, None, 650.2)


def test_full_code_price_overrides_the_sum_of_parts(configurator):
    price_list = make_price_list()
    price_list["items"].append({"code": "ps115-010-s2 / mu115-089", "price": 450})
    assert [c.price for c in configurator.select({"axis": AXES[0], "price_list": price_list}).candidates] == [
        450,
        480.11,
    ]
    (line,) = configurator.optimize_machine({"axes": AXES, "price_list": price_list}).purchase_lines
    assert (line.code, line.total_price) == ("PS115-010-S2/MU115-089", 1800)


def test_a_preferred_part_wins_a_tie(configurator):
    either = build_steady_axis(50, motor=M19, requirements={"series": ["parker-ps"]})
    assert get_gearbox_codes(configurator.optimize_machine({"axes": [either], "preferred_codes": ["PS90-007-L2"]})) == [
        "PS90-007-L2"
    ]


def test_infeasible_axis_is_reported_and_the_others_are_solved(configurator):
    pins = [{"axis_name": "large", "order_code": "PS90-010-S2"}]
    answer = configurator.optimize_machine({"axes": [*AXES, make_axis("hopeless", 9000)], "pins": pins})
    assert (answer.status.word, get_gearbox_codes(answer)) == ("optimal", ["PS90-010-S2"])
    pinned, hopeless = answer.unsolved_axes
    assert "150 Nm against 93 Nm" in pinned.reason
    assert (hopeless.axis_name, bool(hopeless.diagnosis.repairs), "9,000 Nm" in hopeless.reason) == (
        "hopeless",
        True,
        True,
    )


def test_conflicting_couplings_are_reported(configurator):
    answer = configurator.optimize_machine(
        {"axes": AXES, "price_list": make_price_list(), "budget": 2500, "max_distinct_parts": 1, "max_vendors": 1}
    )
    assert (answer.status.word, answer.conflicts[0].rules) == ("infeasible", ["budget", "max_distinct_parts"])
    assert "2,500.00" in answer.conflicts[0].message


def test_a_time_limit_gives_the_gap(configurator):
    answer = configurator.optimize_machine(build_hard_machine() | {"time_limit_s": 3})
    assert answer.status.word in ("feasible", "timed_out")  # on a busy machine, not even a first solution
    assert (answer.gap_objective == "price" and 0 < answer.gap <= 1) == (answer.status.word == "feasible")
    assert not answer.conflicts
    with pytest.raises(OutOfTimeError):
        configurator.optimize_machine(build_hard_machine(), Stop(0.01))


@pytest.mark.parametrize(
    ("more", "field"),
    [
        ({"budget": 100}, "budget"),
        ({"objectives": ["price"]}, "objectives"),
        ({"axes": [AXES[0], AXES[0]]}, r"axes\[1\].name"),
        ({"groups": [{"axis_names": ["small", "lage"]}]}, "did you mean 'large'"),
        ({"pins": [{"axis_name": "small", "order_code": "XY"}]}, r"pins\[0\].order_code"),
        ({"preferred_codes": ["XY"]}, r"preferred_codes\[0\]"),
        ({"price_list": {"items": [{"code": "U44.4", "price": 1.234}]}}, "whole cents"),
    ],
)
def test_bad_input_names_its_field(configurator, more, field):
    with pytest.raises(InputError, match=field):
        configurator.optimize_machine({"axes": AXES} | more)


def test_audit_distinguishes_good_oversized_and_overloaded(configurator):
    def audit(torque_nm, code, requirements=()):
        axis = build_steady_axis(
            torque_nm, motor=M19, requirements={"min_ratio": 10, "max_ratio": 10, **dict(requirements)}
        )
        found = configurator.select_row({"request": {"axis": axis}, "installed_order_code": code}).audit
        return found.state.word, found.better_order_code

    assert audit(80, "PS90-010-S2/MU90-085") == ("good", "")
    assert audit(80, "PS115-010-S2/MU115-089") == ("oversized", "PS90-010-S2/MU90-085")
    assert audit(150, "PS90-010-S2/MU90-085") == ("overloaded", "PS115-010-S2/MU115-089")
    assert audit(80, "PS90-010-S2/MU90-085", requirements={"max_backlash_arcmin": 4}) == (
        "unsuitable",
        "PS90-010-L2/MU90-085",
    )
    assert audit(300, "U47.10", requirements={"series": ["spn-u4"]})[0] == "confirm"
