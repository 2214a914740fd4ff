"""SolverFactory("exactlp"): what it loads and reports, beside GLPK and HiGHS."""

import json
import pickle
import random
import re
from fractions import Fraction
from pathlib import Path

import pytest

import certificates
from exactlp import InputError, InputWarning, read
from tests.console.narrow import printed
from tests.support import LONG, program, run_python

pyo = pytest.importorskip("pyomo.environ")

import exactlp.pyomo  # noqa: E402

pytestmark = pytest.mark.filterwarnings("error::exactlp.InputWarning")


def solve(model, **keywords):
    return pyo.SolverFactory("exactlp").solve(model, **keywords)


def ending(results):
    return str(results.solver.status), str(results.solver.termination_condition)


def with_suffixes(model):
    for name in ("dual", "rc", "slack"):
        model.add_component(name, pyo.Suffix(direction=pyo.Suffix.IMPORT))
    return model


def plan(domain=pyo.NonNegativeReals):
    model = pyo.ConcreteModel("plan")
    model.x, model.y = pyo.Var(domain=domain), pyo.Var(bounds=(0, None))
    model.profit = pyo.Objective(expr=3 * model.x + 2 * model.y + 5, sense=pyo.maximize)
    model.wood = pyo.Constraint(expr=3 * model.x + model.y <= 4)
    model.labour = pyo.Constraint(expr=2 * model.x + 3 * model.y <= 6)
    model.mix = pyo.Constraint(expr=model.x - model.y >= -10)
    return with_suffixes(model)


def test_loads_floats_and_keeps_the_exact_result(capsys, tmp_path):
    model = plan()
    with pyo.SolverFactory("exactlp") as solver:
        assert solver.available() and ".".join(map(str, solver.version())) == exactlp.__version__
        results = solver.solve(model)
    pyo.assert_optimal_termination(results)
    assert (model.x.value, model.y.value, model.rc[model.x]) == (6 / 7, 10 / 7, 0)
    assert [model.dual[row] for row in (model.wood, model.labour, model.mix)] == [5 / 7, 3 / 7, 0]
    assert [model.slack[row] for row in (model.wood, model.mix)] == [0, -66 / 7]
    assert results.problem.lower_bound == results.problem.upper_bound == 73 / 7
    assert results.exact is solver.result and solver.result.dual["wood"] == Fraction(5, 7)
    assert certificates.verify(results.exact.certificate) and capsys.readouterr().out == ""
    model.solutions.store_to(results)
    assert pickle.loads(pickle.dumps(results)).exact.objective == Fraction(73, 7)
    results.write(filename=str(tmp_path / "results.json"), format="json")
    assert json.loads((tmp_path / "results.json").read_text())["Solution"][1]["Variable"]["x"]["Value"] == 6 / 7


def test_loading_can_wait():
    model = plan()
    results = solve(model, load_solutions=False)
    assert model.x.value is None and len(model.dual) == 0
    model.solutions.load_from(results)
    assert (model.x.value, model.dual[model.wood]) == (6 / 7, 5 / 7)


def random_model(seed):
    draw, model = random.Random(seed), pyo.ConcreteModel()
    model.x = pyo.Var(range(6), bounds=lambda *_: (draw.choice([0, -2]), draw.choice([1, 7])))
    model.rows = pyo.ConstraintList()

    def expression():
        return sum(round(draw.uniform(-5, 5), 3) * x for x in model.x.values())

    model.cost = pyo.Objective(expr=expression() + 2.5, sense=draw.choice([pyo.minimize, pyo.maximize]))
    model.rows.add(expression() <= 1.5)
    model.rows.add(expression() + 1 >= -1.25)
    model.rows.add(expression() <= expression() + 2)
    model.rows.add(expression() >= expression() - 2)
    model.rows.add((-1.5, expression(), 2.5))
    model.rows.add(model.x[0] + model.x[1] == 0.125 + 0.1 * model.x[2])
    if seed % 4 == 3:
        model.x[4].domain = model.x[5].domain = pyo.Integers
        return model
    return with_suffixes(model)


@pytest.mark.parametrize("other", ["glpk", "appsi_highs"])
@pytest.mark.parametrize("seed", range(100 if LONG else 4))
def test_values_and_signs_agree_with_another_solver(seed, other):
    def loaded(model):
        numbers = [x.value for x in model.x.values()]
        if hasattr(model, "dual"):
            numbers += [model.rc[x] for x in model.x.values()] + [model.dual[row] for row in model.rows.values()]
        return numbers

    program("glpsol")
    ours, theirs = random_model(seed), random_model(seed)
    theirs.del_component("slack")
    pyo.assert_optimal_termination(pyo.SolverFactory(other).solve(theirs))
    pyo.assert_optimal_termination(solve(ours))
    assert loaded(ours) == pytest.approx(loaded(theirs), abs=1e-5)


def test_an_integer_model_has_no_duals():
    model = plan()
    solve(model)
    model.x.domain = pyo.Binary
    results = solve(model)
    assert (results.exact.objective, model.x.value, model.y.value) == (10, 1, 1)
    assert results.exact.problem.integers == ("x",) and len(model.dual) == len(model.rc) == 0


@pytest.mark.parametrize("domain", [pyo.NonNegativeReals, pyo.NonNegativeIntegers])
def test_without_an_optimum_nothing_is_loaded_and_that_is_said(domain, caplog):
    model = plan(domain)
    model.much = pyo.Constraint(expr=model.x >= 100)
    results = solve(model)
    assert ending(results) == ("warning", "infeasible") and results.exact.status == "infeasible"
    model.wood.deactivate()
    model.labour.deactivate()
    results = solve(model)
    assert ending(results) == ("warning", "unbounded") and results.exact.ray is not None
    assert model.x.value is None and caplog.text.count("No solution was loaded") == 2


