"""The dual simplex method against the interior point, on two cores. Either can be ten times the quicker.

The winner is the one that finishes with less work, by a count that is the same on every run. So a method that finishes
first by the clock still waits until the other has done as much work. The unit is about a nanosecond for each entry of
the matrix. A poor count costs only time.
"""

import random
import threading
from collections.abc import Mapping
from math import inf
from typing import Any

import highspy
import numpy as np

from .arrays import Array
from .running import Job

STATUSES = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
}

_IN_INTERIOR = highspy.cb.HighsCallbackType.kCallbackIpmInterrupt  # crossover calls it too
_IN_SIMPLEX = highspy.cb.HighsCallbackType.kCallbackSimplexInterrupt  # which cleans up after crossover
_PRIMAL_IF_FEASIBLE = 0
_OWN_PERTURBATION = "dual_simplex_cost_perturbation_multiplier"

_STRETCH = 500  # pivots, at the least, between two looks at their cost
_SAMPLES = 8
_FEW_ROWS = 200  # so that one stretch nearly always does
_PERTURBATION = 1e-5
_DENSE_ROW = 9.0
_DENSE_COLUMN = 80.0  # for each row of the matrix, not each entry
_SPARSEST_PIVOT = 0.1
_CHEAP_PIVOT = 1.0  # while pivots cost less, the interior point seldom wins
_INTERIOR_ITERATION = 200
_INTERIOR_STEP = 0.7  # between two of its calls to ask whether to go on
_INTERIOR_SOLVE = 15_000  # a typical whole solve
_INTERIOR_LEAST = 5_000  # hardly any takes less, so a simplex method that does need not wait
_WORTH_A_THREAD = 60e6  # work times entries


