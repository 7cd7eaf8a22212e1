"""A cache of results derived from price lists, since callers send the same long list with every request."""

import copy
import threading
from collections.abc import Callable
from typing import Any, NamedTuple

from pydantic import ValidatorFunctionWrapHandler

MAX_ENTRY_COUNT = 16
MAX_ITEM_COUNT = 200_000
# A serialized list counts as at least one item per this many bytes.
BYTES_PER_ITEM = 200


class _Entry(NamedTuple):
    key: Any
    value: Any
    items: int


class LruCache[V]:
    """A thread-safe cache that is bounded by entries and items, and evicts the least recently used entry.

    Keys are compared, not hashed: that is faster for a long key, and works for dicts and lists.
    """

    def __init__(self) -> None:
        self._entries: list[_Entry] = []
        self._lock = threading.Lock()

    def find(self, matches_key: Callable[[Any], bool]) -> V | None:
        found = next((entry for entry in self._entries if matches_key(entry.key)), None)
        if found is None:
            return None
        self._move_to_front(found)
        value: V = found.value
        return value

    def store(self, key: Any, value: V, items: int) -> V:
        if isinstance(key, str | bytes):
            items = max(items, len(key) // BYTES_PER_ITEM)
        self._move_to_front(_Entry(key, value, items))
        return value

    def _move_to_front(self, first: _Entry) -> None:
        with self._lock:
            entries = [first, *(entry for entry in self._entries if entry is not first)][:MAX_ENTRY_COUNT]
            while sum(entry.items for entry in entries) > MAX_ITEM_COUNT:
                entries.pop()
            self._entries = entries


_VALIDATED_PRICE_LISTS = LruCache[Any]()


def _copy_item(item: dict[str, Any]) -> dict[str, Any]:
    """`price_breaks` is an item's only nested value, and a deep copy of every item would be slow."""
    return item | {"price_breaks": copy.deepcopy(item["price_breaks"])} if "price_breaks" in item else dict(item)


def validate_with_cache(data: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """Validate a price list, or return the record of an equal one. The key is a copy, as callers mutate `data`."""
    items: Any = data.get("items") if type(data) is dict else None
    if type(items) not in (list, tuple):
        return validate(data)
    if (cached := _VALIDATED_PRICE_LISTS.find(lambda key: key == data)) is not None:
        return cached
    copied = type(items)(_copy_item(item) if type(item) is dict else item for item in items)
    key = {name: copied if name == "items" else copy.deepcopy(value) for name, value in data.items()}
    record = validate(key)
    is_frozen = all(
        type(item) is dict or item is validated_item for item, validated_item in zip(copied, record.items, strict=True)
    )
    return _VALIDATED_PRICE_LISTS.store(key, record, len(copied)) if is_frozen else record
