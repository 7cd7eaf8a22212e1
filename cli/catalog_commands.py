"""`gearfit catalog` and its subcommands."""

import json
from collections.abc import Callable
from contextlib import suppress
from enum import StrEnum
from itertools import groupby
from pathlib import Path
from typing import Annotated, Any

import typer

from gearfit.cli import options
from gearfit.cli.catalog_complete import complete_catalog
from gearfit.cli.field_flags import render_message, render_violation
lazy from gearfit.catalog import lint as linting
lazy from gearfit.catalog import load_catalog
lazy from gearfit.catalog.errors import InputError
lazy from gearfit.catalog.formatting import format_names, format_number
lazy from gearfit.catalog.json_schema import build_catalog_json_schema
lazy from gearfit.catalog.loader import list_catalog_files
lazy from gearfit.cli.import_report import print_columns, print_obstacles
lazy from gearfit.cli.terminal import Terminal, print_json
lazy from gearfit.files.outputs.catalog_file import build_catalog_document, write_catalog_file
lazy from gearfit.files.readers.catalog import detect_kind, read_part_list
lazy from gearfit.files.saving import check_output_path
lazy from gearfit.files.tables.binding import anchor_references
lazy from gearfit.files.tables.source import Source

app = typer.Typer(rich_markup_mode=None)


@app.callback(invoke_without_command=True)
def show_overview(
    context: typer.Context,
    as_json: options.Json = False,
    catalogs: options.Catalogs = None,
    server: options.Server = None,
) -> None:
    """List the series and motors, or import and lint your own."""
    if context.invoked_subcommand is None:
        list_series(as_json, catalogs, server)


def _fetch_all_pages(call: Callable[[dict[str, Any]], Any], request: dict[str, Any], list_name: str) -> Any:
    answer = call(request | {"page_size": 1000})
    while answer.next_page_token:
        page = call(request | {"page_size": 1000, "page_token": answer.next_page_token})
        getattr(answer, list_name).extend(getattr(page, list_name))
        answer.next_page_token = page.next_page_token
    return answer


@app.command("series")
def list_series(
    as_json: options.Json = False, catalogs: options.Catalogs = None, server: options.Server = None
) -> None:
    """List the series."""

    answer = _fetch_all_pages(options.open_engine(server, catalogs).list_series, {}, "series")
    if as_json:
        print_json(answer)
        return
    terminal = Terminal()
    terminal.print_table(
        ["series", "maker", ">codes", ">kits", "ratios", "nominal Nm", "sizes"],
        (
            [
                *(series.id, series.maker, str(series.variant_count), str(len(series.adapter_codes) or "")),
                f"{format_number(series.ratios[0])} to {format_number(series.ratios[-1])}",
                f"{format_number(series.min_torque_nm)} to {format_number(series.max_torque_nm)}",
                format_names(series.sizes, max_count=6),
            ]
            for series in answer.series
        ),
    )
    terminal.print_line()
    terminal.print_line(f"Catalog {answer.catalog_version}. `gearfit catalog motors` lists the motors.")


@app.command("motors")
def list_motors(
    name: Annotated[str, typer.Argument(help="Part of the designation.")] = "",
    as_json: options.Json = False,
    catalogs: options.Catalogs = None,
    server: options.Server = None,
) -> None:
    """List the motor library."""

    engine = options.open_engine(server, catalogs)
    answer = _fetch_all_pages(engine.list_motors, {"filter": {"name_contains": name}}, "motors")
    if as_json:
        print_json(answer)
        return
    terminal = Terminal()
    if not answer.motors:
        terminal.print_line("No motor in the library matches that name.")
        return
    columns = {
        ">shaft mm": "shaft_diameter_mm",
        ">length": "shaft_length_mm",
        ">pilot": "pilot_diameter_mm",
        ">bolt circle": "bolt_circle_mm",
        ">rated Nm": "rated_torque_nm",
        ">peak Nm": "peak_torque_nm",
        ">rpm": "rated_speed_rpm",
        ">kg": "mass_kg",
    }
    terminal.print_table(
        ["motor", "maker", *columns, "kits"],
        (
            [
                *(entry.motor.designation, entry.maker),
                *(terminal.format_number(getattr(entry.motor, field_name)) for field_name in columns.values()),
                ", ".join(entry.adapter_codes),
            ]
            for entry in answer.motors
        ),
    )


class Kind(StrEnum):
    GEARBOXES = "gearboxes"
    KITS = "kits"
    MOTORS = "motors"


_SINGULAR_BY_KIND = {"gearboxes": "gearbox", "kits": "kit", "motors": "motor"}


