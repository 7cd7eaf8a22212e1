import numpy as np
import pytest

from gearfit.catalog import InputError
from gearfit.solver import Configurator
from gearfit.solver.explain.assumption_model import AssumptionModel
from gearfit.solver.model.propagation import solve_feasible_choices
from gearfit.solver.spec.requests import SelectRequest
from gearfit.solver.stop import Stop
from tests.support.axes import INDEXING, M19, build_cycle_axis, build_motor, build_steady_axis


def select_codes(configurator, axis, **request):
    return [candidate.order_code for candidate in configurator.select({"axis": axis, **request}).candidates]


def test_model_has_one_named_constraint_per_rule():
    violation_mask = np.array([[1, 0, 0, 0, 1, 0], [0, 0, 1, 0, 0, 0]], dtype=bool)
    model = AssumptionModel(["overload", "mass"], violation_mask, Stop())
    assert [constraint.name for constraint in model.proto.constraints] == ["overload", "mass"]
    for limit, expected in ((None, [1, 3, 5]), (2, [1, 3])):
        assert solve_feasible_choices(["overload", "mass"], violation_mask, Stop(), limit).tolist() == expected


def test_accept_unrated_changes_the_verdict_but_not_the_check_status(configurator):
    axis = build_steady_axis(15, requirements={"series": ["spn-u4"]})
    assert select_codes(configurator, axis, approved_only=True) == []
    best = configurator.select({"axis": axis, "accept_unrated": ["input_speed", "thermal_speed"]}).candidates[0]
    assert (best.verdict.word, best.confirm_rules) == ("approved", [])
    assert [check.rule for check in best.checks if check.status.word == "confirm"] == ["input_speed", "thermal_speed"]


def test_unconstrained_ratio_is_reported(configurator):
    def has_ratio_assumption(axis):
        return any("pins the ratio" in line for line in configurator.select({"axis": axis}).assumptions)

    assert has_ratio_assumption(build_steady_axis(10, motor=M19))
    assert not has_ratio_assumption(build_steady_axis(10, requirements={"max_ratio": 5}))
    assert not has_ratio_assumption(build_steady_axis(10, motor={"rated_speed_rpm": 3000, "rated_torque_nm": 2}))


def test_part_of_an_interface_names_the_gearbox_alone(configurator):
    answer = configurator.select({"axis": build_steady_axis(50, motor=build_motor(19, 40, 80)), "limit": 1000})
    assert {(c.verdict.word, c.order_code == c.gearbox_code) for c in answer.candidates} == {("confirm", True)}


@pytest.mark.parametrize(
    ("requirements", "code"),
    [
        ({"output_shaft": "keyed"}, "U46.7.2766.19x40.80.100.4xØ6,5"),
        ({"input_style": "shaft"}, "UL46.7"),
        ({"input_style": "keyed_shaft", "output_shaft": "keyed"}, "UL46.7.2766.2780"),
    ],
)
def test_spn_options_are_offered_on_request(configurator, requirements, code):
    asked = {"sizes": ["U46"], "min_ratio": 7, "max_ratio": 7} | requirements
    assert select_codes(configurator, build_steady_axis(50, motor=M19, requirements=asked)) == [code]


def test_drive_torque_limit_satisfies_every_torque_rule(configurator):
    def limit_nm(axis, code):
        return configurator.check({"axis": axis, "order_code": code}).candidate.drive_torque_limit_nm

    assert limit_nm(INDEXING, "PS90-010-S2") == pytest.approx(0.94 * 112 / 10)
    assert limit_nm(INDEXING | {"service": {"safety_factor": 1.25}}, "PS90-010-S2") == pytest.approx(93 / 1.25 / 10)
    assert limit_nm({"motor_only": {}, "motor": {"peak_torque_nm": 5}}, "PS90-010-S2") == pytest.approx(93 / 10)


def test_passing_checks_carry_their_caveats(configurator):
    axis = build_cycle_axis(
        (0.1, 0, 10, 240), (1, 10, 10, 50), (99, 0, 0, 0), motor=build_motor(14, 30, 80, 100, 6.5, mass_kg=3)
    )
    checks = {c.rule: c for c in configurator.check({"axis": axis, "order_code": "PLS 90 HP - 5"}).candidate.checks}
    for rule, words in (("nominal_torque", "D20"), ("overload", "consulted"), ("motor_weight", "horizontal")):
        assert (checks[rule].status.word, words in checks[rule].note) == ("pass", True)
    assert "emergency_stop_torque_nm" in checks["emergency_stop"].note
    assert checks["overload"].source.endswith("max. transferable output torque")


