"""sparsify beside the textbook method and PyGSP, at equal measured error."""

from collections.abc import Callable
from functools import partial

import graphs
import numpy as np
import pygsp
import textbook
from harness import best_time, report, table
from isolate import isolated
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import LinearOperator, eigsh
from solver_peers import PEERS, laplacian_of, with_approx_chol

import specsketch as ssk

INPUTS: dict[str, Callable[[], graphs.Matrix]] = {
    "Facebook 2-hop": lambda: graphs.public("Facebook", 2),
    "Pubmed 3-hop": lambda: graphs.public("Pubmed", 3),
    "Enron 2-hop": lambda: graphs.public("Enron", 2),
    "kernel, 3,000 points": lambda: graphs.kernel(3000),
    "band, 10,000 x 300": lambda: graphs.band(10_000, 300),
}
DRAWS_PER_NODE = 60


def arpack_error(a: graphs.Matrix, sample: graphs.Matrix) -> float:
    """Return the spectral error by ARPACK, with one node of each component grounded."""
    count, labels = connected_components(a, directed=False)
    if connected_components(sample, directed=False)[0] > count:
        return 1.0
    free = np.setdiff1d(np.arange(a.shape[0]), np.unique(labels, return_index=True)[1])
    whole, sparse = (laplacian_of(graph)[free][:, free] for graph in (a, sample))
    solve = with_approx_chol(sparse)
    inverse = LinearOperator(sparse.shape, lambda b: solve(b, 1e-5), dtype=float)
    start = np.random.default_rng(0).normal(size=len(free))
    ends = eigsh(whole, 2, sparse, Minv=inverse, which="BE", tol=4e-3, v0=start)[0]
    return float(np.abs(1 / ends - 1).max())


def row(name: str) -> list[object]:
    """Take the textbook's error as the epsilon to reach."""
    a = INPUTS[name]()
    draws = DRAWS_PER_NODE * a.shape[0]
    runs = [partial(textbook.sparsify, a, draws, settings[0]) for settings in PEERS.values()]
    trials, limit = [], 60.0
    for run in runs:
        if not isinstance(trial := isolated(run, limit), str):
            trials.append(trial)
            limit = min(limit, 1.5 * trial[0] + 2)
    their_seconds, theirs = min(trials, key=lambda trial: trial[0])
    their_error = arpack_error(a, theirs)
    search, ours = best_time(lambda: ssk.sparsify(a, epsilon=min(their_error, 0.99), seed=1))
    seconds = best_time(lambda: ssk.sparsify(a, edges=ours.n_edges, measure=False, seed=1))[0]
    return [
        name,
        f"{their_error:.3f} / {arpack_error(a, ours.adjacency):.3f}",
        f"{theirs.nnz // 2:,} / {ours.n_edges:,}",
        ours.n_edges / (theirs.nnz // 2),
        f"{their_seconds:.3g} / {seconds:.3g}",
        their_seconds / seconds,
        their_seconds / search,
    ]


def with_pygsp() -> str:
    """Say how PyGSP fares on a small graph."""
    graph = pygsp.graphs.Graph(graphs.kernel(300))
    outcome = isolated(lambda: best_time(lambda: pygsp.reduction.graph_sparsify(graph, 0.5))[0], 60)
    if isinstance(outcome, str):
        return f"PyGSP's `graph_sparsify` does not run, even on 300 nodes: `{outcome}`."
    return f"PyGSP's `graph_sparsify` (dense) takes {outcome:.2g} s on 300 nodes."


def main() -> None:
    """Write the section."""
    header = ["graph", "error", "edges", "share", "seconds", "ratio"]
    report(
        "sparsify_peers",
        "Sparsifying beside the textbook method",
        f"Cells show the textbook / specsketch. The textbook draws {DRAWS_PER_NODE} edges a node "
        "by 4 ln n projections, in NumPy over the fastest solver peer. ARPACK measures both "
        "errors. The times are for sampling alone, as the textbook measures nothing; the last "
        "column charges specsketch for `epsilon=`, which searches for the size and measures each "
        "trial.",
        table([*header, "ratio with the search"], map(row, INPUTS)),
        with_pygsp(),
    )


if __name__ == "__main__":
    main()
