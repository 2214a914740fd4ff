"""A Pyomo model is read whole and exactly, or is refused by name."""

import math
from fractions import Fraction

import pytest

from exactlp import Constraint, InputError, InputWarning, Variable

pyo = pytest.importorskip("pyomo.environ")

from tests.interop.test_pyomo import plan, solve  # noqa: E402

pytestmark = pytest.mark.filterwarnings("error::exactlp.InputWarning")


def parts():
    model = pyo.ConcreteModel()
    model.x, model.y, model.fixed = pyo.Var(), pyo.Var(), pyo.Var(initialize=0.1)
    model.fixed.fix()
    model.three = pyo.Param(initialize=3, mutable=True)
    model.unset = pyo.Param(mutable=True)
    model.named = pyo.Expression(expr=0.1 * model.x + 0.1)
    return model


def row_of(model, expression):
    model.row = pyo.Constraint(expr=expression)
    return solve(model).exact.problem.constraints[0]


@pytest.mark.parametrize(
    ("expression", "terms", "constant"),
    [
        (lambda m: 0.1 * m.x + 0.2 * m.x + 0.1 + 0.2, {"x": "0.3"}, "0.3"),
        (lambda m: (m.x + m.y + 1) / 3, {"x": "1/3", "y": "1/3"}, "1/3"),
        (lambda m: 0.1 * (3 * m.x + m.y), {"x": "0.3", "y": "0.1"}, 0),
        (lambda m: m.x / m.three + 0.1 * m.three * m.y, {"x": "1/3", "y": "0.3"}, 0),
        (lambda m: m.x / Fraction(3) + Fraction(1, 7), {"x": "1/3"}, "1/7"),
        (lambda m: (2**60 + 1) * m.x, {"x": 2**60 + 1}, 0),
        (lambda m: m.fixed**2 * m.x * 3 + m.fixed * m.fixed, {"x": "0.03"}, "0.01"),
        (lambda m: 3 * m.named - m.named + m.named, {"x": "0.3"}, "0.3"),
        (lambda m: -(m.x - m.y) * m.three**-1, {"x": "-1/3", "y": "1/3"}, 0),
        (lambda m: m.x ** (m.three - 2) + m.y ** (m.three - 3), {"x": 1}, 1),
        (lambda m: abs(-m.three / 7) * m.x + pyo.floor(m.fixed * 30), {"x": "3/7"}, 3),
        (lambda m: pyo.Expr_if(m.fixed * 3 == 0.3, m.x, m.y), {"x": 1}, 0),
        (lambda m: m.x - m.x + m.y, {"y": 1}, 0),
    ],
)
def test_only_the_leaves_of_an_expression_are_floats(expression, terms, constant):
    model = parts()
    wanted = {name: Fraction(a) for name, a in terms.items()}
    assert row_of(model, expression(model) <= 1) == Constraint("row", wanted, None, 1 - Fraction(constant))


def test_what_pyomo_rounded_while_it_built_the_expression_is_pointed_out():
    model = parts()
    with pytest.warns(InputWarning, match='in the constraint "row" is the float 0.3333333333333333') as seen:
        model.row = pyo.Constraint(expr=model.x / 3 <= 1)
        pyo.SolverFactory("exactlp").solve(model)
    assert [warning.filename for warning in seen] == [__file__]
    model = parts()
    with pytest.warns(InputWarning, match="is computed in floating point"):
        assert row_of(model, pyo.sqrt(model.three) * model.x <= 1).terms == {"x": Fraction(str(math.sqrt(3)))}


def test_a_deep_expression():
    model = parts()
    expression = model.x + model.y
    for _ in range(1500):
        expression = 1 - expression
    assert row_of(model, expression <= 1) == Constraint("row", {"x": 1, "y": 1}, None, 1)


def test_ranges_bounds_and_domains():
    model = parts()
    model.endless = pyo.Param(initialize=math.inf, mutable=True)
    model.x.domain, model.x.bounds = pyo.NonNegativeReals, (-math.inf, 1 / model.three)
    model.y.domain, model.y.bounds = pyo.RangeSet(2, 9), (model.three, 2 * model.endless)
    model.range = pyo.Constraint(expr=(model.three * 0.1, model.x + model.y + 1, 50 / model.three))
    model.open = pyo.Constraint(expr=(-model.endless, model.x, 2**60))
    problem = solve(model).exact.problem
    assert problem.variables == (Variable("x", 0, Fraction(1, 3)), Variable("y", 3, 9, integer=True))
    assert [row[2:] for row in problem.constraints] == [(Fraction(-7, 10), Fraction(47, 3)), (None, 2**60)]


