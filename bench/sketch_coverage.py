"""How often the bootstrap bounds hold, and how tight they are. Takes about 8 minutes of CPU."""

import warnings
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np
import scipy.sparse
from harness import figure, report, table
from matplotlib import pyplot
from tall_matrices import NAMES, SYNTHETIC_SHAPE, Floats, load
from threadpoolctl import threadpool_limits

import specsketch as ssk

FACTORS = (1, 5, 20)
LEVEL = 0.99
MAIN_METHODS = ("gaussian", "length", "srht")


@dataclass
class Trials:
    """True errors at each size, and the two bounds found at the first."""

    sizes: Floats
    errors: Floats  # trial x size
    bounds: Floats  # trial x (default, paper)

    def extrapolated(self, kind: int) -> Floats:
        return np.outer(self.bounds[:, kind], np.sqrt(self.sizes[0] / self.sizes))

    def held(self, kind: int) -> Floats:
        return np.asarray(np.mean(self.errors <= self.extrapolated(kind), axis=0))

    def ratios(self, kind: int) -> Floats:
        return np.asarray(self.extrapolated(kind).mean(axis=0) / np.quantile(self.errors, LEVEL, 0))

    def cells(self) -> Iterator[object]:
        yield from (len(self.errors), int(self.sizes[0]))
        for kind in 0, 1:
            yield " / ".join(f"{100 * share:.1f}" for share in self.held(kind))
            yield " / ".join(f"{ratio:.2f}" for ratio in self.ratios(kind))


def run(
    a: Any,
    method: str,
    sizes: Sequence[int],
    count: int,
    error: Callable[[Floats], float],
    bound: Callable[..., Any],
) -> Trials:
    """Measure error(sketch) at each size, and bound(first sketch, seed=, paper=)."""
    errors, bounds = [], []
    for seed in range(count):
        draw = partial(ssk.sketch, a, method=method, seed=seed, threads=1)
        if method == "countsketch":
            sketches = [draw(size=size).a for size in sizes]
        else:  # the first rows of a sketch, rescaled, are the smaller sketch of that seed
            largest = draw(size=sizes[-1]).a
            sketches = [largest[:size] * np.sqrt(sizes[-1] / size) for size in sizes]
        errors.append([error(rows) for rows in sketches])
        bounds.append(
            [bound(sketches[0], seed=seed, paper=p, threads=1).error for p in (False, True)]
        )
    return Trials(np.array(sizes, float), np.array(errors), np.array(bounds))


def product(name: str, method: str, count: int, **options: Any) -> Trials:
    a: Any = load(name)[0]
    truth = a.T @ a
    sizes = [len(truth) // 2 * factor for factor in FACTORS[: 2 if method == "rademacher" else 3]]
    if method == "gaussian":  # with A = QR, SQ is Gaussian too: SA has the law of SR
        a = np.linalg.qr(a, mode="r")
    elif method == "length" and np.count_nonzero(a) < a.size / 2:
        a = scipy.sparse.csr_array(a)
    order: Any = {"frobenius": "fro", "spectral": 2}.get(options.get("norm", ""))

    def error(rows: Floats) -> float:
        difference = rows.T @ rows - truth
        return float(np.linalg.norm(difference, order) if order else np.abs(difference).max())

    return run(a, method, sizes, count, error, partial(ssk.bootstrap_error, **options))


def all_trials() -> Iterator[tuple[str, str, Trials]]:
    for name in NAMES:
        for method in MAIN_METHODS:
            yield name, method, product(name, method, 1000)
    for name in "mushrooms", "high rank":
        for method in "uniform", "leverage", "rademacher", "countsketch":
            yield name, method, product(name, method, 300)
    for options in {"bootstrap": "nonparametric"}, {"norm": "frobenius"}, {"norm": "spectral"}:
        label = ", ".join(["length", *options.values()])
        yield "mushrooms", label, product("mushrooms", "length", 300, **options)


def draw(results: dict[tuple[str, str], Trials]) -> Any:
    drawing, plots = pyplot.subplots(1, 3, figsize=(10, 3.2), layout="constrained")
    for ax, name, method in zip(
        plots, ("mushrooms", "connect-4", "high rank"), MAIN_METHODS, strict=True
    ):
        trials = results[name, method]
        bounds = trials.extrapolated(0)
        ax.fill_between(trials.sizes, *np.quantile(bounds, [0.1, 0.9], 0), alpha=0.25, linewidth=0)
        ax.loglog(trials.sizes, bounds.mean(axis=0), label="bound: mean, 10% to 90%")
        ax.loglog(
            trials.sizes, np.quantile(trials.errors, LEVEL, 0), "ko", label="true 0.99 quantile"
        )
        ax.loglog(trials.sizes, np.median(trials.errors, 0), "kx", label="median error")
        ax.set(title=f"{name}, {method}", xlabel="sketch size (rows)")
        ax.set_xticks(trials.sizes, [f"{size:,.0f}" for size in trials.sizes])
    plots[0].set_ylabel("largest error in an entry")
    plots[0].legend(fontsize="small")
    return drawing


def draw_the_manuals_example() -> None:
    a = np.random.default_rng(0).normal(size=(100_000, 40)) + 1
    drawing, ax = pyplot.subplots(figsize=(6, 3.6), layout="constrained")
    ssk.sketch_product(a, size=500, seed=1).plot(tol=20_000.0, ax=ax)
    figure("sketch_bound", drawing, "")


def main() -> None:
    draw_the_manuals_example()
    results = {}
    with threadpool_limits(1), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the rows are very uneven")
        for name, label, trials in all_trials():
            results[name, label] = trials
            print(name, label, *trials.cells(), sep=" | ", flush=True)
    main_trials = [results[name, method] for name in NAMES for method in MAIN_METHODS]
    held = min(trials.held(0).min() for trials in main_trials)
    ratio = max(trials.ratios(0).max() for trials in main_trials)
    header = ["matrix", "method", "trials", "first size", "held, %", "bound / quantile"]
    report(
        "sketch_coverage",
        "Sketched products: do the bounds hold?",
        f"""Each trial finds the 0.99 bound from one small sketch (d/2
rows, as in the paper), with no check against the input, and extrapolates it. Each cell gives the
figures at 1, 5 and 20 times that size: how often the true error was within the bound, and the mean
bound over the true 0.99 quantile. The last two columns use the paper's 20 draws. A share near 99%
has a standard error of 0.3 points in 1,000 trials, and of 0.6 in 300.

mushrooms, dna and connect-4 are from LIBSVM (Chang and Lin 2011) and UCI. The paper's two synthetic
matrices, of low and high stable rank, are scaled down to {SYNTHETIC_SHAPE[0]:,} x
{SYNTHETIC_SHAPE[1]}. Gaussian sketches are taken of the triangular factor of A, which gives them
the same distribution. Rademacher sketches stop at 5 times, for their cost.""",
        table(
            ["Gaussian, length and SRHT on all five matrices", "measured"],
            [
                ["least share held", f"{held:.1%}"],
                ["greatest bound / quantile", f"{ratio:.2f}"],
            ],
        ),
        table(
            [*header, "paper: held, %", "paper: bound / quantile"],
            ([*key, *trials.cells()] for key, trials in results.items()),
        ),
        figure("sketch_coverage", draw(results), "Extrapolated bounds beside the true quantiles"),
    )


if __name__ == "__main__":
    main()
