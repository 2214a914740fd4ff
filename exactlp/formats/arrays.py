"""Problems from lists, NumPy and SciPy arrays and SymPy matrices. None of those libraries is imported."""

import warnings
from collections.abc import Iterable, Mapping, Set
from fractions import Fraction
from functools import lru_cache
from itertools import compress
from typing import Any

from certificates import Constraint, Problem, Variable
from certificates.errors import quoted
from certificates.frozen import Terms
from certificates.numerals import format_number
from certificates.problem import Sense

from ..errors import InputError, InputTypeError, InputWarning
from ..text.characters import normalise
from ..text.numbers import ZERO, float_text, infinite_sign, to_fraction
from .model import assembled, frozen

Bound = tuple[Fraction | None, Fraction | None]

_PLAIN = frozenset({int, float, str, Fraction, type(None)})
NON_NEGATIVE = (0, None)
SEMI_KINDS: Mapping[Any, str] = {2: "semi-continuous", 3: "semi-integer"}


class _SmallIntegers(dict[Any, Fraction]):
    """One Fraction for each small integer. Anything else is a KeyError, unless it equals one that is held."""

    def __missing__(self, value: Any) -> Fraction:
        if type(value) is not int or not -10_000 <= value <= 10_000:
            raise KeyError
        number = self[value] = Fraction(value)
        return number


_small = _SmallIntegers().__getitem__


def from_arrays(
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = NON_NEGATIVE,
    sense: Sense = "min",
    *,
    integrality: Any = None,
) -> Problem:
    """The problem of optimising c·x subject to A_ub x <= b_ub, A_eq x = b_eq and the bounds.

    Variables are named x1, x2... and rows c1, c2..., inequalities first. `bounds` is one (lower, upper) pair for all
    variables or a pair for each; None or an infinity is an absent side. A float means its shortest decimal.
    `integrality` is 1 for integer and 0 for continuous, as in SciPy: one code for all variables, or a code for each.
    """
    reader = ArrayReader()
    problem = reader.problem(c, A_ub, b_ub, A_eq, b_eq, bounds, sense, integrality)
    if reader.warning:
        warnings.warn(reader.warning, InputWarning, stacklevel=2)
    return problem


