"""An answer as `name value` lines, or as a table with a column of names and a column of values."""

import re
from collections.abc import Iterator

from certificates.errors import quoted

from ....errors import InputError
from ....text.tables import split_line
from ..draft import FORMS, Draft, Line, unquoted

PADDING = " \t,;"
"""A spreadsheet fills short rows with separators."""

_SEPARATOR = re.compile(r"[\s,;=:]+")
_NUMERIC = re.compile(r"[+-]?(\.?[0-9][0-9./e+-]*|nan|inf)", re.IGNORECASE)
_HEADS = {**dict.fromkeys(("name", "var", "variable", "column"), "name"), "value": "value"}


def read(numbered: list[Line], draft: Draft) -> None:
    lines = draft.each(numbered, keep_tabs=True)  # a tab at the start of a line may be an empty cell
    for line in lines:
        text = line.lstrip()
        pair = _pair(text, draft)
        if pair:
            draft.assign(*pair)
        elif not draft.claim_in(text) and not text.startswith(("#", "//", "sep=", "```")):
            if not draft.values and (heads := _heads(line)):
                return _table(lines, *heads, draft)
            _skip_title(text, draft)


def _table(lines: Iterator[str], delimiter: str, heads: list[str], draft: Draft) -> None:
    """The rows under a spreadsheet's heads, which say which columns hold the names and the values."""
    for text in lines:
        cells = split_line(text, delimiter)
        row = dict(zip(heads, cells))
        name, value = row.get("name", ""), row.get("value", "")
        if draft.lookup(name) is None and (draft.claim_in(text) or text.lstrip().startswith(("#", "```"))):
            continue
        if len(cells) > len(heads):
            raise InputError(f"{quoted(text)} has more cells than the heading; write a decimal point, not a comma")
        if not value:
            raise InputError(f"{quoted(text)} has no value; write one, or remove the line for 0")
        draft.assign(draft.variable(name), value)


def _pair(text: str, draft: Draft) -> tuple[str, str] | None:
    """The longest name of the model that the line begins with, and the text of its value."""
    fields = text.rsplit(None, 1)
    if len(fields) == 2 and fields[0] in draft.names and _NUMERIC.fullmatch(fields[1]):
        return fields[0], fields[1]
    text = re.split(r"\s#", text, maxsplit=1)[0].rstrip(PADDING)
    gaps = list(_SEPARATOR.finditer(text))
    for gap in [*gaps[:-9:-1], *gaps[:1]]:  # a few, so that a long line takes linear time
        name = draft.lookup(text[: gap.start()])
        if name is not None:
            return name, unquoted(text[gap.end() :])
    return None


def _skip_title(text: str, draft: Draft) -> None:
    """Pass over a title. Any other line that gives no variable a value is an error."""
    gaps = list(_SEPARATOR.finditer(text))
    if gaps and gaps[-1].start() and _NUMERIC.fullmatch(unquoted(text[gaps[-1].end() :])):
        draft.variable(text[: gaps[-1].start()])
    if draft.lookup(text.rstrip("=: \t")) is not None:
        raise InputError(f"{quoted(text)} has no value; write one after it, or remove the line for 0")
    if draft.values or re.match(r"[+-]?\.?[0-9]", text):
        raise InputError(f"{quoted(text)} is not a variable of the model and its value; {FORMS}")
    if not draft.notes and [_HEADS.get(word) for word in text.lower().split()] != ["name", "value"]:
        draft.notes.append(f"line {draft.line} of the solution, {quoted(text)}, is read as a title")


def _heads(text: str) -> tuple[str, list[str]] | None:
    """The delimiter and the meaning of each column, if the line heads a table of names and values."""
    for delimiter in ",;\t":
        heads = [_HEADS.get(cell.lower(), "") for cell in split_line(text, delimiter)]
        if heads.count("name") == heads.count("value") == 1:
            return delimiter, heads
    return None
