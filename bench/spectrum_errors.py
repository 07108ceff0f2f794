"""Standard errors beside the true deviation, under every sampling model."""

import warnings
from collections.abc import Callable

import numpy as np
from harness import report, table
from real_matrices import kernel
from sklearn import datasets
from spectrum_baselines import Array, planted, sample

import specsketch as ssk

SIZE, TRIALS, PROBED, INTERVALS = 150, 300, 9, 60
rng = np.random.default_rng(0)
matrix = planted(np.linspace(2, 1, 20), SIZE, rng)
wide = planted(np.linspace(2, 1, 20), 2 * SIZE, rng)[:100, 100:]


def observe(seen: Array, p: Array | float | None) -> ssk.Entries:
    """Return the upper triangle of the matrix, each entry with its chance in seen."""
    kept = np.triu(rng.random(matrix.shape) < seen)
    return ssk.Entries.from_matrix(np.where(kept, matrix, np.nan), True, p)


def clique() -> ssk.Entries:
    """Return all entries among a random third of the rows."""
    inside = 1.0 * (rng.permutation(SIZE) < SIZE // 3)
    return observe(np.outer(inside, inside), None)


def rectangle() -> ssk.Entries:
    """Return three in ten of the entries of a matrix that is not square."""
    return ssk.Entries.from_matrix(np.where(rng.random(wide.shape) < 0.3, wide, np.nan), p=0.3)


known_diagonal = np.maximum(0.3, np.eye(SIZE))
popularity = np.outer(*[np.linspace(0.4, 0.95, SIZE)] * 2)
MODELS: dict[str, Callable[[], ssk.Entries]] = {
    "p = 0.1": lambda: sample(matrix, 0.1, rng),
    "p = 0.3": lambda: sample(matrix, 0.3, rng),
    "p = 0.8": lambda: sample(matrix, 0.8, rng),
    "p = 0.3, known diagonal": lambda: observe(known_diagonal, known_diagonal),
    "popular rows": lambda: observe(popularity, popularity),
    "100 x 200, p = 0.3": rectangle,
    "graph: a scatter of 30%": lambda: observe(np.full(matrix.shape, 0.3), None),
    "graph: a clique of 50": clique,
}


def moment_ratios(draw: Callable[[], ssk.Entries]) -> list[object]:
    """Return, by order, the median standard error over the deviation of many estimates."""
    deviation = np.std([ssk.schatten(draw(), 7).moments for _ in range(TRIALS)], axis=0)
    probed = [ssk.schatten(draw(), 7, True, probes=24, seed=seed) for seed in range(PROBED)]
    claimed = np.median(np.array([result.std_errors for result in probed]), axis=0)
    varying = deviation > 1e-9
    ratios = dict(
        zip(probed[0].orders[varying], claimed[varying] / deviation[varying], strict=True)
    )
    return [f"{ratios[order]:.2f}" if order in ratios else "" for order in range(1, 8)]


def interval_rates(name: str, whole: Array, p: float) -> list[object]:
    """Return how often the intervals of a sum, a rank and a moment hold, and the rank warns."""
    values = np.linalg.eigvalsh(whole)[::-1]
    lower, upper = 0.8 * values[7], values[2]
    ramp = np.clip((values - lower) / (upper - lower), 0, 1).sum()
    held = []
    for seed in range(INTERVALS):
        entries = sample(whole, p, rng)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            rank = ssk.generalized_rank(entries, lower, upper)
        total = ssk.spectral_sum(entries, lambda x: np.log1p(abs(x)))
        moments = ssk.schatten(entries, 4, level=0.9, probes=24, seed=seed)
        ends = np.array([[r.lower, r.upper] for r in (total, rank)], float)
        ends = np.vstack([ends, np.array([moments.lower, moments.upper])[:, -1]])
        truth = [np.log1p(abs(values)).sum(), ramp, np.sum(values**4)]
        held.append([*((ends[:, 0] <= truth) & (truth <= ends[:, 1])), bool(caught)])
    return [name, p, *(f"{rate:.0%}" for rate in np.mean(held, axis=0))]


SUMMED = {
    "the matrix above": matrix,
    "a kernel of 150 digits": kernel(datasets.load_digits().data[-SIZE:]),
}

report(
    "spectrum_errors",
    "Standard errors of moments, and intervals of sums",
    f"The median standard error of {PROBED} samples (24 probes each), over the standard deviation "
    f"of {TRIALS} estimates. The matrix is {SIZE} x {SIZE}, of rank "
    "20, with eigenvalues from 1 to 2. A blank is an order that is exact, or "
    "that the matrix does not have.",
    table(
        ["sampling", "order 1", *map(str, range(2, 8))],
        [[name, *moment_ratios(draw)] for name, draw in MODELS.items()],
    ),
    f"How often the 90% intervals held in {INTERVALS} samples. The rank's thresholds are 0.8 of "
    "the eighth value, and the third.",
    table(
        ["matrix", "p", "Σ log(1 + x)", "rank", "fourth moment", "rank warned"],
        [interval_rates(name, whole, p) for name, whole in SUMMED.items() for p in (0.15, 0.3)],
    ),
)
