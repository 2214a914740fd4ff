"""The method behind solve() for integer programs: choose the search, and settle what needs none."""

from collections.abc import Mapping
from fractions import Fraction

from certificates import Constraint, IntegerCertificate, Problem, Variable
from certificates.linear.conditions import has_crossed_sides

from ...budget import Budget
from ..linear import method_for, require_guide
from .exact import ExactSearch
from .goal import Goal, Unbounded
from .subproblem import Solver
from .tree import Key, Leaf, Node

_EXACT_NODES = 300  # by then the floating-point guide would have loaded


class Branching:
    """One solve. Afterwards `method` is that of the search that ended it, and `nodes` counts those of all searches."""

    def __init__(self, method: str, rule: str | None, budget: Budget) -> None:
        self._solver = Solver(method, rule, budget)
        self.method, self.nodes = method, 0

    def solve(
        self,
        problem: Problem,
        gap: Fraction,
        absolute_gap: Fraction = Fraction(0),
        start: Mapping[str, int] | None = None,
    ) -> IntegerCertificate:
        """A certificate, not yet checked. `start` has a value to try first for each integer variable."""
        self.method = method_for(problem, self._solver.method, self._solver.rule)
        goal = Goal(problem, gap, absolute_gap)
        if has_crossed_sides(problem):
            return goal.certificate(_crossing(problem))
        try:
            if start is not None:
                self._try_start(goal, start)
            return self._search(goal)
        except Unbounded as found:
            some = self._any_point(goal)
            if some.primal is None:
                return some
            return IntegerCertificate(problem, "unbounded", primal=some.primal, ray=found.ray)
        finally:
            self.nodes += goal.nodes

    def _try_start(self, goal: Goal, start: Mapping[str, int]) -> None:
        """Offer the best point that has these integer values. The goal refuses one that is out of bounds."""
        problem = goal.problem
        fixed = {name: Fraction(value) for name, value in start.items()}
        variables = [Variable(v.name, fixed[v.name], fixed[v.name]) if v.integer else v for v in problem.variables]
        rows: dict[Key, Constraint] = {i: row._replace(name=str(i)) for i, row in enumerate(problem.constraints)}
        with self._solver.budget.during("trying the starting point"):
            point = self._solver.relax(goal.costs, variables, rows, None).point
        if point is not None:
            goal.offer(point)

    def _search(self, goal: Goal) -> IntegerCertificate:
        if self.method == "guided" and (certificate := self._guided(goal)) is not None:
            return certificate
        search = ExactSearch(goal, self._solver)
        may_be_guided = self._solver.method == "auto" and self._solver.rule is None and self.method != "guided"
        if (certificate := search.run(goal.nodes + _EXACT_NODES)) is not None:
            return certificate
        if goal.point is None and goal.costs and not goal.is_boxed:
            # With no point at all, the cost may rise for ever, and only a search that ignores it is sure to end.
            some = self._any_point(goal)
            if some.primal is None:
                return some
            goal.offer(some.primal)
        if may_be_guided and (certificate := self._guided(goal)) is not None:
            self.method = "guided"
            return certificate
        certificate = search.run()
        assert certificate is not None
        return certificate

    def _guided(self, goal: Goal) -> IntegerCertificate | None:
        """None if floating point cannot settle it."""
        require_guide()
        from .guided.root import solve_guided

        return solve_guided(goal, self._solver._replace(method="auto"))

    def _any_point(self, goal: Goal) -> IntegerCertificate:
        """A certificate that has a feasible point, or else that of the problem's infeasibility."""
        problem = goal.problem
        found = self.solve(Problem("min", {}, problem.variables, problem.constraints), Fraction(0))
        return found if found.primal is not None else IntegerCertificate(problem, "infeasible", proof=found.proof)


def _crossing(problem: Problem) -> Node:
    """The proof for a row or a variable whose lower side is above its upper side."""
    root = Node()
    for index, (_, terms, lower, upper) in enumerate(problem.constraints):
        if lower is not None and upper is not None and lower > upper:
            root.cut(terms, upper)
            root.above.leaf, root.below.leaf = Leaf([index, root], [-1, 1]), Leaf([index, root], [1, -1])
    for name, lower, upper in problem.variables:
        if lower is not None and upper is not None and lower > upper:
            root.cut({name: 1}, upper)
            root.above.leaf, root.below.leaf = Leaf([root], [1]), Leaf([root], [-1])
    return root
