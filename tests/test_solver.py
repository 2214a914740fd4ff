"""solve(): right answers by every method, and the promises around them."""

import pickle
import sys
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from math import gcd

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

import certificates
import exactlp
from exactlp import Basis, Constraint, Problem, Variable, solver
from exactlp.engines.tableau.rules import RULES
from tests.oracle import assert_true_verdict
from tests.strategies import problems
from tests.support import CASES, LONG, public_problem, public_problems, small_cases

pytestmark = pytest.mark.filterwarnings("ignore::exactlp.InputWarning")

METHODS = ("tableau", "revised", "guided")
WORKSHOP = exactlp.from_arrays([3, 2], [[2, 1], [2, 3]], [4, 6], sense="max")


@pytest.mark.parametrize("rule", RULES)
@pytest.mark.parametrize("case", small_cases())
def test_small_cases_under_every_rule(case, rule):
    if "klee-minty-20" in case.name and rule in ("dantzig", "lexicographic") and not LONG:
        pytest.skip("this takes a million pivots, and EXACTLP_LONG is not set")
    result = exactlp.solve(exactlp.read(case.path), rule=rule)
    assert (result.status, result.objective, result.method) == (case.status, case.objective, "tableau")


@pytest.mark.parametrize("method", ["auto", *METHODS])
@pytest.mark.parametrize("case", small_cases())
def test_small_cases_by_every_method(case, method):
    result = exactlp.solve(exactlp.read(case.path), method)
    assert (result.status, result.objective) == (case.status, case.objective)


@pytest.mark.parametrize("method", ["tableau", "revised"])
@pytest.mark.parametrize("case", public_problems(lambda case: case.rows <= 120 and case.columns <= 200))
def test_small_public_problems_without_floating_point(case, method):
    result = exactlp.solve(exactlp.read(case.path), method)
    assert (result.status, result.objective) == (case.status, case.objective)


@pytest.mark.parametrize("case", public_problems())
def test_every_public_problem_is_proved_through_its_file(case):
    result = exactlp.solve(exactlp.read(case.path))
    assert (result.status, result.objective) == (case.status, case.objective)
    stored = certificates.loads(certificates.dumps(result.certificate))
    assert (stored.problem, stored.status, stored.objective) == (result.problem, case.status, case.objective)
    assert certificates.verify(stored)


@settings(max_examples=300)
@given(problems())
def test_every_method_and_rule_agrees_with_z3(problem):
    results = [exactlp.solve(problem, method) for method in METHODS] + [exactlp.solve(problem, rule=r) for r in RULES]
    ((status, objective),) = {(result.status, result.objective) for result in results}
    assert_true_verdict(problem, status, objective)


@pytest.mark.parametrize("status", ["optimal", "unbounded", "infeasible"])
def test_the_random_problems_reach_each_outcome(status):
    quick = settings(phases=["generate"])
    assert find(problems(), lambda p: len(p.constraints) > 2 and exactlp.solve(p).status == status, settings=quick)


@given(problems(), st.sampled_from(METHODS), st.data())
def test_any_starting_basis_gives_the_same_verdict(problem, method, data):
    places = st.sampled_from(["basic", "basic", "lower", "upper", "zero"])
    basis = Basis(
        *({item.name: data.draw(places) for item in items} for items in (problem.variables, problem.constraints))
    )
    cold, warm = exactlp.solve(problem), exactlp.solve(problem, method, basis=basis)
    assert (warm.status, warm.objective) == (cold.status, cold.objective)


@given(problems(), st.sampled_from(METHODS))
def test_an_optimal_basis_describes_its_point_and_needs_no_pivot(problem, method):
    result = exactlp.solve(problem, method)
    if result.status != "optimal":
        return
    assert [*result.basis.variables.values(), *result.basis.rows.values()].count("basic") == len(problem.constraints)
    for name, lower, upper in problem.variables:
        value = result.primal[name]
        assert value == {"lower": lower, "upper": upper, "zero": 0, "basic": value}[result.basis.variables[name]]
    again = exactlp.solve(problem, "revised", basis=result.basis)
    assert (again.iterations, again.primal) == (0, result.primal)


@given(problems(), st.sampled_from(METHODS))
def test_rays_and_multipliers_are_coprime_integers(problem, method):
    result = exactlp.solve(problem, method)
    for vector in filter(None, (result.ray, result.farkas)):
        assert all(value.denominator == 1 for value in vector.values())
        assert gcd(*map(int, vector.values())) == 1


def test_an_optimum_comes_with_all_its_parts_in_model_order():
    result = exactlp.solve(exactlp.from_arrays([3, 2, -1], [[2, 1, 0], [2, 3, 1], [1, 0, 0]], [4, 6, 9], sense="max"))
    assert list(result.primal.items()) == [("x1", Fraction(3, 2)), ("x2", 1), ("x3", 0)]
    assert list(result.dual.items()) == [("c1", Fraction(5, 4)), ("c2", Fraction(1, 4)), ("c3", 0)]
    assert result.reduced_costs == {"x1": 0, "x2": 0, "x3": Fraction(-5, 4)}
    assert result.slacks == {"c1": 0, "c2": 0, "c3": Fraction(15, 2)}
    assert result.complementary_slackness[2:4] == (("row", "c3", Fraction(15, 2), 0), ("variable", "x1", 1.5, 0))
    assert result.ray is result.farkas is None
    assert {type(value) for value in (result.objective, *result.primal.values(), *result.dual.values())} == {Fraction}


