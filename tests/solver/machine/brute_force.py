"""Generate small random machines, and enumerate all combinations of their options with plain arithmetic.

The feasible options of an axis come from the oracle, one motor at a time.
"""

import functools
import itertools
import json
import math
from collections import defaultdict
from fractions import Fraction
from types import SimpleNamespace

import numpy as np

from tests.support import oracle
from tests.support.axes import build_motor, build_steady_axis
from tests.support.datasheets import KITS, VARIANTS

OBJECTIVES = ("price", "distinct_parts", "distinct_motors", "vendors", "mass", "lead_time")
# Two pairs share a shaft and flange, so that one kit or one SPN unit serves both.
MOTORS = [
    build_motor(*interface, designation=name, rated_torque_nm=nm, peak_torque_nm=3 * nm, max_speed_rpm=6000, mass_kg=kg)
    for name, interface, nm, kg in (
        ("P3", (14, 30, 80, 100, 6.5), 3, 2.5),
        ("P7", (14, 30, 80, 100, 6.5), 7, 3),
        ("Q8", (19, 40, 80, 100, 7), 8, 3),
        ("Q16", (19, 40, 80, 100, 7), 16, 4),
        ("R16", (19, 45, 95, 115, 9), 16, 3.5),
    )
]


@functools.cache
def _rank_with_oracle(axis_json):
    return oracle.rank_variants(json.loads(axis_json))


def find_fitting_pairs(axis):
    """Return the (motor, oracle result) pairs that are feasible for `axis`."""
    plain = {key: value for key, value in axis.items() if key not in ("name", "quantity", "motors")}
    motors = axis.get("motors") or [axis["motor"]]
    return [(each, found) for each in motors for found in _rank_with_oracle(json.dumps(plain | {"motor": each}))]


def generate_prices(rng):
    """Generate a price list. Coarse price steps create ties for the later objectives to break."""
    step, stock, unknown = rng.choice((0.01, 50, 200)), rng.choice((None, (0, 4), (2, 5))), rng.choice((0, 0, 0.25))
    usual = {v.code: 300 + 55 * v.mass + 900 / v.backlash for v in VARIANTS} | dict.fromkeys(KITS, 100)
    usual |= {each["designation"]: 300 + 20 * each["rated_torque_nm"] for each in MOTORS}
    items = []
    for code, price in usual.items():
        item = {"code": code, "price": round(round(price * rng.uniform(0.7, 1.3) / step) * step, 2)}
        item["lead_time_days"] = rng.choice((3, 10, 21))
        if stock:
            item["stock"] = rng.randint(*stock) * (1 if price > 100 else 2)
        if rng.random() < unknown:
            del item[rng.choice(("price", "lead_time_days"))]
        items.append(item)
    return {"items": items}