@pytest.mark.parametrize("limit", [{"timelimit": 0}, {"options": {"tmlim": 0}}, {"options_string": "time_limit=0"}])
def test_the_time_limit(limit):
    model, solver = plan(), pyo.SolverFactory("exactlp")
    results = solver.solve(model, **limit)
    assert ending(results) == ("aborted", "maxTimeLimit") and results.exact is solver.result is model.x.value is None
    assert ending(solver.solve(model)) == ("ok", "optimal")


def test_a_gap_gives_a_feasible_point_and_both_bounds():
    model, solver = pyo.ConcreteModel(), pyo.SolverFactory("exactlp")
    model.take = pyo.Var(range(4), domain=pyo.Binary)
    model.worth = pyo.Objective(expr=pyo.sum_product([8, 11, 6, 4], model.take), sense=pyo.maximize)
    model.weight = pyo.Constraint(expr=pyo.sum_product([5, 7, 4, 3], model.take) <= 14)
    solver.options["mipgap"] = 0.5
    results = solver.solve(model)
    assert ending(results) == ("ok", "feasible") and results.exact.status == "within-gap"
    assert pyo.value(model.worth) == results.problem.lower_bound <= 21 <= results.problem.upper_bound
    assert solver.solve(model, options={"mipgap": 0}).exact.objective == 21


def test_tee_the_log_the_kept_files_and_options(capsys, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    options = {"method": "revised", "threads": 2, "mip_max_nodes": 5}
    with pytest.warns(InputWarning, match='ignores "mip_max_nodes";'):
        results = solve(plan(), tee=True, logfile=tmp_path / "log", keepfiles=True, options=options)
    printed = capsys.readouterr().out
    assert results.exact.method == "revised" and printed.endswith((tmp_path / "log").read_text(encoding="utf-8"))
    assert "optimal: the maximum is 73/7" in printed
    model, certificate = re.findall(r"file: (.*)", printed)
    assert read(model) == certificates.loads(Path(certificate).read_bytes()).problem == results.exact.problem


def test_a_warm_start_survives_a_row_that_left():
    model, solver = plan(), pyo.SolverFactory("exactlp")
    assert solver.solve(model, warmstart=True).exact.iterations > 0
    assert solver.solve(model, warmstart=True).exact.iterations == 0
    model.wood.deactivate()
    assert solver.solve(model, warmstart=True).exact.objective == 14


@pytest.mark.parametrize("start", [[0, 1, 0, 1], [1, 0, 1, 0]])
def test_an_integer_model_starts_from_its_values(start):
    model = pyo.ConcreteModel()
    model.pick = pyo.Var(range(4), domain=pyo.Binary, initialize=dict(enumerate(start)))
    model.count = pyo.Objective(expr=sum(model.pick.values()), sense=pyo.maximize)
    model.room = pyo.Constraint(expr=2 * sum(model.pick.values()) <= 5)
    assert list(solve(model, warmstart=True).exact.primal.values()) == start


def hold_by_parameter(model):
    model.least = pyo.Param(initialize=model.x.value, mutable=True)
    model.hold = pyo.Constraint(expr=2 * model.x >= 2 * model.least)


WAYS_BACK = {
    "fix": lambda model: model.x.fix(),
    "bound": lambda model: model.x.setlb(model.x.value),
    "objective": lambda model: model.add_component("c", pyo.Constraint(expr=model.first.expr >= model.first())),
    "summand": lambda model: model.add_component("c", pyo.Constraint(expr=model.x - model.x.value >= model.y)),
    "parameter": hold_by_parameter,
}


@pytest.mark.parametrize("way", WAYS_BACK)
def test_a_float_that_was_handed_back_is_recognised(way):
    model = pyo.ConcreteModel()
    model.x, model.y = pyo.Var(domain=pyo.NonNegativeReals), pyo.Var(domain=pyo.NonNegativeReals)
    model.room = pyo.Constraint(expr=7 * model.x + model.y <= 5)
    model.first = pyo.Objective(expr=0.3 * (model.x + 1.7), sense=pyo.maximize)
    solve(model)
    WAYS_BACK[way](model)
    model.first.deactivate()
    model.second = pyo.Objective(expr=model.y, sense=pyo.maximize)
    for each in (model.clone(), model):
        with pytest.warns(InputWarning, match="the float that an earlier solve gave for") as seen:
            assert solve(each).exact.objective == 0
        assert [warning.filename for warning in seen] == [__file__]


def test_what_is_no_model_is_refused():
    with pytest.raises(InputError, match="create_instance"):
        solve(pyo.AbstractModel())
    with pytest.raises(InputError, match="given the type str"):
        solve("model.lp")


def test_says_what_to_install_where_pyomo_is_absent():
    process = run_python("-c", "import sys; sys.modules['pyomo'] = None; import exactlp.pyomo")
    assert process.stderr.splitlines()[-1].startswith("ImportError: exactlp.pyomo needs Pyomo")


def test_the_verdict_and_the_kept_files_print_on_a_narrow_console(tmp_path, monkeypatch):
    (folder := tmp_path / "木").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(folder))
    model = plan()
    shown = printed("cp1252", lambda: ending(solve(model, tee=True, keepfiles=True)))
    assert "<=" in shown and "Solver problem file" in shown and model.x.value == 6 / 7
