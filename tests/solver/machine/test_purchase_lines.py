"""Purchase lines can be ordered as listed, and distinct parts are counted correctly."""

import random

import pytest

from gearfit.catalog.messages import to_message
from tests.support.axes import MOTORS, build_motor, build_steady_axis

NX420 = {"designation": "NX420"}
RATED = {"rated_torque_nm": 12, "peak_torque_nm": 40, "max_speed_rpm": 6000, "mass_kg": 3.8}


def make_axis(name, series="neugart-pls-hp", atex=False, **more):
    requirements = {"series": [series], "min_ratio": 20, "max_ratio": 20, "atex": atex}
    return build_steady_axis(50, 60, name=name, requirements=requirements, **more)


def get_lines(answer, kind="gearbox"):
    return [line for line in answer.purchase_lines if line.kind == kind]


@pytest.mark.parametrize(
    ("one", "other"),
    [
        (NX420, NX420 | {"shaft_diameter_mm": 14, "shaft_length_mm": 30}),
        (build_motor(19, 40, 80, 100, 7), build_motor(19, 40, 95, 115, 9)),
        (build_motor(19, 40, 80, 100, 7), build_motor(19, 40, 80, 100, 7, hole_count=6)),
        (build_motor(19), build_motor(14)),
        (build_motor(19, designation="left"), build_motor(19, designation="right")),
        (build_motor(designation="left", mass_kg=3), build_motor(designation="right", mass_kg=3)),
    ],
)
def test_motors_that_may_mount_differently_make_two_parts_and_two_lines(configurator, one, other):
    answer = configurator.optimize_machine({"axes": [make_axis("A", motor=one), make_axis("B", motor=other)]})
    first, second = get_lines(answer)
    assert (answer.distinct_parts, first.quantity, second.quantity) == (2, 1, 1)
    assert (first.code, first.note) != (second.code, second.note)


def test_one_motor_in_two_spellings_is_one_part(configurator):
    answer = configurator.optimize_machine(
        {"axes": [make_axis("A", motor=NX420), make_axis("B", motor={"designation": "nx 420"})]}
    )
    assert (answer.distinct_parts, [line.axis_names for line in get_lines(answer)]) == (1, [["A", "B"]])


def test_a_code_made_of_dimensions_serves_every_motor_that_has_them(configurator):
    axes = [make_axis(name, "spn-u4", motor=build_motor(19, 40, 95, 115, 9, designation=name)) for name in "AB"]
    answer = configurator.optimize_machine({"axes": axes})
    assert (answer.distinct_parts, [line.quantity for line in get_lines(answer)]) == (1, [2])


def test_an_atex_unit_is_another_part(configurator):
    for given in (NX420, None):
        answer = configurator.optimize_machine(
            {"axes": [make_axis("A", motor=given), make_axis("B", motor=given, atex=True)]}
        )
        is_atex = {line.axis_names[0]: line.code.endswith("OP 12") for line in get_lines(answer)}
        assert (answer.distinct_parts, is_atex) == (2, {"A": False, "B": True})


def test_chosen_motors_with_equal_names_and_different_values_are_two_lines(configurator):
    motors = [build_motor(19, 40, 80, 100, 7, **RATED | {"rated_torque_nm": rated_nm}) for rated_nm in (12, 14, 12)]
    answer = configurator.optimize_machine(
        {"axes": [make_axis(name, motors=[each]) for name, each in zip("ABC", motors, strict=True)]}
    )
    assert [(line.axis_names, line.note) for line in get_lines(answer, "motor")] == [
        (["A", "C"], "The one with rated_torque_nm 12."),
        (["B"], "The one with rated_torque_nm 14."),
    ]
    assert answer.distinct_parts == 1


def test_a_pinned_code_for_a_motor_of_another_name_is_ordered_as_pinned(configurator):
    axes = [make_axis(name, motor=build_motor(19, 40, 80, 100, 7)) for name in "AB"]
    code = "PLS 115 HP - 20 / OLD7 - OP 2"
    answer = configurator.optimize_machine({"axes": axes, "pins": [{"axis_name": "B", "order_code": code}]})
    assert (answer.distinct_parts, [line.axis_names for line in get_lines(answer) if line.code == code]) == (2, [["B"]])


