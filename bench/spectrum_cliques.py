"""Figure 8 of Khetan and Oh: how large a clique of entries a moment needs."""

import warnings

import numpy as np
from harness import figure, report, table
from matplotlib import pyplot
from spectrum_baselines import Array, factor

import specsketch as ssk

SIZE, TRIALS = 1000, 30
ORDERS, RANKS, CLIQUES = np.arange(3, 7), 2 ** np.arange(2, 10), 2 ** np.arange(3, 9)
rng = np.random.default_rng(0)
warnings.simplefilter("ignore", ssk.SpecsketchWarning)


def errors(half: Array, truth: Array, clique: int) -> Array:
    """Return the relative errors by order: ours, and those of the rescaled block."""
    inside, (rows, cols) = rng.choice(SIZE, clique, replace=False), np.triu_indices(clique)
    block = half[inside] @ half[inside].T
    entries = ssk.Entries(inside[rows], inside[cols], block[rows, cols], (SIZE, SIZE), True)
    rescaled = np.sum((np.linalg.eigvalsh(block)[:, None] * SIZE / clique) ** ORDERS, axis=0)
    return np.asarray(abs(np.array([ssk.schatten(entries, 6).moments[2:], rescaled]) / truth - 1))


found = np.empty((len(RANKS), len(CLIQUES), TRIALS, 2, len(ORDERS)))
for i, rank in enumerate(RANKS):
    values = rng.uniform(1, 2, rank)
    half, truth = factor(values, SIZE, rng), np.sum(values[:, None] ** ORDERS, axis=0)
    found[i] = [[errors(half, truth, int(clique)) for _ in range(TRIALS)] for clique in CLIQUES]

drawing, panels = pyplot.subplots(
    3, len(ORDERS), figsize=(9, 6), layout="constrained", sharex=True, sharey=True
)
lines = ("specsketch", 0, 0.5), ("specsketch", 0, 0.2), ("rescaled", 1, 0.5)
for row, (name, method, tolerance) in zip(panels, lines, strict=True):
    for at, (ax, order) in enumerate(zip(row, ORDERS, strict=True)):
        success = np.mean(found[..., method, at] <= tolerance, axis=2).T
        mesh = ax.pcolormesh(np.log2(RANKS), np.log2(CLIQUES), success, vmin=0, vmax=1)
        ax.plot(np.log2(RANKS), np.log2(np.sqrt(order) * RANKS ** (1 - 2 / order)), color="red")
        ax.set_title(f"{name}, k = {order}, δ = {tolerance}", fontsize=9)
ax.set_xticks(np.log2(RANKS[::2]), map(str, RANKS[::2]))
ax.set_yticks(np.log2(CLIQUES), map(str, CLIQUES))
ax.set_ylim(2.5, 8.5)
drawing.colorbar(mesh, ax=panels, label="share of trials within δ", shrink=0.6)
drawing.supxlabel("rank", fontsize=10)
drawing.supylabel("rows in the clique", fontsize=10)

medians = np.median(found[RANKS == 128][0], axis=1)
report(
    "spectrum_cliques",
    "Moments from a clique of entries (Khetan and Oh, Figure 8)",
    f"All entries among a few random rows of a {SIZE:,} x {SIZE:,} matrix with eigenvalues from 1 "
    f"to 2, under graph sampling; {TRIALS} trials for each cell. The red line is the paper's "
    "sqrt(k) rank^(1 - 2/k), which is too hopeful at low ranks. The baseline rescales the "
    "observed block; completion can add nothing to it, as the other rows hold no entry. "
    "The table has median relative errors at rank 128.",
    table(
        ["rows", *(f"{name}, k = {k}" for name in ("specsketch", "rescaled") for k in (3, 6))],
        [[clique, *row[:, ::3].ravel()] for clique, row in zip(CLIQUES, medians, strict=True)],
    ),
    figure("spectrum_cliques", drawing, "Success by rank and clique size"),
)
