"""What a table holds beyond its bound columns. All of it is reported; what may bear on the result is a question.

The tests are structural: a unit, or a value beside a heading of the schema. No prose is read.
"""

import re
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import replace

from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions, matches_heading
from gearfit.files.questions import FIELD_PLACEHOLDER, Location, Question, build_question
from gearfit.files.tables.assumed_units import Remark, iter_unit_questions
from gearfit.files.tables.binding import is_column_kept
from gearfit.files.tables.cells import is_not_stated
from gearfit.files.tables.grid import MAX_REFERENCE_LENGTH, Row, Table, format_cell, format_column, is_number_like
from gearfit.files.tables.headings import (
    UNIT_LABELS,
    is_identifier,
    is_label,
    list_quantities,
    list_units,
    normalize_key,
    split_bracketed_unit,
)
from gearfit.files.tables.records import RecordReader, UnreadColumn, is_row_named
from gearfit.files.tables.schema import Schema
from gearfit.files.tables.source import Source
from gearfit.files.tables.units import is_physical_unit, is_unit_cell, is_us_unit
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.tables import TableMapping

_MAX_SEARCHED_CHARACTER_COUNT, _MAX_QUOTE_LENGTH = 200_000, 1_000
_MAX_SUGGESTION_COUNT, _MAX_TABLE_QUESTION_COUNT, _MAX_LABEL_WORD_COUNT = 100, 20, 4
# Beside a heading of one of these kinds, a word is not taken for its value: `Name: Miller`, `Time: morning`.
_UNCHECKED_KINDS = (str, float, int, Axis)
# The start of a value in a line of text: a number, or whatever follows a colon or an equals sign.
_VALUE_START = re.compile(r"(?<![\w.,-])(?P<number>[-+]?[0-9])|[:=]\s?(?=\S)")
MAP_OR_KEEP = Message(
    "map_or_keep",
    t"name its field with {'mapping.columns':field}, or list it in {'mapping.keep':field} if it has no bearing",
)
_LINE_REMEDY = Message("state_or_keep", t"state that in a column, or list the line in {'mapping.keep':field}")


