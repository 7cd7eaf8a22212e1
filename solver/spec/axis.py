"""The model of one axis in a request. The proto documents each field."""

import math
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from gearfit.catalog.errors import InputError
from gearfit.catalog.fields import FieldMetadata
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import Motor
from gearfit.catalog.records import MIN_MAGNITUDE, Name, NonNegative, Positive, Record, Signed
from gearfit.catalog.schema import BacklashClass, InputStyle, IpClass, Layout, OutputShaft, OutputStyle
from gearfit.solver.spec.enums import AxialDirection
from gearfit.solver.spec.mechanisms import BallScrew, Belt, RackAndPinion, RotaryTable, SliderCrank, SwingingArm
from gearfit.solver.spec.moves import MAX_SEGMENTS
from gearfit.solver.spec.output_stage import OutputStage
from gearfit.solver.spec.validation import build_conflict_error, build_missing_error, check_range_order

MAX_MOTORS = 2_000
DEFAULT_LIFE_H = 20_000.0
MECHANISMS = ("rack_and_pinion", "ball_screw", "belt", "rotary_table", "swinging_arm", "slider_crank")
LOADS = ("cycle", "steady", "motor_only", *MECHANISMS)

AnyCase = BeforeValidator(lambda value: value.strip().lower() if isinstance(value, str) else value)
Names = Annotated[tuple[Name, ...], Field(max_length=1000)]
Factor = Annotated[float, Field(ge=0.001, le=1000)]


class Segment(Record):
    duration_s: Annotated[Positive, FieldMetadata("Duration", "s", aliases=["Dauer"], is_usual=True)]
    start_speed_rpm: Annotated[
        Signed, FieldMetadata("Start speed", "rpm", aliases=["Anfangsdrehzahl"], is_usual=True)
    ] = 0
    end_speed_rpm: Annotated[Signed, FieldMetadata("End speed", "rpm", aliases=["Enddrehzahl"], is_usual=True)] = 0
    torque_nm: Annotated[
        Signed,
        FieldMetadata(
            "Torque", "Nm", help="Positive in the direction of positive speed.", aliases=["Drehmoment"], is_usual=True
        ),
    ] = 0
    radial_force_n: Annotated[
        NonNegative, FieldMetadata("Radial force", "N", help="Added to the shaft load.", aliases=["Radialkraft"])
    ] = 0
    axial_force_n: Annotated[
        NonNegative, FieldMetadata("Axial force", "N", help="Added to the shaft load.", aliases=["Axialkraft"])
    ] = 0


class Cycle(Record):
    segments: Annotated[
        tuple[Segment, ...],
        Field(min_length=1, max_length=MAX_SEGMENTS),
        FieldMetadata("Segments", help="The whole cycle, pauses included."),
    ]
    traced: Annotated[
        bool, FieldMetadata("Cycle is recorded", help="Its ramps are compared less strictly with the load inertia.")
    ] = False


class Steady(Record):
    speed_rpm: Annotated[
        Signed,
        FieldMetadata(
            "Output speed",
            "rpm",
            help="At the gearbox output.",
            aliases=["speed", "output rpm", "n2", "Drehzahl", "Abtriebsdrehzahl"],
            is_usual=True,
        ),
    ]
    torque_nm: Annotated[
        Signed | None,
        FieldMetadata(
            "Output torque",
            "Nm",
            help="At the gearbox output, at constant speed.",
            aliases=[
                *("torque", "running torque", "continuous torque", "T2", "M2", "Drehmoment", "Moment"),
                *("Abtriebsmoment", "Abtriebsdrehmoment"),
            ],
            is_usual=True,
        ),
    ] = None
    power_kw: Annotated[
        Positive | None,
        FieldMetadata(
            "Output power",
            "kW",
            help="An alternative to the torque of a steady load.",
            aliases=["power", "Leistung", "Abtriebsleistung"],
            plausible_range=(0, 45),
            is_usual=True,
        ),
    ] = None

    @model_validator(mode="after")
    def _require_torque_or_power(self) -> Self:
        if self.power_kw is None and self.torque_nm is None:
            raise build_missing_error("torque_nm", "power_kw")
        if self.power_kw is not None and self.torque_nm is not None:
            raise build_conflict_error("power_kw", "torque_nm")
        if self.power_kw is not None and abs(self.speed_rpm) < MIN_MAGNITUDE:
            message = Message(
                "power_at_standstill", t"does not determine the torque at a standstill; give {'torque_nm':field}"
            )
            raise InputError("power_kw", message)
        return self


