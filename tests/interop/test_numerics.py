"""The numbers of a result, beside NumPy's scalars, in-place arithmetic and sparse operands."""

import operator
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

from exactlp.interop.numerics import Number, exact_array

LONG = Fraction(10**30 + 1, 7 * 10**26 + 3)  # about 1429
COMPARISONS = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]
ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.truediv, operator.floordiv, operator.mod, divmod]
INTEGERS = [np.int8, np.uint8, np.int16, np.uint16, np.int32, np.uint32, np.int64, np.uint64, np.longlong, np.bool_]
FLOATS = [np.float16, np.float32, np.float64, np.longdouble]


@pytest.mark.parametrize("kind", INTEGERS)
def test_numpy_integers_act_as_pythons(kind):
    scalar, whole = kind(100), int(kind(100))
    pairs = [(scalar, whole)]
    if kind is not np.bool_:
        pairs.append((Fraction(scalar, kind(7)), Fraction(whole, 7)))
    for value in (LONG, Fraction(2**62 + 1, 3), Fraction(whole)):
        for given, plain in pairs:
            for operation in COMPARISONS + ARITHMETIC:
                assert operation(Number(value), given) == operation(value, plain)
                assert operation(given, Number(value)) == operation(plain, value)
            assert given ** Number(30) == plain**30 and given ** Number(-30) == Fraction(plain) ** -30
        assert Number(value) ** scalar == value**whole


@pytest.mark.parametrize("kind", FLOATS)
def test_numpy_floats_compare_as_their_decimals_and_compute_as_floats(kind):
    scalar = kind("0.3")
    for operation in COMPARISONS:
        for value in (Fraction(3, 10), Fraction(3, 10) + Fraction(1, 10**30), LONG):
            wanted = operation(value, Fraction(3, 10))
            assert operation(Number(value), scalar) == operation(exact_array([value]), np.array([scalar]))[0] == wanted
            assert operation(scalar, Number(value)) == operation(Fraction(3, 10), value)
        assert operation(Number(LONG), kind("inf")) == operation(0, 1)
    for operation in (*ARITHMETIC, operator.pow):
        assert operation(Number(7, 2), scalar) == pytest.approx(operation(3.5, float(scalar)))
        assert operation(scalar, Number(7, 2)) == pytest.approx(operation(float(scalar), 3.5))


def test_what_is_computed_from_a_number_is_as_safe():
    number, ones = Number(LONG), np.array([1, 1])
    derived = [(ones * number)[0], np.dot(ones, number)[0], divmod(number, 5000)[1], number.limit_denominator(10**30)]
    derived.append((number * np.array([np.int64(1)], dtype=object))[0])
    assert [value * np.int64(5000) for value in derived] == [LONG * 5000] * 5


@pytest.mark.filterwarnings("ignore::RuntimeWarning")
@pytest.mark.parametrize(
    "change",
    [
        lambda y, x: operator.itruediv(y, x),
        lambda y, x: operator.ipow(y, -1),
        lambda y, x: np.divide(y, x, y),
        lambda y, x: np.divide(6, y, out=y),
        lambda y, x: np.divide.at(y, [0, 1], x[:2]),
        lambda y, x: np.add.at(y, [0, 0], x[2]),
    ],
    ids=["/=", "**=", "third argument", "out", "divide.at", "add.at"],
)
def test_arithmetic_in_place_is_done_once(change):
    x = exact_array(map(Fraction, [4, 0, 2]))
    exact, floats = x.copy(), x.astype(float)
    change(exact, x)
    change(floats, x.astype(float))
    np.testing.assert_array_equal(exact.astype(float), floats)


@pytest.mark.parametrize("entries", [[1, 2], [[1, 2], [3, 4]], [[0.5, 2], [0, 4]]], ids=str)
@pytest.mark.parametrize("kind", ["coo_array", "csr_array", "csr_matrix"])
@pytest.mark.parametrize("operation", [operator.matmul, operator.mul])
def test_a_sparse_operand_gives_what_it_gives_with_floats(operation, kind, entries):
    def dense(value):
        return np.asarray(value.toarray() if scipy.sparse.issparse(value) else value, dtype=float)

    x = exact_array([Fraction(1, 4), Fraction(3)])
    orders = [operation]
    if operation is operator.matmul or kind == "csr_matrix":  # SciPy alone computes sparse_array * x, and keeps objects
        orders.append(lambda a, b: operation(b, a))
    for order in orders:
        try:
            sparse = getattr(scipy.sparse, kind)(np.array(entries))
            wanted = order(x.astype(float), sparse)
        except ValueError:  # the shapes do not fit
            continue
        np.testing.assert_array_equal(dense(order(x, sparse)), dense(wanted))
