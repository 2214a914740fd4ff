"""parametric(): a problem with one symbol in its costs and right-hand sides, answered in SymPy expressions."""

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import groupby
from typing import Any, NamedTuple

import sympy

from certificates import ParametricCertificate
from certificates.frozen import FrozenDict
from certificates.linear.conditions import sigma
from certificates.linear.data import Status
from certificates.parametric.data import Interval
from certificates.problem import Sense

from ...basis import Basis
from ...console import console_safe
from ...errors import InputError, refuse_integers
from ...interop.floats import Numbers, warn
from ...interop.linearize import assumed_variable, shown
from ...result import Result
from ...text.numbers import infinite_sign
from .expressions import read_expressions
from .model import CONTINUOUS_ONLY, load_parametric, parse_parametric
from .pieces import breakpoints, certificate_at, formulas, stretches
from .report import parametric_html, parametric_page, parametric_text
from .solving import solve_parametric

__all__ = ["ParametricPiece", "ParametricResult", "parametric"]


@console_safe
class ParametricPiece(NamedTuple):
    """The verdict on one `interval` of the parameter's values, which is a SymPy set.

    The attributes are those of a `Result`, as SymPy expressions in the parameter. Those that do not apply to the
    `status` are None.
    """

    interval: Any
    status: Status
    value: Any
    """The optimal value. Without an optimum it is oo or -oo."""
    primal: Mapping[Any, Any] | None
    """The point. Its keys, like those of `ray`, are symbols for a model in SymPy and names for a model in text."""
    dual: Mapping[str, Any] | None
    ray: Mapping[Any, Any] | None
    farkas: Mapping[str, Any] | None


@console_safe
@dataclass(frozen=True, repr=False)
class ParametricResult:
    """The verdicts for every value of `parameter`, whose certificate the checker has accepted."""

    certificate: ParametricCertificate
    parameter: Any
    variables: Mapping[str, Any]
    """For each variable's name in the certificate, the symbol or name that the pieces use for it."""

    @cached_property
    def pieces(self) -> tuple[ParametricPiece, ...]:
        """The pieces, from left to right. Each value of the parameter lies in exactly one."""
        problem, found = self.certificate.problem, []
        for interval, piece in stretches(self.certificate):
            parts = formulas(problem, piece)
            endless = sigma(problem) * (sympy.oo if piece.status == "infeasible" else -sympy.oo)
            value = endless if piece.value is None else self._formula(piece.value)
            vectors = (self._vector(part, by_variable) for part, by_variable in zip(parts, (True, False, True, False)))
            found.append(ParametricPiece(_set(interval), piece.status, value, *vectors))
        return tuple(found)

    @cached_property
    def breakpoints(self) -> tuple[Any, ...]:
        """The values at which one piece gives way to the next."""
        return tuple(map(_rational, breakpoints(self.certificate)))

    @cached_property
    def value(self) -> Any:
        """The optimal value as a Piecewise. It is oo or -oo without an optimum, and nan outside the range."""
        t, start, cases = self.parameter, self.certificate.interval.lower, []
        if start is not None:
            cases.append((sympy.nan, t < _rational(start)))
        for value, group in groupby(self.pieces, lambda piece: piece.value):
            *_, last = (piece.interval for piece in group)
            cases.append((value, True if last.sup is sympy.oo else t <= last.sup if last.sup in last else t < last.sup))
        return sympy.Piecewise(*cases)

    def at(self, value: Any) -> Result:
        """The result for one value of the parameter, read off its piece and checked. It has no basis."""
        t = Numbers().exact(value, "the value of the parameter")
        return Result(certificate_at(self.certificate, t), Basis({}, {}), "parametric", 0)

    def to_html(self) -> str:
        """A page that needs no network, with the plot of the value against the parameter."""
        return parametric_page(self.certificate)

    def _formula(self, coefficients: Sequence[Fraction]) -> Any:
        return sympy.Add(*(_rational(a) * self.parameter**k for k, a in enumerate(coefficients)))

    def _vector(self, entries: Mapping[str, Any] | None, by_variable: bool) -> Mapping[Any, Any] | None:
        if entries is None:
            return None
        keys: Iterable[Any] = map(self.variables.__getitem__, entries) if by_variable else entries
        return FrozenDict(zip(keys, (self._formula(e if isinstance(e, tuple) else [e]) for e in entries.values())))

    def __repr__(self) -> str:
        parts = (f"{piece.status} on {interval}" for interval, piece in stretches(self.certificate))
        return f"<ParametricResult: {', '.join(parts)}>"

    def __str__(self) -> str:
        return parametric_text(self.certificate)

    def __reduce__(self) -> tuple[Any, ...]:
        return ParametricResult, (self.certificate, self.parameter, self.variables)

    def _repr_html_(self) -> str:
        return parametric_html(self.certificate)


def parametric(
    model: Any,
    constraints: Any = None,
    parameter: Any = None,
    *,
    sense: Sense | None = None,
    lower: Any = None,
    upper: Any = None,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> ParametricResult:
    """Solve a problem for every value of a parameter, between `lower` and `upper` where they are given.

    The model can be given in two ways:

    - `parametric(text, parameter="t")` takes it in LP or textbook notation, or as a `pathlib.Path` to such a file.
    - `parametric(objective, constraints, t, sense="max")` takes SymPy expressions, as `from_sympy` does. Without
      `sense`, it minimises.

    Each cost and each right-hand side may have the form a + b·t. `time_limit` and `progress` are as for `solve`.
    """
    is_text = isinstance(model, (str, os.PathLike))
    if is_text and parameter is None:
        constraints, parameter = None, constraints
    if not isinstance(parameter, (str, sympy.Symbol)):
        given = "no parameter is named" if parameter is None else f"{shown(parameter)} cannot be the parameter"
        raise InputError(f'{given}; give one SymPy symbol, or its name as in parameter="t"')
    if not is_text:
        problem, slopes, symbol, variables = read_expressions(
            model, [] if constraints is None else constraints, parameter, sense or "min"
        )
    elif constraints is not None or sense is not None:
        raise InputError("a model in text states its own constraints and sense; pass only the parameter and its range")
    else:
        symbol = sympy.Symbol(parameter) if isinstance(parameter, str) else parameter
        family = parse_parametric(model, symbol.name) if isinstance(model, str) else load_parametric(model, symbol.name)
        for message in () if isinstance(model, str) else family.model.warnings:
            warn(message)
        problem, slopes = family.problem, family.slopes
        variables = {variable.name: variable.name for variable in problem.variables}
    refuse_integers(problem, CONTINUOUS_ONLY)
    _, least, most = assumed_variable(symbol.name, symbol)
    start = max((end for end in (_end(lower, "lower", -1), least) if end is not None), default=None)
    end = min((end for end in (_end(upper, "upper", 1), most) if end is not None), default=None)
    certificate = solve_parametric(problem, symbol.name, slopes, start, end, time_limit=time_limit, progress=progress)
    return ParametricResult(certificate, symbol, FrozenDict(variables))


def _end(value: Any, name: str, sign: int) -> Fraction | None:
    if value is None or (infinite_sign(value) == sign if isinstance(value, str) else value == sign * sympy.oo):
        return None
    return Numbers().exact(value, name)


def _rational(value: Fraction) -> Any:
    return sympy.Rational(*value.as_integer_ratio())


def _set(interval: Interval) -> Any:
    lower = -sympy.oo if interval.lower is None else _rational(interval.lower)
    upper = sympy.oo if interval.upper is None else _rational(interval.upper)
    return sympy.Interval(lower, upper, not interval.lower_closed, not interval.upper_closed)
