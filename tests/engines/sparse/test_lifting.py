"""Lifting gives the exact solution or gives up, and elimination then takes over."""

import random
from fractions import Fraction

import numpy as np
import pytest
from gmpy2 import mpq, mpz

import exactlp
from exactlp import Constraint, Problem, Variable
from exactlp.budget import Budget
from exactlp.engines.sparse import lifting, vertex
from exactlp.engines.sparse.arrays import ArrayModel, objects
from exactlp.engines.sparse.lifting import Lifter, LiftingFailed
from exactlp.engines.sparse.reconstruct import denominator_of


def equations(A, b):
    return exactlp.from_arrays([1] * len(A), A_eq=A, b_eq=b, bounds=(None, None))


def lifted(A, b, likely=1):
    lifter = Lifter(ArrayModel(equations(A, b)).by_rows, Budget())
    numerators, denominator = next(filter(None, lifter.attempts(objects(list(map(mpq, b))), mpz(likely))))
    return [Fraction(int(p), int(denominator)) for p in numerators]


def system(size, digits, seed, b_digits=3):
    rng = random.Random(seed)

    def number(digits):
        return Fraction(rng.randint(-(10**digits), 10**digits), rng.choice([1, 3, 10**digits]))

    A = [[number(digits) if i == j or rng.random() < 0.4 else 0 for j in range(size)] for i in range(size)]
    return A, [number(b_digits) for _ in range(size)]


def hilbert(size):
    return [[Fraction(1, i + j + 1) for j in range(size)] for i in range(size)]


@pytest.mark.parametrize("likely", [1, 7**90], ids=["no guess", "wrong guess"])
@pytest.mark.parametrize(("digits", "b_digits"), [(2, 3), (2, 500), (6, 0), (40, 3)])
def test_lifting_solves_exactly_with_short_and_long_entries(digits, b_digits, likely):
    rng = random.Random(digits)
    A = [[Fraction(rng.randint(-(10**digits), 10**digits), 10**digits) for _ in range(20)] for _ in range(20)]
    b = system(20, 1, 1, b_digits)[1]
    x = lifted(A, b, likely)
    assert [sum(a * value for a, value in zip(row, x)) for row in A] == b


def test_a_zero_right_hand_side():
    assert lifted(hilbert(4), [0] * 4) == [0] * 4


def test_an_ill_conditioned_matrix_is_solved_while_floats_keep_some_bits():
    assert lifted(hilbert(9), [sum(row) / 7 for row in hilbert(9)]) == [Fraction(1, 7)] * 9


@pytest.mark.parametrize(
    "A", [hilbert(25), [[1, 2], [2, 4]], [[1, 1], [0, 0]]], ids=["hilbert", "singular", "empty row"]
)
def test_lifting_gives_up_where_floats_see_nothing(A):
    with pytest.raises(LiftingFailed):
        lifted(A, [Fraction(1, k + 1) ** 2 for k in range(len(A))])


def test_a_denominator_is_found_only_with_enough_bits():
    q = mpz(3) ** 100
    assert denominator_of((mpz(2) << 400) // q, 400, mpz(1)) == q
    assert denominator_of((mpz(5) ** 60 << 200) // q, 200, mpz(1)) is None


@pytest.mark.parametrize("bits", [700, 3000, 9000])
def test_a_long_denominator_is_found_by_leading_digits(bits):
    rng = random.Random(bits)
    for _ in range(5):
        value, places = mpq(rng.getrandbits(bits + 9), rng.getrandbits(bits)), 2 * bits + rng.choice([40, 3000])
        expansion = (value.numerator << places) // value.denominator
        assert denominator_of(expansion, places, mpz(1)) == value.denominator


@pytest.mark.parametrize("first_turn", [-(10**9), 0, 10**9], ids=["lifting", "turns", "elimination"])
@pytest.mark.parametrize(("A", "b"), [system(25, 2, 1), system(12, 30, 2), system(5, 200, 3), (hilbert(25), [1] * 25)])
def test_either_way_of_solving_a_basis_gives_the_same_point(A, b, first_turn, monkeypatch):
    monkeypatch.setattr(vertex, "_FIRST_TURN", first_turn)
    model = ArrayModel(equations(A, b))
    x = vertex.BasisSystem(model, np.repeat([1, 0], len(A)), Budget()).point()
    assert [mpq(value, x.denominator) for value in x.values[: len(A)]] == list(
        exactlp.solve(model.problem, "tableau").primal.values()
    )


def test_unrelated_denominators_go_back_to_elimination(monkeypatch):
    variables, rows = [], []
    for block in range(60):
        A, b = system(10, 3, block)
        names = [f"x{block}_{j}" for j in range(10)]
        variables += [Variable(name, None) for name in names]
        rows += [Constraint(name, dict(zip(names, row)), side, side) for name, row, side in zip(names, A, b)]
    model = ArrayModel(Problem("min", {}, variables, rows))
    monkeypatch.setattr(vertex, "_FIRST_TURN", 100 - 2 * len(model.by_rows.row))
    monkeypatch.setattr(lifting, "numerators_over", None)  # lifting must not get as far as this
    basis = vertex.BasisSystem(model, np.repeat([1, 0], 600), Budget())
    assert basis.is_costly
    assert basis.point().denominator == 1
    assert not basis.is_costly


@pytest.mark.parametrize(
    ("has_entry", "size", "is_dense"),
    [
        (lambda i, j: True, 50, True),
        (lambda i, j: True, 20, False),
        (lambda i, j: i == j or j < 5 < i, 500, False),
        (lambda i, j: (j - i) % 800 < 3, 800, False),
    ],
    ids=["full", "full but small", "triangular", "a thin ring"],
)
def test_lifting_has_the_first_turn_where_elimination_would_fill_in(has_entry, size, is_dense):
    A = [[int(has_entry(i, j)) for j in range(size)] for i in range(size)]
    assert vertex.has_dense_nucleus(ArrayModel(equations(A, [1] * size)).by_rows) == is_dense


def test_dependent_columns_are_found_when_lifting_has_the_first_turn():
    A, b = system(80, 1, 4)
    A[-1] = A[0]
    basis = vertex.BasisSystem(ArrayModel(equations(A, b)), np.repeat([1, 0], 80), Budget())
    assert basis.is_costly
    with pytest.raises(vertex.NotABasis):
        basis.point()
