"""A solver class for PuLP: `model.solve(ExactLP())`."""

import inspect
import math
import os
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

from ..errors import InputError
from ..result import Result
from .floats import nearest_float
from .pulp_model import history_of, problem_of, rows_of
from .running import Settings, Start, run

try:
    import pulp
except ImportError:  # the class must still load, for `from exactlp import *` and help()
    pulp = None

__all__ = ["ExactLP"]

_Solver: Any = object if pulp is None else pulp.LpSolver
_SINCE_4 = hasattr(_Solver, "buildStats")  # a solve then returns statistics, and the model keeps no status


class _Refused(InputError, Exception if pulp is None else pulp.PulpSolverError):  # type: ignore[misc]
    """Also PuLP's own error, which is what its users catch around a solve."""


class ExactLP(_Solver):  # type: ignore[misc]
    """Solves a PuLP model exactly. PuLP's attributes get the nearest floats, and `result` keeps the exact Result.

    `mip=False` solves the relaxation of a model with integer variables. `msg=True` prints the verdict, and `logPath`
    names a file for it. After `timeLimit` seconds no verdict is claimed. `gapRel` and `method` are the `gap` and the
    `method` of `exactlp.solve`. `gapAbs` ends the search within that distance of the optimum. `warmStart=True` starts
    an integer model from its variables' values, and a continuous one from the basis of its last solve.
    `keepFiles=True` writes the model and its certificate to NAME-pulp.lp and NAME-pulp.cert.json.

    `options` and further keywords are read as CBC, GLPK and HiGHS name them. Tuning, such as `threads`, has no effect.
    """

    name = "ExactLP"

    def __init__(
        self,
        *,
        mip: bool = True,
        msg: bool = False,
        timeLimit: float | None = None,
        gapRel: Fraction | float | str | None = None,
        gapAbs: Fraction | float | str | None = None,
        warmStart: bool = False,
        keepFiles: bool = False,
        logPath: str | os.PathLike[str] | None = None,
        options: Iterable[Any] | None = None,
        method: str = "auto",
        **others: Any,
    ) -> None:
        if pulp is None:
            raise ImportError("ExactLP needs PuLP, which is not installed; run: pip install pulp", name="pulp")
        named = {"gapRel": gapRel, "gapAbs": gapAbs, "warmStart": warmStart, "logPath": logPath, "method": method}
        super().__init__(mip=mip, msg=msg, timeLimit=timeLimit, options=options, **named, **others)
        self.keepFiles = keepFiles
        self.result: Result | None = None

    def available(self) -> bool:
        return True

    def copy(self) -> "ExactLP":
        kept = {name: getattr(self, name) for name in ("mip", "msg", "timeLimit", "keepFiles", "options")}
        return type(self)(**kept, **self.optionsDict)

    def actualSolve(self, lp: Any) -> Any:
        """What `LpProblem.solve` calls. The Result is also left in `lp.solverModel`, PuLP's place for such things."""
        start = pulp.apis.core.clocks() if _SINCE_4 else None
        warm = None
        if self.optionsDict.get("warmStart"):
            warm = Start(getattr(lp, "solverModel", None), {v.name: v.varValue for v in lp.variables()})
        self._record(lp, None)  # an error below must not leave an earlier answer standing
        history = history_of(lp)
        try:
            outcome = run(problem_of(lp, self.mip, history), self._settings(lp), warm)
        except InputError as error:
            raise _Refused(error.message, error.file, error.line) from None
        result = outcome if isinstance(outcome, Result) else None
        self._record(lp, result)
        history.remember(result, _objective_value(lp, result))
        if (result is None or result.primal is None) and _is_in_sequence():
            cause = "the time limit was reached" if result is None else "the model is infeasible"
            raise _Refused(f"sequentialSolve cannot go on, because {cause} and so the objective has no value")
        return self._statistics(lp, start) if _SINCE_4 else lp.status

    def _settings(self, lp: Any) -> Settings:
        """PuLP's users may change any of these attributes between two solves."""
        keywords = {name: value for name, value in self.optionsDict.items() if name not in ("warmStart", "logPath")}
        keep = f"{lp.name}-pulp" if self.keepFiles else None
        settings = Settings(self.timeLimit, show=self.msg, log=self.optionsDict.get("logPath") or None, keep=keep)
        return settings.with_options(keywords | _named(self.options))

    def _statistics(self, lp: Any, start: Any) -> Any:
        result = self.result
        if result is None:
            return self.buildStats(lp, pulp.LpSolveStatus.TimeLimit, False, start=start)
        status = pulp.LpSolveStatus["GapLimit" if result.status == "within-gap" else result.status.title()]
        bound = nearest_float(result.bound) if result.problem.integers and result.bound is not None else None
        return self.buildStats(lp, status, result.primal is not None, start=start, best_bound=bound)

    def _record(self, lp: Any, result: Result | None) -> None:
        self.result = lp.solverModel = result
        if not _SINCE_4:
            _assign_status(lp, result)
        parts = (result.primal, result.reduced_costs, result.dual, result.slacks) if result else (None,) * 4
        values, costs, duals, slacks = ({k: nearest_float(v) for k, v in (part or {}).items()} for part in parts)
        for variable in lp.variables():
            _fill(variable, varValue=values.get(variable.name), dj=costs.get(variable.name))
        if lp.dummyVar is not None:
            lp.dummyVar.varValue = 0.0  # or pulp.value of a constant objective is None
        for name, row in rows_of(lp):
            slack = slacks.get(name)
            if slack and row.sense == pulp.LpConstraintGE:
                slack = -slack  # right-hand side minus activity, as CBC reports it
            _fill(row, pi=duals.get(name), slack=slack)


