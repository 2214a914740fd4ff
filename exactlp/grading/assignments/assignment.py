"""The public face of an assignment: read it, build it, and grade one student or a class."""

import os
from collections.abc import Iterable, Mapping, Sequence
from fractions import Fraction
from pathlib import Path
from typing import TYPE_CHECKING, Any

from certificates import Problem
from certificates.errors import quoted

from ...console import console_safe
from ...errors import InputError
from ..folders import Submission, from_file
from .book import AssignmentBook, book_of, with_marks
from .building import build
from .file import read_sheet
from .marking import mark, mark_all
from .result import AssignmentGrade
from .sheet import NOBODY, Sheet
from .submissions import Handed, gather, handed_in

if TYPE_CHECKING:
    from concurrent.futures import Executor

Place = str | os.PathLike[str]
Work = str | bytes | os.PathLike[str] | Mapping[str, Any]


@console_safe
class Assignment:
    """A sheet of questions. Make one with `read_assignment`."""

    def __init__(self, sheet: Sheet) -> None:
        self._sheet = sheet

    @property
    def title(self) -> str:
        return self._sheet.title

    @property
    def points(self) -> Mapping[str, Fraction]:
        """What each question is worth, by its id and in order."""
        return {item.id: item.points for item in self._sheet.items}

    @property
    def students(self) -> tuple[str, ...]:
        """The ids on the class list."""
        return tuple(student.id for student in self._sheet.students)

    def __repr__(self) -> str:
        return f"<Assignment {quoted(self.title)}: questions {', '.join(self.points)}>"

    def problem(self, question: str, student: str | None = None) -> Problem:
        """The problem of a question. One that differs by student needs a `student` who is on the class list."""
        sheet = self._sheet
        item = next((item for item in sheet.items if item.id == question), None)
        if item is None:
            raise InputError(f"there is no question {quoted(str(question))}; choose from {', '.join(self.points)}")
        found = sheet.student_called([student or ""]) if sheet.students and item.is_generated else NOBODY
        if found is None:
            raise InputError(f"question {item.id} differs by student; pass the id of one who is on the class list")
        return sheet.problem(item, found)

    def build(self, folder: Place) -> list[Path]:
        """Write the sheet, the worked solutions and the answer form into a folder, and return their paths."""
        return build(self._sheet, folder)

    def grade(self, work: Work, *, student: str | None = None) -> AssignmentGrade:
        """Grade one student's work: a saved form, a document with the questions as headings, or answers by id.

        A string is the work itself, so pass a file as a `pathlib.Path`. If `student` is given, it overrides any name in
        the work.
        """
        return mark(self._sheet, self._handed(work, student))

    def grade_class(
        self,
        submissions: Place | Sequence[Place] | Mapping[str, Work],
        *,
        executor: "Executor | None" = None,
        marks: Place | None = None,
        student_column: str | None = None,
    ) -> AssignmentBook:
        """Grade a whole class. `submissions` is one path, several paths, or a mapping from students to their work.

        A path may lead to a file, a folder, a zip download or a response table. The other arguments are as for
        `exactlp.grading.grade_class`.
        """
        if isinstance(submissions, Mapping):
            works = [self._handed(work, str(name)) for name, work in submissions.items()]
        else:
            paths = [submissions] if isinstance(submissions, (str, os.PathLike)) else submissions
            works = works_in(self._sheet, paths, student_column)
        book = book_of(self._sheet, works, mark_all(self._sheet, works, executor))
        return book if marks is None else with_marks(book, os.fspath(marks))

    def _handed(self, work: Work, student: str | None) -> Handed:
        one = (
            from_file(os.fspath(work), student)
            if isinstance(work, os.PathLike)
            else Submission(student or "", "", work, "")
        )
        return handed_in(one, list(self.points), student is not None)


def read_assignment(path: Place) -> Assignment:
    """Read the assignment in a TOML file. A question that has no clean answer raises `InputError`, with the reason."""
    return Assignment(read_sheet(path))


def works_in(sheet: Sheet, paths: Iterable[Place], student_column: str | None) -> list[Handed]:
    names = [os.fspath(path) for path in paths]
    for name in names:
        if name != "-" and not os.path.lexists(name):
            raise InputError("there is no such file or folder; check the name", name)
    return gather(names, [item.id for item in sheet.items], student_column, [sheet.file or ""])
