"""The solution files of CBC, glpsol and SCIP, as the programs themselves write them."""

import random
import re
from fractions import Fraction

import pulp
import pytest

from exactlp import Constraint, InputError, Problem, Variable, audit, parse, read, write
from exactlp.topics.audit.reading import parse_solution
from tests.cli.harness import cli, prose
from tests.support import LONG, ROOT, long, program
from tests.topics.audit.solvers import cbc, glpsol, scip

PLAN = """\
Maximize
 profit: 3 tables + 2 chairs_of_a_very_long_name - waste
Subject To
 wood: 2 tables + chairs_of_a_very_long_name <= 4
 labour_of_a_very_long_name: 2 tables + 3 chairs_of_a_very_long_name + waste <= 6.25
End
"""
POINT = {"tables": Fraction(23, 16), "chairs_of_a_very_long_name": Fraction(9, 8)}
WHOLE_PLAN = PLAN.replace("End", "General\n tables\n chairs_of_a_very_long_name\nEnd")

WRITERS = {
    "cbc": cbc,
    "cbc all": lambda model: cbc(model, "solve", "printingOptions", "all"),
    "glpsol -o": lambda model: glpsol(model, "-o", "--nopresol"),
    "glpsol -w": lambda model: glpsol(model, "-w", "--nopresol"),
    "scip": scip,
    "scip with zeros": lambda model: scip(model, zeros=True),
}


@pytest.fixture(params=WRITERS)
def writer(request):
    return WRITERS[request.param]


@pytest.fixture
def saved(tmp_path):
    def save(text, name="model.lp"):
        (tmp_path / name).write_text(text)
        return tmp_path / name

    return save


def example(name):
    return (ROOT / "examples" / f"{name}.lp").read_text()


def non_zeros(solution):
    return {name: value for name, value in solution.values.items() if value}


def wide(costs):
    """A model with so many columns that CBC leaves out the zeros."""
    variables = [Variable(f"v{index}", 0, 1) for index in range(60)]
    objective = {variable.name: costs.get(variable.name, -1) for variable in variables}
    return Problem("max", objective, variables, [Constraint("needed", {"v59": 1}, 1, None)])


@pytest.mark.parametrize(("text", "point"), [(PLAN, POINT), (WHOLE_PLAN, {"tables": 2})], ids=["linear", "integer"])
def test_an_optimum(writer, text, point, saved):
    found = audit(parse(text), writer(saved(text)), max_violation=0, max_gap=0)
    assert found, str(found)
    assert (found.solution.status, non_zeros(found.solution), found.solution.notes) == ("optimal", point, ())
    assert found.solution.objective == found.result.objective


@pytest.mark.parametrize(
    ("text", "status"),
    [
        (example("infeasible"), "infeasible"),
        (example("unbounded"), "unbounded"),
        ("Minimize\n cost: x\nSubject To\n half: 2 x = 1\nGeneral\n x\nEnd\n", "infeasible"),
    ],
    ids=["infeasible", "unbounded", "no integer"],
)
def test_a_claim_of_no_optimum(writer, text, status, saved):
    found = audit(parse(text), writer(saved(text)))
    assert found and (found.solution.status, found.solution.values) == (status, None)


def test_a_file_cut_anywhere_is_refused_or_gives_the_whole_point(writer, saved):
    text, problem = writer(saved(PLAN)).read_text(), parse(PLAN)
    for end in range(0, len(text), 1 if LONG else 11):
        try:
            assert non_zeros(parse_solution(text[:end], problem)) == POINT, text[:end]
        except InputError:
            assert end < len(text) - 1


def test_a_file_that_lost_its_last_value_says_so(writer, saved):
    text = writer(saved(PLAN)).read_text()
    kept = text[: text.rindex("\n", 0, text.rindex("1.125")) + 1]
    with pytest.raises(InputError, match="cut short") as caught:
        parse_solution(kept, parse(PLAN), "plan.sol")
    assert (caught.value.file, caught.value.line) == ("plan.sol", len(kept.splitlines()))


@pytest.mark.parametrize("other", [example("unbounded"), PLAN.replace("tables", "desks").replace("2 desks", "desks")])
def test_a_file_of_another_model(writer, other, saved):
    with pytest.raises(InputError, match=r"model.*model|another model") as caught:
        audit(parse(other), writer(saved(PLAN)))
    assert caught.value.line


def test_two_solutions_in_one_file(writer, saved):
    with pytest.raises(InputError, match="second solution"):
        parse_solution(writer(saved(PLAN)).read_text() * 2, parse(PLAN))


