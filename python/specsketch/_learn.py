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
    """Remove noise from values on a graph's nodes, by drawing neighbours towards each other.

    Parameters
    ----------
    $graph
    y : array_like
        A value for each node, or a matrix with a column for each signal.
    strength : float or sequence of float
        How strongly to smooth. One over the typical degree is a good first guess.
    $solve_tol $threads $progress

    Returns
    -------
    ndarray
        The smoothed values, shaped like `y`. If `strength` is a sequence,
        ``result[i]`` is the smoothing by ``strength[i]``.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Notes
    -----
    The result is (I + strength L)⁻¹ y, where L is the Laplacian. This is the f that minimises ‖f −
    y‖² + strength fᵀLf. Its error is at most `tol` times ‖y‖.

    References
    ----------
    $Belkin2004 $Calandriello2018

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
    """Bound how much `laplacian_smooth` changes when a sparsifier replaces the original graph.

    Parameters
    ----------
    sparsifier : Sparsifier or Graph
        The sparse graph. The original is not needed.
    y, strength
        As for `laplacian_smooth`.
    epsilon, ridge : float, optional
        The sparsifier's spectral error, and the ridge at which it was measured. By default they are
        those that the sparsifier records.
    $solve_tol $threads $progress

    Returns
    -------
    float or ndarray
        A bound on the squared distance between the two smoothings, for each strength and signal. It
        is infinite if `epsilon` is 1 or more.

    Raises
    ------
    InputError
        If an argument is not valid, or if `epsilon` is not given and was not measured at this
        ridge.
    $ConvergenceError

    Notes
    -----
    For the smoothing f on the sparsifier, whose Laplacian is L, the bound is ε² / (1 − ε) · (1/4 +
    strength · ridge) · strength · fᵀ(L + ridge I)f. This is Theorem 3 of the paper below, with the
    roles of the two graphs exchanged.

    References
    ----------
    $Calandriello2018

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
    """Extend values from the labelled nodes to all nodes, as smoothly as possible.

    Parameters
    ----------
    $graph $labeled $values
    strength : float, default 0
        At 0 the labelled nodes keep their values, and every other node gets the weighted mean of
        its neighbours. Above 0 the given values are smoothed too.
    stable : bool, default False
        Whether to make the result sum to zero. This suits centred values, such as balanced labels
        of ±1.
    $solve_tol $threads $progress

    Returns
    -------
    ndarray
        A value, or a row of values, for each node.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If some nodes have no path to a labelled node. Their values are NaN.

    Notes
    -----
    The result f minimises the mean of (f − value)² over the labelled nodes plus strength fᵀLf,
    where L is the Laplacian.

    Let there be ℓ labelled nodes, let the diagonal matrix S be 1 on them, and let y hold their
    values and 0 elsewhere. Then f = M⁻¹y, where M = strength · ℓ · L + S. The stable solution is
    M⁻¹(y − μ1), with the μ that makes it sum to zero. Strength 0 gives the limit of each.

    References
    ----------
    $Zhu2003 $Belkin2004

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
    """Predict a value at every node, falling back on a prior guess far from the labelled ones.

    Parameters
    ----------
    $graph $labeled $values
    labeled_weight : float, default 1
        How strongly each labelled node is pulled towards its value.
    unlabeled_weight : float, default 0.001
        How strongly each other node is pulled towards the prior.
    ridge : float, default 0
        How strongly every node is pulled towards 0.
    prior : array_like, optional
        A first guess for every node. Without one, the guess is 0.
    $solve_tol $threads $progress

    Returns
    -------
    ndarray
        A value, or a row of values, for each node.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If there is no prior and some nodes have no path to a labelled node. Their values are NaN.

    Notes
    -----
    Let y hold the values at the labelled nodes and the prior elsewhere, and let the diagonal matrix
    C hold the two weights. The result f minimises (f − y)ᵀC(f − y) + fᵀ(L + ridge I)f, where L is
    the Laplacian, so f = (L + ridge I + C)⁻¹ C y.

    References
    ----------
    $Cortes2008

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
