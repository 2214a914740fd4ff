"""The file of SCIP's `write solution`: the status, the objective, and `name value (obj:cost)` for each non-zero.

PySCIPOpt's writeBestSol leaves the status out. In SCIP's exact mode the numbers are fractions.
"""

import re
from fractions import Fraction

from certificates.errors import quoted
from certificates.problem import ZERO

from ....errors import InputError
from ....render.numbers import decimal_text
from ....text.numbers import ONE, infinite_sign, parse_number
from ..belonging import another_model, gives_objective, require_objective
from ..draft import VERDICTS, Draft, Line, cut_short, second_solution, single_spaced
from ..solution import Source

_SOURCE = Source("SCIP")

_STATUS, _OBJECTIVE, _NONE = "solution status:", "objective value:", "no solution available"
_ENTRY = re.compile(r"(.+) (\S+) \(obj: ?(\S+)\)")
_PADDED_OBJECTIVE = re.compile(r"objective value: {12,}")
_LINE_WIDTH, _NAME_WIDTH = 53, 32
_COST_ROUNDING = Fraction(1, 10**9)


def start(opening: list[str]) -> int | None:
    """Names and values under these headings, but without costs, are plain `name value` lines."""
    texts = list(map(single_spaced, opening))
    heads = [index for index, text in enumerate(texts) if _is_heading(text)]
    entries = [index for index, text in enumerate(texts) if "(obj:" in text]
    ends_before_a_cost = any(_PADDED_OBJECTIVE.match(text) for text in opening[-2:])
    if entries or _NONE in texts or ends_before_a_cost or 0 < len(heads) == len(texts):
        return min(heads + entries)
    return None


def is_cut_in_its_first_value(lines: list[Line], plain: Draft) -> bool:
    """Such a file reads as a name and a value. SCIP's columns give it away, and an objective that the value misses."""
    texts = [text for _, text in lines if not text.startswith(_STATUS)]
    if len(texts) != 2 or not plain.values or "objective" not in plain.claims:
        return False
    heading, entry = texts
    is_in_columns = heading.startswith(_OBJECTIVE) and len(heading) == _LINE_WIDTH and len(entry) > _NAME_WIDTH
    return is_in_columns and not gives_objective(plain, plain.claims["objective"])


def _is_heading(text: str) -> bool:
    return text.startswith((_STATUS, _OBJECTIVE)) or text == _NONE


def read(numbered: list[Line], draft: Draft) -> None:
    draft.source, draft.sparse = _SOURCE, True
    lines = map(single_spaced, draft.each(numbered))
    text, status = next(lines), None
    if text.startswith(_STATUS):
        status = text.removeprefix(_STATUS).strip()
        draft.claim("status", status.removesuffix(" solution found"))
        text = next(lines, "")
    if text == _NONE:
        _require_verdict(status, draft)
    elif text.startswith(_OBJECTIVE) and (objective := text.removeprefix(_OBJECTIVE).strip()):
        _read_objective(objective, status, draft)
    else:
        raise cut_short(f'"{_OBJECTIVE}" or "{_NONE}"')
    for text in lines:
        _read_entry(text, draft)
    if draft.offers_point:
        require_objective(draft)


def _require_verdict(status: str | None, draft: Draft) -> None:
    if status is None:
        raise InputError(
            f'SCIP has no point, and the file does not say why; put its status above, as in "{_STATUS} infeasible"'
        )
    if draft.offers_point:
        raise InputError(
            f"SCIP has no point, and its status is {quoted(status)}, so there is nothing to audit; let "
            '"optimize" run further before "write solution"'
        )


def _read_objective(objective: str, status: str | None, draft: Draft) -> None:
    if status is None and infinite_sign(objective):
        draft.claim("status", "unbounded")
    if draft.offers_point:
        draft.claim("objective", objective)
    if status is not None and draft.claims["status"] not in VERDICTS:
        draft.stopped(status)


def _read_entry(text: str, draft: Draft) -> None:
    if _is_heading(text):
        raise second_solution()
    match = _ENTRY.fullmatch(text)
    if match is None:
        raise InputError(
            f'{quoted(text)} is not a name, a value and "(obj:...)", so the file is cut short or edited; write it again'
        )
    written, value, cost = match.groups()
    if written.startswith("t_") and not draft.lookup(written) and draft.lookup(written[2:]):
        raise InputError(
            f'{quoted(written)} is a variable of SCIP\'s transformed problem; use "write solution", or writeBestSol'
        )
    name = draft.variable(written)
    own, stated = draft.problem.objective.get(name, ZERO), parse_number(cost)
    if abs(own - stated) > _COST_ROUNDING * max(ONE, abs(own)):
        raise another_model(f"{quoted(name)} costs {decimal_text(stated)} here and {decimal_text(own)} in the model")
    draft.take(name, value)
