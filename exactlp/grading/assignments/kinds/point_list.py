"""A list of points as students write one: each with its entries, and perhaps a basis, a value and a verdict."""

import re
from collections.abc import Callable, Sequence
from fractions import Fraction
from itertools import groupby
from typing import NamedTuple

from ....rationals import level
from ....text.numbers import MIXED
from ...data import Data
from ...prose import cues
from ...prose.algebra import Side, entries_of, side_of
from ...prose.sentences import Chain, Sentence
from ..reading import is_label
from ..tally import Tally
from ..working import Rename, assigned, cites_rows, is_false_arithmetic, is_objective, restates
from .listed import LETTER, NUMBERED, SET, VARIABLES, VERDICT, Listed, may_be_a_value
from .point_geometry import is_row_on_axis, names_parallel_rows
from .point_verdicts import Verdicts

_COUNT = re.compile(
    r"(?i) ?(?:(?:basic|feasible|infeasible|corner|extreme|possible|distinct|different|candidate) )*"
    r"(?:vert|corner|point|solution|bas|bfs|of (?:them|these|the)\b|are\b|ways|choices|combinations|cases)"
)
_OF_THE_PICTURE = re.compile(r"(?i)\b\w+st (?:\S+-)?(?:intercept|bound|limit|coordinate|line)s?\b")
"""In "the highest intercept", the first word says nothing of the objective."""
_SIZE = re.compile(
    r"(?i) ?(?:[a-z-]+ )?(?:of the \w+ )?(?:variables|unknowns|equations|constraints|lines|rows|pairs|intersections)"
)
_SIZE_NAMES = frozenset("mn")
_ENDING = cues.Cue("corners|(?:corner|extreme) points|vertices|answer|cpf solutions")
_NOT_ALL = cues.Cue(r"others?|remaining|also|more|further|ax[ei]s|optimal|best|not|candidates?|possible")
_AXIS = cues.Cue("ax[ei]s")
_OF_BASIS = cues.Cue(r"basic|values?")


class Aside(NamedTuple):
    """A formula beside the points. `place` is the number of points that were begun before it."""

    line: int | None
    chain: Chain
    place: int


def _speaks_of_the_best(sentence: Sentence) -> bool:
    return cues.BEST.within(_OF_THE_PICTURE.sub("", sentence.text))


