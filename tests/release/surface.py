"""What programs can rely on, as plain data: public names, signatures, flags, exit codes, JSON keys and pickles.

`python -m tests.release.surface FOLDER` records all of it for the checkout that it runs in. A record is never edited.
"""

import argparse
import contextlib
import inspect
import json
import pickle
import shlex
import shutil
import sys
import tempfile
from fractions import Fraction
from importlib import import_module
from pathlib import Path

import sympy

import certificates
import exactlp
from exactlp import formats, grading
from exactlp.cli import COMMANDS
from tests.cli.harness import EXAMPLES, cli

MODULES = (
    "certificates",
    "exactlp",
    "exactlp.formats",
    "exactlp.grading",
    "exactlp.grading.platforms",
    "exactlp.testing",
)

# Run in order, in a copy of examples/.
COMMAND_LINES = (
    "solve workshop.lp --json --certificate w.cert.json",
    "solve unbounded.lp --json --certificate u.cert.json",
    "solve infeasible.lp --json --certificate i.cert.json",
    "solve absent.lp",
    "solve workshop.lp --time-limit 0",
    "solve workshop.lp --no-such-flag",
    "verify w.cert.json --problem workshop.lp --json",
    "verify w.cert.json --problem feed.lp --json",
    "verify w.cert.json --expect-status infeasible --json",
    "verify w.cert.json --expect-objective 13/2 --require-model --json",
    "verify absent.cert.json --json",
    "verify ci --json",
    "convert workshop.lp - --to json",
    "dual workshop.lp --to json",
    "analyze workshop.lp --json",
    "analyze degenerate.lp --json",
    "analyze infeasible.lp --json",
    "analyze unbounded.lp --json",
    "steps workshop.lp --format json",
    "steps workshop.lp --format json --style dictionary",
    "steps workshop.lp --format json --style matrix",
    "steps workshop.lp --format json --style direction",
    "steps workshop.lp --format json --style elimination",
    "steps feed.lp --format json --method big-m",
    "parametric parametric.lp --parameter t --json --certificate p.cert.json",
    "parametric parametric.lp --parameter t --certificate -",
    "verify p.cert.json --problem parametric.lp --json",
    "prove lemma.claim --json --certificate l.cert.json",
    "prove lemma.claim --certificate -",
    "prove false.claim --json --certificate f.cert.json",
    "prove false.claim --certificate -",
    "verify l.cert.json f.cert.json --json",
    "export w.cert.json --to vipr",
    "export u.cert.json --to vipr",
    "export p.cert.json --to coq",
    "audit workshop.lp right.sol --json",
    "audit workshop.lp wrong.sol --json",
    "generate --seed 7 --format json",
    "generate --seed 7 --variables 1 --character many",
    "grade workshop.lp grading/answers --json --feedback pages",
    "grade workshop.lp grading/export.csv --json --rubric grading/rubric.toml",
    "grade workshop.lp absent.txt",
    "grade-steps worked/problem.lp worked/ada.txt worked/ben.csv --json",
    "grade-model worked/problem.lp worked/dual.txt worked/wrong-dual.txt --dual --json",
)
FURTHER_FILES = {
    "false.claim": "given x >= 0\nprove x > 1\n",
    "right.sol": "tables 1.5\nchairs 1\n",
    "wrong.sol": "tables 9\nchairs 1\n",
}


def parameters(function):
    """Each parameter as its name, its kind and its default. None for what has no signature."""
    try:
        signature = inspect.signature(function)
    except (TypeError, ValueError):
        return None
    return [
        [each.name, each.kind.name, None if each.default is each.empty else repr(each.default)]
        for each in signature.parameters.values()
    ]


def members(item):
    """The public attributes of a class or an object, with the parameters of those that this project defines."""
    found = {}
    for name in dir(item):
        owner = next((base for base in _class_of(item).__mro__ if name in vars(base)), _class_of(item))
        if _is_ours(owner) and (not name.startswith("_") or name == "_repr_html_"):
            value = inspect.getattr_static(item, name, None)  # SciPy's results list their keys too
            found[name] = parameters(value) if inspect.isfunction(value) and name != "_repr_html_" else None
    return found


def _class_of(item):
    return item if inspect.isclass(item) else type(item)


def _is_ours(owner):
    return owner.__module__.partition(".")[0] in ("exactlp", "certificates")


def names():
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            item = getattr(module, name)
            is_class = inspect.isclass(item)
            found[f"{module.__name__}.{name}"] = {
                "parameters": parameters(item),
                "members": members(item) if is_class else {},
                "bases": [base.__name__ for base in item.__mro__ if issubclass(base, Exception)] if is_class else [],
            }
    return found


def flags():
    found = {}
    for command in COMMANDS:
        parser = argparse.ArgumentParser(add_help=False)
        import_module(f"exactlp.cli.{command.replace('-', '_')}").configure(parser)
        for position, action in enumerate(parser._actions):
            earlier = sum(not other.option_strings for other in parser._actions[:position])
            for flag in action.option_strings or [f"argument {earlier + 1}"]:
                found[f"{command} {flag}"] = {
                    "values": action.nargs,
                    "default": action.default,
                    "required": action.required,
                    "choices": None if action.choices is None else list(action.choices),
                }
    return found