def generate_machine(rng, required_coupling=None):
    """Generate a request. With `required_coupling` it has that coupling, few other caps, and motor choice."""
    axes, chance_to_choose, usual_ratio = (
        [],
        1 if required_coupling else rng.choice((0, 0.7, 1, 1)),
        rng.choice((4, 5, 7)),
    )
    chance_of_a_setting = 0.05 if required_coupling else 0.2
    while len(axes) < 2 or (len(axes) < 4 and rng.random() < 0.7):
        min_ratio = rng.choice((usual_ratio, usual_ratio, 4, 5))
        requirements = {"min_ratio": min_ratio, "max_ratio": min_ratio + 1, "max_mass_kg": rng.choice((4, 7))}
        drive = {"motors": rng.sample(MOTORS, rng.randint(2, 4))}
        drive = drive if rng.random() < chance_to_choose else {"motor": rng.choice(MOTORS)}
        axis = build_steady_axis(rng.choice((10, 25, 60)), 150, requirements=requirements, **drive)
        if find_fitting_pairs(axis):
            axes.append(axis | {"name": f"A{len(axes)}", "quantity": rng.randint(1, 3)})
    pieces, names = sum(axis["quantity"] for axis in axes), [axis["name"] for axis in axes]
    preferred = [rng.choice(find_fitting_pairs(axis))[1].code for axis in axes] + [rng.choice(MOTORS)["designation"]]
    preferred = [
        code for code in preferred if len(code) > 3 or any(code == m["designation"] for m in axes[0].get("motors", ()))
    ]
    settings = {
        "allow_confirm": True,
        "budget": round(rng.uniform(600, 900 + 500 * chance_to_choose) * pieces, 2),
        "max_total_mass_kg": round(rng.uniform(2.5, 4.5 + 3 * chance_to_choose) * pieces, 1),
        "max_distinct_parts": rng.randint(1, 3),
        "max_distinct_motors": rng.randint(1, 2),
        "max_vendors": 1,
        "max_lead_time_days": rng.choice((10, 21)),
        "allow_backorder": True,
        "pins": [{"axis_name": "A1", "order_code": rng.choice(find_fitting_pairs(axes[1]))[1].code}],
        "preferred_codes": preferred,
    }
    request = {
        name: value
        for name, value in settings.items()
        if rng.random() < chance_of_a_setting or name == required_coupling
    }
    for name in ("cost_per_distinct_part", "cost_per_distinct_motor"):
        request[name] = rng.choice((0, 99.99, 400, 1500))
    request["groups"] = [
        {"axis_names": rng.sample(names, rng.choice((2, 2, len(names)))), "same": same}
        for same in ("gearbox", "ratio", "motor")
        if rng.random() < 0.2 or required_coupling == f"same {same}"
    ]
    objectives = rng.sample(OBJECTIVES, rng.randint(1, 3))
    objectives = list(dict.fromkeys([*rng.choice((["price"] if required_coupling else [], ["price"])), *objectives]))
    return request | {"axes": axes, "objectives": objectives, "price_list": generate_prices(rng)}


def add_guidelines(rng, request):
    """Return `request` with the default guidelines, and inertias that make some options miss one or be a concern."""
    inertias_kgcm2 = {"P3": 1, "P7": 2, "Q8": 1, "Q16": 1.5, "R16": 2}

    def add_inertia(motor):
        return motor | {"inertia_kgcm2": inertias_kgcm2[motor["designation"]]}

    axes = []
    for axis in request["axes"]:
        drive = (
            {"motors": list(map(add_inertia, axis["motors"]))}
            if "motors" in axis
            else {"motor": add_inertia(axis["motor"])}
        )
        axes.append(axis | drive | {"load_inertia_kgm2": rng.choice((0.033, 0.083))})
    return request | {"axes": axes, "guidelines": {}}


def add_articles(rng, request):
    """Return `request` for several machines, with price breaks, discounts, a second currency and second suppliers."""
    items, machine_count = [], rng.choice((1, 1, 2))
    break_probability, supplier_probability = rng.choice((0.3, 1)), rng.choice((0, 0.15, 0.4))
    for original in request["price_list"]["items"]:
        for supplier in ("A", "B")[: 1 + (rng.random() < supplier_probability)]:
            price = round(original.get("price", 500) * rng.uniform(0.9, 1.1), 2)
            item = original | {"supplier": supplier, "lead_time_days": rng.choice((3, 10, 21))}
            item |= {"price": price} if "price" in original else {}
            item |= {"stock": rng.randint(0, 9) * machine_count} if "stock" in original else {}
            item |= rng.choice(({}, {}, {"discount_percent": 12.5}, {"currency": "USD"}))
            if rng.random() < break_probability:
                quantities = sorted(rng.sample(range(2, 8 * machine_count), rng.randint(1, 2)))
                # A few prices rise with the quantity, as a surcharge for a large order would.
                item["price_breaks"] = [
                    {"min_quantity": quantity, "price": (price := round(price * rng.uniform(0.5, 1.05), 2))}
                    for quantity in quantities
                ]
            items.append(item)
    price_list = {"currency": "EUR", "exchange_rates": [{"currency": "USD", "rate": 0.9235}], "items": items}
    budget = {"budget": round(0.8 * request["budget"] * machine_count, 2)} if "budget" in request else {}
    return request | budget | {"price_list": price_list, "machine_count": machine_count}


