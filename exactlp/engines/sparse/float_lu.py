"""LU factors in floating point, from HiGHS, which is loaded already and is made for the bases of linear programs."""

from math import frexp
from typing import Any

import highspy
import numpy as np

from .arrays import BASIC, LOWER, Array, FloatProblem
from .highs import load, set_basis
from .running import QUIET

# HiGHS drops numbers below a fixed size, so it is given large ones.
_MATRIX_BITS = 30
_SIDE_BITS = 120


class Singular(Exception):
    """As far as floats can tell."""


class FloatFactors:
    """Of a square matrix by rows, whose largest entry in each row is near 1."""

    def __init__(self, starts: Array, columns: Array, values: Array) -> None:
        size = len(starts) - 1
        highs: Any = highspy._core._Highs()
        for name, value in {**QUIET, "small_matrix_value": 1e-12, "simplex_scale_strategy": 0}.items():
            highs.setOptionValue(name, value)
        sides = np.zeros(2 * size)
        problem = FloatProblem(starts, columns, np.ldexp(values, _MATRIX_BITS), np.zeros(size), sides, sides)
        if not load(highs, problem) or not highs.getNumNz():
            raise Singular
        set_basis(highs, np.repeat([BASIC, LOWER], size), repair=False)
        status, heads = highs.getBasicVariables()
        if status != highspy.HighsStatus.kOk or (heads < 0).any():  # a row stands in for a dependent column
            raise Singular
        self._highs, self._positions = highs, np.argsort(heads)

    def solve(self, b: Array) -> Array:
        shift = _SIDE_BITS - frexp(np.abs(b).max())[1]
        solution = self._highs.getBasisSolve(np.ldexp(b, shift))[1]
        return np.asarray(np.ldexp(solution[self._positions], _MATRIX_BITS - shift))
