"""What working may speak of: a problem, before or after a change, at one point or basis."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from functools import cached_property
from itertools import islice
from math import comb

from certificates import Problem
from certificates.problem import ZERO

from ....engines.tableau.standard import StandardForm
from ....engines.tableau.state import State, at_basis
from ....rationals import fraction, level
from ...data import Data
from ...identities import echelon, plain, vertices
from .expressions import Matrix, entries, is_vector

Numbers = Mapping[str, Fraction]

ANY_CHANGE = Fraction(1_000_003, 7_919)
"""A formula that holds for this change holds for every change, unless it was made with this number in mind."""
_MOST_CROSSINGS = 130


class Scene:
    """`change` is how far the number in question has moved. `dual` has the checker's signs."""

    def __init__(
        self,
        problem: Problem,
        point: Numbers,
        dual: Numbers | None = None,
        *,
        state: State | None = None,
        change: Fraction = ZERO,
        is_new: bool = False,
        is_optimal: bool = False,
    ) -> None:
        self.problem, self.data, self.state = problem, Data(problem), state
        self.point = {variable.name: point.get(variable.name, ZERO) for variable in problem.variables}
        self.dual = {} if dual is None else {row: dual.get(row, ZERO) for row in self.data.rows}
        self.change, self.is_new, self.is_optimal = change, is_new, is_optimal

    @cached_property
    def value(self) -> Fraction:
        return self.data.value(self.point)

    @cached_property
    def costs(self) -> Numbers:
        return {name: self.problem.objective.get(name, ZERO) for name in self.point}

    @cached_property
    def sides(self) -> Numbers:
        return {name: (row.lower if row.upper is None else row.upper) or ZERO for name, row in self.data.rows.items()}

    @cached_property
    def levels(self) -> Numbers:
        return {name: level(row.terms, self.point) for name, row in self.data.rows.items()}

    @cached_property
    def slacks(self) -> Numbers:
        signs = {name: -1 if row.upper is None else 1 for name, row in self.data.rows.items()}
        return {name: sign * (self.sides[name] - self.levels[name]) for name, sign in signs.items()}

    @cached_property
    def columns(self) -> Mapping[str, Numbers]:
        return {name: {row.name: row.terms.get(name, ZERO) for row in self.problem.constraints} for name in self.point}

    @cached_property
    def priced(self) -> Numbers:
        """What each column is worth at the dual values."""
        return {name: level(column, self.dual) for name, column in self.columns.items() if self.dual}

    @cached_property
    def reduced_costs(self) -> Numbers:
        return {name: self.costs[name] - worth for name, worth in self.priced.items()}

    @cached_property
    def tableau(self) -> list[list[Fraction]]:
        """Its rows, each with its right-hand side, and last the reduced costs."""
        if self.state is None:
            return []
        width = self.state.form.width
        return [plain([*row[:width], row[-1]]) for row in (*self.state.rows, self.state.cost)]

    def pairs(self, row: str | None = None) -> set[tuple[Fraction, Fraction]]:
        """Each left side beside its limit, in the problem and its dual. `row` keeps to one of the problem's rows."""
        found = {(self.levels[name], side) for name, side in self.sides.items() if row in (None, name)}
        found.update((worth, self.costs[name]) for name, worth in self.priced.items())
        for name, *bounds in self.problem.variables:
            found.update((self.point[name], bound) for bound in bounds if bound is not None)
        return found

    def ratios(self, basic: int | None = None) -> set[Fraction]:
        """Those of the primal and the dual ratio tests. `basic` keeps to the row of one column."""
        found: set[Fraction] = set()
        for column, row in zip(self.state.basis if self.state else (), self.tableau):
            if basic in (None, column):
                found.update(row[-1] / a for j, a in enumerate(row[:-1]) if a and j != column)
            if basic is None:
                found.update(cost / a for cost, a in zip(self.tableau[-1], row[:-1]) if a)
        return found

    def is_own(self, matrix: Matrix, *, is_factor: bool) -> bool:
        """Whether it is one of the basis's vectors or matrices, in any order. A factor may have another scale."""
        if is_vector(matrix):
            vector = sorted(entries(matrix))
            return vector in self._vectors or (is_factor and _unit(vector) in map(_unit, self._vectors))
        return any(_rows(matrix, is_factor) == _rows(own, is_factor) for own in self._matrices)

    @cached_property
    def _matrices(self) -> list[Matrix]:
        """A, B, B⁻¹, N and B⁻¹N, and the parts of B and B⁻¹ that remain without the rows that have slack."""
        found = [[list(column.values()) for column in self.columns.values()]]
        if self.state and max(self.state.basis, default=0) < self.state.form.width:
            state, form = self.state, self.state.form
            equations = [plain(equation) for equation in form.equations]
            inverse = [plain(state.inverse_row(r)) for r in range(len(state.basis))]
            others = [j for j in range(form.width) if j not in state.basis]
            tight = [i for i, row in enumerate(form.rows) if row.slack not in state.basis]
            own = [r for r, j in enumerate(state.basis) if j < len(form.parts)]
            found += [
                inverse,
                [[row[j] for j in state.basis] for row in equations],
                [[row[j] for j in others] for row in equations],
                [[row[j] for j in others] for row in self.tableau[:-1]],
                [[equations[i][state.basis[r]] for r in own] for i in tight],
                [[inverse[r][i] for i in tight] for r in own],
            ]
        matrices = [tuple(map(tuple, one)) for one in found if one and one[0]]
        return [*matrices, *(tuple(zip(*one)) for one in matrices)]

    @cached_property
    def _vectors(self) -> list[list[Fraction]]:
        named = (
            self.point,
            self.dual,
            self.costs,
            self.sides,
            self.slacks,
            self.reduced_costs,
            self.levels,
            self.priced,
        )
        found: list[Sequence[Fraction]] = [list(one.values()) for one in named]
        found += [row for matrix in self._matrices for row in matrix]
        found.append([*self.point.values(), *self.slacks.values()])
        found.append([-price for price in self.dual.values()])  # as a solver that minimises reports them
        found.append([side for row, side in self.sides.items() if not self.slacks[row]])
        found.append([price for row, price in self.dual.items() if not self.slacks[row]])
        if self.state:
            form, basis, reduced = self.state.form, self.state.basis, self.tableau[-1][:-1]
            costs, values = plain(form.cost[:-1]), plain(self.state.point())
            for columns in (basis, [j for j in basis if j < len(form.parts)], set(range(form.width)) - set(basis)):
                found += [[line[j] for j in columns if j < form.width] for line in (costs, values, reduced)]
            found += [reduced, [-a for a in reduced], [-a for j, a in enumerate(reduced) if j not in basis]]
        return [sorted(vector) for vector in found]


