"""Figure 7 of Khetan and Oh: whole spectra, beside their linear program and the baselines."""

import itertools

import numpy as np
from harness import figure, report, table
from matplotlib import pyplot
from spectrum_baselines import (
    COMPLETED,
    COMPLETION,
    OURS,
    PAPER,
    RESCALED,
    baselines,
    linear_program,
    planted,
    sample,
)

import specsketch as ssk

SIZE, RANKS, ALPHAS, BOUNDS = 1000, (50, 200, 500), (3, 5, 8, 10), (0.0, 3.0)
STYLES = {
    "specsketch": OURS,
    "linear program": PAPER,
    "rescaled sample": RESCALED,
    "completion": COMPLETED,
}
REPEATED = {("two", 200, 10), ("two", 200, 3)}
rng = np.random.default_rng(0)

rows, figures = [], []
for name, peaks in {"one": [1.0], "two": [2.0, 1.0]}.items():
    drawing, panels = pyplot.subplots(
        3, 4, figsize=(9, 5.6), layout="constrained", sharex=True, sharey=True
    )
    for ax, (rank, alpha) in zip(panels.flat, itertools.product(RANKS, ALPHAS), strict=True):
        truth, count = (
            np.repeat(peaks, rank // len(peaks)),
            10 if (name, rank, alpha) in REPEATED else 2,
        )
        matrix, p = planted(truth, SIZE, rng), alpha / SIZE * rank ** (5 / 7)
        samples = [sample(matrix, p, rng) for _ in range(count)]
        ours = [ssk.estimate_spectrum(entries, rank) for entries in samples]
        found = [
            [result.values for result in ours],
            [linear_program(ssk.schatten(entries, 7).moments, rank, BOUNDS) for entries in samples],
            *([spectrum] for spectrum in baselines(samples[0], rank)),
        ]
        errors = [np.mean(abs(np.array(spectra) - truth)) for spectra in found]
        rows.append([name, rank, alpha, *errors, np.mean([r.error for r in ours])])
        for spectra, (label, colour) in reversed([*zip(found, STYLES.items(), strict=True)]):
            for trial, spectrum in enumerate(spectra[:2]):
                ax.ecdf(spectrum, color=colour, linewidth=1.2, label=None if trial else label)
        ax.ecdf(truth, color="black", linestyle="--", linewidth=1, label="truth")
        ax.set_xlim(0, 3.5)
        ax.set_title(f"rank {rank}, α = {alpha}", fontsize=9)
    drawing.legend(*ax.get_legend_handles_labels(), loc="outside upper center", ncols=5)
    drawing.supxlabel("eigenvalue", fontsize=10)
    drawing.supylabel("share of the eigenvalues below", fontsize=10)
    figures.append(figure(f"spectrum_peaks_{name}", drawing, f"Estimated spectra; peaks: {name}"))

report(
    "spectrum_peaks",
    "Whole spectra (Khetan and Oh, Figure 7)",
    f"Mean error per eigenvalue, for a {SIZE:,} x {SIZE:,} matrix whose eigenvalues are all 1, or "
    "half 1 and half 2, at p = α rank^(5/7) / d. Two peaks at rank 200 and α = 3 or 10 average 10 "
    "samples, and the "
    "others 2; the last two baselines get one. `estimate_spectrum` finds its own bounds; the "
    f"paper's linear program is given [0, 3] and the moments from `schatten`. {COMPLETION}",
    table(["peaks", "rank", "α", *STYLES, "reported `error`"], rows),
    *figures,
)
