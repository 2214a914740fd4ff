"""grade(): read a student's final answer, have each part judged, and add up the marks."""

import os
from collections.abc import Iterator, Mapping, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

from certificates import Problem
from certificates.linear.conditions import sigma

from ..budget import Budget
from ..errors import InputError, refuse_integers
from ..render.numbers import exact_text
from ..render.words import listed
from .claims import Selection, read_claim
from .feedback import vector_text
from .integer_key import IntegerKey
from .integer_text import apart, continuum, makes_a_claim, speaks_of_search
from .judging import Judge, Mark
from .key import Key
from .parts import NOUNS, Claim
from .report import Detail, Finding, Grade, Understood, detailed, unreadable
from .rubric import PARTS, Rubric, as_rubric
from .values import values_of
from .wording import Line

Answer = str | bytes | os.PathLike[str] | Mapping[Any, Any] | None

_VECTORS = ("point", "dual", "ray", "farkas")
_CONTINUOUS_PARTS = frozenset({"dual", "reduced_costs"})


def grade(
    problem: Problem,
    answer: Answer,
    *,
    rubric: Rubric | str | os.PathLike[str] | None = None,
    time_limit: float | None = None,
) -> Grade:
    """Grade a student's final answer to a problem.

    What the answer claims is checked against the problem. So any valid optimum, dual solution, ray or proof is right,
    even if the solver found another.

    Args:
        problem: The problem that was set.
        answer: The student's text, its bytes, a `pathlib.Path` to it, or a mapping such as `{"point": ["3/2", 1]}`. An
            answer that cannot be read raises no error, and gets the verdict "unreadable".
        rubric: A `Rubric`, or the path of its TOML file.
        time_limit: The number of seconds after which `LimitReached` is raised.
    """
    with Budget(time_limit).shared():
        key, rules = key_for(problem), as_rubric(rubric)
        require_fitting(key, rules)
        return grade_with(key, rules, answer)


def key_for(problem: Problem) -> Key:
    """The key to a problem. Recent ones are kept, so that a loop over answers solves it once."""
    if not isinstance(problem, Problem):
        raise InputError(f"grading needs a Problem, not a {type(problem).__name__}; make one with read or parse")
    return _key(problem)


@lru_cache(maxsize=8)
def _key(problem: Problem) -> Key:
    return IntegerKey(problem) if problem.integers else Key(problem)


def grade_with(key: Key, rubric: Rubric, answer: object) -> Grade:
    if isinstance(key, IntegerKey):
        return _grade_integer(key, rubric, answer)
    return _grade_lines(key, rubric, answer, tuple)


def require_fitting(key: Key, rubric: Rubric) -> None:
    """Refuse a rubric that asks for a part that no answer to this problem could have."""
    if _CONTINUOUS_PARTS.intersection(rubric.required["optimal"]):
        refuse_integers(key.problem, "the rubric requires dual values or reduced costs, which only the relaxation has")


def _grade_integer(key: IntegerKey, rubric: Rubric, answer: object) -> Grade:
    """What is said of the relaxation must be right for the relaxation. Other working is left to a person."""
    seen: list[Line] = []

    def on_problem(lines: Sequence[Line]) -> Sequence[Line]:
        seen.extend(lines)
        return apart(lines)[0]

    grade = _grade_lines(key, rubric, answer, on_problem)
    own, about = apart(seen)
    if about and grade.verdict == "unreadable":
        whole = _grade_lines(key, rubric, answer, tuple)
        return whole if any(finding.code == "relaxation" for finding in whole.findings) else grade
    if makes_a_claim(about):
        remarks = _grade_lines(key.relaxed, Rubric(tolerance=rubric.tolerance), answer, lambda _: about)
        if not {finding.code for finding in remarks.findings} <= {"missing", "omitted", "right"}:
            doubt = "what this says of the relaxation could not be confirmed; correct it, or leave it out"
            return unreadable(InputError(doubt, line=about[0].number), rest=grade)
    if grade and key.status == "optimal" and (line := continuum(own)):
        doubt = "a range of points is not graded where variables are integer; list the points"
        return unreadable(InputError(doubt, line=line.number), rest=grade)
    is_explained = any(finding.code.endswith("relaxation") for finding in grade.findings)
    if grade.verdict == "incorrect" and speaks_of_search(seen) and not is_explained:
        return unreadable(InputError("the steps of a search are not graded; give only the final answer"), rest=grade)
    return grade


def _grade_lines(key: Key, rubric: Rubric, answer: object, select: Selection) -> Grade:
    try:
        claim = read_claim(answer, key.vocabulary, key.data, key.digits, select)
    except InputError as error:
        return unreadable(error)
    if key.problem.integers and _CONTINUOUS_PARTS.intersection(claim.vectors):
        return unreadable(InputError("an integer program has no dual values; say if they are the relaxation's"))
    if "dual" in rubric.required[claim.status]:
        claim = claim._replace(is_dual_partial=False)
    marked = _graded(key, rubric, claim)
    if claim.doubts:
        return unreadable(claim.doubts[0], rest=marked)
    return unreadable(claim.guess, rest=marked) if claim.guess and not marked else marked


