"""Flags that several commands share, and the engine (in process or remote) that they select."""

import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any, TypeIs

import typer

lazy from gearfit.catalog import load_catalog
lazy from gearfit.catalog.errors import InputError
lazy from gearfit.catalog.formatting import quote_value
lazy from gearfit.files.mapping import MAPPING_SUFFIXES, SavedMapping, check_mapping_path
lazy from gearfit.files.outputs.report import render_report_html
lazy from gearfit.files.readers.prices import read_price_list
lazy from gearfit.files.saving import check_output_path, write_atomically
lazy from gearfit.files.tables.source import Source
lazy from gearfit.server.client import Client
lazy from gearfit.server.settings import read_tokens
lazy from gearfit.solver import Configurator
lazy from gearfit.solver.spec.requests import PriceList

type Engine = Configurator | Client

EXIT_NOTHING_FITS, EXIT_BAD_INPUT, EXIT_FAILURE = 1, 2, 3


class Units(StrEnum):
    METRIC = "metric"
    IMPERIAL = "imperial"


class Decimal(StrEnum):
    POINT = "point"
    COMMA = "comma"

    @property
    def mark(self) -> str:
        return "." if self is Decimal.POINT else ","


Server = Annotated[
    str | None,
    typer.Option(
        envvar="GEARFIT_SERVER",
        metavar="HOST:PORT",
        help="Send requests to this server. TLS and the token come from GEARFIT_TLS, GEARFIT_CA_CERT, "
        "GEARFIT_CLIENT_CERT, GEARFIT_CLIENT_KEY and GEARFIT_TOKEN.",
    ),
]
Catalogs = Annotated[
    list[Path] | None,
    typer.Option("--catalog", envvar="GEARFIT_CATALOG", metavar="DIR", help="Add the catalog files in this directory."),
]
ApprovedSeries = Annotated[
    list[str] | None,
    typer.Option("--series", help="Offer only these series. Repeatable or comma-separated. Default: GEARFIT_SERIES."),
]
Prices = Annotated[
    Path | None,
    typer.Option(envvar="GEARFIT_PRICES", metavar="FILE", help="Prices, stock and lead times: CSV or XLSX."),
]
Json = Annotated[bool, typer.Option("--json", help="Print the response as proto JSON.")]
Explain = Annotated[bool, typer.Option("--explain", help="Show every check, with its formula.")]
Report = Annotated[Path | None, typer.Option(metavar="FILE.html", help="Also write the calculation report.")]
OutputUnits = Annotated[
    Units, typer.Option(envvar="GEARFIT_UNITS", help="The units of printed values. JSON is always metric.")
]
DecimalMark = Annotated[Decimal | None, typer.Option(help="The decimal mark, if a table's is ambiguous.")]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="The code page of text tables, such as cp1251; by default detected.")
]
Sets = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="FIELD=VALUE", help='Set a request field: axis.steady.torque_nm="900 lbf*in".'),
]
Objectives = Annotated[
    list[str] | None,
    typer.Option("--objective", help="Objectives in order of priority. Repeatable or comma-separated."),
]
ApprovedOnly = Annotated[bool, typer.Option("--approved-only", help="Exclude candidates with the verdict confirm.")]
Accept = Annotated[
    list[str] | None,
    typer.Option("--accept-unrated", metavar="RULE", help="Accept this rule, which the maker has confirmed to you."),
]
Keep = Annotated[
    list[str] | None,
    typer.Option(metavar="HEADING", help="A column to pass through without effect on the result. Repeatable."),
]
Skip = Annotated[
    list[str] | None, typer.Option(metavar="ROW", help='A row of the table to leave out, such as "row 7". Repeatable.')
]
Maps = Annotated[
    list[str] | None,
    typer.Option(
        "--map",
        metavar="FIELD=HEADING",
        help='A column to read, with any unit: "mass [lb]=W", price=Cost. Or a file from --save-map. Repeatable.',
    ),
]
SaveMap = Annotated[
    Path | None, typer.Option(metavar="FILE.yaml", help="Save the table flags to a file that --map can load.")
]
SheetName = Annotated[str | None, typer.Option(metavar="NAME", help="The workbook's sheet to read.")]
Limit = Annotated[int | None, typer.Option(help="The maximum number of candidates. Default: 10.")]


def split_names(values: list[str] | None) -> list[str] | None:
    """Flatten the `values` of a repeatable flag, each of which may be a comma-separated list."""
    return [name.strip() for value in values for name in value.split(",")] if values else None


