"""Printing from Python where standard output cannot encode every character, as under Windows-1252.

print() offers an object no hook but str() and repr(), so these look at the encoding of sys.stdout. The stream itself is
never changed, and text that it can encode is left as it is.
"""

import sys
from collections.abc import Callable
from functools import wraps
from types import FrameType
from typing import Any, TypeVar

import certificates
from certificates.frozen import FrozenDict
from certificates.integer.data import Combine, Division
from certificates.parametric.data import Piece, Slopes

Class = TypeVar("Class", bound=type)

_PACKAGES = ("exactlp", "certificates")


def console_safe(cls: Class) -> Class:
    """Make str() and repr() of a class's objects fit standard output. It goes above any other decorator."""
    methods: Any = cls
    own_str, own_repr = methods.__str__, methods.__repr__
    if own_str is not object.__str__:
        methods.__str__ = _fitting(own_str, _with_stand_ins)
    elif own_repr is dict.__repr__:
        methods.__str__ = _fitting(own_repr, _with_escapes)
    if own_repr is not dict.__repr__:  # pprint and IPython lay out a dict only while it has that repr
        methods.__repr__ = _fitting(own_repr, _with_escapes)
    return cls


def guard_certificates() -> None:
    """Do the same for the checker's classes, which know nothing of consoles but hold the user's names."""
    public = [value for name in certificates.__all__ if isinstance(value := getattr(certificates, name), type)]
    integer_variable = type(certificates.Variable("", integer=True))
    for cls in (*public, integer_variable, FrozenDict, Combine, Division, Piece, Slopes):
        console_safe(cls)


def printable_prose(text: str) -> str:
    """A sentence or report that print() can show. It equals `text`, and a file that it is written to gets all of it."""
    return text if _lacking_encoding(text) is None else _Prose(text)


def show(text: str) -> None:
    """Print on the user's behalf. A plain print() inside exactlp gets no stand-ins, and could raise."""
    encoding = _lacking_encoding(text)
    print(text if encoding is None else _with_stand_ins(text, encoding))


def _fitting(method: Callable[[Any], str], fit: Callable[[str, str], str]) -> Callable[[Any], str]:
    @wraps(method)
    def fitted(self: Any) -> str:
        text = method(self)
        encoding = _lacking_encoding(text)
        return text if encoding is None or _is_asked_by_exactlp(sys._getframe().f_back) else fit(text, encoding)

    fitted.__wrapped__ = getattr(method, "__wrapped__", method)  # by which pprint knows a dataclass
    return fitted


def _lacking_encoding(text: str) -> str | None:
    """The encoding of standard output, if it lacks a character of the text."""
    encoding = getattr(sys.stdout, "encoding", None)
    if text.isascii() or not isinstance(encoding, str):
        return None
    try:
        text.encode(encoding)
    except UnicodeError:
        return encoding
    except LookupError:  # a stream that names no codec of Python's does its own encoding
        pass
    return None


def _is_asked_by_exactlp(frame: FrameType | None) -> bool:
    """Text that exactlp asks for goes into files, JSON and digests, which must not depend on the console."""
    while frame is not None:
        if str(frame.f_globals.get("__name__")).partition(".")[0] in _PACKAGES:
            return True
        frame = frame.f_back
    return False


def _with_stand_ins(text: str, encoding: str) -> str:
    from .standins import encodable

    return encodable(text, encoding)


def _with_escapes(text: str, encoding: str) -> str:
    """A repr that is Python keeps its meaning with escapes. One in angle brackets is only for reading."""
    if text.startswith("<"):
        return _with_stand_ins(text, encoding)
    return text.encode(encoding, "backslashreplace").decode(encoding)


class _Prose(str):
    __slots__ = ()

    __str__ = _fitting(str.__str__, _with_stand_ins)

    def __reduce__(self) -> tuple[Any, ...]:
        return str, (str.__str__(self),)
