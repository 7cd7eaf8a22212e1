"""Bottom-up segmentation of noisy samples into pieces that each fit one line."""

from typing import NamedTuple

import numpy as np

from gearfit.solver.arrays import Floats, Indices

# Adjacent pieces merge if the squared error grows by less than this many noise variances.
MAX_MERGE_COST = 30.0
_TINY = 1e-300
_BLOCK_SIZE = 100_000


class Pieces(NamedTuple):
    """Centred least-squares sums per piece. Values are in standard deviations of the noise."""

    first: Indices
    size: Floats
    time: Floats
    value: Floats
    time_time: Floats
    time_value: Floats

    @property
    def slope(self) -> Floats:
        return np.asarray(self.time_value / np.maximum(self.time_time, _TINY))

    @property
    def slope_error(self) -> Floats:
        return np.asarray(1 / np.sqrt(np.maximum(self.time_time, _TINY)))

    def select_rows(self, indices: Indices | slice) -> Pieces:
        return Pieces._make(column[indices] for column in self)


def fit_pieces(time_s: Floats, values: Floats, start_indices: Indices) -> Pieces:
    """Return the least-squares sums of the pieces that start at `start_indices`."""
    size = np.diff(start_indices, append=len(values))
    mean_s, mean = (np.add.reduceat(column, start_indices) / size for column in (time_s, values))
    offset_s = time_s - np.repeat(mean_s, size)
    sums = (np.add.reduceat(offset_s * other, start_indices) for other in (offset_s, values - np.repeat(mean, size)))
    return Pieces(start_indices, size.astype(float), mean_s, mean, *sums)


def find_initial_cuts(time_s: Floats, values: Floats) -> Indices:
    """Return initial start indices, merging in blocks because the sums need 20 times the memory of the samples."""
    cuts = []
    for first in range(0, len(values), _BLOCK_SIZE):
        block = slice(first, first + _BLOCK_SIZE)
        cuts.append(first + merge_pieces(fit_pieces(time_s[block], values[block], np.arange(len(values[block])))).first)
    return np.concatenate(cuts)


def merge_pieces(pieces: Pieces) -> Pieces:
    """Repeatedly merge each adjacent pair whose cost is a local minimum below `MAX_MERGE_COST`."""
    tie_breaker = np.random.default_rng(0)
    while len(pieces.first) > 1:
        left, right = pieces.select_rows(slice(-1)), pieces.select_rows(slice(1, None))
        total, gap_s, rise = left.size + right.size, right.time - left.time, right.value - left.value
        weight, fraction = left.size * right.size / total, right.size / total
        both = Pieces(
            left.first,
            total,
            left.time + fraction * gap_s,
            left.value + fraction * rise,
            left.time_time + right.time_time + weight * gap_s**2,
            left.time_value + right.time_value + weight * gap_s * rise,
        )
        explained = pieces.slope * pieces.time_value
        cost = weight * rise**2 + explained[:-1] + explained[1:] - both.slope * both.time_value
        # Any two samples fit a line exactly, so their cost is their squared difference.
        cost = np.where(total == 2, np.minimum(rise**2, MAX_MERGE_COST / 2), cost)
        chosen = find_cheapest_merges(cost + 1e-3 * tie_breaker.random(len(cost)))
        if not len(chosen):
            break
        for column, joined in zip(pieces, both, strict=True):
            column[chosen] = joined[chosen]
        pieces = pieces.select_rows(np.delete(np.arange(len(pieces.first)), chosen + 1))
    return pieces


def find_cheapest_merges(cost: Floats) -> Indices:
    """Return the indices of the local minima of `cost` below `MAX_MERGE_COST`. No two are adjacent."""
    around = np.pad(cost, 1, constant_values=np.inf)
    return np.flatnonzero((cost < MAX_MERGE_COST) & (cost < around[:-2]) & (cost <= around[2:]))
