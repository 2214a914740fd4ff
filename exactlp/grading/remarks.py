"""Accounting for the numbers that state no part of an answer: working, checks of rows, and what restates the problem.

Only the problem and the student's own points are consulted, so that "unreadable" gives nothing away.
"""

import re
from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from certificates.errors import quoted
from certificates.problem import ZERO

from ..errors import InputError, located
from ..rationals import level
from ..text.numbers import LISTED, not_a_number, parse_number
from .data import Data, Point
from .prose import cues
from .prose.algebra import NONZERO, Side, difference, entries_of, false_step, holds, is_near, side_of
from .prose.sentences import Chain, unread
from .quantities import quantity_of
from .report import Finding
from .setting import Setting
from .statements import Remark
from .subjects import ARTIFICIAL, noun_after
from .vocabulary import Meaning, Vocabulary

_ADDING = re.compile(r"(?i)\b(?:add(?:ing|ed|s)?|sum(?:ming|med)?|plus|subtract\w*)\b")
_QUOTING = re.compile(
    r"(?:(\w+)(?::| (?:says|reads|is|requires|(?:keeps|gives|implies|forces)(?: \w+){0,5}))"
    r"|^(?i:because of|by|from) (?:constraint )?(\w+),?) $"
)


class Accountant(Setting):
    """Give it each remark in turn."""

    def __init__(
        self, data: Data, vocabulary: Vocabulary, status: str, points: Sequence[Point], tried: Sequence[Point]
    ) -> None:
        super().__init__(data, vocabulary, status, points, tried)
        self.faults: list[Finding] = []
        self._seen: set[Fraction] = set()
        """The numbers that earlier formulas have established."""
        self._next: dict[int, int] = {}
        """For each sentence, how many entries of the point it has repeated."""

    def take(self, remark: Remark) -> None:
        """Raises InputError for what cannot be accounted for."""
        chain = remark.chain
        sides = [side for side in chain.sides if side.text]
        if self._is_share_used(remark):
            return
        for side in sides:
            if side.is_plain and not side.forms and not remark.is_stated:
                parse_number(side.text, LISTED)
            if not side.forms and not remark.is_stated and re.search(r"(?<![\w{])[0-9]", side.text):
                raise InputError(f"cannot read {quoted(chain.text)}: {not_a_number(side.text)}")
        if not sides or self._is_phase_one(chain):
            return
        if kind := quantity_of(chain, self.vocabulary):
            if not self.quantities.fits(chain, kind):
                raise self._doubt(chain)
            return
        step = false_step(chain.sides, chain.relations)
        if step and self._is_contradiction(remark):  # its equalities must still be true
            pairs = zip(pairwise(chain.sides), chain.relations)
            step = next(filter(None, (false_step(pair, "=") for pair, relation in pairs if relation == "=")), None)
        if step:
            self.faults.append(Finding("arithmetic", located(f"{step} is false.", None, remark.sentence.line)))
            return
        is_letter = (
            chain.is_equation and sides[-1].numbers and all(side.name in tuple("rstu") for side in sides if side.names)
        )
        is_formula = any(side.names for side in sides) and not is_letter
        is_known = all(self.data.has_true_factors(side, self._entries()) for side in sides)
        is_known = is_known and all(self.data.has_paired_factors(side, self.tried) for side in sides)
        if self._is_false_sum(remark):
            raise InputError(f"{quoted(chain.text)} is not what these constraints add up to; check it, or remove it")
        if is_known and not remark.is_stated:
            is_known = self._is_relation_known(remark) if is_formula else self._is_known(remark)
            is_known = is_known and not self._misquotes_row(remark)
        if not is_known:
            raise self._doubt(chain)
        self._seen.update(number for side in sides for number in side.numbers)

    def _is_false_sum(self, remark: Remark) -> bool:
        """A limit may follow from the rows in some other way, and still not be the sum that it is said to be."""
        chain = remark.chain
        if len(chain.sides) != 2 or chain.is_equation or not _ADDING.search(chain.lead):
            return False
        terms = self.terms(*chain.sides)
        is_scaled = re.search(r"(?i)times|twice|half|multipl|divid", remark.sentence.text)
        if terms is None or is_scaled or not (chain.sides[0].names or chain.sides[0].text == "0"):
            return False
        side = -terms.pop("", ZERO)
        sums = set(self.data.sums_of_rows(terms, chain.relations[0]))
        return bool(sums) and side not in sums and not (terms and self.data.restates(terms, chain.relations[0], side))

    def _misquotes_row(self, remark: Remark) -> bool:
        """Whether a relation is given as one row, or as an edge of the region, and is not that."""
        chain = remark.chain
        terms = self.terms(*chain.sides) if len(chain.sides) == 2 else None
        if not terms or not terms.keys() - {""}:
            return False
        side = -terms.pop("", ZERO)
        row = self.data.restated(terms, chain.relations[0], side)
        if self.status == "unbounded" and chain.is_equation and re.search(r"\b(?:edge|boundary) $", chain.lead):
            return row is None and len(self.vocabulary.variables) == 2
        quoting = _QUOTING.search(chain.lead)
        named = self.data.rows.get(quoting[1] or quoting[2]) if quoting else None
        if named and row is not named and self.data.is_from_another(terms, chain.relations[0], side, named):
            return True
        if quoting and quoting[2]:
            return False
        if named is None or row is None or row.name not in self.data.rows:
            return False
        return self.data.restated(terms, chain.relations[0], side, named) is None

    def _is_share_used(self, remark: Remark) -> bool:
        """Whether a percentage is how much of its row the student's point uses, to the digits that are shown."""
        share = re.fullmatch(r"([0-9]{1,3}(?:\.([0-9]{1,6}))?) ?%", remark.chain.text)
        if share is None or not self.points or len(rows := self.rows(remark)) != 1 or not rows[0].upper:
            return False
        used = 100 * level(rows[0].terms, self.points[0]) / rows[0].upper
        used = 100 - used if cues.SLACK.within(remark.sentence.text) else used
        return 2 * abs(used - Fraction(share[1])) <= Fraction(1, 10 ** len(share[2] or ""))

    def _is_phase_one(self, chain: Chain) -> bool:
        """Whether a chain is like "w = 5 > 0", with what the artificial variables add up to at the least."""
        name, numbers = chain.sides[0].name, [side.number for side in chain.sides[1:]]
        if self.status != "infeasible" or self.vocabulary.kind_of(name) or not re.fullmatch(ARTIFICIAL, name):
            return False
        if numbers == [0]:
            return chain.relations != ("<",)
        return (
            bool(numbers)
            and numbers[0] in self.data.shortfalls
            and numbers[1:] in ([], [0])
            and not false_step(chain.sides, chain.relations)
        )

    def _entries(self) -> set[Fraction]:
        return {ZERO, *self.prices.values(), *(value for point in self.tried for value in point.values())}

    def _doubt(self, chain: Chain) -> InputError:
        word = re.fullmatch(r" ?([^\W\d]\w*) ?[:=] ?", chain.lead + "=" * (not chain.sides[0].text))
        if word and not self.vocabulary.meaning(word[1]):
            return self.vocabulary.unknown(word[1])
        if not chain.is_equation and chain.sides[0].name:
            mend = 'give each name its value, as in "x1 = 3/2"'
            return InputError(f"{quoted(chain.text)} is an inequality that the problem does not have; {mend}")
        if chain.is_lone and chain.sides[0].is_plain:
            phrase = " ".join([*chain.lead.split()[-3:], chain.text, *chain.tail.split()[:3]]).strip(": ")
            mend = 'name it, as in "x1 = 3/2" or "objective = 13/2", or remove it'
            return InputError(f"it is unclear what this number is: {quoted(phrase)}; {mend}")
        return unread(chain.text, None)

    def _is_contradiction(self, remark: Remark) -> bool:
        """Whether a false relation is the point of the sentence, as "9 <= 4" is in a proof of infeasibility."""
        is_refuted = self.status == "infeasible" or re.search(r"(?i)violat|infeasible|false|✗", remark.sentence.text)
        return bool(is_refuted) and not remark.chain.is_equation

    def _is_known(self, remark: Remark) -> bool:
        """For a chain of constants."""
        chain = remark.chain
        sides = [side for side in chain.sides if side.text]
        if not sides or not sides[-1].forms:
            return True
        if chain.is_equation:
            if sum(bool(side.numbers) for side in sides) > 1 and remark.row is None and not sides[0].name:
                return True
            if quotient := re.fullmatch(r"([^\W\d][\w{}]*) ?/ ?([^\W\d][\w{}]*)", sides[0].text):
                return any(is_near(sides[-1], ratio) for ratio in self.ratios(quotient[1], quotient[2]))
            items = [side_of(text) for text in entries_of(sides[-1].text)] if sides[-1].is_vector else sides[-1:]
            rows = [entry.name for entry in self.vocabulary.entries_in(chain.lead) if entry.kind == "row"]
            if len(rows) == len(items) > 1:
                each = [list(self.meanings(remark._replace(row=row))) for row in rows]
                return all(any(is_near(item, value) for value in values) for item, values in zip(items, each))
            meanings = list(self.meanings(remark))
            return self._repeats_point(remark) or all(any(is_near(item, value) for value in meanings) for item in items)
        is_signed = len(sides) == 2 and sides[0].is_plain and sides[1].text == "0"  # "the coefficient 1 > 0"
        if is_signed and any(is_near(sides[0], value) for value in self.meanings(remark)):
            return True
        last = next(k for k, relation in enumerate(chain.relations) if relation != "=")
        left, right = chain.sides[last], chain.sides[-1]
        for row in self.rows(remark):
            is_level = not left.text or any(is_near(left, level(row.terms, point)) for point in self.tried)
            relation = chain.relations[last] if len(chain.relations[last]) > 1 else "="
            if is_level and right.number is not None and self.data.restates(row.terms, relation, right.number):
                return True
        for name, cost in self.data.problem.objective.items() if self.prices else ():  # a row of the dual
            column = {row.name: row.terms.get(name, ZERO) for row in self.data.problem.constraints}
            if right.number == cost and is_near(left, level(column, self.prices)):
                return True
        known = {ZERO, *self.values, *self._seen}
        if len(sides) > 2 and all(side.number in self.data.corner_values for side in sides):
            return True
        if self.status == "infeasible":
            limits = known | self.data.sides
            known = limits | {a - b for a in limits for b in limits} | {a + b for a in limits for b in limits}
        return all(side.number in known for side in sides)

    def _repeats_point(self, remark: Remark) -> bool:
        """Whether a quantity is the next entry of the student's point, as in "bake 60 loaves and 50 buns"."""
        if not self.points or not noun_after(remark.chain) or remark.row:
            return False
        entries = [self.points[0].get(name, ZERO) for name in self.vocabulary.variables]
        key = id(remark.sentence)
        start = self._next.get(key, self._next.get(0, 0)) % len(entries)
        for index in range(start, len(entries)):
            if is_near(remark.chain.sides[-1], entries[index]):
                self._next[key] = self._next[0] = index + 1
                return True
            if entries[index]:
                return False
        return False

    def _dual_terms(self, side: Side) -> dict[str, Fraction]:
        """The coefficients by row, if each name is that of a dual value."""
        meanings = {name: self.vocabulary.meaning(name) for name in side.names if not side.is_vector}
        terms = {
            one.name: side.forms[0][name] for name, one in meanings.items() if one and one.part == "dual" and one.kind
        }
        return terms if len(terms) == len(meanings) else {}

    def _is_dual_objective(self, side: Side) -> bool:
        sides = {row.name: row.upper or row.lower for row in self.data.problem.constraints if row.upper or row.lower}
        return bool(sides) and self._dual_terms(side) == sides

    def _is_dual_row(self, left: Side, right: Side) -> bool:
        """Whether a relation is a row of the dual, or gives the value of its objective."""
        terms, problem = self._dual_terms(left), self.data.problem
        if not terms or right.number is None:
            return False
        if self._is_dual_objective(left):
            return right.number in self.values
        rows = [row for row in problem.constraints if row.name in terms or self.prices.get(row.name) != 0]
        return any(
            terms == {row.name: row.terms[name] for row in rows if name in row.terms}
            and right.number == problem.objective.get(name, ZERO)
            for name in self.vocabulary.variables
        )

    def _is_relation_known(self, remark: Remark) -> bool:
        """For a chain with variables. Each of its relations must be accounted for."""
        chain = remark.chain
        if not NONZERO.search(chain.text) and not any(map(self._has_variable, chain.sides)):
            return True  # such as "y >= 0" or "Ax <= b"
        sides = list(chain.sides)
        if sum(bool(side.text) for side in sides) == 1:
            [written] = [side for side in sides if side.text]
            terms = self.terms(written, Side("")) or {}
            is_listed = bool(written.is_vector or written.name) and not re.search(r"(?<![\w{])[0-9]", chain.text)
            constant = terms.pop("", ZERO)
            is_miscopied = len(terms) > 1 and len(difference(terms, self.data.problem.objective)) == 1
            if is_miscopied and self.status == "optimal" and all(row.terms != terms for row in self.data.limits):
                return is_listed
            return is_listed or (self.data.is_left_side(terms) and constant in (0, self.data.problem.constant))
        for k, relation in enumerate(chain.relations):
            if sides[k].numbers and sides[k + 1].numbers:
                if relation != "=" and not self._is_limit(chain, k):
                    return False
                continue
            if sides[k].text and sides[k + 1].text and not self._holds(sides[k], relation, sides[k + 1]):
                return False
        return True

    def _is_limit(self, chain: Chain, step: int) -> bool:
        """Whether the 9 of "x + y = 7 <= 9" is the side of that row, or for another formula a side of any."""
        limit, terms = chain.sides[step + 1].number, self.terms(chain.sides[0], Side("")) or {}
        if limit and set(chain.relations[:step]) == {"="} and any(row.terms == terms for row in self.data.limits):
            relation = chain.relations[step][0] + "="
            return self.data.restates(terms, relation if len(chain.relations[step]) > 1 else "=", limit)
        return limit in {ZERO, *self.data.sides, *self.values, *self._seen}

    def _has_variable(self, side: Side) -> bool:
        return any(self.vocabulary.kind_of(name) == "variable" for name in side.names)

    def _holds(self, left: Side, relation: str, right: Side) -> bool:
        terms = self.terms(left, right)
        is_goal = left.name and (self.vocabulary.meaning(left.name) or Meaning("")).part == "objective"
        if terms is None and relation == "=" and is_goal and right.name in ("k", "K", "const"):
            return True  # a level line
        if terms is None and relation == "=" and right.name and not left.name:
            left, right = right, left
        if terms is None and relation == "=" and left.name and self._is_dual_objective(right):
            return True
        if terms is None and relation == "=" and left.name and not self.vocabulary.kind_of(left.name):
            own = self.terms(right, Side("")) or {}  # the student's own letter for the objective
            return own.pop("", ZERO) == self.data.problem.constant and own == self.data.problem.objective
        if terms is None:
            return (right.number == 0 and bool(left.name) and relation != "=") or self._is_dual_row(left, right)
        side = -terms.pop("", ZERO)
        if not terms:
            return holds(ZERO, relation, side)
        meanings = [self.vocabulary.meaning(name) or Meaning(name) for name in left.names | right.names]
        has_goal = len(meanings) > 1 and any(one.part == "objective" for one in meanings)
        if relation == "=" and (has_goal or left.names & right.names or any(one.kind == "slack" for one in meanings)):
            return False  # the objective's formula, or a row of a dictionary, must hold at every point
        if self.data.restates(terms, relation, side):
            return True
        if relation != "=" and len(right.names) > 1 and self.data.miscopies(self.terms(left, Side("")) or {}):
            return False
        if (scale := self.data.objective_scale(terms)) is not None:
            is_beyond = self.status == "unbounded" and not self.values and relation != "="
            if is_beyond or side / scale + self.data.problem.constant in self.values:
                return True
        if relation == "=" and self.status == "unbounded" and self.data.is_unbounded_on(terms, side):
            return True
        if relation == "=":
            is_identity = bool(left.names and right.names) and not all(map(self._has_variable, (left, right)))
            return (
                not is_identity
                and not self.data.miscopies(terms)
                and any(level(terms, point) == side for point in self.points or self.tried)
            )
        if len(self.points) > 1:  # an end of the segment between two optima
            levels = [level(terms, point) for point in self.points]
            return side == (max if relation[0] == "<" else min)(levels)
        if side == 0 and len(terms) == 1 and self.points:
            return holds(level(terms, self.points[0]), relation, side)
        return self.status != "optimal" and self.data.follows(terms, relation, side)
