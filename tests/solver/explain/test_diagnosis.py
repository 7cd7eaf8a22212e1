import random
import subprocess
import sys

import pytest

from gearfit.files.readers.requests import replace_field
from gearfit.solver.stop import Stop
from tests.support import oracle
from tests.support.axes import INDEXING, M19, build_cycle_axis, build_motor, build_steady_axis, generate_axes
from tests.support.sampling import scale_count

TOO_PRECISE = build_steady_axis(50, requirements={"max_backlash_arcmin": 3, "min_ratio": 15})


def apply_repair(request, repair):
    for change in repair.changes:
        request = replace_field(request, change.field, change.new_value)
    return request


def get_changes(answer):
    return [{change.field: change.new_value for change in repair.changes} for repair in answer.diagnosis.repairs]


def has_unknown_value(candidate):
    return any(None in (check.demand, check.limit) for check in candidate.checks if check.status.word == "confirm")


def assert_repair_holds(configurator, request, repair):
    """Assert that the repair's code ranks first in the repaired request, apart from codes with unknown values."""
    candidates = configurator.select(apply_repair(request, repair) | {"limit": 100, "ranking": "best"}).candidates
    first = next(each for each in candidates if each.order_code == repair.order_code or not has_unknown_value(each))
    assert (first.order_code, first.verdict) == (repair.order_code, repair.verdict)


def test_each_conflict_is_minimal_and_each_repair_gives_its_code(configurator):
    rng, sizes, fields = random.Random(1), set(), set()
    for axis in generate_axes(7, scale_count(150), feasible=False, requirement_probability=0.3):
        request = {
            "axis": axis,
            "objectives": rng.choice(([], ["backlash"])),
            "ranking": rng.choice(("best", "pareto")),
        }
        diagnosis, failures = (
            configurator.select(request).diagnosis,
            [found.failed for found in oracle.evaluate_variants(axis)],
        )
        assert diagnosis.conflicts and 1 <= len(diagnosis.repairs) <= 5
        for conflict in diagnosis.conflicts:
            rules = set(conflict.rules)
            if conflict.message.components[-1].code == "unknown_values_ignored":
                results = oracle.evaluate_variants(axis)
                assert all(any(found.checks.get(rule) in ("fail", "confirm") for rule in rules) for found in results)
                assert not all(failed & rules for failed in failures)
                continue
            assert all(failed & rules for failed in failures)
            assert all(any(failed & rules == {rule} for failed in failures) for rule in rules)
            sizes.add(len(rules))
        for repair in diagnosis.repairs:
            assert_repair_holds(configurator, request, repair)
            fields |= {change.field for change in repair.changes}
        assert len({str(repair.changes) for repair in diagnosis.repairs}) == len(diagnosis.repairs)
    assert sizes >= {1, 2, 3}
    assert len(fields) >= scale_count(12)


def test_repairs_hold_when_only_approved_gearboxes_count(configurator):
    repaired_count = 0
    for axis in generate_axes(8, 80, requirement_probability=0.3):
        request = {"axis": axis, "approved_only": True}
        if diagnosis := configurator.select(request).diagnosis:
            for repair in diagnosis.repairs:
                assert_repair_holds(configurator, request, repair)
                repaired_count += 1
    assert repaired_count > 40


def test_conflict_message_uses_the_requested_values(configurator):
    answer = configurator.select({"axis": TOO_PRECISE})
    (conflict,) = answer.diagnosis.conflicts
    assert set(conflict.rules) == {"backlash", "ratio"}
    assert all(words in conflict.message for words in ("3 arcmin", "single-stage", "end at ratio 10", "15 or more"))
    assert sorted(get_changes(answer), key=str) == [
        {"axis.requirements.max_backlash_arcmin": 5},
        {"axis.requirements.min_ratio": 10},
    ]


def test_repairs_are_ordered_by_requirement_then_support_then_application(configurator):
    # 4 kg allows PLS 70 HP and PLS 90 HP, whose shafts take 4,500 N and 6,000 N.
    axis = build_steady_axis(
        50, shaft_load={"radial_force_n": 6500}, requirements={"series": ["neugart-pls-hp"], "max_mass_kg": 4}
    )
    fields = [field for changes in get_changes(configurator.select({"axis": axis})) for field in changes]
    assert (
        fields.index("axis.requirements.max_mass_kg")
        < fields.index("axis.shaft_load")
        < fields.index("axis.shaft_load.radial_force_n")
    )


