"""Another solver's answer, from its solution file or from Python values."""

import os
from collections.abc import Iterable, Iterator, Set
from typing import Any

from certificates import Problem
from certificates.errors import quoted
from certificates.frozen import FrozenDict

from ...errors import InputError
from ...formats.lp_writer import restated_for_lp
from ...formats.mps_writer import restated_for_mps
from ...text.characters import plain_spacing
from ...text.decoding import file_name, plain_lines, read_text
from .draft import Draft, Line, MismatchError
from .formats import read_lines
from .formats.pairs import PADDING
from .solution import Solution


def read_solution(path: str | os.PathLike[str], problem: Problem) -> Solution:
    """The answer in a file, or in standard input for "-"."""
    return parse_solution(read_text(path), problem, file_name(path))


def parse_solution(text: str, problem: Problem, file: str | None = None) -> Solution:
    """The answer in a text. Each number is exactly the decimal or fraction that is written."""
    trimmed = (line.rstrip(PADDING).rstrip() for line in plain_spacing(plain_lines(text)).split("\n"))
    lines = [(number, line) for number, line in enumerate(trimmed, 1) if line]
    errors = []
    for solved in _forms(problem):
        try:
            return _answer_to(problem, solved, lines)
        except InputError as error:
            errors.append(error)
    # The error that counts is from a form that fits the answer, or else from the one that got furthest.
    best = max(errors, key=lambda error: (not isinstance(error, MismatchError), error.line or len(text)))
    raise InputError(best.message, file, best.line)


def from_values(values: Any, problem: Problem) -> Solution:
    """The answer in a mapping from names to numbers, or in a sequence of numbers in the model's order."""
    draft = Draft(problem)
    if hasattr(values, "items"):
        pairs = [(draft.variable(str(name)), value) for name, value in values.items()]
    elif isinstance(values, (bytes, Set)) or not isinstance(values, Iterable) or getattr(values, "shape", None) == ():
        raise InputError(f"the solution is a {type(values).__name__}; give a path, a mapping or a sequence of numbers")
    else:
        values = list(values)
        if len(values) != len(draft.names):
            sizes = f"{len(values):,} value{'s' * (len(values) != 1)} for {len(draft.names):,} variables"
            raise InputError(f"the solution has {sizes}; give one for each, in the model's order")
        pairs = list(zip(draft.names, values))
    for name, value in pairs:
        draft.assign(name, value)
    return draft.solution()


def _forms(problem: Problem) -> Iterator[Problem]:
    """The problem, and what a solver finds in the files that exactlp writes of it.

    Those may have other names, two rows for a range, and a last variable, fixed at 1, for the objective's constant.
    """
    yield problem
    for restate in (restated_for_lp, restated_for_mps):
        written, notes = restate(problem)
        if notes:
            yield written


def _answer_to(problem: Problem, solved: Problem, lines: list[Line]) -> Solution:
    """The lines read as an answer to one form of the problem, with its values under the problem's own names."""
    draft = Draft(solved)
    try:
        solution = read_lines(lines, draft)
    except InputError as error:
        raise type(error)(error.message, line=draft.line) from None
    if solved is problem or solution.values is None:
        return solution
    names = {written.name: own.name for written, own in zip(solved.variables, problem.variables)}
    for name, value in solution.values.items():
        if name not in names and value != 1:
            raise MismatchError(f"{quoted(name)} carries the objective's constant and must be 1; solve the model again")
    values = {names[name]: value for name, value in solution.values.items() if name in names}
    return solution._replace(values=FrozenDict(values))
