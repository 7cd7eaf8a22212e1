"""The commands for one axis: `select`, `check` and `replace`."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any

import typer

from gearfit.cli import aas_flag, options, request_flags, trace_flags
from gearfit.cli.axis_flags import MotorName, Power, Speed, Torque
from gearfit.cli.field_flags import AXIS_FIELD_BY_FLAG
from gearfit.cli.options import Units
lazy from gearfit.catalog.documents import parse_yaml
lazy from gearfit.catalog.errors import InputError
lazy from gearfit.cli.axis_views import print_check, print_replacements, print_selection
lazy from gearfit.cli.terminal import Terminal, print_json
lazy from gearfit.files.readers.requests import parse_request, read_request_data, replace_field
lazy from gearfit.solver.spec.enums import Verdict
lazy from gearfit.solver.spec.requests import (
    CheckRequest,
    FindReplacementsRequest,
    PriceList,
    SelectRequest,
    SizingRequest,
)

_PRICE_VALUE_PREFIX = "prices."

AxisFile = Annotated[
    Path | None, typer.Argument(metavar="[FILE]", help="A request, or only its axis, as YAML or JSON.")
]


def apply_flags(data: dict[str, Any], sets: list[str] | None, flags: dict[str, Any]) -> dict[str, Any]:
    """Override `data` with the `flags` that are set, keyed by field path, and then with the `--set` values."""

    for path, value in flags.items():
        if value is not None and value is not False:
            data = replace_field(data, path, value)
    for path, text in options.parse_pairs("--set", sets).items():
        data = replace_field(data, path, parse_yaml(text) if text[:1] in "[{" or text == "null" else text)
    return data


def build_request_data(file: Path | None, sets: list[str] | None, flags: dict[str, Any]) -> dict[str, Any]:

    request_sets = [entry for entry in sets or () if not entry.strip().startswith(_PRICE_VALUE_PREFIX)]
    data = apply_flags(read_request_data(file) if file else {"axis": {}}, request_sets, flags)
    if designation := flags.get(AXIS_FIELD_BY_FLAG["--motor"]):
        data["axis"] = _replace_motor_choice(data["axis"], designation)
    return data


def _replace_motor_choice(axis: Any, designation: str) -> Any:
    """Drop the motors to choose from. If `motors` has an entry named `designation`, the motor keeps its values."""
    if not isinstance(axis, dict) or not isinstance(motor := axis.get("motor"), dict):
        return axis
    entries = axis["motors"] if isinstance(axis.get("motors"), list) else []
    named = (each for each in entries if isinstance(each, dict) and str(each.get("designation")) == designation)
    others = {name: value for name, value in axis.items() if name not in ("motors", "motor_filter", "motorFilter")}
    return others | {"motor": next(named, {}) | motor}


def _build_load_flags(torque: str | None, power: str | None, speed: str | None, motor: str | None) -> dict[str, Any]:
    values = {"--torque": torque, "--power": power, "--speed": speed, "--motor": motor}
    return {AXIS_FIELD_BY_FLAG[flag]: value for flag, value in values.items()}


def _read_price_list(parameters: Mapping[str, Any], engine: options.Engine) -> PriceList | None:
    """Read `--prices` with the table flags in `parameters`, except for the entries that describe a trace."""
    mapping, keep = (
        [each for each in parameters[name] or () if not each.startswith("trace.")] for name in ("mapping", "keep")
    )
    sets = options.parse_pairs("--set", parameters["sets"])
    price_values = {path: text for path, text in sets.items() if path.startswith(_PRICE_VALUE_PREFIX)}
    if not parameters["prices"]:
        if price_values:
            raise InputError("--set", "has a value for the price list; pass --prices too, or omit it")
        if (mapping or keep) and not parameters.get("trace"):
            flag = "--map" if mapping else "--keep"
            raise InputError(flag, "names columns of the price list; pass --prices too, or omit it")
        return None
    decimal = parameters["decimal"] and options.Decimal(parameters["decimal"])
    table_mapping = options.build_table_mapping(
        mapping, decimal, parameters["encoding"], keep, skip=list(parameters["skip"] or ()), values=price_values
    )
    return options.read_mapped_prices(Path(parameters["prices"]), table_mapping, engine, is_only_table=True)


def drop_ranking_fields(data: dict[str, Any], *kept_fields: str) -> dict[str, Any]:
    """Drop the fields that only `SelectRequest` has, except `kept_fields`, so that its file works for all commands."""

    ranking_fields = SelectRequest.model_fields.keys() - SizingRequest.model_fields.keys() - {"axis", *kept_fields}
    return {key: value for key, value in data.items() if key not in ranking_fields}


def select_gearboxes(
    context: typer.Context,
    file: AxisFile = None,
    torque: Torque = None,
    power: Power = None,
    speed: Speed = None,
    motor: MotorName = None,
    ratio: Annotated[str | None, typer.Option(help="One ratio, or a range such as 8..12.")] = None,
    series: Annotated[list[str] | None, typer.Option(help="Repeatable or comma-separated.")] = None,
    sets: options.Sets = None,
    objectives: options.Objectives = None,
    pareto: Annotated[bool, typer.Option("--pareto", help="Rank in Pareto fronts.")] = False,
    limit: options.Limit = None,
    approved_only: options.ApprovedOnly = False,
    accept_unrated: options.Accept = None,
    trace: trace_flags.Trace = None,
    trace_time: trace_flags.TraceColumn = None,
    trace_speed: trace_flags.TraceColumn = None,
    trace_position: trace_flags.TraceColumn = None,
    trace_torque: trace_flags.TraceColumn = None,
    trace_ratio: trace_flags.TraceRatio = None,
    trace_efficiency: trace_flags.TraceEfficiency = None,
    trace_speed_at: trace_flags.TraceSide = None,
    trace_torque_at: trace_flags.TraceSide = None,
    trace_sample_time: trace_flags.TraceSampleTime = None,
    trace_scaling: trace_flags.TraceScaling = None,
    trace_corners: trace_flags.TraceCorners = False,
    use_guidelines: request_flags.UseGuidelines = None,
    min_margin: request_flags.MinMargin = None,
    preferred_inertia_ratio: request_flags.PreferredInertiaRatio = None,
    above_rated_speed: request_flags.AboveRatedSpeed = False,
    prices: options.Prices = None,
    exclude: request_flags.Exclude = None,
    as_of: request_flags.AsOf = None,
    mapping: options.Maps = None,
    keep: options.Keep = None,
    skip: options.Skip = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    report: options.Report = None,
    aas: aas_flag.Aas = None,
    asset_id: aas_flag.AssetId = "",
    explain: options.Explain = False,
    as_json: options.Json = False,
    units: options.OutputUnits = Units.METRIC,
    catalogs: options.Catalogs = None,
    server: options.Server = None,
) -> None:
    """Rank the gearboxes that fit an axis."""

    ratio_bounds = ratio.split("..", 1) if ratio else [""]
    flags = _build_load_flags(torque, power, speed, motor) | {
        "axis.requirements.min_ratio": ratio_bounds[0] or None,
        "axis.requirements.max_ratio": ratio_bounds[-1] or None,
        "axis.requirements.series": options.split_names(series),
        "objectives": options.split_names(objectives),
        "ranking": pareto and "pareto",
        "limit": limit,
        "approved_only": approved_only,
        "accept_unrated": options.split_names(accept_unrated),
        "explain": explain,
        "with_headroom": explain,
        **request_flags.collect_request_flags(context.params),
    }
    options.check_report(report, file, prices, trace)
    aas_flag.check_aas_path(aas, file, prices, trace)
    engine = options.open_engine(server, catalogs)
    data = build_request_data(file, sets, flags | {"price_list": _read_price_list(context.params, engine)})
    trace_assumptions = trace_flags.apply_trace(data, context.params, engine)
    if not (as_json or explain or data.get("limit")):  # show several makers, not one size at ten ratios
        data.setdefault("ranking", "varied")
    request = parse_request(SelectRequest, data)
    engine_request = aas_flag.prepare_aas_request(aas, request)
    answer = engine.select(engine_request.model_copy(update={"explain": True}) if report else engine_request)
    answer.assumptions[:0] = trace_assumptions
    options.write_report(report, "select", request, answer)
    if as_json:
        print_json(answer)
    else:
        print_selection(Terminal(units), request, answer)
    aas_flag.write_shell(aas, request, answer, asset_id)
    raise typer.Exit(0 if answer.candidates else options.EXIT_NOTHING_FITS)


def check_gearbox(
    context: typer.Context,
    arguments: Annotated[
        list[str], typer.Argument(metavar="FILE CODE", help="The axis's file and the order code, in either order.")
    ],
    torque: Torque = None,
    power: Power = None,
    speed: Speed = None,
    motor: MotorName = None,
    sets: options.Sets = None,
    accept_unrated: options.Accept = None,
    trace: trace_flags.Trace = None,
    trace_time: trace_flags.TraceColumn = None,
    trace_speed: trace_flags.TraceColumn = None,
    trace_position: trace_flags.TraceColumn = None,
    trace_torque: trace_flags.TraceColumn = None,
    trace_ratio: trace_flags.TraceRatio = None,
    trace_efficiency: trace_flags.TraceEfficiency = None,
    trace_speed_at: trace_flags.TraceSide = None,
    trace_torque_at: trace_flags.TraceSide = None,
    trace_sample_time: trace_flags.TraceSampleTime = None,
    trace_scaling: trace_flags.TraceScaling = None,
    trace_corners: trace_flags.TraceCorners = False,
    prices: options.Prices = None,
    exclude: request_flags.Exclude = None,
    as_of: request_flags.AsOf = None,
    quote: request_flags.Quote = None,
    mapping: options.Maps = None,
    keep: options.Keep = None,
    skip: options.Skip = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    report: options.Report = None,
    aas: aas_flag.Aas = None,
    asset_id: aas_flag.AssetId = "",
    explain: options.Explain = False,
    as_json: options.Json = False,
    units: options.OutputUnits = Units.METRIC,
    catalogs: options.Catalogs = None,
    server: options.Server = None,
) -> None:
    """Check one order code against an axis. Exits with 1 if it is rejected."""

    file, code = split_file_and_code(arguments)
    flags = _build_load_flags(torque, power, speed, motor)
    flags |= request_flags.collect_request_flags(context.params)
    flags |= {"order_code": code, "accept_unrated": options.split_names(accept_unrated), "explain": explain}
    options.check_report(report, file, prices, trace)
    aas_flag.check_aas_path(aas, file, prices, trace)
    engine = options.open_engine(server, catalogs)
    flags["price_list"] = _read_price_list(context.params, engine)
    data = drop_ranking_fields(build_request_data(file, sets, flags), "explain")
    trace_assumptions = trace_flags.apply_trace(data, context.params, engine)
    request = parse_request(CheckRequest, data)
    engine_request = aas_flag.prepare_aas_request(aas, request)
    answer = engine.check(engine_request.model_copy(update={"explain": True}) if report else engine_request)
    answer.assumptions[:0] = trace_assumptions
    options.write_report(report, "check", request, answer)
    if as_json:
        print_json(answer)
    else:
        print_check(Terminal(units), request, answer)
    aas_flag.write_shell(aas, request, answer, asset_id)
    is_orderable = answer.candidate.verdict is not Verdict.REJECTED and not answer.quote_changes
    raise typer.Exit(0 if is_orderable else options.EXIT_NOTHING_FITS)


def find_replacements(
    context: typer.Context,
    arguments: Annotated[
        list[str],
        typer.Argument(metavar="CODE [FILE]", help="The installed gearbox, and its axis's file if there is one."),
    ],
    torque: Torque = None,
    power: Power = None,
    speed: Speed = None,
    motor: MotorName = None,
    ratio_tolerance: Annotated[
        str | None, typer.Option(metavar="PERCENT", help="Also offer ratios that differ by up to this much.")
    ] = None,
    other_makers: Annotated[
        bool, typer.Option("--other-makers", help="Exclude the installed gearbox's maker.")
    ] = False,
    sets: options.Sets = None,
    objectives: options.Objectives = None,
    limit: options.Limit = None,
    approved_only: options.ApprovedOnly = False,
    accept_unrated: options.Accept = None,
    use_guidelines: request_flags.UseGuidelines = None,
    min_margin: request_flags.MinMargin = None,
    preferred_inertia_ratio: request_flags.PreferredInertiaRatio = None,
    above_rated_speed: request_flags.AboveRatedSpeed = False,
    prices: options.Prices = None,
    exclude: request_flags.Exclude = None,
    as_of: request_flags.AsOf = None,
    mapping: options.Maps = None,
    keep: options.Keep = None,
    skip: options.Skip = None,
    decimal: options.DecimalMark = None,
    encoding: options.Encoding = None,
    as_json: options.Json = False,
    units: options.OutputUnits = Units.METRIC,
    catalogs: options.Catalogs = None,
    server: options.Server = None,
) -> None:
    """Find second sources for an installed gearbox, with or without its load."""

    file, code = split_file_and_code(arguments)
    engine = options.open_engine(server, catalogs)
    flags = _build_load_flags(torque, power, speed, motor) | {
        "order_code": code,
        **request_flags.collect_request_flags(context.params),
        "ratio_tolerance_percent": ratio_tolerance,
        "other_makers_only": other_makers,
        "objectives": options.split_names(objectives),
        "limit": limit,
        "approved_only": approved_only,
        "accept_unrated": options.split_names(accept_unrated),
        "price_list": _read_price_list(context.params, engine),
    }
    data = drop_ranking_fields(
        build_request_data(file, sets, flags), "objectives", "limit", "approved_only", "guidelines"
    )
    answer = engine.find_replacements(parse_request(FindReplacementsRequest, data))
    if as_json:
        print_json(answer)
    else:
        print_replacements(Terminal(units), answer)
    raise typer.Exit(0 if answer.replacements else options.EXIT_NOTHING_FITS)


def split_file_and_code(arguments: list[str]) -> tuple[Path | None, str | None]:
    """Join all `arguments` other than the file into the code, so that a code with spaces needs no quotes."""
    files = [word for word in arguments if word.lower().endswith((".yaml", ".yml", ".json")) or os.path.isfile(word)]  # noqa: PTH113
    code = " ".join(word for word in arguments if word not in files[:1])
    return Path(files[0]) if files else None, code or None
