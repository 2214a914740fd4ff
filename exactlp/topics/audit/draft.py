"""An answer while it is being read: what the readers of all formats share."""

import re
from collections.abc import Iterable, Iterator
from fractions import Fraction
from functools import cached_property
from typing import Any

from certificates import Problem
from certificates.errors import quoted
from certificates.frozen import FrozenDict

from ...errors import InputError
from ...text.characters import canonical_name, plain_spacing
from ...text.numbers import parse_number, to_fraction
from .solution import Solution, Source

Line = tuple[int, str]
"""A line that is not blank, and its number."""

FORMS = 'give the solution file of HiGHS, CBC, glpsol or SCIP, or lines such as "x 1.5"'

VERDICTS = {
    "optimal": "optimal",
    "infeasible": "infeasible",
    "unbounded": "unbounded",
    "infeasible or unbounded": "infeasible or unbounded",
    "primal infeasible or unbounded": "infeasible or unbounded",
}

_CLAIM = re.compile(r"(?:# ?)?(?:(model status|status)|objective value|objective|=obj=)[\s,;=:]+(.+)", re.IGNORECASE)
_PULP_NAME = re.compile(r"X[0-9]{7}")


class MismatchError(InputError):
    """An answer whose names or sizes are not those of the model."""


class Draft:
    """One pass over one answer. `line` is the place of any error."""

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        self.names = dict.fromkeys(variable.name for variable in problem.variables)
        self.values: dict[str, Fraction] = {}
        self.claims: dict[str, Any] = {}
        self.notes: list[str] = []
        self.line: int | None = None
        self.source = Source()
        self.sparse = False
        """Whether the format leaves zeros out, so that a missing value needs no note."""

    def each(self, lines: Iterable[Line], keep_tabs: bool = False) -> Iterator[str]:
        """The texts of the lines. An error is placed at the one that was given last."""
        for number, text in lines:
            self.line = number
            yield text if keep_tabs else text.lstrip()

    def lookup(self, written: str) -> str | None:
        """The variable of the model that a written name stands for, if there is one."""
        return written if written in self.names else self._aliases.get(_loosely(unquoted(written)))

    def variable(self, written: str) -> str:
        name = self.lookup(written)
        if name is None:
            raise MismatchError(f"the model has no variable {quoted(written)}; {self._mend_for(written)}")
        return name

    def assign(self, name: str, value: Any) -> None:
        if name in self.values:
            raise InputError(f"{quoted(name)} is given a value twice; remove one")
        if isinstance(value, str) and value.lstrip("+-").lower() in ("nan", "inf", "infinity"):
            raise InputError(f"the value of {quoted(name)} is {value}, so this is no point; solve the model again")
        try:
            self.values[name] = to_fraction(value)
        except InputError as error:
            raise InputError(f"the value of {quoted(name)}: {error.message}") from None

    def take(self, written: str, value: str) -> None:
        """Assign a value. Beside a claim that there is no optimum a value means nothing, and only its name counts."""
        self.assign(self.variable(written), value if self.offers_point else 0)

    def claim(self, kind: str, text: str) -> None:
        """Record the "status" or the "objective"."""
        value = " ".join(text.lower().split()) if kind == "status" else parse_number(text)
        if self.claims.setdefault(kind, value) != value:
            raise InputError(f"the {kind} is stated twice, differently; keep one solution in the file")

    def claim_in(self, text: str) -> bool:
        """Whether the line states the status or the objective, which is then recorded."""
        match = _CLAIM.fullmatch(" ".join(text.replace('"', "").split()))
        if match and (match[1] or re.match(r"[+-]?\.?[0-9]", match[2])):
            self.claim("status" if match[1] else "objective", match[2])
        elif text.lower() in VERDICTS:
            self.claim("status", text)
        else:
            return False
        return True

    def stopped(self, status: str) -> None:
        """Record that the solver ended with a point, but with no verdict."""
        cause = f"{self.source.program} stopped early ({quoted(status)})"
        self.notes.append(f"{cause}, and its point is audited as if it were called optimal")

    @property
    def offers_point(self) -> bool:
        return VERDICTS.get(self.claims.get("status", "")) in (None, "optimal")

    @property
    def absent(self) -> list[str]:
        """The variables that have no value yet."""
        return [name for name in self.names if name not in self.values]

    def solution(self) -> Solution:
        status = VERDICTS.get(self.claims.get("status", ""))
        if not self.offers_point:
            return Solution(None, status, notes=tuple(self.notes), source=self.source)
        if not self.values and self.names and not self.sparse:
            said = f" (its status is {quoted(self.claims['status'])})" if "status" in self.claims else ""
            raise InputError(f"the solution holds no value{said}, so there is nothing to audit; {FORMS}")
        if not self.sparse and (absent := self.absent):
            self.notes.append(f"the solution leaves out {some_of(absent)}; a value that is left out is read as 0")
        values, rounded = FrozenDict(self.values), self.source.digits is not None
        return Solution(values, status, self.claims.get("objective"), tuple(self.notes), rounded, self.source)

    @cached_property
    def _aliases(self) -> dict[str, str | None]:
        """The variable behind each loose spelling, or None where two share it."""
        aliases: dict[str, str | None] = {}
        for name in self.names:
            key = _loosely(name)
            aliases[key] = None if key in aliases else name
        closed_up: dict[str, str | None] = {}
        for name in self.names:
            if " " in name:  # CBC and GLPK drop the blanks from a name in fixed MPS
                key = _loosely(name.replace(" ", ""))
                closed_up[key] = None if key in closed_up else name
        return closed_up | aliases

    def _mend_for(self, written: str) -> str:
        alike = [name for name in self.names if name.casefold() == written.casefold()]
        if alike:
            return f"did you mean {quoted(alike[0])}?"
        if _PULP_NAME.fullmatch(written):
            return (
                'PuLP renamed the variables, so give as the model the file "...-pulp.mps" that keepFiles=True leaves, '
                "or solve with use_mps=False, which keeps the names"
            )
        return "check that the solution belongs to this model"


def _loosely(name: str) -> str:
    """HiGHS writes a space in a name as an underscore, and textbook notation has several spellings of a subscript."""
    return canonical_name(plain_spacing(name).replace(" ", "_"))


def single_spaced(text: str) -> str:
    return " ".join(text.split())


def unquoted(text: str) -> str:
    return text[1:-1].strip() if len(text) > 1 and text[0] == text[-1] and text[0] in "\"'" else text


def some_of(names: list[str]) -> str:
    """The first name, and how many more there are."""
    return quoted(names[0]) + (f" and {len(names) - 1:,} more" if names[1:] else "")


def cut_short(expected: str) -> InputError:
    return InputError(f"the file is cut short or edited: {expected} should come here; write it again")


def lacks_a_field(text: str) -> InputError:
    return InputError(
        f"{quoted(single_spaced(text))} lacks a field, so the file is cut short or edited; write it again"
    )


def second_solution() -> InputError:
    return InputError("a second solution begins here; keep one in the file")
