"""Table 1 of Calandriello, Koutis, Lazaric and Valko (2018), on two densified graphs.

Name "Pubmed" or "Enron" to run one graph alone.
"""

import sys
import time
import warnings
from dataclasses import dataclass
from typing import Any

import numpy as np
from graphs import largest_component, public
from harness import CORES, report, table
from numpy.typing import NDArray

import specsketch as ssk

HOPS = {"Pubmed": 3, "Enron": 2}
TRIALS, DRAWS = 3, 4
STRENGTHS = [1e-3, 1e-2, 1e-1, 1, 10]
# The paper's noise levels give these squared norms on its graph, where the signal's is 1.
NOISE = [0.335, 33.5]
LABELS = [346, 672]
SHARE = 0.15
TOL = 1e-5


@dataclass
class Tasks:
    """A smooth signal of norm 1 with noisy copies, and two classes with labelled nodes."""

    signal: NDArray[Any]
    noisy: NDArray[Any]
    signs: NDArray[Any]
    labeled: list[NDArray[Any]]

    @staticmethod
    def on(graph: ssk.Graph) -> "Tasks":
        """Take the Fiedler vector; for the classes a regularised one, which spans the graph."""
        rng, n = np.random.default_rng(1), graph.n_nodes
        signal = ssk.spectral_embedding(graph, 2, False, tol=1e-3, seed=1).vectors[:, 1]
        noise = rng.normal(size=(n, len(NOISE) * DRAWS)) * np.sqrt(np.repeat(NOISE, DRAWS) / n)
        mode = ssk.spectral_embedding(graph, 2, regularization=1, tol=1e-3, seed=1).vectors[:, 1]
        labeled = [rng.choice(n, count, replace=False) for count in LABELS]
        signs = np.where(mode > np.median(mode), 1, -1)
        return Tasks(signal, signal[:, None] + noise, signs, labeled)

    def errors(self, graph: ssk.Graph) -> list[float]:
        """Return the label errors, then the smoothing errors at the best strength."""
        wrong = []
        for at in self.labeled:
            scores = ssk.harmonic(graph, at, self.signs[at], 1e-6, stable=True, tol=TOL)
            wrong.append(np.delete(np.sign(scores) != self.signs, at))
        smoothed = ssk.laplacian_smooth(graph, self.noisy, STRENGTHS, tol=TOL)
        squares = ((smoothed - self.signal[:, None]) ** 2).sum(axis=1)
        best = squares.reshape(len(STRENGTHS), len(NOISE), DRAWS).mean(axis=2).min(axis=0)
        return [*(float(mistakes.mean()) for mistakes in wrong), *best]


def row(name: str, graph: ssk.Graph, tasks: Tasks, **options: Any) -> list[object]:
    """Run the tasks on sparsifiers of the graph, or with no options on the graph itself."""
    errors, seconds = [], []
    for seed in range(TRIALS if options else 1):
        start = time.perf_counter()
        used = ssk.sparsify(graph, measure=False, seed=seed, **options) if options else graph
        middle = time.perf_counter()
        errors.append(tasks.errors(used))
        seconds.append((middle - start, time.perf_counter() - start))
    cells = [
        f"{mean:.4f} ± {spread:.4f}" if options else f"{mean:.4f}"
        for mean, spread in zip(np.mean(errors, axis=0), np.std(errors, axis=0), strict=True)
    ]
    sparsifying, total = np.min(seconds, axis=0)
    return [name, used.n_edges, *cells, sparsifying if options else "", total]


def compare(name: str) -> None:
    """Write one graph's section."""
    graph = ssk.densify(largest_component(public(name)), HOPS[name])
    tasks, budget = Tasks.on(graph), int(SHARE * graph.n_edges)
    rows = [
        row("exact", graph, tasks),
        row("kN", graph, tasks, edges=budget, method="neighbors", match_degrees=False),
    ]
    for ridge in 0, 10, 100, 1000:
        edges = int(budget * ssk.effective_dimension(graph, ridge, seed=1) / (graph.n_nodes - 1))
        rows.append(row(f"resistance, ridge {ridge}", graph, tasks, edges=edges, ridge=ridge))
    header = [
        *(f"label error, {count} labels" for count in LABELS),
        *(f"smoothing error, noise {energy}" for energy in NOISE),
    ]
    report(
        f"learn_sparsified_{name.lower()}",
        f"Learning on sparsifiers of {name} {HOPS[name]}-hop",
        f"Table 1 of Calandriello et al. (2018), on the largest component ({graph.n_nodes:,} "
        "nodes). Two classes split the second regularised eigenvector at its median. Label error "
        "is the share of unlabelled nodes that the stable harmonic solution gets wrong or does "
        "not reach. Smoothing error is the squared distance to the Fiedler vector, of norm 1, "
        f"at the best of {len(STRENGTHS)} strengths, over {DRAWS} draws of noise with "
        f"the given squared norm. Ridge 0 and kN keep {SHARE:.0%} of the edges, and other ridges "
        f"fewer, in proportion to the effective dimension. Mean ± deviation of {TRIALS} "
        f"sparsifiers; least time on {CORES} cores, with all solves to {TOL:g}. Data: "
        + ("LINQS; Namata et al. 2012." if name == "Pubmed" else "SNAP; Leskovec et al. 2009."),
        table(["method", "edges", *header, "sparsify, s", "total, s"], rows),
    )


if __name__ == "__main__":
    warnings.simplefilter("ignore", ssk.SpecsketchWarning)  # a ridge lets nodes be cut off
    for chosen in sys.argv[1:] or HOPS:
        compare(chosen)
