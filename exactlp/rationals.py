"""The engines' number type, and conversions between it, users' Fractions and certificates' vectors.

The numbers are gmpy2's. Where gmpy2 is absent, as in a browser, Fraction and int stand in under the same names, so
every module but those of the floating-point guide takes `mpq`, `mpz`, `gcd` and `lcm` from here.
"""

import math
import operator
from collections.abc import Collection, Mapping, Sequence
from fractions import Fraction
from numbers import Rational
from typing import Any, NamedTuple, TypeAlias

from certificates import Vector
from certificates.numerals import LONG_PRINTERS, format_number
from certificates.problem import ZERO

Q: TypeAlias = Any
"""An `mpq` or an `mpz`. gmpy2 ships no type information."""


def _pack(values: Sequence[int], bits: int) -> int:
    """Integers of so many bits each, side by side in one, with the first lowest."""
    return sum(value << (bits * k) for k, value in enumerate(values))


def _unpack(packed: int, bits: int) -> list[int]:
    mask = (1 << bits) - 1
    return [(packed >> start) & mask for start in range(0, max(packed.bit_length(), 1), bits)]


mpq: Any
mpz: Any
gcd: Any
lcm: Any
divexact: Any
pack: Any
unpack: Any
try:
    import gmpy2
except ModuleNotFoundError:
    HAS_GMPY2 = False
    divexact = operator.floordiv
    mpq, mpz, gcd, lcm, pack, unpack = Fraction, int, math.gcd, math.lcm, _pack, _unpack
else:
    HAS_GMPY2 = True
    divexact = gmpy2.divexact
    mpq, mpz, gcd, lcm, pack, unpack = gmpy2.mpq, gmpy2.mpz, gmpy2.gcd, gmpy2.lcm, gmpy2.pack, gmpy2.unpack

# Fraction's properties run in Python, and take three times as long as its slots.
numerator_of = operator.attrgetter("_numerator" if hasattr(Fraction, "_numerator") else "numerator")
denominator_of = operator.attrgetter("_denominator" if hasattr(Fraction, "_denominator") else "denominator")

_LONG = 2000  # bits; the interpreter's limit on printing integers is never below 640 digits


class _Reduced(NamedTuple):
    """Lets Fraction take a pair that is in lowest terms without working out its gcd again."""

    numerator: int
    denominator: int


Rational.register(_Reduced)


class LongFraction(Fraction):
    """A Fraction that can be printed although it is past the interpreter's limit on integer conversions."""

    __slots__ = ()

    def __str__(self) -> str:
        return format_number(self)

    def __repr__(self) -> str:
        return f"Fraction({format_number(self.numerator)}, {format_number(self.denominator)})"

    def __format__(self, spec: str, /) -> str:
        return super().__format__(spec) if spec else str(self)

    def __reduce__(self) -> tuple[Any, ...]:
        return fraction, (self.numerator, self.denominator)


def fraction(numerator: Q, denominator: Q = 1) -> Fraction:
    """numerator/denominator, each an int, Fraction or gmpy2 number, as the Fraction that users are handed."""
    value = mpq(numerator, denominator)
    p, q = int(value.numerator), int(value.denominator)
    if p.bit_length() < _LONG > q.bit_length():
        return Fraction(p, q)
    return LongFraction(_Reduced(p, q))  # type: ignore[call-overload, no-any-return]


def rational(value: Fraction | int) -> Q:
    """A Fraction as a gmpy2 rational."""
    return mpq(*value.as_integer_ratio())


def rational_side(side: Fraction | None) -> Q:
    """A bound or a side of a row as a gmpy2 rational. An absent one stays None."""
    return None if side is None else rational(side)


def over_one_denominator(values: Collection[Q]) -> tuple[list[Q], Q]:
    """Integer numerators and their denominator; or the values and 1, where it would be far longer than any entry."""
    denominators = {value.denominator for value in values}
    most = 4 * max(denominators, default=1).bit_length() + 512
    common = 1
    for denominator in denominators:
        common = lcm(common, denominator)
        if common.bit_length() > most:
            return list(values), 1
    return [value.numerator * (common // value.denominator) for value in values], common


def vector(entries: Mapping[str, Q], denominator: Q = 1) -> Vector:
    """gmpy2 numbers, all divided by `denominator`, as a certificate's vector."""
    entries = {name: value for name, value in entries.items() if value}
    numerators, common = over_one_denominator(entries.values())
    return Vector(
        {name: int(value) if value.denominator == 1 else fraction(value) for name, value in zip(entries, numerators)},
        int(common * denominator),
    )


def smallest_integers(entries: Mapping[str, Q]) -> Vector:
    """The positive multiple of a vector whose entries are coprime integers."""
    common = lcm(*{value.denominator for value in entries.values()})
    integers = {name: value.numerator * (common // value.denominator) for name, value in entries.items() if value}
    divisor = gcd(*integers.values())
    return Vector({name: int(value // divisor) for name, value in integers.items()})


def level(terms: Mapping[str, Fraction], point: Mapping[str, Fraction]) -> Fraction:
    """The value of the terms at a point. A variable that the point leaves out is zero."""
    return sum((a * point[name] for name, a in terms.items() if point.get(name)), ZERO)


def common_unit(terms: Mapping[Any, Q]) -> Q:
    """The largest rational of which every coefficient is an integer multiple."""
    return mpq(gcd(*[a.numerator for a in terms.values()]), lcm(*{a.denominator for a in terms.values()}))


def digits_of(integer: Q) -> str:
    """An integer in decimal, whatever its length."""
    return str(mpz(integer)) if HAS_GMPY2 else format_number(integer)


if HAS_GMPY2:
    LONG_PRINTERS.append(digits_of)


def magnitude(value: Q) -> int:
    """log₂|value| to within one, found without floating point."""
    return int(value.numerator.bit_length() - value.denominator.bit_length())


def approximately(value: Q) -> str:
    """Up to ten significant digits, for a line of progress. A ≈ marks a number that was rounded."""
    from decimal import MAX_EMAX, MIN_EMIN, Context, Inexact

    context = Context(prec=10, Emax=MAX_EMAX, Emin=MIN_EMIN)
    quotient = context.divide(int(value.numerator), int(value.denominator))
    return f"{'≈ ' if context.flags[Inexact] else ''}{quotient:g}"
