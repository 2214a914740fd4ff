"""lpmin, lpmax and from_sympy, beside SymPy's own functions."""

import pickle
from fractions import Fraction
from itertools import product

import numpy as np
import pytest
import sympy
from hypothesis import given, settings
from sympy import And, Dummy, Eq, Float, IndexedBase, Le, Matrix, MatrixSymbol, Ne, Or, Rational, Sum, Symbol, oo, sqrt
from sympy.abc import i, x, y, z
from sympy.solvers import simplex

import certificates
import exactlp
from exactlp import InputError, InputWarning, from_sympy, lpmax, lpmin
from exactlp.interop.linearize import Symbols
from exactlp.interop.sympy import linear_relation
from tests.strategies import problems
from tests.support import run_python

pytestmark = pytest.mark.filterwarnings("error")

PLAN = [2 * x + y <= 4, 2 * x + 3 * y <= 6, x >= 0, y >= 0]


@pytest.mark.parametrize(
    ("name", "f", "constraints"),
    [
        ("lpmax", 3 * x + 2 * y, PLAN),
        ("lpmin", 7 - x - y, PLAN),
        ("lpmin", x + z, [Eq(x + 2 * y, 3), y <= 1, y >= 0, z >= x / 3, True]),
        ("lpmax", y, (y <= x / 7, x <= 1, x >= 0, y >= 0)),
    ],
)
def test_returns_what_sympy_returns(name, f, constraints):
    value, point = getattr(exactlp, name)(f=f, constr=constraints)
    assert (value, point) == getattr(simplex, name)(f, constraints)
    assert type(point) is dict and list(point) == list(sympy.ordered(point))
    assert all(isinstance(number, Rational) for number in (value, *point.values()))


@settings(max_examples=60)
@given(problems())
def test_agrees_with_solve_and_the_point_meets_the_relations(problem):
    def linear(terms):
        return sympy.Add(*(Rational(a) * Symbol(name) for name, a in terms.items()))

    sides = [(linear(row.terms), row) for row in problem.constraints] + [(Symbol(v.name), v) for v in problem.variables]
    relations = [e >= Rational(item.lower) for e, item in sides if item.lower is not None]
    relations += [e <= Rational(item.upper) for e, item in sides if item.upper is not None]
    f, expected = linear(problem.objective) + Rational(problem.constant), exactlp.solve(problem)
    optimise = lpmin if problem.sense == "min" else lpmax
    if expected.status == "optimal":
        value, point = optimise(f, relations)
        assert value == expected.objective == f.subs(point)
        assert all(relation.subs(point) for relation in relations)
    else:
        with pytest.raises(simplex.UnboundedLPError if expected.ray else simplex.InfeasibleLPError):
            optimise(f, relations)


def test_symbols_are_free_and_negative_bounds_hold():
    assert lpmin(x + y, [x >= -3, x <= -1, y - x >= -2]) == (-8, {x: -3, y: -5})


@pytest.mark.parametrize(
    ("constraints", "kind", "status"),
    [
        ([x >= 1, x <= 0], simplex.InfeasibleLPError, "infeasible"),
        ([x >= 1, sympy.false], simplex.InfeasibleLPError, "infeasible"),
        ([x >= oo], simplex.InfeasibleLPError, "infeasible"),
        ([x <= 3], simplex.UnboundedLPError, "unbounded"),
        ([], simplex.UnboundedLPError, "unbounded"),
    ],
)
def test_errors_are_sympys_carry_the_proof_and_can_be_pickled(constraints, kind, status):
    with pytest.raises(kind) as caught:
        lpmin(x, constraints)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert isinstance(copy, kind) and isinstance(copy, exactlp.ExactLPError) and str(copy) == str(caught.value)
    assert copy.certificate.status == copy.result.status == status
    assert certificates.verify(copy.certificate)


def test_python_equality_is_pointed_out_at_the_callers_line():
    with pytest.warns(InputWarning, match=r"Eq\(a, b\)") as seen, pytest.raises(simplex.InfeasibleLPError):
        lpmin(x, [x + y == 3])
    assert seen[0].filename == __file__


