"""Find the parts or motors ("owners" of options) that one other owner dominates on every axis."""

from collections.abc import Sequence

import numpy as np

from gearfit.solver.arrays import Indices, Mask
from gearfit.solver.machine.options import Integers, compute_group_minimum, encode_dense_keys, find_group_argmin
from gearfit.solver.stop import Stop

_PAIRS_PER_BATCH = 1_000_000
# Stopping at this limit leaves more options for the solver, and never changes the optimum.
_MAX_PAIR_COUNT = 60_000_000
_SIGNATURE_BITS = 64


def mask_dominated_owners(
    owners: Integers, slots: Integers, own: Integers, worst: Integers, guards: Sequence[Integers], stop: Stop
) -> Mask:
    """Return, for each option, whether its owner is dominated by a single other owner.

    For each option of the dominated owner, the dominating owner has one in the same slot (comparison key) whose `worst`
    cost is at most that option's `own` cost, and that is not higher in any of `guards`.
    """
    table = _OwnerTable(owners, slots, own, worst, guards)
    is_dominated = np.zeros(table.owner_count, dtype=bool)
    all_owners = np.arange(table.owner_count)
    signature_ids, count = encode_dense_keys(table.signature.view(np.int64) >> 1)
    is_dominated[
        table.find_dominated_owners(all_owners, compute_group_minimum(signature_ids, count, all_owners)[signature_ids])
    ] = True

    # Compare each remaining owner with the strongest untried rivals in one of its slots, in growing batches.
    untried = np.flatnonzero(~is_dominated[table.cell_owner])
    untried = untried[np.argsort(table.cell_slot[untried], kind="stable")]
    anchor = table.find_anchor_slots(untried)
    pending, width, tried_pairs = np.flatnonzero(~is_dominated), 1, 0
    while len(pending) and tried_pairs < _MAX_PAIR_COUNT:
        stop.check()
        starts = table.cell_slot[untried].searchsorted(np.arange(table.slot_count + 1))
        rivals = table.cell_owner[untried]
        counts = np.minimum(np.diff(starts), width)[anchor[pending]]
        pending, counts = pending[counts > 0], counts[counts > 0]
        has_stronger = rivals[starts[anchor[pending]]] < pending
        pending, counts = pending[has_stronger], counts[has_stronger]
        pair, indices = _expand_ranges(starts[anchor[pending]], counts)
        is_dominated[table.find_dominated_owners(pending[pair], rivals[indices])] = True
        untried = untried[(np.arange(len(untried)) - starts[table.cell_slot[untried]] >= width) & ~is_dominated[rivals]]
        pending, tried_pairs = pending[~is_dominated[pending]], tried_pairs + len(pair)
        width = max(1, min(2 * width, _PAIRS_PER_BATCH // max(len(pending), 1)))
    return np.asarray(is_dominated[table.owner])


class _OwnerTable:
    """Options indexed by owner and slot. A cell is the set of options of one owner in one slot.

    Owners are numbered strongest first, and only a stronger owner dominates, so that dominance has no cycles.
    """

    def __init__(
        self, owners: Integers, slots: Integers, own: Integers, worst: Integers, guards: Sequence[Integers]
    ) -> None:
        (owner, self.owner_count), (slot, self.slot_count) = encode_dense_keys(owners), encode_dense_keys(slots)
        self._slot, self._own, self._worst, self._guards = slot, own, worst, guards
        excess = (own - compute_group_minimum(slot, self.slot_count, own)[slot]).astype(float)
        mean_excess = (np.bincount(slot, excess) / np.bincount(slot) + 1)[slot]
        cell, cell_count = encode_dense_keys(owner * self.slot_count + slot)
        best = find_group_argmin(cell, cell_count, own)
        strength = np.bincount(owner[best], (mean_excess / (mean_excess + excess))[best])
        rank = np.empty(self.owner_count, dtype=np.int64)
        rank[np.argsort(-strength, kind="stable")] = np.arange(self.owner_count)
        self.owner = rank[owner]

        keys = self.owner * self.slot_count + slot
        self._by_owner = np.argsort(keys)
        self._starts = np.append(0, np.bincount(self.owner).cumsum())
        best_options = find_group_argmin(cell, cell_count, worst)
        self._cell_best_options = best_options[np.argsort(keys[best_options])]
        self._cell_keys = keys[self._cell_best_options]
        self.cell_owner, self.cell_slot = self.owner[self._cell_best_options], slot[self._cell_best_options]
        bits = np.uint64(1) << (slot[self._by_owner] % _SIGNATURE_BITS).astype(np.uint64)
        self.signature = np.bitwise_or.reduceat(bits, self._starts[:-1])
        """Each owner's slots as a bit set, which excludes most pairs cheaply."""

    def find_anchor_slots(self, cells: Indices) -> Integers:
        """Return, for each owner, its slot with the fewest rivals among `cells`."""
        rival_counts = np.bincount(self.cell_slot[cells], minlength=self.slot_count)[self.cell_slot]
        return self.cell_slot[find_group_argmin(self.cell_owner, self.owner_count, rival_counts)]

    def find_dominated_owners(self, owners: Integers, rivals: Integers) -> Integers:
        """Return the `owners` that the corresponding `rivals` dominate.

        A pair is dropped at its first counterexample.
        """
        is_possible = (rivals < owners) & (self.signature[owners] & ~self.signature[rivals] == 0)
        owners, rivals, found = owners[is_possible], rivals[is_possible], [owners[:0]]
        done, step = 0, 1
        while len(owners):
            remaining = self._starts[owners + 1] - self._starts[owners] - done
            pair, indices = _expand_ranges(self._starts[owners] + done, np.minimum(remaining, step))
            holds = np.ones(len(owners), dtype=bool)
            holds[pair[~self._dominates_options(rivals[pair], self._by_owner[indices])]] = False
            found.append(owners[holds & (remaining <= step)])
            owners, rivals = owners[holds & (remaining > step)], rivals[holds & (remaining > step)]
            done, step = done + step, max(1, min(2 * step, _PAIRS_PER_BATCH // max(len(owners), 1)))
        return np.concatenate(found)

    def _dominates_options(self, rivals: Integers, options: Indices) -> Mask:
        query_keys = rivals * self.slot_count + self._slot[options]
        cells = np.minimum(self._cell_keys.searchsorted(query_keys), len(self._cell_keys) - 1)
        best_options = self._cell_best_options[cells]
        covers: Mask = (self._cell_keys[cells] == query_keys) & (self._worst[best_options] <= self._own[options])
        for guard in self._guards:
            covers &= guard[best_options] <= guard[options]
        return covers


def _expand_ranges(starts: Integers, counts: Integers) -> tuple[Indices, Indices]:
    """Concatenate the ranges given by `starts` and `counts`. Return each element's range index and value.

    >>> [each.tolist() for each in _expand_ranges(np.array([10, 20]), np.array([2, 1]))]
    [[0, 0, 1], [10, 11, 20]]
    """
    range_ids = np.repeat(np.arange(len(counts)), counts)
    return range_ids, np.arange(len(range_ids)) + (starts - counts.cumsum() + counts)[range_ids]
