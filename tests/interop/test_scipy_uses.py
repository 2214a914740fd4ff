"""What people do with SciPy's result. Each use must give with exactlp's result what it gives with SciPy's."""

import copy
import csv
import decimal
import io
import json
import math
import pickle
import sqlite3
import statistics
from contextlib import closing
from fractions import Fraction

import numpy as np
import pytest
import scipy.linalg
import scipy.optimize
import scipy.sparse

from exactlp import linprog, milp
from tests.support import long

C, B = np.array([-3, -2, 1]), np.array([4, 6, 5])
A = np.array([[3, 1, 0], [2, 3, 0], [1, 0, 0]])
LOWER = np.array([0, 0, 0.1])
PLAN = {"c": C, "A_ub": A, "b_ub": B, "bounds": [(0, None), (0, None), (0.1, 0.1)]}
SPARSE = scipy.sparse.csr_array(A)


def written(write):
    stream = io.StringIO()
    write(stream)
    return stream.getvalue()


def saved_and_loaded(array):
    stream = io.BytesIO()
    np.save(stream, array)
    return np.load(io.BytesIO(stream.getvalue()))


def through_sqlite(value):
    with closing(sqlite3.connect(":memory:")) as database:
        return database.execute("select ?", (value,)).fetchone()


def added_in_place(values):
    total = np.zeros(3)
    total += values
    return total


def assigned(values):
    table = np.zeros((2, 3))
    table[0] = values
    return table


def pandas():
    return pytest.importorskip("pandas")


def drawn(draw):
    """The limits of the axes, once the figure has been rendered."""
    figure = pytest.importorskip("matplotlib.figure").Figure(figsize=(1, 1))
    axes = figure.subplots()
    draw(axes)
    figure.savefig(io.BytesIO(), format="raw")
    return axes.get_xlim(), axes.get_ylim()