def test_every_purchase_line_passes_check_for_each_axis_that_it_serves(whole_catalog_configurator):
    configurator, rng, shared = whole_catalog_configurator, random.Random(11), 0

    def generate_motor():
        interface = rng.choice(MOTORS[1:5])[0][: rng.choice((5, 5, 5, 4, 1))]
        ratings = RATED | {"rated_torque_nm": rng.choice((12, 14))}
        return build_motor(*interface, designation=rng.choice(("M", "m", "N", "NX420")), **ratings)

    for _ in range(30):
        series, motors, axes = rng.choice(list(configurator.catalog.series)), [generate_motor() for _ in range(3)], {}
        for name in "ABCD":
            requirements = {"series": [series], "atex": series == "neugart-pls-hp" and rng.random() < 0.3}
            drive = rng.choice(({"motor": rng.choice(motors)}, {"motors": [rng.choice(motors)]}))
            axes[name] = build_steady_axis(rng.choice((20, 30)), 40, name=name, requirements=requirements, **drive)
        answer = configurator.optimize_machine({"axes": list(axes.values()), "objectives": ["distinct_parts", "mass"]})
        chosen = {each.axis_name: each.candidate for each in answer.assignments}
        assert len({(line.kind, line.code, line.note) for line in answer.purchase_lines}) == len(answer.purchase_lines)
        assert len(get_lines(answer)) == answer.distinct_parts
        assert sorted(name for line in get_lines(answer) for name in line.axis_names) == sorted(chosen)
        kits = {name: f"/{line.code}" for line in get_lines(answer, "adapter") for name in line.axis_names}
        for line in get_lines(answer):
            mountings = set()
            for name in line.axis_names:
                checked = configurator.check(
                    {"axis": axes[name], "order_code": line.code + kits.get(name, "")}
                ).candidate
                assert checked.verdict is chosen[name].verdict and checked.verdict.word != "rejected"
                assert all(sentence in line.note for sentence in to_message(chosen[name].order_note).components)
                own = axes[name].get("motor") or axes[name]["motors"][0]
                mountings.add((own["shaft_diameter_mm"], own.get("bolt_circle_mm") or own["designation"].upper()))
            assert len({shaft_mm for shaft_mm, _ in mountings}) == 1 or series == "parker-ps"
            assert len({flange for _, flange in mountings} - {"NX420"}) <= 1 or series == "parker-ps"
            shared += len(line.axis_names) > 1
    assert shared > 10


def make_parker_axis(name, **more):
    return build_steady_axis(
        20, 100, name=name, requirements={"series": ["parker-ps"], "min_ratio": 10, "max_ratio": 10}, **more
    )


def make_price_list(*items):
    names = ("code", "price", "lead_time_days", "stock")
    rows = [{name: value for name, value in zip(names, item, strict=False) if value is not None} for item in items]
    return {"currency": "EUR", "items": rows}


@pytest.mark.parametrize("whole", [(50, 9), (5, 1)], ids=["slow", "scarce"])
def test_unpriced_full_code_keeps_its_stock_and_lead_time(configurator, whole):
    prices = make_price_list(
        ("PS90-010-S2", 450, 5), ("MU90-085", 100, 5), ("PS90-010-L2", 900, 5), ("PS90-010-S2/MU90-085", None, *whole)
    )
    request = {"axes": [make_parker_axis("A", motor=NX420, quantity=3)], "price_list": prices, "max_lead_time_days": 10}
    answer = configurator.optimize_machine(request)
    assert ([line.code for line in get_lines(answer)], answer.total_price) == (["PS90-010-L2"], 3000)


