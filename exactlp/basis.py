"""A basis in the user's own rows and variables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Literal

from certificates import Problem
from certificates.errors import quoted
from certificates.frozen import FrozenDict

from .console import console_safe
from .errors import InputError

Place = Literal["basic", "lower", "upper", "zero"]


@console_safe
@dataclass(frozen=True, init=False)
class Basis:
    """The place of each variable and each row in a basic solution, by name.

    A place is "basic", or says where a non-basic one rests: at its "lower" bound, at its "upper" bound, or at "zero" if
    it has no bound.

    When `solve` starts from a basis, a variable that is left out is non-basic, and a row that is left out is basic. So
    the basis of a problem still serves after rows or variables were added to it.
    """

    variables: Mapping[str, Place]
    rows: Mapping[str, Place]

    def __init__(self, variables: Mapping[str, Place], rows: Mapping[str, Place]) -> None:
        vars(self).update(variables=FrozenDict(variables), rows=FrozenDict(rows))


def starting_basis(problem: Problem, basis: Basis | Iterable[str]) -> Basis:
    """Validate a user's basis. A list of names gives the basic variables, and the rows whose slack is basic."""
    variables = {variable.name for variable in problem.variables}
    rows = {row.name for row in problem.constraints}
    if not isinstance(basis, Basis):
        if isinstance(basis, str | Mapping) or not isinstance(basis, Iterable):
            raise InputError("basis must be a result's basis, or a list of the names of basic variables and rows")
        names = list(map(str, basis))
        chosen = set(names) - variables
        basis = Basis(
            {name: "basic" for name in names if name in variables or name not in rows},
            {row.name: "basic" if row.name in chosen else "lower" for row in problem.constraints},
        )
    for kind, places, known in (("variable", basis.variables, variables), ("row", basis.rows, rows)):
        for name, place in places.items():
            if name not in known:
                raise InputError(f"the basis names the {kind} {quoted(str(name))}, which the problem does not have")
            if place not in ("basic", "lower", "upper", "zero"):
                raise InputError(f"the basis must put {kind} {quoted(name)} at basic, lower, upper or zero")
    return basis
