"""Turns labels of any type, and ways of naming nodes, into indices and back."""

from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from ._bridge import Handle, invoke
from ._graph_inputs import Names
from .errors import InputError


def label_array(labels: Any) -> NDArray[Any]:
    """Return labels in one dimension, without NumPy's turning 1 beside "a" into "1"."""
    if isinstance(labels, (list, tuple)) and not all(
        isinstance(label, (int, float, np.number, np.bool_)) for label in labels
    ):
        return np.fromiter(labels, object, len(labels))
    if np.ma.is_masked(labels):
        raise InputError("labels has masked entries; leave those nodes out")
    array = np.atleast_1d(labels)
    if array.size != len(array):
        raise InputError(f"labels must be one-dimensional, but has the shape {array.shape}")
    return array.ravel().astype(object) if array.dtype.kind in "US" else array.ravel()


def is_missing(label: Any) -> bool:
    """Report whether a label is None, NaN or the like."""
    try:
        return label is None or bool(label != label)
    except TypeError:  # pandas.NA
        return True


def encode(labels: Any) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """Return the distinct labels, sorted if they can be, and each label's place among them."""
    array = label_array(labels)
    if array.dtype == object:
        try:
            distinct = list(dict.fromkeys(array))
        except TypeError as error:
            raise InputError(f"each of labels must be one hashable value: {error}") from None
        places = {label: place for place, label in enumerate(_sorted_if_possible(distinct))}
        classes = np.fromiter(places, object, len(places))
        codes = np.fromiter((places[label] for label in array), np.intp, len(array))
    else:
        classes, codes = np.unique(array, return_inverse=True)
    for place, label in enumerate(classes):
        if is_missing(label):
            at = np.argmax(codes == place)
            raise InputError(f"labels[{at}] is {label}; every label must have a value")
    return classes, codes


def _sorted_if_possible(items: list[Any]) -> list[Any]:
    try:
        return sorted(items)
    except TypeError:
        return items


def decode(classes: NDArray[Any], codes: NDArray[Any]) -> NDArray[Any]:
    """Return the class of each code, and for a negative code a mark that is no class."""
    if codes.min(initial=0) >= 0:
        return np.asarray(classes[codes])
    if classes.dtype.kind == "f":
        return np.asarray(np.append(classes, classes.dtype.type("nan"))[codes])
    if classes.dtype.kind in "iu" and -(2**63) < int(classes[0]) <= int(classes[-1]) < 2**63:
        mark = int(classes[0]) - 1 if -1 in classes.tolist() else -1
        return np.asarray(np.append(classes.astype(np.int64), mark)[codes])
    return np.asarray(np.fromiter([*classes, None], object, len(classes) + 1)[codes])


def node_indices(nodes: NDArray[Any], names: Names, argument: str) -> NDArray[Any]:
    """Look up text among the graph's names; numbers are indices already."""
    if nodes.dtype.kind not in "UO" or not any(isinstance(node, str) for node in nodes.flat):
        return nodes
    places = {} if names is None else {name: place for place, name in enumerate(names)}
    try:
        return np.array([places[node] for node in nodes.ravel().tolist()]).reshape(nodes.shape)
    except KeyError as error:
        raise InputError(f"{argument} holds {error}, which is not a node's name") from None


def select(labeled: Any, values: Any, graph: Handle, names: Names) -> tuple[NDArray[Any], Any]:
    """Return the labelled nodes' indices and values, from indices, names or a mask."""
    nodes = np.atleast_1d(labeled)
    if nodes.dtype != bool:
        return node_indices(nodes, names, "labeled"), values
    n_nodes = invoke("graph_info", graph)["n_nodes"]
    if nodes.shape != (n_nodes,):
        raise InputError(f"labeled is a mask of {nodes.size} entries for {n_nodes} nodes")
    nodes = np.flatnonzero(nodes)
    if scipy.sparse.issparse(values):
        values = values.toarray()
    if not hasattr(values, "__len__") or len(values) != n_nodes:
        return nodes, values
    if isinstance(values, (list, tuple)):
        return nodes, [values[node] for node in nodes]
    return nodes, np.asanyarray(values)[nodes]
