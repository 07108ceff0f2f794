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
    """A reweighted subgraph, with how far its Laplacian is from the original's.

    Attributes
    ----------
    epsilon
        The measured `spectral_error` at this ridge, or None if it was not measured.
    epsilon_bound
        The proven upper limit of that error: the true value is at most this, but for one
        seed in a thousand. None if epsilon is.
    effective_dimension
        Of the original graph, at this ridge; None if nothing else needed it.
    ridge, method, seed
        As used.
    original_edges
        The number of edges before.
    """

    epsilon: float | None = None
    epsilon_bound: float | None = None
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
            "epsilon at most": self.epsilon_bound,
            "ridge": self.ridge,
            "effective dimension": self.effective_dimension,
            "method": self.method,
            "seed": self.seed,
        }

    def plot(self, original: GraphLike = None, ax: "Axes | None" = None) -> "Axes":
        """Draw the Laplacian's eigenvalues, with the band in which epsilon puts the original's.

        Pass the original graph to draw its eigenvalues too. They are those of the largest
        component: all up to 2,048 nodes, and otherwise the lowest.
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
    parts: int | None = None,
    qbar: int | None = None,
    delta: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Sparsifier:
    """Keep few of a graph's edges, reweighted so that its Laplacian changes little.

    Parameters
    ----------
    epsilon
        Find a small graph whose `spectral_error` is at most this. Default 0.5.
    edges
        Or keep this many edges (all, if there are no more).
    ridge
        Judge the error against L + ridge I, which needs fewer edges. At 0, the
        default, every component stays connected.
    method
        Sample by "resistance" (the default), "uniform"ly, or by "neighbors": the
        same number of edges at each node. "disre" merges summaries of the graph's
        parts, as `specsketch.dask.sparsify` does.
    match_degrees
        By default the weights are rescaled to restore the weighted degrees, which
        about halves the error. False gives an unbiased sample.
    measure
        False skips measuring the error, when `edges` is given.
    parts, qbar, delta
        For "disre": the number of parts (default 4). qbar runs the published
        algorithm with that many copies of each edge, which then set the size; delta
        takes qbar from its theorem, for epsilon and that chance of failure.

    Examples
    --------
    >>> small = sparsify(np.ones((200, 200)), edges=4000, seed=1)
    >>> small.n_edges, small.epsilon < 0.35
    (4000, True)
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    options = {
        "epsilon": epsilon,
        "edges": edges,
        "ridge": ridge,
        "method": method,
        "match_degrees": match_degrees,
        "measure": measure,
        "parts": parts,
        "qbar": qbar,
        "delta": delta,
    }
    sparse, fields = invoke(
        "sparsify", handle, options, seed=seed, threads=threads, progress=progress
    )
    return adopt_sparsifier(sparse, fields, names)
