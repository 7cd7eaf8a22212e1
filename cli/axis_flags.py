"""Flags that set an axis field. Their help text and unit come from the field's metadata."""

from typing import Annotated, Any, override

import typer
from typer.core import TyperCommand

from gearfit.cli.field_flags import AXIS_FIELD_BY_FLAG
lazy from gearfit.catalog.fields import FieldSpec, iter_fields
lazy from gearfit.solver.spec.axis import Axis

Torque = Annotated[str | None, typer.Option(help='Example: 60, or "500 lbf*in".')]
Power = Annotated[str | None, typer.Option(help='Example: 1.5, or "2 hp".')]
Speed = Annotated[str | None, typer.Option()]
MotorName = Annotated[str | None, typer.Option("--motor", help="Example: 1FK7042-2AF71.")]

_FIELD_BY_FLAG = AXIS_FIELD_BY_FLAG | {"--series": "axis.requirements.series"}


class AxisCommand(TyperCommand):
    """Reads the metadata only when help is printed, because importing the models takes 0.3 s."""

    @override
    def format_help(self, ctx: Any, formatter: Any) -> None:
        specs = {spec.path: spec for spec in iter_fields(Axis, "axis.")}
        parameters: list[Any] = self.params
        for parameter in parameters:
            if path := _FIELD_BY_FLAG.get(parameter.opts[0]):
                parameter.help = _describe_field(specs[path], parameter.help)
        super().format_help(ctx, formatter)


def _describe_field(spec: FieldSpec, flag_help: str | None) -> str:
    unit = spec.metadata.unit and f", in {spec.metadata.unit} unless a unit is given"
    return " ".join(filter(None, (f"{spec.label}{unit}.", spec.metadata.help, flag_help)))
