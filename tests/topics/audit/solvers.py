"""CBC, glpsol and SCIP, run on a model's file as their users run them. Each returns the solution file."""

import subprocess

import pytest

from tests.support import program


def _run(name, out, *arguments):
    out.unlink(missing_ok=True)
    subprocess.run([program(name), *map(str, arguments)], stdin=subprocess.DEVNULL, capture_output=True, timeout=60)
    return out


def cbc(model, *commands):
    out = model.with_suffix(".cbc")
    return _run("cbc", out, model, *(commands or ["solve"]), "solution", out)


def glpsol(model, output, *options):
    """`output` is "-o" or "-w"."""
    out = model.with_suffix(".glpsol")
    kind = {".lp": "--lp", ".mps": "--freemps", ".mod": "--math"}[model.suffix]
    return _run("glpsol", out, kind, model, *options, output, out)


def scip(model, parameters=None, zeros=False, with_status=True):
    """PySCIPOpt writes the file of SCIP's `write solution` but for the first line, which is added here."""
    solver = pytest.importorskip("pyscipopt").Model()
    solver.hideOutput()
    solver.setParams(parameters or {})
    solver.readProblem(str(model))
    solver.optimize()
    out = model.with_suffix(".scip")
    solver.writeBestSol(str(out), write_zeros=zeros)
    if with_status:
        out.write_text(f"solution status: {_STATUSES[solver.getStatus()]}\n{out.read_text()}")
    return out


_STATUSES = {
    "optimal": "optimal solution found",
    "infeasible": "infeasible",
    "unbounded": "unbounded",
    "inforunbd": "infeasible or unbounded",
    "timelimit": "time limit reached",
    "sollimit": "solution limit reached",
}
