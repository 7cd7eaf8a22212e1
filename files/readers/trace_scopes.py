"""TwinCAT Scope exports: a block of channel properties below the header, and a time column per group of channels."""

from dataclasses import replace
from itertools import islice, takewhile

from gearfit.catalog.errors import InputError
from gearfit.files.schemas.traces import SCOPE_CLOCK_HEADING
from gearfit.files.tables.grid import Table, format_cell
from gearfit.files.tables.numbers import Notation, parse_number

UNSCALED = (1.0, 0.0)
_MAX_PROPERTY_COUNT = 40


class Scope:
    """`table` has only the samples, with units in its headings. Any other file is unchanged, and has no clocks."""

    def __init__(self, table: Table) -> None:
        self.table, self.clock_indices, self._properties = table, list[int](), dict[str, list[str]]()
        if table.headings[0] != SCOPE_CLOCK_HEADING:
            return
        top_rows = islice(table.iter_rows(), _MAX_PROPERTY_COUNT)
        rows = list(takewhile(lambda row: format_cell(row.cells[0])[:1].isalpha(), top_rows))
        self._properties = {format_cell(row.cells[0]): [*map(format_cell, row.cells)] for row in rows}
        self.clock_indices = [index for index, heading in enumerate(table.headings) if heading == SCOPE_CLOCK_HEADING]
        self.table = replace(table, iter_rows=lambda: islice(table.iter_rows(), len(rows), None), title_rows=())
        for index, text in enumerate(self._properties.get("Unit", ())):  # as in `rpm (Velocity)` or `(None)`
            if (unit := text.partition("(")[0].strip()) and index not in self.clock_indices:
                self.table.headings[index] += f" [{unit}]"

    def compute_scaling(self, index: int) -> tuple[float, float]:
        """Return the factor and the offset that the channel at `index` declares."""
        factor, offset = UNSCALED
        for prefix in ("", "Unit "):
            gain = self._parse_property(f"{prefix}ScaleFactor", index, 1)
            factor, offset = factor * gain, offset * gain + self._parse_property(f"{prefix}Offset", index, 0)
        return factor, offset

    def _parse_property(self, name: str, index: int, default: float) -> float:
        text = self._properties[name][index] if name in self._properties else ""
        try:
            return parse_number(text.replace(",", "."), None, notation=Notation(".")) if text else default
        except InputError as error:
            raise error.prefix_fields(f"{self.table.locate(0, index)}, {name}") from None
