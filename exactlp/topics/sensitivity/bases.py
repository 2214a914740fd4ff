"""Every basic solution of a small problem, each beside the dual solution that complementary slackness pairs it with."""

from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import combinations, product
from typing import NamedTuple

from certificates import Problem
from certificates.arithmetic import evaluate
from certificates.frozen import FrozenDict
from certificates.linear import conditions

from ...basis import Basis, Place
from ...budget import Budget
from ...console import console_safe
from ...engines.sparse.lu import Factors
from ...engines.sparse.model import ZERO, SparseModel, basis_of
from ...errors import InputError
from ...rationals import fraction
from ..vertex import by_name

MOST_ITEMS = 30
"""Of variables and rows together."""
MOST_CANDIDATES = 1000
"""Of ways to choose a basis and a side for each non-basic variable and row, the singular ones included."""


@console_safe
class BasicSolution(NamedTuple):
    """One basis with its point and its duals. Both have the value `objective`; it is optimal if both are feasible."""

    basis: Basis
    primal: Mapping[str, Fraction]
    slacks: Mapping[str, Fraction]
    """For each row that has a side, how far inside its sides it is. A negative slack is a violation."""
    dual: Mapping[str, Fraction]
    reduced_costs: Mapping[str, Fraction]
    objective: Fraction
    primal_feasible: bool
    dual_feasible: bool


def basic_solutions(problem: Problem, budget: Budget) -> tuple[BasicSolution, ...]:
    """The table, from the basis of slacks onwards. Raises InputError past MOST_ITEMS or MOST_CANDIDATES."""
    size = len(problem.variables) + len(problem.constraints)
    if size > MOST_ITEMS:
        raise _refusal(f"{size:,} variables and rows", MOST_ITEMS)
    model = SparseModel(problem)
    sides = [_sides(lower, upper) for lower, upper in zip(model.lower, model.upper)]
    forced, choices = _forced_and_choices(model, sides)
    ways = [1] + [0] * len(choices)  # by how many of the choices are basic
    for k in choices:
        ways = [len(sides[k]) * count + fewer for count, fewer in zip(ways, [0, *ways])]
    if ways[model.m - len(forced)] > MOST_CANDIDATES:
        raise _refusal(f"{ways[model.m - len(forced)]:,} ways to choose a basis", MOST_CANDIDATES)
    found: list[BasicSolution] = []
    for resting in combinations(choices, len(choices) + len(forced) - model.m):
        budget.tick("listing the basic solutions")
        head = forced + [k for k in choices if k not in resting]
        factors = Factors([model.columns[k] for k in head])
        if len(factors.pivots) == model.m:
            options: list[Sequence[Place]] = [["basic"] if k in head else sides[k] for k in range(size)]
            found += _solutions(model, head, factors, options)
    return tuple(found)


def _refusal(what: str, limit: int) -> InputError:
    return InputError(f"the basic solutions are not listed: the problem has {what}, and the limit is {limit:,}")


def _sides(lower: object, upper: object) -> list[Place]:
    if lower is None:
        return ["zero" if upper is None else "upper"]
    return ["lower"] if upper is None or upper == lower else ["lower", "upper"]


def _forced_and_choices(model: SparseModel, sides: list[list[Place]]) -> tuple[list[int], list[int]]:
    """Free variables are basic wherever they can be, and fixed ones (equations too) only where they must be."""

    def rank(indices: list[int]) -> int:
        return len(Factors([model.columns[k] for k in indices]).pivots)

    free = [k for k in reversed(range(len(sides))) if sides[k] == ["zero"]]
    fixed = [k for k in reversed(range(len(sides))) if k not in free and model.lower[k] == model.upper[k]]
    choices = [k for k in range(len(sides)) if k not in free and k not in fixed]
    forced: list[int] = []
    for group, others in ((free, []), (fixed, choices)):
        for k in group:
            if rank([*others, *forced, k]) > rank([*others, *forced]):
                forced.append(k)
    return forced, choices


def _solutions(
    model: SparseModel, head: list[int], factors: Factors, options: list[Sequence[Place]]
) -> Iterator[BasicSolution]:
    """The solutions of one basis: one for each choice of sides. The checker's own conditions say what is feasible."""
    problem, sign = model.problem, conditions.sigma(model.problem)
    y = factors.solve_transposed({position: model.cost[k] for position, k in enumerate(head)})
    z = model.combine(y)
    dual = FrozenDict({row.name: fraction(sign * y.get(i, 0)) for i, row in enumerate(problem.constraints)})
    costs = FrozenDict(
        {v.name: fraction(sign * (model.cost[j] - z.get(j, 0))) for j, v in enumerate(problem.variables)}
    )
    for places in product(*options):
        x = {k: getattr(model, place)[k] if place in ("lower", "upper") else ZERO for k, place in enumerate(places)}
        b = {i: -sum(model.columns[k].get(i, 0) * value for k, value in x.items() if value) for i in range(model.m)}
        x |= {head[position]: value for position, value in factors.solve(b).items()}
        point, slacks = by_name(problem.variables, x), {}
        for k, row in enumerate(problem.constraints, model.n):
            gaps = [s * (x[k] - side) for s, side in ((1, model.lower[k]), (-1, model.upper[k])) if side is not None]
            if gaps:
                slacks[row.name] = fraction(min(gaps))
        levels = conditions.levels(problem, point)
        yield BasicSolution(
            basis_of(problem, places),
            FrozenDict({variable.name: fraction(x[j]) for j, variable in enumerate(problem.variables)}),
            FrozenDict(slacks),
            dual,
            costs,
            fraction(fraction(*evaluate(problem.objective, point)) + problem.constant),
            not any(conditions.feasible(levels)),
            not any(conditions.complementary(problem, levels, by_name(problem.constraints, y, sign))),
        )
