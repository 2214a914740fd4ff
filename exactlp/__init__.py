"""Linear programs solved in exact rational arithmetic, with a checked proof of every answer."""

import sys
from importlib import import_module
from typing import TYPE_CHECKING, Any

from certificates import Constraint, Problem, Variable
from certificates.problem import NOTEBOOK_VIEWS

from .console import guard_certificates
from .errors import ExactLPError, InputError, InputWarning, InternalError, LimitReached
from .hooks import rendered_by
from .moved import FormerNames

if TYPE_CHECKING:
    from .basis import Basis
    from .exports.export import export
    from .formats import parse, read, write
    from .formats.arrays import from_arrays
    from .grading.answers import grade
    from .grading.exercises import generate
    from .grading.models import grade_model
    from .grading.worked import grade_steps
    from .interop.pulp import ExactLP
    from .interop.scipy import linprog, milp
    from .interop.sympy import from_sympy, lpmax, lpmin
    from .result import Result
    from .solver import solve
    from .topics.audit.measures import audit
    from .topics.duality import dual
    from .topics.implications.decision import prove
    from .topics.parametric.result import parametric
    from .topics.sensitivity.analysis import analyze
    from .topics.steps.run import steps
    from .topics.steps.tableau import Tableau

__version__ = "0.1.0"

# Each of these loads with its module on first use, which keeps start-up light.
_HOMES = {
    "Basis": "basis",
    "Result": "result",
    "solve": "solver",
    "read": "formats",
    "parse": "formats",
    "write": "formats",
    "from_arrays": "formats.arrays",
    "Tableau": "topics.steps.tableau",
    "steps": "topics.steps.run",
    "dual": "topics.duality",
    "analyze": "topics.sensitivity.analysis",
    "parametric": "topics.parametric.result",
    "audit": "topics.audit.measures",
    "grade": "grading.answers",
    "grade_steps": "grading.worked",
    "grade_model": "grading.models",
    "generate": "grading.exercises",
    "prove": "topics.implications.decision",
    "export": "exports.export",
    "lpmin": "interop.sympy",
    "lpmax": "interop.sympy",
    "from_sympy": "interop.sympy",
    "linprog": "interop.scipy",
    "milp": "interop.scipy",
    "ExactLP": "interop.pulp",
}

__all__ = [
    "Basis",
    "Constraint",
    "ExactLP",
    "ExactLPError",
    "InputError",
    "InputWarning",
    "InternalError",
    "LimitReached",
    "Problem",
    "Result",
    "Tableau",
    "Variable",
    "analyze",
    "audit",
    "dual",
    "export",
    "from_arrays",
    "from_sympy",
    "generate",
    "grade",
    "grade_model",
    "grade_steps",
    "linprog",
    "lpmax",
    "lpmin",
    "milp",
    "parametric",
    "parse",
    "prove",
    "read",
    "solve",
    "steps",
    "write",
]

NOTEBOOK_VIEWS.append(rendered_by("render.notebook", "problem_html"))
sys.meta_path.append(FormerNames())
guard_certificates()


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'exactlp' has no attribute {name!r}")
    value = globals()[name] = getattr(import_module(f".{_HOMES[name]}", __name__), name)
    return value


def __dir__() -> list[str]:
    return sorted(__all__)