def test_support_is_offered_for_the_motor_and_the_pinion(configurator):
    only_the_smallest = {"sizes": ["PLS 70 HP"]}
    heavy = build_steady_axis(20, motor=M19 | {"mass_kg": 30}, requirements=only_the_smallest)
    assert {"axis.motor_supported": True} in get_changes(configurator.select({"axis": heavy}))
    rack = {"mass_kg": 500, "speed_m_s": 0.1, "acceleration_time_s": 1, "pinion_diameter_mm": 30, "lifting": True}
    axis = {"rack_and_pinion": rack, "requirements": only_the_smallest}
    assert {"axis.rack_and_pinion.pinion_supported": True} in get_changes(configurator.select({"axis": axis}))


def test_overload_repair_states_the_reduction(configurator):
    # No gearbox is rated above PLS 142 HP's 1,000 Nm.
    (repair,) = configurator.select({"axis": build_steady_axis(1250, 50)}).diagnosis.repairs
    assert (repair.changes[0].old_value, repair.changes[0].new_value) == (1250, 1000)
    assert "20 %" in repair.message


def test_a_missing_kit_is_made_on_request(configurator):
    axis = build_steady_axis(50, motor=build_motor(19, 40, 70, 90, 6), requirements={"series": ["parker-ps"]})
    assert "Parker makes others on request" in configurator.select({"axis": axis}).diagnosis.advice[0]


def test_a_weak_motor_gets_advice_and_keeps_its_ratings(configurator):
    axis = build_steady_axis(
        100, motor={"rated_torque_nm": 2}, requirements={"min_ratio": 10, "max_ratio": 10, "series": ["parker-ps"]}
    )
    answer = configurator.select({"axis": axis})
    assert "10.31 Nm rated" in answer.diagnosis.advice[0]  # 100 / (10 × 0.97)
    assert not any("motor" in field for changes in get_changes(answer) for field in changes)


def test_a_time_out_is_no_conflict(configurator):
    answer = configurator.select({"axis": TOO_PRECISE}, Stop(0))
    assert (answer.status.word, answer.diagnosis) == ("timed_out", None)


def test_near_misses_rank_higher_and_fail_one_or_two_checks(configurator):
    miss_count = 0
    for axis in generate_axes(9, scale_count(80), feasible=True):
        results, best = (
            {found.code: found for found in oracle.evaluate_variants(axis)},
            oracle.get_objective_point(oracle.rank_variants(axis)[0], ("mass", "length")),
        )

        def is_ranked_before_best(found, best=best):
            return (
                ("confirm" in found.checks.values()) + found.has_design_concern,
                found.costs["mass"],
                found.costs["length"],
            ) < best

        expected = [found for found in results.values() if 1 <= len(found.failed) <= 2 and is_ranked_before_best(found)]
        misses = configurator.select({"axis": axis, "guidelines": {"enabled": False}}).near_misses
        assert bool(misses) == bool(expected)
        for miss in misses:
            assert results[miss.order_code] in expected
            assert {check.rule for check in miss.failed_checks} == results[miss.order_code].failed
            miss_count += 1
    assert miss_count > scale_count(50)


def test_near_miss_states_the_excess(configurator):
    # PS60-003 is rated at 27 Nm, and 34 Nm while accelerating.
    axis = build_steady_axis(29.7, requirements={"series": ["parker-ps"], "max_ratio": 3})
    miss = configurator.select({"axis": axis}).near_misses[0]
    assert (miss.order_code[:8], miss.message) == ("PS60-003", "Nominal torque is 29.7 Nm against 27 Nm, 10 % over.")


