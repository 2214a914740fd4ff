"""ExactLP, beside a floating-point solver. These tests run on PuLP 2, 3 and 4."""

import json
import math
import random
from fractions import Fraction

import pytest

import certificates
from exactlp import ExactLP, InputError, InputWarning, read
from tests.console.narrow import printed
from tests.support import run_python

pulp = pytest.importorskip("pulp")

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "error::exactlp.InputWarning")

SINCE_4 = hasattr(pulp, "LpSolveStats")
OPTIMAL, INFEASIBLE, UNBOUNDED, STOPPED = 1, -1, -2, -4 if SINCE_4 else 0


def variable(model, *arguments, **options):
    return getattr(model, "add_variable", pulp.LpVariable)(*arguments, **options)


def status(returned):
    return returned.status if SINCE_4 else returned


def plan(category="Continuous"):
    model = pulp.LpProblem("plan", pulp.LpMaximize)
    x, y = variable(model, "x", 0, cat=category), variable(model, "y", 0)
    model += 3 * x + 2 * y + 5
    model += 3 * x + y <= 4, "wood"
    model += 2 * x + 3 * y <= 6, "labour"
    model += x - y >= -10
    return model, x, y


def filled_in(model):
    columns = [number for v in model.variables() for number in (v.varValue, v.dj)]
    rows = model.constraints() if SINCE_4 else model.constraints.values()
    return columns + [number for row in rows for number in (row.pi, row.slack)]


def is_blank(model):
    return all(number is None or (SINCE_4 and math.isnan(number)) for number in filled_in(model))


def test_fills_in_floats_and_keeps_the_exact_result(capsys):
    (model, x, y), solver = plan(), ExactLP()
    returned = model.solve(solver)
    assert status(returned) == OPTIMAL
    if SINCE_4:
        assert returned.has_solution and returned.objective == pytest.approx(73 / 7)
    else:
        assert (model.status, model.sol_status) == (pulp.LpStatusOptimal, pulp.LpSolutionOptimal)
    assert filled_in(model) == [6 / 7, 0, 10 / 7, 0, 5 / 7, 0, 3 / 7, 0, 0, -66 / 7]
    assert pulp.value(model.objective) == pytest.approx(73 / 7)
    assert solver.result is model.solverModel and solver.result.objective == Fraction(73, 7)
    assert solver.result.dual == {"wood": Fraction(5, 7), "labour": Fraction(3, 7), "_C1": 0}
    assert certificates.verify(solver.result.certificate)
    assert json.loads(json.dumps(model.toDict()))["variables"][0]["varValue"] == x.varValue < y.varValue
    assert capsys.readouterr().out == ""


@pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize])
@pytest.mark.parametrize("seed", range(6))
def test_values_and_signs_agree_with_another_solver(seed, sense):
    draw = random.Random(seed)

    def expression():
        return pulp.lpSum(round(draw.uniform(-5, 5), 3) * v for v in variables)

    model = pulp.LpProblem("random", sense)
    variables = [variable(model, f"x{j}", draw.choice([0, -2]), draw.choice([1, 7])) for j in range(5)]
    model += expression() + 2.5
    model += expression() <= 1.5
    model += expression() >= -1.25
    model += expression() >= -500
    model += expression() <= 500
    model += variables[0] + variables[1] == 0.5
    assert status(model.solve((pulp.HiGHS if SINCE_4 else pulp.PULP_CBC_CMD)(msg=False))) == OPTIMAL
    for row in model.constraints() if SINCE_4 else ():
        row.slack *= -1 if row.sense == pulp.LpConstraintGE else 1  # HiGHS's sign for these rows is not CBC's
    theirs, value = filled_in(model), pulp.value(model.objective)
    assert status(model.solve(ExactLP())) == OPTIMAL
    assert filled_in(model) == pytest.approx(theirs, abs=1e-4)
    assert float(model.solverModel.objective) == pytest.approx(value, abs=1e-4)


