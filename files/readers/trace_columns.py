"""The columns of a trace's channels: time, speed or position, and torque."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import HEADING_PLACEHOLDER, UNIT_PLACEHOLDER, VALUE_PLACEHOLDER, Question, build_question
from gearfit.files.readers.trace_scopes import UNSCALED, Scope
from gearfit.files.schemas import traces as schema
from gearfit.files.tables.binding import Binding, bind_columns, build_unit_question, find_column, is_column_kept
from gearfit.files.tables.header import read_table
from gearfit.files.tables.headings import contains_scale_phrase, find_heading_unit, list_units, split_bracketed_unit
from gearfit.files.tables.schema import Column
from gearfit.files.tables.source import Source
from gearfit.files.tables.units import find_conversion, get_conversion
from gearfit.solver.spec.tables import TableMapping
from gearfit.solver.spec.traces import ReadTraceRequest

_BELT_FIELDS = [f"axis.belt.{name}" for name in ("mass_kg", "pulley_diameter_mm", "incline_deg")]
_ALTERNATIVES = {
    "time": t", or give {'trace.sample_time':field}",
    "speed": t", or a position with {'trace.position':field}",
    "position": t"",
    "torque": t", or give the axis a rack, screw, belt or rotary table that follows the motion",
}


class TraceColumns:
    """Chooses a column for each channel, and binds it.

    Attributes:
        columns: The bound columns by channel name.
        motion_name: `speed` or `position`.
        rating: The field of the motor that a torque in percent refers to, or "".
        lacks_torque: No column can be a torque, so a mechanism has to give it.
    """

    def __init__(self, source: Source, request: ReadTraceRequest, options: TableOptions, *, is_linear: bool) -> None:
        texts = [getattr(request, name) for name in schema.ROTARY_PATHS]
        references = {text: text for text in (*texts, *(split_bracketed_unit(text)[0] for text in texts)) if text}
        self.scope = Scope(read_table(source, schema.TRACE, replace(options, columns=references)))
        self.table, self.request, self.options = self.scope.table, request, options
        self._paths = schema.LINEAR_PATHS if is_linear else schema.ROTARY_PATHS
        self._free = [index for index, _ in enumerate(self.table.headings) if index not in self.scope.clock_indices]
        self.columns, self.questions, self.notes = dict[str, Column](), list[Question](), list[Message]()
        self.rating, self.lacks_torque = "", False
        self._stated_names, self._rescaled_columns = set[str](), list[Column]()
        self._proposed_indices: set[int] = set()
        has_speed = request.speed or self.list_candidates("speed") or not self.list_candidates("position")
        self.motion_name = "speed" if has_speed and not request.position else "position"

    def bind_channels(self, *, needs_torque: bool) -> Binding:
        needs_time = self.request.time or not (self.scope.clock_indices or self.request.sample_time)
        names = [self.motion_name, *["torque"] * needs_torque, *["time"] * bool(needs_time)]
        names.sort(key=lambda name: not getattr(self.request, name))
        columns = dict(filter(None, map(self._choose_column, names)))
        other_channels = list(filter(schema.TRACE.find_ignoring_unit, self.table.headings))
        binding = bind_columns(self.table, schema.TRACE, replace(self.options, columns=columns, keep=other_channels))
        binding.unbound = self._free
        binding.columns |= {column.spec.path: column for column in self._rescaled_columns}
        for column in binding.columns.values():  # `[-]` states no unit
            self.columns[column.spec.short_name] = column if column.unit.strip("-/1") else replace(column, unit="")
        self.questions += self._iter_title_questions()
        return binding

    def _iter_title_questions(self) -> Iterator[Question]:
        """A title may give a multiplier or the base of a percentage. Only a unit that the caller states resolves it."""
        titles = [row.text for row in self.table.title_rows if not self.options.is_line_kept(row.text[:60].strip())]
        for name, column in self.columns.items():
            may_be_percent = name == "torque" and (self.rating or not column.unit)
            scaling = (
                each
                for each in titles
                if contains_scale_phrase(each) or (may_be_percent and schema.PERCENT.search(each))
            )
            if name not in ("time", *self._stated_names) and (title := next(scaling, None)):
                yield self.ask_for_unit(
                    column, Message("title_may_scale", t"may be scaled, since a title says {title:quoted}")
                )

    def list_candidates(self, name: str) -> list[int]:
        """Return the free columns whose heading names the channel, or else those whose unit can only be its unit."""
        free = [index for index in self._free if not is_column_kept(self.table, index, self.options)]
        named = [index for index in free if schema.find_channel(self.table.headings[index]) == name]
        units = {}
        for index in free:
            with suppress(InputError):
                units[index] = find_heading_unit(self.table.headings[index], schema.TRACE.specs[self._paths[name]].unit)
        # `T [°C]` is no time, but `Torque [digits]` is a torque whose unit must be asked for.
        preferred = [index for index in named if index in units or name != "time"]
        return preferred or [index for index in units if units[index].strip("-/1")] or named

    def _choose_column(self, name: str) -> tuple[str, str] | None:
        """Return the entry of a mapping for the channel `name`, or None after a question or a direct binding."""
        table, reference, unit = self.table, getattr(self.request, name).strip(), ""
        if not any(reference in (heading, split_bracketed_unit(heading)[0]) for heading in table.headings if heading):
            reference, unit = split_bracketed_unit(reference) if reference[:1] != "[" else ("", reference[1:-1])
        indices = self._list_referenced(reference) if reference else self.list_candidates(name)
        if len(indices) != 1:
            self.questions.append(self._build_column_question(name))
            return None
        self._free.remove(index := indices[0])
        path, heading = self._paths[name], table.headings[index]
        if not reference and schema.find_channel(heading) != name:
            self.notes.append(Message("channel_found_by_unit", t"{heading:quoted} is read as the {name}, by its unit."))
        self._stated_names |= {name} if unit else set()
        is_percent = name == "torque" and schema.PERCENT.search(unit or heading)
        spec = schema.TRACE.specs[path := "torque_percent" if is_percent else path]
        try:
            if is_percent:
                unit, self.rating = schema.parse_percent(unit, heading)
            elif unit and schema.PERCENT.search(heading):  # `bind_columns` refuses a unit for a heading in %.
                get_conversion(unit, spec.unit)
                self._rescaled_columns.append(Column(index, spec, unit, is_mapped=True, heading=heading))
                return None
        except InputError as error:
            self.questions.append(build_unit_question(table, index, spec, error.violations[0].message, self.options))
            return None
        return f"{path} [{unit}]" if unit else path, table.get_reference(index)

    def _list_referenced(self, reference: str) -> list[int]:
        """`reference` may omit the dotted prefix of a heading."""
        with suppress(InputError):
            return [index for index in self._free if index == find_column(self.table, reference)]
        names = {index: split_bracketed_unit(self.table.headings[index])[0].casefold() for index in self._free}
        return [index for index, name in names.items() if name.endswith(f".{reference.casefold()}")]

    def _build_column_question(self, name: str) -> Question:
        table, options, field = self.table, self.options, f"trace.{name}"
        indices = self.list_candidates(name)
        if name == "torque" and not indices:  # `Torque actual value [%]`
            indices = [index for index in self._free if _contains_any(table.headings[index], schema.TORQUE_NAMES)]
        self._proposed_indices.update(indices)
        references = [table.get_reference(index) for index in indices[:10]]
        answers = [options.answer_column(name, reference) for reference in references]
        if len(answers) != 1:
            answers.insert(0, options.answer_column(f"{name} [{UNIT_PLACEHOLDER}]", HEADING_PLACEHOLDER))
        if not references and name == "time":
            answers.insert(bool(self.request.time), options.answer_value("sample_time", VALUE_PLACEHOLDER))
        if not references and name == "torque":
            self.lacks_torque = all(schema.find_channel(table.headings[index]) for index in self._free)
            values = [{"field": path, "value": VALUE_PLACEHOLDER} for path in _BELT_FIELDS]
            answers.insert(not self.lacks_torque, TableMapping.parse({"values": values}))
        headings = [repr(heading) for heading in dict.fromkeys(table.headings) if heading]
        text = t"has no single column for the {name} among {headings:list}; name it with {field:field}"
        return build_question(table.locate(), Message("missing_column", text + _ALTERNATIVES[name]), *answers)

    def ask_for_unit(self, column: Column, reason: Message, *, blocking: bool = True) -> Question:
        return build_unit_question(self.table, column.index, column.spec, reason, self.options, blocking=blocking)

    def iter_load_questions(self) -> Iterator[Question]:
        """Ask about each unread column that may be a load. The first answer for a force states its value."""
        for index in self._free:
            heading = self.table.headings[index]
            if index in self._proposed_indices or is_column_kept(self.table, index, self.options):
                continue
            units = [each for unit in list_units(heading) for each in schema.LOAD_UNITS if find_conversion(unit, each)]
            is_force = "N" in units or _contains_any(heading, schema.FORCE_NAMES)
            if units or is_force or _contains_any(heading, schema.TORQUE_NAMES):
                text = t"may be a load and is not read; state it in the axis, and list it in {'mapping.keep':field}"
                answers = [self.options.answer_keep(heading)]
                if is_force:
                    field = f"axis.shaft_load.{'axial' if 'axial' in heading.casefold() else 'radial'}_force_n"
                    answers.insert(
                        0,
                        TableMapping.parse(
                            {"values": [{"field": field, "value": VALUE_PLACEHOLDER}], "keep": answers[0].keep}
                        ),
                    )
                yield build_question(
                    self.table.locate_heading(index), Message("unread_load_column", text), *answers, blocking=False
                )

    def check_scaling(self) -> list[Question]:
        """A scope's raw and scaled exports have the same header, so only the caller knows which this is."""
        for index in [column.index for column in self.columns.values()] + (self._free if self.questions else []):
            factor, offset = self.scope.compute_scaling(index)
            if (factor, offset) != UNSCALED and not self.request.scaling:
                message = Message(
                    "scope_scaling_required",
                    t"declares a factor of {factor:g} and an offset of {offset:g}; set {'trace.scaling':field} to raw "
                    t"if they are still to be applied, or else to scaled",
                )
                answers = (self.options.answer_value("scaling", text) for text in (VALUE_PLACEHOLDER, "raw", "scaled"))
                return [build_question(self.table.locate_heading(index), message, *answers)]
        return []


def _contains_any(heading: str, names: Iterable[str]) -> bool:
    return any(name in heading.casefold() for name in names)
