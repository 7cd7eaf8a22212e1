"""The models of a motor in a request, in a catalog file and after the library lookup."""

import itertools
import math
from typing import Annotated, Literal

from pydantic import Field, field_validator

from gearfit.catalog.errors import InputError
from gearfit.catalog.fields import FieldMetadata
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Name, NonNegative, Positive, Record

MAX_CURVE_POINTS = 100

Sentence = Annotated[str, Field(max_length=500)]
MountingField = Literal[
    "shaft_diameter_mm", "shaft_length_mm", "pilot_diameter_mm", "bolt_circle_mm", "hole_diameter_mm", "hole_count"
]


class TorquePoint(Record):
    speed_rpm: Annotated[NonNegative, FieldMetadata("Curve speed", "rpm")] = 0
    torque_nm: Annotated[NonNegative, FieldMetadata("Curve torque", "Nm")] = 0


class Motor(Record):
    """A servo motor, given by designation, by values, or both. Given values override the library's."""

    designation: Annotated[
        Name,
        FieldMetadata(
            "Motor designation",
            help="Its order number, or any name if you give its ratings.",
            aliases=[
                *("motor type", "motor name", "motor model", "motor P/N", "motor part number", "servo motor"),
                *("Motortyp", "Motorbezeichnung", "MLFB"),
            ],
            is_usual=True,
        ),
    ] = ""
    shaft_diameter_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor shaft diameter",
            "mm",
            aliases=["Motorwellendurchmesser"],
            ambiguous_aliases=["shaft diameter"],
            plausible_range=(2, 300),
        ),
    ] = None
    shaft_length_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor shaft length",
            "mm",
            help="From the flange face.",
            ambiguous_aliases=["shaft length"],
            plausible_range=(5, 500),
        ),
    ] = None
    pilot_diameter_mm: Annotated[
        Positive | None,
        FieldMetadata("Motor pilot diameter", "mm", ambiguous_aliases=["pilot diameter"], plausible_range=(8, 1500)),
    ] = None
    bolt_circle_mm: Annotated[
        Positive | None,
        FieldMetadata("Motor bolt circle", "mm", ambiguous_aliases=["bolt circle"], plausible_range=(8, 1500)),
    ] = None
    hole_diameter_mm: Annotated[
        Positive | None,
        FieldMetadata("Motor hole diameter", "mm", ambiguous_aliases=["hole diameter"], plausible_range=(1.5, 30_000)),
    ] = None
    hole_count: Annotated[
        Annotated[int, Field(ge=1, le=64)] | None,
        FieldMetadata("Motor hole count", help="Default: 4.", ambiguous_aliases=["hole count"]),
    ] = None
    mass_kg: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor mass", "kg", aliases=["motor weight", "Motormasse", "Motorgewicht"], plausible_range=(0, 400)
        ),
    ] = None
    rated_torque_nm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor rated torque",
            "Nm",
            help="Your ratings replace all of the library's.",
            aliases=["Motornennmoment"],
            ambiguous_aliases=["rated torque"],
            is_usual=True,
        ),
    ] = None
    peak_torque_nm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor peak torque", "Nm", help="Checked if given.", aliases=["Motorspitzenmoment"], is_usual=True
        ),
    ] = None
    rated_speed_rpm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor rated speed",
            "rpm",
            help="The speed up to which the rated torque holds.",
            aliases=["motor speed", "Motordrehzahl", "Motornenndrehzahl"],
            ambiguous_aliases=["rated speed"],
            plausible_range=(50, 100_000),
            is_usual=True,
        ),
    ] = None
    max_speed_rpm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor max speed",
            "rpm",
            help="Checked if given.",
            ambiguous_aliases=["max speed"],
            plausible_range=(50, 100_000),
            is_usual=True,
        ),
    ] = None
    inertia_kgcm2: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor inertia",
            "kg cm²",
            help="Of the rotor.",
            aliases=["rotor inertia", "Motorträgheitsmoment"],
            plausible_range=(0.002, 1e6),
            is_usual=True,
        ),
    ] = None
    standstill_torque_nm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor standstill torque",
            "Nm",
            help="The continuous torque at rest.",
            aliases=["motor stall torque", "Motorstillstandsmoment"],
            ambiguous_aliases=["standstill torque", "Stillstandsmoment"],
        ),
    ] = None
    rated_power_kw: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor rated power",
            "kW",
            help="With the rated speed, it replaces a missing rated torque.",
            aliases=["Motornennleistung"],
            ambiguous_aliases=["rated power"],
            plausible_range=(0, 45),
        ),
    ] = None
    supply_v: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor supply",
            "V",
            help="The voltage at which the ratings hold.",
            aliases=["supply voltage", "Netzspannung"],
        ),
    ] = None
    thermal_time_constant_s: Annotated[
        Positive | None, FieldMetadata("Motor thermal time constant", "s", plausible_range=(100, math.inf))
    ] = None
    brake_torque_nm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor brake torque",
            "Nm",
            help="Of the holding brake, if one is fitted.",
            aliases=["holding brake torque", "Haltebremsmoment", "Motorbremsmoment"],
        ),
    ] = None
    continuous_curve: Annotated[
        tuple[TorquePoint, ...],
        Field(max_length=MAX_CURVE_POINTS),
        FieldMetadata(
            "Motor continuous curve",
            "rpm:Nm",
            help="Points by rising speed, such as 0:4; 3000:3.5",
            aliases=["continuous curve", "continuous torque curve", "Dauerkennlinie"],
            is_usual=True,
        ),
    ] = ()
    peak_curve: Annotated[
        tuple[TorquePoint, ...],
        Field(max_length=MAX_CURVE_POINTS),
        FieldMetadata(
            "Motor peak curve",
            "rpm:Nm",
            help="Points by rising speed, such as 0:12; 2500:12; 4000:6",
            aliases=["peak curve", "peak torque curve", "Grenzkennlinie"],
            is_usual=True,
        ),
    ] = ()
    voltage_constant_v_per_krpm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor voltage constant",
            "V/krpm",
            help="RMS, line to line, per 1,000 rpm.",
            aliases=["back EMF constant", "Spannungskonstante"],
        ),
    ] = None
    resistance_ohm: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor resistance",
            "Ω",
            help="Of the winding, line to line.",
            aliases=["winding resistance", "Wicklungswiderstand"],
        ),
    ] = None
    inductance_mh: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor inductance",
            "mH",
            help="Of the winding, line to line.",
            aliases=["winding inductance", "Wicklungsinduktivität"],
        ),
    ] = None
    standstill_current_a: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor standstill current",
            "A",
            help="RMS, at the standstill torque.",
            aliases=["standstill current", "stall current", "Stillstandsstrom"],
        ),
    ] = None
    rated_current_a: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor rated current", "A", help="RMS, at the rated torque.", aliases=["rated current", "Nennstrom"]
        ),
    ] = None
    peak_current_a: Annotated[
        Positive | None,
        FieldMetadata(
            "Motor peak current", "A", help="RMS, at the peak torque.", aliases=["peak current", "Spitzenstrom"]
        ),
    ] = None
    center_of_mass_mm: Annotated[
        Positive | None,
        FieldMetadata("Motor center of mass", "mm", help="From the motor's flange. It is the lever of its weight."),
    ] = None
    pole_pairs: Annotated[
        Annotated[int, Field(ge=1, le=500)] | None,
        FieldMetadata("Motor pole pairs", help="Half the number of poles.", aliases=["pole pairs", "Polpaarzahl"]),
    ] = None

    @field_validator("continuous_curve", "peak_curve")
    @classmethod
    def _check_curve_order(cls, curve: tuple[TorquePoint, ...]) -> tuple[TorquePoint, ...]:
        if any(slower.speed_rpm >= faster.speed_rpm for slower, faster in itertools.pairwise(curve)):
            message = Message("curve_unsorted", t"must have its points by rising speed, each speed once; sort them")
            raise InputError("", message)
        return curve


