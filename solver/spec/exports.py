"""The requests and responses of the exports. The proto documents each field."""

from dataclasses import dataclass, field
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from gearfit.catalog.records import Record
from gearfit.solver.spec.boms import AuditBomRequest
from gearfit.solver.spec.requests import CheckRequest, OptimizeMachineRequest, SelectRequest
from gearfit.solver.spec.validation import build_subject_error

AasFormat = Literal["json", "aasx"]
type Subject = SelectRequest | CheckRequest | OptimizeMachineRequest | AuditBomRequest
_RFQ_KINDS = ("select", "check", "machine")
_KINDS = (*_RFQ_KINDS, "bom")


class ExportAasRequest(Record):
    select: SelectRequest | None = None
    check: CheckRequest | None = None
    machine: OptimizeMachineRequest | None = None
    bom: AuditBomRequest | None = None
    format: AasFormat = "json"
    asset_id: Annotated[str, Field(max_length=1000)] = ""

    @property
    def kind(self) -> str:
        """The name of the field that is set."""
        return next(kind for kind in _KINDS if getattr(self, kind))

    @property
    def subject(self) -> Subject:
        subject: Subject = getattr(self, self.kind)
        return subject

    @model_validator(mode="after")
    def _require_one_subject(self) -> Self:
        if len([kind for kind in _KINDS if getattr(self, kind)]) != 1:
            raise build_subject_error(_KINDS)
        return self


@dataclass(kw_only=True)
class ExportAasResponse:
    """The shell as a file."""

    content: bytes = b""
    media_type: str = ""
    summary: str = ""
    catalog_version: str = ""


class WriteRfqRequest(Record):
    select: SelectRequest | None = None
    check: CheckRequest | None = None
    machine: OptimizeMachineRequest | None = None
    format: Literal["xlsx", "csv"] = "xlsx"

    @property
    def kind(self) -> str:
        """The name of the field that is set."""
        return next(kind for kind in _RFQ_KINDS if getattr(self, kind))

    @property
    def subject(self) -> SelectRequest | CheckRequest | OptimizeMachineRequest:
        subject: SelectRequest | CheckRequest | OptimizeMachineRequest = getattr(self, self.kind)
        return subject

    @model_validator(mode="after")
    def _require_one_subject(self) -> Self:
        if len([kind for kind in _RFQ_KINDS if getattr(self, kind)]) != 1:
            raise build_subject_error(_RFQ_KINDS)
        return self


@dataclass(kw_only=True)
class RfqFile:
    """One maker's request for quotation."""

    maker: str = ""
    name: str = ""
    content: bytes = b""
    media_type: str = ""
    line_count: int = 0


@dataclass(kw_only=True)
class WriteRfqResponse:
    """The requests for quotation."""

    files: list[RfqFile] = field(default_factory=list)
    unsolved_axis_names: list[str] = field(default_factory=list)
    catalog_version: str = ""
