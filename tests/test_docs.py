"""The manual is true: its examples run as written, its links lead somewhere, and its limits are those of the code.

A `pycon` block is a doctest. In a `console` block each `$` line is run and must print what follows it. A command goes
on after a backslash, and to the end of a here-document such as `<<'END'`.
"""

import doctest
import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from tests.support import ROOT, program

DOCS = ROOT / "docs"
MANUAL = sorted(DOCS.glob("*.md"))
PAGES = [ROOT / "README.md", *MANUAL]
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
OUTSIDE_PROGRAMS = {"cbc", "coqc", "glpsol", "pdflatex", "scip", "z3"}
OUTSIDE_PACKAGES = {"dask", "distributed", "matplotlib", "pyomo"}

FENCED = re.compile(r"^```(\w*)\n(.*?)^```$", re.MULTILINE | re.DOTALL)
ENTRY = re.compile(
    r"""
    \$\ (?P<command>
        (?:.*\\\n)*                                    # lines that end in a backslash
        (?: .*<<'(?P<end>\w+)'.*\n (?:.*\n)*? (?P=end)$  # a here-document
          | .* )
    )\n
    (?P<output> (?:(?!\$\ ).*\n)* )
    """,
    re.MULTILINE | re.VERBOSE,
)

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)


def text_of(page):
    return page.read_text(encoding="utf-8")


def prose_of(page):
    return FENCED.sub("", text_of(page))


def links_of(page):
    """The file and the anchor of each link within the project."""
    without_code = re.sub(r"`[^`\n]*`", "", prose_of(page))
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", without_code):
        yield (page.parent / path).resolve() if path else page, anchor


def anchors_of(page):
    headings = re.findall(r"^#+ (.*)", prose_of(page), re.MULTILINE)
    return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    env = {**os.environ, "PATH": path, "PYTHONPATH": str(ROOT), "PYTHONIOENCODING": "utf-8", "PYTHONUNBUFFERED": "1"}
    pipes = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    assert block.startswith("$ "), f"this console block has no command:\n{block}"
    for entry in ENTRY.finditer(block):
        command, wanted = entry["command"], entry["output"]
        for name in OUTSIDE_PROGRAMS & set(command.split()):
            if not shutil.which(name, path=path):
                pytest.skip(f"{name} is not installed")
        got = subprocess.run([program("bash"), "-c", command], encoding="utf-8", env=env, **pipes).stdout
        assert doctest.OutputChecker().check_output(wanted, got, FLAGS), (
            f"$ {command}\n{got}\n-- the page says:\n{wanted}"
        )


def run_pycon(block, names, title):
    """Run a doctest among the names of the earlier ones, and return the names that it leaves."""
    for statement in re.findall(r"^>>> (?:from|import) .*", block, re.MULTILINE):
        for package in OUTSIDE_PACKAGES & set(re.findall(r"\w+", statement)):
            pytest.importorskip(package)
    test, report = doctest.DocTestParser().get_doctest(block, names, title, title, 0), []
    failed = doctest.DocTestRunner(optionflags=FLAGS).run(test, out=report.append, clear_globs=False).failed
    assert not failed, "".join(report)
    return test.globs