def test_sign_assumptions_are_bounds_because_sympy_drops_the_relation():
    p, n, zero = Symbol("p", nonnegative=True), Symbol("n", nonpositive=True), Symbol("o", zero=True)
    assert (p >= 0) is sympy.true
    assert lpmin(p - n + zero, [p >= 0, n <= 0]) == (0, {p: 0, n: 0, zero: 0})


def test_a_positive_symbol_draws_a_warning_only_where_zero_matters():
    p = Symbol("p", positive=True)
    assert lpmax(p, [p <= 2]) == (2, {p: 2})
    with pytest.warns(InputWarning, match='"p" exclude 0'):
        assert lpmin(p, [p <= 2]) == (0, {p: 0})
    with pytest.warns(InputWarning, match='"p" exclude 0'):
        from_sympy(p, [p <= 2])


@pytest.mark.parametrize("assumption", ["noninteger", "even", "odd", "prime", "composite", "irrational", "imaginary"])
def test_symbols_that_do_not_range_over_an_interval_are_refused(assumption):
    with pytest.raises(InputError, match='the symbol "n" is declared'):
        lpmax(Symbol("n", **{assumption: True}), [])


def test_different_symbols_of_one_name_stay_apart():
    other = Symbol("x", real=True)
    with pytest.warns(InputWarning, match='two different symbols are named "x"'):
        assert lpmax(x + other, [x <= 1, other <= 2]) == (3, {x: 1, other: 2})
    dummies = [Dummy("d") for _ in range(3)]
    assert lpmax(sum(dummies), [d <= k for k, d in enumerate(dummies)]) == (3, dict(zip(dummies, range(3))))


def test_floats_mean_their_decimals_and_are_never_combined_as_floats():
    assert lpmax(x, [0.1 * x + 0.3 <= 1.0 - 0.2 * x]) == (Rational(7, 3), {x: Rational(7, 3)})
    digits = "0.12345678901234"
    assert lpmax(x, [x <= Float(digits, 14)])[0] == Rational(digits)
    with pytest.warns(InputWarning, match="1/3") as seen:
        lpmax(x, [x <= 1 / 3, y <= 2 / 3])
    assert len(seen) == 1


def test_indexed_symbols_and_sums():
    v = IndexedBase("v")
    total = Sum(i * v[i], (i, 1, 3))
    assert lpmax(total, (v[k] <= 1 for k in (1, 2, 3))) == (6, {v[1]: 1, v[2]: 1, v[3]: 1})
    assert [variable.name for variable in from_sympy(total, []).variables] == ["v[1]", "v[2]", "v[3]"]


@pytest.mark.parametrize("v", [Matrix([x, y]), MatrixSymbol("v", 2, 1)])
def test_matrices(v):
    A, b, c = Matrix([[2, 1], [2, 3]]), Matrix([4, 6]), Matrix([3, 2])
    expected = (Rational(13, 2), {v[0, 0]: Rational(3, 2), v[1, 0]: 1})
    assert lpmax(c.T * v, [Eq(A * v, b)]) == expected
    assert lpmax(c.T * v, Le(sympy.ImmutableMatrix(A * v), sympy.ImmutableMatrix(b), evaluate=False)) == expected


def test_conjunctions_nested_lists_infinite_sides_and_other_number_types():
    assert lpmax(x + y, [And(x >= 0, x <= Fraction(1, 3)), [[y <= 1]], y >= -oo, np.True_])[0] == Rational(4, 3)
    assert lpmin(Fraction(1, 2), []) == (Rational(1, 2), {})
    assert lpmax(sympy.Poly(2 * x, x), np.array([x <= 1]))[0] == 2


def test_terms_that_are_linear_once_expanded():
    assert lpmax((x + 1) ** 2 - x**2, [x * (y + 1) <= x * y + 2, sqrt(2) + y <= sqrt(2), y >= 0]) == (5, {x: 2, y: 0})


def test_numbers_past_the_interpreters_limit():
    long = Rational(10**8000 + 1, 3)
    assert lpmax(x, [x <= long])[0] == long
    with pytest.raises(InputError, match="not linear"):
        lpmax(long * x * y, [])


