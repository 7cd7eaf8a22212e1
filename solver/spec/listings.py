"""The responses of the calls that list options, series and motors. The proto documents each field."""

import dataclasses
from dataclasses import dataclass

from gearfit.catalog.motor_schema import Motor
from gearfit.solver.spec.enums import (
    OptionState,
)


@dataclass(kw_only=True)
class OptionValue:
    """One value of a field, evaluated with the choices in all other fields."""

    value: str = ""
    state: OptionState
    count: int = 0
    blocked_by: list[str] = dataclasses.field(default_factory=list)
    rules: list[str] = dataclasses.field(default_factory=list)
    message: str = ""


@dataclass(kw_only=True)
class OptionField:
    """One field of a form."""

    field: str = ""
    values: list[OptionValue] = dataclasses.field(default_factory=list)


@dataclass(kw_only=True)
class FigureRange:
    """The range of one numeric field among the remaining gearboxes."""

    field: str = ""
    min: float = 0.0
    max: float = 0.0


@dataclass(kw_only=True)
class ListOptionsResponse:
    """The values that can still be chosen."""

    fields: list[OptionField] = dataclasses.field(default_factory=list)
    ranges: list[FigureRange] = dataclasses.field(default_factory=list)
    feasible_count: int = 0
    assumptions: list[str] = dataclasses.field(default_factory=list)
    catalog_version: str = ""


@dataclass(kw_only=True)
class SeriesInfo:
    """One series of the catalog."""

    id: str = ""
    maker: str = ""
    name: str = ""
    source: str = ""
    rating_method: str = ""
    sizes: list[str] = dataclasses.field(default_factory=list)
    ratios: list[float] = dataclasses.field(default_factory=list)
    variant_count: int = 0
    min_torque_nm: float = 0.0
    max_torque_nm: float = 0.0
    adapter_codes: list[str] = dataclasses.field(default_factory=list)


@dataclass(kw_only=True)
class ListSeriesResponse:
    """One page of series."""

    series: list[SeriesInfo] = dataclasses.field(default_factory=list)
    next_page_token: str = ""
    total_size: int = 0
    catalog_version: str = ""


@dataclass(kw_only=True)
class MotorInfo:
    """One motor of the library."""

    motor: Motor
    maker: str = ""
    adapter_codes: list[str] = dataclasses.field(default_factory=list)


@dataclass(kw_only=True)
class ListMotorsResponse:
    """One page of motors."""

    motors: list[MotorInfo] = dataclasses.field(default_factory=list)
    next_page_token: str = ""
    total_size: int = 0
    catalog_version: str = ""
