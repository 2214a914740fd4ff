"""One solve for a modelling library, PuLP or Pyomo: its options, its log and the files that it keeps."""

import math
import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, NamedTuple

from certificates import Problem, dumps
from certificates.errors import quoted

from ..basis import Basis
from ..budget import Budget
from ..console import show
from ..errors import InputError, LimitReached
from ..files import require_writable, write_atomically
from ..formats import write
from ..result import Result
from ..solver import checked_options, solve, solve_on_budget
from ..text.numbers import to_fraction
from .floats import warn

# The names that CBC, GLPK, HiGHS and Gurobi have for each setting, in lower case and without "-" or "_".
_NAMES = {
    "time_limit": ("timelimit", "tmlim", "sec", "seconds", "maxseconds"),
    "gap": ("gap", "gaprel", "mipgap", "miprelgap", "ratio", "ratiogap", "fracgap"),
    "absolute_gap": ("gapabs", "mipgapabs", "mipabsgap", "allow", "allowablegap"),
    "method": ("method",),
}
_SETTING_OF = {name: setting for setting, names in _NAMES.items() for name in names}
_TUNING = ("threads", "presolve", "cuts", "strong", "path", "timemode", "seed", "randomseed")


@dataclass(frozen=True)
class Settings:
    """`keep` is a path without its ending. The model and the certificate are written there."""

    time_limit: Any = None
    gap: Any = 0
    absolute_gap: Any = 0
    method: str = "auto"
    show: bool = False
    log: str | os.PathLike[str] | None = None
    keep: str | None = None

    def with_options(self, options: Mapping[str, Any]) -> "Settings":
        """Take the options that have a meaning here. Tuning is passed over, and anything else draws a warning."""
        changes, ignored = {}, []
        for name, value in options.items():
            key = str(name).lower().replace("-", "").replace("_", "")
            if key in _SETTING_OF:
                if value is not None:
                    changes[_SETTING_OF[key]] = value
            elif key not in _TUNING:
                ignored.append(quoted(str(name)))
        if ignored:
            warn(f"exactlp ignores {', '.join(ignored)}; it takes time_limit, mip_rel_gap, mip_abs_gap and method")
        return replace(self, **changes)


class Start(NamedTuple):
    """A continuous model starts from the basis of `earlier`, if that is a Result, and an integer one from `values`."""

    earlier: object
    values: Mapping[str, Any]


def run(problem: Problem, settings: Settings, start: Start | None) -> Result | LimitReached:
    """The result, or the limit that ended the work."""
    if settings.log is not None:
        require_writable(os.fspath(settings.log))
    if settings.keep is not None:
        write(problem, f"{settings.keep}.lp")
        with suppress(FileNotFoundError):
            os.remove(f"{settings.keep}.cert.json")  # it is about an earlier model
    outcome: Result | LimitReached
    try:
        outcome = _solve(problem, settings, start)
    except LimitReached as limit:
        outcome = limit
    if settings.keep is not None and isinstance(outcome, Result):
        write_atomically(f"{settings.keep}.cert.json", dumps(outcome.certificate))
    if settings.log is not None:
        write_atomically(settings.log, f"{outcome}\n")
    if settings.show:
        show(str(outcome))
    return outcome


def _solve(problem: Problem, settings: Settings, start: Start | None) -> Result:
    _, gap = checked_options(settings.method, None, settings.gap)
    absolute_gap = _distance(settings.absolute_gap)
    if not problem.integers:
        basis = None if start is None else _basis(problem, start.earlier)
        return solve(problem, settings.method, settings.time_limit, basis=basis)
    values = None if start is None else {name: _whole(start.values.get(name)) for name in problem.integers}
    budget = Budget(settings.time_limit)
    return solve_on_budget(problem, budget, settings.method, share=gap, absolute_gap=absolute_gap, values=values)


def _whole(value: Any) -> int:
    """A variable without a starting value starts at 0, as PuLP has it for CBC."""
    return 0 if value is None or not math.isfinite(value) else round(value)


def _distance(gap: Any) -> Fraction:
    with suppress(InputError):
        if (distance := to_fraction(gap)) >= 0:
            return distance
    raise InputError(f"the absolute gap {quoted(str(gap))} is not a distance; give a number, zero or more")


def _basis(problem: Problem, earlier: object) -> Basis | None:
    """The earlier basis, without the variables and rows that have left the model since."""
    if not isinstance(earlier, Result) or not earlier.basis.variables:
        return None
    variables, rows = earlier.basis.variables, earlier.basis.rows
    return Basis(
        {v.name: variables[v.name] for v in problem.variables if v.name in variables},
        {row.name: rows[row.name] for row in problem.constraints if row.name in rows},
    )
