"""The estimators that need no labels."""

import dataclasses
from typing import Any, ClassVar

import numpy as np
from numpy.typing import NDArray

from ._cluster import spectral_cluster
from ._embedding import spectral_embedding
from ._estimator import Estimator, ForPoints
from .errors import InputError


@dataclasses.dataclass(eq=False, repr=False)
class SpectralClustering(Estimator):
    """A scikit-learn estimator that runs `spectral_cluster` on a graph or on points.

    Parameters
    ----------
    n_clusters : int, default 8
        The number of clusters.
    $affinity $graph_options $symmetrize $random_state $threads $clustering

    Attributes
    ----------
    labels_ : ndarray
        After `fit`, the cluster of each node.
    clustering_ : Clustering
        After `fit`, the whole result.
    $fitted_graph

    Examples
    --------
    >>> SpectralClustering(2).fit_predict(block_model([2, 3], 1, 0))
    array([0, 0, 1, 1, 1], dtype=int32)
    >>> model = SpectralClustering(2, affinity="rbf", gamma=1).fit([[0], [1], [8], [9]])
    >>> model.predict([[0.3], [7.5]])
    array([0, 1], dtype=int32)
    """

    _estimator_type: ClassVar[str] = "clusterer"

    n_clusters: int = 8
    _: dataclasses.KW_ONLY
    sample: float | None = None
    normalized: bool | None = None
    regularization: float | None = None
    restarts: int | None = None
    tol: float | None = None

    def fit(self, X: Any, y: object = None) -> "SpectralClustering":
        """Find the clusters.

        Parameters
        ----------
        $X
        y : object, optional
            Ignored.

        Returns
        -------
        self
            The fitted estimator.
        """
        graph = self._fit_graph(X)
        options = self._options("sample", "normalized", "regularization", "restarts", "tol")
        self.clustering_ = spectral_cluster(graph, self.n_clusters, seed=self._seed(), **options)
        self.labels_ = self.clustering_.labels
        return self

    def fit_predict(self, X: Any, y: object = None) -> NDArray[np.int32]:
        """Find the clusters, and return them.

        Parameters
        ----------
        $X
        y : object, optional
            Ignored.

        Returns
        -------
        ndarray
            The cluster of each node.
        """
        return self.fit(X).labels_

    @ForPoints
    def predict(self, X: Any) -> NDArray[np.int32]:
        """Put new points in the clusters that their nearest fitted points favour.

        Parameters
        ----------
        X : array_like
            A row for each new point.

        Returns
        -------
        ndarray
            The cluster of each.
        """
        self._check_fitted("labels_")
        members = self.labels_[:, None] == np.arange(self.labels_.max() + 1)
        return np.asarray(self._interpolate(members, X).argmax(axis=1), np.int32)


@dataclasses.dataclass(eq=False, repr=False)
class SpectralEmbedding(Estimator):
    """A scikit-learn transformer that places nodes or points by `spectral_embedding`.

    The coordinates are a Laplacian eigenmap: the lowest eigenvectors but the first, divided by the
    square roots of the degrees if the Laplacian is normalised.

    Parameters
    ----------
    n_components : int, default 2
        The number of coordinates.
    $affinity $graph_options $symmetrize $random_state $threads
    normalized : bool, default True
        Whether to use the normalised Laplacian in place of the plain one.
    regularization : float, default 0
        This multiple of the mean degree is added to each degree. See `spectral_cluster`.
    tol : float, default 1e-8
        The accuracy of the eigenvectors, as in `spectral_embedding`.

    Attributes
    ----------
    embedding_ : ndarray
        After `fit`, a row of coordinates for each node.
    eigenvalues_ : ndarray
        After `fit`, the eigenvalue of each coordinate.
    $fitted_graph

    Examples
    --------
    >>> SpectralEmbedding(1).fit(np.ones((3, 3))).eigenvalues_.round(6)
    array([1.5])
    """

    _estimator_type: ClassVar[None] = None

    n_components: int = 2
    _: dataclasses.KW_ONLY
    normalized: bool = True
    regularization: float | None = None
    tol: float | None = None

    def fit(self, X: Any, y: object = None) -> "SpectralEmbedding":
        """Find the coordinates.

        Parameters
        ----------
        $X
        y : object, optional
            Ignored.

        Returns
        -------
        self
            The fitted estimator.
        """
        graph = self._fit_graph(X)
        if not 0 < self.n_components < graph.n_nodes:
            raise InputError(
                f"n_components is {self.n_components}; it must be at least 1, and less than "
                f"n_samples = {graph.n_nodes}"
            )
        options = self._options("normalized", "regularization", "tol")
        found = spectral_embedding(graph, self.n_components + 1, seed=self._seed(), **options)
        self.embedding_, self.eigenvalues_ = found.vectors[:, 1:], found.values[1:]
        if found.degrees is not None:
            lengths = np.sqrt(np.where(found.degrees > 0, found.degrees, 1))
            self.embedding_ = self.embedding_ / lengths[:, None]
        return self

    def fit_transform(self, X: Any, y: object = None) -> NDArray[np.float64]:
        """Find the coordinates, and return them.

        Parameters
        ----------
        $X
        y : object, optional
            Ignored.

        Returns
        -------
        ndarray
            A row for each node.
        """
        return self.fit(X).embedding_

    @ForPoints
    def transform(self, X: Any) -> NDArray[np.float64]:
        """Place new points among their nearest fitted points, by `interpolate_values`.

        Parameters
        ----------
        X : array_like
            A row for each new point.

        Returns
        -------
        ndarray
            A row of coordinates for each.
        """
        self._check_fitted("embedding_")
        return self._interpolate(self.embedding_, X)
