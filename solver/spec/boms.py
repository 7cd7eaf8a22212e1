"""The request and response of an audit of bills of materials. The proto documents each field."""

from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import Field

from gearfit.catalog.records import Name, Positive, Record
from gearfit.solver.spec.answers import Candidate, LoadSummary, Replacement
from gearfit.solver.spec.axis import Axis, Names
from gearfit.solver.spec.enums import AuditState, BomKind, SolveStatus, Verdict
from gearfit.solver.spec.requests import MachineObjectives, Money, OptionalGuidelines, SizingRequest
from gearfit.solver.spec.tables import ColumnChoice, Question, TableMapping

MAX_BOMS = 1_000


class NamedFile(Record):
    name: Annotated[str, Field(max_length=1000)] = ""
    content: bytes = b""


class AuditBomRequest(SizingRequest):
    files: Annotated[tuple[NamedFile, ...], Field(min_length=1, max_length=MAX_BOMS)]
    loads: NamedFile | None = None
    prices: NamedFile | None = None
    objectives: MachineObjectives = ()
    cost_per_distinct_part: Money = 0
    time_limit_s: Annotated[Positive, Field(le=3600)] = 60
    result: Literal["each", "none", "xlsx", "csv", "tsv", "json", "jsonl"] = "each"
    columns: Annotated[tuple[ColumnChoice, ...], Field(max_length=100)] = ()
    own_headings: Names = ()
    sheet: Name = ""
    decimal_mark: Literal["", ".", ","] = ""
    encoding: Name = ""
    several_tops: bool = False
    explain: bool = False
    guidelines: OptionalGuidelines = None
    mapping: TableMapping = TableMapping()
    items: NamedFile | None = None


@dataclass(kw_only=True)
class BomItem:
    """One row."""

    row: int = 0
    parent_rows: list[int] = field(default_factory=list)
    position: str = ""
    number: str = ""
    description: str = ""
    quantity: float | None = None
    total_quantity: float | None = None
    kind: BomKind = BomKind.OTHER
    code: str = ""
    verdict: Verdict | None = None
    finding: str = ""

    @property
    def label(self) -> str:
        """The position, else the part number, else the row number."""
        return self.position or self.number or f"row {self.row}"


@dataclass(kw_only=True)
class BomPair:
    """A gearbox's row with its motor's."""

    gearbox_row: int = 0
    motor_row: int = 0
    adapter_row: int = 0
    quantity: float | None = None
    drive: int = 0


@dataclass(kw_only=True)
class Bom:
    """One bill of materials."""

    name: str = ""
    layout: str = ""
    items: list[BomItem] = field(default_factory=list)
    pairs: list[BomPair] = field(default_factory=list)


@dataclass(kw_only=True)
class BomProposal:
    """Another gearbox for a drive."""

    replacement: Replacement
    verdict: Verdict
    reason: str = ""
    saving_each: float | None = None


@dataclass(kw_only=True)
class BomDrive:
    """A gearbox with its motor and its load, evaluated once for all rows that have it."""

    order_code: str = ""
    axis: Axis
    candidate: Candidate
    load: LoadSummary
    audit: AuditState | None = None
    finding: str = ""
    assumptions: list[str] = field(default_factory=list)
    quantity: float = 0.0
    proposal: BomProposal | None = None
    second_source: BomProposal | None = None


@dataclass(kw_only=True)
class BomChange:
    """One line of a change order."""

    bom: str = ""
    row: int = 0
    item: str = ""
    old_code: str = ""
    new_code: str = ""
    quantity: float | None = None
    reason: str = ""
    verdict: Verdict
    saving: float | None = None


@dataclass(kw_only=True)
class AuditBomResponse:
    """The items of each bill of materials, the findings and the proposed changes."""

    status: SolveStatus
    boms: list[Bom] = field(default_factory=list)
    drives: list[BomDrive] = field(default_factory=list)
    changes: list[BomChange] = field(default_factory=list)
    distinct_gearboxes: int = 0
    distinct_gearboxes_proposed: int = 0
    saving: float | None = None
    files: list[NamedFile] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    catalog_version: str = ""
    price_version: str = ""
    currency: str = ""
    unmatched_price_codes: list[str] = field(default_factory=list)
    questions: list[Question] = field(default_factory=list)
    as_of_date: str = ""
