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
    """A division of a graph's nodes into clusters, from `spectral_cluster`.

    Attributes
    ----------
    labels : ndarray
        The cluster of each node. Clusters are numbered in the order of their first nodes.
    sizes : ndarray
        The number of nodes in each cluster.
    conductances : ndarray
        For each cluster, the weight of the edges that leave it, divided by the sum of its degrees.
        This is measured on the whole graph, even if a sample was clustered.
    values : ndarray
        The lowest eigenvalues of the Laplacian.
    embedding : ndarray
        The eigenvectors as columns, with each row scaled to unit length.
    n_edges : int
        The number of edges that were used.
    n_strays : int
        The number of nodes in tiny components, which were put in the largest cluster. Their rows of
        `embedding` are zero.
    $used_seed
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
        """Draw the nodes by cluster, projected so that the clusters' centres lie on a circle.

        Parameters
        ----------
        $ax

        Returns
        -------
        $axes
        """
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
    """Divide a graph's nodes into k clusters, with little weight on the edges between them.

    Parameters
    ----------
    $graph
    k : int
        The number of clusters.
    $clustering $seed $threads $progress

    Returns
    -------
    Clustering
        Each node's cluster in `labels`, with the clusters' `sizes` and `conductances`.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If the graph has more than k components or nearly separate groups, or if small dangling
        pieces come out as clusters.

    Notes
    -----
    Each node is described by its entries in the Laplacian's k lowest eigenvectors. These rows are
    scaled to unit length and grouped by k-means.

    If the graph has exactly k components, they are the clusters. Otherwise isolated nodes, and
    components below 1% of the mean size of a cluster, join the largest cluster.

    References
    ----------
    $Luxburg2007 $Qin2013 $He2025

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