@pytest.mark.parametrize(
    ("f", "constraints", "message"),
    [
        (x * y + x, [], r'the objective: the term "x\*y" is not linear'),
        (x, [x <= 1, x**2 <= 1], r'constraint "c2": the term "x\*\*2" is not linear'),
        (x, [abs(x) <= 1], r'"Abs\(x\)" is not linear'),
        (1 / x, [], '"1/x" is not linear'),
        ((x + y + z) ** 5000, [], "is not linear"),
        (sqrt(2) * x, [], r'the coefficient of "x", "sqrt\(2\)", is not a rational number'),
        (sympy.pi * IndexedBase("v")[1], [], r'the coefficient of "v\[1\]", "pi", is not'),
        (x, [x <= sympy.pi], r'the constant "-?pi" is not a rational number'),
        (sympy.I * x, [], '"I", is not a rational number'),
        (oo * x, [], "is not finite"),
        (float("nan"), [], "not a finite number"),
        (Matrix([x, y]), [], "has 2 entries"),
        (x <= 1, [], "is not an expression"),
        (None, [], "is not a rational number"),
        ("__import__('os').abort()", [], "text is never evaluated"),
        (x, ["__import__('os').abort()"], "text is never evaluated"),
        (x, IndexedBase("v"), "is not a linear relation"),
        (x, None, "is not a linear relation"),
    ],
)
def test_refusals_name_the_cause(f, constraints, message):
    with pytest.raises(InputError, match=message):
        lpmin(f, constraints)


@pytest.mark.parametrize("relation", [x > 0, x < 1, Ne(x, 0), Or(x <= 0, x >= 1), x + y])
def test_other_relations_are_a_type_error_as_in_sympy(relation):
    with pytest.raises(TypeError) as caught:
        lpmin(x, [relation])
    assert isinstance(pickle.loads(pickle.dumps(caught.value)), InputError)


def test_from_sympy_keeps_a_row_for_each_constraint():
    result = exactlp.solve(from_sympy(3 * x + 2 * y + 1, [True, *PLAN], sense="max"))
    assert result.objective == Fraction(15, 2)
    assert result.dual == {"c1": 0, "c2": Fraction(5, 4), "c3": Fraction(1, 4), "c4": 0, "c5": 0}
    named = from_sympy(x, {"wood": PLAN[0], "sign": PLAN[2:]})
    assert [row.name for row in named.constraints] == ["wood", "sign_1", "sign_2"]
    with pytest.raises(InputError, match="two constraints are named"):
        from_sympy(x, {"a": PLAN, "a_1": x >= 0})
    with pytest.raises(InputError, match="sense"):
        from_sympy(x, [], sense="maximum")


def test_linear_relation():
    assert linear_relation(2 * x + 1 < y / 2) == ({"x": 2, "y": Fraction(-1, 2)}, "<", -1)
    assert linear_relation(Eq(3, x, evaluate=False)) == ({"x": -1}, "=", -3)
    assert linear_relation(sympy.true) == linear_relation(x < oo) == linear_relation(Le(-oo, x)) == ({}, "<=", 0)
    assert linear_relation(sympy.false) == linear_relation(Eq(x, oo)) == linear_relation(x <= -oo) == ({}, "<=", -1)
    symbols = Symbols()
    assert [list(linear_relation(Dummy("d") >= 0, symbols).terms) for _ in range(2)] == [["d"], ["d~2"]]


def test_sympy_is_imported_only_when_used():
    code = "import sys, exactlp; print('sympy' in sys.modules); exactlp.lpmin; print('sympy' in sys.modules)"
    assert run_python("-c", code).stdout.split() == ["False", "True"]


def test_integer_symbols_take_integer_values():
    m, n = sympy.symbols("m n", integer=True, nonnegative=True)
    assert lpmax(3 * m + 2 * n, [3 * m + n <= 4, 2 * m + 3 * n <= 6]) == (5, {m: 1, n: 1})
    assert lpmax(3 * m + 2 * x, [3 * m + x <= 4, 2 * m + 3 * x <= 7]) == (5, {m: 1, x: 1})
    assert lpmax(m + x, [2 * m <= 3, 2 * x <= 3]) == (Rational(5, 2), {m: 1, x: Rational(3, 2)})
    v = IndexedBase("v", integer=True, positive=True)
    assert lpmin(v[1] + v[2], [2 * v[1] >= 5]) == (4, {v[1]: 3, v[2]: 1})


