"""Fractions and arrays of them that code written for floats can use.

Arithmetic stays exact. An operation that NumPy offers only for floats, such as sqrt or isclose, gets floats. In a
comparison a float means its shortest decimal, as it does in the problem, so x = 3/10 meets the bound 0.3.
"""

import inspect
import math
from collections.abc import Callable, Iterable
from fractions import Fraction
from typing import Any

import numpy as np
from scipy.sparse import issparse, isspmatrix

from ..rationals import LongFraction, fraction
from ..text.numbers import decimal_spelling
from .floats import nearest_float

_COMPARISONS = (np.equal, np.not_equal, np.less, np.less_equal, np.greater, np.greater_equal)
_NEEDS_FLOATS = (TypeError, AttributeError, ZeroDivisionError)
_SPARSE_PRODUCTS = ("_matmul_dispatch", "_mul_dispatch")


class _FallsBack:
    """NumPy's two override protocols."""

    __slots__ = ()

    def __array_ufunc__(self, ufunc: Any, method: str, *args: Any, **kwargs: Any) -> Any:
        if method == "at":
            return _call_at(ufunc, *args)
        if ufunc is np.divmod and method == "__call__" and not kwargs:  # NumPy has none for objects
            return np.floor_divide(*args), np.remainder(*args)
        if ufunc.nin == 2:
            args = tuple(map(_compared if ufunc in _COMPARISONS else _operand, args))
            # In an array, a Number keeps its own operators.
            args = tuple(value.__array__() if isinstance(value, Number) else value for value in args)
        return _call(getattr(ufunc, method), args, kwargs)

    def __array_function__(self, function: Any, types: Any, args: Any, kwargs: Any) -> Any:
        return _call(function, args, kwargs)


class Number(_FallsBack, LongFraction):
    """A Fraction with the methods of NumPy's scalars. It takes NumPy's functions, and formats such as `.2f`."""

    __slots__ = ()

    shape, ndim, size = (), 0, 1

    def __format__(self, spec: str, /) -> str:
        try:
            return super().__format__(spec)
        except (TypeError, ValueError):
            return format(nearest_float(self), spec)

    def __array__(self, dtype: Any = None, copy: Any = None) -> Any:
        array = exact_array([self]).reshape(())
        return array if dtype is None else array.astype(dtype)

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.numerator, self.denominator)

    def __round__(self, digits: int | None = None) -> Any:
        return super().__round__() if digits is None else Rounded(super().__round__(int(digits)))

    def round(self, decimals: int = 0, out: None = None) -> "Rounded":
        return Rounded(round(self, decimals))

    def rint(self) -> "Rounded":
        return self.round()

    def item(self) -> "Number":
        return self

    tolist = copy = item

    def astype(self, dtype: Any) -> Any:
        return self.__array__(dtype)[()]

    @property
    def T(self) -> "Number":
        return self

    def limit_denominator(self, max_denominator: int = 1_000_000) -> "Number":
        return Number(super().limit_denominator(_operand(max_denominator)))

    def is_integer(self) -> bool:
        return self.denominator == 1


class Rounded(Number):
    """What round() gives: an exact decimal that prints as one, as a float does."""

    __slots__ = ()

    def __str__(self) -> str:
        text = decimal_spelling(self) or super().__str__()
        return f"{text}.0" if self.denominator == 1 else text

    __repr__ = __str__


def _operand(value: Any) -> Any:
    """A Fraction would multiply NumPy's integers in 64 bits or fewer, so they become ints. Floats become doubles."""
    if isinstance(value, (np.integer, np.bool_)):
        return int(value)
    if isinstance(value, Fraction):
        is_plain = type(value.numerator) is int and type(value.denominator) is int
        return value if is_plain else Fraction(int(value.numerator), int(value.denominator))
    return value.astype(float) if _has_odd_floats(value) else value


def _compared(value: Any) -> Any:
    """An operand of a comparison. A float that is no double becomes its own shortest decimal."""
    if not _has_odd_floats(value):
        return _operand(value)
    decimals = [Fraction(str(entry)) if np.isfinite(entry) else float(entry) for entry in np.asarray(value).flat]
    return np.array(decimals, dtype=object).reshape(value.shape)[()]


