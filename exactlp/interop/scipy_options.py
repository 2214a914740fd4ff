"""SciPy's `method` and `options`, as the settings of an exact solve."""

import math
from collections.abc import Mapping
from fractions import Fraction
from numbers import Real
from typing import Any, NamedTuple, cast

from scipy.optimize import OptimizeWarning

from certificates import Problem
from certificates.errors import quoted

from ..budget import Budget
from ..errors import InputError, InputTypeError
from ..solver import METHODS, gap_share
from .floats import warn

_SCIPY_METHODS = ("highs", "highs-ds", "highs-ipm", "simplex", "revised simplex", "interior-point")

# These tune floating-point algorithms and cannot change an exact answer.
_WITHOUT_EFFECT = frozenset(
    {
        *("presolve", "tol", "primal_feasibility_tolerance", "dual_feasibility_tolerance", "ipm_optimality_tolerance"),
        *("simplex_dual_edge_weight_strategy", "autoscale", "rr", "rr_method", "bland"),
        *("maxupdate", "mast", "pivot", "alpha0", "beta", "sparse", "lstsq", "sym_pos", "cholesky", "pc", "ip"),
        "permc_spec",
    }
)
_ALWAYS_TAKEN = _WITHOUT_EFFECT | {"time_limit", "disp", "mip_rel_gap"}
# SciPy's maxiter does not limit an integer program either. A linear one has no nodes to limit.
_TAKEN_WITHOUT_INTEGERS = _ALWAYS_TAKEN | {"maxiter", "mip_max_nodes", "node_limit"}


class Settings(NamedTuple):
    budget: Budget
    gap: Fraction
    prints: bool


def engine_for(method: str) -> str:
    if not isinstance(method, str) or method.lower() not in (*_SCIPY_METHODS, *METHODS):
        raise InputError(f"unknown method {quoted(str(method))}; choose one of SciPy's, or of {', '.join(METHODS)}")
    return method.lower() if method.lower() in METHODS else "auto"


def settings_for(options: Mapping[str, Any] | None, problem: Problem) -> Settings:
    """The settings, with the clock started. Warns of each option that is ignored although it could matter."""
    if options is None:
        options = {}
    if not isinstance(options, Mapping):
        raise InputError(f'options is a {type(options).__name__}; give a dict, such as {{"time_limit": 60}}')
    given = {key: value for key, value in options.items() if value is not None}
    has_integers = bool(given and problem.integers)
    taken = _ALWAYS_TAKEN if has_integers else _TAKEN_WITHOUT_INTEGERS
    if ignored := [quoted(str(key)) for key in given if key not in taken]:
        limits = 'an integer program is limited by "time_limit" alone'
        if not has_integers:
            limits = 'the work is limited by "time_limit" and "maxiter"'
        warn(f"these options are ignored: {', '.join(ignored)}; {limits}", OptimizeWarning)
    pivot_limit = None if has_integers else _pivot_limit(_limit(given, "maxiter"))
    gap = gap_share(given.get("mip_rel_gap", 0) if has_integers else 0)
    return Settings(Budget(_limit(given, "time_limit"), pivot_limit=pivot_limit), gap, bool(given.get("disp")))


def _limit(options: Mapping[str, Any], key: str) -> Any:
    """As in SciPy, a negative limit is no limit."""
    value = options.get(key)
    if isinstance(value, Real) and value < 0:
        warn(f'the option "{key}" is negative, so it is ignored', OptimizeWarning)
        return None
    return value


def _pivot_limit(maxiter: Any) -> int | None:
    if maxiter is None or maxiter == math.inf:
        return None
    if not isinstance(maxiter, Real) or maxiter % 1 != 0:
        raise InputTypeError(f'the option "maxiter" is {quoted(str(maxiter))}; give a whole number of pivots')
    return cast(int, math.floor(maxiter))
