"""Read all files of an `AuditBomRequest`: the bills, their loads and the prices."""

import functools
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from datetime import date
from pathlib import PurePath
from typing import Any

from gearfit.catalog import Catalog
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import (
    HEADING_PLACEHOLDER,
    Question,
    QuestionCollector,
    QuestionsError,
    build_question,
    raise_blocking_questions,
)
from gearfit.files.readers.axes import AxisReader
from gearfit.files.readers.bom_outlines import format_outline, is_date_cell, parse_outlines
from gearfit.files.readers.bom_tables import BOM_SHEETS, BomTable, open_bill, read_lines
from gearfit.files.readers.price_cells import PRICE_SCHEMA
from gearfit.files.readers.prices import PRICE_FIELDS, PRICE_SHEETS, read_prices
from gearfit.files.schemas.axes import AXES_SHEETS, SEGMENTS_SHEETS
from gearfit.files.schemas.boms import LOAD_KEY_SPECS
from gearfit.files.tables.grid import format_cell
from gearfit.files.tables.source import Source
from gearfit.solver.boms.articles import ArticleIndex
from gearfit.solver.boms.bills import BomLine, BomLoad
from gearfit.solver.boms.code_finder import CodeFinder
from gearfit.solver.spec.boms import AuditBomRequest, NamedFile
from gearfit.solver.spec.requests import MAX_AXES, PriceList, SelectRequest
from gearfit.solver.stop import Stop

LOAD_SHEETS = ("Loads", "Lasten")
CHANGE_HEADINGS = ("item", "old_code", "new_code", "quantity", "reason", "verdict", "saving", "file", "row")


@dataclass
class BomInput(QuestionCollector):
    price_list: PriceList | None
    as_of_date: str = ""
    item_lines: list[BomLine] = field(default_factory=list)
    tables: list[BomTable] = field(default_factory=list)
    loads: list[BomLoad] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)

    def add_report(self, table_name: str, notes: list[Message], questions: list[Question]) -> None:
        self.notes += (Message(note.code, t"{table_name}: {note}") for note in notes)
        self.questions += questions


def read_boms(request: AuditBomRequest, catalog: Catalog, stop: Stop, default_date: str = "") -> BomInput:
    """Raises QuestionsError with all questions if one of them is blocking or a file is invalid.

    `default_date` is the as-of date of the price list that applies if the request has none.
    """
    options, result, finder = _merge_options(request), BomInput(request.price_list), CodeFinder(catalog)

    def open_file(file: NamedFile, default_name: str) -> Source:
        return Source(file.name or default_name, file.content, options.encoding or None)

    def read_bill(source: Source, own_options: TableOptions) -> Iterator[BomTable]:
        with result.collect_errors():
            table = open_bill(source, replace(own_options, values={}), _list_known_sheets(source, request), finder)
            as_of_date = date.fromisoformat(result.as_of_date)
            read_lines(table, own_options.skip, as_of_date, stop, several_tops=request.several_tops)
            result.add_report(table.bill.location, table.notes, [*table.questions.asked.values()])
            yield table

    sources = [open_file(file, f"files[{index}]") for index, file in enumerate(request.files)]
    for name in (name for name, count in Counter(source.name for source in sources).items() if count > 1):
        raise InputError("files", Message("bom_file_repeated", t"{name:quoted} is given twice"))
    with result.collect_errors():
        workbooks = [each for each in sources if each.find_sheet(PRICE_SHEETS, include_hidden=True)]
        if request.prices or (workbooks and not request.price_list):
            source = open_file(request.prices, "prices") if request.prices else workbooks[0]
            result.price_list, notes, questions = read_prices(source, options, catalog, is_sheet=not request.prices)
            result.notes += notes
            result.questions += questions
    list_date = result.price_list.as_of_date if result.price_list and result.price_list.items else default_date
    result.as_of_date = request.as_of_date or list_date or date.today().isoformat()
    bill_options = options.exclude_fields("loads", "prices", "items", *PRICE_FIELDS)
    tables = [table for source in sources for table in read_bill(source, bill_options)]
    item_tables = [table for table in tables if _is_item_list(table, tables)]
    result.tables = [table for table in tables if table not in item_tables]
    for table in (table for table in result.tables if not table.columns.quantity and table.bill.layout == "flat"):
        if PRICE_SCHEMA.specs["price"] in map(PRICE_SCHEMA.find_ignoring_unit, table.table.headings):
            text = t"has prices, but no quantities and no tree; give a price list as {'prices':field}"
            raise InputError(table.bill.location, Message("bom_is_price_list", text))
    item_tables += read_bill(open_file(request.items, "items"), options.select_table("items")) if request.items else ()
    result.item_lines = [line for table in item_tables for line in table.bill.lines.values()]
    names = {index: table.source.name for index, table in enumerate(result.tables)}
    load_sheets = [
        (t.source, {i: names[i]})
        for i, t in enumerate(result.tables)
        if t.source.find_sheet(LOAD_SHEETS, include_hidden=True)
    ]
    for source, bill_names in [(open_file(request.loads, "loads"), names)] if request.loads else load_sheets:
        with result.collect_errors():
            _read_loads(source, options, bill_names, result)
    raise_blocking_questions(result.questions, result.violations)
    return result


