"""Caches of computed values. Those that requests and threads share are read-only."""

from collections.abc import Callable, Hashable
from dataclasses import fields, is_dataclass
from typing import cast

import numpy as np

type Cache = dict[Hashable, object]


class SharedCache(dict[Hashable, object]):
    """A `Cache` that outlives a call. `get_cached` makes the arrays that it stores read-only."""


def get_cached[*Arguments, T](
    cache: Cache, key: Hashable, compute: Callable[[*Arguments], T], *arguments: *Arguments
) -> T:
    """Return the value of `key`, computing `compute(*arguments)` once. `key` must determine that function.

    >>> get_cached(SharedCache(), "zeros", np.zeros, 2).flags.writeable
    False
    """
    if key not in cache:
        value = compute(*arguments)
        if isinstance(cache, SharedCache):
            _freeze_arrays(value)
        cache[key] = value
    return cast("T", cache[key])


def _freeze_arrays(value: object) -> None:
    """Make every array in `value` read-only, including those in tuples, lists, dicts and dataclasses."""
    if isinstance(value, np.ndarray):
        value.flags.writeable = False
    elif isinstance(value, tuple | list | dict):
        for item in value.values() if isinstance(value, dict) else value:
            _freeze_arrays(item)
    elif is_dataclass(value):
        for field in fields(value):
            _freeze_arrays(getattr(value, field.name))
