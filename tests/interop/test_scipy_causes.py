"""What linprog and milp say about a problem that has no optimum, and the limits that they take for infinite."""

from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize

import certificates
from exactlp import from_arrays, linprog, milp, solve
from exactlp.interop import scipy_causes

pytestmark = pytest.mark.filterwarnings("ignore::exactlp.InputWarning")

DEFAULT, ROUNDED, TOLERANCE = "The default bounds x >= 0", "Rounded input may be", "missed by 1e-7"


def causes(result):
    """The causes that the message names. It must have a valid certificate of an optimum if it names any."""
    named = {words for words in (DEFAULT, ROUNDED, TOLERANCE) if words in result.message}
    assert certificates.verify(result.certificate) and bool(named) == ("cause_certificate" in result)
    if named:
        assert certificates.verify(result.cause_certificate) and result.cause_certificate.status == "optimal"
    return named


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ({"A_ub": [[1, 1]], "b_ub": [-1]}, {DEFAULT}),
        ({"A_ub": [[1, 1]], "b_ub": [-1], "bounds": None}, {DEFAULT}),
        ({"A_ub": [[1, 1]], "b_ub": [-1], "bounds": (0, None)}, set()),
        ({"A_ub": [[1, 1]], "b_ub": [-1 / 3]}, {DEFAULT}),
        ({"A_ub": [[1, 1], [-1, -1]], "b_ub": [-1, 0]}, set()),
        ({"A_ub": [[1, 0], [0, 1], [0, -1]], "b_ub": [-1, 1, -2]}, set()),
        ({"A_ub": [[1, 1], [-1, -1]], "b_ub": [1 / 3, -2 / 3]}, set()),
        ({"A_eq": [[3, 5]], "b_eq": [1], "integrality": 1}, {DEFAULT}),
        ({"A_eq": [[2, 4]], "b_eq": [-1], "integrality": 1}, set()),
        ({"A_eq": [[3, 0], [1, 0]], "b_eq": [2, 2 / 3]}, {ROUNDED}),
        ({"A_eq": [[13, 0], [1, 0]], "b_eq": [12, 12 / 13]}, {ROUNDED}),
        ({"A_eq": [[2 / 3, 0]], "b_eq": [2], "integrality": 1}, {ROUNDED}),
        ({"bounds": (0.1 + 0.2, 0.3)}, {ROUNDED}),
        ({"A_eq": [[3, 0], [1, 0]], "b_eq": [-2, -2 / 3]}, {DEFAULT, ROUNDED}),
        ({"A_eq": [[3, 0], [1, 0]], "b_eq": [2, 0.66666667]}, {TOLERANCE}),
        ({"A_eq": [[1, 0], [0, 1], [1, 1]], "b_eq": [2**0.5, 3**0.5, 2**0.5 + 3**0.5]}, {ROUNDED, TOLERANCE}),
        ({"A_eq": [[3, 0], [1, 0]], "b_eq": [2, 0.667]}, set()),
    ],
)
def test_a_cause_is_named_only_where_the_problem_is_feasible_without_it(arguments, expected):
    result = linprog([1, 1], **arguments)
    assert (result.status, causes(result)) == (2, expected)


def test_the_cause_certificate_is_about_the_changed_problem():
    result = linprog([1, 1], [[0, 1]], [-1])
    changed = result.cause_certificate.problem
    assert changed.constraints == result.certificate.problem.constraints
    assert [variable.lower for variable in changed.variables] == [None, None]
    assert "x[1] < 0" in result.message and "bounds=(None, None)" in result.message
    result = linprog([2 / 3, 1], [[0, 1 / 7]], [1], [[3, 0], [1, 0]], [2, 2 / 3])
    assert "cause: b_eq[1] is the float 0.6666666666666666, A_ub[0][1]" in result.message
    assert "exactly 2/3, 1/7 instead" in result.message
    assert result.cause_certificate.problem.constraints[2].lower == Fraction(2, 3)


def test_milp_names_causes_too():
    assert causes(milp([1], constraints=([1], -3, -1), integrality=1)) == {DEFAULT}
    assert causes(milp([1], constraints=([1], -3, -1), bounds=(0, 5))) == set()
    assert causes(milp([1], constraints=([2 / 3], 2, 2), integrality=1)) == {ROUNDED}


