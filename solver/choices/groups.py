"""Group motors or rows by an id, so that a result is computed once for each group."""

import math
from collections.abc import Hashable, Iterable, Sequence

import numpy as np

from gearfit.solver.arrays import Indices, Mask


def factorize_values[T: Hashable](values: Sequence[T]) -> tuple[list[T], Indices]:
    """Return the distinct `values` in order of appearance, and each value's index into them."""
    ids = {value: index for index, value in enumerate(dict.fromkeys(values))}
    return list(ids), np.fromiter(map(ids.__getitem__, values), np.intp, len(values))


def assign_ids(keys: Iterable[Hashable]) -> Indices:
    """Return an id for each of `keys`, which is equal for equal keys."""
    return factorize_values(list(keys))[1]


def group_by_id(ids: Indices) -> tuple[Indices, Indices]:
    """Return the ascending indices of the first element with each id, and each element's index into them.

    >>> [indices.tolist() for indices in group_by_id(np.array([7, 3, 7, 5]))]
    [[0, 1, 3], [0, 1, 0, 2]]
    """
    _, first_indices, inverse = np.unique(ids, return_index=True, return_inverse=True)
    order = first_indices.argsort()
    return first_indices[order], order.argsort()[inverse]


def reduce_any(mask: Mask, group_index: Indices) -> Mask:
    """Return the OR of the lines of the 2-D `mask` in each group of `group_by_id`.

    >>> reduce_any(np.array([[True, False], [False, False], [False, True]]), np.array([0, 1, 0])).tolist()
    [[True, True], [False, False]]
    """
    order = group_index.argsort(kind="stable")
    starts = np.flatnonzero(np.diff(group_index[order], prepend=-1))
    # `reduceat` is slow per element, so each element holds 64 columns.
    padded = np.zeros((len(mask), math.ceil(mask.shape[1] / 64) * 64), dtype=bool)
    padded[:, : mask.shape[1]] = mask
    words = np.bitwise_or.reduceat(np.packbits(padded, axis=1).view(np.uint64)[order], starts)
    return np.unpackbits(words.view(np.uint8), axis=1, count=mask.shape[1]).view(bool)
