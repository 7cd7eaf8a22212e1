"""Build a bill's tree from levels, outline numbers or parents, and multiply its quantities."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator
from graphlib import CycleError, TopologicalSorter
from typing import Any

from gearfit.catalog.errors import InputError, Violation, truncate_violations
from gearfit.catalog.messages import Message
from gearfit.files.readers.bom_outlines import Outline, format_outline, is_date_cell, parse_level, parse_outlines
from gearfit.solver.boms.bills import Bill
from gearfit.solver.spec.boms import BomItem

_MAX_ERROR_COUNT = 20
_MAX_POSITION_LENGTH = 4
_MAX_TOTAL_QUANTITY = 1e12

type _Items = dict[int, BomItem]
type _Errors = Iterator[tuple[int, Message]]


def link_tree(
    bill: Bill, cells: dict[int, Any], parents: dict[int, str], locate_row: Callable[[int], str], *, several_tops: bool
) -> None:
    """Set each item's `parent_rows`. `cells` has the tree column by row, and `parents` the casefolded parent number."""
    items = {row: bill.lines[row].item for row in cells}
    if bill.layout == "parents":
        errors = _link_parents(items, parents, several_tops)
    else:
        errors = _link_outlines(items, cells) if bill.layout == "outline" else _link_levels(items, cells, parents)
    if violations := [Violation(locate_row(row), message) for row, message in errors]:
        raise InputError.from_violations(truncate_violations(violations, _MAX_ERROR_COUNT))
    for row in (row for row in items if bill.layout == "parents" and not items[row].parent_rows):
        bill.lines[row].product = parents[row]
    for row, finding in _link_reused_assemblies(items, is_by_number=bill.layout == "parents"):
        bill.lines[row].append_finding(finding)


def _describe_orphan(item: BomItem, parent: str) -> Message:
    return Message("bom_orphan", t"{item.label:quoted} is an orphan: no row {parent} is above it; add its assembly")


def _link_levels(items: _Items, cells: dict[int, Any], parents: dict[int, str]) -> _Errors:
    """If the rows are not indented below their `parents`, link them by those instead."""
    levels = {row: level for row, cell in cells.items() if (level := parse_level(cell)) is not None}
    for row, cell in ((row, cell) for row, cell in cells.items() if row not in levels):
        yield row, Message("bom_level_invalid", t"{cell:quoted} is not a level; write an integer")
    top_level, path, orphans = min(levels.values(), default=0), list[int](), []
    uses: dict[tuple[int, str], list[int]] = defaultdict(list)
    for row, level in levels.items():
        while path and levels[path[-1]] >= level:
            path.pop()
        if level > (levels[path[-1]] + 1 if path else top_level):
            orphans.append((row, _describe_orphan(items[row], f"of level {level - 1}")))
        items[row].parent_rows = path[-1:]
        path.append(row)
        uses[level, items[row].number.casefold()].append(row)
    keys = {row: (level - 1, parents[row]) for row, level in levels.items() if level > top_level}
    if not all(key[1] and key in uses for key in keys.values()):
        yield from orphans
    elif orphans or any(items[items[row].parent_rows[0]].number.casefold() != parents[row] for row in keys):
        lines = {row: (key, items[row].number.casefold(), items[row].quantity) for row, key in keys.items()}
        counts, seen = Counter(lines.values()), Counter[object]()
        for row, line in lines.items():  # a line that is repeated once per use belongs to one use each time
            rows = uses[keys[row]]
            items[row].parent_rows = rows if counts[line] % len(rows) else [rows[seen[line] % len(rows)]]
            seen[line] += 1


def _link_outlines(items: _Items, cells: dict[int, Any]) -> _Errors:
    """A row 0 is the product. The rows may be in any order if no outline number has to be restored."""
    options = {row: parse_outlines(cell) for row, cell in cells.items()}
    rows = {outlines[0]: row for row, outlines in options.items() if outlines and not is_date_cell(cells[row])}
    if len(rows) == len(cells) and all(len(outline) == 1 or outline[:-1] in rows for outline in rows):
        for outline, row in rows.items():
            parent_row = rows.get(outline[:-1] or (0,), row)
            items[row].position = format_outline(outline)
            items[row].parent_rows = [parent_row] if parent_row != row else []
        return
    path: list[tuple[list[Outline], int]] = []
    product_rows: list[int] = []
    for row, outlines in options.items():
        item, cell = items[row], cells[row]
        fitting = _rank_outlines(outlines, [each for each, _ in path])
        if outlines == [(0,)]:
            item.position, path, product_rows = "0", [], [row]
        elif not outlines or len(set(map(len, fitting))) > 1:
            text = t"{cell:quoted} is not one outline number; export the column as text, or add level numbers"
            yield row, Message("bom_outline_ambiguous", text)
        elif not fitting:
            yield row, _describe_orphan(item, format_outline(outlines[0][:-1]))
        else:
            del path[len(fitting[0]) - 1 :]
            item.position, item.parent_rows = format_outline(fitting[0]), [path[-1][1]] if path else product_rows
            path.append((fitting, row))


