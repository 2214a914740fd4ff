"""The single numbers in a sentence of worked steps: a value, the place of a pivot, a side of a comparison."""

import re
from collections.abc import Sequence

from ...engines.tableau.standard import ONE, ZERO
from ...rationals import fraction, level, rational
from ...text.characters import canonical_name
from ..prose import cues
from ..prose.algebra import Side, holds
from ..prose.sentences import Chain, Sentence
from ..subjects import clause_before
from .identities import Values
from .relations import Relations
from .stages import Amount, amounts
from .vectors import Vectors

_INDICES = {**dict.fromkeys("kjqe", True), **dict.fromkeys("ripl", False)}
"""The letters that books give to the place of a pivot, and whether each is that of its column."""


class Scalars:
    """`found` are all the sentences, and `previous` the numbers of the formula before."""

    def __init__(
        self, vectors: Vectors, relations: Relations, found: Sequence[Sentence], previous: set[Amount]
    ) -> None:
        self.vectors, self.relations, self.found, self.previous = vectors, relations, found, previous
        self.marks, self.pools, self.shape, self.data = vectors.marks, vectors.pools, vectors.shape, vectors.data
        self.sentence, self.stage, self.vocabulary = self.pools.sentence, self.pools.stage, self.pools.vocabulary
        self.names, self.numbering, self.values = self.pools.names, self.pools.numbering, relations.values

    def is_value(self, name: str, side: Side, chain: Chain) -> bool:
        pools = self.pools
        if self.values.is_objective(name):
            return self.vectors.is_in(side, pools.objective(chain))
        known = {
            (Values(stage.state, self.names, self.shape).of(name, stage.state.point()), ZERO) for stage in pools.places
        }
        column = self.names.get(name.lower())
        if not pools.is_final:
            rows = [r for r, basic in enumerate(self.stage.state.basis) if basic == column]
            is_worked = not chain.sides[1].is_plain or "/" in chain.sides[1].text
            if (owners := pools.rows_named(chain)) and column in self.stage.entering:
                return self.vectors.is_in(side, self.stage.ratios(owners))
            if is_worked or pools.is_of_ratios() or cues.CONDITION.within(self.sentence.text):
                known |= self.stage.ratios(rows or None)
            known |= {(ZERO, ZERO)} if column is None or column >= self.stage.state.form.width else set()
        if pools.is_of_prices(chain) and column is not None:
            known |= self.stage.reduced_costs([column]) | pools.prices()
        return self.vectors.is_in(side, known)

    def is_index(self, name: str, side: Side) -> bool:
        """Such as "k = 2" for the column that enters, "r = 1" for what leaves, or the sizes m and n."""
        stage, place = self.stage, int(side.number or 0)
        if name in ("m", "n"):
            return side.number in (
                (self.shape.rows,) if name == "m" else (len(self.vocabulary.variables), self.shape.width)
            )
        if name not in _INDICES or stage.pivot is None or place != side.number or place < 1:
            return False
        row, column = stage.pivot
        if _INDICES[name]:
            return column in stage.columns_at(place)
        return row in self.numbering.rows(f"R{place}", stage) or stage.state.basis[row] in stage.columns_at(place)

    def is_comparison(self, chain: Chain, constants: Sequence[Side]) -> bool:
        """Such as "x2 <= 4", "z <= 51", "2 < 15/2" or "every cj - zj <= 0"."""
        stage, first = self.stage, chain.sides[0]
        names = [canonical_name(side.name) for side in chain.sides if side.name]
        numbers = [side for side in constants if any(self.vectors.amounts(side)[0])]
        is_of_all = not first.text and re.search(r"(?i)\b(?:all|every|each)\b", chain.lead)
        if not numbers or is_of_all or re.search(r"[czΔ]_?\{?j\b", first.text, re.IGNORECASE):
            return not numbers and self._has_sign(chain)
        if "infeasible" in self.marks.verdicts and self.relations.sums and len(constants) == 2:
            return self.relations.is_relation(chain) or [side.number for side in constants] == [0, 1]
        if len(names) == 1 and self.values.is_variable(names[0]):
            rows = self.pools.rows_named(chain)
            if rows is not None and self._enters(names[0]):
                return all(self.vectors.is_in(side, stage.ratios(rows)) for side in numbers)
            return self.relations.is_relation(chain) or all(
                self.vectors.is_in(side, self.stated(chain) | stage.ratios(None if self._enters(names[0]) else []))
                for side in numbers
            )
        if not names and any(all(self.vectors.is_in(side, pool) for side in numbers) for pool in self._comparable()):
            return True
        is_sign = not names and len(constants) == 2 and len(numbers) == 1
        if is_sign and self.pools.is_final and self.vectors.is_in(numbers[0], stage.reduced_costs(stage.state.gains())):
            return True  # the reason why another pivot is needed
        pool = self.pools.of(chain) | (set() if self.pools.is_of_prices(chain) else stage.ratios())
        if first.name and self.values.is_objective(names[0]) and len(names[0]) == 1:
            pool = stage.values
        return all(self.vectors.is_in(side, pool | self.stated(chain)) for side in numbers)

    def _has_sign(self, chain: Chain) -> bool:
        """Whether "every cⱼ - zⱼ <= 0" is so, as the row is written or as its name says."""
        text, state = chain.sides[0].text.replace("_", "").replace(" ", "").lower(), self.stage.state
        is_of_all = re.search(r"(?i)\b(?:all|every|each)\b", clause_before(chain)) and not cues.DENIAL.within(
            chain.lead
        )
        if (
            text not in ("cj-zj", "zj-cj", "δj")
            or not is_of_all
            or not self.pools.is_final
            or state.penalty is not None
            or state.gains()
        ):
            return True
        written = self.stage.reduced_costs(range(state.form.width), as_written=True) if self.stage.written else set()
        named = amounts((1 if text[0] == "c" else -1) * state.cost[j] for j in range(state.form.width))
        rows = [row for row in (written, named) if row]
        return any(all(holds(value, chain.relations[0][0] + "=", ZERO) for value, _ in row) for row in rows)

    def stated(self, chain: Chain) -> set[Amount]:
        """What the text itself has established: a multiplier of a row, or a number in the formula before."""
        rows = [entry.name for entry in self.vocabulary.entries_in(chain.lead) if entry.kind == "row"]
        if rows and any(one.text.startswith(f"{chain.text} * {rows[-1]}") for one in self.found):
            return set(self.vectors.amounts(chain.sides[-1]))
        if rows and self.pools.is_final:
            row, state = self.data.rows[rows[-1]], self.stage.state
            point = {name: fraction(value) for name, value in state.form.user_point(state.point()).items()}
            numbers = [number for number in (row.lower, row.upper, level(row.terms, point)) if number is not None]
            return (
                set()
                if cues.DUAL.within(chain.lead) or cues.SLACK.within(chain.lead)
                else amounts(map(rational, numbers))
            )
        if chain.is_lone and (self.sentence.line or 0) < self.marks.stages[0].first and self._is_story():
            problem = self.data.problem
            terms = (problem.objective, *(row.terms for row in problem.constraints))
            return amounts(map(rational, [*self.data.sides, *(a for row in terms for a in row.values())]))
        if cues.RAY.within(chain.lead) and len(self.vocabulary.variables) == 1:
            return amounts(ONE * (1 if vector[0] > 0 else -1) for vector in self.vectors.scalable() if len(vector) == 1)
        return self.previous if re.search(r"(?i)divid\w+ by $", chain.lead) and self.relations.sums else set()

    def _comparable(self) -> list[set[Amount]]:
        """Numbers that are compared with no word for what they are: rates, or the two sides of a row in a check."""
        state = self.stage.state
        if not self.pools.is_final:
            return (
                [self.stage.reduced_costs(state.gains())]
                if re.search(r"[1-9]\)* ?[<>] ?[-(]*[1-9]", self.sentence.text)
                else []
            )
        point = {name: fraction(value) for name, value in state.form.user_point(state.point()).items()}
        sides = ((row.lower, row.upper, level(row.terms, point)) for row in self.data.limits)
        return [amounts(rational(number) for number in numbers if number is not None) for numbers in sides]

    def _is_story(self) -> bool:
        """Whether a sentence tells the problem in words, as opposed to the first step."""
        text = self.sentence.text
        is_told = (
            cues.RATE.within(text) or cues.USE.within(text) or re.search(r"(?i)\b(?:earn|sell|yield|bring)s?\b", text)
        )
        return bool(is_told) and not re.search(r"(?i)pivot|ratio|enter|leav|negative|basi[sc]|value|[=<>]", text)

    def _enters(self, name: str) -> bool:
        return self.names.get(name.lower()) in self.stage.entering
