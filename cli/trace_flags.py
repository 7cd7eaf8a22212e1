"""The flags that take the load of `select` and `check` from a trace."""

from pathlib import Path
from typing import Annotated, Any

import typer

from gearfit.cli import options
lazy from gearfit.catalog.errors import InputError
lazy from gearfit.cli.field_flags import render_message
lazy from gearfit.cli.questions import print_questions
lazy from gearfit.files.readers.traces import read_trace
lazy from gearfit.files.tables.source import Source
lazy from gearfit.solver.spec.traces import ReadTraceRequest

Trace = Annotated[Path | None, typer.Option(metavar="FILE", help="A drive's trace as the load: CSV or XLSX.")]
TraceColumn = Annotated[
    str | None, typer.Option(metavar="'NAME [UNIT]'", help="That column's heading, its unit, or both.")
]
TraceRatio = Annotated[float | None, typer.Option(help="The gearbox ratio, for a trace measured at the motor.")]
TraceEfficiency = Annotated[float | None, typer.Option(help="The efficiency of that gearbox.")]
TraceSide = Annotated[str | None, typer.Option(metavar="motor|load", help="Where that channel was measured.")]
TraceSampleTime = Annotated[str | None, typer.Option(metavar="TIME", help='For a log with no time column: "10 ms".')]
TraceScaling = Annotated[
    str | None, typer.Option(metavar="raw|scaled", help="Whether a scope's declared scaling is still to be applied.")
]
TraceCorners = Annotated[bool, typer.Option("--trace-corners", help="The samples are the exact corners of a polyline.")]


def apply_trace(data: dict[str, Any], flags: dict[str, Any], engine: options.Engine | None = None) -> list[str]:
    """Put the trace that a command's `flags` name into the request `data`, and return the assumptions."""
    settings = {
        name.removeprefix("trace_"): value
        for name, value in flags.items()
        if name.startswith("trace_") and value is not None and value is not False
    }
    if flags["trace"] is None:
        if settings:
            raise InputError("--trace", "is missing, although its options are given; name the file")
        return []
    try:
        request = ReadTraceRequest.parse({"trace": b"", **settings})
    except InputError as error:
        raise error.prefix_fields("trace") from None
    if not isinstance(axis := data.get("axis", {}), dict):
        raise InputError("axis", "must be a group of named fields")
    decimal = flags["decimal"] and options.Decimal(flags["decimal"])
    mapping = options.build_table_mapping(flags["mapping"], decimal, flags["encoding"], flags["keep"]).options
    source = Source.from_path(Path(flags["trace"]), mapping.encoding)
    axis, assumptions, questions = read_trace(source, axis, request, mapping, engine.list_motors if engine else None)
    print_questions(questions)
    if isinstance(axis.get("open_questions"), list):  # The request holds them as plain text.
        axis["open_questions"] = [*map(render_message, axis["open_questions"])]
    data["axis"] = axis
    return assumptions
