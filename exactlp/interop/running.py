"""One solve for a modelling library, PuLP or Pyomo: its options, its log and the files that it keeps."""

import os
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from certificates import Problem, dumps
from certificates.errors import quoted

from ..basis import Basis
from ..errors import InputError, LimitReached
from ..files import require_writable, write_atomically
from ..formats import write
from ..result import Result
from ..solver import solve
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


def run(problem: Problem, settings: Settings, earlier: object = None) -> Result | LimitReached:
    """The result, or the limit that ended the work. If `earlier` is a Result, its basis is the start."""
    _require_distance(settings.absolute_gap)
    if settings.log is not None:
        require_writable(os.fspath(settings.log))
    if settings.keep is not None:
        write(problem, f"{settings.keep}.lp")
        with suppress(FileNotFoundError):
            os.remove(f"{settings.keep}.cert.json")  # it is about an earlier model
    outcome: Result | LimitReached
    try:
        outcome = solve(problem, settings.method, settings.time_limit, basis=_basis(problem, earlier), gap=settings.gap)
    except LimitReached as limit:
        outcome = limit
    if settings.keep is not None and isinstance(outcome, Result):
        write_atomically(f"{settings.keep}.cert.json", dumps(outcome.certificate))
    if settings.log is not None:
        write_atomically(settings.log, f"{outcome}\n")
    if settings.show:
        print(outcome)
    return outcome


def _require_distance(gap: Any) -> None:
    with suppress(InputError):
        if to_fraction(gap) >= 0:
            return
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
