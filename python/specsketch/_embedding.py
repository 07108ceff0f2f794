"""Spectral embeddings."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._cluster_plots import plot_points
from ._graph import GraphLike, borrow
from ._labels import encode
from ._record import Record
from .errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class Embedding(Record):
    """The lowest eigenvalues and eigenvectors of a Laplacian, from `spectral_embedding`.

    Attributes
    ----------
    values : ndarray
        The eigenvalues, in ascending order.
    vectors : ndarray
        Orthonormal eigenvectors as columns, with a row for each node. With a `mass` M, they are
        orthonormal in M.
    degrees : ndarray or None
        The degrees by which the Laplacian was normalised, if it was. Dividing the rows of `vectors`
        by their square roots gives the eigenvectors of the random walk.
    normalized : bool
        Whether the Laplacian was normalised.
    residual : float
        The largest ‖Lx − λx‖. Each of `values` is within this distance of a true eigenvalue.
    iterations : int
        The number of iterations that the eigensolver took.
    $used_seed
    """

    values: NDArray[np.float64]
    vectors: NDArray[np.float64]
    degrees: NDArray[np.float64] | None
    normalized: bool
    residual: float
    iterations: int
    seed: int

    def _summary(self) -> dict[str, object]:
        return {**super()._summary(), "degrees": None}

    def plot(self, labels: ArrayLike | None = None, ax: "Axes | None" = None) -> "Axes":
        """Draw the nodes by their second and third eigenvectors, or by the last two if k < 3.

        Parameters
        ----------
        labels : array_like, optional
            A class for each node, which sets its colour.
        $ax

        Returns
        -------
        $axes
        """
        n, k = self.vectors.shape
        classes, codes = encode(np.zeros(n, int) if labels is None else labels)
        if len(codes) != n:
            raise InputError(f"labels has {len(codes)} entries for {n} nodes")
        x, y = max(min(k - 2, 1), 0), min(k - 1, 2)
        ax = plot_points(self.vectors[:, [x, y]], classes, codes, ax)
        ax.set(xlabel=f"vectors[:, {x}]", ylabel=f"vectors[:, {y}]", title="Spectral embedding")
        return ax


def spectral_embedding(
    graph: GraphLike,
    k: int,
    normalized: bool = True,
    *,
    regularization: float | None = None,
    tol: float | None = None,
    mass: ArrayLike | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Embedding:
    """Give each node k coordinates, from the lowest eigenvectors of the graph's Laplacian.

    Parameters
    ----------
    $graph
    k : int
        The number of eigenvalues and eigenvectors.
    normalized : bool, default True
        Whether to use the normalised Laplacian I − D^-½ A D^-½ in place of D − A. Here A holds the
        weights, and the diagonal matrix D holds the degrees.
    regularization : float, default 0
        This multiple of the mean degree is added to each degree in D. See `spectral_cluster`.
    tol : float, default 1e-8
        The largest residual ‖Lx − λx‖ to accept, relative to eigenvalue k + 1.
    mass : array_like or sparse matrix, optional
        A positive number for each node, or the diagonal matrix M of them, such as the areas around
        a mesh's vertices. It takes the place of `normalized`: the result solves (D − A)x = λMx, and
        its vectors are orthonormal in M.
    $seed $threads $progress

    Returns
    -------
    Embedding
        The eigenvalues in `values`, and the eigenvectors in the columns of `vectors`.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If more than k eigenvalues are too near zero to tell apart, so that the vectors are one
        choice among many.

    Notes
    -----
    There is an exact zero for each component, isolated nodes included. The vectors of those zeros
    are the components' indicators, largest first. Within any other repeated eigenvalue, the basis
    depends on the seed.

    LAPACK finds the eigenvectors for up to 200 nodes, or when k is above about a ninth of the
    nodes. Otherwise the block iteration LOBPCG does, preconditioned by the degrees on a
    well-connected graph and by an approximate Cholesky factor on any other. For n nodes, an
    iteration takes about 50 n k² operations, and a pass over the edges for every 8 or 16 vectors.
    Rounding stops the residuals at about 1e-13 of the largest eigenvalue.

    References
    ----------
    $Luxburg2007 $Knyazev2001

    Examples
    --------
    >>> square = Graph.from_edges([0, 1, 2, 3], [1, 2, 3, 0])
    >>> spectral_embedding(square, 3, normalized=False).values.round(6)
    array([0., 2., 2.])
    """
    handle, _ = borrow(graph, threads=threads, progress=progress)
    options = {"normalized": normalized, "regularization": regularization, "tol": tol, "mass": mass}
    fields = invoke(
        "spectral_embedding", handle, k, options, seed=seed, threads=threads, progress=progress
    )
    return Embedding._from(fields)


def subspace_angle(
    embedding: Embedding | ArrayLike,
    labels: ArrayLike,
    *,
    degrees: ArrayLike | None = None,
    threads: int | None = None,
) -> float:
    """Measure how far an embedding is from representing a partition exactly.

    Parameters
    ----------
    embedding : Embedding or array_like
        An embedding, or a matrix with a row for each node.
    labels : array_like
        The cluster of each node. Labels may be of any type.
    degrees : array_like, optional
        The indicators are scaled by the square roots of these, as the eigenvectors of a normalised
        Laplacian are. By default they are an Embedding's own.
    $threads

    Returns
    -------
    float
        An angle in radians. It is 0 if one of the two spaces contains the other, and π/2 if the
        embedding misses a cluster altogether.

    Raises
    ------
    $InputError

    Notes
    -----
    A cluster's indicator is the vector that is 1 on its nodes and 0 elsewhere. The result is the
    largest principal angle between the space that the indicators span and the space that the
    embedding's columns span.

    References
    ----------
    $He2025

    Examples
    --------
    >>> round(subspace_angle([[1, 2], [1, 2], [1, 5]], ["a", "a", "b"]), 6)
    0.0
    """
    if isinstance(embedding, Embedding):
        degrees = embedding.degrees if degrees is None else degrees
        embedding = embedding.vectors
    codes = encode(labels)[1]
    return float(invoke("subspace_angle", embedding, codes, degrees, threads=threads)["angle"])