@pytest.mark.parametrize(
    ("assumptions", "lower", "upper"),
    [
        ({}, None, None),
        ({"positive": True}, 1, None),
        ({"negative": True}, None, -1),
        ({"nonnegative": True}, 0, None),
        ({"positive": False}, None, 0),
        ({"nonnegative": True, "nonzero": True}, 1, None),
        ({"negative": True, "prime": False}, None, -1),
    ],
)
def test_the_sign_of_an_integer_symbol_is_an_exact_bound(assumptions, lower, upper):
    problem = from_sympy(Symbol("n", integer=True, **assumptions), [])
    assert problem.variables == (certificates.Variable("n", lower, upper, integer=True),)


@pytest.mark.parametrize(
    ("assumptions", "message"),
    [
        ({"nonzero": True}, "nonzero.*each case"),
        ({"odd": False, "positive": True}, r"even.*2\*k in its place"),
        ({"prime": False}, "not prime"),
        ({"composite": False, "positive": True}, "not composite"),
    ],
)
def test_an_integer_symbol_that_skips_values_is_refused(assumptions, message):
    with pytest.raises(InputError, match=f'the symbol "n" is declared to be {message}'):
        from_sympy(Symbol("n", integer=True, **assumptions), [])


@pytest.mark.parametrize("relation", [sympy.Lt, sympy.Gt])
@pytest.mark.parametrize(("a", "b"), [(1, 0), (4, -6), ("-1/2", "1/3"), ("2/3", "4/3")])
@pytest.mark.parametrize("rhs", [0, 2, "-2/3", "7/5"])
def test_a_strict_relation_keeps_exactly_its_integer_points(relation, a, b, rhs):
    m, n = sympy.symbols("m n", integer=True)
    a, b, rhs = map(Fraction, (a, b, rhs))
    (row,) = from_sympy(0, [relation(a * m + b * n, rhs)]).constraints
    for point in product(range(-4, 5), repeat=2):
        level = sum(row.terms.get(name, 0) * value for name, value in zip("mn", point))
        given = a * point[0] + b * point[1]
        assert (level <= row.upper) == (given < rhs) if relation is sympy.Lt else (level >= row.lower) == (given > rhs)


def test_a_strict_relation_needs_every_symbol_to_be_integer():
    n = Symbol("n", integer=True)
    assert lpmax(n + x, [0.1 * n < 0.3, x <= 1]) == (3, {n: 2, x: 1})
    with pytest.raises(TypeError, match='is strict and "x" is not an integer symbol'):
        lpmax(n, [n + x < 3])


def test_integer_errors_carry_the_proof():
    m, n = sympy.symbols("m n", integer=True)
    with pytest.raises(simplex.InfeasibleLPError, match="integer values") as infeasible:
        lpmin(n, [n > 0, n < 1])
    with pytest.raises(simplex.UnboundedLPError) as unbounded:
        lpmin(n, [Eq(2 * m - 3 * n, 1)])
    for caught in (infeasible, unbounded):
        certificate = pickle.loads(pickle.dumps(caught.value)).certificate
        assert certificate.problem.integers and certificates.verify(certificate)


def test_parametric_refuses_integer_symbols_by_name():
    n, t = Symbol("n", integer=True), Symbol("t")
    with pytest.raises(InputError, match=r'symbol "n" is .* only a continuous problem.*without that assumption'):
        exactlp.parametric(t * x, [x + n <= 3], t)
    with pytest.raises(InputError, match=r'symbol "n" is .* the parameter ranges over the reals'):
        exactlp.parametric(x, [x >= n], n)


@pytest.mark.parametrize("number", [sympy.sqrt(2), sympy.pi, sympy.log(2), sympy.I, sympy.oo])
def test_a_coefficient_that_is_not_rational_is_a_type_error_as_in_sympy(number):
    for objective, constraints in ((number * x, [x <= 1]), (x, [sympy.Le(number * x + y, 1, evaluate=False)])):
        with pytest.raises(TypeError, match=r"not a rational number|not finite") as caught:
            lpmax(objective, constraints)
        assert isinstance(caught.value, InputError)
    with pytest.raises(InputError, match="not linear") as caught:
        lpmax(x * y, [])
    assert not isinstance(caught.value, TypeError)
