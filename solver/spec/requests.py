"""The request of each call. The proto documents each field."""

import datetime
from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, WrapValidator, model_validator

from gearfit.catalog.errors import InputError, suggest_name
from gearfit.catalog.fields import FieldMetadata
from gearfit.catalog.messages import Message
from gearfit.catalog.records import Name, Positive, Record
from gearfit.catalog.schema import BacklashClass, Layout, OutputShaft, OutputStyle
from gearfit.solver.spec.axis import AnyCase, Axis, LoadedAxis, MotorFilter, Names
from gearfit.solver.spec.cache import validate_with_cache
from gearfit.solver.spec.enums import ArticleStatus, Ranking, Sameness
from gearfit.solver.spec.tables import TableMapping
from gearfit.solver.spec.validation import build_subject_error

MAX_AXES = 5_000
MAX_PRICE_ITEMS = 100_000
DEFAULT_LIMIT = 10
DEFAULT_PAGE_SIZE = 100

OBJECTIVES = (
    *("mass", "length", "backlash", "stiffness", "inertia", "efficiency", "noise"),
    *("margin", "motor_torque", "price", "lead_time", "resonance"),
)
MACHINE_OBJECTIVES = ("price", "distinct_parts", "distinct_motors", "vendors", "mass", "lead_time")


def resolve_names(names: Sequence[str], known: Sequence[str], kind: str) -> tuple[str, ...]:
    """Return `names` in the spelling of `known`, without duplicates. Raise `InputError` for an unknown one."""
    if not names:
        return ()
    names_by_key = {"".join(name.casefold().split()): name for name in known}
    resolved = []
    for name in names:
        if (canonical_name := names_by_key.get("".join(name.casefold().split()))) is None:
            remedy = suggest_name(name, known)
            raise InputError("", Message("unknown_name", t"{name:quoted} is not a known {kind}; {remedy}"))
        resolved.append(canonical_name)
    return tuple(dict.fromkeys(resolved))


def to_cents(amount: float) -> int:
    return round(amount * 100)


def _require_whole_cents(amount: float) -> float:
    if abs(amount * 100 - to_cents(amount)) > 1e-4:
        raise InputError(
            "", Message("fractional_cents", t"must be whole cents, not {amount:.12g}; round it to two decimals")
        )
    return to_cents(amount) / 100


def _normalize_date(text: str) -> str:
    try:
        return text and datetime.date.fromisoformat(text).isoformat()
    except ValueError:
        raise InputError("", Message("invalid_date", t"must be a date such as 2027-12-31, not {text:quoted}")) from None


# YAML reads an unquoted date as a `datetime.date`.
IsoDate = Annotated[
    Name,
    BeforeValidator(lambda value: str(value) if isinstance(value, datetime.date) else value),
    AfterValidator(_normalize_date),
]
Money = Annotated[float, Field(ge=0, le=1e9), AfterValidator(_require_whole_cents)]
Count = Annotated[int, Field(ge=0, le=2**31 - 1)]
Limit = Annotated[int, Field(ge=0, le=1000)]
Code = Annotated[str, Field(min_length=1, max_length=300)]
Objectives = Annotated[Names, AfterValidator(lambda names: resolve_names(names, OBJECTIVES, "objective"))]
MachineObjectives = Annotated[
    Names, AfterValidator(lambda names: resolve_names(names, MACHINE_OBJECTIVES, "objective"))
]


class PriceBreak(Record):
    min_quantity: Annotated[Count, Field(ge=1), FieldMetadata("From quantity")]
    price: Annotated[Money, FieldMetadata("Price")]


class ExchangeRate(Record):
    currency: Annotated[Name, Field(min_length=1), FieldMetadata("Currency")]
    rate: Annotated[Positive, FieldMetadata("Exchange rate", help="The value of one unit in the list's currency.")]


