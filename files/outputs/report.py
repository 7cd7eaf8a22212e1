"""The calculation report: one self-contained HTML document, built from a request and its explained response."""

import functools
from collections.abc import Iterator, Sequence
from enum import Enum
from pathlib import Path
from typing import Any

import jinja2

from gearfit.catalog.fields import get_field_specs, iter_fields
from gearfit.catalog.formatting import format_number
from gearfit.catalog.messages import Message, MessagePart
from gearfit.catalog.motor_schema import TorquePoint
from gearfit.catalog.records import Record
from gearfit.catalog.us_units import UnitSystem, get_display_unit
from gearfit.files.outputs import plots
from gearfit.solver.rules.registry import RULE_BY_ID
from gearfit.solver.spec.answers import CheckResponse, SelectResponse
from gearfit.solver.spec.machine_answers import OptimizeMachineResponse
from gearfit.solver.spec.moves import Move
from gearfit.solver.spec.requests import AxisGroup, CheckRequest, OptimizeMachineRequest, SelectRequest

MAX_REPORTED_AXES = 200
# Fields that have their own section, or that do not affect the result.
_UNLISTED_FIELDS = {
    "name",
    "order_code",
    "axis",
    "axes",
    "cycle",
    "price_list",
    "explain",
    "with_headroom",
    "limit",
    "with_curve",
    "pins",
}


@functools.cache
def _load_template(unit_system: UnitSystem) -> jinja2.Template:
    loader = jinja2.FileSystemLoader(Path(__file__).with_name("templates"))
    options: dict[str, Any] = {"trim_blocks": True, "lstrip_blocks": True, "undefined": jinja2.StrictUndefined}
    environment = jinja2.Environment(loader=loader, autoescape=True, finalize=_render_message, **options)
    environment.filters |= {
        "format_quantity": functools.partial(_format_quantity, unit_system),
        "format_number": functools.partial(_format_number, unit_system),
        "format_money": lambda amount: "–" if amount is None else f"{amount:,.2f}",
        "format_rule_title": lambda rule: RULE_BY_ID[rule].title[0].upper() + RULE_BY_ID[rule].title[1:],
    }
    environment.globals |= {
        "list_inputs": lambda record: list(_iter_input_rows(record, unit_system)),
        "get_unit": lambda symbol: get_display_unit(symbol, unit_system),
        "unit_system": unit_system,
        "plots": plots,
    }
    return environment.get_template("report.html")


def render_report_html(
    kind: str,
    request: SelectRequest | CheckRequest | OptimizeMachineRequest,
    answer: SelectResponse | CheckResponse | OptimizeMachineResponse,
    unit_system: UnitSystem = "metric",
    notes: Sequence[str] = (),
) -> str:
    """Render the report of one call. `kind` is select, check or machine."""
    context: dict[str, Any]
    if isinstance(request, OptimizeMachineRequest):
        context = {"title": "Machine", "axes": dict(zip(request.axis_names, request.axes, strict=True))}
    else:
        best = next(iter(answer.candidates), None) if isinstance(answer, SelectResponse) else None
        context = {"title": request.axis.name or "Axis", "candidate": getattr(answer, "candidate", best)}
    return _load_template(unit_system).render(context, notes=notes, kind=kind, request=request, answer=answer)


def _render_message(value: object) -> object:
    """Replace the field references of a `Message` by their labels. Jinja applies this to every value that it prints."""
    return value.render(_format_field_reference) if isinstance(value, Message) else value


def _format_field_reference(part: MessagePart) -> str:
    label = _get_labels_by_path().get(part.field)
    return f"“{label}”" if label else part.text


@functools.cache
def _get_labels_by_path() -> dict[str, str]:
    return {spec.path: spec.label for model in (SelectRequest, OptimizeMachineRequest) for spec in iter_fields(model)}


def _iter_input_rows(record: Record, unit_system: UnitSystem) -> Iterator[tuple[str, str | None]]:
    """Yield the label and formatted value of each field that `record` states. A row without a value heads a group."""
    groups: dict[str, Record] = {}
    for name, spec in get_field_specs(type(record)).items():
        value = getattr(record, name)
        if name in _UNLISTED_FIELDS or name not in record.model_fields_set or value in (None, ()):
            continue
        if not spec.is_group:
            unit = get_display_unit(spec.metadata.unit, unit_system)
            displayed = float(f"{unit.convert(value):.6g}") if unit.symbol != spec.metadata.unit else value
            yield spec.label, f"{_format_value(displayed)} {unit.symbol}".rstrip()
        elif not spec.is_list:
            groups[spec.label] = value
        elif spec.value_type is TorquePoint:
            unit = get_display_unit("Nm", unit_system)
            points = (f"{unit.convert(point.torque_nm):g} at {point.speed_rpm:g}" for point in value)
            yield f"{spec.label}, {unit.symbol} at rpm", "; ".join(points)
        elif spec.value_type in (Move, AxisGroup):
            groups |= {f"{spec.label.removesuffix('s')} {number}": entry for number, entry in enumerate(value, 1)}
        else:
            yield spec.label, f"{len(value):,} in total"
    for label, group in groups.items():
        yield label, None
        yield from _iter_input_rows(group, unit_system)


def _format_number(unit_system: UnitSystem, value: float | None, unit: str = "") -> str:
    """Format `value`, which is in the metric `unit`, in `unit_system` and without a symbol."""
    return "–" if value is None else format_number(get_display_unit(unit, unit_system).convert(value))


def _format_quantity(unit_system: UnitSystem, value: float | None, unit: str = "") -> str:
    symbol = "" if value is None else get_display_unit(unit, unit_system).symbol
    return f"{_format_number(unit_system, value, unit)} {symbol}".rstrip()


def _format_value(value: Any) -> str:
    if isinstance(value, tuple):
        return ", ".join(value)
    if isinstance(value, Enum):
        return value.name.lower().replace("_", " ")
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:.10g}" if isinstance(value, float) else str(value)
