"""The responses of the calls for a machine. The proto documents each field."""

from dataclasses import dataclass, field

from gearfit.catalog.formatting import join_phrases
from gearfit.solver.spec.answers import Candidate, Conflict, Diagnosis, LoadSummary
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.spec.exports import RfqFile
from gearfit.solver.spec.tables import Question

_MIN_DISPLAYED_GAP = 1e-4
_OBJECTIVE_LABELS = {
    "distinct_parts": "the number of distinct parts",
    "distinct_motors": "the number of distinct motors",
    "vendors": "the number of makers",
    "lead_time": "lead time",
}


@dataclass(kw_only=True)
class Assignment:
    """The gearbox of one axis."""

    axis_name: str = ""
    candidate: Candidate
    quantity: int = 0
    order_code_alone: str = ""
    load: LoadSummary
    assumptions: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class UnsolvedAxis:
    """An axis that nothing fits."""

    axis_name: str = ""
    reason: str = ""
    diagnosis: Diagnosis | None = None


@dataclass(kw_only=True)
class PurchaseLine:
    """One article to order."""

    code: str = ""
    kind: str = ""
    quantity: int = 0
    unit_price: float | None = None
    total_price: float | None = None
    stock: int | None = None
    lead_time_days: int | None = None
    axis_names: list[str] = field(default_factory=list)
    note: str = ""
    article_number: str = ""
    supplier: str = ""
    description: str = ""


@dataclass(kw_only=True)
class MachineTotals:
    """The totals over a machine's gearboxes."""

    total_price: float | None = None
    total_cost: float | None = None
    priced_subtotal: float = 0.0
    distinct_parts: int = 0
    vendors: int = 0
    total_mass_kg: float | None = None
    lead_time_days: int | None = None
    distinct_motors: int = 0


@dataclass(kw_only=True)
class CurvePoint:
    """The best machine with a given number of distinct parts."""

    totals: MachineTotals
    status: SolveStatus


@dataclass(kw_only=True)
class OptimizeMachineResponse:
    """The gearbox of each axis, and the purchase lines."""

    status: SolveStatus
    assignments: list[Assignment] = field(default_factory=list)
    purchase_lines: list[PurchaseLine] = field(default_factory=list)
    total_price: float | None = None
    distinct_parts: int = 0
    totals: MachineTotals | None = None
    totals_alone: MachineTotals | None = None
    saving: float | None = None
    gap: float = 0.0
    gap_objective: str = ""
    unsolved_axes: list[UnsolvedAxis] = field(default_factory=list)
    conflicts: list[Conflict] = field(default_factory=list)
    curve: list[CurvePoint] = field(default_factory=list)
    objectives: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    catalog_version: str = ""
    price_version: str = ""
    currency: str = ""
    unmatched_price_codes: list[str] = field(default_factory=list)
    as_of_date: str = ""

    @property
    def proof(self) -> str:
        """A clause that says which objectives are proven optimal, and the gap of the first that is not."""
        if not self.gap_objective:
            return "proven optimal"
        *proven, unproven = (
            _OBJECTIVE_LABELS.get(name, name)
            for name in self.objectives[: self.objectives.index(self.gap_objective) + 1]
        )
        gap_clause = f", and could be up to {max(self.gap, _MIN_DISPLAYED_GAP):.2%} lower" if self.gap < 1 else ""
        if not proven:
            return f"{unproven} is not proven optimal{gap_clause}"
        verb = "is" if len(proven) == 1 else "are"
        return f"{join_phrases(proven)} {verb} proven optimal; {unproven} is not proven{gap_clause}"


@dataclass(kw_only=True)
class OptimizeWorkbookResponse:
    """The machine's response, and the workbook with the result columns added."""

    machine: OptimizeMachineResponse
    workbook: bytes = b""
    questions: list[Question] = field(default_factory=list)
    rfq_files: list[RfqFile] = field(default_factory=list)
