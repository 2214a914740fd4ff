"""The race has the same winner however its threads are scheduled, and a stopped solve leaves nothing running."""

import gc
import random
import threading
import time
import weakref

import highspy
import pytest

import exactlp
from certificates import dumps
from exactlp import budget
from exactlp.engines.sparse import guided, highs, race
from exactlp.engines.sparse.arrays import ArrayModel
from exactlp.engines.sparse.race import Race


@pytest.fixture(scope="module")
def problem():
    """The objective is a sum of rows, so a whole face is optimal and crossover has work to do."""
    rng = random.Random(1)
    A = [[rng.randint(1, 9) if rng.random() < 0.3 else 0 for _ in range(90)] for _ in range(45)]
    costs = [sum(column) for column in zip(*A[:25])]
    return exactlp.from_arrays(costs, A, [sum(row) for row in A], sense="max")


@pytest.fixture
def races(monkeypatch):
    """Makes small problems race, and lists each race with its winner."""
    monkeypatch.setattr(race, "_STRETCH", 3)
    for name in ("_FEW_ROWS", "_INTERIOR_SOLVE", "_INTERIOR_LEAST", "_WORTH_A_THREAD"):
        monkeypatch.setattr(race, name, 0)
    monkeypatch.setattr(guided, "RevisedSimplex", None)
    found, winner = [], Race.winner

    def recorded(self):
        found.append((self, winner(self)))
        return found[-1][1]

    monkeypatch.setattr(Race, "winner", recorded)
    return found


def favour(monkeypatch, method):
    monkeypatch.setattr(race, "_INTERIOR_STEP", 0)
    monkeypatch.setattr(race, "_INTERIOR_ITERATION", 2 if method == "_interior" else 10**4)


def delayed(function):
    def slow(*arguments):
        time.sleep(0.01)
        return function(*arguments)

    return slow


@pytest.mark.parametrize("method", ["_simplex", "_interior"])
def test_the_winner_and_the_certificate_do_not_depend_on_the_clock(problem, races, monkeypatch, method):
    favour(monkeypatch, method)
    outcomes = set()
    for owner, name in ((race, "_pivot_cost"), (Race, "_run_interior")):
        with monkeypatch.context() as patch:
            patch.setattr(owner, name, delayed(getattr(owner, name)))
            races.clear()
            result = exactlp.solve(problem, "guided")
        contest, winner = races[0]
        assert contest._interior is not None and winner is getattr(contest, method)
        outcomes.add((dumps(result.certificate), result.iterations))
    assert len(outcomes) == 1


@pytest.mark.parametrize("method", ["_simplex", "_interior"])
def test_the_winner_has_solved_for_the_true_costs(problem, races, monkeypatch, method):
    favour(monkeypatch, method)
    monkeypatch.setattr(race, "_PERTURBATION", 0.1)
    optimum = exactlp.solve(problem, "guided").objective
    assert -races[0][1].getObjectiveValue() == pytest.approx(float(optimum))


def test_the_pivots_of_a_presolved_problem_are_counted(problem, races):
    padded = exactlp.Problem(
        "max", problem.objective, (*problem.variables, exactlp.Variable("unused")), problem.constraints
    )
    assert exactlp.solve(padded, "guided").iterations == races[0][0].pivots > 0


def test_a_finished_race_is_freed(problem, races):
    exactlp.solve(problem, "guided")
    assert races[0][0]._interior is not None
    contest = weakref.ref(races[0][0])
    races.clear()
    gc.collect()
    assert contest() is None


def test_the_simplex_method_goes_on_when_the_interior_point_fails(problem, races, monkeypatch):
    favour(monkeypatch, "_interior")
    monkeypatch.setattr(Race, "_count", lambda self, kind, text, report, reply, _: setattr(reply, "user_interrupt", 1))
    assert exactlp.solve(problem, "guided").status == "optimal"
    contest, winner = races[0]
    assert contest._interior is not None and winner is contest._simplex


@pytest.mark.parametrize("cause", [KeyboardInterrupt, exactlp.LimitReached])
@pytest.mark.parametrize("stage", ["interior point", "crossover"])
def test_a_stopped_solve_leaves_nothing_running(problem, races, monkeypatch, stage, cause):
    favour(monkeypatch, "_interior")
    count, calls, held, last = Race._count, [], [], None

    def hold(self, *arguments):
        calls.append(None)
        if len(calls) == last:
            held.append(self)
            while not self._job.is_stopped:
                time.sleep(0.001)
        count(self, *arguments)

    def progress(_):
        if held and cause is KeyboardInterrupt:
            raise KeyboardInterrupt

    monkeypatch.setattr(Race, "_count", hold)
    exactlp.solve(problem, "guided")
    whole = races[0][1].getInfo()
    iterations, pushes = whole.ipm_iteration_count, whole.crossover_iteration_count
    assert pushes > 5
    last = 10 if stage == "interior point" else len(calls) - 4
    calls.clear()
    monkeypatch.setattr(budget, "monotonic", lambda: 100.0 if held and cause is not KeyboardInterrupt else 0.0)
    threads = set(threading.enumerate())
    with pytest.raises(cause):
        exactlp.solve(problem, "guided", time_limit=60, progress=progress)
    assert set(threading.enumerate()) <= threads
    interior = held[0]._interior
    assert interior.getModelStatus() != highspy.HighsModelStatus.kOptimal
    assert (held[0]._iterations >= iterations - 1) == (stage == "crossover")
    assert len(calls) <= last + 2


def test_a_problem_without_costs_is_given_none(monkeypatch):
    """Made-up costs turn the search for any feasible point into one for a particular point."""
    monkeypatch.setattr(race, "_FEW_ROWS", 0)
    rng = random.Random(2)
    A = [[rng.randint(1, 9) if rng.random() < 0.3 else 0 for _ in range(40)] for _ in range(40)]
    problem = exactlp.from_arrays([0] * 40, A, [100] * 40)
    given = []
    monkeypatch.setattr(race, "_set_costs", lambda _, cost: given.append(cost))
    hint = highs.propose(ArrayModel(problem).floats, None, budget.Budget(), presolve=False)
    assert (hint.status, hint.pivots, given) == ("optimal", 0, [])
