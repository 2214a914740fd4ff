"""solve(): pick an engine, have its certificate checked, return the result."""

from collections.abc import Callable, Iterable, Mapping
from contextlib import nullcontext
from fractions import Fraction

from certificates import Problem, verify
from certificates.documents import Document
from certificates.errors import quoted

from .basis import Basis, starting_basis
from .budget import Budget
from .collector import collector_paused
from .engines.linear import method_for, solve_linear
from .engines.tableau.rules import rule_named
from .errors import InputError, InternalError, LimitReached
from .rationals import approximately
from .result import IntegerResult, Result

METHODS = ("auto", "tableau", "guided", "revised")


def solve(
    problem: Problem,
    method: str = "auto",
    time_limit: float | None = None,
    *,
    rule: str | None = None,
    basis: Basis | Iterable[str] | None = None,
    progress: Callable[[str], None] | None = None,
    gap: Fraction | float | str = 0,
) -> Result:
    """Solve a linear or integer program exactly, and return a verdict whose certificate the checker has accepted.

    Args:
        problem: A `Problem`, such as `read`, `parse` and `from_arrays` return.
        method: "tableau" is the simplex method on a dense tableau, for small problems. "guided" lets a floating-point
            solver propose an answer, and then makes it exact. "revised" is a sparse simplex method that uses no floats.
            "auto" chooses by the size of the problem.
        time_limit: The number of seconds after which to give up.
        rule: The tableau's pivot rule: "dantzig", "bland", "lexicographic" or "greatest-improvement".
        basis: Where to start. Give an earlier result's `basis`, or the names of the basic variables and rows.
        progress: A function that is called often, with a few words on the current stage.
        gap: Lets the search of an integer program stop early, with the status "within-gap". With "1%", the optimum is
            proved to be within 1% of the value at the point that was found.

    Raises:
        LimitReached: The time ran out. No verdict is claimed.
    """
    if not isinstance(problem, Problem):
        raise InputError(
            f"solve needs a Problem, not a {type(problem).__name__}; make one with read, parse or from_arrays"
        )
    rule, share = checked_options(method, rule, gap)
    budget = Budget(time_limit, progress)
    start = None if basis is None else starting_basis(problem, basis)
    return solve_on_budget(problem, budget, method, rule, start, share)


def solve_on_budget(
    problem: Problem,
    budget: Budget,
    method: str = "auto",
    rule: str | None = None,
    start: Basis | None = None,
    share: Fraction = Fraction(0),
    absolute_gap: Fraction = Fraction(0),
    values: Mapping[str, int] | None = None,
) -> Result:
    """`solve`, for options that are checked already. The budget holds the limits, and counts the pivots.

    An integer search may also end within `absolute_gap` of the optimum, and it tries the integer `values` first.
    """
    chosen = method_for(problem, method, rule)
    with nullcontext() if chosen == "tableau" else collector_paused():
        budget.tick("starting")
        if problem.integers:
            return _solve_integer(problem, method, rule, share, budget, absolute_gap, values)
        certificate, final = solve_linear(problem, chosen, rule, start, budget)
        budget.tick("checking the certificate")
        return _checked(Result(certificate, final, chosen, budget.pivots), problem)


def checked_options(method: str, rule: str | None, gap: Fraction | float | str) -> tuple[str | None, Fraction]:
    """The rule's own name and the gap as a number. Raises InputError for what no problem could be solved with."""
    if method not in METHODS:
        raise InputError(f"unknown method {method!r}; choose one of {', '.join(METHODS)}")
    if rule is not None:
        rule = rule_named(rule)
        if method not in ("auto", "tableau"):
            raise InputError(f"pivot rules belong to the tableau method, not to {method}; drop the rule or the method")
    return rule, gap_share(gap)


def solve_within(budget: Budget, stage: str, problem: Problem, basis: Basis | None = None) -> Result:
    """One solve of many that share a time limit."""
    try:
        return solve(problem, time_limit=budget.remaining(), basis=basis, progress=lambda _: budget.tick(stage))
    except LimitReached:
        budget.tick(stage)  # names the whole limit, not what was left of it
        raise


def _solve_integer(
    problem: Problem,
    method: str,
    rule: str | None,
    gap: Fraction,
    budget: Budget,
    absolute_gap: Fraction,
    values: Mapping[str, int] | None,
) -> Result:
    from .engines.branching.engine import Branching

    branching = Branching(method, rule, budget)
    certificate = branching.solve(problem, gap, absolute_gap, values)
    found = "" if certificate.objective is None else f" (best value {approximately(certificate.objective)})"
    with budget.during(f"checking the certificate{found}"):
        return _checked(IntegerResult(certificate, branching.method, budget.pivots, branching.nodes), problem)


def _checked(result: Result, problem: Problem) -> Result:
    if result.problem is not problem:
        raise InternalError("an engine answered another problem than it was given; please report this with the model")
    require_valid(result.certificate)
    return result


def gap_share(gap: Fraction | float | str) -> Fraction:
    """A gap such as 0.01, "1/100" or "1%"."""
    if isinstance(gap, int) and gap == 0:
        return Fraction(0)
    from .text.numbers import parse_number

    text = str(gap).strip()
    try:
        share = parse_number(text.removesuffix("%").rstrip()) / (100 if text.endswith("%") else 1)
    except InputError:
        share = Fraction(-1)
    if share < 0:
        raise InputError(f"the gap {quoted(text)} is not a share of the best value; write one such as 0.01 or 1%")
    return share


def require_valid(certificate: Document) -> None:
    """The gate that every verdict passes on its way to a user."""
    report = verify(certificate)
    if not report:
        raise InternalError(
            f"the checker refused exactlp's own certificate ({report.failures[0]}); please report this with the model"
        )