def test_motor_identity_ignores_hyphens_and_spaces(whole_catalog_configurator):
    configurator = whole_catalog_configurator
    names = ("AM8042-0E10-0000", "AM8042 0E10 0000")
    requirements = {"series": ["neugart-ple"], "min_ratio": 10, "max_ratio": 10}
    axes = [
        build_steady_axis(10, 60, name=name, requirements=requirements, motor={"designation": each})
        for name, each in zip("AB", names, strict=True)
    ]
    answer = configurator.optimize_machine({"axes": axes, "groups": [{"same": "motor", "axis_names": ["A", "B"]}]})
    assert (answer.status.word, answer.distinct_parts) == ("optimal", 1)
    axes = [
        make_parker_axis(name, motors=[{"designation": each}]) for name, each in (("A", "NX420-EAP"), ("B", "NX420EAP"))
    ]
    assert [line.quantity for line in get_lines(configurator.optimize_machine({"axes": axes}), "motor")] == [2]


@pytest.mark.parametrize(("given", "maker"), [("AM8042-0E10-0000", "Beckhoff"), ("NX420", "Parker")])
def test_a_filter_can_share_a_motor_that_is_given_by_number_or_family(configurator, given, maker):
    axes = [make_parker_axis("A", motor={"designation": given}), make_parker_axis("B", motor_filter={"maker": maker})]
    answer = configurator.optimize_machine({"axes": axes, "groups": [{"same": "motor", "axis_names": ["A", "B"]}]})
    assert answer.status.word == "optimal"
    assert get_lines(answer, "motor")[0].code.startswith(given)


def test_a_filter_finds_a_motor_that_is_priced_by_its_order_number(configurator):
    prices = make_price_list(("PS90-010-S2", 450), ("MU90-085", 100), ("AM8042-0F", 900), ("AM8042-0E10-0000", 100))
    answer = configurator.optimize_machine(
        {"axes": [make_parker_axis("A", motor_filter={"maker": "Beckhoff"})], "price_list": prices}
    )
    assert (get_lines(answer, "motor")[0].code, answer.total_price) == ("AM8042-0E10-0000", 650)


def test_a_missing_kit_is_not_free(configurator):
    prices = make_price_list(("PS90-010-S2", 450), ("MU90-085", 100), ("NX420EAP", 700), ("NX820EAL", 750))
    motors = [{"designation": "NX420EAP"}, {"designation": "NX820EAL"}]
    answer = configurator.optimize_machine(
        {"axes": [make_parker_axis("A", motors=motors)], "price_list": prices, "allow_confirm": True}
    )
    assert answer.total_price == 1250


AM8042 = {"designation": "AM8042-0F10"}


def test_a_pin_that_names_a_motor_chooses_that_motor(whole_catalog_configurator):
    request = {"axes": [build_steady_axis(20, 100, name="A", motor_filter={"maker": "Beckhoff"})]}
    request["pins"] = [{"axis_name": "A", "order_code": "PEII090-010 / Beckhoff AM8042-0F10"}]
    (line,) = get_lines(whole_catalog_configurator.optimize_machine(request), "motor")
    assert (line.code, "400 V" in line.note) == ("AM8042-0F10", True)


def test_filter_restricts_the_supply_voltage(whole_catalog_configurator):
    for supply_v in (230, 400):
        request = {"axis": build_steady_axis(5, 100, motor_filter={"maker": "Siemens", "supply_v": supply_v})}
        candidates = whole_catalog_configurator.select(request).candidates
        assert {each.order_note.endswith(f"for {supply_v} V.") for each in candidates} == {True}


@pytest.mark.parametrize(("pin", "price"), [("SP075S-MF1-10-0E1", None), ("SP075S-MF1-10-1E1", 700)])
def test_a_pinned_full_code_has_its_own_price_and_stock(whole_catalog_configurator, pin, price):
    prices = make_price_list(
        ("SP075S-MF1-10-0E1", 800, 60, 0), ("SP075S-MF1-10-1E1", 700, 3, 4), ("SP075S-MF1-10-2E1", 900, 3, 9)
    )
    request = {
        "axes": [build_steady_axis(20, 100, name="A", motor=AM8042)],
        "pins": [{"axis_name": "A", "order_code": pin}],
    }
    assert whole_catalog_configurator.optimize_machine(request | {"price_list": prices}).total_price == price


