"""Parse JSON request bodies and serialize JSON responses."""

import base64
import binascii
import json
import re
import secrets
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from gearfit.catalog.documents import parse_json
from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record, format_field_path, unwrap_type
from gearfit.catalog.text import decode_text
from gearfit.files.readers.requests import normalize_request
from gearfit.server import wire
from gearfit.solver.spec.boms import NamedFile
from gearfit.solver.spec.cache import LruCache
from gearfit.solver.spec.requests import PriceList

_PRICE_LIST_START = re.compile(r'"price(?:_l|L)ist"[ \t\r\n]*:[ \t\r\n]*(?=\{)')
_PRICE_LIST_PLACEHOLDER = secrets.token_hex(16)  # random, so it cannot occur in a request
_PRICE_LISTS = LruCache[tuple[PriceList, int]]()


def parse_request_body(model: type[Record], content: bytes, *, with_units: bool = False) -> Any:
    """With `with_units`, a number may be a text with a unit, such as "400 lb"."""
    text = decode_text(content)
    if with_units:  # bypasses the price list cache, which is keyed by the text alone
        return _parse_request_data(model, text, with_units=True)
    if match := _PRICE_LIST_START.search(text):
        with suppress(ValueError, RecursionError):  # parsing the whole text reports the error's position
            price_list, length = _parse_price_list_at(text, match.end())
            data = _parse_request_data(
                model, f'{text[: match.end()]}"{_PRICE_LIST_PLACEHOLDER}"{text[match.end() + length :]}'
            )
            if isinstance(data, dict) and _insert_price_list(price_list, data):
                return data
    return _parse_request_data(model, text)


def serialize_response(response: Any) -> bytes:
    return json.dumps(wire.to_json_data(response), separators=(",", ":")).encode()


def _parse_request_data(model: type[Record], text: str, *, with_units: bool = False) -> Any:
    data = normalize_request(model, parse_json(text), with_units=with_units)
    _decode_files(model, data, ())
    return data


def _parse_price_list_at(text: str, start: int) -> tuple[PriceList, int]:
    """Return the price list at `start` and the length of its text. A cached list is matched by text."""
    if cached := _PRICE_LISTS.find(lambda key: text.startswith(key, start)):
        return cached
    list_text = text[start : json.JSONDecoder().raw_decode(text, start)[1]]
    price_list = PriceList.parse(_parse_request_data(PriceList, list_text))
    return _PRICE_LISTS.store(list_text, (price_list, len(list_text)), len(price_list.items))


def _insert_price_list(price_list: PriceList, data: dict[str, Any]) -> bool:
    """Replace the placeholder in `data` or in a request that it wraps. Return whether it was found."""
    for fields in (data, *data.values()):
        if isinstance(fields, dict) and fields.get("price_list") == _PRICE_LIST_PLACEHOLDER:
            fields["price_list"] = price_list
            return True
    return False


def _decode_files(model: type[Record], data: Any, location: Sequence[str | int]) -> None:
    if not isinstance(data, dict):
        return
    for name in data.keys() & model.model_fields.keys():
        kind, value = unwrap_type(model.model_fields[name].annotation), data[name]
        if kind is bytes and isinstance(value, str):
            data[name] = _decode_base64(value, format_field_path([*location, name]))
        elif kind is NamedFile and isinstance(value, list):
            for index, entry in enumerate(value):
                _decode_files(kind, entry, [*location, name, index])
        elif isinstance(kind, type) and issubclass(kind, Record):
            _decode_files(kind, value, [*location, name])


def _decode_base64(text: str, field: str) -> bytes:
    try:
        return base64.b64decode(text.replace("-", "+").replace("_", "/") + "=" * (-len(text) % 4), validate=True)
    except binascii.Error, ValueError:
        raise InputError(field, Message("invalid_base64", t"is not base64; encode the file's content")) from None