@pytest.mark.parametrize("method", METHODS)
def test_a_problem_with_no_variables(method):
    assert exactlp.solve(Problem("max", {}, [], [], 7), method).objective == 7
    assert exactlp.solve(Problem("max", {}, [], [Constraint("c", {}, 1)]), method).status == "infeasible"


@pytest.mark.parametrize("method", METHODS)
def test_a_basis_serves_after_a_row_is_added(method):
    cut = Constraint("cut", {"x1": 1}, None, 1)
    tighter = Problem("max", WORKSHOP.objective, WORKSHOP.variables, (*WORKSHOP.constraints, cut))
    result = exactlp.solve(tighter, method, basis=exactlp.solve(WORKSHOP).basis)
    assert (result.objective, result.iterations) == (Fraction(17, 3), 1)


def test_a_basis_may_be_a_list_of_names():
    assert exactlp.solve(WORKSHOP, basis=["x1", "x2"]).iterations == 0
    assert exactlp.solve(WORKSHOP, basis=["x1", "c2"]).iterations == 1


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"method": "fast"}, "unknown method"),
        ({"rule": "best"}, "unknown pivot rule"),
        ({"rule": "bland", "method": "guided"}, "belong to the tableau"),
        ({"time_limit": -1}, "time limit"),
        ({"time_limit": float("nan")}, "time limit"),
        ({"time_limit": "soon"}, "time limit"),
        ({"basis": ["x9"]}, '"x9"'),
        ({"basis": "x1"}, "list of the names"),
        ({"basis": Basis({"x1": "middle"}, {})}, "basic, lower, upper or zero"),
    ],
)
def test_bad_arguments_are_named(options, words):
    with pytest.raises(exactlp.InputError, match=words):
        exactlp.solve(WORKSHOP, **options)


def test_a_path_is_not_a_problem():
    with pytest.raises(exactlp.InputError, match="read, parse or from_arrays"):
        exactlp.solve("model.lp")


def test_a_wrong_certificate_is_an_internal_error(monkeypatch):
    wrong = certificates.Certificate(WORKSHOP, "optimal", 6, {"x1": 2}, {"c1": Fraction(3, 2)})
    monkeypatch.setattr(solver, "solve_linear", lambda *_: (wrong, Basis({}, {})))
    with pytest.raises(exactlp.InternalError, match='variable "x2"'):
        exactlp.solve(WORKSHOP)


def test_a_certificate_of_another_problem_is_an_internal_error(monkeypatch):
    other = exactlp.solve(exactlp.from_arrays([1]))
    monkeypatch.setattr(solver, "solve_linear", lambda *_: (other.certificate, other.basis))
    with pytest.raises(exactlp.InternalError, match="another problem"):
        exactlp.solve(WORKSHOP)


@pytest.mark.parametrize("method", METHODS)
def test_no_time_gives_no_verdict(method):
    with pytest.raises(exactlp.LimitReached, match="no verdict"):
        exactlp.solve(WORKSHOP, method, time_limit=0)


def test_the_time_limit_ends_a_million_pivots():
    with pytest.raises(exactlp.LimitReached, match="pivoting"):
        exactlp.solve(exactlp.read(CASES / "classics/klee-minty-20.lp"), rule="dantzig", time_limit=0.5)


@pytest.mark.parametrize("stage", ["looking for a basis", "factoring", "lifting", "recovering", "checking"])
def test_every_stage_of_a_long_solve_can_be_interrupted(stage, monkeypatch):
    monkeypatch.setattr("exactlp.engines.sparse.vertex._MANY_ENTRIES", 10**9)  # so that elimination has a turn too

    def interrupt(words):
        if words.startswith(stage):
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        exactlp.solve(exactlp.read(public_problem("netlib/25fv47")), progress=interrupt)


def test_threads_give_the_same_bytes_as_one_thread():
    jobs = [(exactlp.read(path), method) for path in sorted(CASES.glob("reported/*")) for method in METHODS]

    def proof(job):
        return certificates.dumps(exactlp.solve(*job).certificate)

    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(proof, jobs * 3)) == list(map(proof, jobs)) * 3


@pytest.mark.parametrize("method", METHODS)
def test_long_numbers_print_and_pickle_under_the_interpreter_limit(method):
    limit, long = sys.get_int_max_str_digits(), 7**10_000
    result = exactlp.solve(Problem("max", {"x": 1}, [Variable("x")], [Constraint("c", {"x": 3}, None, long)]), method)
    assert result.objective == result.primal["x"] == Fraction(long, 3)
    assert len(str(result.objective)) == len(f"{result.primal['x']}") == 8451 + len("/3")
    assert repr(result).endswith("/3>")
    for value in (result, result.objective, result.primal, result.complementary_slackness):
        assert pickle.loads(pickle.dumps(value)) == value
    assert sys.get_int_max_str_digits() == limit


def test_results_and_problems_cannot_be_changed():
    result = exactlp.solve(WORKSHOP)
    for mapping in (result.primal, result.basis.rows, WORKSHOP.objective, WORKSHOP.constraints[0].terms):
        with pytest.raises(TypeError):
            mapping["x1"] = 0
    with pytest.raises(AttributeError):
        result.objective = 0
