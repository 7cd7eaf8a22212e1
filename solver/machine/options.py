"""The options of a machine's axes as an integer table. Prices are in cents and masses in grams."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gearfit.solver.arrays import Indices, Mask

UNKNOWN = -1
PRICED_ITEM_COLUMNS = ("unit_item", "kit_item", "motor_item")
ITEM_COLUMNS = (*PRICED_ITEM_COLUMNS, "full_code_item")
"""The columns that hold indices into the price list."""
_COLUMNS = (
    *("axis", "quantity", "domain", "choice", "rank", "confirm", "pinned"),
    "penalty",  # how much worse the option's tier is than the best of its domain
    *("part", "gearbox", "ratio", "vendor", "motor"),
    "chosen_motor",  # the motor if the axis chooses it, else UNKNOWN
    *("new_part", "new_motor"),  # 0 if it is in `preferred_codes`, else 1
    *("cents", "grams", "days"),  # per piece, or UNKNOWN
    *(
        "unpriced_articles",
        "priced_cents",
    ),  # per piece: the number of articles without a price, and the total of the others
    *ITEM_COLUMNS,
)
_INDEX_BY_COLUMN = {name: column_index for column_index, name in enumerate(_COLUMNS)}
# Keys are packed into one integer as long as they stay below this.
_MAX_PACKED_KEY = 2**62

type Integers = NDArray[np.int64]


class Options:
    """A column-oriented table, sorted by axis. `options["cents"]` returns a column."""

    def __init__(self, table: Integers) -> None:
        self._table = table

    @classmethod
    def from_columns(cls, count: int, columns: Mapping[str, ArrayLike]) -> Options:
        table = np.empty((len(_COLUMNS), count), dtype=np.int64)
        for name, column_index in _INDEX_BY_COLUMN.items():
            table[column_index] = columns[name]
        return cls(table)

    @classmethod
    def join_tables(cls, tables: Sequence[Options]) -> Options:
        combined = cls(np.concatenate([table._table for table in tables], axis=1))
        is_sorted = (np.diff(combined["axis"]) >= 0).all()
        return combined if is_sorted else combined.take_indices(np.argsort(combined["axis"], kind="stable"))

    def __len__(self) -> int:
        return int(self._table.shape[1])

    def __getitem__(self, column: str) -> Integers:
        values: Integers = self._table[_INDEX_BY_COLUMN[column]]
        return values

    def take_indices(self, indices: Indices) -> Options:
        return Options(self._table.take(indices, axis=1))

    def filter_by_mask(self, is_kept: Mask) -> Options:
        return self if is_kept.all() else self.take_indices(np.flatnonzero(is_kept))

    @property
    def axis_starts(self) -> Indices:
        """The index of each axis's first option."""
        return find_run_starts(self["axis"])

    def compute_axis_minimum(self, values: NDArray[Any]) -> NDArray[Any]:
        """Return, for each option, the minimum of `values` over the options of its axis."""
        starts = self.axis_starts
        return np.repeat(np.minimum.reduceat(values, starts), np.diff(starts, append=len(self)))

    def mask_chosen(self, chosen: Options) -> Mask:
        """Return the mask of the options that are in `chosen`, which has one option per axis."""
        own = chosen["axis"].searchsorted(self["axis"])
        return np.asarray((chosen["domain"][own] == self["domain"]) & (chosen["choice"][own] == self["choice"]))


def find_run_starts(sorted_keys: NDArray[Any]) -> Indices:
    """Return the index at which each run of equal keys begins."""
    return np.flatnonzero(np.diff(sorted_keys, prepend=sorted_keys[:1] - 1))


def pack_keys(keys: Sequence[Integers]) -> Integers:
    """Pack `keys` into one integer key with the same lexicographic order.

    >>> pack_keys([np.array([1, 0, 1]), np.array([5, 7, 6])]).tolist()
    [3, 2, 4]
    """
    total, span = np.zeros(len(keys[0]), dtype=np.int64), 1
    for key in keys:
        minimum = int(key.min())
        width = int(key.max()) - minimum + 1
        if span * width >= _MAX_PACKED_KEY:
            total, span = encode_dense_keys(total)
        if span * width >= _MAX_PACKED_KEY:
            (key, width), minimum = encode_dense_keys(key), 0
        if width > 1:
            total, span = total * width + (key - minimum), span * width
    return total


def encode_dense_keys(keys: Integers) -> tuple[Integers, int]:
    """Map `keys` to 0, 1, 2, … in the same order, and return them with the number of distinct keys."""
    minimum, maximum = int(keys.min()), int(keys.max())
    if maximum - minimum > 8 * len(keys):  # for sparse keys, sorting is faster than a presence table
        values, group_ids = np.unique(keys, return_inverse=True)
        return group_ids, len(values)
    is_present = np.zeros(maximum - minimum + 1, dtype=bool)
    is_present[keys - minimum] = True
    counts = is_present.cumsum()
    return counts[keys - minimum] - 1, int(counts[-1])


def compute_group_minimum(group_ids: Integers, count: int, values: NDArray[Any]) -> NDArray[Any]:
    """Return the minimum of `values` for each of `count` groups."""
    minimum = np.full(count, values.max())
    np.minimum.at(minimum, group_ids, values)
    return minimum


def find_group_argmin(group_ids: Integers, count: int, values: NDArray[Any]) -> Indices:
    """Return the index of the first minimum of `values` in each of `count` groups. No group may be empty."""
    indices = np.flatnonzero(values == compute_group_minimum(group_ids, count, values)[group_ids])
    return compute_group_minimum(group_ids[indices], count, indices)
