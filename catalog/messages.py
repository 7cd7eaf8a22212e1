"""Typed messages: text with a stable code, a field path and parameters."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from string.templatelib import Template
from typing import Any, NamedTuple, Self

from gearfit.catalog.formatting import format_names, format_number, quote_value

type ParameterValue = str | float

_FORMATTERS: dict[str, Callable[[Any], str]] = {"number": format_number, "quoted": quote_value, "list": format_names}


class MessagePart(NamedTuple):
    """A run of a message's text. If `field` is not empty, `text` is the default name of that request field."""

    text: str
    field: str = ""


class Message(str):
    """An error, assumption or note. The string value is the English text that the API's text fields hold.

    The last name of each interpolated expression is a key of `parameters`. Besides the standard format specs,
    `number`, `quoted` and `list` format a value, and `field` refers to a request field by its path.

    >>> torque_nm = 47.9583
    >>> message = Message("too_weak", t"needs {torque_nm:number} Nm; raise {'axis.motor.peak_torque_nm':field}")
    >>> message, message.code, message.parameters
    ('needs 47.96 Nm; raise motor.peak_torque_nm', 'too_weak', {'torque_nm': 47.9583})
    >>> message.render(lambda part: f"--set {part.field}")
    'needs 47.96 Nm; raise --set axis.motor.peak_torque_nm'
    """

    __slots__ = ("_components", "code", "field", "parameters", "parts")

    code: str
    field: str
    """The path of the field that the message is about: as given, else its first field reference, else empty."""
    parameters: Mapping[str, ParameterValue]
    parts: tuple[MessagePart, ...]
    _components: tuple[Message, ...]

    def __new__(cls, code: str, template: Template, *, field: str = "") -> Self:
        parts: list[MessagePart] = []
        parameters: dict[str, ParameterValue] = {}
        for item in template:
            if isinstance(item, str):
                parts.append(MessagePart(item))
            elif item.format_spec == "field":
                parts.append(MessagePart(str(item.value).removeprefix("axis."), str(item.value)))
            elif isinstance(item.value, Message) and not item.format_spec:
                parts += item.value.parts
                parameters = {**item.value.parameters, **parameters}
            else:
                formatter = _FORMATTERS.get(item.format_spec)
                text = formatter(item.value) if formatter else format(item.value, item.format_spec)
                parts.append(MessagePart(text))
                parameters[item.expression.rpartition(".")[2]] = _to_parameter(item.value, text)
        return cls.from_parts(code, parts, field, parameters)

    @classmethod
    def from_parts(
        cls,
        code: str,
        parts: Sequence[MessagePart],
        field: str = "",
        parameters: Mapping[str, ParameterValue] | None = None,
        components: Sequence[Message] = (),
    ) -> Self:
        """Build a message from formatted parts, as a client does with those of a response."""
        message = super().__new__(cls, "".join([part.text for part in parts]))
        message.code, message.parts, message.parameters = code, tuple(parts), parameters or {}
        message.field = field or next((part.field for part in parts if part.field), "")
        message._components = tuple(components)
        return message

    def __reduce__(self) -> tuple[Any, ...]:
        return self.from_parts, (self.code, self.parts, self.field, self.parameters, self._components)

    @property
    def components(self) -> tuple[Message, ...]:
        """The messages that `join_messages` combined into this one, else this one alone."""
        return self._components or (self,)

    def render(self, format_field: Callable[[MessagePart], str]) -> str:
        """Return the text, with each field reference replaced by `format_field(part)`."""
        return "".join(format_field(part) if part.field else part.text for part in self.parts)


def join_messages(messages: Iterable[str], separator: str = " ") -> str:
    """Join the non-empty `messages` into one `Message` with the code of the first. Without any, return ''."""
    typed = [to_message(message) for message in messages if message]
    if len(typed) < 2:
        return typed[0] if typed else ""
    parts = [part for message in typed for part in (MessagePart(separator), *message.parts)][1:]
    components = [component for message in typed for component in message.components]
    return Message.from_parts(typed[0].code, parts, typed[0].field, typed[0].parameters, components)


def to_message(text: str) -> Message:
    """Return `text` if it is a `Message`, else wrap it with the code `text`, which stands for a caller's own words."""
    return text if isinstance(text, Message) else Message.from_parts("text", [MessagePart(text)])


def _to_parameter(value: object, text: str) -> ParameterValue:
    """Keep a finite number or a string as it is. Any other value is represented by its formatted `text`."""
    if isinstance(value, str):
        return text if len(value) > len(text) else str(value)  # a long value from a user stays truncated
    if isinstance(value, int | float) and not isinstance(value, bool) and abs(value) < 1e300:
        return float(value)
    return text
