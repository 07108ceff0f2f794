"""Estimators that follow scikit-learn's conventions, without needing it."""

import dataclasses
import sys
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._cluster import spectral_cluster
from ._estimator_inputs import as_classes, as_graph, as_links
from ._graph import GraphLike
from ._labels import decode, is_missing, label_array
from ._propagate import propagate_labels
from .errors import InputError

_E = TypeVar("_E", bound="_Estimator")


@dataclasses.dataclass(eq=False, repr=False)
class _Estimator:
    """A dataclass whose fields are the parameters."""

    _estimator_type: ClassVar[str]

    def get_params(self, deep: bool = True) -> dict[str, Any]:
        """Return the estimator's parameters.

        Parameters
        ----------
        deep : bool, default True
            Ignored, as no parameter is itself an estimator.

        Returns
        -------
        dict
            The value of each parameter, by name.
        """
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    def set_params(self: _E, **parameters: Any) -> _E:
        """Change some of the estimator's parameters.

        Parameters
        ----------
        **parameters
            The new values, by name.

        Returns
        -------
        self
            The estimator.

        Raises
        ------
        InputError
            If a name is not that of a parameter.
        """
        known = self.get_params()
        if unknown := parameters.keys() - known.keys():
            raise InputError(f"there is no parameter {min(unknown)}; there are {', '.join(known)}")
        vars(self).update(parameters)
        return self

    def __repr__(self) -> str:
        given = [
            f"{field.name}={getattr(self, field.name)!r}"
            for field in dataclasses.fields(self)
            if getattr(self, field.name) is not field.default
        ]
        return f"{type(self).__name__}({', '.join(given)})"

    def __sklearn_tags__(self) -> Any:
        from sklearn.utils import ClassifierTags, InputTags, Tags, TargetTags

        classifies = self._estimator_type == "classifier"
        return Tags(
            estimator_type=self._estimator_type,
            target_tags=TargetTags(required=classifies),
            # The checks score on a linear kernel of shifted points, which has no neighbours.
            classifier_tags=ClassifierTags(poor_score=True) if classifies else None,
            input_tags=InputTags(sparse=True, pairwise=True, positive_only=True),
        )


@dataclasses.dataclass(eq=False, repr=False)
class SpectralClustering(_Estimator):
    """A scikit-learn estimator that runs `spectral_cluster` on a graph of similarities.

    Parameters
    ----------
    n_clusters : int, default 8
        The number of clusters.
    $clustering $symmetrize
    random_state : int, RandomState or Generator, optional
        The seed, or a generator to draw it from. By default NumPy's global generator is used.
    $threads

    Attributes
    ----------
    labels_ : ndarray
        After `fit`, the cluster of each node.
    clustering_ : Clustering
        After `fit`, the whole result.

    Examples
    --------
    >>> SpectralClustering(2).fit_predict(block_model([2, 3], 1, 0))
    array([0, 0, 1, 1, 1], dtype=int32)
    """

    _estimator_type: ClassVar[str] = "clusterer"

    n_clusters: int = 8
    _: dataclasses.KW_ONLY
    sample: float | None = None
    normalized: bool | None = None
    regularization: float | None = None
    restarts: int | None = None
    tol: float | None = None
    symmetrize: str | bool | None = None
    random_state: Any = None
    threads: int | None = None

    def fit(self, X: GraphLike, y: object = None) -> "SpectralClustering":
        """Cluster a graph.

        Parameters
        ----------
        X : Graph or array_like
            The graph of similarities.
        y : object, optional
            Ignored.

        Returns
        -------
        self
            The fitted estimator.
        """
        options = self.get_params()
        graph = as_graph(X, options.pop("symmetrize"), self.threads)
        k, seed = options.pop("n_clusters"), options.pop("random_state")
        if seed is None:  # scikit-learn's convention
            seed = int.from_bytes(np.random.bytes(4), "little")  # noqa: NPY002
        elif isinstance(seed, (np.random.RandomState, np.random.Generator)):
            seed = int.from_bytes(seed.bytes(4), "little")
        self.clustering_ = spectral_cluster(graph, k, seed=seed, **options)
        self.labels_, self.n_features_in_ = self.clustering_.labels, graph.n_nodes
        return self

    def fit_predict(self, X: GraphLike, y: object = None) -> NDArray[np.int32]:
        """Cluster a graph, and return the clusters.

        Parameters
        ----------
        X : Graph or array_like
            The graph of similarities.
        y : object, optional
            Ignored.

        Returns
        -------
        ndarray
            The cluster of each node.
        """
        return self.fit(X).labels_


