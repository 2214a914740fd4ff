"""The reader of CPLEX LP."""

import re
from collections.abc import Iterator
from fractions import Fraction
from itertools import pairwise
from unicodedata import category

from certificates.errors import quoted
from certificates.problem import Sense

from ..errors import InputError
from ..text.characters import normalise, plain_spacing
from ..text.lexer import Lexer, is_number
from ..text.numbers import parse_number
from .draft import LIMITS, TURNED, Draft
from .linear import CONSTANT, RELATIONS, SIGNS, UNFINISHED, Statement, add
from .model import Model, Reading, UnsupportedError, WrittenModel, impossible_side, not_linear
from .sections import Outline, outline, without_c_comments
from .tokens import Line, names_among, settle_exponents, trailing_only, vocabulary

Limits = list[tuple[str, Fraction | None]]

_SENSE = re.compile(r"(?i) *(max|min)(?:imi[sz]e|imum)?(?![^\W\d]|'|[0-9]+:|_)\.?")
_RELATIONS = frozenset(RELATIONS)
_INDEX = r"\[[^\[\]^*<>=]{1,200}\]"  # gurobipy writes the keys of a family of variables as they are
_PLAIN = Lexer(rf"[^\s\d.+\-*/^<>=:\[\]][^\s+\-*^<>=:\[]*(?:(?:{_INDEX}|\[)[^\s+\-*^<>=:\[]*)*")
_SPACED = Lexer(r"[^\s\d.+\-*/^<>=:\[\]](?:[^\s:]|:(?=\S))*")
"""For a program that puts a blank between any two tokens, and so lets a name hold anything."""
# Where parentheses group terms, a name keeps only those that it closes itself.
_GROUPED = Lexer(r"[^\s\d.+\-*/^<>=:\[\]()](?:[^\s+\-*^<>=:()]|\([^\s+\-*^<>=:()]*\))*")


def read(text: str, reading: Reading) -> Model | None:
    """None for a text that only looks like CPLEX LP."""
    text = plain_spacing(text, relations=True).replace("\t", " ")
    lines = (without_c_comments(text) if "/*" in text and re.search(r"(?<!\S)/\*", text) else text).split("\n")
    openings = (_SENSE.match(line) for line in lines)
    start, sense = next(((index, match) for index, match in enumerate(openings) if match), (0, None))
    if sense is None:
        return None
    parts = outline([(start + 1, lines[start][sense.end() :]), *enumerate(lines[start + 1 :], start + 2)])
    if not parts.is_lp or _has_markup(parts):
        return None
    is_spaced = any(line.startswith("\\ LP format - for model browsing") for line in lines[:start])
    try:
        model = read_lp("max" if sense[1].lower() == "max" else "min", parts, reading, _SPACED if is_spaced else _PLAIN)
    except InputError as error:
        line = lines[(error.line or 1) - 1]
        if text.startswith("\\ File written by HiGHS") and re.search(r"[+-][0-9.e+-]{1,30} [0-9.]|^ ?[0-9.]\S*:", line):
            message = "a name here starts with a digit or a period; have HiGHS write MPS, which allows that"
            raise UnsupportedError(message, line=error.line) from None
        raise
    reading.prose = {number: line for number, line in enumerate(lines[:start], 1) if line.strip()[:1] not in "\\"}
    reading.prose.update(line for line in parts.after if not re.search("[<>=]", line[1]))
    # Programs always write End, so a text without it was probably typed, and its author should see how it was read.
    return WrittenModel(*model) if parts.end is None else model


def _has_markup(parts: Outline) -> bool:
    """Whether what would be comments and names are LaTeX and prices."""
    formula = r"(?:[lg]eq?(?:slant)?|[dt]?frac|cdot|times)(?![a-z])|begin\{|[(\[\\].*(?:[<>]=|\\[lg]e)"
    if any(re.match(formula, comment) for _, comment in parts.comments):
        return True
    if parts.end is None and any(
        re.match(r"(?:text|q?quad|sum|[lc]?dots|left|in)(?![a-z])|[,;]", comment) for _, comment in parts.comments
    ):
        return True
    first = [text for section in parts.sections for _, text in section.lines[:50]]
    return any(re.search(r"(?<!\S)(?:[$€£][0-9.]|\$.*\$(?!\S))", text) for text in first)


def read_lp(sense: Sense, outline: Outline, reading: Reading, lexer: Lexer) -> Model:
    sections, words = _scan(outline, lexer, reading)
    if lexer is _PLAIN and _has_groups(words):
        sections, words = _scan(outline, _GROUPED, reading)
    names = names_among(words, _is_name)
    draft = Draft(sense, names, reading)
    if "S1" in names or "S2" in names:
        _refuse_ordered_sets([line for lines in sections for line in lines])
    for section, lines in zip(outline.sections, sections):
        if section.kind == "objective":
            _read_objective(draft, lines)
        elif section.kind == "rows":
            for statement in _statements(lines, reading):
                _read_row(draft, statement)
        else:
            read_declarations(draft, section.kind, lines)
    _check_names(draft, [line for lines in sections for line in lines])
    for line, comment in outline.comments:
        if comment.startswith("* constant term = "):
            _add_constant(draft, comment.removeprefix("* constant term = ").partition(" ")[0], line)
    if outline.end is None:
        last = max((number for section in outline.sections for number, _ in section.lines), default=None)
        reading.warn(
            "end", "this reads as CPLEX LP but has no End, so it may be cut short; if not, add that line", last
        )
    if outline.after:
        reading.warn("after the end", "the text after End is ignored; remove it, or move it above", outline.after[0][0])
    return draft.finish()


