"""The models of mechanisms in a request. The proto documents each field."""

import math
from typing import Annotated, Self

from pydantic import Field, model_validator

from gearfit.catalog.errors import InputError
from gearfit.catalog.fields import FieldMetadata
from gearfit.catalog.messages import Message
from gearfit.catalog.records import NonNegative, Positive, Record
from gearfit.solver.spec.enums import Repeats
from gearfit.solver.spec.moves import MAX_MOVES, Motion, MotionSegment, Move
from gearfit.solver.spec.validation import build_conflict_error, build_missing_error

_ROD_CLEARANCE = 1.05

Efficiency = Annotated[float, Field(ge=0.01, le=1)]
HelixAngle = Annotated[float, Field(ge=0, le=45)]
StartAngle = Annotated[float, Field(ge=-360, le=360)]

_MASS = FieldMetadata(
    "Moved mass",
    "kg",
    help="Without the payload. For a table or an arm, its own mass.",
    aliases=["mass", "load mass", "moving mass", "load weight", "Masse", "bewegte Masse", "Lastmasse"],
    ambiguous_aliases=["weight", "Gewicht"],
    is_usual=True,
)
_EFFICIENCY = FieldMetadata(
    "Efficiency",
    help="Of the mechanism, from 0.01 to 1.",
    aliases=[
        *("mechanical efficiency", "mechanism efficiency", "η", "Wirkungsgrad", "mechanischer Wirkungsgrad"),
    ],
    is_usual=True,
)
_INCLINE = FieldMetadata(
    "Inclination",
    "°",
    help="From the horizontal. Positive distances go up.",
    aliases=["incline", "incline angle", "inclination angle", "mechanism angle", "Neigung", "Neigungswinkel"],
    is_usual=True,
)
_START_ANGLE = FieldMetadata(
    "Start angle",
    "°",
    help="Where the first move begins. At 0, an arm is level and a slider is furthest from its crank.",
    aliases=["Startwinkel"],
    is_usual=True,
)
_MOTION = FieldMetadata("Recorded motion", help="An alternative to moves. It repeats unchanged.")


class Mechanism(Record):
    mass_kg: Annotated[Positive, _MASS]
    efficiency: Annotated[Efficiency, _EFFICIENCY] = 1
    extra_inertia_kgm2: Annotated[
        NonNegative, FieldMetadata("Extra inertia", "kg m²", help="Of other parts on the output shaft.")
    ] = 0
    move: Annotated[Move | None, FieldMetadata("Move", help="The single move of the cycle.")] = None
    moves: Annotated[
        tuple[Move, ...],
        Field(max_length=MAX_MOVES),
        FieldMetadata("Moves", help="The moves of a cycle that has several."),
    ] = ()
    repeats: Annotated[
        Repeats | None,
        FieldMetadata(
            "Repeats",
            help="Default: the worse of the two for each check.",
            aliases=["Wiederholung"],
            ambiguous_aliases=["Betriebsart"],
            is_usual=True,
        ),
    ] = None
    cycle_time_s: Annotated[
        Positive | None,
        FieldMetadata(
            "Cycle time",
            "s",
            help="From the start of one cycle to the next. An alternative to the pause.",
            aliases=["Zykluszeit", "Taktzeit"],
            is_usual=True,
        ),
    ] = None
    moves_per_minute: Annotated[
        Positive | None,
        FieldMetadata(
            "Moves per minute",
            help="An alternative to the cycle time. A return move counts too.",
            aliases=["moves a minute", "moves/min", "Bewegungen pro Minute", "Bewegungen/min"],
            ambiguous_aliases=["cycles/min", "cycles per minute", "Takte/min", "Takte pro Minute", "Zyklen/min"],
        ),
    ] = None
    friction_torque_nm: Annotated[
        NonNegative,
        FieldMetadata(
            "Friction torque",
            "Nm",
            help="Of bearings and seals, at the shaft that drives the mechanism.",
            aliases=["friction", "Reibmoment", "Reibung"],
            is_usual=True,
        ),
    ] = 0

    @property
    def recorded_motion(self) -> tuple[MotionSegment, ...]:
        """The `motion` that replaces the moves. Empty if none is given, or if the mechanism has no such field."""
        return getattr(self, "motion", ())

    @model_validator(mode="after")
    def _check_motion_fields(self) -> Self:
        if self.move and self.moves:
            raise build_conflict_error("move", "moves")
        if self.cycle_time_s and self.moves_per_minute:
            raise build_conflict_error("moves_per_minute", "cycle_time_s")
        for name in ("move", "moves", "repeats", "cycle_time_s", "moves_per_minute"):
            if self.recorded_motion and getattr(self, name):
                message = Message("conflicts_with_recorded_motion", t"cannot stand beside a recorded motion; remove it")
                raise InputError(name, message)
        return self