class PriceItem(Record):
    code: Annotated[Code, FieldMetadata("Code", is_usual=True)]
    price: Annotated[Money | None, FieldMetadata("Price", is_usual=True)] = None
    stock: Annotated[Count | None, FieldMetadata("Stock", is_usual=True)] = None
    lead_time_days: Annotated[
        Annotated[int, Field(ge=0, le=36_500)] | None, FieldMetadata("Lead time", "days", is_usual=True)
    ] = None
    article_number: Annotated[Name, FieldMetadata("Article number")] = ""
    description: Annotated[Annotated[str, Field(max_length=1000)], FieldMetadata("Description")] = ""
    supplier: Annotated[Name, FieldMetadata("Supplier")] = ""
    status: Annotated[ArticleStatus, FieldMetadata("Status")] = ArticleStatus.ACTIVE
    successor_code: Annotated[Annotated[str, Field(max_length=300)], FieldMetadata("Successor")] = ""
    price_breaks: Annotated[tuple[PriceBreak, ...], Field(max_length=20), FieldMetadata("Price breaks")] = ()
    discount_percent: Annotated[float, Field(ge=0, le=100), FieldMetadata("Discount", "%")] = 0
    currency: Annotated[Name, FieldMetadata("Currency")] = ""
    valid_from: Annotated[IsoDate, FieldMetadata("Valid from")] = ""
    valid_to: Annotated[IsoDate, FieldMetadata("Valid to")] = ""
    full_code: Annotated[Annotated[str, Field(max_length=300)], FieldMetadata("Full code")] = ""


class PriceList(Record):
    currency: Annotated[Name, FieldMetadata("Currency")] = ""
    items: Annotated[tuple[PriceItem, ...], Field(max_length=MAX_PRICE_ITEMS), FieldMetadata("Price items")] = ()
    exchange_rates: Annotated[tuple[ExchangeRate, ...], Field(max_length=200), FieldMetadata("Exchange rates")] = ()
    as_of_date: Annotated[IsoDate, FieldMetadata("As-of date")] = ""


class SizingRequest(Record):
    """The fields of every request that evaluates gearboxes."""

    accept_unrated: Annotated[
        Names, FieldMetadata("Accept unrated", help="The ids of the rules that the maker has confirmed.")
    ] = ()
    price_list: Annotated[PriceList | None, WrapValidator(validate_with_cache), FieldMetadata("Price list")] = None
    catalog_version: Annotated[Name, FieldMetadata("Catalog version")] = ""
    price_version: Annotated[Name, FieldMetadata("Price version")] = ""
    excluded_codes: Annotated[
        tuple[Code, ...],
        Field(max_length=1000),
        FieldMetadata("Excluded codes", help="Order codes or article numbers that are never offered."),
    ] = ()
    as_of_date: Annotated[
        IsoDate, FieldMetadata("As-of date", help="The day on which validity is judged. If empty, today.")
    ] = ""


class Guidelines(Record):
    enabled: Annotated[bool, FieldMetadata("Apply guidelines", help="They affect the order, never a verdict.")] = True
    min_margin: Annotated[
        float, Field(ge=0, lt=1), FieldMetadata("Guideline margin", help="The unused fraction of every limit.")
    ] = 0.1
    max_inertia_ratio: Annotated[Positive, FieldMetadata("Guideline inertia ratio")] = 10
    within_rated_speed: Annotated[
        bool, FieldMetadata("Prefer the rated speed", help="The motor stays within its rated speed.")
    ] = True


OptionalGuidelines = Annotated[
    Guidelines | None, FieldMetadata("Guidelines", help="Within a verdict, candidates that meet them rank first.")
]


class SelectRequest(SizingRequest):
    axis: Annotated[LoadedAxis, FieldMetadata("Axis")]
    objectives: Annotated[Objectives, FieldMetadata("Objectives", help="In order of priority.")] = ()
    ranking: Annotated[Ranking, FieldMetadata("Ranking")] = Ranking.BEST
    limit: Annotated[Limit, FieldMetadata("Limit", help="The number of candidates to return.")] = 0
    approved_only: Annotated[bool, FieldMetadata("Approved only", help="Omit gearboxes that need a confirmation.")] = (
        False
    )
    explain: Annotated[bool, FieldMetadata("Explain")] = False
    with_headroom: Annotated[bool, FieldMetadata("With headroom")] = False
    guidelines: OptionalGuidelines = None


