"""The estimators that learn from a few labels."""

import dataclasses
from typing import Any, ClassVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._estimator import Supervised
from ._estimator_inputs import as_classes, as_links, as_targets
from ._kernel_fit import laplacian_rls
from ._labels import decode, is_missing, label_array
from ._propagate import propagate_labels
from .errors import InputError


@dataclasses.dataclass(eq=False, repr=False)
class LabelPropagation(Supervised):
    """A scikit-learn classifier that runs `propagate_labels` on a graph or on points.

    Parameters
    ----------
    $affinity $graph_options $symmetrize $random_state $threads $propagation $solve_tol
    unlabeled : object, default -1
        The entry of y that marks a node without a label. None and NaN always do so.

    Attributes
    ----------
    transduction_, label_distributions_, reached_, classes_ : ndarray
        After `fit`, the `labels`, `scores`, `reached` and `classes` of the `Propagation`.
    $fitted_graph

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

    def _labeled(self, y: NDArray[Any]) -> NDArray[np.bool_]:
        if y.dtype != object:
            return np.asarray((y == y) & (y != self.unlabeled))
        return np.array([not (is_missing(label) or label == self.unlabeled) for label in y], bool)

    def fit(self, X: Any, y: ArrayLike) -> "LabelPropagation":
        """Spread the known labels over a graph.

        Parameters
        ----------
        $X
        y : array_like
            The class of each node, or `unlabeled` where that is not known.

        Returns
        -------
        self
            The fitted estimator.
        """
        graph = self._fit_graph(X)
        given = as_classes(y, type(self).__name__)
        if len(given) != graph.n_nodes:
            raise InputError(f"y has {len(given)} entries for {graph.n_nodes} nodes")
        if self.affinity != "precomputed" and (self._labeled(given) & (given == np.inf)).any():
            raise InputError("Input y contains infinity, which is no class")
        options = self._options("strength", "balance", "tol")
        found = propagate_labels(graph, self._labeled(given), given, **options)
        self.transduction_, self.label_distributions_ = found.labels, found.scores
        self.reached_, self.classes_ = found.reached, found.classes
        return self

    def fit_predict(self, X: Any, y: ArrayLike) -> NDArray[Any]:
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
            A row for each new point, or if `affinity` is "precomputed", each new node's similarity
            to each node that was fitted.

        Returns
        -------
        ndarray
            A row for each new node and a column for each class. A row is zero if no label reaches
            any of the node's neighbours.
        """
        self._check_fitted("classes_")
        if self.affinity == "precomputed":
            links = as_links(X, self.n_features_in_, type(self).__name__)
            scores = links @ self.label_distributions_
        else:
            scores = self._interpolate(self.label_distributions_, X)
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


@dataclasses.dataclass(eq=False, repr=False)
class LaplacianRLS(Supervised):
    """A scikit-learn regressor that runs `laplacian_rls` on points, most without a target.

    Parameters
    ----------
    affinity : {"nearest_neighbors", "rbf"}, default "nearest_neighbors"
        Whether the graph is the points' `neighbor_graph` or their `kernel_graph`. In either case
        `gamma` also sets the width of the Gaussians that make up the function.
    $graph_options $symmetrize $random_state $threads $penalties

    Attributes
    ----------
    transduction_ : ndarray
        After `fit`, the function at each point.
    fit_ : KernelFit
        After `fit`, the whole result.
    $fitted_graph

    Examples
    --------
    >>> line = np.r_[np.linspace(0, 1, 50), np.linspace(2, 3, 50)][:, None]
    >>> y = np.full(100, np.nan)
    >>> y[[0, 50]] = 3, 7
    >>> LaplacianRLS().fit(line, y).predict([[0.9], [2.9]]).round()
    array([3., 7.])
    """

    _estimator_type: ClassVar[str] = "regressor"

    _: dataclasses.KW_ONLY
    affinity: str = "nearest_neighbors"
    ridge: float | None = None
    strength: float | None = None
    centers: int | None = None

    def fit(self, X: Any, y: ArrayLike) -> "LaplacianRLS":
        """Fit the function.

        Parameters
        ----------
        X : array_like
            A row for each point.
        y : array_like
            A value or a row of values for each point, or NaN where that is not known.

        Returns
        -------
        self
            The fitted estimator.
        """
        if self.affinity == "precomputed":
            raise InputError("LaplacianRLS needs points; to give a graph too, call laplacian_rls")
        graph = self._fit_graph(X)
        targets, known = as_targets(y, graph.n_nodes, type(self).__name__)
        options = self._options("gamma", "ridge", "strength", "centers")
        self.fit_ = laplacian_rls(vars(self).pop("_points"), known, targets, graph, **options)
        self.transduction_ = self.fit_.values
        return self

    def predict(self, X: Any) -> NDArray[np.float64]:
        """Evaluate the function.

        Parameters
        ----------
        X : array_like
            A row for each new point.

        Returns
        -------
        ndarray
            A value, or a row of values, for each.
        """
        self._check_fitted("fit_")
        return self.fit_.predict(self._new_points(X), threads=self.threads)

    def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """Measure the share of the variance that `predict` explains.

        Parameters
        ----------
        X : array_like
            A row for each new point.
        y : array_like
            The true values. Points with NaN are left out.
        sample_weight : array_like, optional
            A weight for each new point.

        Returns
        -------
        float
            R², averaged over the columns of y.
        """
        predicted = self.predict(X)
        truth, known = as_targets(y, len(predicted), type(self).__name__)
        predicted, truth = (side.reshape(len(known), -1)[known] for side in (predicted, truth))
        weights = None if sample_weight is None else np.asarray(sample_weight)[known]
        missed, spread = (
            np.average((truth - guess) ** 2, axis=0, weights=weights)
            for guess in (predicted, np.average(truth, axis=0, weights=weights))
        )
        return float(np.mean(1 - np.divide(missed, spread, out=np.sign(missed), where=spread > 0)))
