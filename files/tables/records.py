"""From the rows of a table to typed values, with errors and questions that name the cell."""

import itertools
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from gearfit.catalog.errors import InputError, Violation
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record
from gearfit.files.mapping import SavedText, TableOptions, matches_line
from gearfit.files.questions import HEADING_PLACEHOLDER, Question, build_question
from gearfit.files.tables.binding import Binding, build_unit_question
from gearfit.files.tables.cells import PLAIN_NUMBER, check_unit, get_plain_range, is_bare, is_not_stated, read_cell
from gearfit.files.tables.grid import MergedBlank, Row, SheetMarks, Table, format_cell, is_number_like
from gearfit.files.tables.headings import is_label, list_units
from gearfit.files.tables.numbers import (
    AMBIGUOUS_NUMBER,
    MIXED_MARKS,
    Notation,
    build_ambiguity_message,
    detect_decimal_mark,
    parse_number,
)
from gearfit.files.tables.schema import Column
from gearfit.files.tables.unit_rows import is_unit_or_scale
from gearfit.files.tables.units import format_unit
from gearfit.solver.spec.tables import TableMapping

_MAX_SAMPLE_COUNT, _MAX_TEXT_ROW_COUNT, _CHUNK_ROW_COUNT = 200, 10_000, 1_000
# Headings of a table that is likely to use a decimal comma.
_GERMAN_WORDS = ("drehmoment", "drehzahl", "übersetzung", "durchmesser")


@dataclass
class UnreadColumn:
    """A column that is not bound. `samples` holds its first distinct texts."""

    index: int
    heading: str
    samples: list[str] = field(default_factory=list)
    has_numbers: bool = False

    @property
    def units(self) -> list[str]:
        return list_units(self.heading)

    def add_cells(self, cells: list[Any]) -> None:
        self.has_numbers = self.has_numbers or any(map(is_number_like, filter(None, cells)))
        if len(self.samples) < _MAX_SAMPLE_COUNT:
            texts = (format_cell(cell) for cell in cells if not is_not_stated(cell))
            self.samples = [*filter(None, dict.fromkeys((*self.samples, *texts)))][:_MAX_SAMPLE_COUNT]