def test_preferred_full_code_with_matching_dimensions_has_no_fixed_cost(whole_catalog_configurator):
    kept = "PLE080-010-SSSA3AE-Z19/40/80/100/B5/M6"
    request = {
        "axes": [build_steady_axis(20, 100, motor=AM8042)],
        "preferred_codes": [kept],
        "cost_per_distinct_part": 600,
    }
    answer = whole_catalog_configurator.optimize_machine(
        request | {"price_list": make_price_list((kept, 400), ("PEII090-010", 350))}
    )
    assert (answer.totals.total_cost, kept in get_lines(answer)[0].note) == (400, True)


@pytest.mark.parametrize(
    ("given", "listed"), [("AM8042-0F10-0000", "AM8042-0F10"), ("AM8042-0F10", "AM8042-0F10-0000")]
)
def test_a_motors_number_may_have_more_or_fewer_blocks(whole_catalog_configurator, given, listed):
    unit = f"PEII090-010 / Beckhoff {listed}"
    prices = make_price_list(("PEII090-010", 300, 3), (unit, 450, 90), ("PEII120-010", 600, 3), (listed, 1000, 3))
    request = {"axes": [build_steady_axis(20, 100, motors=[{"designation": given}])], "price_list": prices}
    assert whole_catalog_configurator.optimize_machine(request | {"max_lead_time_days": 10}).total_price == 1600
    kept = {"preferred_codes": [unit], "cost_per_distinct_part": 500}
    assert whole_catalog_configurator.optimize_machine(request | kept).totals.total_cost == 1450


@pytest.mark.parametrize(("hub", "cost"), [("E", 1300), ("G", 850)])
def test_a_preferred_spare_counts_only_with_the_motors_hub(whole_catalog_configurator, hub, cost):
    # The shaft has 24 mm, and so has hub G; hub E has 19.
    request = {
        "axes": [build_steady_axis(20, 100, motor={"designation": "AM8052-0J10"})],
        "cost_per_distinct_part": 500,
    }
    request |= {"price_list": make_price_list(("SP100-MF1-10", 850), ("SP075-MF1-10", 800))}
    answer = whole_catalog_configurator.optimize_machine(request | {"preferred_codes": [f"SP100S-MF1-10-0{hub}1"]})
    assert answer.totals.total_cost == cost


def test_vertical_axis_chooses_the_motor_with_a_brake(whole_catalog_configurator):
    belt = {"mass_kg": 10, "pulley_diameter_mm": 60, "lifting": True, "move": {"distance_mm": 500, "time_s": 3}}
    names = ("AM8032-0D10-0000", "AM8032-0D11-0000")
    request = {"axes": [{"belt": belt, "motors": [{"designation": name} for name in names]}], "allow_confirm": True}
    answer = whole_catalog_configurator.optimize_machine(
        request | {"price_list": make_price_list((names[0], 500), (names[1], 700))}
    )
    assert [line.code for line in get_lines(answer, "motor")] == [names[1]]


def test_a_motor_to_order_with_a_brake_has_its_own_line(whole_catalog_configurator):
    belt = {"mass_kg": 10, "pulley_diameter_mm": 60, "move": {"distance_mm": 500, "time_s": 3}}
    shared = {"motors": [{"designation": "AM8032-0E"}], "requirements": {"series": ["neugart-pls-hp"]}}
    axes = [
        shared | {"name": "Y", "belt": belt | {"incline_deg": 0}, "quantity": 2},
        shared | {"name": "Z", "belt": belt | {"lifting": True}},
    ]
    answer = whole_catalog_configurator.optimize_machine({"axes": axes, "max_distinct_parts": 1})
    motor_lines = [(line.axis_names, line.quantity, "with a brake" in line.note) for line in get_lines(answer, "motor")]
    assert motor_lines == [(["Y"], 2, False), (["Z"], 1, True)]
    (gearbox_line,) = get_lines(answer)
    assert "Only for Z: Order the motor with a brake." in gearbox_line.note


def make_ratio_10_axis(name, series, **more):
    requirements = {"series": series, "min_ratio": 10, "max_ratio": 10} | more.pop("requirements", {})
    return build_steady_axis(
        20, 150, name=name, requirements=requirements, **{"motor": {"designation": "NX420EAP"}} | more
    )


