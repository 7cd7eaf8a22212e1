"""The check that a pinion or pulley fits on the output shaft."""

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import TOLERANCE
from gearfit.solver.cache import get_cached
from gearfit.solver.choices.case import Case
from gearfit.solver.choices.rows import Rows
from gearfit.solver.rules.notes import build_concern_note, build_limit_note, build_remark
from gearfit.solver.rules.outcome import CONFIRM, FAIL, Outcome, select_pass

# The root circle of a 12-tooth pinion is 0.8 of its pitch circle, so a lower ratio leaves no material at the bore.
MIN_PITCH_TO_SHAFT_RATIO = 1.25

_WHEEL_SMALLER_THAN_SHAFT = build_remark(
    Message("wheel_smaller_than_shaft", t"The output shaft's diameter is not below the wheel's pitch diameter.")
)
_WHEEL_WALL_THIN = build_concern_note(
    Message("wheel_wall_thin", t"The wheel has little material around its bore; ask its maker.")
)
_OUTPUT_DIAMETER_UNPUBLISHED = build_limit_note(
    Message(
        "output_diameter_unpublished", t"The output shaft's diameter is not known; check that the wheel fits on it."
    )
)


def check_output_fit(case: Case) -> Outcome:
    arguments = case.rows, case.load.output_bore_limit_mm or 0.0
    return get_cached(case.range_cache, (_compare_with_wheel, *arguments), _compare_with_wheel, *arguments)


def _compare_with_wheel(rows: Rows, pitch_mm: float) -> Outcome:
    shaft_mm = rows["output_shaft_diameter_mm"]
    is_unknown = np.isnan(shaft_mm)
    has_room = np.where(is_unknown, rows["frame_size_mm"], shaft_mm * MIN_PITCH_TO_SHAFT_RATIO) <= pitch_mm * TOLERANCE
    status = select_pass(np.where(shaft_mm * TOLERANCE >= pitch_mm, FAIL, CONFIRM), has_room)
    notes = (
        _WHEEL_SMALLER_THAN_SHAFT.apply_to(status == FAIL),
        _WHEEL_WALL_THIN.apply_to((status == CONFIRM) & ~is_unknown),
        _OUTPUT_DIAMETER_UNPUBLISHED.apply_to((status == CONFIRM) & is_unknown),
    )
    formula = "1.25 × the shaft's diameter ≤ the wheel's pitch circle; fails from the pitch circle on"
    return Outcome(status, shaft_mm, pitch_mm, formula, notes, has_utilization=False)
