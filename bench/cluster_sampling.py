"""Figures 1 to 4 of He, Drineas and Khanna (2025): uniform against resistance sampling."""

from collections.abc import Iterator
from typing import Any

import networkx
import numpy as np
from harness import figure, report, table
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from numpy.typing import NDArray

import specsketch as ssk

RUNS = 20
SHARES = [0.06, 0.1, 0.2, 0.4, 0.7]
METHODS = ["uniform", "resistance"]
QUOTED = SHARES.index(0.2)

Case = tuple[str, ssk.Graph, NDArray[Any]]


def blocks(*between: float) -> Iterator[Case]:
    """Yield 4 blocks of 200 nodes, with probability 0.5 within."""
    for q in between:
        graph = ssk.block_model([200] * 4, 0.5, q, seed=1)
        yield f"between {q}", graph, graph.labels


def hierarchies() -> Iterator[Case]:
    """Yield the paper's 4 clusters of 4 blocks."""
    for name, probabilities in (
        ("strong", [0.005, 0.1, 0.5]),
        ("moderate", [0.015, 0.08, 0.35]),
        ("weak", [0.025, 0.06, 0.2]),
    ):
        graph = ssk.hierarchical_block_model([4, 4], 50, probabilities, seed=1)
        yield name, graph, graph.labels


def lfr() -> Iterator[Case]:
    """Yield LFR graphs of 800 nodes."""
    for mu in 0.05, 0.15, 0.3:
        graph = networkx.LFR_benchmark_graph(
            800,
            2.5,
            1.5,
            mu,
            min_degree=30,
            max_degree=100,
            min_community=120,
            max_community=250,
            seed=1,
        )
        labels = np.array([min(graph.nodes[u]["community"]) for u in graph])
        yield f"μ = {mu}", ssk.Graph(graph), labels


def sine(graph: ssk.Graph, labels: NDArray[Any]) -> float:
    """Return the sine of the largest angle between the graph's embedding and the clusters."""
    embedding = ssk.spectral_embedding(graph, len(set(labels)), tol=1e-3, seed=1, threads=1)
    return float(np.sin(ssk.subspace_angle(embedding, labels)))


def sampled(graph: ssk.Graph, method: str, share: float, seed: int) -> ssk.Graph:
    """Return a sample whose degrees are not matched, as in the paper."""
    options: dict[str, Any] = {"match_degrees": False, "measure": False, "threads": 1}
    return ssk.sparsify(
        graph, edges=int(share * graph.n_edges), method=method, seed=seed, **options
    )


def panel(ax: Axes, name: str, graph: ssk.Graph, labels: NDArray[Any]) -> list[object]:
    """Draw one graph's curves, and return its row of the table."""
    whole, quoted = sine(graph, labels), []
    edges = np.multiply(SHARES, graph.n_edges / 1000)
    for method in METHODS:
        sines = np.array(
            [[sine(sampled(graph, method, s, run), labels) for s in SHARES] for run in range(RUNS)]
        )
        mean, spread = sines.mean(axis=0), sines.std(axis=0)
        ax.plot(edges, mean, "o-", markersize=3, label=method)
        ax.fill_between(edges, mean - spread, mean + spread, alpha=0.25)
        quoted.append(mean[QUOTED])
    ax.axhline(whole, color="gray", linestyle=":", label="every edge")
    ax.set(title=name, xlabel="edges kept, thousands", ylim=(0, 1.03))
    found = ssk.clusterability(graph, len(set(labels)), labels=labels, seed=1)
    measures = found.k, found.structure_ratio, found.condition_number, "yes" if found.safe else "no"
    return [name, graph.n_edges, *measures, whole, *quoted]


def main() -> None:
    """Write the section."""
    rows, pictures = [], []
    for name, title, cases in (
        ("good", "Good clusters", blocks(0.002, 0.01, 0.03)),
        ("poor", "Poor clusters", blocks(0.1, 0.2, 0.3)),
        ("nested", "Hierarchical clusters", hierarchies()),
        ("lfr", "LFR graphs", lfr()),
    ):
        drawing = Figure((9, 2.8), layout="constrained")
        axes = drawing.subplots(1, 3, sharey=True)
        rows += [[title, *panel(ax, *case)] for ax, case in zip(axes, cases, strict=True)]
        axes[0].set_ylabel("sine of the largest angle")
        axes[0].legend(frameon=False)
        drawing.suptitle(title)
        pictures.append(figure(f"sampling_{name}", drawing, title))
    header = ["family", "graph", "edges", "k", "structure ratio", "condition number", "safe"]
    report(
        "cluster_sampling",
        "Uniform against resistance sampling, for clusters",
        "Figures 1 to 4 of He, Drineas and Khanna (2025), on graphs of 800 nodes. The error is "
        "the sine of the largest angle between a sample's k lowest normalised eigenvectors and "
        f"the planted clusters; bands are one deviation over {RUNS} samples. The paper's text "
        "gives the hierarchies' probabilities only: here the flat models have 0.5 within "
        "blocks, and the LFR graphs degrees from 30 to 100. Samples come from `sparsify` "
        "without degree matching; they stay connected. Where one curve shows, the two coincide. "
        "Safe is the verdict of `clusterability`.",
        *pictures,
        table(
            [*header, "error, every edge", *(f"{m}, {SHARES[QUOTED]:.0%}" for m in METHODS)], rows
        ),
    )


if __name__ == "__main__":
    main()
