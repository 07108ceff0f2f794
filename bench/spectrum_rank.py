"""Figure 6 of Khetan and Oh: the generalized rank, by each polynomial and by the baselines."""

import numpy as np
from harness import figure, report, table
from matplotlib import pyplot
from spectrum_baselines import (
    COMPLETED,
    COMPLETION,
    OURS,
    PAPER,
    RESCALED,
    Array,
    baselines,
    planted,
    sample,
)

import specsketch as ssk

SIZE, LOWER, UPPER, CHANCES, TRIALS = 1000, 0.5, 0.6, (0.05, 0.1, 0.2, 0.3, 0.5), 4
STYLES = {
    "default": OURS,
    "adaptive, degree 6": "C9",
    "composite, degree 6": PAPER,
    "rescaled sample": RESCALED,
    "completion": COMPLETED,
}
rng = np.random.default_rng(0)
values = np.r_[rng.uniform(0, 0.4, 100), rng.uniform(0.6, 1, 100)]
matrix = planted(values, SIZE, rng)


def count(spectrum: Array) -> float:
    """Return the generalized rank of known values."""
    return float(np.clip((spectrum - LOWER) / (UPPER - LOWER), 0, 1).sum())


def estimates(entries: ssk.Entries) -> list[ssk.SpectralSum]:
    """Return the default estimate, and those by two polynomials of degree 6 on [0, 1]."""
    return [ssk.generalized_rank(entries, LOWER, UPPER)] + [
        ssk.generalized_rank(entries, LOWER, UPPER, bounds=(0, 1), order=6, method=method)
        for method in ("adaptive", "composite")
    ]


rows = []
for p in CHANCES:
    samples = [sample(matrix, p, rng) for _ in range(TRIALS)]
    results = [estimates(entries) for entries in samples]
    found = [*np.transpose([[result.value for result in trial] for trial in results])]
    found += [np.array(count(spectrum)) for spectrum in baselines(samples[0], len(values))]
    errors = [np.mean(abs(estimate - count(values))) for estimate in found]
    rows.append([p, *errors, np.mean([trial[0].bias for trial in results])])

drawing, (left, right) = pyplot.subplots(1, 2, figsize=(8.5, 3.4), layout="constrained")
results[0][1].plot(left)
left.plot(results[0][2].grid, results[0][2].polynomial, color=PAPER, label="composite, degree 6")
left.plot(values, np.full(len(values), -0.25), "k|", alpha=0.3)
left.set_title("the polynomials, over the true values")
left.legend(fontsize=8)
for column, (label, colour) in zip(np.array(rows).T[1:], STYLES.items(), strict=False):
    right.semilogy(CHANCES, np.maximum(column, 0.1), "o-", color=colour, label=label)
right.set(xlabel="p", ylabel="error of the rank (at least 0.1)", title="true rank 100")
right.legend(fontsize=8, loc="lower left")

report(
    "spectrum_rank",
    "Generalized rank (Khetan and Oh, Figure 6)",
    f"Mean absolute error in counting the 100 eigenvalues above {UPPER}, beside 100 below 0.4 and "
    f"800 zeros: {TRIALS} samples for specsketch, one for each baseline. The default has degree 7 "
    "and finds its bounds; the two of degree 6 are given [0, 1], and the composite is the paper's. "
    + COMPLETION,
    table(["p", *STYLES, "default's reported `bias`"], rows),
    figure("spectrum_rank", drawing, "Polynomials for the rank, and their errors"),
)
