"""The commands for several axes: `machine`, `batch` and `template`."""

import sys
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from contextlib import ExitStack
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any

import typer
lazy from pydantic.alias_generators import to_snake
lazy from rich.console import Console
lazy from rich.progress import track

from gearfit.cli import aas_flag, options, request_flags
from gearfit.cli.axis_commands import apply_flags
from gearfit.cli.field_flags import render_message
from gearfit.cli.options import Units
lazy from gearfit.catalog.errors import InputError
lazy from gearfit.catalog.formatting import format_names
lazy from gearfit.cli.machine_views import print_machine
lazy from gearfit.cli.questions import print_questions
lazy from gearfit.cli.terminal import Terminal, escape_control_characters, print_json
lazy from gearfit.files.outputs.batches import BATCH_COLUMNS, ERROR, NOTHING_FITS, BatchJob
lazy from gearfit.files.outputs.beside import build_amended_sheet
lazy from gearfit.files.outputs.machine_sheets import build_machine_sheets
lazy from gearfit.files.outputs.results import derive_csv_style
lazy from gearfit.files.outputs.sheets import CsvStyle, Sheet, write_csv, write_sheets
lazy from gearfit.files.outputs.template import build_template_sheets
lazy from gearfit.files.readers.axes import AxisReader
lazy from gearfit.files.readers.machines import read_machine
lazy from gearfit.files.readers.requests import parse_request
lazy from gearfit.files.saving import check_output_path
lazy from gearfit.files.tables.grid import Row
lazy from gearfit.files.tables.source import Source
lazy from gearfit.server.client import Client
lazy from gearfit.solver.clusters import open_dask_pool
lazy from gearfit.solver.pools import (
    MIN_ROWS_FOR_POOL,
    count_usable_cores,
    map_in_pool,
    map_in_process,
    open_process_pool,
)
lazy from gearfit.solver.spec.requests import OptimizeMachineRequest, SelectRequest
lazy from gearfit.solver.stop import Stop

_MAX_PRINTED_ERRORS = 5
_UNREAD_RULE, _HELD_LABEL = "unread_input", "held at confirm by unread or ambiguous input"

TableFile = Annotated[
    Path, typer.Argument(metavar="FILE", help="One axis per row: XLSX, CSV, JSON, JSON Lines or YAML.")
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "--out", "-o", metavar="FILE", help="Write the rows with their results: XLSX, CSV or JSON."
    ),
]
SheetValues = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="FIELD=VALUE", help="A value for each row that has none: orientation=horizontal."),
]
MachineSets = Annotated[
    list[str] | None,
    typer.Option(
        "--set",
        metavar="FIELD=VALUE",
        help="Set a request field (budget=9000), or a value for each row that has none (orientation=horizontal).",
    ),
]