INTERFACE = ("shaft_diameter_mm", "shaft_length_mm", "pilot_diameter_mm", "bolt_circle_mm", "hole_diameter_mm")
CURVES = ("continuous_curve", "peak_curve")
MOTOR_NUMERIC_FIELDS = tuple(name for name in Motor.model_fields if name not in ("designation", *CURVES))
# In each pair, the first value must not exceed the second.
ORDERED_FIELD_PAIRS = (
    ("rated_torque_nm", "peak_torque_nm"),
    ("standstill_torque_nm", "peak_torque_nm"),
    ("rated_speed_rpm", "max_speed_rpm"),
)
WINDING_FIELDS = (
    *("voltage_constant_v_per_krpm", "resistance_ohm", "inductance_mh", "pole_pairs"),
    *("standstill_current_a", "rated_current_a", "peak_current_a"),
)
RATINGS = (
    *("standstill_torque_nm", "rated_torque_nm", "peak_torque_nm"),
    *("rated_speed_rpm", "max_speed_rpm", "rated_power_kw", *CURVES),
)


class ListedMotor(Motor):
    """A motor in the `motors` section of a catalog file."""

    designation: Annotated[Name, Field(min_length=1)]
    maker: Name = ""
    names: tuple[Name, ...] = Field(
        (), description="Other spellings: `_` is a letter, `[BH]` one of these, `#` digits, `*` any ending."
    )
    kits: tuple[Name, ...] = Field((), description="The kits that the gearbox maker lists for it.")


class MountingAmbiguity(Record):
    why: Sentence
    figures: tuple[MountingField, ...] = Field(
        ("shaft_diameter_mm", "shaft_length_mm", "pilot_diameter_mm", "bolt_circle_mm"),
        description="A request that states all of these fields resolves the ambiguity.",
    )


