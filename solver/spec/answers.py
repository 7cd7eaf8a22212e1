"""The responses of the calls for one axis. The proto documents each field."""

from dataclasses import dataclass, field
from typing import Any

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message
from gearfit.catalog.motor_schema import TorquePoint
from gearfit.catalog.schema import OutputShaft
from gearfit.solver.spec.axis import Segment
from gearfit.solver.spec.enums import (
    AuditState,
    CheckStatus,
    ConfirmReason,
    SolveStatus,
    Verdict,
)

RATIO_NOT_PINNED = Message(
    "ratio_not_pinned",
    t"Nothing in the request pins the ratio, so the ratio shown is not a recommendation; "
    t"give {'axis.requirements.min_ratio':field} and {'axis.requirements.max_ratio':field}, "
    t"or a cycle with the motor's torque and speed ratings.",
)


@dataclass(kw_only=True)
class Term:
    """The value of one symbol in a formula."""

    symbol: str = ""
    value: float = 0.0


@dataclass(kw_only=True)
class RuleCheck:
    """One rule, applied to one gearbox."""

    rule: str = ""
    status: CheckStatus
    demand: float | None = None
    limit: float | None = None
    unit: str = ""
    utilization: float | None = None
    source: str = ""
    note: str = ""
    formula: str = ""
    terms: list[Term] = field(default_factory=list)
    confirm_reason: ConfirmReason | None = None


@dataclass(kw_only=True)
class Headroom:
    """How far the load can grow before a check fails."""

    torque_factor: float | None = None
    torque_rule: str = ""
    speed_factor: float | None = None
    speed_rule: str = ""


@dataclass(kw_only=True)
class MotorChart:
    """A motor's torque-speed curves and the cycle's operating points."""

    continuous_curve: list[TorquePoint] = field(default_factory=list)
    peak_curve: list[TorquePoint] = field(default_factory=list)
    operating_points: list[TorquePoint] = field(default_factory=list)
    rms_point: TorquePoint | None = None
    voltage_limit_curve: list[TorquePoint] = field(default_factory=list)


@dataclass(kw_only=True)
class MissingInput:
    """A value that the caller can supply to settle a confirm."""

    field_path: str = ""
    label: str = ""
    unit: str = ""
    source_hint: str = ""
    rules: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class OrderLine:
    """One article of a candidate."""

    article_number: str = ""
    supplier: str = ""
    code: str = ""
    quantity: int = 0
    unit_price: float | None = None
    kind: str = ""
    description: str = ""


@dataclass(kw_only=True)
class Candidate:
    """One orderable gearbox, with the result of each check."""

    order_code: str = ""
    gearbox_code: str = ""
    adapter_code: str = ""
    series: str = ""
    ratio: float = 0.0
    verdict: Verdict
    rank: int = 0
    equivalents: list[str] = field(default_factory=list)
    checks: list[RuleCheck] = field(default_factory=list)
    mass_kg: float | None = None
    length_mm: float | None = None
    backlash_arcmin: float | None = None
    stiffness_nm_per_arcmin: float | None = None
    inertia_kgcm2: float | None = None
    inertia_is_partial: bool = False
    efficiency_percent: float | None = None
    noise_db: float | None = None
    frame_size_mm: float | None = None
    maker: str = ""
    size: str = ""
    backlash_class: str = ""
    output_shaft: OutputShaft | None = None
    nominal_torque_nm: float = 0.0
    margin: float | None = None
    tightest_rule: str = ""
    confirm_rules: list[str] = field(default_factory=list)
    motor_torque_nm: float | None = None
    drive_torque_limit_nm: float | None = None
    input_power_kw: float | None = None
    clamp_torque_nm: float | None = None
    in_stock: bool = False
    price: float | None = None
    lead_time_days: int | None = None
    motor: str = ""
    total_mass_kg: float | None = None
    headroom: Headroom | None = None
    code_is_incomplete: bool = False
    order_note: str = ""
    hub_bore_mm: float | None = None
    motor_is_checked: bool = False
    motor_note: str = ""
    motor_rms_torque_nm: float | None = None
    motor_running_torque_nm: float | None = None
    motor_speed_rpm: float | None = None
    motor_utilization: float | None = None
    inertia_at_motor_kgm2: float | None = None
    inertia_ratio: float | None = None
    drive_limit_note: str = ""
    motor_chart: MotorChart | None = None
    motor_peak_current_a: float | None = None
    motor_rms_current_a: float | None = None
    confirm_reason: ConfirmReason | None = None
    missing_inputs: list[MissingInput] = field(default_factory=list)
    missed_guidelines: list[str] = field(default_factory=list)
    resonance_hz: float | None = None
    order_lines: list[OrderLine] = field(default_factory=list)
    quote_fingerprint: str = ""


