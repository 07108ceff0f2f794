"""Spectra of real matrices from sampled entries: errors beside the baselines, and coverage."""

import multiprocessing
import warnings
from concurrent.futures import ProcessPoolExecutor

import numpy as np
import scipy.linalg
from harness import CORES, report, table
from real_matrices import CREDIT, HELD_OUT, MATRICES, Array
from threadpoolctl import threadpool_limits

import specsketch as ssk

CHANCES, TRIALS, COMPLETIONS, TOP = (0.05, 0.2, 0.6), 30, 2, 10
RANKS, PENALTIES, SWEEPS = (1, 2, 4, 8, 16, 32), (1e-1, 2e-2, 4e-3, 5e-4), 8


def pattern(matrix: Array, p: float, seed: int) -> Array:
    """Return 1 where an entry is observed; a square matrix is symmetric."""
    seen = np.random.default_rng(seed).random(matrix.shape) < p
    if len(matrix) == len(matrix.T):
        seen = np.triu(seen) | np.triu(seen).T
    return seen.astype(float)


def ridge_rows(known: Array, seen: Array, basis: Array, penalty: float) -> Array:
    """Return each row's ridge regression on a basis, over its observed entries."""
    rank = basis.shape[1]
    grams = seen @ (basis[:, :, None] * basis[:, None, :]).reshape(len(basis), -1)
    systems = grams.reshape(-1, rank, rank) + penalty * np.eye(rank)
    return np.asarray(np.linalg.solve(systems, (known @ basis)[:, :, None])[:, :, 0])


def completions(matrix: Array, seen: Array) -> list[Array]:
    """Return the singular values of completions of every rank and penalty."""
    known, found = matrix * seen, []
    _, values, vectors = np.linalg.svd(known, full_matrices=False)
    for rank in RANKS:
        right = vectors[:rank].T * np.sqrt(values[:rank] / seen.mean())
        for penalty in values[0] * np.array(PENALTIES):
            for _ in range(SWEEPS):
                left = ridge_rows(known, seen, right, penalty)
                right = ridge_rows(known.T, seen.T, left, penalty)
            found.append(scipy.linalg.svdvals(np.where(seen, matrix, left @ right.T)))
    return found


def errors(values: Array, truth: Array) -> Array:
    """Return the relative L1 errors of the ten largest magnitudes, and of all."""
    ours, true = (np.sort(abs(x))[::-1] for x in (values, truth))
    gaps = abs(ours - true)
    return np.array([gaps[:TOP].sum() / true[:TOP].sum(), gaps.sum() / true.sum()])


def measure(name: str, p: float) -> tuple[list[object], list[object], Array]:
    """Return a row of each table, and the three rates of coverage."""
    matrix = {**MATRICES, **HELD_OUT}[name]()
    symmetric = len(matrix) == len(matrix.T)
    truth: Array = (
        scipy.linalg.eigvalsh(matrix)[::-1] if symmetric else scipy.linalg.svdvals(matrix)
    )
    results, warned, rescaled = [], 0, []
    completed: list[list[Array]] = []
    for seed in range(1000, 1000 + TRIALS):
        seen = pattern(matrix, p, seed)
        entries = ssk.Entries.from_matrix(np.where(seen, matrix, np.nan), symmetric, p)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            results.append(ssk.estimate_spectrum(entries, len(truth), threads=1))
        warned += bool(caught)
        if len(completed) < COMPLETIONS:
            with threadpool_limits(1):
                rescaled.append(errors(scipy.linalg.svdvals(matrix * seen / p), truth))
                completed.append([errors(values, truth) for values in completions(matrix, seen)])
    ours = np.mean([errors(result.values, truth) for result in results], axis=0)
    plain, tuned = np.mean(rescaled, axis=0), np.mean(completed, axis=0).min(axis=0)
    columns = np.array([ours, plain, tuned, ours / np.minimum(plain, tuned)]).T
    held = np.array([(result.lower <= truth) & (truth <= result.upper) for result in results])
    rates = np.array([part.mean() for part in np.split(held, [1, TOP], axis=1)])
    misses = np.array([abs(result.values - truth)[:TOP] for result in results])
    widths = np.median([(result.upper - result.lower)[:TOP] for result in results], axis=0)
    ratios = widths / (2 * np.quantile(misses, 0.9, axis=0))
    label = name + (" †" if name in HELD_OUT else "")
    coverage = [f"{rate:.0%}" for rate in rates]
    widths_row = [f"{ratios[0]:.1f}", f"{np.median(ratios[1:]):.1f}"]
    return [label, p, *columns.ravel()], [label, p, *coverage, *widths_row, warned], rates


if __name__ == "__main__":
    cases = [(name, p) for name in [*MATRICES, *HELD_OUT] for p in CHANCES]
    with ProcessPoolExecutor(CORES, multiprocessing.get_context("spawn")) as pool:
        accuracy, intervals, coverages = zip(
            *pool.map(measure, *zip(*cases, strict=True)), strict=True
        )
    overall = ", ".join(f"{rate:.0%}" for rate in np.mean(coverages, axis=0))
    contenders = ["specsketch", "rescaled", "completion", "ratio"]
    report(
        "spectrum_real",
        "Spectra of real matrices from sampled entries",
        f"Relative L1 error of the singular values, over {TRIALS} samples: the first four columns "
        "for the ten largest, and the last four for all. The completion is alternating ridge "
        f"regression, with the best of {len(RANKS) * len(PENALTIES)} ranks and penalties chosen "
        f"by the true error for each column; it and the rescaled sample get {COMPLETIONS} "
        "samples. The ratio is to the better of the two. The matrices marked † had no part in "
        f"choosing the method's constants. {CREDIT}",
        table(["matrix", "p", *contenders, *contenders], accuracy),
        "How often the 90% intervals held, and their median width over that of the central "
        f"interval that holds 90% of the errors. One cell for the largest value has a standard "
        f"error of {np.sqrt(0.09 / TRIALS):.0%}; over all rows, the three rates are {overall}.",
        table(
            [
                "matrix",
                "p",
                "largest",
                "next nine",
                "rest",
                "width, largest",
                "next nine",
                "warned",
            ],
            intervals,
        ),
    )
