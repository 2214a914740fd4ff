"""SymPy's own installed tests of its simplex method, run against exactlp's lpmin and lpmax."""

import exactlp
from tests.interop.suites import passed, run_suite, surprises
from tests.support import long

EXCEPTIONS = []


def optimum(sense, objective, constraints):
    """Stands in for the private function behind SymPy's lpmin and lpmax, with which the tests try bad input."""
    return {min: exactlp.lpmin, max: exactlp.lpmax}[sense](objective, constraints)


@long
def test_sympys_tests(tmp_path):
    replace = {
        "sympy.solvers.simplex.lpmin": "exactlp.lpmin",
        "sympy.solvers.simplex.lpmax": "exactlp.lpmax",
        "sympy.solvers.simplex._lp": f"{__name__}.optimum",
    }
    outcomes = run_suite(tmp_path, "sympy.solvers.tests.test_simplex", replace=replace)
    assert surprises(outcomes, EXCEPTIONS) == []
    assert passed(outcomes) >= 4
