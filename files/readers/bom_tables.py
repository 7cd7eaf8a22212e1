"""Read one bill of materials from its table: the layout, each row's cells, and the total quantities."""

import datetime
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import raise_blocking_questions
from gearfit.files.readers.bom_outlines import format_outline, is_date_cell, parse_level, parse_outlines
from gearfit.files.readers.bom_questions import BomQuestions
from gearfit.files.readers.bom_trees import link_tree, multiply_quantities
from gearfit.files.schemas.boms import BOM_SCHEMA
from gearfit.files.tables.binding import Binding, bind_columns
from gearfit.files.tables.cells import is_not_stated
from gearfit.files.tables.grid import InvalidCell, Row, Table, format_cell
from gearfit.files.tables.header import read_table
from gearfit.files.tables.numbers import Notation, split_number
from gearfit.files.tables.pipeline import open_table
from gearfit.files.tables.records import is_row_named
from gearfit.files.tables.source import Source
from gearfit.solver.boms.bills import Bill, BomLine
from gearfit.solver.boms.code_finder import CodeFinder
from gearfit.solver.spec.boms import BomItem
from gearfit.solver.stop import Stop

BOM_SHEETS = ("BOM", "Bill of materials", "Stückliste")
MAX_ROW_COUNT = 500_000


class BomColumns:
    """The `layout`, and the column indices by field. `tree`, `outline` and `number` have at most one index."""

    def __init__(self, table: Table, binding: Binding) -> None:
        self._table, self.indices = table, {path: binding.get_indices(path) for path in BOM_SCHEMA.specs}
        indices = self.indices
        self.quantity = binding.columns.get("quantity") or binding.columns.get("total_quantity")
        paths = ("level", "outline", "item")
        self.outline = [index for path in paths for index in indices[path] if self._has_outlines(path, index)][:1]
        trees = [
            *(
                ("levels", [index])
                for index in indices["level"]
                if index not in self.outline and self._get_samples(index)
            ),
            *(("outline", [index]) for index in self.outline),
            *(("parents", [index]) for index in indices["parent"] if self._get_samples(index)),
        ]
        self.layout, self.tree = trees[0] if trees else ("flat", [])
        paths_with_codes = ("child", "item", "part_number", "order_code")
        self.codes = [index for path in paths_with_codes for index in indices[path] if index not in self.outline]
        self._parents = {format_cell(cell).casefold() for cell in self._get_samples(*indices["parent"][:1])}
        candidates = self.codes + (indices["description"] if self._parents else [])
        self.number = sorted(candidates, key=self._score_number_column, reverse=True)[:1]

    def _get_samples(self, *indices: int) -> list[Any]:
        cells = (row.cells[index] for row in self._table.sample_rows for index in indices)
        return [cell for cell in cells if not is_not_stated(cell)]

    def _has_outlines(self, path: str, index: int) -> bool:
        cells = {row.cells[index] for row in self._table.iter_rows()} if path == "level" else self._get_samples(index)
        nested = (c for c in cells if parse_level(c) is None and any(len(each) > 1 for each in parse_outlines(c)))
        if (cell := next(nested, None)) is None or path == "level":
            return cell is not None
        is_dotted = path == "outline" or "." in str(cell) or is_date_cell(cell)  # 12-345 is an item number
        return is_dotted and any(parse_level(cell) is not None for cell in cells)

    def _score_number_column(self, index: int) -> tuple[int, bool, bool]:
        """Prefer the column in whose numbers the parents are given, and avoid one that only counts the rows."""
        texts = {format_cell(cell).casefold() for cell in self._get_samples(index)}
        is_number = index in self.codes and None in map(parse_level, texts)
        return len(self._parents & texts), is_number, self._table.headings[index].casefold() != "material"


@dataclass
class BomTable:
    source: Source
    table: Table
    notation: Notation
    columns: BomColumns
    bill: Bill
    questions: BomQuestions
    notes: list[Message]


