"""What a reader returns, and the readings that all the readers share: warnings, infinity and integrality."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from fractions import Fraction
from itertools import repeat
from typing import NamedTuple

from certificates import Constraint, Problem, Variable
from certificates.errors import quoted
from certificates.frozen import Terms
from certificates.parametric.data import Slopes
from certificates.problem import ZERO, Sense

from ..console import console_safe
from ..errors import InputError, located, place_name

NOTE = "exactlp: ["
"""What opens the comments in which a written file keeps what its format cannot say."""

_EXPONENTS = frozenset("eEdD")


@console_safe
class Model(NamedTuple):
    """A problem, and what the reader decided on the user's behalf."""

    problem: Problem
    warnings: tuple[str, ...] = ()
    """The messages that `read` would give as warnings."""
    default_bounds: frozenset[str] = frozenset()
    """The variables that are non-negative only because the text gives them no lower bound."""
    relaxed: tuple[str, ...] = ()
    """The variables whose integrality was dropped."""

    @property
    def integers(self) -> tuple[str, ...]:
        """The variables that the text declares integer, whether or not that was dropped."""
        return self.relaxed or self.problem.integers


class WrittenModel(Model):
    """A model from free-form text, which its author should see as it was read."""

    __slots__ = ()


class NoObjectiveError(InputError):
    """A text that holds no model."""


class UnsupportedError(InputError):
    """A text that was understood, and is not one linear program. No other reading of it is tried."""


class Reading:
    """One pass over one text: the options, and the warnings so far, one of each kind."""

    def __init__(self, file: str | None = None, relax: bool = False, parameter: str | None = None) -> None:
        self.file, self.relax, self.parameter = file, relax, parameter
        self.slopes: Slopes | None = None
        self.prose: dict[int, str] = {}
        """The lines round a model in a format of programs, which must say nothing more of its variables."""
        self.places: Sequence[int] = ()
        """Where each line of the text is from, if the text was taken out of a document."""
        self._warnings: dict[str, tuple[int | None, str]] = {}

    def place(self, line: int | None) -> int | None:
        return self.places[min(line, len(self.places)) - 1] if line and self.places else line

    def restart(self) -> None:
        """Forget a pass that failed, before the text is read another way."""
        self._warnings.clear()
        self.prose = {}

    def warn(self, kind: str, message: str, line: int | None) -> None:
        self._warnings.setdefault(kind, (self.place(line), message))

    def model(self, problem: Problem, default_bounds: Iterable[str], integers: Collection[str]) -> Model:
        """The finished model, from a problem whose variables are all continuous and the names of the integer ones."""
        if integers and not self.relax:
            variables = [Variable(*variable, integer=variable.name in integers) for variable in problem.variables]
            problem = assembled(
                problem.sense, frozen(problem.objective), variables, problem.constraints, problem.constant
            )
        return Model(problem, self.warnings(), frozenset(default_bounds), tuple(integers) if self.relax else ())

    def warnings(self) -> tuple[str, ...]:
        ordered = sorted(self._warnings.values(), key=lambda warning: warning[0] or 0)
        return tuple(located(message, self.file, line) for line, message in ordered)

    def passed_over(self) -> list[tuple[int | None, str]]:
        """The warnings about formulas and pictures that are in the text but not in the model, with their lines."""
        return [self._warnings[kind] for kind in ("aside", "picture", "after the end") if kind in self._warnings]

    def guesses(self) -> list[tuple[int | None, str]]:
        """The warnings about text that could have been meant otherwise, with their lines."""
        kinds = ("chain", "wrapped", "listed", "dash", "thousands", "quotient", "adjacent", "exponent")
        return [self._warnings[kind] for kind in kinds if kind in self._warnings]

    def infinity(self, text: str, value: Fraction, line: int | None, *, bound: bool) -> int:
        """±1 where a finite spelling stands for infinity by custom, as a bound or a right-hand side. Otherwise 0."""
        if "/" in text or _EXPONENTS.isdisjoint(text):
            return 0
        if abs(value) < 10**20 if bound else abs(value) != 10**30:
            return 0
        what = "bound" if bound else "right-hand side"
        mend = 'write "inf" to say so, or all the digits for a finite one'
        self.warn(f"infinite {what}", f"the {what} {quoted(text)} is read as infinite; {mend}", line)
        return 1 if value > 0 else -1


def furthest(errors: list[InputError]) -> InputError:
    """Of the errors from reading one text in several ways, the first of those that got furthest."""
    return max(errors, key=lambda error: (isinstance(error, UnsupportedError), error.line or 0))


def several_models(lines: Sequence[int], reading: Reading) -> InputError:
    places = [place_name(reading.place(line) or line) for line in lines[:9]]
    where = f"{', '.join(places[:-1])} and {places[-1]}{' and further on' if lines[9:] else ''}"
    message = f"a second objective starts here, so there are several models, at {where}; keep one in each file"
    return UnsupportedError(message, line=lines[1])


def impossible_side(owner: str, line: int | None) -> InputError:
    return InputError(
        f"{owner} would have to be infinite; correct the sign or the relation, or write all the digits of a finite "
        "number",
        line=line,
    )


def not_linear(what: str, line: int | None) -> InputError:
    return UnsupportedError(
        f"{what} not supported: exactlp solves linear programs only, so remove that part", line=line
    )


def frozen(entries: Mapping[str, Fraction] | Iterable[tuple[str, Fraction]]) -> Terms:
    """Terms from values known to be non-zero Fractions. Checking each again would double the cost of reading."""
    terms = dict.__new__(Terms)
    dict.update(terms, entries)
    return terms


def bounded(
    names: Collection[str], lower: Mapping[str, Fraction | None], upper: Mapping[str, Fraction | None]
) -> list[Variable]:
    """Continuous variables, non-negative unless `lower` says otherwise. They are built without a call into Python."""
    fields = zip(names, map(lower.get, names, repeat(ZERO)), map(upper.get, names))
    return list(map(tuple.__new__, repeat(Variable), fields))


def assembled(
    sense: Sense, objective: Terms, variables: Iterable[Variable], rows: Iterable[Constraint], constant: Fraction
) -> Problem:
    """A problem from parts that a reader has checked already: unique names, known variables, exact numbers."""
    problem = object.__new__(Problem)
    vars(problem).update(
        sense=sense, objective=objective, variables=tuple(variables), constraints=tuple(rows), constant=constant
    )
    return problem
