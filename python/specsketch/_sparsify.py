"""Spectral sparsification."""

from typing import TYPE_CHECKING

import numpy as np

from ._bridge import Handle, Progress, invoke
from ._graph import Graph, GraphLike, borrow
from ._graph_inputs import Names
from ._plot import axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class Sparsifier(Graph):
    """A `Graph` with few edges that stands in for a larger one, with its measured error.

    Attributes
    ----------
    epsilon : float or None
        The `spectral_error` from the original at this ridge, or None if it was not measured.
    epsilon_bound : float or None
        An upper limit on the true error, which fails for at most one seed in a thousand. It is None
        if `epsilon` is None or estimated.
    estimated : bool
        Whether `epsilon` is against a larger independent sample of a `LazyGraph`, in place of the
        whole graph. It is then usually a little above the true error.
    effective_dimension : float or None
        The effective dimension d of the original at this ridge, or None if the call had no need of
        it. Where it is estimated, it comes from 16 random projections and is within about 0.35 √d.
    ridge : float
        The ridge at which the error is judged.
    method : str
        The way in which the edges were sampled.
    original_edges : int
        The number of edges in the original.
    $used_seed
    """

    epsilon: float | None = None
    epsilon_bound: float | None = None
    estimated: bool = False
    effective_dimension: float | None = None
    ridge: float
    method: str
    original_edges: int
    seed: int

    def _summary(self) -> dict[str, object]:
        share = self.n_edges / self.original_edges if self.original_edges else 1
        return {
            "nodes": self.n_nodes,
            "edges": f"{self.n_edges:,} of {self.original_edges:,} ({share:.1%})",
            "epsilon": "not measured" if self.epsilon is None else self.epsilon,
            "estimated": "against a larger sample" if self.estimated else None,
            "epsilon at most": self.epsilon_bound,
            "ridge": self.ridge,
            "effective dimension": self.effective_dimension,
            "method": self.method,
            "seed": self.seed,
        }

    def plot(self, original: GraphLike = None, ax: "Axes | None" = None) -> "Axes":
        """Draw the Laplacian's eigenvalues, with the band that must contain the original's.

        The eigenvalues are those of the largest component. All are drawn for up to 2,048 nodes, and
        otherwise only the lowest.

        Parameters
        ----------
        original : Graph or array_like, optional
            The original graph, if its eigenvalues are to be drawn too.
        $ax

        Returns
        -------
        $axes
        """
        graphs = (self, None) if original is None else (original, self)
        handles = (None if graph is None else borrow(graph)[0] for graph in graphs)
        spectra = invoke("compare_spectra", *handles, seed=self.seed)
        after = spectra.get("other_values", spectra["values"])
        ranks, ax = np.arange(2, len(after) + 2), axes(ax)
        if self.epsilon is not None and self.epsilon < 1:
            low, high = (
                (after + self.ridge) / (1 + sign * self.epsilon) - self.ridge for sign in (1, -1)
            )
            label = f"where ε = {self.epsilon:.2g} puts the original"
            ax.fill_between(ranks, low, high, color="C1", alpha=0.2, linewidth=0, label=label)
        if original is not None:
            ax.plot(ranks, spectra["values"], "C0", label=f"before: {self.original_edges:,} edges")
        ax.plot(ranks, after, "C1--", label=f"after: {self.n_edges:,} edges")
        ax.set(
            xscale="log" if len(ranks) > 99 else "linear",
            xlabel="rank",
            ylabel="Laplacian eigenvalue",
        )
        if after.any():
            ax.set_yscale("log")
        ax.legend()
        return ax


def adopt_sparsifier(sparse: Handle, fields: dict[str, object], names: Names) -> Sparsifier:
    """Copy a sparsifier, a graph and a result, out of the library."""
    return Sparsifier._adopt(sparse, names, **fields)


def sparsify(
    graph: GraphLike,
    *,
    epsilon: float | None = None,
    edges: int | None = None,
    ridge: float | None = None,
    method: str | None = None,
    match_degrees: bool | None = None,
    measure: bool | None = None,
    measure_whole: bool | None = None,
    parts: int | None = None,
    qbar: int | None = None,
    delta: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Sparsifier:
    """Replace a graph by one with far fewer edges and nearly the same Laplacian.

    Parameters
    ----------
    $graph
    epsilon : float, default 0.5
        The largest acceptable `spectral_error`. The call searches for a small graph that meets it.
        The default applies only if `edges` is not given.
    edges : int, optional
        The number of edges to keep, in place of `epsilon`. A graph with no more is kept whole.
    $ridge
    method : {"resistance", "uniform", "neighbors", "disre"}, default "resistance"
        How edges are sampled. "resistance" favours edges that few other paths could replace.
        "uniform" treats all edges alike, and "neighbors" draws the same number at each node.
        "disre" merges summaries of the graph's parts, as `specsketch.dask.sparsify` does.
    $match_degrees
    measure : bool, default True
        Whether to measure the error when `edges` is given. Measuring takes over half of the time.
    measure_whole : bool, default False
        Whether to measure against every edge of a `LazyGraph`, however long that takes. By default
        the error of a very large one is estimated, and the result says so.
    parts : int, default 4
        For "disre", the number of parts.
    qbar : int, optional
        For "disre", run the published algorithm, which starts from this many copies of each edge.
        That number then sets the size of the result.
    delta : float, optional
        For "disre", take `qbar` from the paper's theorem, so that the error exceeds `epsilon` with
        at most this probability.
    $seed $threads $progress

    Returns
    -------
    Sparsifier
        A `Graph` on the same nodes, with its measured error in `epsilon`.

    Raises
    ------
    InputError
        If an argument is not valid, or if at ridge 0 `edges` is too few to keep each component
        connected.
    $ConvergenceError $TooLargeError

    Notes
    -----
    Each edge gets a probability of being kept, which by default is proportional to its weight times
    its effective resistance. The sample consists of the edges with the lowest random priorities, so
    that it has an exact size. The weight of a kept edge is divided by its probability, which makes
    up for the edges that were dropped.

    With `match_degrees`, the weight added in this way is then rescaled until the nodes have their
    original degrees. Sampling by resistance also restores the cut around each nearly separate
    group. An edge that was certain to be kept stays as it was, and the rescaling is limited, since
    an exact match need not exist. Without `match_degrees`, at ridge 0, a spanning forest of
    greatest weight is kept unchanged, so that staying connected adds no bias.

    A `LazyGraph` or a large dense matrix is read a few times and never stored, so memory follows
    the nodes and the edges kept. Its resistances come from a first, rough sample.

    An error e needs about 2 d / e² edges, where d is the `effective_dimension`.

    References
    ----------
    $Spielman2011 $Calandriello2018 $He2025

    Examples
    --------
    >>> small = sparsify(np.ones((200, 200)), edges=4000, seed=1)
    >>> small.n_edges, small.epsilon < 0.35
    (4000, True)
    """
    handle, names = borrow(graph, in_place=True, threads=threads, progress=progress)
    options = {
        "epsilon": epsilon,
        "edges": edges,
        "ridge": ridge,
        "method": method,
        "match_degrees": match_degrees,
        "measure": measure,
        "measure_whole": measure_whole,
        "parts": parts,
        "qbar": qbar,
        "delta": delta,
    }
    sparse, fields = invoke(
        "sparsify", handle, options, seed=seed, threads=threads, progress=progress
    )
    return adopt_sparsifier(sparse, fields, names)
