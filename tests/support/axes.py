"""Axes for tests and benchmarks: a few fixed ones, and seeded random ones."""

import functools
import random

from tests.support import oracle
from tests.support.prices import generate_prices

INTERFACE = ("shaft_diameter_mm", "shaft_length_mm", "pilot_diameter_mm", "bolt_circle_mm", "hole_diameter_mm")
# Interface, rated torque, inertia, mass. The ratings are made up.
MOTORS = (
    ((11, 23, 60, 75, 5.5), 1.4, 0.3, 1.5),
    ((14, 30, 80, 100, 6.5), 2.5, 1.4, 3.0),
    ((14, 30, 50, 70, 5.5), 1.3, 0.3, 1.3),
    ((19, 40, 80, 100, 7), 4, 2.9, 3.8),
    ((19, 45, 95, 115, 9), 6, 3.4, 17),
    ((24, 50, 110, 130, 9), 9, 9.8, 8),
    ((24, 50, 130, 165, 11), 15, 14, 22),
    ((38, 80, 180, 215, 14), 35, 50, 45),
)


def build_motor(*interface, designation="M", **figures):
    return {"designation": designation, **dict(zip(INTERFACE, interface, strict=False)), **figures}


def build_steady_axis(torque_nm, speed_rpm=100, **more):
    return {"steady": {"torque_nm": torque_nm, "speed_rpm": speed_rpm}, **more}


def build_cycle_axis(*segments, **more):
    keys = ("duration_s", "start_speed_rpm", "end_speed_rpm", "torque_nm", "radial_force_n", "axial_force_n")
    return {"cycle": {"segments": [dict(zip(keys, segment, strict=False)) for segment in segments]}, **more}


M19 = build_motor(19, 40, 80, 100, 6.5, designation="M19")
INDEXING = build_cycle_axis((0.2, 0, 250, 85), (0.6, 250, 250, 15), (0.2, 250, 0, -60), (1.2, 0, 0, 0))


def generate_axis(rng, *, requirement_probability=0.2):
    """Return a random axis that sets each requirement with `requirement_probability`."""
    interface, rated_nm, inertia_kgcm2, mass_kg = rng.choice(MOTORS)
    ratio = rng.choice((4, 5, 8, 10, 16, 25, 40))
    torque = round(rated_nm * ratio * rng.uniform(0.2, 1.6), 1)
    speed = round(rng.uniform(1200, 3600) / ratio, 1)
    ratings = {"rated_torque_nm": rated_nm, "peak_torque_nm": 3.3 * rated_nm, "inertia_kgcm2": inertia_kgcm2}
    ratings |= {"rated_speed_rpm": 3000, "max_speed_rpm": 6000, "mass_kg": mass_kg}
    kind, own = rng.random(), build_motor(*interface, designation=f"M{interface[0]}-{interface[3]}")
    if kind < 0.1:
        known = {"load_inertia_kgm2": round(rng.uniform(0.001, 0.3), 4), "friction_torque_nm": round(torque / 8, 1)}
        axis = {"motor_only": rng.choice(({}, known)), "motor": own | ratings}
    else:
        up, down, run = (
            rng.uniform(0.05, 0.8),
            rng.uniform(0.05, 0.8),
            rng.choice((0.3, 1, 3, 1500)) * rng.uniform(0.5, 1.5),
        )
        segments = [(up, 0, speed, torque), (run, speed, speed, torque * rng.uniform(0.1, 0.7))]
        if rng.random() < 0.2:
            segments += [(2 * down, speed, -speed / 2, -0.8 * torque), (up, -speed / 2, 0, 0.4 * torque)]
        else:
            segments += [(down, speed, 0, -torque * rng.uniform(0.3, 1))]
        segments += [(rng.choice((0.2, 2, 400, 4000)) * rng.uniform(0.5, 1.5), 0, 0, rng.choice((0, torque / 5)))]
        axis = (
            build_steady_axis(torque / 2, speed)
            if kind < 0.25
            else build_cycle_axis(*([round(x, 3) for x in s] for s in segments))
        )
        if rng.random() < 0.85:
            axis["motor"] = own | (ratings if rng.random() < 0.6 else {})
    forces = {"radial_force_n": rng.randint(100, 5000), "radial_distance_mm": rng.randint(5, 70)}
    forces |= {"axial_force_n": rng.randint(100, 4000), "axial_offset_mm": rng.randint(5, 40)}
    service = {"drive_shocks": rng.choice(("uniform", "light", "medium")), "hours_per_day": rng.choice((8, 12, 20))}
    service |= {"load_shocks": rng.choice(("uniform", "medium", "heavy")), "safety_factor": 1.1}
    extras = {
        "shaft_load": (0.35, _sample_fields(rng, forces, 0.6)),
        "service": (0.12, service),
        "life_h": (0.25, rng.choice((5000, 10000, 30000))),
        "ambient_c": (0.15, rng.choice((-22, 20, 35, 45, 85))),
        "emergency_stop_torque_nm": (0.3, round(torque * rng.uniform(1.5, 3), 1)),
    }
    axis |= {key: value for key, (probability, value) in extras.items() if rng.random() < probability}
    requirements = {
        "series": rng.sample(("neugart-pls-hp", "parker-ps", "spn-u4"), rng.randint(1, 2)),
        "max_backlash_arcmin": rng.choice((3, 4, 5, 6)),
        "min_stiffness_nm_per_arcmin": rng.choice((5, 11, 25)),
        "max_mass_kg": rng.choice((3, 6, 12)),
        "max_length_mm": rng.choice((100, 130, 180)),
    }
    window = _sample_fields(rng, {"min_ratio": ratio * 0.7, "max_ratio": ratio * 1.3}, 0.6)
    return axis | {
        "requirements": _sample_fields(rng, requirements, requirement_probability)
        | window
        | _sample_fields(rng, {"stock_only": True}, requirement_probability / 3)
    }


def _sample_fields(rng, fields, probability):
    return {key: value for key, value in fields.items() if rng.random() < probability}


def generate_axes(seed, count, *, feasible=None, requirement_probability=0.2):
    """Return `count` seeded axes; with `feasible` set, only those that the oracle finds feasible (or infeasible)."""
    rng, axes = random.Random(seed), []
    while len(axes) < count:
        axis = generate_axis(rng, requirement_probability=requirement_probability)
        if feasible is None or oracle.is_feasible(axis) == feasible:
            axes.append(axis)
    return axes


@functools.cache
def build_hard_machine():
    """Return similar axes that compete for scarce stock; proving the optimum takes minutes."""
    rng = random.Random(0)
    axes = [build_steady_axis(rng.uniform(20, 200), name=str(at), quantity=rng.randint(5, 40)) for at in range(120)]
    return {"axes": axes, "price_list": generate_prices(stock=(20, 60)), "cost_per_distinct_part": 900}
