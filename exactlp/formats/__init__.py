"""Models read from the formats of programs or as people write them, and written as CPLEX LP, MPS or JSON."""

import os
from warnings import warn

from certificates import Problem

from ..errors import InputWarning
from ..text.decoding import file_name
from ..text.documents import read_document
from .detection import read_model
from .model import Model, Reading

__all__ = ["Model", "load", "parse", "read", "to_text", "write"]


def load(path: str | os.PathLike[str], *, relax: bool = False) -> Model:
    """Read a file as `read` does, but return a `Model`, which also holds the warnings and what the reader assumed."""
    return read_model(read_document(path), Reading(file_name(path), relax))


def read(path: str | os.PathLike[str], *, relax: bool = False) -> Problem:
    """Read the problem in a file, or on standard input if `path` is "-".

    The format, the encoding and any compression are recognised from the content. With `relax`, integer variables are
    read as continuous. Where other programs might read the file differently, an `InputWarning` says so.
    """
    return _announced(load(path, relax=relax))


def parse(text: str, *, relax: bool = False) -> Problem:
    """Read the problem in a string, such as "max x + y s.t. x + 2y <= 4". The formats and `relax` are as for `read`."""
    return _announced(read_model(text, Reading(relax=relax)))


def _announced(model: Model) -> Problem:
    for message in model.warnings:
        warn(message, InputWarning, stacklevel=3)
    return model.problem


def to_text(problem: Problem, format: str = "lp") -> str:
    """The problem as "lp", "mps" or "json" text, from which `parse` gives back an equal problem."""
    from .writing import problem_text

    return problem_text(problem, format)


def write(problem: Problem, path: str | os.PathLike[str], *, format: str | None = None) -> None:
    """Write the problem to a file. If writing fails, no half-written file is left.

    `format` is "lp", "mps" or "json". Without it, the name's ending decides: .lp, .mps or .json. A further .gz or .bz2
    compresses the file.
    """
    from ..files import write_atomically
    from .writing import format_of

    write_atomically(path, to_text(problem, format or format_of(path)))
