"""The file of CBC's `solution` command: a status line, perhaps the rows, and then the columns.

Each row or column has a line with its index, name, value and dual value. `**` marks one that is out of its bounds.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from certificates.errors import quoted

from ....errors import InputError
from ..belonging import another_model, gives_objective, require_objective, require_rows
from ..draft import Draft, Line, cut_short, second_solution, single_spaced, some_of
from ..solution import Source

_SOURCE = Source("CBC", 8)

_STATUS = re.compile(r"([A-Za-z][A-Za-z ()-]{0,100}) - objective value (\S+)")
_NUMBER = r"[-+]?(?:[0-9.][0-9.,eE+-]*|nan|inf)"
_ENTRY = re.compile(rf"(\*\* ?)?([0-9]{{1,12}}) (.+) ({_NUMBER}) {_NUMBER}")
_VERDICTS = {
    "optimal": "optimal",
    "optimal (within gap tolerance)": "optimal",
    "infeasible": "infeasible",
    "integer infeasible": "infeasible",
    "unbounded": "unbounded",
}
_LISTED_IN_FULL = 50
"""With fewer rows or columns than this, CBC lists them all. With more, it leaves out zeros unless it is told not to."""


class _Entry(NamedTuple):
    line: int | None
    marked: bool
    position: int
    name: str
    value: str


def start(opening: list[str]) -> int | None:
    """An entry with no status above it is taken for CBC's too, for a clear error, unless it is a table's row."""
    for index, text in enumerate(opening):
        words = single_spaced(text)
        if _STATUS.fullmatch(words) or (_ENTRY.fullmatch(words) and not re.search("[\t,;]", text)):
            return index
    return None


def read(numbered: list[Line], draft: Draft) -> None:
    draft.source, draft.sparse = _SOURCE, True
    lines = map(single_spaced, draft.each(numbered))
    _read_status(next(lines), draft)
    rows, columns = _blocks(lines, draft)
    end = draft.line
    _refuse_default_names(columns, draft)
    for entry in columns:
        draft.line = entry.line
        if not rows and not draft.lookup(entry.name) and entry.name in (row.name for row in draft.problem.constraints):
            draft.line = end
            raise InputError("the file ends here, among the rows, so it is cut short; write it again")
        draft.take(entry.name, entry.value)
    if rows and _is_in_full(rows, len(draft.problem.constraints)):
        draft.line = rows[-1].line
        require_rows(draft.problem, rows[-1].position + 1)
    draft.line = end
    _require_columns(columns, draft)
    if draft.offers_point:
        _settle_sign(draft)
        require_objective(draft)


def _read_status(text: str, draft: Draft) -> None:
    match = _STATUS.fullmatch(text)
    if match is None:
        raise cut_short('CBC\'s status line, such as "Optimal - objective value 6.5",')
    status, objective = match.groups()
    words = status.lower()
    if words in _VERDICTS:
        draft.claim("status", _VERDICTS[words])
    elif "no integer solution" in words and draft.problem.integers:
        raise InputError(
            "CBC stopped before it found an integer point, so there is nothing to audit; give it more time, or pass "
            "--relax to audit the values of the relaxation that it wrote"
        )
    elif words.startswith("stopped"):
        draft.stopped(status)
    else:
        raise InputError(
            f'CBC\'s status is {quoted(status)}, so there is nothing to audit; put "solve" before "solution" in its '
            "command, and read its log"
        )
    if draft.offers_point:
        draft.claim("objective", objective)


def _blocks(lines: Iterator[str], draft: Draft) -> tuple[list[_Entry], list[_Entry]]:
    """The rows and the columns. Nothing parts them but that the index starts again."""
    blocks: list[list[_Entry]] = [[]]
    for text in lines:
        if _STATUS.fullmatch(text):
            raise second_solution()
        match = _ENTRY.fullmatch(text)
        if not match:
            raise InputError(
                f"{quoted(text)} is not an index, a name, a value and a dual value, so the file is cut short or "
                'edited; write it again, with "printingOptions" left alone or set to "all"'
            )
        entry = _Entry(draft.line, bool(match[1]), int(match[2]), match[3], match[4])
        if blocks[-1] and entry.position <= blocks[-1][-1].position:
            if len(blocks) == 2:
                raise InputError("the indices start a third time here, so the file is edited; write it again")
            blocks.append([])
        blocks[-1].append(entry)
    return (blocks[0] if len(blocks) == 2 else []), blocks[-1]


def _refuse_default_names(columns: list[_Entry], draft: Draft) -> None:
    """CBC calls the columns x0, x1, ... if it dislikes one name in an LP file. The model's own x1 is then another."""
    if not columns or any(entry.name != f"x{entry.position}" for entry in columns):
        return
    names = list(draft.names)
    if columns[-1].position >= len(names) or draft.names.keys() == {f"x{index}" for index in range(len(names))}:
        return
    for entry in columns:
        if draft.lookup(entry.name) != names[entry.position]:
            draft.line = entry.line
            raise InputError(
                f"this column is {quoted(entry.name)}, where the model has {quoted(names[entry.position])}. CBC "
                'renames all columns if one name in an LP file has a character such as "[" or "/"; give it a file '
                'from "exactlp convert", or check that the solution belongs to this model'
            )


def _is_in_full(entries: list[_Entry], count: int) -> bool:
    """Whether CBC has listed every row, or every column, of the `count` that there should be."""
    return count < _LISTED_IN_FULL or any(entry.value in ("0", "-0") and not entry.marked for entry in entries)


def _require_columns(columns: list[_Entry], draft: Draft) -> None:
    if (absent := draft.absent) and _is_in_full(columns, len(draft.names)):
        raise InputError(
            f"the file ends here without {some_of(absent)}, so it is cut short or of another model; write it again, "
            'with "printingOptions all"'
        )
    if columns and columns[-1].position >= len(draft.names):
        sizes = f"{columns[-1].position + 1:,} columns or more and the model has {len(draft.names):,}"
        raise another_model(f"the solution has {sizes}")


def _settle_sign(draft: Draft) -> None:
    """Before version 2.10.2, CBC states a maximum with the opposite sign. The values show whether it did."""
    stated = draft.claims["objective"]
    if draft.problem.sense == "max" and not gives_objective(draft, stated) and gives_objective(draft, -stated):
        draft.claims["objective"] = -stated
        draft.notes.append(
            "CBC states this maximum with the opposite sign, as its older versions do; it is turned back"
        )
