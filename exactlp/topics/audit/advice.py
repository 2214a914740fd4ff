"""Likely causes of a failed audit that are no fault in the other solver's arithmetic."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction

from certificates import Problem
from certificates.problem import ZERO

from ...render.numbers import decimal_text
from ...text.numbers import ONE
from .formats.highs import PRETTY
from .measures import Audit, Violation

_HIGHS_GAP = Fraction(1, 10**4)
_IN_WORDS = {6: "six", 8: "eight"}


def advice(audit: Audit) -> Iterator[str]:
    """A few sentences on each cause that fits."""
    for cause in (_rounding, _relaxation, _default_gap, _ignored_sense, _constant, _lost_lines):
        if text := cause(audit):
            yield text


def _too_large(audit: Audit) -> list[Violation]:
    """The violations above the threshold."""
    most = audit.max_violation
    return [found for found in audit.violations if most is not None and found.amount > most]


def _rounding(audit: Audit) -> str | None:
    """Said only if rounding to the format's digits can account for every failure."""
    solution, problem, optimum = audit.solution, audit.result.problem, audit.result.objective
    source = solution.source
    if solution.rounded and source.digits is None:  # stored when only one format was rounded
        source = PRETTY
    if source.digits is None or solution.values is None or optimum is None or not audit.failures:
        return None
    unit = Fraction(5, 10**source.digits)
    doubts = {name: unit * abs(value) for name, value in solution.values.items()}
    for name in doubts.keys() & problem.integers:
        if solution.values[name].denominator == 1 and doubts[name] < 5:  # all its digits are there
            doubts[name] = ZERO

    def reach(terms: Mapping[str, Fraction]) -> Fraction:
        return sum((abs(factor) * doubts.get(name, ZERO) for name, factor in terms.items()), ZERO)

    options = []
    if violations := _too_large(audit):
        allowed = [reach(terms) + (audit.max_violation or ZERO) for terms in _terms_of(violations, problem)]
        if any(found.amount > most for found, most in zip(violations, allowed)):
            return None
        options.append(f"--max-violation {_power_of_ten_above(max(allowed))}")
    if {"gap", "claimed-objective"} & set(audit.failures):
        most = reach(problem.objective) / max(ONE, abs(optimum)) + unit + (audit.max_gap or ZERO)
        if {"gap", "claimed-objective"} & set(replace(audit, max_gap=most).failures):
            return None
        options.append(f"--max-gap {_power_of_ten_above(most)}")
    if not options:
        return None
    digits = _IN_WORDS.get(source.digits, source.digits)
    cause = f"This file keeps only {digits} digits of each value, which alone may cause this."
    return f"{cause} To allow for it, pass {' '.join(options)}. {source.remedy}".rstrip()


def _terms_of(violations: list[Violation], problem: Problem) -> list[Mapping[str, Fraction]]:
    """The sum that each violation is about."""
    rows = {row.name: row.terms for row in problem.constraints}
    return [rows[found.name] if found.kind == "row" else {found.name: ONE} for found in violations]


def _power_of_ten_above(value: Fraction) -> str:
    exponent = (value.numerator.bit_length() - value.denominator.bit_length()) * 30103 // 100000 - 2
    while Fraction(10) ** exponent < value:
        exponent += 1
    return f"1e{exponent}"


def _relaxation(audit: Audit) -> str | None:
    if {found.side for found in _too_large(audit)} == {"integer"}:
        return "If the solver was given the relaxation, pass --relax (problem.relaxation() in Python) to audit that."
    return None


def _default_gap(audit: Audit) -> str | None:
    if audit.solution.source.program not in ("", "HiGHS") or not audit.result.problem.integers:
        return None
    if "gap" in audit.failures and "violation" not in audit.failures:
        assert audit.gap is not None and audit.relative_gap is not None
        if audit.gap > 0 and audit.relative_gap <= _HIGHS_GAP:
            return "HiGHS stops at a relative gap of 1e-4 by default, which alone may cause this. Set mip_rel_gap = 0."
    return None


def _ignored_sense(audit: Audit) -> str | None:
    solution, result = audit.solution, audit.result
    if solution.source.program != "CBC" or result.problem.sense != "max" or solution.status is None:
        return None
    is_worse = "gap" in audit.failures and (audit.relative_gap or ZERO) > _HIGHS_GAP and (audit.gap or ZERO) > 0
    is_other_status = "status" in audit.failures and "infeasible" not in (solution.status, result.status)
    if is_worse or is_other_status:
        return 'CBC minimises an MPS file even if it says to maximise. If it read one, put "-max" before "solve".'
    return None


def _constant(audit: Audit) -> str | None:
    constant, stated, optimum = audit.result.problem.constant, audit.solution.objective, audit.result.objective
    if not constant or stated is None or optimum is None or "claimed-objective" not in audit.failures:
        return None
    for times, reading in ((1, "left out"), (2, "taken with the opposite sign")):
        if abs(stated + times * constant - optimum) <= (audit.max_gap or ZERO) * max(ONE, abs(optimum)):
            return (
                f"The stated objective is the optimum with its constant term, {decimal_text(constant)}, {reading}. "
                'Solvers read that term in different ways, except in a file from "exactlp convert".'
            )
    return None


def _lost_lines(audit: Audit) -> str | None:
    """A lost line whose variable has no cost does not show in the stated objective."""
    values, program = audit.solution.values, audit.solution.source.program
    if program not in ("CBC", "SCIP") or values is None or _rounding(audit):
        return None
    problem = audit.result.problem
    for terms in _terms_of(_too_large(audit), problem):
        if any(name not in values and name not in problem.objective for name in terms):
            return f"{program} leaves zeros out and does not mark the end of its file. Check that the file is whole."
    return None