def _refuse_ordered_sets(lines: list[Line]) -> None:
    """Xpress writes a special ordered set as a row that ends in "= S1" or "= S2"."""
    for name in ("S1", "S2"):
        places = [(number, tokens[-2:] == ["=", name]) for number, tokens in lines if name in tokens]
        if places and all(closes for _, closes in places):
            raise not_linear(f'"= {name}" makes this row a special ordered set (SOS), and those are', places[0][0])


def _scan(outline: Outline, lexer: Lexer, reading: Reading) -> tuple[list[list[Line]], set[str]]:
    sections = [[(number, lexer.split(text)) for number, text in section.lines] for section in outline.sections]
    lines = [line for section in sections for line in section]
    words = vocabulary(lines)
    return sections, vocabulary(lines) if settle_exponents(lines, words, reading, longest_wins=True) else words


def _has_groups(words: set[str]) -> bool:
    """Whether the parentheses in what would be names are those of algebra, as in 3(x + y) and (1/2)x."""
    odd = [word for word in words if "(" in word or ")" in word]
    opens, closes = ([word for word in odd if word.count(a) > word.count(b)] for a, b in ("()", ")("))
    if opens and all(word[0] != "(" and word[-1] == "(" for word in opens):  # names such as "A(" from an MPS file
        return False
    return (
        bool(opens and closes)
        or any(word[0] == "(" and is_number(word[1:]) for word in odd)
        or any(word.strip("()") in words for word in opens + closes)
    )


def _is_name(token: str) -> bool:
    # Subscripts, powers and signs of multiplication belong to textbook notation.
    if not token.isascii() and any(
        not char.isascii() and (category(char) in ("Sm", "No", "Nd") or normalise(char) != char) for char in token
    ):
        return False
    if token[0] == "," and is_number(token[1:]):  # the rest of a number with a decimal comma
        return False
    return token[0] not in "0123456789.+-*/^<>=:[]" and token not in ("(", ")", ",", ";") and token.isprintable()


def _labelled(statement: Statement) -> tuple[str | None, Statement]:
    """The label, and the statement without it. A label may be a number, or hold what no variable's name may."""
    tokens = statement.tokens
    if ":" not in tokens[:12]:
        return None, statement
    count = tokens.index(":")
    label = tokens[:count]
    words = [not (is_number(token) or token in UNFINISHED) for token in label]
    if any(token in RELATIONS or token == "+" for token in label) or any(map(min, pairwise(words))):
        return None, statement
    return "".join(label) or None, statement.part(count + 1)


def _read_objective(draft: Draft, lines: list[Line]) -> None:
    if lines:
        for number, tokens in lines:
            if "multi" in tokens and "objectives" in tokens:
                raise not_linear("several objectives are", number)
            if not _RELATIONS.isdisjoint(tokens):
                raise InputError('the objective holds a relation; put "Subject To" above the rows', line=number)
        draft.set_objective(_labelled(Statement.joined(lines))[1])


def _statements(lines: list[Line], reading: Reading | None) -> Iterator[Statement]:
    """A statement ends with the line that completes its right-hand side. `reading` is None among bounds."""
    statement, relations = None, 0
    for number, tokens in lines:
        if statement is None:
            statement = Statement(list(tokens), number)
        elif _continues(statement, relations, tokens, number, reading):
            statement.extend(tokens, number)
        else:
            yield statement
            statement, relations = Statement(list(tokens), number), 0
        if not _RELATIONS.isdisjoint(tokens):
            relations += sum(map(_RELATIONS.__contains__, tokens))
        relations += reading is None and tokens[-1].lower() == "free"
    if statement is not None:
        yield statement


def _continues(statement: Statement, relations: int, tokens: list[str], line: int, reading: Reading | None) -> bool:
    if ":" in tokens[1:]:
        return False
    if not relations or statement.tokens[-1] in UNFINISHED or tokens[0] in RELATIONS:
        return True
    if reading is None or relations > 1 or tokens[0] not in SIGNS:
        return False
    label, body = _labelled(Statement(statement.tokens[:16], line))
    opening = [token for token in body.tokens[:3] if token not in SIGNS]
    if len(opening) < 2 or not is_number(opening[0]) or opening[1] not in RELATIONS or is_number(statement.tokens[-1]):
        return False
    how = "as part of the ranged row above it" if label else "as a new row, not as part of the one above it"
    reading.warn("wrapped", f"this line is read {how}; give each row a label", line)
    return label is not None


