"""The estimators' errors, in the words that scikit-learn's users and checks look for."""

import sys
import warnings
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from ._bridge.arrays import numeric
from ._graph import Graph, GraphLike
from ._labels import label_array
from ._lazy import LazyGraph
from .errors import InputError


class _NotNumbers(InputError, TypeError):
    """scikit-learn expects a TypeError where an entry is no number."""


def _explained(X: Any, error: InputError) -> InputError:
    """Return an error about an array with its cause first."""
    if not (scipy.sparse.issparse(X) or isinstance(X, (np.ndarray, list))):
        return error
    try:
        values = numeric(scipy.sparse.coo_array(X).data if scipy.sparse.issparse(X) else X, "X")
    except InputError:
        if "complex" in str(error):
            return InputError(f"Complex data not supported: {error}")
        return _NotNumbers(str(error))
    if np.shape(X)[1:] == (0,):
        needs = f"0 feature(s) (shape={np.shape(X)}) while a minimum of 1 is required"
        return InputError(f"X has {needs}: {error}")
    if not np.isfinite(values).all():
        return InputError(f"X contains NaN or inf: {error}")
    return InputError(f"Negative values in data: {error}") if (values < 0).any() else error


def as_graph(X: GraphLike, symmetrize: str | bool | None, threads: int | None) -> Graph:
    """Return the graph to fit."""
    try:
        return X if isinstance(X, Graph) else Graph(X, symmetrize=symmetrize, threads=threads)
    except InputError as error:
        raise _explained(X, error) from None


def as_links(X: Any, n_nodes: int, owner: str) -> scipy.sparse.csr_array:
    """Return the similarities of new nodes to the fitted ones."""
    given = X.adjacency if isinstance(X, Graph) else X
    given = given if scipy.sparse.issparse(given) else numeric(given, "X")
    if given.ndim != 2:
        raise InputError(f"X is {given.shape}. Reshape your data: it needs {n_nodes} columns")
    links = scipy.sparse.csr_array(given, dtype=float)
    if not np.all(np.isfinite(links.data) & (links.data >= 0)):
        raise _explained(links, InputError("similarities must be finite and not negative"))
    if links.shape[1] != n_nodes:
        raise InputError(
            f"X has {links.shape[1]} features, but {owner} is expecting {n_nodes} features as "
            f"input; it needs {n_nodes} columns, one for each fitted node"
        )
    return links


def as_features(X: Any, owner: str, n_features: int | None = None) -> Any:
    """Return a matrix of points, with as many columns as the fitted ones if that is given."""
    if isinstance(X, (Graph, LazyGraph)):
        raise InputError(f"X is a graph, but with this affinity {owner} needs a row for each point")
    try:
        points = scipy.sparse.csr_array(X) if scipy.sparse.issparse(X) else numeric(X, "X")
    except InputError as error:
        raise _explained(X, error) from None
    if points.ndim != 2:
        raise InputError(f"X is {points.shape}. Reshape your data: it needs a row for each point")
    if points.shape[1] == 0:
        raise _explained(points, InputError("points need a coordinate"))
    with np.errstate(invalid="ignore", over="ignore"):
        rows = np.flatnonzero(~np.isfinite(points.sum(axis=1, dtype=float)))
    if len(rows):
        raise InputError(f"X contains NaN or inf in row {rows[0]}; drop or fill in that row")
    if n_features not in (None, points.shape[1]):
        raise InputError(
            f"X has {points.shape[1]} features, but {owner} is expecting {n_features} features as "
            "input"
        )
    return points


def feature_names(X: Any) -> NDArray[Any] | None:
    """Return the names of a frame's columns, if they are all text."""
    names = list(getattr(X, "columns", ()))
    named = names and all(isinstance(name, str) for name in names)
    return np.array(names, object) if named else None


def _require(y: Any, owner: str) -> None:
    if y is None:
        raise InputError(f"{owner} requires y to be passed, but the target y is None")


def as_targets(y: Any, n_points: int, owner: str) -> tuple[NDArray[Any], NDArray[np.bool_]]:
    """Return a regressor's target, and which of its rows are known."""
    _require(y, owner)
    targets = np.asarray(numeric(y, "y"), float)
    if targets.shape[:1] != (n_points,):
        raise InputError(f"y has the shape {targets.shape}; it needs {n_points} rows")
    rows = targets.reshape(n_points, -1)
    known = np.asarray(~np.isnan(rows).all(axis=1))
    if len(partial := np.flatnonzero(known & ~np.isfinite(rows).all(axis=1))):
        raise InputError(
            f"Input y contains NaN or infinity in row {partial[0]}; a row must be all finite, or "
            "all NaN if it is not known"
        )
    if not known.any():
        raise InputError("Input y contains NaN alone; it needs a value for at least one point")
    return targets, known


def as_classes(y: Any, owner: str) -> NDArray[Any]:
    """Return a classifier's target in one dimension."""
    _require(y, owner)
    if not isinstance(y, (list, tuple, np.ndarray)):
        y = np.asarray(y)
    if getattr(y, "shape", ())[1:] == (1,):
        kind = getattr(sys.modules.get("sklearn.exceptions"), "DataConversionWarning", UserWarning)
        message = "A column-vector y was passed when a 1d array was expected; it is flattened"
        warnings.warn(message, kind, stacklevel=3)
    labels = label_array(y)
    if labels.dtype.kind == "f":
        fractions = labels[labels > np.floor(labels)]
        if len(np.unique(fractions)) > max(len(fractions) / 2, 20):
            raise InputError("Unknown label type: y is continuous; for numbers, use harmonic")
    return labels
