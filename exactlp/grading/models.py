"""grade_model(): a reformulation or a dual, compared with the reference by its feasible set and its objective."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from certificates import Constraint, Fact, FormatError, Problem
from certificates.errors import printable, quoted

from ..budget import Budget
from ..errors import InputError, InternalError
from ..formats.detection import read_model
from ..formats.model import Model, Reading, UnsupportedError
from ..formats.programs import language_of
from ..names import in_index_order
from ..render.numbers import exact_text
from ..render.words import counted, listed, row_text
from ..text.characters import canonical_name
from ..topics.duality import dual as dual_of
from .model_table import INTEGERS, OBJECTIVE, is_miscopied, model_table
from .regions import Point, Region, Terms, breach, equation, fractional_point, is_empty, region_of, value_at
from .renaming import Overlay, overlays, shared_names, with_splits_joined
from .report import Detail, Finding, Grade, detail_of, detailed, unreadable
from .scattered import scattered_model
from .submission import Submission, submitted

_TRIED = 40
"""So many pairings of variables are tested by meaning."""

_SYMBOL = re.compile(r"[^\W\d_][\d_]*")
"""A name such as x2 or y, which does not say what it stands for."""


class _Fault(NamedTuple):
    """A finding, and the parts of the student's model that it blames."""

    finding: Finding
    parts: Sequence[str] = ()


def grade_model(
    problem: Problem, answer: Problem | Submission, *, dual: bool = False, time_limit: float | None = None
) -> Grade:
    """Grade a student's model by its meaning. It is right if it has the feasible set and the objective of `problem`.

    Args:
        problem: The reference model.
        answer: A `Problem`, or a model as text or as a `pathlib.Path`. One that cannot be read gets the verdict
            "unreadable".
        dual: Whether the student was to write the dual of `problem`. Its variables may have any names, and each may
            have either sign.
        time_limit: The number of seconds after which `LimitReached` is raised.
    """
    if not isinstance(problem, Problem):
        raise InputError(
            f"grade_model needs a Problem, not a {type(problem).__name__}; make one with read, parse or from_arrays"
        )
    reference = dual_of(in_index_order(problem)) if dual else in_index_order(problem)
    with Budget(time_limit).shared():
        return _graded(reference, answer, dual)


def _graded(reference: Problem, answer: Problem | Submission, dual: bool) -> Grade:
    reading = Reading()
    try:
        model = Model(answer) if isinstance(answer, Problem) else read_model(submitted(answer), reading)
        _require_small(model.problem, reference)
        comparison = _Comparison(reference, model.problem, dual)
        grade = comparison.grade()
        if not grade and (exchange := comparison.exchange()):
            grade = unreadable(InputError(exchange), rest=_shown(Grade("correct", 1), model.problem))
        elif not grade and model.default_bounds:
            grade = _with_bounds_in_doubt(grade, reference, model, dual)
    except InputError as error:
        return _as_scattered(reference, answer, dual, error) or unreadable(error)
    except FormatError as error:
        return unreadable(InputError(str(error), line=error.line))
    if grade.verdict == "incorrect" and reading.guesses():
        line, message = reading.guesses()[0]
        return _as_scattered(reference, answer, dual) or unreadable(InputError(message, line=line), rest=grade)
    if grade and reading.passed_over():
        line, message = reading.passed_over()[0]
        return unreadable(InputError(f"a part of the work was not graded: {message}", line=line), rest=grade)
    return _with_findings(grade, [Finding("reading", text) for text in model.warnings])


def _as_scattered(
    reference: Problem, answer: Problem | Submission, dual: bool, error: InputError | None = None
) -> Grade | None:
    """Work whose layout is refused is still right if its formulas, wherever they stand, make up the reference."""
    if not isinstance(answer, Problem) and not reference.integers:
        with suppress(InputError, FormatError):
            document = submitted(answer)
            is_tried = not isinstance(error, UnsupportedError) or language_of(document.text)
            own = scattered_model(document, reference) if is_tried else None
            if own is not None and (grade := _Comparison(reference, own, dual).grade()):
                return grade
    return None


def _with_findings(grade: Grade, more: Sequence[Finding]) -> Grade:
    return detailed(Grade(grade.verdict, grade.score, [*grade.findings, *more]), detail_of(grade))


