"""Why a problem has no optimum where its author, or SciPy, would expect one.

Each suspect is tested by solving the problem with that one thing changed, and is named only with the checked
certificate of that solve.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from typing import NamedTuple

from certificates import Certificate, Constraint, IntegerCertificate, Problem, verify
from certificates.numerals import format_number

from ..budget import Budget
from ..errors import LimitReached
from ..formats.arrays import simple_fraction
from ..result import Result
from ..solver import solve_on_budget
from .floats import nearest_float
from .scipy_arguments import SciPyReader

_TOLERANCE = Fraction(1, 10**7)  # SciPy's primal_feasibility_tolerance
_SPARE_PIVOTS, _SPARE_SECONDS = 2000, 2
_MOST_NAMED = 3


class Cause(NamedTuple):
    """A sentence for the user, and the certificate of the changed problem that proves it."""

    words: str
    certificate: Certificate | IntegerCertificate


class _Suspect(NamedTuple):
    changed: Problem
    words: Callable[[Result], str]


def find_cause(result: Result, reader: SciPyReader, has_default_bounds: bool, budget: Budget) -> Cause | None:
    """The first suspect without which an infeasible problem is feasible, or an unbounded one has an optimum.

    A changed problem may be much harder than the one that was asked, so the search may cost only a little more than
    the verdict did.
    """
    search = Budget(min(budget.remaining(), _SPARE_SECONDS + budget.spent()))
    for changed, words in _suspects(result, reader, has_default_bounds):
        if isinstance(result.certificate, Certificate) and verify(replace(result.certificate, problem=changed)):
            continue  # the same proof holds for the changed problem
        try:
            other = solve_on_budget(changed, Budget(search.remaining(), None, _SPARE_PIVOTS + result.iterations))
        except LimitReached:
            continue
        if other.status == "optimal":
            return Cause(words(other), other.certificate)
    return None


def _suspects(result: Result, reader: SciPyReader, has_default_bounds: bool) -> Iterator[_Suspect]:
    problem = result.problem
    if result.status == "infeasible":
        problem = Problem("min", {}, problem.variables, problem.constraints)
    simpler = _simpler_numbers(problem, reader)
    unrounded = _with_numbers(problem, simpler) if simpler else problem
    floats = _named_floats(result, reader, simpler)
    if simpler:
        outcome = "is feasible" if result.status == "infeasible" else "has an optimum"
        yield _Suspect(unrounded, lambda _: f"Rounded input may be the cause: {floats}, the problem {outcome}.")
    if result.status != "infeasible":
        return
    if any(number.denominator > 10**6 for number in _numbers_in(problem)):
        yield _Suspect(_loosened(problem), lambda _: _within_tolerance(reader))
    if has_default_bounds:
        yield _Suspect(_freed(problem), _needs_negative_values)
    if has_default_bounds and simpler:
        both = f"Rounded input may be one of two causes: {floats}, only the other one remains."
        yield _Suspect(_freed(unrounded), lambda other: f"{both} {_needs_negative_values(other)}")


def _numbers_in(problem: Problem) -> Iterator[Fraction]:
    yield from problem.objective.values()
    for variable in problem.variables:
        yield from (side for side in (variable.lower, variable.upper) if side is not None)
    yield from _numbers_in_rows(problem.constraints)


def _numbers_in_rows(rows: Iterable[Constraint]) -> Iterator[Fraction]:
    for row in rows:
        yield from row.terms.values()
        yield from (side for side in (row.lower, row.upper) if side is not None)


def _simpler_numbers(problem: Problem, reader: SciPyReader) -> dict[Fraction, Fraction]:
    """For each float of the problem that is a short fraction but for rounding, that fraction."""
    long = {number for number, _, _ in reader.floats if number.denominator > 10**6}
    simpler = {number: near for number in long if (near := simple_fraction(number)) is not None}
    used = set(_numbers_in(problem)) if simpler else set()
    return {number: near for number, near in simpler.items() if number in used}


def _with_numbers(problem: Problem, numbers: Mapping[Fraction, Fraction]) -> Problem:
    def side(value: Fraction | None) -> Fraction | None:
        return None if value is None else numbers.get(value, value)

    def terms(given: Mapping[str, Fraction]) -> dict[str, Fraction]:
        return {name: numbers.get(value, value) for name, value in given.items()}

    variables = [v._replace(lower=side(v.lower), upper=side(v.upper)) for v in problem.variables]
    rows = [Constraint(row.name, terms(row.terms), side(row.lower), side(row.upper)) for row in problem.constraints]
    return Problem("min", terms(problem.objective), variables, rows)


def _loosened(problem: Problem) -> Problem:
    rows = [
        Constraint(name, terms, None if low is None else low - _TOLERANCE, None if high is None else high + _TOLERANCE)
        for name, terms, low, high in problem.constraints
    ]
    return Problem("min", {}, problem.variables, rows)


def _freed(problem: Problem) -> Problem:
    return Problem("min", {}, [variable._replace(lower=None) for variable in problem.variables], problem.constraints)


def _named_floats(result: Result, reader: SciPyReader, simpler: Mapping[Fraction, Fraction]) -> str:
    """The floats that were changed, those of the rows in the proof first, as the start of a sentence."""
    if not simpler:
        return ""
    places: dict[Fraction, str] = {}
    for number, label, index in sorted(reader.floats, key=lambda entry: entry[1] == "c"):
        if number in simpler:
            places.setdefault(number, f"{label}[{index}]")
    farkas = result.farkas or {}
    in_proof = set(_numbers_in_rows(row for row in result.problem.constraints if farkas.get(row.name)))
    named = sorted(places, key=lambda number: number not in in_proof)[:_MOST_NAMED]
    floats = ", ".join(f"{places[number]} is the float {nearest_float(number)!r}" for number in named)
    fractions = ", ".join(format_number(simpler[number]) for number in named)
    if len(places) > len(named):
        fractions += f" and {len(places) - len(named):,} more such fractions"
    return f"{floats}. With exactly {fractions} instead"


def _within_tolerance(reader: SciPyReader) -> str:
    words = "It is feasible if each row may be missed by 1e-7, as SciPy's tolerance allows."
    return f"{words} Rounded input may be the cause: {reader.warning}." if reader.warning else words


def _needs_negative_values(other: Result) -> str:
    point = list((other.primal or {}).values())
    j = next(j for j, value in enumerate(point) if value < 0)
    return (
        f"The default bounds x >= 0 are a cause: without them there is a feasible point, which has x[{j}] < 0. "
        "Pass bounds=(None, None) to allow negative values."
    )