def machine(
    context: typer.Context,
    file: TableFile,
    output: Output = None,
    prices: options.Prices = None,
    objectives: options.Objectives = None,
    cost_per_distinct_part: Annotated[
        str | None, typer.Option(metavar="MONEY", help="The cost of keeping each distinct part number.")
    ] = None,
    budget: Annotated[str | None, typer.Option(metavar="MONEY", help="The maximum total price of the parts.")] = None,
    max_distinct_parts: Annotated[int | None, typer.Option(help="The maximum number of distinct gearboxes.")] = None,
    cost_per_distinct_motor: Annotated[
        str | None, typer.Option(metavar="MONEY", help="The cost of keeping each distinct chosen motor.")
    ] = None,
    max_distinct_motors: Annotated[
        int | None, typer.Option(help="The maximum number of distinct chosen motors.")
    ] = None,
    max_vendors: Annotated[int | None, typer.Option(help="The maximum number of makers.")] = None,
    max_lead_time_days: Annotated[int | None, typer.Option(help="The maximum lead time, in days.")] = None,
    prefer: Annotated[
        list[str] | None, typer.Option(metavar="CODE", help="A part that the plant already stocks. Repeatable.")
    ] = None,
    allow_backorder: Annotated[
        bool, typer.Option("--allow-backorder", help="Allow quantities above the stock.")
    ] = False,
    allow_confirm: Annotated[
        bool,
        typer.Option("--allow-confirm", help="Allow the verdict confirm even if an axis has an approved gearbox."),
    ] = False,
    approved_only: options.ApprovedOnly = False,
    accept_unrated: options.Accept = None,
    use_guidelines: request_flags.UseGuidelines = None,
    min_margin: request_flags.MinMargin = None,
    preferred_inertia_ratio: request_flags.PreferredInertiaRatio = None,
    above_rated_speed: request_flags.AboveRatedSpeed = False,
    exclude: request_flags.Exclude = None,
    as_of: request_flags.AsOf = None,
    curve: Annotated[
        bool, typer.Option("--curve", help="Also list the lowest price for each number of distinct parts.")
    ] = False,
    time_limit: Annotated[
        str | None, typer.Option(metavar="SECONDS", help="The time limit for sizing and search. Default: 60.")
    ] = None,
    machine_count: request_flags.MachineCount = None,
    sets: MachineSets = None,
    report: options.Report = None,
    aas: aas_flag.Aas = None,
    asset_id: aas_flag.AssetId = "",
    explain: options.Explain = False,
    as_json: options.Json = False,
    units: options.OutputUnits = Units.METRIC,
    mapping: options.Maps = None,
    save_map: options.SaveMap = None,
    keep: options.Keep = None,
    skip: options.Skip = None,
    sheet: options.SheetName = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    catalogs: options.Catalogs = None,
    series: options.ApprovedSeries = None,
    server: options.Server = None,
) -> None:
    """Optimize the gearboxes of a whole machine together. Exits with 1 if an axis has no solution."""

    if output:
        check_output_path(output, (file, prices))
    options.check_report(report, file, prices)
    aas_flag.check_aas_path(aas, file, prices, output=output)
    options.check_save_map(save_map, file, prices)
    request_sets = [entry for entry in sets or () if is_request_field(entry.partition("=")[0])]
    values = parse_sheet_values([entry for entry in sets or () if entry not in request_sets])
    table_mapping = options.build_table_mapping(mapping, decimal, encoding, keep, sheet, skip, values)
    engine = options.open_engine(server, catalogs, series=series)
    source = Source.from_path(file, table_mapping.encoding)
    price_source = Source.from_path(prices, table_mapping.encoding) if prices else None
    machine_input = read_machine(source, table_mapping.options, getattr(engine, "catalog", None), price_source)
    flags = {
        "objectives": options.split_names(objectives),
        "cost_per_distinct_part": cost_per_distinct_part,
        "budget": budget,
        "max_distinct_parts": max_distinct_parts,
        "cost_per_distinct_motor": cost_per_distinct_motor,
        "max_distinct_motors": max_distinct_motors,
        "max_vendors": max_vendors,
        "max_lead_time_days": max_lead_time_days,
        "preferred_codes": prefer or None,
        "allow_backorder": allow_backorder,
        "allow_confirm": allow_confirm,
        "approved_only": approved_only,
        "accept_unrated": options.split_names(accept_unrated),
        **request_flags.collect_request_flags(context.params),
        "with_curve": curve,
        "time_limit_s": time_limit,
        "explain": explain or bool(report),
    }
    try:
        request = parse_request(OptimizeMachineRequest, apply_flags(machine_input.data, request_sets, flags))
        answer = engine.optimize_machine(aas_flag.prepare_aas_request(aas, request))
    except InputError as error:
        raise machine_input.locate_error(error) from None
    answer.assumptions[:0] = machine_input.notes
    if save_map:
        table_mapping.write(save_map)
    if output:
        write_sheets(
            output,
            build_machine_sheets(machine_input, request, answer),
            derive_csv_style(machine_input.table, machine_input.decimal_mark),
        )
    if as_json:
        print_json(answer)
    else:
        print_machine(Terminal(units), answer, machine_input.unread_headings, explain=explain)
    options.write_report(report, "machine", request, answer)
    aas_flag.write_shell(aas, request, answer, asset_id)
    print_questions(machine_input.questions)
    raise typer.Exit(0 if answer.assignments and not answer.unsolved_axes else options.EXIT_NOTHING_FITS)


