"""The requests' field metadata as plain data. The server serves it as JSON, and the page builds its forms from it."""

from typing import Any

from gearfit.catalog.fields import FieldSpec, iter_fields
from gearfit.catalog.us_units import US_UNITS
from gearfit.solver.spec.axis import LOADS
from gearfit.solver.spec.requests import OptimizeMachineRequest, SelectRequest
from gearfit.solver.spec.traces import ReadTraceRequest

_TYPE_NAMES = {float: "number", int: "number", bool: "boolean", str: "text", bytes: "file"}
_LOAD_PATHS = {f"axis.{kind}" for kind in LOADS}


def describe_requests() -> dict[str, Any]:
    """Return the fields of each request by its name, and `us_units`. A machine's axes are like `axis`, so omitted."""
    requests = {
        model.__name__: [_describe_field(spec) for spec in iter_fields(model) if not spec.path.startswith("axes[]")]
        for model in (SelectRequest, ReadTraceRequest, OptimizeMachineRequest)
    }
    return requests | {"us_units": {symbol: unit._asdict() for symbol, unit in US_UNITS.items()}}


def _describe_field(spec: FieldSpec) -> dict[str, Any]:
    return {
        "path": spec.path,
        "type": "group" if spec.is_group else "choice" if spec.choices else _TYPE_NAMES.get(spec.value_type, "other"),
        "label": spec.label,
        "unit": spec.metadata.unit,
        "help": spec.metadata.help,
        "choices": list(spec.choices),
        "is_on_by_default": spec.default is True,
        "is_list": spec.is_list,
        "is_load": spec.path in _LOAD_PATHS,
        "is_usual": spec.metadata.is_usual,
    }
