"""What students type is read as they meant it, or refused with the reason."""

import re
from decimal import Decimal
from fractions import Fraction

import numpy
import pytest
import sympy
from hypothesis import given, settings
from hypothesis import strategies as st

import exactlp
from certificates import Constraint, Problem, Variable
from exactlp.grading import Rubric
from exactlp.grading.claims import read_claim
from exactlp.grading.key import Key
from tests.support import long

PLAN = exactlp.from_arrays([3, 2], [[2, 1], [2, 3]], [4, 6], sense="max")
OPEN = exactlp.parse("Maximize\n gain: x + y\nSubject To\n lead: x - y <= 1\n lag: -2 x + y <= 2\nEnd")
EVERYTHING = Rubric(required={"optimal": ["status", "objective", "point", "dual"]})
CLEAN = "status: optimal\nobjective = 13/2\nx1 = 3/2, x2 = 1\ndual = (5/4, 1/4)\n"


def refusal(answer, problem=PLAN):
    grade = exactlp.grade(problem, answer)
    assert (grade.verdict, grade.score, len(grade.findings)) == ("unreadable", 0, 1), grade
    return grade.findings[0].message


def with_names(*names):
    """The optimum gives the variables the values 1, 2, ... in this order."""
    variables = [Variable(name, 0, k) for k, name in enumerate(names, 1)]
    return Problem("max", dict.fromkeys(names, 1), variables)


WHOLE_ANSWERS = [
    CLEAN,
    "optimal, z = 13/2 with non-basic x3 = 0\nBasic variables: x_{1}^{*} = 3/2, x*_2 = 1\ny = (5/4, 1/4)",
    "STATUS = Optimal\nZ* : 6.5\nX1: 1.5; X2: 1\nY = [1.25 0.25]",
    "optimal\nz*=13/2\nx₁ = 1½, x₂ = 1\nλ = ⟨5/4, ¼⟩",
    "The optimal solution is x1 = 3/2 and x2 = 1 with z = 13/2.\nThe shadow prices are 5/4, 1/4.",
    "Optimal value: 13/2 at (3/2, 1)\nc1 = 5/4\nc2 = 1/4",
    r"optimal, $x^* = \left(\frac{3}{2}, 1\right)^T$, $z^{*}=\dfrac{13}{2}$, $\lambda_1 = \frac54, \lambda_{2}=.25$",
    "\\text{optimal}\n\\mathbf{x} = \\begin{pmatrix} 3/2 \\\\\n 1 \\end{pmatrix}\nf(x) = 6.5\ny = {5/4, 1/4}",
    "optimal; (x1, x2, x3, x4) = (3/2,1,0,0); y1=5/4 y2=1/4; max z = 13/2 = 6.5",
    "optimal\nx1=3/2 x2=1 s1=s2=0\nz = 13/2 (6.5)\nshadow price of c1 = 5/4, y[c2] = 1/4",
    "optimal\nx1, x2 = 3/2,1\ns1, s2 = 0\nobjective function value is 6 1/2\ndual: c2 = 1/4, c1 = 5/4",
    '{"status": "optimal", "objective": 6.5,\n "point": {"x1": "3/2", "x2": 1},\n "dual": ["5/4", 0.25]}',
    "optimal\nx1\tx2\tz\n1.5\t1\t6.5\nduals\t1.25\t0.25",
    "status,optimal\nx1,1.5\nx2,1\nobjective,6.5\nc1,1.25\nc2,0.25",
    "Optimal solution:\n  x_1 = 3/2\n  x_2 = 1\n\nDual:\n  5/4\n  1/4\n\nz = 13/2\nslacks = (0, 0)",
    "**Status:** optimal\n- x1 = 1 1/2\n- x2 = +1\n- z = 65e-1\n## Dual\n1. c1 = 5/4\n2. c2 = 1/4",
    "<p>optimal</p><p>x<sub>1</sub>&nbsp;= &frac12;</p>".replace("&frac12;", "1&frac12;")
    + "x2=1<br>z=6.5<br>y=(5/4,1/4)",
    "optimal\nx = [[1.5]\n [1. ]]\nz = 13/2\ny = (5/4,\n     1/4)\nx1 = 1.5",
    "optimal\nx* = (x1, x2) = (3/2, 1)\nz = 13/2\n(y1, y2) = (5/4, 1/4)\nreduced costs = (0, 0)",
]


