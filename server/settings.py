"""Server settings, and their validation before the server starts."""

import hmac
import ipaddress
import ssl
import sys
from dataclasses import dataclass, field
from pathlib import Path

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.text import decode_text, read_bytes
lazy from gearfit.files.mapping import SavedMapping

DEFAULT_PORT = 50051
MAX_MESSAGE_BYTES = 16 * 2**20


@dataclass(frozen=True)
class Settings:
    host: str = "127.0.0.1"
    port: int = DEFAULT_PORT
    http_port: int | None = None
    metrics_host: str = "127.0.0.1"
    metrics_port: int | None = None
    workers: int = 1
    batch_processes: int = 0
    max_queue: int = 64
    drain_s: float = 30
    catalog_directories: tuple[Path, ...] = ()
    series: tuple[str, ...] = ()
    prices_file: Path | None = None
    prices_mapping: SavedMapping | None = None
    tls_cert: Path | None = None
    tls_key: Path | None = None
    tls_client_ca: Path | None = None
    tokens: tuple[str, ...] = field(default=(), repr=False)
    oci_return_origins: tuple[str, ...] = ()
    """In the form that `oci.parse_return_origin` returns. Punch-out is off without any."""
    insecure: bool = False
    log_level: str = "info"

    def validate(self) -> None:
        """Raise `InputError` if the settings are inconsistent, or would expose the server without protection."""
        if self.workers > 1 and sys.platform != "linux":  # Windows lacks SO_REUSEPORT, and macOS does not balance it
            message = Message(
                "workers_need_linux",
                t"more than one needs Linux, which balances a port's connections; "
                t"run one server per core, each on its own port, behind a proxy",
            )
            raise InputError("workers", message)
        if bool(self.tls_cert) != bool(self.tls_key):
            raise InputError("tls_cert", Message("tls_key_pair_incomplete", t"requires {'tls_key':field}; give both"))
        if self.tls_client_ca and not self.tls_cert:
            message = Message("tls_required", t"requires {'tls_cert':field} and {'tls_key':field}; give them")
            raise InputError("tls_client_ca", message)
        if self.oci_return_origins and self.http_port is None:
            raise InputError("oci_return_origin", Message("http_required", t"requires {'http_port':field}; give it"))
        self.build_tls_context()
        is_protected = self.tls_cert and (self.tokens or self.tls_client_ca)
        if not (is_loopback(self.host) or is_protected or self.insecure):
            message = Message(
                "host_unprotected",
                t"{self.host} can be reached from other machines; give {'tls_cert':field} and {'tls_key':field} "
                t"with {'token_file':field} or {'tls_client_ca':field}, or set {'insecure':field}",
            )
            raise InputError("host", message)
        if not (is_loopback(self.metrics_host) or self.insecure):
            message = Message(
                "metrics_host_unprotected",
                t"metrics have no TLS or tokens; use a loopback address, or set {'insecure':field}",
            )
            raise InputError("metrics_host", message)

    def build_tls_context(self) -> ssl.SSLContext | None:
        if not self.tls_cert:
            return None
        context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
        try:
            context.load_cert_chain(self.tls_cert, self.tls_key, password="")
            if self.tls_client_ca:
                context.load_verify_locations(self.tls_client_ca)
                context.verify_mode = ssl.CERT_REQUIRED
        except OSError as error:
            reason = error.strerror
            message = Message(
                "tls_files_invalid",
                t"the TLS files cannot be loaded ({reason}); "
                t"give PEM files: a certificate, its unencrypted key, and the client CA if there is one",
            )
            raise InputError("tls_cert", message) from None
        return context

    def is_authorized(self, authorization: str | bytes | None) -> bool:
        """Return whether the `authorization` header grants access. Every token is compared, in constant time."""
        if not self.tokens:
            return True
        header = authorization.encode(errors="replace") if isinstance(authorization, str) else authorization or b""
        scheme, _, presented_token = header.partition(b" ")
        matches = [hmac.compare_digest(presented_token.strip(), token.encode()) for token in self.tokens]
        return any(matches) and scheme.lower() == b"bearer"


def describe_oversized_message(max_bytes: int = MAX_MESSAGE_BYTES) -> Message:
    max_size_mb = max_bytes >> 20
    return Message(
        "message_too_large",
        t"The request is larger than {max_size_mb} MB; split it, or start the server with its own price list.",
    )


def describe_bind_failure(host: str, port: int, error: OSError) -> Message:
    address, reason = format_address(host, port), error.strerror
    return Message("port_unavailable", t"cannot listen on {address} ({reason}); free the port, or choose another")


def is_loopback(host: str) -> bool:
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host == "localhost"


def format_address(host: str, port: int) -> str:
    return f"[{host}]:{port}" if ":" in host else f"{host}:{port}"


def read_tokens(file: Path | None, token_list: str | None) -> tuple[str, ...]:
    """Read tokens from `file`, one per line, and from `token_list`, comma-separated. An empty source is an error."""
    sources = {str(file): decode_text(read_bytes(file)).splitlines()} if file else {}
    if token_list is not None:
        sources["tokens"] = token_list.split(",")
    tokens: list[str] = []
    for source, lines in sources.items():
        source_tokens = [line.strip() for line in lines if line.strip() and not line.lstrip().startswith("#")]
        if not source_tokens:
            raise InputError(source, Message("token_missing", t"holds no token; add one, or omit the setting"))
        if not all(token.isascii() and token.isprintable() and " " not in token for token in source_tokens):
            message = Message("token_invalid", t"a token has a space or a non-ASCII character; use letters and digits")
            raise InputError(source, message)
        tokens += source_tokens
    return tuple(tokens)
