"""SymPy expressions and relations read as exact linear terms. Anything else is refused by name."""

from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy.matrices.expressions.matexpr import MatrixElement

from certificates import Variable
from certificates.errors import quoted
from certificates.problem import ZERO

from ..errors import InputError, InputTypeError
from ..formats.expressions import Relation
from ..text.numbers import within_limit
from .floats import Numbers, warn

_UNKNOWNS = (sympy.Symbol, sympy.Indexed, MatrixElement)
_MATRICES = (sympy.MatrixBase, sympy.MatrixExpr)
_OPERATORS: Mapping[str, Any] = {"<": "<", "<=": "<=", "==": "=", ">=": ">=", ">": ">"}
_HIGHEST_POWER = 8  # expanding, to see whether the powers cancel, is only tried below this

_INTEGER_BOUNDS = {  # the narrowest first
    "positive": (Fraction(1), None),
    "negative": (None, Fraction(-1)),
    "nonnegative": (ZERO, None),
    "nonpositive": (None, ZERO),
    "integer": (None, None),
}
_EACH_VALUE = "declare it only as an integer, and solve for each value that it may take"
_SUBSETS = {  # a fact and its value: the words for it, and the mend
    ("prime", True): ("prime", _EACH_VALUE),
    ("composite", True): ("composite", _EACH_VALUE),
    ("even", True): ("even", "write 2*k in its place, with an integer symbol k"),
    ("odd", True): ("odd", "write 2*k + 1 in its place, with an integer symbol k"),
    ("prime", False): ("not prime", _EACH_VALUE),
    ("composite", False): ("not composite", _EACH_VALUE),
    ("zero", False): ("nonzero", "declare it positive and then negative, and solve each case by itself"),
}


class RelationError(InputTypeError):
    """A constraint of the wrong kind."""


class Symbols:
    """The unknowns met so far. Each has a name of its own, even where two of them print alike."""

    def __init__(self) -> None:
        self.by_name: dict[str, Any] = {}
        self.numbers = Numbers()
        self._names: dict[Any, str] = {}
        self._uses: dict[str, int] = {}

    def name(self, unknown: Any) -> str:
        if unknown not in self._names:
            name = printed = unknown.name if isinstance(unknown, sympy.Symbol) else str(unknown)
            while name in self.by_name:
                self._uses[printed] = self._uses.get(printed, 1) + 1
                name = f"{printed}~{self._uses[printed]}"
            if name != printed and not any(isinstance(u, sympy.Dummy) for u in (unknown, self.by_name[printed])):
                warn(
                    f"two different symbols are named {quoted(printed)}, and they are read as two variables; "
                    "if they are one, create it once, with one set of assumptions"
                )
            self._names[unknown], self.by_name[name] = name, unknown
        return self._names[unknown]


def assumed_variable(name: str, unknown: Any) -> Variable:
    """The bounds that a symbol's assumptions state. SymPy turns `x >= 0` into True for them, so they must count."""
    if unknown.is_zero:
        return Variable(name, ZERO, ZERO)
    if unknown.is_integer is not None:
        kind = "an integer" if unknown.is_integer else "a kind of number that excludes the integers"
        raise InputError(
            f"the symbol {quoted(name)} is declared to be {kind}, but variables here range over the reals; "
            "create it without that assumption"
        )
    return Variable(
        name, ZERO if unknown.is_extended_nonnegative else None, ZERO if unknown.is_extended_nonpositive else None
    )


def is_integer_unknown(unknown: Any) -> bool:
    """SymPy also counts a symbol that is declared zero as an integer, but bounds say all about that one."""
    return bool(unknown.is_integer) and not unknown.is_zero