class CheckRequest(SizingRequest):
    axis: Annotated[LoadedAxis, FieldMetadata("Axis")]
    order_code: Annotated[Code, FieldMetadata("Order code")]
    explain: Annotated[bool, FieldMetadata("Explain")] = False
    quote_fingerprint: Annotated[Name, FieldMetadata("Quote fingerprint")] = ""


class SelectBatchRequest(Record):
    id: Name = ""
    request: SelectRequest
    installed_order_code: Annotated[str, Field(max_length=300)] = ""


class AxisGroup(Record):
    axis_names: Annotated[tuple[Name, ...], Field(max_length=MAX_AXES), FieldMetadata("Axis names")]
    same: Annotated[Sameness, FieldMetadata("Shared part")] = Sameness.GEARBOX

    @model_validator(mode="after")
    def _require_two_axes(self) -> Self:
        if len(set(self.axis_names)) < 2:
            message = Message("group_too_small", t"must name at least two axes; add one, or remove the group")
            raise InputError("axis_names", message)
        return self


class Pin(Record):
    axis_name: Annotated[Name, FieldMetadata("Axis name")]
    order_code: Annotated[Code, FieldMetadata("Order code")]


class OptimizeMachineRequest(SizingRequest):
    axes: Annotated[tuple[LoadedAxis, ...], Field(min_length=1, max_length=MAX_AXES), FieldMetadata("Axes")]
    objectives: Annotated[
        MachineObjectives,
        FieldMetadata(
            "Objectives", help="In order of priority: price, distinct_parts, vendors, mass, lead_time.", is_usual=True
        ),
    ] = ()
    cost_per_distinct_part: Annotated[
        Money, FieldMetadata("Cost per distinct part", help="The cost of keeping one part number.", is_usual=True)
    ] = 0
    approved_only: Annotated[bool, FieldMetadata("Approved only", help="Omit gearboxes that need a confirmation.")] = (
        False
    )
    time_limit_s: Annotated[Positive, Field(le=3600), FieldMetadata("Time limit", "s")] = 60
    allow_confirm: Annotated[
        bool,
        FieldMetadata(
            "Allow confirm",
            help="An axis that has an approved gearbox may take one that needs a confirmation.",
            is_usual=True,
        ),
    ] = False
    budget: Annotated[
        Money | None, FieldMetadata("Budget", help="The maximum total price of the purchase lines.", is_usual=True)
    ] = None
    max_total_mass_kg: Annotated[Positive | None, FieldMetadata("Max total mass", "kg", is_usual=True)] = None
    max_distinct_parts: Annotated[
        Annotated[Count, Field(ge=1)] | None, FieldMetadata("Max distinct parts", is_usual=True)
    ] = None
    max_vendors: Annotated[Annotated[Count, Field(ge=1)] | None, FieldMetadata("Max vendors", is_usual=True)] = None
    max_lead_time_days: Annotated[Count | None, FieldMetadata("Max lead time", "days", is_usual=True)] = None
    allow_backorder: Annotated[
        bool, FieldMetadata("Allow backorder", help="Order more than the price list has in stock.", is_usual=True)
    ] = False
    groups: Annotated[tuple[AxisGroup, ...], Field(max_length=MAX_AXES), FieldMetadata("Groups")] = ()
    pins: Annotated[tuple[Pin, ...], Field(max_length=MAX_AXES), FieldMetadata("Pins")] = ()
    preferred_codes: Annotated[
        tuple[Code, ...],
        Field(max_length=MAX_AXES),
        FieldMetadata("Preferred codes", help="Parts that the plant already stocks.", is_usual=True),
    ] = ()
    with_curve: Annotated[bool, FieldMetadata("With curve")] = False
    explain: Annotated[bool, FieldMetadata("Explain")] = False
    cost_per_distinct_motor: Annotated[
        Money,
        FieldMetadata("Cost per distinct motor", help="The cost of keeping one chosen motor type.", is_usual=True),
    ] = 0
    max_distinct_motors: Annotated[
        Annotated[Count, Field(ge=1)] | None, FieldMetadata("Max distinct motors", is_usual=True)
    ] = None
    guidelines: OptionalGuidelines = None
    machine_count: Annotated[
        int, Field(ge=1, le=100_000), FieldMetadata("Machine count", help="How many machines are bought together.")
    ] = 1

    @property
    def axis_names(self) -> list[str]:
        return [axis.name or f"axis {number}" for number, axis in enumerate(self.axes, 1)]

    @model_validator(mode="after")
    def _check_axis_references(self) -> Self:
        names: set[str] = set()
        for index, name in enumerate(self.axis_names):
            if name in names:
                message = Message("duplicate_axis_name", t"{name:quoted} is used twice; give each axis its own name")
                raise InputError(f"axes[{index}].name", message)
            names.add(name)
        references = [(f"pins[{index}].axis_name", pin.axis_name) for index, pin in enumerate(self.pins)]
        if len({name for _, name in references}) < len(references):
            raise InputError("pins", Message("duplicate_pin", t"an axis is pinned twice; keep one pin for each"))
        references += [
            (f"groups[{index}].axis_names", name)
            for index, group in enumerate(self.groups)
            for name in group.axis_names
        ]
        for field, name in references:
            if name not in names:
                remedy = suggest_name(name, self.axis_names)
                raise InputError(field, Message("unknown_axis", t"no axis is called {name:quoted}; {remedy}"))
        return self

    @model_validator(mode="after")
    def _check_motor_groups(self) -> Self:
        axes = zip(self.axis_names, self.axes, strict=True)
        names_without_motor = {name for name, axis in axes if not (axis.motor or axis.chooses_motor)}
        for index, group in enumerate(self.groups):
            if group.same is Sameness.MOTOR and (names := names_without_motor.intersection(group.axis_names)):
                name = min(names)
                message = Message(
                    "group_motor_missing",
                    t"{name:quoted} has no motor to share; "
                    t"give it {'axis.motors':field} or a {'axis.motor_filter':field} to choose from",
                )
                raise InputError(f"groups[{index}].axis_names", message)
        return self