def open_bill(source: Source, options: TableOptions, known_sheets: Collection[str], finder: CodeFinder) -> BomTable:
    """Bind the columns; `read_lines` then fills the bill. Raises QuestionsError if a question is blocking."""
    table = read_table(source, BOM_SCHEMA, options, BOM_SHEETS)
    binding = bind_columns(table, BOM_SCHEMA, options)
    _bind_dotted_levels(table, binding)
    columns = BomColumns(table, binding)
    opened = open_table(
        source, table, binding, options, is_entry=_is_entry, is_question=lambda _: False, known_sheets=known_sheets
    )
    if not 0 < (row_count := opened.records.row_count + len(opened.records.text_rows)) <= MAX_ROW_COUNT:
        text = t"has {row_count:,} rows; a bill has 1 to {MAX_ROW_COUNT:,}"
        raise InputError(table.name, Message("bom_row_count", text))
    missing = opened.records.build_missing_column_question(table, "part_number", options)
    raise_blocking_questions(
        [*opened.questions, *([] if columns.codes or columns.indices["description"] else [missing])]
    )
    read_indices = [*columns.tree, *columns.codes, *columns.indices["description"]]
    read_headings = [table.headings[index] for index in read_indices] + [
        each.heading for each in [columns.quantity] if each
    ]
    layout, unread_headings = columns.layout, opened.coverage.unread_headings or ["none"]
    text = t"Layout: {layout}. Columns read: {read_headings:list}. Not read: {unread_headings:list}."
    questions = BomQuestions(opened, binding, options, finder)
    questions.check_other_sheets(source, known_sheets)
    bill, notes = Bill(source.name, table.name, layout, {}), [Message("bom_columns", text), *opened.coverage.notes]
    return BomTable(source, table, opened.records.notation, columns, bill, questions, notes)


def _bind_dotted_levels(table: Table, binding: Binding) -> None:
    """A column with only levels, some of them written like `..2`, is the tree under any heading."""
    for index in binding.unbound:
        cells = [cell for row in table.sample_rows if not is_not_stated(cell := row.cells[index])]
        is_dotted = any(str(cell).startswith("..") for cell in cells)
        if is_dotted and "level" not in binding.columns and None not in map(parse_level, cells):
            binding.bind("level", index)


def _is_entry(row: Row) -> bool:
    """A row with one cell, or a label and its value, is a line of text."""
    cells = [cell for cell in row.cells if cell not in ("", None)]
    return len(cells) > 2 or (len(cells) >= min(2, len(row.cells)) and not str(cells[0]).endswith(":"))


def read_lines(
    bom: BomTable, skip: Collection[str], as_of_date: datetime.date, stop: Stop, *, several_tops: bool
) -> None:
    """Fill `bom.bill.lines`. A row in `skip` gets the quantity 0."""
    columns, bill, cells, parents = bom.columns, bom.bill, dict[int, Any](), dict[int, str]()
    versions, skipped_rows = dict[tuple[int, str, str], str](), set[int]()

    def locate_row(row_number: int) -> str:
        return str(bom.table.locate(row_number, *columns.tree))

    for row in bom.table.iter_rows():
        stop.check()
        if error := row.error or next(
            (c.message for i in columns.tree if isinstance(c := row.cells[i], InvalidCell)), ""
        ):
            raise InputError(locate_row(row.number), error)
        line = bill.lines[row.number] = _read_line(row, columns)
        if skip and is_row_named(row, skip):
            line.item.quantity = 0.0
            skipped_rows.add(row.number)
        else:
            line.item.quantity = _read_quantity(bom, row)
            bom.questions.check_row(row, line, as_of_date)
        if columns.tree and line.is_in_tree:
            cell, parent = (
                row.cells[columns.tree[0]],
                "".join(_get_texts(row, columns.indices["parent"][:1])).casefold(),
            )
            cells[row.number], parents[row.number] = format_cell(cell) if type(cell) is str else cell, parent
            if columns.layout == "parents" and parent:
                _require_one_version(bom, row, parent, versions)
    link_tree(bill, cells, parents, locate_row, several_tops=several_tops)
    items = {row: line.item for row, line in bill.lines.items() if line.is_in_tree}
    tops = [item for item in items.values() if not item.parent_rows]
    is_total = columns.quantity is not None and columns.quantity.spec.path == "total_quantity"
    has_unread_tree = columns.layout == "flat" and bom.questions.check_unread_tree(bom.source, bom.table, bill)
    if columns.quantity and not is_total and len(tops) == 1 < len(items) and tops[0].row not in skipped_rows:
        tops[0].quantity = tops[0].quantity or 1.0  # exports leave the product's quantity blank, or at 0
    if not has_unread_tree:
        multiply_quantities(items, locate_row)
    if is_total:
        for item in items.values():
            item.total_quantity, item.quantity = item.quantity, None
    elif columns.quantity:
        bom.questions.check_totals(bill, columns.quantity)