class Race:
    """`simplex` holds the problem, and belongs to the job in whose thread `winner` is called."""

    def __init__(self, simplex: Any, job: Job, options: Mapping[str, object]) -> None:
        self._simplex, self._job, self._options = simplex, job, options
        self._rival = Job()
        self._interior: Any = None
        self._true_costs = _perturb(simplex) if simplex.getNumRow() > _FEW_ROWS and simplex.getNumCol() else None
        # A method's work is a lower bound until it finishes, and infinite once it has failed.
        self._simplex_work = self._interior_work = 0.0
        self._interior_finished = False
        self._interior_moved = threading.Event()
        self._counted, self._iterations = 0.0, 0
        self._awaited = inf
        self.pivots = 0
        """Those of the simplex method that were sure to be made, however the two threads were scheduled."""

    def winner(self) -> Any:
        """The instance of HiGHS that holds the answer."""
        try:
            stretches = self._run_simplex()
            self._await_interior(self._simplex_work)
            if self._has_simplex_lost():
                self.pivots = sum(pivots for pivots, work in stretches if work <= self._interior_work)
                return self._interior
            self.pivots = sum(pivots for pivots, _ in stretches)
            return self._simplex
        finally:
            self._rival.stop()
            if self._interior is not None:  # it holds this race through its callback, unseen by the cycle collector
                self._interior.setCallback(lambda *_: None, None)

    def _run_simplex(self) -> list[tuple[int, float]]:
        """Pivot until it has finished or lost. Gives each stretch's pivots and the work up to it."""
        highs, stretches = self._simplex, []
        pivots, work, cost = 0, 0.0, _SPARSEST_PIVOT
        while not self._job.is_stopped:
            self._await_interior(work)  # running ahead would gain nothing, and other programs may want the core
            # Resuming costs as much as hundreds of cheap pivots, so those get long stretches.
            length = max(_STRETCH, max(pivots // 2, highs.getNumRow() // 8) if cost < _CHEAP_PIVOT else pivots // 4)
            self._simplex_work = work + cost * length / 2
            if self._has_simplex_lost():
                break
            stretches.append((self._pivot(length), self._simplex_work))
            if highs.getModelStatus() != highspy.HighsModelStatus.kIterationLimit:
                if highs.getModelStatus() not in STATUSES and not self._has_simplex_lost():
                    self._simplex_work = inf
                break
            before, cost = cost, _pivot_cost(highs)
            pivots, work = pivots + length, max(self._simplex_work, work + length * (before + cost) / 2)
            head_start = _INTERIOR_SOLVE if cost < _CHEAP_PIVOT else _INTERIOR_SOLVE / 25
            if self._interior is None and work > head_start and work * highs.getNumNz() > _WORTH_A_THREAD:
                self._start_interior(work)
        return stretches

    def _pivot(self, most: int) -> int:
        """One stretch. If it ends the perturbed problem, another starts on the true one. Gives the pivots made."""
        highs = self._simplex
        highs.setOptionValue("simplex_iteration_limit", most)
        highs.run()
        made = pivots_of(highs)
        if self._true_costs is not None and STATUSES.get(highs.getModelStatus()) in ("optimal", "unbounded"):
            _set_costs(highs, self._true_costs)
            self._true_costs = None
            highs.setOptionValue(_OWN_PERTURBATION, 1.0)
            highs.setOptionValue("simplex_strategy", _PRIMAL_IF_FEASIBLE)
            highs.run()
            made += pivots_of(highs)
        return made

    def _has_simplex_lost(self) -> bool:
        return self._interior_finished and self._interior_work < self._simplex_work

    def _start_interior(self, work: float) -> None:
        self._counted, self._interior_work = work, work + _INTERIOR_LEAST
        self._interior = highs = self._rival.instance(**{**self._options, "solver": "ipm"})
        highs.passModel(self._simplex.getLp())
        if self._true_costs is not None:
            _set_costs(highs, self._true_costs)
        highs.setCallback(self._count, None)
        highs.startCallback(_IN_INTERIOR)
        highs.startCallback(_IN_SIMPLEX)
        self._rival.start(self._run_interior)

    def _count(self, kind: int, message: str, report: Any, reply: Any, _: None) -> None:
        self._counted += _INTERIOR_STEP
        if kind == _IN_INTERIOR and report.ipm_iteration_count > self._iterations:
            self._iterations += 1
            self._counted += _INTERIOR_ITERATION
        self._interior_work = max(self._interior_work, self._counted)
        if self._interior_work >= self._awaited:
            self._interior_moved.set()
        if self._rival.is_stopped or self._job.is_stopped:
            reply.user_interrupt = True

    def _run_interior(self) -> None:
        try:
            self._interior.run()
        finally:
            if self._interior.getModelStatus() not in STATUSES:
                self._interior_work = inf
            self._interior_finished = True
            self._interior_moved.set()
        if self._has_simplex_lost():
            self._simplex.setOptionValue("time_limit", 0.0)

    def _await_interior(self, work: float) -> None:
        """Wait until the interior point, if it has started, has finished or done this much."""
        self._awaited = work
        while self._interior is not None and not self._job.is_stopped:
            self._interior_moved.clear()
            if self._interior_finished or self._interior_work >= work:
                break
            self._interior_moved.wait(0.05)
        self._awaited = inf


def pivots_of(highs: Any) -> int:
    """In its last run."""
    return int(max(0, highs.getInfo().simplex_iteration_count))


def _perturb(highs: Any) -> Array | None:
    """Break the ties among the costs, and return them as they were.

    HiGHS would do that afresh in each stretch, and so undo much of the work on a degenerate problem. A problem without
    costs is left alone: any feasible point ends it, and made-up costs would send it in search of one particular point.
    """
    n = highs.getNumCol()
    _, _, cost, lower, upper, _ = highs.getCols(n, np.arange(n, dtype=np.int32))
    if not cost.any():
        return None
    has_lower, has_upper = np.isfinite(lower), np.isfinite(upper)
    towards_bound = np.where(has_lower & has_upper, np.where(cost < 0, -1, 1), 1 * has_lower - 1 * has_upper)
    noise = 1 + np.frombuffer(random.Random(0).randbytes(4 * n), "<u4") / 2**32
    sizes = np.abs(cost) + min(1.0, np.abs(cost).max())
    _set_costs(highs, cost + _PERTURBATION * towards_bound * noise * sizes)
    highs.setOptionValue(_OWN_PERTURBATION, 0.0)
    return np.asarray(cost)


def _set_costs(highs: Any, cost: Array) -> None:
    highs.changeColsCost(len(cost), np.arange(len(cost), dtype=np.int32), cost)


def _pivot_cost(highs: Any) -> float:
    """From the share of non-zeros in what a pivot works out: a row of the basis's inverse, and the inverse times it."""
    m = highs.getNumRow()
    if not highs.getBasis().valid or highs.getBasicVariables()[0] != highspy.HighsStatus.kOk:
        return _DENSE_ROW  # HiGHS crashes if asked about a basis that is not factored
    rows = [highs.getBasisInverseRow((2 * k + 1) * m // (2 * _SAMPLES))[1] for k in range(_SAMPLES)]
    columns = [highs.getBasisSolve(row)[1] for row in rows]
    row, column = ((np.count_nonzero(lines) / (_SAMPLES * m)) ** (2 / 3) for lines in (rows, columns))
    return float(_SPARSEST_PIVOT + _DENSE_ROW * row + _DENSE_COLUMN * column * m / max(1, highs.getNumNz()))
