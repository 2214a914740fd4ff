"""exactlp.linprog, beside SciPy's."""

import copy
import inspect
import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from scipy.optimize import OptimizeResult, OptimizeWarning

import certificates
from exactlp import InputError, InputWarning, linprog

pytestmark = pytest.mark.filterwarnings("error")

PLAN = {"c": [-3, -2], "A_ub": [[3, 1], [2, 3], [1, 0]], "b_ub": [4, 6, 5]}
KNAPSACK = {"c": [-8, -11, -6, -4], "A_ub": [[5, 7, 4, 3]], "b_ub": [14], "bounds": (0, 1), "integrality": 1}
GROUPS = ("ineqlin", "eqlin", "lower", "upper")
CERTIFICATES = {"certificate", "cause_certificate"}


def assert_same(ours, theirs):
    assert (ours.status, ours.success) == (theirs.status, theirs.success)
    assert ours.message.partition("(")[0] == theirs.message.partition("(")[0]
    assert {key for key in theirs if not key.startswith("mip_")} == set(ours) - CERTIFICATES
    pairs = [(ours[key], theirs[key]) for key in ("x", "fun", "slack", "con")]
    pairs += [(ours[group][key], theirs[group][key]) for group in GROUPS for key in ("residual", "marginals")]
    for mine, other in pairs:
        if other is None:
            assert mine is None
        else:
            assert np.shape(mine) == np.shape(other)
            np.testing.assert_allclose(mine, other, atol=1e-7)
    assert certificates.verify(ours.certificate)