def test_no_earlier_value_outlives_another_verdict():
    (model, x, y), solver = plan(), ExactLP()
    model.solve(solver)
    model += x + y >= 100
    assert status(model.resolve()) == INFEASIBLE
    assert is_blank(model) and solver.result.farkas is not None


def test_unbounded_gives_the_point_where_the_ray_starts():
    model, x, y = plan()
    model.sense, x.lowBound, y.lowBound = pulp.LpMinimize, None, -float("inf")
    assert status(model.solve(ExactLP())) == UNBOUNDED
    assert model.valid(1e-9) and x.dj is None and model.solverModel.ray is not None


def test_the_time_limit_leaves_the_model_unsolved(capsys):
    model, *_ = plan()
    model.solve(ExactLP())
    assert status(model.solve(ExactLP(timeLimit=0, msg=True).copy())) == STOPPED
    assert is_blank(model) and model.solverModel is None
    assert "time limit" in capsys.readouterr().out


@pytest.mark.parametrize("objective", [None, 7])
def test_constant_and_absent_objectives(objective):
    model = pulp.LpProblem("feasibility")
    x = variable(model, "x")
    if objective:
        model += objective
    model += 3 * x == 1
    for _ in range(2):
        assert status(model.solve(ExactLP())) == OPTIMAL
        assert model.solverModel.primal == {"x": Fraction(1, 3)} and model.solverModel.objective == (objective or 0)
    assert (model.objective is None) if objective is None else pulp.value(model.objective) == objective


@pytest.mark.parametrize("category", ["Integer", "Binary"])
def test_integer_variables_are_kept_unless_the_relaxation_is_asked_for(category):
    model, *_ = plan(category)
    assert status(model.solve(ExactLP(mip=False))) == OPTIMAL and model.solverModel.objective == Fraction(73, 7)
    assert status(model.solve(ExactLP())) == OPTIMAL and model.solverModel.objective == 10
    numbers = [None if number is None or math.isnan(number) else number for number in filled_in(model)]
    assert numbers == [1, None, 1, None, None, 0, None, 1, None, -10]
    assert model.solverModel.problem.integers == ("x",) and certificates.verify(model.solverModel.certificate)


def test_a_gap_is_left_only_where_it_is_asked_for():
    model = pulp.LpProblem("knapsack", pulp.LpMaximize)
    a, b, c, d = (variable(model, name, cat="Binary") for name in "abcd")
    model += 8 * a + 11 * b + 6 * c + 4 * d
    model += 5 * a + 7 * b + 4 * c + 3 * d <= 14
    assert status(model.solve(ExactLP())) == OPTIMAL and pulp.value(model.objective) == 21
    returned = model.solve(ExactLP(gapRel=0.5).copy())
    result = model.solverModel
    assert result.status == "within-gap" and pulp.value(model.objective) == result.objective <= 21 <= result.bound
    if SINCE_4:
        assert returned.status == pulp.LpSolveStatus.GapLimit
        assert returned.has_solution and returned.best_bound == result.bound
    else:
        assert (returned, model.sol_status) == (OPTIMAL, pulp.LpSolutionIntegerFeasible)
    with pytest.raises(InputError, match='the gap "-1"'):
        model.solve(ExactLP(gapRel=-1))
    assert is_blank(model)


@pytest.mark.parametrize(("rhs", "verdict"), [(1, INFEASIBLE), (2, UNBOUNDED)])
def test_integer_models_without_an_optimum(rhs, verdict):
    model = pulp.LpProblem("parity", pulp.LpMaximize)
    x, y = (variable(model, name, cat="Integer") for name in "xy")
    model += x
    model += 2 * x - 2 * y == rhs
    assert status(model.solve(ExactLP())) == verdict


if not SINCE_4:  # PuLP 4 keeps only its own categories

    def test_a_misspelt_category_is_refused():
        model, *_ = plan("integer")
        with pytest.raises(InputError, match='"x" has the category "integer"') as caught:
            model.solve(ExactLP())
        assert isinstance(caught.value, pulp.PulpSolverError)


