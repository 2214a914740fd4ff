"""What a search is after: the best point so far, and the row that any better point would meet."""

import math
from fractions import Fraction

from certificates import IntegerCertificate, Problem, Vector
from certificates.arithmetic import evaluate
from certificates.integer.conditions import integral
from certificates.linear.conditions import feasible, levels, sigma

from ...rationals import Q, approximately, common_unit, fraction, rational
from .tree import OBJECTIVE, Key, Leaf, Node, leaf_of, steps


class Unbounded(Exception):
    """A relaxation has a ray that improves the objective. The problem then is unbounded or infeasible."""

    def __init__(self, ray: Vector) -> None:
        self.ray = ray


class Goal:
    """Minimise Σ costs. On feasible points that is σ·objective − `offset`, with σ = −1 for a maximisation.

    Where the costs are all on integer variables, Σ costs is a multiple of `step`, so a better point is better by a
    whole step and meets Σ costs ≤ `limit`. Otherwise `step` is None, and it meets Σ costs < `limit`.
    """

    def __init__(self, problem: Problem, gap: Fraction = Fraction(0), absolute_gap: Fraction = Fraction(0)) -> None:
        self.problem, self.sign = problem, sigma(problem)
        self.gap = rational(min(gap, Fraction(1)))  # past 1, a better point could loosen the limit
        self.absolute_gap = rational(absolute_gap)
        self.costs = {name: self.sign * rational(c) for name, c in problem.objective.items()}
        self.offset = self.sign * rational(problem.constant)
        self.step: Q = None
        self._equations: dict[Key, Q] = {}
        self._put_costs_on_integers()
        self.point: Vector | None = None
        self.value: Q = None
        self.limit: Q = None
        self.nodes = 0

    def _put_costs_on_integers(self) -> None:
        """Replace each continuous variable that is fixed, or that an equation gives from integer ones, if all are."""
        integers, costs, offset = set(self.problem.integers), dict(self.costs), self.offset
        equations: dict[Key, Q] = {}
        for variable in self.problem.variables:
            if variable.name not in integers and variable.lower is not None and variable.lower == variable.upper:
                offset += costs.pop(variable.name, 0) * rational(variable.lower)
        for index, row in enumerate(self.problem.constraints):
            if row.lower is None or row.lower != row.upper:
                continue
            continuous = [name for name in row.terms if name not in integers]
            if len(continuous) == 1 and costs.get(continuous[0]):
                equations[index] = costs[continuous[0]] / rational(row.terms[continuous[0]])
                offset += equations[index] * rational(row.lower)
                for name, a in row.terms.items():
                    costs[name] = costs.get(name, 0) - equations[index] * rational(a)
        costs = {name: c for name, c in costs.items() if c}
        if costs and integers.issuperset(costs):
            self.costs, self.offset, self._equations = costs, offset, equations
            self.step = common_unit(costs)

    @property
    def is_boxed(self) -> bool:
        """Whether every integer variable has both bounds."""
        return all(v.lower is not None and v.upper is not None for v in self.problem.variables if v.integer)

    def offer(self, x: Vector) -> bool:
        """Keep a point if it is better than the best, and is exactly feasible and integral."""
        problem = self.problem
        value = self.sign * rational(fraction(*evaluate(problem.objective, x)) + problem.constant) - self.offset
        if self.value is not None and value >= self.value:
            return False
        if any(integral(problem, x, "point")) or any(feasible(levels(problem, x))):
            return False
        self.point, self.value = x, value
        self.limit = self._limit_below(value - max(self.gap * abs(value + self.offset), self.absolute_gap))
        return True

    def _limit_below(self, bound: Q) -> Q:
        return bound if self.step is None else (math.ceil(bound / self.step) - 1) * self.step

    def rules_out(self, bound: Q) -> bool:
        """Whether no better point has Σ costs ≥ bound."""
        return self.limit is not None and (bound >= self.limit if self.step is None else bound > self.limit)

    def stage(self, activity: str, bound: Q | float | None = None) -> str:
        """A few words on the progress. `bound` is the least that Σ costs may still be."""
        facts = ["no point yet" if self.value is None else f"best value {self._as_objective(self.value)}"]
        if bound is not None:
            facts.append(f"bound {self._as_objective(bound if self.value is None else min(bound, self.value))}")
        if self.nodes:
            facts.append(f"{self.nodes:,} node{'' if self.nodes == 1 else 's'}")
        return f"{activity} ({', '.join(facts)})"

    def _as_objective(self, value: Q | float) -> str:
        exact = rational(Fraction(value)) if isinstance(value, float) else value
        return approximately(self.sign * (exact + self.offset))

    def certificate(self, root: Node, proved: Q = None) -> IntegerCertificate:
        """The verdict that a closed tree proves. Its leaves may show Σ costs ≥ `proved`, which is past the limit."""
        problem, supposed = self.problem, len(self.problem.constraints)
        if self.point is None:
            return IntegerCertificate(problem, "infeasible", proof=steps(root, supposed + 1, lambda leaf: leaf))
        limit = self.limit if proved is None else max(self.limit, self._limit_below(min(proved, self.value)))
        key: Key
        if self.step is None:
            least, top, key, factor = limit, root, supposed, rational(Fraction(self.sign))
        else:
            least, top, factor = limit + self.step, self._rounding(limit, root), self.step
            key = top

        def restated(leaf: Leaf) -> Leaf:
            if OBJECTIVE not in leaf.rows:
                return leaf
            p, q = int(factor.numerator), int(factor.denominator)
            multipliers = [y * (p if row == OBJECTIVE else q) for row, y in zip(*leaf)]
            return Leaf([key if row == OBJECTIVE else row for row in leaf.rows], multipliers)

        objective, bound = (fraction(self.sign * (value + self.offset)) for value in (self.value, least))
        proof = steps(top, supposed + 1, restated)
        if bound == objective:
            return IntegerCertificate(problem, "optimal", objective=objective, primal=self.point, proof=proof)
        return IntegerCertificate(
            problem, "within-gap", objective=objective, bound=bound, primal=self.point, proof=proof
        )

    def _rounding(self, limit: Q, root: Node) -> Node:
        """The split that takes a better point to one that is better by a whole step, with `root` below it."""
        top = Node()
        top.split({name: int(c / self.step) for name, c in self.costs.items()}, int(limit / self.step))
        supposed = len(self.problem.constraints)
        top.above.leaf = leaf_of({top: self.step, supposed: -self.sign, **self._equations})
        top.below = root
        return top
