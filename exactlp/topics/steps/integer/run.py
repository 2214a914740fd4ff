"""An integer program worked by either method, with a verdict that the checker has accepted and the steps agree with."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple

from certificates import IntegerCertificate, Problem

from ....budget import Budget
from ....console import console_safe
from ....engines.tableau.rules import rule_named
from ....errors import InputError, InternalError, refuse_integers
from ....render.blocks import Section
from ....render.picture.drawing import Drawing, Moment
from ....render.words import counted
from ....result import IntegerResult, Result
from ....solver import require_valid, solve_within
from ..lesson import Lesson, Start
from ..record import Step
from ..report.view import Notation
from ..worked import Worked
from .cut_report import cut_sections
from .cuts import Cut, Cutting, cutting_planes, with_integer_data
from .documents import cut_document, tree_document
from .pictures import cut_drawing, tree_drawing
from .tree import Node, Search, branch_and_bound
from .tree_report import tree_sections


class Options(NamedTuple):
    """What `steps` takes for the simplex method, beside the notation."""

    rule: str | None = None
    basis: Start = None
    sense: str | None = None
    slacks: str | Sequence[str] | None = None
    artificials: str | None = None


@console_safe
@dataclass(frozen=True, repr=False)
class BranchAndBound(Worked):
    """A tree of branch and bound, as a sequence of `Node`."""

    result: Result
    _search: Search
    _notation: Notation

    @property
    def finished(self) -> bool:
        """Whether the tree reaches the verdict by itself."""
        return self._search.status is not None

    def __len__(self) -> int:
        return len(self._search.nodes)

    def __iter__(self) -> Iterator[Node]:
        return iter(self._search.nodes)

    def __getitem__(self, index: int) -> Node:
        return self._search.nodes[index]

    def __repr__(self) -> str:
        return f"<BranchAndBound: {counted(len(self), 'node')}, {self.status}>"

    def _title(self) -> str:
        return "Branch and bound"

    def _sections(self, notation: Notation, paged: bool) -> list[Section]:
        _refuse_tableau_options(self.result.problem, Options(), notation)
        return tree_sections(self._search, self.result, paged)

    def _document(self, notation: Notation) -> dict[str, Any]:
        _refuse_tableau_options(self.result.problem, Options(), notation)
        return tree_document(self._search)

    def _drawing(self) -> tuple[Drawing, list[Moment]]:
        return tree_drawing(self._search, self.result)


@console_safe
@dataclass(frozen=True, repr=False)
class CuttingPlanes(Worked):
    """A run of Gomory's method, as a sequence of `Cut`."""

    result: Result
    _cutting: Cutting
    _notation: Notation

    @property
    def finished(self) -> bool:
        """Whether the cuts reach the verdict by themselves. If not, `result` is proved all the same."""
        return self._cutting.status is not None

    @property
    def relaxation(self) -> tuple[Step, ...]:
        """The simplex method before the first cut."""
        return self._cutting.relaxation.steps

    def __len__(self) -> int:
        return len(self._cutting.cuts)

    def __iter__(self) -> Iterator[Cut]:
        return iter(self._cutting.cuts)

    def __getitem__(self, index: int) -> Cut:
        return self._cutting.cuts[index]

    def __repr__(self) -> str:
        return f"<CuttingPlanes: {counted(len(self), 'cut')}, {self.status}>"

    def _title(self) -> str:
        return "Gomory's cutting planes"

    def _sections(self, notation: Notation, paged: bool) -> list[Section]:
        return cut_sections(self._cutting, self.result, notation)

    def _document(self, notation: Notation) -> dict[str, Any]:
        return cut_document(self._cutting, notation)

    def _drawing(self) -> tuple[Drawing, list[Moment]]:
        return cut_drawing(self._cutting, self.result)


def integer_steps(
    problem: Problem, method: str, options: Options, notation: Notation, budget: Budget
) -> BranchAndBound | CuttingPlanes:
    if not problem.integers:
        raise InputError(
            f"the method {method} is for integer programs, and no variable here is integer; declare some integer and "
            "do not pass --relax, or choose another method"
        )
    if method == "gomory":
        rule = "dantzig" if options.rule is None else rule_named(options.rule)
        restated = with_integer_data(problem)
        lesson = Lesson(restated, sense=options.sense, slacks=options.slacks, artificials=options.artificials)
        cutting = cutting_planes(lesson, options.basis, rule, budget)
        point = cutting.last.tableau.point if cutting.status == "optimal" else None
        return CuttingPlanes(_proved(problem, cutting.status, point, budget), cutting, notation)
    if method not in ("two-phase", "branch-and-bound"):  # the first is the default of the argument
        refuse_integers(problem, f"the method {method} solves only continuous problems")
    _refuse_tableau_options(problem, options, notation)
    search = branch_and_bound(problem, budget)
    best = search.best.point if search.best and search.status else None
    return BranchAndBound(_proved(problem, search.status, best, budget), search, notation)


def _refuse_tableau_options(problem: Problem, options: Options, notation: Notation) -> None:
    defaults = Options()._asdict() | Notation()._asdict()
    for name, value in (options._asdict() | notation._asdict()).items():
        if value != defaults[name]:
            flag = "--no-conversion" if name == "conversion" else f"--{name.replace('_', '-')}"
            refuse_integers(
                problem, f"{flag} is for tableaux, which --method gomory shows and branch and bound does not"
            )


def _proved(problem: Problem, status: str | None, point: Mapping[str, Fraction] | None, budget: Budget) -> Result:
    """The solver's verdict. Where the steps end at a point, the checker accepts the verdict with that very point."""
    result = solve_within(budget, "proving the verdict", problem)
    if status not in (None, result.status):
        raise InternalError(
            f"the steps end as {status}, but the problem is proved {result.status}; please report this with the model"
        )
    if point is None:
        return result
    assert isinstance(result, IntegerResult)
    found = result.certificate
    certificate = IntegerCertificate(
        problem, found.status, objective=found.objective, primal=point, ray=found.ray, proof=found.proof
    )
    require_valid(certificate)
    return IntegerResult(certificate, result.method, result.iterations, result.nodes)
