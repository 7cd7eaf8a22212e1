"""The questions that a list of parts raises beyond those of every table. None of them interprets prose."""

import re
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import FIELD_PLACEHOLDER, HEADING_PLACEHOLDER, VALUE_PLACEHOLDER, Question, build_question
from gearfit.files.schemas.catalog import CODE_PATHS, CONDITION_HEADINGS, KITS, PLAUSIBLE_QUOTIENTS, REQUIRED_GROUPS
from gearfit.files.tables.binding import Binding, build_unit_question
from gearfit.files.tables.cells import has_unit
from gearfit.files.tables.grid import MAX_REFERENCE_LENGTH, Row, Table, format_cell, is_number_like
from gearfit.files.tables.headings import list_units, normalize_key
from gearfit.files.tables.pipeline import open_table
from gearfit.files.tables.records import UnreadColumn
from gearfit.files.tables.schema import Column
from gearfit.files.tables.source import Source
from gearfit.files.tables.units import find_conversion, get_conversion
from gearfit.solver.spec.tables import TableMapping

type ParsedRow = tuple[Row, dict[str, Any]]

# Headings are matched without punctuation, so these marks and signs would be lost. In `N*m`, the star multiplies.
_FOOTNOTE_MARK = re.compile(r"[†‡※]|\*(?!\s?[^\W\d])")
_MISLEADING_SIGNS = {
    ("_arcmin", "_mm", "_percent", "_c", "ratio"): re.compile(r"(±|∓|\+ ?/? ?[-−–])(?! ?[0-9])"),
    ("backlash_arcmin", "_db", "no_load_torque_nm", "_kgcm2", "_kg", "length_mm"): re.compile(r"[>≥≧](?!=? ?[0-9])"),
    ("efficiency_percent", "_per_arcmin", "life_h"): re.compile(r"[<≤≦](?!=? ?[0-9])"),
}
_FOOTNOTE = re.compile(r"[*†‡※⁰¹²³⁴-⁹]|\(?[0-9a-f]\)")
# A percentage, a count of cycles, or a duty type of IEC 60034-1 other than continuous duty.
_DUTY = re.compile(r"[0-9] ?(%|cycles|revolutions|Zyklen|Umdrehungen)|(?<![\w-])S[2-9]\b")
KGCM2_PER_KGM2 = 1e4
# A servo motor's peak torque is 1.5 to 5 times its standstill torque, which is up to twice its rated torque.
_MAX_STANDSTILL_QUOTIENTS = {"peak_torque_nm": 0.8, "rated_torque_nm": 2.5}


def _may_limit_ratings(line: str) -> bool:
    return bool(_FOOTNOTE.match(line) or _DUTY.search(line))


