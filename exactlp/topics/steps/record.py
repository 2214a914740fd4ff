"""The moves of the one simplex loop, kept as data: each tableau with what is done at it."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import count
from typing import Literal, NamedTuple

from certificates import Certificate

from ...basis import Basis
from ...budget import Budget
from ...console import console_safe
from ...engines.tableau.driver import End, Move, run
from ...engines.tableau.engine import basis_at, certificate_at
from ...engines.tableau.standard import ZERO
from ...engines.tableau.state import State
from ...errors import LimitReached
from ...hooks import rendered_by
from .lesson import Lesson, Start
from .tableau import Tableau, tableau_of

MAX_PIVOTS = 1000
MAX_ENTRIES = 500_000
"""Of all the tableaux together, so a large problem is shown for fewer pivots."""

Kind = Literal[
    "primal",
    "dual",
    "enter-x0",
    "drive-out",
    "add-x0",
    "end-phase-one",
    "drop-m",
    "optimal",
    "unbounded",
    "infeasible",
]


@console_safe
@dataclass(frozen=True)
class Step:
    """One tableau of a run, and what is done at it: a pivot, a change of phase or the end.

    A pivot has both an `entering` and a `leaving` variable. If the run ends as unbounded, `entering` is the variable
    that can rise for ever. If the dual simplex method ends as infeasible, `leaving` is the variable that cannot reach
    zero. After a cycle, `repeats` is the number of the step that began it.
    """

    number: int
    kind: Kind
    tableau: Tableau
    entering: str | None = None
    leaving: str | None = None
    rule: str | None = None
    repeats: int | None = None

    reason = property(rendered_by("topics.steps.run", "reason_text"), doc="Why this is done, in a few sentences.")

    @property
    def is_pivot(self) -> bool:
        return self.entering is not None and self.leaving is not None


class System(NamedTuple):
    """The equations before any pivot, as they are written down."""

    state: State
    """The rows (A | b) and the costs. Its basis and its penalty row mean nothing."""
    signs: tuple[int, ...]
    """−1 for each equation that is written as the negative of the standard form's."""


@dataclass(frozen=True)
class Record:
    """One run, from the first tableau to the last."""

    steps: tuple[Step, ...]
    method: str
    rule: str
    basis_given: bool
    lesson: Lesson = field(compare=False)
    system: System = field(compare=False)
    end: End = field(compare=False)

    def certificate(self) -> Certificate:
        """What the last tableau proves about the user's problem. It is not yet checked."""
        return self.lesson.for_user(certificate_at(self.end))

    def basis(self) -> Basis:
        """The last basis, in the user's rows and variables."""
        last = basis_at(self.end.state)
        rows = {row.name: last.rows[row.name] for row in self.lesson.problem.constraints}
        rows.update({name: "lower" for half, name in self.lesson.halves.items() if last.rows[half] != "basic"})
        return Basis(last.variables, rows)


def record(lesson: Lesson, basis: Start, method: str, rule: str, budget: Budget) -> Record:
    """Run the simplex method. Raises LimitReached past the number of pivots that can be shown."""
    return record_from(lesson, lesson.start(basis, method), basis is not None, method, rule, budget)


def record_from(lesson: Lesson, start: State, basis_given: bool, method: str, rule: str, budget: Budget) -> Record:
    """The same from any first tableau."""
    most = min(MAX_PIVOTS, MAX_ENTRIES // ((len(start.rows) + 1) * len(start.cost)))
    running = run(start, rule, dual=method == "dual", x0_first=True)
    moves: list[Move] = []
    try:
        while len(moves) <= most:
            budget.tick("pivoting")
            moves.append(next(running))
            budget.pivots += 1
    except StopIteration as stop:
        steps = _marking_cycles(list(_steps(lesson, start, moves, stop.value)), moves)
        system = _system(lesson, moves[0].before if moves else start, not basis_given and method in ("x0", "dual"))
        return Record(steps, method, rule, basis_given, lesson, system, stop.value)
    raise LimitReached(
        f"the method needs more than {most:,} pivots, the limit for showing the steps of a problem of this size; no "
        "verdict is claimed. Try the rule greatest-improvement, or solve"
    )


def _steps(lesson: Lesson, state: State, moves: list[Move], end: End) -> Iterator[Step]:
    def step(kind: Kind, at: State, column: int | None = None, r: int | None = None, rule: str | None = None) -> Step:
        names = lesson.names.of(at.layout)
        entering, leaving = (None if j is None else names[j] for j in (column, None if r is None else at.basis[r]))
        return Step(next(numbers), kind, tableau_of(lesson, at, anchor), entering, leaving, rule)

    anchor, numbers = state.basis, count(1)
    for move in (*moves, None):
        target = end.state if move is None else move.before
        if move is not None and move.kind == "enter-x0":
            yield step("add-x0", state)
            state = target
        if state.phase == "big-m" != target.phase:
            if state.penalty is not None and state.penalty[-1] and state.gains():
                yield step("drop-m", state, next(j for j in state.gains() if not state.ratios(j)))
                state, anchor = state._replace(phase="one"), state.basis
            elif target.phase == "one" or (move is None and max(state.basis, default=0) < state.form.width):
                target = state  # the last Big-M tableau already shows this
        if state.penalty is not None and target.penalty is None:
            yield step("end-phase-one", state)
            anchor = state.basis
        if move is None:
            yield step(end.status, target, end.column, end.row)
            return
        yield step(move.kind, target, move.column, move.row, move.rule)
        state = move.after._replace(phase=target.phase)
        anchor = state.basis if move.kind == "enter-x0" else anchor


def _marking_cycles(steps: list[Step], moves: list[Move]) -> tuple[Step, ...]:
    pivots = [k for k, step in enumerate(steps) if step.is_pivot]
    for k, move in zip(pivots, moves):
        if move.cycled:
            basis = set(steps[k + 1].tableau.basis)
            first = max(step.number for step in steps[:k] if set(step.tableau.basis) == basis)
            steps[k + 1] = replace(steps[k + 1], repeats=first)
    return tuple(steps)


def _system(lesson: Lesson, first: State, slack_basis: bool) -> System:
    """With `slack_basis`, each equation is written so that its first basic variable has the coefficient +1."""
    form = lesson.form
    signs, rows = [], []
    for i, (equation, basic) in enumerate(zip(form.equations, first.basis)):
        signs.append(-1 if slack_basis and equation[basic] < 0 else 1)
        x0 = -sum(equation[j] for j in first.basis if j < form.width)
        added = [x0 if owner is None else int(owner == i) for owner in first.layout.artificials]
        rows.append([signs[-1] * (ZERO + a) for a in (*equation[:-1], *added, equation[-1])])
    cost = [*form.cost[:-1], *[ZERO] * len(first.layout.artificials), form.cost[-1]]
    return System(first._replace(rows=tuple(rows), cost=cost), tuple(signs))