WORK = {
    # Printing
    "round fun": lambda r: str(round(r.fun, 2)),
    "round minus fun": lambda r: f"{round(-r.fun, 2)}",
    "minus rounded fun": lambda r: str(-round(r.fun, 2)),
    "round to a whole number": lambda r: str(round(r.fun)),
    "round to no places": lambda r: str(round(r.fun, 0)),
    "round each of tolist": lambda r: str([round(value, 2) for value in r.x.tolist()]),
    "round a percentage": lambda r: f"{round(100 * r.x[0] / r.x.sum(), 1)}%",
    "round a marginal": lambda r: str(round(r.ineqlin.marginals[0], 3)),
    "round method of an entry": lambda r: str(r.x[0].round(2)),
    "round method of a sum": lambda r: str(r.x.sum().round(2)),
    "round method of x": lambda r: str(r.x.round(2)),
    "np.round of x": lambda r: str(np.round(r.x, 2)),
    "np.round of fun": lambda r: str(np.round(r.fun, 2)),
    "format f": lambda r: f"{r.fun:.2f}",
    "format with commas": lambda r: f"${-1000 * r.fun:,.2f}",
    "format as percent": lambda r: f"{r.x[0]:.1%}",
    "format e and g": lambda r: f"{r.fun:.3e} {r.fun:g}",
    "format in a column": lambda r: [f"{value:>10.4f}" for value in r.x],
    "format a remainder": lambda r: f"{r.x[1] % 1:.2f}",
    "percent operator": lambda r: "%.3f %d" % (r.fun, r.x[1]),  # noqa: UP031
    "savetxt": lambda r: written(lambda stream: np.savetxt(stream, r.x, fmt="%.4f")),
    "csv of rounded values": lambda r: written(lambda stream: csv.writer(stream).writerow(round(v, 3) for v in r.x)),
    # Conversion
    "float and int": lambda r: (float(r.fun), int(r.x[1])),
    "item of an entry": lambda r: r.x[0].item(),
    "item of x": lambda r: r.x.item(1),
    "tolist": lambda r: r.x.tolist(),
    "tolist of an entry": lambda r: r.x[0].tolist(),
    "astype": lambda r: (r.x.astype(int), r.x.astype(np.float32), r.x.astype(bool)),
    "astype of an entry": lambda r: r.x[1].astype(int),
    "round and astype": lambda r: np.rint(r.x).astype(int),
    "is_integer": lambda r: [value.is_integer() for value in r.slack],
    "dict of names": lambda r: dict(zip("abc", r.x)),
    "limit_denominator": lambda r: str(Fraction(r.fun).limit_denominator(1000)),
    "math": lambda r: (math.floor(r.fun), math.ceil(r.fun), math.sqrt(r.x[0]), math.fsum(r.x)),
    "statistics": lambda r: (statistics.mean(r.x), statistics.median(r.x)),
    "pickle and copy": lambda r: (pickle.loads(pickle.dumps(r)).x, copy.deepcopy(r).fun, r.x.copy()),
    "keys": lambda r: (r["x"], r.get("fun"), r.success, r.status),
    # Comparison
    "equal to a float bound": lambda r: (r.x[2] == 0.1, r.x[2] != 0.1, r.x == LOWER),
    "within float bounds": lambda r: (np.all(r.x >= LOWER), r.x[2] >= LOWER[2], LOWER[2] <= r.x[2], r.x[2] < 0.1),
    "rounded equals a float": lambda r: round(r.fun, 2) == -5.33,
    "above a tolerance": lambda r: np.where(r.slack > 1e-9)[0],
    "math.isclose": lambda r: math.isclose(r.fun, -5.3285714, rel_tol=1e-6),
    "np.isclose": lambda r: (np.isclose(r.slack, 0), np.allclose(r.x, [6 / 7, 10 / 7, 0.1])),
    "assert_allclose": lambda r: np.testing.assert_allclose(r.x, [6 / 7, 10 / 7, 0.1]),
    "pytest.approx": lambda r: (r.fun == pytest.approx(-5.3285714), r.x == pytest.approx([6 / 7, 10 / 7, 0.1])),
    "isfinite": lambda r: (np.isfinite(r.x), np.isnan(r.fun), np.isinf(r.upper.residual)),
    "sorted and max": lambda r: (sorted(r.x), max(r.x), np.argmax(r.x), np.argsort(r.x)),
    # Arithmetic
    "dense product": lambda r: (A @ r.x, r.x @ C, np.dot(A * 0.5, r.x), A.dot(r.x)),
    "sparse product": lambda r: SPARSE @ r.x,
    "sparse product of floats": lambda r: (SPARSE * 0.5) @ r.x,
    "sparse dot": lambda r: SPARSE.tocsc().dot(r.x),
    "sparse transposed": lambda r: SPARSE.T @ r.ineqlin.marginals,
    "sparse on the right": lambda r: r.x @ SPARSE,
    "sparse matrix with a star": lambda r: scipy.sparse.csr_matrix(A) * r.x,
    "sparse by a column": lambda r: SPARSE @ r.x.reshape(3, 1),
    "reductions": lambda r: (r.x.sum(), r.x.mean(), r.x.std(), r.x.prod(), r.x.cumsum(), np.median(r.x)),
    "percentile": lambda r: (np.percentile(r.x, 30), np.average(r.x, weights=B)),
    "shares": lambda r: r.x / r.x.sum(),
    "norm": lambda r: (np.linalg.norm(r.x), np.linalg.norm(A @ r.x - B, 1)),
    "np.linalg.solve": lambda r: np.linalg.solve(A + np.eye(3), r.x),
    "elementwise": lambda r: (np.abs(r.x), np.sqrt(r.x), np.log(r.x), np.floor(r.x), np.sign(r.x), r.x**2),
    "clip": lambda r: (np.clip(r.x, 0, 1), np.maximum(r.x, 0.5), np.nan_to_num(r.x)),
    "reshape and stack": lambda r: (r.x.reshape(3, 1).T, np.vstack([r.x, r.x]), np.append(r.x, r.fun), np.diag(r.x)),
    "nonzero": lambda r: (np.nonzero(r.slack > 1e-9), np.count_nonzero(r.x), np.unique(r.x)),
    "outer and einsum": lambda r: (np.outer(r.x, B), np.einsum("ij,j->i", A, r.x)),
    "assigned into floats": lambda r: assigned(r.x),
    "added into floats": lambda r: added_in_place(r.x),
    "sqrt of a new array": lambda r: np.sqrt(np.array(r.x)),
    "std of a list": lambda r: (np.mean([r.fun, r.x[0]]), np.std([r.fun, r.x[0]])),
    "linspace": lambda r: np.linspace(0, r.x[0], 3),
    "histogram": lambda r: np.histogram(r.x, bins=2),
    "as the bound of another": lambda r: scipy.optimize.linprog([-1, -1, -1], bounds=[(0, v) for v in r.x]).fun,
}
WORK_WITH_PANDAS_OR_MATPLOTLIB = {
    "Series sum": lambda r: pandas().Series(r.x, index=list("abc")).sum(),
    "DataFrame column": lambda r: (pandas().DataFrame({"x": r.x, "c": C}).prod(axis=1)).tolist(),
    "DataFrame filter": lambda r: pandas().DataFrame({"x": r.x}).query("x > 0.5").index.tolist(),
    "DataFrame sort": lambda r: pandas().DataFrame({"x": r.x}).sort_values("x").index.tolist(),
    "DataFrame groupby": lambda r: pandas().DataFrame({"x": r.x, "g": [0, 0, 1]}).groupby("g").x.sum().tolist(),
    "plot": lambda r: drawn(lambda axes: axes.plot(r.x)),
    "plot the optimum": lambda r: drawn(lambda axes: axes.plot(r.x[0], r.x[1], "o")),
    "bar": lambda r: drawn(lambda axes: axes.bar(list("abc"), r.x)),
    "scatter": lambda r: drawn(lambda axes: axes.scatter(r.x[0], r.x[1])),
    "annotate": lambda r: drawn(lambda axes: axes.annotate("best", (r.x[0], r.x[2]))),
    "axhline": lambda r: drawn(lambda axes: axes.axhline(r.fun)),
}
# These ask for the type float, or take the numbers out of their array before they compute in floats.
NEED_FLOATS = {
    "isinstance float": lambda r: isinstance(r.fun, float),
    "dtype": lambda r: r.x.dtype == np.float64,
    "json of fun": lambda r: json.loads(json.dumps({"fun": r.fun})),
    "json of x": lambda r: json.loads(json.dumps(r.x.tolist())),
    "Decimal": lambda r: float(decimal.Decimal(r.fun)),
    "sqlite": lambda r: through_sqlite(r.fun),
    "np.save and np.load": lambda r: saved_and_loaded(r.x),
    "isfinite of a new array": lambda r: np.isfinite(np.array(r.x)),
    "allclose of a list": lambda r: np.allclose([6 / 7, 10 / 7, 0.1], list(r.x)),
    "scipy.linalg.solve": lambda r: scipy.linalg.solve(A + np.eye(3), r.x),
    "round a new array": lambda r: np.round(np.array([r.fun, r.x[0]]), 2),
    "as the start of minimize": lambda r: scipy.optimize.minimize(lambda x: ((x - 1) ** 2).sum(), r.x).x.round(3),
    "sparse from x": lambda r: scipy.sparse.csr_array(r.x.reshape(1, 3)).toarray(),
}
NEED_FLOATS_WITH_PANDAS_OR_MATPLOTLIB = {
    "DataFrame round": lambda r: pandas().DataFrame({"x": r.x}).round(2).to_csv(),
    "DataFrame describe": lambda r: pandas().DataFrame({"x": r.x}).describe().x.tolist(),
    "Series nlargest": lambda r: pandas().Series(r.x).nlargest(2).tolist(),
    "Series plot": lambda r: drawn(lambda axes: pandas().Series(r.x).plot.bar(ax=axes)),
    "pie": lambda r: drawn(lambda axes: axes.pie(r.x)),
    "imshow": lambda r: drawn(lambda axes: axes.imshow(r.x.reshape(1, 3))),
}