@dataclass(kw_only=True)
class LoadSummary:
    """The load at the gearbox output."""

    peak_torque_nm: float | None = None
    peak_speed_rpm: float | None = None
    mean_speed_rpm: float | None = None
    running_speed_rpm: float | None = None
    rms_torque_nm: float | None = None
    duty_percent: float | None = None
    cycle_time_s: float | None = None
    radial_force_n: float = 0.0
    axial_force_n: float = 0.0
    load_inertia_kgm2: float | None = None
    drive_force_n: float | None = None
    friction_torque_nm: float | None = None
    acceleration_torque_nm: float | None = None
    ideal_ratio: float | None = None
    life_h: float = 0.0
    segments: list[Segment] = field(default_factory=list)


@dataclass(kw_only=True)
class NearMiss:
    """A gearbox that almost fits."""

    order_code: str = ""
    failed_checks: list[RuleCheck] = field(default_factory=list)
    message: str = ""


@dataclass(kw_only=True)
class Conflict:
    """A minimal set of rules that cannot all be satisfied."""

    rules: list[str] = field(default_factory=list)
    message: str = ""


@dataclass(kw_only=True)
class Change:
    """One field to set."""

    field: str = ""
    old_value: Any = None
    new_value: Any = None


@dataclass(kw_only=True)
class Repair:
    """A change that makes an infeasible request feasible."""

    changes: list[Change] = field(default_factory=list)
    order_code: str = ""
    verdict: Verdict
    message: str = ""


@dataclass(kw_only=True)
class Diagnosis:
    """Why nothing fits, and what to change."""

    conflicts: list[Conflict] = field(default_factory=list)
    repairs: list[Repair] = field(default_factory=list)
    advice: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class SelectResponse:
    """The ranked gearboxes, or why there is none."""

    status: SolveStatus
    candidates: list[Candidate] = field(default_factory=list)
    feasible_count: int = 0
    load: LoadSummary
    assumptions: list[str] = field(default_factory=list)
    diagnosis: Diagnosis | None = None
    catalog_version: str = ""
    near_misses: list[NearMiss] = field(default_factory=list)
    objectives: list[str] = field(default_factory=list)
    price_version: str = ""
    currency: str = ""
    unmatched_price_codes: list[str] = field(default_factory=list)
    as_of_date: str = ""


@dataclass(kw_only=True)
class CheckResponse:
    """The verdict on one order code."""

    candidate: Candidate
    load: LoadSummary
    assumptions: list[str] = field(default_factory=list)
    catalog_version: str = ""
    price_version: str = ""
    currency: str = ""
    unmatched_price_codes: list[str] = field(default_factory=list)
    as_of_date: str = ""
    quote_changes: list[str] = field(default_factory=list)
    successor: Candidate | None = None


@dataclass(kw_only=True)
class Audit:
    """The check of an installed gearbox."""

    state: AuditState
    installed: Candidate
    better_order_code: str = ""
    message: str = ""
    successor: Candidate | None = None


@dataclass(kw_only=True)
class FieldError:
    """One invalid field of a request."""

    field: str = ""
    message: str = ""


@dataclass(kw_only=True)
class SelectBatchResponse:
    """The response to one row of a batch."""

    id: str = ""
    response: SelectResponse | None = None
    audit: Audit | None = None
    errors: list[FieldError] = field(default_factory=list)


def build_error_row(label: str, error: InputError) -> SelectBatchResponse:
    return SelectBatchResponse(
        id=label, errors=[FieldError(field=path, message=message) for path, message in error.violations]
    )


@dataclass(kw_only=True)
class Difference:
    """One dimension that differs."""

    field: str = ""
    installed: float | None = None
    replacement: float | None = None


@dataclass(kw_only=True)
class Replacement:
    """A gearbox that can replace the installed one."""

    candidate: Candidate
    drop_in: bool = False
    differences: list[Difference] = field(default_factory=list)
    speed_scale: float = 0.0


@dataclass(kw_only=True)
class FindReplacementsResponse:
    """The replacements: by verdict, then drop-ins, then the fewest differences."""

    status: SolveStatus
    installed: Candidate
    replacements: list[Replacement] = field(default_factory=list)
    feasible_count: int = 0
    assumptions: list[str] = field(default_factory=list)
    catalog_version: str = ""


@dataclass(kw_only=True)
class RenderReportResponse:
    """The calculation report."""

    html: str = ""
    catalog_version: str = ""
