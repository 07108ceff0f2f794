"""Figure 4 of Khetan and Oh: the fifth moment, beside the rescaled sample and a completion."""

import numpy as np
from harness import figure, report, table
from matplotlib import pyplot
from spectrum_baselines import COMPLETED, COMPLETION, OURS, RESCALED, baselines, planted, sample

import specsketch as ssk

SIZE, ORDER, CHANCES = 500, 5, (0.02, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.7)
TRIALS, BASELINE_TRIALS = 20, 2
STYLES = {"specsketch": OURS, "rescaled sample": RESCALED, "completion": COMPLETED}
rng = np.random.default_rng(0)

drawing, panels = pyplot.subplots(1, 2, figsize=(8.5, 3.4), layout="constrained", sharey=True)
rows = []
for ax, rank in zip(panels, (100, 500), strict=True):
    values = rng.uniform(1, 2, rank)
    matrix, truth = planted(values, SIZE, rng), np.sum(values**ORDER)
    for p in CHANCES:
        samples = [sample(matrix, p, rng) for _ in range(TRIALS)]
        ours = np.array([ssk.schatten(entries, ORDER).moments[-1] for entries in samples])
        others = np.array([baselines(entries, rank) for entries in samples[:BASELINE_TRIALS]])
        errors = [abs(found / truth - 1) for found in (ours, *np.sum(others**ORDER, axis=2).T)]
        for error, (label, colour) in zip(errors, STYLES.items(), strict=True):
            shown = label if p == CHANCES[0] else None
            ax.loglog(np.full(len(error), p), error, ".", color=colour, alpha=0.7, label=shown)
        rows.append([rank, p, *map(np.median, errors)])
    ax.set_xticks(CHANCES[:4] + CHANCES[5::2], map(str, CHANCES[:4] + CHANCES[5::2]))
    ax.minorticks_off()
    ax.set(title=f"rank {rank}", xlabel="p")
panels[0].set_ylabel("relative error of the 5th moment")
panels[0].legend(loc="upper right")

report(
    "spectrum_norms",
    "Schatten norms from sampled entries (Khetan and Oh, Figure 4)",
    f"Median relative error of tr(M⁵), for a {SIZE} x {SIZE} matrix with eigenvalues from 1 to 2: "
    f"{TRIALS} samples for specsketch, {BASELINE_TRIALS} for each baseline. {COMPLETION} "
    "It wins once there are enough entries to determine the matrix; at full rank it is arbitrary.",
    table(["rank", "p", *STYLES], rows),
    figure("spectrum_norms", drawing, "Error of the fifth moment by sampling rate"),
)
