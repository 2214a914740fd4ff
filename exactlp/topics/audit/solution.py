"""What another solver's answer claims, whatever form it came in."""

from collections.abc import Mapping
from fractions import Fraction
from typing import NamedTuple

from ...console import console_safe


class Source(NamedTuple):
    """What is known of the program that wrote an answer, and of its format."""

    program: str = ""
    digits: int | None = None
    """How many significant digits of each value the format keeps, if they are few enough to matter."""
    remedy: str = ""
    """A sentence that says how to get more digits, if there is a way."""


@console_safe
class Solution(NamedTuple):
    """What an answer claims. `values` is None where the claim is that there is no optimum; zeros may be left out."""

    values: Mapping[str, Fraction] | None
    status: str | None = None
    objective: Fraction | None = None
    notes: tuple[str, ...] = ()
    """What the reader decided on the user's behalf."""
    rounded: bool = False
    """Whether the format keeps few digits of each value. Stored audits have this field, and may lack the next."""
    source: Source = Source()