def is_request_field(path: str) -> bool:
    first_key = to_snake(path.strip().partition(".")[0].partition("[")[0])
    return first_key in OptimizeMachineRequest.model_fields


def parse_sheet_values(sets: list[str] | None) -> dict[str, str]:
    return {name.removeprefix("axis."): text for name, text in options.parse_pairs("--set", sets).items()}


def batch(
    context: typer.Context,
    file: TableFile,
    output: Output = None,
    prices: options.Prices = None,
    objectives: options.Objectives = None,
    approved_only: options.ApprovedOnly = False,
    accept_unrated: options.Accept = None,
    use_guidelines: request_flags.UseGuidelines = None,
    min_margin: request_flags.MinMargin = None,
    preferred_inertia_ratio: request_flags.PreferredInertiaRatio = None,
    above_rated_speed: request_flags.AboveRatedSpeed = False,
    exclude: request_flags.Exclude = None,
    as_of: request_flags.AsOf = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=256, help="The number of processes. Default: one per core.")
    ] = None,
    scheduler: Annotated[str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask cluster.")] = None,
    sets: SheetValues = None,
    mapping: options.Maps = None,
    save_map: options.SaveMap = None,
    keep: options.Keep = None,
    skip: options.Skip = None,
    sheet: options.SheetName = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    catalogs: options.Catalogs = None,
    series: options.ApprovedSeries = None,
    server: options.Server = None,
) -> None:
    """Size independent axes, and audit those that have an order code. Without --output, prints CSV.

    Exits with 2 if a row is invalid, else with 1 if nothing fits a row. The other rows are answered in both cases.
    """

    if output:
        check_output_path(output, (file, prices))
    if server and (scheduler or prices):
        raise InputError(
            "--scheduler" if scheduler else "--prices",
            "cannot be combined with --server, which uses its own processes and prices",
        )
    options.check_save_map(save_map, file, prices)
    table_mapping = options.build_table_mapping(mapping, decimal, encoding, keep, sheet, skip, parse_sheet_values(sets))
    source = Source.from_path(file, table_mapping.encoding)
    axes = AxisReader(source, table_mapping.options)
    flags = {
        "objectives": options.split_names(objectives),
        "approved_only": approved_only,
        "accept_unrated": options.split_names(accept_unrated),
        **request_flags.collect_request_flags(context.params),
    }
    job, engine = BatchJob(axes, apply_flags({}, None, flags)), options.open_engine(server, catalogs, series=series)
    if prices:
        engine = options.attach_prices(engine, options.read_mapped_prices(prices, table_mapping, engine))
    if save_map:
        table_mapping.write(save_map)
    _check_flags(engine, job)
    counts, errors = Counter[str](), list[str]()

    def count_results(results: Iterator[tuple[Row, dict[str, Any]]]) -> Iterator[tuple[Row, dict[str, Any]]]:
        has_progress_bar = sys.stderr.isatty() and (output is not None or not sys.stdout.isatty())
        for row, result in track(
            results,
            "Sizing",
            axes.records.row_count,
            console=Console(stderr=True),
            transient=True,
            disable=not has_progress_bar,
        ):
            counts.update(filter(None, (result["status"], result.get("audit") and f"audited as {result['audit']}")))
            if _UNREAD_RULE in result.get("to_confirm", ""):
                counts[_HELD_LABEL] += 1
            if result["status"] == ERROR and len(errors) < _MAX_PRINTED_ERRORS:
                errors.append(result["message"])
            yield row, result

    with ExitStack() as resources:
        results = count_results(_iter_batch_results(resources, engine, job, workers, scheduler))
        result_sheet = build_amended_sheet(source, axes.table, BATCH_COLUMNS, results)
        style = derive_csv_style(axes.table, axes.records.notation.decimal_mark)
        if output:
            write_sheets(output, [result_sheet], style)
        else:
            write_csv(sys.stdout.buffer, _escape_cells(result_sheet) if sys.stdout.isatty() else result_sheet, style)
    lines = [*(f"gearfit: {file}, {render_message(error)}" for error in errors), *map(render_message, axes.notes)]
    if axes.unread_headings:
        lines.append(f"Passed through unread: {format_names(axes.unread_headings)}")
    lines.append("gearfit_assumed lists the assumptions for each row, such as its friction or incline.")
    summary = ", ".join(f"{count:,} {label}" for label, count in counts.most_common())
    lines.append(f"{axes.records.row_count:,} rows: {summary or 'nothing to do'}.")
    print(*map(escape_control_characters, lines), sep="\n", file=sys.stderr)
    print_questions(axes.questions)
    if counts[ERROR]:
        raise typer.Exit(options.EXIT_BAD_INPUT)
    raise typer.Exit(options.EXIT_NOTHING_FITS if counts[NOTHING_FITS] else 0)


