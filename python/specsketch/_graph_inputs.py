"""Turns other packages' graphs and tables into arrays, without importing those packages."""

import re
import sys
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from .errors import InputError

Names = NDArray[Any] | None

_ENDPOINT_COLUMNS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"))
_NOT_WEIGHT = re.compile(r"unnamed.*|index|key|label|type|year|.*id|.*time.*|.*date.*")


def _is(value: object, package: str, name: str) -> bool:
    return isinstance(value, getattr(sys.modules.get(package), name, ()))


def name_array(names: Any) -> NDArray[Any]:
    """Return names as a one-dimensional array: of integers if they all are, else of objects."""
    items = list(names)
    integers = all(isinstance(item, (int, np.integer)) and abs(int(item)) < 2**63 for item in items)
    return np.fromiter(items, np.int64 if integers else object, len(items))


def adjacency_of(graph: Any) -> tuple[Any, Names]:
    """Return the adjacency matrix of a networkx or igraph graph or a frame, and its names."""
    if _is(graph, "networkx", "Graph"):
        if len(graph) == 0:
            return np.zeros((0, 0)), None
        matrix = sys.modules["networkx"].to_scipy_sparse_array(graph, dtype=np.float64)
        return matrix, name_array(graph)
    if _is(graph, "igraph", "Graph"):
        u, v = np.array(graph.get_edgelist(), np.int64).reshape(-1, 2).T
        weight = np.array(graph.es["weight"], float) if graph.is_weighted() else np.ones(len(u))
        if not graph.is_directed():
            u, v, weight = np.r_[u, v], np.r_[v, u], np.r_[weight, weight]
        matrix = scipy.sparse.coo_array((weight, (u, v)), shape=(graph.vcount(),) * 2)
        return matrix, name_array(graph.vs["name"]) if graph.is_named() else None
    if _is(graph, "pandas", "DataFrame"):
        if graph.index.is_unique and set(graph.index) == set(graph.columns):
            graph = graph[graph.index] if len(graph) else graph
        return graph, name_array(graph.index)
    if isinstance(graph, str) or hasattr(graph, "__fspath__"):
        raise InputError("the graph is a file name; read it with load_graph first")
    return graph, None


def edge_columns(table: Any) -> tuple[Any, Any, Any] | None:
    """Return u, v and weight of a frame with named endpoint columns, or None."""
    if not _is(table, "pandas", "DataFrame"):
        return None
    if len(table) == len(table.columns) and set(table.index) == set(table.columns):
        return None
    columns = {str(name).lower(): name for name in table.columns}
    for u, v in _ENDPOINT_COLUMNS:
        if u in columns and v in columns:
            ends = table[columns.pop(u)], table[columns.pop(v)]
            if "weight" in columns:
                return *ends, table[columns["weight"]]
            others = [table[columns[name]] for name in columns if not _NOT_WEIGHT.fullmatch(name)]
            numbers = [column for column in others if column.dtype.kind in "iuf"]
            if len(numbers) > 1:
                raise InputError(
                    f"the columns {numbers[0].name} and {numbers[1].name} could both be the "
                    "weight; name one of them weight, or drop them"
                )
            return *ends, numbers[0] if numbers else None
    return None


def index_endpoints(u: Any, v: Any) -> tuple[Any, Any, Names]:
    """Number the nodes in sorted order if they are text; numbers are indices already."""
    u, v = np.asarray(u), np.asarray(v)
    if not any(
        ends.dtype.kind in "UO" and ends.size and str in map(type, ends.tolist()) for ends in (u, v)
    ):
        return u, v, None
    try:
        names, indices = np.unique(np.r_[u.astype(object), v.astype(object)], return_inverse=True)
    except TypeError:
        raise InputError("u and v mix text with numbers or missing values") from None
    return indices[: len(u)], indices[len(u) :], names
