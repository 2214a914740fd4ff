"""The verdict on an integer program and the steps of its proof, as immutable data."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal

from ..errors import FormatError
from ..frozen import FrozenDict, Vector, exact
from ..linear.data import Entries, known_vector
from ..numerals import format_number
from ..problem import Problem, require_known

Status = Literal["optimal", "within-gap", "unbounded", "infeasible"]

PARTS: Mapping[str, tuple[str, ...]] = {
    "optimal": ("objective", "primal", "proof"),
    "within-gap": ("objective", "bound", "primal", "proof"),
    "unbounded": ("primal", "ray"),
    "infeasible": ("proof",),
}


@dataclass(frozen=True, init=False)
class Division:
    """Two cases, each with its own steps: first that Σ terms is above `side`, and then that it is at most `side`."""

    terms: Mapping[str, Fraction | int]
    side: Fraction | int

    def __init__(self, terms: Entries, side: Fraction | int) -> None:
        vars(self).update(terms=FrozenDict({name: _plain(a) for name, a in terms.items()}), side=_plain(side))


class Cut(Division):
    """A division of all real points: Σ terms > side, or Σ terms ≤ side."""


class Split(Division):
    """A division of the integer points: Σ terms ≥ side + 1, or Σ terms ≤ side."""


@dataclass(frozen=True, init=False)
class Combine:
    """Closes the current case. Each of the `rows` in force, by its number, is taken `multipliers` times."""

    rows: tuple[int, ...]
    multipliers: tuple[int, ...]

    def __init__(self, rows: Iterable[int], multipliers: Iterable[int]) -> None:
        rows, multipliers = tuple(rows), tuple(multipliers)
        if len(rows) != len(multipliers) or not {int}.issuperset(map(type, rows + multipliers)):
            raise FormatError("a combination needs the numbers of rows, and an integer multiplier for each")
        vars(self).update(rows=rows, multipliers=multipliers)


Step = Division | Combine


@dataclass(frozen=True, init=False, repr=False)
class IntegerCertificate:
    """The proof of a verdict on an integer program. It is unchecked until `verify` accepts it.

    The status "optimal" comes with `objective`, `primal` and `proof`, "unbounded" with `primal` and `ray`, and
    "infeasible" with `proof`. `objective` is the value at `primal`. "within-gap" is like "optimal", but the optimum is
    only proved to lie between `objective` and `bound`.
    """

    problem: Problem
    status: Status
    objective: Fraction | None
    bound: Fraction | None
    primal: Vector | None
    ray: Vector | None
    proof: tuple[Step, ...] | None

    def __init__(
        self,
        problem: Problem,
        status: Status,
        *,
        objective: Fraction | int | None = None,
        bound: Fraction | int | None = None,
        primal: Entries | None = None,
        ray: Entries | None = None,
        proof: Iterable[Step] | None = None,
    ) -> None:
        if not isinstance(problem, Problem):
            raise FormatError("a certificate needs a Problem")
        if not isinstance(status, str) or status not in PARTS:
            raise FormatError(f"the status must be one of {', '.join(PARTS)}")
        variables = {variable.name for variable in problem.variables}
        parts = {
            "objective": None if objective is None else exact(objective),
            "bound": None if bound is None else exact(bound),
            "primal": known_vector(primal, variables, '"primal"', "variable"),
            "ray": known_vector(ray, variables, '"ray"', "variable"),
            "proof": None if proof is None else known_steps(tuple(proof), variables),
        }
        if tuple([name for name, part in parts.items() if part is not None]) != PARTS[status]:
            raise FormatError(f'the status "{status}" comes with exactly these parts: {", ".join(PARTS[status])}')
        vars(self).update(parts, problem=problem, status=status)

    def __repr__(self) -> str:
        value = "" if self.objective is None else f", objective {format_number(self.objective)}"
        return f"<IntegerCertificate: {self.status}{value}>"


def _plain(value: Fraction | int) -> Fraction | int:
    """An exact number, as an int where it is one."""
    if type(value) is int:
        return value
    number = exact(value)
    return number.numerator if number.denominator == 1 else number


def known_steps(steps: tuple[Step, ...], variables: set[str]) -> tuple[Step, ...]:
    for number, step in enumerate(steps, 1):
        if type(step) not in (Split, Cut, Combine):
            raise FormatError(f"step {number} of the proof is not a Split, a Cut or a Combine")
        if isinstance(step, Division):
            require_known(step.terms, variables, f"step {number} of the proof", "variable")
    return steps
