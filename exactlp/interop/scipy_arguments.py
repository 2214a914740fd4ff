"""The arguments of SciPy's `linprog` and `milp` as a Problem, with the conventions that `from_arrays` does not have."""

from fractions import Fraction
from typing import Any

from certificates import Constraint, Problem, Variable
from certificates.frozen import Terms
from certificates.problem import ZERO

from ..errors import InputError
from ..formats.arrays import (
    SEMI_KINDS,
    ArrayReader,
    Bound,
    integrality_codes,
    items_of,
    spelling,
    vector_entries,
)
from ..formats.model import assembled
from ..text.numbers import float_text, infinite_sign
from .floats import is_no_limit

_ONE = Fraction(1)
_CONSTRAINT_FORMS = "give a LinearConstraint or a tuple (A, lb, ub), or a list of them"


class SciPyReader(ArrayReader):
    """Reads one call, and keeps what its result must say about the reading.

    `linprog` and `milp` give the call's own variables and rows. `with_switches` adds what semi-continuous ones need.
    """

    def __init__(self) -> None:
        super().__init__()
        self.floats: list[tuple[Fraction, str, int]] = []
        """The floats that are not whole numbers, each with its label and index."""
        self.huge: list[str] = []
        """The places of the finite numbers that are read as infinite."""
        self.impossible: list[str] = []
        """The places of the sides that no number meets."""
        self._semi: set[str] = set()

    def linprog(self, c: Any, A_ub: Any, b_ub: Any, A_eq: Any, b_eq: Any, bounds: Any, integrality: Any) -> Problem:
        limits = [] if b_ub is None else vector_entries(b_ub, "b_ub")
        problem = self.problem(c, A_ub, limits, A_eq, b_eq, bounds, "min", integrality)
        rows = list(problem.constraints)
        for i, given in enumerate(limits):
            if type(given) is not int and is_no_limit(given, 1):
                self.huge.append(f"b_ub[{i}]")
                rows[i] = rows[i]._replace(upper=None)
        return Problem("min", problem.objective, problem.variables, rows) if self.huge else problem

    def milp(self, c: Any, integrality: Any, bounds: Any, constraints: Any) -> Problem:
        names, objective = self.objective(c)
        pairs = self._box(bounds, len(names))
        variables = self._variables(names, pairs, integrality)
        rows: list[Constraint] = []
        for label, (A, lower, upper) in _labelled_constraints(constraints):
            matrix = self.matrix(_as_rows(A), names, f"{label}.A")
            sides = self._sides(lower, upper, len(matrix), label, "row")
            for terms, pair in zip(matrix, sides):
                rows.append(Constraint(f"c{len(rows) + 1}", terms, *pair))
        return assembled("min", objective, variables, rows, ZERO)

    def with_switches(self, problem: Problem) -> Problem:
        """The problem in which each semi-continuous or semi-integer variable may also be 0.

        Such a variable x in [l, u] gets an integer z in [0, 1], and the rows l·z ≤ x ≤ u·z. With no upper bound, z is
        any whole number and l·z ≤ x ≤ 2l·z: those intervals cover all that is above l. No lower bound is the mirror.
        """
        if not self._semi:
            return problem
        variables, switches, rows = [], [], list(problem.constraints)
        for variable in problem.variables:
            name, lower, upper = variable
            excludes_zero = (lower is not None and lower > 0) or (upper is not None and upper < 0)
            if name not in self._semi or not excludes_zero:
                variables.append(variable)
                continue
            switch = f"{name}_on"
            least = 2 * (upper or ZERO) if lower is None else lower
            most = 2 * least if upper is None else upper
            switches.append(Variable(switch, ZERO, None if lower is None or upper is None else _ONE, integer=True))
            rows.append(Constraint(f"{name}_lower", {name: _ONE, switch: -least}, lower=ZERO))
            rows.append(Constraint(f"{name}_upper", {name: _ONE, switch: -most}, upper=ZERO))
            lower = None if lower is None else min(lower, ZERO)
            upper = None if upper is None else max(upper, ZERO)
            variables.append(Variable(name, lower, upper, variable.integer))
        return Problem("min", problem.objective, [*variables, *switches], rows)

    def objective(self, c: Any) -> tuple[tuple[str, ...], Terms]:
        found = super().objective(c)
        self._seen.clear()  # so that a float of the rows is noted with its place there, even if it is a cost too
        return found

    def _box(self, bounds: Any, count: int) -> list[Bound]:
        """milp takes all the lower bounds and then all the upper ones, where linprog takes pairs."""
        if bounds is None:
            return [(ZERO, None)] * count
        sides = [bounds.lb, bounds.ub] if hasattr(bounds, "lb") else items_of(bounds)
        if sides is None or len(sides) > 3 or (len(sides) == 3 and not _is_flags(sides[2])):
            raise InputError("bounds is not Bounds(lb, ub) or a tuple (lb, ub); milp takes no pair for each variable")
        lower, upper, *_ = *sides, None, None
        return self._sides(lower, upper, count, "bounds", "variable")

    def _sides(self, lower: Any, upper: Any, count: int, label: str, item: str) -> list[Bound]:
        """`count` pairs from milp's lb and ub, each of which is one value or one for each item."""
        columns = []
        for given, place in ((lower, f"{label}.lb"), (upper, f"{label}.ub")):
            entries = vector_entries(given, place)
            if len(entries) not in (1, count):
                raise InputError(f"{place} has {len(entries)} entries, not {count}; give one, or one for each {item}")
            for i, entry in enumerate(entries):
                if entry != entry:
                    raise InputError(f"{place}[{i}] is nan; write -np.inf or np.inf for no limit")
            columns.append(entries * count if len(entries) == 1 else entries)
        return [
            self._interval(low, (f"{label}.lb", i), high, (f"{label}.ub", i))
            for i, (low, high) in enumerate(zip(*columns))
        ]

    def _pair(self, pair: list[Any] | None, label: str) -> Bound:
        if pair is None or len(pair) != 2:
            return super()._pair(pair, label)
        return self._interval(pair[0], (label, 0), pair[1], (label, 1))

    def _interval(self, lower: Any, lower_place: tuple[str, int], upper: Any, upper_place: tuple[str, int]) -> Bound:
        """A Problem has no infinite numbers, so an interval that starts at +∞ or ends at −∞ becomes [1, 0]."""
        sides = []
        for given, direction, opposite, place in ((lower, -1, upper, lower_place), (upper, 1, lower, upper_place)):
            label, index = place
            try:
                side = self._side(given, direction, label, index)
            except InputError:
                if isinstance(given, (int, Fraction)) or not infinite_sign(spelling(given)):
                    raise
                self.impossible.append(f"{label}[{index}]")
                return _ONE, ZERO
            if side is not None and is_no_limit(given, direction, opposite):
                self.huge.append(f"{label}[{index}]")
                side = None
            sides.append(side)
        return sides[0], sides[1]

    def _variables(self, names: tuple[str, ...], bounds: list[Bound], integrality: Any) -> list[Variable]:
        codes = integrality_codes(integrality, len(names), takes_semi=True)
        self._semi = {name for name, code in zip(names, codes) if code in SEMI_KINDS}
        return [Variable(name, *pair, integer=code in (1, 3)) for name, pair, code in zip(names, bounds, codes)]

    def _note(self, value: Any, number: Fraction, label: str, index: int) -> None:
        super()._note(value, number, label, index)
        if number.denominator > 1 and (isinstance(value, float) or float_text(value)):
            self.floats.append((number, label, index))


