"""What every worked solution has: a proved verdict, and the formats in which it is written out."""

import json
from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Any

from certificates.integer.data import Status

from ...console import printable_prose
from ...errors import InputError
from ...render.blocks import Section
from ...render.html import html_document, html_fragment
from ...render.latex import latex_document
from ...render.markdown import markdown_document
from ...render.picture.drawing import Drawing, Moment
from ...render.terminal import text_document
from ...render.verdict import result_document
from ...result import Result
from .lesson import one_of
from .report.view import STYLES, Notation

FORMATS = ("text", "markdown", "latex", "html", "json", "svg")

_WRITERS = {"text": text_document, "markdown": markdown_document, "latex": latex_document}


class Worked(ABC):
    """A problem worked by some method. Its `result` has passed the checker."""

    result: Result
    _notation: Notation

    @property
    def status(self) -> Status:
        return self.result.status

    @property
    def objective(self) -> Fraction | None:
        return self.result.objective

    def render(self, format: str = "text", *, style: str | None = None) -> str:
        """The worked solution as "text", "markdown", "latex", "html" or "json", or its picture as "svg"."""
        format = one_of(format, FORMATS, "format")
        notation = self._notation if style is None else self._notation._replace(style=one_of(style, STYLES, "style"))
        if format == "json":
            return json.dumps(result_document(self.result) | self._document(notation), indent=2) + "\n"
        if format == "svg":
            if (count := len(self.result.problem.variables)) != 2:
                raise InputError(f"a picture needs a problem with 2 variables, not {count}; choose another format")
            drawing, moments = self._drawing()
            return drawing.svg(moments[-1], standalone=True) + "\n"
        if format == "html":
            return html_document(self._title(), self._illustrated(self._sections(notation, paged=True)))
        text = _WRITERS[format](self._title(), self._sections(notation, paged=False))
        return printable_prose(text) if format == "text" else text

    def __str__(self) -> str:
        return self.render().rstrip("\n")

    def _repr_html_(self) -> str:
        return html_fragment(self._illustrated(self._sections(self._notation, paged=False)))

    def _illustrated(self, sections: list[Section]) -> list[Section]:
        if len(self.result.problem.variables) != 2:
            return sections
        drawing, moments = self._drawing()
        return [part._replace(picture=drawing.svg(moment)) for part, moment in zip(sections, moments, strict=True)]

    @abstractmethod
    def _title(self) -> str: ...

    @abstractmethod
    def _sections(self, notation: Notation, paged: bool) -> list[Section]:
        """`paged` says that the reader sees one section at a time."""

    @abstractmethod
    def _document(self, notation: Notation) -> dict[str, Any]:
        """The keys that JSON has beside those of the result."""

    @abstractmethod
    def _drawing(self) -> tuple[Drawing, list[Moment]]:
        """The picture, and what it shows beside each section."""
