"""Checks that a solver's file is whole and is about this model, from what it says beside the values.

They choose between an error and an audit, and have no part in the audit's verdict.
"""

from collections.abc import Mapping
from fractions import Fraction

from certificates import Constraint, Problem
from certificates.problem import ZERO

from ...errors import InputError
from ...rationals import level
from ...render.numbers import decimal_text
from ...render.words import counted
from ...text.numbers import ONE
from .draft import Draft, MismatchError

_SLACK = Fraction(1, 10**6)
"""How far a solver's own sum may lie from the exact one, for each unit of its terms' sizes."""


def another_model(cause: str) -> InputError:
    return MismatchError(f"{cause}, so the file belongs to another model; audit it against the one that was solved")


def row_lists(problem: Problem) -> list[list[Constraint]]:
    """The rows that a solver may have kept of the model: those with a side, or all of them."""
    bounded = [row for row in problem.constraints if row.lower is not None or row.upper is not None]
    return [bounded, list(problem.constraints)]


def other_rows(problem: Problem, count: int) -> InputError:
    return another_model(f"the solution has {counted(count, 'row')} and the model has {len(problem.constraints):,}")


def require_rows(problem: Problem, count: int) -> None:
    if count not in map(len, row_lists(problem)):
        raise other_rows(problem, count)


def adds_up(terms: Mapping[str, Fraction], values: Mapping[str, Fraction], stated: Fraction, slack: int = 1) -> bool:
    """Whether a sum that a solver states is that of its values, but for rounding. `slack` multiplies the allowance."""
    size = sum(abs(factor) * max(ONE, abs(values[name])) for name, factor in terms.items() if name in values)
    return abs(level(terms, values) - stated) <= slack * _SLACK * (1 + size)


def gives_objective(draft: Draft, stated: Fraction) -> bool:
    """Whether the values have this objective. Solvers differ on a constant term, and on its sign."""
    constant = draft.problem.constant
    return any(adds_up(draft.problem.objective, draft.values, stated - shift) for shift in {constant, ZERO, -constant})


def require_objective(draft: Draft) -> None:
    """For a format that leaves zeros out and has no end mark: the stated objective shows whether lines were lost."""
    problem, stated = draft.problem, draft.claims.get("objective")
    if stated is None or problem.objective.keys() <= draft.values.keys() or gives_objective(draft, stated):
        return
    found = decimal_text(level(problem.objective, draft.values) + problem.constant)
    raise InputError(
        f"the values end here and give the objective {found}, but the file states {decimal_text(stated)}, so it is cut "
        "short, edited or of another model; write it again"
    )
