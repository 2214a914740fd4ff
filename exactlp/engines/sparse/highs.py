"""HiGHS as a guide: it proposes a status and a basis in floating point. Nothing that it says is trusted."""

from typing import Any, NamedTuple

import highspy
import numpy as np

from ...budget import Budget
from .arrays import Array, FloatProblem
from .race import STATUSES, Race, pivots_of
from .running import Job

_OPTIONS = {
    "allow_unbounded_or_infeasible": True,
    # The searches for dependent and parallel lines, and aggregation, cost more than they save on network-like
    # problems, and the first gives up by the clock, which would make the basis differ from run to run.
    "presolve_rule_off": 0b1111 << 10,
}
# Presolve costs as much as some hundreds of pivots, which is all that a problem with few rows needs.
_FEW_ROWS = 200
_MANY_ENTRIES = 10_000


class Hint(NamedTuple):
    """A guess. With "infeasible" there may be `farkas`, multipliers that are a row of the basis's inverse."""

    status: str = "unknown"
    places: Array | None = None
    farkas: Array | None = None
    pivots: int = 0


def propose(problem: FloatProblem, start: Array | None, budget: Budget, presolve: bool = True) -> Hint:
    """Ask HiGHS."""
    job, hints = Job(), [Hint()]
    job.run(lambda: hints.append(_run(job, problem, start, presolve)), budget, "looking for a basis in floating point")
    budget.pivots += hints[-1].pivots
    return hints[-1]


def load(highs: Any, problem: FloatProblem, is_integer: Array | None = None) -> bool:
    """Whether HiGHS took the problem."""
    starts, columns, values, cost, lower, upper = problem
    n, m = len(cost), len(starts) - 1
    matrix = starts.astype(np.int32), columns.astype(np.int32), values
    by_rows, minimise = int(highspy.MatrixFormat.kRowwise), int(highspy.ObjSense.kMinimize)
    sides = lower[:n], upper[:n], lower[n:], upper[n:]
    kinds = np.zeros(n, np.int32) if is_integer is None else is_integer.astype(np.int32)
    loaded = highs.passModel(n, m, len(values), by_rows, minimise, 0.0, cost, *sides, *matrix, kinds)
    return bool(loaded != highspy.HighsStatus.kError)


def set_basis(highs: Any, places: Array, repair: bool = True) -> None:
    """With `repair`, HiGHS factors the basis once more, to put rows in the place of dependent columns."""
    basis, codes = highspy.HighsBasis(), [highspy.HighsBasisStatus(code) for code in range(4)]
    statuses, n = [codes[code] for code in places.tolist()], highs.getNumCol()
    basis.col_status, basis.row_status = statuses[:n], statuses[n:]
    basis.alien = repair
    highs.setBasis(basis)


def _run(job: Job, problem: FloatProblem, start: Array | None, presolve: bool) -> Hint:
    options: dict[str, object] = {**_OPTIONS, "presolve": "off"}
    if np.abs(problem.values).min(initial=1) <= 1e-9:  # only if need be: HiGHS's test of infeasibility suffers from it
        options["small_matrix_value"] = 1e-12
    highs = job.instance(**options)
    if not load(highs, problem):
        return Hint()
    if start is not None:
        set_basis(highs, start)
        highs.run()
        return _hint(highs, problem, pivots_of(highs))
    if presolve and not (highs.getNumRow() <= _FEW_ROWS and highs.getNumNz() >= _MANY_ENTRIES):
        highs.setOptionValue("presolve", "on")
        highs.presolve()
        highs.setOptionValue("presolve", "off")
        outcome, outcomes = highs.getModelPresolveStatus(), highspy.HighsPresolveStatus
        if outcome in (outcomes.kReduced, outcomes.kReducedToEmpty):
            return _solve_reduced(job, highs, problem, options)
        if outcome == outcomes.kInfeasible:
            return Hint("infeasible")
        if outcome == outcomes.kUnboundedOrInfeasible:
            return Hint()
    race = Race(highs, job, options)
    return _hint(race.winner(), problem, race.pivots)


def _solve_reduced(job: Job, highs: Any, problem: FloatProblem, options: dict[str, object]) -> Hint:
    """Solve what presolve has left, and take the answer back to the whole problem."""
    reduced = job.instance(**options)
    reduced.passModel(highs.getPresolvedLp())
    race = Race(reduced, job, options)
    winner = race.winner()
    solution, basis = winner.getSolution(), winner.getBasis()
    if not reduced.getNumCol():
        solution.value_valid = solution.dual_valid = basis.valid = True
    elif winner.getModelStatus() != highspy.HighsModelStatus.kOptimal or job.is_stopped:
        return Hint(STATUSES.get(winner.getModelStatus(), "unknown"), pivots=race.pivots)
    highs.postsolve(solution, basis)
    return _hint(highs, problem, race.pivots + pivots_of(highs))


def _hint(highs: Any, problem: FloatProblem, pivots: int) -> Hint:
    status = STATUSES.get(highs.getModelStatus(), "unknown")
    basis = highs.getBasis()
    if not basis.valid:
        return Hint(status, pivots=pivots)
    places = np.fromiter(map(int, (*basis.col_status, *basis.row_status)), dtype=np.int64)
    has_ray = status == "infeasible" and highs.getDualRayExist()[1]
    return Hint(status, places, np.array(highs.getDualRay()[2]) if has_ray else None, pivots)
