"""The file of `glpsol -w`: comments, a line `s` with the status, a line `i` for each row and `j` for each column.

It has no names. The columns are taken in the model's order, and the rows' values show whether that is right.
"""

import re
from collections.abc import Iterator
from fractions import Fraction

from certificates import Constraint, Problem
from certificates.errors import quoted

from ....rationals import level
from ....render.numbers import decimal_text
from ....text.numbers import parse_number
from ..belonging import adds_up, other_rows, row_lists
from ..draft import Draft, Line, MismatchError, cut_short, second_solution, single_spaced
from ..solution import Source
from .glpsol import OBJECTIVE, claim_status, require_columns, require_sense

_SOURCE = Source("glpsol")

_SOLUTION = re.compile(r"s (bas|ipt|mip) ([0-9]{1,12}) ([0-9]{1,12}) ([a-z](?: [a-z])?) (\S+)")
_ENTRIES = {
    "bas": re.compile(r"([ij] [0-9]+) [blufs] (\S+) \S+"),
    "ipt": re.compile(r"([ij] [0-9]+) (\S+) \S+"),
    "mip": re.compile(r"([ij] [0-9]+) (\S+)"),
}
# The simplex method has a letter for the primal and one for the dual. The first pattern that fits is taken.
_STATUSES = {
    "bas f f|ipt o": "OPTIMAL",
    "bas f n": "UNBOUNDED",
    "bas f .": "FEASIBLE",
    "bas n .|ipt n": "INFEASIBLE (FINAL)",
    "bas i .|ipt i": "INFEASIBLE (INTERMEDIATE)",
    "bas u .|ipt u": "UNDEFINED",
    "mip o": "INTEGER OPTIMAL",
    "mip f": "INTEGER NON-OPTIMAL",
    "mip n": "INTEGER EMPTY",
    "mip u": "INTEGER UNDEFINED",
}
_INTEGER_SLACK = 20
"""GLPK may round an integer column by 1e-5 after it has worked out the rows."""

_Activity = tuple[int | None, Fraction]


def start(opening: list[str]) -> int | None:
    for index, text in enumerate(map(single_spaced, opening)):
        if text.startswith("c Problem:") or _SOLUTION.fullmatch(text):
            return index
    return None


def read(numbered: list[Line], draft: Draft) -> None:
    draft.source = _SOURCE
    lines = _without_comments(draft.each(numbered), draft)
    match = _SOLUTION.fullmatch(next(lines, ""))
    if match is None:
        raise cut_short('the line "s" with the status')
    method, letters, objective = match[1], match[4], match[5]
    row_count, column_count = int(match[2]), int(match[3])
    require_columns(column_count, draft)
    orders = _row_orders(row_count, draft.problem)
    status = next((_STATUSES[key] for key in _STATUSES if re.fullmatch(key, f"{method} {letters}")), letters)
    claim_status(status, draft, interior=method == "ipt")
    draft.claim("objective", objective)
    activities = []
    for number in range(1, row_count + 1):
        value = _value(next(lines, ""), method, f"i {number}")
        activities.append((draft.line, parse_number(value)))
    for number, name in enumerate(draft.names, 1):
        draft.assign(name, _value(next(lines, ""), method, f"j {number}"))
    if next(lines, "").split()[:1] != ["e"]:
        raise cut_short('the last line, "e o f",')
    if any(_SOLUTION.fullmatch(text) for text in lines):
        raise second_solution()
    if draft.offers_point:
        _require_activities(orders, activities, draft)


def _without_comments(lines: Iterator[str], draft: Draft) -> Iterator[str]:
    """The lines with single spaces. Only a comment says whether glpsol minimised or maximised."""
    for text in map(single_spaced, lines):
        if text.split()[0] != "c":
            yield text
        elif objective := OBJECTIVE.fullmatch(text[2:]):
            require_sense(objective[3], draft)


def _row_orders(count: int, problem: Problem) -> list[list[Constraint]]:
    """What the lines `i` may be about. The objective is the first row in MathProg, and the last for HiGHS."""
    objective = Constraint("the objective", problem.objective)
    orders = [*row_lists(problem), [objective, *problem.constraints], [*problem.constraints, objective]]
    fitting = [rows for rows in orders if len(rows) == count]
    if not fitting:
        raise other_rows(problem, count)
    return fitting


def _value(text: str, method: str, label: str) -> str:
    match = _ENTRIES[method].fullmatch(text)
    if match is None or match[1] != label:
        raise cut_short(f'the whole line "{label}"')
    return match[2]


def _require_activities(orders: list[list[Constraint]], activities: list[_Activity], draft: Draft) -> None:
    slack = _INTEGER_SLACK if draft.problem.integers else 1

    def misfits(rows: list[Constraint]) -> list[tuple[Constraint, _Activity]]:
        return [(row, at) for row, at in zip(rows, activities) if not adds_up(row.terms, draft.values, at[1], slack)]

    if all(map(misfits, orders)):
        row, (draft.line, stated) = misfits(orders[0])[0]
        raise MismatchError(
            f"this row is at {decimal_text(stated)}, but the values put {quoted(row.name)} at "
            f"{decimal_text(level(row.terms, draft.values))}, so the file is edited, or of another model or order of "
            "columns; audit it against the very file that glpsol read, or use the report of glpsol -o"
        )
