"""Sparsifying graphs that are too large to form."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import graphs
import numpy as np
import scipy.linalg
import scipy.sparse
from harness import ROOT, best_time, extra_memory, report, table
from point_sets import CREDIT, components, squared_distances

import specsketch as ssk

EDGES_PER_NODE = 20

# STAG needs an older NumPy, so `make bench` installs it apart, and it runs in its own process.
STAG = ROOT / "build" / "stag"
STAG_SCRIPT = """
import sys, time, numpy, scipy.sparse, stag.cluster, stag.utility
points = stag.utility.DenseMat(numpy.load("points.npy"))
start = time.perf_counter()
graph = stag.cluster.approximate_similarity_graph(points, float(sys.argv[1]))
print(time.perf_counter() - start)
scipy.sparse.save_npz("graph.npz", graph.adjacency().to_scipy())
"""


def distance_pass(points: Any) -> None:
    """Find the squared distances of all pairs in NumPy, a block of rows at a time."""
    for first in range(0, len(points), 500):
        squared_distances(points[first : first + 500], points)


def sparsified(name: str, make: Callable[[], Any], unit: float | None, **options: Any) -> list[Any]:
    """Time making a graph and sparsifying it."""

    def work() -> ssk.Sparsifier:
        graph = make()
        return ssk.sparsify(graph, edges=EDGES_PER_NODE * graph.n_nodes, seed=1, **options)

    start = time.perf_counter()
    peak, small = extra_memory(work)
    seconds = time.perf_counter() - start
    error = "not measured" if small.epsilon is None else f"{small.epsilon:.3f}"
    error += ", estimated" * small.estimated
    row = [name, small.original_edges, error, seconds, seconds / unit if unit else "", peak / 1e6]
    print(row, file=sys.stderr, flush=True)
    return row


def cube(n: int) -> list[Any]:
    """Sparsify a kernel whose weights are above 1e-4 for about 2,000 neighbours of a point."""
    points = np.random.default_rng(0).random((n, 3))
    radius = (2000 / n / (4 * np.pi / 3)) ** (1 / 3)
    make = partial(ssk.kernel_graph, points, gamma=np.log(1e4) / radius**2)
    return sparsified(f"kernel of {n:,} points in a cube", make, None, measure=False)


def large_graphs() -> None:
    """Write the section on time and memory."""
    points, twitter = components(), graphs.public("ego-Twitter")
    unit = best_time(lambda: distance_pass(points), repeats=2)[0]
    kernel, name = partial(ssk.kernel_graph, points), "kernel of Fashion-MNIST"
    two_hops: Any = partial(ssk.densify, twitter, 2)
    three_hops = partial(ssk.densify, twitter, 3, lazy=True)
    rows = [sparsified(name, kernel, unit, measure=measure) for measure in (False, True)]
    for measure in False, True:
        for lazy, form in (True, "lazy"), (False, "formed first"):
            make = partial(two_hops, lazy=lazy)
            rows.append(sparsified(f"ego-Twitter 2-hop, {form}", make, None, measure=measure))
    rows.append(sparsified("ego-Twitter 3-hop", three_hops, None, measure=False))
    rows += [cube(100_000), cube(1_000_000)]
    report(
        "lazy_graphs",
        "Graphs that are never formed",
        f"Each graph is made and sparsified to {EDGES_PER_NODE} edges a node, once. Fashion-MNIST "
        "is 60,000 images in 50 principal components, with local scales. A pass is the time in "
        f"which NumPy finds all its float32 distances, {unit:.1f} s. In the cube, about 2,000 "
        f"neighbours of a point weigh over 1e-4; pairs that are skipped are not counted. {CREDIT}",
        table(["graph", "edges", "error", "seconds", "passes", "extra peak MB"], rows),
    )


def dense_error(weights: Any, sample: Any) -> float:
    """Return the spectral error from LAPACK's eigenvalues, with one node grounded."""
    whole, part = (np.diag(a.sum(axis=1)) - a for a in (weights, sample.toarray()))
    values = scipy.linalg.eigh(part[1:, 1:], whole[1:, 1:], eigvals_only=True)
    return float(np.abs(values - 1).max())


def by_stag(points: Any, gamma: float) -> tuple[float, Any]:
    """Return the seconds that STAG takes for its similarity graph, and that graph."""
    with tempfile.TemporaryDirectory() as folder:
        np.save(Path(folder, "points.npy"), points)
        command = [sys.executable, "-c", STAG_SCRIPT, str(gamma)]
        environment = {**os.environ, "PYTHONPATH": str(STAG)}
        output = subprocess.check_output(command, cwd=folder, env=environment, text=True)
        return float(output.split()[-1]), scipy.sparse.load_npz(Path(folder, "graph.npz"))


def stated_errors() -> None:
    """Write the section on the truth of the error."""
    points = components()[:3000].astype(float)
    squares = squared_distances(points, points).clip(0)
    gamma = 4 / float(np.median(squares))
    weights = np.exp(-gamma * squares) * (1 - np.eye(len(points)))
    seconds, theirs = by_stag(points, gamma)
    theirs = ssk.Graph(theirs, symmetrize="mean").adjacency
    scaled = theirs * (weights.sum() / theirs.sum())
    rows = [["STAG", theirs.nnz // 2, seconds, "none", dense_error(weights, scaled)]]
    for edges in EDGES_PER_NODE * len(points), theirs.nnz // 2:

        def work(edges: int = edges) -> ssk.Sparsifier:
            return ssk.sparsify(ssk.kernel_graph(points, gamma=gamma), edges=edges, seed=1)

        seconds, small = best_time(work)
        truth = dense_error(weights, small.adjacency)
        rows.append(["specsketch", small.n_edges, seconds, small.epsilon, truth])
    report(
        "lazy_errors",
        "The error of a lazy kernel, against dense algebra",
        "The first 3,000 of those images, with gamma 4 over the median squared distance. STAG's "
        "`approximate_similarity_graph` aims to keep clusters and not the spectrum; it is scaled "
        "here to the kernel's total weight.",
        table(["method", "edges", "seconds", "stated error", "true error"], rows),
    )


if __name__ == "__main__":
    stated_errors()
    large_graphs()
