"""Floats on their way in from another library, read as `from_arrays` reads them, and on their way back."""

import inspect
import math
import warnings
from fractions import Fraction
from typing import Any

from ..errors import InputError, InputWarning
from ..formats.arrays import ArrayReader
from ..text.numbers import float_text

_INFINITE_LIMIT = 1e20  # HiGHS's option infinite_bound
_NO_PLACE = "[0]"
_FRONT_ENDS = ("exactlp", "pulp", "pyomo")


class Numbers:
    """A float means its shortest decimal. The first one that looks rounded draws a warning, and no other does."""

    def __init__(self) -> None:
        self._reader = ArrayReader()

    def exact(self, value: Any, place: str) -> Fraction:
        warned = self._reader.warning is not None
        try:
            number = self._reader.number(value, "", 0)
        except InputError as error:
            raise type(error)(place + error.message.removeprefix(_NO_PLACE)) from None
        if self._reader.warning is not None and not warned:
            warn(place + self._reader.warning.removeprefix(_NO_PLACE))
        return number


def is_no_limit(side: Any, direction: int, opposite: Any = None) -> bool:
    """Whether an upper side (direction 1) or a lower one (−1) is a float that solvers take for infinite.

    An int, a Fraction or a string is exact. A side that equals the opposite one makes an equation, and is finite too.
    """
    text = float_text(side)
    return text is not None and direction * float(text) >= _INFINITE_LIMIT and bool(side != opposite)


def nearest_float(value: Fraction | float) -> float:
    """Like float(), but a value beyond the range of floats becomes an infinity."""
    try:
        return float(value)
    except OverflowError:
        return math.inf if value > 0 else -math.inf


def warn(message: str, category: type[Warning] = InputWarning) -> None:
    """A warning that points at the caller's own line, however deep in a front end it arises."""
    level, frame = 1, inspect.currentframe()
    while frame is not None and frame.f_globals.get("__name__", "").partition(".")[0] in _FRONT_ENDS:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, category, stacklevel=level)
