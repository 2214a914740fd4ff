"""The dual of a linear program, as a problem of its own."""

from collections.abc import Mapping
from fractions import Fraction

from certificates import Constraint, Problem, Variable
from certificates.problem import ZERO

from ..errors import InputError, refuse_integers
from ..names import unused_name

_ONE = Fraction(1)
_SIGNS: Mapping[str, Mapping[str, tuple[Fraction | None, Fraction | None]]] = {
    "min": {"lower": (ZERO, None), "upper": (None, ZERO), "fixed": (None, None), "none": (ZERO, ZERO)},
    "max": {"lower": (None, ZERO), "upper": (ZERO, None), "fixed": (None, None), "none": (ZERO, ZERO)},
}
"""The bounds of the multiplier of each kind of side."""


def dual(problem: Problem) -> Problem:
    """Build the dual problem. It has a variable named after each row, and a row named after each variable.

    Its optimum equals the problem's, and its optimal points are the problem's dual values.

    A row NAME with two different sides gives two variables, NAME_lower and NAME_upper, whose sum is its dual value. A
    variable NAME with a bound other than 0 gives one more variable for it: NAME_lower, NAME_upper or NAME_fixed.
    """
    if not isinstance(problem, Problem):
        raise InputError(
            f"dual needs a Problem, not a {type(problem).__name__}; make one with read, parse or from_arrays"
        )
    refuse_integers(problem, "only a continuous problem has a dual")
    signs = _SIGNS[problem.sense]
    taken = {row.name for row in problem.constraints}
    variables: list[Variable] = []
    objective: dict[str, Fraction] = {}
    columns: dict[str, dict[str, Fraction]] = {variable.name: {} for variable in problem.variables}

    def multiplier(name: str, which: str, side: Fraction) -> str:
        variables.append(Variable(name, *signs[which]))
        objective[name] = side
        return name

    for row in problem.constraints:
        sides = _sides(row) or {"none": ZERO}
        for which, side in sides.items():
            y = multiplier(row.name if len(sides) == 1 else unused_name(f"{row.name}_{which}", taken), which, side)
            for name, a in row.terms.items():
                columns[name][y] = a
    rows = []
    for variable in problem.variables:
        name, cost = variable.name, problem.objective.get(variable.name, ZERO)
        lower: Fraction | None = cost
        upper: Fraction | None = cost
        for which, side in _sides(variable).items():
            if side:
                columns[name][multiplier(unused_name(f"{name}_{which}", taken), which, side)] = _ONE
            else:  # this multiplier would cost nothing, so it is the slack of the dual's row
                least, most = signs[which]
                lower, upper = None if most is None else lower, None if least is None else upper
        rows.append(Constraint(name, columns[name], lower, upper))
    return Problem("max" if problem.sense == "min" else "min", objective, variables, rows, problem.constant)


def _sides(item: Variable | Constraint) -> dict[str, Fraction]:
    if item.lower is not None and item.lower == item.upper:
        return {"fixed": item.lower}
    return {which: side for which, side in (("lower", item.lower), ("upper", item.upper)) if side is not None}