def _assign_status(lp: Any, result: Result | None) -> None:
    if result is None:
        lp.assignStatus(pulp.LpStatusNotSolved)
    elif result.status == "within-gap":  # PuLP's pair of codes for a point that is not proved optimal
        lp.assignStatus(pulp.LpStatusOptimal, pulp.LpSolutionIntegerFeasible)
    else:
        lp.assignStatus(getattr(pulp, f"LpStatus{result.status.title()}"))


def _fill(item: Any, **values: float | None) -> None:
    for attribute, value in values.items():
        setattr(item, attribute, value)
        if value is None and getattr(item, attribute) is not None:  # PuLP 4 ignores None, and would keep a stale number
            setattr(item, attribute, math.nan)


def _objective_value(lp: Any, result: Result | None) -> float | None:
    """What `pulp.value` gives for the objective."""
    if result is None or result.objective is None or lp.objective is None:
        return None
    try:
        return float(lp.objective.value())
    except (TypeError, OverflowError):  # PuLP cannot multiply a Decimal or a huge integer by a float
        return None


def _is_in_sequence() -> bool:
    """Whether sequentialSolve is the caller. It computes with the objective's value without looking at the status."""
    frame = inspect.currentframe()
    while frame is not None and frame.f_code.co_name != "sequentialSolve":
        frame = frame.f_back
    return frame is not None


def _named(options: Any) -> dict[str, Any]:
    """PuLP's lists of options: ["sec 10"], ["time_limit=10"], [("TimeLimit", 10)] or ["--tmlim", "10"]."""
    if isinstance(options, dict):
        return options
    named: dict[str, Any] = {}
    waiting = None  # a name that stood alone, whose value may be the next item
    for item in [options] if isinstance(options, str) else options:
        words = list(item) if isinstance(item, tuple | list) else re.split(r"[\s=]+", str(item).strip(), maxsplit=1)
        if waiting is not None and len(words) == 1 and not str(words[0]).startswith("-"):
            named[waiting], waiting = words[0], None
        elif len(words) == 2:
            named[str(words[0])], waiting = words[1], None
        else:
            waiting = " ".join(map(str, words))
            named[waiting] = ""
    return named


# With this, pulp.getSolver("ExactLP") and getSolverFromJson find the class. Only PuLP 4 has a call for it.
if pulp is not None and ExactLP.name not in [solver.name for solver in pulp.apis._all_solvers]:
    pulp.apis._all_solvers.append(ExactLP)