def test_an_instance_with_blocks_follows_its_changes():
    abstract = pyo.AbstractModel()
    abstract.sites = pyo.Set()
    abstract.room = pyo.Param(abstract.sites, mutable=True)

    @abstract.Block(abstract.sites)
    def site(block, name):
        block.make = pyo.Var(bounds=(0, 10))
        block.limit = pyo.Constraint(expr=3 * block.make <= block.model().room[name])
        block.own = pyo.Objective(expr=block.make)
        block.own.deactivate()

    abstract.total = pyo.Objective(rule=lambda m: sum(m.site[name].make for name in m.sites), sense=pyo.maximize)
    model = abstract.create_instance({None: {"sites": {None: ["a", "b c"]}, "room": {"a": 1, "b c": 4}}})
    assert solve(model).exact.primal == {"site[a].make": Fraction(1, 3), "site[b c].make": Fraction(4, 3)}
    model.room["a"] = 2
    assert solve(model).exact.objective == 2
    model.site["b c"].deactivate()
    assert solve(model).exact.objective == Fraction(32, 3)
    model.site["b c"].make.fix(1)
    assert solve(model).exact.objective == Fraction(5, 3)
    model.site["a"].own.activate()
    assert solve(model.site["a"]).exact.primal == {"site[a].make": 0} and model.site["a"].make.value == 0
    with pytest.raises(InputError, match="is deactivated"):
        solve(model.site["b c"])


@pytest.mark.parametrize("objective", [None, 7])
def test_constant_and_absent_objectives(objective):
    model = parts()
    if objective:
        model.cost = pyo.Objective(expr=objective)
    assert solve(model).exact.objective == (objective or 0)
    model.row = pyo.Constraint(expr=3 * model.x == 1)
    assert solve(model).exact.objective == (objective or 0) and (model.x.value, model.y.value) == (1 / 3, None)


def test_a_constraint_on_fixed_variables_alone_still_counts():
    model = parts()
    model.holds = pyo.Constraint(expr=3 * model.fixed == 0.3)
    assert solve(model).exact.status == "optimal"
    model.fails = pyo.Constraint(expr=model.fixed >= 1)
    assert solve(model).exact.status == "infeasible"


@pytest.mark.parametrize(
    ("expression", "message"),
    [
        (lambda m: m.x * m.y <= 1, r'the constraint "row" is not linear, because of "x\*y"'),
        (lambda m: m.x**2 <= 1, "not linear"),
        (lambda m: 2**m.x <= 1, "not linear"),
        (lambda m: 1 / m.x <= 1, "not linear"),
        (lambda m: abs(m.x) <= 1, "not linear"),
        (lambda m: pyo.Expr_if(m.x >= 0, m.x, m.y) <= 1, "not linear"),
        (lambda m: (m.x + m.y) / (m.three - 3) <= 1, "has no value"),
        (lambda m: m.x <= pyo.log(-m.three), "has no value"),
        (lambda m: m.unset * m.x <= 1, 'the parameter "unset" has no value'),
        (lambda m: m.x >= m.three * math.inf, "inf is not a finite number"),
        (lambda m: math.nan * m.x <= 1, "nan is not a finite number"),
        (lambda m: pyo.inequality(m.y, m.x, 3), "two constraints"),
        (lambda m: m.x + parts().x <= 1, 'two variables are named "x"'),
    ],
)
def test_a_constraint_that_cannot_be_read_is_named(expression, message):
    model = parts()
    with pytest.raises(InputError, match=message):
        row_of(model, expression(model))


def add_set(model):
    model.z = pyo.Var([1, 2], bounds=(0, 1))
    model.extra = pyo.SOSConstraint(var=model.z, sos=1)


def add_disjunction(model):
    from pyomo.gdp import Disjunction

    model.extra = Disjunction(expr=[[model.x <= 0], [model.y <= 0]])


def add_logic(model):
    model.flag = pyo.BooleanVar()
    model.extra = pyo.LogicalConstraint(expr=~model.flag)


def add_complementarity(model):
    from pyomo.mpec import Complementarity, complements

    model.extra = Complementarity(expr=complements(model.x >= 0, model.y >= 0))


def add_objective(model):
    model.extra = pyo.Objective(expr=model.x)


@pytest.mark.parametrize(
    ("add", "message"),
    [
        (add_set, 'SOSConstraint "part.extra"'),
        (add_disjunction, "gdp.bigm"),
        (add_logic, 'LogicalConstraint "part.extra"'),
        (add_complementarity, 'Complementarity "part.extra"'),
        (add_objective, '"profit" and "part.extra" are both active'),
    ],
)
def test_an_unsupported_component_is_refused_while_it_is_active(add, message):
    model = plan()
    model.part = pyo.Block()
    model.part.x, model.part.y = pyo.Var(), pyo.Var()
    add(model.part)
    with pytest.raises(InputError, match=message):
        solve(model)
    model.part.deactivate()
    assert solve(model).exact.objective == Fraction(73, 7)