@pytest.mark.parametrize("text", WHOLE_ANSWERS)
def test_each_spelling_gives_every_part(text):
    grade = exactlp.grade(PLAN, text, rubric=EVERYTHING)
    assert (grade.verdict, grade.findings) == ("correct", ())


@pytest.mark.parametrize(
    "top",
    [
        "Ada Lovelace",
        "Name: Ada, ID = 7",
        "Ray",
        "Max 20261234",
        "Ray Charles\nHW 3, Problem 2\n12/03/2026\n-----",
        "20261234",
        "Student ID: 123\nDate: 1/2/26",
        "Zoë O'Neill <zoe@example.org>",
        "李雷 (s1234567)",
        "# Homework 3",
        "Solution 1",
    ],
)
def test_a_name_on_top_changes_nothing(top):
    wrong = "x1 = 2, x2 = 0\nz = 6"
    assert exactlp.grade(PLAN, f"{top}\n{CLEAN}") == exactlp.grade(PLAN, CLEAN)
    assert exactlp.grade(PLAN, f"{top}\n{wrong}") == exactlp.grade(PLAN, wrong)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_encodings_and_line_ends_grade_the_same(encoding, end, tmp_path):
    text = "Zoë\nx1 = 1½,\u00a0x2 = 1\ndual = (–5/4, –¼)\n"
    path = tmp_path / "answer.txt"
    path.write_bytes(text.replace("\n", end).encode(encoding))
    assert exactlp.grade(PLAN, path) == exactlp.grade(PLAN, path.read_bytes()) == exactlp.grade(PLAN, text)
    assert exactlp.grade(PLAN, path).findings[0].code == "signs"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("x1 = 1,5\nx2 = 1", 'line 1: the comma in "1,5" is ambiguous'),
        ("point = (1,5; 1)", 'the comma in "1,5" is ambiguous'),
        ("point = (1,5, 1)", 'the comma in "1,5" is ambiguous'),
        ("point = (1,5, 1,0)", 'the comma in "1,5" is ambiguous'),
        ("point = (1,5 1)", 'the comma in "1,5" is ambiguous'),
        ("z = 1,000", 'the comma in "1,000" is ambiguous'),
        ("point = (1 1/2, 1, 0)", '"1 1/2" in a list may be a mixed number'),
        ("point = (1 1/2)", '"1 1/2" in a list may be a mixed number'),
        ("point = (1 ½ 0 0 0)", '"1 1/2" in a list may be a mixed number'),
        ("point = (3/2,, 1)", "has an empty entry"),
        ("point = (3/2, 1, 0)", "has 3 entries, but the point needs one for each variable: x1 and x2"),
        ("point = (3/2, 1", "a bracket is not closed"),
        ("point = (2 - 1/2, 1)", "is not a number"),
        ("point = (3/0, 1)", "divides by zero"),
        ("optimal or unbounded", '"or" leaves the answer open'),
        ("not optimal\npoint = (3/2, 1)", '"not" leaves the answer open'),
        ("optimal\npoint = (3/2, 1)\nunbounded", 'line 3: the answer says "optimal" and "unbounded"'),
        ("status: unbounded, infeasible", 'says "unbounded" and "infeasible"'),
        ("unbounded\noptimal point = (3/2, 1)", "a problem has one status"),
        ("point = (3/2, 1)\nbut it could be unbounded", "line 2"),
        ("point = (3/2, 1) or (0, 2)", '"or" leaves the answer open'),
        ("point = (3/2, 1), (0, 2)", '"x1" is given twice'),
        ("point = (3/2, 1)\nx1 should be 2", "line 2"),
        ("point = (3/2, 1)\nmaybe 7", "line 2"),
        ("z = 6\nz = 13/2", "the objective value is given twice, as 6 and as 13/2"),
        ("ray = (1, 1)\nfarkas = (1, 1)", "state the status"),
        ("no solution", "two ways to have no solution"),
        ("the dual is infeasible", "state the status of the problem"),
        ("the feasible region is unbounded", '"region"'),
        ("infeasable\ny = (1, 1)", 'Did you mean "infeasible"?'),
        ("status: feasible", '"feasible" is not a status'),
        ("status: unbonded", 'Did you mean "unbounded"?'),
        ("x1 = 3/2\nx2 =\nz = 13/2", 'line 2: "x2" has no value'),
        ("x1 = , x2 = 1", '"x1" has no value'),
        ("x1 = 3/2, x7 = 1", '"x7" is not a part of an answer or a name in this problem'),
        ("tables: 3\nx1 = 3/2, x2 = 1", '"tables" is not'),
        ("Name: Ada, x1 = 2\nx1 = 3/2, x2 = 1", '"x1" is given twice, as 2 and as 3/2'),
        ("dual: x1 = 5/4", '"x1" is a variable'),
        ("x1 = 3/2, x2 = 1, w1 = 0", "a slack in some books and a dual value in others"),
        ("x1 >= 3/2", "is an inequality"),
        ("x1 = 3 // 2", "is not a number"),
        ('x1 = 1"5', "is not a number"),
        ("x1 = 0.(3)", "cannot read"),
        ("non-optimal, x = (3/2, 1)", '"non-optimal"'),
        ("x1 = 3/2, x2 = 1\n# x1 = 2", '"x1" is given twice'),
        ("x1 = 2**3", "cannot read"),
        ("x1 = 3²", "cannot read"),
        ("x1 = 2x2", "cannot read"),
        ("13/2", "unclear what this number is"),
        ("unbounded\n(1, 1)", "unclear what this list is"),
        ("", "there is no answer here"),
        ("Ada Lovelace\nstatus:\npoint =", "there is no answer here"),
    ],
)
def test_what_is_ambiguous_or_unknown_is_refused_with_its_cause(text, cause):
    assert cause in refusal(text)


