"""Read a table of gearboxes, adapter kits or motors into catalog entries."""

import functools
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Any

from gearfit.catalog.errors import InputError, Violation
from gearfit.catalog.lint import find_impossible_ratings
from gearfit.catalog.messages import Message
from gearfit.catalog.order_codes import make_code_key
from gearfit.catalog.records import Record, WordEnum
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import VALUE_PLACEHOLDER, Question, build_question
from gearfit.files.readers.catalog_questions import KGCM2_PER_KGM2, ListChecker, ParsedRow, list_implausible_pairs
from gearfit.files.schemas import catalog as schema
from gearfit.files.schemas.catalog import CODE_PATHS, GEARBOXES, MOTORS, SCHEMAS
from gearfit.files.tables.binding import Binding, bind_columns, is_column_kept
from gearfit.files.tables.grid import Row, Table, format_cell
from gearfit.files.tables.header import read_table
from gearfit.files.tables.records import RecordReader
from gearfit.files.tables.source import Source

_INERTIA = "inertia_kgcm2"
_MAY_BE_ZERO = {"backlash_arcmin", "tilting_lever_mm"}
_RATING_SUFFIXES = ("_nm", "_rpm", "_n", "_kw", "_h", "_per_hour", "_per_arcmin", "max_motor_mass_kg")
_ALL_NINES = re.compile(r"(9([.,' ]?9){3,}|999)([.,]0+)?(\s*[^\d\s.,].*)?")
_CODE = re.compile(r"(?=.*[^\W\d_])(?=.*\d).{1,60}")
_RATIO_SUFFIX = re.compile(r"[\s./-]+([0-9]+(?:\.[0-9]+)?)$")


@dataclass
class PartList:
    """The valid `entries` of a table, and what stands against importing them. All `questions` are blocking."""

    kind: str
    table: Table
    reader: RecordReader
    entries: list[dict[str, Any]] = field(default_factory=list)
    row_violations: list[Violation] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    notes: list[Message] = field(default_factory=list)


def detect_kind(source: Source, options: TableOptions) -> str | None:
    """Return gearboxes for a table with ratios, else the kind that clearly binds the most columns, else None."""
    paths = {
        kind: bind_columns(read_table(source, each, options), each, options).columns for kind, each in SCHEMAS.items()
    }
    if "ratio" in paths[GEARBOXES]:
        return GEARBOXES
    best_kind = max(paths, key=lambda kind: len(paths[kind]))
    return best_kind if len(paths[best_kind]) >= len(paths[GEARBOXES]) + 2 else None


def read_part_list(source: Source, kind: str, options: TableOptions) -> PartList:
    """Read all rows and collect all questions. Raises InputError only if there is no table to ask about."""
    for name in (name for name, text in options.values.items() if text == VALUE_PLACEHOLDER):
        text = t"contains the placeholder {VALUE_PLACEHOLDER}; replace it with the value of {name}"
        raise InputError("mapping.values", Message("value_placeholder", text))
    table = read_table(source, SCHEMAS[kind], options)
    binding = bind_columns(table, SCHEMAS[kind], options)
    notes = [*_bind_remaining_columns(binding, table, kind, options)]
    notes += _bind_si_inertia(binding, table, options) if kind == GEARBOXES else ()
    sheet_kinds = dict(_iter_sheet_kinds(source, table))
    checker = ListChecker(kind, source, table, binding, options, sheet_kinds)
    if not checker.rows and not checker.reader.questions:
        raise InputError(table.name, Message("no_rows", t"has no rows below its headings; export it again"))
    parts = PartList(kind, table, checker.reader, notes=[*notes, *checker.opened.notes])
    rows = _parse_rows(parts, checker.rows)
    parts.questions = [replace(question, blocking=True) for question in checker.list_questions(rows)]
    if not options.sheet and (sheets := [name for name in sheet_kinds if sheet_kinds[name] == kind]):
        message = Message(
            "several_sheets", t"also lists {kind} in {sheets:list}; import each with {'mapping.sheet':field}"
        )
        parts.questions.append(
            build_question(table.locate(), message, *map(options.answer_sheet, (table.sheet, *sheets)))
        )
    motors: dict[str, dict[str, Any]] = {}
    for row, values in rows:
        try:
            name = values.get("designation", "")
            if name and motors.setdefault(make_code_key(name), values) != values:
                text = t"{name:quoted} is also in an earlier row; give each winding or supply its own name"
                raise InputError(parts.reader.locate(row.number, "designation"), Message("duplicate_motor", text))
            _add_entry(parts, row, dict(values), options)
        except InputError as error:
            parts.row_violations += error.violations
    if any(question.code == "column_unit_required" for question in parts.questions):  # It covers these cells.
        parts.row_violations = [each for each in parts.row_violations if each.code != "implausible_value"]
    return parts


def _iter_sheet_kinds(source: Source, table: Table) -> Iterator[tuple[str, str]]:
    """Yield the name and the kind of each other sheet that is a list of parts."""
    for name in source.sheet_names:
        with suppress(InputError):  # an empty sheet
            if name != table.sheet and (kind := detect_kind(source, TableOptions(sheet=name))):
                yield name, kind