class Coverage:
    """The questions about unread columns, lines, comments, sheets and struck-through rows, and the rows each holds.

    Args:
        is_question: Selects among the unread columns that have values and are neither kept nor identifiers.
        needs_field: Selects the unread columns whose first answer is never to keep them.
        excluded_paths: Fields that no row can have, so they are not suggested for an unread column.
        is_line_question: Selects titles, footers and comments, in addition to those that state a value.
        blocking: The questions stop the call; otherwise they hold rows at confirm.
        known_sheets: Sheets that the caller reads or ignores itself.
    """

    def __init__(
        self,
        source: Source,
        table: Table,
        reader: RecordReader,
        options: TableOptions,
        *,
        is_question: Callable[[UnreadColumn], bool] = lambda column: True,
        needs_field: Callable[[UnreadColumn], bool] = lambda column: False,
        excluded_paths: Collection[str] = (),
        is_line_question: Callable[[str], bool] = lambda text: False,
        blocking: bool = False,
        known_sheets: Collection[str] = (),
    ) -> None:
        self.questions, self.notes, self._table_questions = list[Question](), list[Message](), list[Question]()
        self._row_questions: dict[int, list[Question]] = {}
        self._column_questions: list[tuple[int, Question]] = [
            (column.index, question)
            for question in reader.questions  # The caller reports these, but they hold rows too.
            for column in reader.columns.values()
            if question.location.column == format_column(column.index)
        ]
        self._table, self._reader, self._options, self._blocking = reader.header, reader, options, blocking
        self._remarks = [] if options.is_kept(table.sheet) else [Remark(table.sheet, table.sheet)]
        unread = [column for column in reader.unread_columns if column.heading or column.samples]
        self.unread_headings = [column.heading or table.get_reference(column.index) for column in unread]
        self._needs_field, self._excluded_paths = needs_field, excluded_paths
        self._check_columns(unread, is_question)
        self._check_group_headings()
        self._check_lines(table, is_line_question)
        self._check_rows(table)
        known_keys = {name.strip().casefold() for name in (*known_sheets, table.sheet)}
        other_sheets = [name for name in source.sheet_names if name.strip().casefold() not in known_keys]
        self._check_sheets(source, other_sheets)
        for index, question in iter_unit_questions(table, reader, options, self._remarks):
            self.add(replace(question, blocking=blocking or question.blocking), index=index)

    def add(self, question: Question, *, index: int | None = None, row_number: int | None = None) -> None:
        """Add a `question` that holds one row, the rows with a value in the column at `index`, or else all rows."""
        self.questions.append(question)
        if row_number is not None:
            self._row_questions.setdefault(row_number, []).append(question)
        elif index is not None:
            self._column_questions.append((index, question))
        elif len(self._table_questions) < _MAX_TABLE_QUESTION_COUNT:  # Each row lists them, and one holds it.
            self._table_questions.append(question)

    def get_row_questions(self, row: Row) -> list[Question]:
        by_column = [question for index, question in self._column_questions if not is_not_stated(row.cells[index])]
        return [*by_column, *self._row_questions.get(row.number, ()), *self._table_questions]

    def ask_about_row(self, row: Row, reason: Message) -> None:
        """Ask whether `row` is an entry, unless the caller keeps it."""
        if not is_row_named(row, self._options.keep):
            message = Message(reason.code, t"{reason}; choose {'mapping.skip':field} or {'mapping.keep':field}")
            answers = TableMapping(skip=(row.reference,)), TableMapping(keep=(row.reference,))
            self.add(self._ask(self._table.locate(row.number), message, row.text, *answers), row_number=row.number)

    def _ask(self, location: Location, message: Message, sample: str, *answers: TableMapping) -> Question:
        return build_question(location, message, *answers, sample=sample, blocking=self._blocking)

    def _find_open_reference(self, line: Row) -> str | None:
        """Return the text that keeps `line` but no column of the same name, or None if the caller keeps it already."""
        text = line.text
        is_short = not any(map(str.isdigit, text[MAX_REFERENCE_LENGTH:]))  # A reference includes every digit.
        quote = text[: MAX_REFERENCE_LENGTH if is_short else _MAX_QUOTE_LENGTH].strip()
        if any(matches_heading(quote, heading) for heading in self._table.headings):
            quote = f"row {line.number}: {quote}"
        return None if self._options.is_line_kept(text) or self._options.is_line_kept(quote) else quote

    def _check_columns(self, columns: list[UnreadColumn], is_question: Callable[[UnreadColumn], bool]) -> None:
        table, options, schema, taken_paths = self._table, self._options, self._reader.schema, {*self._reader.columns}
        for position, column in enumerate(columns):
            if not column.samples or is_identifier(column.heading) or is_column_kept(table, column.index, options):
                continue
            reference = table.get_reference(column.index)
            if normalize_key(column.heading) in UNIT_LABELS or all(map(is_unit_cell, column.samples)):
                units = " ".join(f"({text})" for text in column.samples[:10])
                self._remarks.append(Remark(f"units {units}", reference, is_in_table=True))
            self._remarks += [Remark(f"({unit})", reference) for unit in column.units if is_us_unit(unit)]
            if not is_question(column):
                continue
            may_suggest = position < _MAX_SUGGESTION_COUNT and not schema.is_heading(column.heading)
            path = schema.suggest(column.heading, column.samples, self._excluded_paths) if may_suggest else None
            if path and path not in taken_paths:
                taken_paths.add(path)
                likely_field = schema.specs[path].short_name
                message = Message("unknown_column", t"is not read, and may be {likely_field}; {MAP_OR_KEEP}")
                answers = [options.answer_column(likely_field, reference), options.answer_keep(reference)]
            else:
                message = Message("unknown_column", t"is not read; {MAP_OR_KEEP}")
                answers = [options.answer_keep(reference), options.answer_column(FIELD_PLACEHOLDER, reference)]
                answers = answers[::-1] if self._needs_field(column) else answers
            question = self._ask(table.locate_heading(column.index), message, column.samples[0], *answers)
            self.add(question, index=column.index if column.heading else None)  # Or it is text beside the table.

    def _check_group_headings(self) -> None:
        """A group heading or a symbol, such as Motor or n1, may change the meaning of the numbers under it."""
        table, schema = self._table, self._reader.schema
        start = next((index + 1 for index, heading in enumerate(table.headings) if heading), 0)
        columns = [each for each in self._reader.columns.values() if each.spec.is_numeric and not each.is_mapped]
        for row in (*(row for row in table.title_rows[-1:] if not _is_title(row, start)), *table.symbol_rows):
            labels, reference = [*map(format_cell, row.cells)], self._find_open_reference(row)
            for column in columns:
                first_index = start if row.number < table.header_row else column.index  # A group reaches to the next.
                label = next(filter(None, reversed(labels[first_index : column.index + 1])), "")
                specs = map(schema.find_ignoring_unit, (label, f"{label} {column.heading}"))
                if reference and label and column.spec not in specs:
                    message = t"{label:quoted} may change the meaning of {column.heading:quoted}; {_LINE_REMEDY}"
                    location, answer = table.locate(row.number), self._options.answer_keep(reference)
                    self.add(self._ask(location, Message("group_heading", message), row.text, answer))
                    break

    def _iter_lines(self, table: Table) -> Iterator[tuple[Row, int | None, bool]]:
        """Yield each line, a comment's column index, and whether the line belongs to a number that it may correct."""
        reader = self._reader
        for row in (row for row in (*table.title_rows, *reader.text_rows) if not is_row_named(row, self._options.keep)):
            paths = reader.read_numbers(row) if row.number > table.header_row else ()
            indices = (reader.columns[path].index for path in paths)
            yield row, None, any(not (index and is_label(row.cells[index - 1])) for index in indices)
        for column in reader.unread_columns:  # A label and its value may stand beside the header.
            if column.index and not column.samples and is_number_like(column.heading):
                yield Row(table.header_row, table.headings[column.index - 1 : column.index + 1]), None, False
        numeric_indices = {column.index for column in reader.columns.values() if column.spec.is_numeric}
        for number, index, text in table.marks.comments:
            yield Row(number, [text]), index, index in numeric_indices

    def _check_lines(self, table: Table, is_line_question: Callable[[str], bool]) -> None:
        last_header_row = max([table.header_row, *(row.number for row in table.unit_rows)])
        for line, index, is_on_number in self._iter_lines(table):
            if not (reference := self._find_open_reference(line)):
                continue
            text, is_comment = line.text, index is not None
            self._remarks.append(Remark(text, reference, is_in_table=not is_comment))
            is_correction = is_on_number and (any(map(str.isdigit, text)) or list_units(text))
            if is_correction or is_line_question(text) or _contains_value(line.cells, self._reader.schema):
                location = replace(table.locate(line.number), column="" if index is None else format_column(index))
                message = Message("unread_line", t"states a value that is not read; {_LINE_REMEDY}")
                question = self._ask(location, message, text, self._options.answer_keep(reference))
                self.add(question, row_number=line.number if is_comment and line.number > last_header_row else None)

    def _check_rows(self, table: Table) -> None:
        marks, text_rows = table.marks, (*table.title_rows, *self._reader.text_rows)
        if rows := [f"row {row.number} ({row.text[:MAX_REFERENCE_LENGTH]!r})" for row in text_rows]:
            self.notes.append(Message("text_rows", t"Passed over as text: {rows:list}."))
        if cells := [f"{format_column(index)}{row_number}" for row_number, index, _ in marks.comments]:
            self.notes.append(Message("unread_comments", t"Comments are not read: {cells:list}."))
        if rows := [str(number) for number in marks.hidden_rows if number > table.header_row]:
            self.notes.append(Message("hidden_rows", t"Hidden rows are read like the others: {rows:list}."))
        bound_indices = {column.index for column in self._reader.columns.values()}
        for row in self._reader.select_entries(table).iter_rows() if marks.struck_cells else ():
            if bound_indices & marks.struck_cells.get(row.number, set()):
                self.ask_about_row(row, Message("struck_row", t"is struck through"))

    def _check_sheets(self, source: Source, names: list[str]) -> None:
        table, options, schema = self._table, self._options, self._reader.schema
        if names:
            self.notes.append(Message("other_sheets", t"Read sheet {table.sheet:quoted}, and not {names:list}."))
        for name in (name for name in names if not options.is_kept(name)):
            rows, character_count, headings = source.read_sheet(name).rows, 0, dict[int, str]()
            may_be_version = bool(options.sheet) or not source.find_sheet([name])  # Not chosen, or hidden.
            for row in rows:
                texts = {index: format_cell(cell) for index, cell in enumerate(row.cells) if cell != ""}
                if may_be_version and 2 * len({*texts.values()} & {*table.headings}) > max(
                    2, len(self._reader.columns)
                ):
                    break  # Another version of this table.
                character_count += len(text := " ".join(texts.values()))
                if not self._find_open_reference(Row(row.number, [text])):
                    continue
                lines = [row.cells, *([headings[index], texts[index]] for index in texts if index in headings)]
                if character_count > _MAX_SEARCHED_CHARACTER_COUNT or any(
                    _contains_value(line, schema) for line in lines
                ):
                    message = t"is on an unread sheet; state its values in columns, or use {'mapping.keep':field}"
                    location = Location(table.file_name, name, row.number)
                    self.add(self._ask(location, Message("unread_sheet", message), text, options.answer_keep(name)))
                    break
                self._remarks.append(Remark(text, name))
                if len(headings) < 2 and not any(map(is_number_like, texts.values())):
                    headings = dict(texts)
                headings |= {i: cell for i, cell in texts.items() if list_units(cell) or schema.find_label(cell)}


