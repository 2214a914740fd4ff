"""The guided search proves its cuts and bounds, and stays right whatever its guide says."""

import random

import highspy
import numpy as np
import pytest

from certificates import dumps
from certificates.integer.data import Cut, Split
from exactlp import solve
from exactlp.engines.branching.guided import root
from exactlp.engines.branching.guided.guide import Estimate, Guide
from tests.engines.branching.programs import fixed_charge, knapsacks, random_program
from tests.support import LONG

STATUSES = ["optimal", "optimal", "infeasible", "unbounded", "cut off", "unknown"]


def problems(seed):
    rng = random.Random(seed)
    return [
        knapsacks(rng, 7),
        fixed_charge(rng, 3, 2),
        *(random_program(rng, boxed=False, mixed=True) for _ in range(6)),
    ]


def lie(monkeypatch, seed, often):
    """Each answer of the guide is false with this probability, and so are its integer points."""
    rng = np.random.default_rng(seed)

    def distorted(vector):
        return [vector * 0, -vector, vector + 1e-7, rng.normal(size=vector.shape) * 5, np.rint(vector)][rng.integers(5)]

    def replace(name, falsify):
        honest = getattr(Guide, name)

        def answer(*arguments):
            truth = honest(*arguments)
            return falsify(truth) if rng.random() < often else truth

        monkeypatch.setattr(Guide, name, answer)

    for name in ("point", "duals", "farkas", "ray", "inverse_row"):
        replace(name, distorted)
    replace("solve", lambda _: Estimate(rng.choice(STATUSES), rng.choice([rng.normal() * 99, 1e9, -1e9, np.nan])))
    replace("tableau_heads", rng.permutation)
    replace("places", lambda places: rng.integers(4, size=len(places)).tolist())
    monkeypatch.setattr(root, "seek_points", lambda program, _, take: take(rng.integers(3, size=program.n) * 1.0))


@pytest.mark.parametrize("often", [0.2, 1])
@pytest.mark.parametrize("seed", range(20 if LONG else 1))
def test_a_lying_guide_costs_only_time(monkeypatch, seed, often):
    truths = [solve(problem, "tableau") for problem in problems(seed)]
    lie(monkeypatch, seed, often)
    for truth in truths:
        result = solve(truth.problem, "guided")
        assert (result.status, result.objective) == (truth.status, truth.objective)


@pytest.mark.parametrize("make", [fixed_charge, knapsacks])
def test_cuts_are_proved_and_shorten_the_search(monkeypatch, make):
    batch = [make(random.Random(seed)) for seed in range(2)]
    monkeypatch.setattr(root, "_ROUNDS", 6)
    with_cuts = [solve(problem, "guided") for problem in batch]
    monkeypatch.setattr(root, "_ROUNDS", 0)
    without = [solve(problem, "guided") for problem in batch]
    assert [result.objective for result in with_cuts] == [result.objective for result in without]
    assert sum(result.nodes for result in with_cuts) < sum(result.nodes for result in without)
    steps = [step for result in with_cuts for step in result.certificate.proof]
    assert any(isinstance(step, (Cut, Split)) and len(step.terms) > 1 for step in steps[1:])


def test_the_search_finds_the_optimum_with_no_point_from_the_guide(monkeypatch):
    batch = [make(random.Random(7)) for make in (fixed_charge, knapsacks)]
    optima = [solve(problem, "guided").objective for problem in batch]
    monkeypatch.setattr(root, "seek_points", lambda *_: None)
    assert [solve(problem, "guided").objective for problem in batch] == optima


def test_the_same_problem_gives_the_same_certificate():
    problem = fixed_charge(random.Random(1))
    assert dumps(solve(problem, "guided").certificate) == dumps(solve(problem, "guided").certificate)


def test_the_users_own_runs_of_highs_neither_change_the_certificate_nor_are_refused():
    def own_run(threads):
        highs = highspy.Highs()
        highs.silent()
        highs.setOptionValue("threads", threads)
        highs.addVar(0, 1)
        return highs.run()

    problem = knapsacks(random.Random(0))
    alone = dumps(solve(problem, "guided").certificate)
    assert own_run(3) == highspy.HighsStatus.kOk
    assert dumps(solve(problem, "guided").certificate) == alone
