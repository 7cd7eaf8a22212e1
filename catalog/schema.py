"""The schema of a catalog file. An omitted value is unknown, never zero."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import Motor as Motor  # part of the public API at this path
from gearfit.catalog.motor_schema import MotorSections
from gearfit.catalog.records import Name, NonNegative, Positive, Record, Signed, WordEnum

FORMAT_VERSION = 1


class OutputShaft(WordEnum):
    SMOOTH = "OUTPUT_SHAFT_SMOOTH"
    KEYED = "OUTPUT_SHAFT_KEYED"


class InputStyle(WordEnum):
    MOTOR_FLANGE = "INPUT_STYLE_MOTOR_FLANGE"
    SHAFT = "INPUT_STYLE_SHAFT"
    KEYED_SHAFT = "INPUT_STYLE_KEYED_SHAFT"


class Layout(WordEnum):
    INLINE = "LAYOUT_INLINE"
    RIGHT_ANGLE = "LAYOUT_RIGHT_ANGLE"


class OutputStyle(WordEnum):
    SHAFT = "OUTPUT_STYLE_SHAFT"
    FLANGE = "OUTPUT_STYLE_FLANGE"


def _parse_ip_class(value: object) -> object:
    digits = str(value).upper().replace(" ", "").removeprefix("IP").removesuffix(".0")
    if len(digits) == 2 and digits.isascii() and digits.isdigit() and digits[0] <= "6":
        return f"IP{digits}"
    raise InputError("", Message("invalid_ip_class", t"must be a class such as IP65, not {value:quoted}"))


def _split_slash_list(value: object) -> object:
    return str(value).split("/") if isinstance(value, str | float | int) else value


IpClass = Annotated[str, BeforeValidator(_parse_ip_class)]
SlashList = Annotated[tuple[Positive, ...], BeforeValidator(_split_slash_list)]
"""A list of numbers that may also be written as `11/14/19`."""
type RatingMethod = Literal["generic", "nabtesco", "neugart", "parker", "spn"]
type Mounting = Literal["bore_list", "component", "fixed_flange", "flange_ranges", "hubs", "kits"]
BacklashClass = Literal["standard", "reduced", "micro"]


class Figures(Record):
    """The datasheet values of one gearbox."""

    code: Name | None = None
    hub_code: Name | None = Field(None, description="The complete code, with {hub} for the clamping hub's letter.")
    size_name: Name | None = None
    stock: bool = False
    layout: Layout | None = None
    output_style: OutputStyle | None = None

    nominal_torque_nm: Positive | None = None
    peak_torque_nm: Positive | None = None
    peak_torque_factor: Positive | None = None
    peak_cycles_per_hour: Positive | None = Field(None, description="The most cycles at peak torque per hour.")
    emergency_torque_nm: Positive | None = None
    emergency_torque_factor: Positive | None = None
    emergency_side_load_percent: Positive | None = Field(
        None, description="The emergency torque applies up to this share of the radial force and tilting moment."
    )
    no_load_torque_nm: Positive | None = Field(None, description="At the input.")
    max_input_speed_rpm: Positive | None = None
    nominal_input_speed_rpm: Positive | None = None
    half_load_input_speed_rpm: Positive | None = None
    nominal_output_speed_rpm: Positive | None = None
    intermittent_output_speed_rpm: Positive | None = None
    rated_life_h: Positive | None = None
    cyclic_life_h: Positive | None = Field(None, description="A rated life that applies to cyclic duty only.")
    life_output_speed_rpm: Positive | None = Field(None, description="For `rated_life_h` in the Nabtesco method.")
    life_reference_speed_rpm: Positive | None = Field(
        None, description="The input speed at which the gearbox reaches `rated_life_h` under its nominal torque."
    )
    life_holds_at_nominal_speed: bool = Field(
        False, description="The rated life applies at the nominal torque up to the nominal input speed."
    )
    max_housing_temperature_c: Positive | None = None
    min_temperature_c: Signed | None = None
    max_temperature_c: Signed | None = None
    rating_ambient_c: Signed | None = None

    radial_force_n: Positive | None = None
    axial_force_n: Positive | None = None
    trusted_radial_force_n: Positive | None = Field(None, description="A higher radial force is at best confirm.")
    tilting_moment_nm: Positive | None = None
    tilting_lever_mm: NonNegative | None = Field(None, description="From the output bearing to the mounting face.")
    forces_are_maxima: bool = Field(
        False, description="`radial_force_n`, `axial_force_n` and `tilting_moment_nm` are maxima, not life ratings."
    )
    life_radial_force_n: Positive | None = Field(None, description="For 20,000 h, if `forces_are_maxima`.")
    life_axial_force_n: Positive | None = Field(None, description="For 20,000 h, if `forces_are_maxima`.")
    life_tilting_moment_nm: Positive | None = Field(None, description="For 20,000 h, if `forces_are_maxima`.")
    long_life_radial_force_n: Positive | None = Field(None, description="For 30,000 h.")
    long_life_axial_force_n: Positive | None = Field(None, description="For 30,000 h.")
    lever_span_mm: Positive | None = None
    lever_offset_mm: Positive | None = None
    bearing_spacing_mm: Positive | None = None
    bearing_setback_mm: Positive | None = None
    bearing_a_rating_n: Positive | None = None
    bearing_a_y: Positive | None = None
    bearing_a_e: Positive | None = None
    bearing_b_rating_n: Positive | None = None
    bearing_b_y: Positive | None = None
    bearing_b_e: Positive | None = None
    shaft_strength_nm: Positive | None = None
    shaft_torsion_factor: Positive | None = None

    backlash_arcmin: NonNegative | None = None
    stiffness_nm_per_arcmin: Positive | None = None
    stiffness_knm_per_rad: Positive | None = None
    inertia_kgcm2: Positive | None = None
    inertia_kgmm2: Positive | None = None
    efficiency_percent: Annotated[float, Field(ge=1, le=100)] | None = None
    noise_db: Positive | None = None
    mass_kg: Positive | None = None
    ip_class: IpClass | None = None
    length_mm: Positive | None = None
    overall_length_mm: Positive | None = None
    frame_size_mm: Positive | None = None

    output_shaft_diameter_mm: Positive | None = None
    output_shaft_length_mm: Positive | None = None
    output_seat_length_mm: Positive | None = None
    output_key_width_mm: Positive | None = None
    output_pilot_diameter_mm: Positive | None = None
    output_bolt_circle_mm: Positive | None = None
    output_hole_diameter_mm: Positive | None = None
    output_key_code: Name | None = None
    input_key_code: Name | None = None
    input_shaft_diameter_mm: Positive | None = None

    max_motor_mass_kg: Positive | None = None
    max_motor_moment_nm: Positive | None = Field(None, description="The motor's bending moment on the input flange.")
    motor_bores_mm: SlashList = ()
    bore_inertias_kgcm2: SlashList = Field((), description="The total inertia for each of `motor_bores_mm`.")
    standard_bore_mm: Positive | None = None
    largest_bore_mm: Positive | None = None
    min_motor_shaft_length_mm: Positive | None = None
    max_motor_shaft_length_mm: Positive | None = None
    motor_shaft_room_mm: Positive | None = None
    motor_flange_mm: Positive | None = None
    motor_flange_diagonal_mm: Positive | None = None
    motor_pilot_mm: Positive | None = Field(None, description="With `mounting: fixed_flange`.")
    motor_bolt_circle_mm: Positive | None = Field(None, description="With `mounting: fixed_flange`.")
    min_motor_pilot_mm: Positive | None = None
    max_motor_pilot_mm: Positive | None = None
    min_motor_bolt_circle_mm: Positive | None = None
    max_motor_bolt_circle_mm: Positive | None = None
    adapter_length_mm: Positive | None = None
    other_adapter_length_mm: Positive | None = None
    other_adapter_min_shaft_mm: Positive | None = None
    other_adapter_max_shaft_mm: Positive | None = None
    clamp_torque_nm: Positive | None = None
    large_clamp_above_mm: Positive | None = None
    large_clamp_torque_nm: Positive | None = None


class ListedGearbox(Figures):
    """An entry of a series' `gearboxes` list."""

    size: Name
    ratio: Positive
    stages: Annotated[int, Field(ge=1, le=9)] | None = None
    backlash_class: BacklashClass = "standard"
    output_shaft: OutputShaft | None = None
    input_style: InputStyle = InputStyle.MOTOR_FLANGE


