"""The state of a machine search: the enforced couplings, the incumbent and its lower bounds.

Stock limits and caps weaken the reductions, and most are never binding. Each is therefore enforced only after a
solution violates it. An optimum of the relaxed problem that satisfies all couplings is an optimum of the full one.
Price breaks are enforced in the same way: an item costs its lowest price until a solution falls short of that break.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from gearfit.solver.machine.couplings import Cap, Coupling, Group, Stock, find_violated_couplings
from gearfit.solver.machine.greedy import solve_greedily
from gearfit.solver.machine.measures import PRICE_MEASURES, Measure
from gearfit.solver.machine.model import MachineModel
from gearfit.solver.machine.options import ITEM_COLUMNS, Options
from gearfit.solver.machine.price_breaks import count_pieces
from gearfit.solver.machine.shortlist import Machine
from gearfit.solver.spec.enums import SolveStatus
from gearfit.solver.stop import Stop


@dataclass
class SearchResult:
    status: SolveStatus
    chosen: Options | None = None
    unproven_measure: Measure | None = None
    gap: float = 0.0


class InfeasibleError(Exception):
    """The couplings are proven infeasible with the given options."""


class RestartError(Exception):
    """The relaxation or the method has changed, or a feasibility check has found its solution."""


class SearchState:
    """Enforced couplings persist between the searches of one machine. `reset` clears the rest."""

    def __init__(self, machine: Machine, measures: Sequence[Measure], stop: Stop) -> None:
        self.machine, self.measures, self.cost_model, self.stop = machine, list(measures), machine.cost_model, stop
        self._stocks = {each.item: each for each in machine.couplings if isinstance(each, Stock)}
        self._enforced: list[Coupling] = [each for each in machine.couplings if isinstance(each, Group)]
        self.pooled_items = frozenset[int]()
        """The items whose price breaks are enforced."""
        cap_measures = (each.measure for each in machine.couplings if isinstance(each, Cap))
        self.uses_prices = not PRICE_MEASURES.isdisjoint((*measures, *cap_measures))
        self._extra_caps: list[Coupling] = []
        self.incumbent: Options | None = None
        self.lower_bounds: list[int] = []
        """A lexicographic lower bound on the measures' values."""
        self.is_feasibility_check = False

    def reset(self, extra_caps: Sequence[Cap]) -> None:
        self._extra_caps, self.incumbent, self.lower_bounds = list(extra_caps), None, []

    @property
    def all_couplings(self) -> list[Coupling]:
        return [*self.machine.couplings, *self._extra_caps]

    @property
    def enforced_couplings(self) -> list[Coupling]:
        return [*self._enforced, *self._extra_caps]

    @property
    def is_relaxed(self) -> bool:
        """Whether a cap, a stock limit or a price break is not yet enforced."""
        if self.uses_prices and len(self.cost_model.price_breaks.steps_by_item) > len(self.pooled_items):
            return True
        return any(isinstance(each, Cap | Stock) for each in set(self.machine.couplings).difference(self._enforced))

    def build_model(self, options: Options, couplings: Sequence[Coupling]) -> MachineModel:
        return MachineModel(options, couplings, self.cost_model, self.pooled_items, self.stop)

    def build_result(self) -> SearchResult:
        if self.incumbent is None:
            return SearchResult(SolveStatus.TIMED_OUT)
        bounds = self.lower_bounds + [0] * len(self.measures)
        for measure, value, bound in zip(self.measures, self.evaluate_measures(self.incumbent), bounds, strict=False):
            if value > bound:
                return SearchResult(SolveStatus.FEASIBLE, self.incumbent, measure, 1 - bound / value)
        return SearchResult(SolveStatus.OPTIMAL, self.incumbent)

    def raise_lower_bounds(self, bounds: list[int]) -> None:
        self.lower_bounds = max(self.lower_bounds, bounds)

    def evaluate_measures(self, chosen: Options) -> list[int]:
        """Return the value of each measure, followed by that of `ties`."""
        return [self.cost_model.evaluate_measure(measure, chosen) for measure in (*self.measures, "ties")]

    def update_incumbent(self, chosen: Options) -> None:
        """`chosen` must satisfy all couplings."""
        if self.incumbent is None or self.evaluate_measures(chosen) < self.evaluate_measures(self.incumbent):
            self.incumbent = chosen

    def try_solution(self, chosen: Options) -> bool:
        """Update the incumbent if `chosen` satisfies all couplings, and return whether it does."""
        if is_feasible := not find_violated_couplings(self.all_couplings, chosen, self.cost_model):
            self.update_incumbent(chosen)
        return is_feasible

    def try_greedy_solution(self, options: Options, stop: Stop, preferred: Options | None = None) -> bool:
        """Update the incumbent with a greedy solution. Return False if that caused more stock limits to be enforced."""
        pieces = {item: stock.pieces for item, stock in self._stocks.items()}
        chosen, exhausted_items = solve_greedily(options, self.measures, self.cost_model, pieces, stop, preferred)
        if chosen is not None:
            self.try_solution(chosen)
        return not self._enforce_couplings([self._stocks[item] for item in sorted(exhausted_items)])

    def accept_solution(self, chosen: Options) -> bool:
        """Return whether the relaxed model is exact for `chosen`. Otherwise enforce what it lacks."""
        violated = find_violated_couplings(self.all_couplings, chosen, self.cost_model)
        has_new_breaks = self._enforce_price_breaks(chosen)
        if not violated:
            self.update_incumbent(chosen)
        elif not self._enforce_couplings(violated) and not has_new_breaks:
            raise RuntimeError(f"a solution violates {violated[0].name}, which is in the model")
        return not violated and not has_new_breaks

    def enforce_used_stocks(self, chosen: Options) -> bool:
        """Enforce the limits of the items that `chosen` uses at least half of, and return whether any is new.

        A better solution is likely to exceed them, which would discard the work of a long proof.
        """
        pieces = count_pieces(chosen, ITEM_COLUMNS)
        return self._enforce_couplings(
            [stock for item, stock in self._stocks.items() if 0 < stock.pieces <= 2 * pieces[item]]
        )

    def _enforce_price_breaks(self, chosen: Options) -> bool:
        """Enforce the price breaks that `chosen` does not reach, and return whether any was not yet enforced."""
        if not self.uses_prices:
            return False
        items = self.cost_model.price_breaks.find_surcharged_items(chosen) - self.pooled_items
        self.pooled_items |= items
        return bool(items)

    def _enforce_couplings(self, couplings: Sequence[Coupling]) -> bool:
        """Enforce `couplings`, and return whether any was not yet enforced."""
        known = set(self._enforced)
        new = [each for each in couplings if each not in known]
        self._enforced += new
        return bool(new)
