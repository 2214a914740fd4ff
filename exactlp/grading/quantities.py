"""Numbers beside an answer whose words say just what they are: a slope, a basis, cᵀd, the multiple of a row."""

import re
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from certificates.problem import ZERO

from ..rationals import level
from .data import Data, Point
from .prose import cues
from .prose.algebra import Side, difference, entries_of, holds, is_near
from .prose.sentences import Chain
from .vocabulary import Meaning, Vocabulary

Numbers = tuple[Fraction, ...]

_LINK = r"(?: ?(?:[:=(]|\b(?:is|are|of|equals?|vector)\b))* ?$"
_BEFORE = re.compile(
    r"(?i)\b(?:(?P<product>product_\w_\w)|(?P<slope>slopes?)(?: of(?: \w+){1,4})?|(?P<normal>gradient|normal)"
    r"|(?P<column>column)(?: (?:of|for|under) \w+)?|(?P<intercept>\w+-intercept)"
    r"|(?P<costs>(?:bottom|objective|z|last|index|top)[- ]row(?: entries| reads)?|reduced costs? (?:of"
    r"|for)(?:,? (?:and )?[se]_?[0-9])+)|(?P<basis>basis(?: indices)?)|(?P<basic>x_?\{?B\}?)|(?P<others>x_?\{?N\}?)"
    rf"|(?P<multiple>multipl(?:y|ying|ied)(?: \w+){{0,4}} by)|(?P<gap>short by|gap|shortfall)"
    rf"|(?P<allowable>allowable (?:in|de)crease (?:of|for|in) \w+)){_LINK}"
)
_FEW = 4
"""The multiples are searched for so many rows."""


_words_before = lru_cache(maxsize=512)(_BEFORE.search)


def quantity_of(chain: Chain, vocabulary: Vocabulary) -> str:
    """The kind of quantity that a chain of constants gives, or nothing."""
    first, last = chain.sides[0], chain.sides[-1]
    if last.is_vector and last.names and first.name in ("B", "basis") and not vocabulary.kind_of(first.name):
        return "basis"
    if not last.numbers or any(side.names for side in chain.sides[1:]) or (first.names and not first.name):
        return ""
    if chain.is_lone and chain.tail.startswith(" times "):
        return "multiple"
    match = _words_before(f"{chain.lead[-80:]}{first.name}")
    if (
        match is None
        or vocabulary.kind_of(first.name or match["basic"] or match["others"] or "")
        or ("reduced" in chain.lead.lower() and not match["costs"])
    ):
        return ""
    kind = next(kind for kind, text in match.groupdict().items() if text)
    if match[kind].lower() == "gradient" and not last.is_vector and re.search(r"(?i)\bline\b", chain.lead):
        return "slope"  # as British courses call it
    is_of_slack = kind == "costs" and "reduced" in match[kind].lower()
    if kind in ("normal", "column", "basis", "costs") and not last.is_vector and not is_of_slack:
        return ""
    return match[kind] if kind == "product" else kind