@pytest.mark.parametrize(
    "extra",
    ["Thanks!", "It took 2 pivots.", "z = 3(3/2) + 2(1) = 13/2", "unique", "optimal because y >= 0"],
)
def test_words_and_true_remarks_cost_nothing(extra):
    grade = exactlp.grade(PLAN, CLEAN + extra)
    assert (grade.verdict, grade.findings) == ("correct", ())


def test_an_entry_left_out_counts_as_zero_and_says_so():
    corner = exactlp.from_arrays([3, 1], [[1, 1]], [4], sense="max")
    assert str(exactlp.grade(corner, "x1 = 4")) == "correct (100%)\n  - Your point leaves out x2, so it counts as 0."
    assert exactlp.grade(corner, "x1 = 4, all others are 0")
    assert [finding.code for finding in exactlp.grade(PLAN, "x1 = 3/2").findings] == ["not-optimal", "omitted"]


@pytest.mark.parametrize(
    "text",
    [
        "unbounded\npoint = (0, 0)\nray = (1, 1)",
        "The primal is unbounded ✓\nray: x = 1, y = 1\nx = 0, y = 0",
        "unbounded, no optimal solution\nx = 0, y = 0\nray:\nx = 1\ny = 1\nz = +∞",
        "Unbounded above\nx = (0, 0) + t(1, 1), t ≥ 0",
        "objective: unbounded; d = (1, 1, 0, 1); x = y = 0; s1 = 1, s2 = 2",
    ],
)
def test_a_ray_is_told_from_its_point(text):
    grade = exactlp.grade(OPEN, text, rubric=Rubric(required={"unbounded": ["status", "point", "ray"]}))
    assert (grade.verdict, grade.findings) == ("correct", ())


@pytest.mark.parametrize(
    ("answer", "problem"),
    [("x = (0, 0) + t(1, 1)", OPEN), ("x = (0, 0) + t(1, 1), t >= 0", OPEN), ("x = (3/2, 1) + t(1, 1)", PLAN)],
)
def test_a_line_of_points_with_no_status_is_left_for_a_person(answer, problem):
    assert "may be a ray or a set of optimal points" in refusal(answer, problem)


