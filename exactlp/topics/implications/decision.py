"""prove(): do these linear facts imply that one? Either answer comes with a checked certificate."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cached_property
from typing import Any

from certificates import Claim
from certificates.documents import kind_of
from certificates.frozen import FrozenDict
from certificates.problem import ZERO

from ...budget import Budget
from ...console import console_safe
from ...render.argument import Derivation, argument
from ...render.escape import html_text
from ...solver import require_valid
from ...text.characters import canonical_name
from .from_python import stated_claim
from .report import Verdict, proof_text
from .search import search

__all__ = ["Decision", "Derivation", "prove"]


class _Point(FrozenDict[Fraction]):
    """Values by symbol or by name. A lookup may use either, and any spelling of a subscript."""

    __slots__ = ()

    def __missing__(self, key: Any) -> Fraction:
        found = [value for known, value in self.items() if canonical_name(str(known)) == canonical_name(str(key))]
        if len(found) != 1:
            raise KeyError(key)
        return found[0]


@console_safe
@dataclass(frozen=True, repr=False)
class Decision:
    """What `prove` decided. It counts as true in an `if` when the hypotheses imply the goal.

    Print it for the proof or the counterexample in words.
    """

    certificate: Verdict
    _symbols: Mapping[str, Any] = field(default_factory=FrozenDict)

    def __bool__(self) -> bool:
        return kind_of(self.certificate).status(self.certificate) == "proved"

    @property
    def contradictory(self) -> bool:
        """Whether no point meets the hypotheses, so that they imply any goal."""
        return argument(self.certificate).kind == "contradiction"

    @cached_property
    def derivations(self) -> tuple[Derivation, ...]:
        """For each inequality of the goal, the sum of hypotheses that proves it. An equation counts as two.

        If the hypotheses contradict each other, this is the sum that shows it. A claim with integer variables is proved
        by cases, so it has no derivations.
        """
        return argument(self.certificate).derivations

    @cached_property
    def multipliers(self) -> Mapping[str, Fraction] | tuple[Mapping[str, Fraction], ...] | None:
        """The multiplier of every hypothesis, by name. A proof of several sums has a tuple of these mappings."""
        names = [fact.name for fact in self.certificate.claim.hypotheses]
        sums = [FrozenDict({name: each.multipliers.get(name, ZERO) for name in names}) for each in self.derivations]
        return sums[0] if len(sums) == 1 else tuple(sums) or None

    @cached_property
    def counterexample(self) -> Mapping[Any, Fraction] | None:
        """A point at which the hypotheses hold and the goal does not, or None if the goal is proved.

        Look a value up by the variable's name or by its SymPy symbol.
        """
        if self:
            return None
        return _Point(
            {self._symbols.get(name, name): value for name, value in argument(self.certificate).point.items()}
        )

    def __str__(self) -> str:
        return proof_text(self.certificate)

    def __repr__(self) -> str:
        verdict = "proved, from contradictory hypotheses" if self.contradictory else "proved" if self else "false"
        return f"<Decision: {verdict}>"

    def _repr_html_(self) -> str:
        lines = "\n".join(map(html_text, str(self).split("\n")))
        return f"<pre>{lines}</pre>"


def prove(goal: Any, given: Any = (), *, time_limit: float | None = None) -> Decision:
    """Prove that linear hypotheses imply a goal, or find a counterexample.

    `goal` and the hypotheses `given` are each a relation, a list of relations, or a mapping from names to relations. A
    relation is a string such as "0 <= x < y", or a SymPy relation. Here `<` and `<=` differ.

    Variables have no bounds but those that are given. They are real, unless a hypothesis such as "x, y integer" or
    their SymPy symbols make them integers. Raises `LimitReached` after `time_limit` seconds.
    """
    budget = Budget(time_limit)
    claim, symbols = stated_claim(goal, given)
    return Decision(decide(claim, budget).certificate, FrozenDict(symbols))


def decide(claim: Claim, budget: Budget, *, extreme: bool = False) -> Decision:
    """The decision on a claim that has been read."""
    certificate: Verdict
    if claim.integers:
        from .integer_search import search_integers

        certificate = search_integers(claim, budget)
    else:
        certificate = search(claim, budget, extreme=extreme)
    require_valid(certificate)
    return Decision(certificate)
