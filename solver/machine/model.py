"""The CP-SAT model of a machine: one Boolean variable per option, and the couplings as constraints."""

import itertools
import math
from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from gearfit.solver.arrays import Indices
from gearfit.solver.machine.couplings import Cap, Coupling, Group, Stock
from gearfit.solver.machine.measures import PRICE_MEASURES, CostModel, Measure
from gearfit.solver.machine.options import (
    ITEM_COLUMNS,
    PRICED_ITEM_COLUMNS,
    Integers,
    Options,
    compute_group_minimum,
    encode_dense_keys,
    find_run_starts,
)
from gearfit.solver.stop import Stop

# Measures are combined into one objective as long as its maximum stays exact in the LP solver.
MAX_OBJECTIVE_VALUE = 2**40
_VARIABLES_PER_STOP_CHECK = 20_000


class Model(cp_model.CpModel):
    def _add_pre_pep8_methods(self) -> None:
        """Skip the CamelCase aliases that the base class builds per instance; that takes longer than a solve."""


class LinearMeasure(NamedTuple):
    """A measure as `offset + scale × Σ coefficient × variable`. Small coefficients keep the solver exact and fast."""

    variables: Indices
    coefficients: Integers
    scale: int
    offset: int
    upper_bound: int
    """An upper bound on the sum Σ."""


class _StepVariables(NamedTuple):
    """The axes that can use an item with price breaks, and their quantities."""

    axes: Integers
    quantities: Integers
    buys: Indices
    """Shape (axes, steps): the variable that is true if the axis buys the item at that step."""


