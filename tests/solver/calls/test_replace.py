import pytest

from tests.support import oracle
from tests.support.axes import M19, build_steady_axis, generate_axes
from tests.support.datasheets import VARIANTS


def find_replacements(configurator, code, **request):
    answer = configurator.find_replacements({"order_code": code, "limit": 1000, **request})
    return {each.candidate.order_code: each for each in answer.replacements}


def test_replacements_with_a_load_are_the_feasible_gearboxes_at_the_installed_ratio(configurator):
    for axis in generate_axes(14, 30, feasible=True, requirement_probability=0):
        axis["requirements"] = {}
        smooth = [found for found in oracle.rank_variants(axis) if found.variant.series != "parker-ps"]
        for installed in smooth[:1]:  # a keyed one would bring SPN's keyed variants in, which the scan lacks
            expected = {
                found.code for found in oracle.rank_variants(axis) if found.variant.ratio == installed.variant.ratio
            }
            assert find_replacements(configurator, installed.code, axis=axis).keys() == expected - {installed.code}


def test_without_a_load_none_is_rated_lower_and_other_makers_are_to_confirm(configurator):
    by_code = {variant.code: variant for variant in VARIANTS}
    answer = configurator.find_replacements({"order_code": "U45.5", "limit": 1000})
    assert any("rate differently" in sentence for sentence in answer.assumptions)
    assert {each.candidate.series for each in answer.replacements} == {"neugart-pls-hp", "parker-ps", "spn-u4"}
    for each in answer.replacements:
        variant, installed = by_code[each.candidate.order_code], by_code["U45.5"]
        assert (variant.ratio, variant.nominal >= installed.nominal, variant.em >= installed.em) == (5, True, True)
        assert ("published_ratings" in each.candidate.confirm_rules) == (variant.series != "spn-u4")


def test_differences_and_drop_ins(configurator):
    found = find_replacements(configurator, "PS90-005-S2/MU90-085", axis=build_steady_axis(50, motor=M19))
    assert [code for code, each in found.items() if each.drop_in] == [next(iter(found))] == ["PS90-005-L2/MU90-085"]
    differences = {d.field: (d.installed, d.replacement) for d in found["PLS 90 HP - 5 / M19 - OP 2"].differences}
    assert differences == {"output_shaft_length_mm": (52, 41.5), "output_key_width_mm": (6, 0), "length_mm": (89.5, 97)}


def test_more_backlash_is_no_drop_in(configurator):
    looser = find_replacements(configurator, "PS90-005-L2", axis=build_steady_axis(50))["PS90-005-S2"]
    assert (looser.drop_in, [difference.field for difference in looser.differences]) == (False, ["backlash_arcmin"])


def test_another_ratio_only_on_request_and_with_its_scaling(configurator):
    assert "PLS 90 HP - 8" not in find_replacements(configurator, "PS90-010-S2", axis=build_steady_axis(50))
    found = find_replacements(
        configurator, "PS90-010-S2", axis=build_steady_axis(50), ratio_tolerance_percent=20, other_makers_only=True
    )
    assert found["PLS 90 HP - 8"].speed_scale == pytest.approx(0.8)
    assert not any(code.startswith("PS") for code in found)


def test_without_a_load_speeds_are_compared_at_the_output(configurator):
    # Both run at 4,000 rpm nominal: 200 rpm at the output of ratio 20, but 160 of ratio 25.
    found = find_replacements(configurator, "PS90-020-S2/MU90-085", axis={"motor": M19}, ratio_tolerance_percent=25)
    assert "PS90-025-S2/MU90-085" not in found
    assert found["PS90-020-L2/MU90-085"].candidate.verdict.word == "approved"
    assert all(each.candidate.verdict.word == "confirm" for each in found.values() if each.speed_scale != 1)


