"""Label propagation beside GraphLearning's Laplace learner, at equal residual."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import graphlearning
import numpy as np
import scipy.sparse
from cluster_speed import planted
from harness import CORES, best_time, data_file, report, table
from numpy.typing import NDArray
from scipy.spatial import KDTree

import specsketch as ssk

LABELS_PER_CLASS = 20


def neighbour_graph(n: int, classes: int) -> tuple[ssk.Graph, NDArray[Any]]:
    """Return a Gaussian kernel on the 10 nearest neighbours of a mixture in 4 dimensions."""
    rng = np.random.default_rng(1)
    truth = rng.integers(classes, size=n)
    points = 2.5 * rng.normal(size=(classes, 4))[truth] + rng.normal(size=(n, 4))
    distances, nearest = KDTree(points).query(points, 11)
    weights = np.exp(-4 * (distances / distances[:, -1:]) ** 2)
    ends = np.repeat(np.arange(n), 11), nearest.ravel()
    return ssk.Graph.from_edges(*ends, weights.ravel(), combine="mean"), truth


def problems() -> Iterator[tuple[str, ssk.Graph, NDArray[Any]]]:
    """Yield graphs with their classes."""
    pubmed = ssk.load_graph(data_file("graphs/pubmed_edges.csv.gz"))
    topics = np.loadtxt(data_file("graphs/pubmed_target.csv.gz"), int, delimiter=",", skiprows=1)
    truth = np.unique(topics[pubmed.nodes, 1], return_inverse=True)[1]
    yield "Pubmed", pubmed, truth
    yield "Pubmed 3-hop", ssk.densify(pubmed, 3), truth
    yield "nearest neighbours", *neighbour_graph(70_000, 10)
    blocks = planted(100_000, 10_000_000, 10, 0.3)
    yield "block model", blocks, blocks.labels


def residual(laplacian: Any, labeled: NDArray[Any], scores: NDArray[Any]) -> float:
    """Return the Frobenius norm of L scores on the unlabelled nodes, relative to its start."""
    start = np.zeros_like(scores)
    start[labeled] = scores[labeled]
    left, right = (np.delete(laplacian @ x, labeled, axis=0) for x in (scores, start))
    return float(np.linalg.norm(left) / np.linalg.norm(right))


def compare(name: str, graph: ssk.Graph, truth: NDArray[Any]) -> list[object]:
    """Return one row of the table."""
    rng, classes = np.random.default_rng(1), np.unique(truth)
    labeled = np.concatenate(
        [rng.choice(np.flatnonzero(truth == c), LABELS_PER_CLASS, replace=False) for c in classes]
    )
    matrix, laplacian = scipy.sparse.csr_matrix(graph.adjacency), graph.laplacian
    learner = graphlearning.ssl.laplace(matrix)
    theirs, scores = best_time(lambda: learner.fit(labeled, truth[labeled]), budget=2)
    tol = goal = residual(laplacian, labeled, scores)
    propagate = partial(ssk.propagate_labels, matrix, labeled, truth[labeled])
    while (reached := residual(laplacian, labeled, propagate(tol=tol).scores)) > goal:
        tol /= 1.5
    ours, found = best_time(lambda: propagate(tol=tol), budget=2)
    same = f"{np.mean(found.labels == scores.argmax(axis=1)):.2%}"
    return [name, graph.n_edges, len(classes), theirs, goal, ours, reached, theirs / ours, same]


if __name__ == "__main__":
    header = ["graph", "edges", "classes", "GraphLearning, s", "its residual", "specsketch, s"]
    report(
        "propagate_speed",
        "Label propagation",
        f"{LABELS_PER_CLASS} labels for each class; {CORES} cores. GraphLearning's Laplace learner "
        "runs at its default tolerance, and its time leaves out building its graph object. "
        "`propagate_labels` starts from the CSR matrix, and its `tol` is lowered until its "
        "relative residual is no greater. "
        "Pubmed: LINQS; Namata et al. 2012.",
        table(
            [*header, "its residual", "times faster", "same label"],
            [compare(*problem) for problem in problems()],
        ),
    )
