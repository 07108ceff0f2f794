"""Linear systems in a graph's Laplacian, resistances, and the distance between graphs."""

from collections.abc import Mapping
from typing import Any, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Handle, Progress, invoke
from ._graph import Graph, GraphLike, borrow
from ._labels import node_pairs
from ._record import Printable, read_state, write_state
from .errors import InputError


class LaplacianSolver(Printable):
    """Solves (L + diag(shift)) x = b, for a graph's Laplacian L.

    Conjugate gradients, with an approximate Cholesky factor that is built when
    it first pays and then kept. Any thread may call `solve`.

    Parameters
    ----------
    graph
        Any number of components is fine. It is borrowed: leave it unchanged.
    shift
        One number, or one for each node; none may be negative. Default 0.

    Examples
    --------
    >>> LaplacianSolver(Graph.from_edges([0, 1], [1, 2])).solve([1, 0, -1]).round(6) + 0
    array([ 1.,  0., -1.])
    """

    def __init__(
        self, graph: GraphLike, shift: ArrayLike | None = None, *, threads: int | None = None
    ) -> None:
        self._graph = graph
        self._shift = None if shift is None else np.array(shift)
        self._threads = threads
        self._handle = self._create()

    def _create(self) -> Handle:
        graph = borrow(self._graph, threads=self._threads)[0]
        return cast(Handle, invoke("solver_create", graph, self._shift, threads=self._threads))

    def solve(
        self,
        b: ArrayLike,
        tol: float | None = None,
        *,
        threads: int | None = None,
        progress: Progress = None,
    ) -> NDArray[np.float64]:
        """Return x, shaped like b: a vector, or a matrix with a right-hand side in each column.

        Each column's residual is at most `tol` (default 1e-8) times its norm. On a
        component without a shift, the mean of b is dropped and x has mean 0: the
        least-squares solution. Columns that are passed together are solved faster. Where
        no float64 vector meets `tol`, as when potentials differ hugely in size, it warns or
        raises a ConvergenceError.
        """
        if not self._handle.usable:
            self._handle = self._create()
        threads = self._threads if threads is None else threads
        options = {"tol": tol}
        x = invoke("solver_solve", self._handle, b, options, threads=threads, progress=progress)
        return cast(NDArray[np.float64], x["x"] if np.ndim(b) > 1 else x["x"][:, 0])

    def _summary(self) -> dict[str, object]:
        shift = None if self._shift is None else self._shift[()]
        size = invoke("graph_info", borrow(self._graph)[0])
        return {"nodes": size["n_nodes"], "edges": size["n_edges"], "shift": shift}

    def __getstate__(self) -> dict[str, Any]:
        graph = Graph(self._graph)
        return write_state({"graph": graph, "shift": self._shift, "threads": self._threads})

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        LaplacianSolver.__init__(self, **read_state(state))


def resistances(
    graph: GraphLike,
    pairs: ArrayLike | None = None,
    ridge: float | None = None,
    *,
    accuracy: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Return effective resistances in L + ridge I, not multiplied by the edge's weight.

    Parameters
    ----------
    pairs
        Rows of two node indices or names, whose resistances are exact: infinite across
        components at ridge 0. By default every edge, in the order of `Graph.edges`.
    ridge
        Default 0.
    accuracy
        Edges are exact up to 2,048 nodes. Beyond that they are estimated, each with
        a relative standard error of at most this (default 0.1); 0 asks for exact values.

    Examples
    --------
    >>> triangle = Graph.from_edges([0, 1, 2], [1, 2, 0])
    >>> resistances(triangle).round(4)
    array([0.6667, 0.6667, 0.6667])
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    pairs = node_pairs(pairs, names)
    options = {"ridge": ridge, "accuracy": accuracy}
    result = invoke(
        "resistances", handle, pairs, options, seed=seed, threads=threads, progress=progress
    )
    return cast(NDArray[np.float64], result["values"])


def effective_dimension(
    graph: GraphLike,
    ridge: float,
    *,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """Return the sum of x / (x + ridge) over the Laplacian's nonzero eigenvalues x.

    A sparsifier needs edges in proportion to it. It is exact at ridge 0 and up to
    2,048 nodes, and beyond that has a standard error of about 0.3%.

    >>> round(effective_dimension(np.ones((4, 4)), ridge=4), 6)
    1.5
    """
    handle = borrow(graph, threads=threads, progress=progress)[0]
    result = invoke(
        "effective_dimension", handle, ridge, seed=seed, threads=threads, progress=progress
    )
    return float(result["value"])


def spectral_error(
    graph: GraphLike,
    other: GraphLike,
    ridge: float = 0.0,
    *,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """Return the least e with -e (L + ridge I) <= L' - L <= e (L + ridge I).

    L is the Laplacian of `graph`, and L' that of `other`. The value is found from
    below, and is within 0.015 of the truth with probability 0.999. At ridge 0 it is
    infinite if `other` joins two components, and at least 1 if it splits one.

    >>> round(spectral_error(np.ones((4, 4)), 1.25 * np.ones((4, 4))), 6)
    0.25
    """
    first, names = borrow(graph, threads=threads, progress=progress)
    second, other_names = borrow(other, threads=threads, progress=progress)
    orders = [given.tolist() for given in (names, other_names) if given is not None]
    if len(orders) == 2 and orders[0] != orders[1] and set(orders[0]) == set(orders[1]):
        raise InputError("the two graphs list their nodes in different orders; reorder one")
    result = invoke(
        "spectral_error", first, second, ridge, seed=seed, threads=threads, progress=progress
    )
    return float(result["value"])