@pytest.mark.parametrize("answer", ["x = 3,5 y = 0,5", "x=3,5 y=0,5 z=8,5", "x = 3,5 y = 1/2", "y = 0,5  x = 3,5"])
def test_a_decimal_comma_before_the_next_name_is_not_taken_for_its_coefficient(answer):
    assert "is ambiguous" in refusal(answer, exactlp.parse("min 2x + 3y s.t. x + y >= 4, x + 3y >= 5"))


def test_the_names_of_the_problem_come_before_the_customary_ones():
    assert exactlp.grade(with_names("x", "y", "z"), "x = 1, y = 2, z* = 3, objective = 6")
    assert exactlp.grade(with_names("y1", "y2"), "y = (1, 2)")
    assert exactlp.grade(with_names("ray", "status", "number"), "ray = 1\nstatus = 2\nnumber = 3\nstatus: optimal")
    assert exactlp.grade(with_names("a", "A"), "A = 2, a = 1")
    assert exactlp.grade(with_names("x(1,2)", "a.b", "or", "x[3]"), "x(1,2) = 1, A.B: 2\nor = 3; x[3]=4")
    assert '"y" is a name in this problem, so write "dual = ..."' in refusal("y = (1, 0)", OPEN)
    assert "could be Ab or aB" in refusal("ab = 1", with_names("Ab", "aB"))
    budget = Problem("max", {"x": 3}, [Variable("x")], [Constraint("cost", {"x": 1}, None, 2)])
    assert '"cost" is a constraint here' in refusal("x = 2, cost = 6", budget)
    assert exactlp.grade(budget, "x = 2, dual: cost = 3")


def test_a_list_follows_the_indices_or_else_the_model():
    assert exactlp.grade(with_names("x2", "x1"), "point = (2, 1)")
    assert exactlp.grade(with_names("y", "x"), "point = (2, 1)")
    assert exactlp.grade(with_names("tables", "chairs"), "point = (1, 2)")
    assert "order of a list is ambiguous" in refusal("point = (1, 2, 3)", with_names("x2", "w1", "x1"))


@pytest.mark.parametrize(
    "answer",
    [
        {"point": [Fraction(3, 2), 1], "objective": 6.5, "dual": ("5/4", Decimal("0.25")), "status": "Optimal"},
        {
            "x1": "3/2",
            "x2": 1,
            "z": "13/2",
            "y": {"c1": 1.25, "c2": "1/4"},
            "ray": None,
            "Name": "Ada",
            "status": "optimal",
        },
        {"status": "optimal", "primal": numpy.array([1.5, 1]), "dual": "(5/4, 1/4)", "z*": sympy.Rational(13, 2)},
        {"status": "optimal", "x": {sympy.Symbol("x1"): 1.5, "x2": 1}, "z": 6.5, "y": sympy.Matrix([5, 1]) / 4},
    ],
)
def test_a_mapping_may_hold_any_numbers(answer):
    grade = exactlp.grade(PLAN, answer, rubric=EVERYTHING)
    assert (grade.verdict, grade.findings) == ("correct", ())


@pytest.mark.parametrize(
    "answer",
    [
        None,
        {},
        [1.5, 1],
        {"point": [True, 1]},
        {"point": [float("nan"), 1]},
        {"point": [object(), 1]},
        {"point": {"x1": {"x1": 1}}},
        {"x1": 1.5, "x2": None},
        {"point": [1.5, 1], "dual": "#DIV/0!"},
        {"pont": [1.5, 1]},
        {1: 1.5},
        {"status": 1},
    ],
)
def test_a_bad_object_is_unreadable_and_raises_nothing(answer):
    assert refusal(answer)


@pytest.mark.parametrize(
    "answer", ["x1 != 3/2, x2 != 1", "x1 = 3/2, x2 ! = 1", "status != optimal\nx = (3/2, 1)", "!optimal, x = (3/2, 1)"]
)
def test_a_denial_is_not_read_as_a_claim(answer):
    assert "cannot read" in refusal(answer)
    assert exactlp.grade(PLAN, "Optimal! x1 = 3/2, x2 = 1!")


@pytest.mark.parametrize("answer", ["x1 - 3/2\nx2 - 1", "x1 – 3/2, x2 – 1", "point:\n- 3/2\n- 1"])
def test_a_dash_is_not_guessed_to_be_a_minus_sign(answer):
    assert "minus sign" in refusal(answer)