class MotorOnly(Record):
    load_inertia_kgm2: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Load inertia", "kg m²", help="At the gearbox output.", aliases=["Lastträgheitsmoment"], is_usual=True
        ),
    ] = None
    friction_torque_nm: Annotated[
        NonNegative,
        FieldMetadata("Friction torque", "Nm", help="At the gearbox output.", aliases=["Reibmoment"], is_usual=True),
    ] = 0


class ShaftLoad(Record):
    radial_force_n: Annotated[
        NonNegative,
        FieldMetadata(
            "Radial force",
            "N",
            help="On the output shaft, in addition to the mechanism's force.",
            aliases=["radial load", "overhung load", "OHL", "Radialkraft", "Querkraft"],
            is_usual=True,
        ),
    ] = 0
    radial_distance_mm: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Radial distance",
            "mm",
            help="From the mounting face to the radial force. Default: mid-shaft.",
            plausible_range=(5, math.inf),
        ),
    ] = None
    axial_force_n: Annotated[
        NonNegative,
        FieldMetadata(
            "Axial force",
            "N",
            help="On the output shaft, in addition to the mechanism's force.",
            aliases=["axial load", "shaft axial force", "Axialkraft", "Wellenaxialkraft"],
            is_usual=True,
        ),
    ] = 0
    axial_offset_mm: Annotated[
        NonNegative, FieldMetadata("Axial offset", "mm", help="From the shaft's axis to the axial force.")
    ] = 0
    axial_direction: Annotated[
        AxialDirection | None, FieldMetadata("Axial direction", help="Default: the worse one.")
    ] = None
    tilting_moment_nm: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Tilting moment",
            "Nm",
            help="About the output bearing. Default: computed from the forces.",
            aliases=["tilting torque", "Kippmoment"],
        ),
    ] = None


class Service(Record):
    drive_shocks: Annotated[Literal["uniform", "light", "medium"], AnyCase, FieldMetadata("Drive shocks")] = "uniform"
    load_shocks: Annotated[Literal["uniform", "medium", "heavy"], AnyCase, FieldMetadata("Load shocks")] = "uniform"
    hours_per_day: Annotated[Positive, Field(le=24), FieldMetadata("Hours per day", help="Default: 8.")] = 8
    safety_factor: Annotated[
        float, Field(ge=1, le=100), FieldMetadata("Safety factor", help="At least 1; 1.1 to 1.4 is usual.")
    ] = 1


