"""Points that depend on a parameter: a ray such as "(0, 0) + t(1, 1)", or the segment between two optima."""

import re
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from itertools import permutations

from certificates.errors import quoted
from certificates.problem import ZERO

from ..errors import InputError
from ..rationals import level
from .data import Data, Point
from .prose.algebra import Side, difference, entries_of, slope_of
from .prose.sentences import Chain, Sentence, unread
from .vocabulary import Vocabulary

_PARAMETERS = ("t", "s", "k", "n", "M", "λ", "lambda", "θ", "theta", "α", "alpha", "μ")


class Families:
    """The one family of points that an answer may give."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self.sentence: Sentence | None = None
        self.least = ZERO
        self.most: Fraction | None = None
        self._start: dict[str, Fraction] = {}
        self.direction: dict[str, Fraction] = {}
        self._others: list[tuple[Sentence, Chain]] = []
        """Chains that work out something else along the family."""

    def at(self, parameter: Fraction) -> dict[str, Fraction]:
        return {name: value + parameter * self.direction[name] for name, value in self._start.items()}

    def take(self, sentence: Sentence, chain: Chain) -> bool:
        """Whether a chain gives a part of the family, or the range of its parameter."""
        if self._is_range(chain):
            return True
        is_bare = chain.sides[0].name in _PARAMETERS or (chain.is_lone and bool(chain.sides[0].name))
        is_bare = is_bare or (
            chain.sides[-1].name in _PARAMETERS
            and not chain.sides[0].is_vector
            and (
                len(chain.sides[0].names) > 1 or (chain.sides[-1].name == "k" and chain.sides[0].name in tuple("fzZPC"))
            )
        )
        is_zero = chain.sides[-1].number is not None and all(side.name or side.is_plain for side in chain.sides)
        if is_bare or is_zero or not any(map(self._depends, chain.sides)):
            return False
        side = next(filter(self._depends, chain.sides))
        first = chain.sides[0]
        names = [first.name] if first.name else entries_of(first.text) if first is not side else []
        variables = [self.vocabulary.find(name, "variable") for name in names]
        if side.is_vector and len(side.forms) != len(variables):
            variables = list(self.vocabulary.variables[: len(side.forms)])
        if not side.is_vector and len(chain.sides) > 2 and all(other.name for other in chain.sides[:-1]):
            variables = [self.vocabulary.find(other.name, "variable") for other in chain.sides[:-1]]
            side = replace(side, forms=side.forms * len(variables))
        is_new = all(name is not None and name not in self._start for name in variables)
        if is_new and variables and chain.is_equation and len(variables) == len(side.forms):
            self.sentence = self.sentence or sentence
            for name, form in zip(filter(None, variables), side.forms):
                self._start[name], self.direction[name] = form.get("", ZERO), slope_of(form)
            if re.search(r"\( ?1 ?- ?[^\W\d]+ ?\)", side.text) and self.most is None:
                self.most = Fraction(1)
        else:
            self._others.append((sentence, chain))
        return True

    def take_edge(self, remarks: Sequence[tuple[Sentence, Chain]], data: Data) -> None:
        """Take a line in the plane and the range of one variable, if one sentence has both. It must end at corners."""
        for (sentence, line), (other, limits) in permutations(remarks[:20], 2) if self.sentence is None else ():
            if sentence is not other or line.relations != ("=",) or limits.relations != ("<=", "<="):
                continue
            low, high = limits.sides[0].number, limits.sides[2].number
            name = self.vocabulary.find(limits.sides[1].name, "variable")
            written = difference(*(side.forms[0] if side.forms else {} for side in line.sides))
            terms = {self.vocabulary.find(key, "variable") or key: a for key, a in written.items()}
            constant = terms.pop("", ZERO)
            if name and low is not None and high and len(terms) == 2 and terms.keys() == set(self.vocabulary.variables):
                [second] = terms.keys() - {name}
                self.sentence, self.least, self.most = sentence, low, high
                self._start = {name: ZERO, second: -constant / terms[second]}
                self.direction = {name: Fraction(1), second: -terms[name] / terms[second]}
                if not all(data.is_crossing(self.at(end)) for end in (low, high)) and data.is_feasible(self.at(high)):
                    raise unread(limits.text, sentence.line)

    def _is_parameter(self, name: str) -> bool:
        return name in _PARAMETERS and not self.vocabulary.kind_of(name)

    def _depends(self, side: Side) -> bool:
        return len(side.names) == 1 and self._is_parameter(min(side.names))

    def _is_range(self, chain: Chain) -> bool:
        interval = re.search(r"(\w+) ?(?:∈|in) ?$", chain.lead[-60:])
        if interval and self._is_parameter(interval[1]) and len(chain.sides[0].numbers) == 2:
            self.least, self.most = chain.sides[0].numbers
            return True
        places = [k for k, side in enumerate(chain.sides) if self._is_parameter(side.name)]
        if chain.is_equation or len(places) != 1 or sum(side.number is None for side in chain.sides) != 1:
            return False
        if len({relation[0] for relation in chain.relations}) > 1:
            raise unread(chain.text, None)
        for k, relation in enumerate(chain.relations):
            limit = chain.sides[k + (k == places[0])].number
            assert limit is not None
            if (relation[0] == ">") == (k == places[0]):
                self.least = limit
            else:
                self.most = limit
        return True

    def require_fitting(self, entries: Point, sentence: Sentence) -> None:
        """Raises InputError if a variable that stays the same along the family is given another value."""
        for name, value in entries.items():
            if self.direction.get(name) == 0 and self._start[name] != value:
                raise InputError(f"{quoted(name)} is given two values; keep one", line=sentence.line)

    def fill(self, point: Point, ray: Point) -> None:
        """Take in a point and a ray that are given apart. With no ray, its variables stay where they are."""
        for name, value in point.items():
            if name not in self._start:
                self._start[name], self.direction[name] = value, ray.get(name, ZERO)

    def check_others(self, data: Data) -> None:
        """Raises InputError unless each other formula in the parameter is the objective, a row or a slack there."""
        if not self._others:
            return
        known = [(level(data.problem.objective, self.direction), data.value(self._start))]
        for row in data.limits:
            slope, start = level(row.terms, self.direction), level(row.terms, self._start)
            known.append((slope, start))
            sides = [(sign, side) for sign, side in ((1, row.lower), (-1, row.upper)) if side is not None]
            known += [(sign * slope, sign * (start - side)) for sign, side in sides]
        for sentence, chain in self._others:
            forms = [form for side in chain.sides if self._depends(side) for form in side.forms]
            limits = {side.number for side in chain.sides} - {None}
            is_known = all((slope_of(form), form.get("", ZERO)) in known for form in forms)
            if not is_known or not self._start or (not chain.is_equation and not limits <= data.sides):
                raise unread(chain.text, sentence.line)