def test_files_as_people_save_them(writer, saved):
    text, problem = writer(saved(PLAN)).read_text(), parse(PLAN)
    tabbed = "\r\n\r\n".join("\t".join(line.split()) for line in text.split("\n"))
    assert parse_solution(tabbed, problem) == parse_solution(text, problem)
    titled = parse_solution(f"Monday\n{text}", problem)
    assert non_zeros(titled) == POINT and titled.notes == ('line 1 of the solution, "Monday", is read as a title',)


@long
def test_damage_raises_only_the_documented_error(writer, saved):
    whole, problem, draw, outcomes = writer(saved(PLAN)).read_text(), parse(PLAN), random.Random(1), set()
    pieces = ["", "\n", " ", "**", "-", "9" * 30, ",", "(obj:", "=", "½", "²", "\x1c", "c ", "nan", "tables", "/0"]
    for _ in range(600):
        at = draw.randrange(len(whole) + 1)
        try:
            parse_solution(whole[:at] + draw.choice(pieces) + whole[at + draw.choice([0, 1, 8]) :], problem)
        except InputError as error:
            outcomes.add(str(error).isprintable())
    assert outcomes == {True}


@pytest.mark.parametrize("ending", ["lp", "mps"])
def test_an_answer_to_the_file_that_exactlp_wrote(writer, ending, tmp_path):
    """That file has other names, a column for the constant, and in LP two rows for a range."""
    row = Constraint("both sides", {"größe": 1, "end": 1}, 2, 5)
    problem = Problem("min", {"größe": 1, "end": 3}, [Variable("größe", 0, 1), Variable("end")], [row], 10)
    write(problem, model := tmp_path / f"model.{ending}")
    found = audit(problem, writer(model), max_violation=0, max_gap=0)
    assert found and found.solution.values == {"größe": 1, "end": 1} and found.solution.objective == 14


def random_problem(draw):
    names = [draw.choice(["x", "a_rather_long_name_", "my v"]) + str(k) for k in range(draw.choice([2, 4, 7, 55]))]
    integers = set(names[: draw.choice([0, 0, 2, 4])])
    variables = [Variable(name, draw.choice([0, 0, -3]), draw.randint(1, 9), name in integers) for name in names]
    rows = []
    for index in range(draw.randint(1, 4)):
        terms = {name: Fraction(draw.randint(-8, 30), draw.choice([1, 2, 10])) for name in names}
        side = draw.randint(-5, 60)
        rows.append(Constraint(f"row{index}", terms, *draw.choice([(None, side), (side, None), (side - 9, side)])))
    costs = {name: draw.randint(-9, 9) for name in names}
    return Problem(draw.choice(["min", "max"]), costs, variables, rows, draw.choice([0, 7]))


@long
@pytest.mark.parametrize("seed", range(40))
def test_random_models(seed, tmp_path):
    draw = random.Random(seed)
    problem = random_problem(draw)
    write(problem, model := tmp_path / draw.choice(["model.lp", "model.mps"]))
    # Of the three, only SCIP obeys OBJSENSE.
    plain = tmp_path / f"plain{model.suffix}"
    plain.write_text(model.read_text().replace("OBJSENSE\n    MAX\n", ""))
    runs = [
        lambda: scip(model),
        lambda: cbc(model, f"-{problem.sense}", "solve"),
        lambda: cbc(model, f"-{problem.sense}", "solve", "printingOptions", "all"),
        lambda: glpsol(plain, "-o", f"--{problem.sense}", "--nopresol"),
        lambda: glpsol(plain, "-w", f"--{problem.sense}", "--nopresol"),
    ]
    for run in runs:
        found = audit(problem, run())
        assert found or "digits of each value" in prose(str(found)), str(found)


@pytest.mark.parametrize(
    ("run", "words"), [(cbc, "only eight digits"), (WRITERS["glpsol -o"], "only six digits")], ids=["cbc", "glpsol"]
)
def test_few_digits_are_blamed_only_where_they_can_be_the_cause(run, words, saved):
    text = "Maximize\n gain: x\nSubject To\n limit: 3 x <= 2000\nEnd\n"
    code, out, _ = cli("audit", saved(text), answer := run(saved(text)))
    assert code == 1 and words in prose(out)
    assert cli("audit", saved(text), answer, *re.search(r"pass (--[^.]*)\.", prose(out))[1].split()).code == 0
    code, out, _ = cli("audit", saved(text.replace("2000", "1999")), answer)
    assert code == 1 and "digits" not in out


def test_a_log_is_no_solution():
    with pytest.raises(InputError, match="a solver's log"):
        parse_solution("Welcome to the CBC MILP Solver\nOptimal - objective value 6\nTotal time 0.1", parse(PLAN))