@pytest.mark.parametrize("answer", ["x = - 3/2", "x -3/2", "point:\n-3/2", {"x": "- 3/2"}])
def test_a_plain_minus_sign_is_read(answer):
    assert exactlp.grade(Problem("min", {"x": 1}, [Variable("x", Fraction(-3, 2))]), answer)


def test_text_is_never_evaluated(tmp_path):
    attack = f"__import__('pathlib').Path({str(tmp_path / 'made')!r}).touch()"
    for answer in (attack, f"x1 = {attack}", f"point = ({attack}, 1)", {"x1": attack}, {"point": [attack, 1]}):
        assert refusal(answer)
    assert list(tmp_path.iterdir()) == []


def test_limits_are_named_and_long_numbers_within_them_work():
    assert "limit of 1 MB" in refusal(CLEAN + " " * 10**6)
    assert "limit of 1 MB" in refusal(CLEAN.encode() + b" " * 10**6)
    assert "limit of 20,000 digits" in refusal("x1 = " + "9" * 30_000)
    assert "beyond the limit" in refusal("x1 = 1e99999999")
    assert "far longer than this problem needs" in refusal("x1 = 1\n" * 10_000)
    long = "1" + "0" * 8000
    assert exactlp.grade(OPEN, f"unbounded\nray = ({long}, {long})")
    assert len(str(exactlp.grade(PLAN, f"point = ({long}, 1/{long})"))) < 1000


PIECES = [
    *"=:,;()[]{}/-.*#\n\t ½λ0123",
    "x1",
    "x2",
    "x3",
    "y",
    "z",
    "c1",
    "ray",
    "dual",
    "optimal",
    "inf",
    r"\frac",
    "at",
]


@long
@settings(max_examples=400)
@given(
    st.sampled_from(WHOLE_ANSWERS), st.lists(st.tuples(st.integers(0, 120), st.integers(0, 6), st.sampled_from(PIECES)))
)
def test_damaged_text_always_gets_a_grade(text, edits):
    for at, removed, piece in edits:
        text = text[:at] + piece + text[at + removed :]
    grade = exactlp.grade(PLAN, text)
    assert (grade.score == 1) == (grade.verdict == "correct")
    if grade.verdict == "unreadable":
        [finding] = grade.findings
        assert grade.score == 0 and re.search(r"[;.] \w|, but ", finding.message)  # a cause, and then a mend
    else:
        claim = read_claim(text, Key(PLAN).vocabulary, Key(PLAN).data, 100)
        point = {name: number.value for name, number in claim.vectors.get("point", {}).items()}
        assert not grade or (claim.status, point) == ("optimal", dict(exactlp.solve(PLAN).primal))
        assert grade or {finding.code for finding in grade.findings} - {"skipped", "right", "omitted"}


@pytest.mark.parametrize(
    ("model", "text", "right", "slip"),
    [
        (
            "max x s.t. x <= 1; x >= 2",
            "There is {} solution: the constraints contradict each other.",
            "no",
            "exactly one",
        ),
        ("max x s.t. x <= 1; x >= 2", "Infeasible: {} plan meets every requirement.", "no", "a"),
        ("max x + y s.t. x + y <= 4", "The maximum is 4 at (4, 0). There {} best plans.", "are several", "is only one"),
        ("min x s.t. steel: x >= 3; tin: x >= 1", "x = 3, z = 3. The {} requirement is exceeded.", "tin", "steel"),
        ("max x s.t. x <= 3", "The {} entry in the table is the optimum. Z = 3 at x = 3.", "largest", "smallest"),
        (
            "max x + y s.t. x <= 3; y <= 1",
            "x = 3, y = 1, z = 4. {} binding.",
            "Both constraints are",
            "Neither constraint is",
        ),
        ("max x s.t. x - y <= 3", "Unbounded: z {} be made as large as we like.", "can", "cannot"),
        ("max x s.t. x <= 3", "x = 3. {} further pivot improves the objective.", "No", "A"),
        ("max x s.t. x - y <= 3", "Unbounded: {} row limits the entering variable.", "no", "a"),
        ("max x s.t. x <= 3", "At (0) z = 0. The {} corner is x = 3, so the maximum is z = 3.", "best", "worst"),
        ("max x s.t. x <= 3", "x = 3, z = 3.\ns1 = 0: the oven is {} used.", "fully", "partly"),
        ("max x1 - x2 - x3 s.t. x1 <= 3", "(x1, {}, x3) = (3, 0, 0)", "x2", "x3"),
        ("max x s.t. a1: 2 x + 3 y <= 2; a2: x + y >= 2", "Infeasible. By {}, x + y is at most 1.", "a1", "a2"),
    ],
)
def test_a_slip_in_words_loses_full_marks(model, text, right, slip):
    assert exactlp.grade(exactlp.parse(model), text.format(right)).verdict == "correct"
    assert exactlp.grade(exactlp.parse(model), text.format(slip)).verdict != "correct"


