"""Figure 3 of Khetan and Oh: all cycles against increasing ones, for a covariance matrix."""

import math

import numpy as np
from harness import figure, report, table
from matplotlib import pyplot
from spectrum_baselines import OURS, PAPER, RESCALED, Array

import specsketch as ssk

FEATURES, ORDER, COUNTS = 2048, 7, (64, 128, 256, 512, 1024)
rng = np.random.default_rng(0)


def increasing_cycles(gram: Array) -> float:
    """Return Kong and Valiant's estimate: the mean over the cycles whose labels increase."""
    path = np.linalg.matrix_power(np.triu(gram, 1), ORDER - 1)
    return float(np.vdot(path, gram)) / math.comb(len(gram), ORDER)


def errors(truth: Array, count: int) -> Array:
    """Return three relative errors of the moment, and two mean errors per eigenvalue."""
    samples = rng.standard_normal((count, FEATURES)) * np.sqrt(truth)
    ours, gram = ssk.covariance_spectrum(samples, center=False), samples @ samples.T
    plain = np.r_[np.linalg.eigvalsh(gram / count)[::-1], np.zeros(FEATURES - count)]
    moments = np.array([ours.moments[-1], increasing_cycles(gram), np.sum(plain**ORDER)])
    relative = np.abs(moments / np.sum(truth**ORDER) - 1)
    return np.array([*relative, np.mean(abs(ours.values - truth)), np.mean(abs(plain - truth))])


drawing, panels = pyplot.subplots(1, 2, figsize=(8.5, 3.3), layout="constrained", sharey=True)
rows = []
spectra = {"identity": np.ones(FEATURES), "even from 0 to 2": np.linspace(2, 0, FEATURES)}
for ax, (name, truth) in zip(panels, spectra.items(), strict=True):
    trials = [[errors(truth, n) for _ in range(15 if n < 512 else 5)] for n in COUNTS]
    medians = np.array([np.median(found, axis=0) for found in trials])
    labels = "all cycles (specsketch)", "increasing cycles", "sample covariance"
    for column, label, colour in zip(medians.T, labels, (OURS, PAPER, RESCALED), strict=False):
        ax.loglog(COUNTS, column, "o-", color=colour, label=label)
    ax.set_xticks(COUNTS, map(str, COUNTS))
    ax.minorticks_off()
    ax.set(title=f"eigenvalues: {name}", xlabel="samples")
    rows += [[name, count, *median] for count, median in zip(COUNTS, medians, strict=True)]
panels[0].set_ylabel("relative error of the 7th moment")
panels[1].legend()

report(
    "spectrum_covariance",
    "Covariance spectra from few samples (Khetan and Oh, Figure 3)",
    f"Gaussian samples with {FEATURES:,} features; medians of 15 trials, or of 5 from 512 samples "
    "on. The first three columns are relative errors of tr(Σ⁷), and the last two are mean errors "
    "per eigenvalue. No entry is missing, so there is nothing to complete.",
    table(
        [
            "eigenvalues",
            "samples",
            "all cycles",
            "increasing cycles",
            "sample covariance",
            "`covariance_spectrum`",
            "sample eigenvalues",
        ],
        rows,
    ),
    figure("spectrum_covariance", drawing, "Error of the seventh moment by number of samples"),
)
