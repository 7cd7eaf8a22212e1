"""Which column holds which field, by its heading or by the caller's mapping."""

import itertools
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import SavedText, TableOptions, matches_heading
from gearfit.files.questions import FIELD_PLACEHOLDER, HEADING_PLACEHOLDER, UNIT_PLACEHOLDER, Question, build_question
from gearfit.files.tables.cells import check_unit, is_not_stated, read_cell
from gearfit.files.tables.grid import RESULT_PREFIX, Table, parse_column
from gearfit.files.tables.headings import find_heading_unit, list_units, split_bracketed_unit
from gearfit.files.tables.numbers import Notation
from gearfit.files.tables.schema import Column, ColumnSpec, HeadingMatch, Schema
from gearfit.files.tables.unit_spellings import translate_unit
from gearfit.files.tables.units import find_conversion

_LETTER_REFERENCE = re.compile(r"(?i)column ([a-z]{1,3})(?: of ([0-9]{1,4}))?")
# After a number, as in `at 100 % duty`, a percent sign belongs to a condition.
_CONDITION_IN_PERCENT = re.compile(r"(?<!\w)[0-9.,]+\s*%")


@dataclass
class Binding:
    """The bound `columns` by path. `unbound` has the indices of the other columns that have no question."""

    schema: Schema
    headings: Sequence[str]
    columns: dict[str, Column] = field(default_factory=dict)
    unbound: list[int] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    questioned_paths: set[str] = field(default_factory=set)
    _repeated_indices: dict[str, list[int]] = field(default_factory=dict)

    def get_indices(self, path: str) -> list[int]:
        """Return the indices of all columns of a field; only a repeatable one has several."""
        return [self.columns[path].index, *self._repeated_indices.get(path, ())] if path in self.columns else []

    def bind(self, path: str, index: int, unit: str = "") -> None:
        """Make the column at `index` the only one of the field at `path`."""
        self.unbound = sorted({*self.unbound, *self.get_indices(path)} - {index})
        self.columns[path] = Column(index, self.schema.specs[path], unit, heading=self.headings[index])
        self._repeated_indices.pop(path, None)


def bind_columns(table: Table, schema: Schema, options: TableOptions) -> Binding:
    """Bind the mapped columns, then those whose heading `schema` knows."""
    binding = Binding(schema, table.headings)
    mapped_indices = _bind_mapped_columns(binding, table, options)
    matches: list[tuple[int, HeadingMatch]] = []
    for index, heading in enumerate(table.headings):
        if index in mapped_indices or heading.casefold().startswith(RESULT_PREFIX):
            continue
        try:
            if not is_column_kept(table, index, options) and (match := schema.find(heading)):
                matches.append((index, match))
            else:
                binding.unbound.append(index)
        except InputError as error:
            spec = schema.find_ignoring_unit(heading)
            assert spec is not None
            binding.questions.append(build_unit_question(table, index, spec, error.violations[0].message, options))
            binding.questioned_paths.add(spec.path)
    for index, match in sorted(matches, key=lambda entry: entry[1].is_weak):
        path, column = match.spec.path, Column(index, *match, heading=table.headings[index])
        if match.is_weak and not _has_readable_cell(column, table):
            binding.unbound.append(index)
        elif (earlier := binding.columns.get(path)) is None:
            binding.columns[path] = column
        elif match.spec.repeatable:
            binding._repeated_indices.setdefault(path, []).append(index)
        elif match.is_weak or earlier.is_mapped:
            binding.unbound.append(index)
        else:
            other_heading = earlier.heading
            message = t"means {path}, as {other_heading:quoted} does; choose one with {'mapping.columns':field}"
            choices = (HEADING_PLACEHOLDER, table.get_reference(earlier.index), table.get_reference(index))
            answers = (options.answer_column(path, choice) for choice in choices)
            question = build_question(table.locate_heading(index), Message("duplicate_column", message), *answers)
            binding.questions.append(question)
    binding.unbound.sort()
    return binding


def _has_readable_cell(column: Column, table: Table) -> bool:
    """Return whether one of the first cells of `column` holds a plausible value, or all are blank."""
    cells = [cell for row in table.sample_rows if not is_not_stated(cell := row.cells[column.index])]
    for cell, mark in itertools.product(cells, ".,"):
        with suppress(InputError):
            if not check_unit(cell, read_cell(cell, column, Notation(mark)), column):
                return True
    return not cells


def is_column_kept(table: Table, index: int, options: TableOptions) -> bool:
    return options.is_kept(table.headings[index]) or bool(options.keep and options.is_kept(table.get_reference(index)))


def build_unit_question(
    table: Table, index: int, spec: ColumnSpec, reason: str, options: TableOptions, *, blocking: bool = True
) -> Question:
    """Ask for the unit of the column at `index`. `reason` says why it is unclear."""
    reference, location = table.get_reference(index), table.locate_heading(index)
    if _is_percentage(table.headings[index], spec):
        message = t"is in % of another value, so no unit makes it {spec.path}; write the values with their own unit"
        return build_question(location, Message("percentage_column", message), options.answer_keep(reference))
    message = t"{reason}; state the unit in the heading, or with {'mapping.columns':field}"
    answer = options.answer_column(f"{spec.short_name} [{UNIT_PLACEHOLDER}]", reference)
    return build_question(location, Message("column_unit_required", message), answer, blocking=blocking)


def _is_percentage(heading: str, spec: ColumnSpec) -> bool:
    """Return whether `heading` is in percent, while its field has a physical unit."""
    units = list_units(_CONDITION_IN_PERCENT.sub("", heading.replace("\uff05", "%")).replace("%", " % "))
    return spec.unit not in (None, "percent") and "percent" in map(translate_unit, units)


