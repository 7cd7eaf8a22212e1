"""The content of a shell, independent of the call that produced it."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Literal

from gearfit.solver.spec.answers import Candidate, LoadSummary
from gearfit.solver.spec.axis import Axis
from gearfit.solver.spec.enums import Verdict

type PartStatus = Literal["approved", "confirm", "unknown", "rejected", "unsolved"]
"""A verdict, or why there is none: a drive part that is not known, or an axis without a gearbox."""
BEST_TO_WORST: tuple[PartStatus, ...] = ("approved", "confirm", "unknown", "rejected", "unsolved")


def to_part_status(verdict: Verdict) -> PartStatus:
    return next(word for word in BEST_TO_WORST if word == verdict.word)


def find_worst_status(statuses: Iterable[PartStatus | None]) -> PartStatus | None:
    return max(filter(None, statuses), key=BEST_TO_WORST.index, default=None)


@dataclass(kw_only=True)
class Part:
    """A node of a parts list: an assembly, or something to order."""

    name: str
    quantity: float | None = 1
    """The quantity in one parent, or None if unknown."""
    total_quantity: float | None = None
    """The quantity in the whole bill of materials."""
    order_code: str = ""
    code_is_incomplete: bool = False
    maker: str = ""
    status: PartStatus | None = None
    """None for a part that was not evaluated."""
    notes: list[str] = field(default_factory=list)
    texts: dict[str, str] = field(default_factory=dict)
    """Further properties by their names, such as an item number."""
    children: list[Part] = field(default_factory=list)

    def walk(self) -> Iterator[Part]:
        yield self
        for child in self.children:
            yield from child.walk()

    @property
    def worst_status(self) -> PartStatus | None:
        """The worst status of this part and its descendants."""
        return find_worst_status(part.status for part in self.walk())


@dataclass(kw_only=True)
class SizedAxis:
    """One axis with its gearbox, or with the reasons why it has none."""

    name: str
    axis: Axis = field(default_factory=Axis)
    candidate: Candidate | None = None
    load: LoadSummary | None = None
    quantity: float = 1
    best_possible_status: PartStatus = "approved"
    """The upper bound on `status` from findings other than the candidate's checks."""
    report_path: str | None = None
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def status(self) -> PartStatus:
        if self.candidate is None:
            return "unsolved"
        return max(to_part_status(self.candidate.verdict), self.best_possible_status, key=BEST_TO_WORST.index)


@dataclass(kw_only=True)
class Result:
    root: Part
    """The asset that the shell describes."""
    axes: list[SizedAxis] = field(default_factory=list)
    catalog_version: str = ""
    asset_key: str = ""
    """The names that identify the asset across changes. Empty if the request names nothing."""
    asset_id: str = ""
    """The global asset id that the caller gave, if any."""