def _escape_cells(sheet: Sheet) -> Sheet:
    """Return `sheet` with the control characters in its cells shown as text, for a terminal."""

    def escape_row(cells: Sequence[Any]) -> list[Any]:
        return [escape_control_characters(cell) if isinstance(cell, str) else cell for cell in cells]

    return replace(sheet, headings=escape_row(sheet.headings), rows=map(escape_row, sheet.rows))


def _check_flags(engine: options.Engine, job: BatchJob) -> None:
    """Report an invalid flag once instead of in every row. In process, `Stop(0)` skips the solve."""

    probe = SelectRequest.parse(job.defaults | {"axis": {"steady": {"speed_rpm": 1, "torque_nm": 1}}})
    if options.is_in_process(engine):
        engine.select(probe, Stop(0))
    else:
        engine.select(probe)


def _iter_batch_results(
    resources: ExitStack, engine: options.Engine, job: BatchJob, workers: int | None, scheduler: str | None
) -> Iterator[tuple[Row, dict[str, Any]]]:
    if not options.is_in_process(engine):
        return _iter_server_results(engine, job)

    rows, workers = (
        job.axes.table.iter_rows(),
        workers or (count_usable_cores() if job.axes.records.row_count > 2 * MIN_ROWS_FOR_POOL else 1),
    )
    if scheduler:
        return map_in_pool(resources.enter_context(open_dask_pool(engine, job, scheduler)), rows)
    if workers > 1:
        return map_in_pool(resources.enter_context(open_process_pool(engine, job, workers)), rows)
    return map_in_process(engine, job, rows)


def _iter_server_results(client: Client, job: BatchJob) -> Iterator[tuple[Row, dict[str, Any]]]:
    pending_rows: deque[tuple[Row, dict[str, Any] | None]] = deque()

    def iter_requests() -> Iterator[Any]:
        for row in job.axes.table.iter_rows():
            request = job.build_request(row)
            pending_rows.append((row, request if isinstance(request, dict) else None))
            yield {} if isinstance(request, dict) else request  # an empty request keeps an invalid row's position

    for answer in client.select_batch(iter_requests()):
        row, error_result = pending_rows.popleft()
        yield row, error_result or job.build_result(row, answer)


def template(
    output: Annotated[Path, typer.Argument(metavar="[FILE]", help="XLSX, or CSV for the axes alone.")] = Path(
        "machine.xlsx"
    ),
) -> None:
    """Write a workbook to fill in, for `machine` and `batch`."""

    check_output_path(output, ())
    if output.exists():
        raise InputError(str(output), "already exists and may contain your data; choose another name")
    write_sheets(output, build_template_sheets(), CsvStyle())
    print(
        escape_control_characters(f"Wrote {output}. Replace its two example axes, then run: gearfit machine {output}")
    )
