"""Smoothing and regression on a graph."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._graph import GraphLike, borrow
from ._labels import select
from .errors import InputError


def laplacian_smooth(
    graph: GraphLike,
    y: ArrayLike,
    strength: ArrayLike,
    *,
    tol: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Return (I + strength L)⁻¹ y, the f that minimises ‖f − y‖² + strength fᵀLf.

    Parameters
    ----------
    y
        A value for each node, or a matrix with a column for each signal.
    strength
        A number, for a result shaped like y; or a sequence, and then result[i] is
        the smoothing by strength[i].
    tol
        The relative residual (1e-8), which also bounds the error relative to ‖y‖.

    Examples
    --------
    >>> laplacian_smooth([[0, 1], [1, 0]], [3, 0], [0, 1])
    array([[3., 0.],
           [2., 1.]])
    """
    handle, _ = borrow(graph, threads=threads, progress=progress)
    fields = invoke(
        "laplacian_smooth", handle, y, strength, {"tol": tol}, threads=threads, progress=progress
    )
    return np.reshape(fields["values"], np.shape(strength) + np.shape(y))


def smoothing_bound(
    sparsifier: GraphLike,
    y: ArrayLike,
    strength: ArrayLike,
    *,
    epsilon: float | None = None,
    ridge: float | None = None,
    tol: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> float | NDArray[np.float64]:
    """Bound the squared distance between laplacian_smooth on a sparsifier and on its original.

    This is Theorem 3 of Calandriello, Koutis, Lazaric and Valko (2018), in a form that
    needs only the sparsifier. It is infinite if epsilon is 1 or more.

    Parameters
    ----------
    y, strength, tol
        As for laplacian_smooth. The result has an entry for each strength and signal.
    epsilon, ridge
        The spectral error, and the ridge at which it holds; by default the sparsifier's own.

    Examples
    --------
    >>> round(smoothing_bound([[0, 1], [1, 0]], [3, 0], 1, epsilon=0.5), 6)
    0.125
    """
    own_ridge = getattr(sparsifier, "ridge", 0.0)
    ridge = own_ridge if ridge is None else ridge
    if epsilon is None:
        epsilon = getattr(sparsifier, "epsilon", None)
        if epsilon is None or epsilon != epsilon or ridge != own_ridge:
            raise InputError(
                "the graph has no measured epsilon at this ridge; give epsilon, "
                "which spectral_error measures"
            )
    handle, _ = borrow(sparsifier, threads=threads, progress=progress)
    inputs = handle, y, strength, epsilon, ridge, {"tol": tol}
    fields = invoke("smoothing_bound", *inputs, threads=threads, progress=progress)
    bound = np.reshape(fields["bound"], np.shape(strength) + np.shape(y)[1:])
    return bound if bound.ndim else float(bound)


def harmonic(
    graph: GraphLike,
    labeled: ArrayLike,
    values: ArrayLike,
    strength: float = 0.0,
    stable: bool = False,
    *,
    tol: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Extend values from the labelled nodes to all, as smoothly as possible.

    Minimises the mean of (f − value)² over the labelled nodes, plus strength fᵀLf.
    A node that no label reaches is NaN, with a warning.

    Parameters
    ----------
    labeled
        Node indices, text names, or a boolean mask.
    values
        A value, or a row of them, for each labelled node (with a mask, or for each node).
    strength
        0 clamps the labelled nodes, and each other node is the mean of its neighbours.
    stable
        Make f sum to zero, which suits centred values such as balanced ±1 labels.
    tol
        The relative residual (1e-8).

    Examples
    --------
    >>> harmonic(Graph.from_edges([0, 1, 2], [1, 2, 3]), [0, 3], [0, 6]).round(6)
    array([0., 2., 4., 6.])
    """
    options = {"strength": strength, "stable": stable, "tol": tol}
    return _fit("harmonic", graph, labeled, values, options, threads, progress)


def transductive_regression(
    graph: GraphLike,
    labeled: ArrayLike,
    values: ArrayLike,
    *,
    labeled_weight: float | None = None,
    unlabeled_weight: float | None = None,
    ridge: float | None = None,
    prior: ArrayLike | None = None,
    tol: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Predict values at all nodes, drawing those far from any label towards a prior.

    Minimises (f − y)ᵀC(f − y) + fᵀ(L + ridge I)f, where y holds the values at the
    labelled nodes and the prior elsewhere, and the diagonal C holds the two weights.

    Parameters
    ----------
    labeled, values, tol
        As for harmonic.
    labeled_weight, unlabeled_weight
        How hard each node is pulled to its value (1), or to the prior (0.001).
    ridge
        Shrinks every node towards 0 (0).
    prior
        A first estimate for every node. Without one it is 0, and a node that no label
        reaches is NaN, with a warning.

    Examples
    --------
    >>> transductive_regression([[0, 1], [1, 0]], [0], [3], unlabeled_weight=1).round(6)
    array([2., 1.])
    """
    options = {
        "labeled_weight": labeled_weight,
        "unlabeled_weight": unlabeled_weight,
        "ridge": ridge,
        "prior": prior,
        "tol": tol,
    }
    return _fit("transductive_regression", graph, labeled, values, options, threads, progress)


def _fit(
    call: str,
    graph: GraphLike,
    labeled: Any,
    values: Any,
    options: dict[str, Any],
    threads: int | None,
    progress: Progress,
) -> NDArray[np.float64]:
    handle, names = borrow(graph, threads=threads, progress=progress)
    nodes, values = select(labeled, [values] if np.isscalar(values) else values, handle, names)
    fitted = invoke(call, handle, nodes, values, options, threads=threads, progress=progress)
    return np.reshape(fitted["values"], (len(fitted["reached"]), *np.shape(values)[1:]))