class ListChecker:
    """Opens a bound table. `rows` are its entries."""

    def __init__(
        self, kind: str, source: Source, table: Table, binding: Binding, options: TableOptions, sheets: Collection[str]
    ) -> None:
        self._kind, self._table, self._binding, self._options = kind, table, binding, options
        self.opened = open_table(
            source,
            table,
            binding,
            options,
            is_question=self._may_hold_limit,
            is_line_question=_may_limit_ratings,
            known_sheets=sheets,
        )
        self.reader, self.rows = self.opened.records, list(self.opened.table.iter_rows())

    def list_questions(self, parsed_rows: Sequence[ParsedRow]) -> list[Question]:
        questions = [self._require_choice(each) for each in self.opened.questions if each.code != "struck_row"]
        questions += filter(None, (self._check_column(each, parsed_rows) for each in self.reader.columns.values()))
        questions += self._iter_remark_questions()
        questions = list({(question.location, question.code): question for question in questions}.values())
        return [*questions, *self._iter_missing_columns(questions)]

    def _may_hold_limit(self, column: UnreadColumn) -> bool:
        """Return whether an unread column is a question. In a list of kits, any column may restrict their use."""
        spec = self._binding.schema.find_ignoring_unit(column.heading)
        if spec and (bound := self._binding.columns.get(spec.path)) and (bound.is_mapped or not spec.is_numeric):
            return False  # Another column was chosen for its field.
        has_digit = any(map(str.isdigit, "".join(column.samples)))
        return has_digit or self._kind == KITS or normalize_key(column.heading) in CONDITION_HEADINGS

    def _require_choice(self, question: Question) -> Question:
        """An unread torque, speed or force has no default answer, since a wrong one would drop or raise a limit."""
        unit = next(iter(list_units(question.location.heading)), "")
        if question.code != "unknown_column" or not any(
            unit and find_conversion(unit, each) for each in ("N*m", "rpm", "N")
        ):
            return question
        (keep,) = (answer for answer in question.answers if answer.keep)
        placeholder = self._options.answer_column(FIELD_PLACEHOLDER, keep.keep[0])
        return replace(question, answers=[placeholder, *(each for each in question.answers if each != placeholder)])

    def _iter_missing_columns(self, questions: Sequence[Question]) -> Iterator[Question]:
        """Ask for each required field that no column holds, unless one of `questions` already proposes a column."""
        schema, options = self.reader.schema, self._options
        fields = [
            choice.field for question in questions for answer in question.answers[:1] for choice in answer.columns
        ]
        settled = {*self.reader.columns, *self.reader.defaults, *self._binding.questioned_paths}
        settled |= {spec.path for spec in map(schema.find_ignoring_unit, fields) if spec}
        for paths in filter(settled.isdisjoint, REQUIRED_GROUPS[self._kind]):
            names = [schema.specs[path].short_name for path in paths]
            answers = [options.answer_column(name, HEADING_PLACEHOLDER) for name in names]
            if paths[0] in ("maker", "series"):
                answers.insert(0, options.answer_value(names[0], VALUE_PLACEHOLDER))
            elif len(paths) > 1 and FIELD_PLACEHOLDER in fields:
                answers = []  # The question about the unread torque has the placeholder for it.
            path = " or ".join(names)
            text = t"has no column for {path}; give {'mapping.columns':field} or {'mapping.values':field}"
            yield build_question(self._table.locate(), Message("missing_column", text), *answers)

    def _check_column(self, column: Column, parsed_rows: Sequence[ParsedRow]) -> Question | None:
        """Return the first question about a bound column's heading or values."""
        table, options, path = self._table, self._options, column.spec.path
        location, reference = table.locate_heading(column.index), table.get_reference(column.index)
        keep, texts = options.answer_keep(reference), [format_cell(row.cells[column.index]) for row in self.rows]
        if any(path.endswith(suffixes) and sign.search(column.heading) for suffixes, sign in _MISLEADING_SIGNS.items()):
            text = t"has a sign that makes its values other than the worst case; write that, and remove the sign"
            return build_question(location, Message("misleading_sign", text), keep)
        names = (f"footnote on {reference}", f"footnote * of {location.column}")  # Release 1.0 saved the second.
        if self._lacks_footnote(column, texts) and not any(map(options.is_kept, names)):
            text = t"has a mark without its footnote; lower the ratings that it limits, then use {'mapping.keep':field}"
            return build_question(location, Message("missing_footnote", text), options.answer_keep(names[0]))
        is_comma_unusual = table.delimiter == "," or any("." in row.text for row in self.rows)
        if path == "ratio" and "," in "".join(texts) and is_comma_unusual and not options.decimal_mark:
            text = t"has a comma, so a cell may be two ratios; give each a row, or set {'mapping.decimal_mark':field}"
            return build_question(location, Message("ambiguous_ratio", text), TableMapping(decimal_mark=","))
        if not column.is_mapped and (reason := _find_other_meaning(column, parsed_rows)):
            return build_question(location, reason, keep, options.answer_column(column.spec.short_name, reference))
        if reason := _find_unit_ambiguity(column, parsed_rows):
            return build_unit_question(table, column.index, column.spec, reason, options)
        return None

    def _lacks_footnote(self, column: Column, texts: Sequence[str]) -> bool:
        code_column = self.reader.columns.get(CODE_PATHS[self._kind])
        if any(_FOOTNOTE.match(row.text) for row in (*self._table.title_rows, *self.reader.text_rows)):
            return False
        if column is code_column:
            return any(map(_FOOTNOTE_MARK.search, texts))
        marks_required_columns = code_column and "*" in code_column.heading  # as forms do
        return column.spec.is_numeric and not marks_required_columns and bool(_FOOTNOTE_MARK.search(column.heading))

    def _iter_remark_questions(self) -> Iterator[Question]:
        """A sentence with delimiters looks like an invalid entry, which the caller could skip unread."""
        indices = [column.index for column in self.reader.columns.values() if column.spec.unit]
        for row in self.rows:
            reference = row.text[:MAX_REFERENCE_LENGTH].strip()
            is_entry = any(is_number_like(row.cells[i]) and "%" not in format_cell(row.cells[i]) for i in indices)
            if not is_entry and _may_limit_ratings(row.text) and not self._options.is_line_kept(reference):
                message = Message("unread_line", t"may limit the ratings; lower them, then use {'mapping.keep':field}")
                yield build_question(self._table.locate(row.number), message, self._options.answer_keep(reference))


def _find_other_meaning(column: Column, parsed_rows: Sequence[ParsedRow]) -> Message | None:
    if column.unit.upper() in ("HZ", "VA", "KVA"):
        return Message("electrical_unit", t"is in {column.unit}, so it may be a value of the supply")
    for _, values in parsed_rows if column.spec.path == "standstill_torque_nm" else ():
        path = next(filter(values.get, _MAX_STANDSTILL_QUOTIENTS), None)
        if path and values.get(column.spec.path, 0) > _MAX_STANDSTILL_QUOTIENTS[path] * values[path]:
            return Message("locked_rotor_torque", t"is too high beside {path}; it may be the torque of a locked rotor")
    return None


def _find_unit_ambiguity(column: Column, parsed_rows: Sequence[ParsedRow]) -> Message | None:
    """Makers write `kg m² × 10⁴` for either sign of the exponent. A wrong assumed unit is out of proportion."""
    path, unit = column.spec.path, column.unit
    is_scale_ambiguous = path.endswith("_kgcm2") and get_conversion(unit, column.spec.unit)[0] > 2 * KGCM2_PER_KGM2
    if not column.is_mapped and (is_scale_ambiguous or (not unit and {"?", "\ufffd"} & set(column.heading))):
        return Message("ambiguous_unit", t"has an ambiguous unit") if column.spec.unit else None
    bare_rows = (values for row, values in parsed_rows if not unit and not has_unit(row.cells[column.index]))
    counts = Counter(pair for values in bare_rows for pair in list_implausible_pairs(values, path))
    for (first, second), count in counts.most_common(1):
        if 2 * count > len(parsed_rows):
            return Message("implausible_quotient", t"states no unit, and {first} would be unusual beside {second}")
    return None


def list_implausible_pairs(values: Mapping[str, Any], path: str) -> list[tuple[str, str]]:
    """Return the pairs of fields, one of them `path`, whose `values` are unlikely to be both in their fields' units."""
    return [
        (first, second)
        for (first, second), (minimum, maximum) in PLAUSIBLE_QUOTIENTS.items()
        if path in (first, second) and values.get(first) and values.get(second)
        if not minimum <= values[first] / values[second] <= maximum
    ]
