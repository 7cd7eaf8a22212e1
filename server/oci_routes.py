"""The HTTP routes of an OCI punch-out: the entry that opens the page, and the form that returns the cart."""

from collections.abc import Sequence
from html import escape
from urllib.parse import urlencode

from starlette.requests import Request
from starlette.responses import HTMLResponse, PlainTextResponse, Response
from starlette.routing import Route

from gearfit.catalog.documents import parse_json
from gearfit.catalog.errors import InputError
from gearfit.server.http_basics import build_security_headers, read_body
from gearfit.server.oci import Cart, FormFields, build_cart_fields, parse_form, parse_punch_out

_MAX_FORM_BYTES = 2 * 2**20
_FORM_MEDIA_TYPE = "application/x-www-form-urlencoded"
_RETURN_PAGE = """<!doctype html>
<html lang="en">
<meta charset="utf-8">
<title>Returning the cart</title>
<form method="post" action="{action_url}" target="{target}" accept-charset="{charset}">
{inputs}
<button>Return the cart</button>
</form>
<script src="page/oci-return.js"></script>
</html>
"""


class OciRoutes:
    """Both routes only echo what the browser sent, so they need no token."""

    def __init__(self, allowed_origins: Sequence[str], page_html: str) -> None:
        self._allowed_origins, self._page_html = allowed_origins, page_html

    def build_routes(self) -> list[Route]:
        return [
            Route("/oci", self._open_page, methods=["GET", "POST"]),
            Route("/oci-cart", self._return_cart, methods=["POST"]),
        ]

    async def _open_page(self, request: Request) -> Response:
        try:
            punch_out = parse_punch_out(await _read_fields(request), self._allowed_origins)
        except InputError as error:
            return _build_refusal(str(error), 400)
        meta = f'<meta name="oci-session" content="{escape(urlencode(punch_out.parameters))}">'
        html = self._page_html.replace("<title>", meta + "<title>", 1)
        return HTMLResponse(html, headers=_build_headers("'self'"))

    async def _return_cart(self, request: Request) -> Response:
        if request.headers.get("sec-fetch-site", "same-origin") != "same-origin":
            return _build_refusal("A cart is accepted only from gearfit's own page.", 403)
        try:
            fields = dict(await _read_fields(request))
            punch_out = parse_punch_out(parse_form(fields.get("session", "")), self._allowed_origins)
            cart = Cart.parse(parse_json(fields.get("cart", "{}")))
        except InputError as error:
            return _build_refusal(str(error), 400)
        html = _RETURN_PAGE.format(
            action_url=escape(punch_out.action_url),
            target=escape(punch_out.target),
            charset=escape(punch_out.charset),
            inputs="\n".join(
                f'<input type="hidden" name="{escape(name)}" value="{escape(value)}">'
                for name, value in (*punch_out.returned_fields, *build_cart_fields(cart))
            ),
        )
        # Browsers apply form-action to the ERP's redirects too, so every allowed origin is listed.
        return HTMLResponse(html.encode(errors="replace"), headers=_build_headers(" ".join(self._allowed_origins)))


async def _read_fields(request: Request) -> FormFields:
    fields = parse_form(request.scope["query_string"])
    if request.method == "POST":
        fields += parse_form(await read_body(request, _FORM_MEDIA_TYPE, _MAX_FORM_BYTES))
    return fields


def _build_headers(form_action: str) -> dict[str, str]:
    return build_security_headers(form_action) | {"Cache-Control": "no-store"}  # HOOK_URL may hold a session id


def _build_refusal(text: str, status: int) -> Response:
    return PlainTextResponse(f"{text}\n".encode(errors="replace"), status, _build_headers("'none'"))
