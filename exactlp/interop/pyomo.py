"""The solver that Pyomo's SolverFactory("exactlp") makes, and its answer in Pyomo's own terms."""

import logging
import os
import tempfile
from fractions import Fraction
from time import monotonic
from typing import Any

import pyomo.environ as pyo
from pyomo.core.base.PyomoModel import ModelSolutions
from pyomo.core.expr.symbol_map import SymbolMap
from pyomo.core.kernel.block import IBlock
from pyomo.opt import OptSolver, Solution, SolutionStatus, SolverResults, SolverStatus, TerminationCondition

from certificates import Constraint

from ..console import show
from ..errors import LimitReached
from ..names import unused_name
from ..rationals import level
from ..result import Result
from .floats import nearest_float
from .history import History
from .pyomo_model import Model, read_model, require_block
from .running import Settings, Start, run

_ENDINGS = {
    "optimal": (SolverStatus.ok, TerminationCondition.optimal),
    "within-gap": (SolverStatus.ok, TerminationCondition.feasible),
    "infeasible": (SolverStatus.warning, TerminationCondition.infeasible),
    "unbounded": (SolverStatus.warning, TerminationCondition.unbounded),
}
# These ask for nothing here: names are always the model's own, and every suffix is always computed.
_NEEDLESS = ("symbolic_solver_labels", "suffixes", "report_timing", "io_options", "file_determinism")


class Solver(OptSolver):  # type: ignore[misc]
    """Solves a Pyomo model exactly. The model gets the nearest floats, and `result` keeps the exact Result."""

    def __init__(self, **keywords: Any) -> None:
        super().__init__(**{**keywords, "type": "exactlp"})
        self._capabilities.linear = self._capabilities.integer = True
        self.result: Result | None = None

    def warm_start_capable(self) -> bool:
        return True

    def solve(
        self,
        model: Any,
        *,
        load_solutions: bool = True,
        tee: bool = False,
        timelimit: float | None = None,
        options: Any = None,
        options_string: str = "",
        warmstart: bool = False,
        logfile: str | os.PathLike[str] | None = None,
        keepfiles: bool = False,
        **others: Any,
    ) -> Any:
        """Pyomo's SolverResults. Its attribute `exact` is the exact Result, or None at the time limit."""
        began = monotonic()
        earlier, self.result = self.result, None
        require_block(model)
        chosen = {**self.options, **(options or {}), **self._options_string_to_dict(options_string)}
        chosen |= {name: value for name, value in others.items() if name not in _NEEDLESS}
        settings = Settings(show=tee, log=logfile, keep=_kept_files() if keepfiles else None)
        settings = settings.with_options(chosen).with_options({"time_limit": timelimit})
        history = History([model if isinstance(model, IBlock) else model.model()])
        read = read_model(model, history)
        start = Start(earlier, {name: v.value for name, v in read.variables.items()}) if warmstart else None
        outcome = run(read.problem, settings, start)
        self.result = outcome if isinstance(outcome, Result) else None
        results = _results(model, read, outcome)
        results.solver.wallclock_time = results.solver.time = monotonic() - began
        is_loaded = load_solutions and _load(model, results)
        history.remember(self.result, _objective_value(read) if is_loaded else None)
        return results


def _kept_files() -> str:
    stem = os.path.join(tempfile.mkdtemp(prefix="exactlp-"), "model")
    show(f"Solver problem file: {stem}.lp\nSolver certificate file: {stem}.cert.json")
    return stem


