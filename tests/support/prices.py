"""Synthetic price lists for tests and benchmarks."""

import random

from gearfit.solver.spec.axis import MotorFilter
from tests.support.datasheets import KITS, VARIANTS


def generate_prices(seed=0, *, stock=None, unpriced=0.0):
    """Price every gearbox and kit, higher with mass and precision. `stock` is the range of stock levels."""
    rng = random.Random(seed)
    prices = {v.code: (300 + 55 * v.mass + 900 / v.backlash) * rng.uniform(0.9, 1.1) for v in VARIANTS}
    prices |= {kit: rng.uniform(60, 140) for kit in KITS}
    items = []
    for code, price in prices.items():
        item = {"code": code, "price": round(price, 2), "lead_time_days": rng.choice((3, 10, 21, 42))}
        if stock:
            item["stock"] = rng.randint(*stock) * (4 if code in KITS else 1)
        if rng.random() < unpriced:
            del item[rng.choice(("price", "lead_time_days"))]
        items.append(item)
    return {"currency": "EUR", "items": items}


def generate_catalog_prices(catalog, seed=0, *, stock=None):
    """Price every gearbox, kit and rated motor of `catalog`, like `generate_prices`."""
    rng, items = random.Random(seed), []
    motors = catalog.motors.list_candidates(MotorFilter())
    prices = {
        g.code: 300 + 55 * (g.mass_kg or g.nominal_torque_nm / 40) + 900 / max(g.backlash_arcmin or 10, 1)
        for g in catalog.gearboxes
    }
    prices |= {m.designation: 400 + 60 * (m.mass_kg or m.rated_torque_nm) + 10 * m.peak_torque_nm for m in motors}
    kits = {kit.code: 100 for kit in catalog.kits}
    for code, price in (prices | kits).items():
        item = {"code": code, "price": round(price * rng.uniform(0.9, 1.1), 2)}
        item["lead_time_days"] = rng.choice((3, 10, 21, 42))
        if stock:
            item["stock"] = rng.randint(*stock) * (4 if code in kits else 1)
        items.append(item)
    return {"currency": "EUR", "items": items}
