"""Working beside an answer: arithmetic, restated rows, and formulas whose names have values."""

import re
from collections.abc import Callable, Collection, Sequence
from fractions import Fraction
from itertools import pairwise

from ...errors import InputError
from ..data import Data
from ..prose.algebra import Form, Side, difference, entries_of, false_step, is_near, side_of
from ..prose.sentences import Chain
from .tally import Tally

Rename = Callable[[str], str | None]
"""The problem's name for one that a student writes."""

_PLACES = r"[0-9](?:(?:[,;] ?| and )[0-9])*"
_SCALED_BY = re.compile(r"(?i)\b(?:multipl|divid)\w+ .*by $|^ by $")
_BEFORE_ROWS = re.compile(r"(?i)\b(?:constraints|rows|lines|equations|pair|fails|violates|breaks)[ :]*$")
_TITLE_OF_ROWS = re.compile(r"(?i)(?:^|; )(?:constraints|rows|lines|equations|pair)[ :]*$")


def renamed(form: Form, rename: Rename) -> dict[str, Fraction] | None:
    """None if it has a name that is unknown."""
    total: dict[str, Fraction] = {}
    for name, a in form.items():
        if (own := rename(name) if name else "") is None:
            return None
        total[own] = total.get(own, Fraction(0)) + a
    return total


def form_of(side: Side, rename: Rename) -> dict[str, Fraction] | None:
    return renamed(side.forms[0], rename) if len(side.forms) == 1 else None


def restates(chain: Chain, data: Data, rename: Rename) -> bool:
    """Whether a chain is a row, a bound or the objective of a problem."""
    forms = [form_of(side, rename) for side in chain.sides]
    known = [form for form in forms if form is not None]
    if len(known) == 1 and chain.is_equation and all(side.name or not side.text or side.names for side in chain.sides):
        terms = difference(known[0], {"": data.problem.constant})
        return bool(terms) and "" not in terms and data.is_left_side(terms)
    if len(known) != len(forms) or chain.is_lone:
        return False
    for (left, right), relation in zip(pairwise(known), chain.relations):
        terms = difference(left, right)
        side = -terms.pop("", Fraction(0))
        if not terms or not data.restates(terms, relation, side):
            return False
    return True


def is_objective(chain: Chain, data: Data, rename: Rename) -> bool:
    """Whether the one formula in a chain such as "z = 3x + 2y = 6" is the objective."""
    formulas = [form_of(side, rename) for side in chain.sides if side.names and not side.name]
    objective = {**data.problem.objective, "": data.problem.constant}
    return all(form is not None and not difference(form, objective) for form in formulas)


def cites_rows(chain: Chain, data: Data) -> bool:
    """Whether numbers name rows, as in "(2)" or "rows 1 and 2", or one is the coefficient that a row is scaled by."""
    if chain.is_lone and _SCALED_BY.search(chain.lead):
        sizes = {abs(a) for row in data.problem.constraints for a in row.terms.values() if a}
        return abs(chain.sides[0].number or 0) in {*sizes, *(a / b for a in sizes for b in sizes)}
    *head, last = chain.sides
    words = chain.lead + "".join(side.text for side in head)
    patterns = [r"\([0-9]\)"] if chain.is_lone else []
    goes_on = chain.is_lone and chain.lead == " and " and chain.tail[:1] in (";", ":")
    if goes_on or (_BEFORE_ROWS.search(words) and chain.is_equation):
        patterns.append(_PLACES)
    if _TITLE_OF_ROWS.search(words):
        patterns.append(rf"\({_PLACES}\)")
    places = [int(place) for place in re.findall("[0-9]", last.text)]
    is_cited = any(re.fullmatch(pattern, last.text) for pattern in patterns)
    return is_cited and all(0 < place <= len(data.limits) for place in places)


def is_false_arithmetic(chain: Chain, line: int | None, tally: Tally) -> bool:
    """Charge a step between two constants that does not hold."""
    try:
        step = false_step(chain.sides, chain.relations)
    except InputError as error:
        tally.doubt(line, error.message)
        return True
    if step:
        tally.slip(line, f"{step} is false")
    return step is not None


def is_among(side: Side, numbers: Collection[Fraction]) -> bool:
    return side.number in numbers or ("." in side.text and any(is_near(side, number) for number in numbers))


def assigned(chain: Chain, rename: Rename) -> Sequence[tuple[str, Side]]:
    """The names that a chain gives a value: "x1 = 3", "x1 = x2 = 0", "x1 = 6/2 = 3" or "(x1, x2) = (3, 0)"."""
    last = chain.sides[-1]
    if chain.is_lone or not chain.is_equation or not last.numbers:
        return []
    if last.is_vector:
        for side in chain.sides[:-1]:
            names = [rename(entry) if side_of(entry).name else None for entry in entries_of(side.text)]
            if len(names) == len(last.numbers) and all(names):
                return [(name or "", side_of(entry)) for name, entry in zip(names, entries_of(last.text))]
        return []
    if any(side.names and not side.name for side in chain.sides):
        return []
    return [(name, last) for side in chain.sides[:-1] if side.name and (name := rename(side.name))]