def _is_item_list(table: BomTable, tables: list[BomTable]) -> bool:
    """Return whether `table` has no tree and no quantities, and describes the numbers of a bill that has quantities."""
    bills = [each.bill for each in tables if each.columns.quantity]
    if table.columns.quantity or table.bill.layout != "flat" or not bills:
        return False
    articles = ArticleIndex(table.bill.lines.values())
    lines = (line for bill in bills for line in bill.lines.values() if not (line.descriptions or line.order_codes))
    return any(any(articles.iter_articles(line.item.number)) for line in lines)


def _merge_options(request: AuditBomRequest) -> TableOptions:
    """Combine `request.mapping` with the request's own fields for the same settings."""
    options = TableOptions.from_mapping(request.mapping)
    return replace(
        options,
        columns={**{choice.field: choice.heading for choice in request.columns}, **options.columns},
        keep=(*request.own_headings, *options.keep),
        sheet=options.sheet or request.sheet or None,
        decimal_mark=options.decimal_mark or request.decimal_mark or None,
        encoding=options.encoding or request.encoding or None,
    )


def _list_known_sheets(source: Source, request: AuditBomRequest) -> list[str]:
    """Return the sheets that are read beside the bill or replaced by another file, and an earlier result's changes."""
    names = [*PRICE_SHEETS, *LOAD_SHEETS]
    names += SEGMENTS_SHEETS if request.loads or source.find_sheet(LOAD_SHEETS, include_hidden=True) else ()
    names += AXES_SHEETS if request.loads and request.loads.content == source.content else ()
    for name in (name for name in source.sheet_names if name.startswith("Changes")):
        names += [name for row in source.read_sheet(name).rows[:1] if tuple(row.cells) == CHANGE_HEADINGS]
    return names


def _read_loads(source: Source, options: TableOptions, bill_names: dict[int, str], result: BomInput) -> None:
    """Add the loads in `source` to `result`. `bill_names` has the bills that they may belong to, by index."""
    sheet = source.find_sheet(LOAD_SHEETS, include_hidden=True)
    own_options = replace(options.select_table("loads"), sheet=sheet)
    own_options = replace(
        own_options, values={**options.exclude_fields("loads", "prices", "items").values, **own_options.values}
    )
    other_sheets = source.sheet_names if source.name in bill_names.values() else (*BOM_SHEETS, *PRICE_SHEETS)
    axes = AxisReader(source, own_options, extra_specs=LOAD_KEY_SPECS, known_sheets=other_sheets)
    result.add_report(axes.table.name, axes.notes, axes.questions)
    columns = dict(axes.records.columns)
    if columns.keys().isdisjoint(("item", "assembly")):
        if not (column := columns.get("id") or columns.get("name")):
            message = Message("bom_load_key_missing", t"has no column `item` or `assembly` to name each load's drive")
            answer = own_options.answer_column("item", HEADING_PLACEHOLDER)
            raise QuestionsError.from_questions([build_question(axes.table.locate(), message, answer)])
        columns["item"] = column
    if axes.records.row_count > MAX_AXES:
        raise InputError(axes.table.name, Message("bom_too_many_loads", t"has over {MAX_AXES:,} loads"))
    for row in axes.table.iter_rows():
        location, locate_error = axes.records.locate(row.number), functools.partial(axes.locate_error, row.number)
        data, extras = axes.read_request(row)
        try:
            axis = SelectRequest.parse(data).axis
        except InputError as error:
            raise locate_error(error) from None
        item, assembly, file = (
            row.cells[columns[spec.path].index] if spec.path in columns else None for spec in LOAD_KEY_SPECS
        )
        file_name, keys = format_cell(file), (_list_spellings(item), _list_spellings(assembly))
        indices = tuple(index for index, name in bill_names.items() if _is_file_named(name, file_name))
        if axis.chooses_motor:
            raise InputError(
                location, Message("bom_load_chooses_motor", t"chooses a motor, but the bill's motor stays")
            )
        if not any(keys):
            raise InputError(location, Message("bom_load_key_empty", t"names no item and no assembly; give one"))
        if bill_names and not indices:
            raise InputError(location, Message("bom_load_file_unknown", t"no bill is named {file_name:quoted}"))
        result.loads.append(BomLoad(axis, *keys, indices, location, locate_error, extras.get("order_code", "")))


def _list_spellings(cell: Any) -> tuple[str, ...]:
    """Return what `cell` may have said before a spreadsheet made a number or a date of it."""
    outlines = parse_outlines(cell)[: 1 if isinstance(cell, str) and not is_date_cell(cell) else None]
    return tuple(filter(None, dict.fromkeys([format_cell(cell), *map(format_outline, outlines)])))


def _is_file_named(path: str, name: str) -> bool:
    return name.casefold() in ("", *(each.casefold() for each in (path, PurePath(path).name, PurePath(path).stem)))
