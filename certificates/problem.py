"""A linear program as immutable data: optimise cᵀx + c₀ subject to L ≤ Ax ≤ U and l ≤ x ≤ u."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Literal, NamedTuple

from .errors import FormatError, quoted
from .frozen import Terms, exact

Sense = Literal["min", "max"]

ZERO = Fraction(0)

_SIDES = (Fraction, type(None))

NOTEBOOK_VIEWS: list[Callable[["Problem"], str]] = []
"""The checker draws nothing. A package that can show a problem as HTML appends its function here."""


class _Bounded(NamedTuple):
    name: str
    lower: Fraction | None = ZERO
    upper: Fraction | None = None


class Variable(_Bounded):
    """A variable with its bounds. By default it is continuous and non-negative. None means no bound on that side.

    `Variable("n", upper=10, integer=True)` is an integer from 0 to 10. A variable unpacks as (name, lower, upper), so
    integrality is not a fourth field: it is kept in the type.
    """

    __slots__ = ()

    def __new__(
        cls, name: str, lower: Fraction | None = ZERO, upper: Fraction | None = None, integer: bool = False
    ) -> "Variable":
        return tuple.__new__(_IntegerVariable if integer else cls, (name, lower, upper))

    @property
    def integer(self) -> bool:
        """Whether the variable must take an integer value."""
        return isinstance(self, _IntegerVariable)

    def _replace(self, /, **changes: Any) -> "Variable":
        return Variable(**{**self._asdict(), **changes})

    __replace__ = _replace


class _IntegerVariable(Variable):
    __slots__ = ()

    def __eq__(self, other: object) -> bool:
        return isinstance(other, _IntegerVariable) and tuple(self) == tuple(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    __hash__ = Variable.__hash__

    def _asdict(self) -> dict[str, Any]:
        return {**super()._asdict(), "integer": True}

    def __reduce__(self) -> tuple[Any, ...]:
        return Variable, (*self, True)

    def __repr__(self) -> str:
        return f"Variable(name={self.name!r}, lower={self.lower!r}, upper={self.upper!r}, integer=True)"


class Constraint(NamedTuple):
    """A row of a problem: `lower` ≤ the sum of the `terms` ≤ `upper`. These are its sides, and either may be None.

    `terms` maps the names of variables to their coefficients. For an equation, give equal sides.
    """

    name: str
    terms: Mapping[str, Fraction]
    lower: Fraction | None = None
    upper: Fraction | None = None


@dataclass(frozen=True, init=False)
class Problem:
    """A linear or integer program, which cannot be changed once it is made.

    `sense` is "min" or "max". `objective` maps the names of variables to their costs, and `constant` is added to it.
    Numbers are integers or Fractions. The arguments are copied, zero terms are dropped, and anything ill-formed raises
    `FormatError`.
    """

    sense: Sense
    objective: Mapping[str, Fraction]
    variables: tuple[Variable, ...]
    constraints: tuple[Constraint, ...]
    constant: Fraction

    def __init__(
        self,
        sense: Sense,
        objective: Mapping[str, Fraction | int],
        variables: Iterable[Variable],
        constraints: Iterable[Constraint] = (),
        constant: Fraction | int = ZERO,
    ) -> None:
        if sense not in ("min", "max"):
            raise FormatError('the sense must be "min" or "max"')
        columns, rows = tuple(map(_exact_variable, variables)), tuple(map(_exact_row, constraints))
        costs = Terms(objective)
        known = unique_names("variable", [variable.name for variable in columns])
        unique_names("constraint", [row.name for row in rows])
        require_known(costs, known, "the objective", "variable")
        for row in rows:
            if not known.issuperset(row.terms):
                require_known(row.terms, known, f"row {quoted(row.name)}", "variable")
        vars(self).update(sense=sense, objective=costs, variables=columns, constraints=rows, constant=exact(constant))

    @property
    def integers(self) -> tuple[str, ...]:
        """The names of the variables that must take integer values."""
        return tuple([variable.name for variable in self.variables if isinstance(variable, _IntegerVariable)])

    def relaxation(self) -> "Problem":
        """The same problem with every variable continuous."""
        variables = [Variable(*variable) for variable in self.variables]
        return Problem(self.sense, self.objective, variables, self.constraints, self.constant)

    def _repr_html_(self) -> str | None:
        return NOTEBOOK_VIEWS[-1](self) if NOTEBOOK_VIEWS else None


def require_continuous(problem: Problem) -> None:
    """Refuse integer variables, where a certificate's conditions know nothing of them."""
    if integers := problem.integers:
        raise FormatError(f"{quoted(integers[0])} is integer, but this kind of certificate is for continuous problems")


def require_known(names: Iterable[str], known: set[str], owner: str, kind: str) -> None:
    """Refuse the first of `names` that the problem does not declare."""
    for name in names:
        if name not in known:
            raise FormatError(f"{owner} names the {kind} {quoted(str(name))}, which the problem does not declare")


def unique_names(kind: str, given: Iterable[str]) -> set[str]:
    """The names as a set. Refuses one that is repeated or is no string."""
    names: set[str] = set()
    for name in given:
        if not isinstance(name, str):
            raise FormatError(f"the name of a {kind} must be a string")
        if name in names:
            raise FormatError(f"two {kind}s are named {quoted(name)}; rename one")
        names.add(name)
    return names


def _side(value: Fraction | None) -> Fraction | None:
    return None if value is None else exact(value)


def _exact_variable(variable: Variable) -> Variable:
    name, lower, upper = variable
    if type(variable) in (Variable, _IntegerVariable) and type(lower) in _SIDES and type(upper) in _SIDES:
        return variable
    return Variable(name, _side(lower), _side(upper), getattr(variable, "integer", False))


def _exact_row(row: Constraint) -> Constraint:
    name, terms, lower, upper = row
    if type(row) is Constraint and type(terms) is Terms and type(lower) in _SIDES and type(upper) in _SIDES:
        return row
    return Constraint(name, Terms(terms), _side(lower), _side(upper))
