"""A PuLP model read as a Problem. PuLP 2, 3 and 4 are told apart by what their models have."""

import math
from collections import Counter
from fractions import Fraction
from typing import Any

from certificates import Constraint, Problem, Variable
from certificates.errors import quoted

from ..errors import InputError
from .history import History

# The values of PuLP's constants, so that this module loads without it.
_MAXIMIZE, _AT_MOST, _AT_LEAST = -1, -1, 1
_CONTINUOUS, _INTEGER = "Continuous", "Integer"

_STAGE_ROW = "Sequence_Objective_"  # how sequentialSolve names the row that holds an objective at its optimum


def history_of(lp: Any) -> History:
    """Before PuLP 4, several models may share their variables, and so the values that a solve leaves in them."""
    return History([lp] if _is_since_4(lp) else [lp, *lp.variables()])


def rows_of(lp: Any) -> list[tuple[str, Any]]:
    """The constraints with their names. In PuLP 3.3, the public mapping warns at each use."""
    if _is_since_4(lp):
        return [(row.name, row) for row in lp.constraints()]
    return list((lp._constraints if hasattr(lp, "_constraints") else lp.constraints).items())


def problem_of(lp: Any, mip: bool, history: History) -> Problem:
    """The model, or its relaxation where `mip` is false."""
    # PuLP adds a variable fixed at 0 to a constant objective. It is no part of the user's model.
    dummy = None if lp.dummyVar is None else lp.dummyVar.name
    columns = [v for v in (lp.exported_variables() if _is_since_4(lp) else lp.variables()) if v.name != dummy]
    _refuse_unsupported(lp, columns, mip)

    def terms(expression: Any, owner: str) -> dict[str, Fraction]:
        pairs = ((v.name, a) for v, a in expression.items() if v.name != dummy)
        return {name: history.numbers.exact(a, f"the coefficient of {quoted(name)} in {owner}") for name, a in pairs}

    def bound(value: Any, direction: int, name: str) -> Fraction | None:
        if value is None or value == direction * math.inf:
            return None
        side = "upper" if direction > 0 else "lower"
        return history.exact(value, f"the {side} bound of {quoted(name)}", {name: Fraction(1)})

    variables = []
    for v in columns:
        least, most = bound(v.lowBound, -1, v.name), bound(v.upBound, 1, v.name)
        variables.append(Variable(v.name, least, most, integer=bool(mip) and v.cat == _INTEGER))
    rows = []
    for name, row in rows_of(lp):
        owner = f"row {quoted(name)}"
        left = terms(row, owner)
        is_stage = name.startswith(_STAGE_ROW)
        rhs = history.exact(-row.constant, f"the right-hand side of {owner}", left, expected=is_stage)
        lower, upper = (None if row.sense == sense else rhs for sense in (_AT_MOST, _AT_LEAST))
        rows.append(Constraint(name, left, lower, upper))
    costs = terms({} if lp.objective is None else lp.objective, "the objective")
    constant = history.numbers.exact(getattr(lp.objective, "constant", 0), "the objective's constant")
    return Problem("max" if lp.sense == _MAXIMIZE else "min", costs, variables, rows, constant)


def _is_since_4(lp: Any) -> bool:
    return hasattr(lp, "exported_variables")


def _refuse_unsupported(lp: Any, columns: list[Any], mip: bool) -> None:
    names = {"variables": [v.name for v in lp.variables()], "constraints": [name for name, _ in rows_of(lp)]}
    for kind in names:
        for name, count in Counter(names[kind]).items():
            if count > 1:
                raise InputError(f"two {kind} are named {quoted(name)}; rename one")
    for variable in columns:
        # PuLP stores a binary variable as an integer with bounds. It accepts any other word, and ignores it.
        if mip and variable.cat not in (_CONTINUOUS, _INTEGER):
            raise InputError(
                f"the variable {quoted(variable.name)} has the category {quoted(str(variable.cat))}, which PuLP's "
                'solvers do not act on; pass cat="Integer", "Binary" or "Continuous" when you create it'
            )
    if mip and (lp.has_sos() if _is_since_4(lp) else lp.sos1 or lp.sos2):
        raise InputError("special ordered sets are not linear; use ExactLP(mip=False) for the relaxation")
