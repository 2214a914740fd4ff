"""An audit as text for a person, and as JSON for a program."""

from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from ...render.numbers import CUT, decimal_note, decimal_text, exact_text
from ...render.words import counted, paint, paragraph, table
from .advice import advice
from .measures import Audit

_SHOWN = 10
_DIRECTIONS = {"lower": "below", "upper": "above", "integer": "off the integer"}


def audit_text(audit: Audit, *, full: bool = False, colour: bool = False, option: str = "") -> str:
    """The verdict, the measures, and the worst violations. `option` names the way to see what was shortened."""
    word = "PASSED" if audit else "FAILED"
    headline = paragraph(f"{word}: {'; '.join(_reasons(audit)) or _praise(audit)}.")
    if colour:
        headline = paint(word, "green" if audit else "red") + headline.removeprefix(word)
    parts = [headline, _measures(audit, full), _violations(audit, full)]
    parts += map(paragraph, advice(audit))
    parts += [paragraph(f"Note: {note}.") for note in audit.notes]
    if option and not full and (len(audit.violations) > _SHOWN or any(CUT in part for part in parts)):
        parts.append(f"{option} shows everything in full.")
    return "\n\n".join(filter(None, parts))


def audit_document(audit: Audit) -> dict[str, Any]:
    """The audit as JSON values. A number is a string, or null where there is none."""
    numbers = {
        "optimum": audit.result.objective,
        "claimed_objective": audit.solution.objective,
        **{key: getattr(audit, key) for key in ("objective", "gap", "relative_gap", "max_gap")},
        **{key: getattr(audit, key) for key in ("violation", "max_violation")},
    }
    return {
        "passed": bool(audit),
        "failures": list(audit.failures),
        "status": audit.result.status,
        "claimed_status": audit.solution.status,
        **{key: None if value is None else exact_text(value, True) for key, value in numbers.items()},
        "violations": [
            {**found._asdict(), "limit": exact_text(found.limit, True), "amount": exact_text(found.amount, True)}
            for found in audit.violations
        ],
        "notes": list(audit.notes),
    }


def _praise(audit: Audit) -> str:
    if audit.objective is None:
        return f"the answer says {audit.solution.status}, and the model is proved {audit.result.status}"
    if not audit.violation and not audit.gap:
        return "the point is exactly feasible and exactly optimal"
    if not audit.violation:
        return "the point is exactly feasible, and its gap is within the threshold"
    return "the point is not exactly feasible, but it is within the thresholds"


def _reasons(audit: Audit) -> Iterator[str]:
    failures = audit.failures
    if "status" in failures:
        said = f"says {audit.solution.status}" if audit.solution.status else "offers an optimal point"
        proved = "to have an optimum" if audit.result.status == "optimal" else audit.result.status
        yield f"the answer {said}, but the model is proved {proved}"
    if "violation" in failures:
        yield f"the largest violation is {_above(audit.violation, audit.max_violation)}"
    if "gap" in failures:
        yield f"the relative gap is {_above(audit.relative_gap, audit.max_gap)}"
    if "claimed-objective" in failures:
        yield "the objective that the answer states is too far from the optimum"


def _above(measure: Fraction | None, most: Fraction | None) -> str:
    assert measure is not None and most is not None
    return f"{_cells(measure, False)[0]}, above the threshold {decimal_text(most)}"


def _cells(value: Fraction, full: bool) -> tuple[str, str]:
    """The decimal, which is what thresholds are written in, and the exact value if the decimal is rounded."""
    note = decimal_note(value)
    return note or exact_text(value), f"exactly {exact_text(value, full)}" if note.startswith("≈") else ""


def _measures(audit: Audit, full: bool) -> str:
    gap = audit.gap
    rows = {
        "proved integer optimum" if audit.result.problem.integers else "proved optimum": audit.result.objective,
        "stated objective": audit.solution.objective,
        "objective at the point": audit.objective,
        "gap" if not gap else "worse than the optimum by" if gap > 0 else "beyond the optimum by": gap and abs(gap),
        "relative gap": audit.relative_gap,
        "largest violation": audit.violation,
    }
    cells = [(label, *_cells(value, full)) for label, value in rows.items() if value is not None]
    return table(cells, "<", indent="  ")


def _violations(audit: Audit, full: bool) -> str:
    if not audit.violations:
        return ""
    shown = audit.violations if full else audit.violations[:_SHOWN]
    cells = [
        (
            f"{found.kind} {found.name}",
            f"{_DIRECTIONS[found.side]} {exact_text(found.limit, full)}",
            "by",
            *_cells(found.amount, full),
        )
        for found in shown
    ]
    which = f", the worst {len(shown)}" if len(shown) < len(audit.violations) else ""
    return f"{counted(len(audit.violations), 'violation')}{which}:\n{table(cells, '<', indent='  ')}"