def cases(quick, slow):
    return [
        *(pytest.param(use, id=name) for name, use in quick.items()),
        *(pytest.param(use, id=name, marks=long) for name, use in slow.items()),
    ]


def assert_alike(ours, theirs):
    if isinstance(theirs, dict):
        assert_alike(list(ours.items()), list(theirs.items()))
    elif isinstance(theirs, (list, tuple)):
        assert len(ours) == len(theirs)
        for pair in zip(ours, theirs):
            assert_alike(*pair)
    elif theirs is None or isinstance(theirs, str):
        assert ours == theirs
    else:
        assert np.shape(ours) == np.shape(theirs)
        np.testing.assert_allclose(np.asarray(ours, dtype=float), np.asarray(theirs, dtype=float), atol=1e-7)


@pytest.fixture(scope="module")
def ours():
    return linprog(**PLAN)


@pytest.fixture(scope="module")
def theirs():
    return scipy.optimize.linprog(**PLAN)


@pytest.mark.parametrize("use", cases(WORK, WORK_WITH_PANDAS_OR_MATPLOTLIB))
def test_a_use_that_works_on_the_exact_result(use, ours, theirs):
    assert_alike(use(ours), use(theirs))
    assert_alike(use(ours.to_scipy()), use(theirs))
    assert ours.x.tolist() == [Fraction(6, 7), Fraction(10, 7), Fraction(1, 10)]


