"""HiGHS's solution file, in its raw, sparse and pretty styles."""

import re

from ..draft import Draft, Line, cut_short, lacks_a_field, second_solution, single_spaced
from ..solution import Source

_RAW = Source("HiGHS")
PRETTY = Source("HiGHS", 6, "Better, use HiGHS's raw style (write_solution_style = 0).")

_VALUES = "# Primal solution values"
_HEADING = "Index Status Lower Upper Primal"
_COUNT = re.compile(r"# Columns (-?)([0-9]{1,12})( sparse)?")
_TYPES = ("Continuous", "Integer", "Semi-conts", "Semi-int", "ImpliedInt")


def raw_start(opening: list[str]) -> int | None:
    opening = list(map(single_spaced, opening))
    if _VALUES not in opening:
        return None
    index = opening.index(_VALUES)
    return index - 2 if index >= 2 and opening[index - 2] == "Model status" else index


def pretty_start(opening: list[str]) -> int | None:
    for index, text in enumerate(map(single_spaced, opening)):
        if text.startswith(_HEADING):
            return index - 1 if index and opening[index - 1].strip() == "Columns" else index
    return None


def read_raw(numbered: list[Line], draft: Draft) -> None:
    draft.source = _RAW
    lines = draft.each(numbered)
    if next(lines).split() == ["Model", "status"]:
        draft.claim("status", next(lines))
        next(lines)  # the heading of the values
    count = None
    for text in lines:
        if text == "None" or (count := _COUNT.fullmatch(single_spaced(text))):
            break
        if text.startswith("#"):
            raise cut_short("the columns")  # reading on would take the dual values for the point
        if text.startswith("Objective"):
            draft.claim_in(text)
    else:
        raise cut_short("the columns")
    if count:
        draft.sparse = bool(count[1] or count[3]) or not int(count[2])
        for _, text in zip(range(int(count[2])), lines):
            written, *fields = text.rsplit(None, 2 if draft.sparse else 1)
            if len(fields) <= draft.sparse:
                raise lacks_a_field(text)
            draft.assign(draft.variable(written), fields[0])
        complete = draft.sparse or next(lines, "").split()[:2] == ["#", "Rows"]
        if not complete or len(draft.values) < int(count[2]):
            raise cut_short(f"the end of its {int(count[2]):,} columns")
    if any(text.split() == ["Model", "status"] for text in lines):
        raise second_solution()


def read_pretty(numbered: list[Line], draft: Draft) -> None:
    draft.source = PRETTY
    lines = draft.each(numbered)
    if next(lines) == "Columns":
        next(lines)  # the heading
    for text in lines:
        if text == "Rows":
            break
        fields = text.split()
        # After the index, a basis status if there is one, and two bounds: [primal] [dual] [type] name.
        rest = fields[4 if fields[1:] and re.fullmatch("[A-Z]{2}", fields[1]) else 3 :]
        if not rest:
            raise lacks_a_field(text)
        start = next((k for k in range(min(4, len(rest))) if draft.lookup(" ".join(rest[k:]))), len(rest) - 1)
        name = draft.variable(" ".join(rest[start:]))
        if start and rest[0] not in _TYPES:
            draft.assign(name, rest[0])
    else:
        raise cut_short("the rows")
    for text in lines:
        if text == "Columns":
            raise second_solution()
        draft.claim_in(text)
