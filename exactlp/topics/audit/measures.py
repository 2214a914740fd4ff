"""audit(): how infeasible another solver's answer is, and how far from the proved optimum, in exact numbers."""

import os
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from certificates import Problem, Vector
from certificates.arithmetic import evaluate, minus
from certificates.linear.conditions import levels, sigma
from certificates.problem import ZERO

from ...console import console_safe
from ...errors import InputError
from ...hooks import rendered_by
from ...rationals import fraction
from ...result import Result
from ...solver import solve
from ...text.numbers import infinite_sign, to_fraction
from .reading import from_values, read_solution
from .solution import Solution

__all__ = ["Audit", "Violation", "audit"]

TOLERANCE = Fraction(1, 10**6)


@console_safe
class Violation(NamedTuple):
    """A "row" or a "variable" that lies `amount` beyond its "lower" or "upper" `side`, which is at `limit`.

    For an integer variable at a fraction, `side` is "integer" and `limit` is the nearest integer.
    """

    kind: str
    name: str
    side: str
    limit: Fraction
    amount: Fraction


@console_safe
@dataclass(frozen=True, repr=False)
class Audit:
    """An answer measured against the proved `result`. Truthy exactly when `failures` is empty.

    `objective` is the value at the answer's point, and `violations` come worst first. An answer that claims there is
    no optimum has no point, so its measures are None.
    """

    result: Result
    solution: Solution
    objective: Fraction | None
    violations: tuple[Violation, ...]
    max_violation: Fraction | None
    max_gap: Fraction | None

    @property
    def violation(self) -> Fraction | None:
        """The largest amount by which the point misses a row, a bound or an integer."""
        if self.objective is None:
            return None
        return self.violations[0].amount if self.violations else ZERO

    @property
    def gap(self) -> Fraction | None:
        """How much worse than the optimum the point is, for min and max alike. Negative only at an infeasible point."""
        if self.objective is None or self.result.objective is None:
            return None
        return fraction(sigma(self.result.problem) * (self.objective - self.result.objective))

    @property
    def relative_gap(self) -> Fraction | None:
        """|gap| / max(1, |optimum|)."""
        return self._from_optimum(self.objective)

    @property
    def failures(self) -> tuple[str, ...]:
        """The checks that failed, of "status", "violation", "gap" and "claimed-objective"."""
        failed = {
            "status": self.result.status not in (self.solution.status or "optimal").split(" or "),
            "violation": _exceeds(self.violation, self.max_violation),
            "gap": _exceeds(self.relative_gap, self.max_gap),
            "claimed-objective": _exceeds(self._from_optimum(self.solution.objective), self.max_gap),
        }
        return tuple(check for check in failed if failed[check])

    @property
    def notes(self) -> tuple[str, ...]:
        """What the reader decided on the user's behalf, and what is not audited."""
        if self.result.problem.integers and self.objective is not None:
            return (*self.solution.notes, "an integer program has no dual values, so none are audited")
        return self.solution.notes

    def _from_optimum(self, value: Fraction | None) -> Fraction | None:
        optimum = self.result.objective
        return None if value is None or optimum is None else fraction(abs(value - optimum), max(1, abs(optimum)))

    def __bool__(self) -> bool:
        return not self.failures

    def __repr__(self) -> str:
        return "<Audit: passed>" if self else f"<Audit: failed on {', '.join(self.failures)}>"

    __str__ = rendered_by("topics.audit.report", "audit_text")


def audit(
    problem: Problem,
    solution: Any,
    *,
    max_violation: Any = TOLERANCE,
    max_gap: Any = TOLERANCE,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Audit:
    """Solve the problem exactly, and measure another solver's answer against the proof.

    `solution` is a path, a mapping from names to numbers, or a sequence of numbers in the model's order. The file is
    that of HiGHS, CBC, glpsol or SCIP, or has `name value` lines. `max_violation` is absolute. `max_gap` is relative to
    max(1, |optimum|). None or infinity sets no threshold. An integer variable's distance from the nearest integer is
    a violation too.
    """
    if not isinstance(problem, Problem):
        raise InputError(f"audit needs a Problem, not a {type(problem).__name__}; make one with read or from_arrays")
    thresholds = threshold(max_violation, "max_violation"), threshold(max_gap, "max_gap")
    answer = (read_solution if isinstance(solution, (str, os.PathLike)) else from_values)(solution, problem)
    result = solve(problem, time_limit=time_limit, progress=progress)
    if answer.values is None:
        return Audit(result, answer, None, (), *thresholds)
    objective = fraction(fraction(*evaluate(problem.objective, Vector(answer.values))) + problem.constant)
    violations = sorted(_violations(problem, answer.values), key=lambda violation: -violation.amount)
    return Audit(result, answer, objective, tuple(violations), *thresholds)


def threshold(value: Any, name: str) -> Fraction | None:
    """A threshold as an exact number, or None for no threshold."""
    if value is None or (isinstance(value, (str, float)) and infinite_sign(str(value)) > 0):
        return None
    try:
        number = to_fraction(value)
    except InputError as error:
        raise InputError(f"{name}: {error.message}") from None
    if number < 0:
        raise InputError(f"{name} is negative; give a number such as 1e-9, 0 for an exact answer, or inf for no limit")
    return fraction(number)


def _exceeds(measure: Fraction | None, most: Fraction | None) -> bool:
    return measure is not None and most is not None and measure > most


def _violations(problem: Problem, values: Mapping[str, Fraction]) -> Iterator[Violation]:
    for kind, item, value in levels(problem, Vector(values)):
        for side, limit, sign in (("lower", item.lower, 1), ("upper", item.upper, -1)):
            if limit is not None:
                p, q = minus(limit, value)
                if sign * p > 0:
                    yield Violation(kind, item.name, side, fraction(limit), fraction(abs(p), q))
    for name in problem.integers:
        given = values.get(name, ZERO)
        nearest = round(given)
        if given != nearest:
            yield Violation("variable", name, "integer", fraction(nearest), fraction(abs(given - nearest)))