def _contains_value(cells: Sequence[object], schema: Schema) -> bool:
    """Return whether a line has a number with a physical unit, or a value beside a heading of `schema`."""
    text = ": ".join(filter(None, map(format_cell, cells)))
    if len(text) > _MAX_SEARCHED_CHARACTER_COUNT or list_quantities(text):
        return True
    for value in _VALUE_START.finditer(text):
        words = text[max(value.start() - MAX_REFERENCE_LENGTH, 0) : value.start()].split()[-_MAX_LABEL_WORD_COUNT:]
        for name, unit in (split_bracketed_unit(" ".join(words[start:]).rstrip(":")) for start in range(len(words))):
            if value["number"] and len(unit) > 1 and is_physical_unit(unit):
                return True
            spec = schema.find_label(name)
            if spec and (spec.is_numeric if value["number"] else spec.choices or spec.kind not in _UNCHECKED_KINDS):
                return True
    return False


def _is_title(row: Row, start: int) -> bool:
    """Group headings are a few words each, without digits or colons. A label and its value are a title too."""
    labels = [*filter(None, map(format_cell, row.cells))]
    is_pair = len(labels) == 2 and any(row.cells[:start])
    return is_pair or any(len(text.split()) >= _MAX_LABEL_WORD_COUNT or {*":0123456789"} & {*text} for text in labels)