def test_more_backlash_than_the_installed_class_is_confirm_until_a_limit_is_set(configurator):
    assert find_replacements(configurator, "PS90-005-L2", axis=build_steady_axis(50))[
        "PS90-005-S2"
    ].candidate.confirm_rules == ["backlash"]
    axis = build_steady_axis(50, requirements={"max_backlash_arcmin": 6})
    assert find_replacements(configurator, "PS90-005-L2", axis=axis)["PS90-005-S2"].candidate.verdict.word == "approved"


def test_requested_ratio_range_is_respected(configurator):
    axis = build_steady_axis(50, requirements={"min_ratio": 9})
    found = find_replacements(configurator, "PS90-010-S2", axis=axis, ratio_tolerance_percent=50)
    assert {each.candidate.ratio for each in found.values()} == {9, 10, 12, 15}


@pytest.mark.parametrize("window", [{"min_ratio": 20}, {"max_ratio": 5}])
def test_a_ratio_window_away_from_the_installed_one_is_answered_with_its_reason(configurator, window):
    answer = configurator.find_replacements(
        {"order_code": "PS90-010-S2", "axis": build_steady_axis(50, requirements=window)}
    )
    assert (answer.status.word, list(answer.replacements)) == ("infeasible", [])
    assert "leave no ratio near the installed 10" in answer.assumptions[-1]


def test_the_kit_completes_a_motor_that_has_only_ratings(configurator):
    found = find_replacements(
        configurator, "PS90-010-S2/MU90-085", axis=build_steady_axis(10, motor={"rated_torque_nm": 4})
    )
    assert "PS115-010-S2/MU115-089" in found
    assert not any(code.startswith("PS60") for code in found)


def test_replacement_accepts_the_largest_shaft_of_the_installed_hub(whole_catalog_configurator):
    found = find_replacements(whole_catalog_configurator, "SP140S-MF1-5-1K1", axis=build_steady_axis(10))
    approved = [each.candidate for each in found.values() if each.candidate.verdict.word == "approved"]
    shafts_mm = {check.demand for each in approved for check in each.checks if check.rule == "shaft_diameter"}
    assert shafts_mm == {38}
    assert not any(each.size == "042" for each in approved)


def test_an_unknown_motor_in_the_code_leaves_replacements_to_confirm(whole_catalog_configurator):
    found = find_replacements(whole_catalog_configurator, "PLS 90 HP - 5 / XY123", axis=build_steady_axis(10))
    assert {each.candidate.verdict.word for each in found.values()} == {"confirm"}


@pytest.mark.parametrize(
    ("code", "other"), [("RV-100N-81", "RV-125N-81"), ("SP075G-MF1-10-1E1", "SP075-MF1-10 (reduced backlash)")]
)
def test_a_lower_or_unknown_rating_leaves_a_replacement_to_confirm(whole_catalog_configurator, code, other):
    # At 40 % duty the RV-125N turns 79 rpm, and the RV-100N 83.
    assert "published_ratings" in find_replacements(whole_catalog_configurator, code)[other].candidate.confirm_rules


@pytest.mark.parametrize(("ending", "is_approved"), [("B5/M6", True), ("B5/M5", False), ("B14/M6", False)])
def test_a_replacement_is_fastened_as_the_installed_unit_is(whole_catalog_configurator, ending, is_approved):
    # MU90-085 has M6 threads.
    axis = build_steady_axis(60, 20, requirements={"series": ["parker-ps", "neugart-ple"]})
    code = f"PLE080-010-SSSA3AE-Z19/40/80/100/{ending}"
    row = whole_catalog_configurator.select_row({"request": {"axis": axis, "limit": 50}, "installed_order_code": code})
    approved = {each.order_code for each in row.response.candidates if each.verdict.word == "approved"}
    assert ("PS90-010-S2/MU90-085" in approved) == is_approved
    found = whole_catalog_configurator.find_replacements({"order_code": code, "axis": axis, "limit": 50}).replacements
    approved = {each.candidate.order_code for each in found if each.candidate.verdict.word == "approved"}
    assert ("PS90-010-S2/MU90-085" in approved) == is_approved
