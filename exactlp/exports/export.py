"""export(): check a certificate, then write it as a proof that another checker, or a reader, can follow."""

from collections.abc import Callable, Mapping
from itertools import accumulate
from typing import Any

from certificates import FormatError, loads, verify
from certificates.documents import Document, is_certificate, kind_of
from certificates.errors import quoted
from certificates.files import read_bytes

from ..errors import InputError
from ..render.argument import ARGUMENTS, Argument, Derivation, argument
from ..render.numbers import shorten_numbers
from ..text.decoding import file_name
from .coq import coq
from .latex import latex
from .smtlib import smtlib
from .vipr import vipr

__all__ = ["TARGETS", "InvalidCertificate", "export"]

_WRITERS: Mapping[str, Callable[[Argument], str]] = {"coq": coq, "vipr": vipr, "smt2": smtlib, "latex": latex}
TARGETS = tuple(_WRITERS)

_BEYOND_VIPR = {
    "unbounded": "unboundedness",
    "implication": "an implication",
    "contradiction": "an implication",
    "counterexample": "a counterexample to an implication",
}
_FAILURES_SHOWN = 5

MOST_MULTIPLES = 2_000
"""How many multiples of facts a proof by cases may add up in all, if it is to be written out for Coq or LaTeX."""


class InvalidCertificate(InputError):
    """The checker refused the certificate, so there is no proof to export."""


def export(certificate: Any, to: str) -> str:
    """Write a certificate as a proof in another language, and return the text.

    `certificate` may also be a result that carries one. `to` is "coq", "vipr", "smt2" or "latex".

    Raises `InputError` if the checker refuses the certificate, or if that language cannot state its kind of claim.
    """
    if not isinstance(to, str) or to.lower() not in _WRITERS:
        raise InputError(f"unknown target {quoted(str(to))}; choose one of {', '.join(TARGETS)}")
    to, document = to.lower(), getattr(certificate, "certificate", certificate)
    if not is_certificate(document):
        raise InputError(
            f"export needs a certificate or a result, not a {type(certificate).__name__}; "
            "solve the problem first, or read a certificate's text with certificates.loads"
        )
    if failures := verify(document).failures:
        more = f"; and {len(failures) - _FAILURES_SHOWN:,} more" if len(failures) > _FAILURES_SHOWN else ""
        causes = shorten_numbers("; ".join(map(str, failures[:_FAILURES_SHOWN])))
        raise InvalidCertificate(f"the certificate is invalid, so nothing is exported: {causes}{more}")
    kind = kind_of(document)
    if kind.format not in ARGUMENTS:
        raise InputError(
            f"a {kind.format.removeprefix('exactlp-')} certificate cannot be exported to {to}; "
            'check it with "exactlp verify", or solve the problem at one value and export that certificate'
        )
    stated = argument(document)
    if to == "vipr" and stated.kind in _BEYOND_VIPR:
        raise InputError(
            f"VIPR cannot state {_BEYOND_VIPR[stated.kind]}, only an optimal value or infeasibility; "
            "export to coq, smt2 or latex"
        )
    if to in ("coq", "latex") and _is_long(stated):
        other = "smt2" if stated.goals else "vipr"
        raise InputError(
            f"this proof by cases adds up more than {MOST_MULTIPLES:,} multiples of facts, which is too many for {to}; "
            f'export to {other}, or check it with "exactlp verify"'
        )
    return _WRITERS[to](stated)


def _is_long(stated: Argument) -> bool:
    steps = (step for refutation in stated.refutations for step in refutation.steps())
    sizes = (len(step.multipliers) or 1 for step in steps if isinstance(step, Derivation))
    if sum(refutation.length for refutation in stated.refutations) > 2 * MOST_MULTIPLES:
        return True  # over half of the steps are sums
    return any(total > MOST_MULTIPLES for total in accumulate(sizes))


def read_certificate(path: str) -> Document:
    """The unchecked certificate in a file, or on standard input for "-"."""
    data = b""
    try:
        data = read_bytes(path)
        return loads(data)
    except FormatError as error:
        mend = '; "exactlp solve" and "exactlp prove" write a certificate with --certificate OUT'
        message = str(error) + ("" if b'"exactlp-' in data[:200] or not data else mend)
        raise InputError(message, file_name(path), error.line) from None
