"""Choose the proposals: each drive is an axis of one machine, and keeps its gearbox or takes a substitute."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from gearfit.catalog.errors import InputError
from gearfit.catalog.messages import Message, join_messages
from gearfit.solver.arrays import Indices
from gearfit.solver.boms.drives import Drive
from gearfit.solver.boms.substitutes import Substitutes, find_substitutes
from gearfit.solver.machine.domains import AdmittedChoices, AxisDomain
from gearfit.solver.machine.measures import MEASURES_BY_OBJECTIVE, CostModel, Measure
from gearfit.solver.machine.options import Options
from gearfit.solver.machine.parts import PartRegistry
from gearfit.solver.machine.search import MachineSearch
from gearfit.solver.machine.shortlist import Machine
from gearfit.solver.model.context import Context
from gearfit.solver.spec.boms import AuditBomRequest, BomProposal
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.spec.requests import to_cents
from gearfit.solver.stop import OutOfTimeError, Stop

_DEADLINE_FRACTION = 0.7  # the rest of the time to the call's deadline is for writing the files
_LISTING_FRACTION = 0.8  # the rest of that is for the solver
_MEASURES: dict[str, tuple[Measure, ...]] = {"distinct_parts": ("all_parts",), "price": MEASURES_BY_OBJECTIVE["price"]}
_NO_SUBSTITUTE = Message("bom_no_substitute", t"No gearbox of its ratio and form can replace it; size the axis anew.")


def resolve_objectives(context: Context, request: AuditBomRequest) -> list[str]:
    for name in request.objectives:
        if name not in _MEASURES:
            text = t"{name:quoted} is not an objective for a bill; use distinct_parts or price"
            raise InputError("objectives", Message("bom_objective_invalid", text))
        if name == "price" and not context.prices:
            raise InputError("objectives", Message("price_list_required", t"{name} needs {'price_list':field}"))
    if request.objectives or not context.prices:
        return list(request.objectives) or ["distinct_parts"]
    return ["price", "distinct_parts"] if request.cost_per_distinct_part else ["distinct_parts", "price"]


class Consolidation:
    """Sets each drive's `proposal` and `second_source`. The part ids have one entry per drive."""

    def __init__(self, context: Context, request: AuditBomRequest, drives: Sequence[Drive]) -> None:
        self._context, self._drives, self._objectives = context, drives, resolve_objectives(context, request)
        self._keeping_cents = to_cents(request.cost_per_distinct_part)
        self._registry, self._domains = PartRegistry(context, (), ()), list[AxisDomain]()
        self._substitutes: dict[int, Substitutes] = {}
        self.parts_before: list[int] = []
        self.is_optimal = True
        stop = context.stop.limit_to(min(request.time_limit_s, _DEADLINE_FRACTION * context.stop.remaining_s))
        chosen = self._solve_machine(self._list_eligible(stop.limit_to(_LISTING_FRACTION * stop.remaining_s)), stop)
        self.parts_after: list[int] = chosen["part"].tolist()
        for axis in np.flatnonzero(chosen["confirm"]).tolist():
            drives[axis].result.proposal = self._substitutes[axis].build_proposal(int(chosen["choice"][axis]))
        while self._revert_changes_without_gain():
            pass
        for axis, substitutes in self._substitutes.items():
            result = drives[axis].result
            if proposal := result.proposal:
                proposal.reason = join_messages([*self._iter_reasons(axis, proposal), proposal.reason])
            elif drives[axis].is_rejected:
                result.finding = join_messages([result.finding, _NO_SUBSTITUTE])
            fitted = proposal.replacement.candidate if proposal else result.candidate
            if (choice := substitutes.find_other_maker(fitted.maker)) is not None:
                result.second_source = substitutes.build_proposal(choice)

    def _list_eligible(self, stop: Stop) -> dict[int, Indices]:
        """Return the eligible choices by axis. Rejected drives come first, in case `stop` expires."""
        counts, eligible = defaultdict[str, float](float), {}
        for drive in self._drives:
            counts[drive.result.candidate.gearbox_code] += 0 if drive.is_rejected else drive.result.quantity or 1
        identified = [(index, drive) for index, drive in enumerate(self._drives) if drive.is_identified]
        with suppress(OutOfTimeError):
            for index, drive in sorted(identified, key=lambda each: not each[1].is_rejected):
                stop.check()
                if substitutes := find_substitutes(self._context, drive):
                    self._substitutes[index] = substitutes
                    eligible[index] = substitutes.select_eligible(counts, self._objectives, self._keeping_cents)
            return eligible
        self.is_optimal = False
        return eligible

    def _build_domain(self, axis: int, substitutes: Indices | None = None) -> AxisDomain:
        """Without `substitutes`, that of the installed code. A change counts as confirm, so that `ties` avoids it."""
        checked = self._drives[axis].checked
        case, pin = (checked.evaluation.case, checked) if substitutes is None else (self._substitutes[axis].case, None)
        choices = np.array([checked.choice]) if substitutes is None else substitutes
        is_admitted, tier = np.isin(np.arange(len(case.rows)), choices), np.zeros(len(case.rows), dtype=np.uint8)
        admitted = AdmittedChoices(case, case, is_admitted, is_admitted & (pin is None), tier, choices, pin)
        domain = AxisDomain(len(self._domains), axis, admitted, self._registry)
        domain.quantity = self._drives[axis].piece_count
        return domain

    def _solve_machine(self, eligible: dict[int, Indices], stop: Stop) -> Options:
        """Return one option per drive. After a timeout without a solution, only rejected gearboxes change."""
        defaults = []
        for axis, drive in enumerate(self._drives):
            self._context.stop.check()
            installed, first_index = self._build_domain(axis), len(self._domains)
            self.parts_before.append(int(installed.build_best_option()["part"][0]))
            has_substitutes = len(eligible.get(axis, ())) > 0
            self._domains += [] if has_substitutes and drive.is_rejected else [installed]
            self._domains += [self._build_domain(axis, eligible[axis])] if has_substitutes else []
            defaults.append(self._domains[first_index].build_best_option())
        if any(map(len, eligible.values())):
            machine = Machine(self._domains, (), CostModel(self._keeping_cents), self._context.prices)
            measures = [measure for name in self._objectives for measure in _MEASURES[name]]
            optimum = MachineSearch(machine, [*measures, "ties"], stop).find_optimum(should_break_ties=False)
            self.is_optimal &= optimum.status is SolveStatus.OPTIMAL
            defaults = defaults if optimum.chosen is None else [optimum.chosen]
        return Options.join_tables(defaults or [Options.from_columns(0, defaultdict(int))])

    def _revert_changes_without_gain(self) -> bool:
        """The model prefers any price to an unknown one, which is no saving. Return whether a change was reverted."""
        axes_by_part: dict[int, list[int]] = defaultdict(list)
        for axis, drive in enumerate(self._drives):
            proposal = None if drive.is_rejected else drive.result.proposal
            if proposal and ("price" not in self._objectives or (proposal.saving_each or 0) <= 0):
                axes_by_part[self.parts_before[axis]].append(axis)
        use_counts, has_reverted = Counter(self.parts_after), False
        for part, axes in axes_by_part.items():
            released = Counter(self.parts_after[axis] for axis in axes)
            if use_counts[part] or any(use_counts[other] == count for other, count in released.items()):
                use_counts.subtract(released)
                use_counts[part] += len(axes)
                for axis in axes:
                    self._drives[axis].result.proposal, self.parts_after[axis], has_reverted = None, part, True
        return has_reverted

    def _iter_reasons(self, axis: int, proposal: BomProposal) -> Iterator[Message]:
        drive, prices = self._drives[axis], self._context.prices
        if proposal.replacement.candidate.gearbox_code == drive.result.candidate.gearbox_code:
            yield Message("bom_remounted", t"The gearbox stays, with the mounting that suits the motor.")
        elif drive.is_rejected:
            yield Message("bom_replaces_rejected", t"The installed gearbox is rejected; this one has the same ratio.")
        elif self.parts_after.count(self.parts_after[axis]) > 1 and self.parts_before[axis] not in self.parts_after:
            yield Message("bom_fewer_parts", t"Fewer distinct gearboxes: other drives take this one too.")
        if (saving := proposal.saving_each) and prices:
            amount, direction = f"{abs(saving):,.2f} {prices.currency}".strip(), "less" if saving > 0 else "more"
            yield Message("bom_price_change", t"Each costs {amount} {direction}.")
