"""Covariance spectra beside the sample's eigenvalues and nonlinear shrinkage, and coverage."""

from collections.abc import Callable

import numpy as np
from harness import report, table
from real_matrices import HELD_OUT_POPULATIONS, POPULATIONS, Array

import specsketch as ssk

TRIALS, TOP = 100, 10
rng = np.random.default_rng(2026)


def analytic_shrinkage(sample: Array, freedom: int) -> Array:
    """Return Ledoit and Wolf's (2020) shrunk eigenvalues, from descending sample ones."""
    ratio, width, root = len(sample) / freedom, freedom ** (-1 / 3), np.sqrt(5)
    values = np.maximum(sample[:freedom], 1e-14 * sample[0])

    def hilbert(x: Array) -> Array:
        """Return the Hilbert transform of Epanechnikov's kernel."""
        with np.errstate(all="ignore"):
            curve = 3 / (4 * root) * (1 - x * x / 5) * np.log(abs((root - x) / (root + x)))
            return np.asarray(
                np.where(abs(x) > 1e3, -1 / x, np.nan_to_num(curve) - 0.3 * x) / np.pi
            )

    scales = width * values
    gaps = (values[:, None] - values) / scales
    density = np.mean(3 / (4 * root) * np.maximum(1 - gaps**2 / 5, 0) / scales, axis=1)
    stieltjes = np.pi * np.mean(hilbert(gaps) / scales, axis=1) + 1j * np.pi * density
    if ratio <= 1:
        shrunk = values / abs(1 - ratio - ratio * values * stieltjes) ** 2
    else:
        at_zero = np.pi * np.mean(hilbert(-values / scales) / scales)
        null = np.full(len(sample) - freedom, 1 / ((ratio - 1) * at_zero))
        shrunk = np.r_[1 / (values * abs(stieltjes) ** 2), null]
    return np.sort(shrunk)[::-1]


def measure(name: str, count: int, draw: Callable[[int], Array], truth: Array) -> list[object]:
    """Return a row of the table."""
    gaps, held, widths, rounding = [], [], [], 1e-13 * truth[0]
    for _ in range(TRIALS):
        samples = draw(count)
        ours = ssk.covariance_spectrum(samples, order=2)
        plain = np.maximum(np.linalg.eigvalsh(np.cov(samples.T))[::-1], 0)
        gaps.append(
            abs(np.array([ours.values, plain, analytic_shrinkage(plain, count - 1)]) - truth)
        )
        held.append((ours.lower - rounding <= truth) & (truth <= ours.upper + rounding))
        widths.append((ours.upper - ours.lower)[:TOP])
    errors = np.array(gaps)
    whole = errors.mean(axis=0).sum(axis=1) / truth.sum()
    top = errors.mean(axis=0)[:, :TOP].sum(axis=1)
    ratios = np.median(widths, axis=0) / (2 * np.quantile(errors[:, 0, :TOP], 0.9, axis=0))
    rates = [f"{part.mean():.0%}" for part in np.split(np.array(held), [1, TOP], axis=1)]
    spreads = [f"{ratios[0]:.1f}", f"{np.median(ratios[1:]):.1f}"]
    return [name, f"{count:,} x {len(truth)}", *whole, f"{top[0] / top[1]:.2f}", *rates, *spreads]


def synthetic(name: str, count: int, truth: Array, freedom: float = 1e9) -> list[object]:
    """Measure Gaussian samples, or multivariate t ones with some degrees of freedom."""

    def draw(rows: int) -> Array:
        lengths = np.sqrt((freedom - 2) / rng.chisquare(freedom, (rows, 1)))
        return np.asarray(rng.normal(size=(rows, len(truth))) * np.sqrt(truth) * lengths)

    return measure(name, count, draw, truth)


def real(name: str, whole: Array) -> list[list[object]]:
    """Measure draws from a table's rows, with fewer samples than features and with more."""
    truth = np.maximum(np.linalg.eigvalsh(np.cov(whole.T, bias=True))[::-1], 0)
    return [
        measure(name, count, lambda rows: whole[rng.integers(len(whole), size=rows)], truth)
        for count in (max(len(truth) // 2, 20), 4 * len(truth))
    ]


rows = [
    synthetic("1, 3, 10", 600, np.repeat([10.0, 3, 1], [80, 80, 40])),
    synthetic("the same, t with 5 degrees", 600, np.repeat([10.0, 3, 1], [80, 80, 40]), 5),
    synthetic("1 / k", 200, 1 / np.arange(1, 401.0)),
    synthetic("one spike of 20", 100, np.r_[20, np.ones(49)]),
    *(row for name, load in POPULATIONS.items() for row in real(name, load())),
    *(row for name, load in HELD_OUT_POPULATIONS.items() for row in real(f"{name} †", load())),
]
report(
    "spectrum_population",
    "Covariance spectra of real populations",
    f"Each population is a whole table, from whose rows {TRIALS} samples are drawn. The first "
    "three figures are relative L1 errors of the eigenvalues: `covariance_spectrum`'s, the "
    "sample's, and those of Ledoit and Wolf's analytic nonlinear shrinkage. Then come the error "
    "of the ten largest over the sample's, how often the 90% intervals held, and their widths as "
    "above. The tables marked † had no part in choosing the method's constants.",
    table(
        [
            *("population", "samples", "specsketch", "sample", "shrinkage", "top ten"),
            *("largest", "next nine", "rest", "width, largest", "next nine"),
        ],
        rows,
    ),
)
