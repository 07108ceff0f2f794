"""Laplacian-regularised least squares."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._graph import GraphLike, borrow
from ._graph_inputs import point_names
from ._labels import select
from ._points import as_points
from ._record import Record
from .errors import InputError


@dataclass(frozen=True, repr=False, eq=False)
class KernelFit(Record):
    """A function of points, as a sum of Gaussians, from `laplacian_rls`.

    Attributes
    ----------
    values : ndarray
        The function at each point that was fitted, with or without a label.
    centers : ndarray
        The centre of each Gaussian, in a row.
    coefficients : ndarray
        The multiple of each Gaussian, with a column for each signal.
    intercept : ndarray
        The constant term of each signal, which is the mean of its labels.
    gamma, ridge, strength : float
        The settings that were given or chosen.
    """

    values: NDArray[np.float64]
    centers: NDArray[np.float64]
    coefficients: NDArray[np.float64]
    intercept: NDArray[np.float64]
    gamma: float
    ridge: float
    strength: float

    def predict(
        self, new_points: ArrayLike, *, threads: int | None = None, progress: Progress = None
    ) -> NDArray[np.float64]:
        """Evaluate the function.

        Parameters
        ----------
        new_points : array_like
            A row for each point.
        $threads $progress

        Returns
        -------
        ndarray
            A value, or a row of values, for each point.
        """
        model = self.centers, self.coefficients, self.intercept, self.gamma
        given = as_points(new_points, "new_points")
        found = invoke("kernel_predict", *model, given, threads=threads, progress=progress)
        return np.reshape(found["values"], (-1, *self.values.shape[1:]))


def laplacian_rls(
    points: ArrayLike,
    labeled: ArrayLike,
    values: ArrayLike,
    graph: GraphLike = None,
    *,
    gamma: float | None = None,
    ridge: float | None = None,
    strength: float | None = None,
    centers: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> KernelFit:
    """Fit a function to a few labelled points that varies slowly among all the points.

    Parameters
    ----------
    $points $labeled $values
    graph : Graph or array_like, optional
        A graph with a node for each point, such as a sparsifier. By default it is their
        `neighbor_graph`.
    gamma : float, optional
        The function is a sum of Gaussians exp(−gamma ‖x − c‖²). By default it is chosen from the
        labels.
    $penalties $threads $progress

    Returns
    -------
    KernelFit
        The function, with its `values` at the points, and `predict` for new ones.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    This is Laplacian-regularised least squares. The values y are centred, and f minimises the mean
    of (f − y)² over the labelled points, plus ridge ‖f‖² in the kernel's norm, plus strength fᵀLf.
    At strength 0 it is kernel ridge regression.

    Settings that are not given are chosen on a grid, by the restricted marginal likelihood of the
    labels. Where the labels cannot tell two choices apart, the graph gets the greater weight, and
    the Gaussians fall to 1/e at the distance within which a tenth of the pairs of points lie. Fewer
    than ten labels are taken to be nearly free of noise.

    For n points and m centres, the work is about 2 n m² operations and the memory is 8 n m bytes.

    References
    ----------
    $Belkin2006 $Calandriello2018

    Examples
    --------
    >>> line = np.r_[np.linspace(0, 1, 50), np.linspace(2, 3, 50)][:, None]
    >>> laplacian_rls(line, [0, 50], [-1, 1]).predict([[0.9], [2.9]]).round(1)
    array([-1.,  1.])
    """
    given, names, handle = as_points(points), point_names(points), None
    if graph is not None:
        handle, nodes = borrow(graph, threads=threads, progress=progress)
        if names is None:
            names = nodes
        elif nodes is not None and set(nodes) == set(names) and not np.array_equal(nodes, names):
            raise InputError("the points are in another order than the graph's nodes; reorder them")
    rows, values = select(labeled, np.atleast_1d(values), given.shape[0], names)
    options = {"gamma": gamma, "ridge": ridge, "strength": strength, "centers": centers}
    fields = invoke(
        "laplacian_rls", given, handle, rows, values, options, threads=threads, progress=progress
    )
    return KernelFit._from(fields, values=fields["values"].reshape(-1, *np.shape(values)[1:]))
