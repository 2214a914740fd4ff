"""Runs the tests that another library installs, with exactlp in the place of its own solver.

They run under pytest in a process of their own, which loads this module as a plugin. So their fixtures, parameters and
unittest classes work as written, and neither the replaced names nor their skips reach our own tests.
"""

import json
import os
import re
from fnmatch import fnmatchcase
from pathlib import Path
from pkgutil import resolve_name
from typing import NamedTuple

from tests.support import run_python

_SETTINGS = "EXACTLP_FOREIGN_SUITE"


class Outcome(NamedTuple):
    """`state` is "passed", "failed" or "skipped". `detail` is the error, or the suite's own reason to skip."""

    state: str
    detail: str


class Excepted(NamedTuple):
    """Foreign tests that must fail, with an error that matches the regular expression `error`, for a `reason`.

    `tests` is a name such as "TestClass::test_name[parameter]", in which * stands for any text. An entry that is
    `optional` names tests that only some releases of the library have.
    """

    tests: str
    error: str
    reason: str
    optional: bool = False


def run_suite(folder, *modules, replace=None, select=""):
    """The Outcome of each test in the modules, by name. They run in `folder`, where they may leave files.

    `replace` maps dotted names to those of their stand-ins, as {"scipy.optimize.milp": "exactlp.milp"}, and takes
    effect before the modules are imported. `select` is an expression for pytest's -k.
    """
    report, configuration = folder / "outcomes.json", folder / "pytest.ini"
    configuration.write_text("[pytest]\n")
    settings = json.dumps({"replace": replace or {}, "report": str(report)})
    options = ["-c", configuration, "--noconftest", "-p", __name__, "-p", "no:cacheprovider", "--assert=plain", "-q"]
    env = {_SETTINGS: settings, "PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1", "PYTEST_ADDOPTS": ""}
    done = run_python("-m", "pytest", *options, "--tb=line", "-k", select, "--pyargs", *modules, env=env, cwd=folder)
    assert done.returncode in (0, 1) and report.exists(), done.stdout + done.stderr
    return {name: Outcome(*outcome) for name, outcome in json.loads(report.read_text()).items()}


def surprises(outcomes, exceptions):
    """A line for each failure that is not listed, and for each entry of the list that is no longer true."""
    found, listed = [], set()
    for entry in exceptions:
        names = [name for name in outcomes if fnmatchcase(name, entry.tests.replace("[", "[[]"))]
        listed.update(names)
        if not names and not entry.optional:
            found.append(f"{entry.tests} is listed, but there is no such test")
        for name in names:
            state, detail = outcomes[name]
            if state == "passed":
                found.append(f"{name} is listed, but passes")
            elif state == "failed" and not re.search(entry.error, detail, re.DOTALL):
                found.append(f"{name} is listed, but fails in another way: {detail}")
    for name, (state, detail) in outcomes.items():
        if state == "failed" and name not in listed:
            found.append(f"{name} fails: {detail}")
    return found


def passed(outcomes):
    """How many tests passed."""
    return sum(outcome.state == "passed" for outcome in outcomes.values())


class _Recorder:
    """The plugin's part in the other process."""

    def __init__(self, report):
        self.report, self.outcomes = Path(report), {}

    def pytest_runtest_logreport(self, report):
        name = report.nodeid.partition("::")[2]
        if name in self.outcomes and self.outcomes[name].state != "passed":
            return
        if report.failed:
            crash = getattr(report.longrepr, "reprcrash", None)
            self.outcomes[name] = Outcome("failed", crash.message if crash else report.longreprtext)
        elif report.skipped:
            self.outcomes[name] = Outcome("skipped", getattr(report, "wasxfail", report.longreprtext))
        elif report.when == "call":
            self.outcomes[name] = Outcome("passed", "")

    def pytest_sessionfinish(self):
        self.report.write_text(json.dumps(self.outcomes))


def pytest_configure(config):
    settings = json.loads(os.environ[_SETTINGS])
    stand_ins = {name: resolve_name(stand_in) for name, stand_in in settings["replace"].items()}
    for name, stand_in in stand_ins.items():
        owner, _, attribute = name.rpartition(".")
        assert hasattr(resolve_name(owner), attribute), f"there is no {name} to replace"
        setattr(resolve_name(owner), attribute, stand_in)
    config.pluginmanager.register(_Recorder(settings["report"]))
