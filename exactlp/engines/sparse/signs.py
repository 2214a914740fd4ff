"""How far a basic solution is from optimal, with exact arithmetic spent only where leading digits leave a doubt.

An estimate is used only if it is far larger than its rounding errors can be, so every sign here is the true one.
"""

from typing import NamedTuple

import numpy as np
from gmpy2 import mpq

from ...rationals import Q, magnitude
from .arrays import BASIC, LOWER, UPPER, Array, ArrayModel, Matrix, approximate
from .vertex import Scaled

_MARGIN = 1e-7  # of the sum of the terms' sizes
_RANGE = 1e100  # larger floats may have been clipped, and underflow loses less than its reciprocal
_LEADING = 128  # bits


class Signed(NamedTuple):
    """A vector whose entries are `exact` at the indices in `doubtful`, and `estimates` elsewhere."""

    estimates: Array
    doubtful: Array
    exact: Scaled

    def largest(self, among: Array, sign: int) -> Q:
        """The greatest of sign·entry within the mask, or zero if none is positive."""
        exact = (self.exact.values[among[self.doubtful]] * sign).max(initial=0)
        return max(mpq(float((self.estimates[among] * sign).max(initial=0))), mpq(exact, self.exact.denominator))

    def floats(self, unit: Q) -> Array:
        """The entries, counted in a power of two near `unit`."""
        exponent = magnitude(unit or 1)
        with np.errstate(over="ignore", under="ignore"):
            floats = np.ldexp(self.estimates, -exponent)
        floats[self.doubtful] = _floats(Scaled(self.exact.values, self.exact.denominator * mpq(2) ** exponent))
        return np.asarray(floats)


class Errors:
    """For the variables and then the rows: each level less its `lower` and its `upper` side, and its reduced cost."""

    def __init__(self, model: ArrayModel, places: Array, x: Scaled, y: Scaled) -> None:
        self.lower, self.upper = _distances(model, places, x)
        self.reduced_costs = _reduced_costs(model, places, y)
        basic = places == BASIC
        movable = ~basic & ~model.fixed
        self.primal = max(self.lower.largest(basic, -1), self.upper.largest(basic, 1))
        """The most by which a basic variable breaks a bound."""
        rising, falling = movable & (places != UPPER), movable & (places != LOWER)
        self.dual = max(self.reduced_costs.largest(rising, -1), self.reduced_costs.largest(falling, 1))
        """The steepest rate at which a non-basic variable could still improve the objective."""


def _distances(model: ArrayModel, places: Array, x: Scaled) -> list[Signed]:
    """Zero where a side is absent."""
    point = _in_range(_floats(x))
    activities, sizes = _product(model.by_rows, point)
    levels, sizes = np.append(point, activities), np.append(np.abs(point), sizes)
    resting = model.fixed & (places != BASIC)
    found = []
    for place, present, floats, sides in (
        (LOWER, model.has_lower, model.floats.lower, model.lower),
        (UPPER, model.has_upper, model.floats.upper, model.upper),
    ):
        floats = _in_range(floats)
        estimates, doubtful = _sift(levels - floats, sizes + np.abs(floats), present & (places != place) & ~resting)
        exact = np.append(x.values, model.by_rows.times(x.values, doubtful[model.n :]))[doubtful]
        exact = exact - sides[doubtful] * x.denominator
        found.append(Signed(estimates, np.flatnonzero(doubtful), Scaled(exact, x.denominator)))
    return found


def _reduced_costs(model: ArrayModel, places: Array, y: Scaled) -> Signed:
    """c − Aᵀy for the variables, and y for the rows."""
    duals, cost = _in_range(_floats(y)), _in_range(model.floats.cost)
    combined, sizes = _product(model.by_columns, duals)
    estimates, sizes = np.append(cost - combined, duals), np.append(np.abs(cost) + sizes, np.abs(duals))
    estimates, doubtful = _sift(estimates, sizes, places != BASIC)
    columns, rows = doubtful[: model.n], doubtful[model.n :]
    exact = model.cost[: model.n][columns] * y.denominator - model.by_columns.times(y.values, columns)[columns]
    return Signed(estimates, np.flatnonzero(doubtful), Scaled(np.append(exact, y.values[rows]), y.denominator))


def _sift(estimates: Array, sizes: Array, wanted: Array) -> tuple[Array, Array]:
    """The wanted estimates whose signs are sure, with zero for the rest; and a mask of the wanted ones that are not."""
    sure = wanted & (np.abs(estimates) > _MARGIN * sizes + 1 / _RANGE)
    return np.where(sure, estimates, 0.0), wanted & ~sure


def _product(matrix: Matrix, x: Array) -> tuple[Array, Array]:
    """The product in floats, and for each entry the sum of its terms' sizes."""
    terms = _in_range(matrix.floats) * x[matrix.column]
    return np.bincount(matrix.row, terms, matrix.height), np.bincount(matrix.row, np.abs(terms), matrix.height)


def _in_range(floats: Array) -> Array:
    """NaN for a number that is too large, which makes whatever depends on it doubtful."""
    return np.where(np.abs(floats) < _RANGE, floats, np.nan)


def _floats(vector: Scaled) -> Array:
    p, q = vector.denominator.numerator, vector.denominator.denominator
    used = np.flatnonzero(vector.values.astype(bool))
    floats = np.zeros(len(vector.values))
    floats[used] = [_quotient(value.numerator * q, value.denominator * p) for value in vector.values[used]]
    return floats


def _quotient(numerator: Q, denominator: Q) -> float:
    """From the leading bits of two integers, which is all that a float can hold."""
    spare = min(numerator.bit_length(), denominator.bit_length()) - _LEADING
    if spare > 0:
        return approximate(numerator >> spare, denominator >> spare)
    return approximate(numerator, denominator)
