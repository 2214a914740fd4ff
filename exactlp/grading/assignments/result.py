"""The grade of one student's whole assignment."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field
from fractions import Fraction

from certificates.frozen import FrozenDict

from ...console import console_safe
from ..report import Finding, Grade, Verdict, score_float


@console_safe
@dataclass(frozen=True, init=False)
class AssignmentGrade(Grade):
    """The `Grade` of a whole assignment. `questions` and `points` give each question's grade and worth, by its id.

    An unreadable answer scores 0 until a teacher marks it. The whole is "unreadable" if it has such an answer and earns
    no points.
    """

    questions: Mapping[str, Grade] = field(default_factory=FrozenDict)
    points: Mapping[str, Fraction] = field(default_factory=FrozenDict)

    def __init__(self, questions: Mapping[str, Grade], points: Mapping[str, Fraction]) -> None:
        score = Fraction(sum(grade.score * points[id] for id, grade in questions.items())) / sum(points.values())
        is_unread = not score and any(grade.verdict == "unreadable" for grade in questions.values())
        verdict: Verdict = "correct" if score == 1 else "unreadable" if is_unread else "incorrect"
        findings = [
            Finding(code, f"Question {id}: {message}")
            for id, grade in questions.items()
            for code, message in grade.findings
        ]
        super().__init__(verdict, score, findings)
        vars(self).update(questions=FrozenDict(questions), points=FrozenDict(points))


def assignment_json(grade: AssignmentGrade, **more: str) -> str:
    """One line of ASCII JSON."""
    questions = {
        id: {"verdict": one.verdict, "score": score_float(one.score), "findings": [f._asdict() for f in one.findings]}
        for id, one in grade.questions.items()
    }
    return json.dumps({**more, "score": score_float(grade.score), "questions": questions})
