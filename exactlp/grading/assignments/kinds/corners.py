"""List every vertex of the feasible region."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from itertools import groupby
from math import comb

from certificates import Vector
from certificates.linear.conditions import feasible, levels

from ....budget import Budget
from ....errors import InputError, InternalError
from ....rationals import level
from ....render.blocks import Block, Inline, Paragraph, say, series, tupled, var
from ....text.blocks import Block as TextBlock
from ....text.documents import Document
from ....topics.sensitivity.bases import basic_solutions
from ...answers import key_for
from ...feedback import explained
from ...identities import rank, vertices
from ...prose.algebra import margin_of
from ...report import Finding, Grade
from ...submission import by_lines
from ..fields import Field, Grid, Part
from ..names import Names
from ..phrases import sum_of
from ..reading import blocks_of, lines_of, sentences_of
from ..tally import Tally
from ..task import Task
from .listed import Listed
from .listing import MAX_POINTS, Point, check_values, check_working, fault_at, mark_list, matching, point_text
from .point_certainty import has_sure_verdict, is_bare_list, require_clear_ticks, require_usual_order
from .point_layouts import in_plain_words, with_origin
from .point_list import PointList


class CornerPoints(Task):
    reads_lists = True

    def prepare(self) -> None:
        self.key = key_for(self.problem)
        self.planes = sum(len({row.lower, row.upper} - {None}) for row in self.key.data.limits)
        solutions = basic_solutions(self.problem, Budget())
        found = {tuple(one.primal[name] for name in self.names) for one in solutions if one.primal_feasible}
        self.corners = sorted(vertices(self.problem))
        if not self.corners:
            raise InputError("the feasible region has no vertex; change the problem")
        if len(self.corners) > MAX_POINTS:
            raise InputError(f"the region has more than {MAX_POINTS} vertices, too many to list; use a smaller problem")
        if found != set(self.corners):
            raise InternalError("two ways of finding the vertices disagree; please report this with the model")

    def instruction(self) -> Inline:
        return say("List every corner point {} of the feasible region.", tupled(map(var, self.names)))

    def solution(self) -> list[Block]:
        plan = say("A corner is a feasible point that the rows and bounds through it determine.")
        blocks: list[Block] = [Paragraph(plan)]
        for corner in self.corners:
            point = dict(zip(self.names, corner))
            tight = [row for row in self.key.data.limits if level(row.terms, point) in (row.lower, row.upper)]
            planes = series(say("${} = {}$", sum_of(row.terms), level(row.terms, point)) for row in tight if row.terms)
            blocks.append(Paragraph(say("{} lies on {}.", tupled(corner), planes)))
        return blocks

    def fields(self) -> Sequence[Part]:
        return [Grid("Corner points", list(map(Field, self.names)), ["", "", ""], "row")]

    def mark(self, answer: Document) -> Grade:
        is_variable = self.key.vocabulary.is_variable
        blocks = in_plain_words(blocks_of(answer), is_variable, self.planes, len(self.names))
        return by_lines([with_origin(block, len(self.names)) for block in blocks], self._mark_lines)

    def _mark_lines(self, blocks: Sequence[TextBlock]) -> Grade:
        tally, names, data = Tally(self.rubric), Names(self.key.vocabulary), self.key.data
        size, planes = len(self.names), self.planes
        reader = PointList(self.names, size, names, data, tally)
        reader.read(sentences_of(lines_of(blocks, is_large=data.is_large, apart=True), names.is_variable, tally))
        whole = {one: self._point(one, tally) for one in reader.points if len(one.entries) == size}
        if not whole:
            raise InputError(f"there is no point here; write each as a list ({', '.join(self.names)})")
        start = _start_of_list(reader, whole)
        working = {one: whole[one] for one in reader.points[:start] if one in whole}
        self._mark_points({one: point for one, point in whole.items() if one not in working}, working, tally)
        self._check_parts(reader, whole)
        require_usual_order(reader)
        self._require_sure_faults(reader, whole)
        require_clear_ticks(reader, blocks)
        check_working(reader, whole)
        sizes = [size, planes, len(self.problem.constraints), comb(planes, size)]
        check_values(reader, list(whole.items()), self._value, lambda _: [len(self.corners)], sizes)
        names.settle(tally)
        return tally.grade()

    def _value(self, point: Point) -> Fraction:
        return self.key.data.value(dict(zip(self.names, point)))

    def _point(self, listed: Listed, tally: Tally) -> Point:
        """The corner that is meant, or else the numbers as they are written."""
        return matching(listed, self.names, self.corners, tally)[0] or tuple(
            map(listed.numbers.__getitem__, self.names)
        )

    def _mark_points(self, listed: Mapping[Listed, Point], working: Mapping[Listed, Point], tally: Tally) -> None:
        """In the working above a final list, a point with no verdict need only be one where rows and bounds cross."""
        found: dict[Point, bool] = {}
        wrong: dict[Point, Finding] = {}
        tally.show(("Point", "Read as"))
        everything = {**working, **listed}
        for one, point in everything.items():
            corner, is_rounded = matching(one, self.names, self.corners, tally)
            is_rejected_below = any(other.verdict == "no" for other in _repeats(one, everything))
            is_aside = not one.verdict and (one in working or (is_rejected_below and corner is None))
            fault = None if is_aside else self._fault(one, point, corner)
            if fault:
                wrong[point] = fault
            elif corner is not None and one in listed:
                found[corner] = found.get(corner, True) and is_rounded
            elif not self._is_crossing(one):
                tally.doubt(one.line, f"no two rows or bounds cross at {point_text(point)}; check it, or remove it")
            reading = "working" if is_aside else "no corner" if one.verdict == "no" else "a corner"
            tally.show((point_text(point), reading), [0] if fault else [])
        left_out = [one for one, point in working.items() if point in self.corners and point not in found]
        if left_out and not wrong:
            tally.doubt(left_out[0].line, "this point is not in the list at the end; say whether it is a corner")
        mark_list(tally, len(self.corners), found, sum(found.values()), list(wrong.values()), "corner point")

    def _require_sure_faults(self, reader: PointList, whole: Mapping[Listed, Point]) -> None:
        """Where every corner is there, the work may be right, with its other points as working."""
        tally, absent = reader.tally, set(self.corners) - set(whole.values())
        if not tally.lost:
            return
        is_origin_named = any("origin" in text.lower() for text in reader.texts.values())
        if is_origin_named and len(absent) == 1 and not any(min(absent)):
            tally.doubt(None, "it is not clear whether the origin is called a corner; write it as a point")
        if absent:
            return
        for one, point in whole.items():
            is_sure = has_sure_verdict(one, reader) if one.verdict else is_bare_list(reader)
            if (one.verdict == "no") == (point in self.corners) and not is_sure:
                text = f"it is not clear whether {point_text(point)} is called a corner; list the corners at the end"
                tally.doubt(one.line, text)
                return

    def _is_crossing(self, listed: Listed) -> bool:
        """Rounded decimals meet a row only nearly."""
        margin = max(margin_of(side.text) for side in listed.entries.values())
        tight = [
            [row.terms.get(name, Fraction(0)) for name in self.names]
            for row in self.key.data.limits
            for side in (row.lower, row.upper)
            if side is not None
            and abs(level(row.terms, listed.numbers) - side) <= margin * sum(map(abs, row.terms.values())) / 2
        ]
        return rank(tight) == len(self.names)

    def _check_parts(self, reader: PointList, whole: Mapping[Listed, Point]) -> None:
        """A coordinate by itself is a row or a bound, or belongs to a point beside it."""
        for _, group in groupby(whole, lambda one: one.line):
            pair = list(group)
            if len(pair) == 2 and pair[0].is_list != pair[1].is_list and whole[pair[0]] != whole[pair[1]]:
                reader.tally.doubt(pair[0].line, "this line gives two values for one variable; check it")
        for part in (one for one in reader.points if one.entries and one not in whole):
            beside = [one for one in whole if one.line == part.line]
            is_shared = any(part.numbers.items() <= one.numbers.items() for one in beside or whole)
            is_plane = all(reader.data.restates({name: Fraction(1)}, "=", at) for name, at in part.numbers.items())
            if reader.tally.lost or not (is_shared or (is_plane and len(beside) != 1)):
                reader.tally.doubt(part.line, "a point here lacks a coordinate; give them all")

    def _fault(self, listed: Listed, written: Point, corner: Point | None) -> Finding | None:
        """A point that the student rejects is rightly there if it is no corner."""
        if (listed.verdict == "no") == (corner is None):
            return None
        if corner is not None:
            return fault_at(listed, "not-a-vertex", f"you reject {point_text(written)}, but it is a corner")
        broken = list(feasible(levels(self.problem, Vector(dict(zip(self.names, written))))))
        if broken:
            reason = explained(self.problem, broken)[0].message.removeprefix("Your point ")
            return fault_at(listed, "violated", f"{point_text(written)} {reason}")
        text = f"{point_text(written)} is feasible, but no corner: too few rows and bounds pass through it"
        return fault_at(listed, "not-a-vertex", text)


def _repeats(listed: Listed, points: Mapping[Listed, Point]) -> list[Listed]:
    """The later mentions of the same point."""
    same = [one for one, point in points.items() if point == points[listed]]
    return same[same.index(listed) + 1 :]


def _start_of_list(reader: PointList, whole: Mapping[Listed, Point]) -> int:
    """The place of the last list that the words announce as the corners. What stands above it is working."""
    for place in reversed(reader.endings):
        if len({whole[one] for one in reader.points[place:] if one in whole and one.verdict != "no"}) > 1:
            return place
    return 0