def _read_row(draft: Draft, statement: Statement) -> None:
    line = statement.line()
    label, statement = _labelled(statement)
    if not statement.tokens:
        raise InputError(f"the label {quoted(label or ':')} has no row; add one, or remove it", line=line)
    if statement.tokens[0] in RELATIONS:
        statement = Statement(["0", *statement.tokens], line)
    sides, relations = draft.chain(statement)
    if len(sides) > 3 or (len(sides) == 3 and not (sides[0].is_constant and sides[2].is_constant)):
        raise InputError(f"{statement.text()} holds more than one row; start each on a new line", line=line)
    draft.add_rows(label, sides, relations[0], line)


def read_declarations(draft: Draft, kind: str, lines: list[Line]) -> None:
    """A section of bounds, general integers or binaries."""
    if kind == "bounds":
        _read_bounds(draft, lines)
        return
    for line, tokens in lines:
        for token in tokens:
            if token in draft.parser.names:
                draft.declare_integer(token, line, binary=kind == "binaries")
            elif token != ",":
                raise InputError(f"{quoted(token)} is not a variable; this section lists names only", line=line)


def _read_bounds(draft: Draft, lines: list[Line]) -> None:
    """Most bounds differ from an earlier one only in their variable, so each wording is parsed once."""
    names, variables, bounds = draft.parser.names, draft.variables, draft.bounds
    known: dict[tuple[str, ...], Limits] = {}
    for statement in _statements(lines, None):
        tokens = statement.tokens
        named = names.intersection(tokens)
        if len(named) == 1 and len(tokens) > 2:
            name = named.pop()
            at = tokens.index(name)
            wording = (*tokens[:at], "", *tokens[at + 1 :])
            limits = known.get(wording)
            if limits is None:
                limits = known[wording] = _bound(draft, statement)[1]
        else:
            name, limits = _bound(draft, statement)
        variables.setdefault(name)
        for limit, value in limits:
            bounds[limit][name] = value


def _bound(draft: Draft, statement: Statement) -> tuple[str, Limits]:
    """A variable, and the limits that the statement sets on it."""
    tokens, line, names = statement.tokens, statement.line(), draft.parser.names
    if draft.reading.parameter in tokens:
        message = f"the parameter may not appear in a bound; write {statement.text()} as a row, under Subject To"
        raise InputError(message, line=line)
    if len(tokens) == 2 and tokens[0] in names and tokens[1].lower() == "free":
        return tokens[0], [("lower", None), ("upper", None)]
    sides, relations = draft.chain(statement)
    places = [index for index, side in enumerate(sides) if not side.is_constant]
    if len(places) != 1 or sides[places[0]].literal.lstrip("+") not in names or len(sides) > 2 + (places == [1]):
        mend = 'write "l <= x <= u", "x >= l", "x = v" or "x free", one a line, or move it under Subject To'
        raise InputError(f"{statement.text()} is not a bound; {mend}", line=line)
    name = sides[places[0]].literal.lstrip("+")
    limits: Limits = []
    for index, side in enumerate(sides):
        if index != places[0]:
            relation = relations[0] if index > places[0] else TURNED[relations[0]]
            infinite = draft.infinite(side, line, bound=True)
            if infinite and relation != ("<=" if infinite > 0 else ">="):
                raise impossible_side(quoted(name), line)
            limits += [(limit, None if infinite else side.form[CONSTANT]) for limit in LIMITS[relation]]
    return name, limits


def _check_names(draft: Draft, lines: list[Line]) -> None:
    """Catch the names, legal here, that are textbook notation at heart: "x/2", "x,y", "y;" and "<= 40 hours"."""
    if units := trailing_only(lines) & draft.variables.keys():
        line, name = next((number, tokens[-1]) for number, tokens in lines if tokens[-1] in units)
        message = f"{quoted(name)} may be a unit or a remark; put \\ before it, or move a variable to the left side"
        raise InputError(message, line=line)
    known = {*draft.variables, draft.reading.parameter}
    for name in draft.variables:
        if "," in name or "/" in name or ";" in name:
            parts = [part for part in re.split("[,/;]", name) if part]
            if parts and parts[0] in known and all(is_number(part) or part in known for part in parts):
                message = f"{quoted(name)} would be one name in CPLEX LP; put blanks round the operator, or rename it"
                raise InputError(message, line=next(number for number, tokens in lines if name in tokens))
    for name in draft.variables:
        if "/" in name and is_number(name.rpartition("/")[2]):
            message = f"{quoted(name)} is read as one name, as in CPLEX LP; to divide, write the coefficient first"
            draft.reading.warn("quotient", message, next(number for number, tokens in lines if name in tokens))
            break


def _add_constant(draft: Draft, text: str, line: int) -> None:
    """GLPK writes the objective's constant in a comment only."""
    try:
        add(draft.objective, {CONSTANT: parse_number(text)})
    except InputError as error:
        raise InputError(error.message, line=line) from None
    message = f"the constant {quoted(text)} in this comment is added to the objective, though other solvers ignore it"
    draft.reading.warn("constant", f"{message}; move it into the objective", line)
