"""Merge the outcomes of one rule over the range of loads that unstated inputs leave open."""

import functools
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from gearfit.catalog.messages import Message, MessagePart
from gearfit.solver.loads.cycle import RangePoint
from gearfit.solver.model.worst_case import merge_torque_caps, merge_worst_outcome, restrict_note, select_outcome
from gearfit.solver.rules.notes import Note
from gearfit.solver.rules.outcome import CONFIRM, PASS, SKIPPED, Outcome
from gearfit.solver.rules.ranges import resolve_range
from gearfit.solver.spec.enums import ConfirmReason

DEPENDS_ON_UNSTATED_INPUT = "depends_on_unstated_input"

_NOT_APPLICABLE = Outcome(SKIPPED)


def merge_range(
    stated: Outcome | None, others: Sequence[Outcome | None], points: Sequence[RangePoint]
) -> Outcome | None:
    """Return the outcome over a range, from that of the `stated` inputs and the `others` at its `points`.

    None means that the rule does not apply there. The result has the values of the stated inputs, except where a point
    is worse in status.
    """
    outcomes = [outcome for outcome in others if outcome is not None]
    if stated is None and not outcomes:
        return None
    if stated and all(other is stated or (other and _has_same_status(other, stated)) for other in others):
        return _apply_lowest_cap(stated, outcomes)
    own_status = np.maximum((stated or _NOT_APPLICABLE).status, PASS)
    statuses = [np.maximum((outcome or _NOT_APPLICABLE).status, PASS) for outcome in others]
    differences = [status != own_status for status in statuses]
    if stated and not any(map(np.count_nonzero, differences)):
        return _apply_lowest_cap(stated, outcomes)

    worst = functools.reduce(merge_worst_outcome, outcomes, None) or _NOT_APPLICABLE
    # A concern that arises in only part of the range may go away once the input is stated.
    notes = [
        note._replace(reason=None) if note.reason is ConfirmReason.DESIGN_CONCERN else note for note in worst.notes
    ]
    merged = replace(worst, notes=notes)
    if stated:
        is_worse = np.asarray(worst.status > own_status)
        merged = select_outcome(is_worse, stated, merged)
        merged.notes = [
            *merged.notes,
            *(restrict_note(note, is_worse & (own_status == CONFIRM)) for note in stated.notes),
        ]
    best_status, worst_status = (functools.reduce(reduce, statuses, own_status) for reduce in (np.minimum, np.maximum))
    merged.status = np.where(worst_status > PASS, resolve_range(best_status, worst_status), merged.status)

    masks_by_fields: dict[tuple[str, ...], np.ndarray] = {}
    masks_by_question: dict[Message, np.ndarray] = {}
    for point, difference in zip(points, differences, strict=True):
        if point.question:
            masks_by_question[point.question] = masks_by_question.get(point.question, False) | difference
        else:
            masks_by_fields[point.fields] = masks_by_fields.get(point.fields, False) | difference
    questions = [Note(mask, question, ConfirmReason.UNREAD_INPUT) for question, mask in masks_by_question.items()]
    merged.notes = [*_build_notes(masks_by_fields), *questions, *merged.notes]
    return merged


def _has_same_status(first: Outcome, second: Outcome) -> bool:
    """A fast test that covers the usual case of equal shapes."""
    return first.status.shape == second.status.shape and first.status.tobytes() == second.status.tobytes()


def _apply_lowest_cap(stated: Outcome, others: Sequence[Outcome]) -> Outcome:
    cap_nm = merge_torque_caps([stated, *others])
    return stated if cap_nm is stated.torque_cap_nm else replace(stated, torque_cap_nm=cap_nm)


def _build_notes(masks_by_fields: dict[tuple[str, ...], np.ndarray]) -> list[Note]:
    """Return one note for each combination of deciding points, so that a choice names each field once."""
    groups: list[tuple[np.ndarray, tuple[str, ...]]] = [(np.asarray(True), ())]
    for fields, mask in masks_by_fields.items():
        split = [
            group
            for members, known in groups
            for group in ((members & mask, tuple(dict.fromkeys(known + fields))), (members & ~mask, known))
        ]
        groups = [(members, known) for members, known in split if np.count_nonzero(members)]
    return [
        Note(members, _describe_dependency(fields), ConfirmReason.MISSING_INPUT, fields)
        for members, fields in groups
        if fields
    ]


@functools.lru_cache(maxsize=256)
def _describe_dependency(fields: tuple[str, ...]) -> Message:
    parts = [MessagePart("The result depends on input that is not stated; give ")]
    for index, field in enumerate(fields):
        separator = "" if index == 0 else " and " if index == len(fields) - 1 else ", "
        parts += [MessagePart(separator), MessagePart(field.removeprefix("axis."), field)]
    return Message.from_parts(DEPENDS_ON_UNSTATED_INPUT, [*parts, MessagePart(".")])
