"""What a class hands in, as each student's answers by question. The JSON that the form saves is a stored format."""

import json
import os
import re
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from certificates.errors import quoted

from ...errors import InputError, InputWarning, located
from ...render.words import listed
from ...text.documents import Document
from ..downloads import submissions_in, without_wrapper
from ..folders import Details, Submission, folder_files, from_file, stem, zip_files
from ..roster import canvas_questions, read_tables, student_rows
from ..submission import submitted
from .headings import answers_in, id_in, plain_id

FORMAT = "exactlp-answers"

_JSON = re.compile(r'\s*(?:```\w*\s*)?(\{)\s*"')
_TABLES = (".csv", ".tsv", ".xlsx")
_RESPONSE = re.compile(r"(?i)(?:response|answer|antwort) ?([0-9]+)")
_WHOLE = re.compile(r"(?i)(?:your )?(?:answers?|response|submission|online text|work)")
_NAMED = re.compile(r"(?i)\W*(?:student(?: id| number)?|(?:full )?name|id|author)\W*[:=] *(.{1,200})")


class Handed(NamedTuple):
    """One student's work. An answer that could not be had is an InputError."""

    student: str
    file: str
    details: Details
    answers: Mapping[str, object]
    names: tuple[str, ...]
    """All that may identify the student, the surest first."""
    stamps: Mapping[str, str]
    is_named: bool
    """Whether a platform, a subfolder or the teacher has named the student. That counts for more than the work."""


def handed_in(one: Submission, ids: Sequence[str], is_named: bool) -> Handed:
    own: Sequence[str] = ()
    stamps: Mapping[str, str] = {}
    answers: Mapping[str, object]
    try:
        if isinstance(one.answer, InputError):
            raise one.answer
        content = one.answer if isinstance(one.answer, Mapping) else submitted(one.answer)
        if isinstance(content, Document) and content.name and not content.text.strip():
            raise InputError("this file is empty; hand it in again")
        if isinstance(content, Document) and (match := _JSON.match(content.text)):
            content = _decoded(content.text[match.start(1) :].rstrip().removesuffix("```"))
        if isinstance(content, Document):
            answers, own = _from_document(content, ids, one.file)
        else:
            answers, own, stamps = _from_mapping(content, ids)
    except InputError as error:
        answers = dict.fromkeys(ids, InputError(error.message, line=error.line))
    outer = (*(value for _, value in one.details), one.student)
    student = one.student if is_named or not own else own[0]
    return Handed(student, one.file, one.details, answers, (*outer, *own), stamps, is_named)


