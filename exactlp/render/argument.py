"""A certificate as the argument that every target writes down: facts, a point, and sums of multiples of the facts.

Nothing here checks or searches. The multipliers are the certificate's, so a wrong one makes a wrong proof.
"""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from fractions import Fraction
from functools import partial
from typing import Any, Literal, NamedTuple

from certificates import (
    Certificate,
    Constraint,
    Counterexample,
    Fact,
    Implication,
    IntegerCertificate,
    IntegerClaimCertificate,
    Problem,
    Variable,
    Vector,
)
from certificates.arithmetic import entry, evaluate
from certificates.documents import Document, kind_of
from certificates.frozen import FrozenDict, Terms
from certificates.implication import PROVED, REFUTED
from certificates.implication.data import FALSE, STRICT, denial
from certificates.integer import BRANCHED
from certificates.integer.data import Split
from certificates.integer_claim import DECIDED
from certificates.linear import SOLVED
from certificates.problem import ZERO

from ..console import console_safe
from ..names import distinct
from ..rationals import fraction
from .cases import Closed, Inequality, Opened, walk, walk_claim
from .multiples import uses
from .sums import Side

Kind = Literal["optimal", "within-gap", "infeasible", "unbounded", "implication", "contradiction", "counterexample"]

_ONE = Fraction(1)
_ABSURD = FALSE._replace(operator=">")


@console_safe
class Derivation(NamedTuple):
    """The sum of each fact times its multiplier is `result`, which is at least as strong as `target`."""

    target: Fact
    multipliers: Mapping[str, Fraction]
    result: Fact


class Case(NamedTuple):
    """A case begins, inside `depth` others, and `fact` holds until it ends.

    A division's first case says ≥ if it is a split of the integer points, and > otherwise. Its second case says ≤.
    """

    fact: Fact
    depth: int
    is_first: bool
    is_split: bool


class Refutation(NamedTuple):
    """A proof of `target` by cases. Each of them ends with a sum that is false, and may use the `supposed` denial.

    `steps` goes through the proof anew on each call, since a long one would fill the memory.
    """

    target: Fact
    supposed: Fact | None
    length: int
    steps: Callable[[], Iterator[Case | Derivation]]


@dataclass(frozen=True)
class Argument:
    """A problem's rows and then its `bounds` bounds are its facts. A claim's facts are its hypotheses.

    An argument over the reals has `derivations`. One about `integers` has `refutations` in their place.
    """

    kind: Kind
    variables: tuple[str, ...]
    facts: tuple[Fact, ...]
    derivations: tuple[Derivation, ...] = ()
    goals: tuple[Fact, ...] = ()
    bounds: int = 0
    maximise: bool = False
    objective: Mapping[str, Fraction] = field(default_factory=Terms)
    constant: Fraction = ZERO
    point: Mapping[str, Fraction] = field(default_factory=Terms)
    value: Fraction = ZERO
    """The objective at the point."""
    ray: Mapping[str, Fraction] = field(default_factory=Terms)
    rate: Fraction = ZERO
    """What one step along the ray adds to the objective."""
    integers: frozenset[str] = frozenset()
    refutations: tuple[Refutation, ...] = ()

    @property
    def targets(self) -> list[Fact]:
        """What each derivation or refutation proves."""
        return [each.target for each in self.derivations] + [each.target for each in self.refutations]

    @property
    def limit(self) -> Fraction:
        """The value that no feasible point beats. Unless there is a gap, it is `value`."""
        (target,) = self.targets
        return target.rhs + self.constant


class _Limit(NamedTuple):
    kind: str
    owner: str
    fact: Fact


def argument(certificate: Document) -> Argument:
    return ARGUMENTS[kind_of(certificate).format](certificate)


def _about_counterexample(certificate: Counterexample) -> Argument:
    claim = certificate.claim
    point = _in_full(certificate.point, claim.variables)
    return Argument("counterexample", claim.variables, claim.hypotheses, goals=claim.goals, point=point)


