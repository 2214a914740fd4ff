"""The public names are those that were chosen, and the API reference has each of them."""

import inspect
import json
import re
from importlib import import_module
from pkgutil import resolve_name

from tests.release.surface import MODULES
from tests.support import ROOT

RELEASED = set(json.loads((ROOT / "tests/release/c6c0674/names.json").read_text()))

# A public name stays for good, so each new one is written down here as well as in its `__all__`.
ADDED = {
    "certificates.IntegerCertificate",
    "certificates.IntegerClaimCertificate",
    "exactlp.grading.Assignment",
    "exactlp.grading.read_assignment",
    "exactlp.milp",
}

PUBLIC = {f"{module}.{name}" for module in MODULES for name in import_module(module).__all__}
LISTED = re.findall(r"^::: (\S+)$", (ROOT / "docs/api.md").read_text(encoding="utf-8"), re.MULTILINE)


def test_the_public_names_are_the_released_ones_and_the_chosen_ones():
    assert RELEASED | ADDED == PUBLIC


def test_the_reference_has_each_public_object_once_under_a_public_name():
    listed = [resolve_name(name) for name in LISTED if name in PUBLIC]
    assert [name for name in sorted(PUBLIC) if listed.count(resolve_name(name)) != 1] == []


def test_each_public_object_has_a_docstring_of_its_own():
    def is_described(item):
        text = vars(item).get("__doc__") if inspect.isclass(item) else item.__doc__
        return bool(text) and not text.startswith(f"{item.__name__}(")  # as a dataclass makes one up

    assert [name for name in sorted(PUBLIC) if not is_described(resolve_name(name))] == []
