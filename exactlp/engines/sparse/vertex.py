"""The exact primal and dual solutions of a basis."""

from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from ...budget import Budget
from ...rationals import Q, over_one_denominator
from .arrays import BASIC, LOWER, UPPER, Array, ArrayModel, Matrix, objects, zeros
from .lifting import Lifter, LiftingFailed
from .lu import Factors, TooMuchWork

_FIRST_TURN = 10_000
_LIFTING_SHARE = 16  # lifting's work before elimination gets another turn, as a multiple of its last
_PEELINGS = 30
_MANY_ENTRIES = 2_000
_DENSE = 4  # entries in a row


class NotABasis(Exception):
    """The proposed columns are too few, too many or dependent."""


class Scaled(NamedTuple):
    """A vector as `values / denominator`, so that long numbers need no gcds."""

    values: Array
    denominator: Q


def has_dense_nucleus(matrix: Matrix) -> bool:
    """Whether elimination is likely to cause much fill.

    An entry that is alone in its row or column can be eliminated without any. The nucleus is what those leave.
    """
    rows, columns = matrix.row, matrix.column
    for _ in range(_PEELINGS):
        if len(rows) < _MANY_ENTRIES:
            return False
        alone = (np.bincount(rows)[rows] == 1) | (np.bincount(columns)[columns] == 1)
        if not alone.any():
            break
        gone_rows, gone_columns = np.zeros(matrix.height, bool), np.zeros(matrix.width, bool)
        gone_rows[rows[alone]] = gone_columns[columns[alone]] = True
        kept = ~(gone_rows[rows] | gone_columns[columns])
        rows, columns = rows[kept], columns[kept]
    return len(rows) >= max(_MANY_ENTRIES, _DENSE * int(np.count_nonzero(np.bincount(rows))))


class BasisSystem:
    """Solves with the core of a basis: its variables' columns in the rows that are tight.

    Elimination in rationals is quick while it causes little fill and its numbers stay short. Lifting is quick unless
    the solution has many unrelated denominators. Which holds is not known in advance, so they take turns, by a count of
    work and never by the clock.
    """

    def __init__(self, model: ArrayModel, places: Array, budget: Budget) -> None:
        self.model, self.places, self.budget = model, places, budget
        self.basic, self.tight = places[: model.n] == BASIC, places[model.n :] != BASIC
        self._transposed = model.by_columns.part(self.basic, self.tight)
        if self._transposed.height != self._transposed.width:
            raise NotABasis
        self._factors: Factors | None = None
        self._lifters: dict[bool, Lifter] = {}
        self._likely = 1
        self._work_limit = _FIRST_TURN + 2 * len(self._transposed.row)
        self.is_costly = has_dense_nucleus(self._transposed)
        """Whether it is lifting's turn, so that rough solutions are much cheaper than exact ones."""
        self._foreseen = 0
        """What the last attempt at elimination suggests that all of it would take."""
        if not self.is_costly:
            try:
                self._factor(self._work_limit)
            except TooMuchWork:
                self.is_costly = True

    def _factor(self, work_limit: int | None) -> Factors:
        if self._factors is None:
            matrix = self._transposed
            cuts, rows, values = matrix.starts().tolist(), matrix.column.tolist(), (matrix.exact * mpq(1)).tolist()
            columns = [dict(zip(rows[a:b], values[a:b])) for a, b in pairwise(cuts)]
            try:
                factors = Factors(columns, self.budget, work_limit)
            except TooMuchWork as stop:
                self._foreseen = stop.foreseen
                raise
            if len(factors.pivots) < len(columns):
                raise NotABasis
            self._factors = factors
        return self._factors

    def _eliminate(self, b: Array, transposed: bool, work_limit: int | None) -> Scaled:
        self.is_costly = True
        factors = self._factor(work_limit)
        entries = {i: value for i, value in enumerate(b.tolist()) if value}
        found = (factors.solve_transposed if transposed else factors.solve)(entries, work_limit)
        self.is_costly = False
        numerators, denominator = over_one_denominator(found.values())
        values = zeros(len(b))
        values[list(found)] = objects(numerators)
        return Scaled(values, denominator)

    def _solve(self, b: Array, transposed: bool, rough: bool) -> Scaled:
        if not self.is_costly:
            with suppress(TooMuchWork):
                return self._eliminate(b, transposed, self._work_limit)
        with suppress(LiftingFailed):
            if transposed not in self._lifters:
                matrix = self._transposed if transposed else self._transposed.transposed()
                self._lifters[transposed] = Lifter(matrix, self.budget)
            lifter = self._lifters[transposed]
            if rough:
                return Scaled(*lifter.rough(b))
            for solution in lifter.attempts(b, self._likely):
                if solution is not None:
                    self._likely = solution[1]  # both solutions have most of the determinant below them
                    return Scaled(*solution)
                if lifter.work > max(_LIFTING_SHARE * self._work_limit, self._foreseen):
                    self._work_limit *= 4
                    with suppress(TooMuchWork):
                        return self._eliminate(b, transposed, self._work_limit)
        return self._eliminate(b, transposed, None)

    def point(self, rough: bool = False) -> Scaled:
        """The values of the variables."""
        model, n = self.model, self.model.n
        x = np.where(self.places == LOWER, model.lower, np.where(self.places == UPPER, model.upper, zeros(1)))
        b = (x[n:] - model.by_rows.times(x[:n], self.tight))[self.tight]
        values, denominator = self._solve(b, transposed=False, rough=rough)
        x = x[:n]
        used = x.astype(bool)
        x[used] *= denominator
        x[self.basic] = values
        return Scaled(x, denominator)

    def multipliers(self, cost: Array, rough: bool = False) -> Scaled:
        """The y that makes c − yᵀ(A −I) zero at every basic variable."""
        model, n = self.model, self.model.n
        y = np.where(self.tight, zeros(1), -cost[n:])
        b = cost[:n][self.basic] - model.by_columns.times(y, self.basic)[self.basic]
        values, denominator = self._solve(b, transposed=True, rough=rough)
        y = y * denominator
        y[self.tight] = values
        return Scaled(y, denominator)
