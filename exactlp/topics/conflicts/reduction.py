"""An irreducible conflict of rows and bounds, cut from a Farkas proof by linear algebra alone.

Write each side that the proof uses as aᵀx against b. While the vectors (a, b) are dependent, weight can be shifted
among them until one drops out. Once they are independent, any all but one of the sides can be met with equality, so
none can be spared.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, NamedTuple

from certificates import Certificate, Constraint, Problem, Variable
from certificates.frozen import FrozenDict

from ...budget import Budget
from ...console import console_safe
from ...engines.sparse.lu import Factors, Sparse
from ...rationals import Q, fraction, mpq, rational, smallest_integers, vector
from ...render.multiples import uses
from ...solver import require_valid

_SIDE = -1  # the label of b in a vector (a, b)


@console_safe
class Member(NamedTuple):
    """One side of a "row", or one "bound" of a variable, in a conflict."""

    kind: Literal["row", "bound"]
    name: str
    side: Literal["lower", "upper", "equal"]
    value: Fraction
    multiplier: Fraction
    """Positive for a lower side and negative for an upper one. The multiples add up to 0 ≥ a positive number."""
    witness: Mapping[str, Fraction]
    """A point, in the variables of the conflict, that meets every other member."""


@console_safe
@dataclass(frozen=True, repr=False)
class Conflict:
    """Rows and bounds that no point meets together. If any one of them is dropped, the rest can be met."""

    members: tuple[Member, ...]
    certificate: Certificate
    """The checked Farkas proof for `problem`."""

    @property
    def problem(self) -> Problem:
        """The members alone, as a problem with no objective."""
        return self.certificate.problem

    def __repr__(self) -> str:
        return f"<Conflict: {', '.join(f'{member.kind} {member.name!r}' for member in self.members)}>"


class _Use(NamedTuple):
    item: Constraint | Variable
    weight: Q

    @property
    def value(self) -> Fraction:
        side = self.item.lower if self.weight > 0 else self.item.upper
        assert side is not None  # the checker has accepted the proof
        return side

    @property
    def terms(self) -> Mapping[str, Fraction]:
        return self.item.terms if isinstance(self.item, Constraint) else {self.item.name: Fraction(1)}


def find_conflict(certificate: Certificate, budget: Budget) -> Conflict:
    """Reduce a checked proof of infeasibility. The checker confirms the smaller proof and every witness."""
    problem = certificate.problem
    index = {variable.name: j for j, variable in enumerate(problem.variables)}

    def column(use: _Use) -> Sparse:
        entries = {index[name]: rational(a) for name, a in use.terms.items()}
        return entries | {_SIDE: rational(use.value)} if use.value else entries

    uses = _uses(certificate)
    uses = _independent(uses, list(map(column, uses)), budget)
    weights = smallest_integers({str(k): use.weight for k, use in enumerate(uses)})
    uses = [use._replace(weight=weights[str(k)]) for k, use in enumerate(uses)]
    mentioned = {name for use in uses for name in use.terms}
    names = [name for name in index if name in mentioned]
    farkas = {use.item.name: use.weight for use in uses if isinstance(use.item, Constraint)}
    proof = Certificate(_problem_of(uses, names), "infeasible", farkas=farkas)
    require_valid(proof)
    factors, members = Factors(list(map(column, uses)), budget), []
    for k, use in enumerate(uses):
        budget.tick("finding a witness for each member of the conflict")
        found = factors.solve_transposed({k: mpq(1)})  # aᵀx + b·τ is 0 for every other member, and τ is not 0
        point = {name: -found.get(index[name], 0) / found[_SIDE] for name in names}
        require_valid(Certificate(_problem_of(uses[:k] + uses[k + 1 :], names), "optimal", 0, vector(point), {}))
        item, witness = use.item, FrozenDict({name: fraction(value) for name, value in point.items()})
        members.append(
            Member(
                "row" if isinstance(item, Constraint) else "bound",
                item.name,
                "equal" if item.lower == item.upper else "lower" if use.weight > 0 else "upper",
                fraction(use.value),
                fraction(use.weight),
                witness,
            )
        )
    return Conflict(tuple(members), proof)


def _uses(certificate: Certificate) -> list[_Use]:
    """Weighted sides with Σ weight·a = 0 and Σ weight·b > 0."""
    return [_Use(use.item, mpq(*use.multiple)) for use in uses(certificate)]


def _independent(uses: list[_Use], columns: list[Sparse], budget: Budget) -> list[_Use]:
    """Some of the sides, with independent columns, and weights of the same signs that give the same sum."""
    weights = [use.weight for use in uses]
    head = sorted(Factors(columns, budget).pivots.values())
    factors = Factors([columns[k] for k in head], budget)
    for k in sorted(set(range(len(uses))) - set(head)):
        budget.tick("reducing the conflict")
        shares = factors.solve(columns[k])
        # Moving the fraction θ of k's weight onto the others leaves the sum as it is.
        rates = {position: weights[k] * share for position, share in shares.items()}
        limits = {
            position: abs(weights[head[position]] / rate)
            for position, rate in rates.items()
            if (rate > 0) != (uses[head[position]].weight > 0)
        }
        theta = min([mpq(1), *limits.values()])
        for position, rate in rates.items():
            weights[head[position]] += theta * rate
        weights[k] *= 1 - theta
        if weights[k]:
            position = min(limits, key=limits.__getitem__)
            head[position] = k
            factors.replace(position, shares)
            if factors.stale:
                factors = Factors([columns[k] for k in head], budget)
    return [use._replace(weight=weight) for use, weight in zip(uses, weights) if weight]


def _problem_of(uses: Sequence[_Use], names: Sequence[str]) -> Problem:
    """These sides and no others. An equation stays one."""
    variables = {name: Variable(name, None, None) for name in names}
    rows: dict[str, Constraint] = {}
    for item, weight in uses:
        sides = ("lower", "upper") if item.lower == item.upper else ("lower" if weight > 0 else "upper",)
        kept = {side: getattr(item, side) for side in sides}
        if isinstance(item, Constraint):
            rows[item.name] = rows.get(item.name, Constraint(item.name, item.terms))._replace(**kept)
        else:
            variables[item.name] = variables[item.name]._replace(**kept)
    return Problem("min", {}, variables.values(), rows.values())
