"""The multiples of rows and bounds that the proof in a certificate adds up."""

from collections.abc import Callable
from fractions import Fraction
from functools import partial
from typing import NamedTuple

from certificates import Certificate, Constraint, Problem, Variable, Vector
from certificates.arithmetic import Ratio, columns, combine, compare, dot, entry, leading_signs, minus
from certificates.linear.conditions import sigma
from certificates.problem import ZERO


class Use(NamedTuple):
    """A multiple of one side of a row or bound. Most are never shown, so it is worked out only when asked for."""

    item: Constraint | Variable
    work_out: Callable[[], Ratio]
    lower: bool

    @property
    def multiple(self) -> Ratio:
        return self.work_out()

    @property
    def side(self) -> Fraction:
        side = self.item.lower if self.lower else self.item.upper
        assert side is not None  # the checker has accepted the certificate
        return side


def uses(certificate: Certificate) -> list[Use]:
    """The sides that the proof adds up, rows first. They sum to the objective's bound, or to 0 ≥ a positive number."""
    problem = certificate.problem
    if certificate.status == "infeasible" and (item := crossed(problem)):
        return [_known(item, (1, 1), 1), _known(item, (-1, 1), 1)]
    if certificate.primal is not None and certificate.dual is not None:
        rows = _of_rows(problem, certificate.dual, sigma(problem))
        return rows + _of_bounds(problem, certificate.primal, certificate.dual)
    if certificate.farkas is None:
        return []
    z = combine(problem, certificate.farkas)
    bounds = [_known(v, minus(ZERO, z[v.name]), 1) for v in problem.variables if z[v.name][0]]
    return _of_rows(problem, certificate.farkas, 1) + bounds


def _known(item: Constraint | Variable, multiple: Ratio, sign: int) -> Use:
    return Use(item, lambda: multiple, sign * multiple[0] > 0)


def _of_rows(problem: Problem, y: Vector, sign: int) -> list[Use]:
    return [_known(row, entry(y, row.name), sign) for row in problem.constraints if row.name in y.numerators]


def _of_bounds(problem: Problem, x: Vector, y: Vector) -> list[Use]:
    """The multiples are the reduced costs. In full they can cost more than the solve did, so most get only a sign."""
    sign, signs = sigma(problem), leading_signs(problem, y)
    pairs = columns(problem, y, [variable.name for variable in problem.variables])

    def reduced_cost(name: str) -> Ratio:
        return minus(problem.objective.get(name, ZERO), dot(pairs[name], y.denominator))

    used = []
    for variable in problem.variables:
        name = variable.name
        if name in signs:
            used.append(Use(variable, partial(reduced_cost, name), sign * signs[name] > 0))
        elif _is_at_a_bound(variable, entry(x, name)) and (multiple := reduced_cost(name))[0]:
            used.append(_known(variable, multiple, sign))
    return used


def _is_at_a_bound(variable: Variable, value: Ratio) -> bool:
    """If not, its reduced cost is zero, by the complementary slackness that the checker has confirmed."""
    return any(side is not None and compare(value, side) == 0 for side in (variable.lower, variable.upper))


def crossed(problem: Problem) -> Constraint | Variable | None:
    """The first row or variable whose lower side is above its upper side."""
    items: tuple[Constraint | Variable, ...] = (*problem.constraints, *problem.variables)
    return next((i for i in items if i.lower is not None and i.upper is not None and i.lower > i.upper), None)
