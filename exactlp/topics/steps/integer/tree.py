"""Branch and bound as the textbooks do it, kept as data: depth first, on the first fractional variable, ≤ before ≥."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from math import floor
from typing import Literal, NamedTuple

from certificates import Constraint, Problem, Variable

from ....budget import Budget
from ....console import console_safe
from ....names import in_index_order
from ....result import Result
from ....solver import solve

MAX_NODES, MAX_DEPTH = 100, 20

Outcome = Literal["branched", "integral", "no-better", "infeasible", "unbounded", "open"]


class Bound(NamedTuple):
    """One side of a branch."""

    variable: str
    relation: Literal["<=", ">="]
    value: int

    def row(self, name: str = "") -> Constraint:
        side = Fraction(self.value)
        lower, upper = (None, side) if self.relation == "<=" else (side, None)
        return Constraint(name, {self.variable: Fraction(1)}, lower, upper)


@console_safe
@dataclass(frozen=True)
class Node:
    """A subproblem, its relaxation, and what came of it. Nodes are numbered from 1 in the order of the search.

    Only the root can be "unbounded". Its one child has no objective, and neither has any node below, so these have no
    `value`. An "open" node was never solved.
    """

    number: int
    parent: int | None
    bounds: tuple[Bound, ...]
    """The bounds that the branches add, from the root down to here."""
    outcome: Outcome
    """One of "branched", "integral", "no-better" than the best point so far, "infeasible", "unbounded" or "open"."""
    point: Mapping[str, Fraction] | None = None
    value: Fraction | None = None
    variable: str | None = None
    """The variable that is branched on."""
    best: int | None = None
    """The node with the best integral point so far, counting this one."""
    conflict: tuple[str, ...] = ()
    """Where the relaxation is infeasible, rows that cannot be met together within the bounds."""

    @property
    def bound(self) -> Bound | None:
        """The last of `bounds`, which its parent lacks."""
        return self.bounds[-1] if self.bounds else None

    def branches(self) -> tuple[Bound, ...]:
        """The bounds that its children add."""
        if self.variable is None or self.point is None:
            return ()
        below = floor(self.point[self.variable])
        return Bound(self.variable, "<=", below), Bound(self.variable, ">=", below + 1)


@dataclass(frozen=True)
class Search:
    """The nodes, each before those below it. `limit` names what stopped the search early, if anything did."""

    problem: Problem
    nodes: tuple[Node, ...]
    limit: Literal["nodes", "depth"] | None

    @property
    def best(self) -> Node | None:
        return self.best_at(self.nodes[-1])

    def best_at(self, node: Node) -> Node | None:
        return None if node.best is None else self.nodes[node.best - 1]

    @property
    def solved(self) -> list[Node]:
        return [node for node in self.nodes if node.outcome != "open"]

    @property
    def is_relaxation_unbounded(self) -> bool:
        return self.nodes[0].outcome == "unbounded"

    @property
    def status(self) -> str | None:
        """The verdict that the tree comes to, which no checker has seen."""
        if self.limit is not None:
            return None
        if self.best is None:
            return "infeasible"
        return "unbounded" if self.is_relaxation_unbounded else "optimal"


def branch_and_bound(problem: Problem, budget: Budget) -> Search:
    problem = in_index_order(problem)
    nodes: list[Node] = []
    waiting: list[tuple[int | None, tuple[Bound, ...]]] = [(None, ())]
    best: Node | None = None
    limit: Literal["nodes", "depth"] | None = None
    has_objective = True
    while waiting and (has_objective or best is None):
        if len(nodes) == MAX_NODES or len(waiting[-1][1]) > MAX_DEPTH:
            limit = "nodes" if len(nodes) == MAX_NODES else "depth"
            break
        parent, bounds = waiting.pop()
        with budget.during("branching"), budget.shared():
            relaxed = solve(relaxation_with(problem, bounds, has_objective), "tableau")
        node = _judged(Node(len(nodes) + 1, parent, bounds, "open"), problem, relaxed, best)
        if node.outcome == "integral":
            best = node
        value = node.value if has_objective else None
        nodes.append(replace(node, value=value, best=None if best is None else best.number))
        if node.outcome == "unbounded":
            # With rational data the problem is now unbounded or infeasible, and any integral point tells which.
            has_objective = False
            waiting.append((node.number, ()))
        waiting += [(node.number, (*bounds, bound)) for bound in reversed(node.branches())]
    for parent, bounds in reversed(waiting):
        nodes.append(Node(len(nodes) + 1, parent, bounds, "open", best=nodes[-1].best))
    return Search(problem, tuple(nodes), limit)


def fractional(problem: Problem, point: Mapping[str, Fraction]) -> list[str]:
    """The integer variables that have no integer value at the point."""
    return [name for name in problem.integers if point[name].denominator != 1]


def relaxation_with(problem: Problem, bounds: Sequence[Bound], has_objective: bool = True) -> Problem:
    variables = {name: Variable(name, lower, upper) for name, lower, upper in problem.variables}
    for name, relation, value in bounds:
        side, tighter = ("upper", min) if relation == "<=" else ("lower", max)
        old = getattr(variables[name], side)
        variables[name] = variables[name]._replace(**{side: Fraction(value if old is None else tighter(old, value))})
    objective = problem.objective if has_objective else {}
    return Problem(problem.sense, objective, variables.values(), problem.constraints, problem.constant)


def _judged(node: Node, problem: Problem, relaxed: Result, best: Node | None) -> Node:
    if relaxed.status == "unbounded":
        return replace(node, outcome="unbounded")
    if relaxed.primal is None or relaxed.objective is None:
        conflict = tuple(name for name, multiplier in (relaxed.farkas or {}).items() if multiplier)
        return replace(node, outcome="infeasible", conflict=conflict)
    node = replace(node, point=relaxed.primal, value=relaxed.objective)
    if best is not None and best.value is not None:
        is_better = relaxed.objective > best.value if problem.sense == "max" else relaxed.objective < best.value
        if not is_better:
            return replace(node, outcome="no-better")
    if names := fractional(problem, relaxed.primal):
        return replace(node, outcome="branched", variable=names[0])
    return replace(node, outcome="integral")