def test_special_ordered_sets_and_repeated_names_are_refused():
    model, x, y = plan()
    model.solve(ExactLP())
    if SINCE_4:
        model.add_sos_group(pulp._rustcore.SosKind.Sos1, "one", {x: 1, y: 2})
    else:
        model.sos1[0] = {x: 1, y: 2}
    with pytest.raises(InputError, match="special ordered sets") as caught:
        model.solve(ExactLP())
    assert isinstance(caught.value, pulp.PulpSolverError) and is_blank(model)
    model += variable(model, "x") <= 1
    with pytest.raises(InputError, match='two variables are named "x"'):
        model.solve(ExactLP(mip=False))


def test_fractions_pass_through_and_a_rounded_float_is_pointed_out():
    model = pulp.LpProblem("thirds", pulp.LpMaximize)
    x = variable(model, "x", 0)
    model += 0.1 * x
    model += 7 * x <= 3 if SINCE_4 else Fraction(1, 3) * x <= Fraction(1, 7)  # PuLP 4 holds only floats
    model.solve(ExactLP(method="revised"))
    assert (model.solverModel.objective, model.solverModel.method) == (Fraction(3, 70), "revised")
    model += (1 / 3) * x <= 1, "third"
    with pytest.warns(InputWarning, match='the coefficient of "x" in row "third" is the float 0.333') as seen:
        model.solve(ExactLP())
    assert [warning.filename for warning in seen if warning.category is InputWarning] == [__file__]


def test_a_value_beyond_floats_stays_exact_in_the_result():
    model = pulp.LpProblem("huge", pulp.LpMaximize)
    x = variable(model, "x")
    model += x
    model += 1e-300 * x <= 1e300
    model.solve(ExactLP())
    assert x.varValue == float("inf") and model.solverModel.objective == 10**600


def test_the_usual_arguments_and_the_files_that_they_ask_for(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    model, x, y = plan("Integer")
    x.setInitialValue(0)
    y.setInitialValue(2)
    tuning = {"threads": 4, "presolve": True, "cuts": False, "strong": 5, "path": None, "timeMode": "cpu"}
    solver = ExactLP(timeLimit=60, gapRel=0, gapAbs=0.5, warmStart=True, keepFiles=True, logPath="run.log", **tuning)
    assert status(model.solve(solver.copy())) == OPTIMAL and model.solverModel.objective == 10
    assert (tmp_path / "run.log").read_text(encoding="utf-8").startswith("optimal: the maximum is 10")
    kept = certificates.loads((tmp_path / "plan-pulp.cert.json").read_text(encoding="utf-8"))
    assert certificates.verify(kept) and kept.problem == read("plan-pulp.lp") == model.solverModel.problem
    solver.timeLimit = 0
    assert status(model.solve(solver)) == STOPPED and not (tmp_path / "plan-pulp.cert.json").exists()
    assert "time limit" in (tmp_path / "run.log").read_text(encoding="utf-8") and capsys.readouterr().out == ""


@pytest.mark.parametrize(
    "options", [["sec 0"], ["threads 2", "time_limit=0"], [("TimeLimit", 0)], ["--tmlim", "0"], {"seconds": 0}]
)
def test_options_are_read_as_other_solvers_spell_them(options):
    assert status(plan()[0].solve(ExactLP(options=options))) == STOPPED


def test_an_option_without_effect_is_pointed_out():
    with pytest.warns(InputWarning, match='ignores "maxNodes", "--exact", "feas"'):
        assert status(plan()[0].solve(ExactLP(maxNodes=1, options=["--exact", "--tmlim 9", "feas on"]))) == OPTIMAL


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"gapAbs": -1}, 'absolute gap "-1"'),
        ({"options": ["sec"]}, "time limit must be a number"),
        ({"logPath": "no/such/folder.log"}, "create its folder first"),
    ],
)
def test_a_bad_argument_is_also_pulps_error(arguments, message):
    with pytest.raises(pulp.PulpSolverError, match=message):
        plan()[0].solve(ExactLP(**arguments))


