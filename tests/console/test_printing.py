"""Every public object prints where standard output is not UTF-8, and is unchanged where it is."""

import ast
import contextlib
import io
import json
import pickle
import pprint
import traceback
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import cache
from importlib import import_module

import pytest
import sympy

import certificates
import exactlp
from exactlp import formats, grading
from exactlp.grading.platforms import gradescope
from tests.console.narrow import printed
from tests.support import ROOT, run_python

ENCODINGS = ["cp1252", "cp437", "ascii"]
WORKSHOP = ROOT / "examples" / "workshop.lp"
MODEL = "max 3λ + 2木 st größe: 3λ + 木 <= 4, 2λ + 7木 <= 6, λ, 木 >= 0"


def raised(function, *arguments):
    with pytest.raises(ValueError) as caught:
        function(*arguments)
    return caught.value


def roots():
    """What each public function returns or raises, for names that no narrow encoding has."""
    problem, whole = exactlp.parse(MODEL), exactlp.parse(f"{MODEL} integer")
    result, (x, t) = exactlp.solve(problem), sympy.symbols("木 θ")
    n = sympy.Symbol("木", integer=True)
    wrong = certificates.loads(certificates.dumps(result.certificate).replace("22/19", "3"))
    assignment = grading.read_assignment(ROOT / "examples" / "assignment" / "homework.toml")
    handed_in = {"student": "木", "answers": dict.fromkeys(assignment.points, "木 ≤ 1")}
    yield from (result, exactlp.solve(whole), formats.load(WORKSHOP)._replace(problem=problem), grading.Rubric())
    yield from (exactlp.analyze(problem), exactlp.analyze(exactlp.parse("max λ st 木: λ <= 1, λ >= 2")))
    yield from (exactlp.steps(problem), exactlp.steps(whole), exactlp.steps(whole, method="gomory"))
    yield from (exactlp.steps(problem, style="matrix"), exactlp.audit(problem, {"λ": 2}), certificates.verify(wrong))
    yield from (exactlp.prove(x < 1, given=[x < 2]), exactlp.prove(x < 3, given=[x < 2]))
    yield exactlp.prove(n <= 0, given=[2 * n <= 1])
    yield exactlp.parametric(t * x, [x <= 4 - t, x >= 0], t, sense="max")
    yield from (exactlp.grade(problem, "λ = 1, 木 = 1"), grading.grade_class(problem, {"木": "λ = 1, 木 = 1"}))
    yield from (assignment, assignment.grade(handed_in), assignment.grade_class(ROOT / "examples/assignment/handed-in"))
    yield from (exactlp.linprog([-1], [[3]], [-1]), round(exactlp.linprog([-1], [[3]], [1]).fun, 2))
    yield exactlp.linprog([-1], [[3]], [1])
    yield from (raised(exactlp.parse, "max 木 st 木 ≠ 1"), raised(certificates.Problem, "min", {"木": 1}, []))
    yield from (exactlp.LimitReached("≤"), exactlp.InternalError("≤"), exactlp.InputWarning("≤"))


def is_ours(value):
    return type(value).__module__.partition(".")[0] in ("exactlp", "certificates")


@cache
def samples():
    """The roots, and a few objects of each class that can be reached from them through public attributes."""
    found, waiting = {}, list(roots())
    always = set(map(id, waiting))
    for value in waiting:
        if is_ours(value):
            alike = found.setdefault(type(value), [])
            if len(alike) >= 3 and id(value) not in always:
                continue
            alike.append(value)
            for name in dir(value):
                if not name.startswith("_") and not isinstance(value, Fraction) and not hasattr(value, "shape"):
                    with contextlib.suppress(exactlp.InputError):
                        waiting.append(getattr(value, name))
        if isinstance(value, Mapping):
            waiting.extend(value.values())
        elif isinstance(value, Sequence) and not isinstance(value, (str, bytes)):
            waiting.extend(value)
    return [value for alike in found.values() for value in alike]


def classes_with_a_str():
    for path in (*(ROOT / "exactlp").rglob("*.py"), *(ROOT / "certificates").rglob("*.py")):
        if "__str__" in (source := path.read_text(encoding="utf-8")):
            module = import_module(".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"))
            for node in ast.parse(source).body:
                if (
                    isinstance(node, ast.ClassDef)
                    and node.name[0] != "_"
                    and "__str__" in vars(vars(module)[node.name])
                ):
                    yield vars(module)[node.name]