class Choices(Record):
    series: Name = ""
    size: Name = ""
    ratio: Positive | None = None
    backlash_class: Annotated[BacklashClass, AnyCase] | None = None
    output_shaft: OutputShaft | None = None
    adapter: Name = ""
    maker: Name = ""
    layout: Layout | None = None
    output_style: OutputStyle | None = None


class ListOptionsRequest(SizingRequest):
    axis: Axis = Axis()
    choices: Choices = Choices()
    approved_only: bool = False


class FindReplacementsRequest(SizingRequest):
    order_code: Code
    axis: Axis = Axis()
    ratio_tolerance_percent: Annotated[float, Field(ge=0, le=100)] = 0
    other_makers_only: bool = False
    objectives: Objectives = ()
    limit: Limit = 0
    approved_only: bool = False


class ListSeriesRequest(Record):
    page_size: Limit = 0
    page_token: Name = ""


class ListMotorsRequest(Record):
    filter: MotorFilter = MotorFilter()
    page_size: Limit = 0
    page_token: Name = ""


class RenderReportRequest(Record):
    select: SelectRequest | None = None
    check: CheckRequest | None = None
    machine: OptimizeMachineRequest | None = None
    units: Literal["metric", "us"] = "metric"
    notes: Annotated[tuple[Annotated[str, Field(max_length=2000)], ...], Field(max_length=50)] = ()

    @model_validator(mode="after")
    def _require_one_subject(self) -> Self:
        if [self.select, self.check, self.machine].count(None) != 2:
            raise build_subject_error(("select", "check", "machine"))
        return self


class OptimizeWorkbookRequest(Record):
    workbook: bytes
    prices: bytes = b""
    with_curve: bool = False
    max_distinct_parts: Annotated[Count, Field(ge=1)] | None = None
    cost_per_distinct_part: Money | None = None
    mapping: TableMapping = TableMapping()
