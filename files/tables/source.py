"""The origin of a table: a file or its content, as lines of text or as a workbook's sheets."""

import functools
import io
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import IO, Self

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.text import build_read_error, detect_encoding, read_bytes, resolve_encoding, warn_if_guessed
from gearfit.files.tables.grid import Sheet
from gearfit.files.tables.legacy_workbook import LegacyWorkbook
from gearfit.files.tables.workbook import Workbook

_CHUNK_BYTES = 2**16
_WORKBOOK_TYPES: dict[bytes, type[Workbook | LegacyWorkbook]] = {
    b"PK\x03\x04": Workbook,
    b"\xd0\xcf\x11\xe0": LegacyWorkbook,
}


@dataclass
class Source:
    """A file, or the content of one that came with a request."""

    name: str
    content: Path | bytes
    stated_encoding: str | None = None
    _sheets: dict[str, Sheet] = field(default_factory=dict)

    @classmethod
    def from_path(cls, path: Path, encoding: str | None = None) -> Self:
        content = path if path.is_file() else read_bytes(path)  # A pipe can be read only once.
        return cls(str(path), content, encoding)

    def open(self) -> IO[bytes]:
        if isinstance(self.content, bytes):
            return io.BytesIO(self.content)
        try:
            return self.content.open("rb")
        except OSError as error:
            raise build_read_error(self.content, error) from None

    @functools.cached_property
    def workbook(self) -> Workbook | LegacyWorkbook | None:
        """None for a text file."""
        with self.open() as stream:
            workbook_type = _WORKBOOK_TYPES.get(stream.read(4))
        if workbook_type is None:
            return None
        content = self.content if isinstance(self.content, bytes) else read_bytes(self.content)
        try:
            return workbook_type(content)
        except InputError as error:
            raise error.prefix_fields(self.name) from None

    @property
    def sheet_names(self) -> list[str]:
        """All sheets, the visible ones first."""
        return [*self.workbook.visible_names, *self.workbook.hidden_names] if self.workbook else []

    def find_sheet(self, names: Iterable[str], *, include_hidden: bool = False) -> str | None:
        """Return the first sheet that has one of `names`, ignoring case."""
        keys = {name.strip().casefold() for name in names}
        sheets = self.sheet_names if include_hidden or not self.workbook else self.workbook.visible_names
        return next((sheet for sheet in sheets if sheet.strip().casefold() in keys), None)

    def read_sheet(self, name: str) -> Sheet:
        assert self.workbook is not None
        if name not in self._sheets:
            try:
                self._sheets[name] = self.workbook.read_sheet(name)
            except InputError as error:
                raise error.prefix_fields(f"{self.name}, sheet {name}", ", ") from None
        return self._sheets[name]

    @functools.cached_property
    def encoding(self) -> str:
        if self.stated_encoding:
            return resolve_encoding(self.stated_encoding)
        with self.open() as stream:
            try:
                encoding = detect_encoding(iter(functools.partial(stream.read, _CHUNK_BYTES), b""))
            except InputError as error:
                raise error.prefix_fields(self.name) from None
        warn_if_guessed(self.name, encoding, "state its encoding, or save it as UTF-8")
        return encoding

    def iter_lines(self) -> Iterator[str]:
        try:
            with io.TextIOWrapper(self.open(), self.encoding, newline="") as text:
                yield from text
        except UnicodeError:
            message = Message(
                "undecodable_text",
                t"is not valid {self.encoding} text; set {'mapping.encoding':field}, or save it as XLSX or as UTF-8",
            )
            raise InputError(self.name, message) from None
