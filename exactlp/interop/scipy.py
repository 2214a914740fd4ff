"""`linprog` and `milp` with the signatures, status codes and result fields of SciPy's, in exact numbers."""

from collections.abc import Mapping
from typing import Any

from scipy.optimize import OptimizeWarning

from certificates import Problem

from ..budget import Budget
from ..console import show
from ..errors import InputError, LimitReached
from ..formats.arrays import NON_NEGATIVE
from ..result import Result
from ..solver import solve_on_budget
from .floats import warn
from .scipy_arguments import SciPyReader
from .scipy_causes import find_cause
from .scipy_options import engine_for, settings_for
from .scipy_result import MIP_FIELDS, ExactOptimizeResult, answer_for, linprog_fields, without_point

__all__ = ["linprog", "milp"]

_FLOATS_IN_CONSTRAINTS = ". A LinearConstraint holds only floats, so pass fractions in a tuple (A, lb, ub)"


class _NoCallback(InputError, NotImplementedError):
    """SciPy's default method raises NotImplementedError here, so its users' handlers still work."""


def linprog(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = NON_NEGATIVE,
    method: str = "highs",
    callback: Any = None,
    options: Mapping[str, Any] | None = None,
    x0: Any = None,
    integrality: Any = None,
) -> Any:
    """Minimise c·x subject to A_ub x <= b_ub, A_eq x = b_eq and the bounds, as `scipy.optimize.linprog` does.

    The result is an OptimizeResult whose numbers are Fractions. Its `certificate` is the checked proof, and its
    `to_scipy()` gives the same result in floats. `status` is 0 for optimal, 1 if the option "time_limit" or "maxiter"
    ended the work, 2 for infeasible and 3 for unbounded. Each of SciPy's methods means "auto".

    With `integrality`, the optimum is exact too, unless the option "mip_rel_gap" allows a gap. There are no marginals.
    """
    engine = engine_for(method)
    if callback is not None:
        raise _NoCallback("linprog takes no callback; to follow each pivot, use exactlp.steps")
    if x0 is not None and method.lower() != "revised simplex":
        warn("x0 is not used; exactlp.solve can start from a basis", OptimizeWarning)
    reader = SciPyReader()
    problem = reader.linprog(c, A_ub, b_ub, A_eq, b_eq, bounds, integrality)
    has_default_bounds = bounds is NON_NEGATIVE or bounds is None
    answer, result, pivots = _solve(problem, reader, has_default_bounds, engine, options)
    answer.update(linprog_fields(result, problem), nit=pivots, crossover_nit=0)
    return answer


def milp(
    c: Any,
    *,
    integrality: Any = None,
    bounds: Any = None,
    constraints: Any = None,
    options: Mapping[str, Any] | None = None,
) -> Any:
    """Minimise c·x subject to lb <= A x <= ub for each of the constraints, as `scipy.optimize.milp` does.

    A constraint is a LinearConstraint, or a tuple (A, lb, ub), which may hold Fractions. `bounds` is a Bounds or a
    tuple (lb, ub), and is x >= 0 by default. `integrality` is 1 for an integer variable and 0 for a continuous one.

    The result is like that of `linprog`: exact, with a `certificate` and `to_scipy()`. The optimum is proved, unless
    the option "mip_rel_gap" allows a gap.
    """
    reader = SciPyReader()
    problem = reader.milp(c, integrality, bounds, constraints)
    if reader.warning and reader.warning.startswith("constraints"):
        reader.warning += _FLOATS_IN_CONSTRAINTS
    answer, _, _ = _solve(problem, reader, bounds is None, "auto", options)
    for field in MIP_FIELDS:
        answer.setdefault(field, None)
    return answer


def _solve(
    stated: Problem, reader: SciPyReader, has_default_bounds: bool, engine: str, options: Mapping[str, Any] | None
) -> tuple[ExactOptimizeResult, Result | None, int]:
    """The fields that linprog and milp share, the result unless a limit was reached, and the number of pivots."""
    problem = reader.with_switches(stated)
    if reader.warning:
        warn(reader.warning)
    budget, gap, prints = settings_for(options, problem)
    result, pivots = None, None
    try:
        result = solve_on_budget(problem, budget, engine, share=gap)
    except LimitReached as error:
        limit = "Time"
        if budget.is_out_of_pivots():
            limit, pivots = "Iteration", budget.pivot_limit
        answer = without_point(1, f"{limit} limit reached. (exactlp: {error}.)")
    else:
        answer = answer_for(result, stated)
        _explain(answer, result, reader, has_default_bounds, budget)
    if prints:
        show(answer.message)
    return answer, result, budget.pivots if pivots is None else pivots


def _explain(
    answer: ExactOptimizeResult, result: Result, reader: SciPyReader, has_default_bounds: bool, budget: Budget
) -> None:
    """Add to the message what the user may not know about why there is no optimum."""
    if result.status == "infeasible" and reader.impossible:
        answer["message"] += (
            f" No number meets the infinite limit {reader.impossible[0]}. "
            "The certificate writes that empty range as from 1 to 0."
        )
    elif result.objective is None and (cause := find_cause(result, reader, has_default_bounds, budget)):
        answer["message"] += f" {cause.words}"
        answer["cause_certificate"] = cause.certificate
    if result.status == "unbounded" and reader.huge:
        answer["message"] += (
            f" {reader.huge[0]} is read as infinite, as SciPy reads every limit from 1e20 on."
            " For a finite one, pass an int or a Fraction."
        )