def _about_implication(certificate: Implication) -> Argument:
    claim = certificate.claim
    derivations = tuple(
        _derivation(target, claim.hypotheses, {name: fraction(*entry(y, name)) for name in y})
        for target, y in zip(certificate.targets, certificate.multipliers)
    )
    kind: Kind = "contradiction" if certificate.contradictory else "implication"
    return Argument(kind, claim.variables, claim.hypotheses, derivations, claim.goals)


def _about_integer_claim(certificate: IntegerClaimCertificate) -> Argument:
    claim = certificate.claim
    stated = Argument(
        "counterexample", claim.variables, claim.hypotheses, goals=claim.goals, integers=frozenset(claim.integers)
    )
    if certificate.point is not None:
        return replace(stated, point=_in_full(certificate.point, claim.variables))
    labels = _Labels([_Limit("row", fact.name, fact) for fact in claim.hypotheses])
    refutations = tuple(
        labels.refutation(target, len(proof), partial(walk_claim, claim, target, proof))
        for target, proof in zip(certificate.targets, certificate.proofs)
    )
    kind: Kind = "contradiction" if certificate.status == "contradictory" else "implication"
    return replace(stated, kind=kind, refutations=refutations)


def _in_full(vector: Vector, names: tuple[str, ...]) -> Mapping[str, Fraction]:
    return FrozenDict({name: fraction(*entry(vector, name)) for name in names})


def _derivation(target: Fact, facts: tuple[Fact, ...], weights: Mapping[str, Fraction]) -> Derivation:
    used = [fact for fact in facts if weights.get(fact.name)]
    multipliers = FrozenDict({fact.name: weights[fact.name] for fact in used})
    side = Side({fact.name: fact.rhs for fact in used}).at(multipliers)
    strict = any(fact.operator in STRICT for fact in used)
    operator = target.operator[0] + ("" if strict else "=")
    return Derivation(target, multipliers, target._replace(operator=operator, rhs=side))


def _about_problem(certificate: Certificate) -> Argument:
    sides = _sides(certificate.problem)
    stated = _statement(certificate, sides)
    if stated.kind == "unbounded":
        return stated
    target = _ABSURD if certificate.objective is None else _no_better(stated, certificate.objective)
    return replace(stated, derivations=(_derivation(target, stated.facts, _weights(certificate, sides)),))


def _about_integer_problem(certificate: IntegerCertificate) -> Argument:
    sides = _sides(certificate.problem)
    stated = _statement(certificate, sides)
    if certificate.proof is None:
        return stated
    bound = certificate.objective if certificate.bound is None else certificate.bound
    target = FALSE if bound is None else _no_better(stated, bound)
    refutation = _Labels(sides).refutation(target, len(certificate.proof), partial(walk, certificate))
    return replace(stated, refutations=(refutation,))


def _statement(certificate: Certificate | IntegerCertificate, sides: list[_Limit]) -> Argument:
    """The problem, with the point and the ray if there are any."""
    problem = certificate.problem
    names = tuple(variable.name for variable in problem.variables)
    stated = Argument(
        certificate.status,
        names,
        tuple(side.fact for side in sides),
        bounds=sum(side.kind == "variable" for side in sides),
        maximise=problem.sense == "max",
        objective=problem.objective,
        constant=problem.constant,
        integers=frozenset(problem.integers),
    )
    if certificate.primal is None:
        return stated
    stated = replace(stated, point=_in_full(certificate.primal, names))
    if certificate.ray is None:
        return replace(stated, value=certificate.objective or ZERO)
    value = fraction(*evaluate(problem.objective, certificate.primal)) + problem.constant
    rate = fraction(*evaluate(problem.objective, certificate.ray))
    return replace(stated, value=value, ray=_in_full(certificate.ray, names), rate=rate)


def _no_better(stated: Argument, bound: Fraction) -> Fact:
    return Fact("objective", stated.objective, "<=" if stated.maximise else ">=", bound - stated.constant)