class RecordReader:
    """Surveys a table in one pass, and then reads its rows. It is picklable, so that worker processes can use it.

    Attributes:
        header: The table without its rows.
        columns: The bound columns by path.
        assumed_columns: Those with numbers that have no stated unit.
        defaults: The values that the caller states for the whole table, by path.
        row_count: The number of entries.
        text_rows: The rows that are not entries: footers and section titles.
        questions: About the columns and their notation. Those that are not blocking concern the column's rows.
    """

    def __init__(
        self,
        table: Table,
        binding: Binding,
        options: TableOptions,
        is_entry: Callable[[Row], bool] | None = None,
        entry_names: Collection[str] = (),
    ) -> None:
        """`is_entry` replaces the rule that tells entries from text. A row with one of `entry_names` is an entry."""
        self.schema, self.columns, self._entry_names = binding.schema, binding.columns, entry_names
        self.header = replace(table, iter_rows=().__iter__, marks=SheetMarks())
        self.unread_columns = [UnreadColumn(index, table.headings[index]) for index in binding.unbound]
        self._numeric_indices = [column.index for column in self.columns.values() if column.spec.is_numeric]
        self._skipped_rows = (
            [row for row in table.iter_rows() if is_row_named(row, options.skip)] if options.skip else []
        )
        self.row_count, self.text_rows, self.questions = 0, list[Row](), list(binding.questions)
        self._survey_rows(table.exclude_rows(self._skipped_rows), options, is_entry or self._is_entry)
        self.defaults = dict(self._parse_default(name, text) for name, text in options.values.items())
        self._plan = [(path, column.index, *get_plain_range(column)) for path, column in self.columns.items()]
        for path, spec in self.schema.specs.items():
            if spec.required and path not in {*self.columns, *self.defaults, *binding.questioned_paths}:
                self.questions.append(self.build_missing_column_question(table, path, options))
        entries = self.select_entries(replace(table, iter_rows=table.sample_rows.__iter__)).sample_rows
        measured = [column for column in self.columns.values() if column.spec.unit]
        self.questions += (question for column in measured for question in self._ask_for_unit(column, entries, options))
        self.assumed_columns = [
            column
            for column in measured
            if not column.unit
            and (self.row_count > len(entries) or any(is_bare(row.cells[column.index]) for row in entries))
        ]
        units = [f"{column.heading[:60]!r} in {format_unit(column.spec.path)}" for column in self.assumed_columns]
        note = Message("assumed_units", t"Where neither heading nor cell states a unit, read as: {units:list}.")
        self.notes = [note] if units else []

    def _survey_rows(self, table: Table, options: TableOptions, is_entry: Callable[[Row], bool]) -> None:
        """Tell the entries from text, sample the unread columns, and set `notation`."""
        proven_mark, numberless_rows = None, list(table.title_rows)
        ambiguous_cells: dict[tuple[int, str], tuple[int, str]] = {}
        for chunk in itertools.batched(table.iter_rows(), _CHUNK_ROW_COUNT, strict=False):
            entries: list[Row] = []
            for row in chunk:
                is_text = table.is_grid and len(self.text_rows) < _MAX_TEXT_ROW_COUNT and not is_entry(row)
                (self.text_rows if is_text else entries).append(row)
                if table.is_grid and len(numberless_rows) < _MAX_TEXT_ROW_COUNT and not self._has_number(row):
                    numberless_rows.append(row)
            self.row_count += len(entries)
            for column in self.unread_columns:
                column.add_cells([row.cells[column.index] for row in entries])
            for index in self._numeric_indices:
                texts = {cell: row.number for row in entries if type(cell := row.cells[index]) is str}
                proven_mark = detect_decimal_mark(texts, proven_mark)
                for match in filter(None, map(AMBIGUOUS_NUMBER.search, texts)):
                    ambiguous_cells.setdefault((index, match[1]), (texts[match.string], match[0]))
        marks = {str(mark) for mark in (options.decimal_mark, proven_mark) if mark in (".", ",")}
        mark = MIXED_MARKS if len(marks) > 1 else next(iter(marks), proven_mark)
        # Those who write decimal commas do not separate their cells with commas.
        self.notation = Notation(mark, prefers_point=table.delimiter == "," or not table.is_grid)
        self.questions += self._ask_about_marks(table, options, ambiguous_cells, proven_mark)
        header_rows = (
            row for row in numberless_rows if self._is_header(row, table) and not is_row_named(row, options.keep)
        )
        for row in itertools.islice(header_rows, 1):  # It would change the meaning of the rows below it.
            message = t"is a second header or row of units; give all blocks the same header, or split the file"
            self.questions.append(
                build_question(table.locate(row.number), Message("second_header", message), sample=row.text)
            )

    def _has_number(self, row: Row) -> bool:
        return any(map(is_number_like, map(row.cells.__getitem__, self._numeric_indices)))

    def _is_entry(self, row: Row) -> bool:
        """An entry has a number in a numeric column and one more cell, or two bound cells. Labels do not count."""
        cells, has_number = row.cells, self._has_number(row)
        filled_count = len(cells) - cells.count("")
        if has_number and filled_count == len(cells):
            return True
        if self._entry_names and any(format_cell(cell) in self._entry_names for cell in cells):
            return True
        is_labelled = filled_count == 2 <= len(cells) - 2 and (is_label(row.label) or self.schema.is_heading(row.label))
        is_form = sum(isinstance(cell, str) and cell.endswith(":") for cell in cells) > 1  # `Checked by:, NN, Date:`
        if filled_count == 1 < len(self.columns) or is_labelled or is_form:
            return False
        if has_number or row.label.startswith("# "):
            return has_number
        return sum(not is_not_stated(cells[each.index]) for each in self.columns.values()) >= min(2, len(self.columns))

    def _is_header(self, row: Row, table: Table) -> bool:
        """Return whether `row` has several headings or, below the header, a unit in a numeric column."""
        texts = [*map(format_cell, row.cells)]
        if row.number < table.header_row:  # With a number, it is a line of labels and their values.
            specs = () if any(map(is_number_like, texts)) else set(map(self.schema.find_ignoring_unit, texts))
            return sum(spec.is_numeric for spec in specs if spec) > 1
        numeric_texts = [texts[index] for index in self._numeric_indices]
        has_unit = any(
            index and len(texts[index]) > 1 and is_unit_or_scale(texts[index]) for index in self._numeric_indices
        )
        has_heading = any(map(self.schema.is_heading, filter(None, numeric_texts)))
        return has_unit or (has_heading and sum(map(self.schema.is_heading, set(texts))) > 1)

    def _ask_about_marks(
        self,
        table: Table,
        options: TableOptions,
        cells: dict[tuple[int, str], tuple[int, str]],
        proven_mark: str | None,
    ) -> Iterator[Question]:
        """Ask about `1,200` if the decimal mark is unknown, or is inferred against the table's convention.

        `cells` has the row number and the digits of such a number, by its column index and mark.
        """
        is_german = any(word in heading.casefold() for heading in table.headings for word in _GERMAN_WORDS)
        usual_mark = "," if is_german or table.delimiter == ";" else "." if self.notation.prefers_point else None
        is_stated = options.decimal_mark and not isinstance(options.decimal_mark, SavedText)
        for (index, mark), (row_number, digits) in cells.items():
            resolved = self.notation.resolve_mark(mark)
            if resolved is None or (usual_mark not in (None, resolved) and not is_stated):
                marks = ",." if (resolved or proven_mark or usual_mark) == "," else ".,"
                answers = (TableMapping(decimal_mark=each) for each in marks)
                location, message = table.locate(row_number, index), build_ambiguity_message(digits)
                yield build_question(location, message, *answers, sample=digits, blocking=resolved is None)
                if resolved is None:
                    return

    def _ask_for_unit(self, column: Column, rows: Sequence[Row], options: TableOptions) -> Iterator[Question]:
        for row in rows:
            with suppress(InputError):  # Reported when the row is read.
                cell = row.cells[column.index]
                if reason := check_unit(cell, self.read_cell(row, column.spec.path), column):
                    question = build_unit_question(
                        self.header, column.index, column.spec, reason, options, blocking=False
                    )
                    yield replace(question, sample=format_cell(cell))
                    return

    def build_missing_column_question(self, table: Table, path: str, options: TableOptions) -> Question:
        likely = (column for column in self.unread_columns if self.schema.suggest(column.heading) == path)
        reference = next((table.get_reference(column.index) for column in likely), HEADING_PLACEHOLDER)
        headings = [repr(heading) for heading in table.headings if heading]
        message = t"has no column for {path}; name one with {'mapping.columns':field}. Its headings are {headings:list}"
        answer = options.answer_column(self.schema.specs[path].short_name, reference)
        return build_question(table.locate(), Message("missing_column", message), answer)

    def _parse_default(self, name: str, text: str) -> tuple[str, Any]:
        try:
            spec, unit, *_ = self.schema.resolve_name(name)[0]
            return spec.path, read_cell(text, Column(-1, spec, unit), self.notation._replace(prefers_point=True))
        except InputError as error:
            reason = error.violations[0].message
            raise InputError("mapping.values", Message("invalid_setting", t"{name}: {reason}")) from None

    def select_entries(self, table: Table) -> Table:
        """Return `table` with the rows that are not entries moved to its `skipped_rows`."""
        parsers = dict.fromkeys(self._numeric_indices, self._parse_bare_number)
        return replace(table, number_parsers=parsers).exclude_rows(self.text_rows + self._skipped_rows)

    def _parse_bare_number(self, cell: Any) -> Any:
        with suppress(InputError):
            return parse_number(cell, None, notation=self.notation) if type(cell) is str and is_bare(cell) else cell
        return cell

    def locate(self, row_number: int, path: str = "") -> str:
        """Name the cell of the field at `path`, else the row and `path`."""
        if column := self.columns.get(path):
            return str(self.header.locate(row_number, column.index))
        return ", ".join(filter(None, (str(self.header.locate(row_number)), path)))

    def read_cell(self, row: Row, path: str) -> Any:
        """Return the value of a bound field, or None. Raises InputError without a location."""
        column = self.columns[path]
        return read_cell(row.cells[column.index], column, self.notation, self.schema.placeholders)

    def read_numbers(self, row: Row) -> dict[str, float]:
        """Return the numbers in those cells of `row` that parse, by path."""
        values = {}
        for path in self.columns:
            with suppress(InputError):
                values[path] = self.read_cell(row, path)
        return {path: value for path, value in values.items() if type(value) is float}

    def read_values(self, row: Row, *, use_defaults: bool = True) -> dict[str, Any]:
        """Return the values that `row` states, by path. Raises InputError with each invalid cell."""
        if row.error:
            raise InputError(self.locate(row.number), row.error)
        cells, values, violations = row.cells, dict(self.defaults) if use_defaults else {}, list[Violation]()
        for path, index, low, high in self._plan:
            cell = cells[index]
            is_plain = type(cell) is float or (type(cell) is str and PLAIN_NUMBER.fullmatch(cell))
            if is_plain and low <= (value := float(cell)) <= high:  # Most cells of a long table.
                values[path] = value
            elif cell != "" or type(cell) is MergedBlank:
                try:
                    if (value := self.read_cell(row, path)) is not None:
                        values[path] = value
                    reason: str | None = check_unit(cell, value, self.columns[path])
                except InputError as error:
                    reason = error.violations[0].message
                violations += [Violation(self.locate(row.number, path), reason)] if reason else ()
        if violations:
            raise InputError.from_violations(violations)
        return values

    def parse_record[R: Record](self, model: type[R], row: Row, values: Mapping[str, Any]) -> R:
        try:
            return model.parse(values)
        except InputError as error:
            located = (Violation(self.locate(row.number, path), message) for path, message in error.violations)
            raise InputError.from_violations(located) from None


def is_row_named(row: Row, references: Collection[str]) -> bool:
    """Return whether one of the caller's `references` names `row`."""
    names = (f"row {row.number}", row.reference, f"row {row.number}: {row.text[:60]}") if references else ()
    return any(matches_line(reference, name) for reference in references for name in names)
