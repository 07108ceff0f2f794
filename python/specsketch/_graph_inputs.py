"""Turns other packages' graphs and tables into arrays, without importing those packages."""

import sys
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from ._bridge.arrays import numeric
from ._bridge.calls import warn
from ._tables import column, column_titles, is_instance, is_table, names_edges
from .errors import InputError

Names = NDArray[Any] | None


def name_array(names: Any) -> NDArray[Any]:
    """Return names as a one-dimensional array: of integers if they all are, else of objects."""
    items = list(names)
    integers = all(isinstance(item, (int, np.integer)) and abs(int(item)) < 2**63 for item in items)
    return np.fromiter(items, np.int64 if integers else object, len(items))


def adjacency_of(graph: Any) -> tuple[Any, Names]:
    """Return the adjacency matrix of a networkx or igraph graph or a frame, and its names."""
    if is_instance(graph, "networkx", "Graph"):
        if len(graph) == 0:
            return np.zeros((0, 0)), None
        matrix = sys.modules["networkx"].to_scipy_sparse_array(graph, dtype=np.float64)
        return matrix, name_array(graph)
    if is_instance(graph, "igraph", "Graph"):
        u, v = np.array(graph.get_edgelist(), np.int64).reshape(-1, 2).T
        weight = np.array(graph.es["weight"], float) if graph.is_weighted() else np.ones(len(u))
        if not graph.is_directed():
            u, v, weight = np.r_[u, v], np.r_[v, u], np.r_[weight, weight]
        matrix = scipy.sparse.coo_array((weight, (u, v)), shape=(graph.vcount(),) * 2)
        return matrix, name_array(graph.vs["name"]) if graph.is_named() else None
    if is_instance(graph, "pandas", "DataFrame"):
        return _aligned(graph)
    if isinstance(graph, str) or hasattr(graph, "__fspath__"):
        raise InputError("the graph is a file name; read it with load_graph first")
    return graph, None


def point_names(points: Any) -> Names:
    """Return the index of a frame of points, unless that only counts its rows."""
    if is_instance(points, "pandas", "DataFrame") and not _are_positions(points.index):
        return name_array(points.index)
    return None


def _are_positions(labels: Any) -> bool:
    return labels.name is None and np.array_equal(labels, np.arange(len(labels)))


def _shared_labels(frame: Any) -> set[str]:
    """Return the labels of both rows and columns; read_csv makes text of the columns' alone."""
    return set(map(str, frame.index)) & set(map(str, frame.columns))


def _aligned(frame: Any) -> tuple[Any, Names]:
    """Return the matrix of a frame whose rows and columns are matched by their labels."""
    rows, columns = list(map(str, frame.index)), list(map(str, frame.columns))
    if rows == columns or (set(rows) != set(columns) and any(map(_are_positions, frame.axes))):
        return frame, name_array(frame.index)
    if len(set(rows)) < len(rows) or len(set(columns)) < len(columns):
        raise InputError("the frame's rows and columns cannot be matched, as a label is repeated")
    values = numeric(frame, "adjacency")
    if len(rows) == len(columns) and not _shared_labels(frame) and frame.columns.name is None:
        if not np.allclose(values, values.T, atol=0, equal_nan=True):
            warn(
                "the frame's rows and columns share no label, so they are matched by position; "
                "if they are different nodes, stack() it into a list of edges"
            )
        return frame, name_array(frame.index)
    names = dict(zip(rows, frame.index, strict=True))
    names |= {
        key: name for key, name in zip(columns, frame.columns, strict=True) if key not in names
    }
    places = {key: place for place, key in enumerate(names)}
    u, v = np.nonzero(values)
    ends = u, np.array([places[key] for key in columns], np.intp)[v]
    matrix = scipy.sparse.coo_array((values[u, v], ends), shape=(len(names),) * 2)
    return matrix, name_array(names.values())


def is_edge_table(table: Any) -> bool:
    """Report whether a value is a table of edges, and not a matrix or anything else."""
    if not is_table(table):
        return False
    labelled = hasattr(table, "iloc")
    width = len(table.columns)
    if labelled and len(table) == width == len(_shared_labels(table)):
        return False
    if names_edges(table):
        return True
    if labelled and not any(map(_are_positions, table.axes)):
        crossed = table.columns.name is not None or table.columns.dtype.kind in "iu"
        if crossed or _shared_labels(table):
            return False
    if len(table) != width:
        return width <= 3 or not (labelled and _are_positions(table.columns))
    last = len(column_titles(table))
    first_row = (np.asarray(column(table, at)[:1]) for at in range(last - width, last))
    return any(isinstance(cell, str) for cells in first_row for cell in cells)


def has_fractions(ends: Any) -> bool:
    """Report whether a column holds numbers that are not whole, as coordinates do."""
    ends = np.asarray(ends)
    return ends.dtype.kind == "f" and bool((np.floor(ends) < ends).any())


def index_endpoints(u: Any, v: Any) -> tuple[Any, Any, Names]:
    """Number the nodes in sorted order if they are text; numbers are indices already."""
    if np.ma.is_masked(u) or np.ma.is_masked(v):
        raise InputError("u or v has masked entries; leave those edges out")
    u, v = np.asarray(u), np.asarray(v)
    if not any(
        ends.dtype.kind in "UTO" and any(isinstance(end, str) for end in ends.flat)
        for ends in (u, v)
    ):
        return u, v, None
    try:
        names, indices = np.unique(np.r_[u.astype(object), v.astype(object)], return_inverse=True)
    except TypeError:
        raise InputError("u and v mix text with numbers or missing values") from None
    return indices[: len(u)], indices[len(u) :], name_array(map(str, names))
