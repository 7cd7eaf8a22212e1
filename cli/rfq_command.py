"""`gearfit rfq`: write a request for quotation for each maker."""

import contextlib
from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from gearfit.cli import options, request_flags
from gearfit.cli.axis_commands import apply_flags, drop_ranking_fields
lazy from gearfit.catalog.documents import read_document
lazy from gearfit.catalog.errors import InputError
lazy from gearfit.catalog.formatting import format_count, format_names
lazy from gearfit.catalog.messages import Message
lazy from gearfit.cli.machine_commands import is_request_field, parse_sheet_values
lazy from gearfit.cli.questions import print_questions
lazy from gearfit.cli.terminal import Terminal
lazy from gearfit.files.readers.machines import read_machine
lazy from gearfit.files.readers.requests import parse_request, read_request_data
lazy from gearfit.files.saving import write_atomically
lazy from gearfit.files.tables.source import Source
lazy from gearfit.files.workbench import Workbench
lazy from gearfit.solver.configurator import Configurator
lazy from gearfit.solver.spec.exports import WriteRfqResponse
lazy from gearfit.solver.spec.requests import CheckRequest, OptimizeMachineRequest, SelectRequest


class FileFormat(StrEnum):
    XLSX = "xlsx"
    CSV = "csv"


def write_rfq(
    context: typer.Context,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="An axis as for `select`, or a table as for `machine`.")],
    code: Annotated[str | None, typer.Argument(help="For an axis, the gearbox. Default: the best candidate.")] = None,
    into: Annotated[Path, typer.Option("--into", metavar="DIR", help="The directory to write to.")] = Path(),
    file_format: Annotated[FileFormat, typer.Option("--format")] = FileFormat.XLSX,
    force: Annotated[bool, typer.Option("--force", help="Replace existing files, even if they are filled in.")] = False,
    sets: options.Sets = None,
    objectives: options.Objectives = None,
    accept_unrated: options.Accept = None,
    prices: options.Prices = None,
    exclude: request_flags.Exclude = None,
    as_of: request_flags.AsOf = None,
    machine_count: request_flags.MachineCount = None,
    mapping: options.Maps = None,
    keep: options.Keep = None,
    skip: options.Skip = None,
    sheet: options.SheetName = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    catalogs: options.Catalogs = None,
    series: options.ApprovedSeries = None,
    server: options.Server = None,
) -> None:
    """Ask each maker for the complete codes and unpublished limits of a selection. Exits with 1 if an axis has none."""
    opened = options.open_engine(server, catalogs, series=series)
    engine = Workbench(opened.catalog) if isinstance(opened, Configurator) else opened
    flags = {"objectives": options.split_names(objectives), "accept_unrated": options.split_names(accept_unrated)}
    flags |= request_flags.collect_request_flags(context.params)
    request: dict[str, Any] = {"format": file_format.value}
    if _is_axis_file(file):
        table_mapping = options.build_table_mapping(mapping, decimal, encoding, keep, sheet, skip)
        price_list = prices and options.read_mapped_prices(prices, table_mapping, engine, is_only_table=True)
        data = apply_flags(read_request_data(file), sets, {**flags, "price_list": price_list, "order_code": code})
        if "order_code" in data:
            request["check"] = parse_request(CheckRequest, drop_ranking_fields(data))
        else:
            request["select"] = parse_request(SelectRequest, data)
        _save_files(engine.write_rfq(request), into, force=force)
        return
    if code:
        raise InputError(code, Message("code_for_machine", t"applies only to a single axis; pin it in the table"))
    request_sets = [entry for entry in sets or () if is_request_field(entry.partition("=")[0])]
    values = parse_sheet_values([entry for entry in sets or () if entry not in request_sets])
    table_mapping = options.build_table_mapping(mapping, decimal, encoding, keep, sheet, skip, values)
    price_source = Source.from_path(prices, table_mapping.encoding) if prices else None
    source = Source.from_path(file, table_mapping.encoding)
    machine = read_machine(source, table_mapping.options, getattr(engine, "catalog", None), price_source)
    try:
        request["machine"] = parse_request(OptimizeMachineRequest, apply_flags(machine.data, request_sets, flags))
        response = engine.write_rfq(request)
    except InputError as error:
        violations = (each._replace(field=each.field.removeprefix("machine.")) for each in error.violations)
        raise machine.locate_error(InputError.from_violations(violations)) from None
    print_questions(machine.questions)
    _save_files(response, into, force=force)


def _is_axis_file(file: Path) -> bool:
    if file.suffix.lower() not in (".yaml", ".yml", ".json"):
        return False
    document = read_document(file)
    return isinstance(document, dict) and "axes" not in document


def _save_files(response: WriteRfqResponse, directory: Path, *, force: bool) -> None:
    for path in (directory / each.name for each in response.files):
        if path.exists() and not force:
            text = t"exists, and may hold a maker's answers; choose another directory, or pass --force"
            raise InputError(str(path), Message("file_exists", text))
    terminal = Terminal()
    for each in response.files:
        with contextlib.suppress(OSError):  # `write_atomically` reports it
            directory.mkdir(parents=True, exist_ok=True)
        with write_atomically(directory / each.name) as stream:
            stream.write(each.content)
        terminal.print_line(f"Wrote {directory / each.name}: {format_count(each.line_count, 'line')} for {each.maker}.")
    if response.files:
        terminal.print_line("Pass a filled-in file to --prices, or add its rows to your price list.")
    elif not response.unsolved_axis_names:
        terminal.print_line("Nothing to ask: every code is complete, and no limit is unpublished.")
    if response.unsolved_axis_names:
        terminal.print_line(f"No suitable gearbox, so not included: {format_names(response.unsolved_axis_names)}.")
        raise typer.Exit(options.EXIT_NOTHING_FITS)