def parse_pairs(flag: str, values: list[str] | None) -> dict[str, str]:
    """Parse the `NAME=VALUE` pairs of the repeatable `flag`."""

    for value in (value for value in values or () if "=" not in value):
        raise InputError(flag, f"{quote_value(value)} has no value; write FIELD=VALUE")
    return {name.strip(): text for name, _, text in (value.partition("=") for value in values or ())}


def build_table_mapping(
    mapping: list[str] | None,
    decimal: Decimal | None = None,
    encoding: str | None = None,
    keep: list[str] | None = None,
    sheet: str | None = None,
    skip: list[str] | None = None,
    values: dict[str, str] | None = None,
) -> SavedMapping:
    """Merge the saved mapping files that `--map` names, and override them with the flags."""

    files = [entry for entry in mapping or () if "=" not in entry and entry.lower().endswith(MAPPING_SUFFIXES)]
    table_mapping = SavedMapping()
    for file in files:
        table_mapping = table_mapping.merge(SavedMapping.read(Path(file)))
    columns = parse_pairs("--map", [entry for entry in mapping or () if entry not in files])
    flags: dict[str, Any] = {"map": columns, "keep": tuple(keep or ()), "sheet": sheet, "encoding": encoding}
    flags |= {"skip": tuple(skip or ()), "set": values or {}}
    return table_mapping.merge(SavedMapping.parse(flags | {"decimal": decimal.value if decimal else None}))


def read_price_flags(
    file: Path | None,
    decimal: Decimal | None,
    engine: Engine | None,
    encoding: str | None = None,
    mapping: list[str] | None = None,
) -> PriceList | None:
    """Read the price list of a command that reads no other table, so that `--map` applies to it alone."""
    if file is None and mapping:
        raise InputError("--map", "names columns of the price list; pass --prices too, or omit it")
    return (
        read_mapped_prices(file, build_table_mapping(mapping, decimal, encoding), engine, is_only_table=True)
        if file
        else None
    )


def read_mapped_prices(
    file: Path | None, table_mapping: SavedMapping, engine: Engine | None, *, is_only_table: bool = False
) -> PriceList | None:
    if file is None:
        return None

    source, catalog = Source.from_path(file, table_mapping.encoding), getattr(engine, "catalog", None)
    return read_price_list(source, table_mapping.options, catalog, is_only_table=is_only_table)


def is_in_process(engine: Engine) -> TypeIs[Configurator]:
    """Avoids `isinstance`, which would import both the solver and gRPC; a command needs only one of them."""
    return hasattr(engine, "catalog")


def attach_prices(engine: Engine, prices: PriceList | None) -> Engine:
    """Return an in-process engine that holds `prices`, so that batch rows need not carry them."""

    assert is_in_process(engine)
    return Configurator(engine.catalog, prices)


def check_save_map(path: Path | None, *inputs: Path | None) -> None:
    if path:
        check_mapping_path(path, *inputs)


def check_report(report: Path | None, *inputs: Path | None) -> None:
    if report:
        check_output_path(report, inputs, (".html", ".htm"))


def write_report(report: Path | None, kind: str, request: Any, answer: Any) -> None:
    """Write the report of `answer`, which must have been requested with `explain`."""
    if report:
        with write_atomically(report) as stream:
            stream.write(render_report_html(kind, request, answer).encode())


def open_engine(
    server: str | None,
    catalogs: list[Path] | None,
    prices: Path | None = None,
    decimal: Decimal | None = None,
    series: list[str] | None = None,
) -> Engine:
    """Return a `Client` if `server` is set, else a `Configurator`. Only the chosen one is imported."""

    if not server:
        series_ids = split_names(series or os.environ.get("GEARFIT_SERIES", "").split())
        engine = Configurator(load_catalog(catalogs or (), series=series_ids or ()))
        return attach_prices(engine, read_price_flags(prices, decimal, engine)) if prices else engine
    if catalogs or series:
        raise InputError(
            "--catalog" if catalogs else "--series", "has no effect with --server; pass it to `gearfit serve`"
        )

    def get_path_variable(name: str) -> Path | None:
        return Path(os.environ[name]) if os.environ.get(name) else None

    return Client(
        server,
        token=next(iter(read_tokens(None, os.environ.get("GEARFIT_TOKEN") or None)), None),
        tls=os.environ.get("GEARFIT_TLS", "").lower() in ("1", "true", "yes"),
        ca_cert=get_path_variable("GEARFIT_CA_CERT"),
        client_cert=get_path_variable("GEARFIT_CLIENT_CERT"),
        client_key=get_path_variable("GEARFIT_CLIENT_KEY"),
    )