@app.command("import")
def import_catalog(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="One entry per row: XLSX, CSV, JSON, JSON Lines or YAML.")
    ],
    into: Annotated[
        Path,
        typer.Option("--into", "--output", "--out", "-o", metavar="DIR", help="The catalog directory to write to."),
    ],
    kind: Annotated[Kind | None, typer.Option(help="The kind of rows. Default: gearboxes.")] = None,
    mapping: options.Maps = None,
    save_map: options.SaveMap = None,
    sets: Annotated[
        list[str] | None,
        typer.Option("--set", metavar="FIELD=VALUE", help="A value for every row that has none: maker=Acme."),
    ] = None,
    source: Annotated[
        str, typer.Option(metavar="TITLE", help="The source that checks cite; by default the file's name.")
    ] = "",
    with_kits: Annotated[
        bool, typer.Option("--with-kits", help="These gearboxes take adapter kits, which you import next.")
    ] = False,
    keep_known: Annotated[bool, typer.Option("--keep-known", help="Also import gearboxes that are built in.")] = False,
    skip_bad_rows: Annotated[
        bool, typer.Option("--skip-bad-rows", help="Import the other rows, and list the invalid ones.")
    ] = False,
    force: Annotated[bool, typer.Option("--force", help="Replace the catalog file of an earlier import.")] = False,
    keep: options.Keep = None,
    sheet: options.SheetName = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    catalogs: options.Catalogs = None,
) -> None:
    """Convert a table of gearboxes, adapter kits or motors into a catalog file.

    If anything is missing or ambiguous, lists all of it and prints the command to run next.
    """
    values = options.parse_pairs("--set", sets)
    table_mapping = options.build_table_mapping(mapping, decimal, encoding, keep, sheet, values=values)
    table_mapping = table_mapping.model_copy(update={"kind": kind.value} if kind else {})
    stem = f"{file.stem}-{table_mapping.sheet}" if table_mapping.sheet else file.stem
    target = into / f"{stem.lstrip('.')}.yaml".replace("/", "-")
    if save_map and save_map.resolve().is_relative_to(into.resolve()):
        raise InputError("--save-map", "would be read as a catalog file in that directory; save it elsewhere")
    options.check_save_map(save_map, file)
    table_source, table_options = Source.from_path(file, table_mapping.encoding), table_mapping.options
    stated_kind = table_mapping.kind or Kind.GEARBOXES.value
    likely_kind = table_mapping.kind or detect_kind(table_source, table_options) or stated_kind
    parts = read_part_list(table_source, likely_kind, table_options)
    existing_file = target if target.exists() and not force else None
    if print_obstacles(parts, stated_kind, existing_file, skip_bad_rows=skip_bad_rows):
        raise typer.Exit(options.EXIT_BAD_INPUT)
    title = source or file.name
    document = build_catalog_document(parts.kind, parts.entries, title, with_kits=with_kits, keep_known=keep_known)
    _write_catalog(target, document.content, file, catalogs)
    if save_map:
        table_mapping.model_copy(update={"map": anchor_references(table_mapping.map, parts.table)}).write(save_map)
    terminal = Terminal()
    print_columns(parts)
    skipped_rows = [f"Skipped {render_violation(violation)}" for violation in parts.row_violations]
    terminal.print_section("Notes", [*map(render_message, (*parts.notes, *document.notes)), *skipped_rows])
    terminal.print_line()
    series_ids = ", ".join(series["id"] for series in document.content.get("series", ()))
    destination = f"{target}, in the series {series_ids}" if series_ids else target
    noun = _SINGULAR_BY_KIND[parts.kind] if document.entry_count == 1 else parts.kind
    terminal.print_line(f"Wrote {document.entry_count} {noun} to {destination}.")
    if save_map:
        terminal.print_line(f"For the next table of this form, pass --map {save_map}")
    terminal.print_line(f"Next: gearfit catalog lint {into}")


def _write_catalog(target: Path, document: dict[str, Any], table: Path, catalogs: list[Path] | None) -> None:
    with suppress(OSError):
        target.parent.mkdir(parents=True, exist_ok=True)
    check_output_path(target, (table,), (".yaml",))
    other_files = list_catalog_files(catalogs or ())
    with suppress(InputError):  # the directory may still be empty
        other_files += list_catalog_files([target.parent])
    write_catalog_file(target, document, list({path.resolve() for path in other_files} - {target.resolve()}))


app.command("complete")(complete_catalog)


@app.command("lint")
def lint_catalog(
    directories: Annotated[
        list[Path] | None, typer.Argument(metavar="[DIR]...", help="Catalog directories or files.")
    ] = None,
    catalogs: options.Catalogs = None,
) -> None:
    """Find duplicates, peaks below nominal, kits that fit nothing, unit slips and variants that are never chosen.

    Exits with 1 if it finds any.
    """

    catalog, terminal = load_catalog([*(directories or ()), *(catalogs or ())]), Terminal()
    findings = linting.lint_catalog(catalog)
    counts = (
        f"{len(catalog.gearboxes):,} gearboxes, {len(catalog.kits):,} kits and {len(catalog.motors.listed):,} motors"
    )
    terminal.print_line(f"{counts}, with the built-in ones. Findings: {len(findings) or 'none'}.")
    for kind, group in groupby(findings, key=lambda finding: finding.kind):
        terminal.print_section(
            kind.capitalize(), (f"{finding.subject}: {render_message(finding.message)}" for finding in group)
        )
    raise typer.Exit(bool(findings))


@app.command("schema")
def print_schema() -> None:
    """Print the JSON Schema of a catalog file."""

    print(json.dumps(build_catalog_json_schema(), indent=2))
