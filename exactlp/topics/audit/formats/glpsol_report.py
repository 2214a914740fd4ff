"""The report of `glpsol -o`: a heading, a table of the rows, a table of the columns, and checks of glpsol's own."""

import re
from collections.abc import Iterator
from itertools import pairwise

from certificates.errors import quoted

from ....errors import InputError
from ..belonging import require_rows
from ..draft import Draft, Line, cut_short, lacks_a_field, second_solution, single_spaced
from ..solution import Source
from .glpsol import OBJECTIVE, claim_status, require_columns, require_sense

_SOURCE = Source("glpsol", 6, "Better, use the file that glpsol writes with -w, which keeps fifteen.")

_ENTRY = re.compile(r"([0-9]{1,12}) ([^ \[]+\[[^\]]*\](?!\S)|\S+) ?(.*)")
"""The number, the name and the rest. A name has blanks only in a subscript, as in x['New York']."""
_NAME_WIDTH = 12
"""After a longer name, the entry goes on in the next line."""
_MARKS = ("B", "NL", "NU", "NF", "NS", "*")
"""A basis status or the mark of an integer column, which stands before the value."""
_AS_IN_LP_FILES = str.maketrans("[]- ", "()~_")
"""How glpsol --wlp respells the names of a MathProg model."""


def start(opening: list[str]) -> int | None:
    for index, (text, following) in enumerate(pairwise(map(single_spaced, opening))):
        if text.startswith("Problem:") and following.startswith("Rows:"):
            return index
    return None


def read(numbered: list[Line], draft: Draft) -> None:
    draft.source = _SOURCE
    lines = map(single_spaced, draft.each(numbered[1:]))
    row_count = int(_expect(r"Rows: ([0-9]{1,12})", "the number of rows", lines)[1])
    rows_line = draft.line
    column_count = int(_expect(r"Columns: ([0-9]{1,12})( \(.*\))?", "the number of columns", lines)[1])
    require_columns(column_count, draft)
    _expect(r"Non-zeros: [0-9]+", "the number of non-zeros", lines)
    status = _expect(r"Status: (.+)", "the status", lines)[1]
    status_line = draft.line
    label, objective, sense = _expect(OBJECTIVE, "the objective", lines).groups()
    require_sense(sense, draft)
    draft.claim("objective", objective)
    has_basis = _expect(r"No\. Row name (St )?Activity .*", "the table of rows", lines)[1]
    row_names = [name for name, _ in _entries(lines, row_count, "row")]
    end_of_rows, draft.line = draft.line, status_line
    claim_status(status, draft, interior=not has_basis)
    draft.line = end_of_rows
    _expect(r"No\. Column name .*", "the table of columns", lines)
    for name, value in _entries(lines, column_count, "column"):
        respelled = name.translate(_AS_IN_LP_FILES)
        draft.take(respelled if not draft.lookup(name) and draft.lookup(respelled) else name, value)
    _read_ending(lines)
    draft.line = rows_line
    require_rows(draft.problem, row_count - (label in row_names))  # a MathProg model has its objective as a row


def _expect(pattern: str | re.Pattern[str], what: str, lines: Iterator[str]) -> re.Match[str]:
    match = re.fullmatch(pattern, next(lines, ""))
    if match is None:
        raise cut_short(what)
    return match


def _entries(lines: Iterator[str], count: int, kind: str) -> Iterator[tuple[str, str]]:
    """The name and the value in each entry of a table. The bounds and the marginal, or its `< eps`, follow them."""
    _expect(r"[- ]+", "the rule under the heading", lines)
    for number in range(1, count + 1):
        match = _ENTRY.fullmatch(next(lines, ""))
        if match is None or int(match[1]) != number:
            raise cut_short(f"{kind} {number:,} of {count:,}")
        name, rest = match[2], match[3]
        if not rest and len(name) > _NAME_WIDTH:
            rest = next(lines, "")
        fields = [field for field in rest.split() if field not in _MARKS]
        if not fields:
            raise lacks_a_field(match[0])
        yield name, fields[0]


def _read_ending(lines: Iterator[str]) -> None:
    """A line must follow the columns, or the last value could have lost digits."""
    _expect(r"(Karush-Kuhn-Tucker|Integer feasibility) .*|End of output", "the end of the report", lines)
    for text in lines:
        if text.startswith("Problem:"):
            raise second_solution()
        if re.match(r"[0-9]", text):
            raise InputError(f"{quoted(text)} stands outside the tables, so the file is edited; write it again")