def _results(block: Any, model: Model, outcome: Result | LimitReached) -> Any:
    results, problem = SolverResults(), model.problem
    results.solver.name = "exactlp"
    results.problem.name = block.name
    results.problem.sense = pyo.maximize if problem.sense == "max" else pyo.minimize
    results.problem.number_of_objectives = int(model.objective is not None)
    results.problem.number_of_constraints = len(problem.constraints)
    results.problem.number_of_variables = len(problem.variables)
    results.problem.number_of_integer_variables = len(problem.integers)
    results.problem.number_of_continuous_variables = len(problem.variables) - len(problem.integers)
    results.problem.number_of_nonzeros = sum(len(row.terms) for row in problem.constraints)
    # An ordinary assignment would make these into sections of the report.
    vars(results).update(exact=outcome if isinstance(outcome, Result) else None, _smap=None, _smap_id=None)
    if isinstance(outcome, LimitReached):
        results.solver.status = SolverStatus.aborted
        results.solver.termination_condition = TerminationCondition.maxTimeLimit
        results.solver.message = results.solver.termination_message = str(outcome)
        return results
    results.solver.status, results.solver.termination_condition = _ENDINGS[outcome.status]
    results.solver.message = results.solver.termination_message = f"{outcome.status}, with a checked certificate"
    if outcome.objective is not None and outcome.bound is not None:
        ends = sorted([outcome.objective, outcome.bound])
        results.problem.lower_bound, results.problem.upper_bound = map(nearest_float, ends)
        solution, symbols = _solution(model, outcome)
        results.solution.insert(solution)
        if isinstance(block, IBlock):
            solution.symbol_map = symbols
        else:
            vars(results)["_smap"] = symbols
    return results


def _solution(model: Model, result: Result) -> tuple[Any, Any]:
    """Pyomo's Solution, and the SymbolMap that leads from its names to the model's objects."""
    assert result.primal is not None and result.objective is not None and result.bound is not None
    solution, symbols = Solution(), SymbolMap()
    taken: set[str] = set()

    def symbol(item: Any, name: str) -> str:
        """Pyomo has one set of symbols for variables, rows and the objective."""
        name = unused_name(name, taken)
        symbols.addSymbol(item, name)
        return name

    solution.status = SolutionStatus.optimal if result.status == "optimal" else SolutionStatus.feasible
    solution.gap = nearest_float(abs(result.objective - result.bound))
    if model.objective is not None:
        name = symbol(model.objective, str(model.objective.name))
        solution.objective[name] = {"Value": nearest_float(result.objective)}
    for name, variable in model.variables.items():
        entry = {"Value": nearest_float(result.primal[name])}
        if result.reduced_costs is not None:
            entry["Rc"] = nearest_float(result.reduced_costs[name])
        solution.variable[symbol(variable, name)] = entry
    for row in result.problem.constraints:
        if row.lower is None and row.upper is None:
            continue  # Pyomo's other solvers never see such a row
        entry = {"Slack": nearest_float(_slack(row, result))}
        if result.dual is not None:
            entry["Dual"] = nearest_float(result.dual[row.name])
        solution.constraint[symbol(model.constraints[row.name], row.name)] = entry
    return solution, symbols


def _slack(row: Constraint, result: Result) -> Fraction:
    """The side minus the activity. Of two sides it is the farther one, as in Pyomo's other solvers."""
    assert result.primal is not None
    activity = level(row.terms, result.primal)
    return max((side - activity for side in (row.lower, row.upper) if side is not None), key=abs)


def _load(block: Any, results: Any) -> bool:
    """Put the solution into the model, if there is one."""
    if len(results.solution) == 0:
        logging.getLogger("pyomo.solvers").warning("No solution was loaded (%s)", results.solver.termination_message)
        return False
    if isinstance(block, IBlock):
        block.load_solution(results.solution(0))
        return True
    if not hasattr(block, "solutions"):  # only a whole model has it from the start
        block.solutions = ModelSolutions(block)
    block.solutions.load_from(results)
    results.solution.clear()
    return True


def _objective_value(model: Model) -> float | None:
    """What Pyomo's `value` gives for the objective."""
    try:
        return None if model.objective is None else float(pyo.value(model.objective.expr))
    except (ArithmeticError, TypeError):  # a Decimal or a huge integer cannot be multiplied by a float
        return None
