"""A proved verdict in the fields of SciPy's OptimizeResult."""

import math
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from scipy.optimize import OptimizeResult

from certificates import Problem
from certificates.problem import ZERO

from ..console import console_safe
from ..result import IntegerResult, Result
from .floats import nearest_float
from .numerics import ExactArray, Number, as_floats, exact_array

_OUTCOMES = {
    "optimal": (0, "Optimization terminated successfully. (exactlp: the optimum is proved.)"),
    "infeasible": (2, "The problem is infeasible. (exactlp: proved by the multipliers in the certificate.)"),
    "unbounded": (3, "The problem is unbounded. (exactlp: proved by the point and the ray in the certificate.)"),
}
_INTEGER_OUTCOMES = {
    **_OUTCOMES,
    "within-gap": (
        0,
        "Optimization terminated successfully. "
        "(exactlp: stopped within mip_rel_gap; the optimum is proved to lie between mip_dual_bound and fun.)",
    ),
    "infeasible": (2, "The problem is infeasible. (exactlp: proved case by case in the certificate.)"),
}
_CERTIFICATES = ("certificate", "cause_certificate")
_GROUPS = ("ineqlin", "eqlin", "lower", "upper")
MIP_FIELDS = ("mip_node_count", "mip_dual_bound", "mip_gap")


@console_safe
class ExactOptimizeResult(OptimizeResult):  # type: ignore[misc]
    """SciPy's OptimizeResult, with Fractions for numbers and with a `certificate`."""

    def to_scipy(self) -> Any:
        """A plain OptimizeResult with the nearest floats, in ordinary arrays, and without certificates."""
        return _in_floats({key: value for key, value in self.items() if key not in _CERTIFICATES})

    def __dir__(self) -> list[str]:
        return [*self, "to_scipy"]


def _in_floats(value: Any) -> Any:
    if isinstance(value, dict):
        return OptimizeResult({key: _in_floats(part) for key, part in value.items()})
    if isinstance(value, Fraction):
        return nearest_float(value)
    return as_floats(value) if isinstance(value, ExactArray) else value


def without_point(status: int, message: str) -> ExactOptimizeResult:
    return ExactOptimizeResult(status=status, success=status == 0, message=message, x=None, fun=None, certificate=None)


def answer_for(result: Result, stated: Problem) -> ExactOptimizeResult:
    """The fields that linprog and milp share. The result may have more variables than the `stated` problem."""
    outcomes = _INTEGER_OUTCOMES if isinstance(result, IntegerResult) else _OUTCOMES
    answer = without_point(*outcomes[result.status])
    answer.update(certificate=result.certificate)
    value, bound, x = result.objective, result.bound, result.primal
    if value is None or bound is None or x is None:
        return answer
    answer.update(x=exact_array(x[variable.name] for variable in stated.variables), fun=Number(value))
    if isinstance(result, IntegerResult):
        gap = ZERO if value == bound else (value - bound) / abs(value)
        answer.update(mip_node_count=result.nodes, mip_dual_bound=Number(bound), mip_gap=Number(gap))
    return answer


def linprog_fields(result: Result | None, stated: Problem) -> dict[str, Any]:
    """The residuals and marginals.

    An integer program has no marginals. SciPy gives zeros there, which would claim that no row or bound matters.
    """
    ineqlin, eqlin, lower, upper = groups = [OptimizeResult(residual=None, marginals=None) for _ in _GROUPS]
    if result is not None and result.objective is not None:
        x, slacks, variables = result.primal or {}, result.slacks or {}, stated.variables
        ineqlin.residual, eqlin.residual = _by_kind_of_row(stated, slacks)
        lower.residual = exact_array(math.inf if v.lower is None else x[v.name] - v.lower for v in variables)
        upper.residual = exact_array(math.inf if v.upper is None else v.upper - x[v.name] for v in variables)
        if result.dual is not None and result.reduced_costs is not None:
            ineqlin.marginals, eqlin.marginals = _by_kind_of_row(stated, result.dual)
            lower.marginals = exact_array(max(cost, ZERO) for cost in result.reduced_costs.values())
            upper.marginals = exact_array(min(cost, ZERO) for cost in result.reduced_costs.values())
    return {"slack": ineqlin.residual, "con": eqlin.residual, **dict(zip(_GROUPS, groups))}


def _by_kind_of_row(problem: Problem, values: Mapping[str, Fraction]) -> tuple[ExactArray, ExactArray]:
    """The values of the inequalities, and those of the equations. A row without a limit has an infinite slack."""
    inequalities = exact_array(values.get(row.name, math.inf) for row in problem.constraints if row.lower is None)
    equations = exact_array(values[row.name] for row in problem.constraints if row.lower is not None)
    return inequalities, equations
