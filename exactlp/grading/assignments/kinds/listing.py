"""The marks of a list of points against the true list, which corner points and basic solutions share."""

from collections.abc import Callable, Collection, Mapping, Sequence
from fractions import Fraction
from itertools import pairwise

from certificates.errors import quoted

from ....errors import located
from ....rationals import level
from ....render.numbers import exact_text
from ...answers import key_for
from ...prose.algebra import holds
from ...report import Finding
from ..tally import Tally, rounded
from ..working import form_of
from .listed import Listed
from .point_list import Aside, PointList

Point = tuple[Fraction, ...]

MAX_POINTS = 40


def point_text(point: Sequence[Fraction]) -> str:
    return f"({', '.join(map(exact_text, point))})"


def matching(
    listed: Listed, names: Sequence[str], points: Collection[Point], tally: Tally
) -> tuple[Point | None, bool]:
    """The true point whose entries under `names` are the listed ones, or else 0, and whether they are only rounded."""
    near = None
    for point in points:
        fits = {
            tally.fit(listed.entries[name], at) if name in listed.entries else "wrong" if at else "right"
            for name, at in zip(names, point)
        }
        if fits <= {"right"}:
            return point, False
        near = near if "wrong" in fits else point
    return near, near is not None


def mark_list(
    tally: Tally, size: int, found: Collection[Point], near: int, wrong: Sequence[Finding], noun: str
) -> None:
    """Each true point is worth a mark. A wrong point in the place of a missing one costs only that mark."""
    missing = size - len(found)
    lost = min(size, max(missing, len(wrong)))
    tally.total += size
    tally.lost += min(Fraction(size), lost + near * (1 - tally.rubric.near_miss))
    tally.findings += wrong[:5]
    if near:
        tally.findings.append(rounded(noun))
    if missing > len(wrong):
        tally.findings.append(Finding("missing", f"Your list lacks {missing - len(wrong)} of the {noun}s."))


def check_values(
    reader: PointList,
    pairs: Sequence[tuple[Listed, Point]],
    value: Callable[[Point], Fraction],
    counts: Callable[[str], Collection[int]],
    sizes: Collection[int],
) -> None:
    """What is said beside the points: the objective at each, which is the best, and how many there are.

    `counts` gives the true numbers of the points that some words describe. `sizes` are those of variables and rows.
    """
    tally, best = reader.tally, key_for(reader.data.problem).result.objective
    for listed, point in pairs:
        for side in listed.values:
            if tally.fit(side, value(point)) == "wrong":
                text = (
                    f"the objective at {point_text(point)} is {exact_text(value(point))}, and not {quoted(side.text)}"
                )
                tally.slip(listed.line, text)
        if listed.is_best and value(point) != best:
            tally.slip(listed.line, f"{point_text(point)} is not optimal", "wrong-remark")
    for line, side in reader.best_values:
        if best is None or tally.fit(side, best) == "wrong":
            tally.slip(line, f"the optimal value is not {quoted(side.text)}", "wrong-remark")
    said = [(aside, counts(aside.chain.tail)) for aside in reader.counts] + [(aside, sizes) for aside in reader.sizes]
    for (line, chain, _), numbers in said:
        if chain.sides[-1].number not in numbers and not tally.lost:
            tally.cannot_read(line, chain.text + chain.tail[:30])


def check_working(reader: PointList, known: Mapping[Listed, Point]) -> None:
    """Working must hold at the point before it or at the next, and a row on the line of one point at that point."""
    if reader.tally.lost:
        return
    places = [(place, known[one]) for place, one in enumerate(reader.points) if one in known]
    for aside in reader.working:
        before = [point for place, point in places if place < aside.place][-1:]
        after = [point for place, point in places if place >= aside.place][:1]
        on_line = [point for one, point in known.items() if one.line == aside.line]
        if not any(_is_tested_at(aside, point, reader) for point in on_line or (*before, *after)):
            reader.tally.cannot_read(aside.line, aside.chain.text)
    for aside in reader.planes:
        beside = [one for one in reader.points if one.line == aside.line]
        is_equation = aside.chain.is_equation and aside.chain.sides[-1].numbers
        if is_equation and len(beside) == 1 and beside[0] in known and not _holds_at(aside, known[beside[0]], reader):
            point = point_text(known[beside[0]])
            reader.tally.doubt(aside.line, f"{point} does not lie on {quoted(aside.chain.text)}; check this line")


def _is_tested_at(aside: Aside, point: Point, reader: PointList) -> bool:
    """A point cannot show a slip in the coefficient of a variable that is 0 there."""
    names = {reader.rename(name) for side in aside.chain.sides for name in side.names}
    has_zero = any(name in names and not at for name, at in zip(reader.columns, point))
    return _holds_at(aside, point, reader) and not (has_zero and len(names) > 1)


def _holds_at(aside: Aside, point: Point, reader: PointList) -> bool:
    """Only the side of a row or a bound may be compared with, since any number is less than many others."""
    chain, at = aside.chain, {"": Fraction(1), **dict(zip(reader.columns, point))}
    forms = [form_of(side, reader.rename) for side in chain.sides]
    values = [level(form, at) for form in forms if form is not None]
    if chain.is_lone or len(values) < len(forms):
        return False
    rows = [(level(row.terms, at), side) for row in reader.data.limits for side in (row.lower, row.upper)]
    return all(
        holds(left, relation, right) and (relation == "=" or right == 0 or (left, right) in rows)
        for (left, right), relation in zip(pairwise(values), chain.relations)
    )


def fault_at(listed: Listed, code: str, message: str) -> Finding:
    return Finding(code, located(message, None, listed.line))
