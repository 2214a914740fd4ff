"""A result for a person (the verdict, the values, the proof and what it leans on) and for a program."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from typing import Any

from certificates import Constraint, Problem, Variable, Vector
from certificates.arithmetic import Ratio, entry, evaluate, minus

from ..rationals import fraction
from ..result import IntegerResult, Result
from .multiples import Use, uses
from .numbers import CUT, decimal_note, exact_text, with_decimal
from .proof import Addition, Along, Part, limits, multiplied, proof, unbounded_proof
from .terminal import plain
from .words import (
    LINES_SHOWN,
    ROOM,
    bound_text,
    counted,
    linear_text,
    listed,
    more_line,
    opening,
    paint,
    paragraph,
    row_text,
    table,
)

_VECTORS = ("primal", "dual", "reduced_costs", "slacks", "ray", "farkas")
_COLOURS = {"optimal": "green", "within-gap": "yellow", "unbounded": "yellow", "infeasible": "red"}


def verdict_text(
    result: Result,
    *,
    full: bool = False,
    colour: bool = False,
    notes: Iterable[str] = (),
    option: str = "",
    room: int = ROOM,
    used: list[Use] | None = None,
) -> str:
    """The verdict and its proof, with long tables and numbers shortened unless `full`.

    `notes` follow the verdict, `option` is what the reader can give to see everything, and `room` is in columns.
    `used` is the certificate's `uses`, from a caller that has worked them out already.
    """
    blocks = [headline(result, full=full, colour=colour), *(paragraph(f"Note: {note}") for note in notes)]
    if isinstance(result, IntegerResult):
        blocks += _integer_parts(result, full, room)
    else:
        used = uses(result.certificate) if used is None else used
        blocks += _values(result, used, full)
        blocks += _proof(proof(result.certificate, used), full, room)
    if option and not full and any(CUT in block or "… " in block for block in blocks):
        blocks.append(f"Long lists and numbers are shortened; {option} shows everything.")
    return "\n\n".join(blocks)


def model_text(problem: Problem, integers: Collection[str] = (), *, full: bool = False) -> str:
    """A model as it was read, for its author to compare with what was meant."""
    rows = opening(problem.constraints, full)
    lines = [
        [f"{problem.sense}imise", linear_text(problem.objective, problem.constant, full=full or _is_small(problem))]
    ]
    lines += [[f"{row.name}:", row_text(row, full=full or _is_small(problem))] for row in rows]
    text = table(lines, "<", indent="  ") + more_line(len(problem.constraints) - len(rows), "more row")
    plain = [variable.name for variable in problem.variables if _is_plain(variable)]
    others = [variable for variable in problem.variables if not _is_plain(variable)]
    signs = [f"{listed(plain, full=full or _is_small(problem))} ≥ 0"] if plain else []
    signs += [bound_text(variable, full=full) for variable in opening(others, full)]
    if len(opening(others, full)) < len(others):
        signs.append("…")
    if integers:
        signs.append(f"{listed(list(integers), full=full)} integer")
    return f"The model as it was read:\n{text}\n  with {'; '.join(signs)}"


def _is_plain(variable: Variable) -> bool:
    return variable.lower == 0 and variable.upper is None


def _is_small(problem: Problem) -> bool:
    return len(problem.variables) <= LINES_SHOWN


def headline(result: Result, *, full: bool = False, colour: bool = False) -> str:
    """The verdict in one line."""
    extreme, trend = ("minimum", "falls") if result.problem.sense == "min" else ("maximum", "grows")
    if result.objective is not None and result.bound is not None and result.bound != result.objective:
        low, high = (with_decimal(value, full) for value in sorted((result.objective, result.bound)))
        claim = (
            f"the {extreme} is between {low} and {high}, and the point below gives {exact_text(result.objective, full)}"
        )
    elif result.objective is not None:
        claim = f"the {extreme} is {with_decimal(result.objective, full)}"
    elif result.status == "unbounded":
        claim = f"the objective {trend} without limit, so there is no {extreme}"
    else:
        claim = f"no {'integral ' if result.problem.integers else ''}point meets every row and bound"
    return f"{paint(result.status, _COLOURS[result.status]) if colour else result.status}: {claim}"


def result_document(result: Result) -> dict[str, Any]:
    """The result as JSON values. Numbers are exact strings, and a part that the verdict does not have is None."""
    objective = None if result.objective is None else exact_text(result.objective, full=True)
    document: dict[str, Any] = {"status": result.status, "objective": objective}
    for key in _VECTORS:
        vector = getattr(result, key)
        document[key] = None if vector is None else {name: exact_text(v, full=True) for name, v in vector.items()}
    if isinstance(result, IntegerResult):
        document["bound"] = None if result.bound is None else exact_text(result.bound, full=True)
        document["nodes"] = result.nodes
    return document


def _integer_parts(result: IntegerResult, full: bool, room: int) -> list[str]:
    from .case_proof import case_proof_text

    problem, x, d = result.problem, result.certificate.primal, result.certificate.ray
    if x is None:
        return case_proof_text(result.certificate, full)
    if d is not None:
        return [*_values(result, [], full), *_proof(unbounded_proof(problem, x, d), full, room)]
    values = _listing("variable", problem.variables, {"value": lambda v: entry(x, v.name)}, x, "a non-zero value", full)
    if full or len(problem.constraints) <= LINES_SHOWN:
        values += _listing("row", problem.constraints, {"slack": lambda row: _slack(row, x)}, x, "", full)
    return [*values, *case_proof_text(result.certificate, full)]


def _values(result: Result, used: list[Use], full: bool) -> list[str]:
    x, d = result.certificate.primal, result.certificate.ray
    problem = result.problem
    if x is None:
        return []
    if d is not None:
        moving = {"start": lambda v: entry(x, v.name), "direction": lambda v: entry(d, v.name)}
        return _listing("variable", problem.variables, moving, d, "a non-zero direction", full)
    y = result.certificate.dual
    assert y is not None
    bounds = {use.item.name: use for use in used if isinstance(use.item, Variable)}
    variables = {
        "value": lambda v: entry(x, v.name),
        "reduced cost": lambda v: bounds[v.name].multiple if v.name in bounds else (0, 1),
    }
    rows = {"slack": lambda row: _slack(row, x), "dual value": lambda row: entry(y, row.name)}
    return [
        *_listing("variable", problem.variables, variables, x, "a non-zero value", full),
        *_listing("row", problem.constraints, rows, y, "a non-zero dual value", full),
    ]


def _slack(row: Constraint, x: Vector) -> Ratio | None:
    value = evaluate(row.terms, x)
    gaps = [fraction(*minus(side, value)) for side in (row.lower, row.upper) if side is not None]
    return min(map(abs, gaps)).as_integer_ratio() if gaps else None


def _listing(
    noun: str,
    items: Sequence[Variable | Constraint],
    columns: Mapping[str, Callable[[Any], Ratio | None]],
    key: Vector,
    quality: str,
    full: bool,
) -> list[str]:
    """A table of the items, or of the first that are non-zero in `key`. Only the numbers shown are reduced."""
    if not items:
        return []
    shown = items
    if not full and len(items) > LINES_SHOWN:
        shown = opening([item for item in items if item.name in key.numerators], full)
    lines = [[noun, *(cell for title in columns for cell in (title, ""))]]
    lines += [[item.name, *(cell for get in columns.values() for cell in _cells(get(item), full))] for item in shown]
    text = table(lines, "<><><", indent="  ")
    if len(shown) == len(items):
        return [text]
    if not shown:
        return [f"  … none of the {counted(len(items), noun)} has {quality}"]
    count = f"{len(key):,} of the {counted(len(items), noun)} {'has' if len(key) == 1 else 'have'} {quality}"
    return [f"{text}\n  … {count}; {'no other is' if len(shown) == len(key) else f'the first {len(shown)} are'} shown"]


def _cells(ratio: Ratio | None, full: bool) -> tuple[str, str]:
    if ratio is None:
        return "none", ""
    value = fraction(*ratio)
    note = decimal_note(value)
    return exact_text(value, full), note and f"({note})"


def _proof(parts: list[Part], full: bool, room: int) -> list[str]:
    blocks: list[str] = []
    for part in parts:
        if isinstance(part, Addition):
            blocks += _addition(part, full, room)
        elif isinstance(part, Along):
            shown = opening(part.rows, full)
            cells = [[row.name, plain(part.value(row.terms), full), plain(limits(row), full)] for row in shown]
            text = table([["row", "value", "must be"], *cells], "<", indent="  ")
            blocks.append(text + more_line(len(part.rows) - len(shown), "more row"))
        else:
            blocks.append(paragraph(("" if blocks else "Proof. ") + plain(part.content, full)))
    return blocks


def _addition(addition: Addition, full: bool, room: int) -> list[str]:
    """The sum written out. Where there is room, each line also shows its inequality multiplied through."""
    used, total = addition.used, _relation(*addition[1:], full)
    shown = opening(used, full)
    lines = [
        [f"{exact_text(fraction(*use.multiple), full)} ×", _label(use), _relation(*multiplied(use), full)]
        for use in shown
    ]
    if len(used) <= LINES_SHOWN:
        products = [
            [*line, "gives", _relation(*multiplied(use, fraction(*use.multiple)), full)]
            for line, use in zip(lines, used)
        ]
        text = table([*products, ["", "", "", "sum", total]], "><<><", indent="  ")
        if max(map(len, text.split("\n"))) <= room:
            return [text]
    if len(shown) < len(used):
        lines.append(["", "…", f"and {len(used) - len(shown):,} more"])
    blocks = [table([*lines, ["", "sum", total]], "><", indent="  ")]
    if any(use.multiple[0] < 0 and use.item.lower != use.item.upper for use in shown):
        blocks.append("A negative multiple turns its inequality round.")
    return blocks


def _label(use: Use) -> str:
    return f"row {use.item.name}" if isinstance(use.item, Constraint) else "bound"


def _relation(terms: Mapping[str, Fraction], relation: str, side: Fraction, full: bool) -> str:
    return f"{linear_text(terms, full=full)} {relation} {exact_text(side, full)}"
