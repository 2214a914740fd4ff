"""Exact solutions of a sparse linear system from one floating-point factorisation.

Each step solves for the residual in floats, keeps the leading bits of that correction and updates the residual exactly
in integers. No gcd is taken until the very end. Floats only propose digits: the answer is confirmed by multiplying out.
"""

from collections.abc import Iterator
from itertools import pairwise
from math import frexp, isfinite

import numpy as np
from gmpy2 import gcd, lcm, mpz

from ...budget import Budget
from ...rationals import Q
from .arrays import Array, Matrix, objects
from .float_lu import FloatFactors, Singular
from .reconstruct import denominator_of, numerators_over

_DIGIT_BITS = 48
_NARROW = 2.0**52  # a row whose entries sum to less has a residual that fits in int64, with room for rounding errors
_SPARE = 400  # bits kept beyond the denominator's, to find factors of it that the probe missed
_ROUGH_BITS = 256
_PRIME = mpz(2) ** 127 - 1


class LiftingFailed(Exception):
    """The matrix is singular, or too ill-conditioned for floats."""


class Lifter:
    """A square matrix, scaled to integer rows and factored in floats."""

    def __init__(self, matrix: Matrix, budget: Budget) -> None:
        self.budget, self.size = budget, matrix.height
        starts = matrix.starts()
        if not np.diff(starts).all():
            raise LiftingFailed
        denominators = [a.denominator for a in matrix.exact]
        cuts = starts.tolist()
        self.scales = objects([lcm(*denominators[a:b]) for a, b in pairwise(cuts)])
        integers = objects([a.numerator for a in matrix.exact]) * (self.scales[matrix.row] // objects(denominators))
        self.integers = matrix._replace(exact=integers)
        try:
            floats = integers.astype(float)
            self.norms = np.add.reduceat(np.abs(floats), starts[:-1])
            self.factors = FloatFactors(starts, matrix.column, floats / self.norms[matrix.row])
        except (Singular, OverflowError):
            raise LiftingFailed from None
        wide = self.norms >= _NARROW
        self.wide_rows = np.flatnonzero(wide)
        self.wide = self.integers.part(wide, np.ones(self.size, bool))
        self.wide_starts = self.wide.starts()[:-1]
        self._narrow = np.where(wide[matrix.row], 0, floats).astype(np.int64)
        self._starts = starts[:-1]
        self.work = 0
        """The work so far, in the elimination's unit."""
        self.work_per_step = 30 + self.size // 7 + len(floats) // 100 + len(self.wide.row) // 5

    def narrow_times(self, digits: Array) -> Array:
        """The product modulo 2^64, with zero in the wide rows."""
        return np.add.reduceat(self._narrow * digits.take(self.integers.column), self._starts)

    def rough(self, b: Array) -> tuple[Array, Q]:
        """A solution good to some hundreds of bits, as numerators over a power of two times b's denominator."""
        expansion = _Expansion(self, b)
        expansion.extend(_ROUGH_BITS)
        values, bits, _ = expansion.values(expansion.bits)
        return values, expansion.denominator << bits

    def attempts(self, b: Array, likely: Q = 1) -> Iterator[tuple[Array, Q] | None]:
        """None for each precision that is too low, then the exact solution as numerators and one denominator.

        `likely` is a guess at most of that denominator.
        """
        expansion = _Expansion(self, b)
        # Hadamard's bound on the determinant says how many bits can possibly be needed.
        enough = 2 * int(np.log2(self.norms).sum()) + 2 * _SPARE + 256
        target, guess_at = 256, likely.bit_length() + 2 * _SPARE if likely > 1 else 0
        while expansion.bits <= enough:
            if expansion.bits < guess_at:
                target = min(target, guess_at)
            expansion.extend(target)
            probe, error = expansion.probe()
            guess = likely if target == guess_at else 1
            found = denominator_of(probe * guess, expansion.bits, error * guess)
            if found is not None:
                denominator = found * guess
                expansion.extend(denominator.bit_length() + _SPARE)
                solution = numerators_over(
                    *expansion.values(denominator.bit_length() + _SPARE), denominator, self.budget
                )
                if solution is not None and self._confirms(objects(solution[0]), solution[1], expansion.b):
                    yield _lowest_terms(solution[0], solution[1] * expansion.denominator)
                    return
            yield None
            target = expansion.bits * 5 // 4

    def _confirms(self, numerators: Array, denominator: Q, b: Array) -> bool:
        """Modulo a prime. A wrong solution that passed by chance would still be refused by the checker."""
        self.budget.tick("confirming the basic solution")
        products = self.integers.times(numerators % _PRIME, np.ones(self.size, bool))
        return not ((products - b * (denominator % _PRIME)) % _PRIME).any()


def _lowest_terms(numerators: list[Q], denominator: Q) -> tuple[Array, Q]:
    divisor = gcd(denominator, *numerators)
    return objects(numerators) // divisor, denominator // divisor


class _Expansion:
    """The binary expansion of the solution, as far as it has been worked out.

    Invariant: solution·2^bits = Σ digits·2^(bits − place) + B⁻¹·residual, and `error` approximates that last term.
    """

    def __init__(self, lifter: Lifter, b: Array) -> None:
        self.lifter = lifter
        b = b * lifter.scales
        self.denominator = lcm(*{value.denominator for value in b})
        self.b = objects([(value * self.denominator).numerator for value in b])
        self.bits = 0
        self.digits: list[tuple[Array, int]] = []
        self._probe, self._probed, self._probe_bits = mpz(0), 0, 0
        self._weights = np.arange(lifter.size, dtype=np.int64) * 40503 % 65521 + 1
        self._start()

    def _start(self) -> None:
        """Take off the whole-number part in Python integers. The residual is then about as small as the matrix."""
        lifter, residual, everything = self.lifter, self.b, np.ones(self.lifter.size, bool)
        before = None
        while True:
            lifter.budget.tick("lifting the basic solution")
            shift = max(0, max(value.bit_length() for value in residual) - 900)
            self._correct((residual >> shift).astype(float))
            size = self._exponent + shift
            if size <= 8:
                break
            if before is not None and size >= before:
                raise LiftingFailed
            before, place = size, min(0, _DIGIT_BITS - size)
            digit = np.rint(np.ldexp(self.error, shift + place)).astype(np.int64)
            self.digits.append((digit, place))
            residual = residual - (lifter.integers.times(digit.astype(object), everything) << -place)
        self._wide = residual[lifter.wide_rows]
        # Arithmetic modulo 2^64 gives the next residual exactly, provided that one fits.
        self._narrow = (residual & ((1 << 64) - 1)).astype(np.uint64).view(np.int64)

    def _correct(self, residual: Array) -> None:
        self.error = self.lifter.factors.solve(residual / self.lifter.norms)
        largest = float(np.abs(self.error).max())
        if not isfinite(largest):
            raise LiftingFailed
        self._exponent = frexp(largest)[1]

    def extend(self, bits: int) -> None:
        """Gather digits up to `bits`. Ill conditioning keeps `error` large, and a step then gains fewer bits."""
        lifter = self.lifter
        while self.bits < bits:
            lifter.budget.tick("lifting the basic solution")
            gain = _DIGIT_BITS - max(0, self._exponent)
            if gain < 2:
                raise LiftingFailed
            digit = np.rint(self.error * 2.0**gain).astype(np.int64)
            self._narrow = (self._narrow << gain) - lifter.narrow_times(digit)
            residual = self._narrow.astype(float)
            if len(lifter.wide_rows):
                products = lifter.wide.exact * digit[lifter.wide.column].astype(object)
                self._wide = (self._wide << gain) - np.add.reduceat(products, lifter.wide_starts)
                residual[lifter.wide_rows] = self._wide.astype(float)
            self.bits += gain
            lifter.work += lifter.work_per_step
            self.digits.append((digit, self.bits))
            self._correct(residual)

    def probe(self) -> tuple[Q, Q]:
        """A weighted sum of the entries times 2^bits, and its error. It has nearly their common denominator."""
        total = self._probe << self.bits - self._probe_bits
        for digit, place in self.digits[self._probed :]:
            high, low = int((digit >> 24) @ self._weights), int((digit & 0xFFFFFF) @ self._weights)
            total += mpz((high << 24) + low) << self.bits - place
        self._probe, self._probed, self._probe_bits = total, len(self.digits), self.bits
        return total, mpz(self.lifter.size) << 18 + max(0, self._exponent)

    def values(self, bits: int) -> tuple[Array, int, Q]:
        """The entries times 2^b for some b ≥ `bits`, with b and a bound on their errors."""
        count = next(k for k, (_, place) in enumerate(self.digits) if place >= bits) + 1
        self.lifter.budget.tick("joining digits")
        return _joined(self.digits[:count]), self.digits[count - 1][1], mpz(1) << _DIGIT_BITS + 2


def _joined(digits: list[tuple[Array, int]]) -> Array:
    """Σ digit·2^(last place − place), added up in 32-bit words for all the entries at once."""
    last, mask = digits[-1][1], (1 << 32) - 1
    words = np.zeros(((last - min(place for _, place in digits)) // 32 + 4, len(digits[0][0])), np.int64)
    for digit, place in digits:
        word, shift = divmod(last - place, 32)
        low = (digit & mask) << shift
        words[word] += low & mask
        words[word + 1] += (low >> 32) + (digit >> 32 << shift)
    for word in range(len(words) - 1):
        words[word + 1] += words[word] >> 32
    entries = np.ascontiguousarray(words.astype("<u4").T)
    return objects([mpz(int.from_bytes(entry.tobytes(), "little", signed=True)) for entry in entries])