def integer_variable(name: str, unknown: Any) -> Variable:
    """An integer symbol with the bounds that its sign states. Refuses one that may skip integers within them."""
    sign = next(sign for sign in _INTEGER_BOUNDS if getattr(unknown, f"is_{sign}"))
    plain = sympy.Symbol(name, **{"integer": True, sign: True})
    for (fact, value), (words, mend) in _SUBSETS.items():
        if getattr(unknown, f"is_{fact}") is value and getattr(plain, f"is_{fact}") is not value:
            raise InputError(f"the symbol {quoted(name)} is declared to be {words}, which bounds cannot say; {mend}")
    return Variable(name, *_INTEGER_BOUNDS[sign], integer=True)


def single_relations(given: Any) -> Iterator[Any]:
    """The relations inside nested lists, conjunctions and relations between matrices."""
    if isinstance(given, sympy.And):
        for part in given.args:
            yield from single_relations(part)
    elif isinstance(given, sympy.Rel) and any(map(_is_matrix, given.args)):
        if not all(map(_is_matrix, given.args)) or given.lhs.shape != given.rhs.shape:
            raise InputError(f"{shown(given)} needs two matrices of one shape")
        left, right = (_entries(side) for side in given.args)
        if isinstance(given, sympy.Ne):
            yield given
        else:
            yield from (given.func(a, b, evaluate=False) for a, b in zip(left, right))
    elif isinstance(given, Iterable) and not isinstance(given, (str, bytes, Mapping)) and not _is_scalar(given):
        for part in given:
            yield from single_relations(part)
    else:
        yield given


def linear_relation(relation: Any, symbols: Symbols | None = None) -> Relation:
    """A SymPy relation as `terms operator rhs`. True becomes 0 ≤ 0 and False becomes 0 ≤ −1.

    Pass one `symbols` for all the relations of a problem, so that different symbols of one name stay apart.
    """
    symbols = Symbols() if symbols is None else symbols
    if relation is False:
        warn("a constraint is the Python value False; == compares two expressions' form, so write Eq(a, b) for a == b")
    if isinstance(relation, (bool, sympy.logic.boolalg.BooleanAtom)) or _is_numpy_truth(relation):
        return _constant(bool(relation))
    if not isinstance(relation, sympy.Rel) or relation.rel_op not in _OPERATORS:
        raise RelationError(f"{shown(relation)} is not a linear relation; {_mend(relation)}")
    operator = _OPERATORS[relation.rel_op]
    sides = [_infinity(side) for side in relation.args]
    if any(sides):
        if all(sides):
            raise InputError(f"{shown(relation)} compares two infinities; remove it")
        linear_terms(relation.rhs if sides[0] else relation.lhs, symbols)
        return _constant(operator[0] == ("<" if sides[0] < sides[1] else ">"))
    terms, constant = _difference(relation.lhs, relation.rhs, symbols)
    return Relation(terms, operator, -constant)


def linear_terms(expression: Any, symbols: Symbols) -> tuple[dict[str, Fraction], Fraction]:
    """The non-zero coefficients of a linear expression, by name, and its constant."""
    return _difference(expression, sympy.S.Zero, symbols)


def shown(value: Any) -> str:
    """A SymPy object as a message shows it."""
    try:
        return quoted(str(value))
    except ValueError:  # it holds an integer past the interpreter's limit on printing
        return "an expression with very long numbers"


def _constant(truth: bool) -> Relation:
    return Relation({}, "<=", ZERO if truth else Fraction(-1))


def _infinity(side: Any) -> int:
    return (side is sympy.oo) - (side is -sympy.oo)


def _is_matrix(value: Any) -> bool:
    return isinstance(value, _MATRICES)


def _is_scalar(value: Any) -> bool:
    """Whether SymPy lets it be iterated although it is no list; an IndexedBase would never end."""
    return isinstance(value, (sympy.Expr, sympy.Set)) and not isinstance(value, (sympy.MatrixBase, sympy.FiniteSet))


def _is_numpy_truth(value: Any) -> bool:
    return getattr(value, "shape", None) == () and getattr(value, "dtype", None) == "bool"