def test_spn_inertia_uses_the_next_larger_hub_with_a_note(configurator):
    candidate = configurator.check(
        {"axis": build_steady_axis(10, motor=build_motor(16)), "order_code": "U46.5"}
    ).candidate
    assert (candidate.inertia_kgcm2, candidate.inertia_is_partial) == (0.243, True)


def test_margin_ranks_by_the_tightest_check(configurator):
    margins = [
        c.margin
        for c in configurator.select({"axis": INDEXING, "objectives": ["margin"], "approved_only": True}).candidates
    ]
    assert margins == sorted(margins, reverse=True)
    # PLS 115 HP - 4 averages 363.6 rpm at the input against 1,450, and the best can be no worse.
    assert margins[0] >= 1 - 363.64 / 1450


def test_a_deadline_that_has_passed_is_a_time_out(configurator):
    answer = configurator.select({"axis": build_steady_axis(1e5)}, Stop(0))
    assert (answer.status.word, answer.diagnosis) == ("timed_out", None)


def test_a_varied_ranking_has_the_best_of_every_maker_in_rank_order(whole_catalog_configurator):
    request = {"axis": build_steady_axis(20, 150, motor={"designation": "1FK7042-2AF71-1CH0"})}
    every = whole_catalog_configurator.select(request | {"limit": 1000}).candidates
    varied = [c.order_code for c in whole_catalog_configurator.select(request | {"ranking": "varied"}).candidates]
    best_of_maker = {c.maker: c.order_code for c in reversed(every)}
    assert len(best_of_maker) > 4
    assert set(best_of_maker.values()) <= set(varied)
    assert varied == [c.order_code for c in every if c.order_code in varied]
    assert len({c.series for c in every if c.order_code in varied}) == 10


@pytest.mark.parametrize(
    ("request_data", "field"),
    [
        ({"axis": build_steady_axis(True)}, "axis.steady.torque_nm"),
        ({"axis": build_steady_axis(40), "limit": True}, "limit"),
        (
            {"axis": build_steady_axis(40), "price_list": {"items": [{"code": "PS90", "price": False}]}},
            "price_list.items[0].price",
        ),
    ],
)
def test_booleans_are_rejected_as_numbers(configurator, request_data, field):
    with pytest.raises(InputError, match="must be a number") as refusal:
        configurator.select(request_data)
    assert refusal.value.violations[0].field == field


@pytest.mark.parametrize("ambiguity", [{"unread_inputs": ["Remarks"]}, {"open_questions": ["Which side?"]}])
@pytest.mark.parametrize("motor", [{"motor": {"designation": "AM8042-0F10"}}, {"motor_filter": {}}])
def test_ambiguous_request_lowers_the_verdicts_and_keeps_the_order(ambiguity, motor):
    configurator, axis = Configurator(), build_steady_axis(30, **motor)
    clear, held = (configurator.select({"axis": each}).candidates for each in (axis, axis | ambiguity))
    assert [each.order_code for each in held] == [each.order_code for each in clear]
    assert (clear[0].verdict.word, {each.verdict.word for each in held}) == ("approved", {"confirm"})
    machines = [
        configurator.optimize_machine({"axes": [each]}).assignments[0].candidate for each in (axis, axis | ambiguity)
    ]
    assert (machines[1].order_code, machines[1].verdict.word) == (machines[0].order_code, "confirm")
    assert configurator.select({"axis": axis | ambiguity, "approved_only": True}).candidates == []


def test_shared_cache_is_bounded():
    configurator = Configurator()

    def measure_cache_after(load_nm):
        axis = build_steady_axis(load_nm, motor={"designation": "NX420"})
        request = SelectRequest.parse({"axis": axis, "limit": 1, "with_headroom": True})
        configurator.check({"axis": axis, "order_code": configurator.select(request).candidates[0].order_code})
        return len(configurator.create_context(request).build_case(request.axis).shared_cache)

    assert measure_cache_after(20.1) == measure_cache_after(20.11) > 0