class PointList:
    """`columns` are the problem's variables and then any slacks. A point is whole with `size` entries."""

    def __init__(self, columns: Sequence[str], size: int, rename: Rename, data: Data, tally: Tally) -> None:
        self.columns, self.size, self.rename, self.data, self.tally = columns, size, rename, data, tally
        self.variables = columns[: len(data.problem.variables)]
        self.points: list[Listed] = []
        self.counts: list[Aside] = []
        self.sizes: list[Aside] = []
        """How many variables or rows there are said to be."""
        self.planes: list[Aside] = []
        """Rows and bounds that are restated."""
        self.working: list[Aside] = []
        """Other equations, which must hold at the point that they lead to."""
        self.endings: list[int] = []
        """The places at which the words announce the whole list."""
        self.best_values: list[tuple[int | None, Side]] = []
        self.restates: Callable[[Chain], bool] = lambda chain: restates(chain, data, rename)
        self.texts: dict[int | None, str] = {}
        """Each line as it was read."""
        self._verdicts = Verdicts(self.points, self._gives_entries, tally)
        self._line_text = ""
        self._repeated: dict[str, Side] = {}
        """Entries of the last point that are said again in this sentence. They may begin the next point."""
        self._is_fresh = False
        """Whether the next entry begins a point, whatever the last one lacks."""

    def read(self, found: Sequence[Sentence]) -> None:
        for line, group in groupby(found, lambda sentence: sentence.line):
            sentences = list(group)
            self._line_text = self.texts[line] = " ".join(sentence.text for sentence in sentences)
            self._verdicts.begin_line()
            count = len(self.points)
            for sentence in sentences:
                self._take(sentence)
            letters = LETTER.findall(self._line_text[:12])
            if len(self.points) == count + 1 and letters:
                self.points[-1].letter = self.points[-1].letter or letters[0]
            if self.points and re.search("[a-z]{2} [a-z]{2}", self._line_text) and self._is_plane(self.points[-1]):
                self._is_fresh = True

    def _is_plane(self, point: Listed) -> bool:
        """Whether the one entry of a point is a row or a bound, as in "x = 7 is vertical"."""
        is_alone = len(point.entries) == 1 and len(self.columns) == len(self.variables)
        return is_alone and any(self.data.restates({name: Fraction(1)}, "=", at) for name, at in point.numbers.items())

    def _take(self, sentence: Sentence) -> None:
        self._repeated = {}
        if names_parallel_rows(sentence, self.data, self.rename):
            return
        if _ENDING.within(sentence.text) and not _NOT_ALL.within(sentence.text):
            self.endings.append(len(self.points))
            self._is_fresh = True
        events: list[tuple[int, int, re.Match[str] | Chain]] = [(chain.start, 2, chain) for chain in sentence.chains]
        events += [(match.start(), 0, match) for one in (VARIABLES, SET) for match in one.finditer(sentence.text)]
        if self._verdicts.take_by_name(sentence):
            places = {at for match in NUMBERED.finditer(sentence.text) for at in range(*match.span())}
            events = [event for event in events if event[0] not in places]
        else:
            events += [(match.start(), 1, match) for match in VERDICT.finditer(sentence.text)]
        count, is_best = len(self.points), _speaks_of_the_best(sentence)
        for _, _, event in sorted(events, key=lambda event: event[:2]):
            if isinstance(event, Chain):
                self._take_chain(event, sentence)
            elif event.re is VERDICT:
                self._verdicts.take(event, sentence)
            else:
                self._take_variables(event, sentence.line)
        if is_best and self.points and self.points[-1].line == sentence.line and len(self.points) <= count + 1:
            self.points[-1].is_best = not cues.DENIAL.within(sentence.text)

    def _open(self, line: int | None) -> Listed:
        self.points.append(Listed(line, verdict=self._verdicts.announced))
        self._is_fresh = False
        return self.points[-1]

    def _take_variables(self, match: re.Match[str], line: int | None) -> None:
        names: list[str] = []
        for word in re.split(", ?| and | ", match["names"]):
            if (name := self.rename(word[:-1] if word.count("}") > word.count("{") else word)) is None:
                break
            names.append(name)
        is_assigned = re.match(" ?=", match.string[match.end() :]) and len(names) == 1
        if not names or is_assigned or len(self.columns) == len(self.variables):
            return
        part = "basic" if match["resting"] is None else "resting"
        last = self.points[-1] if self.points else self._open(line)
        is_over = last.line != line and (last.is_closed or len(last.entries) > len(last.zeros))
        is_other = set(getattr(last, part)) not in (set(), set(names))
        if is_over or is_other:
            last = self._open(line)
        setattr(last, part, tuple(names))

    def _gives_entries(self, chain: Chain) -> bool:
        return bool(assigned(chain, self.rename)) or any(side.is_vector and side.numbers for side in chain.sides)

    def _take_chain(self, chain: Chain, sentence: Sentence) -> None:
        line, last = sentence.line, chain.sides[-1]
        aside = Aside(line, chain, len(self.points))
        if (
            is_label(chain)
            or cites_rows(chain, self.data)
            or self._is_contradiction(chain)
            or is_false_arithmetic(chain, line, self.tally)
        ):
            return
        vectors = [side for side in chain.sides if side.is_vector and side.numbers]
        names = {name for side in chain.sides for name in side.names}
        if named := assigned(chain, self.rename):
            self._add(dict(named), line)
        elif vectors and any("[" in side.text and not side.forms for side in chain.sides):
            self.tally.cannot_read(line, chain.text)
        elif vectors and chain.is_equation:
            self._take_vectors(chain, vectors[-1], line)
            if last.number is not None and self.points:
                self.points[-1].values.append(last)
        elif self.restates(chain) or not re.search(r"(?<![\w{])[0-9]", chain.text):
            self.planes.append(aside)
        elif _AXIS.within(self._line_text) and is_row_on_axis(chain, self.data, self.rename):
            return
        elif names and names <= _SIZE_NAMES and not any(map(self.rename, names)):
            self.sizes.append(aside)
        elif any(side.names and not side.name for side in chain.sides) and not is_objective(
            chain, self.data, self.rename
        ):
            self.working.append(aside)
        elif last.number is None or not chain.is_equation:
            self._take_check(chain, line)
        else:
            self._take_number(aside, sentence)

    def _take_number(self, aside: Aside, sentence: Sentence) -> None:
        line, chain, _ = aside
        last = chain.sides[-1]
        if _SIZE.match(chain.tail) or re.search(r"ways|of the $", chain.lead):
            self.sizes.append(aside)
        elif _COUNT.match(chain.tail):
            self.counts.append(aside)
        elif last.number == 0 and re.search(r"(?i)(?:\bto|variables|others?|\bare|non-?basic\w*) =? ?$", chain.lead):
            return
        elif _speaks_of_the_best(sentence):
            self.best_values.append((line, last))
        elif self.points and self.points[-1].entries and may_be_a_value(chain):
            self.points[-1].values.append(last)
        else:
            self.tally.cannot_read(line, chain.text)

    def _is_contradiction(self, chain: Chain) -> bool:
        """Whether a chain is a row with all its variables at 0, such as "0 = 6", to show that there is no solution."""
        numbers = [side.number for side in chain.sides]
        is_row = len(numbers) == 2 and numbers[0] == 0 and chain.is_equation and numbers[1] in self.data.sides
        return is_row and any(match["singular"] for match in VERDICT.finditer(self._line_text))

    def _take_check(self, chain: Chain, line: int | None) -> None:
        """A comparison such as "s1 = -2 < 0", or that of a row's two sides at the last point."""
        head = chain._replace(sides=chain.sides[:-1], relations=chain.relations[:-1])
        vector = head.sides[-1] if head.sides else chain.sides[0]
        if vector.is_vector and vector.numbers and chain.relations[-1:] == (">=",) and chain.sides[-1].number == 0:
            self._take_vectors(head, vector, line)
            self._verdicts.close(self.points[-1] if self.points else Listed(line), "yes", line)
            return
        if chain.sides[-1].number == 0 and head.sides and (named := assigned(head, self.rename)):
            self._add(dict(named), line)
            return
        point = self.points[-1].numbers if self.points else {}
        left, right = chain.sides[-2:][0].number, chain.sides[-1].number
        for row in self.data.limits if right is not None else ():
            if left == level(row.terms, point) and right in (row.lower, row.upper):
                return
        if right != 0 or left not in point.values():
            self.working.append(Aside(line, chain, len(self.points)))

    def _take_vectors(self, chain: Chain, vector: Side, line: int | None) -> None:
        groups = [entries_of(entry) for entry in entries_of(vector.text)]
        if len(groups[0]) > 1 and any(MIXED.fullmatch(entry.lstrip("-")) for entry in entries_of(vector.text)):
            self.tally.cannot_read(line, chain.text)
            return
        for entries in groups if len(groups[0]) > 1 else [entries_of(vector.text)]:
            choices = [names for names in self._orders(chain) if len(names) == len(entries)]
            is_in_prose = vector.text[0] not in "([{" and re.search("[a-z]{2} $", chain.lead)
            if is_in_prose or re.search(r"(?i)\b(?:basis|columns|indices)[ :=]*$", chain.lead):
                self.tally.cannot_read(line, chain.text)
                continue
            if not choices:
                self.tally.doubt(line, f"a point here has {len(entries)} entries; give {len(self.columns)}")
                continue
            is_list = choices[0] in (self.columns, self.variables)
            point = self._add(dict(zip(choices[0], map(side_of, entries))), line, is_list)
            point.is_list = True
            point.is_guessed |= len(set(map(tuple, choices))) > 1
            letters = LETTER.findall(f"{chain.lead[-4:]} {chain.sides[0].name}")
            point.letter = point.letter or "".join(letters[-1:])

    def _orders(self, chain: Chain) -> list[Sequence[str]]:
        """The variables that a list of numbers may stand for, the likeliest first."""
        label = re.sub("[_{}]", "", chain.sides[0].name.lower())
        last = self.points[-1] if self.points else Listed(None)
        resting = last.resting or last.zeros
        basic = last.basic or tuple(name for name in self.columns if resting and name not in resting)
        slacks = self.columns[len(self.variables) :]
        labelled = {"xb": basic, "xn": last.resting, "s": slacks, "w": slacks}
        if label in labelled:
            return [labelled[label]]
        is_awaited = bool(last.basic or last.resting) and len(last.entries) == len(last.zeros)
        if is_awaited and (label != "x" or _OF_BASIS.within(chain.lead)):
            return [self.columns, basic, self.variables]
        return [self.columns, self.variables, last.basic]

    def _add(self, entries: dict[str, Side], line: int | None, is_list: bool = False) -> Listed:
        last = self.points[-1] if self.points else self._open(line)
        if self._begins_another(last, entries, line, is_list):
            last = self._open(line)
            if self._repeated.keys().isdisjoint(entries):
                last.entries.update(self._repeated)
            self._repeated = {}
        elif last.line == line and entries.keys() <= last.entries.keys() and len(entries) < self.size:
            self._repeated.update(entries)
        last.line = line
        last.entries.update(entries)
        return last

    def _begins_another(self, last: Listed, entries: dict[str, Side], line: int | None, is_list: bool) -> bool:
        repeated = [name for name in entries if name in last.entries]
        if self._is_fresh or any(last.entries[name].number != entries[name].number for name in repeated):
            return True
        if last.line == line:
            return False
        has_slacks = len(self.columns) > self.size
        if last.is_closed or (is_list and not has_slacks and last.entries):
            return True
        has_zeros = has_slacks and len(last.zeros) >= len(self.columns) - self.size
        if has_zeros and len(last.entries) < len(self.columns):  # the variables at 0 were named first
            return False
        if has_zeros and len(repeated) == len(entries) and any(side.number for side in entries.values()):
            return False
        return len(last.entries) >= self.size and (is_list or not has_slacks or len(last.zeros) < len(last.entries))
