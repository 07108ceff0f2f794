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
    """A Laplacian's lowest eigenpairs.

    Attributes
    ----------
    values, vectors
        The eigenvalues in ascending order, and orthonormal eigenvectors as columns.
    degrees
        The degrees that normalised the Laplacian, or None. Dividing the rows of vectors
        by their square roots gives the random walk's eigenvectors.
    residual
        The largest ‖Lx − λx‖: each value is within this of an eigenvalue.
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
        """Scatter the second and third eigenvectors (or the last two), coloured by labels."""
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
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Embedding:
    """Return the k lowest eigenpairs of the Laplacian, with a zero for each component.

    Parameters
    ----------
    normalized
        Use I − D^-½ A D^-½; if False, D − A.
    regularization
        Add this times the mean degree to each entry of D (0). See spectral_cluster.
    tol
        The residuals, relative to the next eigenvalue (1e-8).

    Examples
    --------
    >>> square = Graph.from_edges([0, 1, 2, 3], [1, 2, 3, 0])
    >>> spectral_embedding(square, 3, normalized=False).values.round(6)
    array([0., 2., 2.])
    """
    handle, _ = borrow(graph, threads=threads, progress=progress)
    options = {"normalized": normalized, "regularization": regularization, "tol": tol}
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
    """Return the largest principal angle, in radians, between an embedding and a partition.

    It is 0 if the embedding's columns and the clusters' indicators span the same space
    (or one holds the other), and π/2 if the embedding misses a cluster altogether.

    Parameters
    ----------
    embedding
        An Embedding, or a matrix with a row for each node.
    labels
        Each node's cluster, of any type.
    degrees
        Scale the indicators by their square roots, as a normalised Laplacian's
        eigenvectors are; by default an Embedding's own.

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
