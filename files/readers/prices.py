"""Read a price list, as an ERP system exports it."""

import functools
import logging
from collections import deque
from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from gearfit.catalog import Catalog, load_catalog
from gearfit.catalog.errors import InputError, Violation, truncate_violations
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import Question, QuestionsError
from gearfit.files.readers.price_cells import PRICE_SCHEMA
from gearfit.files.readers.price_items import PriceListBuilder
from gearfit.files.readers.price_tables import MONEY_WORD, PriceTable
from gearfit.files.tables.coverage import Coverage
from gearfit.files.tables.grid import SAMPLE_ROW_COUNT, format_cell
from gearfit.files.tables.header import read_table
from gearfit.files.tables.headings import normalize_key
from gearfit.files.tables.source import Source
from gearfit.solver.choices.prices import identify_code
from gearfit.solver.spec.requests import MAX_PRICE_ITEMS, PriceList

PRICE_SHEETS = ("Prices", "Preise")
# A mapping needs no prefix `prices.` for these fields, since no other table has them.
PRICE_FIELDS = ("code", "price", "price_unit", "currency", "stock", "lead_time", "lead_time_days")
_SETTING_PREFIXES = ("as_of_date", "date_order", "rate.", "status.")
_VALUE_PATHS = ("price", "stock", "available_stock", "lead_time_days", "article_number")
_MAX_ERROR_COUNT = 20
_MAX_CODE_LENGTH = 300


class PriceInput(NamedTuple):
    price_list: PriceList
    notes: list[Message]
    questions: list[Question]


def read_prices(
    source: Source,
    options: TableOptions,
    catalog: Catalog | None = None,
    *,
    is_sheet: bool = False,
    is_only_table: bool = False,
) -> PriceInput:
    """Read the price list in `source`. Raises QuestionsError with all questions and invalid cells.

    Args:
        options: The caller's whole mapping, of which the fields `prices.*` and `PRICE_FIELDS` apply.
        catalog: Tells which column has the codes. Default: the built-in one.
        is_sheet: The list is the sheet Prices of a workbook with other tables, and may be empty.
        is_only_table: The call reads no other table, so the mapping's sheet and all its fields apply.
    """
    own = options.select_table("prices", [*PRICE_SCHEMA.specs, *PRICE_FIELDS] if is_only_table else PRICE_FIELDS)
    settings = {normalize_key(name): text for name, text in own.values.items() if name.startswith(_SETTING_PREFIXES)}
    sheet = own.sheet or (options.sheet if is_only_table else None)
    if is_sheet and sheet and not source.find_sheet([sheet], include_hidden=True):
        sheet = None  # it is meant for a separate file of prices
    own = replace(own, sheet=sheet, values={k: v for k, v in own.values.items() if normalize_key(k) not in settings})
    table = read_table(source, PRICE_SCHEMA, own, PRICE_SHEETS, require_sheet=is_sheet)
    if next(table.iter_rows(), None) is None:
        if is_sheet:
            return PriceInput(PriceList(), [], [])
        raise InputError(table.name, Message("price_list_empty", t"has no rows below its headings"))
    identify_part = functools.lru_cache(4096)(functools.partial(_identify_known_code, catalog or load_catalog()))
    prices = PriceTable(table, own, identify_part)
    if prices.records.row_count > MAX_PRICE_ITEMS:
        text = t"has over {MAX_PRICE_ITEMS:,} rows; keep only gearboxes, kits and motors"
        raise InputError(table.name, Message("too_many_prices", text))
    _check_other_sheets(source, prices)
    return _read_rows(source, prices, PriceListBuilder(prices, settings))


def read_price_list(
    source: Source, options: TableOptions, catalog: Catalog | None = None, *, is_only_table: bool = False
) -> PriceList:
    """Like `read_prices`, for a caller that has no response to put the notes in: they are logged."""
    prices = read_prices(source, options, catalog, is_only_table=is_only_table)
    for note in prices.notes:
        logging.getLogger("gearfit").warning("gearfit: %s", note)
    return prices.price_list


def _identify_known_code(catalog: Catalog, code: str) -> Hashable | None:
    """Return a key that all spellings of `code` share, or None if `catalog` lacks it."""
    if len(code) > _MAX_CODE_LENGTH or not any(map(str.isalpha, code)):
        return None
    identity, part = identify_code(catalog, code)
    return identity if part is not None or catalog.motors.has_name(code) else None


def _check_other_sheets(source: Source, prices: PriceTable) -> None:
    """Beside a sheet named Prices, other tables may have costs, so only a sheet named for prices competes."""
    is_named, sheets = source.find_sheet(PRICE_SHEETS, include_hidden=True), [prices.table.sheet]
    for name in source.sheet_names if not prices.options.sheet else ():
        if name not in sheets and not prices.options.is_kept(name) and (not is_named or MONEY_WORD.search(name)):
            texts = {format_cell(cell) for row in source.read_sheet(name).rows[:SAMPLE_ROW_COUNT] for cell in row.cells}
            sheets += [name] if any(map(MONEY_WORD.search, texts)) and any(map(prices.identify_code, texts)) else []
    if len(sheets) > 1:
        message = Message("several_price_sheets", t"has prices on the sheets {sheets:list}; choose one")
        prices.ask(message, 0, None, *map(prices.options.answer_sheet, sheets))


def _read_rows(source: Source, prices: PriceTable, builder: PriceListBuilder) -> PriceInput:
    table, records, options, violations = prices.table, prices.records, prices.options, list[Violation]()
    coverage = Coverage(
        source, table, records, options, is_question=lambda _: False, blocking=True, known_sheets=source.sheet_names
    )
    questions = [*records.questions, *(question for question in coverage.questions if question.code == "struck_row")]
    if prices.columns.keys().isdisjoint(_VALUE_PATHS) and not prices.questions:
        questions.append(records.build_missing_column_question(table, "price", options))
    for row in () if any(each.blocking for each in records.questions) else records.select_entries(table).iter_rows():
        try:
            builder.add_row(row)
        except InputError as error:
            violations += error.violations
    if _is_truncated(source, table.delimiter):
        violations.append(Violation(table.name, Message("price_list_truncated", t"ends within a row; export it again")))
    price_list, questions = builder.build_list(), [*questions, *prices.questions.values()]
    if price_list is None or violations or any(question.blocking for question in questions):
        raise QuestionsError.from_questions(questions, truncate_violations(violations, _MAX_ERROR_COUNT))
    notes = [note for note in coverage.notes if note.code != "text_rows"]
    for note, repeated_codes in builder.codes_by_note.items():
        if codes := list(dict.fromkeys(repeated_codes)):
            notes.append(Message(note.code, t"{note}: {codes:list}."))
    if headings := [table.get_reference(column.index) for column in prices.unread_columns]:
        notes.append(Message("unread_columns", t"Not read, and not applied to the prices: {headings:list}."))
    if "price" not in prices.columns:
        notes.append(Message("price_column_missing", t"No column is read as the price."))
    return PriceInput(price_list, [Message(note.code, t"{table.name}: {note}") for note in notes], questions)


def _is_truncated(source: Source, delimiter: str) -> bool:
    """Return whether the text ends in a digit, without a line end and with fewer cells than the lines before."""
    *before, last = deque(source.iter_lines(), maxlen=4) if delimiter else [""]
    is_short = len(before) == 3 and 0 < last.count(delimiter) < min(line.count(delimiter) for line in before)
    return last.endswith("\0\0") or (is_short and last[-1].isdigit())