class MachineModel:
    """Variable `k` is true if option `k` is chosen. Pins and the lead time cap are applied to `options` beforehand."""

    def __init__(
        self,
        options: Options,
        couplings: Sequence[Coupling],
        cost_model: CostModel,
        pooled_items: Collection[int],
        stop: Stop,
    ) -> None:
        """The price breaks of `pooled_items` are modelled. All other items cost their lowest reachable price."""
        self.options, self.model, self._cost_model, self._stop = options, Model(), cost_model, stop
        self._proto, self._starts = self.model.proto, options.axis_starts
        self._spans = list(itertools.pairwise([*self._starts.tolist(), len(options)]))
        self._span_by_axis = dict(zip(options["axis"][self._starts].tolist(), self._spans, strict=True))
        self._usage_variables: dict[str, Indices] = {}
        self._objective_terms: list[LinearMeasure] = []
        self._constant = 0
        self._stocks = list(
            self._iter_exceedable_stocks([coupling for coupling in couplings if isinstance(coupling, Stock)])
        )
        self._add_variables(len(options))
        for start, end in self._spans:
            self._proto.constraints.add().exactly_one.literals.extend(list(range(start, end)))
        for stock, users in self._stocks:
            self._add_linear_constraint(stock.name, users, options["quantity"][users], 0, stock.pieces)
        self._step_variables = {
            item: self._add_price_steps(item, users)
            for item, users in self._iter_item_users(sorted(pooled_items))
            if len(users)
        }
        for coupling in couplings:
            if isinstance(coupling, Group):
                self._add_group_constraints(coupling)
            elif isinstance(coupling, Cap) and coupling.measure != "lead_time":
                self._add_cap(coupling.name, coupling.measure, coupling.limit)
                if coupling.measure == "purchase" and self._step_variables:
                    self._add_cap(coupling.name, "unpriced", 0)

    @property
    def has_stock_limits(self) -> bool:
        return bool(self._stocks)

    def set_objective(self, measures: Sequence[Measure], proven_cap: Cap | None = None) -> int:
        """Minimize as many leading `measures` as fit in one lexicographic objective, and return their number.

        `proven_cap` fixes an earlier measure at its optimum. As an objective term it is constant over all solutions,
        but it tightens the LP bound far more than it does as a constraint alone.
        """
        proven_measure, span = self._build_linear_measure(proven_cap.measure) if proven_cap else None, 1
        for measure in measures:
            total = self._build_linear_measure(measure)
            if self._objective_terms and span * (total.upper_bound + 1) > MAX_OBJECTIVE_VALUE:
                break
            span *= total.upper_bound + 1
            self._objective_terms.append(total)
        weights = np.zeros(len(self._proto.variables), dtype=np.int64)
        for total in self._objective_terms:
            weights *= total.upper_bound + 1
            np.add.at(weights, total.variables, total.coefficients)
        if proven_cap and proven_measure and span > 1:
            weight = max(min(span, MAX_OBJECTIVE_VALUE // (proven_measure.upper_bound + 1)), 1)
            np.add.at(weights, proven_measure.variables, weight * proven_measure.coefficients)
            self._constant = weight * ((proven_cap.limit - proven_measure.offset) // proven_measure.scale)
        self._proto.objective.vars.extend(np.flatnonzero(weights).tolist())
        self._proto.objective.coeffs.extend(weights[weights != 0].tolist())
        return len(self._objective_terms)

    def decode_bounds(self, objective: int) -> list[int]:
        """Convert a lower bound on the objective to lexicographic lower bounds on its measures."""
        values, objective = [], max(objective - self._constant, 0)
        for total in self._objective_terms[:0:-1]:
            objective, own = divmod(objective, total.upper_bound + 1)
            values.append(total.offset + total.scale * own)
        return [total.offset + total.scale * objective for total in self._objective_terms[:1]] + values[::-1]

    def encode_value(self, value: int) -> float:
        """Convert a value of the only objective measure to the objective's scale."""
        (total,) = self._objective_terms
        return (value - total.offset) / total.scale

    def require_any_option(self, options: Indices) -> None:
        """Add the constraint that at least one of `options` is chosen."""
        self._add_linear_constraint("", options, np.ones(len(options), dtype=np.int64), 1, len(self._spans))

    def require_improvement(self, measures: Sequence[Measure], values: Sequence[int]) -> None:
        """Add the constraint that `measures` are lexicographically lower than `values`."""
        selectors = self._add_variables(len(measures))  # true for the first measure that is lower
        self._proto.constraints.add().exactly_one.literals.extend(selectors.tolist())
        for index, (measure, value) in enumerate(zip(measures, values, strict=True)):
            total = self._build_linear_measure(measure)
            limits = np.full(len(measures), (value - total.offset) // total.scale)
            limits[:index], limits[index] = total.upper_bound, (value - 1 - total.offset) // total.scale
            variables, coefficients = np.append(total.variables, selectors), np.append(total.coefficients, -limits)
            self._add_linear_constraint("", variables, coefficients, -max(int(limits.max()), 0), 0)

    def add_axis_counts(self) -> None:
        """For each scarce item and each quantity above 1, add an integer variable that counts its axes.

        If these counts are integer, the assignment is a transportation problem, whose LP optimum is integer.
        """
        for _, all_users in self._stocks:
            users = all_users[self.options["quantity"][all_users] > 1]
            for members in _group_members_by_key(self.options["quantity"][users], users):
                variables = np.append(members, self._add_variables(1, len(members)))
                self._add_linear_constraint("", variables, np.repeat([1, -1], [len(members), 1]), 0, 0)

    def list_assignment_variables(self) -> list[int]:
        """Return the option variables that are not also the usage variable of a part, motor or maker."""
        is_assignment = np.ones(len(self.options), dtype=bool)
        for column, usage_variables in self._usage_variables.items():
            is_assignment &= (usage_variables >= len(self.options)) | (self.options[column] < 0)
        return np.flatnonzero(is_assignment).tolist()

    def decode_options(self, nonzero_variables: Sequence[int]) -> Options:
        variables = np.array(nonzero_variables, dtype=np.intp)
        return self.options.take_indices(variables[variables < len(self.options)])

    def set_hint(self, chosen: Options | None) -> None:
        self._proto.clear_solution_hint()
        if chosen is not None:
            is_chosen = self.options.mask_chosen(chosen)
            is_known = np.isin(self.options["axis"], self.options["axis"][is_chosen])
            self._proto.solution_hint.vars.extend(np.flatnonzero(is_known).tolist())
            self._proto.solution_hint.values.extend(is_chosen[is_known].astype(int).tolist())

    def _build_linear_measure(self, measure: Measure) -> LinearMeasure:
        options, cost_model = self.options, self._cost_model
        costs = cost_model.compute_costs(measure, options)
        if measure == "lead_time":
            return self._build_lead_time_measure(costs)
        variables, fixed_costs, max_fixed_cost = [np.arange(len(options))], [], 0
        for column in cost_model.get_fixed_cost_columns(measure):
            usage_variables, fixed_cost = (
                self._get_usage_variables(column),
                cost_model.compute_fixed_costs(measure, column, options),
            )
            is_own = usage_variables < len(options)
            costs = costs + np.where(is_own, fixed_cost, 0)
            shared, first_indices = np.unique(usage_variables[~is_own], return_index=True)
            variables.append(shared)
            fixed_costs.append(fixed_cost[~is_own][first_indices])
            max_fixed_cost += int(np.sort(fixed_costs[-1])[-len(self._spans) :].sum())
        minimum = options.compute_axis_minimum(costs)  # constant per axis, so it goes into the offset
        max_surcharge = 0
        if measure in PRICE_MEASURES and self._step_variables:
            step_variables, surcharges, max_surcharge = self._build_surcharge_terms(measure)
            variables.append(step_variables)
            fixed_costs.append(surcharges)
        coefficients = np.concatenate([costs - minimum, *fixed_costs])
        scale = math.gcd(*np.unique(coefficients).tolist()) or 1
        upper_bound = int(np.maximum.reduceat(costs - minimum, self._starts).sum()) + max_fixed_cost + max_surcharge
        counted = np.flatnonzero(coefficients)
        offset = int(minimum[self._starts].sum())
        return LinearMeasure(
            np.concatenate(variables)[counted], coefficients[counted] // scale, scale, offset, upper_bound // scale
        )

    def _add_cap(self, name: str, measure: Measure, limit: int) -> None:
        total = self._build_linear_measure(measure)
        if (upper_bound := (limit - total.offset) // total.scale) < total.upper_bound:
            self._add_linear_constraint(name, total.variables, total.coefficients, min(upper_bound, 0), upper_bound)

    def _add_price_steps(self, item: int, users: Indices) -> _StepVariables:
        """Add a variable for each price step of `item` and each axis among the options `users`.

        All axes buy at the same step, whose range contains their total quantity. Variables per axis give a tighter LP
        relaxation than one quantity per step.
        """
        steps, starts = self._cost_model.price_breaks.steps_by_item[item], find_run_starts(self.options["axis"][users])
        quantities = self.options["quantity"][users[starts]]
        is_active = self._add_variables(len(steps))
        buys = self._add_variables(len(starts) * len(steps)).reshape(len(starts), len(steps))
        self._proto.constraints.add().at_most_one.literals.extend(is_active.tolist())
        for members, axis_buys in zip(np.split(users, starts[1:]), buys, strict=True):
            self._add_linear_constraint(
                "", np.append(members, axis_buys), np.repeat([1, -1], [len(members), len(steps)]), 0, 0
            )
            for buy, active in zip(axis_buys.tolist(), is_active.tolist(), strict=True):
                self._proto.constraints.add().at_most_one.literals.extend([buy, -1 - active])
        total = int(quantities.sum())
        for step, step_buys, active in zip(steps, buys.T, is_active, strict=True):
            variables = np.append(step_buys, active)
            self._add_linear_constraint("", variables, np.append(quantities, -step.min_quantity), 0, total)
            if step.max_quantity < total:
                self._add_linear_constraint("", variables, np.append(quantities, -step.max_quantity), -total, 0)
        return _StepVariables(self.options["axis"][users[starts]], quantities, buys)

    def _build_surcharge_terms(self, measure: Measure) -> tuple[Indices, Integers, int]:
        """Return the variables and coefficients of the price breaks' surcharge, and an upper bound on their sum."""
        variables, coefficients = [], []
        max_by_axis = np.zeros(self.options["axis"].max() + 1, dtype=np.int64)
        for item, (axes, quantities, buys) in self._step_variables.items():
            per_piece = self._cost_model.price_breaks.list_surcharges(item, counts_unpriced=measure == "unpriced")
            variables.append(buys.ravel())
            coefficients.append(np.outer(quantities, per_piece).ravel())
            np.maximum.at(max_by_axis, axes, quantities * max(per_piece))
        return (
            np.concatenate(variables),
            np.concatenate(coefficients),
            len(PRICED_ITEM_COLUMNS) * int(max_by_axis.sum()),
        )

    def _add_variables(self, count: int, upper_bound: int = 1) -> Indices:
        variables, domain = self._proto.variables, [0, upper_bound]
        for done in range(0, count, _VARIABLES_PER_STOP_CHECK):
            self._stop.check()
            for _ in range(min(count - done, _VARIABLES_PER_STOP_CHECK)):
                variables.add().domain.extend(domain)
        return np.arange(len(variables) - count, len(variables))

    def _add_linear_constraint(
        self, name: str, variables: Indices, coefficients: Integers, minimum: int, upper_bound: int
    ) -> None:
        self._stop.check()
        constraint = self._proto.constraints.add()
        constraint.name = name
        constraint.linear.vars.extend(variables.tolist())
        constraint.linear.coeffs.extend(coefficients.tolist())
        constraint.linear.domain.extend([minimum, upper_bound])

    def _get_usage_variables(self, column: str) -> Indices:
        """Return, for each option, the variable that is true if its value in `column` is used.

        The variables are created on first use. For a value that only one axis can use, it is the option's own variable.
        """
        if column not in self._usage_variables:
            axis, (value, count) = self.options["axis"], encode_dense_keys(self.options[column])
            is_shared = (compute_group_minimum(value, count, axis) < -compute_group_minimum(value, count, -axis))[value]
            users = np.flatnonzero(is_shared & (self.options[column] >= 0))
            usage_variables = self._usage_variables[column] = np.arange(len(axis))
            if len(users):
                shared_ids, shared = encode_dense_keys(value[users])
                usage_variables[users] = self._add_variables(shared)[shared_ids]
                # One constraint for all of an axis's options with that part is tighter than one implication each.
                for members in _group_members_by_key(axis[users] * shared + shared_ids, users):
                    self._stop.check()
                    unused = -1 - usage_variables.item(members[0])
                    self._proto.constraints.add().at_most_one.literals.extend([*members, unused])
                self._link_stock_to_usage(usage_variables)
        return self._usage_variables[column]

    def _iter_exceedable_stocks(self, stocks: Sequence[Stock]) -> Iterator[tuple[Stock, Indices]]:
        """Yield each of `stocks` that the options could exceed, with the indices of the options that use its item."""
        for stock, (_, users) in zip(stocks, self._iter_item_users([stock.item for stock in stocks]), strict=True):
            if self._count_max_pieces(users) > stock.pieces:
                yield stock, users

    def _iter_item_users(self, items: Sequence[int]) -> Iterator[tuple[int, Indices]]:
        """Yield each of `items` with the indices of the options that use it, sorted by axis."""
        used = np.concatenate([self.options[column] for column in ITEM_COLUMNS]) if items else np.zeros(0)
        order = np.argsort(used, kind="stable")
        used = used[order]
        for item in items:
            yield item, np.sort(order[slice(*used.searchsorted([item, item + 1]))] % len(self.options))

    def _count_max_pieces(self, users: Indices) -> int:
        return int(self.options["quantity"][users[find_run_starts(self.options["axis"][users])]].sum())

    def _link_stock_to_usage(self, usage_variables: Indices) -> None:
        """Add `pieces ≤ stock × usage variable`. This is redundant for integers, but tightens the LP relaxation."""
        for stock, users in self._stocks:
            sharing = users[usage_variables[users] >= len(self.options)]
            for members in map(np.array, _group_members_by_key(usage_variables[sharing], sharing)):
                if self._count_max_pieces(members) > stock.pieces:
                    pieces = np.append(self.options["quantity"][members], -stock.pieces)
                    self._add_linear_constraint(
                        "", np.append(members, usage_variables[members[0]]), pieces, -stock.pieces, 0
                    )

    def _build_lead_time_measure(self, days: Integers) -> LinearMeasure:
        """Build the maximum of `days` over the chosen options, offset by its trivial lower bound."""
        min_days = int(self.options.compute_axis_minimum(days).max())
        excess_days = np.maximum(days - min_days, 0)
        upper_bound = int(excess_days.max())
        latest = self._add_variables(1, upper_bound)
        for start, end in self._spans:
            self._add_linear_constraint(
                "", np.append(np.arange(start, end), latest), np.append(excess_days[start:end], -1), -upper_bound, 0
            )
        return LinearMeasure(latest, np.ones(1, dtype=np.int64), 1, min_days, upper_bound)

    def _add_group_constraints(self, group: Group) -> None:
        for pair in itertools.pairwise(group.axes):
            one, other = (np.arange(*self._span_by_axis[axis]) for axis in pair)
            variables = np.append(one, other)
            for members in map(np.array, _group_members_by_key(self.options[group.column][variables], variables)):
                self._add_linear_constraint(
                    group.name, members, np.where(self.options["axis"][members] == pair[0], 1, -1), 0, 0
                )


def _group_members_by_key(keys: Integers, members: Indices) -> Iterator[list[int]]:
    """Yield the list of `members` for each distinct key."""
    order = np.argsort(keys, kind="stable")
    listed = members[order].tolist()
    return (listed[start:end] for start, end in itertools.pairwise([*find_run_starts(keys[order]).tolist(), len(keys)]))
