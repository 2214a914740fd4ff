"""generate(): an exercise of a chosen character, the same for the same seed in every release.

The search redraws a few numbers at a time and keeps what comes no further from the wish. It judges a candidate by its
own numbers and by the tableaux of the textbook path alone (two phases, Dantzig's rule, ties to the lowest index), never
by what a solver returns. Any change to `_distance` or to the order of the search changes students' problems.
"""

import unicodedata
from collections.abc import Iterable
from itertools import islice
from math import comb, gcd
from typing import NamedTuple, cast

from certificates import Certificate, Problem
from certificates.numerals import format_number
from certificates.problem import Sense

from ..engines.tableau.driver import End, run
from ..engines.tableau.standard import StandardForm
from ..engines.tableau.state import State, least, with_artificials
from ..errors import InputError, InternalError, LimitReached
from ..rationals import vector
from ..render.words import counted, listed
from ..solver import require_valid, solve
from ..topics.steps.lesson import one_of
from ..topics.steps.naming import split_names
from .candidates import Wish, candidate, draws

OUTCOMES = ("unique", "many", "unbounded", "infeasible")
CHARACTERS = (*OUTCOMES, "degenerate", "phase-one")
MAX_SIZE = 20

_ALIASES = {"unique-optimum": "unique", "many-optima": "many", "phase-i": "phase-one", "phase-1": "phase-one"}
_PATIENCE = 150
"""After so many candidates with no gain, the search starts afresh."""
_EFFORT = 6_000_000
"""The search ends after about so many tableau entries. Raising it changes no problem that was found before."""


class _Path(NamedTuple):
    states: list[State]
    end: End


