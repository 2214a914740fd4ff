"""Gomory's cutting planes, kept as data: each cut with its source row, and the dual simplex pivots that follow it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor, lcm
from typing import Literal

from certificates import Constraint, Problem, Variable
from certificates.frozen import FrozenDict

from ....budget import Budget
from ....console import console_safe
from ....engines.tableau.standard import StandardForm
from ....rationals import fraction
from ..lesson import Lesson, Start
from ..record import Record, Step, record, record_from
from ..tableau import Tableau
from .extension import in_variables, with_cut
from .tree import fractional

MAX_CUTS = 20
MAX_DIGITS = 30
"""Mixed-integer cuts can double the length of the numbers each time."""


@console_safe
@dataclass(frozen=True)
class Cut:
    """The cut Σ terms ≥ side in the non-basic variables of `tableau`, from the row of the basic variable `source`."""

    number: int
    kind: Literal["fractional", "mixed-integer"]
    tableau: Tableau
    integers: tuple[str, ...]
    """The variables of the tableau that are integers at every integral point."""
    source: str
    terms: Mapping[str, Fraction]
    side: Fraction
    slack: str
    row: Constraint | None
    """The same cut in the problem's variables. There is none if it tells the two parts of a free variable apart."""
    _record: Record = field(repr=False)

    @property
    def steps(self) -> tuple[Step, ...]:
        """The dual simplex method, from the tableau with the cut in it."""
        return self._record.steps


@dataclass(frozen=True)
class Cutting:
    """The simplex method on the relaxation, and then the cuts. `limit` names what stopped them, if anything did."""

    relaxation: Record
    cuts: tuple[Cut, ...]
    limit: Literal["cuts", "digits"] | None

    @property
    def records(self) -> list[Record]:
        return [self.relaxation, *(cut._record for cut in self.cuts)]

    @property
    def last(self) -> Step:
        return self.records[-1].steps[-1]

    @property
    def status(self) -> str | None:
        """The verdict that the cuts come to, which no checker has seen. An unbounded relaxation leads to none."""
        return None if self.limit is not None or self.last.kind == "unbounded" else self.last.kind


def with_integer_data(problem: Problem) -> Problem:
    """The same integral points, with integer bounds on integer variables and integer data in the rows on them alone.

    The slacks of those rows, and the shifts of those variables, are then integers as well.
    """
    variables = [_rounded(variable) if variable.integer else variable for variable in problem.variables]
    rows = []
    for row in problem.constraints:
        factor = row_factor(problem, row)
        lower, upper = (None if side is None else factor * side for side in (row.lower, row.upper))
        rows.append(Constraint(row.name, {name: factor * a for name, a in row.terms.items()}, lower, upper))
    return Problem(problem.sense, problem.objective, variables, rows, problem.constant)


def row_factor(problem: Problem, row: Constraint) -> int:
    """What clears the denominators of a row. It is 1 for a row with a continuous variable, where nothing is gained."""
    if not set(problem.integers).issuperset(row.terms):
        return 1
    return lcm(*(value.denominator for value in (*row.terms.values(), row.lower, row.upper) if value is not None))


def _rounded(variable: Variable) -> Variable:
    _, lower, upper = variable
    return variable._replace(
        lower=None if lower is None else Fraction(ceil(lower)), upper=None if upper is None else Fraction(floor(upper))
    )


def cutting_planes(lesson: Lesson, basis: Start, rule: str, budget: Budget) -> Cutting:
    """The lesson's problem must have been through `with_integer_data`."""
    relaxation = run = record(lesson, basis, "two-phase", rule, budget)
    integers = tuple(lesson.names.columns[j] for j in integer_columns(lesson.form))
    cuts: list[Cut] = []
    while run.end.status == "optimal" and fractional(lesson.problem, run.steps[-1].tableau.point):
        tableau = run.steps[-1].tableau
        if len(cuts) == MAX_CUTS:
            return Cutting(relaxation, tuple(cuts), "cuts")
        if cuts and any(value.denominator >= 10**MAX_DIGITS for value in tableau.values.values()):
            return Cutting(relaxation, tuple(cuts), "digits")
        cuts.append(cut := _cut(len(cuts) + 1, tableau, integers, rule, budget))
        run = cut._record
        if cut.kind == "fractional":  # the slack of a mixed-integer cut need not be an integer
            integers += (cut.slack,)
    return Cutting(relaxation, tuple(cuts), None)


def first_cut(tableau: Tableau) -> Cut:
    """The cut that the method takes from the relaxation's optimal tableau."""
    lesson = tableau._lesson
    return _cut(1, tableau, tuple(lesson.names.columns[j] for j in integer_columns(lesson.form)), "dantzig", Budget())


def integer_columns(form: StandardForm) -> list[int]:
    integers = set(form.problem.integers)
    terms = {row.name: row.terms for row in form.problem.constraints}
    columns = [j for j, part in enumerate(form.parts) if part.variable in integers]
    for row in form.rows:
        if row.slack is not None and integers.issuperset(terms[row.name] if row.kind == "row" else [row.name]):
            columns.append(row.slack)
    return columns


def sources(tableau: Tableau, integers: Sequence[str]) -> dict[str, Fraction]:
    """The fractional part of each integer variable that has one, in index order. Slacks are not among them."""
    own = tableau.variables[: len(tableau._state.form.parts)]
    return {name: part for name in own if name in integers and (part := fractional_part(tableau.values[name]))}


def fractional_part(value: Fraction) -> Fraction:
    return fraction(value - floor(value))


def _cut(number: int, tableau: Tableau, integers: tuple[str, ...], rule: str, budget: Budget) -> Cut:
    parts = sources(tableau, integers)
    side = max(parts.values())
    tied = {name: _terms(tableau, integers, name) for name, part in parts.items() if part == side}
    source, terms = min(tied.items(), key=lambda item: sum(item[1].values()))  # smaller coefficients cut deeper
    name = f"cut {number}"
    lesson, state = with_cut(tableau, name, terms, side)
    return Cut(
        number,
        "fractional" if set(integers).issuperset(entries(tableau, source)) else "mixed-integer",
        tableau,
        integers,
        source,
        FrozenDict(terms),
        side,
        lesson.names.columns[-1],
        in_variables(lesson.form, name),
        record_from(lesson, state, True, "dual", rule, budget),
    )


def entries(tableau: Tableau, source: str) -> dict[str, Fraction]:
    """The non-basic terms of a row."""
    return {name: a for name, a in tableau.rows[source].items() if a and name != source}


def _terms(tableau: Tableau, integers: Sequence[str], source: str) -> dict[str, Fraction]:
    row, f0 = entries(tableau, source), fractional_part(tableau.values[source])
    if set(integers).issuperset(row):
        terms = {name: fractional_part(a) for name, a in row.items()}
    else:
        terms = {name: mixed_coefficient(a, f0, name in integers) for name, a in row.items()}
    return {name: a for name, a in terms.items() if a}


def mixed_coefficient(a: Fraction, f0: Fraction, is_integer: bool) -> Fraction:
    if is_integer:
        f = fractional_part(a)
        a = f if f <= f0 else f - 1
    return fraction(a if a >= 0 else -a * f0 / (1 - f0))
