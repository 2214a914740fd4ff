"""The writer of MPS. Fields stand in the fixed columns where they fit, and always have blanks between them."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import groupby

from certificates import Problem, Variable

from ..names import unused_name
from ..text.numbers import ZERO, decimal_spelling
from .portable import Spellings, restated

_NAME = re.compile(r"(?![$*'\"])[!-~]{1,240}")
# HiGHS takes these for headers wherever they open a line.
_HEADERS = re.compile(
    r"NAME|OBJSENSE|OBJNAME|M(?:AX|IN)\w*|ROWS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA|[QC]SECTION|QC?MATRIX|QUADOBJ|SOS|SETS"
    r"|DELAYEDROWS|MODELCUTS|USERCUTS|INDICATORS|GENCONS|PWL(?:OBJ|NAM|CON)",
    re.IGNORECASE,
)


def _legal(name: str) -> bool:
    return bool(_NAME.fullmatch(name)) and not _HEADERS.fullmatch(name)


def _holds_range(lower: Fraction, upper: Fraction) -> bool:
    """Whether RANGES can give the width, and a floating-point reader would get the upper side back from it."""
    short = all(max(map(int.bit_length, side.as_integer_ratio())) < 50 for side in (lower, upper))
    return lower < upper and short and (decimal_spelling(upper - lower) is not None or decimal_spelling(upper) is None)


def restated_for_mps(original: Problem) -> tuple[Problem, list[str]]:
    """The problem that other programs find in the written file, and the notes on how it differs."""
    return restated(original, _legal, _holds_range)


def mps_text(original: Problem) -> str:
    problem, notes = restated_for_mps(original)
    spell = Spellings()
    taken = {row.name for row in problem.constraints} | {variable.name for variable in problem.variables}
    labels = ("obj", "rhs1", "rng1", "bnd1", "MARKER")
    objective, rhs, ranges, bounds, marker = (unused_name(name, taken) for name in labels)
    columns: dict[str, list[tuple[str, Fraction]]] = {variable.name: [] for variable in problem.variables}
    for name, terms in [(objective, problem.objective), *((row.name, row.terms) for row in problem.constraints)]:
        for column, value in terms.items():
            columns[column].append((name, value))
    kinds, sides, widths = [f" N  {objective}"], [], []
    for name, _, lower, upper in problem.constraints:
        kinds.append(f" {'L' if lower is None else 'E' if lower == upper else 'G'}  {name}")
        if side := upper if lower is None else lower:
            sides.append(_line("", rhs, name, spell(side)))
        if lower is not None and upper is not None and lower != upper:
            widths.append(_line("", ranges, name, spell(upper - lower)))
    entries = []
    for is_integer, run in groupby(problem.variables, key=lambda variable: variable.integer):
        block = [
            _line("", variable.name, name, spell(value))
            for variable in run
            for name, value in columns[variable.name] or [(objective, ZERO)]
        ]
        entries += [_marker(marker, "INTORG"), *block, _marker(marker, "INTEND")] if is_integer else block
    limits = [
        _line(kind, bounds, variable.name, "" if value is None else spell(value))
        for variable in problem.variables
        for kind, value in _bounds(variable)
    ]
    lines = [*(f"* {note}" for note in notes), "NAME          problem"]
    lines += ["OBJSENSE", "    MAX"] if problem.sense == "max" else []
    lines += ["ROWS", *kinds, "COLUMNS", *entries, "RHS", *sides]
    lines += ["RANGES", *widths] if widths else []
    lines += ["BOUNDS", *limits] if limits else []
    return "\n".join([*lines, "ENDATA", ""])


def _line(kind: str, first: str, second: str, value: str) -> str:
    return f" {kind:2} {first:8}  {second:8}  {value}".rstrip()


def _marker(name: str, word: str) -> str:
    return f"    {name:8}  'MARKER'                 '{word}'"


def _bounds(variable: Variable) -> Iterator[tuple[str, Fraction | None]]:
    _, lower, upper = variable
    if lower == upper:
        yield "FR" if lower is None else "FX", lower
        return
    if lower != 0 or (upper is not None and upper < 0):  # below a negative upper bound, readers differ on the default
        yield "MI" if lower is None else "LO", lower
    if upper is not None:
        yield "UP", upper
    elif variable.integer:  # or readers give it the upper bound 1
        yield "PL", None
