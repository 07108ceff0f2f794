"""How spectral clustering's time and memory grow, and what sampling saves."""

from functools import partial

from cluster_speed import planted
from harness import CORES, best_time, extra_memory, memory_bandwidth, report, table
from sklearn.metrics import adjusted_rand_score

import specsketch as ssk

K, MIXING = 10, 0.3


def row(graph: ssk.BlockModel, sample: float | None = None, threads: int = CORES) -> list[object]:
    """Time one way of clustering."""
    cluster = partial(ssk.spectral_cluster, graph, K, sample, seed=1, threads=threads)
    seconds, (peak, found) = best_time(lambda: extra_memory(cluster), budget=2)
    index = f"{adjusted_rand_score(graph.labels, found.labels):.4f}"
    return [graph.n_nodes, graph.n_edges, found.n_edges, threads, seconds, peak / 1e6, index]


def gather_rate(graph: ssk.BlockModel) -> str:
    """Describe the rate at which the whole eigensolver works through the edges."""
    seconds, found = best_time(lambda: ssk.spectral_embedding(graph, K, tol=1e-3, seed=1), budget=2)
    passes = found.iterations + 1
    rate = passes * 2 * graph.n_edges * (4 + 64) / seconds
    return (
        f"On the first graph the eigensolver makes {passes} passes over the edges, in which each "
        "entry reads a 4-byte index and gathers a 64-byte line. Over the whole call that is "
        f"{rate / 1e9:.1f} GB/s, {rate / memory_bandwidth():.0%} of the rate at which {CORES} "
        "cores read memory here; the lines come from cache. With a million nodes they outgrow it."
    )


def main() -> None:
    """Write the section."""
    usual = planted(100_000, 10_000_000, K, MIXING)
    rows, rate = [row(usual), row(usual, threads=1), row(usual, 0.1)], gather_rate(usual)
    dense = planted(20_000, 20_000_000, K, MIXING)
    rows += [row(dense), row(dense, 0.02), row(planted(1_000_000, 100_000_000, K, MIXING))]
    report(
        "cluster_scaling",
        "Spectral clustering: size, threads and sampling",
        f"Block models of {K} blocks, with {MIXING:.0%} of the edges between them. Where fewer "
        "edges are used, the call had `sample=`. Small peaks read low, as freed heap is reused.",
        table(["nodes", "edges", "edges used", "threads", "seconds", "extra peak MB", "ARI"], rows),
        rate,
    )


if __name__ == "__main__":
    main()