def _get_texts(row: Row, indices: Sequence[int]) -> tuple[str, ...]:
    return tuple(text for index in indices if row.cells[index] != "" and (text := format_cell(row.cells[index])))


def _read_line(row: Row, columns: BomColumns) -> BomLine:
    indices = columns.indices
    codes, texts = _get_texts(row, columns.codes), _get_texts(row, indices["description"])
    number, locations = "".join(_get_texts(row, columns.number) or codes[:1]), _get_texts(row, indices["location"])
    item = BomItem(row=row.number, number=number, description="".join(texts[:1]))
    line = BomLine(item, codes, _get_texts(row, indices["order_code"]), texts)
    line.pair_label = "".join(_get_texts(row, indices["pair"][:1]))
    line.remarks = tuple(text for text in locations if "°" in text)
    if columns.layout == "flat":  # a path may end with the row's own number
        line.product = "".join(locations[:1]).casefold().removesuffix(number.casefold())
    elif columns.layout == "parents":
        line.is_in_tree = bool(number or _get_texts(row, indices["parent"][:1]))
    else:  # a footer can be in the column of the levels
        cell = row.cells[columns.tree[0]]
        has_part = codes or texts or parse_level(cell) is not None or parse_outlines(cell)
        line.is_in_tree = bool(has_part) and not is_not_stated(cell)
    if columns.layout == "levels" and columns.outline:
        item.position = "".join(map(format_outline, parse_outlines(row.cells[columns.outline[0]])[:1]))
    return line


def _read_quantity(bom: BomTable, row: Row) -> float | None:
    """Return None for a quantity such as `AR`, or for a base quantity other than 1."""
    numbers: list[float | None] = []
    for index in (bom.columns.quantity.index, *bom.columns.indices["base_quantity"]) if bom.columns.quantity else ():
        try:
            numbers.append(_parse_quantity(row.cells[index], bom.notation))
        except InputError as error:
            raise error.prefix_fields(str(bom.table.locate(row.number, index))) from None
    return numbers[0] if numbers and all(base in (None, 1) for base in numbers[1:]) else None


def _parse_quantity(cell: Any, notation: Notation) -> float | None:
    if type(cell) is str and cell.isdecimal() and len(cell) < 10:
        return float(cell)
    if isinstance(cell, InvalidCell):
        raise InputError("", cell.message)
    if not any(map(str.isdigit, text := format_cell(cell))):
        return None
    value, unit = (float(cell), "") if isinstance(cell, float | int) else split_number(text, notation)
    if value < 0 or not (unit == "" or unit[0].isalpha()):
        raise InputError("", Message("bom_quantity_invalid", t"{text:quoted} is not a quantity of 0 or more"))
    return value


def _require_one_version(bom: BomTable, row: Row, parent: str, versions: dict[tuple[int, str, str], str]) -> None:
    """The parts of two revisions would add up. A `variant` may be the child's own, unless the child is repeated."""
    for path, child in (("parent_revision", ""), ("variant", bom.bill.lines[row.number].item.number)):
        for index in bom.columns.indices[path]:
            if (version := format_cell(row.cells[index])) and versions.setdefault(
                (index, parent, child), version
            ) != version:
                text = t"gives {parent:quoted} a second version; export one, or give each a number of its own"
                raise InputError(str(bom.table.locate(row.number, index)), Message("bom_several_versions", text))
