"""HiGHS, kept warm from one relaxation to the next and asked for good points. Nothing that it says is trusted."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any, NamedTuple

import highspy
import numpy as np

from ....budget import Budget
from ...sparse.arrays import BASIC, LOWER, Array, FloatProblem
from ...sparse.running import QUIET
from .program import Program, Table
from .scout import Request, scout

_SLICE = 2000  # pivots between two looks at the time limit
_SLICES = 500  # a relaxation that takes more is given up, since the simplex method may be cycling
_GRACE = 0.05  # seconds
_ANY_POOL = 0
_STATUSES = {
    highspy.HighsModelStatus.kOptimal: "optimal",
    highspy.HighsModelStatus.kInfeasible: "infeasible",
    highspy.HighsModelStatus.kUnbounded: "unbounded",
    highspy.HighsModelStatus.kObjectiveBound: "cut off",
    highspy.HighsModelStatus.kIterationLimit: "unfinished",
}


@contextmanager
def leaving_no_pool() -> Iterator[None]:
    """A pool of one worker, left by a guide, would make HiGHS refuse the user's own later run on several."""
    try:
        yield
    finally:
        highspy.Highs.resetGlobalScheduler(False)


class Estimate(NamedTuple):
    status: str
    value: float


class Guide:
    """One relaxation. Callers see it as it is stated.

    HiGHS sees each row and the costs divided by a power of two, and none of the variables that are fixed at the start.
    """

    def __init__(self, table: Table, cost: Array, low: Array, high: Array, budget: Budget) -> None:
        self._budget, self._live = budget, np.flatnonzero(low != high)
        self._fixed = np.where(low == high, low, 0)
        self._offset = float(cost @ self._fixed)
        cost, low, high = cost[self._live], low[self._live], high[self._live]
        self._low, self._high, self._unit = low, high, _unit_of(cost)
        self._row_units = np.zeros(0)
        self._highs: Any = highspy._core._Highs()
        self._options: dict[str, object] = {}
        self._set(**QUIET, presolve="off", simplex_dual_edge_weight_strategy=1)
        none = np.zeros(0, np.int32)
        self._highs.addCols(len(cost), cost / self._unit, low, high, 0, none, none, np.zeros(0))
        self.add_rows(table)

    def _set(self, **options: object) -> None:
        for name, value in options.items():
            if self._options.get(name) != value:
                self._options[name] = value
                self._highs.setOptionValue(name, value)

    @property
    def width(self) -> int:
        """The number of variables that HiGHS has."""
        return len(self._live)

    def add_rows(self, table: Table) -> None:
        matrix, used = table.matrix[:, self._live], table.matrix @ self._fixed
        units = np.array([_unit_of(row.floats) for row in table.rows])
        values = matrix.data / np.repeat(units, np.diff(matrix.indptr))
        sides = (table.lower - used) / units, (table.upper - used) / units
        self._highs.addRows(len(units), *sides, len(values), matrix.indptr[:-1], matrix.indices, values)
        self._row_units = np.append(self._row_units, units)

    def drop_rows(self, rows: Array) -> None:
        self._highs.deleteRows(len(rows), rows.astype(np.int32))
        self._row_units = np.delete(self._row_units, rows)

    def solve(self, low: Array, high: Array, cutoff: float = np.inf, pivots: int | None = None) -> Estimate:
        """Minimise within these bounds. It may stop once the value is past `cutoff`, or after `pivots`."""
        highs, low, high = self._highs, low[self._live], high[self._live]
        changed = np.flatnonzero((low != self._low) | (high != self._high)).astype(np.int32)
        if len(changed):
            self._low[changed], self._high[changed] = low[changed], high[changed]
            highs.changeColsBounds(len(changed), changed, low[changed], high[changed])
        self._set(objective_bound=(cutoff - self._offset) / self._unit, simplex_iteration_limit=pivots or _SLICE)
        for _ in range(1 if pivots else _SLICES):
            if (left := self._budget.remaining()) < np.inf:
                # HiGHS's clock adds up all its runs. It stops only past our own limit, so the next tick raises.
                highs.setOptionValue("time_limit", highs.getRunTime() + left + _GRACE)
            self._run()
            self._budget.tick("solving a relaxation")
            self._budget.pivots += max(0, highs.getInfoValue("simplex_iteration_count")[1])
            status = _STATUSES.get(highs.getModelStatus(), "unknown")
            if status != "unfinished":
                break
        return Estimate(status, highs.getObjectiveValue() * self._unit + self._offset)

    def _run(self) -> None:
        """HiGHS keeps one pool of workers for each thread that calls it, and refuses a run that asks for another size.

        So where the user's own use of HiGHS has left a pool, that one is taken. The simplex method does not use it.
        """
        if self._highs.run() == highspy.HighsStatus.kError and self._options["threads"] != _ANY_POOL:
            self._set(threads=_ANY_POOL)
            self._highs.run()

    def point(self) -> Array:
        return np.asarray(self._fixed + self._spread(self._highs.getSolution().col_value))

    def _spread(self, values: Any) -> Array:
        """A vector over HiGHS's variables as one over all."""
        spread = np.zeros(len(self._fixed))
        spread[self._live] = _finite(values, len(self._live))
        return spread

    def duals(self) -> Array:
        return _finite(self._highs.getSolution().row_dual, len(self._row_units)) * self._unit / self._row_units

    def farkas(self) -> Array:
        found = self._highs.getDualRay()[2] if self._highs.getDualRayExist()[1] else ()
        return _finite(found, len(self._row_units)) / self._row_units

    def ray(self) -> Array:
        return self._spread(self._highs.getPrimalRay()[2] if self._highs.getPrimalRayExist()[1] else ())

    def basic(self) -> Array:
        """The basic variables. Row i counts as variable n + i."""
        return np.flatnonzero(np.array(self.places()) == BASIC)

    def tableau_heads(self) -> Array:
        """The same in the order of the tableau's rows. HiGHS crashes if asked about a basis that is not factored."""
        highs = self._highs
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal or not highs.getNumNz():
            return np.zeros(0, dtype=int)
        found = np.asarray(highs.getBasicVariables()[1])
        return np.asarray(np.where(found >= 0, self._live[np.maximum(found, 0)], len(self._fixed) - 1 - found))

    def inverse_row(self, position: int) -> Array:
        """The multiples of the rows that give one row of the tableau."""
        return _finite(self._highs.getBasisInverseRow(position)[1], len(self._row_units)) / self._row_units

    def places(self) -> Sequence[int]:
        """HiGHS's code for where each variable and then each row sits. Empty if it has no basis."""
        basis = self._highs.getBasis()
        if not basis.valid:
            return []
        columns = np.full(len(self._fixed), LOWER)
        columns[self._live] = list(map(int, basis.col_status))
        return [*columns.tolist(), *map(int, basis.row_status)]

    def save(self) -> object:
        return self._highs.getBasis()

    def restore(self, basis: object) -> None:
        self._highs.setBasis(basis)

    def forget(self) -> None:
        self._highs.clearSolver()


def seek_points(program: Program, budget: Budget, take: Callable[[Array], None]) -> None:
    """Hand each better point that HiGHS's own search finds to `take`, in order."""
    table, matrix = program.table, program.table.matrix
    lower, upper = np.append(program.low, table.lower), np.append(program.high, table.upper)
    problem = FloatProblem(matrix.indptr, matrix.indices, matrix.data, program.cost, lower, upper)
    request = Request(problem, program.is_integer, float(program.goal.gap), budget.remaining() + _GRACE)
    scout(request, budget, lambda point: take(_finite(point, program.n)))


def _unit_of(values: Array) -> float:
    """The power of two that brings the numbers closest to 1."""
    sizes = np.abs(values[values != 0])
    if not len(sizes):
        return 1.0
    return float(2.0 ** np.round(np.log2(np.sqrt(sizes.max() * max(sizes.min(), sizes.max() * 1e-6)))))


def _finite(values: Any, size: int) -> Array:
    """The vector, or zeros in place of one that is of no use."""
    vector = np.asarray(values, dtype=float)
    return vector if vector.shape == (size,) and (np.abs(vector) < 1e100).all() else np.zeros(size)