def compute_unit_cents(item, quantity):
    """Return the net unit price of `item` in an order of `quantity`, or None."""
    prices = [item.get("price")] + [
        step["price"] for step in item.get("price_breaks", ()) if step["min_quantity"] <= quantity
    ]
    if prices[-1] is None:
        return None
    rate = Fraction("0.9235") if item.get("currency") == "USD" else 1
    return math.floor(
        Fraction(str(prices[-1])) * (100 - Fraction(item.get("discount_percent", 0))) * rate + Fraction(1, 2)
    )


def compute_penalty(request, found):
    """Return the number of missed guidelines, with a design concern counting as eight."""
    return len(found.missed_guidelines) * ("guidelines" in request) + 8 * found.has_design_concern


def iter_axis_options(request, axis):
    items, offers = request["price_list"]["items"], defaultdict(list)
    for index, item in enumerate(items):
        offers[item["code"]].append(index)
    quantity = axis["quantity"] * request.get("machine_count", 1)
    pins = [pin["order_code"] for pin in request.get("pins", []) if pin["axis_name"] == axis["name"]]

    def filter_admitted(pairs):
        approved = [pair for pair in pairs if pair[1].verdict == "approved"]
        return pairs if request.get("allow_confirm") else approved or pairs

    pairs = find_fitting_pairs(axis)
    free, pinned = filter_admitted(pairs), filter_admitted([pair for pair in pairs if pair[1].code in pins])
    for own, found in [pair for pair in pairs if pair in free or pair in pinned]:
        chosen = own["designation"] if "motors" in axis else ""
        for bought in itertools.product(*(offers[code] for code in (found.variant.code, found.kit, chosen) if code)):
            yield SimpleNamespace(
                code=found.code,
                part=found.variant.code if found.kit else found.code,
                gearbox=found.variant.code,
                ratio=found.variant.ratio,
                vendor=found.variant.series,
                motor=own["designation"],
                chosen_motor=chosen,
                suppliers=[items[index].get("supplier", "") for index in bought],
                is_pinned=(own, found) in pinned,
                penalty=compute_penalty(request, found),
                pieces=dict.fromkeys(bought, quantity),
                grams=axis["quantity"] * round(1000 * (found.variant.mass + (own["mass_kg"] if chosen else 0))),
                quantity=quantity,
                days=max(items[index].get("lead_time_days", math.inf) for index in bought),
            )


