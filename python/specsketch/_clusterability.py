"""How well a graph falls into clusters, and whether uniform sampling keeps them."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._cluster_plots import plot_gaps
from ._graph import GraphLike, borrow
from ._labels import encode, node_pairs
from ._record import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class Clusterability(Record):
    """Measures of how clearly a graph falls into k clusters, from `clusterability`.

    Below, λ(i) is the i-th lowest eigenvalue of the normalised Laplacian, and n counts the nodes.

    Attributes
    ----------
    k : int
        The number of clusters that was asked about.
    labels : ndarray
        The cluster of each node, in the partition that was judged.
    conductances : ndarray
        For each cluster, the weight of the edges that leave it, divided by the sum of its degrees.
    conductance : float
        ρ, the greatest of those. The best possible partition's ρ is at most this.
    structure_ratio : float
        Υ = λ(k+1) / ρ. The clusters are well separated if it is well above k.
    condition_number : float
        κ = λ(n) / λ(k+1). If it is near 1, each cluster is well connected within itself.
    values, gaps : ndarray
        The lowest eigenvalues, and the differences between successive ones.
    suggested_k : int
        The number of eigenvalues before the widest gap. The first gap counts only if it is ten
        times any other.
    edge_factor : float
        The value of ``edges_needed(1)`` before rounding.
    safe : bool
        Whether the theory covers a uniform sample that is smaller than the graph: that is, whether
        ``edges_needed(1)``, times the heaviest weight over the mean weight, is below the number of
        edges.
    verdict : str
        The reason for `safe`, in words.
    $used_seed
    """

    k: int
    structure_ratio: float
    condition_number: float
    conductance: float
    conductances: NDArray[np.float64]
    labels: NDArray[np.int32]
    values: NDArray[np.float64]
    gaps: NDArray[np.float64]
    suggested_k: int
    edge_factor: float
    safe: bool
    verdict: str
    seed: int

    def edges_needed(self, eps: float) -> float:
        """Estimate how many uniformly sampled edges preserve the clusters.

        Parameters
        ----------
        eps : float
            The relative error to allow.

        Returns
        -------
        float
            κ² n ln n / (eps (1 − k/Υ)(1 − ρ))², or infinity if Υ ≤ k.

        Notes
        -----
        This is the sample size of Theorem 4.3 in the paper below. The theorem leaves a constant
        unstated, which is taken as 1, so the number is a guide and not a guarantee.

        References
        ----------
        $He2025
        """
        return float(invoke("edges_needed", self.edge_factor, eps)["edges"])

    def _summary(self) -> dict[str, object]:
        shown = "k", "structure_ratio", "condition_number", "conductance", "suggested_k", "verdict"
        return {name.replace("_", " "): getattr(self, name) for name in shown}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the lowest eigenvalues. A good k is followed by a wide gap.

        Parameters
        ----------
        $ax

        Returns
        -------
        $axes
        """
        return plot_gaps(self.values, self.k, ax)


def clusterability(
    graph: GraphLike,
    k: int,
    *,
    labels: ArrayLike | None = None,
    n_values: int | None = None,
    tol: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Clusterability:
    """Measure how clearly a graph falls into k clusters, and whether sampling would keep them.

    Parameters
    ----------
    $graph
    k : int
        The number of clusters.
    labels : array_like, optional
        A partition into k clusters to judge. By default the call finds one.
    n_values : int, optional
        The number of eigenvalues to find, by default k + 4. More of them widen the search for
        `suggested_k`.
    tol : float, default 1e-3
        The accuracy of the eigenvectors, as in `spectral_embedding`.
    $seed $threads $progress

    Returns
    -------
    Clusterability
        The measures, with `suggested_k`, and the conclusion in `safe` and `verdict`.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Notes
    -----
    The call compares the weight that leaves the clusters with the eigenvalues of the normalised
    Laplacian. If little weight leaves and eigenvalue k + 1 is large, a uniform sample of the edges
    keeps the clusters. The verdict is cautious: many graphs that it does not call safe still sample
    well.

    References
    ----------
    $He2025

    Examples
    --------
    >>> found = clusterability(block_model([100] * 3, 0.8, 0.01, seed=1), 3, seed=1)
    >>> found.suggested_k, found.safe
    (3, True)
    """
    handle, _ = borrow(graph, threads=threads, progress=progress)
    codes = None if labels is None else encode(labels)[1]
    options = {"n_values": n_values, "tol": tol}
    fields = invoke(
        "clusterability", handle, k, codes, options, seed=seed, threads=threads, progress=progress
    )
    return Clusterability._from(fields)


def truncated_resistances(
    graph: GraphLike,
    k: int,
    pairs: ArrayLike | None = None,
    *,
    probes: int | None = None,
    tol: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Measure how important each edge is within its cluster, by its rank n − k resistance.

    Parameters
    ----------
    $graph
    k : int
        The number of lowest eigenvectors to leave out, usually the number of clusters.
    pairs : array_like, optional
        A row of two nodes for each resistance wanted. By default the pairs are the edges, in the
        order of `Graph.edges`.
    probes : int, optional
        Estimate the values from this many solves, with a relative standard error of at most √(2 /
        probes). By default the values are exact.
    tol : float, default 1e-8
        The accuracy of the eigenvectors and of the solves.
    $seed $threads $progress

    Returns
    -------
    ndarray
        The resistance of each pair.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Notes
    -----
    The value for nodes u and v is the sum of (x[u] − x[v])² / λ over the eigenvalues λ and
    eigenvectors x of the plain Laplacian, leaving out the k lowest. If it is nearly the same for
    all edges, uniform sampling does as well as sampling by resistance. Exact values take one solve
    for each pair or for each node, whichever are fewer.

    References
    ----------
    $He2025

    Examples
    --------
    >>> truncated_resistances(Graph.from_edges([0, 1], [1, 2]), 2).round(6)
    array([0.5, 0.5])
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    inputs = handle, k, node_pairs(pairs, names), {"probes": probes, "tol": tol}
    fields = invoke("truncated_resistances", *inputs, seed=seed, threads=threads, progress=progress)
    return np.asarray(fields["values"])
