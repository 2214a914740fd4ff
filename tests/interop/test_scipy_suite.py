"""SciPy's own installed tests of linprog and milp, run against exactlp's."""

import pytest

import exactlp
from tests.interop.suites import Excepted, passed, run_suite, surprises
from tests.support import long

SIMPLEX, INTERIOR, REVISED, HIGHS = "TestLinprogSimplex*", "TestLinprogIP*", "TestLinprogRS*", "TestLinprogHiGHS*"
OLD_METHODS = (SIMPLEX, INTERIOR, REVISED)
OLD_WITH_PRESOLVE = ("TestLinprogSimplexDefault", "TestLinprogSimplexBland", INTERIOR, REVISED)
NO_WARNING, SOME_PIVOTS = "DID NOT WARN|No warning raised", r"ACTUAL: \d+\s+DESIRED: 0"


def each(classes, tests, error, reason):
    return [Excepted(f"{name}::{test}", error, reason) for name in classes for test in tests.split()]


LINPROG_EXCEPTIONS = [
    # The only two tests in which SciPy's answer and exactlp's differ on a problem that both accept.
    Excepted(
        "*::test_bug_8174_2",
        "status 2.*Rounded input may be the cause.*With exactly -2/3, -1/15 instead, the problem is feasible",
        "With the floats -2/3 and -1/15 the equations have no exact solution, and the message says so.",
    ),
    Excepted(
        "*::test_integrality_without_highs",
        NO_WARNING,
        "SciPy drops integrality with a warning unless the method is 'highs'. Here it holds with every method.",
    ),
    # The verdict is SciPy's, and the test goes on to ask how SciPy reached it.
    *each(
        (*OLD_WITH_PRESOLVE, HIGHS),
        "test_bounds_fixed test_singleton_row_eq_1 test_singleton_row_ub_1 test_zero_row_3",
        SOME_PIVOTS,
        "SciPy's presolve needs no pivot. The same test passes in the class without presolve.",
    ),
    *each(OLD_WITH_PRESOLVE, "test_zero_column_2", SOME_PIVOTS, "SciPy's presolve needs no pivot."),
    *each(
        ["TestLinprogRSCommon"],
        "test_*_with_guess test_nontrivial_problem_with_*_variable*",
        SOME_PIVOTS,
        "SciPy needs no pivot from an optimal x0. Here x0 is not used.",
    ),
    Excepted("TestAutoscaleRS::test_*_with_guess", SOME_PIVOTS, "x0 is not used."),
    Excepted("TestLinprogHiGHSIPM::test_crossover", "ACTUAL: True", "No interior point needs a crossover."),
    *each(
        OLD_WITH_PRESOLVE,
        "test_unbounded_no_nontrivial_constraints_?",
        "'NoneType' object is not subscriptable",
        "The old methods give an x with inf in it for an unbounded problem. Here x is None, as with 'highs'.",
    ),
    *each(OLD_METHODS, "test_optimize_result", "^AssertionError$", "The message goes on to say what is proved."),
    Excepted("test_highs_status_message", "^AssertionError", "The message names exactlp, not a status of HiGHS."),
    # The test asks for a failure of SciPy's, and exactlp solves the problem.
    *each(
        ["TestLinprogSimplexDefault", "TestLinprogSimplexNoPresolve"],
        "test_cyclic_bland",
        "Incorrectly reported success",
        "SciPy's simplex method cycles.",
    ),
    *each(["TestLinprogSimplexNoPresolve"], "test_bug_6139_low_tol", "DID NOT RAISE", "SciPy ends with status 4."),
    *each(["TestLinprogSimplexNoPresolve"], "test_bounds_infeasible_2", "DID NOT RAISE", "SciPy raises IndexError."),
    *each([SIMPLEX], "test_bug_8174_low_tol", NO_WARNING, "SciPy warns of a pivot near its tolerance."),
    *each([SIMPLEX, REVISED], "test_sparse_constraints", "DID NOT RAISE", "These methods of SciPy's refuse them."),
    *each(
        [REVISED],
        "test_unbounded_below_no_presolve_corrected",
        r"ACTUAL: 3\s+DESIRED: 5",
        "SciPy's revised simplex method gives up on a problem without rows. It is unbounded.",
    ),
    Excepted("*::test_nontrivial_problem_with_bad_guess", r"ACTUAL: 0\s+DESIRED: 6", "SciPy gives up on a bad x0."),
    # Arguments that belong to SciPy's algorithms.
    *each(OLD_METHODS, "test_callback", "takes no callback", "A callback is refused, as with 'highs'."),
    *each(
        [HIGHS],
        " ".join(f"test_invalid_option_values[options{k}]" for k in (1, 2, 4, 5, 6, 7)),
        NO_WARNING,
        "Any value of disp is true or false, and the values of options without effect are not looked at.",
    ),
    Excepted("test_unknown_solvers_and_options", NO_WARNING, "The option of another method has no effect either."),
    Excepted("test_deprecation", NO_WARNING, "No method's name is deprecated here."),
]
MILP_EXCEPTIONS = [
    Excepted("test_milp_iv", "DID NOT RAISE", "A sparse c is taken, and errors are not in SciPy's words."),
    Excepted("test_result", "^AssertionError", "The message names exactlp, not a status of HiGHS."),
]
NEEDS_FLOATS = Excepted("test_milp_2", "'isnan' not supported", "It copies results into a plain array of objects.")

NOT_RUN = {
    "test_mip6 or test_milp_6 or test_mip_rel_gap_passdown": "One hard problem, which SciPy too leaves out as xslow.",
    "test_milp_timeout_16545": "SciPy expects it to fail. It does here too, since a limit leaves no point.",
    "TestLinprogHiGHSIPM and test_marginals": "Its 260 solves run in the other class of HiGHS, with the same engine.",
}
SELECTED = " and ".join(f"not ({tests})" for tests in NOT_RUN)


def milp_in_floats(*arguments, **keywords):
    return exactlp.milp(*arguments, **keywords).to_scipy()


@long
def test_scipys_tests_of_linprog(tmp_path):
    replace = {"scipy.optimize.linprog": "exactlp.linprog"}
    outcomes = run_suite(tmp_path, "scipy.optimize.tests.test_linprog", replace=replace, select=SELECTED)
    assert surprises(outcomes, LINPROG_EXCEPTIONS) == []
    assert passed(outcomes) > 650


@long
@pytest.mark.parametrize(
    ("stand_in", "exceptions"),
    [("exactlp.milp", [*MILP_EXCEPTIONS, NEEDS_FLOATS]), (f"{__name__}.milp_in_floats", MILP_EXCEPTIONS)],
    ids=["exact", "floats"],
)
def test_scipys_tests_of_milp(tmp_path, stand_in, exceptions):
    replace = {"scipy.optimize.milp": stand_in}
    outcomes = run_suite(tmp_path, "scipy.optimize.tests.test_milp", replace=replace, select=SELECTED)
    assert surprises(outcomes, exceptions) == []
    assert passed(outcomes) >= 8
