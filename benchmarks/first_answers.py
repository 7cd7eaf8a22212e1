"""The quality of the first candidate on seeded mechanism axes, with each maker's motors in turn."""

import math
import random
from collections import Counter
from typing import Any

from benchmarks.measure import check_target
from gearfit.solver import Configurator
from gearfit.solver.spec.answers import Candidate
from gearfit.solver.spec.axis import MotorFilter
from gearfit.solver.spec.enums import Verdict

type AxisData = dict[str, Any]

SEED, AXES_PER_KIND = 1, 8
KINDS = ("rack", "belt", "screw", "table", "conveyor")
MULTI_SOURCE_MOTOR_MAKERS, MIN_GEARBOX_MAKERS = ("Siemens", "Beckhoff", "Mitsubishi"), 3
CANDIDATES_PER_SERIES = 30


def sample_log_uniform(rng: random.Random, low: float, high: float) -> float:
    return math.exp(rng.uniform(math.log(low), math.log(high)))


def generate_linear_move(rng: random.Random, speed_m_s: float) -> AxisData:
    ramp_s = rng.uniform(0.15, 0.5)
    return {
        "distance_mm": 1000 * speed_m_s * (ramp_s + rng.uniform(0.2, 1.5)),
        "speed_m_s": speed_m_s,
        "acceleration_time_s": ramp_s,
        "pause_s": rng.uniform(0.5, 3),
    }


def generate_axis(rng: random.Random, kind: str) -> AxisData:
    """Return a typical axis. Half of the linear ones state their friction, and a quarter of the guided ones lift."""
    if kind == "table":
        move = {"angle_deg": rng.choice((45, 90, 180)), "time_s": rng.uniform(0.6, 1.5), "pause_s": rng.uniform(1, 4)}
        table = {"mass_kg": sample_log_uniform(rng, 10, 80), "diameter_mm": rng.uniform(300, 800), "move": move}
        return {"rotary_table": table | {"repeats": "one_way", "table_supported": True}}
    is_conveyor = kind == "conveyor"
    common: AxisData = {"incline_deg": 0 if is_conveyor else rng.choice((0, 0, 0, 90))}
    if rng.random() < 0.5:
        common["friction_coefficient"] = rng.uniform(0.1, 0.3) if is_conveyor else rng.uniform(0.01, 0.1)
    if kind == "screw":
        screw = {"lead_mm": rng.choice((10, 20)), "screw_length_mm": 1000, "screw_diameter_mm": 32}
        move = generate_linear_move(rng, rng.uniform(0.05, 0.2))
        return {"ball_screw": common | screw | {"mass_kg": sample_log_uniform(rng, 100, 1000), "move": move}}
    move = generate_linear_move(rng, rng.uniform(0.3, 1) if is_conveyor else rng.uniform(0.5, 2))
    if kind == "rack":
        rack = {"mass_kg": sample_log_uniform(rng, 30, 400), "pinion_diameter_mm": rng.uniform(50, 100)}
        return {"rack_and_pinion": common | rack | {"move": move}}
    belt = {"mass_kg": sample_log_uniform(rng, 10, 100), "pulley_diameter_mm": rng.uniform(50, 120), "move": move}
    return {"belt": common | belt | ({"repeats": "one_way", "pulley_supported": True} if is_conveyor else {})}


def generate_axes() -> list[AxisData]:
    rng = random.Random(SEED)
    return [generate_axis(rng, kind) for kind in KINDS for _ in range(AXES_PER_KIND)]


def has_enough_gearbox_makers(configurator: Configurator, axis: AxisData) -> bool:
    """Return whether `MIN_GEARBOX_MAKERS` makers have an approved, complete code among a series' top candidates."""
    makers = set()
    for series in configurator.catalog.series.values():
        if series.maker not in makers:
            request = {"axis": axis | {"requirements": {"series": [series.id]}}, "limit": CANDIDATES_PER_SERIES}
            candidates = configurator.select(request).candidates
            if any(each.verdict is Verdict.APPROVED and not each.code_is_incomplete for each in candidates):
                makers.add(series.maker)
        if len(makers) == MIN_GEARBOX_MAKERS:
            return True
    return False


def count_outcomes(candidates: list[Candidate]) -> Counter[str]:
    counts = Counter(answered=len(candidates))
    for candidate in candidates:
        is_approved = candidate.verdict is Verdict.APPROVED
        counts["meet the guidelines"] += not candidate.missed_guidelines
        counts["are approved"] += is_approved
        counts["are approved or name their missing inputs"] += is_approved or bool(candidate.missing_inputs)
    return counts


def run() -> None:
    configurator, axes, totals = Configurator(), generate_axes(), Counter[str]()
    for maker in sorted({motor.maker for motor in configurator.catalog.motors.list_candidates(MotorFilter())}):
        maker_axes = [axis | {"motor_filter": {"maker": maker}} for axis in axes]
        responses = [configurator.select({"axis": axis, "limit": 1}) for axis in maker_axes]
        counts = count_outcomes([response.candidates[0] for response in responses if response.candidates])
        totals.update(counts)
        print(
            f"  {maker}, {len(axes)} axes: {', '.join(f'{count} {name}' for name, count in counts.items())}", flush=True
        )
        if maker.startswith(MULTI_SOURCE_MOTOR_MAKERS):
            share = sum(has_enough_gearbox_makers(configurator, axis) for axis in maker_axes) / len(axes)
            check_target(f"{maker}: share of axes with approved, complete codes of three makers", share, at_least=0.75)
    for name in ("meet the guidelines", "are approved or name their missing inputs"):
        check_target(f"share of first candidates that {name}", totals[name] / totals["answered"], at_least=0.9)
