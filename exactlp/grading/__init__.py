"""Grading by checking the claim: answers, worked steps, models, whole classes, assignments and course platforms."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from .report import Finding, Grade

if TYPE_CHECKING:
    from .assignments.assignment import Assignment, read_assignment
    from .batch import grade_class
    from .gradebook import Entry, Gradebook
    from .rubric import Rubric, read_rubric

__all__ = [
    "Assignment",
    "Entry",
    "Finding",
    "Grade",
    "Gradebook",
    "Rubric",
    "grade_class",
    "read_assignment",
    "read_rubric",
]

_HOMES = {
    "Assignment": "assignments.assignment",
    "read_assignment": "assignments.assignment",
    "grade_class": "batch",
    "Entry": "gradebook",
    "Gradebook": "gradebook",
    "Rubric": "rubric",
    "read_rubric": "rubric",
}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(f".{_HOMES[name]}", __name__), name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
