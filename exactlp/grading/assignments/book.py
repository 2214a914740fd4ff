"""A class's marks on an assignment, with the files that they write."""

import os
import warnings
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import NamedTuple

from certificates.errors import quoted

from ...console import console_safe
from ...errors import InputError, InputWarning, located
from ...files import write_atomically
from ...render.escape import html_text
from ...render.page import page
from ...render.static import static
from ...render.words import counted
from ..folders import Details
from ..gradebook import csv_text, page_name, write_numbered_pages
from ..listing import digest_of, work_of
from ..marks_file import teachers_marks
from ..pages import Case, case_html
from ..review import review_page
from ..score_text import mark_text, points_text
from .marking import Marked, as_document, student_of
from .result import AssignmentGrade
from .sheet import NOBODY, Item, Sheet
from .submissions import Handed
from .summary import summary_page


@console_safe
class AssignmentEntry(NamedTuple):
    """One student's marks. `details` pairs further headings, such as an ID, with their values."""

    student: str
    file: str
    details: Details
    grade: AssignmentGrade


@console_safe
@dataclass(frozen=True, repr=False)
class AssignmentBook:
    """A class's marks on an assignment. Loop over it for an entry for each piece of work, in order."""

    entries: tuple[AssignmentEntry, ...]
    _sheet: Sheet
    _works: tuple[Handed, ...]
    _asked: tuple[Mapping[str, str], ...]

    def __iter__(self) -> Iterator[AssignmentEntry]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    def __repr__(self) -> str:
        return f"<AssignmentBook: {tally_line(self)}>"

    def write_csv(self, path: str | os.PathLike[str]) -> None:
        """Write a row for each student, with the points of each question. Those of an unreadable answer are blank."""
        items, total = self._sheet.items, _total(self._sheet)
        headings = list(dict.fromkeys(heading for entry in self for heading, _ in entry.details))
        rows = [["student", *headings, *(item.id for item in items), "points", "score", "to_review", "file", "page"]]
        for index, (student, file, details, grade) in enumerate(self):
            unread = [id for id, one in grade.questions.items() if one.verdict == "unreadable"]
            marks = [
                "" if item.id in unread else mark_text(grade.questions[item.id].score, item.points) for item in items
            ]
            sums = [mark_text(grade.score, total), mark_text(grade.score), " ".join(unread)]
            rows.append(
                [student, *(dict(details).get(one, "") for one in headings), *marks, *sums, file, page_name(index)]
            )
        write_atomically(path, "\ufeff" + csv_text(rows))

    def write_pages(self, folder: str | os.PathLike[str]) -> None:
        """Write a feedback page for each student. They are numbered in order, as the CSV's "page" column says."""
        write_numbered_pages(folder, (_feedback_page(self._sheet, *one) for one in zip(self, self._works, self._asked)))

    def write_review(self, path: str | os.PathLike[str]) -> None:
        """Write one page for the teacher that lists the unreadable answers, with alike cases together."""
        sheet = self._sheet
        problems = [sheet.problem(item, sheet.students[0] if sheet.students else NOBODY) for item in sheet.items]
        write_atomically(path, review_page(_cases(self), problems))

    def write_summary(self, path: str | os.PathLike[str]) -> None:
        """Write one page with the class's marks on each question, and its commonest mistakes."""
        write_atomically(path, summary_page(self._sheet, [entry.grade for entry in self]))


def book_of(sheet: Sheet, works: Sequence[Handed], marked: Sequence[Marked]) -> AssignmentBook:
    """A student who is on the class list appears under the name and the id that it has."""
    entries = []
    for handed, (grade, _) in zip(works, marked):
        name, details, student = handed.student, handed.details, student_of(sheet, handed)
        _warn_of_doubtful_names(sheet, handed)
        if student is not None and student.id and not details:
            name, details = student.name or student.id, (("ID", student.id),) * (student.name not in ("", student.id))
        entries.append(AssignmentEntry(name, handed.file, details, grade))
    return AssignmentBook(tuple(entries), sheet, tuple(works), tuple(one.asked for one in marked))


