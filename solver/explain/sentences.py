"""Compose sentences from phrases, keeping the parameters and field references of typed messages."""

from collections.abc import Iterable

from gearfit.catalog.messages import Message, MessagePart, join_messages, to_message
from gearfit.solver.answers.violations import describe_violation
from gearfit.solver.spec.answers import RuleCheck


def build_sentence(code: str, phrase: str) -> Message:
    """Return `phrase` capitalized and with a full stop, as one message with `code`.

    >>> sentence = build_sentence("repair", Message("example", t"raise {'axis.life_h':field}"))
    >>> sentence, sentence.code, sentence.field
    ('Raise life_h.', 'repair', 'axis.life_h')
    """
    message = to_message(phrase)
    first, *rest = message.parts
    if not first.field:
        first = MessagePart(first.text[:1].upper() + first.text[1:])
    return Message.from_parts(code, [first, *rest, MessagePart(".")], message.field, message.parameters)


def describe_violations(checks: Iterable[RuleCheck]) -> str:
    """Return a phrase that says by how much each of `checks` is violated."""
    return join_messages(map(describe_violation, checks), "; ")