def test_pinned_full_code_is_the_same_part_as_on_an_unpinned_axis(whole_catalog_configurator):
    code, series = "SP075S-MF1-10-0E1-2S", ["wittenstein-sp-plus", "neugart-ple"]
    request = {
        "axes": [make_ratio_10_axis("A", series), make_ratio_10_axis("B", series)],
        "price_list": {"items": [{"code": code, "price": 1410}, {"code": "PLE080-010", "price": 1100}]},
        "pins": [{"axis_name": "A", "order_code": code}],
        "cost_per_distinct_part": 500,
    }
    totals = whole_catalog_configurator.optimize_machine(request).totals
    assert (totals.total_cost, totals.distinct_parts) == (2 * 1410 + 500, 1)


def test_shaft_key_omitted_from_the_code_makes_a_separate_part(whole_catalog_configurator):
    axes = [
        make_ratio_10_axis(name, ["neugart-ple"], requirements={"output_shaft": name}) for name in ("keyed", "smooth")
    ]
    answer = whole_catalog_configurator.optimize_machine({"axes": axes})
    assert answer.distinct_parts == len(get_lines(answer)) == 2
    assert all(f"Ask for a {line.axis_names[0]} output shaft." in line.note for line in get_lines(answer))


def test_designation_line_lists_its_sold_out_order_numbers(whole_catalog_configurator):
    chooser = make_ratio_10_axis("A", ["parker-ps"], motor=None, motor_filter={"name_contains": "AM8042-0E"})
    prices = {"items": [{"code": "AM8042-0E10-0000", "price": 900, "stock": 0}]}
    (line,) = get_lines(whole_catalog_configurator.optimize_machine({"axes": [chooser], "price_list": prices}), "motor")
    assert (line.code, "only as AM8042-0E10-0000 (0 in stock)" in line.note) == ("AM8042-0E", True)


@pytest.mark.parametrize("name", ["AM8042-0F", "AM8042"])
def test_a_short_name_among_the_motors_is_bought_by_its_priced_number(whole_catalog_configurator, name):
    chooser = make_ratio_10_axis("A", ["neugart-ple"], motor=None, motors=[{"designation": name}])
    prices = {"items": [{"code": "AM8042-0F10-0000", "price": 800}, {"code": "PLE080-010", "price": 300}]}
    assert whole_catalog_configurator.optimize_machine({"axes": [chooser], "price_list": prices}).total_price == 1100
    assert whole_catalog_configurator.select({"axis": chooser, "price_list": prices}).candidates[0].price == 1100


def test_known_lead_times_are_minimized_despite_an_unknown_one(whole_catalog_configurator):
    days = {"PLE080-010": (300, 90), "PLE120-010": (500, 5)}
    request = {
        "axes": [make_ratio_10_axis("A", ["neugart-ple"]), make_ratio_10_axis("B", ["parker-ps"])],
        "price_list": {"items": [{"code": code, "price": p, "lead_time_days": d} for code, (p, d) in days.items()]},
        "objectives": ["lead_time", "price"],
    }
    answer = whole_catalog_configurator.optimize_machine(request)
    assert answer.assignments[0].candidate.gearbox_code == "PLE120-010"
    assert "no lead time on 1 of the axes" in " ".join(answer.assumptions)


def test_an_unpriced_motor_leaves_its_gearbox_chosen_by_price(whole_catalog_configurator):
    chooser = make_ratio_10_axis("A", ["neugart-ple", "parker-ps"], motor=None, motors=[{"designation": "NX420EAP"}])
    prices = {"PS90-010-S2": 300, "MU90-085": 50, "PLE080-010": 2000}
    price_list = {"items": [{"code": code, "price": price} for code, price in prices.items()]}
    totals = whole_catalog_configurator.optimize_machine({"axes": [chooser], "price_list": price_list}).totals
    assert (totals.total_price, totals.priced_subtotal) == (None, 350)
    first, second, *_ = whole_catalog_configurator.select({"axis": chooser, "price_list": price_list}).candidates
    assert (first.gearbox_code, second.gearbox_code) == ("PS90-010-S2", "PLE080-010")