def _unit(numbers: Sequence[Fraction]) -> list[Fraction]:
    largest = max(map(abs, numbers), default=ZERO) or 1
    return [a / largest for a in numbers]


def _rows(matrix: Matrix, at_any_scale: bool) -> list[list[Fraction]]:
    largest = max(map(abs, entries(matrix))) if at_any_scale else ZERO
    return sorted(sorted(a / (largest or 1) for a in row) for row in matrix)


def scene_at(problem: Problem, basis: Iterable[int], change: Fraction = ZERO, *, is_new: bool = False) -> Scene:
    """The basis need not be feasible."""
    form = StandardForm(problem)
    state = at_basis(form, basis)
    vectors = form.user_point(state.point()), form.user_multipliers(state.multipliers())
    point, dual = ({name: fraction(value) for name, value in vector.items()} for vector in vectors)
    is_optimal = not state.shortfalls() and not state.gains()
    return Scene(problem, point, dual, state=state, change=change, is_new=is_new, is_optimal=is_optimal)


def corners(problem: Problem) -> list[Numbers]:
    """Nothing if there are too many crossings to list by hand."""
    names = [variable.name for variable in problem.variables]
    if comb(len(problem.constraints) + len(names), len(names)) > _MOST_CROSSINGS:
        return []
    return [dict(zip(names, point)) for point in sorted(vertices(problem))]


def anywhere(scene: Scene) -> list[Scene]:
    """Two points with nothing special about them. An equation that holds at both follows from the rows."""
    numbers = _odd_numbers()
    points = [dict(zip(scene.point, islice(numbers, len(scene.point)))) for _ in range(2)]
    for point in points:
        _meet_equations(scene.problem, point)
    duals = [dict(zip(scene.sides, islice(numbers, len(scene.sides)))) for _ in points]
    return [Scene(scene.problem, x, y, change=scene.change, is_new=scene.is_new) for x, y in zip(points, duals)]


def _odd_numbers() -> Iterator[Fraction]:
    number = 1
    while True:
        number = number * 48_271 % 2_147_483_647
        yield Fraction(number)


def _meet_equations(problem: Problem, point: dict[str, Fraction]) -> None:
    rows = [row for row in problem.constraints if row.lower is not None and row.lower == row.upper]
    for line in echelon([*(row.terms.get(name, ZERO) for name in point), row.lower or ZERO] for row in rows):
        terms = dict(zip(point, line))
        if first := next((name for name, a in terms.items() if a), None):
            point[first] += line[-1] - level(terms, point)
