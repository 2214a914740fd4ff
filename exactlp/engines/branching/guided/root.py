"""The guided search from start to end: a good point, then bounds and cuts at the root, then the tree."""

from contextlib import AbstractContextManager, suppress

import numpy as np

from certificates import IntegerCertificate

from ...sparse.arrays import Array
from ..goal import Goal
from ..subproblem import Solver
from . import tightening
from .cutting import Cutter
from .guide import Estimate, Guide, leaving_no_pool, seek_points
from .leaves import Leaves
from .points import Repair
from .program import EXACT_INTEGERS, BeyondFloats, Program, Row, Settled, Table
from .search import Search

_ROUNDS = 50
_FIXING_EVERY = 4
_STALLS = 3
_PROGRESS = 0.01  # of the gap that is left; a round that closes less has stalled
_SHRUNK = 0.8  # with fewer than this share of its variables still free, the relaxation is loaded afresh
_USEFUL = 0.02  # of the first gap; cuts that close less only slow the tree down


def solve_guided(goal: Goal, solver: Solver) -> IntegerCertificate | None:
    """A certificate, not yet checked. None if floats cannot settle the problem. The goal keeps any better point."""
    with suppress(BeyondFloats), np.errstate(all="ignore"), leaving_no_pool():
        program = Program(goal)
        with suppress(Settled):
            _Root(program, solver).solve()
        return goal.certificate(program.root)
    return None


class _Root:
    def __init__(self, program: Program, solver: Solver) -> None:
        self.program, self.goal, self.solver, self.budget = program, program.goal, solver, solver.budget
        sides = np.abs(np.append(program.low[program.is_integer], program.high[program.is_integer]))
        if (sides[np.isfinite(sides)] >= EXACT_INTEGERS).any():
            raise BeyondFloats
        self.guide = Guide(program.table, program.cost, program.low, program.high, self.budget)
        self.repair = Repair(self.goal, solver)
        self.bound: float | None = None
        self._duals: tuple[list[Row], Array] | None = None

    def solve(self) -> None:
        program = self.program
        tightening.round_integer_bounds(program)
        with self._during("solving the relaxation"):
            status = self._relax().status
        if status == "optimal":
            self._seek_points()
        with self._during("tightening the bounds"):
            self._relax()
            self.tighten()
        self._cut()
        with self._during("tightening the bounds"):
            program.may_bound_by_objective = True
            self.tighten()
        if (program.low != program.high).sum() < _SHRUNK * self.guide.width:
            self.guide = Guide(program.table, program.cost, program.low, program.high, self.budget)
        leaves = Leaves(program, self.guide, self.solver)
        program.finish(Search(leaves, self.repair, self.tighten).run(self.bound))

    def _during(self, activity: str) -> AbstractContextManager[None]:
        return self.budget.during(self.goal.stage(activity, self.bound))

    def _seek_points(self) -> None:
        def take(x: Array) -> None:
            self.repair.offer(x)
            self.budget.rename(self.goal.stage("looking for a good point", self.bound))

        with self._during("looking for a good point"):
            seek_points(self.program, self.budget, take)

    def _relax(self) -> Estimate:
        """Solve the relaxation. Raises Settled if that closes the root."""
        program = self.program
        estimate = self.guide.solve(program.low, program.high)
        if estimate.status == "optimal" and np.isfinite(estimate.value):
            self.bound = estimate.value
            self._duals = program.table.rows, self.guide.duals()
        limit = program.limit
        is_past = estimate.status == "optimal" and estimate.value > limit - 1e-9 * (1 + abs(limit))
        if is_past or estimate.status == "infeasible":
            leaves = Leaves(program, self.guide, self.solver)
            if leaf := leaves.closing(estimate.status, program.low, program.high):
                raise program.settle(leaf)
        return estimate

    def tighten(self) -> None:
        program = self.program
        tightening.propagate(program, self.budget)
        if np.isinf(program.high - program.low).any():
            tightening.bound_the_unbounded(program, self.budget)
            tightening.propagate(program, self.budget)
        self._fix_by_reduced_costs()

    def _fix_by_reduced_costs(self) -> None:
        program = self.program
        if self._duals is not None and self.goal.limit is not None:
            rows, y = self._duals
            table = Table([*rows, program.objective], program.n)
            if tightening.tighten_by_multipliers(program, table, np.append(y, -1)):
                tightening.propagate(program, self.budget)

    def _cut(self) -> None:
        cutter = Cutter(self.program, self.guide, self.budget)
        status, first = self._relax()
        value, stalls = first, 0
        for number in range(1, _ROUNDS + 1):
            with self._during("adding cuts"):
                if status != "optimal" or not cutter.add_cuts():
                    break
                former, (status, value) = value, self._relax()
                if number % _FIXING_EVERY == 0:
                    self._fix_by_reduced_costs()
                    status, value = self._relax()
            stalls = stalls + 1 if value - former < _PROGRESS * self._gap(former) else 0
            if stalls == _STALLS:
                break
        with self._during("adding cuts"):
            cutter.drop_slack(1)
            if value - first < _USEFUL * self._gap(first):
                cutter.drop(True)

    def _gap(self, value: float) -> float:
        """How far the relaxation is from closing the root. With no point yet, a guess."""
        return 0.05 * abs(value) + 1e-6 if self.goal.limit is None else max(self.program.limit - value, 1e-9)
