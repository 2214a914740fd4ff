"""A graded class, with the files that it writes. Students' text stays text, and names no file."""

import csv
import io
import os
import re
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import NamedTuple, Protocol

from certificates import Problem
from certificates.errors import printable

from ..console import console_safe
from ..errors import InputError
from ..files import write_atomically
from .listing import SHOWN, Work, digest_of, work_of
from .pages import Case, feedback_page, problem_html
from .report import Grade
from .review import review_page
from .score_text import mark_text

_FORMULA = re.compile(r"(?:^|(?<=;))(?=[\s\"]{0,500}[-=+@＝＋－＠])")  # some spreadsheets also split at semicolons


@console_safe
class Entry(NamedTuple):
    """One graded answer. `details` pairs further headings, such as an ID, with their values."""

    student: str
    file: str
    details: tuple[tuple[str, str], ...]
    answer: str
    """The start of the answer, as text."""
    grade: Grade


class Marked(Protocol):
    """A row of any gradebook."""

    @property
    def student(self) -> str: ...
    @property
    def file(self) -> str: ...
    @property
    def details(self) -> tuple[tuple[str, str], ...]: ...
    @property
    def grade(self) -> Grade: ...


@console_safe
@dataclass(frozen=True, repr=False)
class Gradebook:
    """A graded class, as `grade_class` returns it. Loop over it for each `Entry`. The question is worth `total`."""

    problem: Problem
    total: Fraction
    entries: tuple[Entry, ...]
    _ask: str = field(default="solution", compare=False)
    _works: tuple[Work, ...] = field(default=(), compare=False, init=False)

    def __iter__(self) -> Iterator[Entry]:
        return iter(self.entries)

    def __len__(self) -> int:
        return len(self.entries)

    def __repr__(self) -> str:
        return f"<Gradebook: {summary(self)}>"

    def write_csv(self, path: str | os.PathLike[str]) -> None:
        """Write a CSV file with a row for each answer. It is UTF-8 with a byte-order mark, which spreadsheets need."""
        write_atomically(path, "\ufeff" + gradebook_text(self))

    def write_pages(self, folder: str | os.PathLike[str]) -> None:
        """Write a feedback page for each answer. They are numbered in order, as the CSV's "page" column says."""
        # Where a model was asked for, the problem is the answer.
        statement = "" if self._ask == "model" else problem_html(self.problem)
        write_numbered_pages(folder, (feedback_page(case, statement) for case in cases_of(self)))

    def write_review(self, path: str | os.PathLike[str]) -> None:
        """Write one page for the teacher that lists the unreadable work, with alike cases together."""
        write_atomically(path, review_page(cases_of(self), [self.problem]))


def with_works(book: Gradebook, works: Iterable[Work]) -> Gradebook:
    """The works are no argument of Gradebook, so that a copy with other entries never shows someone else's."""
    copy = replace(book)
    vars(copy).update(_works=tuple(works))
    return copy


def cases_of(book: Gradebook) -> list[Case]:
    """A gradebook that was put together by hand, or stored by an earlier release, has only the start of each answer."""
    works = book._works or [work_of(one.student, one.details, digest_of(one.answer), one.answer) for one in book]
    return [Case(entry.student, entry.file, entry.grade, work, book.total) for entry, work in zip(book, works)]


def write_numbered_pages(folder: str | os.PathLike[str], pages: Iterable[str]) -> None:
    try:
        os.makedirs(folder, exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make the folder ({error.strerror}); choose another", os.fspath(folder)) from None
    # Each page appears whole, but is not forced to disk: in a large class that wait would dominate.
    try:
        with tempfile.TemporaryDirectory(prefix=".exactlp-", dir=folder) as staging:
            for index, text in enumerate(pages):
                draft = os.path.join(staging, page_name(index))
                with open(draft, "wb") as stream:
                    stream.write(text.encode("utf-8", "backslashreplace"))
                os.replace(draft, os.path.join(folder, page_name(index)))
    except OSError as error:
        raise InputError(f"cannot write a page ({error.strerror}); choose another folder", os.fspath(folder)) from None


def page_name(index: int) -> str:
    return f"{index + 1:04}.html"


def summary(book: Gradebook) -> str:
    """How many answers have each verdict."""
    verdicts = [entry.grade.verdict for entry in book]
    return ", ".join(f"{verdicts.count(verdict):,} {verdict}" for verdict in ("correct", "incorrect", "unreadable"))


def gradebook_text(book: Gradebook) -> str:
    headings = list(dict.fromkeys(heading for entry in book for heading, _ in entry.details))
    rows = [["student", *headings, "verdict", "score", "points", "feedback", "file", "page"]]
    for index, (student, file, details, _, grade) in enumerate(book):
        identity = [student, *(dict(details).get(heading, "") for heading in headings)]
        feedback = " ".join(finding.message.replace("\n", " | ") for finding in grade.findings)[:SHOWN]
        marks = [grade.verdict, mark_text(grade.score), mark_text(grade.score, book.total)]
        rows.append([*identity, *marks, feedback, file, page_name(index)])
    return csv_text(rows)


def csv_text(rows: Iterable[Sequence[str]], delimiter: str = ",") -> str:
    """CSV in which no spreadsheet finds a formula."""
    out = io.StringIO()
    csv.writer(out, delimiter=delimiter).writerows([_FORMULA.sub("'", printable(cell)) for cell in row] for row in rows)
    return out.getvalue()


def repeated_students(book: Iterable[Marked]) -> list[str]:
    """Those who have several answers."""
    counts = Counter((entry.student, entry.details) for entry in book)
    return [student for (student, _), count in counts.items() if count > 1]
