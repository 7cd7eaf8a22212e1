"""The peak and RMS current that the servo drive must supply."""

import numpy as np

from gearfit.solver.arrays import Floats, to_optional
from gearfit.solver.choices.case import Case
from gearfit.solver.rules.motor_demand import compute_segment_torques_nm, list_all_scenarios
from gearfit.solver.rules.voltage_limit import compute_current_a
from gearfit.solver.spec.answers import Candidate

_CURRENT_FIELDS = ("standstill_current_a", "rated_current_a", "peak_current_a")
# Choices times segments, which bounds the memory for a long trace.
_MAX_BATCH_SIZE = 1_000_000


def add_currents(candidates: list[Candidate], case: Case, choices: list[int]) -> None:
    """Set the currents of `candidates`, as maxima over the range of loads. They stay unset for a motor family."""
    if not case.has_cycle or case.motors.windings or case.motors.stated_fields.isdisjoint(_CURRENT_FIELDS):
        return
    scenarios = list_all_scenarios(case)
    batch_size = max(_MAX_BATCH_SIZE // max(len(scenario.load.table) for scenario in scenarios), 1)
    for start in range(0, len(choices), batch_size):
        batch = slice(start, start + batch_size)
        peaks_a, rms_a = np.max([_compute_currents_a(each, choices[batch]) for each in scenarios], axis=0).tolist()
        for candidate, peak_a, mean_a in zip(candidates[batch], peaks_a, rms_a, strict=True):
            candidate.motor_peak_current_a, candidate.motor_rms_current_a = to_optional(peak_a), to_optional(mean_a)


def _compute_currents_a(case: Case, choices: list[int]) -> tuple[Floats, Floats]:
    """Return the peak and the RMS current of each choice in one scenario."""
    motors, rows = np.divmod(choices, len(case.rows))
    torque_nm = compute_segment_torques_nm(case, motors if len(case.motors) > 1 else None, rows)
    current_a = compute_current_a(case.motors, motors.tolist(), torque_nm)
    return current_a.max(axis=1), np.sqrt(current_a**2 @ case.cycle.duration_s / case.cycle.cycle_time_s)
