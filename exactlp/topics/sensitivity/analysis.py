"""analyze(): the ranges and the uniqueness of an optimum, or the conflict of an infeasible problem."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

from certificates import Problem, verify
from certificates.linear.data import Status

from ...budget import Budget
from ...console import console_safe
from ...engines.sparse.model import items_of
from ...errors import InputError, refuse_integers
from ...hooks import rendered_by
from ...result import Result
from ...solver import solve_within
from ..conflicts.reduction import Conflict, find_conflict
from ..vertex import Vertex
from . import bases, ranging
from .bases import BasicSolution
from .ranging import Range
from .uniqueness import second_optimum

CHECKED_UP_TO = 100
"""Up to this many variables and rows together, each range passes the checker without being asked to."""

Names = tuple[tuple[str, str], ...]
"""Pairs of "variable" or "row" and a name."""


@console_safe
@dataclass(frozen=True, repr=False)
class Analysis:
    """What `analyze` found. Print it for a report.

    An attribute that does not apply to the verdict is None. An optimum has ranges, and an infeasible problem has a
    `conflict`.
    """

    result: Result
    """The result that is explained. The ranges belong to its basis."""
    cost_ranges: Mapping[str, Range] | None = None
    """For each variable, the range of its coefficient in the objective."""
    rhs_ranges: Mapping[str, Range] | None = None
    """For each row, the range of its right-hand side. If a row has two sides, this is for the nearer one."""
    other_side_ranges: Mapping[str, Range] | None = None
    """For each row with two different sides, the range of the side that is not in `rhs_ranges`."""
    ranges_checked: bool | None = None
    """Whether the checker confirmed each range."""
    primal_degenerate: Names | None = None
    """The variables and rows that are basic, yet at a limit. Each is a pair of "variable" or "row" and a name."""
    dual_degenerate: Names | None = None
    """Likewise, those that are non-basic and not fixed, yet have a reduced cost or a dual value of zero."""
    second_optimum: Result | None = None
    """A result with another optimal point, if there is one."""
    conflict: Conflict | None = None
    """For an infeasible problem, rows and bounds that cannot all be met."""

    @property
    def status(self) -> Status:
        return self.result.certificate.status

    @property
    def objective(self) -> Fraction | None:
        return self.result.objective

    @property
    def degenerate(self) -> bool | None:
        """Whether the optimal basis is primal or dual degenerate, so that an end of a range may not be sharp."""
        return bool(self.primal_degenerate or self.dual_degenerate) if self.status == "optimal" else None

    @property
    def unique(self) -> bool | None:
        """Whether the optimal point is the only one."""
        return self.second_optimum is None if self.status == "optimal" else None

    @cached_property
    def basic_solutions(self) -> tuple[BasicSolution, ...]:
        """Every basic solution with its duals, found on first use. Raises InputError for a problem past the limit."""
        return bases.basic_solutions(self.result.problem, Budget())

    def __repr__(self) -> str:
        return repr(self.result).replace("Result", "Analysis", 1)

    __str__ = rendered_by("topics.sensitivity.report", "analysis_text")
    _repr_html_ = rendered_by("topics.sensitivity.report", "analysis_html")


def analyze(
    subject: Problem | Result,
    *,
    check_ranges: bool = False,
    time_limit: float | None = None,
    progress: Callable[[str], None] | None = None,
) -> Analysis:
    """Find the sensitivity ranges of an optimum and whether it is unique, or why a problem is infeasible.

    `subject` is a result, or a problem, which is then solved first. It must have no integer variables.

    The checker confirms each range if there are at most 100 variables and rows together. `check_ranges` asks for that
    at any size, which takes one check for each range. `time_limit` and `progress` are as for `solve`.
    """
    budget = Budget(time_limit, progress)
    if isinstance(subject, (Problem, Result)):
        problem = subject if isinstance(subject, Problem) else subject.problem
        refuse_integers(problem, "ranges, dual values and conflicts are those of a continuous problem")
    if isinstance(subject, Problem):
        result = solve_within(budget, "solving", subject)
    elif not isinstance(subject, Result):
        mend = "make one with read, parse, from_arrays or solve"
        raise InputError(f"analyze needs a Problem or a Result, not a {type(subject).__name__}; {mend}")
    elif not verify(subject.certificate):
        raise InputError("the certificate of this result is not valid; pass its problem, to have it solved again")
    else:
        result = subject
    if result.status == "infeasible":
        return Analysis(result, conflict=find_conflict(result.certificate, budget))
    if result.status == "unbounded":
        return Analysis(result)
    vertex, items = Vertex(result, budget), items_of(result.problem)
    ranges = ranging.find_ranges(vertex, budget)
    checked = check_ranges or len(items) <= CHECKED_UP_TO
    if checked:
        ranging.check_ranges(vertex, ranges, budget)

    def named(indices: list[int]) -> Names:
        return tuple(("variable" if k < vertex.model.n else "row", items[k].name) for k in indices)

    second = second_optimum(vertex, budget)
    return Analysis(vertex.result, *ranges, checked, named(vertex.stuck()), named(vertex.indifferent()), second)
