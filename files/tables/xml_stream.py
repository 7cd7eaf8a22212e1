"""Incremental parsing of a workbook's XML parts, in memory that is bounded by one list element."""

import functools
from collections.abc import Iterator
from typing import IO
from xml.etree.ElementTree import Element, TreeBuilder, XMLParser
from xml.parsers import expat

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message

MAX_BUFFERED_BYTES = 32 * 2**20

_CHUNK_BYTES = 2**15


class XmlStream:
    """One XML document. After `iter_children` has finished, `root` holds the elements that it did not yield."""

    root: Element

    def __init__(self, stream: IO[bytes]) -> None:
        self._chunks = iter(functools.partial(stream.read, _CHUNK_BYTES), b"")

    def parse(self) -> Element:
        """Return the whole document."""
        for _ in self.iter_children("nothing"):
            pass
        return self.root

    def iter_children(self, parent_path: str) -> Iterator[Element]:
        """Yield the children of the element at `parent_path` below the root, and remove them from the tree."""
        builder = TreeBuilder()
        document = builder.start("document", {})  # Gives access to the tree while it grows, without parser events.
        parser, buffered_bytes = XMLParser(target=builder), 0
        prolog_parser = expat.ParserCreate()
        prolog_parser.StartDoctypeDeclHandler = _reject_doctype
        for chunk in self._chunks:
            if not len(document):
                prolog_parser.Parse(chunk)
            parser.feed(chunk)
            buffered_bytes += len(chunk)
            parent = document[0].find(parent_path) if len(document) else None
            if parent is not None and len(parent) > 1:
                yield from parent[:-1]  # The last child may be incomplete.
                del parent[:-1]
                buffered_bytes = 0
            elif buffered_bytes > MAX_BUFFERED_BYTES:
                max_mb = MAX_BUFFERED_BYTES >> 20
                message = t"has a row or formatting of over {max_mb} MB; save the table as CSV"
                raise InputError("", Message("workbook_part_too_large", message))
        parser.close()
        self.root = document[0]
        if (parent := self.root.find(parent_path)) is not None:
            yield from parent


def _reject_doctype(*_: object) -> None:
    raise ValueError("a document type declaration could define entities")