class TestCbc:
    def test_marks_on_rows_and_columns_are_passed_over(self, saved):
        text = WRITERS["cbc all"](saved(PLAN)).read_text().replace("\n      1 ", "\n**       1 ")
        assert text.count("**") == 2 and non_zeros(parse_solution(text, parse(PLAN))) == POINT

    @pytest.mark.parametrize("use_mps", [True, False])
    @pytest.mark.parametrize("sense", [pulp.LpMinimize, pulp.LpMaximize], ids=["min", "max"])
    def test_the_files_that_pulp_keeps(self, sense, use_mps, tmp_path, monkeypatch):
        monkeypatch.chdir(tmp_path)
        model = pulp.LpProblem("plan", sense)
        variable = getattr(model, "add_variable", pulp.LpVariable)
        tables, chairs = variable("tables", 0), variable("chairs", 0, cat="Integer")
        model += -sense * (3 * tables + 2 * chairs)
        model += 2 * tables + chairs <= 4
        model += 2 * tables + 3 * chairs <= 6
        model.solve(pulp.COIN_CMD(path=program("cbc"), msg=False, keepFiles=True), use_mps=use_mps)
        code, out, err = cli("audit", "plan-pulp.mps" if use_mps else "plan-pulp.lp", "plan-pulp.sol")
        if use_mps and sense == pulp.LpMaximize and hasattr(pulp, "LpSolveStats"):
            # PuLP 4 negates the costs, and still heads the file with a comment that says to maximise.
            assert code == 2 and "the objective is in doubt" in prose(err)
        else:
            assert code == 0 and "exactly feasible and exactly optimal" in out
        if use_mps:
            model.writeLP("plan.lp")
            code, _, err = cli("audit", "plan.lp", "plan-pulp.sol")
            assert code == 2 and "plan-pulp.sol:4" in err and "PuLP renamed the variables" in err

    def test_default_names_are_not_taken_for_the_models_own(self, saved):
        terms = " + ".join(f"x{index}" for index in range(1, 60))
        text = f"Maximize\n gain: b/c + {terms} + 2 x60\nSubject To\n one: b/c + {terms} + x60 <= 1\nEnd\n"
        shifted = text.replace("gain: b/c + ", "gain: ").replace("2 x60", "2 x60 + b/c")
        with pytest.raises(InputError, match=r'is "x59", where the model has "x60". CBC renames'):
            audit(read(saved(shifted)), cbc(saved(shifted)))

    def test_omitted_zeros_and_lost_lines(self, tmp_path):
        problem = wide({"v3": 2, "v40": 5, "v59": 0})
        write(problem, tmp_path / "wide.lp")
        lines = cbc(tmp_path / "wide.lp").read_text().splitlines(keepends=True)
        assert parse_solution("".join(lines), problem).values == {"v3": 1, "v40": 1, "v59": 1}
        with pytest.raises(InputError, match="give the objective 2, but the file states 7"):
            parse_solution("".join(lines[:2]), problem)
        (tmp_path / "cut.sol").write_text("".join(lines[:3]))  # the lost variable has no cost
        found = audit(problem, tmp_path / "cut.sol")
        assert not found and "Check that the file is whole" in prose(str(found))

    def test_a_maximum_with_the_sign_of_older_versions(self, saved):
        text = cbc(saved(PLAN)).read_text()
        solution = parse_solution(text.replace("value 6", "value -6"), parse(PLAN))
        assert solution.objective == Fraction(105, 16) and "opposite sign" in solution.notes[0]
        assert parse_solution(text.replace("value 6", "value -7"), parse(PLAN)).objective < 0

    def test_a_lost_status_line(self, saved):
        with pytest.raises(InputError, match="line 1: the file is cut short or edited: CBC's status line"):
            parse_solution(cbc(saved(PLAN)).read_text().partition("\n")[2], parse(PLAN))

    def test_a_sense_that_cbc_ignored(self, tmp_path):
        write(parse(PLAN), tmp_path / "plan.mps")
        found = audit(parse(PLAN), cbc(tmp_path / "plan.mps"))
        assert "gap" in found.failures and 'put "-max" before "solve"' in prose(str(found))

    def test_stopped_runs(self, saved):
        found = audit(parse(PLAN), cbc(saved(PLAN), "maxIterations", "0", "presolve", "off", "solve"))
        assert "gap" in found.failures and 'stopped early ("Stopped on iterations")' in found.notes[0]
        answer = cbc(saved(WHOLE_PLAN), "seconds", "0", "solve")
        with pytest.raises(InputError, match="before it found an integer point"):
            audit(parse(WHOLE_PLAN), answer)
        assert audit(parse(WHOLE_PLAN).relaxation(), answer)
        with pytest.raises(InputError, match='put "solve" before "solution"'):
            audit(parse(PLAN), cbc(saved(PLAN), "-max"))

    def test_a_list_of_the_integer_columns_alone_is_no_point(self, saved):
        text = WHOLE_PLAN.replace("General\n tables", "General")
        with pytest.raises(InputError, match='without "tables" and 1 more'):
            audit(parse(text), cbc(saved(text), "solve", "printingOptions", "integer"))


