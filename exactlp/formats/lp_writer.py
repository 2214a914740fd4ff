"""The writer of CPLEX LP, in the spellings that all its readers share."""

import re
from collections.abc import Iterable, Iterator, Mapping
from fractions import Fraction
from itertools import chain

from certificates import Problem, Variable

from ..names import unused_name
from ..text.numbers import ZERO
from .portable import Spellings, restated

_WIDTH = 100
_NAME = re.compile(
    r"(?!inf|nan|e(?:[0-9e]|$))[a-z_][a-z0-9_.]{0,200}(?:\([a-z0-9_]{1,40}\))?", re.IGNORECASE | re.ASCII
)
_KEYWORDS = re.compile(
    r"(?:min|max)(?:imi[sz]e|imum)?|subject|such|s\.?t\.?|bounds?|free|end|gen(?:erals?|cons)?|int(?:egers?)?"
    r"|bin(?:ary|aries)?|semis?|sos[12]?|pwlobj|lazy|user|multi",
    re.IGNORECASE,
)


def _legal(name: str) -> bool:
    return bool(_NAME.fullmatch(name)) and not _KEYWORDS.fullmatch(name)


def restated_for_lp(original: Problem) -> tuple[Problem, list[str]]:
    """The problem that other programs find in the written file, and the notes on how it differs."""
    return restated(original, _legal, holds_range=lambda lower, upper: False)


def lp_text(original: Problem) -> str:
    problem, notes = restated_for_lp(original)
    spell = Spellings()
    names = [variable.name for variable in problem.variables]
    order = {name: index for index, name in enumerate(names)}

    def ordered(terms: Mapping[str, Fraction]) -> dict[str, Fraction]:
        return {name: terms[name] for name in sorted(terms, key=order.__getitem__)} or {names[0]: ZERO}

    costs, rows = ordered(problem.objective), [ordered(row.terms) for row in problem.constraints]
    if list(dict.fromkeys(chain(costs, *rows))) != names:  # readers number the variables by first appearance
        costs = {name: costs.get(name, ZERO) for name in names}
    lines = [f"\\ {note}" for note in notes]
    lines.append("Maximize" if problem.sense == "max" else "Minimize")
    lines += _wrapped(unused_name("obj", {row.name for row in problem.constraints}), _terms(costs, spell))
    lines.append("Subject To")
    for row, terms in zip(problem.constraints, rows):
        relation = "<=" if row.lower is None else ">=" if row.upper is None else "="
        lines += _wrapped(row.name, [*_terms(terms, spell), f"{relation} {spell(row.lower or row.upper or ZERO)}"])
    bounded = [variable for variable in problem.variables if (variable.lower, variable.upper) != (ZERO, None)]
    if bounded:
        lines += ["Bounds", *(_bound(variable, spell) for variable in bounded)]
    if problem.integers:
        lines += ["Generals", *(f" {name}" for name in problem.integers)]
    return "\n".join([*lines, "End", ""])


def _terms(terms: Mapping[str, Fraction], spell: Spellings) -> Iterator[str]:
    plus = ""
    for name, value in terms.items():
        text = spell(value)
        sign, size = ("- ", text[1:]) if text[0] == "-" else (plus, text)
        yield f"{sign}{name}" if size == "1" else f"{sign}{size} {name}"
        plus = "+ "


def _wrapped(label: str, pieces: Iterable[str]) -> list[str]:
    lines = [f" {label}:"]
    for piece in pieces:
        if len(lines[-1]) + len(piece) >= _WIDTH and piece[0] in "+-<>=" and lines[-1][-1] != ":":
            lines.append("  ")
        lines[-1] += f" {piece}"
    return lines


def _bound(variable: Variable, spell: Spellings) -> str:
    name, lower, upper = variable
    if upper is None:
        return f" {name} free" if lower is None else f" {name} >= {spell(lower)}"
    if lower == upper:
        return f" {name} = {spell(upper)}"
    return f" {'-inf' if lower is None else spell(lower)} <= {name} <= {spell(upper)}"