class ArrayReader:
    """Converts the arguments of one call. `warning` describes the first float that looks rounded, if there is one."""

    def __init__(self) -> None:
        self.warning: str | None = None
        self._seen: dict[float | str, Fraction] = {}

    def problem(
        self, c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, sense: Sense, integrality: Any
    ) -> Problem:
        if not isinstance(sense, str) or sense not in ("min", "max"):
            raise InputError(f'sense is {quoted(str(sense))}; give "min" or "max"')
        names, objective = self.objective(c)
        below, limits = self._system(A_ub, b_ub, names, "A_ub", "b_ub")
        equal, values = self._system(A_eq, b_eq, names, "A_eq", "b_eq")
        lower = [None] * len(limits) + values
        rows = map(Constraint._make, zip(_names("c", len(lower)), below + equal, lower, limits + values))
        if bounds is NON_NEGATIVE and integrality is None:
            return assembled(sense, objective, _non_negative(len(names)), rows, ZERO)
        variables = self._variables(names, self.bounds(bounds, len(names)), integrality)
        return assembled(sense, objective, variables, rows, ZERO)

    def objective(self, c: Any) -> tuple[tuple[str, ...], Terms]:
        """The names of the variables, and their costs."""
        costs = vector_entries(c, "c")
        if not costs:
            raise InputError("c is empty; give one cost for each variable, 0 where it has none")
        names = _names("x", len(costs))
        return names, self._terms(costs, names, "c")

    def number(self, value: Any, label: str, index: int) -> Fraction:
        """The entry `label[index]`."""
        repeatable = type(value) is float or type(value) is str
        if repeatable and value in self._seen:
            return self._seen[value]
        try:
            number = to_fraction(value)
        except InputError as error:
            kind = InputTypeError if float_text(value) is None else InputError
            raise kind(f"{label}[{index}]: {error.message}") from None
        if repeatable:
            self._seen[value] = number
        self._note(value, number, label, index)
        return number

    def vector(self, value: Any, label: str) -> list[Fraction]:
        """A list, an array with one long side or a single number."""
        return self._numbers(vector_entries(value, label), label)

    def matrix(self, value: Any, names: tuple[str, ...], label: str) -> list[Terms]:
        """The rows of a dense or sparse matrix that has a column for each name."""
        if hasattr(value, "tocoo") and len(value.shape) == 2:
            return self._sparse(value.tocoo(), names, label)
        rows, width = [], len(names)
        listed = items_of(value)
        if listed is None:
            raise InputError(f"{label} is a {type(value).__name__}; give a matrix, such as [[1, 2], [3, 4]]")
        for i, given in enumerate(listed):
            row = given if type(given) is list else items_of(given)
            if row is None:
                raise InputError(f"{label}[{i}] is not a row; give a list of rows, such as [[1, 2]] for a single one")
            if len(row) != width:
                if not row and len(listed) == 1:
                    return []
                raise InputError(f"{label}[{i}] has {len(row)} entries but c has {width}; give one for each variable")
            rows.append(self._terms(row, names, label, i))
        return rows

    def bounds(self, bounds: Any, count: int) -> list[Bound]:
        """A pair for each variable, from any form that SciPy takes. None, NaN and infinities are absent sides."""
        if hasattr(bounds, "lb") and hasattr(bounds, "ub"):  # scipy.optimize.Bounds
            sides = [vector_entries(side, "bounds") for side in (bounds.lb, bounds.ub)]
            bounds = list(zip(*(side * count if len(side) == 1 else side for side in sides)))
        given = [] if bounds is None else items_of(bounds)
        if given is None:
            raise InputError(f"bounds is a {type(bounds).__name__}; give a (lower, upper) pair, or one a variable")
        pairs = [items_of(item) for item in given]
        if pairs in ([], [[]]):
            return [(ZERO, None)] * count
        if len(pairs) == 2 and all(pair is None or len(pair) == 1 for pair in pairs):
            return [self._pair(vector_entries(given, "bounds"), "bounds")] * count
        if len(pairs) not in (1, count):
            raise InputError(f"bounds has {len(pairs)} entries but c has {count}; give one pair, or one a variable")
        return [self._pair(pair, f"bounds[{j}]") for j, pair in enumerate(pairs)] * (count // len(pairs))

    def _note(self, value: Any, number: Fraction, label: str, index: int) -> None:
        """Take note of an entry that has been read."""
        if self.warning is None and (text := float_text(value)) and _looks_rounded(text, number):
            self.warning = _rounded(f"{label}[{index}]", text, number)

    def _variables(self, names: tuple[str, ...], bounds: list[Bound], integrality: Any) -> list[Variable]:
        codes = integrality_codes(integrality, len(names), takes_semi=False)
        return [Variable(name, lower, upper, code == 1) for name, (lower, upper), code in zip(names, bounds, codes)]

    def _pair(self, pair: list[Any] | None, label: str) -> Bound:
        if pair is None or len(pair) != 2:
            raise InputError(f"{label} is not a (lower, upper) pair; write (None, None) for a free variable")
        return self._side(pair[0], -1, label, 0), self._side(pair[1], 1, label, 1)

    def _side(self, value: Any, direction: int, label: str, index: int) -> Fraction | None:
        if value is None:
            return None
        try:
            return self.number(value, label, index)
        except InputError:
            text = spelling(value)
            if text.lower() == "nan" or infinite_sign(text) == direction:
                return None
            if infinite_sign(text):
                side = "an upper" if index else "a lower"
                raise InputError(f"{label}: no number meets {side} bound of {text}; write None for no bound") from None
            raise

    def _system(
        self, A: Any, b: Any, names: tuple[str, ...], A_label: str, b_label: str
    ) -> tuple[list[Terms], list[Fraction]]:
        rows = [] if A is None else self.matrix(A, names, A_label)
        sides = [] if b is None else self.vector(b, b_label)
        if len(rows) != len(sides):
            raise InputError(f"{A_label} has {len(rows)} rows but {b_label} has {len(sides)} entries; give one a row")
        return rows, sides

    def _numbers(self, values: list[Any], label: str) -> list[Fraction]:
        try:
            return list(map(_small, values))
        except (KeyError, TypeError):
            return [self.number(value, label, index) for index, value in enumerate(values)]

    def _terms(self, row: list[Any], names: tuple[str, ...], label: str, i: int | None = None) -> Terms:
        try:
            return frozen(compress(zip(names, map(_small, row)), row))
        except (KeyError, TypeError):
            numbers = self._numbers(row, label if i is None else f"{label}[{i}]")
            return frozen(compress(zip(names, numbers), numbers))

    def _sparse(self, matrix: Any, names: tuple[str, ...], label: str) -> list[Terms]:
        height, width = matrix.shape
        if width != len(names):
            raise InputError(f"{label} has {width} columns but c has {len(names)}; give one for each variable")
        rows: list[dict[int, Fraction]] = [{} for _ in range(height)]
        for i, j, value in zip(matrix.row.tolist(), matrix.col.tolist(), items_of(matrix.data) or ()):
            number = self.number(value, f"{label}[{i}]", j)
            rows[i][j] = rows[i][j] + number if j in rows[i] else number  # SciPy sums repeated entries too
        return [frozen((names[j], row[j]) for j in sorted(row) if row[j]) for row in rows]


def items_of(value: Any) -> list[Any] | None:
    """The entries of a sequence or the rows of a matrix, in order. None for anything else."""
    if type(value) is list:
        return value
    if type(value) in _PLAIN or (isinstance(value, (str, bytes, Mapping, Set)) and not hasattr(value, "tolist")):
        return list(value) if isinstance(value, type({}.keys())) else None
    if hasattr(value, "toarray"):
        value = value.toarray()
    elif hasattr(value, "to_numpy"):  # iterating over a data frame would give its column labels
        value = value.to_numpy()
    if getattr(value, "shape", None) == ():
        return None
    dtype = getattr(value, "dtype", None)
    if dtype is not None and getattr(dtype, "kind", None) == "f" and dtype.itemsize < 8:
        value = value.astype(str).astype(float)  # widened directly, the float32 0.1 would be 0.10000000149011612
    if hasattr(value, "tolist"):
        return list(value.tolist())
    return list(value) if isinstance(value, Iterable) else None


def vector_entries(value: Any, label: str) -> list[Any]:
    """The entries of a list or of an array with one long side, not yet read. A single value is one entry."""
    items = items_of(value)
    if items is None:
        return [value]
    if _PLAIN.issuperset(map(type, items)):
        return items
    inner = [items_of(item) for item in items]
    if len(items) == 1 and inner[0] is not None:
        items = inner[0]
        inner = [items_of(item) for item in items]
    if any(entries is not None and len(entries) != 1 for entries in inner):
        raise InputError(f"{label} is a matrix; give a vector, such as [1, 2]")
    return [item if entries is None else entries[0] for item, entries in zip(items, inner)]


def integrality_codes(integrality: Any, count: int, *, takes_semi: bool) -> list[int]:
    """SciPy's code for each variable. As there, the number of codes does not matter where all are 0."""
    given = [] if integrality is None else vector_entries(integrality, "integrality")
    if len(given) == 1:
        return [_code(given[0], "integrality", takes_semi)] * count
    codes = [_code(code, f"integrality[{j}]", takes_semi) for j, code in enumerate(given)]
    if not any(codes):
        return [0] * count
    if len(codes) != count:
        raise InputError(f"integrality has {len(codes)} entries but c has {count}; give one code, or one a variable")
    return codes


def _code(code: Any, label: str, takes_semi: bool) -> int:
    if type(code) is bool or getattr(code, "dtype", None) == "bool":
        return int(code)
    mend = "give 1 for an integer variable and 0 for a continuous one"
    if takes_semi:
        mend = "give 0 for a continuous variable, 1 for an integer, 2 for a semi-continuous or 3 for a semi-integer one"
    try:
        number = to_fraction(code)
    except InputError:
        raise InputError(f"{label} is not a number; {mend}") from None
    if number in SEMI_KINDS and not takes_semi:
        raise InputError(
            f"{label} is {number}, SciPy's code for a {SEMI_KINDS[number]} variable, which only linprog and milp take; "
            f"{mend}, and write x = 0 or l <= x <= u as l*z <= x <= u*z with an integer z between 0 and 1"
        )
    if number not in (0, 1, *SEMI_KINDS):
        raise InputError(f"{label} is {'not 0, 1, 2 or 3' if takes_semi else 'neither 0 nor 1'}; {mend}")
    return int(number)


@lru_cache(maxsize=16)
def _names(letter: str, count: int) -> tuple[str, ...]:
    return tuple(f"{letter}{index}" for index in range(1, count + 1))


@lru_cache(maxsize=8)
def _non_negative(count: int) -> tuple[Variable, ...]:
    return tuple(map(Variable, _names("x", count)))


def spelling(value: Any) -> str:
    """A value that is no finite number, as text that `infinite_sign` can read."""
    return normalise(str(value)).strip().replace("oo", "inf")


def simple_fraction(number: Fraction) -> Fraction | None:
    """The short fraction that a number differs from only by the rounding of floats, if there is one."""
    near = number.limit_denominator(10**6)
    is_close = near != number and abs(near - number) * 10**14 <= abs(number)
    # Nearly every large number is that close to some fraction with a denominator of six digits.
    return near if is_close and abs(near.numerator) * near.denominator <= 10**12 else None


def _looks_rounded(text: str, number: Fraction) -> bool:
    """A rounded float mostly has 16 or 17 digits, but 12/13 has 15."""
    digits = len(text.lower().partition("e")[0].replace(".", "").strip("+-0"))
    return digits >= 16 or (digits >= 14 and simple_fraction(number) is not None)


def _rounded(place: str, text: str, number: Fraction) -> str:
    near = simple_fraction(number)
    mend = f'if you mean {format_number(near)}, pass the fraction "{format_number(near)}"' if near else None
    return (
        f"{place} is the float {text}, which looks rounded and is read as exactly that decimal; "
        f"{mend or 'for an exact value, pass a fraction'} as a string or a Fraction"
    )
