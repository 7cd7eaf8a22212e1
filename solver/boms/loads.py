"""Join the rows of the load table to the pairs, by item or by assembly."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import PurePath

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.solver.boms.bills import Bill, BomLine, BomLoad
from gearfit.solver.boms.pairing import Pair

type PairKey = tuple[int, int]  # bill index, pair index


def join_loads(
    bills: Sequence[Bill], pairs: Sequence[Sequence[Pair]], loads: Sequence[BomLoad]
) -> dict[PairKey, BomLoad]:
    """A load applies to several pairs only if they are the same parts in different uses of one assembly."""
    by_item: dict[str, set[PairKey]] = defaultdict(set)
    by_assembly: dict[str, set[PairKey]] = defaultdict(set)
    for bill_index, bill in enumerate(bills if loads else ()):
        for pair_index, pair in enumerate(pairs[bill_index]):
            ancestors = list(_iter_ancestors(bill, pair))
            assembly_names = {*_get_names(*ancestors), [pair.gearbox, *ancestors][-1].product}
            for name in assembly_names:
                by_assembly[name].add((bill_index, pair_index))
            for name in assembly_names | _get_names(pair.gearbox, pair.motor):
                by_item[name].add((bill_index, pair_index))
    joined: dict[PairKey, BomLoad] = {}
    for load in loads:
        lookups = ((load.item_keys, by_item), (load.assembly_keys, by_assembly))
        matches = [{key for name in names for key in index[name.casefold()]} for names, index in lookups if names]
        keys = sorted(key for key in set.intersection(*matches) if key[0] in load.bill_indices)
        _require_one_drive(load, [(bills[bill_index], pairs[bill_index][index]) for bill_index, index in keys])
        for key in keys:
            if (earlier := joined.setdefault(key, load)) is not load:
                text = t"is for the same gearbox as {earlier.location}; keep one load for each"
                raise InputError(load.location, Message("bom_load_repeated", text))
    return joined


def _get_names(*lines: BomLine | None) -> set[str]:
    return {name.casefold() for line in lines if line for name in (line.item.position, line.item.number, *line.codes)}


def _iter_ancestors(bill: Bill, pair: Pair) -> Iterator[BomLine]:
    """Stop at an assembly with several uses: a name above it would not identify all of them."""
    rows = pair.gearbox.item.parent_rows
    while rows:
        yield bill.lines[rows[0]]
        rows = bill.lines[rows[0]].item.parent_rows if len(rows) == 1 else []


def _require_one_drive(load: BomLoad, matches: list[tuple[Bill, Pair]]) -> None:
    key = (*load.item_keys, *load.assembly_keys)[0]
    if not matches:
        text = t"{key:quoted} names no drive in the bill; give the number of a gearbox, its motor or their assembly"
        raise InputError(load.location, Message("bom_load_unmatched", text))
    drives = set()
    for bill, pair in matches:
        assembly = next((line.item.number for line in _iter_ancestors(bill, pair)), "")
        drives.add((assembly or id(pair), pair.gearbox.item.code, pair.motor and pair.motor.item.code))
    if len(drives) > 1 or len({(id(bill), *pair.gearbox.item.parent_rows) for bill, pair in matches}) < len(matches):
        rows = [f"row {pair.gearbox.item.row} of {PurePath(bill.name).name}" for bill, pair in matches[:100]]
        text = (
            t"{key:quoted} could be the gearbox in {rows:list}; write it as text, or add a column `assembly` or `file`"
        )
        raise InputError(load.location, Message("bom_load_ambiguous", text))