def _labelled_constraints(constraints: Any) -> list[tuple[str, tuple[Any, Any, Any]]]:
    """A, lb and ub of each constraint. SciPy's LinearConstraint would turn the numbers of a tuple into floats."""
    if constraints is None:
        return []
    given = None if hasattr(constraints, "lb") else items_of(constraints)
    if given is None or (len(given) == 3 and _is_side(given[1]) and _is_side(given[2])):
        return [("constraints", _parts(given or constraints, "constraints"))]
    return [(f"constraints[{k}]", _parts(constraint, f"constraints[{k}]")) for k, constraint in enumerate(given)]


def _parts(constraint: Any, label: str) -> tuple[Any, Any, Any]:
    if all(hasattr(constraint, part) for part in ("A", "lb", "ub")):
        return constraint.A, constraint.lb, constraint.ub
    parts = items_of(constraint)
    if not parts or len(parts) > 4:  # the fourth is keep_feasible, which milp does not use
        raise InputError(f"{label} is not a linear constraint; {_CONSTRAINT_FORMS}")
    A, lower, upper, *_ = *parts, None, None
    return A, lower, upper


def _is_side(value: Any) -> bool:
    """Whether it is a number or a flat list of them, and so no constraint."""
    return not hasattr(value, "lb") and all(items_of(entry) is None for entry in items_of(value) or ())


def _is_flags(value: Any) -> bool:
    """Whether it can be the keep_feasible of Bounds."""
    return all(str(entry) in ("True", "False") for entry in vector_entries(value, "bounds"))


def _as_rows(A: Any) -> Any:
    """A matrix, where a single row or a single number may stand for one."""
    if len(getattr(A, "shape", ())) == 2:
        return A
    entries = items_of(A)
    if entries is None:
        return [[A]]
    return [entries] if entries and items_of(entries[0]) is None else entries