def test_the_samples_cover_every_public_class():
    exported = [
        getattr(module, name) for module in (exactlp, formats, grading, certificates) for name in module.__all__
    ]
    classes = {value for value in exported if isinstance(value, type)} | set(classes_with_a_str())
    classes.remove(exactlp.ExactLP)  # a solver, which has no text of its own
    assert {cls for cls in classes if not any(isinstance(value, cls) for value in samples())} == set()


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_every_object_prints(encoding):
    changed = set()
    for value in samples():
        if printed(encoding, value) != printed("utf-8", value):
            changed.add(type(value).__name__)
        assert printed(encoding, lambda value=value: f"{value}") == printed(encoding, value)
        if type(value).__repr__ is not dict.__repr__:  # those hold only the user's names, like any dict
            assert printed(encoding, [value])
    assert {"Result", "IntegerResult", "Analysis", "Decision", "Steps", "Grade", "Audit", "Problem"} <= changed


@pytest.mark.parametrize("style", ["tableau", "dictionary", "matrix", "direction", "elimination"])
def test_exactlps_own_symbols_have_stand_ins(style):
    problem = exactlp.read(WORKSHOP)
    worked = exactlp.steps(problem, style=style)
    plain = printed("ascii", worked, worked.result, exactlp.analyze(problem), exactlp.grade(problem, "tables = 9"))
    assert "<=" in plain and "\\" not in plain


def test_a_stand_in_replaces_only_what_the_encoding_lacks():
    result = exactlp.solve(exactlp.read(WORKSHOP))
    full = printed("utf-8", result)
    assert "≤" in full and "×" in full
    assert printed("cp1252", result) == full.replace("≤", "<=").replace("≥", ">=")
    assert printed("cp437", result) == full.replace("×", "*")
    assert "B^-1 = " in printed("cp1252", exactlp.steps(result.problem, style="matrix"))


def test_a_repr_keeps_its_meaning():
    variable = exactlp.Variable("木", None)
    assert printed("cp1252", variable) == "Variable(name='\\u6728', lower=None, upper=None)\n"


def test_pprint_still_lays_out_problems_and_points():
    problem = exactlp.read(WORKSHOP)
    assert pprint.pformat(problem).startswith("Problem(sense='max',\n")
    assert pprint.pformat(exactlp.solve(problem).primal, width=20).startswith("{'chairs'")


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_sentences_and_reports_print_and_stay_whole(encoding):
    problem = exactlp.parse(MODEL)
    worked, finding = exactlp.steps(problem), exactlp.grade(problem, "λ = 1, 木 = 1").findings[0]
    for text in (worked.render, lambda: worked[0].reason, lambda: finding.message):
        assert "lambda" in printed(encoding, text)
        with contextlib.redirect_stdout(io.TextIOWrapper(io.BytesIO(), encoding)):
            narrow = text()
        assert narrow == text() and type(text()) is type(pickle.loads(pickle.dumps(narrow))) is str


def test_what_exactlp_stores_does_not_depend_on_the_console():
    def stored():
        problem = exactlp.parse(MODEL)
        grades = {"point": exactlp.grade(problem, "λ = 1, 木 = 1"), "model": exactlp.grade_model(problem, "木 ≠ 1")}
        return json.dumps([gradescope(grades), exactlp.steps(problem).render("markdown")])

    assert printed("ascii", stored) == printed("utf-8", stored)


def test_an_error_in_a_traceback():
    error = exactlp.InputError("x ≤ 1 is wrong", "plan.lp", 3)
    shown = printed("cp1252", lambda: "".join(traceback.format_exception(error)))
    assert shown == "exactlp.errors.InputError: plan.lp:3: x <= 1 is wrong\n\n" and error.message == "x ≤ 1 is wrong"


def test_a_real_process():
    solving = f"import exactlp; print(exactlp.solve(exactlp.read({str(WORKSHOP)!r})))"
    program = f"{solving}; raise exactlp.InputError('x \\u2260 1')"
    run = run_python("-c", program, env={"PYTHONIOENCODING": "ascii"})
    error = run.stderr.splitlines()[-1]  # from Python 3.13 on, the lines above it echo the program
    assert "<= 4" in run.stdout and error == "exactlp.errors.InputError: x != 1"


def test_the_library_prints_only_through_show():
    printing = set()
    for path in (ROOT / "exactlp").rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        if "print(" in source and any(getattr(node, "id", None) == "print" for node in ast.walk(ast.parse(source))):
            printing.add(path.relative_to(ROOT / "exactlp").parts[0])
    assert printing - {"cli"} == {"console"}
