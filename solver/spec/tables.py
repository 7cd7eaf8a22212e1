"""How to read a user's table, and the questions that reading raises. The proto documents each field."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import Field

from gearfit.catalog.formatting import quote_value
from gearfit.catalog.records import Name, Record

MAX_MAPPING_ENTRIES = 1_000

_Text = Annotated[str, Field(max_length=2000)]
_Texts = Annotated[tuple[_Text, ...], Field(max_length=MAX_MAPPING_ENTRIES)]


class ColumnChoice(Record):
    field: Name
    heading: _Text


class FieldValue(Record):
    field: Name
    value: _Text


class TableMapping(Record):
    columns: Annotated[tuple[ColumnChoice, ...], Field(max_length=MAX_MAPPING_ENTRIES)] = ()
    values: Annotated[tuple[FieldValue, ...], Field(max_length=MAX_MAPPING_ENTRIES)] = ()
    keep: _Texts = ()
    skip: _Texts = ()
    sheet: Name | None = None
    decimal_mark: Literal[".", ","] | None = None
    encoding: Name | None = None


@dataclass(frozen=True)
class Location:
    """A position in a file. Empty fields and row 0 do not apply."""

    file: str = ""
    sheet: str = ""
    row: int = 0
    column: str = ""
    heading: str = ""

    def __str__(self) -> str:
        """
        >>> str(Location("axes.xlsx", "Line 4", 3, "B", "Mass"))
        "axes.xlsx, sheet Line 4, row 3, column B ('Mass')"
        """
        column, heading = self.column and f"column {self.column}", self.heading and quote_value(self.heading)
        cell = f"{column} ({heading})" if column and heading else column or heading
        parts = (self.file, self.sheet and f"sheet {self.sheet}", f"row {self.row}" if self.row else "", cell)
        return ", ".join(filter(None, parts))


@dataclass
class Question:
    """Something in a table that only the user can decide."""

    code: str = ""
    location: Location = field(default_factory=Location)
    message: str = ""
    sample: str = ""
    answers: list[TableMapping] = field(default_factory=list)
    blocking: bool = False