class Quantities(NamedTuple):
    """`vectors` are the student's own, and `chains` all the remarks of the answer."""

    data: Data
    vocabulary: Vocabulary
    vectors: Mapping[str, Point]
    chains: Sequence[Chain]

    def fits(self, chain: Chain, kind: str) -> bool:
        """Whether the first constant in a chain is a quantity of this kind."""
        if chain.sides[-1].names:
            entries = [self.vocabulary.meaning(name) for name in entries_of(chain.sides[-1].text)]
            return self._fits_basis(tuple(Fraction(self._index(entry)) for entry in entries), kind)
        first = next(k for k, side in enumerate(chain.sides) if side.numbers)
        side = chain.sides[first]
        if first and chain.relations[first - 1] != "=":
            return False
        for relation, limit in zip(chain.relations[first:], chain.sides[first + 1 :]):
            limits = limit.numbers * len(side.numbers) if not limit.is_vector else limit.numbers
            if limit.text != "0" and relation != "=" and limit.numbers != self._sides():
                return False
            if not all(holds(a, relation, b) or is_near(limit, a) for a, b in zip(side.numbers, limits)):
                return False
        if kind == "multiple":
            return side.number is not None and self._is_multiple(side.number, chain)
        if kind == "allowable":
            return self._is_allowable(side, chain.lead)
        if kind in ("basis", "basic", "others"):
            return self._fits_basis(side.numbers, kind)
        found = list(self._values(kind, chain))
        if kind == "slope":
            return all((number,) in found for number in side.numbers) or any(is_near(side, one[0]) for one in found)
        return side.numbers in found

    def _index(self, entry: Meaning | None) -> int:
        """The slacks are numbered after the variables. What is neither gets 0."""
        names = self.vocabulary.variables
        if entry and entry.kind == "slack":
            return len(names) + int(entry.name)
        return names.index(entry.name) + 1 if entry and entry.kind == "variable" else 0

    def _sides(self) -> Numbers:
        return tuple(row.lower or row.upper or ZERO for row in self.data.problem.constraints)

    def _values(self, kind: str, chain: Chain) -> Iterator[Numbers]:
        problem, names, vectors = self.data.problem, self.vocabulary.variables, self.vectors
        rows, ray = problem.constraints, vectors.get("ray")
        prices = vectors.get("farkas") or vectors.get("dual")
        named = [entry.name for entry in self.vocabulary.entries_in(chain.lead) if entry.kind == "row"]
        forms = [self.data.rows[name].terms for name in named] or [problem.objective, *(row.terms for row in rows)]
        if not named and (cues.OBJECTIVE.within(chain.lead) or re.search(r"(?i)\biso|gradient", chain.lead)):
            forms = forms[:1]
        lists = [tuple(terms.get(name, ZERO) for name in names) for terms in forms]
        if kind == "slope" and len(names) == 2:
            yield from ((-a / b,) for a, b in lists if b)
        elif kind == "intercept":
            axis = [self.vocabulary.find(word, "variable") for word in re.findall(r"(\w+)-intercept", chain.lead)]
            for row in (row for row in rows if row.name in named or not named):
                yield from (
                    (side / a,) for side in {row.lower, row.upper} if side and (a := row.terms.get(axis[-1] or ""))
                )
        elif kind == "costs" and self.data.prices:
            yield from self._cost_rows(chain.lead)
        elif kind == "normal":
            yield from lists
        elif kind == "column":
            yield from (tuple(row.terms.get(name, ZERO) for row in rows) for name in names)
        elif kind == "gap" and not vectors.get("point"):
            yield from ((gap,) for gap in self.data.shortfalls if gap > 0)
        elif kind == "gap":
            yield (ZERO,)
        elif kind == "product_c_d" and ray:
            yield (level(problem.objective, ray),)
        elif kind in ("product_A_d", "product_A_x") and (vector := ray if kind[-1] == "d" else vectors.get("point")):
            yield tuple(level(row.terms, vector) for row in rows)
        elif kind == "product_b_y" and prices:
            yield (level(dict(zip(self.vocabulary.rows, self._sides())), prices),)
        elif kind == "product_A_y" and prices:
            yield tuple(level({row.name: row.terms.get(name, ZERO) for row in rows}, prices) for name in names)

    def _cost_rows(self, words: str) -> Iterator[Numbers]:
        """The objective row of the last tableau in either sign: all of it, or under the slacks that are named."""
        data, rows = self.data, self.data.problem.constraints
        prices = data.prices
        own = [
            level({row.name: row.terms.get(name, ZERO) for row in rows}, prices)
            - data.problem.objective.get(name, ZERO)
            for name in self.vocabulary.variables
        ]
        slacks = [prices[row.name] * (1 if row.upper is not None else -1) for row in rows]
        named = [slacks[int(entry.name) - 1] for entry in self.vocabulary.entries_in(words) if entry.kind == "slack"]
        value = level(dict(zip(self.vocabulary.rows, self._sides())), prices) + data.problem.constant
        lists = [named] if named else [slacks] if "slack" in words.lower() else [own + slacks]
        for entries, sign, end in product(lists, (1, -1), ([], [value], [-value])):
            yield (*(sign * entry for entry in entries), *end)

    def _is_allowable(self, side: Side, words: str) -> bool:
        """Whether a number is how far a cost or a right-hand side may move. Solvers print 1E+30 for no limit."""
        entries = self.vocabulary.entries_in(words)
        found = self.data.ranges.get((entries[-1].kind, entries[-1].name)) if entries else None
        if found is None or side.number is None:
            return False
        end = found.upper if words.lower().rpartition("allowable ")[2].startswith("in") else found.lower
        return side.number >= 10**20 if end is None else is_near(side, abs(end - found.value))

    def _fits_basis(self, numbers: Numbers, kind: str) -> bool:
        point, rows = self.vectors.get("point"), self.data.problem.constraints
        if point is None:
            return False
        values = [point.get(name, ZERO) for name in self.vocabulary.variables]
        values += [self.data.slack(row, point) for row in rows]
        if kind == "others":
            return not any(numbers)
        if kind == "basic":
            return sorted(filter(None, numbers)) == sorted(filter(None, values))
        support = {k for k, value in enumerate(values, 1) if value}
        return len(set(numbers)) == len(rows) and support <= set(numbers) <= set(range(1, len(values) + 1))

    def _is_multiple(self, number: Fraction, chain: Chain) -> bool:
        """Whether some row at this multiple, with others at the multiples that are named, gives a formula here."""
        rows = self.data.problem.constraints
        named = {c.sides[-1].number or ZERO for c in self.chains if quantity_of(c, self.vocabulary) == "multiple"}
        if len(rows) > _FEW or len(named) > _FEW or not number:
            return False
        written = [self._terms(form) for chain in self.chains for side in chain.sides for form in side.forms]
        limits = {side.number for chain in self.chains if not chain.is_lone for side in chain.sides}
        choices = {sign * multiple for multiple in (ZERO, Fraction(1), *named) for sign in (1, -1)}
        is_after = chain.tail.startswith(" times ")
        entries = self.vocabulary.entries_in(" ".join(chain.tail.split()[:4] if is_after else chain.lead.split()[-5:]))
        meant = [entry.name for entry in entries if entry.kind == "row"][:1] or self.vocabulary.rows
        for multiples in product(choices, repeat=len(rows)):
            if any(abs(multiple) == abs(number) and row.name in meant for multiple, row in zip(multiples, rows)):
                terms: dict[str, Fraction] = {}
                for multiple, row in zip(multiples, rows):
                    terms = difference(terms, {name: -multiple * a for name, a in row.terms.items()})
                if terms in written and sum(m * side for m, side in zip(multiples, self._sides())) in limits:
                    return True
        return False

    def _terms(self, form: Mapping[str, Fraction]) -> dict[str, Fraction]:
        if len(form) == 2 and (self.vocabulary.meaning(max(form)) or Meaning("")).part == "objective":
            return dict(self.data.problem.objective)
        return {self.vocabulary.find(name, "variable") or name: a for name, a in form.items() if name and a}
