"""The model of a belt or gear stage after the gearbox. The proto documents each field."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from gearfit.catalog.errors import InputError
from gearfit.catalog.fields import FieldMetadata
from gearfit.catalog.messages import Message
from gearfit.catalog.records import NonNegative, Positive, Record
from gearfit.solver.spec.enums import StageKind
from gearfit.solver.spec.mechanisms import Efficiency, HelixAngle


class OutputStage(Record):
    ratio: Annotated[
        float,
        Field(ge=0.001, le=1000),
        FieldMetadata(
            "Stage ratio",
            help="Of a stage after the gearbox: its input speed over the load's.",
            aliases=["belt ratio", "Vorgelegeübersetzung", "Riemenübersetzung"],
            is_usual=True,
        ),
    ]
    kind: Annotated[
        StageKind, FieldMetadata("Stage kind", help="Default: belt.", aliases=["stage type", "Vorgelegeart"])
    ] = StageKind.BELT
    wheel_diameter_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Stage wheel diameter",
            "mm",
            help="The pitch diameter of the wheel on the gearbox shaft.",
            aliases=["Vorgelegeraddurchmesser"],
            plausible_range=(1.5, 30_000),
            is_usual=True,
        ),
    ] = None
    wheel_supported: Annotated[
        bool,
        FieldMetadata(
            "Stage wheel supported",
            help="The wheel has its own bearings and puts no force on the shaft.",
            aliases=["Vorgelege gelagert"],
        ),
    ] = False
    efficiency: Annotated[
        Efficiency,
        FieldMetadata("Stage efficiency", help="From 0.01 to 1. Default: 1.", aliases=["Vorgelegewirkungsgrad"]),
    ] = 1
    inertia_kgm2: Annotated[
        NonNegative,
        FieldMetadata(
            "Stage inertia", "kg m²", help="Reflected to the gearbox output.", aliases=["Vorgelegeträgheitsmoment"]
        ),
    ] = 0
    pretension_n: Annotated[
        NonNegative | None,
        FieldMetadata("Stage pretension", "N", help="In each strand of a belt. Default: the largest belt pull."),
    ] = None
    helix_angle_deg: Annotated[HelixAngle, FieldMetadata("Stage helix angle", "°", help="Of helical gears.")] = 0

    @model_validator(mode="after")
    def _check_kind_fields(self) -> Self:
        if self.wheel_diameter_mm is None and not self.wheel_supported:
            message = Message(
                "wheel_diameter_required",
                t"is required for the force on the shaft; add it, or set {'wheel_supported':field}",
            )
            raise InputError("wheel_diameter_mm", message)
        if self.kind is StageKind.GEAR and self.pretension_n is not None:
            message = Message("belt_stage_required", t"is for a belt; remove it, or set {'kind':field} to belt")
            raise InputError("pretension_n", message)
        if self.kind is StageKind.BELT and self.helix_angle_deg:
            message = Message("gear_stage_required", t"is for gears; remove it, or set {'kind':field} to gear")
            raise InputError("helix_angle_deg", message)
        return self
