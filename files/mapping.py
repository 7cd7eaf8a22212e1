"""What the caller states about a table: as options of the reader, and as a saved mapping file."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal, Self

import yaml

from gearfit.catalog.documents import read_document
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record
from gearfit.files.saving import check_output_path, write_atomically
from gearfit.files.tables.headings import normalize_key, split_bracketed_unit
from gearfit.solver.spec.tables import ColumnChoice, FieldValue, TableMapping

MAPPING_SUFFIXES = (".yaml", ".yml")
DECIMAL_MARKS = {"point": ".", "comma": ","}


class SavedText(str):
    """A value from a saved mapping. It was stated for an earlier table, so this table's own units take precedence."""


@dataclass(frozen=True)
class TableOptions:
    """The caller's answers for one table.

    Attributes:
        columns: Heading by field name. The name may carry a unit in brackets.
        keep: Headings, lines, sheets and rows that have no bearing on the result.
        skip: Rows to leave out.
        values: Text by field name, for each row that does not state the field.
        prefix: Precedes field names in answers, such as "prices.".
    """

    columns: Mapping[str, str] = field(default_factory=dict)
    keep: Collection[str] = ()
    skip: Collection[str] = ()
    values: Mapping[str, str] = field(default_factory=dict)
    sheet: str | None = None
    decimal_mark: str | None = None
    encoding: str | None = None
    prefix: str = ""

    @classmethod
    def from_mapping(cls, mapping: TableMapping | None) -> Self:
        if mapping is None:
            return cls()
        columns = {choice.field: choice.heading for choice in mapping.columns}
        values = {entry.field: entry.value for entry in mapping.values}
        return cls(columns, mapping.keep, mapping.skip, values, mapping.sheet, mapping.decimal_mark, mapping.encoding)

    def to_mapping(self) -> TableMapping:
        columns = tuple(ColumnChoice(field=name, heading=heading) for name, heading in self.columns.items())
        values = tuple(FieldValue(field=name, value=value) for name, value in self.values.items())
        scalars = {"sheet": self.sheet, "decimal_mark": self.decimal_mark, "encoding": self.encoding}
        return TableMapping.parse(
            {"columns": columns, "values": values, "keep": self.keep, "skip": self.skip} | scalars
        )

    def select_table(self, prefix: str, unprefixed: Collection[str] = ()) -> Self:
        """Return the options of the table whose fields are named `prefix.field`; `unprefixed` fields need no prefix."""

        def select_entries(entries: Mapping[str, str]) -> dict[str, str]:
            selected = {name: text for name, text in entries.items() if _get_first_component(name) in unprefixed}
            prefixed = (name for name in entries if "." in name and _get_first_component(name) == prefix)
            return selected | {name.partition(".")[2]: entries[name] for name in prefixed}

        columns = select_entries(self.columns)
        sheet = columns.pop("sheet", None)
        return replace(self, columns=columns, values=select_entries(self.values), sheet=sheet, prefix=f"{prefix}.")

    def exclude_fields(self, *components: str) -> Self:
        """Return the options without the fields whose first path component is among `components`."""
        columns, values = (
            {name: text for name, text in entries.items() if _get_first_component(name) not in components}
            for entries in (self.columns, self.values)
        )
        return replace(self, columns=columns, values=values)

    def is_kept(self, text: str) -> bool:
        """Return whether the caller declares a heading or sheet irrelevant, by `keep` or by a leading `#`."""
        is_commented_out = text.startswith("#") and not text.casefold().startswith(("# of ", "#of "))
        return is_commented_out or any(matches_heading(kept, text) for kept in self.keep)

    def is_line_kept(self, text: str) -> bool:
        """Like `is_kept`, for a line of text."""
        return text.startswith("#") or any(matches_line(kept, text) for kept in self.keep)

    def is_mapped(self, heading: str) -> bool:
        return any(matches_heading(mapped, heading) for mapped in self.columns.values())

    def answer_column(self, field_name: str, heading: str) -> TableMapping:
        return TableMapping(columns=(ColumnChoice(field=self.prefix + field_name, heading=heading),))

    def answer_value(self, field_name: str, value: str) -> TableMapping:
        return TableMapping(values=(FieldValue(field=self.prefix + field_name, value=value),))

    def answer_keep(self, text: str) -> TableMapping:
        return TableMapping(keep=(text,))

    def answer_sheet(self, name: str) -> TableMapping:
        return self.answer_column("sheet", name) if self.prefix else TableMapping(sheet=name)


def matches_heading(reference: str, heading: str) -> bool:
    """Return whether the caller's `reference` names `heading`. It may omit the heading's unit."""
    keys = normalize_key(heading), normalize_key(split_bracketed_unit(heading)[0])
    return reference == heading or (normalize_key(reference) or None) in keys


def matches_line(reference: str, line: str) -> bool:
    """Compare word by word, ignoring case and trailing separators. Signs and decimal marks are significant."""
    first, second = ([word.rstrip(",;:.") for word in text.casefold().split()] for text in (reference, line))
    return [*filter(None, first)] == [*filter(None, second)]


def _get_first_component(name: str) -> str:
    return "_".join(split_bracketed_unit(name)[0].partition(".")[0].casefold().split())


class SavedMapping(Record):
    """A mapping file. Each key is the command's flag of that name; `kind` is for a catalog import."""

    kind: Literal["gearboxes", "kits", "motors"] | None = None
    map: dict[str, str] = {}  # noqa: RUF012
    set: dict[str, str | float] = {}  # noqa: RUF012
    keep: tuple[str, ...] = ()
    skip: tuple[str, ...] = ()
    sheet: str | None = None
    decimal: Literal["point", "comma"] | None = None
    encoding: str | None = None

    @classmethod
    def read(cls, path: Path) -> Self:
        document = read_document(path)
        try:
            saved = cls.parse(document)
        except InputError as error:
            raise error.prefix_fields(str(path), ", ") from None
        columns = {name: SavedText(heading) for name, heading in saved.map.items()}
        return saved.model_copy(update={"map": columns, "decimal": saved.decimal and SavedText(saved.decimal)})

    def merge(self, later: Self) -> Self:
        """Return this mapping with the entries of `later` added; those take precedence."""
        stated = {name: value for name, value in later if value}
        joined = {"map": self.map | later.map, "set": self.set | later.set}
        lists = {name: tuple(dict.fromkeys((*getattr(self, name), *getattr(later, name)))) for name in ("keep", "skip")}
        return self.model_copy(update=stated | joined | lists)

    @property
    def options(self) -> TableOptions:
        mark = DECIMAL_MARKS.get(self.decimal or "")
        mark = SavedText(mark) if isinstance(self.decimal, SavedText) else mark
        values = {name: str(value) for name, value in self.set.items()}
        return TableOptions(self.map, self.keep, self.skip, values, self.sheet, mark, self.encoding)

    def write(self, path: Path) -> None:
        with write_atomically(path) as stream:
            content = self.model_dump(mode="json", exclude_defaults=True)
            stream.write(yaml.safe_dump(content, sort_keys=False, allow_unicode=True).encode())


def check_mapping_path(path: Path, *inputs: Path | None) -> None:
    """Raise InputError unless `path` is new or holds a saved mapping, so that no other file is overwritten."""
    check_output_path(path, inputs, MAPPING_SUFFIXES)
    if path.exists():
        try:
            SavedMapping.read(path)
        except InputError:
            message = Message("not_a_mapping", t"already exists and is not a saved mapping; choose another name")
            raise InputError(str(path), message) from None
