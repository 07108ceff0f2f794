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
        """Return the parameters by name."""
        return {field.name: getattr(self, field.name) for field in dataclasses.fields(self)}

    def set_params(self: _E, **parameters: Any) -> _E:
        """Change parameters, and return the estimator."""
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
    """spectral_cluster as an estimator, whose X is a graph of similarities.

    Parameters
    ----------
    n_clusters, random_state
        The k and seed of spectral_cluster; a RandomState or Generator supplies a seed,
        and by default NumPy's global state does.
    symmetrize
        As for Graph. A nearest-neighbour graph needs it.
    sample, normalized, regularization, restarts, tol, threads
        As for spectral_cluster.

    Attributes
    ----------
    labels_, clustering_
        After fit, each node's cluster, and the whole Clustering.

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
        """Cluster the graph X; y is ignored."""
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
        """Cluster the graph X, and return each node's cluster."""
        return self.fit(X).labels_


@dataclasses.dataclass(eq=False, repr=False)
class LabelPropagation(_Estimator):
    """propagate_labels as a classifier, whose X is a graph of similarities.

    Parameters
    ----------
    unlabeled
        The entry of y that marks a node without a label. None and NaN always do.
    symmetrize
        As for Graph. A nearest-neighbour graph needs it.
    strength, balance, tol, threads
        As for propagate_labels.

    Attributes
    ----------
    transduction_, label_distributions_, reached_, classes_
        After fit, the labels, scores, reached and classes of the Propagation.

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
        """Spread the labels in y, which has an entry for each node, over the graph X."""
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
        """Fit, and return each node's class."""
        return self.fit(X, y).transduction_

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Return the mean scores of new nodes' neighbours, or zeros if none is reached.

        X has a row for each new node, with its similarity to each node that was fitted.
        """
        if not hasattr(self, "classes_"):
            error = getattr(sys.modules.get("sklearn.exceptions"), "NotFittedError", InputError)
            raise error("this LabelPropagation is not fitted; call fit first")
        links = as_links(X, self.n_features_in_, type(self).__name__)
        scores = links @ self.label_distributions_
        totals = scores.sum(axis=1, keepdims=True)
        return np.asarray(scores / np.where(totals > 0, totals, 1))

    def predict(self, X: Any) -> NDArray[Any]:
        """Return the class of each new node, marked as in Propagation if it is not reached."""
        scores = self.predict_proba(X)
        return decode(self.classes_, np.where(scores.any(axis=1), scores.argmax(axis=1), -1))

    def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Return the accuracy of predict on the nodes that y labels."""
        predicted, truth = self.predict(X), label_array(y)
        if len(truth) != len(predicted) or not (known := self._labeled(truth)).any():
            raise InputError(f"y needs {len(predicted)} entries, and a label among them")
        weights = None if sample_weight is None else np.asarray(sample_weight)[known]
        return float(np.average(predicted[known] == truth[known], weights=weights))

    def get_metadata_routing(self) -> Any:
        """Return what scikit-learn may route here: `sample_weight` for `score`."""
        from sklearn.utils.metadata_routing import MetadataRequest

        request = MetadataRequest(owner=type(self).__name__)
        request.score.add_request(param="sample_weight", alias=True)
        return request
