"""Display methods for the core types. The module that renders loads when one is first called, not before."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def rendered_by(module: str, function: str) -> Callable[[Any], str]:
    """A method that hands its object to a function of a module of exactlp."""

    def method(self: Any) -> str:
        text: str = getattr(import_module(f"exactlp.{module}"), function)(self)
        return text

    return method
