"""Security headers and bounded body reading, shared by all HTTP routes."""

import asyncio

from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request

from gearfit.catalog.messages import Message
from gearfit.server.settings import describe_oversized_message

_BODY_TIMEOUT_S = 60
_BODY_INCOMPLETE = Message("body_incomplete", t"The body is incomplete; send the request again.")


def build_security_headers(form_action: str = "'none'") -> dict[str, str]:
    """`form_action` lists the CSP sources that the response's forms may be submitted to."""
    return {
        "Content-Security-Policy": f"default-src 'self'; base-uri 'none'; form-action {form_action}; object-src 'none'",
        "X-Content-Type-Options": "nosniff",
        "Referrer-Policy": "no-referrer",
        "Cache-Control": "no-cache",
    }


async def read_body(request: Request, media_type: str, max_bytes: int) -> bytes:
    """Read a body of `media_type` and at most `max_bytes`. Raises `HTTPException` for any other."""
    if request.headers.get("content-type", "").partition(";")[0].strip().lower() != media_type:
        raise HTTPException(415, Message("unsupported_media_type", t"Send the body with `Content-Type: {media_type}`."))
    if int(request.headers.get("content-length", "0")) > max_bytes:
        raise HTTPException(413, describe_oversized_message(max_bytes))
    content = bytearray()
    try:
        async with asyncio.timeout(_BODY_TIMEOUT_S):
            async for chunk in request.stream():
                content += chunk
                if len(content) > max_bytes:
                    raise HTTPException(413, describe_oversized_message(max_bytes))
    except ClientDisconnect, TimeoutError:
        raise HTTPException(400, _BODY_INCOMPLETE) from None
    return bytes(content)
