"""The lines of an answer, with what it says in a roundabout way put in the problem's own names and in symbols."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from ..errors import InputError
from ..text.blocks import Block, without_pictures
from ..text.characters import normalise
from ..text.documents import Document
from .data import Data
from .prose.asides import without_enumeration
from .prose.lines import plain_lines
from .prose.programs import without_programs
from .prose.scipy_result import with_plain_fields, without_scipy
from .prose.table_shapes import upright
from .prose.tables import in_words
from .repeats import repeated_name
from .rewording import in_known_words
from .submission import MAX_BYTES
from .tableaux import without_tableaux
from .titles import is_about_student
from .vocabulary import Meaning, Vocabulary

_TOO_LONG = "the answer is far longer than this problem needs; send only the final answer"
_TIMES = r" ?(?:\^ ?\{?(?:[T⊤]|\\top)\}?|[ᵀ⊤']|[·⋅*]) ?"
_PRODUCTS = {
    "cd": "c d",
    "cr": "c d",
    "Ad": "A d",
    "Ar": "A d",
    "Ax": "A x",
    "by": "b y",
    "yb": "b y",
    "yA": "A y",
    "Ay": "A y",
}
_STAR = r"(?:\^?\{?\*\}?)?"
_PRIMAL_VALUE = rf"(?:c{_TIMES}x|[zZ]){_STAR}(?!\w)"
_DUAL_VALUE = re.compile(rf"(?<![\w^])(?:b{_TIMES}y{_STAR}|y{_TIMES}b)(?!\w)")
_AT_CORNER = re.compile(r"\b([zZPf])(?: ?\(|_\{?)([A-HOP-S])[)}]?(?= ?=)")
_PRODUCT = re.compile(rf"(?<![\w^])([cAby])(?:{_TIMES}|(?<=A) ?)([drxybA])(?:\^?\{{?\*\}}?)?(?= ?= ?[-0-9(\[])")


class Line(NamedTuple):
    """`is_guessed` if "the first product" has been taken for the first variable. `doubt` is a fault in its names."""

    number: int | None
    text: str
    is_guessed: bool = False
    doubt: str = ""


def lines_of(document: Document, vocabulary: Vocabulary, data: Data) -> list[Line]:
    names = (*vocabulary.variables, *vocabulary.rows)
    _require_short(document.text, names)
    blocks = without_pictures(document.blocks())
    if (
        blocks
        and re.fullmatch(r"(?i:name|student): [\w .'-]+", blocks[0].text)
        and is_about_student(blocks[0].text, vocabulary)
    ):
        blocks = blocks[1:]
    doubts = list(_repeats(blocks, vocabulary))
    blocks = list(without_programs(list(with_plain_fields(blocks)), vocabulary, data.problem))
    blocks = without_tableaux(list(without_scipy(blocks, data.problem)), vocabulary, data)
    blocks = list(upright(blocks, vocabulary.kind_of)) if len(blocks) > 1 else blocks
    blocks = [_with_products_named(block, vocabulary) for block in in_words(blocks, vocabulary.kind_of, data.problem)]
    plain = list(plain_lines(blocks, is_large=data.is_large))
    texts = _as_a_whole(tuple(text for _, text in plain), vocabulary)
    lines = [Line(number, *in_known_words(text, vocabulary, data)) for (number, _), text in zip(plain, texts)]
    if "z" in vocabulary.variables and "Z" not in names and any(re.search(r"\bz ?=", line.text) for line in lines):
        lines = [line._replace(text=re.sub(r"\bZ\b", "objective", line.text)) for line in lines]
    return lines + doubts


def _repeats(blocks: Sequence[Block], vocabulary: Vocabulary) -> Iterator[Line]:
    """This looks at the text as it was typed, since the titles of a table are gone once it is put in words."""
    above = ""
    for block in blocks:
        text = normalise(", ".join(block.cells) or block.text).strip()
        both = f"{above}\n{text}" if above.endswith("0") else text
        if doubt := repeated_name(both, lambda name: (vocabulary.meaning(name) or Meaning("")).kind):
            yield Line(block.line, "", doubt=doubt)
        above = text


@lru_cache(maxsize=128)
def _as_a_whole(lines: tuple[str, ...], vocabulary: Vocabulary) -> list[str]:
    """The rewordings that rest on what other lines say."""
    texts = _with_negation_named(without_enumeration(lines, vocabulary.entries_in), vocabulary)
    return _counted_from_one(_with_colons(texts), vocabulary)


def _with_negation_named(lines: list[str], vocabulary: Vocabulary) -> list[str]:
    """After "w = -z", a value of w is one of minus the objective."""
    found = re.search(r"(?<![\w'])([A-Za-z]'?) ?= ?- ?([zZfPC])\b(?! ?[-+=*])", "\n".join(lines))
    if found is None or vocabulary.kind_of(found[1]) or vocabulary.kind_of(found[2]):
        return lines
    letter = re.compile(rf"(?:\b(?i:m(?:ax|in))\w* (?:of )?)?(?<![\w']){found[1]} ?(?:=|is) ?(?=-?[0-9])")
    return [letter.sub("-z = ", line.replace(found[0], "the negated objective")) for line in lines]


def _counted_from_one(lines: list[str], vocabulary: Vocabulary) -> list[str]:
    """Where a program prints x[0] and the problem has no such variable, that is the first."""
    if not any(re.match(r"x\[0\] ?[=:]", line) for line in lines) or vocabulary.meaning("x[0]"):
        return lines
    names = {str(k): name for k, name in enumerate(vocabulary.variables)}
    return [re.sub(r"\bx\[([0-9]+)\]", lambda match: names.get(match[1], "x[0]"), line) for line in lines]


def _with_colons(lines: list[str]) -> list[str]:
    """A dash that stands between the words and the number on line after line is no minus sign."""
    found = [re.sub(r"^([A-Za-z ]{3,40}) - (?=[0-9][0-9./]*(?: [a-z]+)?$)", r"\1: ", line) for line in lines]
    return found if sum(one != other for one, other in zip(found, lines)) > 2 else lines


def _require_short(text: str, names: Sequence[str]) -> None:
    """Text that is plainly past the limit is refused before any work is spent on it."""
    most = 2000 + 30 * len(names)
    if len(text) > most:
        marks = len(text) - sum(map(text.count, "0123456789 \t"))
        numbers = sum(1 for _ in islice(re.finditer(r"[0-9][0-9.]*|\n(?=[^\n])", text), most))
        if len(text) > MAX_BYTES or numbers == most or marks > 10 * most + 4 * sum(map(len, names)):
            raise InputError(_TOO_LONG)


def _with_products_named(block: Block, vocabulary: Vocabulary) -> Block:
    """cᵀd becomes the words "product_c_d", which name a quantity, and Z(A) becomes "at A: Z"."""

    def named(match: re.Match[str]) -> str:
        product = _PRODUCTS.get(match[1] + match[2])
        return f"product_{product.replace(' ', '_')}" if product and not vocabulary.kind_of(match[1]) else match[0]

    def at_corner(match: re.Match[str]) -> str:
        is_named = vocabulary.kind_of(match[0]) or vocabulary.kind_of(match[2])
        return match[0] if is_named else f"at {match[2]}: {match[1]}"

    text = _AT_CORNER.sub(at_corner, _PRODUCT.sub(named, _with_dual_value_apart(block.text)))
    return block if text == block.text else block._replace(text=text)


def _with_dual_value_apart(text: str) -> str:
    """ "cᵀx = bᵀy = 37" makes two claims, and each is checked by itself."""
    found = _DUAL_VALUE.search(text)
    if found is None:
        return text
    before = re.search(
        rf"(?:(?:(?<!\w){_PRIMAL_VALUE}|[-+0-9()*/. ]{{1,60}}(?![-+0-9()*/. ])) ?= ?){{1,4}}$",
        text[: found.start()][-200:],
    )
    after = re.match(rf"(?: ?= ?(?:{_PRIMAL_VALUE}|[-+0-9()*/. ]*[0-9)]))*", text[found.end() :])
    left, right = before[0] if before else "", after[0] if after else ""
    sides = [side.strip() for side in f"{left}{right}".split("=") if side.strip()]
    own = [side for side in sides if re.fullmatch(_PRIMAL_VALUE, side)]
    worked = [side for side in sides if side not in own]
    rest = text[found.end() + len(right) :]
    if not own or not worked or re.match(r" ?[-+*/=<>]|\w", rest):
        return text
    start = text[: found.start() - len(left)]
    return f"{start} objective = {worked[-1]}, {found[0]} = {' = '.join(worked)}{rest}"
