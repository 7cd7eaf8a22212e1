"""SAP's Open Catalog Interface (OCI 4.0): validate a punch-out, and build the fields of the cart that it returns."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Annotated
from urllib.parse import parse_qsl, urlsplit

from pydantic import Field

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Record

type FormFields = list[tuple[str, str]]

MAX_CART_LINES = 1000
_MAX_TEXT_LENGTH = 40
_DEFAULT_PORT_BY_SCHEME = {"http": 80, "https": 443}
# Deliberately narrower than a URL's grammar: no user info, backslash or white space, on which parsers disagree.
_URL = re.compile(r"(https?)://([a-z0-9.-]+)(?::([0-9]{1,5}))?([/?#][^\s\\\x00-\x1f]*)?", re.ASCII | re.IGNORECASE)
_CURRENCY_CODE = re.compile(r"[A-Z]{3}")

type Text = Annotated[str, Field(max_length=10_000)]


class CartLine(Record):
    code: Annotated[str, Field(min_length=1, max_length=10_000)]
    quantity: Annotated[int, Field(gt=0, lt=10**11)]
    code_is_incomplete: bool = False
    article_number: Text = ""
    description: Text = ""
    supplier: Text = ""
    unit_price: Annotated[float, Field(ge=0, lt=10**11)] | None = None
    lead_time_days: Annotated[int, Field(ge=0, lt=10**5)] | None = None
    note: Text = ""


class Cart(Record):
    currency: Text = ""
    lines: Annotated[tuple[CartLine, ...], Field(min_length=1, max_length=MAX_CART_LINES)]


@dataclass(frozen=True)
class PunchOut:
    """The ERP's parameters. The page carries `parameters` back with the cart, so the server stores no session."""

    parameters: FormFields
    action_url: str
    """`HOOK_URL` without its query."""
    returned_fields: FormFields
    target: str
    charset: str


def parse_return_origin(text: str) -> str:
    """Return the canonical form of an allowed origin, such as `https://erp.example.com:8443`."""
    match = _URL.fullmatch(text)
    if not match or match[4] not in (None, "/"):
        message = Message(
            "invalid_origin", t"{text:quoted} is not an origin; write it like https://erp.example.com:8443"
        )
        raise InputError("oci_return_origin", message)
    return _format_origin(match)


def parse_form(content: str | bytes) -> FormFields:
    """Parse a query string or a form-encoded body."""
    try:
        text = content.decode() if isinstance(content, bytes) else content
        return parse_qsl(text, keep_blank_values=True, errors="strict", max_num_fields=1000)
    except ValueError:
        raise InputError("", Message("invalid_form", t"The form must be UTF-8, with up to 1,000 fields.")) from None


def parse_punch_out(fields: Iterable[tuple[str, str]], allowed_origins: Sequence[str]) -> PunchOut:
    """Raise `InputError` unless `HOOK_URL` has an allowed origin. Other fields, such as a password, are dropped."""
    known_names = ("hook_url", "http_content_charset", "returntarget")
    parameters = [(name, value) for name, value in fields if name.startswith("~") or name.lower() in known_names]
    values = {name.lower(): value for name, value in parameters}
    hook_urls = {value for name, value in parameters if name.lower() == "hook_url"}
    if len(hook_urls) != 1:
        raise InputError("HOOK_URL", Message("hook_url_required", t"must be given exactly once"))
    match = _URL.fullmatch(hook_url := hook_urls.pop())
    if not match or _format_origin(match) not in allowed_origins:
        message = Message(
            "hook_origin_not_allowed",
            t"is not at an allowed origin; the server's operator can add it to {'oci_return_origin':field}",
        )
        raise InputError("HOOK_URL", message)
    url = urlsplit(hook_url)
    return PunchOut(
        parameters=parameters,
        action_url=_format_origin(match) + url.path,
        returned_fields=[*parse_form(url.query), *(field for field in parameters if field[0].startswith("~"))],
        target=values.get("returntarget") or values.get("~target") or "_self",
        charset=values.get("http_content_charset") or "utf-8",
    )


def build_cart_fields(cart: Cart) -> FormFields:
    return [field for number, line in enumerate(cart.lines, 1) for field in _iter_fields(number, line, cart.currency)]


def _iter_fields(number: int, line: CartLine, currency: str) -> Iterator[tuple[str, str]]:
    """A text over its limit is left to the long text: a receiver may drop the line, and a truncated code is wrong."""
    price = "" if line.unit_price is None else f"{Decimal(repr(line.unit_price)):.2f}"
    has_price = bool(price and _CURRENCY_CODE.fullmatch(currency))  # OCI requires a currency with a price
    descriptions = (line.description, line.code, "See the long text for the order code")
    values = {
        "DESCRIPTION": next(text for text in descriptions if 0 < len(text) <= _MAX_TEXT_LENGTH),
        "MATNR": line.article_number,
        "MANUFACTMAT": "" if line.code_is_incomplete else line.code,
        "QUANTITY": str(line.quantity),
        "UNIT": "PCE",
        "PRICE": price if has_price else "",
        "CURRENCY": currency if has_price else "",
        "PRICEUNIT": "1" if has_price else "",
        "LEADTIME": "" if line.lead_time_days is None else str(line.lead_time_days),
    }
    for name, value in values.items():
        if 0 < len(value) <= _MAX_TEXT_LENGTH:
            yield f"NEW_ITEM-{name}[{number}]", value
    code_label = "Incomplete order code, for the maker to complete" if line.code_is_incomplete else "Order code"
    long_text = (
        f"{code_label}: {line.code}",
        line.description,
        line.article_number and f"Article: {line.article_number}",
        line.supplier and f"Supplier: {line.supplier}",
        f"Unit price: {price} {currency}".rstrip() if price and not has_price else "",
        line.note,
    )
    yield f"NEW_ITEM-LONGTEXT_{number}:132[]", "\n".join(filter(None, long_text))


def _format_origin(match: re.Match[str]) -> str:
    scheme, host = match[1].lower(), match[2].lower()
    is_default_port = match[3] is None or int(match[3]) == _DEFAULT_PORT_BY_SCHEME[scheme]
    return f"{scheme}://{host}" if is_default_port else f"{scheme}://{host}:{int(match[3])}"
