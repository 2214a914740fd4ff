"""Recognises a float that an earlier solve handed back, when it comes in again as a bound or a side.

PuLP and Pyomo get 5/7 as 0.7142857142857143, which is a little more. Read as that decimal, a row that holds x at its
optimum would have no solution. There is no tolerance here: a float is recognised only if it is the very one that was
handed back, or the one that adding up a row's terms in floats gives.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from typing import Any, TypedDict

from certificates.errors import quoted
from certificates.numerals import format_number
from certificates.problem import ZERO

from ..rationals import level
from ..result import Result
from .floats import Numbers, nearest_float, warn

_ATTRIBUTE = "_exactlp_history"
_SOLVES = 20
_TYPED_DIGITS = 12  # a float with no more digits than this is taken to be the user's own number

Terms = Mapping[str, Fraction]


class _Solve(TypedDict):
    """What is kept of one solve. It is plain data, because it is copied and pickled with the user's model."""

    point: dict[str, Fraction]
    sources: dict[float, Fraction]  # the size of each float that was handed back, and that of its exact value
    readings: dict[tuple[str, float], Fraction]  # how the long float at each place was read


class History:
    """Reads the numbers of a model for one solve. The earlier solves are kept on `owners`: the model, and any parts
    that it may share with other models."""

    def __init__(self, owners: Sequence[Any]) -> None:
        self.numbers = Numbers()
        self._owners = owners
        kept = {id(solves): solves for solves in (getattr(owner, _ATTRIBUTE, ()) for owner in owners)}
        self._earlier: list[_Solve] = list({id(solve): solve for solves in kept.values() for solve in solves}.values())
        self._readings: dict[tuple[str, float], Fraction] = {}
        self._has_warned = False

    def exact(
        self, value: Any, place: str, terms: Terms | None = None, constant: Fraction = ZERO, *, expected: bool = False
    ) -> Fraction:
        """The number at `place`, which is a side of `terms` + `constant` if those are given.

        `expected` says that the library itself computed it from a solution, so that recognising it needs no warning.
        """
        if not isinstance(value, float) or not math.isfinite(value) or (_is_short(value) and not expected):
            return self.numbers.exact(value, place)
        value = float(value)
        # A number that has not changed keeps its reading, so that solving twice gives the same answer.
        reading = self._former_reading(place, value)
        if reading is None:
            reading = self._source(value, terms or {}, constant)
            if reading is not None and reading != _decimal(value) and not expected:
                self._warn(place, value, reading)
        if reading is None or reading == _decimal(value):
            reading = self.numbers.exact(value, place)
        self._readings[place, value] = reading
        return reading

    def remember(self, result: Result | None, objective: float | None) -> None:
        """Keep this solve. `objective` is the library's own sum for the objective at the floats that it was given."""
        point = dict(result.primal or {}) if result is not None else {}
        pairs = [(nearest_float(value), value) for value in point.values() if value]
        if result is not None and result.objective is not None:
            pairs.append((nearest_float(result.objective), result.objective))
            if objective is not None:
                constant = result.problem.constant
                pairs.append((objective, result.objective))
                pairs.append((objective - nearest_float(constant), result.objective - constant))
        sources = {abs(rounded): -value if rounded < 0 else value for rounded, value in pairs}
        solves = (*self._earlier, _Solve(point=point, sources=sources, readings=self._readings))[-_SOLVES:]
        for owner in self._owners:
            setattr(owner, _ATTRIBUTE, solves)

    def _former_reading(self, place: str, value: float) -> Fraction | None:
        for readings in (self._readings, *(solve["readings"] for solve in reversed(self._earlier))):
            if (place, value) in readings:
                return readings[place, value]
        return None

    def _source(self, value: float, terms: Terms, constant: Fraction) -> Fraction | None:
        """The exact number that this float stood for, in the latest solve that gave it."""
        for solve in reversed(self._earlier):
            point = solve["point"]
            if terms and all(name in point for name in terms) and value in _float_sums(terms, constant, point):
                return level(terms, point) + constant
            if (size := solve["sources"].get(abs(value))) is not None:
                return -size if value < 0 else size
        return None

    def _warn(self, place: str, value: float, reading: Fraction) -> None:
        if not self._has_warned:
            self._has_warned = True
            warn(
                f"{place} is {value!r}, the float that an earlier solve gave for {quoted(format_number(reading))}, and "
                "is read as that exact value, as are any others like it; to mean the decimal, round it to "
                f"{_TYPED_DIGITS} digits"
            )


def _is_short(value: float) -> bool:
    return float(f"{value:.{_TYPED_DIGITS}g}") == value


def _decimal(value: float) -> Fraction:
    return Fraction(repr(value))


def _float_sums(terms: Terms, constant: Fraction, point: Terms) -> Iterator[float]:
    """What a program gets for the expression from the floats of the point, in each usual way of adding."""
    products = [nearest_float(a) * nearest_float(point[name]) for name, a in terms.items()]
    for summands in ([nearest_float(constant), *products], [*products, nearest_float(constant)]):
        total = 0.0
        for summand in summands:
            total += summand
        yield total
        yield sum(summands)  # from Python 3.12 on, this corrects its rounding errors
