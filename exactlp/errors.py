"""The errors and warnings that exactlp raises. Each error has its own exit code on the command line."""

from typing import Any

from certificates import Problem
from certificates.errors import printable, quoted

from .console import console_safe


class Place(int):
    """A line of a document that has no line numbers. It sorts as a number, and is shown as "page 2, line 3"."""

    label: str

    @classmethod
    def named(cls, number: int, label: str) -> "Place":
        place = cls(number)
        place.label = label
        return place


def place_name(line: int) -> str:
    return line.label if isinstance(line, Place) else f"line {line}"


def located(message: str, file: str | None, line: int | None) -> str:
    """A message behind its place, as `file:line: message`."""
    if line is None:
        return message if file is None else f"{printable(file)}: {message}"
    if file is None:
        return f"{place_name(line)}: {message}"
    if isinstance(line, Place):
        return f"{printable(file)}, {line.label}: {message}"
    return f"{printable(file)}:{line}: {message}"


@console_safe
class ExactLPError(Exception):
    """The base of every error that exactlp raises on purpose."""


class InputError(ExactLPError, ValueError):
    """A file or an argument cannot be used.

    `message` says what is wrong and how to correct it. `file` and `line` give the place, or are None.
    """

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(located(message, file, line))
        self.message, self.file, self.line = message, file, line

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.message, self.file, self.line)


class InputTypeError(InputError, TypeError):
    """Unusable input for which SciPy or SymPy raises TypeError, so that their users' handlers still work."""


class LimitReached(ExactLPError):
    """A time or iteration limit ended the work. No verdict is claimed."""


class GuideMissing(LimitReached):
    """The work needs the floating-point guide, which cannot run without gmpy2."""


class InternalError(ExactLPError):
    """The checker refused a certificate that exactlp produced. This is a fault in exactlp, never a verdict."""


@console_safe
class InputWarning(UserWarning):
    """The input was read in a way that other tools might not, and the reading could change the answer."""


def refuse_integers(problem: Problem, reason: str) -> None:
    """Raise InputError if the problem has integer variables. `reason` says what needs a problem without them."""
    if integers := problem.integers:
        others = f" and {len(integers) - 1:,} more are" if integers[1:] else " is"
        mend = "pass --relax (problem.relaxation() in Python) to use the relaxation"
        raise InputError(f"{quoted(integers[0])}{others} integer, but {reason}; {mend}")