@each_page
def test_examples_run_as_written(page, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    names = {}
    for kind, block in FENCED.findall(text_of(page)):
        if kind == "console":
            run_console(block)
        elif kind == "pycon":
            names = run_pycon(block, names, page.name)


def test_a_wrong_example_is_caught():
    block = "$ tr a-z \\\n  A-Z <<'END'\n$ one\ntwo\nEND\n"
    assert [entry["command"] for entry in ENTRY.finditer(f"{block}$ true\n")] == [block[2:-1], "true"]
    with pytest.raises(AssertionError, match="the page says"):
        run_console("$ echo one\none\n$ echo two\nthree\n")
    with pytest.raises(AssertionError, match="Expected"):
        run_pycon(">>> 1 + 1\n3\n", {}, "sums")


@each_page
def test_no_example_escapes_being_run(page):
    """It would if its block were indented, or had another language."""
    unrun = FENCED.sub(lambda block: "" if block[1] in ("console", "pycon") else block[0], text_of(page))
    assert re.findall(r"^ *(?:>>>|\$) .*", unrun, re.MULTILINE) == []


@each_page
def test_links_lead_somewhere(page):
    for target, anchor in links_of(page):
        assert target.exists(), target
        assert not anchor or anchor in anchors_of(target), f"{target.name}#{anchor}"
        assert page not in MANUAL or DOCS in target.parents, f"the built site does not hold {target}"


@each_page
def test_the_files_that_a_page_names_exist(page):
    named = re.findall(r"`((?:\.ci|benchmarks|certificates|exactlp|examples|tests)/[\w./-]*)`", prose_of(page))
    assert [name for name in named if not (ROOT / name).exists()] == []


def test_the_index_lists_every_page():
    index = DOCS / "index.md"
    assert set(MANUAL) - {target for target, _ in links_of(index)} == {index}


# For each section of limits.md, its words with the constants that they state.
LIMITS = {
    "Models and certificates": {
        "{:GiB}": "certificates.files:MAX_BYTES",
        "{} characters": "exactlp.formats.textbook:MAX_CHARACTERS",
        "{} digits": "certificates.numerals:MAX_DIGITS",
        "±{}": "exactlp.text.numbers:MAX_EXPONENT",
        "{} levels": "certificates.strictjson:MAX_NESTING",
        "brackets | {}": "exactlp.formats.linear:MAX_NESTING",
    },
    "Documents": {
        "notebook file | {:MB}": "exactlp.text.documents:MAX_DOCUMENT",
        "markup | {} characters": "exactlp.text.markup:MAX_MARKUP",
        "Excel file | {:MB}": "exactlp.text.archive:MAX_UNPACKED",
        "{} tags": "exactlp.text.word:MAX_TAGS",
        "{} cells": "exactlp.text.workbook:MAX_CELLS",
        "{} pages, {} bytes of text": "exactlp.text.pdf:MAX_PAGES,MAX_CHARACTERS",
        "{:MB} of drawing commands, and {:MB} unpacked": "exactlp.text.pdf:MAX_DRAWING,MAX_UNPACKED",
        "{} ruled lines": "exactlp.text.page_layout:MOST_RULES",
    },
    "Steps": {
        "{} rows and {} variables": "exactlp.topics.steps.lesson:MAX_ROWS,MAX_COLUMNS",
        "{} pivots, or {} entries": "exactlp.topics.steps.record:MAX_PIVOTS,MAX_ENTRIES",
        "{} nodes, or {} branches": "exactlp.topics.steps.integer.tree:MAX_NODES,MAX_DEPTH",
        "{} cuts, or {} digits": "exactlp.topics.steps.integer.cuts:MAX_CUTS,MAX_DIGITS",
        "{} integers along": "exactlp.render.picture.lattice:FINEST",
    },
    "Analysis": {
        "{} variables and rows together, and {} ways": "exactlp.topics.sensitivity.bases:MOST_ITEMS,MOST_CANDIDATES",
        "up to {} variables": "exactlp.topics.sensitivity.analysis:CHECKED_UP_TO",
    },
    "Exports": {
        "{} multiples": "exactlp.exports.export:MOST_MULTIPLES",
        "{:MB} to the file, and {} bytes": "exactlp.exports.vipr_cases:MOST_REPEATED,REPEATED_PER_STEP",
    },
    "Grading": {
        "text file | {:MB}": "exactlp.grading.submission:MAX_BYTES",
        "{} steps, {} lines, {} numbers": "exactlp.grading.worked.reading:MAX_STEPS,MAX_LINES,MAX_WORDS",
        "{} digits in a number": "exactlp.grading.worked.cells:MAX_DIGITS",
    },
    "Classes": {"{} files and {:MB}": "exactlp.text.archive:MAX_MEMBERS,MAX_ARCHIVE"},
    "Assignments": {
        "{} questions": "exactlp.grading.assignments.file:MAX_QUESTIONS",
        "{} students": "exactlp.grading.assignments.class_list:MAX_STUDENTS",
        "{0} variables and {0} rows": "exactlp.grading.assignments.task:MAX_SHOWN",
        "{} of each": "exactlp.grading.exercises:MAX_SIZE",
        "{0} vertices or {0} choices": "exactlp.grading.assignments.kinds.listing:MAX_POINTS",
        "{} optimal bases": "exactlp.grading.assignments.kinds.optimal_bases:MAX_BASES",
        "over {} nodes": "exactlp.grading.assignments.kinds.tree_marks:MAX_NODES",
        "{} lines and {} characters": "exactlp.grading.assignments.reading:MAX_LINES,MAX_CHARACTERS",
    },
    "The page": {
        "{} rows, {} variables, {} characters": "exactlp.web.models:MAX_ROWS,MAX_VARIABLES,MAX_CHARACTERS",
        "a file of {:MB}": "exactlp.web.opening:MAX_FILE",
        "{} rows and {} columns": "exactlp.web.pivoting:MAX_ROWS,MAX_COLUMNS",
    },
}


class Amount(int):
    """A number as the manual writes it: with separators, or in the unit that the format names."""

    def __format__(self, unit):
        if unit:
            return f"{self / {'MB': 10**6, 'GiB': 2**30}[unit]:g} {unit}"
        return f"{int(self):,}"


@pytest.mark.parametrize("title", LIMITS)
def test_the_limits_are_those_of_the_code(title):
    section = text_of(DOCS / "limits.md").split(f"\n## {title}\n")[1].split("\n## ")[0].replace("\n", " ")
    for words, constants in LIMITS[title].items():
        module, names = constants.split(":")
        stated = words.format(*(Amount(getattr(import_module(module), name)) for name in names.split(",")))
        assert re.search(rf"(?<![\d,]){re.escape(stated)}(?!,?\d)", section), stated
