"""The tests that PuLP runs on each of its solvers, set to ExactLP. test_pulp_suite.py runs them."""

from exactlp import ExactLP

try:
    from pulp.tests.solver_common import BaseSolverTest, PulpTestConfig
except ImportError:  # before PuLP 4
    from pulp.tests.test_pulp import BaseSolverTest

    ASKED_FOR = {}
else:  # PuLP 4 runs these only for a solver that asks
    ASKED_FOR = {
        "test_dual_variables_reduced_costs": PulpTestConfig(skip=False),
        "test_initial_value": PulpTestConfig(warm_start=True),
        "test_logPath": PulpTestConfig(skip=False, check_log_path=True),
        "test_sequential_solve": PulpTestConfig(skip=False),
    }


class ExactLPTest(BaseSolverTest.PuLPTest):
    solveInst = ExactLP
    pulp_test_overrides = ASKED_FOR
