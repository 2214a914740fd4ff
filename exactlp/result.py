"""A proved verdict, in the user's own rows and variables."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from certificates import Certificate, Constraint, IntegerCertificate, Problem, Variable, Vector
from certificates.arithmetic import Ratio, combine, entry, evaluate, minus
from certificates.frozen import FrozenDict
from certificates.integer.data import Status
from certificates.problem import ZERO

from .basis import Basis
from .console import console_safe
from .hooks import rendered_by
from .rationals import fraction


@console_safe
class SlackPair(NamedTuple):
    """A row with its slack and its dual value, or a variable with its slack and its reduced cost.

    `kind` is "row" or "variable". `slack` is the distance to the nearer side or bound, or None if there is none.
    `multiplier` is the dual value or the reduced cost. At least one of the two numbers is zero.
    """

    kind: str
    name: str
    slack: Fraction | None
    multiplier: Fraction


@console_safe
@dataclass(frozen=True, repr=False)
class Result:
    """The verdict on a problem, with its numbers and the certificate that proves it. `solve` returns one.

    Every number is a `Fraction`. The mappings go by name, in the order of the model, and include zeros. An attribute
    that does not apply to the verdict is None, as `ray` is at an optimum. `print(result)` gives the proof in words.

    The result of an integer program has no dual values, reduced costs or Farkas multipliers, and its basis is empty. It
    also has `nodes`, the number of relaxations that the search solved.
    """

    certificate: Certificate
    """The proof, which the checker has accepted."""
    basis: Basis
    """The last basis. Pass it to `solve` to start a similar problem from there."""
    method: str
    """The name of the method that ran."""
    iterations: int
    """The number of simplex pivots, floating-point ones included."""

    @property
    def problem(self) -> Problem:
        """The problem that was solved."""
        return self.certificate.problem

    @property
    def status(self) -> Status:
        """The verdict: "optimal", "unbounded" or "infeasible". It can be "within-gap" if `solve` was given a `gap`."""
        return self.certificate.status

    @cached_property
    def objective(self) -> Fraction | None:
        """The optimal value, with the objective's constant."""
        return None if self.certificate.objective is None else fraction(self.certificate.objective)

    @property
    def bound(self) -> Fraction | None:
        """The value that no feasible point beats. It is the objective, unless the search stopped within a gap."""
        return self.objective

    @cached_property
    def primal(self) -> Mapping[str, Fraction] | None:
        """The optimal point, or the feasible point where the ray starts."""
        return _in_full(self.certificate.primal, self.problem.variables)

    @cached_property
    def dual(self) -> Mapping[str, Fraction] | None:
        """The shadow price of each row: the rate at which the optimum changes with the row's right-hand side."""
        return _in_full(self.certificate.dual, self.problem.constraints)

    @cached_property
    def ray(self) -> Mapping[str, Fraction] | None:
        """For an unbounded problem, a direction that stays feasible and improves the objective for ever.

        Its entries are integers with no common factor.
        """
        return _in_full(self.certificate.ray, self.problem.variables)

    @cached_property
    def farkas(self) -> Mapping[str, Fraction] | None:
        """For an infeasible problem, a multiplier for each row, such that their sum contradicts the variables' bounds.

        The multipliers are integers with no common factor.
        """
        return _in_full(self.certificate.farkas, self.problem.constraints)

    @cached_property
    def reduced_costs(self) -> Mapping[str, Fraction] | None:
        """For each variable, its cost minus what its column is worth at the dual values: c − Aᵀy."""
        if self.certificate.dual is None:
            return None
        costs, z = self.problem.objective, combine(self.problem, self.certificate.dual)
        return FrozenDict({name: fraction(*minus(costs.get(name, ZERO), value)) for name, value in z.items()})

    @cached_property
    def slacks(self) -> Mapping[str, Fraction] | None:
        """How far each row is from its nearer side at the point `primal`. A row with no side is left out."""
        x = self.certificate.primal
        if x is None:
            return None
        slacks = ((row.name, _slack(row, evaluate(row.terms, x))) for row in self.problem.constraints)
        return FrozenDict({name: slack for name, slack in slacks if slack is not None})

    @cached_property
    def complementary_slackness(self) -> tuple[SlackPair, ...] | None:
        """The slack and the multiplier of each row, and then of each variable."""
        x, dual, costs, slacks = self.certificate.primal, self.dual, self.reduced_costs, self.slacks
        if x is None or dual is None or costs is None or slacks is None:
            return None
        rows = [SlackPair("row", name, slacks.get(name), value) for name, value in dual.items()]
        variables = [
            SlackPair("variable", variable.name, _slack(variable, entry(x, variable.name)), costs[variable.name])
            for variable in self.problem.variables
        ]
        return (*rows, *variables)

    def __repr__(self) -> str:
        return f"<Result: {self.status}{'' if self.objective is None else f', objective {self.objective}'}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return Result, (self.certificate, self.basis, self.method, self.iterations)

    __str__ = rendered_by("render.verdict", "verdict_text")
    _repr_html_ = rendered_by("render.notebook", "result_html")


class IntegerResult(Result):
    """The verdict on an integer program. Its proof is a tree of cases, so it has no dual values and no basis.

    With the status "within-gap", `objective` is the value at `primal`, and the optimum lies between that and `bound`.
    """

    certificate: IntegerCertificate  # type: ignore[assignment]
    nodes: int
    """How many relaxations the search solved."""

    dual = farkas = reduced_costs = None

    def __init__(self, certificate: IntegerCertificate, method: str, iterations: int, nodes: int) -> None:
        vars(self).update(
            certificate=certificate, basis=Basis({}, {}), method=method, iterations=iterations, nodes=nodes
        )

    @property
    def bound(self) -> Fraction | None:
        return self.objective if self.certificate.bound is None else fraction(self.certificate.bound)

    def __reduce__(self) -> tuple[Any, ...]:
        return IntegerResult, (self.certificate, self.method, self.iterations, self.nodes)


def _in_full(vector: Vector | None, items: Iterable[Variable | Constraint]) -> Mapping[str, Fraction] | None:
    if vector is None:
        return None
    return FrozenDict({item.name: fraction(*entry(vector, item.name)) for item in items})


def _slack(item: Variable | Constraint, value: Ratio) -> Fraction | None:
    gaps = [minus(side, value) for side in (item.lower, item.upper) if side is not None]
    return min((fraction(abs(p), q) for p, q in gaps), default=None)
