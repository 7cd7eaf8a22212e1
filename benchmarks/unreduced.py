"""The baseline for the machine search: HiGHS minimizing the price, with one variable per best-tier option.

It runs in a subprocess, since it can overrun its time limit by minutes and needs gigabytes of memory.
"""

import datetime
import multiprocessing
import time
from multiprocessing.connection import Connection
from typing import NamedTuple

import numpy as np
from ortools.math_opt import model_pb2
from ortools.math_opt.python import mathopt

from gearfit.solver.machine.couplings import Stock
from gearfit.solver.machine.options import ITEM_COLUMNS, Options
from gearfit.solver.machine.shortlist import Machine

MAX_OPTION_COUNT = 70_000
"""The model size limit. HiGHS gets only the axes that fit within it, which is an easier problem."""
_START_TIMEOUT_S = 60
_OVERRUN_S = 0.5


class Mip(NamedTuple):
    """Binary variables, and `lower ≤ matrix × variables ≤ upper` with the matrix as (row, variable, coefficient)."""

    cents: np.ndarray
    entries: np.ndarray
    lower: np.ndarray
    upper: np.ndarray
    options: int
    axes: int


class HighsResult(NamedTuple):
    seconds: float
    cents: int | None
    """None without a proof."""


def count_options(machine: Machine) -> int:
    return sum(np.count_nonzero(domain.get_best_tier_mask()) for domain in machine.domains)


def build_unreduced_mip(machine: Machine) -> Mip:
    """Build the MIP: one option per axis, a fixed cost per used part, and the stock limits."""
    tables, count = [], 0
    for domain in machine.domains:
        priced = domain.get_best_tier_mask() & ~np.isnan(
            domain.get_value_table("cents")
        )  # a gearbox that lacks its kit has no price
        if count + np.count_nonzero(priced) <= MAX_OPTION_COUNT:
            tables.append(domain.build_options(priced))
            count += len(tables[-1])
    options, taken = Options.join_tables(tables), np.arange(count)
    assert all(map(len, tables)), "every axis must have an option with a price"
    _, axis = np.unique(options["axis"], return_inverse=True)
    parts, part = np.unique(options["part"], return_inverse=True)
    links, link = np.unique(axis * len(parts) + part, return_inverse=True)
    entries = [(axis, taken, 1), (len(tables) + link, taken, 1)]
    entries.append((len(tables) + np.arange(len(links)), count + links % len(parts), -1))
    stocks = [each for each in machine.couplings if isinstance(each, Stock)]
    row_of = np.full(len(machine.prices.stock), -1)
    row_of[[each.item for each in stocks]] = len(tables) + len(links) + np.arange(len(stocks))
    for rows in (row_of[options[column]] for column in ITEM_COLUMNS):
        entries.append((rows[rows >= 0], taken[rows >= 0], options["quantity"][rows >= 0]))
    matrix = np.hstack([np.array(np.broadcast_arrays(*each)) for each in entries])
    return Mip(
        cents=np.append(
            options["quantity"] * options["cents"], np.full(len(parts), machine.cost_model.part_fixed_cents)
        ),
        entries=matrix[:, np.lexsort(matrix[1::-1])],
        lower=np.append(np.ones(len(tables)), np.full(len(links) + len(stocks), -np.inf)),
        upper=np.concatenate([np.ones(len(tables)), np.zeros(len(links)), [each.pieces for each in stocks]]),
        options=count,
        axes=len(tables),
    )


def solve_with_highs(mip: Mip, limit_s: float) -> HighsResult:
    """Solve `mip` within `limit_s`. The measured time excludes building and loading the model."""
    spawn = multiprocessing.get_context("spawn")
    parent_pipe, child_pipe = spawn.Pipe()
    process = spawn.Process(target=_solve, args=(mip, limit_s, child_pipe))
    process.start()
    child_pipe.close()
    try:
        assert parent_pipe.poll(_START_TIMEOUT_S), "HiGHS did not start"
        load_s = parent_pipe.recv()
        return parent_pipe.recv() if parent_pipe.poll(limit_s + 2 * load_s + _OVERRUN_S) else HighsResult(limit_s, None)
    finally:
        process.kill()
        process.join()


def _solve(mip: Mip, limit_s: float, pipe: Connection) -> None:
    started, count, proto = time.perf_counter(), len(mip.cents), model_pb2.ModelProto()
    proto.variables.ids.extend(range(count))
    proto.variables.lower_bounds.extend([0] * count)
    proto.variables.upper_bounds.extend([1] * count)
    proto.variables.integers.extend([True] * count)
    proto.objective.linear_coefficients.ids.extend(range(count))
    proto.objective.linear_coefficients.values.extend(mip.cents.tolist())
    proto.linear_constraints.ids.extend(range(len(mip.lower)))
    proto.linear_constraints.lower_bounds.extend(mip.lower.tolist())
    proto.linear_constraints.upper_bounds.extend(mip.upper.tolist())
    matrix = proto.linear_constraint_matrix
    for field, values in zip((matrix.row_ids, matrix.column_ids, matrix.coefficients), mip.entries, strict=True):
        field.extend(values.tolist())
    model = mathopt.Model.from_model_proto(proto)
    pipe.send(time.perf_counter() - started)
    exact = mathopt.SolveParameters(relative_gap_tolerance=0, time_limit=datetime.timedelta(seconds=limit_s))
    result = mathopt.solve(model, mathopt.SolverType.HIGHS, params=exact)
    is_proven = result.termination.reason is mathopt.TerminationReason.OPTIMAL
    solve_s = result.solve_time().total_seconds()
    pipe.send(
        HighsResult(solve_s, round(result.objective_value())) if is_proven else HighsResult(min(solve_s, limit_s), None)
    )