def _graded(key: Key, rubric: Rubric, claim: Claim) -> Grade:
    judge = Judge(key, claim, rubric)
    if claim.status == key.status:
        marks = dict(_marks(judge))
        shares = {"right": Fraction(1), "near": rubric.near_miss, "wrong": Fraction(0)}
        earned = sum((rubric.points[part] * shares[mark.outcome] for part, mark in marks.items()), Fraction(0))
        slips = [*claim.faults[:5], *judge.false_traits()]
        score = earned / (sum(rubric.points[part] for part in marks) + bool(slips) * min(rubric.points.values()))
        findings = [*(finding for mark in marks.values() for finding in mark.findings), *slips]
        right = [NOUNS[part] for part, mark in marks.items() if mark.outcome == "right"]
    else:
        marks = {"status": Mark("wrong")}
        score, findings, right = Fraction(0), list(_wrong_status(judge)), []
    notes, detail = list(_omissions(key, claim)), Detail((_understood(key, claim, marks),))
    if score == 1:
        return detailed(Grade("correct", 1, notes), detail)
    findings += [*judge.diagnoses(), *notes]
    if right:
        findings.append(Finding("right", f"Right: your {listed(right)}."))
    if rubric.reveal:
        findings.append(_solution(key))
    return detailed(Grade("incorrect", score if rubric.partial_credit else 0, findings), detail)


def _understood(key: Key, claim: Claim, marks: Mapping[str, Mark]) -> Understood:
    """The parts as they were read."""
    rows = [("status", claim.status)]
    if claim.objective is not None:
        rows.append(("objective", exact_text(claim.objective.value)))
    vectors = [*claim.vectors.items(), *(("point", point) for point in claim.other_points)]
    for part, entries in [*vectors, *(("slacks", readings[0]) for readings in claim.slacks.values())]:
        rows.append((part, vector_text(values_of(entries), list(entries), 30)))
    wrong = [(k, 1) for k, (part, _) in enumerate(rows, 1) if part in marks and marks[part].outcome != "right"]
    table = (("Part", "Read as"), *((NOUNS[part], text) for part, text in rows))
    return Understood("Your answer", table, frozenset(wrong))


def _marks(judge: Judge) -> Iterator[tuple[str, Mark]]:
    """A mark for each part that is required or given, where the status is right."""
    claim, status = judge.claim, judge.claim.status
    marks = {"status": Mark("right")} if claim.stated else {}
    for part in (*_VECTORS, "reduced_costs"):
        if part in claim.vectors:
            fits = part in PARTS[status]
            marks[part] = (
                _stray(part, status) if not fits else judge.vector(part) if part in _VECTORS else judge.reduced_costs()
            )
    for point in claim.other_points:
        if marks["point"].outcome == "right":
            marks["point"] = Judge(judge.key, claim._replace(vectors={"point": point}), judge.rubric).vector("point")
    for part in claim.slacks:
        mark = judge.slacks(part) if part in PARTS[status] else _stray("slacks", status)
        if mark is None and "slacks" in judge.rubric.required[status]:
            mark = Mark("wrong")
        if mark is not None and marks.get("slacks", Mark("right")).outcome == "right":
            marks["slacks"] = mark
    if claim.objective is not None:
        marks["objective"] = judge.objective() if status == "optimal" else _stray("objective", status)
    elif claim.infinite is not None:
        sign = sigma(judge.problem) * (1 if status == "infeasible" else -1)
        if status == "optimal" or claim.infinite not in (0, sign):
            text = f"An objective value of {'-' * (claim.infinite < 0)}∞ contradicts the status {status} here."
            marks["objective"] = Mark("wrong", (Finding("contradiction", text),))
    for part in NOUNS:
        if part in marks:
            yield part, marks[part]
        elif part in judge.rubric.required[status]:
            example = f"status: {status}" if part == "status" else f"{part.replace('_', ' ')} = ..."
            yield part, Mark("wrong", (Finding("missing", f'The answer lacks the {NOUNS[part]}. Add "{example}".'),))


def _stray(part: str, status: str) -> Mark:
    noun = "finite optimal value" if part == "objective" else "improving ray" if part == "ray" else NOUNS[part]
    return Mark("wrong", (Finding("contradiction", f"An {status} problem has no {noun}, yet your answer gives that."),))


def _wrong_status(judge: Judge) -> Iterator[Finding]:
    """That the status is wrong, and where the student's own evidence for it fails. The true one is not named."""
    claim = judge.claim
    fact = "has no optimal solution" if claim.status == "optimal" else f"is not {claim.status}"
    reading = "" if claim.stated else f"Your answer has no status, and reads as {claim.status}. "
    yield Finding("wrong-status", f"{reading}The problem {fact}.")
    for part in _VECTORS:
        if part in claim.vectors and part in PARTS[claim.status]:
            yield from judge.faults(part)
    if claim.status == "optimal":
        yield from judge.mismatch()


def _omissions(key: Key, claim: Claim) -> Iterator[Finding]:
    for part in _VECTORS:
        if part == "dual" and claim.is_dual_partial:
            continue
        if part in claim.vectors and (left := [name for name in key.names(part) if name not in claim.vectors[part]]):
            names, verb = listed(left, full=False), "it counts" if len(left) == 1 else "they count"
            yield Finding("omitted", f"Your {NOUNS[part]} leaves out {names}, so {verb} as 0.")


def _solution(key: Key) -> Finding:
    lines = ["One right answer is:", f"status: {key.status}"]
    if key.result.objective is not None:
        lines.append(f"objective = {exact_text(key.result.objective)}")
    for part in _VECTORS:
        if vector := key.reference(part):
            lines.append(f"{part}: {vector_text(vector, key.names(part), 200)}")
    return Finding("solution", "\n".join(lines))