def _has_odd_floats(value: Any) -> bool:
    """Whether it is a NumPy float, or an array of them, of another width than Python's."""
    return (
        isinstance(value, (np.floating, np.ndarray)) and value.dtype.kind == "f" and value.dtype.type is not np.float64
    )


def _reflected_power(exponent: Number, base: Any, modulus: None = None) -> Any:
    """Given a Number as the exponent, Fraction's method would come back here."""
    return Fraction.__rpow__(Fraction(exponent), base)


def _keeping_type(operation: Callable[..., Any]) -> Callable[..., Any]:
    def method(self: Number, *others: Any) -> Any:
        operands = (self, *map(_operand, others))
        value = operation(*operands)
        if not isinstance(value, Fraction):
            return _wrap(value)
        if all(isinstance(operand, (Rounded, int)) for operand in operands) and decimal_spelling(value):
            return Rounded(value)
        return Number(value)

    return method


def _comparing_decimals(name: str) -> Callable[[Number, Any], Any]:
    comparison = getattr(Fraction, name)

    def method(self: Number, other: Any) -> Any:
        other = _compared(other)
        if isinstance(other, float) and math.isfinite(other) and not Fraction.__eq__(self, other):
            other = Fraction(float.__repr__(other))
        return comparison(self, other)

    return method


def _in_floats(ufunc: Any) -> Callable[[Number], float]:
    return lambda self: float(ufunc(nearest_float(self)))


for _name in ("neg", "pos", "abs", "pow"):
    setattr(Number, f"__{_name}__", _keeping_type(getattr(Fraction, f"__{_name}__")))
for _name in ("add", "sub", "mul", "truediv", "floordiv", "mod", "divmod"):
    setattr(Number, f"__{_name}__", _keeping_type(getattr(Fraction, f"__{_name}__")))
    setattr(Number, f"__r{_name}__", _keeping_type(getattr(Fraction, f"__r{_name}__")))
Number.__rpow__ = _keeping_type(_reflected_power)  # type: ignore[method-assign]
for _name in ("eq", "lt", "le", "gt", "ge"):
    setattr(Number, f"__{_name}__", _comparing_decimals(f"__{_name}__"))
# Once Numbers are in a plain array of objects, NumPy's functions look for methods of their own names.
for _name in ("sqrt", "cbrt", "exp", "expm1", "log", "log2", "log10", "log1p", "sin", "cos", "tan", "tanh", "arctan"):
    setattr(Number, _name, _in_floats(getattr(np, _name)))


class ExactArray(_FallsBack, np.ndarray[Any, Any]):
    """An array of dtype object that holds Numbers. `astype(float)` gives an ordinary one."""

    __array_priority__ = 1.0  # so that A.dot(x) is one too

    def round(self, decimals: int = 0, out: Any = None) -> Any:  # type: ignore[override]
        return np.round(_unwrap(self, True), decimals, out)

    def astype(self, *args: Any, **kwargs: Any) -> Any:
        return _wrap(self.view(np.ndarray).astype(*args, **kwargs))

    @property
    def ndim(self) -> int:
        """The number of axes, except to the one function of SciPy's that multiplies by a sparse matrix.

        That function fails on an array of objects. It leaves the product to the other operand only if that has no axes.
        """
        frame = inspect.currentframe()
        caller = frame and frame.f_back
        if caller and caller.f_code.co_name in _SPARSE_PRODUCTS and issparse(caller.f_locals.get("self")):
            return 0 if self.dtype == object else len(self.shape)
        return len(self.shape)

    def __matmul__(self, other: Any) -> Any:
        return _sparse_product(other.T, self.T).T if issparse(other) else super().__matmul__(other)

    def __rmatmul__(self, other: Any) -> Any:
        return _sparse_product(other, self) if issparse(other) else super().__rmatmul__(other)

    def __mul__(self, other: Any) -> Any:
        if isspmatrix(other):  # for SciPy's matrices, though not for its arrays, * is the matrix product
            return self @ other
        return as_floats(self) * other if issparse(other) else super().__mul__(other)

    def __rmul__(self, other: Any) -> Any:
        return _sparse_product(other, self) if isspmatrix(other) else super().__rmul__(other)

    def __str__(self) -> str:
        return np.array2string(self.view(np.ndarray), formatter={"object": str})

    def __repr__(self) -> str:
        return repr(self.view(np.ndarray))


