"""Problems, vectors and version 1 certificates to and from JSON values."""

from collections.abc import Mapping
from fractions import Fraction
from typing import Any

from ..errors import FormatError, quoted
from ..frozen import Terms, Vector
from ..numerals import MAX_DIGITS, format_number
from ..problem import Constraint, Problem, Variable, require_known
from ..strictjson import array, mapping, number, record, string
from .data import PARTS, Certificate

FORMAT = "exactlp-certificate"

_SHORT = 1 << 64  # a vector with a smaller denominator is written in reduced fractions, which people can read


def encode_number(value: int | Fraction) -> str:
    """A number as a file holds it. What could not be read back is not written."""
    p, q = value.as_integer_ratio()
    if q == 1 and abs(p) < _SHORT:  # as most numbers of a large model are
        return str(p)
    text = format_number(value)
    if len(text) > MAX_DIGITS and max(map(len, text.lstrip("-").split("/"))) > MAX_DIGITS:
        raise FormatError(f"a number is longer than the limit of {MAX_DIGITS:,} digits")
    return text


def encode_entries(entries: Mapping[str, Fraction | int]) -> dict[str, str]:
    return {name: encode_number(value) for name, value in entries.items()}


def _encode_sides(item: Variable | Constraint) -> dict[str, str | None]:
    sides = {"lower": item.lower, "upper": item.upper}
    return {key: None if side is None else encode_number(side) for key, side in sides.items()}


def _encode_variable(variable: Variable) -> dict[str, Any]:
    return {"name": variable.name, **_encode_sides(variable), **({"integer": True} if variable.integer else {})}


def encode_problem(problem: Problem) -> dict[str, Any]:
    return {
        "sense": problem.sense,
        "objective": encode_entries(problem.objective),
        "constant": encode_number(problem.constant),
        "variables": [_encode_variable(variable) for variable in problem.variables],
        "constraints": [
            {"name": row.name, "terms": encode_entries(row.terms), **_encode_sides(row)} for row in problem.constraints
        ],
    }


def encode_vector(vector: Vector) -> dict[str, Any]:
    if vector.denominator == 1:
        return {"values": encode_entries(vector.numerators)}
    if vector.denominator < _SHORT:
        return {"values": encode_entries(vector)}
    return {"values": encode_entries(vector.numerators), "denominator": encode_number(vector.denominator)}


def encode_certificate(certificate: Certificate) -> dict[str, Any]:
    problem = encode_problem(certificate.problem)
    document = {"format": FORMAT, "version": 1, "problem": problem, "status": certificate.status}
    for key in PARTS[certificate.status]:
        part = getattr(certificate, key)
        document[key] = encode_number(part) if key == "objective" else encode_vector(part)
    return document


def decode_problem(value: Any, path: str = "problem", *, integers: bool = False) -> Problem:
    """`integers` says whether this format lets a variable have the key "integer"."""
    fields = record(value, path, ("sense", "objective", "constant", "variables", "constraints"))
    seen: dict[str, Fraction] = {}  # models repeat a few numbers many times

    def fraction(text: Any, place: str, key: str) -> Fraction:
        if not isinstance(text, str) or text not in seen:
            seen[text] = Fraction(number(text, f"{place}[{quoted(key)}]"))
        return seen[text]

    def terms(value: Any, place: str) -> Terms:
        entries = Terms({name: fraction(text, place, name) for name, text in mapping(value, place).items()})
        if len(entries) < len(value):  # zeros were dropped, so Problem would not see their names
            require_known(value, declared, place, "variable")
        return entries

    def sides(item: dict[str, Any], place: str) -> list[Fraction | None]:
        return [None if item[key] is None else fraction(item[key], place, key) for key in ("lower", "upper")]

    variables, rows = [], []
    for index, item in enumerate(array(fields["variables"], f"{path}.variables")):
        place = f"{path}.variables[{index}]"
        record(item, place, ("name", "lower", "upper"), ("integer",) if integers else ())
        if type(item.get("integer", False)) is not bool:
            raise FormatError(f"{place}.integer must be true or false")
        lower, upper = sides(item, place)
        variables.append(Variable(string(item["name"], f"{place}.name"), lower, upper, item.get("integer", False)))
    declared = {variable.name for variable in variables}
    for index, item in enumerate(array(fields["constraints"], f"{path}.constraints")):
        place = f"{path}.constraints[{index}]"
        record(item, place, ("name", "terms", "lower", "upper"))
        name = string(item["name"], f"{place}.name")
        rows.append(Constraint(name, terms(item["terms"], f"{place}.terms"), *sides(item, place)))
    objective = terms(fields["objective"], f"{path}.objective")
    return Problem(fields["sense"], objective, variables, rows, number(fields["constant"], f"{path}.constant"))


def decode_vector(value: Any, path: str, known: set[str]) -> Vector:
    """A vector whose entries, the zero ones too, all have names in `known`."""
    fields = record(value, path, ("values",), ("denominator",))
    entries = {}
    for name, text in mapping(fields["values"], f"{path}.values").items():
        if name not in known:
            raise FormatError(f"{path}.values names {quoted(name)}, which the problem does not declare")
        entries[name] = number(text, f"{path}.values[{quoted(name)}]")
    denominator = number(fields.get("denominator", "1"), f"{path}.denominator")
    if not isinstance(denominator, int) or denominator <= 0:
        raise FormatError(f"{path}.denominator must be a positive integer")
    return Vector(entries, denominator)


def decode_certificate(document: dict[str, Any]) -> Certificate:
    status = document.get("status")
    if status not in ("optimal", "unbounded", "infeasible"):
        raise FormatError('status must be "optimal", "unbounded" or "infeasible"')
    record(document, f"an {status} certificate", ("format", "version", "problem", "status", *PARTS[status]))
    problem = decode_problem(document["problem"])
    parts: dict[str, Any] = {}
    for key in PARTS[status]:
        if key == "objective":
            parts[key] = number(document[key], key)
        else:
            items = problem.variables if key in ("primal", "ray") else problem.constraints
            parts[key] = decode_vector(document[key], key, {item.name for item in items})
    return Certificate(problem, status, **parts)


def describe_certificate(certificate: Certificate) -> str:
    """The claim, in a few words."""
    if certificate.objective is None:
        return certificate.status
    return f"{certificate.status}, objective {format_number(certificate.objective)}"
