"""The questions that only a bill raises. Each holds the pairs at or below its rows at confirm."""

import datetime
import functools
import itertools
import re
from collections.abc import Collection, Iterable
from typing import Any

from gearfit.catalog.messages import Message
from gearfit.catalog.order_codes import make_code_key
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import Location, Question, build_question
from gearfit.files.schemas.axes import get_axis_schema
from gearfit.files.schemas.boms import (
    BOM_SCHEMA,
    INSTALLED_STATUSES,
    LOAD_HEADINGS,
    PART_PROPERTIES,
    PER_ASSEMBLY_HEADINGS,
)
from gearfit.files.tables.binding import Binding, is_column_kept
from gearfit.files.tables.cells import is_not_stated
from gearfit.files.tables.dates import parse_dates
from gearfit.files.tables.grid import SAMPLE_ROW_COUNT, Row, Table, format_cell
from gearfit.files.tables.headings import list_quantities, list_units, normalize_key, split_bracketed_unit
from gearfit.files.tables.pipeline import OpenTable
from gearfit.files.tables.schema import Column
from gearfit.files.tables.source import Source
from gearfit.files.tables.units import find_conversion
from gearfit.solver.boms.bills import Bill, BomLine
from gearfit.solver.boms.classifier import ROLE_BY_KIND
from gearfit.solver.boms.code_finder import CodeFinder, normalize_cell
from gearfit.solver.spec.enums import BomKind
from gearfit.solver.spec.tables import MAX_MAPPING_ENTRIES, TableMapping

_LOAD_UNITS = ("N*m", "N", "rpm", "m/s", "kg*m**2", "degC")
_INDENT = re.compile(r'^"? {2,}\w|[,;\t|]"? {2,}[A-Za-z]|(?:^|[,;\t|])"?\.{2,}[0-9]')
_KEEP = Message("keep_column", t"list the column in {'mapping.keep':field} if it has no bearing")
_LOAD_COLUMN = Message("bom_load_column", t"may state a load, which is read only from {'loads':field}; {_KEEP}")
_CODE_COLUMN = Message("bom_code_column", t"names a catalog part, but is not read; map it to order_code, or {_KEEP}")
_SHEET_WITH_PARTS = Message("bom_sheet_with_parts", t"names drive parts; keep it, or choose {'mapping.sheet':field}")