class _Labels:
    """The name of the fact behind each inequality of a proof by cases. What the proof supposes is case 0."""

    def __init__(self, sides: list[_Limit]) -> None:
        self._names: dict[tuple[str, str, str], str] = {}
        for kind, owner, fact in sides:
            for operator in ("<=", ">=") if fact.operator == "=" else (fact.operator,):
                self._names["row" if kind == "row" else "bound", owner, operator] = fact.name
        primes = [fact.name.count("'") for _, _, fact in sides if fact.name.startswith("case")]
        self._prefix = "case" + "'" * (max(primes, default=-1) + 1) + " "

    def refutation(self, target: Fact, length: int, walked: Callable[[], Iterable[Opened | Closed]]) -> Refutation:
        supposed = None if target is FALSE else denial(target)._replace(name=f"{self._prefix}0")
        return Refutation(target, supposed, length, lambda: map(self._step, walked()))

    def _step(self, event: Opened | Closed) -> Case | Derivation:
        if isinstance(event, Opened):
            case = event.case
            fact = Fact(self._name(case), Terms(case.terms), case.operator, Fraction(case.side))
            return Case(fact, event.depth, event.is_first, isinstance(event.division, Split))
        sums: dict[str, Any] = {}
        for multiple, inequality in event.multiples:
            if not (inequality.terms or inequality.side or inequality.operator in STRICT):
                continue  # 0 ≥ 0 adds nothing
            name = self._name(inequality)
            sums[name] = sums[name] + multiple if name in sums else multiple
        multipliers = {name: y for name, y in sums.items() if y}
        result = _ABSURD._replace(operator=">" if event.is_strict else ">=", rhs=Fraction(event.total))
        return Derivation(_ABSURD, multipliers, result)

    def _name(self, inequality: Inequality) -> str:
        if inequality.source in ("case", "supposed"):
            return self._prefix + (inequality.name or "0")
        return self._names[inequality.source, inequality.name, inequality.operator]


def _sides(problem: Problem) -> list[_Limit]:
    """Each side of each row and variable as a fact with a name of its own. Equal sides make one equation."""
    sides = [_Limit("row", row.name, fact) for row in problem.constraints for fact in _facts(row, row.terms)]
    for variable in problem.variables:
        sides += [_Limit("variable", variable.name, fact) for fact in _facts(variable, {variable.name: _ONE})]
    plain = [place for place, side in enumerate(sides) if side.fact.name == side.owner]
    names = distinct([side.fact.name for side in sides], first=plain)
    return [side._replace(fact=side.fact._replace(name=name)) for side, name in zip(sides, names)]


def _facts(item: Constraint | Variable, terms: Mapping[str, Fraction]) -> Iterator[Fact]:
    choices = [("lower", ">=", item.lower), ("upper", "<=", item.upper)]
    if item.lower == item.upper:
        choices = [("fixed", "=", item.lower)]
    present = [(ending, operator, side) for ending, operator, side in choices if side is not None]
    for ending, operator, side in present:
        alone = isinstance(item, Constraint) and len(present) == 1
        yield Fact(item.name if alone else f"{item.name}_{ending}", terms, operator, side)


def _weights(certificate: Certificate, sides: list[_Limit]) -> dict[str, Fraction]:
    """The multiple of each fact that the proof uses."""
    names = {(kind, owner, fact.operator): fact.name for kind, owner, fact in sides}
    weights = {}
    for use in uses(certificate):
        item, multiple, lower = use.item, use.multiple, use.lower
        operator = "=" if item.lower == item.upper else ">=" if lower else "<="
        name = names.get(("row" if isinstance(item, Constraint) else "variable", item.name, operator))
        if name is not None:
            weights[name] = fraction(*multiple)
    return weights


ARGUMENTS: dict[str, Callable[[Any], Argument]] = {
    SOLVED.format: _about_problem,
    PROVED.format: _about_implication,
    REFUTED.format: _about_counterexample,
    BRANCHED.format: _about_integer_problem,
    DECIDED.format: _about_integer_claim,
}
"""The formats of certificate that make one argument, and so can be exported."""
