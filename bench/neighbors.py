"""Neighbour graphs beside faiss and PyNNDescent, and clusters of points beside scikit-learn."""

import sys
import warnings
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

import faiss
import numpy as np
import pynndescent
import scipy.sparse
import sklearn.cluster
from harness import CORES, best_time, report, table
from isolate import isolated
from point_sets import CREDIT, classes, components, pixels, squared_distances
from sklearn.metrics import normalized_mutual_info_score

import specsketch as ssk

K = 15
CHECKED = np.arange(0, 60_000, 30)


def joined(lists: Any) -> Any:
    """Return the graph of some lists of neighbours."""
    n, width = lists.shape
    rows = np.ones(lists.size), lists.ravel().clip(0), np.arange(n + 1) * width
    directed = scipy.sparse.csr_array(rows, shape=(n, n))
    return directed + directed.T


def by_hnsw(points: Any, links: int, building: int, searching: int) -> Any:
    """Return faiss's lists."""
    index = faiss.IndexHNSWFlat(points.shape[1], links)
    index.hnsw.efConstruction, index.hnsw.efSearch = building, searching
    index.add(points)
    return index.search(points, K + 1)[1]


def by_descent(points: Any, extra: int) -> Any:
    """Return PyNNDescent's lists, from a search for some more."""
    index = pynndescent.NNDescent(points, n_neighbors=K + 1 + extra, n_jobs=CORES, random_state=0)
    return index.neighbor_graph[0][:, : K + 1]


def recall_of(points: Any) -> Callable[[Any], float]:
    """Return the measure of the true neighbours that a graph has, on a sample of the points."""
    exact = points.astype(float)
    blocks = (squared_distances(exact[rows], exact) for rows in np.split(CHECKED, 10))
    true = np.vstack([np.argpartition(squares, K)[:, : K + 1] for squares in blocks])
    u, v = np.repeat(CHECKED, K + 1), true.ravel()
    return lambda graph: float(np.mean(graph[u[u != v], v[u != v]] > 0))


def climb(
    settings: Iterable[Callable[[], Any]], recall: Any, aim: float
) -> list[tuple[float, float]]:
    """Return the seconds and recall of a peer's settings, until one reaches the aim."""
    found = []
    for setting in settings:
        seconds, lists = best_time(setting, repeats=2, budget=3)
        found.append((seconds, recall(joined(lists))))
        if found[-1][1] >= aim:
            break
    return found


def searches(points: Any) -> list[list[object]]:
    """Compare the three at two recalls."""
    recall, ours = recall_of(points), []
    for asked in 0.95, None:
        seconds, graph = best_time(partial(ssk.neighbor_graph, points, K, recall=asked), budget=6)
        ours.append((seconds, recall(graph.adjacency), graph.recall))
    aim = ours[-1][1] - 0.005
    efforts = (8, 20, 16), (12, 24, 16), (16, 40, 16), (16, 40, 32), (24, 64, 48)
    by_descent(points[:3000], 0)  # compiles it
    peers = [
        climb((partial(by_hnsw, points, *effort) for effort in efforts), recall, aim),
        climb((partial(by_descent, points, extra) for extra in (0, 5, 15)), recall, aim),
    ]
    rows = []
    for seconds, reached, stated in ours:
        best = [
            next((t for t in trials if t[1] >= reached - 0.005), trials[-1]) for trials in peers
        ]
        cells = [f"{spent:.3g} s, {share:.3f}" for spent, share in [(seconds, reached), *best]]
        rows.append([points.shape[1], stated, *cells])
    print(rows, file=sys.stderr, flush=True)
    return rows


def clustered(model: Any) -> tuple[float, float]:
    """Return the seconds from points to clusters, and their agreement with the classes."""
    seconds, labels = best_time(lambda: model.fit_predict(components()), budget=4)
    return seconds, normalized_mutual_info_score(classes(), labels)


def clusters() -> None:
    """Write the section on clustering. It forks, so it comes before any peer starts threads."""
    options = {"affinity": "nearest_neighbors", "random_state": 0}
    own, agreement = clustered(ssk.SpectralClustering(10, **options))  # type: ignore[arg-type]
    rows: list[list[object]] = [["specsketch", own, "", agreement]]
    limit = 90.0
    for solver, assign in ("amg", "cluster_qr"), ("lobpcg", "cluster_qr"), ("arpack", "cluster_qr"):
        model = sklearn.cluster.SpectralClustering(
            10, eigen_solver=solver, assign_labels=assign, n_jobs=CORES, **options
        )
        found = isolated(partial(clustered, model), limit)
        if isinstance(found, str):
            rows.append([f"scikit-learn {solver}", found, "", ""])
        else:
            rows.append([f"scikit-learn {solver}", found[0], found[0] / own, found[1]])
            limit = min(limit, 1.2 * max(found[0], 4) + found[0] * (found[0] < 4))
    report(
        "points_to_clusters",
        "From points to clusters",
        '`SpectralClustering(10, affinity="nearest_neighbors")` on Fashion-MNIST\'s 50 components. '
        "scikit-learn assigns labels by its quickest method, `cluster_qr`, and a solver is stopped "
        "once it is slower than one before it.",
        table(["method", "seconds", "times slower", "mutual information (NMI)"], rows),
    )


def main() -> None:
    """Write the sections."""
    warnings.simplefilter("ignore", UserWarning)
    clusters()
    header = ["dimensions", "stated recall", "specsketch", "faiss HNSW", "PyNNDescent"]
    report(
        "neighbors",
        "Neighbour graphs",
        f"The {K} nearest neighbours of 60,000 images, at `recall=0.95` and by default. A cell has "
        "the time, and the share of 2,000 points' true neighbours that the undirected graph holds. "
        "That counts a pair found from either end, and the stated recall does not. Each peer has "
        "the cheapest of its settings that comes within 0.005, and is not charged for compiling "
        f"or for building the graph. {CREDIT}",
        table(header, [*searches(components()), *searches(pixels())]),
    )


if __name__ == "__main__":
    main()