class Combinations:
    """All combinations of one option per axis. Each total is an array with one dimension per axis."""

    def __init__(self, request):
        self.request = request
        self.options = [list(iter_axis_options(request, axis)) for axis in request["axes"]]
        self.shape = tuple(map(len, self.options))

    def _build_axis_arrays(self, attribute):
        read = attribute if callable(attribute) else lambda option: getattr(option, attribute)
        grid = np.ix_(*map(range, self.shape))
        return [
            np.array([read(option) for option in own])[index] for own, index in zip(self.options, grid, strict=True)
        ]

    @functools.cached_property
    def pieces_by_item(self):
        """For each price list item that an option uses, its total quantity."""
        indices = sorted({index for own in self.options for option in own for index in option.pieces})
        return {index: self.compute_total(lambda option, index=index: option.pieces.get(index, 0)) for index in indices}

    @functools.cached_property
    def price_totals(self):
        totals = {"cents": 0, "unpriced": 0}
        for index, pieces in self.pieces_by_item.items():
            item = self.request["price_list"]["items"][index]
            cents = [compute_unit_cents(item, quantity) for quantity in range(pieces.max() + 1)]
            totals["cents"] += pieces * np.array([each or 0 for each in cents])[pieces]
            totals["unpriced"] += pieces * np.array([each is None for each in cents])[pieces]
        return totals

    def compute_total(self, attribute):
        if attribute in ("cents", "unpriced"):
            return self.price_totals[attribute]
        return sum(self._build_axis_arrays(attribute))

    def count_distinct(self, field, excluded=()):
        values, count = self._build_axis_arrays(field), np.zeros(self.shape, dtype=int)
        for index, value in enumerate(values):
            is_first = ~np.isin(value, ["", *excluded])
            for earlier in values[:index]:
                is_first = is_first & (value != earlier)
            count += is_first
        return count

    def find_violations(self):
        """Return, by coupling name, the mask of combinations that violate it."""
        request, names = self.request, [axis["name"] for axis in self.request["axes"]]
        values = {
            "budget": np.where(self.compute_total("unpriced"), math.inf, self.compute_total("cents") / 100),
            "max_total_mass_kg": self.compute_total("grams") / 1000,
            "max_distinct_parts": self.count_distinct("part"),
            "max_distinct_motors": self.count_distinct("chosen_motor"),
            "max_vendors": self.count_distinct("vendor"),
            "max_lead_time_days": functools.reduce(np.maximum, self._build_axis_arrays("days")),
        }
        violations = {name: attribute > request[name] for name, attribute in values.items() if name in request}
        items = request["price_list"]["items"]
        for index, pieces in () if request.get("allow_backorder") else self.pieces_by_item.items():
            if "stock" in (item := items[index]):
                has_competitor = sum(other["code"] == item["code"] for other in items) > 1
                name = f"{item['code']}, {item['supplier']}" if has_competitor else item["code"]
                violations[f"stock[{name}]"] = pieces > item["stock"]
        for index, group in enumerate(request["groups"]):
            first, *others = (self._build_axis_arrays(group["same"])[names.index(name)] for name in group["axis_names"])
            violations[f"groups[{index}]"] = sum(first != other for other in others) > 0
        if "pins" in request:
            violations["pins[0]"] = ~self._build_axis_arrays("is_pinned")[1]
        return {name: np.broadcast_to(is_violated, self.shape) for name, is_violated in violations.items()}

    def mask_min_penalty(self, is_feasible):
        """Return the feasible combinations with the lowest total penalty."""
        penalty = self.compute_total("penalty")
        return is_feasible & (penalty == penalty[is_feasible].min())

    def mask_feasible(self, violations, names):
        return ~functools.reduce(np.logical_or, (violations[name] for name in names), np.zeros(self.shape, dtype=bool))

    def compute_scores(self):
        request = self.request
        preferred = [code.split("/MU")[0] for code in request.get("preferred_codes", [])]
        parts, motors = self.count_distinct("part", preferred), self.count_distinct("chosen_motor", preferred)
        fixed_cents = parts * round(100 * request["cost_per_distinct_part"])
        fixed_cents += motors * round(100 * request["cost_per_distinct_motor"])
        values = {
            "price": [self.compute_total("unpriced"), self.compute_total("cents") + fixed_cents],
            "distinct_parts": [parts],
            "distinct_motors": [motors],
            "vendors": [self.count_distinct("vendor")],
            "mass": [self.compute_total("grams")],
            "lead_time": [
                self.compute_total(lambda option: option.quantity * math.isinf(option.days)),
                functools.reduce(
                    np.maximum, (np.where(np.isinf(days), 0, days) for days in self._build_axis_arrays("days"))
                ),
            ],
        }
        return [attribute for name in request["objectives"] for attribute in values[name]]

    def find_answer_index(self, answer):
        indices = []
        for own, assignment in zip(self.options, answer.assignments, strict=True):
            suppliers = [line.supplier for line in answer.purchase_lines if assignment.axis_name in line.axis_names]
            chosen = (assignment.candidate.order_code, assignment.candidate.motor, suppliers)
            indices.append([(option.code, option.motor, option.suppliers) for option in own].index(chosen))
        return tuple(indices)