def test_the_signature_is_scipys():
    def parameters(function):
        return [(p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()]

    theirs = parameters(scipy.optimize.linprog)
    theirs[5] = (*theirs[5][:2], theirs[5][2] or (0, None))  # older releases spell the default bounds None
    assert parameters(linprog)[: len(theirs)] == theirs


def test_every_field_agrees_with_scipy_on_problems_with_one_optimum():
    random, statuses = np.random.default_rng(1), set()
    for _ in range(120):
        n, below, equal = random.integers(2, 6), random.integers(0, 5), random.integers(0, 2)
        kinds = [(0, None), (0, None), (None, None), (-1.25, 2.5), (-np.inf, 3)]
        bounds = [kinds[k] for k in random.integers(len(kinds), size=n)]
        shapes = [n, (below, n), below, (equal, n), equal]
        arrays = [random.normal(size=shape).round(4) for shape in shapes]
        theirs = scipy.optimize.linprog(*arrays, bounds, options={"presolve": False})
        assert_same(linprog(*arrays, bounds), theirs)
        statuses.add(theirs.status)
    assert statuses == {0, 2, 3}


@pytest.mark.parametrize(
    "changes",
    [
        {"bounds": None},
        {"bounds": []},
        {"bounds": (-1, 1.25)},
        {"bounds": [(None, 0.5)]},
        {"bounds": [(2, 1), (0, 1)]},
        {"bounds": [(1, 1), (0, None)]},
        {"bounds": np.array([[0, np.inf], [np.nan, 1]])},
        {"A_ub": scipy.sparse.csr_matrix(PLAN["A_ub"])},
        {"c": np.array([[-3], [-2]]), "b_ub": np.array([[4, 6, 5]])},
        {"A_eq": [[1, -1]], "b_eq": 0.5},
        {"c": 1, "A_ub": None, "b_ub": None},
        {"method": "HiGHS-ds", "integrality": [0, 0], "options": {"presolve": False, "maxiter": None}},
    ],
    ids=str,
)
def test_takes_the_forms_that_scipy_takes(changes):
    arguments = {**PLAN, **changes}
    before = repr(arguments)
    assert_same(linprog(**arguments), scipy.optimize.linprog(**arguments))
    assert repr(arguments) == before


def test_the_numbers_are_exact():
    result = linprog(**PLAN)
    assert isinstance(result, OptimizeResult) and result["fun"] is result.fun
    assert result.fun == Fraction(-38, 7)
    assert result.x.tolist() == [Fraction(6, 7), Fraction(10, 7)]
    assert result.slack.tolist() == [0, 0, Fraction(29, 7)]
    assert result.ineqlin.marginals.tolist() == [Fraction(-5, 7), Fraction(-3, 7), 0]
    assert all(isinstance(value, Fraction) for value in (result.fun, *result.x, *result.lower.marginals))
    assert type(result.nit) is int and result.nit > 0 and result.success is True
    assert linprog([1], bounds=("1/3", None)).fun == Fraction(1, 3)


def test_arithmetic_on_x_stays_exact():
    x, A = linprog(**PLAN).x, np.array(PLAN["A_ub"])
    assert (A @ x).tolist() == np.dot(A, x).tolist() == [4, 6, Fraction(6, 7)]
    assert x.sum() == np.sum(x) == sum(x) == Fraction(16, 7)
    assert (x / 3 + 1)[x > 1].tolist() == [Fraction(31, 21)]
    assert np.concatenate([x, -x]).reshape(2, 2).max() == Fraction(10, 7)
    x *= 7
    assert x.tolist() == [6, 10]


@pytest.mark.parametrize(
    "use",
    [
        lambda r: np.round(r.x, 2),
        lambda r: r.x.round(2),
        lambda r: (2 * r.x).round(),
        lambda r: np.round(-r.fun, 3),
        lambda r: np.sqrt(r.x),
        lambda r: np.exp(r.fun),
        lambda r: np.linalg.norm(r.x),
        lambda r: np.linalg.solve([[2.0, 1], [1, 3]], r.x),
        lambda r: r.x.std(),
        lambda r: r.x.mean(),
        lambda r: r.x.astype(int),
        lambda r: np.argsort(-r.x),
        lambda r: np.isclose(r.slack, 0),
        lambda r: np.isclose(0, r.slack),
        lambda r: np.isclose(-38 / 7, r.fun),
        lambda r: np.allclose([6 / 7, 10 / 7], r.x),
        lambda r: np.isinf(r.upper.residual),
        lambda r: np.isnan(r.x[0]),
        lambda r: np.array([[0.5, 1.5]]) @ r.x,
        lambda r: np.ones(2) * r.fun,
        lambda r: np.where(r.x > 1, r.x, 0.5),
        lambda r: [float(f"{value:8.2f}") for value in (-r.fun, r.x[0], r.x.sum(), 2 * r.x[1] + 1, *(r.x * 100))],
        lambda r: float("%.3f" % r.fun),  # noqa: UP031
    ],
)
def test_code_written_for_floats_gives_the_same_values(use):
    ours, theirs = use(linprog(**PLAN)), use(scipy.optimize.linprog(**PLAN))
    np.testing.assert_allclose(np.asarray(ours, dtype=float), np.asarray(theirs, dtype=float), atol=1e-9)


def test_results_print_copy_and_pickle_at_any_length():
    assert "x: [6/7 10/7]" in repr(linprog(**PLAN))
    long = Fraction(10**8000 + 1, 3)
    result = linprog([1], bounds=(long, None))
    assert len(repr(result)) > 8000 and f"{result.fun}".endswith("1/3")
    for twin in (pickle.loads(pickle.dumps(result)), copy.deepcopy(result)):
        assert twin.fun == twin.x[0] == long and twin.certificate == result.certificate
        assert np.isinf(np.sqrt(twin.x)).all()


def test_a_verdict_that_tolerances_hide():
    arguments = {"c": [0], "A_ub": [[1], [-1]], "b_ub": [1, -1.000000001]}
    assert (scipy.optimize.linprog(**arguments).status, linprog(**arguments).status) == (0, 2)


def test_a_verdict_that_rests_on_a_rounded_float_says_so():
    with pytest.warns(InputWarning):
        result = linprog([1], A_eq=[[3], [1]], b_eq=[1, 1 / 3])
    assert result.status == 2 and "Rounded input may be the cause: b_eq[1]" in result.message
    assert linprog([1], A_eq=[[3], [1]], b_eq=[1, Fraction(1, 3)]).status == 0


def test_numpys_assertions_take_the_results():
    result = linprog(**PLAN)
    np.testing.assert_allclose(result.fun, -38 / 7)
    np.testing.assert_almost_equal(result.fun, -38 / 7)
    np.testing.assert_array_almost_equal(result.x, [6 / 7, 10 / 7])
    np.testing.assert_allclose(np.array(PLAN["A_ub"]).dot(result.x), [4, 6, 6 / 7])
    assert np.array([result.fun, result.x[0]]).tolist() == [Fraction(-38, 7), Fraction(6, 7)]
    assert np.array([result.fun], dtype=float).tolist() == [-38 / 7]


def test_the_time_limit_is_status_one_and_claims_nothing():
    result = linprog(**PLAN, options={"time_limit": 0})
    assert (result.status, result.success, result.x, result.fun, result.certificate) == (1, False, None, None, None)
    assert result.message.startswith("Time limit reached.") and result.ineqlin.marginals is None


@pytest.mark.parametrize("method", ["simplex", "revised simplex", "interior-point", "highs-ipm", "tableau", "revised"])
def test_every_method_gives_the_exact_answer(method):
    assert linprog(**PLAN, method=method, options={"tol": 0.5}).fun == Fraction(-38, 7)


def test_disp_prints_the_message(capsys):
    message = linprog(**PLAN, options={"disp": True}).message
    linprog(**PLAN)
    assert capsys.readouterr().out == message + "\n"


@pytest.mark.parametrize(
    ("changes", "category", "message"),
    [
        ({"x0": [0, 0]}, OptimizeWarning, "x0 is not used"),
        ({"options": {"shape": 1, "colour": 2}}, OptimizeWarning, '"shape", "colour"'),
        ({"options": {"maxiter": -1}}, OptimizeWarning, '"maxiter" is negative'),
        ({"options": {"time_limit": -1}}, OptimizeWarning, '"time_limit" is negative'),
        ({"b_ub": [4, 6, 12 / 13]}, InputWarning, "12/13"),
        ({"b_ub": [4, 6, 16 / 3]}, InputWarning, "16/3"),
    ],
)
def test_warnings_point_at_the_caller(changes, category, message):
    with pytest.warns(category, match=message) as seen:
        assert linprog(**{**PLAN, **changes}).fun == Fraction(-38, 7)
    assert [warning.filename for warning in seen] == [__file__]


@pytest.mark.parametrize(
    ("changes", "also", "message"),
    [
        ({"integrality": np.array([0, 4])}, ValueError, "not 0, 1, 2 or 3; give .* semi-integer"),
        ({"options": {"maxiter": 2.5}}, TypeError, "whole number"),
        ({"options": {"maxiter": "many"}}, TypeError, "whole number"),
        ({"b_ub": [4, 6, "hello"]}, TypeError, "not a number"),
        ({"integrality": 1, "options": {"mip_rel_gap": -1}}, ValueError, 'the gap "-1"'),
        ({"callback": print}, NotImplementedError, "no callback"),
        ({"method": "newton"}, ValueError, "unknown method"),
        ({"method": None}, ValueError, "unknown method"),
        ({"options": 5}, ValueError, "give a dict"),
        ({"options": {"time_limit": "soon"}}, ValueError, "time limit"),
        ({"b_ub": [1]}, ValueError, "b_ub"),
        ({"c": [1, np.nan]}, ValueError, "finite"),
    ],
)
def test_refusals(changes, also, message):
    with pytest.raises(InputError, match=message) as caught:
        linprog(**{**PLAN, **changes})
    assert isinstance(caught.value, also)


@pytest.mark.parametrize("method", ["highs", "highs-ds", "tableau"])
def test_an_integer_result_has_scipys_fields_but_no_marginals(method):
    arguments = {**PLAN, "c": [-3, -2, 1], "A_ub": [[3, 1, 0], [2, 3, 0], [1, 0, 0]], "integrality": [1, 1, 0]}
    arguments.update(A_eq=[[1, 0, -2]], b_eq=[0])
    ours, theirs = linprog(**arguments, method=method), scipy.optimize.linprog(**arguments)
    assert set(ours) - {"certificate"} == set(theirs)
    assert (ours.fun, list(ours.x)) == (Fraction(-9, 2), [1, 1, Fraction(1, 2)])
    assert (ours.mip_dual_bound, ours.mip_gap) == (ours.fun, 0) and ours.mip_node_count > 0
    for group in GROUPS:
        theirs[group].marginals = None
    del ours["mip_dual_bound"], ours["mip_gap"], ours["mip_node_count"]
    assert_same(ours, theirs)


def test_random_integer_programs_agree_with_scipy():
    random, statuses = np.random.default_rng(1), set()
    for _ in range(15):
        arguments = {"c": random.integers(-5, 6, 3), "bounds": (-2, 3), "integrality": [1, *random.integers(0, 2, 2)]}
        arguments.update(A_ub=random.integers(-4, 5, (2, 3)), b_ub=random.integers(-3, 6, 2))
        arguments.update(A_eq=2 * random.integers(-2, 3, (1, 3)), b_eq=random.integers(-3, 4, 1))
        # With presolve, SciPy 1.15 misses the optimum of one of these.
        ours, theirs = linprog(**arguments), scipy.optimize.linprog(**arguments, options={"presolve": False})
        assert ours.status == theirs.status and certificates.verify(ours.certificate)
        assert ours.fun is theirs.fun is None or float(ours.fun) == pytest.approx(theirs.fun, abs=1e-5)
        statuses.add(ours.status)
    assert statuses == {0, 2}


@pytest.mark.parametrize(
    ("rhs", "options", "status", "words"),
    [(1, {}, 2, "case by case"), (2, {}, 3, "the ray"), (2, {"time_limit": 0}, 1, "Time limit")],
)
def test_integer_programs_without_an_optimum(rhs, options, status, words):
    result = linprog([-1, 0], A_eq=[[2, -2]], b_eq=[rhs], integrality=1, options=options)
    assert (result.status, result.x, result.fun) == (status, None, None)
    assert words in result.message and "mip_gap" not in result


def test_a_gap_is_left_only_where_it_is_asked_for():
    assert linprog(**KNAPSACK).fun == linprog(**KNAPSACK, options={"mip_rel_gap": None}).fun == -21
    result = linprog(**KNAPSACK, options={"mip_rel_gap": 0.5})
    assert result.success and result.certificate.status == "within-gap" and "mip_rel_gap" in result.message
    assert result.mip_dual_bound <= -21 <= result.fun == np.dot(KNAPSACK["c"], result.x)
    assert 0 < result.mip_gap == (result.fun - result.mip_dual_bound) / -result.fun <= Fraction(1, 2)
    assert linprog([1], integrality=1, options={"mip_rel_gap": 0.5}).mip_gap == 0


def test_integer_options_matter_only_with_integers():
    assert linprog(**PLAN, options={"mip_rel_gap": -1, "mip_max_nodes": 1}).fun == Fraction(-38, 7)
    with pytest.warns(OptimizeWarning, match='ignored: "mip_max_nodes"'):
        assert linprog(**KNAPSACK, options={"mip_max_nodes": 1}).fun == -21
    with pytest.warns(OptimizeWarning, match='ignored: "maxiter"'):
        assert linprog(**KNAPSACK, options={"maxiter": 0}).fun == -21


@pytest.mark.parametrize("method", ["highs", "guided", "revised"])
def test_maxiter_allows_just_that_many_pivots(method):
    needed = linprog(**PLAN, method=method).nit
    for enough in (needed, float(needed), np.int64(needed), np.inf):
        assert linprog(**PLAN, method=method, options={"maxiter": enough}).fun == Fraction(-38, 7)
    result = linprog(**PLAN, method=method, options={"maxiter": needed - 1})
    assert (result.status, result.success, result.x, result.certificate) == (1, False, None, None)
    assert result.nit == needed - 1 and result.message.startswith("Iteration limit reached.")
