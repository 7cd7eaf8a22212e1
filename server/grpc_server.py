"""The gRPC transport, with health and reflection."""

import functools
import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NoReturn

import grpc
from grpc_health.v1 import health, health_pb2, health_pb2_grpc
from grpc_reflection.v1alpha import reflection, reflection_pb2

from gearfit.server import wire
from gearfit.server.batch_stream import BatchStream
from gearfit.server.calls import CALLS, SERVICE, Call
from gearfit.server.failures import CallError
from gearfit.server.service import CallContext, Service
from gearfit.server.settings import MAX_MESSAGE_BYTES, format_address
from gearfit.server.trailers import encode_error_trailers
from gearfit.solver.stop import Stop

# For health checks, reflection and rejections, which must be served when the limiters are full.
_SPARE_THREAD_COUNT = 16
_NO_DEADLINE_S = 1e8
_MAX_PENDING_RPCS = 1000
_KEEPALIVE_OPTIONS = (
    # Callers may ping every second, since a solve may send nothing for an hour. gRPC's default disconnects them.
    ("grpc.http2.min_ping_interval_without_data_ms", 500),
    ("grpc.keepalive_permit_without_calls", 1),
    # The server's pings detect a lost caller, whose stream would otherwise hold its slot forever.
    ("grpc.keepalive_time_ms", 120_000),
    ("grpc.http2.max_pings_without_data", 0),
)


class _HealthServicer(health.HealthServicer):  # type: ignore[misc]
    """Closes its Watch streams at shutdown, which they would otherwise delay."""

    def __init__(self) -> None:
        super().__init__()
        self._watchers: set[Callable[[Any], None]] = set()

    def Watch(self, request: Any, context: grpc.ServicerContext, send: Any = None) -> Any:  # noqa: N802
        self._watchers.add(send)
        context.add_callback(lambda: self._watchers.discard(send))
        return super().Watch(request, context, send)

    def close_watches(self) -> None:
        self.enter_graceful_shutdown()
        for send in list(self._watchers):
            send(None)


class GrpcServer:
    def __init__(self, service: Service) -> None:
        self._service, settings = service, service.settings
        thread_count = service.capacity + service.stream_limiter.capacity + _SPARE_THREAD_COUNT
        self._server = grpc.server(
            ThreadPoolExecutor(thread_count),
            maximum_concurrent_rpcs=thread_count + _MAX_PENDING_RPCS,
            options=[
                ("grpc.so_reuseport", int(settings.workers > 1)),  # else a second server could bind unnoticed
                ("grpc.max_receive_message_length", MAX_MESSAGE_BYTES),
                *_KEEPALIVE_OPTIONS,
            ],
        )
        handlers: dict[str, grpc.RpcMethodHandler[bytes, bytes]] = {
            call.rpc: grpc.unary_unary_rpc_method_handler(functools.partial(self._handle_unary_call, call))
            for call in CALLS.values()
        }
        handlers["SelectBatch"] = grpc.stream_stream_rpc_method_handler(self._handle_batch_stream)
        self._server.add_generic_rpc_handlers(
            [grpc.method_handlers_generic_handler(SERVICE, handlers), *self._build_reflection_handlers()]
        )
        self._health = _HealthServicer()
        self._health.set(SERVICE, health_pb2.HealthCheckResponse.SERVING)
        health_pb2_grpc.add_HealthServicer_to_server(self._health, self._server)
        target = format_address(settings.host, settings.port)
        if settings.tls_cert and settings.tls_key:
            client_ca = settings.tls_client_ca.read_bytes() if settings.tls_client_ca else None
            key_pair = (settings.tls_key.read_bytes(), settings.tls_cert.read_bytes())
            self._server.add_secure_port(target, grpc.ssl_server_credentials([key_pair], client_ca, bool(client_ca)))
        else:
            self._server.add_insecure_port(target)
        self._server.start()

    def drain(self, grace_s: float) -> threading.Event:
        """Close the port immediately: a least-connections proxy would send ever more calls to fast rejections."""
        stopped = self._server.stop(grace_s)
        self._health.close_watches()
        return stopped

    def _build_reflection_handlers(self) -> Iterator[grpc.GenericRpcHandler]:
        """Return reflection handlers for v1 and v1alpha. They require the same tokens as the calls."""
        names = (reflection.SERVICE_NAME, "grpc.reflection.v1.ServerReflection")
        servicer = reflection.ReflectionServicer([SERVICE, health.SERVICE_NAME, reflection.SERVICE_NAME])

        def handle_reflection(requests: Iterator[Any], context: grpc.ServicerContext) -> Iterator[Any]:
            call_context = _build_call_context(context)
            try:
                self._service.authenticate(call_context.authorization)
            except CallError as error:
                _abort_call(context, call_context, error)
            yield from servicer.ServerReflectionInfo(requests, context)

        handler = grpc.stream_stream_rpc_method_handler(
            handle_reflection,
            reflection_pb2.ServerReflectionRequest.FromString,
            reflection_pb2.ServerReflectionResponse.SerializeToString,
        )
        return (grpc.method_handlers_generic_handler(name, {"ServerReflectionInfo": handler}) for name in names)

    def _handle_unary_call(self, call: Call, content: bytes, context: grpc.ServicerContext) -> bytes:
        call_context = _build_call_context(context)
        try:
            return self._service.run_unary_call(
                call,
                call_context,
                functools.partial(wire.parse_request_data, call.request.__name__, content),
                wire.serialize,
            )
        except CallError as error:
            _abort_call(context, call_context, error)

    def _handle_batch_stream(self, rows: Iterator[bytes], context: grpc.ServicerContext) -> Iterator[bytes]:
        call_context, service = _build_call_context(context), self._service
        try:
            with service.admit_call("SelectBatch", call_context, service.stream_limiter):
                yield from BatchStream(service, service.workbench, call_context).iter_responses(rows)
        except CallError as error:
            _abort_call(context, call_context, error)


def _build_call_context(context: grpc.ServicerContext) -> CallContext:
    metadata: dict[str, Any] = {entry[0]: entry[1] for entry in context.invocation_metadata()}
    remaining_s = context.time_remaining()
    stop = Stop(None if remaining_s is None or remaining_s > _NO_DEADLINE_S else remaining_s)
    call_context = CallContext("grpc", metadata.get("authorization"), metadata.get("x-request-id", ""), stop)
    if not context.add_callback(stop.cancel):
        stop.cancel()
    context.set_trailing_metadata((("x-request-id", call_context.request_id),))
    return call_context


def _abort_call(context: grpc.ServicerContext, call_context: CallContext, error: CallError) -> NoReturn:
    message, status = encode_error_trailers(error)
    context.set_trailing_metadata((("x-request-id", call_context.request_id), ("grpc-status-details-bin", status)))
    context.abort(error.code, message)