@dataclasses.dataclass(eq=False, repr=False)
class LabelPropagation(_Estimator):
    """A scikit-learn classifier that runs `propagate_labels` on a graph of similarities.

    Parameters
    ----------
    $propagation $solve_tol
    unlabeled : object, default -1
        The entry of y that marks a node without a label. None and NaN always do so.
    $symmetrize $threads

    Attributes
    ----------
    transduction_, label_distributions_, reached_, classes_ : ndarray
        After `fit`, the `labels`, `scores`, `reached` and `classes` of the `Propagation`.

    Examples
    --------
    >>> path = Graph.from_edges([0, 1, 2], [1, 2, 3])
    >>> LabelPropagation().fit(path, [7, -1, -1, 9]).transduction_
    array([7, 7, 9, 9])
    """

    _estimator_type: ClassVar[str] = "classifier"

    _: dataclasses.KW_ONLY
    strength: float | None = None
    balance: bool | None = None
    tol: float | None = None
    unlabeled: Any = -1
    symmetrize: str | bool | None = None
    threads: int | None = None

    def _labeled(self, y: NDArray[Any]) -> NDArray[np.bool_]:
        if y.dtype != object:
            return np.asarray((y == y) & (y != self.unlabeled))
        return np.array([not (is_missing(label) or label == self.unlabeled) for label in y], bool)

    def fit(self, X: GraphLike, y: ArrayLike) -> "LabelPropagation":
        """Spread the known labels over a graph.

        Parameters
        ----------
        X : Graph or array_like
            The graph of similarities.
        y : array_like
            The class of each node, or `unlabeled` where that is not known.

        Returns
        -------
        self
            The fitted estimator.
        """
        graph = as_graph(X, self.symmetrize, self.threads)
        given = as_classes(y, type(self).__name__)
        if len(given) != graph.n_nodes:
            raise InputError(f"y has {len(given)} entries for {graph.n_nodes} nodes")
        options = {name: getattr(self, name) for name in ("strength", "balance", "tol", "threads")}
        found = propagate_labels(graph, self._labeled(given), given, **options)
        self.transduction_, self.label_distributions_ = found.labels, found.scores
        self.reached_, self.classes_ = found.reached, found.classes
        self.n_features_in_ = graph.n_nodes
        return self

    def fit_predict(self, X: GraphLike, y: ArrayLike) -> NDArray[Any]:
        """Spread the known labels over a graph, and return the classes.

        Parameters
        ----------
        X, y
            As for `fit`.

        Returns
        -------
        ndarray
            The class of each node.
        """
        return self.fit(X, y).transduction_

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Score new nodes, by the weighted mean of their neighbours' scores.

        Parameters
        ----------
        X : array_like or sparse matrix
            A row for each new node, with its similarity to each node that was fitted.

        Returns
        -------
        ndarray
            A row for each new node and a column for each class. A row is zero if no label reaches
            any of the node's neighbours.
        """
        if not hasattr(self, "classes_"):
            error = getattr(sys.modules.get("sklearn.exceptions"), "NotFittedError", InputError)
            raise error("this LabelPropagation is not fitted; call fit first")
        links = as_links(X, self.n_features_in_, type(self).__name__)
        scores = links @ self.label_distributions_
        totals = scores.sum(axis=1, keepdims=True)
        return np.asarray(scores / np.where(totals > 0, totals, 1))

    def predict(self, X: Any) -> NDArray[Any]:
        """Classify new nodes.

        Parameters
        ----------
        X : array_like or sparse matrix
            As for `predict_proba`.

        Returns
        -------
        ndarray
            The class of each new node. One that no label reaches is marked as in `Propagation`.
        """
        scores = self.predict_proba(X)
        return decode(self.classes_, np.where(scores.any(axis=1), scores.argmax(axis=1), -1))

    def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Measure the accuracy of `predict`.

        Parameters
        ----------
        X : array_like or sparse matrix
            As for `predict_proba`.
        y : array_like
            The true class of each new node. Nodes without one are left out.
        sample_weight : array_like, optional
            A weight for each new node.

        Returns
        -------
        float
            The share of the nodes that are classified correctly.
        """
        predicted, truth = self.predict(X), label_array(y)
        if len(truth) != len(predicted) or not (known := self._labeled(truth)).any():
            raise InputError(f"y needs {len(predicted)} entries, and a label among them")
        weights = None if sample_weight is None else np.asarray(sample_weight)[known]
        return float(np.average(predicted[known] == truth[known], weights=weights))

    def get_metadata_routing(self) -> Any:
        """Tell scikit-learn that `score` accepts `sample_weight`.

        Returns
        -------
        sklearn.utils.metadata_routing.MetadataRequest
            The request.
        """
        from sklearn.utils.metadata_routing import MetadataRequest

        request = MetadataRequest(owner=type(self).__name__)
        request.score.add_request(param="sample_weight", alias=True)
        return request
