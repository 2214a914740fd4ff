"""PuLP's installed tests, with ExactLP as their solver."""

import pytest

from tests.interop.suites import Excepted, passed, run_suite, surprises
from tests.support import long

REPEATED = (
    "Two variables have one name. PuLP expects an error from CBC, GLPK and the others that it lists, and an answer "
    "from any solver that it does not list. A certificate tells variables apart by name, so we give the error."
)


@long
def test_pulps_own_tests(tmp_path):
    pulp = pytest.importorskip("pulp")
    exceptions = [
        Excepted("*::test_repeated_name", "two variables are named", REPEATED, optional=True),
        Excepted("*::test_pulp_014", "two variables are named", REPEATED, optional=True),  # its name in PuLP 2.8
    ]
    outcomes = run_suite(tmp_path, "tests.interop.pulp_suite")
    assert surprises(outcomes, [] if hasattr(pulp, "LpSolveStats") else exceptions) == []  # PuLP 4 expects the error
    assert passed(outcomes) >= 30
