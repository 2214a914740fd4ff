"""The simplex method by hand: an immutable tableau that lists the legal moves and refuses the others."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Any, NamedTuple

from certificates import Problem
from certificates.errors import printable
from certificates.frozen import FrozenDict

from ...console import console_safe
from ...engines.tableau.driver import x0_row
from ...engines.tableau.rules import dual_leaving_choices, entering_choices, leaving_choices, rule_named
from ...engines.tableau.state import State, least, with_x0
from ...errors import InputError, refuse_integers
from ...hooks import rendered_by
from ...rationals import Q, fraction
from .lesson import METHODS, Lesson, Start, joined, one_of, shown


@console_safe
class Dictionary(NamedTuple):
    """The slack form `xᵢ = b[i] − Σ A[i][j]·xⱼ` and `z = v + Σ c[j]·xⱼ`, for basic i in B and non-basic j in N."""

    N: tuple[str, ...]
    B: tuple[str, ...]
    A: Mapping[str, Mapping[str, Fraction]]
    b: Mapping[str, Fraction]
    c: Mapping[str, Fraction]
    v: Fraction


@console_safe
@dataclass(frozen=True, init=False, repr=False, eq=False)
class Tableau:
    """A simplex tableau for pivoting by hand. It lists the legal moves, and `pivot` returns the next tableau.

    A list of moves holds all ties, in the order of the columns. So its first entry is the one that a pivot rule takes.

    Args:
        problem: A problem with no integer variables.
        basis: The names of the basic variables, in the order of the rows. Without it, this is the first tableau of the
            `method`.
        method: "two-phase", "x0", "big-m" or "dual". Only "dual" and "x0" can start at an infeasible basis.
        slacks: A prefix for the names of the slack variables, or a list of their names.
        artificials: A prefix for the names of the artificial variables.
    """

    _lesson: Lesson
    _state: State
    _anchor: tuple[int, ...]
    """The basis at which this phase began, on which the lexicographic rule breaks ties."""

    def __init__(
        self,
        problem: Problem,
        basis: Start = None,
        *,
        method: str = "two-phase",
        slacks: str | Sequence[str] | None = None,
        artificials: str | None = None,
    ) -> None:
        method = one_of(method, METHODS, "method")
        split = basis is None and method in ("x0", "dual")
        lesson = Lesson(problem, split=split, slacks=slacks, artificials=artificials)
        refuse_integers(problem, "a tableau is that of a continuous problem")
        state = lesson.start(basis, method)
        if method == "x0" and state.shortfalls():
            state = with_x0(state)
        vars(self).update(vars(tableau_of(lesson, state)))

    @property
    def problem(self) -> Problem:
        return self._lesson.problem

    @property
    def phase(self) -> int:
        """1 while the tableau has artificial variables to get rid of, also under Big-M, and then 2."""
        return 2 if self._state.penalty is None else 1

    @cached_property
    def variables(self) -> tuple[str, ...]:
        """The names of the columns."""
        return tuple(self._names[j] for j in visible_columns(self._state))

    @cached_property
    def basis(self) -> tuple[str, ...]:
        """The basic variables, in the order of their rows."""
        return tuple(self._names[j] for j in self._state.basis)

    @property
    def nonbasic(self) -> tuple[str, ...]:
        """The variables that are not basic, in the order of the columns."""
        return tuple(name for name in self.variables if name not in self.basis)

    @cached_property
    def rows(self) -> Mapping[str, Mapping[str, Fraction]]:
        """The body of the tableau, B⁻¹A. An entry is `rows[basic][variable]`. The right-hand sides are in `values`."""
        return FrozenDict({name: self._by_name(row) for name, row in zip(self.basis, self._state.rows)})

    @cached_property
    def values(self) -> Mapping[str, Fraction]:
        """The basic solution, for every column."""
        return self._by_name(self._state.point())

    @cached_property
    def point(self) -> Mapping[str, Fraction]:
        """The basic solution in the problem's own variables."""
        point = self._state.form.user_point(self._state.point())
        return FrozenDict({variable.name: fraction(point[variable.name]) for variable in self.problem.variables})

    @cached_property
    def reduced_costs(self) -> Mapping[str, Fraction]:
        """The reduced cost cⱼ − zⱼ of each variable, for the problem's own objective."""
        return self._by_name(self._state.cost)

    @property
    def objective(self) -> Fraction:
        """The value of the problem's objective at the basic solution."""
        return fraction(-self._state.cost[-1])

    @cached_property
    def penalty_costs(self) -> Mapping[str, Fraction] | None:
        """In phase 1, cⱼ − zⱼ for the sum of the artificial variables, which is minimised."""
        return None if self._state.penalty is None else self._by_name(self._state.penalty)

    @property
    def penalty(self) -> Fraction | None:
        """In phase 1, the sum of the artificial variables."""
        return None if self._state.penalty is None else fraction(-self._state.penalty[-1])

    @property
    def dictionary(self) -> Dictionary:
        """The same numbers as the tuple (N, B, A, b, c, v)."""
        N, B = self.nonbasic, self.basis

        def part(line: Mapping[str, Fraction], names: Sequence[str]) -> Mapping[str, Fraction]:
            return FrozenDict({name: line[name] for name in names})

        A = FrozenDict({name: part(row, N) for name, row in self.rows.items()})
        return Dictionary(N, B, A, part(self.values, B), part(self.reduced_costs, N), self.objective)

    @property
    def feasible(self) -> bool:
        """Whether no basic variable is negative."""
        return not self._state.shortfalls()

    def entering(self, rule: str | None = None) -> tuple[str, ...]:
        """The variables that improve this phase's objective, or those of them that a rule ranks first."""
        gains, rule = self._state.gains(), None if rule is None else rule_named(rule)
        return tuple(self._names[j] for j in (entering_choices(self._state, gains, rule) if gains and rule else gains))

    def ratios(self, entering: str) -> Mapping[str, Fraction]:
        """For each basic variable that limits `entering`, how far that can rise."""
        return FrozenDict({self.basis[r]: fraction(q) for r, q in self._state.ratios(self._nonbasic(entering)).items()})

    def leaving(self, entering: str, rule: str | None = None) -> tuple[str, ...]:
        """The basic variables that may leave: those with the least ratio, or those of them that a rule allows.

        There are none if nothing limits the entering variable.
        """
        column, rule = self._nonbasic(entering), "dantzig" if rule is None else rule_named(rule)
        first, rows = x0_row(self._state, column), leaving_choices(self._state, column, rule, self._anchor)
        if first and rule in ("bland", "lexicographic"):
            rows = []
        return tuple(self.basis[r] for r in dict.fromkeys([*first, *rows]))

    def dual_leaving(self, rule: str | None = None) -> tuple[str, ...]:
        """The negative basic variables, or those of them that a rule ranks first."""
        state, short, rule = self._state, self._state.shortfalls(), None if rule is None else rule_named(rule)
        rows = (
            dual_leaving_choices(state, short, rule) if short and rule else sorted(short, key=state.basis.__getitem__)
        )
        return tuple(self.basis[r] for r in rows)

    def dual_ratios(self, leaving: str) -> Mapping[str, Fraction]:
        """|reduced cost / entry| for each variable with a negative entry in the row of `leaving`."""
        return FrozenDict({self._names[j]: fraction(q) for j, q in self._state.dual_ratios(self._row(leaving)).items()})

    def dual_entering(self, leaving: str) -> tuple[str, ...]:
        """The variables that may enter in the dual simplex method: those with the least dual ratio.

        There are none if the row of `leaving` cannot be met.
        """
        return tuple(self._names[j] for j in least(self._state.dual_ratios(self._row(leaving))))

    def pivot(self, entering: str, leaving: str) -> "Tableau":
        """The next tableau. Raises InputError with the reason unless the simplex method allows this pivot.

        A feasible tableau takes primal pivots, also those with reduced cost 0, and an infeasible one dual pivots.
        """
        after = forced_pivot(self, entering, leaving)
        column, r = self._nonbasic(entering), self._row(leaving)
        if self.feasible:
            fault = self._primal_fault(r, column, after)
        elif self.phase == 1:
            fault = "" if column >= self._state.form.width and after.feasible else self._x0_first()
        else:
            fault = self._dual_fault(r, column)
        if fault:
            raise InputError(fault)
        return after if self.feasible or self.phase == 2 else tableau_of(self._lesson, after._state)

    def phase_two(self) -> "Tableau":
        """The first tableau of Phase II, once the artificial variables are zero and have left the basis."""
        state, width = self._state, self._state.form.width
        if not self.feasible and self.phase == 1:
            raise InputError(self._x0_first())
        if self.penalty:
            mend = f"let {joined(self.entering(), 'or')} enter" if self.entering() else "no pivot lowers that sum"
            raise InputError(f"the artificial variables still add up to {shown(self.penalty)}, not 0; {mend}")
        for basic, row in zip(state.basis, state.rows):
            if basic >= width and (others := [self._names[j] for j in range(width) if row[j]]):
                name = printable(self._names[basic])
                raise InputError(f"{name} is 0 but still basic; pivot {joined(others, 'or')} into its row first")
        return self if self.phase == 2 else tableau_of(self._lesson, state._replace(penalty=None, phase="two"))

    def _x0_first(self) -> str:
        rows = joined(self.dual_leaving("dantzig"), "or")
        return f"the first pivot must make the tableau feasible: {printable(self._names[-1])} enters and {rows} leaves"

    def _primal_fault(self, r: int, column: int, after: "Tableau") -> str:
        state = self._state
        name, basic = printable(self._names[column]), printable(self.basis[r])
        if column >= state.form.width:
            return f"{name} cannot enter: an artificial variable that has left the basis stays out"
        if state.basis[r] >= state.form.width and not state.rows[r][-1] and not self.penalty:
            return ""
        lines = [state.cost] if state.penalty is None else [state.penalty, state.cost][: 1 + (state.phase == "big-m")]
        costs = [line[column] for line in lines]
        if any(costs) and column not in state.gains():
            mend = f"choose {joined(self.entering(), 'or')}" if self.entering() else "no variable improves it any more"
            cost = "" if state.phase == "big-m" else f" {shown(costs[0])}"
            return f"{name} cannot enter: its reduced cost{cost} makes the objective worse; {mend}"
        legal, ratios = self.leaving(self._names[column]), state.ratios(column)
        if self.basis[r] in legal:
            return ""
        mend = f"{joined(legal, 'or')} must leave" if legal else f"no row limits {name}, so it rises without end"
        if r not in ratios:
            entry = shown(state.rows[r][column])
            return f"{basic} cannot leave: its entry {entry} in the column of {name} is not positive; {mend}"
        negative = joined(f"{other} = {shown(after.values[other])}" for other in after.dual_leaving())
        return (
            f"{basic} cannot leave: its ratio {shown(ratios[r])} is not the least, {shown(min(ratios.values()))}, "
            f"and the pivot would make {negative}; {mend}"
        )

    def _dual_fault(self, r: int, column: int) -> str:
        state = self._state
        name, basic = printable(self._names[column]), printable(self.basis[r])
        if r not in state.shortfalls():
            return (
                f"{basic} cannot leave: a dual pivot removes a negative variable, and {basic} = "
                f"{shown(state.rows[r][-1])}; choose {joined(self.dual_leaving(), 'or')}"
            )
        legal, ratios = self.dual_entering(self.basis[r]), state.dual_ratios(r)
        if self._names[column] in legal:
            return ""
        mend = f"{joined(legal, 'or')} must enter" if legal else "the row has no negative entry, so it cannot be met"
        if column not in ratios:
            entry = shown(state.rows[r][column])
            return f"{name} cannot enter: its entry {entry} in the row of {basic} is not negative; {mend}"
        best = shown(min(ratios.values()))
        return f"{name} cannot enter: its dual ratio {shown(ratios[column])} is not the least, {best}; {mend}"

    @cached_property
    def _names(self) -> tuple[str, ...]:
        return self._lesson.names.of(self._state.layout)

    def _by_name(self, line: Sequence[Q]) -> Mapping[str, Fraction]:
        return FrozenDict({self._names[j]: fraction(line[j]) for j in visible_columns(self._state)})

    def _column(self, name: str) -> int:
        return self._names.index(name) if name in self.variables else self._lesson.column(name, self.variables)

    def _nonbasic(self, name: str) -> int:
        column = self._column(name)
        if column in self._state.basis:
            others = joined(self.nonbasic)
            raise InputError(f"{printable(str(name))} cannot enter: it is already basic; the others are {others}")
        return column

    def _row(self, name: str) -> int:
        column = self._column(name)
        if column not in self._state.basis:
            raise InputError(f"{printable(str(name))} cannot leave: it is not basic; the basis is {joined(self.basis)}")
        return self._state.basis.index(column)

    def _key(self) -> tuple[Any, ...]:
        return self.problem, self.basis, self.rows, self.values, self.reduced_costs, self.objective, self._state.phase

    def __eq__(self, other: object) -> bool:
        return self._key() == other._key() if isinstance(other, Tableau) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._key())

    def __repr__(self) -> str:
        return f"<Tableau: basis {', '.join(map(printable, self.basis)) or 'empty'}; objective {shown(self.objective)}>"

    def __reduce__(self) -> tuple[Any, ...]:
        return tableau_of, (self._lesson, self._state, self._anchor)

    __str__ = rendered_by("topics.steps.report.notebook", "tableau_text")
    _repr_html_ = rendered_by("topics.steps.report.notebook", "tableau_html")


def visible_columns(state: State) -> list[int]:
    """The columns that a course writes down. In Phase II an artificial shows only if a redundant row keeps it basic."""
    added = {*state.basis, *(() if state.penalty is None else state.layout.penalised)}
    return [j for j in range(len(state.cost) - 1) if j < state.form.width or j in added]


def tableau_of(lesson: Lesson, state: State, anchor: tuple[int, ...] | None = None) -> Tableau:
    """A state as a tableau, with no questions asked. `tableau_of(lesson, lesson.at(names))` may be infeasible."""
    tableau = object.__new__(Tableau)
    vars(tableau).update(_lesson=lesson, _state=state, _anchor=state.basis if anchor is None else anchor)
    return tableau


def forced_pivot(tableau: Tableau, entering: str, leaving: str) -> Tableau:
    """The pivot on any entry but zero, legal or not."""
    column, r = tableau._nonbasic(entering), tableau._row(leaving)
    if not tableau._state.rows[r][column]:
        raise InputError(
            f"the entry of {printable(str(entering))} in the row of {printable(str(leaving))} is 0, so the new basis "
            "would be singular; pivot on another entry"
        )
    return tableau_of(tableau._lesson, tableau._state.pivot(r, column), tableau._anchor)
