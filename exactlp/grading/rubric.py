"""The rubric: which parts an answer needs, what each is worth, and what feedback may say. Its TOML form is stored."""

import os
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from certificates.errors import quoted
from certificates.frozen import FrozenDict

from ..console import console_safe
from ..errors import InputError
from ..text.characters import plain_spacing
from ..text.decoding import file_name, read_text
from .settings import choice, number, parse_toml, switch

PARTS: Mapping[str, tuple[str, ...]] = {
    "optimal": ("status", "objective", "point", "slacks", "dual", "reduced_costs"),
    "unbounded": ("status", "point", "slacks", "ray"),
    "infeasible": ("status", "farkas"),
}
DUAL_SIGNS = ("shadow-price", "negated", "either", "nonnegative")

_REQUIRED = {"optimal": ("point",), "unbounded": ("status",), "infeasible": ("status",)}
_POINTS = {"status": 1, "objective": 1, "point": 2, "slacks": 1, "dual": 2, "reduced_costs": 1, "ray": 2, "farkas": 2}
_DEFAULTS: Mapping[str, Any] = {
    "version": 1,
    "total": 1,
    "partial_credit": True,
    "near_miss": 0,
    "tolerance": 0,
    "dual_signs": "shadow-price",
    "reveal": False,
    "show_gap": True,
    "required": {},
    "points": {},
}


@console_safe
@dataclass(frozen=True, init=False)
class Rubric:
    """How answers are marked. The keyword arguments are the keys of the TOML file, and each has a default."""

    total: Fraction
    """What the question is worth."""
    partial_credit: bool
    """Whether a partly right answer earns part of the points."""
    near_miss: Fraction
    """The share of a part's points that it earns if it is only rounded, or has the other convention of signs."""
    tolerance: Fraction
    """How far a decimal may be from a right value."""
    dual_signs: str
    """The course's convention for the signs of dual values: "shadow-price", "negated", "either" or "nonnegative"."""
    reveal: bool
    """Whether the feedback on a wrong answer shows a right one."""
    show_gap: bool
    """Whether the feedback says how far the student's value is from the optimum."""
    required: Mapping[str, tuple[str, ...]]
    """For each status, the parts that an answer must have, such as "point" and "objective"."""
    points: Mapping[str, Fraction]
    """The relative weight of each part."""

    def __init__(self, /, **settings: Any) -> None:
        version = settings.get("version", 1)
        if type(version) is not int or version != 1:
            raise InputError('this release reads rubrics of "version = 1"; correct the version, or upgrade exactlp')
        given = {**_DEFAULTS, **_table(settings, _DEFAULTS, "the rubric")}
        numbers = {key: number(given[key], key) for key in ("total", "near_miss", "tolerance")}
        if not 0 < numbers["total"] <= 10**9:
            raise InputError('"total" is what the question is worth; give a number above 0 and at most 1e9')
        if numbers["near_miss"] >= 1:
            raise InputError('"near_miss" is a share of the points; give a number below 1, such as 0.5')
        points = _table(given["points"], _POINTS, "[points]")
        weights = {part: number(points.get(part, default), part) for part, default in _POINTS.items()}
        if free := [part for part, weight in weights.items() if not weight]:
            raise InputError(f"{quoted(free[0])} is worth 0 points, so a wrong one would get full marks; give it more")
        required = _table(given["required"], PARTS, "[required]")
        vars(self).update(
            numbers,
            **{key: switch(given[key], key) for key in ("partial_credit", "reveal", "show_gap")},
            dual_signs=choice(given["dual_signs"], DUAL_SIGNS, '"dual_signs" cannot be'),
            required=FrozenDict({s: _parts(required.get(s, default), s) for s, default in _REQUIRED.items()}),
            points=FrozenDict(weights),
        )


def read_rubric(path: str | os.PathLike[str]) -> Rubric:
    """The rubric in a TOML file."""
    try:
        text = read_text(path, 10**5)
        if not text.strip():
            raise InputError('the rubric is empty; for the defaults, write "version = 1" in it')
        return parse_rubric(text)
    except InputError as error:
        raise InputError(error.message, file_name(path), error.line) from None


def parse_rubric(text: str) -> Rubric:
    """The rubric in TOML text. Its decimals are read exactly."""
    examples = 'tolerance = 0.01, reveal = true or dual_signs = "either"'
    too_deep = "the rubric nests too deeply; it has only the tables [required] and [points]"
    return Rubric(**parse_toml(plain_spacing(text), examples, too_deep))


def as_rubric(rubric: Rubric | str | os.PathLike[str] | None) -> Rubric:
    """A rubric from itself, from the path of its file, or the default for None."""
    if isinstance(rubric, (str, os.PathLike)):
        return read_rubric(rubric)
    if rubric is not None and not isinstance(rubric, Rubric):
        raise InputError(f"a rubric is a Rubric or the path of a TOML file, not a {type(rubric).__name__}")
    return rubric or _DEFAULT


def keys_for_answers(rubric: Rubric) -> list[str]:
    """The keys that are not at their defaults, and apply to final answers alone."""
    keys = [key for key in _DEFAULTS if key not in ("version", "total", "partial_credit")]
    return [key for key in keys if getattr(rubric, key) != getattr(_DEFAULT, key)]


def _table(value: object, known: Collection[str], where: str) -> Mapping[str, Any]:
    if not isinstance(value, Mapping):
        mend = ', or "total" for what the question is worth' * (where == "[points]")
        raise InputError(f"{where} must be a table with keys from {', '.join(known)}; write it as one{mend}")
    for key in value:
        if key in _DEFAULTS and key not in known:
            raise InputError(f"{quoted(key)} does not belong in {where}; move it above the first table")
        choice(key, known, f"{where} has no key")
    return value


def _parts(value: object, status: str) -> tuple[str, ...]:
    if not isinstance(value, (list, tuple)) or not value:
        raise InputError(f'"{status}" in [required] must list one part or more, such as ["{PARTS[status][-1]}"]')
    return tuple(dict.fromkeys(choice(part, PARTS[status], f"an {status} answer has no part") for part in value))


_DEFAULT = Rubric()