def _warn_of_doubtful_names(sheet: Sheet, handed: Handed) -> None:
    """Anyone can type another's id into their work."""
    student = student_of(sheet, handed)
    if student is None or student == NOBODY:
        return
    others = {sheet.student_called([name]) for name in handed.names} - {student, None}
    known = sheet.student_called([*(value for _, value in handed.details), handed.student])
    if others:
        message = f"this is marked as the work of {quoted(student.id)}, but it names another student"
    elif handed.is_named and known is None:
        message = f"{quoted(handed.student)} is not on the class list; the work says that it is by {quoted(student.id)}"
    else:
        return
    warnings.warn(located(message, handed.file or None, None), InputWarning, stacklevel=4)


def with_marks(book: AssignmentBook, path: str) -> AssignmentBook:
    """The book with the teacher's own marks. The file gains a blank row for each unreadable answer."""
    cases = _cases(book)
    given, marked = teachers_marks(path, cases), iter(cases)
    entries = []
    for entry in book:
        questions = {id: given.get(next(marked).work.code, grade) for id, grade in entry.grade.questions.items()}
        entries.append(entry._replace(grade=AssignmentGrade(questions, entry.grade.points)))
    return replace(book, entries=tuple(entries))


def tally_line(book: AssignmentBook) -> str:
    verdicts = Counter(grade.verdict for entry in book for grade in entry.grade.questions.values())
    answers = ", ".join(f"{verdicts[verdict]:,} {verdict}" for verdict in ("correct", "incorrect", "unreadable"))
    return f"{counted(len(book), 'student')}; their answers: {answers}"


def _total(sheet: Sheet) -> Fraction:
    return sum((item.points for item in sheet.items), Fraction(0))


def _cases(book: AssignmentBook) -> list[Case]:
    return [_case(item, entry, handed) for entry, handed in zip(book, book._works) for item in book._sheet.items]


def _case(item: Item, entry: AssignmentEntry, handed: Handed) -> Case:
    content: object = handed.answers.get(item.id)
    try:
        content = as_document(content)
        digest = digest_of(content.text)
    except InputError as error:
        digest = digest_of(str(error))
    work = work_of(entry.student, (*entry.details, ("question", item.id)), digest, content)
    return Case(entry.student, entry.file, entry.grade.questions[item.id], work, item.points, item.id)


def _feedback_page(sheet: Sheet, entry: AssignmentEntry, handed: Handed, questions: Mapping[str, str]) -> str:
    title = f"{sheet.title}: feedback for {entry.student[:200]}"
    rows, sections = [], []
    for k, item in enumerate(sheet.items, 1):
        case = _case(item, entry, handed)
        is_unread = case.grade.verdict == "unreadable"
        earned = (
            "not marked yet"
            if is_unread
            else f"{mark_text(case.grade.score, item.points)} of {mark_text(Fraction(1), item.points)}"
        )
        tone = "good" if case.grade else "partly" if case.grade.score or is_unread else "bad"
        rows.append(f'<a href="#q{k}">{html_text(item.id)} <span class="{tone}">{earned}</span></a>')
        asked = ""
        if item.id in questions:
            asked = f'<details class="asked"><summary>The question</summary>{questions[item.id]}</details>'
        sections.append(f'<h2 id="q{k}">Question {html_text(item.id)}</h2>\n{asked}{case_html(case, "h3")}')
    total = points_text(entry.grade.score, _total(sheet))
    if any(grade.verdict == "unreadable" for grade in entry.grade.questions.values()):
        total += ", with more still to be marked"
    head = f'<h1>{html_text(title)}</h1>\n<p class="total">{total}</p>'
    body = "\n".join([head, f'<nav class="marks">{"".join(rows)}</nav>', *sections])
    return page(title, body, css=static("blocks.css") + static("feedback.css") + static("sheet.css"))