def _shown(grade: Grade, own: Problem, faulty: Sequence[str] = ()) -> Grade:
    return detailed(grade, Detail((model_table(own, faulty),)))


def _require_small(own: Problem, reference: Problem) -> None:
    size = len(reference.variables) + len(reference.constraints)
    for what, items, most in (("variables", own.variables, 2 * size + 2), ("rows", own.constraints, 2 * size + 60)):
        if len(items) > most:
            raise InputError(f"the model has more than {most:,} {what}, the limit for this problem; shorten it")


def _with_bounds_in_doubt(grade: Grade, reference: Problem, model: Model, dual: bool) -> Grade:
    """Many textbooks leave a free variable's sign unsaid, where a model file takes it to be non-negative."""
    own = model.problem
    freed = [v._replace(lower=None) if v.name in model.default_bounds else v for v in own.variables]
    other = Problem(own.sense, own.objective, freed, own.constraints, own.constant)
    if not _Comparison(reference, other, dual).grade():
        return grade
    names = [v.name for v in own.variables if v.name in model.default_bounds]
    mend = f"if you mean any sign, add {quoted(names[0] + ' free')}"
    text = f"no sign is given for {listed(names, full=False)}, which reads as ≥ 0; {mend}"
    if len(names) < len(own.variables):
        return _shown(unreadable(InputError(text), "unstated-sign"), own, [f"bound {name}" for name in names])
    return _with_findings(grade, [Finding("unstated-sign", text)])