def exact_array(values: Iterable[Fraction | float]) -> ExactArray:
    entries = [_wrap(value) for value in values]
    return np.fromiter(entries, dtype=object, count=len(entries)).view(ExactArray)


def as_floats(array: Any) -> Any:
    """An ordinary array of the nearest floats."""
    return np.array([nearest_float(entry) for entry in array.flat], dtype=float).reshape(array.shape)


def _sparse_product(matrix: Any, x: ExactArray) -> Any:
    """matrix @ x. As with a dense matrix, it is exact for a matrix of integers, and in floats for one of floats."""
    if matrix.dtype.kind not in "biu":
        return matrix @ as_floats(x)
    if x.shape[:1] != matrix.shape[-1:]:
        raise ValueError(f"matmul: dimension mismatch between the shapes {matrix.shape} and {x.shape}")
    entries, values = matrix.reshape((-1, x.shape[0])).tocoo(), x.view(np.ndarray)
    product = np.full((entries.shape[0], *x.shape[1:]), Number(0), dtype=object)
    for i, j, entry in zip(entries.row, entries.col, entries.data.tolist()):
        product[i] += values[j] * entry
    return _wrap(product if matrix.ndim == 2 else product[0])


def _call(function: Any, args: Any, kwargs: dict[str, Any]) -> Any:
    def attempt(floats: bool) -> Any:
        options = {key: _unwrap(value, floats and key != "out") for key, value in kwargs.items()}
        return _wrap(function(*_unwrap(args, floats), **options))

    out = kwargs.get("out")
    targets = [array for array in (out if isinstance(out, tuple) else [out]) if isinstance(array, np.ndarray)]
    saved = [(array, array.copy()) for array in targets if array.flags.writeable]
    try:
        return attempt(False)
    except _NEEDS_FLOATS:
        for array, before in saved:  # the exact attempt may have written a part of an array that is an operand too
            array[...] = before
        return attempt(True)


def _call_at(ufunc: Any, target: Any, indices: Any, *operands: Any) -> None:
    """`ufunc.at`, which changes its first argument."""
    target = _unwrap(target, False)
    changed = target.copy()
    try:
        ufunc.at(changed, indices, *_unwrap(operands, False))
    except _NEEDS_FLOATS:
        changed = _unwrap(target, True).copy()
        ufunc.at(changed, indices, *_unwrap(operands, True))
    target[indices] = changed[indices]


def _unwrap(value: Any, floats: bool) -> Any:
    """The same data in plain types. An array stays a view of its memory unless floats are asked for."""
    if type(value) in (list, tuple):
        return type(value)(_unwrap(item, floats) for item in value)
    if isinstance(value, Fraction):
        return nearest_float(value) if floats else fraction(int(value.numerator), int(value.denominator))
    if not isinstance(value, np.ndarray):
        return value
    plain = value.view(np.ndarray) if isinstance(value, ExactArray) else value
    return as_floats(plain) if floats and plain.dtype == object else plain


def _wrap(value: Any) -> Any:
    if isinstance(value, Fraction):
        return value if isinstance(value, Number) else Number(_operand(value))
    if type(value) is tuple:
        return tuple(map(_wrap, value))
    if type(value) is np.ndarray and value.dtype == object:
        if value.flags.writeable:
            for index, entry in enumerate(value.flat):
                if type(entry) in (Fraction, LongFraction):
                    value.flat[index] = _wrap(entry)
        inexact = value.size and all(isinstance(entry, float) for entry in value.flat)
        return value.astype(float) if inexact else value.view(ExactArray)
    return value
