"""The multiples that a proof shows are the exact ones, although most are known only by their signs."""

import random
from fractions import Fraction

import pytest

import exactlp
from exactlp.render import multiples
from exactlp.render.multiples import uses


def solved(seed, sense, width=12):
    """Some costs are so small that leading digits cannot tell their signs."""
    rng = random.Random(seed)
    costs = [Fraction(rng.randint(-3, 3), rng.choice([1, 7, 10**60])) for _ in range(width)]
    A = [[rng.choice([0, 0, 1, 2, -3]) for _ in range(width)] for _ in range(4)]
    return exactlp.solve(exactlp.from_arrays(costs, A, [5] * 4, bounds=(-1, 2), sense=sense))


@pytest.mark.parametrize("sense", ["min", "max"])
def test_the_multiples_are_the_duals_and_reduced_costs_that_are_not_zero(sense):
    for seed in range(20):
        result = solved(seed, sense)
        expected = [(name, value) for name, value in (result.dual | result.reduced_costs).items() if value]
        used = uses(result.certificate)
        assert [(use.item.name, Fraction(*use.multiple)) for use in used] == expected
        assert [use.lower for use in used] == [(value > 0) == (sense == "min") for _, value in expected]


def test_a_reduced_cost_that_is_not_shown_is_not_worked_out(monkeypatch):
    result = exactlp.solve(exactlp.from_arrays(list(range(1, 301)), [[-1] * 300], [-1]))
    calls, dot = [], multiples.dot
    monkeypatch.setattr(multiples, "dot", lambda *arguments: calls.append(arguments) or dot(*arguments))
    assert "299 bounds" in str(result)
    assert 0 < len(calls) < 50
