"""The HTTP/JSON transport and the page. Every call goes through the same `Service` as over gRPC."""

import asyncio
import functools
import io
import json
import math
import re
import socket
import ssl
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import uvicorn
from grpc import StatusCode
from starlette.applications import Starlette
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import Response
from starlette.routing import Route

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.files.outputs.sheets import write_workbook
from gearfit.files.outputs.template import build_template_sheets
from gearfit.files.schemas.axes import get_segment_schema
from gearfit.files.schemas.boms import BOM_SCHEMA
from gearfit.files.schemas.prices import PRICE_SPECS
from gearfit.files.schemas.traces import ROTARY_PATHS
from gearfit.server import json_bodies
from gearfit.server.calls import CALLS, Call
from gearfit.server.failures import DEADLINE_EXCEEDED, CallError, convert_input_error
from gearfit.server.http_basics import build_security_headers, read_body
from gearfit.server.message_details import build_detail
from gearfit.server.oci_routes import OciRoutes
from gearfit.server.openapi import build_openapi_document
from gearfit.server.service import QUEUE_FULL, CallContext, Service
from gearfit.server.settings import MAX_MESSAGE_BYTES
from gearfit.server.wire import convert_proto_to_json, to_proto
from gearfit.solver.spec.metadata import describe_requests
from gearfit.solver.stop import Stop

