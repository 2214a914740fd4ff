"""The list of a foreign suite's exceptions cannot go stale unnoticed."""

from tests.interop.suites import Excepted, Outcome, run_suite, surprises
from tests.support import long

OUTCOMES = {
    "A::test_one[x]": Outcome("failed", "ValueError: no"),
    "A::test_two": Outcome("passed", ""),
    "B::test_one[x]": Outcome("skipped", "not here"),
}
TRUE = Excepted("*::test_one[x]", "ValueError", "why")


def test_every_untrue_entry_is_a_surprise():
    assert surprises(OUTCOMES, [TRUE, Excepted("test_gone", "", "why", optional=True)]) == []
    assert surprises(OUTCOMES, []) == ["A::test_one[x] fails: ValueError: no"]
    assert surprises(OUTCOMES, [TRUE, Excepted("A::test_two", "", "why")]) == ["A::test_two is listed, but passes"]
    assert "no such test" in surprises(OUTCOMES, [TRUE, Excepted("test_gone", "", "why")])[0]
    assert "in another way" in surprises(OUTCOMES, [TRUE._replace(error="TypeError")])[0]


@long
def test_a_suite_runs_with_its_names_replaced(tmp_path):
    (tmp_path / "foreign.py").write_text(
        "from cmath import sqrt\n"
        "import pytest\n"
        "def test_replaced(): assert type(sqrt(4)) is float\n"
        "def test_failing(): sqrt(-1)\n"
        "def test_skipped(): pytest.skip('not today')\n"
    )
    outcomes = run_suite(tmp_path, "foreign", replace={"cmath.sqrt": "math.sqrt"})
    assert [outcome.state for outcome in outcomes.values()] == ["passed", "failed", "skipped"]
    assert outcomes["test_failing"].detail.startswith("ValueError")
