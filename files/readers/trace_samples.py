"""The samples of a trace's channels, read in one streaming pass that is fast enough for millions of rows."""

import datetime
import math
from array import array
from contextlib import suppress
from dataclasses import replace
from itertools import islice

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.readers.trace_columns import TraceColumns
from gearfit.files.schemas.traces import TRACE
from gearfit.files.tables.binding import Binding
from gearfit.files.tables.cells import read_cell
from gearfit.files.tables.grid import InvalidCell, Row, is_blank, is_number_like
from gearfit.files.tables.numbers import POINT_NOTATION, parse_number
from gearfit.files.tables.records import RecordReader
from gearfit.files.tables.schema import Column
from gearfit.files.tables.units import get_conversion
from gearfit.solver.arrays import Floats
from gearfit.solver.loads.samples import Channel

MAX_SAMPLES = 5_000_000
_SURVEY_ROW_COUNT = 5_000
_MAX_MAGNITUDE = 1e18
_MIN_DURATION_S = 1e-6
_YEAR_2000_S = 946_684_800


class _NotationError(Exception):
    """A cell has a mark that the surveyed rows did not prove to be the decimal one."""


class SampleReader:
    """`records` surveys only the first rows for the decimal mark, unless a later row has another mark."""

    def __init__(self, trace: TraceColumns, binding: Binding) -> None:
        self._trace, self._table, self._binding = trace, trace.table, binding
        top_rows = list(islice(trace.table.iter_rows(), _SURVEY_ROW_COUNT))
        self._is_fully_surveyed = len(top_rows) < _SURVEY_ROW_COUNT
        top_table = replace(trace.table, iter_rows=top_rows.__iter__)
        self.records = RecordReader(top_table, binding, trace.options, _is_sample)

    def read_channels(self) -> dict[str, Channel]:
        """Return the motion, any torque, and any position beside a speed, by name. Raises InputError."""
        trace = self._trace
        columns = {name: column for name, column in trace.columns.items() if name != "time"}
        positions = trace.list_candidates("position") if "speed" in columns and not trace.request.corners else []
        if len(positions) == 1:  # It only shows whether the axis rests, so its unit does not matter.
            with suppress(InputError):
                return self._read_channels(columns | {"position": Column(positions[0], TRACE.specs["position_deg"])})
        return self._read_channels(columns)

    def _read_channels(self, columns: dict[str, Column]) -> dict[str, Channel]:
        trace, request = self._trace, self._trace.request
        clocks = {name: self._get_clock(column) for name, column in columns.items() if not request.sample_time}
        distinct = list(dict.fromkeys([*clocks.values(), *columns.values()]))
        try:
            values, row_numbers = self._read_columns(distinct)
        except _NotationError:
            self.records = RecordReader(self._table, self._binding, trace.options, _is_sample)
            self._is_fully_surveyed = True
            values, row_numbers = self._read_columns(distinct)
        channels = {}
        for name, column in columns.items():
            is_stated, clock = ~np.isnan(values[column]), clocks.get(name)
            time_s = (values[clock] if clock else _count_time_s(request.sample_time, len(row_numbers)))[is_stated]
            if clock and len(invalid := np.flatnonzero(np.isnan(time_s) | (np.diff(time_s, prepend=-np.inf) < 0))):
                text = t"is empty, or earlier than the row before; sort the rows by time, or keep one recording"
                location = self._table.locate(int(row_numbers[is_stated][invalid[0]]), clock.index)
                raise InputError(str(location), Message("time_not_ascending", text))
            if len(time_s) < 2 or time_s[-1] - time_s[0] < _MIN_DURATION_S:
                message = Message("too_few_samples", t"needs values at two different times at least")
                raise InputError(str(self._table.locate(0, column.index)), message)
            factor, offset = trace.scope.compute_scaling(column.index) if request.scaling == "raw" else (1, 0)
            channels[name] = Channel(time_s, values[column][is_stated] * factor + offset * _get_scale(column))
        return channels

    def _get_clock(self, column: Column) -> Column:
        index = max((index for index in self._trace.scope.clock_indices if index < column.index), default=0)
        return self._trace.columns.get("time") or Column(index, TRACE.specs["time_s"], "ms")

    def _read_columns(self, columns: list[Column]) -> tuple[dict[Column, Floats], Floats]:
        """Return each column in its field's unit, with NaN for a blank, and the row numbers."""
        table, notation, row_numbers, footer = self._table, self.records.notation, array("d"), list[Row]()
        has_point, has_comma = notation.resolve_mark(".") == ".", notation.resolve_mark(",") == ","
        arrays = {column: array("d") for column in columns}
        targets = [(column.index, values.append, column, _get_scale(column)) for column, values in arrays.items()]
        for row in table.iter_rows():
            number, cells, error = row
            for index, append, column, scale in targets:
                cell = cells[index]
                try:  # Most cells are plain numbers.
                    if type(cell) is str and not has_point:
                        cell = "" if "." in cell else cell.replace(",", ".") if has_comma else cell
                    if not abs(value := float(cell)) < _MAX_MAGNITUDE:
                        raise ValueError
                except ValueError, TypeError:
                    if not _is_sample(row):
                        footer.append(row)
                        break
                    value = self._parse_cell(row, column, "." * (not has_point) + "," * (not has_comma)) / scale
                append(value)
            else:
                if footer:
                    message = Message("text_between_samples", t"is text between samples; keep one recording")
                    raise InputError(str(table.locate(footer[0].number)), message)
                if error:
                    raise InputError(str(table.locate(number)), error)
                if len(row_numbers) == MAX_SAMPLES:
                    message = Message("too_many_samples", t"has over {MAX_SAMPLES:,} samples; cut it to a few cycles")
                    raise InputError(table.name, message)
                row_numbers.append(number)
        self.records.text_rows = footer
        scaled = {column: np.asarray(arrays.pop(column)) * _get_scale(column) for column in columns}
        return scaled, np.asarray(row_numbers)

    def _parse_cell(self, row: Row, column: Column, unproven_marks: str) -> float:
        """Parse a blank, a number with a unit or grouped digits, or a time of day."""
        text = str(cell := row.cells[column.index]).strip()
        if not self._is_fully_surveyed and ":" not in text and any(mark in text for mark in unproven_marks):
            raise _NotationError
        try:
            if row.error:
                raise InputError("", row.error)
            if column.spec.path == "time_s" and ":" in text:
                return _parse_time_s(text)
            if (value := read_cell(cell, column, self.records.notation)) is None:
                return math.nan
            if not (isinstance(value, float) and abs(value) < _MAX_MAGNITUDE):
                raise InputError("", Message("not_a_number", t"{text:quoted} is not a usable number; correct it"))
        except InputError as error:
            raise error.prefix_fields(str(self._table.locate(row.number, column.index))) from None
        return value


