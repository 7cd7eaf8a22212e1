"""The models of a mechanism's moves and recorded motion in a request. The proto documents each field."""

import math
from typing import Annotated

from pydantic import Field

from gearfit.catalog.fields import FieldMetadata
from gearfit.catalog.records import NonNegative, Positive, Record, Signed
from gearfit.solver.spec.enums import MoveProfile

MAX_MOVES = 200
MAX_SEGMENTS = 20_000


class Move(Record):
    distance_mm: Annotated[
        Signed | None,
        FieldMetadata(
            "Distance",
            "mm",
            help="Of one move. Negative is backwards or down.",
            aliases=["travel", "stroke", "Weg", "Hub", "Verfahrweg"],
            plausible_range=(5, math.inf),
            is_usual=True,
        ),
    ] = None
    speed_m_s: Annotated[
        Positive | None,
        FieldMetadata(
            "Linear speed",
            "m/s",
            help="The top speed. Default: from the distance and the move time.",
            aliases=["speed", "velocity", "Geschwindigkeit"],
            plausible_range=(0, 20),
            is_usual=True,
        ),
    ] = None
    acceleration_time_s: Annotated[
        Positive | None,
        FieldMetadata(
            "Acceleration time",
            "s",
            help="Also the deceleration time, unless that is given.",
            aliases=["Beschleunigungszeit"],
            plausible_range=(0, 30),
            is_usual=True,
        ),
    ] = None
    pause_s: Annotated[
        NonNegative,
        FieldMetadata("Pause", "s", help="After each move.", aliases=["dwell", "Pausenzeit"], is_usual=True),
    ] = 0
    time_s: Annotated[
        Positive | None,
        FieldMetadata(
            "Move time",
            "s",
            help="Of one move, ramps included. Default: from the speed.",
            aliases=["Verfahrzeit"],
            is_usual=True,
        ),
    ] = None
    deceleration_time_s: Annotated[
        Positive | None,
        FieldMetadata(
            "Deceleration time",
            "s",
            help="Default: the acceleration time.",
            aliases=["Bremszeit"],
            plausible_range=(0, 30),
        ),
    ] = None
    acceleration_m_s2: Annotated[
        Positive | None,
        FieldMetadata(
            "Acceleration", "m/s²", help="An alternative to the acceleration time.", aliases=["Beschleunigung"]
        ),
    ] = None
    angle_deg: Annotated[
        Signed | None,
        FieldMetadata(
            "Angle", "°", help="Of one move of a table, an arm or a crank.", aliases=["Winkel"], is_usual=True
        ),
    ] = None
    speed_rpm: Annotated[
        Positive | None,
        FieldMetadata(
            "Rotary speed",
            "rpm",
            help="The top speed. Default: from the angle and the move time.",
            aliases=["speed", "Drehzahl"],
        ),
    ] = None
    profile: Annotated[MoveProfile, FieldMetadata("Profile", help="Default: trapezoid.")] = MoveProfile.TRAPEZOID
    jerk_time_s: Annotated[
        Positive | None,
        FieldMetadata(
            "Jerk time", "s", help="For the acceleration to build up. Default: a quarter of the shorter ramp."
        ),
    ] = None
    payload_kg: Annotated[
        NonNegative,
        FieldMetadata(
            "Payload",
            "kg",
            help="Carried in the move and its pause, in addition to the moved mass.",
            aliases=[
                *("workpiece", "workpiece mass", "workpiece weight", "Werkstück", "Werkstückmasse"),
                *("Werkstückgewicht", "Nutzlast"),
            ],
            is_usual=True,
        ),
    ] = 0
    process_force_n: Annotated[
        NonNegative | None,
        FieldMetadata("Process force of the move", "N", help="Replaces the mechanism's process force."),
    ] = None
    pause_force_n: Annotated[
        NonNegative | None,
        FieldMetadata("Holding force after the move", "N", help="Replaces the mechanism's holding force."),
    ] = None


class MotionSegment(Record):
    duration_s: Annotated[Positive, FieldMetadata("Duration", "s")]
    start_speed_m_s: Annotated[Signed, FieldMetadata("Start speed", "m/s", plausible_range=(0, 20))] = 0
    end_speed_m_s: Annotated[Signed, FieldMetadata("End speed", "m/s", plausible_range=(0, 20))] = 0
    start_speed_rpm: Annotated[Signed, FieldMetadata("Start speed", "rpm")] = 0
    end_speed_rpm: Annotated[Signed, FieldMetadata("End speed", "rpm")] = 0


Motion = Annotated[tuple[MotionSegment, ...], Field(max_length=MAX_SEGMENTS)]
