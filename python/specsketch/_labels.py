"""Turns labels of any type, and ways of naming nodes, into indices and back."""

from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from ._bridge import Handle, invoke
from ._bridge.calls import warn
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
    return array.ravel().astype(object) if array.dtype.kind in "UST" else array.ravel()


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


def node_indices(nodes: Any, names: Names, argument: str) -> NDArray[Any]:
    """Look up nodes among the graph's names; numbers are indices already.

    A name that is a number is given as text.
    """
    array = _node_array(nodes, names)
    items = array.ravel()
    if array.dtype.kind in "iuf" or not any(isinstance(node, (str, tuple)) for node in items):
        _doubt_positions(items, names, argument)
        return array
    places = {}
    if names is not None:
        places = {str(name): place for place, name in enumerate(names)}
        places |= {name: place for place, name in enumerate(names)}
    try:
        return np.array([places[node] for node in items.tolist()]).reshape(array.shape)
    except KeyError as error:
        raise InputError(f"{argument} holds {error}, which is not a node's name") from None


def _node_array(nodes: Any, names: Names) -> NDArray[Any]:
    """Return an array in which each of the graph's names that is a tuple stays one item."""
    if names is None or names.dtype != object or not isinstance(nodes, (list, tuple)):
        return np.atleast_1d(nodes)
    tuples = {name for name in names if isinstance(name, tuple)}

    def wrap(item: Any) -> NDArray[Any]:
        whole = isinstance(item, tuple) and all(map(np.isscalar, item)) and item in tuples
        if whole or not isinstance(item, (list, tuple)) or not item:
            return np.fromiter([item], object, 1).reshape(())
        return np.stack([wrap(part) for part in item])

    return np.atleast_1d(wrap(nodes) if tuples and nodes else nodes)


def _doubt_positions(nodes: NDArray[Any], names: Names, argument: str) -> None:
    """Warn where numbers that are taken as positions could all be other nodes' names."""
    if names is None or names.dtype.kind != "i" or nodes.dtype.kind not in "iuf":
        return
    inside = (nodes >= 0) & (nodes < len(names))
    named = names[np.where(inside, nodes, 0).astype(np.intp)] if len(names) else nodes
    if (differ := inside & (named != nodes)).any() and np.isin(nodes, names).all():
        node, name = nodes[differ][0], named[differ][0]
        warn(
            f"{argument} holds {node}, which is taken as a position: that of the node named "
            f'{name}. To mean nodes by their names, give those as text, such as "{node}"'
        )


def node_pairs(pairs: Any, names: Names) -> NDArray[Any] | None:
    """Return rows of two node indices, from rows of nodes or from one pair."""
    if pairs is None:
        return None
    indices = node_indices(pairs, names, "pairs")
    return indices.reshape(-1, 2) if indices.shape in ((0,), (2,)) else indices


def select(
    labeled: Any, values: Any, graph: Handle | int, names: Names
) -> tuple[NDArray[Any], Any]:
    """Return the labelled nodes' indices and values, for a graph or a number of nodes."""
    nodes = _node_array(labeled, names)
    if nodes.dtype != bool:
        return node_indices(nodes, names, "labeled"), values
    n_nodes = graph if isinstance(graph, int) else invoke("graph_info", graph)["n_nodes"]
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
