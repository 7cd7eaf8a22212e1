"""The antiresonance of the load on the gearbox's torsional stiffness."""

import math

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Floats
from gearfit.solver.choices.case import Case
from gearfit.solver.rules.notes import build_input_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import Outcome, compare

_ARCMIN_PER_RAD = 60 * 180 / math.pi

_UPPER_BOUND = build_remark(
    Message("resonance_upper_bound", t"This is an upper bound: couplings, belts and the frame lower the frequency.")
)
_STIFFNESS_UNPUBLISHED = build_limit_note(Message("stiffness_unpublished", t"The stiffness is not published."))
_INERTIA_UNKNOWN = {
    path: build_input_note(Message("load_inertia_unknown", t"The load's inertia is not known; give {path:field}."))
    for path in ("axis.load_inertia_kgm2", "axis.motor_only.load_inertia_kgm2")
}


def compute_resonance_hz(case: Case) -> Floats:
    """f = √(c / J_L) / 2π for each row, with the stiffness c in Nm/rad. NaN if c or J_L is unknown."""
    stiffness_nm_per_rad = case.rows["stiffness_nm_per_arcmin"] * _ARCMIN_PER_RAD
    if not (inertia_kgm2 := case.load.inertia_kgm2):
        return stiffness_nm_per_rad * (np.nan if inertia_kgm2 is None else np.inf)
    return np.sqrt(stiffness_nm_per_rad / inertia_kgm2) / math.tau


def check_resonance(case: Case) -> Outcome:
    stiffness, inertia_kgm2 = case.rows["stiffness_nm_per_arcmin"], case.load.inertia_kgm2
    notes = [_UPPER_BOUND, _STIFFNESS_UNPUBLISHED.apply_to(np.isnan(stiffness))]
    if inertia_kgm2 is None:
        notes[0] = _INERTIA_UNKNOWN[f"axis.{'motor_only.' if case.axis.motor_only else ''}load_inertia_kgm2"]
    required_hz, formula = case.axis.requirements.min_resonance_hz or 0.0, "min_resonance_hz ≤ √(c / J_L) / 2π"
    return compare(required_hz, compute_resonance_hz(case), formula, *notes, c=stiffness, J_L=inertia_kgm2 or np.nan)
