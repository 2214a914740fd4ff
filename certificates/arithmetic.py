"""Exact sums and comparisons on unreduced ratios, which spares the gcds that dominate on long numbers."""

from collections.abc import Iterable, Mapping
from fractions import Fraction
from math import gcd, lcm

from .frozen import Vector
from .problem import Problem

Ratio = tuple[int, int]
"""(p, q) stands for p/q. Always q > 0, so p has the sign of the number."""

Pair = tuple[Fraction | int, Fraction | int]

_PLACES = 128


def compare(ratio: Ratio, number: Fraction) -> int:
    """An integer with the sign of ratio − number."""
    p, q = number.as_integer_ratio()
    return ratio[0] * q - p * ratio[1]


def total(ratios: list[Ratio]) -> Ratio:
    """The sum, by halves: unrelated denominators then meet at like lengths, and each is handled log n times."""
    if len(ratios) <= 8:
        common = lcm(*[q for _, q in ratios])
        return sum([p * (common // q) for p, q in ratios]), common
    middle = len(ratios) // 2
    (p, q), (r, s) = total(ratios[:middle]), total(ratios[middle:])
    common = gcd(q, s)
    return p * (s // common) + r * (q // common), q // common * s


def dot(pairs: Iterable[Pair], denominator: int) -> Ratio:
    """Σ a·v / denominator over the pairs (a, v)."""
    sums: dict[int, int] = {}
    for a, v in pairs:
        p, q = a.as_integer_ratio()
        q *= v.denominator
        sums[q] = sums.get(q, 0) + p * v.numerator
    if len(sums) == 1:
        return sums[q], q * denominator
    p, q = total([(p, q) for q, p in sums.items()])
    return p, q * denominator


def entry(vector: Vector, name: str) -> Ratio:
    """One entry of a vector."""
    value = vector.numerators.get(name)
    return (0, 1) if value is None else (value.numerator, value.denominator * vector.denominator)


def evaluate(terms: Mapping[str, Fraction | int], x: Vector) -> Ratio:
    """A linear expression at x."""
    values = x.numerators
    return dot([(a, values[name]) for name, a in terms.items() if name in values], x.denominator)


def columns(problem: Problem, y: Vector, names: Iterable[str]) -> dict[str, list[Pair]]:
    """For each variable named, the pairs of a coefficient and its row's numerator in y."""
    found: dict[str, list[Pair]] = {name: [] for name in names}
    values = y.numerators
    for row in problem.constraints:
        if row.name in values:
            multiplier = values[row.name]
            for name, a in row.terms.items():
                if name in found:
                    found[name].append((a, multiplier))
    return found


def combine(problem: Problem, y: Vector) -> dict[str, Ratio]:
    """Aᵀy, by variable name."""
    found = columns(problem, y, [variable.name for variable in problem.variables])
    return {name: dot(pairs, y.denominator) if pairs else (0, 1) for name, pairs in found.items()}


def leading_signs(problem: Problem, y: Vector) -> dict[str, int]:
    """The sign of each entry of c − Aᵀy that the leading binary digits settle. The other entries are left out.

    Each sum stands for 2^_PLACES times its entry. Rounding yᵢ down moves a term (p/q)·yᵢ by less than |p|, and rounding
    the term, or a cost, moves it by less than 1. So no sum is as far as `error` from what it stands for.
    """
    sums = {variable.name: 0 for variable in problem.variables}
    for name, c in problem.objective.items():
        p, q = c.as_integer_ratio()
        sums[name] = (p << _PLACES) // q
    error = 1
    for row in problem.constraints:
        top, bottom = entry(y, row.name)
        if top:
            leading, previous = (top << _PLACES) // bottom, None
            for name, a in row.terms.items():
                if a is not previous:  # long rows mostly repeat one coefficient
                    p, q = a.as_integer_ratio()
                    term, slip, previous = p * leading // q, abs(p) + 1, a
                sums[name] -= term
                error += slip
    return {name: 1 if value > 0 else -1 for name, value in sums.items() if abs(value) >= error}


def minus(number: Fraction, ratio: Ratio) -> Ratio:
    """number − ratio."""
    p, q = number.as_integer_ratio()
    return p * ratio[1] - ratio[0] * q, q * ratio[1]
