"""Assertions for test suites. They need no test framework, and a failure says what was proved instead."""

import os
from fractions import Fraction
from typing import Any
from warnings import warn

from certificates import Problem
from certificates.documents import Document, is_certificate
from certificates.integer.data import PARTS

from .errors import InputError, InputWarning
from .formats import read
from .render.numbers import with_decimal
from .render.verdict import verdict_text
from .result import Result
from .solver import solve
from .text.numbers import to_fraction
from .verification.batch import check_paths
from .verification.checking import check_document
from .verification.outcome import STATUSES, Demands, require_optimum
from .verification.reports import outcome_text, summary_text
from .verification.sources import Source

__all__ = ["assert_certificate", "assert_verdict"]


def __tracebackhide__(failure: Any) -> bool:
    """pytest points at the caller's line for a failed assertion, and shows this module for any other error."""
    return failure is not None and issubclass(failure.type, AssertionError)


def assert_verdict(
    model: Problem | Result | str | os.PathLike[str],
    status: str = "optimal",
    *,
    objective: object = None,
    relax: bool = False,
    time_limit: float | None = None,
) -> Result:
    """Assert the status of a model and its exact optimum, and return the result.

    Args:
        model: A problem or the path of a model file, which is solved. It may also be a result.
        status: The status that it must have.
        objective: The optimum that it must have. Write a fraction as a `Fraction` or as a string such as "13/2".
        relax: Whether to treat integer variables as continuous.
        time_limit: The number of seconds after which `LimitReached` is raised.
    """
    wanted = _expected(str(status), objective, tuple(PARTS))
    result = model if isinstance(model, Result) else solve(_problem(model, relax), time_limit=time_limit)
    if relax and result.problem.integers:
        raise InputError("this result is about an integer program, not its relaxation; pass the model, or drop relax")
    if result.status == "within-gap" and status != "within-gap":
        complaint = f"expected {status}, but the search stopped within a gap; solve without a gap to prove the optimum"
    elif result.status != status:
        complaint = f"expected {status}, but the model is {result.status}"
    elif wanted is not None and result.objective is not None and result.objective != wanted:
        found, gap = with_decimal(result.objective), result.objective - wanted
        side = f"{'higher' if gap > 0 else 'lower'} by {with_decimal(abs(gap))}"
        complaint = f"expected the objective {with_decimal(wanted)}, but it is {found}, {side}"
        if isinstance(objective, float):
            complaint += '\nA float means its shortest decimal; write an exact value as a string, such as "1/3".'
    else:
        return result
    raise AssertionError(f"{complaint}\n\n{verdict_text(result)}")


def assert_certificate(
    certificate: Document | str | os.PathLike[str],
    *,
    problem: Problem | str | os.PathLike[str] | None = None,
    status: str | None = None,
    objective: object = None,
    relax: bool = False,
    require_model: bool = False,
    proved: bool = False,
    parameter: str | None = None,
) -> None:
    """Assert that a certificate is valid, as `exactlp verify` checks it. Nothing is solved.

    Args:
        certificate: A certificate, or the path of a certificate file or of a folder of them.
        problem: The model that each certificate must be about, or the path of its file.
        status: The status that each must prove.
        objective: The optimum that each must prove.
        relax: Whether to treat the model's integer variables as continuous.
        require_model: Whether a certificate fails if there is no model to compare it with.
        proved: Whether a counterexample to a claim fails, even if it is valid.
        parameter: The name of the model's parameter, for a parametric certificate.
    """
    parameters = () if parameter is None else (parameter,)
    source = None if problem is None else Source(problem, relax, parameters)
    demands = Demands(source, status, _expected(status, objective, STATUSES), relax, require_model, proved, parameters)
    if isinstance(certificate, str | os.PathLike):
        outcomes = list(check_paths([os.fspath(certificate)], demands, jobs=1))
    elif is_certificate(certificate):
        outcomes = [check_document(certificate, demands, "certificate")]
    else:
        raise InputError(
            f"expected a certificate or a path, not a {type(certificate).__name__}; use result.certificate"
        )
    for message in dict.fromkeys(message for outcome in outcomes for message in outcome.warnings):
        warn(message, InputWarning, stacklevel=2)
    if lines := [outcome_text(outcome) for outcome in outcomes if outcome.failed]:
        raise AssertionError("\n".join([*lines, summary_text(outcomes)] if len(outcomes) > 1 else lines))


def _expected(status: str | None, objective: object, statuses: tuple[str, ...]) -> Fraction | None:
    if status is not None and status not in statuses:
        raise InputError(f"the status must be one of {', '.join(statuses)}; give an optimum as objective=")
    if objective is not None:
        require_optimum(status, "drop the objective or the status")
    return None if objective is None else to_fraction(objective)


def _problem(model: Problem | str | os.PathLike[str], relax: bool) -> Problem:
    if not isinstance(model, Problem):
        return read(model, relax=relax)
    return model.relaxation() if relax and model.integers else model