TWO_ROWS = "max 3 x + 2 y s.t. wood: x + y <= 4; glue: x <= 3"
TIED = "max x1 + x2 s.t. x1 + x2 <= 4"


@pytest.mark.parametrize(
    ("model", "text", "right", "slip"),
    [
        (TIED, "z = 4 at x^(1) = (4, 0). Another optimum is x^(2) = (0, {}).", 4, 5),
        (TIED, "The best value is 4, at x1 = 4, x2 = 0 or x1 = 0, x2 = {}, or anywhere on the edge between.", 4, 3),
        (TIED, "z = 4, x1 = 4. Variables not listed are {}.", 0, 1),
        ("min x s.t. x >= -3; x free", "Put x = x^+ - x^-. We get x^+ = 0, x^- = {}. So x = -3, z = -3.", 3, 2),
        ("min x s.t. x >= -3; x free", "Put x = x^+ {} x^-. We get x^+ = 0, x^- = 3, z = -3.", "-", "+"),
        (TWO_ROWS, "z = 11, solution = (3, 1_{{decision}}, 0, {}_{{slacks}})", 0, 1),
        (TWO_ROWS, "z = 11\nx = 3, reduced cost: 0\ny = 1, reduced cost: {}", 0, 2),
        (TWO_ROWS, "|  | x | y | Total |\n|--|--|--|--|\n| Crates | 3 | 1 | {} |\n\nProfit: 11", 4, 5),
        (TWO_ROWS, "We minimise -z, whose optimum is {}. So max z = 11 at (3, 1).", -11, -12),
        (TWO_ROWS, "x = 3, y = 1. Dual: (2, 1). Then c^T x = b^T y = {}.", 11, 12),
        (TWO_ROWS, "Crates, x: 3\nBoxes, y: {}", 1, 2),
        (TWO_ROWS, "x = 3, y = 1\nHow much is left over?\nwood: 0 kg\nglue: {} kg", 0, 1),
        (TWO_ROWS, "Run x for 3 hours and y for {} hours. The corner (3, 0) earns 9. The maximum is 11.", 1, 2),
        (TWO_ROWS, "Make x = 3, y = 1. (3, 0) earns 9, which is 2 {}. The maximum is 11.", "less", "more"),
        ("max x s.t. x + y <= 1; x + y >= 2", "Infeasible: x + y cannot exceed 1, and x + y must reach {}.", 2, 3),
        (TWO_ROWS, "The profit line has gradient {}. Max z = 11 at (3, 1).", "-3/2", "-2/3"),
        (TWO_ROWS, "z = 11 at (3, 1).\nSlack of wood (enter 0 if none): {}", 0, 1),
        (TWO_ROWS, "Corners: (3, 0), (3, 1), (0, 4).\nProfits, in that order: 9, 11, {}.\nMax 11 at (3, 1).", 8, 7),
        ("min x s.t. x >= 3", "So far {} might or might not be the least value. The minimum is 3 at x = 3.", 3, 4),
    ],
)
def test_a_number_in_a_course_s_own_notation_is_checked(model, text, right, slip):
    assert exactlp.grade(exactlp.parse(model), text.format(right)).verdict == "correct"
    assert exactlp.grade(exactlp.parse(model), text.format(slip)).verdict != "correct"
