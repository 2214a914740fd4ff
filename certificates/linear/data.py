"""A claim about a problem and the vectors that prove it, as immutable data."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ..errors import FormatError
from ..frozen import Vector, exact
from ..numerals import format_number
from ..problem import Problem, require_continuous, require_known

Status = Literal["optimal", "unbounded", "infeasible"]

PARTS: Mapping[str, tuple[str, ...]] = {
    "optimal": ("objective", "primal", "dual"),
    "unbounded": ("primal", "ray"),
    "infeasible": ("farkas",),
}

Entries = Mapping[str, Fraction | int]


@dataclass(frozen=True, init=False, repr=False)
class Certificate:
    """The proof of a verdict on a problem with no integer variables. It is unchecked until `verify` accepts it.

    The status "optimal" comes with `objective`, `primal` and `dual`, "unbounded" with `primal` and `ray`, and
    "infeasible" with `farkas`. The other parts are None.
    """

    problem: Problem
    status: Status
    objective: Fraction | None
    primal: Vector | None
    dual: Vector | None
    ray: Vector | None
    farkas: Vector | None

    def __init__(
        self,
        problem: Problem,
        status: Status,
        objective: Fraction | int | None = None,
        primal: Entries | None = None,
        dual: Entries | None = None,
        ray: Entries | None = None,
        farkas: Entries | None = None,
    ) -> None:
        if not isinstance(problem, Problem):
            raise FormatError("a certificate needs a Problem")
        require_continuous(problem)
        if not isinstance(status, str) or status not in PARTS:
            raise FormatError('the status must be "optimal", "unbounded" or "infeasible"')
        variables = {variable.name for variable in problem.variables}
        rows = {row.name for row in problem.constraints}
        parts = {
            "objective": None if objective is None else exact(objective),
            "primal": known_vector(primal, variables, '"primal"', "variable"),
            "dual": known_vector(dual, rows, '"dual"', "constraint"),
            "ray": known_vector(ray, variables, '"ray"', "variable"),
            "farkas": known_vector(farkas, rows, '"farkas"', "constraint"),
        }
        if tuple([name for name, part in parts.items() if part is not None]) != PARTS[status]:
            raise FormatError(f"an {status} certificate carries exactly these parts: {', '.join(PARTS[status])}")
        vars(self).update(parts, problem=problem, status=status)

    def __repr__(self) -> str:
        value = "" if self.objective is None else f", objective {format_number(self.objective)}"
        return f"<Certificate: {self.status}{value}>"


def known_vector(entries: Entries | None, known: set[str], owner: str, kind: str) -> Vector | None:
    if entries is None:
        return None
    require_known(entries, known, owner, kind)
    return entries if type(entries) is Vector else Vector(entries)
