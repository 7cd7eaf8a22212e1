"""The notes that a rule attaches to some of its choices, and the reasons for a confirm."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from gearfit.catalog.messages import Message
from gearfit.solver.arrays import Mask
from gearfit.solver.spec.enums import ConfirmReason

_REASON_PRIORITY = (
    ConfirmReason.DESIGN_CONCERN,
    ConfirmReason.UNREAD_INPUT,
    ConfirmReason.MISSING_INPUT,
    ConfirmReason.UNPUBLISHED_LIMIT,
)


class Note(NamedTuple):
    """A `Message` for the choices in `mask`. Rules define notes as constants, and set the mask with `apply_to`."""

    mask: Mask | np.bool_ | bool
    message: str
    reason: ConfirmReason | None = None
    """Why these choices are confirm, if the note explains that. It has no meaning where the status is not confirm."""
    fields: tuple[str, ...] = ()
    """The paths of the request fields that would settle the confirm."""

    def apply_to(self, mask: Mask | np.bool_ | bool) -> Note:
        return tuple.__new__(Note, (mask, *self[1:]))  # several times as fast as the constructor


def build_remark(message: str) -> Note:
    """Return a note that does not explain a confirm."""
    return Note(True, message)


def build_input_note(message: Message, *fields: str) -> Note:
    """Return a note for a confirm that `fields` settle. They default to the fields that `message` refers to."""
    fields = fields or tuple(part.field for part in message.parts if part.field)
    return Note(True, message, ConfirmReason.MISSING_INPUT, fields)


def build_limit_note(message: str) -> Note:
    """Return a note for a confirm that only the maker can settle."""
    return Note(True, message, ConfirmReason.UNPUBLISHED_LIMIT)


def build_caveat_note(message: Message) -> Note:
    """Return an input note if each component of `message` names a request field, and otherwise a limit note."""
    fields = tuple(component.field for component in message.components if component.field)
    is_input = len(fields) == len(message.components)
    return Note(True, message, ConfirmReason.MISSING_INPUT if is_input else ConfirmReason.UNPUBLISHED_LIMIT, fields)


def build_concern_note(message: str, *fields: str) -> Note:
    """Return a note for a confirm that is a weakness of the design, such as operation beyond a rating."""
    return Note(True, message, ConfirmReason.DESIGN_CONCERN, fields)


def select_reason(reasons: Iterable[ConfirmReason | None]) -> ConfirmReason | None:
    """Return the reason to report if several apply."""
    present = set(reasons)
    return next((reason for reason in _REASON_PRIORITY if reason in present), None)
