"""The one report that every grader returns, with its text and JSON forms."""

import json
import math
from collections.abc import Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from certificates.errors import printable

from ..console import console_safe, printable_prose
from ..errors import InputError, located

Verdict = Literal["correct", "incorrect", "unreadable"]


@console_safe
class Finding(NamedTuple):
    """One remark on a piece of work. Programs may rely on `code`; `message` is plain text for the student."""

    code: str
    message: str


Finding.message = property(lambda finding: printable_prose(finding[1]))  # type: ignore[assignment]


class Understood(NamedTuple):
    """A piece of the work as it was read, such as one tableau. The first of its `rows` holds the titles."""

    caption: str
    rows: tuple[tuple[str, ...], ...]
    wrong: frozenset[tuple[int, int]] = frozenset()
    """The row and the column of each wrong entry."""


class Detail(NamedTuple):
    """What the pages show beside the findings. It is no part of the public interface."""

    understood: tuple[Understood, ...] = ()
    line: int | None = None
    """The line that makes the work unreadable."""
    rest: Fraction | None = None
    """The score of unreadable work without its doubtful parts, where that can be told."""


@console_safe
@dataclass(frozen=True, init=False)
class Grade:
    """What a grader returns: a `verdict`, a `score` from 0 to 1, and `findings` that give the reasons.

    The verdict is "correct", "incorrect" or "unreadable". The last means that a person must look at the work. Only
    correct work scores 1, and only its grade counts as true in an `if` or an `assert`. Print a grade for the feedback.
    """

    verdict: Verdict
    score: Fraction
    findings: tuple[Finding, ...]
    _detail: Detail = field(default=Detail(), compare=False, repr=False)

    def __init__(self, verdict: Verdict, score: Fraction | int, findings: Iterable[Finding] = ()) -> None:
        fits = {"correct": score == 1, "incorrect": 0 <= score < 1, "unreadable": score == 0}
        if not fits.get(verdict):
            raise InputError(f"a grade cannot have the verdict {verdict!r} and the score {score}")
        vars(self).update(verdict=verdict, score=Fraction(score), findings=tuple(findings))

    def __bool__(self) -> bool:
        """True only for correct work, so that `assert grade` cannot pass a wrong answer."""
        return self.verdict == "correct"

    def __str__(self) -> str:
        return grade_text(self)


def detailed(grade: Grade, detail: Detail) -> Grade:
    copy = Grade(grade.verdict, grade.score, grade.findings)
    vars(copy).update(_detail=detail)
    return copy


def detail_of(grade: Grade) -> Detail:
    return grade._detail


def unreadable(error: InputError, code: str = "unreadable", rest: Grade | None = None) -> Grade:
    """The grade of work that could not be read. `rest` is its grade without what is in doubt.

    The file's name is left out: it may be a path on a server.
    """
    message, detail = located(error.message, None, error.line), Detail(line=error.line)
    if rest is not None:
        message += f". The rest would score {percent(rest.score)}"
        detail = Detail(detail_of(rest).understood, error.line, rest.score)
    return detailed(Grade("unreadable", 0, [Finding(code, message)]), detail)


def score_float(score: Fraction) -> float:
    """The nearest float, except that less than full marks never rounds up to 1."""
    return 1.0 if score == 1 else min(float(score), math.nextafter(1.0, 0.0))


def percent(score: Fraction) -> str:
    """The score as a percentage with at most one decimal. Only full marks show as 100%."""
    tenths = 1000 if score == 1 else min(round(score * 1000), 999)
    return f"{tenths // 10}.{tenths % 10}".removesuffix(".0") + "%"


def grade_text(grade: Grade, label: str | None = None) -> str:
    """A line with the verdict and score, behind `label` if there is one, and then a line for each finding."""
    head = f"{grade.verdict} ({percent(grade.score)})"
    lines = [head if label is None else f"{printable(label)}: {head}"]
    for finding in grade.findings:
        first, *rest = map(printable, finding.message.split("\n"))
        lines += [f"  - {first}", *(f"    {line}" for line in rest)]
    return "\n".join(lines)


def grade_json(grade: Grade, file: str, **more: str) -> str:
    """One line of ASCII JSON: `file`, any `more`, `verdict`, `score` as a number, and `findings`."""
    findings = [finding._asdict() for finding in grade.findings]
    return json.dumps(
        {"file": file, **more, "verdict": grade.verdict, "score": score_float(grade.score), "findings": findings}
    )
