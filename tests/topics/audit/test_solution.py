"""Reading another solver's answer."""

import gzip
import random
from fractions import Fraction

import pytest

from exactlp import InputError, Problem, Variable, read
from exactlp.topics.audit.reading import parse_solution, read_solution
from exactlp.topics.audit.solution import Solution
from tests.interop.highs import PRETTY, RAW, SPARSE, highs_solution
from tests.support import ROOT

WORKSHOP = ROOT / "examples" / "workshop.lp"
POINT = {"tables": Fraction(3, 2), "chairs": 1}


def named(*names):
    return Problem("min", {}, map(Variable, names))


PLAN = named(*POINT)


@pytest.fixture(params=[RAW, PRETTY, SPARSE], ids=["raw", "pretty", "sparse"])
def style(request):
    return request.param


@pytest.fixture
def written(style, tmp_path):
    return highs_solution(WORKSHOP, tmp_path / "plan.sol", style).read_text()


def test_highs_styles(written, style):
    assert parse_solution(written, PLAN)[:5] == (POINT, "optimal", Fraction(13, 2), (), style == PRETTY)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: text.replace("\n", "\r\n").encode("utf-16"),
        lambda text: text.replace("\n", " \n\n").encode("utf-8-sig"),
        lambda text: "\n".join("\t".join(line.split()) for line in text.split("\n")).encode(),
        lambda text: text.replace(" ", "\xa0").encode("cp1252"),
        lambda text: gzip.compress(text.encode()),
    ],
)
def test_files_as_people_save_them(written, save, tmp_path):
    (tmp_path / "saved").write_bytes(save(written))
    assert read_solution(tmp_path / "saved", PLAN) == parse_solution(written, PLAN)


def test_a_title_is_passed_over_with_a_note(written):
    note = 'line 1 of the solution, "Monday", is read as a title, and so is all up to line 3'
    assert parse_solution(f"Monday\n\nrun 2\n{written}", PLAN) == parse_solution(written, PLAN)._replace(notes=(note,))


@pytest.mark.parametrize("options", [{}, {"presolve": "off"}], ids=["no point", "with a point"])
@pytest.mark.parametrize("status", ["infeasible", "unbounded"])
def test_a_claim_of_no_optimum_is_the_whole_answer(status, options, style, tmp_path):
    path = highs_solution(ROOT / "examples" / f"{status}.lp", tmp_path / "out.sol", style, **options)
    assert read_solution(path, named("tables", "chairs", "x", "y"))[:4] == (None, status, None, ())


def test_a_stopped_run_offers_its_point_without_a_verdict(style, tmp_path):
    path = highs_solution(WORKSHOP, tmp_path / "out.sol", style, presolve="off", simplex_iteration_limit=0)
    solution = read_solution(path, PLAN)
    assert (solution.status, solution.objective, solution.notes) == (None, 0, ())
    assert not any(solution.values.values())


def test_no_basis(style, tmp_path):
    path = highs_solution(WORKSHOP, tmp_path / "out.sol", style, presolve="off", solver="ipm", run_crossover="off")
    assert read_solution(path, PLAN).values == pytest.approx(POINT, abs=1e-5)


def test_names_that_look_like_other_fields_and_integer_columns(style, tmp_path):
    values = {"a b": 2, "1": 3, "BS": 4, "Rows": 5, "Integer": 6, "#": 7, "None": 8, "status": 9}
    columns = "".join(f"    {name:10}cost      -1\n" for name in values)
    columns = f"    M         'MARKER'                 'INTORG'\n{columns}"
    bounds = "".join(f" UP BND       {name:10}{value}\n" for name, value in values.items())
    (tmp_path / "odd.mps").write_text(f"NAME\nROWS\n N  cost\nCOLUMNS\n{columns}RHS\nBOUNDS\n{bounds}ENDATA\n")
    path = highs_solution(tmp_path / "odd.mps", tmp_path / "odd.sol", style)
    assert read_solution(path, named(*values)).values == values


def test_a_file_cut_anywhere_is_refused_or_gives_the_whole_point(written):
    for end in range(len(written)):
        try:
            assert parse_solution(written[:end], PLAN).values == POINT
        except InputError:
            assert end < len(written) - 1


def test_the_duals_are_never_taken_for_the_point(tmp_path):
    text = highs_solution(WORKSHOP, tmp_path / "plan.sol").read_text()
    with pytest.raises(InputError, match="line 9: the file is cut short or edited"):
        parse_solution(text.replace("# Columns 2\n", "", 1), PLAN)


def test_two_solutions_in_one_file(written):
    with pytest.raises(InputError, match="second solution"):
        parse_solution(written * 2, PLAN)


def test_the_old_raw_style_is_named(tmp_path):
    with pytest.raises(InputError, match="old raw style"):
        read_solution(highs_solution(WORKSHOP, tmp_path / "out.sol", -1), PLAN)


@pytest.mark.parametrize("like_glpsol", [2, 3])
def test_the_styles_that_follow_glpsol(like_glpsol, tmp_path):
    path = highs_solution(WORKSHOP, tmp_path / "out.sol", like_glpsol)
    assert read_solution(path, read(WORKSHOP))[:4] == (POINT, "optimal", Fraction(13, 2), ())


