"""The request and response of the call that converts a drive's trace to a load. The proto documents each field."""

import dataclasses
from dataclasses import dataclass
from typing import Annotated, Literal

from gearfit.catalog.fields import FieldMetadata
from gearfit.catalog.motor_schema import Motor
from gearfit.catalog.records import Name, Positive, Record
from gearfit.solver.spec.axis import Cycle
from gearfit.solver.spec.mechanisms import Efficiency
from gearfit.solver.spec.moves import MotionSegment
from gearfit.solver.spec.output_stage import OutputStage
from gearfit.solver.spec.tables import Question, TableMapping


class ReadTraceRequest(Record):
    trace: Annotated[bytes, FieldMetadata("Trace file")]
    time: Annotated[
        Name, FieldMetadata("Time column", help="Its heading, with a unit in brackets if the file states none.")
    ] = ""
    speed: Annotated[
        Name, FieldMetadata("Speed column", help="Its heading, with a unit in brackets if the file states none.")
    ] = ""
    position: Annotated[Name, FieldMetadata("Position column", help="An alternative to the speed column.")] = ""
    torque: Annotated[
        Name, FieldMetadata("Torque column", help="Its heading, with a unit in brackets if the file states none.")
    ] = ""
    ratio: Annotated[Positive | None, FieldMetadata("Ratio during the recording", is_usual=True)] = None
    efficiency: Annotated[
        Efficiency | None, FieldMetadata("Efficiency during the recording", help="From 0.01 to 1.", is_usual=True)
    ] = None
    speed_at: Annotated[Literal["", "motor", "load"], FieldMetadata("Speed measured at", is_usual=True)] = ""
    torque_at: Annotated[Literal["", "motor", "load"], FieldMetadata("Torque measured at", is_usual=True)] = ""
    sample_time: Annotated[
        Name, FieldMetadata("Sample time", help="An alternative to the time column, such as 2 ms.")
    ] = ""
    scaling: Annotated[Literal["", "raw", "scaled"], FieldMetadata("Scope scaling")] = ""
    corners: Annotated[bool, FieldMetadata("Exact corner points")] = False
    decimal_mark: Annotated[Literal["", ".", ","], FieldMetadata("Decimal mark")] = ""
    encoding: Annotated[Name, FieldMetadata("Encoding")] = ""
    mechanism: Annotated[
        Literal["", "rack_and_pinion", "ball_screw", "belt", "rotary_table"], FieldMetadata("Mechanism")
    ] = ""
    motor: Annotated[Motor | None, FieldMetadata("Motor")] = None
    output_stage: Annotated[OutputStage | None, FieldMetadata("Output stage")] = None
    mapping: TableMapping = TableMapping()


@dataclass(kw_only=True)
class ReadTraceResponse:
    """The values to set in the axis."""

    cycle: Cycle | None = None
    motion: list[MotionSegment] = dataclasses.field(default_factory=list)
    open_questions: list[str] = dataclasses.field(default_factory=list)
    assumptions: list[str] = dataclasses.field(default_factory=list)
    questions: list[Question] = dataclasses.field(default_factory=list)
