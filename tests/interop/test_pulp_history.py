"""A float that ExactLP handed back comes in again. These tests run on PuLP 2, 3 and 4."""

import pickle
import random
from fractions import Fraction

import pytest

from exactlp import Constraint, ExactLP, InputError, InputWarning, Problem, solve
from tests.interop.test_pulp import INFEASIBLE, OPTIMAL, SINCE_4, pulp, status, variable
from tests.support import LONG

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning", "error::exactlp.InputWarning")

RECOGNISED = 'the float that an earlier solve gave for "5/7"'


def sevenths():
    """The float nearest to the optimum x = 5/7 is just past it."""
    model = pulp.LpProblem("sevenths", pulp.LpMaximize)
    x, y = variable(model, "x", 0), variable(model, "y", 0)
    model += 7 * x + y <= 5, "room"
    model.setObjective(x + 0)
    return model, x, y


def test_objectives_in_sequence():
    model, x, y = sevenths()
    assert [status(each) for each in model.sequentialSolve([x + 0, y + 0], solver=ExactLP())] == [OPTIMAL] * 2
    assert model.solverModel.primal == {"x": Fraction(5, 7), "y": 0}
    assert model.solverModel.problem.constraints[1].lower == Fraction(5, 7)
    assert model.toDict()["constraints"][1]["constant"] == -5 / 7  # the user's model is as PuLP made it


def test_a_sequence_whose_optimum_rounds_to_a_short_float():
    model, x, y = sevenths()
    model += 1e20 * x + y <= 1e19 * 5
    model += y >= 1
    model.sequentialSolve([x + 0, y + 0], solver=ExactLP())
    assert x.varValue == 0.5 and model.solverModel.primal == {"x": Fraction(1, 2) - Fraction(1, 10**20), "y": 1}


def random_sequence(seed):
    draw = random.Random(seed)
    model = pulp.LpProblem("random", draw.choice([pulp.LpMinimize, pulp.LpMaximize]))
    categories = ["Continuous"] * 3 + ["Integer"] * (seed % 3 == 0)
    columns = [variable(model, f"x{j}", -3, 20, draw.choice(categories)) for j in range(draw.randint(2, 8))]

    def expression(size):
        chosen = draw.sample(columns, size)
        return pulp.lpSum(draw.choice([-1, 1, 1]) * draw.randint(1, 90) / draw.choice([1, 10]) * v for v in chosen)

    for _ in range(draw.randint(1, 6)):
        model += expression(len(columns)) <= draw.randint(1, 40)
    return model, [expression(draw.randint(1, len(columns))) + draw.choice([0, 0.1, -7, 10**6]) for _ in range(3)]


@pytest.mark.parametrize("seed", range(300 if LONG else 15))
def test_a_sequence_gives_the_exact_lexicographic_optimum(seed):
    model, objectives = random_sequence(seed)
    model.sequentialSolve(objectives, solver=ExactLP())
    result = model.solverModel
    rows = [row for row in result.problem.constraints if not row.name.startswith("Sequence")]
    for stage, objective in enumerate(objectives):
        costs = {v.name: Fraction(str(a)) for v, a in objective.items()}
        best = solve(Problem(result.problem.sense, costs, result.problem.variables, rows)).objective
        assert sum(a * result.primal[name] for name, a in costs.items()) == best
        rows.append(Constraint(f"stage {stage}", costs, best, best))


def test_a_sequence_that_has_no_first_value_says_so():
    model, x, y = sevenths()
    model += x >= 1
    with pytest.raises(InputError, match="sequentialSolve cannot go on, because the model is infeasible"):
        model.sequentialSolve([x + 0, y + 0], solver=ExactLP())
    assert model.solverModel.status == "infeasible"


WAYS_BACK = {
    "fixValue": lambda model, x: x.fixValue(),
    "bound": lambda model, x: setattr(x, "lowBound", x.varValue),
    "equation": lambda model, x: model.addConstraint(x == x.varValue),
    "objective": lambda model, x: model.addConstraint(model.objective >= pulp.value(model.objective)),
}


@pytest.mark.parametrize("way", WAYS_BACK)
def test_a_float_that_the_user_brings_back_is_recognised_aloud_and_stays_so(way):
    model, x, y = sevenths()
    model.solve(ExactLP())
    WAYS_BACK[way](model, x)
    model.setObjective(y + 0)
    with pytest.warns(InputWarning, match=RECOGNISED) as seen:
        model.solve(ExactLP())
    assert [warning.filename for warning in seen if warning.category is InputWarning] == [__file__]
    for _ in range(25):
        assert model.solverModel.primal == {"x": Fraction(5, 7), "y": 0}
        model.solve(ExactLP())


def test_a_sum_of_values_and_a_value_from_an_older_solve():
    model, x, y = sevenths()
    model += y >= 1
    model.solve(ExactLP())
    saved = -0.3 * x.varValue - 0.1 * y.varValue
    model.setObjective(y + 0)
    model.solve(ExactLP())
    model += -0.3 * x - 0.1 * y <= saved
    model.setObjective(x + 0)
    with pytest.warns(InputWarning, match='gave for "-19/70"'):
        model.solve(ExactLP())
    assert model.solverModel.problem.constraints[-1].upper == Fraction(-19, 70)


def test_the_next_float_is_the_users_own_number():
    model, x, _ = sevenths()
    model.solve(ExactLP())
    model += x >= x.varValue + 2**-53
    with pytest.warns(InputWarning, match="looks rounded"):
        assert status(model.solve(ExactLP())) == INFEASIBLE


def test_a_short_number_is_the_users_own():
    model, x, y = sevenths()
    model += 1e20 * x + y <= 5e19
    model += y >= 1
    model.solve(ExactLP())
    assert x.varValue == 0.5
    model += x >= 0.5
    assert status(model.solve(ExactLP())) == INFEASIBLE


def test_a_number_that_was_there_before_the_solve_keeps_its_meaning():
    model, x, _ = sevenths()
    x.upBound = 5 / 7
    for _ in range(2):
        with pytest.warns(InputWarning, match="looks rounded"):
            model.solve(ExactLP())
        assert x.varValue == 5 / 7 and model.solverModel.problem.variables[0].upper == Fraction("0.7142857142857143")


def test_an_unrelated_model_is_not_affected():
    sevenths()[0].solve(ExactLP())
    model, x, _ = sevenths()
    model += x >= 5 / 7
    with pytest.warns(InputWarning, match="looks rounded"):
        assert status(model.solve(ExactLP())) == INFEASIBLE


if not SINCE_4:  # in PuLP 4, a variable belongs to one model

    def test_another_model_with_the_same_variables_and_a_pickled_one():
        first, x, y = sevenths()
        first.solve(ExactLP())
        second = pulp.LpProblem("second", pulp.LpMaximize)
        second += y
        second += 7 * x + y <= 5
        second += x >= x.varValue
        for model in (pickle.loads(pickle.dumps(second)), second):
            with pytest.warns(InputWarning, match=RECOGNISED):
                assert model.solve(ExactLP()) == OPTIMAL


def test_the_value_of_a_sum_with_a_constant_is_a_decimal_and_draws_the_warning():
    """PuLP subtracts the constant in floats and keeps no trace of it."""
    model, x, _ = sevenths()
    model.solve(ExactLP())
    model += x + 1 >= (x + 1).value()
    with pytest.warns(InputWarning, match="looks rounded"):
        model.solve(ExactLP())
    assert model.solverModel.problem.constraints[-1].lower == Fraction("0.7142857142857144")