class _Comparison:
    """One model against the reference. Points and variables are given in the student's names."""

    def __init__(self, reference: Problem, own: Problem, dual: bool) -> None:
        self.dual, self.whose = dual, "the dual" if dual else "the reference model"
        self.model = own
        names = [variable.name for variable in reference.variables]
        self.fixed = {} if dual else shared_names(names, [variable.name for variable in own.variables])
        self.own = region_of(with_splits_joined(in_index_order(own), list(self.fixed.values()), len(names)))
        self.sense, self.sign = own.sense, 1 if own.sense == reference.sense else -1
        region = region_of(reference)
        self.reference = region._replace(objective={name: self.sign * a for name, a in region.objective.items()})
        self.nothing_wanted, self.nothing_given = is_empty(self.reference), is_empty(self.own)

    def grade(self) -> Grade:
        choices = overlays(self.reference, self.own, self.fixed)
        if not choices:
            return _shown(self._incomparable(), self.model)
        if right := next(filter(self._is_right, choices[:_TRIED]), None):
            return _shown(Grade("correct", 1, self._pairing(right)), self.model)
        laid = next(filter(self._in_order, choices), choices[0])
        region, objective = list(self._region_faults(laid)), list(self._objective_faults(laid))
        findings = [*(fault.finding for fault in region), *objective, *self._pairing(laid)]
        faulty = [part for fault in region for part in fault.parts] + ([OBJECTIVE] if objective else [])
        return _shown(Grade("incorrect", Fraction([region, objective].count([]), 2), findings), self.model, faulty)

    def exchange(self) -> str | None:
        """The doubt about a model that is right in another numbering. Only the student knows what their x1 is."""
        symbols = {name: own for name, own in self.fixed.items() if _SYMBOL.fullmatch(canonical_name(name))}
        if len(symbols) < 2:
            return None
        words = {name: own for name, own in self.fixed.items() if name not in symbols}
        for laid in overlays(self.reference, self.own, words)[:_TRIED]:
            paired = {name: own for name, own, sign in laid.pairing if name in symbols and sign > 0}
            moved = {name: own for name, own in paired.items() if own != symbols[name]}
            if moved and set(paired.values()) == set(symbols.values()) and self._is_right(laid):
                names = listed([symbols[name] for name in moved], full=False)
                reading = listed([f"{own} for {name}" for name, own in moved.items()], full=False)
                return (
                    f"the model is right once {names} are exchanged; a teacher must check that you mean {reading}, "
                    "or you can number the variables as the question does"
                )
        return None

    def _is_right(self, laid: Overlay) -> bool:
        return not any(self._region_faults(laid)) and not any(self._objective_faults(laid))

    def _in_order(self, laid: Overlay) -> bool:
        """Whether y1, y2, … stand for the first, the second, …, as a student who numbers them surely means."""
        ours = [name for _, name, _ in laid.pairing]
        return all(name[-1:].isdigit() for name in ours) and tuple(ours) == self.own.variables[: len(ours)]

    def _incomparable(self) -> Grade:
        wanted, given = self.reference.variables, self.own.variables
        missing = [name for name in wanted if name not in self.fixed]
        extra = [name for name in given if name not in self.fixed.values()]
        if self.dual:
            text = (
                f"your model has {counted(len(given), 'variable')}, but the dual has {len(wanted)}: one for each "
                "constraint of the problem, and for each bound other than 0"
            )
        elif len(missing) > len(extra):
            text = f"your model has no variable for {'one of ' if extra else ''}{listed(missing, full=False)}"
        else:
            some = "some of " if missing else ""
            raise InputError(
                f"the reference model has no counterpart of {some}{listed(extra, full=False)}, "
                "so the two cannot be compared; keep its variables, and define any other by an equation"
            )
        return Grade("incorrect", 0, [Finding("variables", text)])

    def _pairing(self, laid: Overlay) -> list[Finding]:
        pairs = [f"{'-' * (sign < 0)}{other} for {name}" for name, other, sign in laid.pairing if name != other]
        rows = " (a dual variable is called by its constraint)" * self.dual
        return [Finding("names", f"your variables are read as {listed(pairs, full=False)}{rows}")] if pairs else []

    def _region_faults(self, laid: Overlay) -> Iterator[_Fault]:
        reference, own = laid.reference, self.own
        if self.nothing_wanted and self.nothing_given:
            # Any two empty sets are equal, so only the rows themselves can show that the work was done.
            if laid.missing or (self.dual and laid.surplus):
                lack = f"nothing in yours restates {self._theirs(laid.missing[0], laid)}" if laid.missing else ""
                text = lack or f"{self.whose} has nothing like {self._ours(_named(own, laid.surplus[0]))}"
                text = f"neither model has a feasible point, so their rows are compared: {text}"
                yield _Fault(
                    Finding("rows", text), self._meant_for(laid.missing[0], laid) if lack else laid.surplus[:1]
                )
            return
        if faults := list(self._integrality_faults(laid)):
            yield from faults
            # The rows are then compared as if both declared the same, so that one slip is not told twice.
            integers = (*own.integers, *reference.integers)
            own, reference = own._replace(integers=integers), reference._replace(integers=integers)
        if not self.nothing_given and (found := _outside(own, reference, laid.hidden, self.nothing_wanted)):
            text = f"your model allows {self._point(found[1], laid)}, which breaks {self._theirs(found[0].name, laid)}"
            yield _Fault(Finding("allows-too-much", text), self._meant_for(found[0].name, laid))
        if not self.nothing_wanted and (found := _outside(reference, own, laid.extras, self.nothing_given)):
            fact, point = found
            gives = f", where the left side is {exact_text(value_at(fact.terms, point))}" * (len(fact.terms) > 1)
            text = f"{self._ours(fact)} cuts off {self._point(point, laid)}{gives}; {self.whose} allows that point"
            yield _Fault(Finding("cuts-off", text), [fact.name])

    def _integrality_faults(self, laid: Overlay) -> Iterator[_Fault]:
        """A variable need not be declared integer where the other declarations and the rows make it one."""
        if found := _fractional(self.own, laid.reference, laid.hidden):
            name = "a variable that you left out" if found[0] in laid.hidden else printable(found[0])
            text = f"your model allows {self._point(found[1], laid)}, but in {self.whose} {name} is an integer"
            yield _Fault(Finding("integrality", text), [INTEGERS])
        if found := _fractional(laid.reference, self.own, laid.extras):
            text = f"you make {printable(found[0])} an integer, which cuts off {self._point(found[1], laid)}"
            yield _Fault(Finding("integrality", f"{text}; {self.whose} allows that point"), [INTEGERS])

    def _meant_for(self, name: str, laid: Overlay) -> list[str]:
        """The student's failed attempts at a fact of the reference. There is none if it was simply left out."""
        wanted = _named(laid.reference, name)
        if name.startswith("bound "):
            return [f"bound {variable}" for variable in wanted.terms]
        strays = [fact for fact in self.own.facts if fact.name in laid.surplus]
        attempts = [
            fact._replace(terms={k: a for k, a in fact.terms.items() if k not in laid.extras}) for fact in strays
        ]
        return [fact.name for fact in attempts if is_miscopied(fact, wanted)]

    def _objective_faults(self, laid: Overlay) -> Iterator[Finding]:
        wanted, given = laid.reference.objective, self.own.objective
        if self.nothing_wanted:
            if laid.costs:
                yield Finding("objective", f"your objective is not that of {self.whose}, or it has the wrong sense")
            return
        variables = list(dict.fromkeys([*laid.reference.variables, *self.own.variables]))
        facts = [*laid.reference.facts, *_definitions(laid.extras)]
        integers = laid.reference.integers
        if (found := breach(variables, facts, [equation("objective", given, wanted)], integers)) is None:
            return
        negated = {name: -a for name, a in wanted.items()}
        if breach(variables, facts, [equation("objective", given, negated)], integers) is None:
            yield Finding("sense", f"your model {self.sense}imises what {self.whose} {_OTHER[self.sense]}imises")
            return
        ours, theirs = (exact_text(value_at(terms, found[1])) for terms in (given, wanted))
        text = f"at {self._point(found[1], laid)} your objective is {ours}, but it should be {theirs}"
        yield Finding("objective", text + f" if it is to be {self.sense}imised" * (self.sign < 0))

    def _point(self, point: Point, laid: Overlay) -> str:
        names = [name for name in self.own.variables if point[name] or len(self.own.variables) <= 12]
        values = ", ".join(f"{printable(name)} = {exact_text(point[name])}" for name in names) or "the origin"
        return values + " and all else 0" * (0 < len(names) < len(self.own.variables))

    def _ours(self, fact: Fact) -> str:
        kind, _, name = fact.name.partition(" ")
        lower, upper = (None if fact.operator == absent else fact.rhs for absent in ("<=", ">="))
        text = row_text(Constraint(name, fact.terms, lower, upper), full=False)
        return f"your row {quoted(name)} ({text})" if kind == "row" else f"your bound {text}"

    def _theirs(self, fact: str, laid: Overlay) -> str:
        """A fact of the reference by its name alone, so that feedback does not give it away."""
        kind, _, name = fact.partition(" ")
        if kind == "row":
            return f"the dual constraint for {printable(name)}" if self.dual else f"row {quoted(name)} of {self.whose}"
        known = {**self.fixed, **{theirs: ours for theirs, ours, _ in laid.pairing}}
        return f"{'the sign' if self.dual else 'a bound'} of {printable(known.get(name, name))} in {self.whose}"


