"""An installed exactlp, used from a folder outside the checkout. `.ci/check-install` runs these tests.

EXACTLP_ENVIRONMENT is the environment that it is installed in, and EXACTLP_EXTRA is "documents" or "none".
"""

import os
import re
import shlex
import shutil
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest

from tests.browser import chromium, hosted
from tests.support import ROOT
from tests.text import documents
from tests.web.page import Page

ENVIRONMENT = Path(os.environ["EXACTLP_ENVIRONMENT"])
HAS_DOCUMENTS = os.environ["EXACTLP_EXTRA"] == "documents"

# Each command line runs in a copy of examples/. It must succeed, and print the text beside it.
EXAMPLES = {
    "solve workshop.lp --method tableau": "the maximum is 13/2",
    "solve workshop.lp --method guided": "the maximum is 13/2",
    "solve furniture.lp --method guided": "the maximum is 40",
    "solve ci --jobs 2": "2 solved, 0 failed",
    "verify ci": "2 valid, 0 failed",
    "convert workshop.lp - --to mps": "OBJSENSE",
    "audit workshop.lp workshop.sol": "PASSED",
    "steps workshop.lp --format html": "<svg",
    "dual workshop.lp": "4 wood + 6 labour",
    "analyze workshop.lp": "Uniqueness",
    "parametric parametric.lp --parameter t": "in 4 pieces",
    "grade workshop.lp grading/answers/ada.txt --rubric grading/rubric.toml": "ada.txt: correct",
    "grade-steps worked/problem.lp worked/ada.txt": "ada.txt: correct",
    "grade-model worked/problem.lp worked/dual.txt --dual": "dual.txt: correct",
    "assignment grade assignment/homework.toml assignment/handed-in": "Ada: 28 of 28 points",
    "generate --seed 7": "6 x1 + 7 x2",
    "prove lemma.claim": "Proved: 3 x + y < 9",
    "export ci/blend.cert.json --to coq": "Qed.",
    "site -o public": "wrote public/index.html",
}

MODEL = "max 3 x + 2 y\nsubject to\n2 x + y <= 4\n2 x + 3 y <= 6"
DOCUMENTS = {
    "docx": documents.word,
    "xlsx": lambda text: documents.workbook([[line] for line in text.split("\n")]),
    "pdf": documents.pdf,
}

LIBRARY = """
import json
import pkgutil
import re
import sys
from fractions import Fraction
from importlib import import_module
from importlib.resources import files

import exactlp.testing
from exactlp import *
from exactlp.grading import *
from sympy.abc import x

assert exactlp.__file__.startswith(sys.prefix), exactlp.__file__
for module in pkgutil.walk_packages(exactlp.__path__, "exactlp."):  # most load only on first use
    try:
        if not module.name.endswith("__main__"):
            import_module(module.name)
    except ImportError as error:
        assert re.search("openpyxl|pdfminer|pdfplumber|pulp|pyomo", str(error)), error
assert "$schema" in json.loads((files("certificates") / "schema.json").read_text(encoding="utf-8"))
assert all((files(package) / "py.typed").is_file() for package in ("certificates", "exactlp"))
assert linprog([-3, -2], [[2, 1], [2, 3]], [4, 6]).fun == Fraction(-13, 2)
assert milp([-1], integrality=[1], constraints=([[2]], 0, 7)).to_scipy().fun == -3
assert lpmax(x, [x <= 3]) == (3, {x: 3})
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path, dirs_exist_ok=True)
    (tmp_path / "workshop.sol").write_text("tables 1.5\nchairs 1\n")
    monkeypatch.chdir(tmp_path)


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with ExitStack() as stack:
        try:
            driver = stack.enter_context(chromium(tmp_path_factory.mktemp("profile")))
        except pytest.skip.Exception as reason:
            pytest.fail(f"the site and the form cannot be tried: {reason}")
        yield driver


def run(program, *arguments):
    """Without the caller's Python settings, so that only what is installed can be imported."""
    env = {name: value for name, value in os.environ.items() if not name.startswith("PYTHON")}
    command = [ENVIRONMENT / "bin" / program, *arguments]
    return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, encoding="utf-8", env=env)


def output_of(program, *arguments):
    """A warning is a failure too, since a new Python or a new dependency announces its changes that way."""
    finished = run(program, *arguments)
    assert finished.returncode == 0 and not finished.stderr, finished.stdout + finished.stderr
    return finished.stdout


def exactlp(line):
    return output_of("exactlp", *shlex.split(line))


def test_every_command_has_an_example():
    listing = exactlp("--help").partition("commands:\n")[2].partition("\n\n")[0]
    assert set(re.findall(r"^  (\S+)", listing, re.MULTILINE)) == {line.split()[0] for line in EXAMPLES}


@pytest.mark.parametrize("line", EXAMPLES)
def test_an_example(line):
    assert EXAMPLES[line] in exactlp(line)


def test_the_checker_runs_alone():
    exactlp("solve workshop.lp --certificate proof.json")
    assert "13/2" in output_of("python", "-m", "certificates", "proof.json")


def test_the_library_works_and_has_its_files():
    output_of("python", "-c", LIBRARY)


@pytest.mark.parametrize("ending", DOCUMENTS)
def test_a_document_is_read_or_gets_the_install_command(ending):
    Path(f"model.{ending}").write_bytes(DOCUMENTS[ending](MODEL))
    if HAS_DOCUMENTS or ending == "docx":
        assert "the maximum is 13/2" in exactlp(f"solve model.{ending}")
    else:
        refused = run("exactlp", "solve", f"model.{ending}")
        assert (refused.returncode, refused.stdout) == (2, "")
        assert 'pip install "exactlp[documents]"' in refused.stderr


def test_the_form_saves_answers_that_the_command_grades(browser, tmp_path):
    exactlp("assignment build assignment/homework.toml -o handout")
    browser.get((tmp_path / "handout/students/s101/form.html").as_uri())
    form = Page(browser, None)
    form.type('[data-question="5a"] [data-prefix]', "3/4")
    form.download("#save", tmp_path / "Homework-3-s101.json")
    assert "Ada: 1 of 28 points" in exactlp("assignment grade assignment/homework.toml Homework-3-s101.json")


def test_the_site_solves_a_model_in_the_browser(browser, tmp_path):
    output_of("exactlp", "site", "-o", "public", "--pyodide", os.environ["EXACTLP_PYODIDE"])
    with hosted(tmp_path / "public") as host:
        assert "the maximum is 13/2" in Page(browser, host).solve(MODEL)
