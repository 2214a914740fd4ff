"""The setting of a remark: the problem and the student's own numbers, and the values that they let its words mean."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cached_property

from certificates import Constraint
from certificates.problem import ZERO

from ..formats.textbook.solutions import scaled
from ..rationals import level
from .data import Data, Point
from .prose import cues
from .prose.algebra import Side, difference
from .prose.sentences import Sentence
from .quantities import Quantities
from .statements import Remark
from .subjects import clause_before, noun_after
from .vocabulary import Vocabulary

_SIDE = re.compile(r"(?i)bound|rhs|(?:limit|available|capacity|required|side) of \w+:")
_LEVEL = re.compile(r"(?i)activity|lhs|value|(?:used|usage|consumed) of \w+:|\bneeded: ")
_AT_ZERO = re.compile(
    r"(?i)other|rest|remaining|basic|artificial|at least|than|negative"
    r"|variables? (?:that (?:is|are) )?not (?:shown|listed|printed|displayed)|(?:unlisted|omitted) variable"
)
_ROUNDING = Fraction(1, 10**5)
"""The relative error of a number that is printed to six digits."""


def _goes_on_using(remark: Remark) -> bool:
    """As for the 6 of "it supplies 4 units of iron and 6 units of zinc"."""
    return remark.chain.lead.endswith(" and ") and cues.USE.within(remark.sentence.text[: remark.chain.start][-100:])


class Setting:
    """`points` are those that the answer claims, and `tried` all that it mentions."""

    def __init__(
        self, data: Data, vocabulary: Vocabulary, status: str, points: Sequence[Point], tried: Sequence[Point]
    ) -> None:
        self.data, self.vocabulary, self.status = data, vocabulary, status
        self.points, self.tried = points, [*points, *tried]
        self.stated: Sequence[Fraction] = ()
        """The optimal value, if the answer gives it."""
        self.prices: Point = {}
        """The dual values that the answer gives."""
        self.is_rounded = False
        """Whether a solver has rounded the points, so that they only come close to the sides that they lie on."""
        self.quantities = Quantities(data, vocabulary, {}, ())
        self.sighted: Sequence[tuple[Sentence, Point]] = ()
        """Each point with the sentence that has it."""

    @cached_property
    def values(self) -> set[Fraction]:
        """Those of the objective."""
        return {*(self.data.value(point) for point in self.tried), *self.stated}

    def rows(self, remark: Remark) -> list[Constraint]:
        after = [entry.name for entry in self.vocabulary.entries_in(noun_after(remark.chain)) if entry.kind == "row"]
        name = after[0] if after else remark.row
        return [self.data.rows[name]] if name else self.data.limits

    def terms(self, left: Side, right: Side) -> dict[str, Fraction] | None:
        """The left side less the right, in the problem's variables. None if it has another name."""
        terms: dict[str, Fraction] = {}
        for name, a in difference(*(side.forms[0] if side.forms else {} for side in (left, right))).items():
            variable = self.vocabulary.find(name, "variable") if name else ""
            meaning = self.vocabulary.meaning(name) if variable is None else None
            if variable is not None:
                parts = {variable: Fraction(1)}
            elif meaning and meaning.part == "objective":
                parts = {**self.data.problem.objective, "": self.data.problem.constant}
            elif meaning and meaning.kind == "slack":
                parts = self.data.slack_form(int(meaning.name) - 1)
            else:
                return None
            terms = difference(terms, {key: -a * value for key, value in parts.items()})
        return terms

    def meanings(self, remark: Remark) -> Iterator[Fraction]:
        """The values that the words round a number let it have."""
        chain, data = remark.chain, self.data
        words = f"{clause_before(chain)} {re.split('[,;]', chain.tail)[0]}"
        rows = self.rows(remark)
        points = [point for sentence, point in self.sighted if sentence is remark.sentence]
        if len(points) != 1 or len(points[0]) < len(self.vocabulary.variables):
            points = list(self.points)
        variables = [entry.name for entry in self.vocabulary.entries_in(words) if entry.kind == "variable"]
        if variables and re.search(r"(?i)bound", words):
            rows = [row for row in data.limits if row.terms.keys() == {variables[0]}]
        text = remark.sentence.text
        clause = text[: chain.start].rpartition(";")[2] + text[chain.start :].partition(";")[0]
        if cues.CHANGE.within(clause) or (len(rows) == 1 and "would be" in clause):
            yield from self._changes(remark)
            yield from (abs(level(data.problem.objective, ray)) for ray in [self.quantities.vectors.get("ray")] if ray)
        if re.search(
            r"(?<![\w)] )(?<![\w)])- ?[zZf]\b|(?<=[a-z]{3}) -[zZf]\b|(?i:negat(?:ed|ing|ion|ive of))",
            remark.sentence.text,
        ):
            yield from (-value for value in self.values)
        if "thousand" in remark.sentence.text:
            yield from (1000 * value for value in self.values)
        if re.search(r"(?i)(?:divid|multipl|scal)\w+ .*by [-0-9/., and]*$", remark.sentence.text[: chain.start][-200:]):
            yield from self._scales()
        if cues.SLACK.within(words) or (chain.sides[0].name and not variables):
            slacks = [data.slack(row, point) for row in rows for point in points if row.name in data.rows]
            yield from slacks
        elif (
            len(rows) < len(data.limits)
            or cues.USE.within(words)
            or _goes_on_using(remark)
            or self.status == "infeasible"
        ):
            is_side, is_level = _SIDE.search(words), _LEVEL.search(words)
            asked = re.search(r"\b(?:asks for|requires|needs|demands|allows|to be) at (least|most) $", chain.lead)
            ends = [(row.lower, row.upper) for row in rows]
            sides = (
                [ends[0][asked[1] == "most"]] if asked and len(rows) == 1 else [end for pair in ends for end in pair]
            )
            yield from (side for side in sides if side is not None and not is_level)
            yield from (self._level(row, point, chain.sides[-1]) for row in rows for point in points if not is_side)
            if self.status == "infeasible" and re.search(
                r"(?i)most|least|est\b|m..imum|only|exceed|reach", remark.sentence.text
            ):
                yield from (far for row in data.problem.constraints for far in data.reaches(row))
        is_rate = cues.RATE.within(re.split(r"\band\b", clause_before(chain))[-1]) or cues.RATE.opens(
            re.sub(r"^ (?:dollars?|euros?|rupees|pounds)", "", chain.tail)
        )
        if is_rate or (variables and (cues.OBJECTIVE.within(words) or cues.AMOUNT.within(words))):
            for name in variables or self.vocabulary.variables:
                cost = data.problem.objective.get(name, ZERO)
                yield from (cost, *(cost * point.get(name, ZERO) for point in self.points))
                yield from (row.terms.get(name, ZERO) for row in rows if len(rows) == 1)
        if re.match(r"(?: \w+)? (?:more|less|better|worse|higher|lower|short|above|below)\b", chain.tail):
            yield from self._differences(remark)
            for row in data.problem.constraints if self.status == "infeasible" else ():
                yield from (abs(far - (row.upper or row.lower or ZERO)) for far in data.reaches(row))
        if cues.DUAL.within(words) and not re.search(r"(?i)\ball (?:the )?other", words):
            yield from self.prices.values()
        if re.search(r"(?i)total|altogether|in all", words):
            yield from (sum(point.values(), ZERO) for point in self.points)
        if re.fullmatch(r"\([0-9]{1,2}\)", chain.text) and not chain.tail.strip():
            yield from chain.sides[0].numbers  # the number of an equation
        if chain.text == "0" and _AT_ZERO.search(words):
            yield ZERO
        yield from self.values

    def ratios(self, top: str, bottom: str) -> Iterator[Fraction]:
        """What x1/x2, c1/c2 or a1/a2 may be: a quotient of the point's entries, the costs or one row's coefficients."""
        names = [self.vocabulary.find(name, "variable") for name in (top, bottom)]
        vectors: Sequence[Point] = self.points
        if not all(names):
            by_index = {str(k): name for k, name in enumerate(self.vocabulary.variables, 1)}
            names = [by_index.get(name.rstrip("}")[-1]) for name in (top, bottom)]
            problem = self.data.problem
            vectors = {"cc": [problem.objective], "aa": [row.terms for row in problem.constraints]}.get(
                top[0] + bottom[0], []
            )
        for vector in vectors:
            if names[0] and names[1] and vector.get(names[1]):
                yield vector.get(names[0], ZERO) / vector[names[1]]

    def _level(self, row: Constraint, point: Point, written: Side) -> Fraction:
        at = level(row.terms, point)
        margin = sum(abs(a * point.get(name, ZERO)) for name, a in row.terms.items()) * _ROUNDING * self.is_rounded
        near = (row.lower, row.upper, written.number)
        return next((value for value in near if value is not None and abs(at - value) <= margin), at)

    def _differences(self, remark: Remark) -> Iterator[Fraction]:
        """Those between values of the objective. In "49, which is 2 less", the word gives the sign as well."""
        chain = remark.chain
        earlier = [one.sides[-1].number for one in remark.sentence.chains if one.start < chain.start]
        word = re.match(r"(?: \w+)? (?:(more|higher|above)|less|lower|below)\b", chain.tail)
        if word and earlier and earlier[-1] in self.values and re.search(r"which is (?:only |just )?$", chain.lead):
            gaps = [one - other for one in self.values if one == earlier[-1] for other in self.values]
            yield from (abs(gap) for gap in gaps if gap and (gap > 0) == bool(word[1]))
        else:
            yield from (abs(one - other) for one in self.values for other in self.values if one != other)

    def _changes(self, remark: Remark) -> Iterator[Fraction]:
        """The numbers of "from 250 to 251 tons, or 10 more, brings 14", at the student's dual values if any."""
        numbers = [side.number for chain in remark.sentence.chains for side in chain.sides if side.number is not None]
        is_named = len(self.rows(remark)) == 1
        for row in self.rows(remark):
            price = self.prices.get(row.name, self.data.prices.get(row.name) if is_named else None)
            sides = [side for side in (row.lower, row.upper) if side is not None]
            steps = [Fraction(1), *numbers, *(number - side for number in numbers for side in sides)]
            for step in steps if price is not None else ():
                assert price is not None
                is_reached = price and step and any(value + step * price in numbers for value in self.values)
                if step == 1 or is_reached or numbers.count(step * price) > (price == 1 and step in numbers):
                    yield from (step, step * price, *sides, *(side + step for side in sides))
                    yield from (value + step * price for value in self.values)

    def _scales(self) -> Iterator[Fraction]:
        """What the rows were multiplied or divided by, to give the relations that the answer has."""
        for chain in (chain for chain in self.quantities.chains if len(chain.sides) == 2):
            terms = {name: a for name, a in (self.terms(*chain.sides) or {}).items() if name}
            for row in self.data.problem.constraints if terms else ():
                (own, scale), (wanted, unit) = scaled(terms), scaled(row.terms)
                yield from (scale / unit, unit / scale) if own == wanted else ()
