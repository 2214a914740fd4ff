"""`exactlp solve`: the verdict for a person and for a program, and the certificate file."""

import gzip
import json
from fractions import Fraction

import pytest

import certificates
from certificates.numerals import parse_number
from exactlp.solver import METHODS
from tests.cli.harness import EXAMPLES, WORKSHOP, cli, prose
from tests.support import run_cli, small_cases

INTEGER = "Maximize\n x + y\nSubject To\n c: 2 x + 2 y <= 3\nGeneral\n x y\nEnd\n"


def written(folder, text, name="model.lp"):
    (folder / name).write_text(text, encoding="utf-8")
    return folder / name


def verdict_in(output):
    return output.partition("\n\n")[2] if output.startswith("The model as it was read:") else output


def test_a_model_in_free_form_is_shown_above_its_verdict(tmp_path):
    model = written(tmp_path, "Zmax = 7D+5S - w\nwood: 3D+2S <= 12 kg\nw >= S\nw free, and D is an integer")
    assert cli("solve", model, "--relax").out.startswith(
        "The model as it was read:\n"
        "  maximise  7 D + 5 S - w\n"
        "  wood:     3 D + 2 S ≤ 12\n"
        "  c2:       w - S ≥ 0\n"
        "  with D and S ≥ 0; w free; D integer\n\n"
        "optimal: the maximum is 28\n"
    )


@pytest.mark.parametrize("case", small_cases())
def test_each_small_case_in_words_in_json_and_as_a_certificate(case, tmp_path):
    proof = tmp_path / "proof.json"
    words = cli("solve", case.path, "--certificate", proof)
    assert words.code == 0
    assert verdict_in(words.out).startswith(f"{case.status}: ")
    assert words.out.startswith("The model as it was read:") == (case.path.suffix == ".txt")
    assert "\nProof. " in words.out
    document = json.loads(cli("solve", case.path, "--json").out)
    assert document["status"] == case.status
    assert (document["objective"] and parse_number(document["objective"])) == case.objective
    assert cli("verify", proof, "--problem", case.path, "--expect-status", case.status).code == 0


@pytest.mark.parametrize("method", METHODS)
def test_json_holds_every_vector_as_exact_strings(method):
    run = cli("solve", WORKSHOP, "--json", "--method", method)
    assert (run.code, run.err) == (0, "")
    assert json.loads(run.out) == {
        "status": "optimal",
        "objective": "13/2",
        "primal": {"tables": "3/2", "chairs": "1"},
        "dual": {"wood": "5/4", "labour": "1/4"},
        "reduced_costs": {"tables": "0", "chairs": "0"},
        "slacks": {"wood": "0", "labour": "0"},
        "ray": None,
        "farkas": None,
    }


@pytest.mark.parametrize(("name", "parts"), [("unbounded", {"primal", "slacks", "ray"}), ("infeasible", {"farkas"})])
def test_json_is_null_where_the_verdict_has_no_such_part(name, parts):
    document = json.loads(cli("solve", EXAMPLES / f"{name}.lp", "--json").out)
    assert {key for key, value in document.items() if value is not None} == {"status", *parts}


def test_the_certificate_is_the_same_in_a_file_compressed_and_on_standard_output(tmp_path):
    for name in ("a.json", "a.json.gz"):
        assert cli("solve", WORKSHOP, "--certificate", tmp_path / name).code == 0
    text = cli("solve", WORKSHOP, "--certificate", "-").out
    assert text == (tmp_path / "a.json").read_text() == gzip.decompress((tmp_path / "a.json.gz").read_bytes()).decode()
    assert certificates.loads(text).objective == Fraction(13, 2)


def test_a_model_on_standard_input_can_be_piped_on_to_verify():
    solved = run_cli("solve", "-", "--certificate", "-", stdin="max x s.t. 3x ≤ 1, x ≥ 0")
    checked = run_cli("verify", "-", "--expect-objective", "1/3", stdin=solved.stdout)
    assert (solved.returncode, solved.stderr, checked.returncode) == (0, "", 0)


def test_an_optimum_past_the_interpreters_digit_limit(tmp_path):
    model, digits = written(tmp_path, f"max x s.t. {'7' * 9000} x <= 1, x >= 0"), "7" * 9000
    short, full = cli("solve", model).out, cli("solve", model, "--full").out
    assert verdict_in(short).startswith("optimal: the maximum is 1/777777[…8988 digits…]777777 (≈ 1.285714286e-9000)\n")
    assert short.endswith("--full shows everything.\n")
    assert verdict_in(full).startswith(f"optimal: the maximum is 1/{digits} (")
    assert "…" not in full
    assert json.loads(cli("solve", model, "--json").out)["objective"] == f"1/{digits}"


def test_integer_variables_are_kept_unless_relaxed_and_then_it_says_so(tmp_path):
    model = written(tmp_path, INTEGER)
    kept = cli("solve", model, "--json")
    assert (kept.code, json.loads(kept.out)["objective"], kept.err) == (0, "1", "")
    note = "the verdict on the relaxation, with 2 integer variables (x and y) treated as continuous"
    assert note in prose(cli("solve", model, "--relax").out)
    for_a_program = cli("solve", model, "--relax", "--json")
    assert note in for_a_program.err
    assert json.loads(for_a_program.out)["objective"] == "3/2"


def test_a_warning_goes_to_standard_error_with_its_place(tmp_path):
    model = written(tmp_path, "Maximize\n x\nSubject To\n c: x < 3\nEnd\n")
    run = cli("solve", model)
    assert run.err.startswith(f"warning: {model}:4: ")
    assert run.out.startswith("optimal: the maximum is 3\n")


def test_bad_input_names_its_place_and_writes_nothing(tmp_path):
    model = written(tmp_path, "Maximize\n x\nSubject To\n c: 2 x y <= 3\nEnd\n")
    run = cli("solve", model, "--certificate", tmp_path / "a.json")
    assert (run.code, run.out, list(tmp_path.iterdir())) == (2, "", [model])
    assert run.err.startswith(f"error: {model}:4: ")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--certificate", "model.lp"], "writing would destroy it"),
        (["--certificate", "./link.lp"], "writing would destroy it"),
        (["--certificate", "absent/a.json"], "create its folder first"),
        (["--certificate", "."], "is not the name of a file"),
        (["--certificate", ""], "is not the name of a file"),
        (["--certificate", "-", "--json"], "both need standard output"),
        (["--method", "guided", "--rule", "bland"], "pivot rules belong to the tableau"),
    ],
)
def test_options_that_cannot_work_leave_the_model_alone(options, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    model = written(tmp_path, WORKSHOP.read_text())
    (tmp_path / "link.lp").hardlink_to(model)
    run = cli("solve", "model.lp", *options)
    assert (run.code, run.out, model.read_text()) == (2, "", WORKSHOP.read_text())
    assert message in run.err


@pytest.mark.parametrize(("end", "is_shown"), [("", True), ("End\n", False)])
def test_a_typed_model_that_reads_as_cplex_lp_is_printed_back(tmp_path, end, is_shown):
    model = tmp_path / "plan.txt"
    model.write_text(f"maximise profit: 3x - 2y\nsubject to\nwood: x + y <= 4\nlabour: x <= 3\n{end}")
    assert cli("solve", model).out.startswith("The model as it was read:") == is_shown
