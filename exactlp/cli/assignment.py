"""Build the sheet, solutions and answer form of an assignment, or grade a class's answers to it."""

import argparse
import sys
import textwrap
from fractions import Fraction
from typing import Any

from certificates.errors import printable, quoted

from ..errors import InputError
from ..grading.assignments.assignment import Assignment, read_assignment, works_in
from ..grading.assignments.book import AssignmentBook, book_of, tally_line, with_marks
from ..grading.assignments.file import read_sheet
from ..grading.assignments.marking import UNANSWERED, mark_on_every_core, student_of
from ..grading.assignments.result import assignment_json
from ..grading.assignments.summary import summary_text
from ..grading.batch import require_all_graded
from ..grading.gradebook import page_name, repeated_students
from ..grading.report import grade_text
from ..grading.score_text import points_text
from ..render.words import counted, listed
from .common import add_time_limit, emit, limited
from .marking import add_outputs, check_outputs, outputs, write_outputs
from .streams import warn

EXAMPLE = """\
exactlp assignment build homework.toml -o handout
exactlp assignment grade homework.toml handed-in --gradebook marks.csv --feedback pages"""


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(dest="action", metavar="{build,grade}")
    build = _add_action(actions, "build", "write the sheet, the worked solutions and the answer form")
    grade = _add_action(actions, "grade", "mark what the class handed in")
    parser.set_defaults(actions=actions.choices)
    for action in (build, grade):
        action.add_argument("file", metavar="FILE", help="the assignment, as TOML")
        add_time_limit(action)
    build.add_argument("-o", "--output", metavar="DIR", required=True, help="the folder to write into")
    sources = "a saved form, a document with the questions as headings, a folder, a zip download or a response table"
    grade.add_argument("answers", metavar="SUBMISSION", nargs="+", help=sources)
    grade.add_argument("--json", action="store_true", help="print one line of JSON for each student")
    add_outputs(grade, "student")
    grade.add_argument("--summary", metavar="HTML", help="write one page with the class's commonest mistakes")


def _add_action(actions: "argparse._SubParsersAction[Any]", name: str, purpose: str) -> argparse.ArgumentParser:
    [example] = [line for line in EXAMPLE.splitlines() if line.startswith(f"exactlp assignment {name} ")]
    action: argparse.ArgumentParser = actions.add_parser(
        name,
        help=purpose,
        description=f"{purpose.capitalize()}.",
        epilog=f"example:\n  {example}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    return action


def run(args: argparse.Namespace) -> int:
    if args.action is None:
        raise InputError('say what to do, as in "exactlp assignment build FILE -o DIR" or "... grade FILE SUBMISSION"')
    if args.action == "build":
        with limited(args):
            assignment = read_assignment(args.file)
            paths = assignment.build(args.output)
        emit(_built(assignment, [str(path) for path in paths], args.output), None)
        return 0
    check_outputs(args, [args.file])
    with limited(args) as progress:
        progress("grading")
        sheet = read_sheet(args.file)
        works = works_in(sheet, args.answers, args.student_column)
        book = book_of(sheet, works, mark_on_every_core(sheet, works))
    book = book if args.marks is None else with_marks(book, args.marks)
    write_outputs(book, args)
    if args.summary is not None:
        book.write_summary(args.summary)
    _report(book, args)
    require_all_graded(book)
    return 0


def _built(assignment: Assignment, paths: list[str], folder: str) -> str:
    if assignment._sheet.is_personal:
        students, place = counted(len(assignment.students), "student"), printable(folder)
        lines = [
            f"wrote a sheet and a form for each of {students} in {place}/students",
            f"wrote their solutions in {place}/solutions",
            "Give each student their own folder, and keep the solutions.",
        ]
    else:
        lines = [f"wrote {printable(path)}" for path in paths]
        lines.append("Hand out the sheet or the form, and keep the solutions.")
    return "\n".join(lines)


def _report(book: AssignmentBook, args: argparse.Namespace) -> None:
    """Each student's total and lost marks, or where files hold those, only what a teacher must look at."""
    is_brief = bool(args.gradebook or args.feedback)
    for index, (student, file, _, grade) in enumerate(book):
        if args.json:
            page = {"page": page_name(index)} if args.feedback else {}
            emit(assignment_json(grade, student=student, file=file, **page), None)
            continue
        shown = {id: one for id, one in grade.questions.items() if one.verdict == "unreadable" or not (one or is_brief)}
        if shown or not is_brief:
            emit(f"{printable(student)}: {points_text(grade.score, Fraction(sum(grade.points.values())))}", None)
        for id, one in shown.items():
            if one != UNANSWERED:
                emit(textwrap.indent(grade_text(one, id), "  "), None)
        if blank := [id for id, one in shown.items() if one == UNANSWERED]:
            emit(f"  not answered: {listed(blank)}", None)
    if twice := list(map(quoted, repeated_students(book))):
        warn(f"there are several submissions under {listed(twice, full=False)}; each has its own row")
    present = {student_of(book._sheet, handed) for handed in book._works}
    if (absent := [quoted(one.id) for one in book._sheet.students if one not in present]) and outputs(args):
        warn(f"there is no work by {listed(absent, full=False)}")
    if len(book) > 1 or outputs(args):
        lines = [summary_text([entry.grade for entry in book]), tally_line(book)]
        print("\n".join(filter(None, lines)), file=sys.stderr if args.json else sys.stdout)
