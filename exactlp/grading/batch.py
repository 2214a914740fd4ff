"""A whole class graded on one question, here or on any executor."""

import os
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Literal

from certificates import Problem

from ..errors import InternalError
from ..render.words import listed
from .answers import Answer
from .asks import FAILED, Question, question_for
from .folders import Submission, from_file
from .gathering import gather_class
from .gradebook import Entry, Gradebook, Marked, with_works
from .listing import digest_of, shown_answer, work_of
from .marks_file import with_marks
from .report import Grade
from .roster import Columns
from .rubric import Rubric, as_rubric

if TYPE_CHECKING:
    from concurrent.futures import Executor

AnyWork = Answer | Problem | Sequence[tuple[str, str]]


def grade_class(
    problem: Problem,
    answers: str | os.PathLike[str] | Mapping[str, AnyWork] | Iterable[tuple[str, AnyWork]],
    *,
    ask: Literal["solution", "steps", "model", "dual"] = "solution",
    rubric: Rubric | str | os.PathLike[str] | None = None,
    executor: "Executor | None" = None,
    student_column: str | None = None,
    answer_column: str | None = None,
    marks: str | os.PathLike[str] | None = None,
    rule: str | None = None,
    basis: str | Iterable[str] | None = None,
    slacks: str | Sequence[str] | None = None,
) -> Gradebook:
    """Grade a whole class on one question. Every answer gets an entry, in order, even one that cannot be read.

    Args:
        problem: The problem that was set.
        answers: The path of a folder, of a course's zip download, or of a response table with a row for each student.
            It may also be a mapping from students to their answers.
        ask: What was to be handed in: a final "solution", simplex "steps", a "model" or the "dual".
        rubric: A `Rubric`, or the path of its TOML file.
        executor: A `concurrent.futures` executor that shares the work out. Its workers need exactlp, but no files.
        student_column: The heading of the response table's column that names the student.
        answer_column: The heading of the response table's column that holds the answer.
        marks: The path of a CSV file of the teacher's own marks, which are merged in. The file gains a blank row for
            each piece of work that cannot be read.
        rule: As for `grade_steps`.
        basis: As for `grade_steps`.
        slacks: As for `grade_steps`.
    """
    question = question_for(problem, ask, as_rubric(rubric), rule, basis, slacks)
    if isinstance(answers, (str, os.PathLike)):
        submissions = gather_class(question, os.fspath(answers), Columns(student_column, answer_column))
    else:
        submissions = [
            from_file(os.fspath(answer), str(name))
            if isinstance(answer, os.PathLike)
            else Submission(str(name), "", answer, digest_of(answer))
            for name, answer in (answers.items() if isinstance(answers, Mapping) else answers)
        ]
    book = grade_submissions(question, submissions, executor)
    return book if marks is None else with_marks(book, os.fspath(marks))


def require_all_graded(book: Iterable[Marked]) -> None:
    """Raise InternalError if exactlp itself failed on an answer."""
    if failed := [entry.file for entry in book if any(finding.code == FAILED for finding in entry.grade.findings)]:
        raise InternalError(f"{listed(failed, full=False)} could not be graded; please report this with the answer")


def grade_submissions(
    question: Question, submissions: Sequence[Submission], executor: "Executor | None" = None
) -> Gradebook:
    answers = [submission.answer for submission in submissions]
    grades = _grade_all(question, answers) if executor is None else _grade_apart(question, answers, executor)
    entries = [
        Entry(one.student, one.file, one.details, shown_answer(one.answer), grade)
        for one, grade in zip(submissions, grades)
    ]
    works = [work_of(one.student, one.details, one.digest, one.answer) for one in submissions]
    return with_works(Gradebook(question.problem, question.rubric.total, tuple(entries), question.ask), works)


def _grade_apart(question: Question, answers: Sequence[object], executor: "Executor") -> list[Grade]:
    if question.key and question.key.status != "infeasible":
        _ = question.key.opposite  # solved now, or every worker would solve it again
    size = 100 if question.key else 10  # final answers are much the quickest to grade
    chunks = [answers[start : start + size] for start in range(0, len(answers), size)]
    futures = [executor.submit(_grade_all, question, chunk) if all(map(travels, chunk)) else None for chunk in chunks]
    return [
        grade
        for chunk, future in zip(chunks, futures)
        for grade in (_grade_all(question, chunk) if future is None else future.result())
    ]


def travels(answer: object) -> bool:
    """Whether an answer can be sent to another process. A mapping from a notebook may hold anything."""
    import pickle

    try:
        return isinstance(answer, str) or bool(pickle.dumps(answer))
    except Exception:
        return False


def _grade_all(question: Question, answers: Sequence[object]) -> list[Grade]:
    return [question.grade(answer) for answer in answers]