def key_paths(value, path=""):
    """Every key of a JSON value by its path, with the type of what it holds."""
    if isinstance(value, dict):
        return {found for key, item in value.items() for found in key_paths(item, f"{path}/{key}")}
    if isinstance(value, list):
        return {f"{path}: list"} | {found for item in value for found in key_paths(item, f"{path}/*")}
    return {f"{path}: {type(value).__name__}"}


def outcomes(folder):
    """The exit code of each command line, and the keys of the JSON that it prints. `folder` is the current one."""
    shutil.copytree(EXAMPLES, folder, dirs_exist_ok=True)
    for name, text in FURTHER_FILES.items():
        (folder / name).write_text(text)
    found = {}
    for line in COMMAND_LINES:
        run = cli(*shlex.split(line))
        texts = run.out.splitlines() if line.startswith("grade") else [run.out]
        documents = [json.loads(text) for text in texts if text.startswith("{")]
        found[line] = {"exit": run.code, "keys": sorted(set().union(*map(key_paths, documents)))}
    return found


def caught(function, *arguments):
    try:
        function(*arguments)
    except Exception as error:
        return error
    raise AssertionError("the call should have failed")


def results():
    """One of everything that the library hands to a program."""
    plan, feed, clash, ray = (
        exactlp.read(EXAMPLES / f"{name}.lp") for name in ("workshop", "feed", "infeasible", "unbounded")
    )
    x, y, t = sympy.symbols("x y t")
    forged = certificates.Certificate(plan, "optimal", 7, {"tables": 1}, {})
    return {
        "problem": plan,
        "model": formats.load(EXAMPLES / "workshop.lp"),
        "optimal": exactlp.solve(plan),
        "unbounded": exactlp.solve(ray),
        "infeasible": exactlp.solve(clash, "guided"),
        "long-number": exactlp.solve(exactlp.from_arrays([-1], [[3]], [10**700])).objective,
        "report": certificates.verify(forged),
        "ranges": exactlp.analyze(plan),
        "conflict": exactlp.analyze(clash),
        "basic-solutions": exactlp.analyze(plan).basic_solutions,
        "audit": exactlp.audit(plan, {"tables": 9, "chairs": 1}),
        "steps": exactlp.steps(feed, style="dictionary", method="x0"),
        "steps-big-m": exactlp.steps(feed, method="big-m"),
        "step": exactlp.steps(plan)[0],
        "pivots": exactlp.steps(plan).pivots,
        "tableau": exactlp.Tableau(plan).pivot("tables", "s1"),
        "dictionary": exactlp.Tableau(plan).dictionary,
        "proved": exactlp.prove("x + y < 4", given="x <= 1, y < 3"),
        "derivations": exactlp.prove("x + y < 4", given="x <= 1, y < 3").derivations,
        "refuted": exactlp.prove(x > 1, given=x >= 0),
        "counterexample": exactlp.prove("x_1 > 1", given="x_1 >= 0").counterexample,
        "parametric": exactlp.parametric((3 + t) * x + y, [x + y <= 4 - t, x >= 0, y >= 0], t, sense="max"),
        "pieces": exactlp.parametric("max x s.t. x <= 1 + t", parameter="t").pieces,
        "linprog": exactlp.linprog([-3, -2], [[2, 1], [2, 3]], [4, 6]),
        "grade": exactlp.grade(plan, "tables = 2, chairs = 0"),
        "gradebook": grading.grade_class(plan, {"Ada": "point = (3/2, 1)", "Ben": ""}),
        "rubric": grading.Rubric(total=10, tolerance=Fraction(1, 100)),
        "input-error": caught(exactlp.parse, "max x\nx y <= 1"),
        "invalid-certificate": caught(exactlp.export, forged, "coq"),
        "no-optimum": caught(exactlp.lpmax, x, [x >= 0]),
        "not-a-relation": caught(exactlp.lpmax, x, [x]),
    }


def state(item, depth=0):
    """What a program can read from a result, as JSON values. Reading fills caches, which are then pickled too."""
    if isinstance(item, Fraction):
        return f"{item.numerator:x}/{item.denominator:x}"
    if item is None or isinstance(item, (bool, int, str)):
        return item
    if hasattr(item, "items"):
        return {str(key): state(value, depth) for key, value in item.items()}
    if _is_ours(type(item)) and not hasattr(item, "dtype"):
        fields = [name for name in members(item) if not name.startswith("_")] if depth < 3 else []
        values = {name: getattr(item, name) for name in fields}
        found = {name: state(value, depth + 1) for name, value in values.items() if not callable(value)}
        return {"class": type(item).__name__, **found}
    if isinstance(item, (list, tuple)) or getattr(item, "ndim", 0):
        return [state(value, depth) for value in item]
    return sorted(item) if isinstance(item, frozenset) else str(item)


def record(folder):
    stored = results()
    states = {name: state(item) for name, item in stored.items()}
    for name, item in stored.items():
        (folder / "pickles" / f"{name}.pickle").write_bytes(pickle.dumps(item, protocol=4))
    methods = {name: members(item) for name, item in stored.items()}
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        runs = outcomes(Path(scratch))
    parts = {"names": names(), "flags": flags(), "commands": runs, "states": states, "members": methods}
    for title, part in parts.items():
        lines = [f"{json.dumps(key)}: {json.dumps(value)}" for key, value in part.items()]
        (folder / f"{title}.json").write_text("{\n" + ",\n".join(lines) + "\n}\n")


if __name__ == "__main__":
    record(Path(sys.argv[1]).resolve())