class LinearMechanism(Mechanism):
    friction_coefficient: Annotated[
        float,
        Field(ge=0, le=10),
        FieldMetadata(
            "Friction coefficient",
            help="Of the guides or the belt's bed.",
            aliases=[
                *("friction", "coefficient of friction", "coeff of friction", "friction coeff", "friction factor"),
                *("COF", "μ", "mu", "Reibwert", "Reibung", "Reibungskoeffizient", "Reibungszahl"),
            ],
            plausible_range=(0, 1.5),
            is_usual=True,
        ),
    ] = 0
    lifting: Annotated[
        bool,
        FieldMetadata(
            "Lifting", help="The axis is vertical.", aliases=["vertical", "senkrecht", "Hubachse"], is_usual=True
        ),
    ] = False
    incline_deg: Annotated[Annotated[float, Field(ge=0, le=90)] | None, _INCLINE] = None
    orientation_unknown: Annotated[
        bool,
        FieldMetadata(
            "Orientation unknown",
            help="Check every incline from level to vertical. Lifting or a stated incline overrides it.",
        ),
    ] = False
    counterweight_kg: Annotated[
        NonNegative,
        FieldMetadata("Counterweight", "kg", help="It offsets weight and adds inertia.", aliases=["Gegengewicht"]),
    ] = 0
    process_force_n: Annotated[
        NonNegative,
        FieldMetadata(
            "Process force",
            "N",
            help="Against the motion.",
            aliases=["Prozesskraft", "Bearbeitungskraft"],
            is_usual=True,
        ),
    ] = 0
    pause_force_n: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Holding force",
            "N",
            help="Held during each pause. Default: the process force or none, whichever is worse.",
            aliases=["force in pause", "Haltekraft"],
        ),
    ] = None

    @model_validator(mode="after")
    def _check_incline(self) -> Self:
        if self.lifting and self.incline_deg not in (None, 90):
            message = Message(
                "incline_contradicts_lifting", t"contradicts {'lifting':field}, which means 90; give one of the two"
            )
            raise InputError("incline_deg", message)
        return self


class RackAndPinion(LinearMechanism):
    pinion_diameter_mm: Annotated[
        Positive,
        FieldMetadata(
            "Pinion diameter",
            "mm",
            help="The pitch diameter.",
            aliases=["pinion dia", "pinion Ø", "pinion PD", "pinion pitch diameter", "Ritzeldurchmesser", "Ritzel-Ø"],
            plausible_range=(8, 3000),
            is_usual=True,
        ),
    ]
    speed_m_s: Annotated[
        Positive | None,
        FieldMetadata("Speed without a move", "m/s", help="Required if no move is given.", plausible_range=(0, 20)),
    ] = None
    acceleration_time_s: Annotated[
        Positive | None,
        FieldMetadata(
            "Acceleration time without a move", "s", help="Required if no move is given.", plausible_range=(0, 30)
        ),
    ] = None
    travel_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Travel without a move",
            "mm",
            help="Default: the axis is sized as running steadily.",
            plausible_range=(5, math.inf),
        ),
    ] = None
    pause_s: Annotated[NonNegative | None, FieldMetadata("Pause without a move", "s", help="After each travel.")] = None
    pinion_supported: Annotated[
        bool,
        FieldMetadata(
            "Pinion supported", help="The pinion has its own bearing and puts no force on the shaft.", is_usual=True
        ),
    ] = False
    helix_angle_deg: Annotated[HelixAngle, FieldMetadata("Helix angle", "°", help="Of helical teeth.")] = 0
    motion: Annotated[Motion, _MOTION] = ()

    @model_validator(mode="after")
    def _require_motion(self) -> Self:
        has_moves = bool(self.move or self.moves or self.motion)
        for name in ("speed_m_s", "acceleration_time_s", "travel_mm", "pause_s"):
            if has_moves and getattr(self, name) is not None:
                message = Message("field_belongs_in_move", t"cannot be combined with a move; state it in the move")
                raise InputError(name, message)
        for name in ("speed_m_s", "acceleration_time_s"):
            if not has_moves and getattr(self, name) is None:
                raise build_missing_error(name, "move")
        return self