class Requirements(Record):
    series: Annotated[Names, FieldMetadata("Series", help="The allowed series, by id.", aliases=["Baureihe"])] = ()
    min_ratio: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Min ratio",
            help="Without a ratio range or motor ratings, nothing determines the ratio.",
            aliases=["ratio min", "min Übersetzung", "Übersetzung min"],
            is_usual=True,
        ),
    ] = None
    max_ratio: Annotated[
        Positive | None,
        FieldMetadata("Max ratio", aliases=["ratio max", "max Übersetzung", "Übersetzung max"], is_usual=True),
    ] = None
    max_backlash_arcmin: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Max backlash",
            "arcmin",
            help="Checked if given.",
            aliases=["backlash", "Verdrehspiel", "Spiel", "max Verdrehspiel"],
            plausible_range=(0.2, 300),
            is_usual=True,
        ),
    ] = None
    min_stiffness_nm_per_arcmin: Annotated[
        NonNegative | None,
        FieldMetadata("Min stiffness", "Nm/arcmin", aliases=["stiffness", "Steifigkeit", "Verdrehsteifigkeit"]),
    ] = None
    max_mass_kg: Annotated[
        Positive | None,
        FieldMetadata(
            "Max gearbox mass",
            "kg",
            aliases=["max gearbox weight", "max Getriebemasse", "max Getriebegewicht"],
            ambiguous_aliases=["max mass", "max Masse", "max Gewicht"],
        ),
    ] = None
    max_length_mm: Annotated[
        Positive | None,
        FieldMetadata(
            "Max length", "mm", help="From the mounting face to the motor's face.", plausible_range=(5, 30_000)
        ),
    ] = None
    max_frame_size_mm: Annotated[
        Positive | None,
        FieldMetadata("Max frame size", "mm", help="The side of the output flange.", plausible_range=(8, 1500)),
    ] = None
    max_noise_db: Annotated[Positive | None, FieldMetadata("Max noise", "dB(A)")] = None
    min_ip_class: Annotated[
        IpClass | None, FieldMetadata("Min IP class", help="Such as IP65. Each digit must be reached.")
    ] = None
    min_efficiency_percent: Annotated[
        Annotated[float, Field(ge=1, le=100)] | None, FieldMetadata("Min efficiency", "%", help="Of the gearbox.")
    ] = None
    output_shaft: Annotated[
        OutputShaft | None, FieldMetadata("Output shaft", help="Default: the standard shaft of each series.")
    ] = None
    input_style: Annotated[InputStyle | None, FieldMetadata("Input style", help="Default: a motor flange.")] = None
    atex: Annotated[bool, FieldMetadata("ATEX", help="For explosive atmospheres.")] = False
    stock_only: Annotated[
        bool, FieldMetadata("Stock only", help="By the price list, or else by the maker's stock mark.")
    ] = False
    max_inertia_ratio: Annotated[
        Positive | None,
        FieldMetadata("Max inertia ratio", help="The load inertia at the motor divided by the rotor inertia."),
    ] = None
    sizes: Annotated[Names, FieldMetadata("Sizes", help="The allowed sizes, such as PS90.")] = ()
    backlash_class: Annotated[Annotated[BacklashClass, AnyCase] | None, FieldMetadata("Backlash class")] = None
    adapter_code: Annotated[Name, FieldMetadata("Adapter code", help="A separately sold kit, such as MU90-085.")] = ""
    makers: Annotated[
        Names,
        FieldMetadata(
            "Makers",
            help="The allowed gearbox makers.",
            aliases=["allowed makers", "gearbox makers", "zulässige Hersteller"],
            is_usual=True,
        ),
    ] = ()
    layout: Annotated[Layout | None, FieldMetadata("Layout", aliases=["gearbox layout", "Bauform"], is_usual=True)] = (
        None
    )
    output_style: Annotated[
        OutputStyle | None, FieldMetadata("Output style", aliases=["Abtriebsart", "Abtriebsform"], is_usual=True)
    ] = None
    min_brake_safety_factor: Annotated[
        Annotated[float, Field(ge=1, le=100)] | None,
        FieldMetadata(
            "Min brake safety factor",
            help="The brake torque divided by the torque that it holds. If empty, 2 passes and 1 is confirm.",
        ),
    ] = None
    min_resonance_hz: Annotated[
        Positive | None, FieldMetadata("Min resonance", "Hz", help="Of the load on the gearbox's torsional stiffness.")
    ] = None

    @model_validator(mode="after")
    def _check_ratio_range(self) -> Self:
        check_range_order("min_ratio", self.min_ratio, "max_ratio", self.max_ratio)
        return self


class MotorFilter(Record):
    maker: Annotated[Name, FieldMetadata("Chosen motor's maker")] = ""
    name_contains: Annotated[Name, FieldMetadata("Chosen motor's name contains")] = ""
    min_rated_torque_nm: Annotated[NonNegative | None, FieldMetadata("Chosen motor's min rated torque", "Nm")] = None
    max_rated_torque_nm: Annotated[Positive | None, FieldMetadata("Chosen motor's max rated torque", "Nm")] = None
    max_mass_kg: Annotated[Positive | None, FieldMetadata("Chosen motor's max mass", "kg")] = None
    supply_v: Annotated[
        Positive | None,
        FieldMetadata("Chosen motor's supply", "V", help="Only motors that are rated for this voltage pass."),
    ] = None

    @model_validator(mode="after")
    def _check_torque_range(self) -> Self:
        check_range_order(
            "min_rated_torque_nm", self.min_rated_torque_nm, "max_rated_torque_nm", self.max_rated_torque_nm
        )
        return self


