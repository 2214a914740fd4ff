"""Pieces of worked solutions that several kinds of question share."""

from collections.abc import Iterable, Mapping
from fractions import Fraction

from certificates import Constraint, Problem

from ...names import primed
from ...rationals import level
from ...render.blocks import Inline, inline, join, linear, say, var
from ...render.proof import sides

Numbers = Mapping[str, Fraction]


def values(numbers: Numbers, names: Iterable[str] | None = None) -> Inline:
    """Such as "x1 = 3, x2 = 0"."""
    return join(say("${} = {}$", var(name), numbers.get(name, 0)) for name in (numbers if names is None else names))


def sum_of(terms: Numbers, constant: Fraction | int = 0) -> Inline:
    return linear([*((a, var(name)) for name, a in terms.items()), (constant, ())])


def worked_out(terms: Numbers, point: Numbers, constant: Fraction | int = 0) -> Inline:
    """Such as "3(2) + 2(1) = 8". Products that are 0 are left out."""

    def entry(a: Fraction, at: Fraction) -> Inline:
        return inline(at) if abs(a) == 1 and at > 0 else say("$({})$", at)

    products = [(a, entry(a, point[name])) for name, a in terms.items() if a and point.get(name)]
    total = level(terms, point) + constant
    if not products or (len(products) == 1 and abs(products[0][0]) == 1 and not constant):
        return inline(total)
    return say("${} = {}$", linear([*products, (constant, ())]), total)


def against_side(row: Constraint, point: Numbers) -> Inline:
    """The left side of a row at a point, beside the side that it meets or breaks, or else the nearer one."""
    at, left = level(row.terms, point), worked_out(row.terms, point)
    side = min((side for _, side in sides(row)), key=lambda side: abs(at - side))
    if at == side and len(left) > 1:
        return left
    return say("${} = {}$" if at == side else "${} < {}$" if at < side else "${} > {}$", left, side)


def dual_names(problem: Problem) -> dict[str, str]:
    """y1, y2, … by row, with another letter where the problem uses those."""
    taken = {variable.name for variable in problem.variables} | {row.name for row in problem.constraints}
    count = len(problem.constraints)
    letter = next((one for one in "yuvpλ" if all(f"{one}{k}" not in taken for k in range(1, count + 1))), "y")
    return {row.name: primed(f"{letter}{k}", taken) for k, row in enumerate(problem.constraints, 1)}


def dual_values(problem: Problem, dual: Numbers) -> Inline:
    return values({name: dual.get(row, Fraction(0)) for row, name in dual_names(problem).items()})
