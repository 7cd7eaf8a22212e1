"""Convert typed `Message` objects to and from the proto's `MessageDetail`."""

import functools
from collections.abc import Sequence
from typing import Any

from gearfit.catalog.messages import Message, MessagePart, ParameterValue, to_message
from gearfit.v1.configurator_pb2 import MessageDetail

DETAILS_SUFFIX = "_details"


def build_detail(text: str) -> MessageDetail:
    """Return the detail of `text`. `parts` is filled only if the message refers to a field."""
    message = to_message(text)
    parameters: list[Any] = [_build_parameter(name, value) for name, value in message.parameters.items()]
    parts: list[Any] = _merge_parts(message.parts) if has_field_reference(message) else []
    return MessageDetail(code=message.code, field=message.field, text=message, parameters=parameters, parts=parts)


def build_details(value: str | Sequence[str]) -> list[MessageDetail]:
    """Return one detail per item of a list, or per component of a single text. They are shared; do not modify them."""
    messages = to_message(value).components if isinstance(value, str) else map(to_message, value)
    return [_get_cached_detail(message, get_message_key(message)) for message in messages]


def get_message_key(message: Message) -> tuple[Any, ...]:
    """Return what tells apart messages that have equal text."""
    return message.code, message.field, *message.parameters.values()


@functools.lru_cache(maxsize=4096)
def _get_cached_detail(message: Message, _key: object) -> MessageDetail:
    return build_detail(message)


def has_field_reference(text: str) -> bool:
    return isinstance(text, Message) and any(part.field for part in text.parts)


def parse_detail(detail: MessageDetail) -> Message:
    parts = [MessagePart(part.text, part.field) for part in detail.parts] or [MessagePart(detail.text)]
    parameters = {each.name: each.number if each.HasField("number") else each.text for each in detail.parameters}
    return Message.from_parts(detail.code, parts, detail.field, parameters)


def restore_message(text: str, components: Sequence[Message]) -> str:
    """Rebuild the `Message` whose value is `text` from its `components`, which `text` contains in order."""
    first = components[0]
    if first == text:
        return first
    parts, remainder = [], text
    for component in components:
        separator, match, remainder = remainder.partition(component)
        if not match:
            return text
        parts += [MessagePart(separator), *component.parts]
    return Message.from_parts(first.code, [*parts, MessagePart(remainder)], first.field, first.parameters, components)


def _build_parameter(name: str, value: ParameterValue) -> dict[str, Any]:
    if isinstance(value, str):  # a value from a JSON request may hold a lone surrogate, which protobuf rejects
        return {"name": name, "text": value.encode(errors="replace").decode()}
    return {"name": name, "number": value}


def _merge_parts(parts: Sequence[MessagePart]) -> list[dict[str, str]]:
    """Join adjacent parts that have no field reference."""
    merged: list[dict[str, str]] = []
    for text, field in parts:
        if merged and not field and not merged[-1]["field"]:
            merged[-1]["text"] += text
        else:
            merged.append({"text": text, "field": field})
    return merged
