"""How spectral clustering's time and memory grow, and what sampling saves."""

from functools import partial
from typing import Any

from cluster_speed import planted
from harness import CORES, best_time, extra_memory, report, table
from sklearn.metrics import adjusted_rand_score

import specsketch as ssk

K, MIXING = 10, 0.3


def row(graph: ssk.BlockModel, sample: float | None = None, threads: int = CORES) -> list[Any]:
    """Time one way of clustering."""
    cluster = partial(ssk.spectral_cluster, graph, K, sample, seed=1, threads=threads)
    seconds, (peak, found) = best_time(lambda: extra_memory(cluster), budget=12)
    index = f"{adjusted_rand_score(graph.labels, found.labels):.4f}"
    return [graph.n_nodes, graph.n_edges, found.n_edges, threads, seconds, peak / 1e6, index]


def main() -> None:
    """Write the section."""
    usual = planted(100_000, 10_000_000, K, MIXING)
    rows = [row(usual), row(usual, threads=1), row(usual, 0.1)]
    dense = planted(20_000, 20_000_000, K, MIXING)
    large = planted(1_000_000, 100_000_000, K, MIXING)
    rows += [row(dense), row(dense, 0.02), row(large)]
    rows = [[*cells[:4], cells[4] / rows[0][4], *cells[5:]] for cells in rows]
    report(
        "cluster_scaling",
        "Spectral clustering: size, threads and sampling",
        f"Block models of {K} blocks, with {MIXING:.0%} of the edges between them. Where fewer "
        "edges are used, the call had `sample=`. Times are over the first row's. Small peaks read "
        "low, as freed heap is reused.",
        table(["nodes", "edges", "edges used", "threads", "time", "extra peak MB", "ARI"], rows),
    )


if __name__ == "__main__":
    main()
