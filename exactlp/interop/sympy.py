"""SymPy in and out: `lpmin` and `lpmax` as in `sympy.solvers.simplex`, and `from_sympy` for the full result."""

import math
from collections.abc import Iterator, Mapping
from fractions import Fraction
from typing import Any

import sympy
from sympy.solvers import simplex

from certificates import Certificate, Constraint, IntegerCertificate, Problem, Variable
from certificates.errors import quoted
from certificates.problem import Sense

from ..errors import ExactLPError, InputError
from ..formats.expressions import Relation
from ..rationals import common_unit, fraction
from ..result import Result
from ..solver import solve
from .floats import warn
from .linearize import (
    RelationError,
    Symbols,
    assumed_variable,
    integer_variable,
    is_integer_unknown,
    linear_relation,
    linear_terms,
    shown,
    single_relations,
)

__all__ = ["InfeasibleLPError", "UnboundedLPError", "from_sympy", "lpmax", "lpmin"]


class _NoOptimum(ExactLPError):
    """A proved verdict other than "optimal", with its `result` and `certificate`."""

    def __init__(self, message: str, result: Result) -> None:
        super().__init__(message)
        self.result = result

    @property
    def certificate(self) -> Certificate | IntegerCertificate:
        return self.result.certificate

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.result)


class InfeasibleLPError(_NoOptimum, simplex.InfeasibleLPError):  # type: ignore[misc]
    """No point meets the constraints. Without integer symbols, `result.farkas` holds the multipliers that prove it."""


class UnboundedLPError(_NoOptimum, simplex.UnboundedLPError):  # type: ignore[misc]
    """The objective improves without limit. `result.primal` and `result.ray` prove it."""


def lpmin(f: Any, constr: Any) -> tuple[Any, dict[Any, Any]]:
    """The minimum of `f` under the constraints, and a point that attains it, as `(value, {symbol: value})`.

    Symbols are free unless a constraint or an assumption bounds them, and integer symbols take integer values. If
    there is no minimum, the error is SymPy's InfeasibleLPError or UnboundedLPError, whose `certificate` is the proof.
    """
    return _optimum("min", f, constr)


def lpmax(f: Any, constr: Any) -> tuple[Any, dict[Any, Any]]:
    """The maximum of `f` under the constraints, and a point that attains it. See `lpmin`."""
    return _optimum("max", f, constr)


def from_sympy(objective: Any, constraints: Any, *, sense: Sense = "min") -> Problem:
    """A Problem with a variable for each symbol and a row for each constraint, its symbols moved to the left.

    Rows are named c1, c2, ... by position, or by their keys if `constraints` is a mapping.
    """
    problem, unknowns = problem_and_symbols(objective, constraints, sense)
    for name, unknown in unknowns.items():
        if unknown.is_zero is False and not is_integer_unknown(unknown):
            warn(_includes_zero(name))
    return problem


def problem_and_symbols(objective: Any, constraints: Any, sense: Sense) -> tuple[Problem, dict[str, Any]]:
    """The Problem, and the symbol behind each variable's name, in SymPy's order."""
    if sense not in ("min", "max"):
        raise InputError(f'the sense must be "min" or "max", not {shown(sense)}')
    symbols = Symbols()
    try:
        costs, constant = linear_terms(objective, symbols)
    except InputError as error:
        raise type(error)(f"the objective: {error.message}") from None
    rows: dict[str, Constraint] = {}
    for name, relation in _named(constraints):
        if name in rows:
            raise InputError(f"two constraints are named {quoted(name)}; rename one")
        try:
            rows[name] = _row(name, relation, symbols)
        except InputError as error:
            raise type(error)(f"constraint {quoted(name)}: {error.message}") from None
    unknowns = dict(sorted(symbols.by_name.items(), key=lambda item: sympy.default_sort_key(item[1])))
    variables = [_variable(name, unknown) for name, unknown in unknowns.items()]
    return Problem(sense, costs, variables, rows.values(), constant), unknowns


def _variable(name: str, unknown: Any) -> Variable:
    return integer_variable(name, unknown) if is_integer_unknown(unknown) else assumed_variable(name, unknown)


def _named(constraints: Any) -> Iterator[tuple[str, Any]]:
    if not isinstance(constraints, Mapping):
        yield from ((f"c{i}", relation) for i, relation in enumerate(single_relations(constraints), 1))
        return
    for key, given in constraints.items():
        relations = list(single_relations(given))
        for i, relation in enumerate(relations, 1):
            yield str(key) if len(relations) == 1 else f"{key}_{i}", relation


def _row(name: str, relation: Any, symbols: Symbols) -> Constraint:
    linear = linear_relation(relation, symbols)
    if linear.operator in ("<", ">"):
        continuous = [term for term in linear.terms if not is_integer_unknown(symbols.by_name[term])]
        if len(continuous) == len(linear.terms):
            raise _strict(relation, "is strict")
        if continuous:
            raise _strict(relation, f"is strict and {quoted(continuous[0])} is not an integer symbol")
        linear = _tightened(linear)
    terms, operator, rhs = linear
    return Constraint(name, terms, None if operator == "<=" else rhs, None if operator == ">=" else rhs)


def _strict(relation: Any, cause: str) -> RelationError:
    return RelationError(
        f"{shown(relation)} {cause}, so an optimum need not be attained; "
        f"write {relation.rel_op}=, or use exactlp.prove, which takes strict relations"
    )


def _tightened(strict: Relation) -> Relation:
    """The relation with ≤ or ≥ that has the same integer points. At those, the terms sum to a multiple of `unit`."""
    unit = fraction(common_unit(strict.terms))
    if strict.operator == "<":
        return Relation(strict.terms, "<=", (math.ceil(strict.rhs / unit) - 1) * unit)
    return Relation(strict.terms, ">=", (math.floor(strict.rhs / unit) + 1) * unit)


def _optimum(sense: Sense, objective: Any, constraints: Any) -> tuple[Any, dict[Any, Any]]:
    problem, unknowns = problem_and_symbols(objective, constraints, sense)
    result = solve(problem)
    if result.primal is None and problem.integers:
        message = "no point with integer values for the integer symbols meets the constraints; .certificate proves it"
        raise InfeasibleLPError(message, result)
    if result.primal is None:
        used = [name for name, multiplier in (result.farkas or {}).items() if multiplier]
        listed = ", ".join(used[:10]) + (", ..." if len(used) > 10 else "")
        raise InfeasibleLPError(f"no point meets the constraints; the proof in .certificate uses {listed}", result)
    for name, unknown in unknowns.items():
        if unknown.is_zero is False and result.primal[name] == 0:
            warn(_includes_zero(name))
    if result.objective is None:
        direction = "falls" if sense == "min" else "rises"
        raise UnboundedLPError(f"the objective {direction} without limit along the ray in .certificate", result)
    return _rational(result.objective), {unknown: _rational(result.primal[name]) for name, unknown in unknowns.items()}


def _includes_zero(name: str) -> str:
    return (
        f"the assumptions of the symbol {quoted(name)} exclude 0, which a linear program cannot express, "
        "so 0 is allowed; declare it nonnegative, nonpositive or real"
    )


def _rational(value: Fraction) -> Any:
    return sympy.Rational(value.numerator, value.denominator)
