"""`gearfit serve`."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from gearfit.cli import options
lazy from gearfit.server import supervisor
lazy from gearfit.server.oci import parse_return_origin
lazy from gearfit.server.settings import Settings, format_address, read_tokens


class LogLevel(StrEnum):
    INFO = "info"
    WARNING = "warning"
    ERROR = "error"


def _build_option(name: str, help_text: str, **settings: Any) -> Any:
    return typer.Option("--" + name.replace("_", "-"), envvar=f"GEARFIT_{name.upper()}", help=help_text, **settings)


def _print_endpoints(settings: Settings) -> None:
    endpoints = [f"gRPC on {format_address(settings.host, settings.port)}"]
    if settings.http_port is not None:
        scheme = "https" if settings.tls_cert else "http"
        endpoints.append(f"the page on {scheme}://{format_address(settings.host, settings.http_port)}/")
    if settings.metrics_port is not None:
        endpoints.append(f"metrics on http://{format_address(settings.metrics_host, settings.metrics_port)}/metrics")
    print("gearfit is serving " + ", ".join(endpoints), flush=True)


def serve(
    host: Annotated[str, _build_option("host", "The address to listen on.")] = "127.0.0.1",
    port: Annotated[int, _build_option("port", "The gRPC port; 0 picks a free one.", min=0, max=65535)] = 50051,
    http_port: Annotated[
        int | None, _build_option("http_port", "Also serve HTTP/JSON and the page.", min=0, max=65535)
    ] = None,
    metrics_port: Annotated[
        int | None, _build_option("metrics_port", "Serve Prometheus metrics.", min=0, max=65535)
    ] = None,
    metrics_host: Annotated[str, _build_option("metrics_host", "The address to serve metrics on.")] = "127.0.0.1",
    workers: Annotated[
        int, _build_option("workers", "Worker processes; use one per core. Above 1, Linux only.", min=1, max=256)
    ] = 1,
    batch_processes: Annotated[
        int, _build_option("batch_processes", "Processes per long SelectBatch; 0 means one per core.", min=0, max=256)
    ] = 0,
    max_queue: Annotated[
        int, _build_option("max_queue", "The maximum number of queued calls per worker.", min=0, max=1000)
    ] = 64,
    drain_s: Annotated[
        float, _build_option("drain_s", "Seconds that accepted calls may run after SIGTERM.", min=0)
    ] = 30,
    catalogs: options.Catalogs = None,
    series: Annotated[
        list[str] | None, _build_option("series", "Offer only these series. Repeatable or comma-separated.")
    ] = None,
    prices: options.Prices = None,
    mapping: options.Maps = None,
    keep: options.Keep = None,
    sets: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="FIELD=VALUE", help="A value for the price list: prices.rate.USD=0.92."),
    ] = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    tls_cert: Annotated[Path | None, _build_option("tls_cert", "The server's certificate chain, as PEM.")] = None,
    tls_key: Annotated[Path | None, _build_option("tls_key", "Its private key, as PEM.")] = None,
    tls_client_ca: Annotated[
        Path | None, _build_option("tls_client_ca", "Require client certificates from this CA.")
    ] = None,
    token_file: Annotated[
        Path | None, _build_option("token_file", "Bearer tokens, one per line; or GEARFIT_TOKENS.")
    ] = None,
    oci_return_origin: Annotated[
        list[str] | None,
        _build_option(
            "oci_return_origin", "Enable OCI punch-out for an ERP at this origin. Repeatable.", metavar="URL"
        ),
    ] = None,
    insecure: Annotated[
        bool, _build_option("insecure", "Listen beyond loopback without TLS and authentication.")
    ] = False,
    log_level: Annotated[LogLevel, _build_option("log_level", "At info, every call is logged.")] = LogLevel.INFO,
) -> None:
    """Run the server until SIGTERM or Ctrl-C."""

    settings = Settings(
        host=host,
        port=port,
        http_port=http_port,
        metrics_host=metrics_host,
        metrics_port=metrics_port,
        workers=workers,
        batch_processes=batch_processes,
        max_queue=max_queue,
        drain_s=drain_s,
        catalog_directories=tuple(catalogs or ()),
        series=tuple(options.split_names(series) or ()),
        prices_file=prices,
        prices_mapping=options.build_table_mapping(
            mapping, decimal, encoding, keep, values=options.parse_pairs("--set", sets)
        ),
        tls_cert=tls_cert,
        tls_key=tls_key,
        tls_client_ca=tls_client_ca,
        tokens=read_tokens(token_file, os.environ.get("GEARFIT_TOKENS")),
        oci_return_origins=tuple(map(parse_return_origin, options.split_names(oci_return_origin) or ())),
        insecure=insecure,
        log_level=log_level,
    )
    supervisor.serve(settings, _print_endpoints)
