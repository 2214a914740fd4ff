"""What an answer claims, part by part. It is read without the solution, so "unreadable" gives nothing away."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache, partial

from certificates.errors import quoted

from ..errors import InputError
from ..rationals import level
from ..render.numbers import exact_text
from ..text.documents import Document
from .aliases import defined_names, likely_names
from .data import Data
from .mappings import pieces
from .parts import EXAMPLE, Claim, Entries, Parts
from .prose import cues
from .prose.programs import is_print_out
from .prose.sentences import Sentence, reworded, sentences
from .quantities import Quantities
from .ranges import Ranges
from .reasons import false_reasons, other_extremes
from .remarks import Accountant
from .report import Finding
from .statements import Remark, Sorter, Statement
from .statuses import Statuses
from .subjects import noun_after
from .submission import submitted
from .tightness import false_tightness
from .titles import is_about_student, is_title
from .values import Typed, Value, values_of
from .vocabulary import Meaning, Vocabulary
from .wording import Line, lines_of

_SHORT = 1000


Selection = Callable[[Sequence[Line]], Sequence[Line]]


def read_claim(answer: object, vocabulary: Vocabulary, data: Data, digits: int, select: Selection = tuple) -> Claim:
    """The claim in text, bytes, a file or a mapping. Raises InputError where no part of it can be graded.

    `select` chooses the lines of a text that are read.
    """
    if isinstance(answer, Mapping):
        reader = _Reader(vocabulary, data, digits)
        for piece in pieces(answer, vocabulary):
            if isinstance(piece, Statement):
                reader.sorter.statements.append(piece)
            else:
                reader.read([line._replace(number=None) for line in lines_of(submitted(piece), vocabulary, data)])
    elif isinstance(answer, (str, bytes, os.PathLike, Document)) or answer is None:
        document = submitted(answer or "")
        read = _remembered if len(document.text) < _SHORT else _read_lines
        lines = tuple(select(lines_of(document, vocabulary, data)))
        return read(lines, is_print_out(document.text), vocabulary, data, digits)
    else:
        example = '{"point": ["3/2", 1]}'
        raise InputError(f"the answer is of type {type(answer).__name__}; give text, or a mapping such as {example}")
    return reader.claim()


def _read_lines(lines: tuple[Line, ...], is_printed: bool, vocabulary: Vocabulary, data: Data, digits: int) -> Claim:
    texts = [line.text for line in lines]
    defined = defined_names(texts, vocabulary)
    aliases = defined or likely_names(texts, vocabulary)
    reader = _Reader(vocabulary.with_aliases(aliases) if aliases else vocabulary, data, digits)
    if not defined and any(alias != name[:1].lower() for alias, name in aliases.items()):
        reader.guess_at(f"{', '.join(aliases)} are read as the variables in their order", lines[0].number)
    reader.is_printed = is_printed
    reader.read(lines)
    return reader.claim()


_remembered = lru_cache(maxsize=128)(_read_lines)
"""But for the name on top, many short answers in a class are the same."""


class _Reader:
    def __init__(self, vocabulary: Vocabulary, data: Data, digits: int) -> None:
        self.vocabulary, self.data = vocabulary, data
        self.sorter, self.statuses = Sorter(vocabulary, data), Statuses(vocabulary, data.problem.sense)
        self.parts = Parts(vocabulary, data, digits)
        self.sentences: list[Sentence] = []
        self.doubts = self.sorter.doubts
        self.guess: InputError | None = None
        self.is_printed = False

    def guess_at(self, reading: str, line: int | None) -> None:
        mend = 'name each value as the problem does, as in "x1 = 3/2"'
        self.guess = self.guess or InputError(f"{reading}, which may not be meant; {mend}", line=line)

    def _try(self, action: Callable[[], None], line: int | None) -> None:
        """Note a doubt and go on, so that the rest can be scored."""
        try:
            action()
        except InputError as error:
            self.doubts.append(InputError(error.message, line=error.line or line))

    def read(self, lines: Sequence[Line]) -> None:
        for line in lines:
            if line.doubt:
                self.doubts.append(InputError(line.doubt, line=line.number))
            if line.is_guessed:
                self.guess_at('"the first" or "product 1" is read as the first variable', line.number)
            if unit := re.search(r"[0-9] (thousand|million|hundred|dozen|lakh)", line.text):
                self.guess_at(f"{quoted(unit[1])} is read as a unit", line.number)
        kept = [(line.number, line.text) for line in lines if not is_about_student(line.text, self.vocabulary)]
        ranges = Ranges(self.vocabulary, self.data)
        for sentence in sentences(kept, self.vocabulary.is_variable, self.vocabulary.odd):
            try:
                text = ranges.without_true(sentence.text)
            except InputError as error:
                self.doubts.append(InputError(error.message, line=sentence.line))
                continue
            sentence = reworded(sentence, text, self.vocabulary.is_variable, self.vocabulary.odd)
            is_on_top = not self.sorter.remarks and not any(one.values for one in self.sorter.statements[:50])
            if not (is_on_top and is_title(sentence, self.vocabulary)):
                self.sentences.append(sentence)
                self._try(partial(self.statuses.take, sentence), sentence.line)
                self.sorter.take(sentence)

    def claim(self) -> Claim:
        for statement in self.sorter.statements:
            self._try(partial(self.parts.take, statement), statement.sentence.line)
            if statement.is_tentative and statement.chain:
                self.guess_at(
                    f"{quoted(statement.chain.text)} is read from the words round it", statement.sentence.line
                )
        try:
            return self._claim()
        except InputError as error:
            if error.line is None and not self.parts.survey.sightings:
                self._account("optimal", [], None)
            raise min([*self.doubts, error], key=lambda doubt: doubt.line or 10**9) from None

    def _claim(self) -> Claim:
        parts, found = self.parts, self.parts.found
        self._take_quantities()
        self._take_segment()
        given = {name for vector in (*found.values(), *(one.entries for one in parts.survey.points)) for name in vector}
        for name in parts.blanks.keys() - given if given else ():
            raise parts.blanks[name]
        status, stated = self._status()
        if parts.unlabelled and status != "optimal" and len(parts.unlabelled.sentence.text.split()) < 5:
            mend = 'write "point =", "ray =" or "farkas =" before it'
            raise InputError(f"it is unclear what this list is; {mend}", line=parts.unlabelled.sentence.line)
        if parts.unlabelled and status != "optimal":
            self.guess_at("a list with no name is read as a point", parts.unlabelled.sentence.line)
        traits = {trait: holds for trait, (holds, _) in self.statuses.traits.items()}
        points, objective = self._conclusion(status, traits.get("unique") is False)
        if objective and self.statuses.infinite is not None:
            raise InputError("the objective value is given twice, as a number and as infinite; keep one")
        if points:
            found["point"] = points[0]
        self._drop_levels(points)
        if points and objective:
            self._doubt_objective(objective, self.data.value(values_of(points[0])))
        if status == "infeasible":
            for name, number in found.pop("dual", {}).items():
                parts.hold("farkas", name, number, name)
        slacks = {part: readings for part in ("point", "ray") if (readings := parts.slack_readings(part))}
        faults = self._account(status, points, objective)
        doubts = sorted(self.doubts, key=lambda doubt: doubt.line or 0)
        infinite = self.statuses.infinite
        claim = Claim(
            status, stated, objective, infinite, found, slacks, points[1:], traits, faults, doubts, self.guess
        )
        return claim._replace(is_dual_partial=self._is_dual_partial(), is_printed=self.is_printed)

    def _is_dual_partial(self) -> bool:
        prices = [one for one in self.sorter.statements if one.values and any(key.part == "dual" for key in one.keys)]
        is_zero = not any(values_of(self.parts.found.get("dual", {})).values())
        return bool(prices) and all(
            one.chain
            and (
                one.chain.is_lone
                or one.is_tentative
                or "shadow price of" in one.chain.lead.lower()
                or (is_zero and len(one.sentence.text.split()) > 5)
            )
            for one in prices
        )

    def _take_quantities(self) -> None:
        """With no other point, "make 5 cakes and 4 pies" gives one in the order of the variables."""
        remarks = self.sorter.remarks
        quantities = [remark for remark in remarks if _is_quantity(remark)]
        if (
            self.parts.survey.points
            or len(quantities) != len(self.vocabulary.variables)
            or self.statuses.said.keys() - {"optimal"}
        ):
            return
        for name, remark in zip(self.vocabulary.variables, quantities):
            remarks.remove(remark)
            key, value = Meaning(name, "point", "variable", name), Value(remark.chain.text)
            self.parts.take(Statement(remark.sentence, [key], values=[value]))
            self.guess_at("the quantities are read as the variables in their order", remark.sentence.line)

    def _take_segment(self) -> None:
        """With no other point, or several optima, "x + 2y = 10, 0 <= x <= 6" gives the two ends of a segment."""
        is_tie = "unique" in self.statuses.traits and not self.statuses.traits["unique"][0]
        if (is_tie or not self.parts.survey.points) and not self.statuses.said.keys() - {"optimal"}:
            remarks = [(remark.sentence, remark.chain) for remark in self.sorter.remarks]
            self.sorter.families.take_edge(remarks, self.data)

    def _status(self) -> tuple[str, bool]:
        statuses, found = self.statuses, self.parts.found
        if stated := statuses.stated():
            is_claimed = any(cues.OPTIMAL.within(point.sentence.text) for point in self.parts.survey.points)
            if stated[0] != "optimal" and is_claimed and len(self.parts.survey.points) == 1:
                raise InputError(f'the answer says "{stated[0]}" and "optimal"; a problem has one status, so keep one')
            if not stated[1]:
                self.guess = InputError(f'the lack of an optimum is read as "{stated[0]}"; name the status')
            return stated[0], True
        implied = {"unbounded" if part == "ray" else "infeasible" for part in ("ray", "farkas") if part in found}
        if statuses.infinite is not None and not implied:
            is_empty = statuses.infinite == (1 if self.data.problem.sense == "min" else -1)
            return "infeasible" if is_empty else "unbounded", not is_empty
        if len(implied) > 1:
            raise InputError("a ray shows one status and a Farkas vector another; state the status, and keep its proof")
        if not implied and not found and not self.parts.survey.sightings and not self.sorter.families.sentence:
            if "bounded" in statuses.traits:
                raise InputError('this speaks only of the "region", which may have an optimum; name the status')
            if not statuses.is_called_optimal or not any(
                re.search(r"(?i)is optimal|found", one.text) for one in self.sentences
            ):
                raise InputError(f"there is no answer here; {EXAMPLE}")
        return (implied.pop(), False) if implied else ("optimal", statuses.is_called_optimal)

    def _conclusion(self, status: str, has_several: bool) -> tuple[list[dict[str, Typed]], Typed | None]:
        family, survey = self.sorter.families, self.parts.survey
        if family.sentence is not None:
            for sighting in survey.points:
                if len(sighting.entries) < len(self.vocabulary.variables):
                    family.require_fitting(sighting.point, sighting.sentence)
                    family.fill(sighting.point, {})
                    survey.sightings.remove(sighting)
        elif status == "unbounded" and len(survey.points) == 1:
            family.fill(survey.points[0].point, values_of(self.parts.found.get("ray", {})))
        family.check_others(self.data)
        points, objective = survey.conclusion(status, has_several or family.sentence is not None, self.sentences)
        if family.sentence is None:
            if status == "unbounded" and family.most is not None:
                raise InputError("the range of the parameter does not fit the answer; mend it")
            return points, objective
        if status == "unbounded":
            for name, slope in family.direction.items():
                self.parts.hold("ray", name, Typed(slope), name)
            self.guess = InputError("the range of the parameter is unclear; state it", line=family.sentence.line)
        elif family.most is None and objective is None and not self.statuses.stated():
            doubt = "this may be a ray or a set of optimal points; state the status, and the range of the parameter"
            self.guess = InputError(doubt, line=family.sentence.line)
        if family.most is not None and (status == "unbounded" or family.most <= family.least):
            raise InputError("the range of the parameter does not fit the answer; mend it", line=family.sentence.line)
        ends = [family.least] if status == "unbounded" else [family.least, family.most or family.least + 1]
        return [*points, *({name: Typed(value) for name, value in family.at(end).items()} for end in ends)], objective

    def _doubt_objective(self, objective: Typed, value: Fraction) -> None:
        """If the point's own value stands there too, the wrong number may have been taken for the objective."""
        for remark in self.sorter.remarks if objective.value != value else ():
            if remark.chain.is_lone and remark.chain.sides[0].is_plain and remark.chain.sides[0].number == value:
                self.guess_at(f"{exact_text(objective.value)} is read as the objective value", remark.sentence.line)

    def _drop_levels(self, points: Sequence[Entries]) -> None:
        """With no word for a dual value, "wood = 14" may give what the point uses of that row."""
        dual = self.parts.found.get("dual", {})
        is_named = any(key.part == "dual" for statement in self.sorter.statements for key in statement.keys)
        if points and dual and not is_named:
            point = values_of(points[0])
            if all(number.value == level(self.data.rows[name].terms, point) for name, number in dual.items()):
                del self.parts.found["dual"]
            elif bare := next((one for one in self.sorter.statements if _is_beside_row(one)), None):
                self.guess_at("a number beside a constraint is read as its dual value", bare.sentence.line)

    def _account(self, status: str, points: Sequence[Entries], objective: Typed | None) -> list[Finding]:
        survey = self.parts.survey
        tried = [sighting.point for sighting in survey.points]
        accountant = Accountant(self.data, self.vocabulary, status, list(map(values_of, points)), tried)
        accountant.is_rounded = self.is_printed
        accountant.stated = [objective.value] if objective else []
        accountant.prices = values_of(self.parts.found.get("dual", {}))
        vectors = (
            {part: values_of(entries) for part, entries in self.parts.found.items()} if self.sorter.remarks else {}
        )
        chains = [remark.chain for remark in self.sorter.remarks]
        accountant.quantities = Quantities(self.data, self.vocabulary, vectors, chains)
        accountant.sighted = [(sighting.sentence, sighting.point) for sighting in survey.points]
        for remark in self.sorter.remarks:
            self._try(partial(accountant.take, remark), remark.sentence.line)
        for sentence in self.sentences if points else ():
            slips = false_tightness(sentence, accountant.points[0], self.vocabulary, self.data)
            self._try(partial(accountant.faults.extend, slips), sentence.line)
        self.doubts.extend(false_reasons(self.sentences, accountant))
        if status == "infeasible" and "bounded" in self.statuses.traits:
            message = "an infeasible problem has no region to be bounded or unbounded; keep one claim"
            self.doubts.append(InputError(message, line=self.statuses.traits["bounded"][1].line))
        is_unique, counting = self.statuses.traits.get("unique", (None, None))
        if counting and (status == "infeasible" or (status == "unbounded" and is_unique)):
            self.doubts.append(
                InputError(f"an {status} problem has no optima to count; keep one claim", line=counting.line)
            )
        if status == "optimal":
            excused = {id(sighting.sentence) for sighting in survey.sightings if sighting.is_worst}
            asserted = [sentence for sentence in self.sentences if id(sentence) not in excused]
            self.doubts.extend(other_extremes(asserted, self.data.problem.sense))
        return [*survey.faults, *accountant.faults]


def _is_quantity(remark: Remark) -> bool:
    chain = remark.chain
    is_plain = chain.is_lone and chain.sides[0].is_plain and chain.sides[0].number is not None
    return is_plain and not remark.row and bool(noun_after(chain)) and not cues.USE.within(chain.lead[-20:])


def _is_beside_row(statement: Statement) -> bool:
    return bool(statement.chain and statement.chain.is_lone and any(key.kind == "row" for key in statement.keys))
