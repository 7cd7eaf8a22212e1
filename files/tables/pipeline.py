"""The stages after the header, in one call: column binding, records and coverage."""

from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from gearfit.catalog.messages import Message
from gearfit.files.mapping import TableOptions
from gearfit.files.questions import Question
from gearfit.files.tables.binding import Binding, bind_columns
from gearfit.files.tables.coverage import Coverage
from gearfit.files.tables.grid import Row, Table
from gearfit.files.tables.records import RecordReader
from gearfit.files.tables.schema import Schema
from gearfit.files.tables.source import Source


class OpenTable(NamedTuple):
    """`table` has only the entries. `notes` and `questions` join those of `records` and `coverage`."""

    table: Table
    records: RecordReader
    coverage: Coverage

    @property
    def notes(self) -> list[Message]:
        return [*self.records.notes, *self.coverage.notes]

    @property
    def questions(self) -> list[Question]:
        return [*self.records.questions, *self.coverage.questions]


def open_table(
    source: Source,
    table: Table,
    columns: Schema | Binding,
    options: TableOptions,
    *,
    is_entry: Callable[[Row], bool] | None = None,
    entry_names: Collection[str] = (),
    **checks: Any,
) -> OpenTable:
    """Bind and survey the result of `read_table`. `checks` are the keywords of `Coverage`."""
    binding = columns if isinstance(columns, Binding) else bind_columns(table, columns, options)
    records = RecordReader(table, binding, options, is_entry, entry_names)
    return OpenTable(records.select_entries(table), records, Coverage(source, table, records, options, **checks))
