"""Parse YAML and JSON documents, with limits on size and nesting."""

import json
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

lazy import yaml

from gearfit.catalog.errors import InputError
from gearfit.catalog.formatting import quote_value
from gearfit.catalog.messages import Message
from gearfit.catalog.text import decode_text, detect_encoding, read_bytes, warn_if_guessed
from gearfit.catalog.validation import describe_duplicate_key

MAX_NESTING = 32
MAX_ALIASED_VALUES = 1_000_000
MAX_YAML_VALUES = 2_000_000

_NULLS = frozenset(("", "~", "null", "Null", "NULL"))
_NULL_TAG, _MERGE_TAG = "tag:yaml.org,2002:null", "tag:yaml.org,2002:merge"
_UNFINISHED_NODE = object()
_TOO_DEEP = Message("nesting_too_deep", t"is nested more than {MAX_NESTING} levels deep; flatten it")


def _get_loader() -> Any:
    return getattr(yaml, "CSafeLoader", yaml.SafeLoader)


def read_document(path: Path) -> Any:
    """Parse the file at `path`: as JSON if its suffix is .json, else as YAML."""
    content = read_bytes(path)
    try:
        text = decode_text(content)
        warn_if_guessed(str(path), detect_encoding(iter([content])))
        return parse_json(text) if path.suffix.lower() == ".json" else parse_yaml(text)
    except InputError as error:
        raise error.prefix_fields(str(path), ", ") from None


def parse_json(text: str) -> Any:
    try:
        document = json.loads(text, object_pairs_hook=_build_unique_mapping)
    except json.JSONDecodeError as error:
        message = Message("invalid_json", t"is not valid JSON: {error.msg}")
        raise InputError(f"line {error.lineno}, column {error.colno}", message) from None
    except RecursionError:
        raise InputError("", _TOO_DEEP) from None
    except InputError:
        raise
    except ValueError:
        raise InputError("", Message("number_too_long", t"has a number with too many digits; round it")) from None
    level = [document]
    for _ in range(MAX_NESTING + 1):
        groups = [node.values() if isinstance(node, dict) else node for node in level if isinstance(node, dict | list)]
        if not groups:
            return document
        level = [child for group in groups for child in group]
    raise InputError("", _TOO_DEEP)


def _build_unique_mapping(pairs: Sequence[tuple[str, Any]]) -> dict[str, Any]:
    mapping: dict[str, Any] = {}
    for key, value in pairs:
        if key in mapping:
            raise InputError("", describe_duplicate_key(key))
        mapping[key] = value
    return mapping


def parse_yaml(text: str) -> Any:
    """Parse one YAML document. Scalars stay strings for the schema to convert: `010` is not octal, nor `no` false."""
    try:
        return _YamlReader(text).read_root()
    except yaml.YAMLError as error:
        problem = " ".join(filter(None, (getattr(error, key, None) for key in ("context", "problem", "reason"))))
        raise _build_yaml_error(getattr(error, "problem_mark", None), problem) from None
    except UnicodeEncodeError:
        raise InputError("", Message("invalid_text", t"is not readable text; write it as UTF-8")) from None


def _build_yaml_error(mark: Any, problem: str) -> InputError:
    where = f"line {mark.line + 1}, column {mark.column + 1}" if mark else ""
    return InputError(where, Message("invalid_yaml", t"is not valid YAML: {problem}"))