class MotorFacts(Motor):
    """The values without a brake, and the datasheet's additional data."""

    has_brake: bool | None = None
    is_brake_inferred: bool = Field(False, description="has_brake comes from a character whose meaning is inferred.")
    brake_inertia_kgcm2: Positive | None = Field(None, description="The inertia that the brake adds.")
    mass_with_brake_kg: Positive | None = None
    max_speed_with_brake_rpm: Positive | None = None
    supply_range_v: tuple[Positive, Positive] | None = Field(None, description="The supplies that the ratings cover.")
    screw: Name = Field("", description="The mounting screw, such as M6.")
    notes: tuple[Sentence, ...] = ()
    rating_notes: tuple[Sentence, ...] = Field((), description="Reported only if these ratings are used.")
    winding_time_constant_s: Positive | None = Field(None, description="An overload at this constant gives confirm.")
    rating_doubt: Sentence = Field("", description="Why the torque may be lower. It turns a pass into confirm.")
    peak_doubt: Sentence = Field("", description="Why the peak may be higher, for sizing to the motor's peak.")
    mounting_doubts: tuple[MountingAmbiguity, ...] = ()
    lint_exceptions: dict[str, Sentence] = Field({}, description="By kind of finding, why the values are correct.")


class LibraryMotor(ListedMotor, MotorFacts):
    """A listed motor, merged with the details of its series."""

    source: str = ""
    is_without_brake: bool = True
    """False for a motor of a plain list, whose values are used unchanged."""


class MotorDetail(MotorFacts):
    """Values that apply to some motors of a series, or to some of their order numbers."""

    designation: Literal[""] = ""
    motors: tuple[Name, ...] = Field((), description="How their designations begin. Default: all of the series.")
    when: dict[str, Name] = Field({}, description="For a group of the number, an expression that it must match.")
    unknown: tuple[MountingField, ...] = Field((), description="The fields whose values become unknown.")


class NumberForm(Record):
    """One format of a series' order numbers."""

    pattern: Sentence = Field(description="A regular expression with named groups. `unread…` groups are reported.")
    motor: Name = Field(description="The designation or family that it means, with groups in braces.")


class MotorSeries(Record):
    """A maker's line of motors, as one table."""

    maker: Name = ""
    source: Sentence = Field(description="Maker, document and edition, and how the values were transcribed.")
    families: tuple[Name, ...] = Field((), description="Regular expressions for a designation's start: its family.")
    brake_suffix: Name = Field("", description="Appended to a designation, it orders the motor with a brake.")
    numbers: tuple[NumberForm, ...] = ()
    details: tuple[MotorDetail, ...] = ()
    columns: Annotated[tuple[Name, ...], Field(min_length=1)]
    rows: Annotated[tuple[Sentence, ...], Field(min_length=1)] = Field(
        description="One motor per row: its cells, two or more spaces apart. `-` is unknown."
    )


class KnownMotor(Motor):
    """The motor that the rules evaluate: the request's values, completed from the library."""

    maker: str = ""
    source: str = ""
    """The document that its ratings are from; empty if they are the caller's."""
    notes: tuple[str, ...] = ()
    """The messages that a response must include."""
    winding_time_constant_s: float | None = None
    """Set if the maker states that the winding heats much faster than the whole motor."""
    rating_doubt: str = ""
    """Why its continuous torque may be lower than listed. It turns a pass into confirm."""
    peak_doubt: str = ""
    """Why it may give more than its listed peak. A gearbox that must bear that peak is confirm."""
    shaft_doubt: str = ""
    """The part of `mounting_doubt` that concerns the shaft diameter."""
    mounting_doubt: str = ""
    """Why its shaft or flange may differ from the listed ones. It turns a pass into confirm."""
    has_brake: bool | None = None
    """None if it may have one. Its values then include the brake."""
    least_inertia_kgcm2: float | None = None
    """The inertia without the optional brake, for the rules in which a lighter rotor is the worse case."""
    screw: str = ""
    """The maker's mounting screw, such as M6, where the hole's diameter is not published."""
    operating_supply_v: float | None = None
    """The supply that the request states, else the one at which the ratings hold."""
    differs_from_library: bool = False
    """It has a library motor's name, but the request gives another shaft or flange."""
    may_be_stronger: bool = False
    """Its torques are the library's, although its stated speed or power is not."""
    windings: tuple[KnownMotor, ...] = ()
    """For a family name, each motor that it may mean. The family's own values are those that all of them share."""


class MotorValues(Motor):
    """Values of a motor without its brake, and of the brake if one is fitted."""

    designation: Literal[""] = ""
    brake_inertia_kgcm2: Positive | None = Field(None, description="The inertia that the brake adds.")
    mass_with_brake_kg: Positive | None = None


class MotorOverride(Record):
    """Values that add to or replace those of library motors."""

    motor: Annotated[Name, Field(min_length=1)] = Field(description="A family name, designation or order number.")
    source: Annotated[Name, Field(min_length=1)]
    values: MotorValues


class MotorSections(Record):
    """The motor sections of a catalog file."""

    motors: tuple[ListedMotor, ...] = ()
    motor_series: tuple[MotorSeries, ...] = ()
    motor_overrides: tuple[MotorOverride, ...] = ()