class Gearbox(ListedGearbox):
    """One orderable variant, with its tables and overrides applied."""

    series: str
    code: Name
    size_name: Name
    default_shaft: bool = Field(True, description="Whether it is offered if the request specifies no output shaft.")
    efficiency_before_override_percent: float | None = None
    """Used for braking: losses reduce the motor's braking torque, so a lowered efficiency must not apply there."""
    override_sources: tuple[str, ...] = ()


class Where(Record):
    """Selects variants. An omitted key matches all of them."""

    size: tuple[Name, ...] = ()
    ratio: tuple[Positive, ...] = ()
    stages: tuple[int, ...] = ()
    backlash_class: tuple[BacklashClass, ...] = ()
    output_shaft: tuple[OutputShaft, ...] = ()
    input_style: tuple[InputStyle, ...] = ()


class Table(Record):
    """A block of a datasheet. Each row is a figure: one value for all sizes, or a list with one for each."""

    where: Where = Where()
    rows: dict[str, Any]


class Listing(Record):
    """Gearboxes as a text table. Each line yields one variant per combination of the series' options."""

    columns: tuple[Name, ...] = Field(description="`size`, `ratio`, and any of `stages`, `code` and the numbers.")
    lines: str = Field(description="One gearbox per line. Spaces separate the cells, and `-` is unknown.")


