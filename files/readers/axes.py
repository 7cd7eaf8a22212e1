"""A sheet with one axis a row, with the sheets Segments and Settings: each row's request, and what holds it."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import Any

from gearfit.catalog.errors import InputError, Violation, suggest_name
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import (
    FIELD_PLACEHOLDER,
    VALUE_PLACEHOLDER,
    Question,
    build_question,
    raise_blocking_questions,
)
from gearfit.files.readers.axis_ambiguities import (
    ask_about_meaning,
    is_misleading,
    may_be_load_input,
    resolve_ambiguities,
)
from gearfit.files.readers.axis_loads import build_request, find_inapplicable_fields, is_field_applicable
from gearfit.files.readers.prices import PRICE_FIELDS, PRICE_SHEETS
from gearfit.files.readers.requests import normalize_request
from gearfit.files.schemas.axes import (
    AXES_SHEETS,
    LINEAR_MECHANISMS,
    ROW_ATTRIBUTES,
    SEGMENTS_SHEETS,
    SETTINGS_SCHEMA,
    SETTINGS_SHEETS,
    get_axis_schema,
    get_machine_schema,
    get_segment_schema,
)
from gearfit.files.tables.binding import bind_columns
from gearfit.files.tables.cells import read_cell
from gearfit.files.tables.grid import RESULT_PREFIX, Row, Table, format_cell, is_blank
from gearfit.files.tables.header import read_table
from gearfit.files.tables.pipeline import open_table
from gearfit.files.tables.schema import Column, ColumnSpec
from gearfit.files.tables.source import Source
from gearfit.files.tables.units import is_physical_unit
from gearfit.solver.spec.axis import LOADS, Segment
from gearfit.solver.spec.requests import SelectRequest
from gearfit.solver.spec.tables import TableMapping

_KNOWN_SHEETS = (*SEGMENTS_SHEETS, *SETTINGS_SHEETS, *PRICE_SHEETS, "BOM", "Stückliste")
_RESULT_SHEETS = ("Purchase", "Totals", "Curve")
_MAX_UNREAD_INPUT_COUNT, _MAX_UNREAD_INPUT_LENGTH = 100, 200
_ORIENTATION_UNSTATED = Message(
    "orientation_unstated",
    t"states no orientation, so it is sized for any from level to vertical; add a column Orientation, or state "
    t"horizontal or vertical for the whole sheet with {'mapping.values':field}",
)
_UNUSED_VALUE = Message(
    "unused_value", t"does not apply to the row's kind of load, or conflicts with another cell; clear or move it"
)
_COLUMN_CODES = ("unknown_column", "ambiguous_heading")  # A result keeps these columns, so they are asked again.
_TOTAL_LABELS = ("total", "totals", "sum", "summe", "gesamt")
_ORIENTATION_FIELDS = ("orientation", "lifting", "incline")
# The column that stands for a field of the request.
_COLUMN_BY_FIELD = {
    "motor.designation": "motor",
    "installed_order_code": "order_code",
    "requirements.min_ratio": "ratio",
    "requirements.max_ratio": "ratio",
    "torque_factor": "service_factor",
    "motor_filter": "choose_motor",
    "motor_filter.maker": "choose_motor",
}


class AxisReader:
    """Reads rows as requests. Picklable without its `table`, so that worker processes can use it.

    Raises QuestionsError if a question is blocking.

    Attributes:
        questions: The open questions, which hold rows at confirm.
        machine_settings: The fields of a machine that the sheet Settings states, each with its cell.
    """

    def __init__(
        self,
        source: Source,
        options: TableOptions,
        sheet_names: Sequence[str] = AXES_SHEETS,
        *,
        require_sheet: bool = False,
        extra_specs: Sequence[ColumnSpec] = (),
        known_sheets: Collection[str] = (),
    ) -> None:
        """`extra_specs` are further columns that `read_request` returns beside the request, as text."""
        segment_options = options.select_table("segments")
        options = options.exclude_fields("segments", "prices", *PRICE_FIELDS)
        schema = get_axis_schema(*extra_specs)
        table = read_table(source, schema, options, sheet_names, require_sheet=require_sheet)
        self.notes: list[Message] = []
        self.questions: list[Question] = []
        self._segments: dict[str, list[Segment]] = defaultdict(list)
        self._segment_questions: dict[str, list[Question]] = defaultdict(list)
        segment_errors = self._read_segments(source, segment_options)
        known_sheets = (*known_sheets, *_KNOWN_SHEETS, *_list_result_sheets(source, table))
        binding = bind_columns(table, schema, options)
        opened = open_table(
            source,
            table,
            binding,
            options,
            entry_names=self._segments,
            known_sheets=known_sheets,
            needs_field=may_be_load_input,
            excluded_paths=find_inapplicable_fields(binding.columns),
        )
        self.table, self.records, self._coverage = opened
        records, columns = self.records, self.records.columns
        self.table_name, self.unread_headings = table.name, self._coverage.unread_headings
        self.machine_settings: dict[str, tuple[Any, str]] = {}
        sheet_defaults = self._read_settings(source, options)
        self._defaults = sheet_defaults | records.defaults
        self._attributes = (*ROW_ATTRIBUTES, *(spec.path for spec in extra_specs))
        self._has_lifting_column = any(path.rpartition(".")[2] == "lifting" for path in columns)
        self._has_nested_defaults = any(isinstance(value, dict | list) for value in self._defaults.values())
        self._ambiguities = self._check_columns(options)
        self._check_totals()
        self.questions = [*opened.questions, *self.questions, *self._ask_about_rows(options)]
        self.notes[:0] = opened.notes
        lines = [each.sample for each in self._coverage.questions if each.code not in _COLUMN_CODES and each.sample]
        lines += [f"{name}: {value}" for name, value in sheet_defaults.items() if name != "orientation"]
        self.table.unread_lines = "; ".join(list(dict.fromkeys(lines))[:_MAX_UNREAD_INPUT_COUNT])
        has_load = self._segments or records.columns.keys() - {"name", "quantity", *self._attributes}
        if not has_load and not any(question.blocking for question in records.questions):
            self.questions.append(records.build_missing_column_question(table, "torque_nm", options))
        raise_blocking_questions(self.questions, [*segment_errors, *self._check_segment_names(source)])

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "table"}

    def _read_segments(self, source: Source, options: TableOptions) -> list[Violation]:
        if not source.find_sheet(SEGMENTS_SHEETS, include_hidden=True):
            return []
        table = read_table(source, get_segment_schema(), options, SEGMENTS_SHEETS, require_sheet=True)
        opened = open_table(
            source, table, get_segment_schema(), options, needs_field=may_be_load_input, known_sheets=source.sheet_names
        )
        table, records, coverage = opened
        self.questions += opened.questions
        self.notes += [Message(note.code, t"Sheet Segments: {note}") for note in opened.notes]
        violations: list[Violation] = []
        for row in () if any(question.blocking for question in self.questions) else table.iter_rows():
            try:
                values = records.read_values(row)
                if (name := values.pop("name", None)) is None:
                    message = Message("missing_axis_name", t"is empty; name the axis in every row")
                    raise InputError(records.locate(row.number, "name"), message)
                self._segments[name].append(records.parse_record(Segment, row, values))
                self._segment_questions[name] += coverage.get_row_questions(row)
            except InputError as error:
                violations += error.violations
        return violations[:_MAX_UNREAD_INPUT_COUNT]

    def _check_segment_names(self, source: Source) -> Iterator[Violation]:
        indices = [column.index for path, column in self.records.columns.items() if path in ("name", "axis")]
        rows = self.table.iter_rows() if self._segments else ()
        names = {format_cell(row.cells[index]) for row in rows for index in indices}
        for name in [name for name in self._segments if format_cell(name) not in names][:1]:
            suggestion = suggest_name(name, sorted(filter(None, names)))
            message = Message("unknown_axis", t"no axis is called {name:quoted}; {suggestion}")
            yield Violation(f"{source.name}, sheet Segments", message)

    def _read_settings(self, source: Source, options: TableOptions) -> dict[str, Any]:
        """Fill `machine_settings`, and return the settings that are fields of an axis."""
        sheet = source.find_sheet(SETTINGS_SHEETS, include_hidden=True)
        if not sheet or options.is_kept(sheet) or not source.read_sheet(sheet).rows:
            return {}
        sheet_options = TableOptions(keep=options.keep, skip=options.skip, decimal_mark=options.decimal_mark)
        table = read_table(source, SETTINGS_SCHEMA, sheet_options, [sheet], require_sheet=True)
        table, records, coverage = open_table(
            source,
            table,
            SETTINGS_SCHEMA,
            sheet_options,
            is_entry=lambda row: True,
            is_question=lambda column: column.has_numbers or any(map(is_physical_unit, column.samples)),
            known_sheets=source.sheet_names,
        )
        self.questions += [
            replace(question, answers=[*question.answers, options.answer_keep(sheet)]) for question in records.questions
        ]
        for question in coverage.questions:
            self._coverage.add(question)
        defaults: dict[str, tuple[Any, str]] = {}
        for row in table.iter_rows() if len(records.columns) == 2 else ():
            name, cell = (row.cells[records.columns[path].index] for path in ("setting", "value"))
            name, location = format_cell(name), records.locate(row.number, "value")
            if not format_cell(cell) or options.is_kept(name):
                continue
            try:
                machine_match = get_machine_schema().find(name)
                if not (match := machine_match or self.records.schema.find(name)):
                    message = Message("unknown_setting", t"{name:quoted} is not a field of a machine or an axis")
                    answer, cell_location = options.answer_keep(name or row.text), table.locate(row.number)
                    self._coverage.add(build_question(cell_location, message, answer, sample=row.text, blocking=False))
                elif (value := read_cell(cell, Column(-1, match.spec, match.unit), records.notation)) is not None:
                    settings = self.machine_settings if machine_match else defaults
                    if settings.setdefault(match.spec.path, (value, location))[0] != value:
                        raise InputError("", Message("duplicate_setting", t"gives {name} a second value; keep one"))
            except InputError as error:
                raise error.prefix_fields(location) from None
        return {path: value for path, (value, _) in defaults.items()}

    def _check_columns(self, options: TableOptions) -> dict[str, Question]:
        """Ask about misleading headings, and return the questions about those that each row's values decide."""
        table, columns = self.table, self.records.columns
        for column in columns.values():
            # After an empty column, it may be a label and its value that stand beside the table.
            is_detached = any(table.headings[: column.index]) and not table.headings[column.index - 1]
            cells = (row.cells[column.index] for row in table.sample_rows)
            if is_detached and not column.is_mapped and any(map(is_blank, cells)):
                self._coverage.add(ask_about_meaning(table, column, options))
            elif is_misleading(column, options):
                self._coverage.add(ask_about_meaning(table, column, options), index=column.index)
        return {path: ask_about_meaning(table, each, options) for path, each in columns.items() if each.is_ambiguous}

    def _check_totals(self) -> None:
        """Leave out each row labelled Total that adds up the rows above, and ask about any other last row that does."""
        rows, sums, total_rows = self.table.sample_rows, defaultdict[str, float](float), []
        for row in rows:
            numbers = self.records.read_numbers(row)
            is_sum = numbers and all(math.isclose(sums[path], value) for path, value in numbers.items())
            if is_sum and row.label.rstrip(":").casefold() in _TOTAL_LABELS:
                total_rows.append(row)
                self.notes.append(Message("total_row", t"Row {row.number} is a total, and is not sized."))
                continue
            if is_sum and row is rows[-1] and len(rows) > 2:
                self._coverage.ask_about_row(row, Message("total_row", t"is the sum of the rows above"))
            sums |= {path: sums[path] + value for path, value in numbers.items()}
        self.table = self.table.exclude_rows(total_rows)
        self.records.row_count -= len(total_rows)

    def _ask_about_rows(self, options: TableOptions) -> Iterator[Question]:
        """Yield the questions that depend on the values of the first rows."""
        columns, questions, unoriented_rows, kinds = self.records.columns, dict[str, Question](), [], set[str]()
        is_unoriented = {"orientation", "lifting"}.isdisjoint((*columns, *self._defaults))
        may_be_unoriented = is_unoriented and "mass_kg" in columns and "distance_mm" in columns
        for row in self.table.sample_rows:
            try:
                request, _, row_questions = self._read_row(row)
            except InputError:  # Reported when the row is read. Once it is corrected, it may lack its orientation.
                unoriented_rows += [row] if may_be_unoriented else []
                continue
            questions = row_questions | questions
            kinds.update(request["axis"].keys() & LOADS)
            loads = (request["axis"].get(kind) for kind in LINEAR_MECHANISMS)
            unoriented_rows += [row for load in loads if isinstance(load, dict) and "orientation_unknown" in load]
        names = (*self._defaults, *questions)
        unused = [name for name in names if not any(is_field_applicable(kind, name) for kind in kinds)]
        for path, question in questions.items():  # Keeping a column that other rows need would drop their values.
            is_keepable = path in unused and path in columns and not columns[path].is_mapped
            yield (
                replace(question, answers=_list_unused_column_answers(columns[path], options))
                if is_keepable
                else question
            )
        if kinds and (unused := [name for name in unused if name in self._defaults]):
            message = t"Stated for the whole sheet, but not a field of its kinds of load: {unused:list}."
            self.notes.append(Message("unused_values", message))
        choices = (choice for each in self._coverage.questions for answer in each.answers for choice in answer.columns)
        if unoriented_rows and not any(choice.field in _ORIENTATION_FIELDS for choice in choices):
            values = VALUE_PLACEHOLDER, "horizontal", "vertical"
            answers = [options.answer_value("orientation", value) for value in values]
            location, sample = self.table.locate(unoriented_rows[0].number), unoriented_rows[0].text
            yield build_question(location, _ORIENTATION_UNSTATED, *answers, sample=sample, blocking=False)

    def _read_row(self, row: Row) -> tuple[dict[str, Any], dict[str, str], dict[str, Question]]:
        """Return the request, the row's attributes, and the questions that its values raise, by path."""
        records, questions = self.records, dict[str, Question]()
        values = records.read_values(row, use_defaults=False)
        attributes = {name: format_cell(values.pop(name)) for name in self._attributes if name in values}
        is_nested = self._has_nested_defaults or not {dict, list}.isdisjoint(map(type, values.values()))
        if self._ambiguities:
            questions = {path: self._ambiguities[path] for path in resolve_ambiguities(self._ambiguities, values)}
        if self._segments and (segments := self._segments.get(str(values.get("name", values.get("axis"))))):
            values["cycle"] = {"segments": segments}
        try:
            request, unused_paths = build_request(values, self._defaults, has_lifting_column=self._has_lifting_column)
            if is_nested or not records.header.is_grid:  # Other values are parsed already.
                request = normalize_request(SelectRequest, request, with_units=True)
        except InputError as error:
            raise self.locate_error(row.number, error) from None
        for path in unused_paths:
            column = records.columns.get(path) or records.columns.get(_COLUMN_BY_FIELD.get(path, ""))
            location = records.header.locate(row.number, column.index if column else None)
            sample = format_cell(row.cells[column.index]) if column else path
            questions[path] = build_question(location, _UNUSED_VALUE, sample=sample, blocking=False)
        return request, attributes, questions

    def read_request(self, row: Row) -> tuple[dict[str, Any], dict[str, str]]:
        """Return the data of a SelectRequest, and the row's attributes: its id, order code, pin and groups."""
        request, attributes, value_questions = self._read_row(row)
        axis, questions = request["axis"], [*value_questions.values(), *self._coverage.get_row_questions(row)]
        questions += self._segment_questions.get(str(axis.get("name")), ()) if self._segments else ()
        if questions:
            names = list(dict.fromkeys(map(_format_unread_input, questions)))[:_MAX_UNREAD_INPUT_COUNT]
            stated = axis.get("unread_inputs")
            axis["unread_inputs"] = [*(stated if isinstance(stated, list) else ()), *names]
        return request, attributes

    def locate_error(self, row_number: int, error: InputError) -> InputError:
        """Return `error`, whose fields are paths in the row's request, with the cell of each where there is one."""
        violations = []
        for field, message in error.violations:
            path = field.removeprefix("request").removeprefix(".")
            path = "" if path == "axis" else path.removeprefix("axis.")
            names = (path, _COLUMN_BY_FIELD.get(path, ""), path.rpartition(".")[2] if path.startswith(LOADS) else "")
            path = next((name for name in names if name in self.records.columns), path)
            violations.append(Violation(self.records.locate(row_number, path), message))
        return InputError.from_violations(violations)


def _list_unused_column_answers(column: Column, options: TableOptions) -> list[TableMapping]:
    """The first answer does not keep numbers whose heading clearly names a load field."""
    answers = [options.answer_column(FIELD_PLACEHOLDER, column.heading), options.answer_keep(column.heading)]
    return answers if column.spec.is_numeric and not column.is_weak else answers[1:]


def _list_result_sheets(source: Source, table: Table) -> list[str]:
    """Return the sheets that an earlier run added. It named its own `Totals 2` if the user had a sheet `Totals`."""
    if not any(heading.casefold().startswith(RESULT_PREFIX) for heading in table.headings):
        return []
    last_by_stem = {name.rstrip("0123456789 ").casefold(): name for name in source.sheet_names}
    return [last_by_stem[stem] for stem in map(str.casefold, _RESULT_SHEETS) if stem in last_by_stem]


def _format_unread_input(question: Question) -> str:
    location = question.location
    name = location.heading[:60] or (f"column {location.column}" if question.code == "unknown_column" else "")
    if question.code != "unknown_column":
        name = f"{name} ({question.message})" if name else f"{question.sample!r} ({replace(location, file='')})"
    return name[:_MAX_UNREAD_INPUT_LENGTH]
