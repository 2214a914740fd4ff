"""The formats of solution files. To add one, write its module and add a row to FORMATS."""

import re
from collections.abc import Callable
from typing import NamedTuple

from certificates.errors import quoted

from ....errors import InputError
from ..draft import FORMS, Draft, Line, single_spaced
from ..solution import Solution
from . import cbc, glpsol_report, glpsol_values, highs, pairs, scip

_OPENING = 20
"""A format is told from this many lines."""


class Format(NamedTuple):
    start: Callable[[list[str]], int | None]
    """Given the opening lines, the index of the format's first line, or None for another format."""
    read: Callable[[list[Line], Draft], None]


_HIGHS = (Format(highs.raw_start, highs.read_raw), Format(highs.pretty_start, highs.read_pretty))
"""Their headings are unmistakable, whatever stands above them."""

FORMATS = (
    Format(cbc.start, cbc.read),
    Format(glpsol_values.start, glpsol_values.read),
    Format(glpsol_report.start, glpsol_report.read),
    Format(scip.start, scip.read),
)

_UNREAD = {
    r"\d+ \d+ : Number of columns": "in HiGHS's old raw style",
    r"Welcome to the CBC|GLPSOL\b|SCIP version|Running HiGHS": "a solver's log",
    r"GLPK \S+ - SENSITIVITY": "glpsol's sensitivity report",
    r"<\?xml": "XML",
    r'\{\s*("|$)': "JSON",
}


def read_lines(lines: list[Line], draft: Draft) -> Solution:
    """The answer in a solver's format, or else as names and values."""
    try:
        _read(lines, draft)
        draft.line = None
        return draft.solution()
    except InputError:
        for pattern, what in _UNREAD.items():
            if lines and re.match(pattern, single_spaced(lines[0][1])):
                draft.line = None
                raise InputError(f"this file is {what}; {FORMS}") from None
        raise


def _read(lines: list[Line], draft: Draft) -> None:
    opening = [text for _, text in lines[:_OPENING]]
    found = _starts(_HIGHS, opening)
    if not found:
        found = _starts(FORMATS, opening)
        if not found or _is_plain(lines, Draft(draft.problem)):
            return pairs.read(lines, draft)
    start, format = min(found, key=lambda match: match[0])
    if start:
        (first, title), last = lines[0], lines[start - 1][0]
        rest = f", and so is all up to line {last}" if start > 1 else ""
        draft.notes.append(f"line {first} of the solution, {quoted(title.strip())}, is read as a title{rest}")
    return format.read(lines[start:], draft)


def _starts(formats: tuple[Format, ...], opening: list[str]) -> list[tuple[int, Format]]:
    return [(start, format) for format in formats if (start := format.start(opening)) is not None]


def _is_plain(lines: list[Line], trial: Draft) -> bool:
    """Whether the lines read as names and values. That decides, even if a title or a comment is like a solver's."""
    try:
        pairs.read(lines, trial)
        trial.solution()
    except InputError:
        return False
    return not scip.is_cut_in_its_first_value(lines, trial)