def _entries(matrix: Any) -> list[Any]:
    if not all(sympy.sympify(size).is_Integer for size in matrix.shape):
        raise InputError(f"the size of {shown(matrix)} is symbolic; give it numbers of rows and columns")
    return list(matrix if isinstance(matrix, sympy.MatrixBase) else matrix.as_explicit())


def _mend(relation: Any) -> str:
    if isinstance(relation, (str, bytes)):
        return "text is never evaluated, so pass SymPy objects, or read a whole model with exactlp.parse"
    if isinstance(relation, (sympy.Ne, sympy.Or)):
        return "it allows two separate cases, so solve each case by itself"
    return "write one with <=, >= or Eq(a, b)"


def _exact(value: Any, numbers: Numbers) -> Any:
    """A scalar SymPy expression without Floats, so that no later step rounds."""
    if _is_matrix(value):
        entries = _entries(value)
        if len(entries) != 1:
            raise InputError(f"{shown(value)} has {len(entries)} entries, where one expression is needed")
        value = entries[0]
    if isinstance(value, sympy.Poly):
        value = value.as_expr()
    if isinstance(value, (str, bytes)):
        raise InputError(f"{shown(value)} is not a SymPy expression; {_mend(value)}")
    if not isinstance(value, sympy.Basic):
        return _rational(value, numbers)
    if not isinstance(value, sympy.Expr):
        raise InputError(f"{shown(value)} is not an expression; write one such as 2*x + y")
    floats = value.atoms(sympy.Float)
    return value.xreplace({number: _rational(number, numbers) for number in floats}) if floats else value


def _rational(number: Any, numbers: Numbers) -> Any:
    return sympy.Rational(*numbers.exact(number, "a number").as_integer_ratio())


def _difference(left: Any, right: Any, symbols: Symbols) -> tuple[dict[str, Fraction], Fraction]:
    found: dict[Any, Fraction] = {}
    left, right = _exact(left, symbols.numbers), _exact(right, symbols.numbers)
    others = [*_collect(left, Fraction(1), found), *_collect(right, Fraction(-1), found)]
    if others:
        rest = sympy.Add(*others)
        if all(not power.exp.is_Rational or abs(power.exp) < _HIGHEST_POWER for power in rest.atoms(sympy.Pow)):
            rest = sympy.expand(_exact(rest.doit(), symbols.numbers))
        for term in _collect(rest, Fraction(1), found):
            raise _fault(term)
    constant = found.pop(sympy.S.One, ZERO)
    terms = {symbols.name(unknown): found[unknown] for unknown in sorted(found, key=sympy.default_sort_key)}
    return {name: within_limit(value) for name, value in terms.items() if value}, within_limit(constant)


def _collect(expression: Any, scale: Fraction, found: dict[Any, Fraction]) -> list[Any]:
    """Add the plainly linear terms to `found`, the constant under the key 1, and return the other terms."""
    others = []
    for term in sympy.Add.make_args(expression):
        number, factor = term.as_coeff_Mul(rational=True)
        if factor is sympy.S.One or isinstance(factor, _UNKNOWNS):
            found[factor] = found.get(factor, ZERO) + scale * Fraction(int(number.p), int(number.q))
        else:
            others.append(term * int(scale))
    return others


def _fault(term: Any) -> InputError:
    if term.has(sympy.oo, -sympy.oo, sympy.zoo, sympy.nan):
        return InputTypeError(f"the term {shown(term)} is not finite; leave out a side that has no limit")
    number, factor = term.as_independent(*term.free_symbols, as_Add=False) if term.free_symbols else (term, 1)
    if factor == 1 or isinstance(factor, _UNKNOWNS):
        place = "the constant" if factor == 1 else f"the coefficient of {shown(factor)},"
        return InputTypeError(
            f"{place} {shown(number)}{'' if factor == 1 else ','} is not a rational number; "
            "replace it with a fraction, on the side that keeps your claim true"
        )
    return InputError(f"the term {shown(term)} is not linear; a linear term is a rational number times one symbol")