def test_a_warm_start_begins_at_the_last_basis():
    model, x, _ = plan()
    model.solve(ExactLP())
    model += x <= 50
    model.solve(ExactLP())
    assert model.solverModel.iterations > 0
    model += x <= 60
    model.solve(ExactLP(warmStart=True))
    assert (model.solverModel.objective, model.solverModel.iterations) == (Fraction(73, 7), 0)


@pytest.mark.parametrize("method", ["auto", "guided"])
def test_a_starting_point_and_an_absolute_gap(method):
    def solved(start, **arguments):
        model = pulp.LpProblem("choice", pulp.LpMaximize)
        picks = [variable(model, f"pick{j}", cat="Binary") for j in range(len(start))]
        third = variable(model, "third")
        model += pulp.lpSum(picks)
        model += 2 * pulp.lpSum(picks) <= 7
        model += 3 * third == picks[5]
        for pick, value in zip(picks, start):
            pick.setInitialValue(value, check=False)
        model.solve(ExactLP(warmStart=True, method=method, **arguments))
        return [pick.varValue for pick in picks], model.solverModel

    for start in ([0, 1, 0, 1, 0, 1], [1, 0, 1, 0, 1, 0]):  # the start is optimal, so nothing replaces it
        values, result = solved(start)
        assert (values, result.status, result.primal["third"]) == (start, "optimal", Fraction(start[5], 3))
    assert solved([1] * 6)[1].objective == solved([0] * 6)[1].objective == 3
    if method == "auto":  # the guide finds the optimum before any gap is looked at
        _, result = solved([0, 0, 0, 0, 1, 1], gapAbs=1)
        assert (result.status, result.objective, result.bound) == ("within-gap", 2, 3)
        assert solved([0, 0, 0, 0, 1, 1], gapAbs=0.9)[1].objective == 3


def test_pulp_finds_the_solver_by_name():
    again = pulp.getSolverFromDict(json.loads(json.dumps(ExactLP(timeLimit=5, gapRel=0.1, threads=2).toDict())))
    assert (type(again), again.timeLimit, again.optionsDict["gapRel"]) == (ExactLP, 5, 0.1)


def test_says_what_to_install_where_pulp_is_absent():
    code = "import sys; sys.modules['pulp'] = None; from exactlp import ExactLP; print('loaded'); ExactLP()"
    process = run_python("-c", code)
    assert process.stdout == "loaded\n"
    assert process.stderr.splitlines()[-1].startswith("ImportError: ExactLP needs PuLP, which is not installed")


HUGE_LIMITS = {
    "upper bound": lambda model, x, size: setattr(x, "upBound", size),
    "at most": lambda model, x, size: model.addConstraint(x <= size),
    "at least": lambda model, x, size: model.addConstraint(-x >= -size),
}


@pytest.mark.parametrize("way", HUGE_LIMITS)
def test_a_huge_float_limit_is_finite(way):
    model = pulp.LpProblem("huge", pulp.LpMaximize)
    x = variable(model, "x")
    model += x
    HUGE_LIMITS[way](model, x, 1e30)
    assert status(model.solve(ExactLP())) == OPTIMAL and model.solverModel.objective == 10**30


def test_the_verdict_prints_on_a_narrow_console():
    model, _, _ = plan()
    assert "<=" in printed("cp1252", lambda: model.solve(ExactLP(msg=True)))
    assert model.solverModel.status == "optimal"


def test_two_constraints_of_one_name_are_refused():
    """Before version 4, PuLP itself refuses the second."""
    model, x, _ = plan()
    with pytest.raises(pulp.PulpError, match="wood"):
        model += x <= 9, "wood"
        model.solve(ExactLP())
