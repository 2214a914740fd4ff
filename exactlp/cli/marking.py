"""What the commands that grade share: their arguments, the run over a class, and what it prints and writes."""

import argparse
import os
import sys
from typing import TYPE_CHECKING, Any

from certificates.errors import quoted

from ..errors import InputError
from ..grading.asks import question_for
from ..grading.batch import grade_submissions, require_all_graded
from ..grading.folders import stem
from ..grading.gathering import gather
from ..grading.gradebook import Entry, Gradebook, page_name, repeated_students, summary
from ..grading.marks_file import is_marks_file, with_marks
from ..grading.report import grade_json, grade_text
from ..grading.roster import Columns
from ..grading.rubric import as_rubric
from ..render.words import listed
from .common import add_time_limit, emit, limited, load_model, refuse_overwrite, require_folder
from .streams import warn

if TYPE_CHECKING:
    from ..grading.assignments.book import AssignmentBook


def add_class_arguments(parser: argparse.ArgumentParser, what: str, rubric: str) -> None:
    add = parser.add_argument
    add("file", metavar="PROBLEM", help="a model as text, a document, a table, LP, MPS or JSON")
    sources = "a folder, a course's zip download, a response table in CSV or .xlsx, or - for standard input"
    add("answers", metavar="ANSWER", nargs="+", help=f"a file with {what}, {sources}")
    add("--rubric", metavar="TOML", help=rubric)
    add("--json", action="store_true", help="print one line of JSON for each answer")
    add_outputs(parser, "answer")
    add("--answer-column", metavar="HEADING", help="the response table's column that holds the answer")
    add("--relax", action="store_true", help="treat the problem's integer variables as continuous")
    add_time_limit(parser)


def add_outputs(parser: argparse.ArgumentParser, each: str) -> None:
    add = parser.add_argument
    add("--gradebook", metavar="CSV", help="write the marks to this file")
    add("--feedback", metavar="FOLDER", help=f"write a page for each {each} into this folder")
    add("--review", metavar="HTML", help="write one page that lists the unreadable work")
    add("--marks", metavar="CSV", help="merge your own marks from this file, and add a row for each unreadable answer")
    add("--student-column", metavar="HEADING", help="the response table's column that names the student")


def run_class(args: argparse.Namespace, ask: str, **options: Any) -> int:
    """Grade, write and print. A file that is not there is an error, once the others are graded."""
    own = [path for path in (args.file, args.rubric) if path is not None]
    if [*own, *args.answers].count("-") > 1:
        raise InputError("standard input can be read only once; name a file for all but one")
    missing = [path for path in args.answers if path != "-" and not os.path.lexists(path)]
    present = [path for path in args.answers if path not in missing]
    check_outputs(args, own)
    with limited(args) as progress:
        progress("solving the problem")
        rubric = as_rubric(args.rubric)
        question = question_for(load_model(args).problem, ask, rubric, **options)
        progress("grading")
        columns = Columns(args.student_column, args.answer_column)
        book = grade_submissions(question, gather(question, present, columns, own))
    if not missing:
        book = book if args.marks is None else with_marks(book, args.marks)
        write_outputs(book, args)
    _report(book, args, ask)
    if missing:
        consequence = ", so no gradebook or page was written" if outputs(args) else ""
        names = listed(list(map(quoted, missing)), full=False)
        raise InputError(f"there is no file {names}{consequence}; check the name")
    require_all_graded(book)
    return 0


def outputs(args: argparse.Namespace) -> list[str]:
    given = (args.gradebook, args.feedback, args.review, args.marks, getattr(args, "summary", None))
    return [path for path in given if path is not None]


def check_outputs(args: argparse.Namespace, own: list[str]) -> None:
    names = outputs(args)
    if "-" in names:
        raise InputError(
            "--gradebook, --feedback, --review and --marks need a name; for marks on standard output, use --json"
        )
    if len(set(map(os.path.realpath, names))) < len(names):
        raise InputError("two of --gradebook, --feedback, --review and --marks have the same name; give each its own")
    written = (args.gradebook, args.review, getattr(args, "summary", None))
    for file in (*written, args.marks):
        require_folder(file)
        refuse_overwrite(file, *own, *args.answers)
    for file in written:
        if file is not None and is_marks_file(file):
            raise InputError("this holds a teacher's marks, and writing would destroy it; choose another name", file)
    folders = [os.path.join(os.path.realpath(path), "") for path in args.answers if os.path.isdir(path)]
    for output in filter(None, names):
        if os.path.join(os.path.realpath(output), "").startswith(tuple(folders)):
            raise InputError("this is inside the folder of answers, where it would be graded; put it elsewhere", output)


def write_outputs(book: "Gradebook | AssignmentBook", args: argparse.Namespace) -> None:
    if args.feedback is not None:
        book.write_pages(args.feedback)
    if args.review is not None:
        book.write_review(args.review)
    if args.gradebook is not None:
        book.write_csv(args.gradebook)


def _report(book: Gradebook, args: argparse.Namespace, ask: str) -> None:
    """Every grade, or where files hold those, only the answers that a teacher should look at."""
    named = {*args.answers, "<stdin>"}
    for index, entry in enumerate(book):
        if args.json:
            more = {"student": entry.student} if entry.file not in named and _needs_name(entry, args, ask) else {}
            if args.feedback:
                more["page"] = page_name(index)
            emit(grade_json(entry.grade, entry.file, **more), None)
        elif entry.grade.verdict == "unreadable" or not (args.gradebook or args.feedback):
            label = entry.file if entry.student in entry.file else f"{entry.file} ({entry.student})"
            emit(grade_text(entry.grade, label), None)
    if args.gradebook and (twice := list(map(quoted, repeated_students(book)))):
        warn(f"there are several answers under {listed(twice, full=False)}; each has its own row")
    is_class = len(book) > 1 and (ask == "solution" or any(entry.file not in named for entry in book))
    if is_class or outputs(args):
        print(summary(book), file=sys.stderr if args.json else sys.stdout)


def _needs_name(entry: Entry, args: argparse.Namespace, ask: str) -> bool:
    """Programs read the released lines of grade-steps and grade-model on a plain folder, which have no student."""
    folders = tuple(os.path.join(path, "") for path in args.answers)
    is_plain = entry.file.startswith(folders) and entry.student == stem(entry.file)
    return ask == "solution" or bool(outputs(args)) or not is_plain