def test_headroom_is_where_the_first_check_fails(configurator):
    # PS90-010: 93 Nm nominal, and 3,500 rpm nominal at the input.
    room = configurator.check({"axis": build_steady_axis(46.5, 100), "order_code": "PS90-010-S2"}).candidate.headroom
    assert (room.torque_factor, room.torque_rule) == (pytest.approx(2, rel=0.002), "nominal_torque")
    assert (room.speed_factor, room.speed_rule) == (pytest.approx(3.5, rel=0.002), "thermal_speed")
    for candidate in configurator.select({"axis": INDEXING, "with_headroom": True, "limit": 3}).candidates:
        for factor, fails in ((1, False), (1.005, True)):
            axis = INDEXING | {"torque_factor": candidate.headroom.torque_factor * factor}
            assert (
                configurator.check({"axis": axis, "order_code": candidate.order_code}).candidate.verdict.word
                == "rejected"
            ) == fails


def test_the_advised_motor_is_strong_enough(configurator):
    # 40 Nm / (10 × 0.97) = 4.1237 and 41 Nm 4.2268; 43 Nm is 4.43299 and 44 Nm 4.53608.
    requirements = {"series": ["parker-ps"], "min_ratio": 10, "max_ratio": 10}
    weak = {"rated_torque_nm": 1, "peak_torque_nm": 20, "rated_speed_rpm": 3000}
    for torque_nm, rated in ((40, "4.124"), (41, "4.227"), (43, "4.433"), (44, "4.537")):
        axis = build_steady_axis(torque_nm, motor=weak, requirements=requirements)
        assert f"need {rated} Nm rated" in configurator.select({"axis": axis}).diagnosis.advice[0]


@pytest.mark.parametrize(("field", "stated"), [("moves_per_minute", 30), ("cycle_time_s", 2)])
def test_speed_repair_also_updates_the_move_timing(whole_catalog_configurator, field, stated):
    belt = {"mass_kg": 6, "pulley_diameter_mm": 206, "pulley_supported": True, field: stated}
    axis = {"belt": belt | {"move": {"distance_mm": 2200, "time_s": 1.6}}}
    axis["requirements"] = {"series": ["nabtesco-rv-n"]}
    repairs = whole_catalog_configurator.select({"axis": axis}).diagnosis.repairs
    (repair,) = (each for each in repairs if each.changes[0].field == "axis.speed_factor")
    speed, pace = repair.changes
    move = {"distance_mm": 2200, "speed_m_s": 2.0625 * speed.new_value, "acceleration_time_s": 1.6 / 3}
    move_s = 2.2 / move["speed_m_s"] + 1.6 / 3
    nearest = move_s if field == "cycle_time_s" else 60 / move_s
    assert (pace.field, pace.new_value) == (f"axis.belt.{field}", pytest.approx(nearest, rel=0.01))
    assert f"from {stated} to {pace.new_value:g}" in repair.message
    typed = axis | {"belt": belt | {"move": move, field: pace.new_value}}
    assert (
        whole_catalog_configurator.check({"axis": typed, "order_code": repair.order_code}).candidate.verdict
        == repair.verdict
    )


@pytest.mark.parametrize("approved_only", [False, True])
def test_repair_makes_the_smallest_sufficient_change(whole_catalog_configurator, approved_only):
    axis = build_cycle_axis(
        (0.2, 0, 204, 281), (1, 204, 204, 70), (0.2, 204, 0, -281), (1.5,), motor={"designation": "NX420"}
    )
    request, repair_count = {"axis": axis, "approved_only": approved_only}, 0
    for repair in whole_catalog_configurator.select(request).diagnosis.repairs:
        if len(repair.changes) == 1 and (change := repair.changes[0]).field.endswith("_factor"):
            name, step = change.field.removeprefix("axis."), 0.01 if change.new_value >= 0.1 else 0.001
            assert_repair_holds(whole_catalog_configurator, request, repair)
            above = whole_catalog_configurator.select(request | {"axis": axis | {name: change.new_value + step}})
            assert all(map(has_unknown_value, above.candidates))
            repair_count += 1
    assert repair_count


def test_a_diagnosis_does_not_import_cp_model():
    """With pandas, that import takes longer than ten diagnoses."""
    request = {"axis": build_steady_axis(20, requirements={"max_mass_kg": 0.01})}
    script = (
        "import sys; from gearfit.solver import Configurator\n"
        f"assert Configurator().select({request}).diagnosis.repairs\n"
        "assert 'ortools.sat.python.cp_model' not in sys.modules"
    )
    subprocess.run([sys.executable, "-c", script], check=True, timeout=60)
