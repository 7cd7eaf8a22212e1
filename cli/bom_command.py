"""The `bom` command."""

from dataclasses import replace
from pathlib import Path
from typing import Annotated

import typer

from gearfit.cli import aas_flag, options, request_flags
lazy from gearfit.catalog.text import read_bytes
lazy from gearfit.cli.axis_commands import apply_flags
lazy from gearfit.cli.bom_views import print_boms
lazy from gearfit.cli.questions import print_questions
lazy from gearfit.cli.terminal import Terminal, print_json
lazy from gearfit.files.readers.requests import parse_request
lazy from gearfit.files.saving import check_output_path, write_atomically
lazy from gearfit.files.workbench import Workbench
lazy from gearfit.server.client import Client
lazy from gearfit.solver.spec.boms import AuditBomRequest, NamedFile
lazy from gearfit.solver.spec.enums import Verdict

Files = Annotated[list[Path], typer.Argument(metavar="FILE...", help="Bills of materials: XLSX, XLS or CSV.")]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "--out",
        "-o",
        metavar="OUT",
        help="Write the rows with their results, and the changes: XLSX, CSV or JSON, or a directory for one file each.",
    ),
]
Loads = Annotated[
    Path | None,
    typer.Option(metavar="FILE", help="One axis a row, with its item or assembly. Default: a workbook's sheet Loads."),
]
LoadValues = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="FIELD=VALUE", help="A value for each load that lacks it: orientation=horizontal."),
]


def bom(
    context: typer.Context,
    files: Files,
    output: Output = None,
    loads: Loads = None,
    prices: options.Prices = None,
    items: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The codes or descriptions of the bill's article numbers.")
    ] = None,
    as_of: request_flags.AsOf = None,
    exclude: request_flags.Exclude = None,
    use_guidelines: request_flags.UseGuidelines = None,
    min_margin: request_flags.MinMargin = None,
    preferred_inertia_ratio: request_flags.PreferredInertiaRatio = None,
    above_rated_speed: request_flags.AboveRatedSpeed = False,
    objectives: Annotated[
        list[str] | None, typer.Option("--objective", help="distinct_parts and price, in order of priority.")
    ] = None,
    cost_per_distinct_part: Annotated[
        str | None, typer.Option(metavar="MONEY", help="What each part number costs to keep.")
    ] = None,
    several_tops: Annotated[
        bool, typer.Option("--several-tops", help="Each parent that is in no row is a product, not a mistake.")
    ] = False,
    accept_unrated: options.Accept = None,
    time_limit: Annotated[str | None, typer.Option(metavar="SECONDS", help="For the proposals; 60 by default.")] = None,
    aas: aas_flag.Aas = None,
    asset_id: aas_flag.AssetId = "",
    as_json: options.Json = False,
    units: options.OutputUnits = options.Units.METRIC,
    mapping: options.Maps = None,
    save_map: options.SaveMap = None,
    keep: options.Keep = None,
    skip: options.Skip = None,
    sets: LoadValues = None,
    sheet: options.SheetName = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    catalogs: options.Catalogs = None,
    series: options.ApprovedSeries = None,
    server: options.Server = None,
) -> None:
    """Check the motors and gearboxes in bills of materials, and propose fewer. Exits with 1 if a pair is rejected."""

    def read_named_file(path: Path) -> NamedFile:
        return NamedFile(name=str(path)[-1000:], content=read_bytes(path))

    inputs = [*files, loads, prices, items]
    result_format = _get_result_format(output, inputs)
    aas_flag.check_aas_path(aas, *inputs, output=output)
    options.check_save_map(save_map, *inputs)
    values = options.parse_pairs("--set", sets)
    table_mapping = options.build_table_mapping(mapping, decimal, encoding, keep, sheet, skip, values)
    flags = {
        "objectives": options.split_names(objectives),
        "cost_per_distinct_part": cost_per_distinct_part,
        "several_tops": several_tops,
        "accept_unrated": options.split_names(accept_unrated),
        "time_limit_s": time_limit,
        **request_flags.collect_request_flags(context.params),
        "result": result_format,
        "mapping": table_mapping.options.to_mapping(),
    }
    sent_files = {
        "files": [*map(read_named_file, files)],
        "loads": loads and read_named_file(loads),
        "items": items and read_named_file(items),
        "prices": prices and read_named_file(prices),
    }
    request = parse_request(
        AuditBomRequest, apply_flags({}, None, flags) | {key: file for key, file in sent_files.items() if file}
    )
    answer = _get_bom_engine(options.open_engine(server, catalogs, series=series)).audit_bom(
        aas_flag.prepare_aas_request(aas, request)
    )
    output_paths = _save_files(output, answer.files, inputs, into_directory=result_format == "each") if output else []
    if save_map:
        table_mapping.write(save_map)
    if as_json:
        print_json(replace(answer, files=[]))
    else:
        print_boms(Terminal(units), answer, output_paths)
    print_questions(answer.questions)
    aas_flag.write_shell(aas, request, answer, asset_id)
    is_rejected = any(drive.candidate.verdict is Verdict.REJECTED for drive in answer.drives)
    raise typer.Exit(options.EXIT_NOTHING_FITS if is_rejected else 0)


def _get_result_format(output: Path | None, inputs: list[Path | None]) -> str:
    if output is None:
        return "none"
    if output.is_dir() or (not output.suffix and not output.exists() and output.parent.is_dir()):
        return "each"
    check_output_path(output, inputs)
    if output.suffix.lower() != ".xlsx":
        check_output_path(_get_changes_path(output), inputs)
    return output.suffix.lower().removeprefix(".")


def _get_changes_path(output: Path) -> Path:
    return output.with_stem(f"{output.stem}-changes")


def _save_files(output: Path, files: list[NamedFile], inputs: list[Path | None], *, into_directory: bool) -> list[Path]:
    paths = [output, _get_changes_path(output)][: len(files)]
    if into_directory:
        output.mkdir(exist_ok=True)
        paths = [output / Path(file.name).name for file in files]
    for path in paths:
        check_output_path(path, inputs)
    for path, file in zip(paths, files, strict=True):
        with write_atomically(path) as stream:
            stream.write(file.content)
    return paths


def _get_bom_engine(engine: options.Engine) -> Workbench | Client:
    if not options.is_in_process(engine):
        return engine
    return Workbench(engine.catalog)
