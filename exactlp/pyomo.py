"""Importing this module makes `SolverFactory("exactlp")` work in Pyomo."""

from fractions import Fraction

try:
    from pyomo.common.numeric_types import RegisterNumericType
    from pyomo.core.base.block import BlockData  # noqa: F401  (older releases lack it)
    from pyomo.opt import SolverFactory
except ImportError as error:
    raise ImportError(
        "exactlp.pyomo needs Pyomo 6.8 or later; run: pip install --upgrade pyomo", name="pyomo"
    ) from error

from . import __version__
from .interop.pyomo import Solver

__all__: list[str] = []


@SolverFactory.register("exactlp", doc="Linear and integer programs in exact rational arithmetic, with a checked proof")
class _Registered(Solver):
    def _get_version(self) -> tuple[int, ...]:
        return tuple(int(part) for part in __version__.split(".") if part.isdigit())


RegisterNumericType(Fraction)  # or Pyomo warns at the first Fraction in a model
