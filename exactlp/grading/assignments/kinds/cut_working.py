"""The working of a Gomory cut: its inequalities, and all else that is held against the tableau."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise
from math import floor, lcm
from typing import NamedTuple

from certificates.errors import quoted

from ....rationals import level
from ....text.blocks import Block
from ....topics.steps.integer.cuts import fractional_part
from ...data import Data
from ...prose.algebra import Side, difference, side_of
from ...prose.sentences import Chain, Sentence
from ..reading import cells_of, is_label, lines_of, sentences_of
from ..slack_form import SlackForm
from ..tally import Tally
from ..working import assigned, form_of, is_among, is_false_arithmetic, restates

Terms = Mapping[str, Fraction]

OBJECTIVE, _NEW = "the objective", "the new slack"
_ROW = re.compile(r"(?i)row (?:(?:of|for|with) )?(?=(\S+))|(?<!\S)(?=(\S+?)(?:'s)?[- ]row)")
_FLOOR = re.compile(
    r"(?:⌊|floor ?\()([-−0-9./ ]+)[⌋)]|(?:frac ?\(|(?<![\w^])\{|\bf\()([-−]?[0-9./]+)[)}](?= ?[=a-z]|[.,]?$| [-+<>≤≥])"
)
_SIDE_TITLE = re.compile(r"(?i)|rhs|b|b̄|sol\w*|values?|const\w*|x_?\{?b\}?|right.*")


def _in_symbols(text: str) -> str:
    """The words "the fractional part of 5/4 is 1/4" become an equation, so that they are checked."""
    is_said = re.search(r"(?i)fractional part of", text) and not re.search(r"(?i)floor|(?:integer|whole) part", text)
    return re.sub(r"\bof ([-−]?[0-9./]+) is (?=[0-9])", r"frac(\1) = ", text) if is_said else text


class Written(NamedTuple):
    """An inequality that says "form ≥ 0", in the non-basic variables, with its constant under ""."""

    line: int | None
    text: str
    form: Terms

    def scaled(self) -> Terms:
        """As a cut whose right-hand side is 1."""
        return {name: a / -self.form[""] for name, a in self.form.items() if name}


class CutWorking:
    """`rows` are those of the tableau by their basic variables. Each says "form = 0"."""

    def __init__(self, slack_form: SlackForm, rows: Mapping[str, Terms], tally: Tally) -> None:
        self.slack_form, self.rows, self.tally = slack_form, rows, tally
        self.data = Data(slack_form.lesson.problem)
        self.point = {name: -rows[name][""] if name in rows else Fraction(0) for name in (*slack_form.names, OBJECTIVE)}
        self.written: list[Written] = []
        self.named: set[str] = set()
        """The rows that the words name."""
        self.copied: set[str] = set()
        """The rows that are written out."""
        self._loose: list[tuple[int | None, Side]] = []
        self._levels: set[Fraction] = set()
        """What the sides of the inequalities come to at the relaxation's optimum."""

    def read(self, blocks: Sequence[Block]) -> None:
        plain = [
            block._replace(text=_FLOOR.sub(self._rounded, _in_symbols(block.text)))
            for block in self._without_tables(blocks)
        ]
        lines = lines_of(plain, is_large=self.data.is_large)
        for sentence in sentences_of(lines, self.slack_form.names.__contains__, self.tally):
            self._take(sentence)
        numbers = self._numbers()
        for line, side in self._loose:
            entries = [side_of(str(number)) for number in side.numbers] if side.is_vector else [side]
            is_point = side.text[:1] == "(" and len(side.numbers) == len(self.data.problem.variables) > 1
            if is_point or not entries or not all(is_among(entry, numbers) for entry in entries):
                self.tally.cannot_read(line, side.text)

    def _known(self, written: str) -> str | None:
        return self.slack_form.name_for(written) or (OBJECTIVE if written in ("z", "Z") else None)

    def _without_tables(self, blocks: Sequence[Block]) -> Iterator[Block]:
        """A row under titles that are variables is one of the tableau, its floors or fractions, or else an equation."""
        titles: list[str] = []
        shown: set[str] = set()
        for block in blocks:
            cells = cells_of(block)
            cells = cells if len(cells) > 1 else cells[0].split()
            if (
                len(cells) > 2
                and all(map(self._known, cells[1:3][: len(cells) - 2]))
                and _SIDE_TITLE.fullmatch(cells[-1])
            ):
                titles = cells if self._known(cells[0]) else cells[1:]
                shown = set()
                continue
            numbers = [side_of(cell).number for cell in cells[-len(titles) :]]
            entries = [number for number in numbers if number is not None]
            if not titles or len(entries) != len(titles) or len(cells) > len(titles) + 1:
                yield block
            elif copied := self._rows_that_give(titles, entries, Fraction):
                shown |= copied
            elif not self._is_part_of_a_row(titles, entries, shown or set(self.rows)):
                terms = " + ".join(f"{a} {title}" for a, title in zip(entries, titles[:-1]) if a).replace("+ -", "- ")
                yield from (Block(block.line, f"{terms or 0} = {entries[-1]}"), Block(block.line, ""))

    def _is_part_of_a_row(self, titles: Sequence[str], entries: Sequence[Fraction], among: set[str]) -> bool:
        return any(among & self._rows_that_give(titles, entries, way) for way in (fractional_part, floor))

    def _rows_that_give(
        self, titles: Sequence[str], entries: Sequence[Fraction], way: Callable[[Fraction], Fraction | int]
    ) -> set[str]:
        found = set()
        for basic, row in self.rows.items():
            own = [row.get(self._known(title) or _NEW, Fraction(0)) for title in titles[:-1]]
            signs = (1, -1) if basic == OBJECTIVE else (1,)
            lines = [[*(sign * a for a in own), -other * row[""]] for sign in signs for other in signs]
            if any(list(map(way, line)) == entries for line in lines):
                found.add(basic)
        return found

    def _take(self, sentence: Sentence) -> None:
        for match in _ROW.finditer(re.sub("[,.:;()]", "", sentence.text)):
            if (name := self._known(match[1] or match[2])) in self.rows:
                self.named.add(name or "")
        for chain in sentence.chains:
            if is_label(chain) or restates(chain, self.data, self._known) or self._states_the_point(chain):
                continue
            if any(side.names for side in chain.sides if not side.name or self._known(side.name)):
                self._take_formula(chain, sentence.line)
            elif chain.sides[0].name and chain.relations == (">=",) and chain.sides[1].number:
                self.tally.cannot_read(sentence.line, chain.text)
            elif not (chain.is_equation and is_false_arithmetic(chain, sentence.line, self.tally)):
                self._loose += [(sentence.line, side) for side in chain.sides if side.text and not side.name]

    def _states_the_point(self, chain: Chain) -> bool:
        """Whether a chain gives variables their values at the relaxation's optimum."""
        named = assigned(chain, self._known)
        constants = [side for side in chain.sides if side.number is not None]
        if not named and chain.sides[-1].is_vector and chain.is_equation:
            numbers = chain.sides[-1].numbers
            is_optimum = numbers in [tuple(self.point.values())[:size] for size in self._sizes()]
            return is_optimum or ("integ" in chain.lead and self._is_integral_point(numbers))
        return bool(named) and all(
            is_among(side, [self.point[name]]) for name, last in named for side in (last, *constants)
        )

    def _is_integral_point(self, numbers: Sequence[Fraction]) -> bool:
        names = [variable.name for variable in self.data.problem.variables]
        is_whole = len(numbers) == len(names) and all(at.denominator == 1 for at in numbers)
        return is_whole and self.data.is_feasible(dict(zip(names, numbers)))

    def _sizes(self) -> tuple[int, int]:
        return len(self.data.problem.variables), len(self.slack_form.names)

    def _reduced(self, form: Terms) -> dict[str, Fraction]:
        for basic, row in self.rows.items():
            if multiple := form.get(basic):
                form = difference(form, {name: multiple * a for name, a in row.items()})
        return difference(form, {})

    def _take_formula(self, chain: Chain, line: int | None) -> None:
        forms = [form_of(side, lambda name: self._known(name) or _NEW) for side in chain.sides]
        if chain.sides[0].is_vector and chain.relations == (">=",) and chain.sides[1].number == 0:
            return
        for (left, right), relation in zip(pairwise(forms), chain.relations):
            if left is not None and right is not None:
                self._take_relation(difference(left, right), relation, chain, line)
                if relation != "=":
                    self._levels.update(level(side, {**self.point, "": Fraction(1)}) for side in (left, right))
            elif all(side.text for side in chain.sides):
                self.tally.cannot_read(line, chain.text)
        if chain.is_lone and forms[0] and forms[0].get("") and not self._is_half_of_a_row(forms[0]):
            self.tally.cannot_read(line, chain.text)

    def _is_half_of_a_row(self, form: Terms) -> bool:
        """Whether a formula is the whole part of a row or its fractional part, with either sign."""
        own = self._reduced(form)
        for row in self.rows.values():
            part = {name: fractional_part(a) if name else -fractional_part(-a) for name, a in row.items()}
            if any(not difference(own, {name: sign * a for name, a in part.items()}) for sign in (1, -1)):
                return True
        return False

    def _take_relation(self, gap: Terms, relation: str, chain: Chain, line: int | None) -> None:
        """An equation must follow from the tableau, unless it has a new slack variable and so is the cut."""
        form, slack = self._reduced(gap), gap.get(_NEW)
        if relation[0] in "<>" and not slack:
            sign = 1 if relation[0] == ">" else -1
            if gap.keys() - {""}:
                self.written.append(Written(line, chain.text, {name: sign * a for name, a in form.items()}))
        elif relation != "=":
            if len(gap) > 1:
                self.tally.cannot_read(line, chain.text)
        elif slack:
            cut = {name: -a / slack for name, a in form.items() if name != _NEW}
            self.written.append(Written(line, chain.text, cut))
        elif not form:
            basic = [name for name in gap if name in self.rows]
            if len(basic) == 1 and len(gap) > 2:
                self.copied.update(basic)
        elif form.get("") or len(gap.keys() - {""}) > 1:
            self.tally.slip(line, f"{quoted(chain.text)} does not follow from the tableau")

    def _numbers(self) -> set[Fraction]:
        """Those that may stand alone: entries, their floors and fractions, and what clears a row's denominators."""
        entries = {sign * a for row in self.rows.values() for a in row.values() for sign in (1, -1)}
        numbers = {Fraction(0), *entries, *map(fractional_part, entries), *(Fraction(floor(a)) for a in entries)}
        factors = {lcm(*(a.denominator for a in row.values())) for row in self.rows.values()}
        return numbers | self._levels | {Fraction(sign * factor) for factor in factors for sign in (1, -1)}

    def _rounded(self, match: re.Match[str]) -> str:
        """The floor or the fractional part of an entry of the tableau, worked out."""
        value = side_of((match[1] or match[2]).strip().replace("−", "-")).number
        if value is None or not any(
            value in (a, -a) for row in self.rows.values() for a in (Fraction(0), *row.values())
        ):
            return match[0]
        return f"({floor(value) if match[1] else fractional_part(value)})"