def _rank_outlines(outlines: list[Outline], path: list[list[Outline]]) -> list[Outline]:
    """Of `outlines` whose parent is in `path`, return those that come next, else later, else earlier.

    Those of the same depth follow, since a later row may show that one of them was meant.
    """
    ranks = {}
    for outline in outlines:
        depth = len(outline) - 1
        if not depth or (depth <= len(path) and outline[:-1] in path[depth - 1]):
            step = outline[-1] - (path[depth][0][-1] if depth < len(path) else 0)
            ranks[outline] = (step != 1, step < 1)
    ranked = sorted(ranks, key=ranks.__getitem__)
    return [outline for outline in ranked if ranks[outline] == ranks[ranked[0]] or len(outline) == len(ranked[0])]


def _link_parents(items: _Items, parents: dict[int, str], several_tops: bool) -> _Errors:
    uses: dict[str, list[int]] = defaultdict(list)
    for row in (row for row in items if items[row].number):
        uses[items[row].number.casefold()].append(row)
    tops = {name: row for row, name in reversed(parents.items()) if name and name not in uses}
    for row in [] if several_tops else sorted(tops.values())[1 if all(parents.values()) else 0 :]:
        label, parent = items[row].label, parents[row]
        text = t"{label:quoted} is an orphan: no row has {parent:quoted}; add one, or set {'several_tops':field}"
        yield row, Message("bom_parent_unknown", text)
    path: list[int] = []  # an exploded list repeats an assembly's rows directly below each of its uses
    for row, parent in parents.items():
        while path and items[path[-1]].number.casefold() != parent:
            path.pop()
        items[row].parent_rows = path[-1:]
        path.append(row)
    if any(parent in uses and not items[row].parent_rows for row, parent in parents.items()):
        for row, parent in parents.items():
            items[row].parent_rows = uses.get(parent, [])


def _link_reused_assemblies(items: _Items, *, is_by_number: bool) -> Iterator[tuple[int, Message]]:
    """Give a use without children those of the other uses, if these agree. Yield its row and a finding."""

    def get_identity(item: BomItem) -> Hashable:
        if is_by_number:
            return item.number.casefold()
        is_position = not item.number or (item.number.isdecimal() and len(item.number) <= _MAX_POSITION_LENGTH)
        return item.row if is_position else (item.number, item.description)

    children: dict[int, list[BomItem]] = defaultdict(list)
    for item in items.values():
        for row in item.parent_rows:
            children[row].append(item)
    first_rows: dict[Hashable, int] = {}
    contents: dict[Hashable, set[Hashable]] = defaultdict(set)
    for row in sorted(children):
        first_rows.setdefault(identity := get_identity(items[row]), row)
        contents[identity].add(tuple((each.number, each.description, each.quantity) for each in children[row]))
    for row, item in items.items():
        if row in children or not (first_row := first_rows.get(identity := get_identity(item))):
            continue
        if len(contents[identity]) > 1:
            yield row, Message("bom_uses_differ", t"Its uses list different parts; none is counted here.")
            continue
        for child in children[first_row]:
            child.parent_rows = [*child.parent_rows, row]
        yield row, Message("bom_assembly_reused", t"Its parts are listed and counted under row {first_row}.")


def multiply_quantities(items: _Items, locate_row: Callable[[int], str]) -> None:
    """Set each `total_quantity`. Raises InputError for an assembly that contains itself."""
    assemblies = {row: items[row].parent_rows for item in items.values() for row in item.parent_rows}
    try:
        order = list(TopologicalSorter(assemblies).static_order())
    except CycleError as error:
        labels = [f"{items[row].label} (row {row})" for row in error.args[1][1:]]
        message = Message("bom_cycle", t"closes a cycle, in which each contains the next: {labels:list}; remove one")
        raise InputError(locate_row(max(error.args[1])), message) from None
    for item in map(items.__getitem__, itertools.chain(order, items.keys() - assemblies.keys())):
        parent_totals = [items[row].total_quantity for row in item.parent_rows] or [1.0]
        if item.quantity is not None and None not in parent_totals:
            total = item.quantity * sum(filter(None, parent_totals))
            item.total_quantity = round(total, 9) if total < _MAX_TOTAL_QUANTITY else None
