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
    """The measures of He, Drineas and Khanna (2025), for the normalised Laplacian.

    Attributes
    ----------
    labels, conductances, conductance
        A partition into k clusters, the share of each one's degrees that leaves it, and
        the greatest share ρ. The best partition's ρ is at most this.
    structure_ratio
        Υ = λ(k+1) / ρ. Clusters are well separated if it is well above k.
    condition_number
        κ = λ(n) / λ(k+1). Near 1, each cluster is well connected within.
    values, gaps, suggested_k
        The lowest eigenvalues, their differences, and the number before the widest gap
        (not counting the first gap, unless it is ten times any other).
    edge_factor
        edges_needed(1), before rounding.
    safe, verdict
        Whether theory covers a uniform sample smaller than the graph, and why.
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
        """Return κ² n ln n / (eps (1 − k/Υ)(1 − ρ))², or infinity if Υ ≤ k.

        It is the uniform sample of their Theorem 4.3, with the hidden constant taken as 1.
        """
        return float(invoke("edges_needed", self.edge_factor, eps)["edges"])

    def _summary(self) -> dict[str, object]:
        shown = "k", "structure_ratio", "condition_number", "conductance", "suggested_k", "verdict"
        return {name.replace("_", " "): getattr(self, name) for name in shown}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the eigenvalues: a good k is followed by a wide gap."""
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
    """Measure how well a graph falls into k clusters, and whether to sample it uniformly.

    Parameters
    ----------
    labels
        A partition into k clusters to judge; by default one is found.
    n_values
        The eigenvalues to find (k + 4). More widen the search for suggested_k.
    tol
        As for spectral_embedding (1e-3).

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
    """Return rank n − k resistances: those of D − A without its k lowest eigenvectors.

    Where they are nearly equal over the edges, uniform sampling does as well as sampling
    by resistance. They take a solve for each pair or each node, whichever are fewer.

    Parameters
    ----------
    pairs
        Rows of two nodes; by default the edges, in the order of Graph.edges.
    probes
        Estimate from this many solves instead, with a relative standard error of at
        most √(2 / probes).
    tol
        Of the eigenvectors and the solves (1e-8).

    Examples
    --------
    >>> truncated_resistances(Graph.from_edges([0, 1], [1, 2]), 2).round(6)
    array([0.5, 0.5])
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    inputs = handle, k, node_pairs(pairs, names), {"probes": probes, "tol": tol}
    fields = invoke("truncated_resistances", *inputs, seed=seed, threads=threads, progress=progress)
    return np.asarray(fields["values"])