class _YamlReader:
    """Builds plain data from parser events, which is several times faster than PyYAML's node tree."""

    def __init__(self, text: str) -> None:
        self._next_event: Callable[[], Any] = _get_loader()(text).get_event
        self._anchored: dict[str, Any] = {}
        self._value_count = self._aliased_value_count = 0

    def read_root(self) -> Any:
        self._next_event()  # the stream's start
        if type(self._next_event()) is yaml.StreamEndEvent:
            return None
        content = self._read_value(self._next_event(), depth=1)
        self._next_event()  # the document's end
        if type(following := self._next_event()) is not yaml.StreamEndEvent:
            raise _build_yaml_error(
                following.start_mark, "a second document starts here; keep a single document in a file"
            )
        return content

    def _read_value(self, event: Any, depth: int) -> Any:
        kind = type(event)
        if kind is yaml.AliasEvent:
            return self._copy_value(self._resolve_alias(event), depth)
        self._value_count += 1
        if self._value_count > MAX_YAML_VALUES:
            text = t"has over {MAX_YAML_VALUES:,} names and values; split it, or save it as JSON"
            raise InputError("", Message("too_many_values", text))
        if event.anchor in self._anchored:
            raise _build_yaml_error(
                event.start_mark, f"the anchor {quote_value(event.anchor)} is given twice; rename one"
            )
        if kind is yaml.ScalarEvent:
            if event.anchor:
                self._anchored[event.anchor] = event
            return _parse_scalar(event)
        if depth > MAX_NESTING:
            raise InputError("", _TOO_DEEP)
        if event.anchor:
            self._anchored[event.anchor] = _UNFINISHED_NODE
        group = self._read_sequence(depth + 1) if kind is yaml.SequenceStartEvent else self._read_mapping(depth + 1)
        if event.anchor:
            self._anchored[event.anchor] = group
        return group

    def _read_sequence(self, depth: int) -> list[Any]:
        entries = []
        while type(event := self._next_event()) is not yaml.SequenceEndEvent:
            entries.append(self._read_value(event, depth))
        return entries

    def _read_mapping(self, depth: int) -> dict[str, Any]:
        merged: dict[str, Any] = {}
        explicit: dict[str, Any] = {}
        while type(event := self._next_event()) is not yaml.MappingEndEvent:
            self._read_value(event, depth)
            key = self._resolve_alias(event) if type(event) is yaml.AliasEvent else event
            if type(key) is not yaml.ScalarEvent:
                raise _build_line_error(event, Message("invalid_key", t"a key must be a plain name"))
            value = self._read_value(self._next_event(), depth)
            is_merge = key.value == "<<" if key.implicit[0] else key.tag == _MERGE_TAG
            if is_merge:
                for source in reversed(value if isinstance(value, list) else [value]):
                    if not isinstance(source, dict):
                        raise _build_line_error(event, Message("invalid_merge", t"`<<` must refer to a mapping"))
                    merged |= source
            elif key.value in explicit:
                raise _build_line_error(event, describe_duplicate_key(key.value))
            else:
                explicit[key.value] = value
        return merged | explicit if merged else explicit

    def _resolve_alias(self, alias: Any) -> Any:
        if alias.anchor not in self._anchored:
            raise _build_yaml_error(
                alias.start_mark, f"found undefined alias {quote_value(alias.anchor)}; set its anchor above it"
            )
        if self._anchored[alias.anchor] is _UNFINISHED_NODE:  # the alias refers to its own ancestor
            raise InputError("", _TOO_DEEP)
        return self._anchored[alias.anchor]

    def _copy_value(self, value: Any, depth: int) -> Any:
        self._aliased_value_count += 1
        if self._aliased_value_count > MAX_ALIASED_VALUES:
            text = t"its aliases repeat more than {MAX_ALIASED_VALUES:,} values; use fewer"
            raise InputError("", Message("too_many_aliased_values", text))
        if type(value) is yaml.ScalarEvent:
            return _parse_scalar(value)
        if not isinstance(value, list | dict):
            return value
        if depth > MAX_NESTING:
            raise InputError("", _TOO_DEEP)
        if isinstance(value, list):
            return [self._copy_value(entry, depth + 1) for entry in value]
        return {self._copy_value(key, depth + 1): self._copy_value(entry, depth + 1) for key, entry in value.items()}


def _parse_scalar(event: Any) -> str | None:
    is_null = event.value in _NULLS if event.implicit[0] else event.tag == _NULL_TAG
    return None if is_null else event.value


def _build_line_error(event: Any, message: Message) -> InputError:
    return InputError(f"line {event.start_mark.line + 1}", message)


def find_line_number(path: Path, steps: Sequence[str]) -> int:
    """Return the line of the deepest existing node on the path `steps` (keys and list indices)."""
    events, line = yaml.parse(decode_text(read_bytes(path)), Loader=_get_loader()), 0
    with suppress(yaml.YAMLError):  # JSON that is not YAML
        node = next((event for event in events if isinstance(event, yaml.NodeEvent)), None)
        for step in steps:
            found = next(((start, child) for name, start, child in _iter_children(node, events) if name == step), None)
            if found is None:
                break
            line, node = found[0].start_mark.line, found[1]
    return line + 1


def _iter_children(node: Any, events: Iterator[Any]) -> Iterator[tuple[str, Any, Any]]:
    """Yield each child's key or index, first event and value event. Advancing skips the previous child's events."""
    if not isinstance(node, yaml.CollectionStartEvent):
        return
    for index, start in enumerate(events):
        if isinstance(start, yaml.CollectionEndEvent):
            return
        if isinstance(node, yaml.MappingStartEvent):
            name, child = getattr(start, "value", ""), next(events)
        else:
            name, child = str(index), start
        yield name, start, child
        for _ in _iter_children(child, events):
            pass
