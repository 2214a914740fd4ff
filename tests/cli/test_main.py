"""What every subcommand shares: help, usage errors, exit codes and a light start."""

import argparse
import re
import shlex
from importlib import import_module

import pytest

import exactlp
from exactlp.cli import COMMANDS
from tests.cli.harness import WORKSHOP, cli
from tests.support import ROOT, run_python


@pytest.mark.parametrize("name", COMMANDS)
def test_help_shows_an_example_that_the_command_accepts(name):
    run = cli(name, "--help", encoding="ascii")
    assert (run.code, run.err) == (0, "")
    examples = re.findall(rf"exactlp {name} (.*)", run.out.split("\nexample:\n")[1].replace("\\\n", " "))
    assert examples
    parser = argparse.ArgumentParser()
    import_module(f"exactlp.cli.{name.replace('-', '_')}").configure(parser)
    for example in examples:
        words = shlex.split(example, comments=True)
        end = min((words.index(mark) for mark in (">", "|", "<", "&&") if mark in words), default=len(words))
        parser.parse_args(words[:end])


def test_every_command_is_in_the_help_and_in_the_manual():
    listing, manual = cli("--help").out, (ROOT / "docs" / "cli.md").read_text(encoding="utf-8")
    assert [name for name in COMMANDS if f"\n  {name} " not in listing or f"| `{name}` |" not in manual] == []
    assert cli("help", "solve") == cli("solve", "--help")


def test_version():
    assert cli("--version") == (0, f"exactlp {exactlp.__version__}\n", "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((), "commands:"),
        (("slove", "a.lp"), 'Did you mean "exactlp solve"?'),
        (("analyse",), 'Did you mean "exactlp analyze"?'),
        (("plan.lp",), 'Did you mean "exactlp solve plan.lp"?'),
        (("zzz",), '"exactlp --help" lists them'),
        (("solve",), "required: FILE"),
        (("solve", WORKSHOP, "--cert", "a"), "unrecognized arguments"),
        (("solve", WORKSHOP, "--method", "magic"), "invalid choice"),
        (("solve", WORKSHOP, "--rule", "magic"), "unknown pivot rule"),
        (("solve", WORKSHOP, "--time-limit", "-1"), "not a number of seconds"),
        (("solve", WORKSHOP, "--time-limit", "nan"), "not a number of seconds"),
        (("solve", WORKSHOP, "--time-limit", "soon"), "not a number of seconds"),
        (("solve", "absent\x1b[2J.lp"), "error: absent\\x1b[2J.lp: "),
        (("steps", ROOT), f"error: {ROOT}: "),
    ],
)
def test_unusable_arguments_exit_2_with_a_message(arguments, message):
    run = cli(*arguments)
    assert (run.code, run.out) == (2, "")
    assert message in run.err


def test_a_refused_certificate_is_an_internal_error_and_no_verdict(monkeypatch, tmp_path):
    monkeypatch.setattr("certificates.linear.conditions.sigma", lambda problem: 1)
    run = cli("solve", WORKSHOP, "--certificate", tmp_path / "a.json")
    assert (run.code, run.out, list(tmp_path.iterdir())) == (1, "", [])
    assert run.err.startswith("internal error: the checker refused")


def test_running_out_of_memory_is_a_message(monkeypatch):
    def exhausted(*arguments, **options):
        raise MemoryError

    monkeypatch.setattr("exactlp.cli.solve.solve", exhausted)
    assert cli("solve", WORKSHOP) == (
        2,
        "",
        "error: there is not enough memory for this input; no verdict is claimed\n",
    )


def test_a_small_solve_loads_no_heavy_library_and_no_other_command(tmp_path):
    script = "import sys; from exactlp.cli import main; assert main(sys.argv[1:]) == 0; print(*sys.modules)"
    run = run_python("-c", script, "solve", WORKSHOP, "--certificate", tmp_path / "a.json")
    modules = set(run.stdout.splitlines()[-1].split())
    assert {"gmpy2", "exactlp.cli.solve"} <= modules
    heavy = {"numpy", "scipy", "highspy", "sympy", "multiprocessing", "exactlp.engines.sparse", "exactlp.cli.verify"}
    assert not heavy & modules


@pytest.mark.parametrize("word", ["-h", "--help"])
def test_a_file_named_like_the_help_option_is_no_success(word, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / word).touch()
    run = cli("verify", word, "forged.json")
    assert (run.code, run.out) == (2, "")
    assert "rename the file" in run.err


def test_steps_writes_no_text_under_the_name_of_a_pdf(tmp_path):
    run = cli("steps", WORKSHOP, "-o", tmp_path / "steps.pdf")
    assert (run.code, list(tmp_path.iterdir())) == (2, [])
    assert ".tex" in run.err


@pytest.mark.parametrize("action", ["build", "grade"])
def test_the_help_of_an_assignments_action_shows_its_own_example(action):
    assert f"example:\n  exactlp assignment {action} homework.toml" in cli("assignment", action, "--help").out


@pytest.mark.parametrize("words", ["--fast", "--fast build a -o b", "build a -o b --fast", "grade a b --fast c"])
def test_an_unknown_option_of_an_action_is_a_usage_error(words):
    run = cli("assignment", *words.split())
    assert run.code == 2
    assert "unrecognized arguments: --fast" in run.err