_HTTP_STATUS_BY_CODE = {
    StatusCode.INVALID_ARGUMENT: 400,
    StatusCode.UNAUTHENTICATED: 401,
    StatusCode.FAILED_PRECONDITION: 409,
    StatusCode.RESOURCE_EXHAUSTED: 429,
    StatusCode.CANCELLED: 499,
    StatusCode.UNAVAILABLE: 503,
    StatusCode.DEADLINE_EXCEEDED: 504,
}
_MEDIA_TYPE_BY_SUFFIX = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".svg": "image/svg+xml"}
_XLSX_MEDIA_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_SECURITY_HEADERS = build_security_headers()
_TYPE_URL_PREFIX = "type.googleapis.com/"
_DECIMAL_NUMBER = re.compile(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")
_SHUTTING_DOWN = Message("shutting_down", t"The server is shutting down; retry.")

_SPARE_THREAD_COUNT = 8


def _list_table_fields() -> dict[str, list[str]]:
    """Return the fields that the page suggests for a question's FIELD placeholder, by the name of their table."""
    return {
        "bom": list(BOM_SCHEMA.specs),
        "items": list(BOM_SCHEMA.specs),
        "prices": [spec.path for spec in PRICE_SPECS],
        "segments": list(get_segment_schema().specs),
        "trace": list(ROTARY_PATHS),
    }


class HttpServer:
    """Runs on a thread of the worker and listens on a socket that all workers share."""

    def __init__(self, service: Service, listen_socket: socket.socket) -> None:
        self._service, settings = service, service.settings
        self._free_slot_count = service.capacity + _SPARE_THREAD_COUNT
        self._executor = ThreadPoolExecutor(self._free_slot_count)
        config = uvicorn.Config(
            Starlette(routes=self._build_routes(), exception_handlers={HTTPException: _handle_http_exception}),
            log_config=None,
            log_level="error",
            access_log=False,
            lifespan="off",
            ws="none",
            server_header=False,
            limit_concurrency=service.capacity + 1000,
            timeout_graceful_shutdown=math.ceil(settings.drain_s),
            ssl_certfile=settings.tls_cert,
            ssl_keyfile=settings.tls_key,
            ssl_ca_certs=str(settings.tls_client_ca) if settings.tls_client_ca else None,
            ssl_cert_reqs=ssl.CERT_REQUIRED if settings.tls_client_ca else ssl.CERT_NONE,
        )
        self._server = uvicorn.Server(config)
        self._thread = threading.Thread(target=self._server.run, args=([listen_socket],), daemon=True)
        self._thread.start()
        while not self._server.started:
            if not self._thread.is_alive():
                raise RuntimeError("the HTTP server could not start")
            time.sleep(0.01)

    def drain(self) -> threading.Thread:
        """Close the port and finish the accepted calls. Return the thread, which then exits."""
        self._server.should_exit = True
        return self._thread

    def _build_routes(self) -> list[Route]:
        """The static routes need no token, so they must contain no catalog data or prices."""
        document = build_openapi_document(needs_token=bool(self._service.settings.tokens))
        template = io.BytesIO()
        write_workbook(template, build_template_sheets())
        static_files = {
            "/openapi.json": (json.dumps(document).encode(), "application/json"),
            "/fields.json": (
                json.dumps(describe_requests() | {"table_fields": _list_table_fields()}).encode(),
                "application/json",
            ),
            "/template.xlsx": (template.getvalue(), _XLSX_MEDIA_TYPE),
        }
        for path in Path(__file__).with_name("page").iterdir():
            if path.suffix in _MEDIA_TYPE_BY_SUFFIX:
                static_files["/" if path.name == "index.html" else f"/page/{path.name}"] = (
                    path.read_bytes(),
                    _MEDIA_TYPE_BY_SUFFIX[path.suffix],
                )
        origins = self._service.settings.oci_return_origins
        return [
            *(OciRoutes(origins, static_files["/"][0].decode()).build_routes() if origins else ()),
            *(
                Route(call.route, functools.partial(self._handle_call, call), methods=["POST"])
                for call in CALLS.values()
            ),
            *(
                Route(path, functools.partial(_serve_static_content, *content))
                for path, content in static_files.items()
            ),
            Route("/healthz", self._handle_health_check),
        ]

    async def _handle_health_check(self, _: Request) -> Response:
        text, status = ("draining\n", 503) if self._server.should_exit else ("serving\n", 200)
        return Response(text, status, _SECURITY_HEADERS, "text/plain")

    async def _handle_call(self, call: Call, request: Request) -> Response:
        headers = request.headers
        timeout_s, header_error = None, None
        try:
            timeout_s = _parse_timeout_header(headers.get("x-timeout-s"))
        except InputError as error:
            header_error = convert_input_error(error)
        call_context = CallContext(
            "http", headers.get("authorization"), headers.get("x-request-id", ""), Stop(timeout_s)
        )
        trace_headers = {"X-Request-Id": call_context.request_id}
        if header_error and self._service.settings.is_authorized(call_context.authorization):
            return _build_error_response(400, header_error, trace_headers)
        if not self._free_slot_count:  # reject before reading the body, which bounds memory
            return _build_error_response(429, CallError(StatusCode.RESOURCE_EXHAUSTED, QUEUE_FULL), trace_headers)
        self._free_slot_count -= 1
        try:
            # The deadline also covers a slow body, and does not wait for the solver to stop.
            async with asyncio.timeout(
                call_context.stop.remaining_s if call_context.stop.remaining_s < math.inf else None
            ):
                return Response(
                    await self._run_call(call, call_context, request),
                    200,
                    _SECURITY_HEADERS | trace_headers,
                    "application/json",
                )
        except TimeoutError:
            return _build_error_response(504, CallError(StatusCode.DEADLINE_EXCEEDED, DEADLINE_EXCEEDED), trace_headers)
        except asyncio.CancelledError:
            if not self._server.should_exit:
                raise
            call_context.stop.cancel()  # the drain timed out
            return _build_error_response(503, CallError(StatusCode.UNAVAILABLE, _SHUTTING_DOWN), trace_headers)
        except CallError as error:
            return _build_error_response(_HTTP_STATUS_BY_CODE.get(error.code, 500), error, trace_headers)
        finally:
            self._free_slot_count += 1

    async def _run_call(self, call: Call, call_context: CallContext, request: Request) -> bytes:
        # Without a valid token the body is not read. The service rejects, logs and counts the call.
        content = (
            await _read_json_body(request) if self._service.settings.is_authorized(call_context.authorization) else b""
        )
        with_units = request.query_params.get("units") == "text"
        parse_request = functools.partial(json_bodies.parse_request_body, call.request, content, with_units=with_units)
        response_future = asyncio.get_running_loop().run_in_executor(
            self._executor,
            self._service.run_unary_call,
            call,
            call_context,
            parse_request,
            json_bodies.serialize_response,
        )
        disconnect_future = asyncio.ensure_future(request.receive())  # after the body, the only message is a disconnect
        disconnect_future.add_done_callback(
            lambda done: None if done.cancelled() or not content else call_context.stop.cancel()
        )
        try:
            return await response_future
        finally:
            disconnect_future.cancel()


def _parse_timeout_header(value: str | None) -> float | None:
    """Return the seconds in an `X-Timeout-S` header, or None if the header is absent."""
    if value is None:
        return None
    if _DECIMAL_NUMBER.fullmatch(value) and 0 < float(value) < math.inf:
        return float(value)
    message = Message("invalid_timeout", t"must be a number of seconds above zero, such as 2.5, not {value:quoted}")
    raise InputError("X-Timeout-S", message)


async def _read_json_body(request: Request) -> bytes:
    # A cross-origin page cannot send this type without a preflight, so it cannot call a loopback server.
    return await read_body(request, "application/json", MAX_MESSAGE_BYTES) or b"{}"


async def _serve_static_content(content: bytes, media_type: str, _: Request) -> Response:
    return Response(content, 200, _SECURITY_HEADERS, media_type)


def _build_error_response(status: int, error: CallError, headers: dict[str, str]) -> Response:
    details: list[dict[str, object]] = []
    if error.violations:
        entries = [{"field": each.field, "description": each.message, "reason": each.code} for each in error.violations]
        details.append({"@type": f"{_TYPE_URL_PREFIX}google.rpc.BadRequest", "field_violations": entries})
    messages = [each.message for each in error.violations] or [error.message]
    for detail in (*map(build_detail, messages), *map(to_proto, error.questions)):
        details.append({"@type": _TYPE_URL_PREFIX + detail.DESCRIPTOR.full_name, **convert_proto_to_json(detail)})
    content = json.dumps({"code": error.code.value[0], "message": error.message, "details": details})
    extra_headers = {401: {"WWW-Authenticate": "Bearer"}, 429: {"Retry-After": "1"}}.get(status, {})
    return Response(content, status, _SECURITY_HEADERS | headers | extra_headers, "application/json")


async def _handle_http_exception(_: Request, error: Exception) -> Response:
    assert isinstance(error, HTTPException)
    codes = {404: StatusCode.NOT_FOUND, 405: StatusCode.UNIMPLEMENTED, 413: StatusCode.RESOURCE_EXHAUSTED}
    message = error.detail
    if error.status_code in (404, 405):
        message = Message("unknown_route", t"{error.detail}; /openapi.json lists the calls, all of which use POST.")
    call_error = CallError(codes.get(error.status_code, StatusCode.INVALID_ARGUMENT), message)
    return _build_error_response(error.status_code, call_error, dict(error.headers or {}))
