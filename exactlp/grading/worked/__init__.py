"""grade_steps(): worked simplex steps, as pivots, tableaux or dictionaries, with each slip found and charged once."""

import os
import re
from collections.abc import Collection, Iterable, Sequence
from functools import partial

from certificates import Problem
from certificates.errors import FormatError

from ...engines.tableau.rules import rule_named
from ...errors import InputError, refuse_integers
from ...solver import solve
from ...text.blocks import Block
from ...text.documents import Document
from ...topics.steps.lesson import Lesson
from ..report import Finding, Grade, unreadable
from ..submission import Submission, by_lines, submitted
from .cells import name_in
from .choosing import mark_pivots, mark_sheets
from .marks import Marks
from .pivots import HEADING, Pivot, read_pivots
from .reading import limited, lines_in, shape_of, sheets_in, with_commentary
from .replay import known_names
from .sheets import RHS, UNTITLED, Z
from .starts import Start, starts
from .tables import read_tables
from .through_dual import Primal, dual_of, may_solve_dual, without_matrices

__all__ = ["grade_steps"]

_END = re.compile(r"(?i)optim(?:al|um)|unbounded|infeasible")
"""Where the conclusion of a list of pivots begins."""


def grade_steps(
    problem: Problem,
    work: Submission | Iterable[tuple[str, str]],
    *,
    rule: str | None = None,
    basis: str | Iterable[str] | None = None,
    slacks: str | Sequence[str] | None = None,
) -> Grade:
    """Grade a student's simplex steps: pivots, tableaux or dictionaries.

    Args:
        problem: The problem that was set.
        work: The text, a `pathlib.Path` to it, or the pivots as pairs (entering, leaving). Work that cannot be read
            raises no error, and gets the verdict "unreadable".
        rule: The pivot rule that the student had to follow. Without it, every legal pivot is right.
        basis: The names of the variables that are basic at the start, where the work alone does not tell.
        slacks: A prefix for the names of the slack variables, or a list of them, where the work alone does not tell.
    """
    rule = None if rule is None else rule_named(rule)
    lessons = [Lesson(problem, slacks=slacks)]
    refuse_integers(problem, "only the simplex method on a continuous problem is graded step by step")
    basis = basis if basis is None or isinstance(basis, str) else list(basis)
    if basis is None and slacks is None and any(row.slack is None for row in lessons[0].form.rows):
        lessons += _with_split_equalities(problem)
    openings = [list(starts(lesson, basis)) for lesson in lessons]
    try:
        if isinstance(work, Iterable) and not isinstance(work, (str, bytes, os.PathLike, Document)):
            return mark_pivots(_pairs(work), [start for each in openings for start in each], rule)[0].grade()
        return by_lines(lines_in(submitted(work), shape_of(openings[0][0])), partial(_mark_text, openings, rule))
    except InputError as error:
        return unreadable(error)


def _with_split_equalities(problem: Problem) -> list[Lesson]:
    """Courses that start from slacks alone write an equality as two inequalities."""
    lesson = Lesson(problem, split=True)
    return [lesson] if lesson.halves else []


def _pairs(work: Iterable[object]) -> list[Pivot]:
    pivots = []
    for pair in limited(work, "pivots"):
        if not isinstance(pair, (tuple, list)) or len(pair) != 2 or not all(isinstance(name, str) for name in pair):
            raise InputError('a pivot is the names of the entering and the leaving variable, such as ("x1", "x3")')
        pivots.append(Pivot(None, name_in(pair[0]), name_in(pair[1])))
    return pivots


def _mark_text(openings: Sequence[Sequence[Start]], rule: str | None, lines: Sequence[Block]) -> Grade:
    try:
        grade = _marked(lines, openings, rule).grade()
    except InputError as error:
        grade = unreadable(error)
    problem = openings[0][0].lesson.problem
    if not grade and may_solve_dual(problem, lines):
        other = _through_dual(problem, lines, rule)
        grade = other if other is not None and (grade.verdict == "unreadable" or other.score > grade.score) else grade
    return grade


def _through_dual(problem: Problem, lines: Sequence[Block], rule: str | None) -> Grade | None:
    """None unless the steps are those of the dual, and that has an optimum."""
    count = len(problem.constraints)
    names = [f"y{k}" for k in range(1, count + 1)]
    lines = list(without_matrices(problem, lines))
    try:
        sheets = sheets_in(lines, shape_of(next(starts(Lesson(dual_of(problem, names)), None))), names).sheets
        titles = [title for sheet in sheets[:1] for title in sheet.titles or () if title not in (RHS, UNTITLED, Z)]
        dual = dual_of(problem, titles[:count] if len(set(titles[:count])) == count else names)
        if not sheets or solve(dual).status != "optimal":
            return None
        marks = _marked(lines, [list(starts(Lesson(dual), None))], rule, Primal(problem))
    except (InputError, FormatError):
        return None
    marks.findings.append(Finding("start", "the steps are graded as those of the dual problem"))
    return marks.grade()


def _marked(
    lines: Sequence[Block], openings: Sequence[Sequence[Start]], rule: str | None, primal: Primal | None = None
) -> Marks:
    """The marks of the tableaux in the text, or else of its equations, or else of the pivots that it names."""
    every = [start for each in openings for start in each]
    names = {name.lower() for start in every for name in known_names(start)}
    outcomes: list[tuple[Marks, list[Block]]] = []
    errors: list[InputError] = []
    for each in openings:
        try:
            sheets, notes = sheets_in(lines, shape_of(each[0]), names)
            if sheets:
                outcomes.append((mark_sheets(sheets, each, rule), notes))
        except InputError as error:
            errors.append(error)
    if errors and not outcomes:
        raise errors[0]
    least = min((marks.lost for marks, _ in outcomes), default=0)
    outcomes = [(marks, notes) for marks, notes in outcomes if marks.lost == least] or _mark_list(
        lines, every, rule, names
    )
    return with_commentary(outcomes, primal)


def _mark_list(
    lines: Sequence[Block], every: Sequence[Start], rule: str | None, names: Collection[str]
) -> list[tuple[Marks, list[Block]]]:
    pivots, notes = read_pivots(read_tables(lines, shape_of(every[0])).notes, names)
    ends = [note.line for note in notes if _END.search(note.text)]
    if not limited(pivots, "pivots") and not ends:
        read_pivots(lines, names)  # names the doubt in a bare pair of numbers
        raise InputError(
            'there is no tableau, dictionary or pivot here; write rows of numbers, equations such as "x3 = 4 - 2 x1", '
            'or lines such as "x1 enters, x3 leaves"'
        )
    readings = mark_pivots(pivots, every, rule)
    for stage in (marks.stages[0] for marks in readings if not pivots):
        stage.first = stage.last = next((note.line for note in notes if HEADING.match(note.text)), 0)
    for stages in (marks.stages for marks in readings if len(marks.stages) > 1):
        if stages[-1].first == stages[-2].first:
            later = [line for line in (*ends, lines[-1].line) if line > stages[-1].first]
            stages[-1].first = stages[-1].last = min(later, default=stages[-1].first + 1)
    return [(marks, notes) for marks in readings]