def test_a_transformed_disjunction_is_solved():
    model = plan()
    model.x.setub(10)
    model.y.setub(10)
    add_disjunction(model)
    pyo.TransformationFactory("gdp.bigm").apply_to(model)
    assert solve(model).exact.objective == 9


def test_a_derivative_is_refused_until_it_is_discretised():
    from pyomo.dae import ContinuousSet, DerivativeVar

    model = pyo.ConcreteModel()
    model.time = ContinuousSet(bounds=(0, 1))
    model.x = pyo.Var(model.time)
    model.rate = DerivativeVar(model.x)
    model.growth = pyo.Constraint(model.time, rule=lambda m, t: m.rate[t] == m.x[t])
    model.x[0].fix(1)
    model.end = pyo.Objective(expr=model.x[1])
    with pytest.raises(InputError, match=r"DerivativeVar .*dae.finite_difference"):
        solve(model)
    pyo.TransformationFactory("dae.finite_difference").apply_to(model, nfe=4)
    assert solve(model).exact.objective == Fraction(4, 3) ** 4


@pytest.mark.parametrize("values", [[1, 3, 5], [0.5, 1.5], [1, 2, 7]])
def test_a_domain_with_holes_is_refused(values):
    model = plan()
    model.allowed = pyo.Set(initialize=values)
    model.x.domain = model.allowed
    with pytest.raises(InputError, match='the domain of the variable "x"'):
        solve(model)


def test_rows_variables_and_blocks_that_print_alike_are_all_kept():
    model, sizes = pyo.ConcreteModel(), {None: 1, "None": 2}
    model.x = pyo.Var(list(sizes))
    model.limit = pyo.Constraint(list(sizes), rule=lambda m, key: m.x[key] <= sizes[key])
    model.part = pyo.Block(list(sizes))
    for key, size in sizes.items():
        part = model.part[key]
        part.y = pyo.Var()
        part.limit = pyo.Constraint(expr=part.y <= 10 * size)
    model.again = pyo.Reference(model.part[:].limit)
    gains = (size * (model.x[key] + 3 * model.part[key].y) for key, size in sizes.items())
    model.gain = pyo.Objective(expr=sum(gains), sense=pyo.maximize)
    model.dual = pyo.Suffix(direction=pyo.Suffix.IMPORT)
    assert len(solve(model).exact.problem.constraints) == 4
    for key, size in sizes.items():
        assert (model.x[key].value, model.part[key].y.value) == (size, 10 * size)
        assert (model.dual[model.limit[key]], model.dual[model.part[key].limit]) == (size, 3 * size)


def test_kernel_objects_of_any_kind_that_print_alike():
    kernel = pytest.importorskip("pyomo.kernel")
    model = kernel.block()
    model.part = kernel.block_dict({key: kernel.block() for key in (1, "1")})
    x = model.part[1].same = kernel.variable()
    model.part["1"].same = kernel.constraint(x <= 9)
    model.part[1].other = kernel.objective(x, sense=kernel.maximize)
    model.part["1"].other = kernel.constraint(x <= 8)
    model.limit = kernel.constraint_dict({1: kernel.constraint(x <= 2), "1": kernel.constraint(x <= 5)})
    model.dual = kernel.suffix(direction=kernel.suffix.IMPORT)
    assert {"limit[1]", "limit[1]_2"} < solve(model).exact.dual.keys()
    assert (x.value, model.dual[model.limit[1]], model.dual[model.limit["1"]]) == (2, 1, 0)


@pytest.mark.parametrize(("size", "read"), [(1e20, None), (9.9e19, 99 * 10**18), (10**30, 10**30)])
def test_a_float_limit_from_1e20_on_is_infinite(size, read):
    model = parts()
    model.size = pyo.Param(initialize=size, mutable=True)
    model.x.bounds = (-size, model.size)
    model.y.bounds = (1e25, 1e25)
    model.range = pyo.Constraint(expr=(-model.size, model.x + model.y, size))
    model.equation = pyo.Constraint(expr=model.y == 1e25)
    problem, sides = solve(model).exact.problem, (read and -read, read)
    assert problem.variables == (Variable("x", *sides), Variable("y", 10**25, 10**25))
    assert [(row.lower, row.upper) for row in problem.constraints] == [sides, (10**25, 10**25)]