@pytest.mark.parametrize("use", cases(NEED_FLOATS, NEED_FLOATS_WITH_PANDAS_OR_MATPLOTLIB))
def test_a_use_that_needs_to_scipy(use, ours, theirs):
    assert_alike(use(ours.to_scipy()), use(theirs))


def test_to_scipy_gives_scipys_own_types(ours, theirs):
    def types(value):
        if isinstance(value, dict):
            return type(value), {key: types(part) for key, part in value.items() if not key.startswith("mip_")}
        return (float if isinstance(value, float) else type(value)), getattr(value, "dtype", np.dtype(float))

    assert types(ours.to_scipy()) == types(theirs)
    assert "to_scipy" in dir(ours) and "to_scipy" not in ours
    assert pickle.loads(pickle.dumps(ours)).to_scipy().fun == float(ours.fun)
    arguments = {"c": C, "constraints": (A, -np.inf, B), "integrality": 1}
    assert types(milp(**arguments).to_scipy()) == types(scipy.optimize.milp(**arguments))
    assert type(milp(**arguments).to_scipy().mip_dual_bound) is float
    failed = linprog([1], [[1]], [-1]).to_scipy()
    assert (failed.status, failed.x) == (2, None) and not any("certificate" in key for key in failed)
    assert linprog([1], bounds=(10**400, None)).to_scipy().x.tolist() == [np.inf]


def test_the_mended_uses_stay_exact(ours):
    rounded = round(ours.fun, 2)
    assert isinstance(rounded, Fraction) and rounded == Fraction(-533, 100) and hash(rounded) == hash(Fraction(rounded))
    assert (str(rounded * 3), str(rounded / 3), str(rounded + ours.x[2])) == ("-15.99", "-533/300", "-523/100")
    assert str(round(ours.x[0], 30)) == "0.857142857142857142857142857143"
    assert (str(round(ours.x[0] * 1000, -2)), repr(pickle.loads(pickle.dumps(rounded)))) == ("900.0", "-5.33")
    assert ours.x[0].item() == Fraction(6, 7) and ours.x[0].round(2) == Fraction(43, 50)
    for product in (SPARSE @ ours.x, ours.x @ SPARSE.T, scipy.sparse.coo_matrix(A) * ours.x):
        assert product.tolist() == [4, 6, Fraction(6, 7)]
    assert ours.x.ndim == 1
    with pytest.raises(ValueError, match="mismatch"):
        SPARSE @ ours.x[:2]


def test_a_float_is_compared_as_its_shortest_decimal(ours):
    tenth, sevenths = ours.x[2], ours.x[0]
    assert tenth == 0.1 and math.nextafter(0.1, 0) < tenth < math.nextafter(0.1, 1)
    assert sevenths != 6 / 7 and sevenths != math.nan and -math.inf < sevenths < math.inf
    assert tenth * 10 * 2**70 == float(2**70)
    assert {tenth: "found"}[Fraction(1, 10)] == "found"
