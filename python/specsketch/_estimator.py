"""What the estimators share: scikit-learn's conventions, without needing it, and their graph."""

import dataclasses
import sys
from typing import Any, ClassVar, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._estimator_inputs import as_features, as_graph, feature_names
from ._graph import Graph
from ._lazy import LazyGraph
from ._points import interpolate_values, kernel_graph, neighbor_graph
from ._sparsify import sparsify
from .errors import InputError, TooLargeError

_E = TypeVar("_E", bound="Estimator")


@dataclasses.dataclass(eq=False, repr=False)
class Estimator:
    """A dataclass whose fields are the parameters."""

    _estimator_type: ClassVar[str | None]

    _: dataclasses.KW_ONLY
    affinity: str = "precomputed"
    n_neighbors: int = 15
    metric: str = "euclidean"
    gamma: float | None = None
    epsilon: float | None = None
    symmetrize: str | bool | None = None
    random_state: Any = None
    threads: int | None = None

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
            for field in sorted(dataclasses.fields(self), key=lambda field: field.kw_only is True)
            if repr(getattr(self, field.name)) != repr(field.default)
        ]
        return f"{type(self).__name__}({', '.join(given)})"

    def __sklearn_tags__(self) -> Any:
        from sklearn.utils import (
            ClassifierTags,
            InputTags,
            RegressorTags,
            Tags,
            TargetTags,
            TransformerTags,
        )

        kind, given = self._estimator_type, self.affinity == "precomputed"
        return Tags(
            estimator_type=kind,
            target_tags=TargetTags(isinstance(self, Supervised), multi_output=kind == "regressor"),
            # The checks score on a linear kernel of shifted points, which has no neighbours.
            classifier_tags=ClassifierTags(poor_score=given) if kind == "classifier" else None,
            regressor_tags=RegressorTags() if kind == "regressor" else None,
            transformer_tags=TransformerTags() if kind is None else None,
            input_tags=InputTags(sparse=True, pairwise=given, positive_only=given),
        )

    def _seed(self) -> Any:
        if self.random_state is None:  # scikit-learn's convention
            return int.from_bytes(np.random.bytes(4), "little")  # noqa: NPY002
        if isinstance(self.random_state, (np.random.RandomState, np.random.Generator)):
            return int.from_bytes(self.random_state.bytes(4), "little")
        return self.random_state

    def _options(self, *names: str) -> dict[str, Any]:
        return {name: getattr(self, name) for name in (*names, "threads")}

    def _search(self) -> dict[str, Any]:
        return {"k": self.n_neighbors, **self._options("metric")}

    def _fit_graph(self, X: Any) -> Graph:
        """Return the graph of X, and keep what new points will need."""
        for name in [name for name in vars(self) if name[-1] == "_"]:
            delattr(self, name)
        if self.affinity == "precomputed":
            whole = X if isinstance(X, LazyGraph) else as_graph(X, self.symmetrize, self.threads)
            self.n_features_in_ = whole.n_nodes
        else:
            self._points = as_features(X, type(self).__name__).copy()
            whole, self.n_features_in_ = self._join(self._points), self._points.shape[1]
            if (names := feature_names(X)) is not None:
                self.feature_names_in_ = names
        graph = self._reduce(whole)
        if self.affinity != "precomputed" or graph is not whole:
            self.graph_ = graph
        return graph

    def _join(self, points: Any) -> Graph | LazyGraph:
        if self.affinity == "nearest_neighbors":
            return neighbor_graph(points, **self._search())
        if self.affinity != "rbf":
            choices = '"precomputed", "nearest_neighbors" or "rbf"'
            raise InputError(f"affinity is {self.affinity!r}; it must be {choices}")
        if self.metric != "euclidean":
            raise InputError(f'metric is {self.metric!r}, but the affinity "rbf" is Euclidean')
        return kernel_graph(points, **self._options("gamma"))

    def _reduce(self, whole: Graph | LazyGraph) -> Graph:
        if self.epsilon is None:
            try:
                return whole if isinstance(whole, Graph) else Graph(whole, threads=self.threads)
            except TooLargeError:
                pass
        return sparsify(whole, seed=self._seed(), **self._options("epsilon"))

    def _check_fitted(self, attribute: str) -> None:
        if not hasattr(self, attribute):
            error = getattr(sys.modules.get("sklearn.exceptions"), "NotFittedError", InputError)
            raise error(f"this {type(self).__name__} is not fitted; call fit first")

    def _new_points(self, X: Any) -> Any:
        points = as_features(X, type(self).__name__, self.n_features_in_)
        names, fitted = feature_names(X), getattr(self, "feature_names_in_", None)
        if names is not None and fitted is not None and not np.array_equal(names, fitted):
            at = np.argmax(names != fitted)
            raise InputError(
                f"column {at} of X is {names[at]!r}, but was {fitted[at]!r} in fit; give the same "
                "columns in the same order"
            )
        return points

    def _interpolate(self, values: NDArray[Any], X: Any) -> NDArray[np.float64]:
        return interpolate_values(self._points, values, self._new_points(X), **self._search())


class Supervised(Estimator):
    """An estimator with a target and a `score`."""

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


class ForPoints:
    """A method that an estimator has only if it takes points, as scikit-learn's tools expect."""

    def __init__(self, method: Any) -> None:
        self._method = method

    def __get__(self, estimator: Estimator | None, owner: type) -> Any:
        if estimator is not None and estimator.affinity == "precomputed":
            raise AttributeError(
                f'{self._method.__name__} needs points: fit with affinity="nearest_neighbors" '
                'or "rbf"'
            )
        return self._method.__get__(estimator, owner)