def _get_scale(column: Column) -> float:
    return get_conversion(column.unit, column.spec.unit)[0]


def _is_sample(row: Row) -> bool:
    """A row with only text in its first cell, such as `EOF`, is a footer."""
    first = row.cells[0]
    return is_number_like(first) or isinstance(first, InvalidCell) or not all(map(is_blank, row.cells[1:]))


def _parse_time_s(text: str) -> float:
    with suppress(ValueError):
        moment = datetime.datetime.fromisoformat(text if "-" in text[:8] else f"2000-01-01 {text}")
        return moment.replace(tzinfo=moment.tzinfo or datetime.UTC).timestamp() - _YEAR_2000_S
    raise InputError("", Message("not_a_time", t"{text:quoted} is no time; write seconds or hh:mm:ss.fff"))


def _count_time_s(sample_time: str, sample_count: int) -> Floats:
    with suppress(InputError):
        sample_s = parse_number(sample_time, "s", notation=POINT_NOTATION)
        if sample_s > 0 and (sample_s < 1 or not sample_time.strip()[-1].isdigit()):
            return np.arange(sample_count, dtype=np.float64) * sample_s
    message = Message("invalid_sample_time", t'must be a time above zero with its unit, as in "10 ms"')
    raise InputError("trace.sample_time", message)
