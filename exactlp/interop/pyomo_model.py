"""The active part of a Pyomo model read as a Problem. What is not linear is refused, and never left out."""

import math
from contextlib import suppress
from fractions import Fraction
from typing import Any, NamedTuple

import pyomo.environ as pyo
from pyomo.core.base.block import BlockData
from pyomo.core.expr.numeric_expr import MaxExpression, MinExpression
from pyomo.core.kernel.block import IBlock
from pyomo.network import Port

from certificates import Constraint, Problem, Variable
from certificates.errors import quoted
from certificates.problem import ZERO

from ..errors import InputError
from ..names import distinct
from .floats import is_no_limit
from .history import History
from .pyomo_expressions import ONE, Linear, Reader

_READ = (pyo.Block, pyo.Constraint, pyo.Objective)
# These state nothing by themselves. They count only where a constraint or the objective uses them.
_PASSIVE = (
    *(pyo.Var, pyo.BooleanVar, pyo.Param, pyo.Expression, pyo.ExternalFunction, pyo.Suffix),
    *(pyo.SetOf, pyo.RangeSet, pyo.BuildAction, pyo.BuildCheck, Port),
)
_KERNEL = ("IBlock", "IConstraint", "IObjective", "IVariable", "IParameter", "IExpression", "ISuffix")
_TRANSFORMATIONS = {
    "Disjunct": "gdp.bigm",
    "Disjunction": "gdp.bigm",
    "LogicalConstraint": "core.logical_to_linear",
    "Arc": "network.expand_arcs",
    "DerivativeVar": "dae.finite_difference",
    "Integral": "dae.finite_difference",
}


class Model(NamedTuple):
    """A Problem, and Pyomo's objects under the names that they have in it."""

    problem: Problem
    variables: dict[str, Any]
    constraints: dict[str, Any]
    objective: Any


def require_block(block: Any) -> None:
    """Refuse anything but a model or a block that has its data."""
    if not isinstance(block, BlockData | IBlock):
        raise InputError(f"solve needs one Pyomo model or block, but was given the type {type(block).__name__}")
    if isinstance(block, BlockData) and not block.is_constructed():
        raise InputError("an abstract model has no data yet; solve model.create_instance(...)")
    if not block.active:
        raise InputError(f"{quoted(str(block.name))} is deactivated; activate it before solving")


def read_model(block: Any, history: History) -> Model:
    """A variable that no active constraint or objective uses is left out, as by Pyomo's other solvers."""
    _refuse_unsupported(block)
    reader = Reader(history, {id(variable): name for name, variable in _by_name(block, pyo.Var, None).items()})
    objective = _objective(block)
    costs = Linear({}, ZERO) if objective is None else reader.linear(objective.expr, "the objective")
    constraints = _by_name(block, pyo.Constraint, True)
    rows = [_row(name, row, reader) for name, row in constraints.items()]
    variables = [_variable(name, variable, reader) for name, variable in reader.variables.items()]
    is_max = objective is not None and objective.sense == pyo.maximize
    problem = Problem("max" if is_max else "min", costs.terms, variables, rows, costs.constant)
    return Model(problem, reader.variables, constraints, objective)


def _by_name(block: Any, kind: Any, active: bool | None) -> dict[str, Any]:
    """Each object once, under a name of its own. Pyomo may print two alike, as for the keys None and "None"."""
    found = list({id(item): item for item in block.component_data_objects(kind, active=active)}.values())
    return dict(zip(distinct([str(item.name) for item in found]), found))


def _refuse_unsupported(block: Any) -> None:
    for kind in sorted(block.collect_ctypes(active=True), key=lambda kind: kind.__name__):
        # A subclass may state more than its base does: a DerivativeVar is a Var. Only sets are safe in any kind.
        if kind in _READ or kind in _PASSIVE or issubclass(kind, pyo.Set) or kind.__name__ in _KERNEL:
            continue
        first = next(iter(block.component_data_objects(kind, active=True)))
        mend = "state it with linear constraints, or deactivate it"
        if kind.__name__ in _TRANSFORMATIONS:
            mend = f'first apply a transformation, such as TransformationFactory("{_TRANSFORMATIONS[kind.__name__]}")'
        raise InputError(f"exactlp cannot solve a model with the {kind.__name__} {quoted(str(first.name))}; {mend}")


def _objective(block: Any) -> Any:
    objectives = list(block.component_data_objects(pyo.Objective, active=True))
    if len(objectives) > 1:
        first, second = (quoted(str(objective.name)) for objective in objectives[:2])
        raise InputError(f"the objectives {first} and {second} are both active; deactivate all but one")
    return objectives[0] if objectives else None


def _row(name: str, row: Any, reader: Reader) -> Constraint:
    owner = f"the constraint {quoted(name)}"
    try:
        lower, expression, upper = row.to_bounded_expression()
    except ValueError:
        raise InputError(f"{owner} has a variable in an outer side; write it as two constraints") from None
    body = reader.linear(expression, owner)
    sides = (_side(lower, -1, upper, owner, body, reader), _side(upper, 1, lower, owner, body, reader))
    return Constraint(name, body.terms, *(None if side is None else side - body.constant for side in sides))


def _variable(name: str, variable: Any, reader: Reader) -> Variable:
    owner = f"the variable {quoted(name)}"
    if not variable.is_continuous() and not variable.is_integer():
        raise InputError(f"the domain of {owner} is no interval of reals or integers; state it with binary variables")
    body = Linear({name: ONE}, ZERO)
    below, above = variable.lower, variable.upper
    lower = [_side(side, -1, above, owner, body, reader) for side in _each_bound(below, MaxExpression)]
    upper = [_side(side, 1, below, owner, body, reader) for side in _each_bound(above, MinExpression)]
    least = max((side for side in lower if side is not None), default=None)
    most = min((side for side in upper if side is not None), default=None)
    return Variable(name, least, most, integer=variable.is_integer())


def _each_bound(bound: Any, tightest: type[Any]) -> list[Any]:
    """Pyomo gives the tighter of the user's bound and the domain's as an expression. Either may be infinite."""
    return list(bound.args) if isinstance(bound, tightest) else [bound]


def _side(side: Any, direction: int, opposite: Any, owner: str, body: Linear, reader: Reader) -> Fraction | None:
    """None for a side that is absent, or infinite in its own direction."""
    if side is None:
        return None
    value = _value(side)
    if value == direction * math.inf or is_no_limit(value, direction, _value(opposite)):
        return None
    return reader.side(side, f"the {'upper' if direction > 0 else 'lower'} bound of {owner}", body)


def _value(side: Any) -> Any:
    """Pyomo's own number for a side. It is None where there is none, or where the side has a variable that is free."""
    if not hasattr(side, "is_expression_type"):
        return side
    with suppress(ArithmeticError, TypeError, ValueError):
        if side.is_fixed():
            return pyo.value(side, exception=False)
    return None