_OTHER = {"min": "max", "max": "min"}


def _named(region: Region, name: str) -> Fact:
    return next(fact for fact in region.facts if fact.name == name)


def _definitions(values: Mapping[str, Terms]) -> list[Fact]:
    return [equation(name, {name: Fraction(1)}, terms) for name, terms in values.items()]


def _fractional(inner: Region, outer: Region, extras: Mapping[str, Terms]) -> tuple[str, Point] | None:
    """An integer variable of `outer`, and a point of `inner` at which it is fractional."""
    variables = list(dict.fromkeys([*inner.variables, *outer.variables]))
    for name in outer.integers:
        if name not in inner.integers:
            point = fractional_point(variables, [*inner.facts, *_definitions(extras)], inner.integers, name)
            if point is not None:
                return name, point
    return None


def _outside(inner: Region, outer: Region, extras: Mapping[str, Terms], empty: bool) -> tuple[Fact, Point] | None:
    """A fact of `outer` and a point of `inner` that breaks it, where `extras` are the variables of `outer` alone."""
    variables: Sequence[str] = list(dict.fromkeys([*inner.variables, *outer.variables]))
    found = breach(variables, [*inner.facts, *_definitions(extras)], outer.facts, inner.integers)
    # The point is outside only if no other values of the extras would do.
    if found and not empty and breach(variables, outer.facts, _definitions(extras)):
        raise InternalError("a model does not fix its own slack variables; please report this with both models")
    return found