@pytest.mark.parametrize("output", ["-o", "-w"])
class TestGlpsol:
    def test_the_interior_point_method(self, output, saved):
        assert audit(parse(PLAN), glpsol(saved(PLAN), output, "--interior"), max_violation=1e-5)
        found = audit(parse(example("unbounded")), glpsol(saved(example("unbounded")), output, "--interior"))
        assert found and found.solution.status == "infeasible or unbounded"

    def test_an_undefined_status_is_no_verdict(self, output, saved):
        with pytest.raises(InputError, match=r'"UNDEFINED", so there is nothing to audit; .*--nopresol'):
            audit(parse(example("infeasible")), glpsol(saved(example("infeasible")), output))
        with pytest.raises(InputError, match='"INTEGER UNDEFINED"'):
            audit(parse(WHOLE_PLAN), glpsol(saved(WHOLE_PLAN), output, "--tmlim", "0"))

    def test_the_other_sense(self, output, saved):
        with pytest.raises(InputError, match="looked for the minimum, but the model asks for the maximum"):
            audit(parse(PLAN), glpsol(saved(PLAN), output, "--min"))

    def test_other_rows(self, output, saved):
        with pytest.raises(InputError, match="the solution has 2 rows and the model has 3"):
            audit(parse(PLAN.replace("End", " more: tables <= 1\nEnd")), glpsol(saved(PLAN), output))

    def test_a_mathprog_model(self, output, saved, tmp_path):
        text = "var x{i in {'New York', 'b'}} >= 0; maximize z: x['New York'] + x['b'];\n"
        text += "s.t. c: x['New York'] + 2 * x['b'] <= 3; end;\n"
        answer = glpsol(saved(text, "plan.mod"), output, "--wlp", tmp_path / "plan.lp")
        found = audit(read(tmp_path / "plan.lp"), answer)
        assert found and found.objective == 3

    def test_a_constant_that_glpsol_reads_with_the_opposite_sign(self, output, saved):
        text = "NAME a\nROWS\n N cost\n G r\nCOLUMNS\n x cost 1 r 1\nRHS\n rhs r 2 cost 5\nENDATA\n"
        code, out, _ = cli("audit", saved(text, "a.mps"), glpsol(saved(text, "a.mps"), output))
        assert code == 1 and "constant term, -5, taken with the opposite sign" in prose(out)


def test_glpsols_numbered_columns_are_not_taken_in_another_order(saved):
    problem = parse(PLAN)
    turned = Problem("max", problem.objective, problem.variables[::-1], problem.constraints)
    with pytest.raises(InputError, match=r'this row is at 4, but the values put "wood" at 1\.125'):
        audit(turned, glpsol(saved(PLAN), "-w"))
    assert audit(turned, glpsol(saved(PLAN), "-o"))


class TestScip:
    def test_without_a_status(self, saved):
        assert audit(parse(PLAN), scip(saved(PLAN), with_status=False))
        zero = "Minimize\n cost: x\nSubject To\n r: x <= 1\nEnd\n"
        assert audit(parse(zero), scip(saved(zero), with_status=False))
        assert audit(parse(example("unbounded")), scip(saved(example("unbounded")), with_status=False))
        with pytest.raises(InputError, match="does not say why"):
            audit(parse(example("infeasible")), scip(saved(example("infeasible")), with_status=False))

    def test_stopped_runs(self, saved):
        with pytest.raises(InputError, match='no point, and its status is "time limit reached"'):
            audit(parse(WHOLE_PLAN), scip(saved(WHOLE_PLAN), {"limits/time": 0}))
        found = audit(parse(WHOLE_PLAN), scip(saved(WHOLE_PLAN), {"limits/solutions": 1, "presolving/maxrounds": 0}))
        assert "gap" in found.failures and 'stopped early ("solution limit reached")' in found.notes[0]

    def test_other_costs(self, saved):
        with pytest.raises(InputError, match='"tables" costs 3 here and 4 in the model'):
            audit(parse(PLAN.replace("3 tables", "4 tables")), scip(saved(PLAN)))

    def test_the_fractions_of_the_exact_mode(self, saved):
        """The layout is that of SCIP 10.1 after `set exact enable TRUE`."""
        text = f"solution status: optimal solution found\nobjective value: {'2/3':>36}\nx {'1/3':>51} \t(obj:2)\n"
        problem = parse("max 2x st 3x <= 1, x >= 0")
        assert audit(problem, saved(text, "exact.sol"), max_violation=0, max_gap=0).violation == 0

    def test_its_headings_above_plain_names_and_values(self):
        text = "solution status: optimal solution found\nobjective value: 3\ntables 1"
        assert parse_solution(text, parse(PLAN)).values == {"tables": 1}
