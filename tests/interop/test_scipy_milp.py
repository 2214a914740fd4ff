"""exactlp.milp, and semi-continuous variables, beside SciPy's."""

import inspect
import itertools
from fractions import Fraction

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse
from scipy.optimize import Bounds, LinearConstraint, OptimizeWarning

import certificates
from exactlp import InputError, InputWarning, linprog, milp

pytestmark = pytest.mark.filterwarnings("error")

A, B = [[3, 1], [2, 3]], [4, 6]
PLAN = {"c": [-3, -2], "constraints": (A, -np.inf, B), "integrality": [1, 0]}


def test_the_signature_is_scipys():
    def parameters(function):
        return [(p.name, p.kind, p.default) for p in inspect.signature(function).parameters.values()]

    assert parameters(milp) == parameters(scipy.optimize.milp)


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"integrality": None},
        {"integrality": True},
        {"constraints": LinearConstraint(A, ub=B)},
        {"constraints": LinearConstraint(scipy.sparse.csr_array(A), 1, B)},
        {"constraints": [LinearConstraint(A[0], ub=4), (A[1], -np.inf, 6)]},
        {"constraints": [(A[0], 0, 4), (A[1], 0, 6), ([1, -1], 0, 0)]},
        {"constraints": [(A, 0, B), (A, 1, 9), (A, [2, 2], np.inf)]},
        {"constraints": [(A, -np.inf, B, False)]},
        {"constraints": (np.array(A), [-np.inf, -np.inf], [np.inf, 6])},
        {"constraints": (A, -1e30, 1e30), "integrality": 0},
        {"constraints": (A, 5, B)},
        {"constraints": (A, np.inf, np.inf)},
        {"constraints": [], "bounds": (0, 2.5)},
        {"bounds": Bounds([-1, 0], [0.5, np.inf])},
        {"bounds": [(0, 1), (2, 1.25)]},
        {"bounds": (1,)},
        {"bounds": (0, 1, False)},
        {"bounds": (3, 2)},
    ],
)
def test_takes_the_forms_that_scipy_takes(changes):
    arguments = {**PLAN, **changes}
    ours, theirs = milp(**arguments), scipy.optimize.milp(**arguments)
    assert set(ours) - {"certificate", "cause_certificate"} == set(theirs)
    assert (ours.status, ours.success) == (theirs.status, theirs.success) and certificates.verify(ours.certificate)
    for key in ("x", "fun"):
        assert ours[key] is theirs[key] is None or ours.to_scipy()[key] == pytest.approx(theirs[key], abs=1e-5)


def test_a_tuple_keeps_its_fractions():
    result = milp([-1], constraints=([Fraction(1, 3)], None, "7/3"), integrality=1)
    assert (result.fun, result.mip_dual_bound, result.mip_gap) == (-7, -7, 0)
    assert milp([-1], bounds=Bounds(0, Fraction(1, 3))).x.tolist() == [Fraction(1, 3)]
    with pytest.warns(InputWarning, match=r"constraints.A\[0\]\[0\].*pass fractions in a tuple") as seen:
        milp([-1], constraints=LinearConstraint([Fraction(1, 3)], ub=1))
    assert seen[0].filename == __file__


def test_random_programs_agree_with_scipy():
    random, statuses = np.random.default_rng(2), set()
    for _ in range(25):
        lower = random.integers(-6, 4, 3)
        rows = LinearConstraint(random.integers(-4, 5, (3, 3)), lower, lower + random.choice([0, 3, np.inf], 3))
        bottom = random.integers(0, 3, 3)
        arguments = {"constraints": rows, "bounds": (bottom, bottom + 2.5), "integrality": random.integers(0, 4, 3)}
        c = random.integers(-5, 6, 3)
        ours, theirs = milp(c, **arguments), scipy.optimize.milp(c, **arguments, options={"presolve": False})
        assert ours.status == theirs.status and certificates.verify(ours.certificate)
        assert ours.fun is theirs.fun is None or float(ours.fun) == pytest.approx(theirs.fun, abs=1e-5)
        statuses.add(ours.status)
    assert statuses == {0, 2}


@pytest.mark.parametrize("bounds", [(1.5, 3), (1.5, None), (-3, -1.5), (None, -1.5), (-1, 1.5), (0, None), (3, 2)])
def test_a_semi_continuous_variable_is_zero_or_within_its_bounds(bounds):
    low, high = -np.inf if bounds[0] is None else bounds[0], np.inf if bounds[1] is None else bounds[1]
    for code, value in itertools.product((2, 3), (-50.5, -4, -2, -1.5, -1, 0, 1, 1.5, 2, 3.25, 4, 50.5)):
        result = linprog([1], A_eq=[[1]], b_eq=[value], bounds=bounds, integrality=code)
        is_allowed = value == 0 or (low <= value <= high and (code == 2 or value % 1 == 0))
        assert result.success == is_allowed, (code, value)
        if is_allowed:
            assert (result.x.tolist(), result.con.tolist(), result.slack.size) == ([value], [0], 0)


def test_options():
    knapsack = {"c": [-8, -11, -6, -4], "constraints": ([5, 7, 4, 3], 0, 14), "bounds": (0, 1), "integrality": 1}
    assert milp(**knapsack, options={"mip_rel_gap": 0.5, "presolve": False}).certificate.status == "within-gap"
    stopped = milp(**knapsack, options={"time_limit": 0})
    assert (stopped.status, stopped.x, stopped.mip_gap, stopped.certificate) == (1, None, None, None)
    with pytest.warns(OptimizeWarning, match='ignored: "node_limit"'):
        assert milp(**knapsack, options={"node_limit": 1}).fun == -21


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"c": []}, "c is empty"),
        ({"c": np.zeros((2, 2))}, "c is a matrix"),
        ({"bounds": 10}, r"a tuple \(lb, ub\)"),
        ({"c": [1, 1, 1], "bounds": [(0, 1)] * 3}, "no pair for each variable"),
        ({"bounds": ([0, 0, 0], 1)}, "bounds.lb has 3 entries, not 2"),
        ({"bounds": (0, [1, np.nan])}, r"bounds.ub\[1\] is nan"),
        ({"bounds": (0, [1, set()])}, r"bounds.ub\[1\]: a set"),
        ({"constraints": 10}, "constraints is not a linear constraint"),
        ({"constraints": {"type": "ineq"}}, "constraints is not a linear constraint"),
        ({"constraints": [scipy.optimize.NonlinearConstraint(sum, 0, 1)]}, r"constraints\[0\] is not a linear"),
        ({"constraints": (A, 0, [1, 2, 3])}, "constraints.ub has 3 entries, not 2"),
        ({"constraints": [(A, 0, 1), ([1, 2, 3], 0, 1)]}, r"constraints\[1\].A\[0\] has 3 entries but c has 2"),
        ({"integrality": [1, 5]}, r"integrality\[1\]"),
        ({"integrality": [1, 1, 1]}, "integrality has 3 entries"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        milp(**{**PLAN, **changes})