def _decoded(text: str) -> Mapping[str, Any]:
    """Numbers stay as they were typed."""

    def unique(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        if len(dict(pairs)) < len(pairs):
            raise InputError("a key appears twice in this JSON; keep one")
        return dict(pairs)

    try:
        return dict(json.loads(text, parse_float=str, parse_int=str, object_pairs_hook=unique, strict=False))
    except json.JSONDecodeError as error:
        raise InputError(f"this is not valid JSON ({error.msg}); save the form again", line=error.lineno) from None
    except RecursionError:
        raise InputError("this JSON nests too deeply; save the form again") from None


def _from_mapping(
    content: Mapping[Any, Any], ids: Sequence[str]
) -> tuple[dict[str, object], list[str], dict[str, str]]:
    if str(content.get("version", 1)) != "1" or content.get("format", FORMAT) != FORMAT:
        raise InputError("this release reads answers of version 1; upgrade exactlp, or check that it is the right file")
    given = content.get("answers", {key: content[key] for key in content.keys() - {"student", "version", "format"}})
    if not isinstance(given, Mapping):
        raise InputError('"answers" must map the id of each question to its answer')
    known, answers = {plain_id(id): id for id in ids}, dict[str, object]()
    unknown = []
    beside = [(key, content[key]) for key in content if "answers" in content and plain_id(str(key)) in known]
    for key, answer in (*given.items(), *beside):
        if (id := known.get(plain_id(str(key))) or id_in(str(key), ids)) is None:
            unknown.append(quoted(str(key)))
        else:
            answers[id] = InputError(f"there are two answers to question {id}; keep one") if id in answers else answer
    if unknown:
        message = (
            f"this has no answer, but there are some to {listed(unknown, full=False)}, which the sheet does not ask"
        )
        answers = {**dict.fromkeys(ids, InputError(f"{message}; check the ids")), **answers}
    stamps = content.get("problems")
    student = content.get("student")
    own = [" ".join(str(student)[:200].split())] if isinstance(student, (str, int)) and str(student).strip() else []
    return answers, own, {str(id): str(stamp) for id, stamp in stamps.items()} if isinstance(stamps, Mapping) else {}


def _from_document(document: Document, ids: Sequence[str], file: str) -> tuple[dict[str, object], list[str]]:
    found = answers_in(document, ids)
    own = [match[1].strip(" *_") for block in found.top[:20] if (match := _NAMED.fullmatch(block.text.strip()))]
    answers: dict[str, object] = dict(found.by_id)
    if not answers:
        name = stem(file.rpartition(":")[2])
        only = ids[0] if len(ids) == 1 else next((id for id in ids if plain_id(id) == plain_id(name)), None)
        if only is not None:
            return {only: document}, own
    if (found.stray is not None or not answers) and document.text.strip():
        for id in ids:
            message = f'there is no heading for question {id}, and some work stands under none; add "Question {id}"'
            answers.setdefault(id, InputError(message, line=found.stray))
    return answers, own


def gather(
    paths: Sequence[str], ids: Sequence[str], student_column: str | None, own: Iterable[str] = ()
) -> list[Handed]:
    """The work in files, folders, zips and exports. Among other kinds of file, a table or a zip is one student's."""
    may_be_lists = student_column is not None or all(
        os.path.isdir(path) or path.lower().endswith((*_TABLES, ".zip")) for path in paths
    )
    teachers = set(map(os.path.abspath, own))
    found: list[Handed] = []
    for path in paths:
        if os.path.isdir(path):
            files = [file for file in folder_files(path) if os.path.abspath(file.label) not in teachers]
        elif may_be_lists and path.lower().endswith(".zip"):
            files = without_wrapper(zip_files(path))
        else:
            rows = _rows(path, ids, student_column) if may_be_lists and path.lower().endswith(_TABLES) else []
            found += rows or [handed_in(from_file(path), ids, False)]
            continue
        found += _joined(
            [handed_in(one, ids, one.student != stem(one.file.rpartition(":")[2])) for one in submissions_in(files)]
        )
    return found


def _joined(found: Sequence[Handed]) -> list[Handed]:
    """A student's files are one piece of work, unless two of them answer the same question."""
    joined: list[Handed] = []
    places: dict[tuple[str, Details], int] = {}
    for one in found:
        k = places.setdefault((one.student, one.details), len(joined))
        if k == len(joined) or not (one.is_named and joined[k].is_named) or _answered(one) & _answered(joined[k]):
            joined.append(one)
            continue
        other = joined[k]
        answers = {**one.answers, **other.answers, **{id: one.answers[id] for id in _answered(one)}}
        joined[k] = other._replace(
            file=f"{other.file}, {one.file}", answers=answers, stamps={**other.stamps, **one.stamps}
        )
    return joined


def _answered(one: Handed) -> set[str]:
    return {id for id, answer in one.answers.items() if answer and not isinstance(answer, InputError)}


def _rows(path: str, ids: Sequence[str], student_column: str | None) -> list[Handed]:
    """An export has a column for each question, or one for the whole work. Nothing if this is no export."""
    titles, rows = student_rows(path, read_tables(path), student_column)
    if not rows:
        if student_column is not None:
            raise InputError(f"no row has a heading {quoted(student_column)}; check its spelling", path)
        return []
    columns, whole = _columns(path, titles, ids), [k for k, title in enumerate(titles) if _WHOLE.fullmatch(title)]
    whole = whole or [k for k in range(len(titles)) if k in canvas_questions(titles) or _RESPONSE.fullmatch(titles[k])]
    if not columns and len(whole) != 1:
        if len(titles) == 2 and id_in(rows[0].student, ids):
            return []  # one student's table, with their name on top
        mend = f"head each with its question's id, such as {quoted(ids[0])}"
        raise InputError(f"it is not clear which columns hold the answers; {mend}", path)
    absent: dict[str, object] = {}
    if columns and len(columns) < len(ids):
        lacking = [id for id in ids if id not in columns]
        message = f"no column is headed as question {listed(lacking, 'or', full=False)}"
        warnings.warn(located(message, path, None), InputWarning, stacklevel=2)
        absent = dict.fromkeys(lacking, InputError("the table has no column for this question; head one with its id"))
    found = []
    for row in rows:
        answer = row.answer
        if isinstance(answer, list):
            cells = ["" if cell.strip() == "-" else cell.removeprefix("'") for cell in answer]
            answer = {"answers": absent | {id: cells[k] for id, k in columns.items()}} if columns else cells[whole[0]]
        found.append(handed_in(row._replace(answer=answer), ids, True))
    return found


def _columns(path: str, titles: Sequence[str], ids: Sequence[str]) -> dict[str, int]:
    """By their titles. Canvas's and Moodle's own columns count in order, if there is one for each question."""
    quiz = [k for k in canvas_questions(titles) if titles[k + 1].strip("0.,")]
    responses = [k for k, title in enumerate(titles) if _RESPONSE.fullmatch(title)]
    named = [(id_in(titles[k].partition(":")[2], ids), k) for k in quiz]
    if quiz and len({id for id, _ in named} - {None}) == len(quiz):
        return {id: k for id, k in named if id}
    if quiz or responses:
        return dict(zip(ids, quiz or responses)) if len(quiz or responses) == len(ids) else {}
    columns: dict[str, int] = {}
    for k, title in enumerate(titles):
        if (id := id_in(title, ids)) and columns.setdefault(id, k) != k:
            raise InputError(f"two columns are headed as question {id}; remove or rename one", path)
    return columns
