"""How often the 0.99 bounds hold on real, unscaled tables. Takes about 15 minutes."""

import sys
import warnings
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context
from types import SimpleNamespace
from typing import Any

import numpy as np
import scipy.linalg
from harness import CORES, report, table
from real_tables import CREDIT, TABLES, load
from tall_matrices import Floats
from threadpoolctl import threadpool_limits

import specsketch as ssk

LEVEL = 0.99
ROUNDING = 1e-13  # of the answer; the reference itself is no better
TRIALS, OTHER_TRIALS = (int(sys.argv[1]), int(sys.argv[1]) // 5) if sys.argv[1:] else (1000, 100)
METHODS = ["length", "uniform", "leverage", "srht", "countsketch", "gaussian"]
DEFAULTS = {
    "least squares": "srht",
    "Newton step": "srht",
    "eigenvalues": "length",
    "condition number": "length",
    "product": "length",
    "product, rtol=0.1": "length",
    "product, unchecked": "length",
}


def solve(x: Floats, y: Floats) -> Floats:
    """Return the least-squares solution, by QR."""
    q, r = np.linalg.qr(x)
    return np.asarray(scipy.linalg.solve_triangular(r, q.T @ y))


def problem(name: str, call: str) -> tuple[Callable[..., Any], Floats]:
    """Return a call that takes the sketch's options, and the exact answer."""
    x, y = load(name).x, load(name).y
    size = max(500, 20 * x.shape[1])
    if call == "least squares":
        return lambda **o: ssk.sketch_lstsq(x, y, size=size, **o), solve(x, y)
    if call == "Newton step":  # from 0, where the weights are all 1/4
        labels = y > np.quantile(y, 0.3)
        exact = -4 * solve(x, np.where(labels, -0.5, 0.5))
        return lambda **o: ssk.sketch_newton_step(x, labels, size=size, **o), exact
    if call == "eigenvalues":
        exact = scipy.linalg.svdvals(x) ** 2
        return lambda **o: ssk.sketch_eigenvalues(x, size=size, **o), exact
    centred = np.c_[x[:, 1:], y] - np.c_[x[:, 1:], y].mean(axis=0)
    if call == "condition number":

        def condition(method: str, **o: Any) -> Any:
            sketch = ssk.sketch(centred, size=size, method=method, **o)
            return ssk.bootstrap_statistic(np.linalg.cond, sketch, **o)

        return condition, np.linalg.cond(centred)
    if call == "product, unchecked":

        def unchecked(method: str, **o: Any) -> Any:
            rows = ssk.sketch(centred, size=size, method=method, **o).a
            return SimpleNamespace(coef=rows.T @ rows, error=ssk.bootstrap_error(rows, **o))

        return unchecked, centred.T @ centred
    accuracy: dict[str, Any] = {"size": size} if call == "product" else {"rtol": 0.1}
    return lambda **o: ssk.sketch_product(centred, **accuracy, **o), centred.T @ centred


def measure(case: tuple[str, str, str]) -> list[float]:
    """Return the shares warned or refused, held, and held for each element; and both widths."""
    name, call, method = case
    run, exact = problem(name, call)
    trials, found = TRIALS if method == DEFAULTS[call] else OTHER_TRIALS, []
    with threadpool_limits(1), warnings.catch_warnings():
        warnings.simplefilter("error", ssk.SpecsketchWarning)
        for seed in range(trials):
            try:
                result = run(method=method, seed=seed, threads=1)
            except (ssk.SpecsketchWarning, ssk.InputError):
                continue
            off = np.abs(result.coef - exact)
            if getattr(result, "exact", False):  # it was cheaper than the sketch
                off[:] = 0
            each = getattr(result, "errors", result.error)
            found.append([off.max(), result.error, np.max(off / np.maximum(each, 1e-300))])
    if len(found) < trials / 4:
        return [1 - len(found) / trials, *[np.nan] * 4]
    errors, bounds, used = np.array(found).T
    with np.errstate(all="ignore"):
        quantile = max(np.quantile(errors, LEVEL), ROUNDING * np.abs(exact).max())
        widths = [bounds.mean() / quantile, 1 / np.quantile(used, LEVEL)]
    held = [np.mean(errors <= bounds), np.mean(used <= 1)]
    return [1 - len(found) / trials, *held, *np.where(np.isfinite(widths), widths, np.nan)]


def worst(rows: list[list[float]]) -> list[object]:
    """Return the cells for the worst of several tables, in each column apart."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # every table may have warned
        least, most = np.nanmin(rows, axis=0), np.nanmax(rows, axis=0)
    return [f"{100 * share:.1f}" for share in (most[0], least[1], least[2])] + list(most[3:])


def main() -> None:
    """Write the section."""
    cases = [
        (name, call, method)
        for call in DEFAULTS
        for method in METHODS
        for name in TABLES
        if method == DEFAULTS[call] or (name != "flights" and "," not in call)
    ]
    results = {}
    with ProcessPoolExecutor(CORES, get_context("spawn")) as pool:
        for case, row in zip(cases, pool.map(measure, cases), strict=True):
            results[case] = row
            print(*case, *worst([row]), sep=" | ", flush=True)
    groups: dict[tuple[str, str], list[list[float]]] = {}
    for (_, call, method), row in results.items():
        groups.setdefault((call, method), []).append(row)
    header = ["call", "method", "warned or refused, %", "`error` held, %", "`errors` held, %"]
    header += ["`error` / quantile", "`errors` / quantile"]
    rows = [[*key, *worst(group)] for key, group in groups.items()]
    shapes = ", ".join(
        f"{name} ({len(load(name).x):,} x {load(name).x.shape[1]})" for name in TABLES
    )
    report(
        "regression_coverage",
        "Bounds on real, unscaled tables",
        f"Each cell is the worst over these tables: {shapes}. They keep their raw units, outliers, "
        "rare dummies and POSIX times; products and condition numbers are of centred columns. "
        "A sketch has 20 rows a column, and at least 500. The tables are small enough for every "
        "bound to be checked against all rows; *unchecked* is the bound from the sketch alone, "
        "which a product of a larger matrix gets. Runs that warn or are refused are "
        "counted apart. `errors` holds when every element is within its own bound; its width is "
        "the factor by which all could shrink and still hold in 99% of runs. A quantile counts as "
        f"at least {ROUNDING:g} of the answer. {CREDIT}",
        f"The default methods, {TRIALS:,} trials a table.",
        table(header, [row for row in rows if row[1] == DEFAULTS[str(row[0])]]),
        "The width of `error` is a mean. Where length sampling loses a direction, a condition "
        "number is rounding noise and its bound is its true error, whose mean can exceed its own "
        "quantile.",
        f"The other methods, {OTHER_TRIALS} trials a table, without flights. So few trials "
        "understate the quantile. A table on which most runs warn has no other figures.",
        table(header, [row for row in rows if row[1] != DEFAULTS[str(row[0])]]),
    )


if __name__ == "__main__":
    main()
