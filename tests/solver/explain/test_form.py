import collections
import random

import pytest

from gearfit.catalog import InputError
from tests.support import oracle
from tests.support.axes import M19, build_steady_axis, generate_axes
from tests.support.sampling import scale_count

SIZE_NAMES = {"neugart-pls-hp": "PLS {} HP", "parker-ps": "PS{}", "spn-u4": "U{}"}
FACETS = {
    "series": lambda found: found.variant.series,
    "size": lambda found: SIZE_NAMES[found.variant.series].format(found.variant.size),
    "ratio": lambda found: str(found.variant.ratio),
    "backlash_class": lambda found: "standard" if found.variant.standard else "reduced",
    "adapter": lambda found: found.kit,
}


def get_values(answer):
    return {field.field: {value.value: value for value in field.values} for field in answer.fields}


def to_requirements(choices):
    asked = {"series": "series", "size": "sizes", "adapter": "adapter_code", "ratio": "min_ratio"}
    requirements = {
        asked.get(name, name): [value] if name in ("series", "size") else value for name, value in choices.items()
    }
    return requirements | ({"max_ratio": choices["ratio"]} if "ratio" in choices else {})


def test_exactly_the_values_of_some_feasible_answer_are_available(configurator):
    rng = random.Random(1)
    for axis in generate_axes(12, scale_count(80)):
        results, some = (
            oracle.evaluate_variants(axis),
            rng.choice(oracle.rank_variants(axis) or oracle.evaluate_variants(axis)),
        )
        choices = {name: value for name, of in FACETS.items() if rng.random() < 0.3 and (value := of(some))}
        values = get_values(configurator.list_options({"axis": axis, "choices": choices}))
        for name, of in FACETS.items():
            others = {other: value for other, value in choices.items() if other != name}
            left = [
                f for f in results if not f.failed and all(FACETS[other](f) == value for other, value in others.items())
            ]
            assert {
                key: each.count for key, each in values[name].items() if each.state.word == "available"
            } == collections.Counter(filter(None, map(of, left)))
            requirements = {"series", "ratio", "backlash", "stiffness", "mass", "length", "stock"}
            possible = {of(found) for found in results if found.failed <= requirements}
            for key, each in values[name].items():
                assert (each.state.word == "impossible") == (key not in possible) == bool(each.rules)
                assert (each.state.word == "blocked") == bool(each.blocked_by)


def test_selecting_available_values_stays_feasible(configurator):
    rng = random.Random(2)
    for axis in generate_axes(13, 25, feasible=True, requirement_probability=0):
        axis["requirements"], choices, is_strict = {}, {}, rng.random() < 0.3
        for name in rng.sample([*FACETS, "output_shaft"], 6):
            values = get_values(
                configurator.list_options({"axis": axis, "choices": choices, "approved_only": is_strict})
            )[name]
            if available := [each for each in values.values() if each.count]:
                picked = rng.choice(available)
                choices[name] = picked.value
                answer = configurator.select(
                    {"axis": axis | {"requirements": to_requirements(choices)}, "approved_only": is_strict}
                )
                assert answer.feasible_count == picked.count


def test_a_form_with_no_load_yet(configurator):
    answer = configurator.list_options({"axis": {"motor": M19}, "choices": {"series": "parker-ps", "size": "ps90"}})
    values = get_values(answer)
    assert answer.feasible_count == 26  # 13 ratios in 2 backlash classes
    assert (values["ratio"]["8"].state.word, values["ratio"]["8"].blocked_by) == (
        "blocked",
        ["choices.series", "choices.size"],
    )
    assert (values["size"]["PS60"].state.word, values["adapter"]["MU90-085"].count) == ("impossible", 26)
    assert {(each.field, each.min, each.max) for each in answer.ranges} >= {
        ("mass_kg", 3, 5),
        ("backlash_arcmin", 4, 8),
    }


def test_an_impossible_value_names_its_rule(configurator):
    assert (
        "nominal_torque"
        in get_values(configurator.list_options({"axis": build_steady_axis(200)}))["size"]["PS60"].rules
    )


@pytest.mark.parametrize(("name", "value"), [("series", "parker"), ("ratio", 11), ("adapter", "MU1"), ("size", "PS91")])
def test_an_unknown_choice_is_refused(configurator, name, value):
    with pytest.raises(InputError, match=f"choices.{name}"):
        configurator.list_options({"choices": {name: value}})


def test_maker_layout_and_output_style_narrow_the_form(whole_catalog_configurator):
    answer = whole_catalog_configurator.list_options(
        {"axis": build_steady_axis(20, 10), "choices": {"output_style": "flange", "maker": "neugart"}}
    )
    values = get_values(answer)
    assert list(values)[-3:] == ["maker", "layout", "output_style"]
    assert [name for name, each in values["series"].items() if each.count] == ["neugart-plfe"]
    assert {name for name, each in values["maker"].items() if each.count} == {"Nabtesco", "Neugart", "WITTENSTEIN"}
    assert values["maker"]["Apex"].blocked_by == ["choices.output_style"]
    assert values["layout"]["LAYOUT_RIGHT_ANGLE"].state.word == "blocked"


def test_only_approved_series_are_shown(configurator):
    values = get_values(configurator.list_options({"axis": build_steady_axis(20)}))
    assert set(values["series"]) == set(SIZE_NAMES)
    assert set(values["maker"]) == {"Neugart", "Parker", "SPN"}
