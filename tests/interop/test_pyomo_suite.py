"""The models on which Pyomo tests its own solvers.

Pyomo installs the models but not their expected solutions, so we compare with GLPK's.
"""

import unittest

import pytest

from exactlp import InputError
from tests.support import long, program

pyo = pytest.importorskip("pyomo.environ")
pytestmark = long

from pyomo.core.kernel.block import IBlock  # noqa: E402
from pyomo.solvers.tests.models import LP_unique_duals  # noqa: E402, F401  (Pyomo leaves it out for Ipopt's sake)
from pyomo.solvers.tests.models.base import all_models  # noqa: E402

import exactlp.pyomo  # noqa: E402, F401

# The start of a model's name, and why it is refused.
EXCEPTIONS = {
    "QP_": "the objective is not linear",
    "MIQP_": "the objective is not linear",
    "QCP_": "the constraint .* is not linear",
    "MIQCP_": "the constraint .* is not linear",
    "SOS": "cannot solve a model with the (SOSConstraint|ISOS)",
}


def solved(name, solver, interface):
    """What the solver leaves in the model, or None without an optimum. Pyomo checks our termination condition."""
    case = all_models(name)()
    case.generate_model(["dual", "rc"])
    case.warmstart_model()
    _, results = case.solve(solver, interface, {}, {}, symbolic_labels=True, load_solutions=False)
    if solver == "exactlp":
        case.post_solve_test_validation(unittest.TestCase(), results)
    if str(results.solver.termination_condition) != "optimal":
        return None
    if isinstance(case.model, IBlock):
        case.model.load_solution(results.Solution)
    else:
        case.model.solutions.load_from(results)
    variables = list(case.model.component_data_objects(pyo.Var))
    state = {(v.name, "value"): v.value for v in variables} | {(v.name, "stale"): v.stale for v in variables}
    for suffix in case.test_suffixes:
        state |= {(item.name, suffix): number for item, number in getattr(case.model, suffix).items() if number}
    return state


@pytest.mark.parametrize("name", all_models())
def test_pyomos_own_model(name):
    for start, reason in EXCEPTIONS.items():
        if name.startswith(start):
            with pytest.raises(InputError, match=reason):
                solved(name, "exactlp", "python")
            return
    program("glpsol")
    assert solved(name, "exactlp", "python") == pytest.approx(solved(name, "glpk", "lp"), abs=1e-6)
