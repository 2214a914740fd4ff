"""steps(): the simplex method pivot by pivot, as data that renders in each course's notation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, NamedTuple

from certificates import Problem

from ...budget import Budget
from ...console import console_safe, printable_prose
from ...engines.tableau.rules import rule_named
from ...rationals import fraction
from ...render.blocks import Section, join
from ...render.numbers import exact_text
from ...render.picture.drawing import Drawing, Moment
from ...render.terminal import plain
from ...render.words import counted
from ...result import Result
from ...solver import require_valid
from .lesson import INTEGER_METHODS, METHODS, Lesson, Start, one_of, require_small
from .record import Record, Step, record
from .report.document import step_documents
from .report.sentences import cycle, reasons
from .report.solution import sections
from .report.view import OBJECTIVE_ROWS, SIGNS, STYLES, Notation, View
from .worked import Worked

if TYPE_CHECKING:
    from .integer.run import BranchAndBound, CuttingPlanes

__all__ = ["Pivot", "Step", "Steps", "steps"]

_TITLES = {
    "two-phase": "The simplex method",
    "x0": "The simplex method",
    "big-m": "The Big-M method",
    "dual": "The dual simplex method",
}


@console_safe
class Pivot(NamedTuple):
    """One pivot, with the value of the phase's objective after it.

    That value is `objective` + `m`·M, where `m` is 0 except under the Big-M method. In Phase I it is the sum of the
    artificial variables. Otherwise it is the problem's own objective, maximised or minimised as the problem states.
    """

    phase: int
    entering: str
    leaving: str
    objective: Fraction
    m: Fraction


@console_safe
@dataclass(frozen=True, repr=False)
class Steps(Worked):
    """A run of the simplex method, as a sequence of `Step`. Its `result` has passed the checker."""

    result: Result
    _record: Record
    _notation: Notation

    @property
    def pivots(self) -> tuple[Pivot, ...]:
        """The pivots in order, without the steps that only change the phase or end the run."""
        pivots = []
        for step, following in zip(self, self._record.steps[1:]):
            if step.entering is not None and step.leaving is not None:
                after, sign, m = following.tableau, self._record.lesson.sign, Fraction(0)
                value = sign * after.objective
                if after.penalty is not None and after._state.phase == "one":
                    value = after.penalty
                elif after.penalty is not None:
                    m = after.penalty * (1 if self.result.problem.sense == "min" else -1)
                pivots.append(Pivot(after.phase, step.entering, step.leaving, fraction(value), fraction(m)))
        return tuple(pivots)

    def __len__(self) -> int:
        return len(self._record.steps)

    def __iter__(self) -> Iterator[Step]:
        return iter(self._record.steps)

    def __getitem__(self, index: int) -> Step:
        return self._record.steps[index]

    def _title(self) -> str:
        return _TITLES[self._record.method]

    def _document(self, notation: Notation) -> dict[str, Any]:
        document = {}
        keys = [key for key in Pivot._fields if key != "m" or self._record.method == "big-m"]
        document["pivots"] = [
            {key: exact_text(item, full=True) if isinstance(item, Fraction) else item for key, item in zip(keys, pivot)}
            for pivot in self.pivots
        ]
        document["steps"] = step_documents(self._record, notation)
        return document

    def _sections(self, notation: Notation, paged: bool) -> list[Section]:
        return sections(self._record, self.result, notation)

    def _drawing(self) -> tuple[Drawing, list[Moment]]:
        drawing = Drawing(self.result.problem, [step.tableau.point for step in self], self.result.ray)
        moments = [
            Moment(step.number, step.tableau.phase == 2, step.is_pivot, step.kind == "unbounded") for step in self
        ]
        last = Moment(len(self), self.status != "infeasible", ray=self.status == "unbounded")
        return drawing, [Moment(0), *moments, last]

    def __repr__(self) -> str:
        return f"<Steps: {counted(len(self.pivots), 'pivot')}, {self.status}>"


def steps(
    problem: Problem,
    *,
    style: str = "tableau",
    rule: str | None = None,
    basis: Start = None,
    method: str = "two-phase",
    sense: str | None = None,
    slacks: str | Sequence[str] | None = None,
    artificials: str | None = None,
    sign: str | None = None,
    objective_row: str | None = None,
    conversion: bool = True,
    time_limit: float | None = None,
) -> "Steps | BranchAndBound | CuttingPlanes":
    """Work a problem step by step, as in a textbook. Print what this returns, show it in a notebook, or `render` it.

    An integer program is worked by branch and bound, which shows no tableaux and so takes none of their options. With
    the method "gomory" it is worked by cutting planes, which take them all.

    Args:
        problem: The problem to work.
        style: The notation: "tableau", "dictionary", "matrix", "direction" or "elimination".
        rule: The pivot rule, as for `solve`. The default is "dantzig". After a cycle, Bland's rule takes over.
        basis: The names of the variables that are basic at the start.
        method: "two-phase", "x0", "big-m" or "dual". For an integer program, "branch-and-bound" or "gomory".
        sense: "min" or "max", to convert the problem to that sense first.
        slacks: A prefix for the names of the slack variables, or a list of their names.
        artificials: A prefix for the names of the artificial variables.
        sign: How the objective row is written: "c-z" or "z-c".
        objective_row: Where the objective row stands: "top" or "bottom".
        conversion: Whether to show how the problem becomes the first tableau.
        time_limit: The number of seconds after which `LimitReached` is raised.
    """
    notation = Notation(
        one_of(style, STYLES, "style"),
        None if sign is None else one_of(sign, SIGNS, "sign"),
        None if objective_row is None else one_of(objective_row, OBJECTIVE_ROWS, "place for the objective row"),
        bool(conversion),
    )
    method = one_of(method, (*METHODS, *INTEGER_METHODS), "method")
    budget = Budget(time_limit)
    require_small(problem)
    if problem.integers or method in INTEGER_METHODS:
        from .integer.run import Options, integer_steps

        return integer_steps(problem, method, Options(rule, basis, sense, slacks, artificials), notation, budget)
    rule = "dantzig" if rule is None else rule_named(rule)
    lesson = Lesson(
        problem, sense=sense, split=basis is None and method in ("x0", "dual"), slacks=slacks, artificials=artificials
    )
    run = record(lesson, basis, method, rule, budget)
    certificate = run.certificate()
    require_valid(certificate)
    return Steps(Result(certificate, run.basis(), "tableau", budget.pivots), run, notation)


def reason_text(step: Step) -> str:
    view = View(step, Notation())
    return printable_prose(plain(join([cycle(view), reasons(view).prose()], " ")))