def test_rounding_can_make_a_problem_unbounded():
    result = linprog([-1, 1 / 3], [[3, -1]], [0])
    assert (result.status, causes(result)) == (3, {ROUNDED}) and result.cause_certificate.objective == 0
    result = linprog([-1, 1 / 3], [[2, -1]], [0])
    assert (result.status, causes(result)) == (3, set())


@pytest.mark.parametrize(("limit", "value"), [("_SPARE_PIVOTS", 1), ("_SPARE_SECONDS", 0)])
def test_the_search_for_a_cause_gives_up(monkeypatch, limit, value):
    arguments = {"c": [1, 1, 1], "A_eq": [[1, 1, 0], [0, 1, 1], [1, 0, 1]], "b_eq": [-1, -2, -4]}
    assert causes(linprog(**arguments)) == {DEFAULT}
    monkeypatch.setattr(scipy_causes, limit, value)
    monkeypatch.setattr(scipy_causes.Budget, "spent", lambda _: 0)
    assert causes(linprog(**arguments)) == set()


@pytest.mark.parametrize("huge", [1e20, 1e30, np.float32(1e30), np.float64(1e300)])
def test_a_huge_float_is_an_infinite_limit_as_in_scipy(huge):
    for place, arguments in {
        "bounds[0][1]": {"c": [-1], "bounds": [(0, huge)]},
        "bounds[0]": {"c": [1], "bounds": np.array([-huge, 0], type(huge))},
        "b_ub[1]": {"c": [-1], "A_ub": [[-1], [1]], "b_ub": [0, huge]},
    }.items():
        result = linprog(**arguments)
        assert result.status == scipy.optimize.linprog(**arguments).status == 3
        assert f" {place} is read as infinite" in result.message
    assert milp([-1], constraints=([1], 0, huge)).status == milp([-1], bounds=(0, huge)).status == 3
    result = linprog([-1], [[1], [1]], [huge, 2], bounds=(0, huge))
    assert (result.slack.tolist(), result.ineqlin.marginals.tolist()) == ([np.inf, 0], [0, -1])
    assert result.upper.residual.tolist() == [np.inf] and "infinite" not in result.message


def test_other_large_numbers_are_finite():
    assert linprog([-1], bounds=(0, 9e19)).fun == -9 * 10**19
    assert linprog([-1], bounds=(0, 10**30)).fun == linprog([-1], [[1]], [Fraction(10**30)]).fun == -(10**30)
    assert linprog([1], bounds=(1e30, None)).fun == linprog([1], A_eq=[[1]], b_eq=[1e30]).fun == 10**30
    assert solve(from_arrays([-1], bounds=(0, 1e30))).objective == -(10**30)


@pytest.mark.parametrize(("pair", "place"), [((np.inf, None), "bounds[1][0]"), ((0, -np.inf), "bounds[1][1]")])
def test_an_infinite_bound_that_no_number_meets_is_infeasible(pair, place):
    result = linprog([1, 1], bounds=[(0, 1), pair])
    assert result.status == 2 and place in result.message and certificates.verify(result.certificate)


@pytest.mark.parametrize("text", ["1e25", "1E+25"])
def test_a_huge_string_is_exact(text):
    assert linprog([-1], [[1]], [text]).fun == linprog([-1], bounds=(0, text)).fun == -(10**25)
    assert linprog([1], bounds=(f"-{text}", None)).fun == -(10**25)


@pytest.mark.parametrize("kind", [np.float32, np.float64, np.longdouble])
def test_a_huge_float_in_an_array_of_any_width_is_infinite(kind):
    sides = np.array(["0", "1e25"]).astype(kind)
    assert linprog([-1], [[1]], sides[1:]).status == linprog([-1], bounds=sides).status == 3


def test_equal_huge_bounds_fix_a_variable():
    assert linprog([-1], bounds=(1e25, 1e25)).fun == -(10**25)


@pytest.mark.parametrize("option", ["maxiter", "time_limit"])
def test_a_limit_on_the_work_beyond_the_range_of_floats(option):
    assert linprog([-1], [[3]], [1], options={option: 10**400}).status == 0
