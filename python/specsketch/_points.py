"""Graphs of points."""

from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._bridge.arrays import numeric
from ._graph import Graph
from ._graph_inputs import point_names
from ._lazy import LazyGraph
from .errors import InputError


class NeighborGraph(Graph):
    """A `Graph` that joins points to their nearest neighbours, from `neighbor_graph`.

    Attributes
    ----------
    k : int
        The neighbours that were sought for each point.
    recall : float
        The share of the true neighbours that were found, measured on a sample of the points.
    exact : bool
        Whether the search was exhaustive, so that it found them all.
    """

    k: int
    recall: float
    exact: bool

    def _summary(self) -> dict[str, object]:
        return {**super()._summary(), "k": self.k, "recall": "exact" if self.exact else self.recall}


def as_points(points: Any, name: str = "points") -> Any:
    """Return a matrix of points. A vector is points on a line."""
    if isinstance(points, (Graph, LazyGraph)):
        raise InputError(f"{name} is a graph; it must be a matrix with a row for each point")
    if not scipy.sparse.issparse(points):
        points = numeric(points, name)
    return points.reshape((points.shape[0], 1)) if points.ndim == 1 else points


def neighbor_graph(
    points: ArrayLike,
    k: int = 15,
    *,
    metric: str = "euclidean",
    weights: str = "local",
    recall: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NeighborGraph:
    """Join each point to its nearest neighbours.

    Parameters
    ----------
    $points
    k : int, default 15
        Two points are joined if either is among the k nearest to the other.
    $metric
    weights : {"local", "connectivity"}, default "local"
        "local" gives an edge of length d the weight exp(−d²/s²), where s is the greater of its
        ends' local scales. "connectivity" gives every edge the weight 1.
    recall : float, default 0.98
        The share of the true neighbours to find, where an exact search would be slow. At 1 the
        search is always exact.
    $threads $progress

    Returns
    -------
    NeighborGraph
        A `Graph` with a node for each point, and the measured `recall`.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    A point's local scale is its distance to its seventh nearest distinct point, so dense and sparse
    regions are joined alike. No local weight is below e⁻¹². Equal points are each other's nearest
    neighbours, and ties are broken by a fixed rule: the result depends on the points alone.

    The search is exact for few points or few dimensions. Otherwise the points are grouped into
    cells, and each is compared with as many near cells as the recall needs on a sample.

    References
    ----------
    $ZelnikManor2004

    Examples
    --------
    >>> neighbor_graph([[0], [1], [10], [11]], 1).edges
    array([[0, 1],
           [2, 3]], dtype=int32)
    """
    options = {"k": k, "metric": metric, "weights": weights, "recall": recall}
    handle, fields = invoke(
        "neighbor_graph", as_points(points), options, threads=threads, progress=progress
    )
    return NeighborGraph._adopt(handle, point_names(points), **fields)


def kernel_graph(
    points: ArrayLike,
    *,
    gamma: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> LazyGraph:
    """Join every two points by their Gaussian similarity, without storing the result.

    Parameters
    ----------
    $points
    gamma : float, optional
        The weight between x and y is exp(−gamma ‖x − y‖²). By default gamma is 1/(s t), for the
        local scales s and t of the two points, which suits data of uneven density.
    $threads $progress

    Returns
    -------
    LazyGraph
        The graph, with its own copy of the points. Pass it to `sparsify`.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    A point's local scale is its distance to its seventh nearest distinct point. A weight below
    1e-300 is no edge, so with a fixed gamma a far outlier is isolated.

    Each reading of the graph compares all pairs in single precision, and the weights that a
    sparsifier keeps are then found in double precision. With many points in few dimensions, groups
    of pairs are skipped that together weigh under 1e-4 of an edge on a path that joins them anyway.

    References
    ----------
    $ZelnikManor2004

    Examples
    --------
    >>> points = np.random.default_rng(0).normal(size=(500, 3))
    >>> sparsify(kernel_graph(points, gamma=1), edges=10_000, seed=1).epsilon < 0.4
    True
    """
    recipe = {"points": as_points(points).copy(), "gamma": gamma}
    return LazyGraph._of(recipe, point_names(points), threads, progress)


def interpolate_values(
    points: ArrayLike,
    values: ArrayLike,
    new_points: ArrayLike,
    k: int = 15,
    *,
    metric: str = "euclidean",
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Carry values, such as an embedding or class scores, from some points to new ones.

    Parameters
    ----------
    $points
    values : array_like
        A value, or a row of values, for each point. A row that holds a NaN is left out.
    new_points : array_like
        A row for each new point.
    k : int, default 15
        The number of neighbours to average.
    $metric $threads $progress

    Returns
    -------
    ndarray
        A value, or a row of values, for each new point.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    A new point gets the mean over its k nearest distinct points, with the weights exp(−d²/s²) for
    its own local scale s. One that equals a given point gets that point's values. Equal points
    count as one, with the mean of their values.

    References
    ----------
    $ZelnikManor2004

    Examples
    --------
    >>> interpolate_values([[0], [2], [9]], [10, 20, 90], [[1], [9]], 2)
    array([15., 90.])
    """
    inputs = as_points(points), values, as_points(new_points, "new_points")
    options = {"k": k, "metric": metric}
    found = invoke("interpolate_values", *inputs, options, threads=threads, progress=progress)
    return np.reshape(found["values"], (-1, *np.shape(values)[1:]))