class Source(Record):
    title: Name
    edition: Name = ""
    reading: Name = Field("", description="How the values were obtained, if not from the document itself.")
    sections: dict[str, Name] = Field({}, description="Where the datasheet states each rule's limit, by rule id.")


class Options(Record):
    """The variants of each size and ratio. The first entry of each list is the standard one."""

    backlash_class: Annotated[tuple[BacklashClass, ...], Field(min_length=1)] = ("standard",)
    output_shaft: tuple[OutputShaft, ...] = ()
    input_style: Annotated[tuple[InputStyle, ...], Field(min_length=1)] = (InputStyle.MOTOR_FLANGE,)


class LintException(Record):
    """Suppresses a lint finding about values that agree with the source."""

    finding: Name = Field(description="The finding's field name or kind.")
    size: tuple[Name, ...] = ()
    reason: Name


class FullCode(Record):
    """A longer form of a series' codes, as its maker prints them."""

    pattern: str = Field(max_length=1000, description="A regular expression for the upper-case code, no spaces.")
    means: Name = Field(description="The catalog's code, with the pattern's named groups in braces.")


class Series(Record):
    """A product line: a grid of sizes and ratios with its tables, or a list of gearboxes."""

    id: Annotated[str, Field(pattern=r"^[a-z0-9][a-z0-9._-]*$", max_length=80)]
    maker: Name
    maker_aliases: tuple[Name, ...] = Field(
        (), description="Other names that may precede a code, such as a reseller's."
    )
    name: Name
    source: Source
    rating_method: RatingMethod = "generic"
    mounting: Mounting = "bore_list"
    motor_code: Name | None = Field(None, description="The pattern of the suffix that a motor adds to the code.")
    atex_code: Name | None = Field(None, description="The suffix for the ATEX option, if there is one.")
    code_lacks: Name = Field("", description="What the maker must add to our code.")
    full_codes: tuple[FullCode, ...] = ()
    hub_letters: dict[Name, Positive] = Field({}, description="The bore in mm that a code's letter stands for.")
    notes: dict[str, str] = Field({}, description="Notes by rule id; the key `order` is for the order note.")
    key_on_inquiry: bool = False
    kits_on_request: bool = False
    hub_inertia_kgcm2: dict[Positive, Positive] = Field({}, description="By motor shaft diameter in mm.")
    sizes: tuple[Name, ...] = ()
    ratios: dict[int, tuple[Positive, ...]] = Field({}, description="By number of stages.")
    listing: Listing | None = None
    options: Options = Options()
    not_built: tuple[Where, ...] = ()
    tables: tuple[Table, ...] = ()
    gearboxes: tuple[ListedGearbox, ...] = ()
    oddities: tuple[LintException, ...] = ()

    def format_citation(self, rule_id: str = "default") -> str:
        """Return the maker, document, edition and section for `rule_id`, and how the values were obtained."""
        source = self.source
        section = source.sections.get(rule_id, source.sections.get("default"))
        cited = ", ".join(filter(None, (self.maker, source.title, source.edition, section)))
        return f"{cited} ({source.reading})" if source.reading else cited


class Kit(Record):
    """A motor adapter that is sold separately from its gearbox."""

    code: Annotated[Name, Field(min_length=1)]
    series: Name
    size: Name
    pilot_diameter_mm: Positive
    bolt_circle_mm: Positive
    shaft_diameter_mm: Positive
    thread_mm: Positive | None = None
    length_mm: Positive | None = None
    min_shaft_length_mm: Positive | None = None
    max_shaft_length_mm: Positive | None = None
    stock: bool = False


class Override(Record):
    """Values that replace or add to those of a series in another file."""

    series: Name
    source: Annotated[Name, Field(min_length=1)]
    where: Where = Where()
    rows: dict[str, Any]


class CatalogFile(MotorSections):
    """One file of a gearfit catalog."""

    format_version: Annotated[int, Field(ge=1, le=FORMAT_VERSION)]
    series: tuple[Series, ...] = ()
    kits: tuple[Kit, ...] = ()
    overrides: tuple[Override, ...] = ()
