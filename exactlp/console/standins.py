"""ASCII stand-ins for the symbols that exactlp prints, for a terminal that cannot show them."""

import unicodedata

_GROUPS = {
    "<=": "≤⩽",
    ">=": "≥⩾",
    "!=": "≠",
    "~": "≈",
    "-": "−–‐‑─━═",
    "--": "—",
    "*": "×·⋅∙•★✱",
    "/": "÷⁄",
    "+/-": "±",
    "inf": "∞",
    "...": "…⋯⋮",
    "->": "→⟶↦",
    "<-": "←",
    "<->": "↔",
    "=>": "⇒⟹",
    "<=>": "⇔⟺",
    "^": "↑▲",
    "v": "↓▼",
    ">": "▶►›",
    "<": "◀◄‹",
    "|": "│┃║",
    "+": "┼┬┴├┤┌┐└┘╋╪",
    "'": "‘’′",
    '"': "“”„″",
    "^T": "ᵀ⊤",
    "^-": "⁻",
    "^+": "⁺",
    "in": "∈",
    "not in": "∉",
    "{}": "∅",
    "sum": "Σ∑",
    "sqrt": "√",
    "and": "∧",
    "or": "∨",
    "ok": "✓✔",
    "x": "✗✘",
    "QED": "∎",
    "bar": "\N{COMBINING MACRON}",
}

STAND_INS = {symbol: text for text, symbols in _GROUPS.items() for symbol in symbols}


def stand_in(char: str) -> str:
    """ASCII for one character. A letter of a user's name becomes an escape, so that distinct names stay distinct."""
    if char in STAND_INS:
        return STAND_INS[char]
    plain, name = unicodedata.normalize("NFKC", char), unicodedata.name(char, "").split()
    if plain.isascii():  # subscripts, superscripts and spaces
        return plain
    if len(name) == 4 and name[0] == "GREEK" and name[2] == "LETTER":
        word = name[3].lower().replace("lamda", "lambda")
        return word.title() if name[1] == "CAPITAL" else word
    return ascii(char)[1:-1]


def encodable(text: str, encoding: str) -> str:
    """The text with a stand-in for each character that the encoding lacks."""
    missing = {char for char in set(text) if not char.encode(encoding, "ignore")}
    if "⁻" in missing:  # Windows-1252 has the ¹ of B⁻¹, and half a stand-in reads badly
        text = text.replace("⁻¹", "^-1")
    return text.translate({ord(char): stand_in(char) for char in missing})
