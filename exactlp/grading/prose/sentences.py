"""Lines cut into sentences, and each sentence into its formulas and the words between them."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from certificates.errors import quoted

from ...errors import InputError
from ...formats.textbook.vocabulary import is_symbol
from ...text.lexer import Lexer, Token
from ...text.numbers import infinite_sign
from . import cues
from .algebra import Side, side_of

_NAME = r"[^\W\d¹²³⁰-⁹](?:_?\{[\w, ]{1,40}\}|[^\W¹²³⁰-⁹]|-(?=[^\W\d]{3})|'(?=[st]\b))*'*(?:\[\w{1,40}\])?"
_OPERATOR = r"<=|>=|=<|! ?=|\*\*|//|\.\.\.|\S"
_STOP = re.compile(
    r"(?i)(?<!\.\.)(?<!\bno)(?<!\beq)(?<!\bfig)(?<!\bmax)(?<!\bmin)(?<!\.[egt])[.!?](?: +(?!=)|$)"
    r"|(?:[,;:]|\band) (?=(?:so|hence|thus|therefore|but)\b)"
)
RELATIONS = ("=", "<=", ">=", "<", ">", "=<", "!=", "! =", "≠")
_JOINTS = ("+", "-", "*", "/", "**", "//", "^")
_WEIGHTS = ("t", "λ", "θ", "α", "μ", "lambda", "theta", "alpha")
_MARKS = tuple("%²³")
_OPENING, _CLOSING = tuple("([{"), tuple(")]}")
_LIST_JOINT = re.compile(r" ?(?:[,;]|,? ?and)? ?")
_EDGE = Token("edge", "", -9, -9)

IsName = Callable[[str], bool]


class Chain(NamedTuple):
    """A formula, with the words since the one before it and those up to the next. One number is a chain too.

    A side is empty where words stand in its place, as in "profit = 51".
    """

    lead: str
    sides: tuple[Side, ...]
    relations: tuple[str, ...]
    tail: str
    text: str
    start: int

    @property
    def is_lone(self) -> bool:
        return len(self.sides) == 1

    @property
    def is_equation(self) -> bool:
        return set(self.relations) <= {"="}


class Sentence(NamedTuple):
    line: int | None
    text: str
    chains: tuple[Chain, ...]
    starts_line: bool = True


def unread(text: str, line: int | None) -> InputError:
    what = "as a value, as arithmetic or as a part of the problem"
    return InputError(f'cannot read {quoted(text)} {what}; say what it is, as in "x1 = 3/2", or remove it', line=line)


def sentences(
    lines: Iterable[tuple[int | None, str]], is_name: IsName, odd: tuple[str, ...] = ()
) -> Iterator[Sentence]:
    """`is_name` tells the words that are variables. `odd` are names that the rules for words would split."""
    for line, text in lines:
        for position, piece in enumerate(filter(None, map(str.strip, _STOP.split(text)))):
            yield Sentence(line, piece, _chains(piece, is_name, odd), not position)


def reworded(sentence: Sentence, text: str, is_name: IsName, odd: tuple[str, ...]) -> Sentence:
    return sentence if text == sentence.text else sentence._replace(text=text, chains=_chains(text, is_name, odd))


@lru_cache(maxsize=512)
def _chains(text: str, is_name: IsName, odd: tuple[str, ...]) -> tuple[Chain, ...]:
    """The answers of a class have many lines in common."""
    return _Cutter(text, is_name, odd).chains()


@lru_cache(maxsize=16)
def _lexer(odd: tuple[str, ...]) -> Lexer:
    phrases = {"odd": rf"(?<!\w)(?:{'|'.join(map(re.escape, odd))})(?= ?[=:])"} if odd else {}
    return Lexer(_NAME, {**phrases, "coefficient": r"[0-9.]{1,40}(?=d|e[0-9]\b(?! ?$)(?! ?[,;)]))"}, _OPERATOR)


class _Cutter:
    def __init__(self, text: str, is_name: IsName, odd: tuple[str, ...]) -> None:
        self.text, self.is_name = text, is_name
        found = _lexer(odd).tokens(text)
        self.tokens = [token._replace(kind="number") if token.kind == "coefficient" else token for token in found]
        self.groups = self._groups()
        """The last token of each bracket that holds only mathematics, by its first."""
        self._openings = {last: first for first, last in self.groups.items()}

    def _at(self, index: int) -> Token:
        return self.tokens[index] if 0 <= index < len(self.tokens) else _EDGE

    def _is_symbol(self, token: Token) -> bool:
        return token.kind == "name" and (
            (is_symbol(token.text) and "-" not in token.text and not token.text.endswith(("'s", "'t")))
            or self.is_name(token.text)
            or bool(infinite_sign(token.text))
        )

    def _groups(self) -> dict[int, int]:
        groups: dict[int, int] = {}
        opened: list[int] = []
        last_word = last_number = -1
        for index, token in enumerate(self.tokens):
            if token.text in _OPENING:
                opened.append(index)
            elif token.text in _CLOSING and opened:
                start = opened.pop()
                if last_word < start and (
                    last_number > start or index != start + 2 or self._at(start - 1).text in _JOINTS
                ):
                    groups[start] = index
            elif token.kind == "number":
                last_number = index
            elif not self._is_symbol(token) and token.text not in (*_JOINTS, ",", ";", "..."):
                last_word = index
        return groups

    def _opens_operand(self, index: int) -> bool:
        return self._at(index).kind == "number" or index in self.groups or self._is_symbol(self._at(index))

    def _operand_end(self, index: int, follows_operator: bool, has_relation: bool) -> int:
        """Past the product that starts at a token, such as "2 x1", "7(5)" or "(1/2) x2"."""
        if self._at(index).text.lower() in ("min", "max"):
            index += 1
        end = self.groups.get(index, index) + 1
        while self._opens_operand(end) and self._at(end).kind != "number":
            last, token = self._at(end - 1), self._at(end)
            further = self.groups.get(end, end) + 1
            after = self._at(further).text
            goes_on = after in _JOINTS and self._opens_operand(further + 1)
            is_glued = last.end == token.start
            if last.kind == "name":
                is_near = is_glued or last.text in _WEIGHTS
                is_factor = is_near and end in self.groups and (follows_operator or goes_on)
            elif last.text == ")" and not is_glued and self._is_point(end - 1):
                is_factor = False
            elif is_glued or goes_on:
                is_factor = True
            elif after in RELATIONS:
                is_product = last.kind == "number" and end in self.groups and not self._is_point(further - 1)
                is_factor = follows_operator or not has_relation or is_product
            else:
                is_term = token.kind == "name" and is_symbol(token.text) and self.is_name(token.text) and after != ":"
                is_factor = (follows_operator and (token.kind == "name" or self._is_point(further - 1))) or (
                    has_relation and is_term
                )
            if not is_factor:
                break
            end = further
        return end + (self._at(end).text in _MARKS)

    def _is_point(self, last: int) -> bool:
        """Whether a token closes a list."""
        first = self._openings.get(last)
        return first is not None and any(token.text == "," for token in self.tokens[first : min(last, first + 9)])

    def _side_end(self, index: int, has_relation: bool) -> int:
        """Past the sum that starts at a token. The token itself if none does."""
        start = index + (self._at(index).text in ("+", "-"))
        is_extreme = self._at(start).text.lower() in ("min", "max") and start + 1 in self.groups
        if not self._opens_operand(start) and not (is_extreme and self._at(start + 1).text != "["):
            return index
        end, is_added = self._operand_end(start, False, has_relation), False
        while self._at(end).text in _JOINTS:
            last, joint, token = self._at(end - 1), self._at(end), self._at(end + 1)
            further = end + 1 + (token.text in ("+", "-"))
            is_sign = joint.text == "-" and last.end < joint.start and joint.end == token.start
            is_entry = is_sign and token.kind == "number" and not self._opens_product(end + 1)
            if not self._opens_operand(further) or (
                is_entry and self._at(start + 1) in (joint, self._at(end - 2), last)
            ):
                break
            is_added = is_added or joint.text in "+-"
            end = self._operand_end(further, is_added, has_relation)
        return end

    def _opens_product(self, index: int) -> bool:
        """Whether a number is followed by a name, a bracket or a relation, and so is no entry of a list."""
        after = self._at(index + 3 if self._at(index + 1).text == "/" else index + 1)
        return self._is_symbol(after) or after.text in (*RELATIONS, "(", "*", "+")

    def _chain_at(self, index: int) -> tuple[int, list[tuple[int, int]], list[str]]:
        """Past the chain that starts at a token, the tokens of its sides, and its relations."""
        end = self._side_end(index, False)
        spans, relations = [(index, end)], []
        while (relation := self._at(end).text) in RELATIONS or (relation in "→←" and self._is_equals(end, spans)):
            further = self._side_end(end + 1, True)
            spans.append((end + 1, further))
            relations.append("=" if relation in "→←" else "<=" if relation == "=<" else relation)
            end = further
            if further == spans[-1][0]:
                break
        return end, spans, relations

    def _is_equals(self, index: int, spans: Sequence[tuple[int, int]]) -> bool:
        """Whether an arrow leads from one thing to its value, and not from one statement to the next."""
        further = self._side_end(index + 1, True)
        is_last = further > index + 1 and self._at(further).text not in RELATIONS
        if (
            self._at(spans[-1][0] - 1).kind == "number"
            and spans[-1][1] == spans[-1][0] + 1
            and self._at(index - 1).kind == "name"
        ):
            return False  # "5 desks → 51"
        is_first = len(spans) == 1 or infinite_sign(self._text(index + 1, further)) != 0
        return self._at(index) is not _EDGE and is_first and spans[-1][1] > spans[-1][0] and is_last

    def _text(self, start: int, end: int) -> str:
        return self.text[self.tokens[start].start : self.tokens[end - 1].end] if end > start else ""

    def chains(self) -> tuple[Chain, ...]:
        found: list[tuple[int, int, list[str], list[str]]] = []
        index = 0
        while index < len(self.tokens):
            is_dash = self._at(index).text == "-" and self._at(index).end < self._at(index + 1).start
            follows_word = index > 0 and self._at(index - 1).kind == "name" and self._at(index + 1).kind == "name"
            end, spans, relations = (index, [], []) if is_dash and follows_word else self._chain_at(index)
            if relations and (self._is_label(index) or self._may_be_decimals(index)):
                end, spans, relations = index + 1, [(index, index + 1)], []
            is_word = not relations and end <= index + 1 and self._at(index).kind != "number"
            if not is_word or infinite_sign(self._at(index).text):
                start, texts = self.tokens[index].start, [self._text(*span) for span in spans]
                found.append((start, self.tokens[end - 1].end, texts, relations))
                self._join_list(found)
            index = max(end, index + 1)
        ends = [0, *(end for _, end, _, _ in found)]
        starts = [*(start for start, _, _, _ in found), len(self.text)]
        words = [self.text[end:start] for end, start in zip(ends, starts)]
        return tuple(
            Chain(words[k], tuple(map(side_of, texts)), tuple(relations), words[k + 1], self.text[start:end], start)
            for k, (start, end, texts, relations) in enumerate(found)
        )

    def _is_label(self, index: int) -> bool:
        """Whether a number belongs to the word before it, as in "resource 1 = 0", and so is no side of an equation."""
        word, number = self._at(index - 1), self._at(index)
        is_small = re.fullmatch("[0-9]{1,2}", number.text) is not None
        return is_small and self._at(index + 1).text == "=" and word.kind == "name" and cues.LABEL.ends(word.text)

    def _may_be_decimals(self, index: int) -> bool:
        """Whether a number may end the one before it, as the 5 in "x = 3,5 y = 1" does, and so is no coefficient."""
        whole, comma, number, after = (self._at(index + step) for step in (-2, -1, 0, 1))
        is_tight = comma.text == "," and whole.end == comma.start and comma.end == number.start
        return is_tight and whole.kind == number.kind == "number" and after.kind == "name" and number.end < after.start

    def _join_list(self, found: list[tuple[int, int, list[str], list[str]]]) -> None:
        """Make "5/4, 1/4" one side. A number with words of its own, as in "51, 5 desks", stays apart."""
        if len(found) < 2 or found[-1][3]:
            return
        (start, end, texts, relations), (later, last, [text], _) = found[-2:]
        joint, rest = self.text[end:later], self.text[last : last + 40]
        ends = texts[-1][:100] + texts[-1][100:][-100:]  # a long list is not read again for each entry
        is_bare = all(re.fullmatch(r"[-+0-9.][-+0-9./,; eE]*", part) for part in (ends, text))
        has_words = re.match(r" (?!respectively|and|so|for (?:the )?\w+ and|in|at|with|which)[^\W\d]", rest)
        is_worked = any(re.match(r"[-(0-9]", part) for part in texts[:-1]) and len(joint) > 1
        if is_bare and not is_worked and _LIST_JOINT.fullmatch(joint) and not (has_words and len(joint) > 1):
            listed = texts[-1] + (", " if "and" in joint else joint) + text
            found[-2:] = [(start, last, [*texts[:-1], listed], relations)]
