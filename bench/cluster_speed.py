"""Spectral clustering beside scikit-learn, on a block model of 100,000 nodes and 10M edges."""

import multiprocessing
import time
import warnings
from multiprocessing.connection import Connection

from harness import CORES, best_time, report, table
from sklearn.cluster import spectral_clustering
from sklearn.metrics import adjusted_rand_score

import specsketch as ssk

NODES, EDGES = 100_000, 10_000_000
BLOCKS, MIXING = 10, 0.3
PATIENCE = 60.0


def planted(nodes: int, edges: int, blocks: int, mixing: float) -> ssk.BlockModel:
    """Return equal blocks, with the given share of the edges between them."""
    size = nodes // blocks
    within = 2 * edges * (1 - mixing) / (nodes * (size - 1))
    between = 2 * edges * mixing / (nodes * (nodes - size))
    return ssk.block_model([size] * blocks, within, between, seed=1)


def _run_peer(graph: ssk.BlockModel, k: int, solver: str, pipe: Connection) -> None:
    warnings.simplefilter("ignore")
    start = time.perf_counter()
    labels = spectral_clustering(graph.adjacency, n_clusters=k, eigen_solver=solver, random_state=0)
    pipe.send((time.perf_counter() - start, adjusted_rand_score(graph.labels, labels)))


def peer(graph: ssk.BlockModel, k: int, solver: str, limit: float) -> tuple[float, float] | None:
    """Return scikit-learn's seconds and adjusted Rand index, or None if it passes the limit."""
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    child = context.Process(target=_run_peer, args=(graph, k, solver, sender))
    child.start()
    sender.close()
    outcome = receiver.recv() if receiver.poll(limit) else None
    child.kill()
    child.join()
    return outcome


def main() -> None:
    """Write the section."""
    graph = planted(NODES, EDGES, BLOCKS, MIXING)
    ours, found = best_time(lambda: ssk.spectral_cluster(graph.adjacency, BLOCKS, seed=1))
    rows: list[list[object]] = [
        ["specsketch", ours, "", f"{adjusted_rand_score(graph.labels, found.labels):.4f}"]
    ]
    limit = PATIENCE
    for solver in "amg", "arpack", "lobpcg":
        if outcome := peer(graph, BLOCKS, solver, limit):
            seconds, index = outcome
            rows.append([f"scikit-learn {solver}", seconds, seconds / ours, f"{index:.4f}"])
            limit = min(limit, seconds)
        else:
            rows.append(
                [f"scikit-learn {solver}", f"over {limit:.3g}", f"over {limit / ours:.3g}", ""]
            )
    report(
        "cluster_speed",
        f"Spectral clustering of {BLOCKS} blocks",
        f"{NODES:,} nodes and {graph.n_edges:,} edges, {MIXING:.0%} of them between blocks; "
        f"{CORES} cores. Each call starts from the same CSR matrix, with default settings. "
        "A solver is stopped once it is slower than one before it. ARI is the adjusted Rand index.",
        table(["method", "seconds", "times slower", "ARI with the blocks"], rows),
    )


if __name__ == "__main__":
    main()
