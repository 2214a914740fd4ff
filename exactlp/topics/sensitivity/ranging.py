"""Sensitivity ranges: how far each cost and right-hand side can go while the optimal basis stays optimal.

One pass over the rows of the tableau B⁻¹(A −I) serves every ratio test. Lengths in bits rule out most ratios before
any long division is made. That filter is exact.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Literal, NamedTuple

from certificates import ParametricCertificate
from certificates.frozen import FrozenDict
from certificates.linear.conditions import sigma
from certificates.parametric.data import Interval, Slopes
from certificates.problem import ZERO

from ...budget import Budget
from ...errors import InternalError
from ...rationals import Q, fraction, magnitude, rational
from ...solver import require_valid
from ..parametric.basis_interval import basis_piece
from ..vertex import Vertex
from .integer_tableau import IntegerTableau

_NOTHING, _ENDLESS = -(1 << 60), 1 << 60  # the binary logarithms of 0 and of infinity
_MARGIN = 3  # an estimate of a ratio's logarithm is within (−1, +2) of it, so one this much above another is larger

Side = Literal["lower", "upper", "equal"]
_End = tuple[Q, bool]
"""The distance to an end, or None, and whether the end is sharp."""


class Range(NamedTuple):
    """How far one cost or right-hand side can move, with all else unchanged, while the basis stays optimal.

    The number is now `value`, and may go from `lower` to `upper`. None stands for an infinite end. Within the range of
    a cost, the point stays optimal. Within the range of a right-hand side, the dual values do.

    An end is called sharp if they stop being optimal just beyond it. At a degenerate optimum an end may not be sharp:
    the basis changes there, but the point or the dual values may stay optimal.
    """

    value: Fraction
    lower: Fraction | None
    upper: Fraction | None
    lower_sharp: bool
    upper_sharp: bool
    side: Side | None = None
    """Which side of a row the number is; None for a cost."""


class Ranges(NamedTuple):
    costs: Mapping[str, Range]
    sides: Mapping[str, Range]
    """Of a row with two different sides, the one that is tight, or else the nearer."""
    other_sides: Mapping[str, Range]


class _Least:
    """The least of many ratios. Callers skip `offer` for an estimate above `limit`."""

    __slots__ = ("_near", "limit")

    def __init__(self) -> None:
        self.limit = _ENDLESS
        self._near: list[tuple[int, Q, Q, int]] = []

    def offer(self, estimate: int, top: Q, bottom: Q, label: int) -> None:
        if estimate + _MARGIN < self.limit:
            self.limit = estimate + _MARGIN
            self._near = [entry for entry in self._near if entry[0] <= self.limit]
        self._near.append((estimate, top, bottom, label))

    def settle(self) -> tuple[Q, list[int]]:
        """The least ratio, or None, and the labels of all that attain it."""
        ratios = [(top and top / abs(bottom), label) for _, top, bottom, label in self._near]
        least = min((ratio for ratio, _ in ratios), default=None)
        return least, [label for ratio, label in ratios if ratio == least]


class _RatioTests:
    """The primal ratio test of every non-basic row, and the dual ratio test of every basic variable."""

    def __init__(self, vertex: Vertex, budget: Budget) -> None:
        self.vertex, model = vertex, vertex.model
        tableau = IntegerTableau(vertex, budget)
        self._moves = [vertex.moves(k) for k in range(len(vertex.d))]
        self._costs = [abs(d) * scale for d, scale in zip(vertex.d, tableau.scales)]
        self._sizes = [magnitude(d) if d else _NOTHING for d in self._costs]
        self._primal = {
            direction: {k: _Least() for k in range(model.n, len(vertex.d)) if vertex.places[k] != "basic"}
            for direction in (1, -1)
        }
        self._blocked: set[tuple[int, int]] = set()
        """The non-basic variables, with a direction, whose pivot would not move the point."""
        self._dual: dict[tuple[int, int], tuple[Q, list[int]]] = {}
        for j, row, scale in tableau.rows():
            self._test_dual(j, row, scale)
            self._test_primal(j, row, scale)

    def _test_dual(self, j: int, row: dict[int, Q], scale: Q) -> None:
        """Among the moves that lower xⱼ, and among those that raise it, the least cost for each unit of xⱼ."""
        lowering, raising = _Least(), _Least()
        for k, a in row.items():
            for direction in self._moves[k]:
                least = lowering if (a > 0) == (direction > 0) else raising
                estimate = self._sizes[k] - a.bit_length() if self._costs[k] else _NOTHING
                if estimate <= least.limit:
                    least.offer(estimate, self._costs[k], a, k + 1 if direction > 0 else -k - 1)
        for direction, least in ((-1, lowering), (1, raising)):
            ratio, labels = least.settle()
            self._dual[j, direction] = None if ratio is None else ratio * scale, labels

    def _test_primal(self, j: int, row: dict[int, Q], scale: Q) -> None:
        for direction in (1, -1):
            room = self.vertex.room(j, direction)
            if room is None:
                continue
            top, dual_ratio = room * scale, self._dual[j, -direction][0]
            size, sharp = magnitude(top), int(dual_ratio is None or dual_ratio > 0)
            along, against = self._primal[direction], self._primal[-direction]
            for k in row.keys() & along.keys():
                a = row[k]
                least = (against if a > 0 else along)[k]
                estimate = size - a.bit_length() if room else _NOTHING
                if estimate <= least.limit:
                    least.offer(estimate, top, a, sharp)
            if not room:
                self._blocked.update((k, -direction if a > 0 else direction) for k, a in row.items() if self._moves[k])

    def cost_end(self, j: int, direction: int) -> _End:
        """How far the cost of the minimisation can rise (+1) or fall (−1)."""
        if self.vertex.places[j] != "basic":
            if -direction not in self._moves[j]:
                return None, True
            return abs(self.vertex.d[j]), (j, -direction) not in self._blocked
        ratio, labels = self._dual[j, -direction]
        moves = ((abs(label) - 1, 1 if label > 0 else -1) for label in labels)
        return ratio, ratio is None or not self._blocked.issuperset(moves)

    def side_end(self, k: int, side: Side, direction: int) -> _End:
        """How far one side of the row with the logical variable k can rise (+1) or fall (−1)."""
        vertex = self.vertex
        inwards = side == "equal" or (side == "lower") == (direction > 0)
        if vertex.places[k] == "basic":
            if not inwards:
                return None, True
            ratio = self._dual[k, direction][0]
            crosses = side != "equal" and vertex.room(k, direction) == 0
            return vertex.room(k, -direction), ratio is None or ratio > 0 or crosses
        width = vertex.room(k, 1 if vertex.places[k] == "lower" else -1) if inwards and side != "equal" else None
        if side not in ("equal", vertex.places[k]):
            return width, True
        ratio, labels = self._primal[direction][k].settle()
        return (width, True) if ratio is None or (width is not None and width <= ratio) else (ratio, any(labels))


def find_ranges(vertex: Vertex, budget: Budget) -> Ranges:
    """The range of every cost, and of every side of every row."""
    tests, problem, sign = _RatioTests(vertex, budget), vertex.model.problem, sigma(vertex.model.problem)
    costs = {
        name: _range(problem.objective.get(name, ZERO), tests.cost_end(j, -sign), tests.cost_end(j, sign))
        for j, (name, _, _) in enumerate(problem.variables)
    }
    sides: tuple[dict[str, Range], ...] = {}, {}
    for k, (name, _, lower, upper) in enumerate(problem.constraints, vertex.model.n):
        given: dict[Side, Fraction | None] = {"equal": lower} if lower == upper else {"lower": lower, "upper": upper}
        present = [(side, value) for side, value in given.items() if value is not None]
        present.sort(key=lambda pair: abs(rational(pair[1]) - vertex.x[k]))
        for found, (side, value) in zip(sides, present):
            found[name] = _range(value, tests.side_end(k, side, -1), tests.side_end(k, side, 1), side)
    return Ranges(FrozenDict(costs), FrozenDict(sides[0]), FrozenDict(sides[1]))


def _range(value: Fraction, down: _End, up: _End, side: Side | None = None) -> Range:
    lower = None if down[0] is None else fraction(rational(value) - down[0])
    upper = None if up[0] is None else fraction(rational(value) + up[0])
    return Range(fraction(value), lower, upper, down[1], up[1], side)


def check_ranges(vertex: Vertex, ranges: Ranges, budget: Budget) -> None:
    """Have the checker confirm each range, as a parametric problem in the change of that one number."""
    problem = vertex.model.problem
    for name, found in (pair for group in ranges for pair in group.items()):
        budget.tick("checking the ranges")
        unit = {name: Fraction(1)}
        if found.side is None:
            slopes = Slopes(objective=unit)
        else:
            slopes = Slopes(lower={} if found.side == "upper" else unit, upper={} if found.side == "lower" else unit)
        lower, upper = (None if end is None else end - found.value for end in (found.lower, found.upper))
        claimed, piece = Interval(lower, upper), basis_piece(problem, slopes, vertex, ZERO)
        if piece.interval != claimed:
            raise InternalError("two ways of finding a range disagree; please report this with the model")
        require_valid(ParametricCertificate(problem, "change", slopes, claimed, [piece]))
