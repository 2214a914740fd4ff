"""The lists and matrices in a sentence of worked steps, held against those that the steps beside it have."""

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction

from certificates import Certificate, verify

from ...engines.tableau.standard import ZERO
from ...rationals import Q, fraction, level, rational
from ...text.characters import canonical_name
from ..data import Data
from ..prose.algebra import Side, entries_of, is_near, side_of, slope_of
from ..prose.sentences import Chain
from .marks import Marks
from .pools import Pools
from .sheets import Shape
from .stages import Amount, Stage, bag, in_whole_numbers


class Vectors:
    def __init__(self, marks: Marks, pools: Pools, shape: Shape, data: Data) -> None:
        self.marks, self.pools, self.shape, self.data = marks, pools, shape, data
        self.stage, self.vocabulary = pools.stage, pools.vocabulary

    def amounts(self, side: Side) -> list[Amount]:
        """The entries of a side that holds no name but M."""
        if side.names - {self.shape.big_m}:
            return []
        big_m = self.shape.big_m
        return [(rational(form.get("", Fraction(0))), rational(form.get(big_m, Fraction(0)))) for form in side.forms]

    def is_in(self, side: Side, pool: set[Amount]) -> bool:
        return self.amounts(side)[0] in pool or any(not m and is_near(side, fraction(value)) for value, m in pool)

    def is_vector(self, chain: Chain | None, side: Side) -> bool:
        entries, pools = self.amounts(side), self.pools
        label = chain.lead.strip(" :;").lower().replace("_", "") if chain else ""
        if label in ("zj", "cj"):
            return any(
                bag(entries) in stage.price_rows(are_costs=label == "cj") for stage in pools.near[: 1 + (label == "cj")]
            )
        if chain and side.text[0] not in "([{":
            is_of_one = canonical_name(chain.sides[0].name).lower() in pools.names
            return not is_of_one and all(self.is_in(side_of(item), pools.of(chain)) for item in entries_of(side.text))
        numbers = [value for value, m in entries if not m]
        if (
            chain
            and len(numbers) == 2
            and re.search(r"(?i)pivot(?:ing)?(?: on| at| around| about| position| is|[ :])*$|position $", chain.lead)
        ):
            return any(_is_place(numbers, stage) for stage in pools.near[: 1 if self.stage.pivot else 2])
        if chain and len(entries) == len(self.vocabulary.rows) and self._is_dual_solution(chain):
            return any(list(map(abs, numbers)) == list(map(abs, prices)) for prices in self._prices())
        if any(self.is_point(side, stage) for stage in pools.places):
            return True
        if chain and len(entries) == self.shape.width and re.search(r"(?i)\bbfs(?: is|[ :=])*$", chain.lead):
            return False
        if chain and chain.sides[0].name in ("s", "w") and len(entries) == len(numbers):
            return any(numbers == _slacks(stage) for stage in pools.places)
        is_basis = chain is not None and re.search(
            r"(?i)(?:\b[BN]|bas(?:e|is)) ?[=:]? ?$", chain.lead + chain.sides[0].name
        )
        is_basic = chain is not None and not re.search(
            r"(?i)(?:\bN|non-? ?bas\w+) ?[=:]? ?$", chain.lead + chain.sides[0].name
        )
        if is_basis and any(sorted(numbers) in self._index_sets(stage, is_basic) for stage in pools.near):
            return True
        if is_basis and side.text[0] == "{":
            return False
        if chain and len(numbers) == len(self.vocabulary.variables) and pools.is_of_point(chain):
            point = dict(zip(self.vocabulary.variables, side.numbers))
            is_optimal = self.data.is_feasible(point) and rational(self.data.value(point)) == -self.stage.state.cost[-1]
            return pools.is_final and is_optimal
        if "infeasible" in self.marks.verdicts and len(numbers) == len(self.vocabulary.rows) and self._is_farkas(side):
            return True
        if len(numbers) == 2 and any(_is_place(numbers, stage) for stage in pools.near):
            return True
        shorter = [numbers[1:], [*numbers[:-2], *numbers[-1:]]]  # without the objective's own column
        if any(
            _is_multiple_of(some, vector)
            for vector in self.scalable()
            for some in (numbers, *shorter * (len(numbers) > 4))
        ):
            return True
        return any(bag(entries) in stage.vectors() for stage in pools.near)

    def is_along(self, side: Side) -> bool:
        """Whether a formula in a parameter follows a variable, a row or the objective as the entering column rises."""
        known: set[Amount] = set()
        for stage in self.pools.near:
            state, start = stage.state, stage.state.point()
            for j in stage.entering:
                direction = state.direction(j)
                point, moved = (
                    {name: fraction(value) for name, value in vector.items()}
                    for vector in (state.form.user_point(start), state.form.user_direction(direction))
                )
                pairs = [*zip(start, direction), (-state.cost[-1], state.cost[j])]
                pairs += [
                    (rational(level(row.terms, point)), rational(level(row.terms, moved))) for row in self.data.limits
                ]
                scale = in_whole_numbers(list(map(rational, moved.values())))
                known.update((value, factor * slope) for value, slope in pairs for factor in (1, scale))
        return all((rational(form.get("", Fraction(0))), rational(slope_of(form))) in known for form in side.forms)

    def scalable(self) -> Iterator[list[Q]]:
        """The vectors that may be given at any scale: rows as they are written, and rays."""
        for stage in self.pools.near:
            yield from (
                [value for value, _ in row.values()] for row in (*stage.written, *self.marks.drafts_near([stage]))
            )
            for j in stage.entering:
                direction = stage.state.direction(j)
                moved = stage.state.form.user_direction(direction)
                yield from (direction, [moved[name] for name in self.vocabulary.variables])

    def _index_sets(self, stage: Stage, is_basic: bool) -> Iterator[list[int]]:
        """The basic or the non-basic columns, by their places or by the numbers in their names."""
        state, names = stage.state, self.marks.referee.names
        rests = [set(range(end)) - set(state.basis) for end in (state.form.width, len(state.cost) - 1)]
        for columns in [state.basis] if is_basic else rests:
            yield sorted(j + (not names[0].endswith("0")) for j in columns)
            yield sorted(int(re.sub("[^0-9]", "", names[j]) or 0) for j in columns)

    def _is_dual_solution(self, chain: Chain) -> bool:
        is_named = re.search(r"(?i)(?:dual (?:solution|values|prices)|shadow prices)(?: is| are|[ :=])*$", chain.lead)
        is_optimal = self.pools.is_final and self.marks.verdicts == {"optimal"}
        return bool(is_named) and is_optimal and chain.sides[0].name[:1] not in ("x", "s")

    def _prices(self) -> Iterator[list[Q]]:
        for prices in self.stage.multipliers:
            by_row = self.stage.state.form.user_multipliers([value for value, _ in prices])
            yield [by_row.get(name, ZERO) for name in self.vocabulary.rows]

    def _is_farkas(self, side: Side) -> bool:
        vectors = ({name: sign * a for name, a in zip(self.vocabulary.rows, side.numbers)} for sign in (1, -1))
        return any(verify(Certificate(self.data.problem, "infeasible", farkas=vector)) for vector in vectors)

    def is_point(self, side: Side, stage: Stage) -> bool:
        """Whether a list is the basic solution: its variables, or all its columns."""
        state = stage.state
        point = state.form.user_point(state.point())
        by_name = [point[name] for name in self.vocabulary.variables]
        items = [side_of(item) for item in entries_of(side.text)]
        slacks = state.point()[len(state.form.parts) :]
        choices = [
            by_name,
            [*by_name, *slacks],
            [*by_name, *slacks][: state.form.width],
            state.point(),
            [*by_name, -state.cost[-1]],
        ]
        return any(
            len(items) == len(choice) and all(is_near(item, fraction(value)) for item, value in zip(items, choice))
            for choice in choices
        )


def _slacks(stage: Stage) -> list[Q]:
    form = stage.state.form
    return list(stage.state.point()[len(form.parts) : form.width])


def _is_place(numbers: Sequence[Q], stage: Stage) -> bool:
    """Whether a pair is the row and the column of the pivot."""
    if stage.pivot is None:
        return False
    row, column = stage.pivot
    return numbers[1] == column + 1 and numbers[0] in (
        row + 1,
        list(stage.rows).index(row) + 1 if row in stage.rows else 0,
    )


def _is_multiple_of(numbers: Sequence[Q], vector: Sequence[Q]) -> bool:
    scale = next((number / entry for number, entry in zip(numbers, vector) if entry), ZERO)
    return bool(scale) and list(numbers) == [scale * entry for entry in vector]