class BomQuestions:
    """`asked` has the shared pipeline's questions, and then one for each code and column, at its first row."""

    def __init__(self, opened: OpenTable, binding: Binding, options: TableOptions, finder: CodeFinder) -> None:
        self._table, self._coverage, self._options, self._finder = opened.table, opened.coverage, options, finder
        self.asked: dict[object, Question] = dict(enumerate(opened.questions))
        unread_indices = [index for index in binding.unbound if not is_column_kept(opened.table, index, options)]
        self._is_load_column = {index: _is_load_heading(binding.headings[index]) for index in unread_indices}
        status_paths = ("status", "deleted", "valid_from", "valid_to")
        self._status_columns = [(path, index) for path in status_paths for index in binding.get_indices(path)]
        self._sheet_questions: list[Question] = []

    def _ask(self, row: Row | None, index: int | None, message: Message, *answers: TableMapping) -> Question:
        if (key := (message.code, index)) not in self.asked:
            sample = format_cell(row.cells[index]) if row and index is not None else ""
            location = self._table.locate(row.number if row else 0, index)
            self.asked[key] = build_question(location, message, *answers, sample=sample, blocking=False)
        return self.asked[key]

    def check_other_sheets(self, source: Source, known_sheets: Collection[str]) -> None:
        asked_sheets = (question.location.sheet for question in self.asked.values())
        handled = {name.casefold() for name in (self._table.sheet, *known_sheets, *asked_sheets)}
        for name in source.workbook.visible_names if source.workbook and not self._options.sheet else ():
            rows = () if name.casefold() in handled or self._options.is_kept(name) else source.read_sheet(name).rows
            cells = (cell for row in rows for cell in row.cells if isinstance(cell, str))
            if sample := next((cell for cell in cells if self._finder.find_codes(normalize_cell(cell))), ""):
                location, answer = Location(source.name, name), self._options.answer_keep(name)
                self.asked[name] = build_question(location, _SHEET_WITH_PARTS, answer, sample=sample, blocking=False)
                self._sheet_questions.append(self.asked[name])

    def check_row(self, row: Row, line: BomLine, as_of_date: datetime.date) -> None:
        """Ask about a status, and an unread cell that may state a load or has a code that the read cells lack."""
        questions = [*self._coverage.get_row_questions(row), *self._sheet_questions]
        for index, is_load_column in self._is_load_column.items():
            if not any(map(str.isdigit, text := format_cell(row.cells[index]))):
                continue
            line.remarks += (f"{self._table.headings[index]} {text}",)
            matches = self._finder.find_codes(normalize_cell(text))
            own_key = make_code_key(" ".join((*line.codes, *line.descriptions))) if matches else ""
            kinds = (each.kind for each in matches if make_code_key(each.code) not in own_key)
            if kind := next((kind for kind in kinds if kind in (BomKind.GEARBOX, BomKind.MOTOR)), None):
                line.role = ROLE_BY_KIND[kind]
                answer = self._options.answer_column("order_code", self._table.get_reference(index))
                self._ask(row, index, _CODE_COLUMN, answer, self._answer_keep(index))
            elif is_load_column or _contains_load(text):
                self._ask(row, index, _LOAD_COLUMN, self._answer_keep(index))
            else:
                continue
            line.unread_headings += (self._table.get_reference(index),)
        for path, index in self._status_columns:
            if not (is_not_stated(cell := row.cells[index]) or _is_installed(path, cell, as_of_date)):
                reason = t"does not mark the part as installed on {as_of_date}; use {'mapping.skip':field}, or {_KEEP}"
                questions.append(
                    question := self._ask(row, index, Message(f"bom_{path}", reason), self._answer_keep(index))
                )
                if path != "status":  # an unknown status is more likely harmless than not
                    skipped = (*question.answers[0].skip, row.reference)[:MAX_MAPPING_ENTRIES]
                    question.answers = [TableMapping(skip=skipped), question.answers[-1]]
        _hold_lines([line], *questions)

    def _answer_keep(self, index: int) -> TableMapping:
        return self._options.answer_keep(self._table.get_reference(index))

    def check_unread_tree(self, source: Source, table: Table, bill: Bill) -> bool:
        """Return whether a flat bill has a column for each level, grouped rows, section titles or indents."""
        names = (heading.rstrip("0123456789") for heading in table.headings if heading[-1:].isdigit())
        level_column_count = sum(BOM_SCHEMA.find_ignoring_unit(name) is BOM_SCHEMA.specs["level"] for name in names)
        counts = [sum(not is_not_stated(cell) for cell in row.cells) for row in table.sample_rows]
        title_count = sum(count == 1 and following > 2 for count, following in itertools.pairwise(counts))
        texts: Iterable[str] = (str(cell) for row in table.sample_rows for cell in row.cells)
        if table.delimiter.strip(" "):  # the cells of delimited text have lost their indents
            texts = itertools.islice(source.iter_lines(), SAMPLE_ROW_COUNT)
        has_tree = (
            max(level_column_count, title_count) > 1 or table.marks.has_row_groups or any(map(_INDENT.search, texts))
        )
        if has_tree:
            text = t"has indents, groups or section titles; map or add a column Level, with 1 throughout for no tree"
            _hold_lines(bill.lines.values(), self._ask(None, None, Message("bom_tree_unread", text)))
        return has_tree

    def check_totals(self, bill: Bill, column: Column) -> None:
        """If each quantity is a multiple of its parent's, the export may have multiplied them already."""
        lines = [line for line in bill.lines.values() if line.item.total_quantity not in (None, 0, line.item.quantity)]
        items = (line.item for line in bill.lines.values())
        pairs = ((item.quantity, bill.lines[row].item.quantity) for item in items for row in item.parent_rows)
        is_stated = column.is_mapped or normalize_key(column.heading) in map(
            normalize_key, PER_ASSEMBLY_HEADINGS.split("|")
        )
        # A fractional quantity, such as a length, can be a multiple of anything.
        if not lines or is_stated or any(own and factor and own.is_integer() and own % factor for own, factor in pairs):
            return
        item, reference = lines[-1].item, self._table.get_reference(column.index)
        message = Message(
            "bom_quantities_ambiguous",
            t"gives {item.total_quantity:g} of {item.label:quoted} if it is per assembly, or {item.quantity:g} if it "
            t"is already a total; map it to quantity or to total_quantity with {'mapping.columns':field}",
        )
        answers = (self._options.answer_column(path, reference) for path in ("quantity", "total_quantity"))
        _hold_lines(lines, self._ask(None, column.index, message, *answers))
        for line in lines:
            line.item.total_quantity = None


def _hold_lines(lines: Iterable[BomLine], *questions: Question) -> None:
    findings = tuple(_build_finding(question.location, question.message) for question in questions)
    for line in lines:
        line.questions += findings


@functools.lru_cache(maxsize=256)
def _build_finding(location: Location, message: Message) -> Message:
    subject = repr(location.heading[:60]) if location.heading else str(location)[-100:]
    return Message(message.code, t"{subject} {message}.")


def _is_load_heading(heading: str) -> bool:
    if (key := normalize_key(split_bracketed_unit(heading)[0])) in PART_PROPERTIES | LOAD_HEADINGS:
        return key in LOAD_HEADINGS
    spec = get_axis_schema().find_ignoring_unit(heading)
    return (spec is not None and spec.is_numeric) or _has_load_unit(list_units(heading))


def _has_load_unit(units: Iterable[str]) -> bool:
    return any(find_conversion(unit, target) for unit in units for target in _LOAD_UNITS)


@functools.lru_cache(maxsize=4096)
def _contains_load(text: str) -> bool:
    return _has_load_unit(list_quantities(text[:1000]))


def _is_installed(path: str, cell: Any, as_of_date: datetime.date) -> bool:
    """An ambiguous date must be valid in both readings. A cell of zeros is SAP's empty date."""
    if path == "status":
        return normalize_key(format_cell(cell)) in INSTALLED_STATUSES
    if path == "deleted" or not format_cell(cell).strip("0.-/"):
        return normalize_key(format_cell(cell)).strip("0") in ("", "n", "no", "nein", "false", "falsch")
    dates = parse_dates(cell)
    return bool(dates) and (max(dates) <= as_of_date if path == "valid_from" else min(dates) >= as_of_date)