def _bind_remaining_columns(binding: Binding, table: Table, kind: str, options: TableOptions) -> Iterator[Message]:
    """Bind the only column such as Type or ID that has codes, and a motor's continuous torque. Yield the notes."""
    code_indices = []
    for index in [index for index in binding.unbound if not is_column_kept(table, index, options)]:
        heading, texts = table.headings[index], [format_cell(row.cells[index]) for row in table.sample_rows]
        if schema.CODE_CANDIDATES.is_heading(heading) and 2 * sum(map(bool, map(_CODE.fullmatch, texts))) >= len(texts):
            code_indices.append(index)
        paths = [path for path in ("standstill_torque_nm", "rated_torque_nm") if path not in binding.columns]
        with suppress(InputError):  # At a standstill is the safer reading.
            if kind == MOTORS and paths and (match := schema.CONTINUOUS_TORQUE.find(heading)):
                binding.bind(paths[0], index, match.unit)
                path = paths[0]
                yield Message("continuous_torque_read", t"{heading:quoted} is read as {path}.")
    if len(code_indices) == 1 and CODE_PATHS[kind] not in binding.columns:
        binding.bind(CODE_PATHS[kind], code_indices[0])


def _bind_si_inertia(binding: Binding, table: Table, options: TableOptions) -> Iterator[Message]:
    """Read a gearbox's inertias in kg m², the heavier reading, if all are plausible in that and none in kg cm²."""
    if (column := binding.columns.get(_INERTIA)) is None or column.unit:
        return
    rows = [
        row for row in map(RecordReader(table, binding, options).read_numbers, table.iter_rows()) if row.get(_INERTIA)
    ]
    si_rows = (row | {_INERTIA: row[_INERTIA] * KGCM2_PER_KGM2} for row in rows)
    is_implausible = functools.partial(list_implausible_pairs, path=_INERTIA)
    if rows and all(map(is_implausible, rows)) and not any(map(is_implausible, si_rows)):
        # As with a saved unit, any other unit that the table names is still a question.
        binding.columns[_INERTIA] = replace(column, unit="kg m²", is_unit_saved=True)
        yield Message("inertia_in_si", t"{column.heading:quoted} is far too small for kg cm², so it is read in kg m².")


def _parse_rows(parts: PartList, rows: Sequence[Row]) -> list[ParsedRow]:
    """Return the rows whose cells all parse. Databases write 0 for an unknown value, so that is dropped."""
    reader, parsed_rows = parts.reader, []
    bound_indices = {column.index for column in reader.columns.values()}
    for row in rows:
        try:
            if bound_indices & parts.table.marks.struck_cells.get(row.number, set()):
                message = Message("struck_row", t"has a cell that is struck through; remove the row or the formatting")
                raise InputError(reader.locate(row.number), message)
            parsed_rows.append((row, reader.read_values(row)))
        except InputError as error:
            parts.row_violations += error.violations
    zeros = {path for _, values in parsed_rows for path, value in values.items() if type(value) is float and not value}
    paths = sorted(path for path in zeros if not path.endswith(("_c", "ratio")))
    if _MAY_BE_ZERO.issuperset(paths):  # A backlash of 0 is believed only in a list that has no other zeros.
        return parsed_rows
    parts.notes.append(Message("zero_not_stated", t"A 0 is taken as not stated in: {paths:list}."))
    return [
        (row, reader.defaults | {path: value for path, value in values.items() if value or path not in paths})
        for row, values in parsed_rows
    ]


def _add_entry(parts: PartList, row: Row, values: dict[str, Any], options: TableOptions) -> None:
    """Raises InputError if the row is invalid. A missing column is one question, and no violation of each row."""
    reader, series_fields = parts.reader, {}
    for paths in filter(values.keys().isdisjoint, schema.REQUIRED_GROUPS[parts.kind]):
        if path := next(filter(reader.columns.get, paths), None):
            raise InputError(reader.locate(row.number, path), Message("field_required", t"is required; fill it in"))
        return
    if parts.kind == GEARBOXES:
        if 0 < (ratio := values["ratio"]) < 1:
            text = t"{ratio:g} is no reduction; write 1:10 as 10, since a spreadsheet takes it for a time"
            raise InputError(reader.locate(row.number, "ratio"), Message("not_a_reduction", text))
        series_fields = {name: str(values.pop(name, "")) for name in ("maker", "series")}
        suffix = _RATIO_SUFFIX.search(code := str(values["code"]))
        values.setdefault("size", code[: suffix.start()] if suffix and float(suffix[1]) == ratio else code)
    entry = _to_plain(reader.parse_record(schema.MODELS[parts.kind], row, values))
    reasons = {
        path: Message("placeholder_rating", t"{cell:quoted} looks like a placeholder")
        for path, column in reader.columns.items()
        if path.endswith(_RATING_SUFFIXES) and _ALL_NINES.fullmatch(cell := format_cell(row.cells[column.index]))
    } or dict(find_impossible_ratings(entry, is_motor=parts.kind == MOTORS))
    if reasons and (reference := f"ratings of {entry[CODE_PATHS[parts.kind]]}") not in options.keep:
        remedy = t"; correct or empty it, or list {reference:quoted} in {'mapping.keep':field}"
        raise InputError.from_violations(
            Violation(reader.locate(row.number, path), Message("impossible_rating", t"{reason}" + remedy))
            for path, reason in reasons.items()
        )
    parts.entries.append(series_fields | entry)


def _to_plain(value: Any) -> Any:
    """Convert a record to the plain data of a catalog file, with only its stated fields."""
    if isinstance(value, Record):
        return {name: _to_plain(member) for name, member in value if name in value.model_fields_set}
    if isinstance(value, tuple):
        return list(map(_to_plain, value))
    if isinstance(value, WordEnum):
        return value.word
    return int(value) if isinstance(value, float) and value.is_integer() else value
