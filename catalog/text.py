"""Reading a file's bytes and decoding them."""

import codecs
import logging
from collections.abc import Iterable
from pathlib import Path

lazy import chardet

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message

MAX_DOCUMENT_BYTES = 64 * 2**20

# What spreadsheets and ERP systems write. Among all encodings, a lone Ø or € would often be taken for another script.
_ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]
_ENCODINGS += ["cp1252", "cp1250", "cp1251", "cp850", "gb18030", "cp932", "cp949"]


def detect_encoding(chunks: Iterable[bytes]) -> str:
    """Return the encoding that chardet detects in the first of `chunks` that is not ASCII text."""
    sample = next((chunk for chunk in chunks if not chunk.isascii() or b"\0" in chunk[:2]), None)
    if sample is None:
        return "utf-8"
    detected = chardet.detect(sample, max_bytes=len(sample), include_encodings=_ENCODINGS)
    if detected["encoding"] is None:
        media_type = detected["mime_type"]
        raise InputError(
            "", Message("not_text", t"is a picture, a PDF or another binary file ({media_type}), not a table")
        )
    return codecs.lookup(detected["encoding"]).name


def resolve_encoding(name: str) -> str:
    """Return Python's name for the text encoding `name`."""
    try:
        name.encode("ascii")  # Python deprecates other codec names.
        "".encode(name)  # Refuses codecs that are not for text, such as base64.
        encoding = codecs.lookup(name).name
    except LookupError, ValueError:
        message = Message("unknown_encoding", t"{name:quoted} is not known; use one like utf-8, cp1251 or gbk")
        raise InputError("encoding", message) from None
    return "utf-8-sig" if encoding == "utf-8" else encoding


def warn_if_guessed(name: str, encoding: str, remedy: str = "save it as UTF-8") -> None:
    if not encoding.startswith("utf"):
        advice = "gearfit: %r is not UTF-8 and is read as %s; if letters look wrong, %s"
        logging.getLogger("gearfit").warning(advice, name, encoding.replace("cp125", "Windows-125"), remedy)


def decode_text(content: bytes) -> str:
    try:
        return content.decode(detect_encoding([content]))
    except UnicodeDecodeError:
        raise InputError("", Message("undecodable_text", t"is not readable text; save it as UTF-8")) from None


def read_bytes(path: Path) -> bytes:
    try:
        with path.open("rb") as stream:
            content = stream.read(MAX_DOCUMENT_BYTES + 1)
    except OSError as error:
        raise build_read_error(path, error) from None
    if len(content) > MAX_DOCUMENT_BYTES:
        max_mb = MAX_DOCUMENT_BYTES >> 20
        raise InputError(str(path), Message("file_too_large", t"is larger than {max_mb} MB; split it"))
    return content


def build_read_error(path: Path, error: OSError) -> InputError:
    return InputError(str(path), Message("unreadable_file", t"cannot be read ({error.strerror}); check the path"))