class BallScrew(LinearMechanism):
    lead_mm: Annotated[
        Positive,
        FieldMetadata(
            "Lead",
            "mm",
            help="The travel for one turn of a ball screw.",
            aliases=["screw lead", "Steigung", "Spindelsteigung"],
            plausible_range=(0.5, 300),
            is_usual=True,
        ),
    ]
    efficiency: Annotated[Efficiency, _EFFICIENCY] = 0.9
    screw_length_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Screw length",
            "mm",
            help="For the inertia of a solid steel screw.",
            aliases=["Spindellänge"],
            plausible_range=(5, 30_000),
            is_usual=True,
        ),
    ] = None
    screw_diameter_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Screw diameter",
            "mm",
            help="Required with the screw length.",
            aliases=["screw dia", "screw Ø", "Spindeldurchmesser", "Spindel-Ø"],
            plausible_range=(1.5, 30_000),
            is_usual=True,
        ),
    ] = None
    coupling_mass_kg: Annotated[
        Positive | None, FieldMetadata("Coupling mass", "kg", help="Modelled as a solid disc.")
    ] = None
    coupling_diameter_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Coupling diameter", "mm", help="Required with the coupling mass.", plausible_range=(1.5, 30_000)
        ),
    ] = None
    thrust_on_gearbox: Annotated[
        bool,
        FieldMetadata(
            "Thrust on gearbox", help="The screw has no fixed bearing, so the gearbox takes its thrust.", is_usual=True
        ),
    ] = False
    motion: Annotated[Motion, _MOTION] = ()

    @model_validator(mode="after")
    def _check_paired_fields(self) -> Self:
        for pair in (("screw_length_mm", "screw_diameter_mm"), ("coupling_mass_kg", "coupling_diameter_mm")):
            for given_field, required_field in (pair, pair[::-1]):
                if getattr(self, given_field) and not getattr(self, required_field):
                    message = Message("paired_field_required", t"is required with {given_field:field}; add it")
                    raise InputError(required_field, message)
        return self


class Belt(LinearMechanism):
    pulley_diameter_mm: Annotated[
        Positive,
        FieldMetadata(
            "Pulley diameter",
            "mm",
            help="The pitch diameter of the driving pulley.",
            aliases=[
                *("pulley dia", "pulley Ø", "pulley PD", "pulley pitch diameter", "Scheibendurchmesser"),
                *("Riemenscheibendurchmesser", "Riemenscheibe Ø", "Riemenscheiben-Ø"),
            ],
            plausible_range=(8, 3000),
            is_usual=True,
        ),
    ]
    pulley_mass_kg: Annotated[
        NonNegative,
        FieldMetadata(
            "Pulley mass",
            "kg",
            help="Of all pulleys, modelled as solid discs.",
            aliases=["pulley weight", "drive pulley weight", "drive pulley mass", "Scheibenmasse"],
        ),
    ] = 0
    pretension_n: Annotated[
        NonNegative | None, FieldMetadata("Pretension", "N", help="In each strand. Default: the largest belt pull.")
    ] = None
    pulley_supported: Annotated[
        bool,
        FieldMetadata(
            "Pulley supported", help="The pulley has its own bearings and puts no force on the shaft.", is_usual=True
        ),
    ] = False
    counterweight_supported: Annotated[
        bool,
        FieldMetadata(
            "Counterweight supported",
            help="The counterweight hangs from its own pulley.",
            aliases=["counterweight on own pulley", "Gegengewicht separat gelagert"],
        ),
    ] = False
    motion: Annotated[Motion, _MOTION] = ()


class SliderCrank(LinearMechanism):
    crank_radius_mm: Annotated[
        Positive,
        FieldMetadata(
            "Crank radius",
            "mm",
            help="Half the stroke.",
            aliases=["Kurbelradius"],
            plausible_range=(1.5, 30_000),
            is_usual=True,
        ),
    ]
    rod_length_mm: Annotated[
        Positive,
        FieldMetadata(
            "Rod length",
            "mm",
            help="Between the rod's pins.",
            aliases=["Pleuellänge"],
            plausible_range=(5, 30_000),
            is_usual=True,
        ),
    ]
    start_angle_deg: Annotated[StartAngle | None, _START_ANGLE] = None
    incline_deg: Annotated[Annotated[float, Field(ge=-90, le=90)] | None, _INCLINE] = None
    crank_supported: Annotated[
        bool,
        FieldMetadata(
            "Crank supported", help="The crank has its own bearings and puts no force on the shaft.", is_usual=True
        ),
    ] = False

    @model_validator(mode="after")
    def _check_rod_length(self) -> Self:
        # The rod presses the slider against its guide. With a shorter rod, the resulting friction locks the slider.
        min_length_mm = self.crank_radius_mm * math.hypot(1, self.friction_coefficient) * _ROD_CLEARANCE
        if self.rod_length_mm < min_length_mm:
            message = Message(
                "rod_too_short", t"is too short for the crank to turn; raise it above {min_length_mm:number} mm"
            )
            raise InputError("rod_length_mm", message)
        return self


