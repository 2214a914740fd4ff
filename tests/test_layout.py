"""Imports point one way, and the public names are the promised ones."""

import ast
import sys
from graphlib import TopologicalSorter

import pytest

import exactlp
from tests.support import ROOT

# Each part may import from its own layer's entry and from those below it, but not from its neighbours.
LAYERS = [
    {"console"},
    {"collector", "errors", "hooks", "moved", "names", "workers"},
    {"basis", "budget", "files", "rationals"},
    {"engines", "result", "text"},
    {"formats", "render"},
    {"solver"},
    {"exports", "interop"},
    {"topics"},
    {"grading", "verification"},
    {"pyomo", "testing", "web"},
    {"cli"},
    {"__init__", "__main__"},
]
RANK = {part: rank for rank, layer in enumerate(LAYERS) for part in layer}


def imported_by(path):
    """The absolute names that a file imports, anywhere in it."""
    package = path.relative_to(ROOT).parts[:-1]
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from ((alias.name.split("."), False) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            base = list(package[: len(package) + 1 - node.level]) if node.level else []
            base += node.module.split(".") if node.module else []
            yield from (([*base, alias.name], node.level > 0) for alias in node.names)


def sources(package):
    return [pytest.param(path, id=str(path.relative_to(ROOT))) for path in sorted((ROOT / package).rglob("*.py"))]


@pytest.mark.parametrize("path", sources("certificates"))
def test_the_checker_imports_only_itself_and_the_standard_library(path):
    assert [
        name for name, relative in imported_by(path) if not relative and name[0] not in sys.stdlib_module_names
    ] == []


@pytest.mark.parametrize("path", sources("exactlp"))
def test_imports_point_one_way(path):
    part = path.relative_to(ROOT / "exactlp").parts[0].removesuffix(".py")
    used = {name[1] for name, _ in imported_by(path) if name[0] == "exactlp"} - {part, "__version__"}
    assert {other for other in used if RANK[other] >= RANK[part]} == set()
    if part == "formats":
        assert used <= {"collector", "console", "errors", "files", "names", "text"}
    if part == "render":
        assert "engines" not in used


def test_no_modules_import_each_other_in_a_circle():
    modules = {
        ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
        for package in ("certificates", "exactlp")
        for path in (ROOT / package).rglob("*.py")
    }

    def module_of(name):
        return next((found for found in (".".join(name), ".".join(name[:-1])) if found in modules), None)

    graph = {
        module: {module_of(name) for name, _ in imported_by(path) if name[-1] != "__version__"} - {module, None}
        for module, path in modules.items()
    }
    assert set(TopologicalSorter(graph).static_order()) == set(modules)


def test_every_public_name_loads():
    assert all(getattr(exactlp, name) for name in exactlp.__all__)
    assert set(exactlp._HOMES) <= set(exactlp.__all__)
