"""Spectral clustering."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._bridge import Progress, invoke
from ._cluster_plots import plot_clusters
from ._graph import GraphLike, borrow
from ._record import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class Clustering(Record):
    """A partition of the nodes.

    Attributes
    ----------
    labels
        Each node's cluster. Clusters are numbered in the order of their first nodes.
    sizes, conductances
        For each cluster, its nodes, and the share of its degrees that leaves it. That is
        in the whole graph, even if a sample was clustered.
    values, embedding
        The eigenvalues, and the eigenvectors with each row scaled to unit length.
    n_edges
        The edges that were used.
    n_strays
        Nodes of tiny components, which were put in the largest cluster. Their rows of
        embedding are zero.
    """

    labels: NDArray[np.int32]
    sizes: NDArray[np.int64]
    conductances: NDArray[np.float64]
    values: NDArray[np.float64]
    embedding: NDArray[np.float64]
    n_edges: int
    n_strays: int
    seed: int

    def _summary(self) -> dict[str, object]:
        return {
            "nodes": len(self.labels),
            "sizes": self.sizes,
            "conductances": self.conductances,
            "edges used": self.n_edges,
            "strays": self.n_strays or None,
            "seed": self.seed,
        }

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Scatter the embedding by cluster, viewed so that the centres lie on a circle."""
        return plot_clusters(self.embedding, self.labels, ax)


def spectral_cluster(
    graph: GraphLike,
    k: int,
    sample: float | None = None,
    *,
    normalized: bool | None = None,
    regularization: float | None = None,
    restarts: int | None = None,
    tol: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Clustering:
    """Split a graph into k clusters, by k-means on its k lowest eigenvectors.

    Exactly k components are the clusters. Otherwise isolated nodes, and components
    below 1% of a mean cluster, join the largest cluster instead of taking their own.

    Parameters
    ----------
    sample
        Cluster a uniform sample of the edges: a share up to 1, or a number above 1.
        More are kept where a node would expect fewer than ln n, or be cut off.
        clusterability says whether sampling is safe.
    normalized
        Use the normalised Laplacian (True), or the plain one.
    regularization
        Add this times the mean degree to every degree (0). Try 1 where degrees vary
        widely, and small dangling pieces come out as clusters.
    restarts
        Of k-means++ (10).
    tol
        As for spectral_embedding (1e-3).

    Examples
    --------
    >>> triangles = Graph.from_edges([0, 1, 2, 2, 3, 4, 5], [1, 2, 0, 3, 4, 5, 3])
    >>> spectral_cluster(triangles, 2).labels
    array([0, 0, 0, 1, 1, 1], dtype=int32)
    """
    handle, _ = borrow(graph, threads=threads, progress=progress)
    options = {
        "sample": sample,
        "normalized": normalized,
        "regularization": regularization,
        "restarts": restarts,
        "tol": tol,
    }
    fields = invoke(
        "spectral_cluster", handle, k, options, seed=seed, threads=threads, progress=progress
    )
    return Clustering._from(fields)