class RotaryMechanism(Mechanism):
    mass_kg: Annotated[NonNegative, _MASS] = 0
    process_torque_nm: Annotated[
        NonNegative, FieldMetadata("Process torque", "Nm", help="Against the motion.", aliases=["Prozessmoment"])
    ] = 0
    pause_torque_nm: Annotated[
        NonNegative | None,
        FieldMetadata("Torque in pause", "Nm", help="Default: the process torque or none, whichever is worse."),
    ] = None


class RotaryTable(RotaryMechanism):
    diameter_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Table diameter",
            "mm",
            help="The table is modelled as a solid disc.",
            aliases=["Tischdurchmesser"],
            plausible_range=(1.5, 30_000),
            is_usual=True,
        ),
    ] = None
    payload_radius_mm: Annotated[
        NonNegative | None,
        FieldMetadata("Payload radius", "mm", help="Default: at the rim.", plausible_range=(1.5, 30_000)),
    ] = None
    payload_balanced: Annotated[
        bool,
        FieldMetadata(
            "Payload balanced",
            help="The payload is spread evenly, so it does not tilt the shaft.",
            aliases=["Nutzlast verteilt"],
        ),
    ] = False
    table_supported: Annotated[
        bool,
        FieldMetadata(
            "Table supported", help="The table has its own bearing and puts no weight on the shaft.", is_usual=True
        ),
    ] = False
    motion: Annotated[Motion, _MOTION] = ()

    @model_validator(mode="after")
    def _check_inertia_source(self) -> Self:
        has_payload = any(move.payload_kg for move in (self.move, *self.moves) if move)
        if self.diameter_mm is None and (self.mass_kg or (has_payload and self.payload_radius_mm is None)):
            message = Message("table_diameter_required", t"is required to compute the inertia of a mass; add it")
            raise InputError("diameter_mm", message)
        if not (self.mass_kg or self.extra_inertia_kgm2):
            message = Message(
                "inertia_source_required", t"is required; add it, or give the inertia as {'extra_inertia_kgm2':field}"
            )
            raise InputError("mass_kg", message)
        return self


class SwingingArm(RotaryMechanism):
    arm_length_mm: Annotated[
        Positive,
        FieldMetadata(
            "Arm length",
            "mm",
            help="From the axis to the tip.",
            aliases=["Armlänge"],
            plausible_range=(5, 30_000),
            is_usual=True,
        ),
    ]
    start_angle_deg: Annotated[StartAngle, _START_ANGLE]
    center_of_mass_mm: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Centre of mass",
            "mm",
            help="Of the arm, from the axis. Default: half its length.",
            aliases=["center of mass", "Schwerpunkt", "Schwerpunktabstand"],
        ),
    ] = None
    tip_mass_kg: Annotated[
        NonNegative,
        FieldMetadata(
            "Tip mass",
            "kg",
            help="A gripper or tool that stays at the arm's tip.",
            aliases=["gripper mass", "Greifermasse"],
            is_usual=True,
        ),
    ] = 0
    arm_supported: Annotated[
        bool,
        FieldMetadata(
            "Arm supported", help="The arm has its own bearings and puts no force on the shaft.", is_usual=True
        ),
    ] = False

    @model_validator(mode="after")
    def _check_mass(self) -> Self:
        if not (self.mass_kg or self.tip_mass_kg or any(move.payload_kg for move in (self.move, *self.moves) if move)):
            message = Message("inertia_source_required", t"is required; add it, or give {'tip_mass_kg':field}")
            raise InputError("mass_kg", message)
        return self

    @model_validator(mode="after")
    def _check_center_of_mass(self) -> Self:
        if (self.center_of_mass_mm or 0) > self.arm_length_mm:
            message = Message(
                "center_of_mass_beyond_tip", t"lies beyond the tip; lower it, or raise {'arm_length_mm':field}"
            )
            raise InputError("center_of_mass_mm", message)
        return self