class Axis(Record):
    name: Annotated[
        Name,
        FieldMetadata(
            "Name",
            help="Unique within a machine.",
            aliases=["axis name", "Achse", "Achsname", "Achsenname"],
            is_usual=True,
        ),
    ] = ""
    quantity: Annotated[
        int,
        Field(ge=1, le=100_000),
        FieldMetadata(
            "Quantity",
            help="How many such axes are built. Default: 1.",
            aliases=["qty", "Menge", "Anzahl", "Stückzahl"],
            is_usual=True,
        ),
    ] = 1
    motor: Annotated[
        Motor | None, FieldMetadata("Motor", help="Its order number, or any name if you give its ratings.")
    ] = None
    shaft_load: Annotated[ShaftLoad, FieldMetadata("Shaft load")] = ShaftLoad()
    service: Annotated[Service | None, FieldMetadata("Service factors")] = None
    requirements: Annotated[Requirements, FieldMetadata("Requirements")] = Requirements()
    life_h: Annotated[
        Positive | None,
        FieldMetadata(
            "Life",
            "h",
            help="Hours of running the cycle, pauses included. Default: 20,000.",
            aliases=["service life", "Lebensdauer"],
            plausible_range=(100, math.inf),
        ),
    ] = None
    ambient_c: Annotated[
        Annotated[float, Field(ge=-273.15, le=10_000)] | None,
        FieldMetadata(
            "Ambient",
            "°C",
            help="The air temperature around the gearbox.",
            aliases=["ambient temperature", "Umgebungstemperatur"],
            plausible_range=(0, 65),
            is_usual=True,
        ),
    ] = None
    emergency_stop_torque_nm: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Emergency stop torque",
            "Nm",
            help="At the gearbox output. Checked if given.",
            aliases=["emergency torque", "e-stop torque", "Not-Aus-Moment", "Not-Halt-Moment"],
            is_usual=True,
        ),
    ] = None
    cycle: Annotated[Cycle | None, FieldMetadata("Cycle table", help="A repeating list of segments.")] = None
    steady: Annotated[Steady | None, FieldMetadata("Steady load", help="One constant speed and torque.")] = None
    motor_only: Annotated[
        MotorOnly | None,
        FieldMetadata("Motor only", help="The load is unknown, so the gearbox is sized for the motor's peak torque."),
    ] = None
    rack_and_pinion: Annotated[
        RackAndPinion | None, FieldMetadata("Rack and pinion", help="A pinion on the output shaft moves a mass.")
    ] = None
    ball_screw: Annotated[
        BallScrew | None, FieldMetadata("Ball screw", help="A screw on the output shaft moves a mass.")
    ] = None
    belt: Annotated[
        Belt | None, FieldMetadata("Belt or conveyor", help="A pulley on the output shaft drives a belt.")
    ] = None
    rotary_table: Annotated[
        RotaryTable | None, FieldMetadata("Rotary table", help="The output shaft turns a table about a vertical axis.")
    ] = None
    swinging_arm: Annotated[
        SwingingArm | None,
        FieldMetadata("Swinging arm", help="The output shaft swings an arm about a horizontal axis."),
    ] = None
    slider_crank: Annotated[
        SliderCrank | None,
        FieldMetadata("Slider-crank", help="A crank on the output shaft moves a slider through a rod."),
    ] = None
    output_stage: Annotated[
        OutputStage | None, FieldMetadata("Output stage", help="A belt or gear stage between the gearbox and the load.")
    ] = None
    motor_side_inertia_kgm2: Annotated[
        NonNegative,
        FieldMetadata(
            "Motor side inertia",
            "kg m²",
            help="Of other parts that turn with the motor, such as a coupling.",
            aliases=["motorseitiges Trägheitsmoment"],
            is_usual=True,
        ),
    ] = 0
    motor_supported: Annotated[
        bool, FieldMetadata("Motor supported", help="The motor has its own support, so its weight is not checked.")
    ] = False
    size_for_motor_peak: Annotated[
        bool, FieldMetadata("Size for motor peak", help="The gearbox must also carry the motor's peak torque.")
    ] = False
    load_inertia_kgm2: Annotated[
        NonNegative | None,
        FieldMetadata(
            "Load inertia", "kg m²", help="Of a cycle or a steady load, at the output.", aliases=["Lastträgheitsmoment"]
        ),
    ] = None
    motors: Annotated[
        tuple[Motor, ...],
        Field(max_length=MAX_MOTORS),
        FieldMetadata("Motor choices", help="The motors to choose from.", aliases=["Motoren"]),
    ] = ()
    motor_filter: Annotated[
        MotorFilter | None, FieldMetadata("Motor filter", help="Choose among the library's motors that pass it.")
    ] = None
    torque_factor: Annotated[
        Factor, FieldMetadata("Torque factor", help="Multiplies the load's torques and shaft forces. Default: 1.")
    ] = 1
    speed_factor: Annotated[Factor, FieldMetadata("Speed factor", help="Multiplies the load's speeds. Default: 1.")] = 1
    unread_inputs: Annotated[
        Names,
        FieldMetadata("Unread inputs", help="Data that the request omits. Any entry holds the verdict at confirm."),
    ] = ()
    open_questions: Annotated[
        tuple[Annotated[str, Field(max_length=500)], ...],
        Field(max_length=20),
        FieldMetadata(
            "Open questions", help="Unresolved questions of a reader. Any entry holds the verdict at confirm."
        ),
    ] = ()
    has_external_brake: Annotated[
        bool,
        FieldMetadata(
            "External brake",
            help="A brake or a lock outside the motor holds the load while the drive is off.",
            aliases=["externe Bremse"],
        ),
    ] = False

    @property
    def load_kind(self) -> str | None:
        """The name of the field that holds the load."""
        for kind in LOADS:
            if getattr(self, kind) is not None:
                return kind
        return None

    @property
    def chooses_motor(self) -> bool:
        return bool(self.motors) or self.motor_filter is not None

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        loads = [kind for kind in LOADS if getattr(self, kind) is not None]
        if len(loads) > 1:
            raise build_conflict_error(loads[1], loads[0])
        if self.motor is not None and self.chooses_motor:
            raise build_conflict_error("motor", "motors" if self.motors else "motor_filter")
        if self.load_inertia_kgm2 is not None and loads and (load_kind := loads[0]) not in ("cycle", "steady"):
            message = Message(
                "load_inertia_not_applicable",
                t"applies only to a cycle or a steady load; state the inertia in {load_kind:field}",
            )
            raise InputError("load_inertia_kgm2", message)
        if self.motor_only and (self.torque_factor, self.speed_factor) != (1, 1):
            message = Message(
                "factor_without_cycle", t"has no cycle to scale with {'motor_only':field}; change the motor's ratings"
            )
            raise InputError("torque_factor" if self.torque_factor != 1 else "speed_factor", message)
        if self.output_stage and not self.output_stage.wheel_supported and self.motor_only:
            message = Message(
                "stage_force_unknown",
                t"puts a force on the shaft that {'motor_only':field} does not determine; give a load, or set "
                t"{'output_stage.wheel_supported':field} and state any force in {'shaft_load':field}",
            )
            raise InputError("output_stage", message)
        return self


def _require_load(axis: Axis) -> Axis:
    if axis.load_kind is None:
        load_kinds = LOADS
        raise InputError("", Message("load_required", t"has no load; give one of {load_kinds:list}"))
    return axis


LoadedAxis = Annotated[Axis, AfterValidator(_require_load)]
