"""Lists of records in JSON, JSON Lines or YAML, as tables: each key is a column."""

from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

from gearfit.catalog.documents import parse_json, parse_yaml, read_document
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.tables.grid import MAX_COLUMN_COUNT, Row, Table
from gearfit.files.tables.source import Source

DOCUMENT_SUFFIXES = (".json", ".yaml", ".yml")
JSON_LINES_SUFFIXES = (".jsonl", ".ndjson")

_LIST_KEYS = ("axes", "rows", "items")
_NOT_A_RECORD = Message("not_a_record", t"must be a group of named fields")


def read_source_document(source: Source) -> Any:
    if isinstance(source.content, Path):
        return read_document(source.content)
    text = "".join(source.iter_lines())
    try:
        return parse_yaml(text) if source.name.lower().endswith((".yaml", ".yml")) else parse_json(text)
    except InputError as error:
        raise error.prefix_fields(source.name, ", ") from None


def build_document_table(name: str, document: Any) -> Table:
    """Build a table from a list of records, an object that holds one such list, or a single record."""
    if isinstance(document, dict):
        list_key = next((key for key in _LIST_KEYS if isinstance(document.get(key), list)), None)
        record_lists = [
            key
            for key, value in document.items()
            if isinstance(value, list) and key != "motors" and any(isinstance(entry, dict) for entry in value)
        ]
        other_keys = sorted(document.keys() - {list_key, "currency"})
        if (list_key and other_keys) or len(record_lists) > 1:
            keys = list(document)
            message = t"has the keys {keys:list} at its top level; it must hold one list of entries and nothing else"
            raise InputError(name, Message("not_one_list", message))
        shared = {"currency": document["currency"]} if "currency" in document else {}
        records = document[list_key] if list_key else [document]
        document = [shared | record if isinstance(record, dict) else record for record in records]
    if not isinstance(document, list):
        raise InputError(name, Message("not_a_list", t"must hold a list of entries with named fields"))
    return build_record_table(name, document)


def build_record_table(name: str, records: Sequence[Any]) -> Table:
    return _build_table(name, lambda: enumerate(records, 1))


def read_json_lines(source: Source) -> Table:
    def iter_records() -> Iterator[tuple[int, Any]]:
        for number, line in enumerate(source.iter_lines(), 1):
            try:
                if line.strip():
                    yield number, parse_json(line)
            except InputError as error:
                yield number, error

    if next(source.iter_lines(), "").lstrip().startswith("["):
        message = t"holds one JSON list, not a record on each line; rename it to .json"
        raise InputError(source.name, Message("not_json_lines", message))
    return _build_table(source.name, iter_records)


def _build_table(name: str, iter_records: Callable[[], Iterator[tuple[int, Any]]]) -> Table:
    keys: dict[str, None] = {}
    for _, record in iter_records():
        keys.update(dict.fromkeys(record if isinstance(record, dict) else ()))
        if len(keys) > MAX_COLUMN_COUNT:
            message = t"has over {MAX_COLUMN_COUNT:,} different keys; give its entries the same keys"
            raise InputError(name, Message("too_many_keys", message))

    def iter_rows() -> Iterator[Row]:
        for number, record in iter_records():
            if isinstance(record, dict):
                yield Row(number, [*map(record.get, keys)])
            else:
                error = record.violations[0].message if isinstance(record, InputError) else _NOT_A_RECORD
                yield Row(number, [None] * len(keys), error)

    return Table(name, list(keys), iter_rows, is_grid=False)
