"""What anyone can tell from the problem alone: whether a formula restates it, and what a point makes of its rows."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence, Set
from fractions import Fraction
from functools import cached_property
from itertools import combinations, product
from typing import TYPE_CHECKING

from certificates import Constraint, Problem, Variable
from certificates.problem import ZERO

from ..formats.textbook.solutions import Direction, scaled
from ..rationals import level
from ..solver import solve
from .nearby import cone
from .prose.algebra import Side, difference, side_of

if TYPE_CHECKING:
    from ..topics.sensitivity.ranging import Range

Point = Mapping[str, Fraction]
Terms = Mapping[str, Fraction]

_FACTOR = r"\(?(-?(?<![0-9.])[0-9.]{1,40}(?:/[0-9]{1,40})?)\)?"
_PRODUCT = re.compile(rf"{_FACTOR} ?(?:\* ?|(?=\()){_FACTOR}")
_FEW = 8
"""Only a problem of so few rows is searched for the rows that a student has combined."""


class Data:
    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.rows = {row.name: row for row in problem.constraints}
        self._has_point: dict[frozenset[str], bool] = {}

    @cached_property
    def limits(self) -> list[Constraint]:
        """The rows, and the bounds as rows."""
        bounds = [Constraint(name, {name: Fraction(1)}, lower, upper) for name, lower, upper in self.problem.variables]
        return [*self.problem.constraints, *bounds]

    @cached_property
    def sides(self) -> set[Fraction]:
        return {side for row in self.limits for side in (row.lower, row.upper) if side is not None}

    @cached_property
    def is_large(self) -> bool:
        """Whether an answer may well hold a number in the thousands."""
        costs = [abs(cost) for cost in self.problem.objective.values()]
        return max(costs, default=1) * max(map(abs, self.sides), default=1) >= 1000

    @cached_property
    def is_region_bounded(self) -> bool:
        directions = cone(self.problem)
        return all(
            solve(Problem("max", {name: sign}, directions.variables, directions.constraints)).status == "optimal"
            for name, lower, upper in directions.variables
            for sign, limit in ((1, upper), (-1, lower))
            if limit is None
        )

    @cached_property
    def least_shortfall(self) -> Fraction | None:
        """The optimum of Phase I, with an artificial variable in each row that the origin breaks."""
        rows, added = [], {}
        for row in self.problem.constraints:
            sign = 1 if (row.lower or 0) > 0 else -1 if (row.upper or 0) < 0 else 0
            added.update({f"artificial of {row.name}": 1} if sign else {})
            rows.append(row._replace(terms={**row.terms, f"artificial of {row.name}": Fraction(sign)}) if sign else row)
        return solve(Problem("min", added, [*self.problem.variables, *map(Variable, added)], rows)).objective

    @cached_property
    def shortfalls(self) -> set[Fraction]:
        """The optimum of Phase I in either sign, and that with one artificial variable for all the rows."""
        rows = [
            Constraint(f"{row.name} {sign}", {**row.terms, "artificial ": Fraction(sign)}, *sides)
            for row in self.problem.constraints
            for sign, sides in ((1, (row.lower, None)), (-1, (None, row.upper)))
        ]
        shared = solve(Problem("min", {"artificial ": 1}, [*self.problem.variables, Variable("artificial ")], rows))
        return {sign * least for least in (self.least_shortfall, shared.objective) if least for sign in (1, -1)}

    @cached_property
    def ranges(self) -> dict[tuple[str, str], "Range"]:
        """Those of sensitivity analysis, for the cost of each "variable" and the side of each "row"."""
        from ..topics.sensitivity.analysis import analyze

        found = analyze(self.problem)
        kinds = {"variable": found.cost_ranges or {}, "row": found.rhs_ranges or {}}
        return {(kind, name): one for kind, ranges in kinds.items() for name, one in ranges.items()}

    @cached_property
    def prices(self) -> Point:
        """One dual solution, or nothing if the problem has no optimum."""
        return {} if self.problem.integers else solve(self.problem).dual or {}

    @cached_property
    def corner_values(self) -> Counter[Fraction]:
        """The objective at each corner of a small problem."""
        problem, corners = self.problem, {}
        planes = [(row.terms, side) for row in self.limits for side in {row.lower, row.upper} if side is not None]
        free = [Variable(variable.name, None, None) for variable in problem.variables]
        for some in combinations(planes, len(free)) if len(planes) <= _FEW + 1 else ():
            rows = [Constraint(f"plane {k}", terms, side, side) for k, (terms, side) in enumerate(some)]
            point = solve(Problem("min", {}, free, rows)).primal
            if point is not None and self.is_feasible(point) and self.is_crossing(point):
                corners[tuple(point[variable.name] for variable in free)] = self.value(point)
        return Counter(corners.values())

    @cached_property
    def worst(self) -> Fraction | None:
        """The optimum with min and max exchanged."""
        p = self.problem
        return solve(
            Problem("min" if p.sense == "max" else "max", p.objective, p.variables, p.constraints, p.constant)
        ).objective

    def is_unbounded_on(self, terms: Terms, side: Fraction) -> bool:
        """Whether the objective has no limit along a line, such as y = x."""
        p = self.problem
        rows = [*p.constraints, Constraint("the line ", terms, side, side)]
        return solve(Problem(p.sense, p.objective, p.variables, rows)).status == "unbounded"

    def reaches(self, row: Constraint) -> Iterator[Fraction]:
        """The furthest that one other row, or all, let a row's left side go towards a side that it fails to meet."""
        others = [other for other in self.problem.constraints if other is not row]
        for some in (*combinations(others, 1), others) if len(others) < _FEW else ():
            far = solve(
                Problem("max" if row.upper is None else "min", row.terms, self.problem.variables, some)
            ).objective
            if far is not None and (far < (row.lower or 0) if row.upper is None else far > row.upper):
                yield far

    def value(self, point: Point) -> Fraction:
        return level(self.problem.objective, point) + self.problem.constant

    def slack(self, row: Constraint, point: Point) -> Fraction:
        """The distance to the nearer side, which is negative outside."""
        at = level(row.terms, point)
        gaps = [sign * (at - side) for sign, side in ((1, row.lower), (-1, row.upper)) if side is not None]
        return min(gaps, default=Fraction(1))

    def slack_form(self, index: int) -> dict[str, Fraction]:
        """The slack or surplus of a row in terms of the variables, with its constant under ""."""
        row = self.problem.constraints[index]
        sign, side = (1, row.lower or ZERO) if row.upper is None else (-1, row.upper)
        return {**{name: sign * a for name, a in row.terms.items()}, "": -sign * side}

    def is_feasible(self, point: Point) -> bool:
        return all(self.slack(row, point) >= 0 for row in self.limits)

    def tight_count(self, point: Point) -> int:
        """How many different rows and bounds pass through a point."""
        return len({scaled(row.terms)[0] for row in self.limits if level(row.terms, point) in (row.lower, row.upper)})

    def is_crossing(self, point: Point) -> bool:
        return self.tight_count(point) >= len(self.problem.variables)

    def objective_scale(self, terms: Terms) -> Fraction | None:
        """What the objective is multiplied by to give these terms, if they are a multiple of it."""
        (own, scale), (wanted, unit) = scaled(terms), scaled(self.problem.objective)
        return scale / unit if own == wanted else None

    @cached_property
    def _by_direction(self) -> dict[Direction, list[Constraint]]:
        found: dict[Direction, list[Constraint]] = {}
        for row in self.limits:
            found.setdefault(scaled(row.terms)[0], []).append(row)
        return found

    def is_left_side(self, terms: Terms) -> bool:
        return self.objective_scale(terms) == 1 or scaled(terms)[0] in self._by_direction

    def restates(self, terms: Terms, relation: str, side: Fraction) -> bool:
        """Whether a relation is a row or a bound at some scale, or the line that bounds it."""
        return self.restated(terms, relation, side) is not None

    def restated(
        self, terms: Terms, relation: str, side: Fraction, only: Constraint | None = None
    ) -> Constraint | None:
        direction, scale = scaled(terms)
        for row in (row for row in self._by_direction.get(direction, ()) if only in (None, row)):
            factor = scale / scaled(row.terms)[1]
            lower, upper = (row.lower, row.upper) if factor > 0 else (row.upper, row.lower)
            if side / factor in {"<=": (upper,), ">=": (lower,), "=": (lower, upper)}.get(relation, ()):
                return row
        return None

    def has_point(self, names: frozenset[str]) -> bool:
        """Whether some rows and the bounds can hold together."""
        if names not in self._has_point:
            rows = [row for row in self.problem.constraints if row.name in names]
            self._has_point[names] = solve(Problem("min", {}, self.problem.variables, rows)).status == "optimal"
        return self._has_point[names]

    def has_limit(self, name: str) -> bool:
        """Whether a variable has a greatest value in the region."""
        return solve(Problem("max", {name: 1}, self.problem.variables, self.problem.constraints)).status == "optimal"

    def miscopies(self, terms: Terms, side: Fraction | None = None) -> bool:
        """Whether these terms are a row's, with one coefficient changed. What is said of them may still be true."""
        for row in self.problem.constraints:
            changed = difference(terms, row.terms)
            is_near = len(changed) == 1 and changed.keys() <= terms.keys() & row.terms.keys()
            if is_near and (side in (row.lower, row.upper) if side is not None else len(terms) > 1):
                return not self.is_left_side(terms) or side is not None
        return False

    def follows(self, terms: Terms, relation: str, side: Fraction) -> bool:
        """Whether one or two rows, or all, give just this limit on the terms."""
        rows = self.problem.constraints
        if relation not in ("<=", ">=") or len(rows) > _FEW:
            return False
        if self.miscopies(terms, side):
            return False
        free = [Variable(variable.name, None, None) for variable in self.problem.variables]
        # With the bounds, a limit holds for many left sides, and so for one that is copied wrongly.
        bounds = [free] if self.miscopies(terms) else [self.problem.variables, free]
        choices = product((*combinations(rows, 1), *combinations(rows, 2), rows), bounds)
        for some, variables in choices:
            if solve(Problem("max" if relation == "<=" else "min", terms, variables, some)).objective == side:
                return True
        return False

    def is_from_another(self, terms: Terms, relation: str, side: Fraction, cited: Constraint) -> bool:
        """Whether a limit does not follow from the row that is cited for it, but is just what another row gives."""
        rows = self.problem.constraints
        if relation not in ("<=", ">=") or len(rows) > _FEW:
            return False
        sign, variables = 1 if relation == "<=" else -1, self.problem.variables
        limits = {
            row.name: solve(Problem("max" if sign > 0 else "min", terms, variables, [row])).objective for row in rows
        }
        own = limits[cited.name]
        return (own is None or sign * own > sign * side) and side in limits.values()

    def sums_of_rows(self, terms: Terms, relation: str) -> Iterator[Fraction]:
        """The right-hand side of each way to get these terms by adding or subtracting whole rows."""
        rows = self.problem.constraints
        for some in (*combinations(rows, 2), *combinations(rows, 3)) if len(rows) <= _FEW else ():
            for signs in product((1, -1), repeat=len(some)):
                rest, sides = terms, []
                for sign, row in zip(signs, some):
                    rest = difference(rest, {name: sign * a for name, a in row.terms.items()})
                    side = row.upper if (sign > 0) == (relation[0] == "<") else row.lower
                    sides += [] if side is None else [sign * side]
                if not rest and len(sides) == len(some):
                    yield sum(sides, ZERO)

    def has_true_factors(self, side: Side, entries: Set[Fraction]) -> bool:
        """Arithmetic cannot show a slip in a number that is multiplied by 0, so the problem must have that number.

        `entries` are those of the points that the work has.
        """
        pairs = [[side_of(text).number or ZERO for text in pair] for pair in _PRODUCT.findall(side.text)]
        if side.is_plain or side.is_vector or all(map(all, pairs)):
            return True
        firsts, seconds = zip(*pairs)
        is_known = len(entries) < 2 or entries >= {second for first, second in pairs if not first}
        return (self._has_coefficients(firsts) and is_known) or (
            self._has_coefficients(seconds) and entries >= set(firsts)
        )

    def has_paired_factors(self, side: Side, points: Iterable[Point]) -> bool:
        """Where a sum has a product for each entry of a point, one row or the costs must give all their factors."""
        pairs = [tuple(abs(side_of(text).number or ZERO) for text in pair) for pair in _PRODUCT.findall(side.text)]
        if side.is_plain or side.is_vector or all(map(all, pairs)) or len(pairs) != len(self.problem.variables):
            return True
        written = Counter(map(frozenset, pairs))
        columns = [Counter(column) for column in zip(*pairs)]
        meant = [point for point in points if Counter(map(abs, point.values())) in columns]
        rows = self.problem.constraints
        return (
            not meant
            or Counter(abs(row.upper or row.lower or ZERO) for row in rows) in columns
            or any(
                written == Counter(frozenset([abs(terms.get(name, ZERO)), abs(at)]) for name, at in point.items())
                for terms in (self.problem.objective, *(row.terms for row in rows))
                for point in meant
            )
        )

    def _has_coefficients(self, numbers: Iterable[Fraction]) -> bool:
        """Whether numbers are, but for their signs, entries of the costs, of one row or of the right-hand sides."""
        wanted = Counter(abs(number) for number in numbers if number)
        sides = [side for row in self.problem.constraints for side in {row.lower, row.upper} if side is not None]
        lists: Sequence[Iterable[Fraction]] = [
            self.problem.objective.values(),
            sides,
            *(row.terms.values() for row in self.problem.constraints),
        ]
        return any(wanted <= Counter(map(abs, entries)) for entries in lists)