def _bind_mapped_columns(binding: Binding, table: Table, options: TableOptions) -> set[int]:
    """Return the indices of the columns that the mapping names."""
    indices, schema = set[int](), binding.schema
    for name, reference in _drop_overridden(options.columns, schema).items():
        field_name, unit = split_bracketed_unit(name)
        answer = options.answer_column(FIELD_PLACEHOLDER, reference)
        try:
            if spec := schema.find_ignoring_unit(field_name if unit == UNIT_PLACEHOLDER else name):
                binding.questioned_paths.add(spec.path)
                answer = options.answer_column(name, HEADING_PLACEHOLDER)
                indices.add(index := find_column(table, reference))
                answer = options.answer_column(f"{spec.short_name} [{UNIT_PLACEHOLDER}]", reference)
            if unit == UNIT_PLACEHOLDER:
                message = t"contains the placeholder {UNIT_PLACEHOLDER}; replace it with a unit such as Nm"
                raise InputError("", Message("unit_placeholder", message))
            matches = schema.resolve_name(name)
        except InputError as error:
            reason = error.violations[0].message
            message = t"{'mapping.columns':field} {name}={reference}: {reason}"
            binding.questions.append(build_question(table.locate(), Message("invalid_mapping", message), answer))
            continue
        try:
            column = _build_mapped_column(table, index, name, reference, matches)
            binding.columns[column.spec.path] = column
        except InputError as error:
            reason = error.violations[0].message
            binding.questions.append(build_unit_question(table, index, matches[0].spec, reason, options))
    return indices


def _drop_overridden(columns: Mapping[str, str], schema: Schema) -> dict[str, str]:
    """A stated mapping of a field replaces a saved one, whatever their units."""
    specs = {name: schema.find_ignoring_unit(name) or name for name in columns}
    stated = [specs[name] for name, reference in columns.items() if not isinstance(reference, SavedText)]
    return {name: text for name, text in columns.items() if not (isinstance(text, SavedText) and specs[name] in stated)}


def _build_mapped_column(
    table: Table, index: int, name: str, reference: str, matches: Sequence[HeadingMatch]
) -> Column:
    """A unit beside the field's `name` is the column's, but the suffix of a name such as `torque_nm` is not."""
    heading, (spec, unit, *_) = table.headings[index], matches[0]
    column = Column(index, spec, is_mapped=True, heading=heading)
    if not spec.is_numeric or (spec.parse and not spec.unit) or spec.path.endswith("_per_hour"):
        return column
    if not unit or (unit == spec.unit and not split_bracketed_unit(name)[1]):
        errors = []
        for match in matches:  # The heading's unit tells a linear speed from a rotary one.
            try:
                return replace(column, spec=match.spec, unit=find_heading_unit(heading, match.spec.unit))
            except InputError as error:
                errors.append(error)
        raise errors[0]
    if _is_percentage(heading, spec):
        raise InputError("", Message("percentage_heading", t"is in % by its heading"))
    # The mapping's unit overrides the heading's only if the mapping quotes the whole heading.
    quoted_forms = (heading.casefold(), table.get_reference(index).casefold())
    is_quoted = " ".join(reference.split()).casefold().removesuffix(f" of {len(table.headings)}") in quoted_forms
    heading_unit = "" if is_quoted else find_heading_unit(heading, spec.unit)
    if not heading_unit:
        return replace(column, unit=unit, is_unit_saved=isinstance(reference, SavedText))
    if isinstance(reference, SavedText) or find_conversion(heading_unit, spec.unit) == find_conversion(unit, spec.unit):
        return replace(column, unit=heading_unit)
    message = t"is in {heading_unit:quoted} by its heading, but in {unit:quoted} by the mapping"
    raise InputError("", Message("mapping_unit_conflict", message))


def find_column(table: Table, reference: str) -> int:
    """Return the index of the column that `reference` names by its heading or its letters. Raises InputError."""
    indices = [index for index, heading in enumerate(table.headings) if heading == reference.strip()]
    indices = indices or [index for index, heading in enumerate(table.headings) if matches_heading(reference, heading)]
    if len(indices) > 1:
        references = [repr(table.get_reference(index)) for index in indices]
        message = t"{reference:quoted} could be {references:list}; name one of these"
        raise InputError("", Message("ambiguous_column_reference", message))
    if indices:
        return indices[0]
    letters, column_count = _LETTER_REFERENCE.fullmatch(reference.strip()), len(table.headings)
    if not letters or (index := parse_column(letters[1])) >= column_count:
        headings = [repr(heading) for heading in table.headings if heading]
        message = t"the table has no column {reference:quoted}; its headings are {headings:list}"
        raise InputError("", Message("missing_mapped_column", message))
    has_heading = table.get_reference(index) == table.headings[index]
    if (letters[2] and int(letters[2]) != column_count) or (has_heading and isinstance(reference, SavedText)):
        heading = table.headings[index]
        message = t"was saved by its letter and may have moved: here it is {heading:quoted}, of {column_count} columns"
        raise InputError("", Message("column_moved", message))
    return index


def anchor_references(columns: Mapping[str, str], table: Table) -> dict[str, str]:
    """Prepare `columns` for saving: replace a column's letter by its heading, or else add the table's width."""
    anchored = dict(columns)
    for name, reference in columns.items():
        if _LETTER_REFERENCE.fullmatch(reference.strip()):
            stable = table.get_reference(index := find_column(table, reference))
            anchored[name] = stable if stable == table.headings[index] else f"{stable} of {len(table.headings)}"
    return anchored