@pytest.mark.parametrize(
    "text",
    [
        "tables 1.5\nchairs 1",
        "\n  chairs\t+1.\n\ntables   15e-1  \n",
        "tables = 3/2;\nchairs=1;",
        "tables =1.5\nchairs: 1 # rounded",
        "tables = 3 / 2\nchairs 1",
        "# from Monday\ntables 1.5\n# chairs 7\nchairs 1",
        "name,value\ntables,1.5\n,\nchairs, 1,",
        'sep=;\n"Variable";"Value"\n"tables";"1.5"\n"chairs";1',
        "tables ,1.5\nchairs , 1",
        "name value\ntables 1.5\nchairs 1",
        "```\nvalue, name\n1.5 , tables\n# last\n1,chairs\n```",
        "\tname\tcost\tvalue\n0\ttables\t\t1.5\n1\tchairs\t9\t1",
        'tables "1.5"\nchairs １',
    ],
)
def test_name_value_lines(text):
    assert parse_solution(text, PLAN) == Solution(POINT)


@pytest.mark.parametrize("line", ["# Objective value = 6.5", "objective: 13/2", "=obj= 6.5", '"Objective","6.5"'])
def test_a_stated_objective_and_status(line):
    text = f"Status: OPTIMAL\n{line}\ntables 1.5\nchairs 1"
    assert parse_solution(text, PLAN) == Solution(POINT, "optimal", Fraction(13, 2))


def test_a_verdict_alone():
    assert parse_solution("Infeasible\n", PLAN) == Solution(None, "infeasible")
    assert parse_solution("status: Primal infeasible or unbounded", PLAN).status == "infeasible or unbounded"


def test_the_models_names_decide_where_a_name_ends():
    values = {"x": 1, "x 1": 2, "f[a,b]": -3, "objective": 4, "#n": 5, "y1": 6, "p q": 7}
    text = "x 1\nx 1 2\nf[a,b],−3\nobjective 4\n#n 5\ny_1 6\np_q 7"
    assert parse_solution(text, named(*values)) == Solution(values)
    with pytest.raises(InputError, match="no variable"):
        parse_solution("x₁ 1", named("x1", "x_1"))


def test_what_is_assumed_is_noted():
    assert parse_solution("Best plan so far\nchairs 2", named("desks", *POINT)).notes == (
        'line 1 of the solution, "Best plan so far", is read as a title',
        'the solution leaves out "desks" and 1 more; a value that is left out is read as 0',
    )


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("", None, "holds no value"),
        ("name,value\n# none", None, "holds no value"),
        ("Model status\nNot Set\n# Primal solution values\nNone", None, 'its status is "not set"'),
        ("desks 1\nchairs 1", 1, 'no variable "desks"; check that the solution belongs'),
        ("chairs 1\n\nTables 1", 3, 'did you mean "tables"'),
        ("Tables 1,5\nchairs 1", 1, "no variable"),
        ("Tables nan\nchairs 1", 1, "no variable"),
        ("chairs 1\nchairs 1", 2, "twice"),
        ("tables 1,5", 1, "comma"),
        ("tables;1,5", 1, "comma"),
        ("tables,1,500", 1, "comma"),
        ("name,value\ntables,1,5", 2, "comma"),
        ("name,value\ntables,", 2, "has no value"),
        ("name,value\ntables," + "1" * 200_001, 2, "limit is 200,000"),
        ("tables 1 1/2", 1, "mixed number"),
        ("tables 1.5 chairs 1", 1, "is not a number"),
        ("tables -nan", 1, "no point"),
        ("tables inf", 1, "no point"),
        ("tables 1e99999", 1, "limit"),
        ("tables\nchairs 1", 1, "has no value"),
        ("tables =\nchairs 1", 1, "value"),
        ("tables 1.5\nand so on", 2, "is not a variable of the model and its value"),
        ("1.5\n1", 1, "is not a variable of the model and its value"),
        ("objective 1\nobjective 2", 2, "stated twice"),
        ('{"tables": 1.5}', None, "JSON"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals_have_a_place_and_a_cause(text, line, message):
    with pytest.raises(InputError, match=message) as caught:
        parse_solution(text, PLAN, "plan.sol")
    assert (caught.value.file, caught.value.line) == ("plan.sol", line)


def test_damage_raises_only_the_documented_error(written):
    draw, outcomes = random.Random(1), set()
    pieces = ["", "\n", " ", "#", "-", "9" * 30, ",", '"', "=", "½", "²", "\x1c", "None", "Rows", "tables", "/0"]
    for _ in range(1500):
        text = draw.choice([written, "objective = 6.5\nname,value\ntables 1.5\nchairs 1\n"])
        for _ in range(draw.randint(1, 3)):
            at = draw.randrange(len(text) + 1)
            text = text[:at] + draw.choice(pieces) + text[at + draw.choice([0, 1, 8]) :]
        try:
            outcomes.add(type(parse_solution(text, PLAN)))
        except InputError as error:
            outcomes.add(str(error).isprintable())
    assert outcomes == {Solution, True}


@pytest.mark.parametrize(
    "text",
    [
        "tables 1.5\nchairs 1\nobjective value:                 6.5",
        f"objective value: {6.5:36}\ntables {1.5:46}\nchairs {1:46}",
        "tables 1.5 # (obj:3)\nchairs 1 # (obj:2)",
        "no solution available\ntables 1.5\nchairs 1",
        "c Problem: plan\ntables 1.5\nchairs 1",
        "Plan\nProblem: workshop\nRows: wood and labour\ntables 1.5\nchairs 1",
        "Optimal - objective value below\ntables 1.5\nchairs 1",
    ],
)
def test_names_and_values_are_read_as_such_though_a_line_is_like_a_solvers(text):
    assert parse_solution(text, read(WORKSHOP)).values == POINT


@pytest.mark.parametrize("text", [f"objective value: {6.5:17}\ntables 2", f"objective value: {6:36}\ntables {2:46}"])
def test_a_single_value_under_a_padded_objective(text):
    assert parse_solution(text, read(WORKSHOP)).values == {"tables": 2}
