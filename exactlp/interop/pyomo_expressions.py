"""Pyomo's expression trees read as linear terms, in exact arithmetic.

Pyomo's own standard form adds and multiplies in floats, so 0.1*x + 0.2*x would have the coefficient 0.30000000000000004
and (x + y)/3 would lose its thirds. Here only the leaves of a tree are floats.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any, NamedTuple

from pyomo.core.expr import numeric_expr as nodes
from pyomo.core.expr.numvalue import value as value_of

from certificates.errors import quoted
from certificates.problem import ZERO

from ..errors import InputError
from .floats import warn
from .history import History

ONE = Fraction(1)


class Linear(NamedTuple):
    """Σ terms + constant. No term is zero."""

    terms: dict[str, Fraction]
    constant: Fraction

    def times(self, factor: Fraction) -> "Linear":
        return Linear({name: a * factor for name, a in self.terms.items()} if factor else {}, self.constant * factor)


class Reader:
    """Reads the expressions of one model. `variables` has those met so far that are not fixed, by their names.

    `names` has a distinct name for the id of each variable in the block that is solved.
    """

    def __init__(self, history: History, names: Mapping[int, str]) -> None:
        self.history = history
        self._names = names
        self.variables: dict[str, Any] = {}
        self._known: dict[int, tuple[Any, Linear]] = {}  # the node is held so that no other one takes its id
        self._has_warned = False

    def linear(self, expression: Any, owner: str) -> Linear:
        """There is no recursion, because a tree may be thousands of levels deep."""
        done: list[Linear] = []
        stack: list[tuple[Any, Any, bool]] = [(expression, None, False)]
        while stack:
            node, parent, has_operands = stack.pop()
            if has_operands:
                first = len(done) - node.nargs()
                done[first:] = [self._combined(node, done[first:], owner)]
                if node.is_named_expression_type():
                    self._known[id(node)] = node, done[-1]
            elif id(node) in self._known:
                done.append(self._known[id(node)][1])
            elif _is_operation(node):
                stack.append((node, parent, True))
                stack.extend((operand, node, False) for operand in reversed(list(node.args)))
            else:
                done.append(self._leaf(node, parent, owner))
        return done[0]

    def side(self, expression: Any, place: str, body: Linear) -> Fraction:
        """A bound of `body`. An infinite one is for the caller to rule out."""
        if not _is_operation(expression) and not _is_variable(expression):
            return self.history.exact(_number(expression, place), place, body.terms, body.constant)
        side = self.linear(expression, place)
        if side.terms:
            raise InputError(f"{place} has a variable; write the two sides as two constraints")
        return side.constant

    def _leaf(self, node: Any, parent: Any, owner: str) -> Linear:
        if not hasattr(node, "is_expression_type") or node.is_constant():
            number, place = _number(node, f"a part of {owner}"), f"a number in {owner}"
            if isinstance(parent, nodes.SumExpression):  # it is part of a side, as in x <= y + 0.5
                return Linear({}, self.history.exact(number, place))
            return Linear({}, self.history.numbers.exact(number, place))
        if _is_variable(node) and not node.fixed:
            leaf = Linear({self._column(node): ONE}, ZERO)
        else:
            kind = "fixed variable" if _is_variable(node) else "parameter"
            name = self._name(node)
            place = f"the {kind} {quoted(name)}"
            terms = {name: ONE} if _is_variable(node) else None
            leaf = Linear({}, self.history.exact(_number(node, place), place, terms))
        self._known[id(node)] = node, leaf
        return leaf

    def _name(self, leaf: Any) -> str:
        return self._names.get(id(leaf)) or str(leaf.name)

    def _column(self, variable: Any) -> str:
        name = self._name(variable)
        if name in self.variables:
            raise InputError(
                f"two variables are named {quoted(name)}; one of them belongs to another model or block, or to none"
            )
        self.variables[name] = variable
        return name

    def _combined(self, node: Any, operands: list[Linear], owner: str) -> Linear:
        if node.is_named_expression_type():
            return operands[0]
        if isinstance(node, nodes.SumExpression):
            return _sum(operands)
        if isinstance(node, nodes.NegationExpression):
            return operands[0].times(-ONE)
        if not any(operand.terms for operand in operands):
            return Linear({}, self._computed(node, [operand.constant for operand in operands], owner))
        first, last = operands[0], operands[-1]
        if isinstance(node, nodes.ProductExpression) and not (first.terms and last.terms):
            return first.times(last.constant) if first.terms else last.times(first.constant)
        if isinstance(node, nodes.DivisionExpression) and not last.terms:
            return first.times(self._computed(node, [ONE, last.constant], owner))
        if isinstance(node, nodes.PowExpression) and not last.terms and last.constant in (0, 1):
            return first if last.constant else Linear({}, ONE)
        if isinstance(node, nodes.Expr_ifExpression) and not first.terms:
            return operands[1] if first.constant else last
        raise InputError(f"{owner} is not linear, because of {quoted(str(node))}; exactlp solves only linear models")

    def _computed(self, node: Any, operands: list[Fraction], owner: str) -> Fraction:
        """An operation on numbers. Python does it exactly on Fractions, unless it is one such as sqrt or log."""
        try:
            number = node._apply_operation(operands)
        except (ArithmeticError, ValueError):
            number = None
        if number is None or isinstance(number, complex):
            raise InputError(f"{quoted(str(node))} in {owner} has no value; check the numbers in it")
        if isinstance(number, float) and not self._has_warned:
            self._has_warned = True
            warn(f"{quoted(str(node))} in {owner} is computed in floating point, and is read as exactly {number!r}")
        return Fraction(repr(number)) if isinstance(number, float) else Fraction(number)


def _is_operation(node: Any) -> bool:
    return hasattr(node, "is_expression_type") and bool(node.is_expression_type())


def _is_variable(node: Any) -> bool:
    return hasattr(node, "is_variable_type") and bool(node.is_variable_type())


def _number(leaf: Any, place: str) -> Any:
    """The Python number in a leaf."""
    number = value_of(leaf, exception=False) if hasattr(leaf, "is_expression_type") else leaf
    if number is None:
        raise InputError(f"{place} has no value; give it one before solving")
    return number


def _sum(operands: list[Linear]) -> Linear:
    terms: dict[str, Fraction] = {}
    for operand in operands:
        for name, a in operand.terms.items():
            terms[name] = terms[name] + a if name in terms else a
    constant = sum((operand.constant for operand in operands if operand.constant), ZERO)
    return Linear({name: a for name, a in terms.items() if a}, constant)