def generate(
    seed: int | str,
    *,
    variables: int = 2,
    constraints: int = 3,
    character: str | Iterable[str] = "unique",
    pivots: int | None = None,
    max_denominator: int | None = None,
    max_coefficient: int = 9,
    sense: str = "max",
) -> Problem:
    """Make an exercise with small integer coefficients. The same arguments always give the same problem.

    Args:
        seed: An integer or any text, such as a student's id.
        variables: The number of variables.
        constraints: The number of constraints.
        character: What the student will find: a "unique" optimum, "many" optima, or that the problem is "unbounded" or
            "infeasible". A list may add "degenerate" and "phase-one". It is confirmed by solving the problem.
        pivots: The number of pivots that `steps` takes with its default options.
        max_denominator: The largest denominator allowed in the tableaux of those steps.
        max_coefficient: The largest cost or coefficient.
        sense: "max" or "min".

    Raises:
        InputError: No problem can meet these wishes.
        LimitReached: The search found no such problem.
    """
    stream = draws(_seed_text(seed))
    wish = Wish(
        _whole(variables, "variables", 1, MAX_SIZE),
        _whole(constraints, "constraints", 1, MAX_SIZE),
        _traits(character),
        cast(Sense, one_of(sense, ("max", "min"), "sense")),
        None if pivots is None else _whole(pivots, "pivots", 1, 100),
        None if max_denominator is None else _whole(max_denominator, "the largest denominator", 1, 10**9),
        _whole(max_coefficient, "the largest coefficient", 1, 999),
    )
    _require_possible(wish)
    effort = tried = 0
    while effort < _EFFORT:
        numbers, best, waited = list(islice(stream, wish.length)), None, 0
        while waited < _PATIENCE and effort < _EFFORT:
            trial = numbers[:]
            for _ in range(1 + next(stream) % (2 + wish.length // 16)):
                place = next(stream) % wish.length
                trial[place] = next(stream)
            problem = candidate(wish, trial)
            path = _path(problem)
            distance = _blemishes(wish, problem) + _distance(wish, path)
            if not distance:
                _confirm(wish, problem, path.end)
                return problem
            waited = 0 if best is None or distance < best else waited + 1
            if best is None or distance <= best:
                numbers, best = trial, distance
            tried += 1
            effort += 200 + wish.length * (4 + len(path.states))
    raise LimitReached(
        f"none of {tried:,} candidates with {_size(wish)} met the wish, and there may be no such problem; {_mend(wish)}"
    )


def _seed_text(seed: int | str) -> str:
    if isinstance(seed, bool) or not isinstance(seed, (int, str)):
        raise InputError(f"the seed must be an integer or text, not a {type(seed).__name__}; pass a student's id")
    text = format_number(seed) if isinstance(seed, int) else unicodedata.normalize("NFC", seed).strip()
    if not text:
        raise InputError("the seed is empty; give an integer or any text, such as a student's id")
    return text


def _whole(value: int, what: str, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, int) or not low <= value <= high:
        raise InputError(f"{what} must be a whole number from {low} to {high:,}; choose one in that range")
    return value


def _traits(character: str | Iterable[str]) -> frozenset[str]:
    words = ("-".join(word.lower().replace("_", " ").split()) for word in split_names(character, "the character"))
    traits = {one_of(_ALIASES.get(word, word), CHARACTERS, "character") for word in words}
    outcomes = [outcome for outcome in OUTCOMES if outcome in traits] or ["unique"]
    if len(outcomes) > 1:
        raise InputError(f"the characters {listed(outcomes)} exclude each other; choose one")
    return frozenset({*traits, *outcomes, *(["phase-one"] if "infeasible" in traits else [])})


def _require_possible(wish: Wish) -> None:
    n, m, traits = wish.variables, wish.constraints, wish.traits
    if "many" in traits and n < 2:
        raise InputError("with one variable, only a constant objective has many optima; ask for at least 2 variables")
    for trait in ("degenerate", "infeasible"):
        if trait in traits and m < 2:
            raise InputError(f"it takes two constraints to make an exercise {trait}; ask for at least 2")
    most = comb(n + m * (1 + ("phase-one" in traits)), m) - 1
    if n <= 2 and traits.isdisjoint({"phase-one", "degenerate"}):
        most = m + 1 if n == 2 else 1  # each pivot reaches a new corner of a polygon with at most m + 2 sides
    if wish.pivots is not None and wish.pivots > most:
        raise InputError(
            f"such a problem with {_size(wish)} takes at most {counted(most, 'pivot')}, not {wish.pivots}; "
            "ask for fewer pivots or a larger problem"
        )


def _size(wish: Wish) -> str:
    return f"{counted(wish.variables, 'variable')} and {counted(wish.constraints, 'constraint')}"


def _mend(wish: Wish) -> str:
    mends = {
        "another number of pivots": wish.pivots is not None,
        "larger denominators": wish.max_denominator is not None,
        "larger coefficients": wish.max_coefficient < 9,
        "another size": True,
    }
    return f"try {listed([mend for mend, helps in mends.items() if helps], 'or')}"


def _path(problem: Problem) -> _Path:
    states = [with_artificials(StandardForm(problem))]
    moves = run(states[0], "dantzig", dual=False)
    try:
        while True:
            states.append(next(moves).after)
    except StopIteration as stop:
        return _Path(states, stop.value)


def _blemishes(wish: Wish, problem: Problem) -> int:
    """What a teacher would mend: large numbers, idle variables, and trivial, reducible or repeated rows."""
    rows = [[int(row.terms.get(v.name, 0)) for v in problem.variables] for row in problem.constraints]
    sides = [int(row.upper or row.lower or 0) for row in problem.constraints]
    costs = [int(problem.objective.get(v.name, 0)) for v in problem.variables]
    count = sum(abs(a) > wish.max_coefficient for line in (*rows, costs) for a in line)
    count += sum(not 0 < side <= wish.max_side for side in sides) + costs.count(0)
    count += sum(max(row) <= 0 for row in rows) + sum(not any(column) for column in zip(*rows))
    if wish.variables > 1:
        count += sum(gcd(*row, side) > 1 for row, side in zip(rows, sides))
        directions = {tuple(a // (gcd(*row) or 1) for a in row) for row in rows}
        count += len(rows) - len(directions)
    return count


def _distance(wish: Wish, path: _Path) -> int:
    """0 if the path shows the wished character, and else a measure of how far it is from that."""
    traits, (states, end) = wish.traits, path
    last, pivots = end.state, len(states) - 1
    status = next((outcome for outcome in ("unbounded", "infeasible") if outcome in traits), "optimal")
    distance = 4 * (end.status != status) + 2 * (("phase-one" in traits) == (states[0].penalty is None))
    if wish.pivots is not None:
        distance += 3 * abs(pivots - wish.pivots)
    else:
        distance += max(0, (min(2, wish.variables, wish.constraints) if status == "optimal" else 1) - pivots)
    degenerate = [not all(row[-1] for row in state.rows) for state in states]
    distance += (not degenerate[-1]) if "degenerate" in traits else any(degenerate)
    if end.status == status == "optimal":
        distance += (_other_optimum(last) is None) if "many" in traits else bool(_idle_columns(last))
    if wish.max_denominator is not None:
        for state in states:
            lines = (*state.rows, state.cost, state.penalty or ())
            distance += 2 * any(a.denominator > wish.max_denominator for line in lines for a in line)
    return distance


def _idle_columns(state: State) -> list[int]:
    """The non-basic columns with reduced cost 0. An optimal tableau that has none proves its optimum unique."""
    return [j for j in range(state.form.width) if not state.cost[j] and j not in state.basis]


def _other_optimum(state: State) -> State | None:
    for j in _idle_columns(state):
        rows = least(state.ratios(j))
        if rows and state.rows[rows[0]][-1]:
            return state.pivot(rows[0], j)
    return None


def _confirm(wish: Wish, problem: Problem, end: End) -> None:
    """Have the checker accept the verdict, the path's optimum and, for "many", a second one."""
    result = solve(problem)
    if result.status != end.status:
        raise InternalError("the solver disagrees with the tableaux of an exercise; please report this with the seed")
    if result.status == "optimal":
        other = _other_optimum(end.state) if "many" in wish.traits else None
        for state in (end.state, other) if other else (end.state,):
            point = vector(state.form.user_point(state.point()))
            require_valid(Certificate(problem, "optimal", result.objective, point, result.dual))
