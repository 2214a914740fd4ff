"""What a check found: nothing, or each failed condition with its place and its exact numbers."""

from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from .errors import quoted
from .numerals import format_number


class Failure(NamedTuple):
    """One failed condition. `kind` and `name` say where: a "row" or a "variable", or empty for the whole claim."""

    condition: str
    kind: str
    name: str
    template: str
    numbers: tuple[Fraction | tuple[int, int], ...] = ()

    @property
    def message(self) -> str:
        """The sentence. It is built on request, since reducing and printing long numbers is slow."""
        numbers = (Fraction(*number) if isinstance(number, tuple) else number for number in self.numbers)
        text = self.template.format(*map(format_number, numbers))
        return f"{self.kind} {quoted(self.name)}: {text}" if self.kind else text

    def __str__(self) -> str:
        return self.message

    def __repr__(self) -> str:
        return f"Failure({self.condition!r}, {self.message!r})"


@dataclass(frozen=True)
class Report:
    """What `verify` found. It counts as true in an `if` when the certificate is valid, so that `failures` is empty."""

    failures: tuple[Failure, ...]

    def __bool__(self) -> bool:
        return not self.failures

    def __str__(self) -> str:
        return "\n".join(map(str, self.failures)) or "valid"
