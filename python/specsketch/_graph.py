"""Graphs."""

from collections.abc import Mapping
from functools import cached_property
from typing import Any, Literal, NoReturn, TypeVar, overload

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from ._bridge import Handle, Progress, invoke
from ._graph_inputs import (
    Names,
    adjacency_of,
    has_fractions,
    index_endpoints,
    is_edge_table,
    name_array,
)
from ._lazy import LazyGraph
from ._record import Printable, read_state, write_state
from ._tables import EdgeColumns, names_edges
from .errors import InputError

GraphLike = Any
"""A Graph or LazyGraph, a symmetric adjacency matrix, or a networkx or igraph graph."""

_G = TypeVar("_G", bound="Graph")


class Graph(Printable):
    """An undirected graph, in which a larger weight means that two nodes are more alike.

    Parameters
    ----------
    adjacency : array_like, sparse matrix, graph or table
        A symmetric matrix of weights, a `LazyGraph`, a networkx or igraph graph, or a pandas,
        polars or Arrow table. A table of edges is read as `load_graph` would read its file. A
        labelled matrix has its rows and columns matched by their labels.
    $symmetrize $threads $progress

    Attributes
    ----------
    read_as : str or None
        How a table's columns were interpreted, if the weight was guessed or a column of numbers was
        left out.

    Raises
    ------
    InputError
        If the matrix is not square and symmetric, or a weight is negative or not finite.

    Notes
    -----
    Loops and zeros are dropped, and repeated entries are summed. A float64 CSR matrix that needs
    none of that is shared with the graph and not copied, so do not change it afterwards.

    A negative weight counts as a rounded zero if it is within 1e-12 of the heaviest edge at each of
    its ends, or within 1e-6 for float32.

    Examples
    --------
    >>> Graph([[0, 2], [0, 0]], symmetrize="max").adjacency.toarray()
    array([[0., 2.],
           [2., 0.]])
    """

    _matrix: scipy.sparse.csr_array
    _names: Names
    read_as: str | None = None

    def __init__(
        self,
        adjacency: GraphLike,
        *,
        symmetrize: str | bool | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> None:
        handle, names, read_as = _borrow(adjacency, symmetrize, threads, progress)
        if read_as:
            vars(self).update(read_as=read_as)
        source = adjacency.adjacency if isinstance(adjacency, Graph) else adjacency
        shareable = getattr(source, "format", None) == "csr" and source.dtype == np.float64
        if shareable and invoke("graph_info", handle)["borrowed"]:
            vars(self).update(_matrix=scipy.sparse.csr_array(source), _names=names)
        else:
            self._fill(invoke("graph_compact_adjacency", handle, threads=threads), names)

    @staticmethod
    def from_edges(
        u: ArrayLike,
        v: ArrayLike,
        weight: ArrayLike | None = None,
        n_nodes: int | None = None,
        *,
        combine: str | None = None,
        threads: int | None = None,
    ) -> "Graph":
        """Build a graph from a list of edges, in any order and direction.

        Parameters
        ----------
        u, v : array_like
            The two ends of each edge. Numbers are node indices from 0. Text names are sorted and
            kept in `nodes`.
        weight : array_like, optional
            The weight of each edge. By default all are 1.
        n_nodes : int, optional
            The number of nodes. By default it is the largest index plus one.
        combine : {"error", "sum", "mean", "max", "min"}, default "error"
            How to combine the weights of a repeated pair. With "error" the pair counts once, and
            its weights must agree.
        $threads

        Returns
        -------
        Graph
            The graph.

        Raises
        ------
        $InputError

        Examples
        --------
        >>> Graph.from_edges(["a", "b", "c"], ["b", "a", "a"]).edges
        array([[0, 1],
               [0, 2]], dtype=int32)
        """
        return Graph._adopt(*_from_edges(u, v, weight, n_nodes, combine, threads))

    @classmethod
    def _adopt(cls: type[_G], handle: Handle, names: Names = None, **attributes: Any) -> _G:
        """Copy a graph out of the library."""
        graph = cls.__new__(cls)
        graph._fill(invoke("graph_compact_adjacency", handle), names)
        vars(graph).update(attributes)
        return graph

    def _fill(self, arrays: Mapping[str, Any], names: Names) -> None:
        offsets, neighbors = arrays["offsets"], arrays["neighbors"]
        if len(neighbors) < 2**31:
            offsets = offsets.astype(np.int32)
        n = len(offsets) - 1
        weights = arrays["weights"]
        if len(weights) != len(neighbors):
            if len(neighbors) > 2**21:
                invoke("check_memory", 8 * len(neighbors))
            weights = np.full(len(neighbors), weights[0])
        matrix = scipy.sparse.csr_array((weights, neighbors, offsets), shape=(n, n))
        if names is None and "nodes" in arrays:
            nodes = arrays["nodes"]
            names = name_array(nodes) if isinstance(nodes, list) else nodes
        vars(self).update(_matrix=matrix, _names=names)
        if "read_as" in arrays:
            vars(self).update(read_as=arrays["read_as"])

    @property
    def adjacency(self) -> scipy.sparse.csr_array:
        """The symmetric matrix of weights. It shares the graph's arrays: copy it to change it."""
        return self._matrix

    @property
    def laplacian(self) -> scipy.sparse.csr_array:
        """The weighted degrees on the diagonal, less the adjacency matrix."""
        degrees = (self._matrix.sum(axis=1)[None, :], [0])
        diagonal = scipy.sparse.dia_array(degrees, shape=self._matrix.shape)
        return scipy.sparse.csr_array(diagonal - self._matrix)

    @cached_property
    def _edge_list(self) -> tuple[NDArray[np.int32], NDArray[np.float64]]:
        edges = invoke("graph_edges", borrow(self)[0])
        return np.column_stack([edges["u"], edges["v"]]), edges["weight"]

    @property
    def edges(self) -> NDArray[np.int32]:
        """An n_edges x 2 array of node indices, sorted, with the lower index first."""
        return self._edge_list[0]

    @property
    def weights(self) -> NDArray[np.float64]:
        """The weight of each of `edges`."""
        return self._edge_list[1]

    @property
    def nodes(self) -> NDArray[Any]:
        """The name of each node; its index, if the graph came without names."""
        return np.arange(self.n_nodes) if self._names is None else self._names

    @property
    def n_nodes(self) -> int:
        """The number of nodes."""
        return int(self._matrix.shape[0])

    @property
    def n_edges(self) -> int:
        """The number of edges, each counted once."""
        return int(self._matrix.nnz) // 2

    def _summary(self) -> dict[str, object]:
        sizes = {"nodes": self.n_nodes, "edges": self.n_edges}
        return {**sizes, "names": self._names, "read as": self.read_as}

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError(f"a {type(self).__name__} is immutable")

    def __getstate__(self) -> dict[str, Any]:
        public = {name: value for name, value in vars(self).items() if name[0] != "_"}
        a = self._matrix
        arrays = {"offsets": a.indptr, "neighbors": a.indices, "weights": a.data}
        return write_state({"arrays": arrays, "names": self._names, **public})

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        fields = read_state(state)
        self._fill(fields.pop("arrays"), fields.pop("names"))
        vars(self).update(fields)


def _from_edges(
    u: Any, v: Any, weight: Any, n_nodes: int | None, combine: str | None, threads: int | None
) -> tuple[Handle, Names]:
    u, v, names = index_endpoints(u, v)
    if names is not None and n_nodes not in (None, len(names)):
        raise InputError(f"n_nodes is {n_nodes}, but the edges name {len(names)} nodes")
    options = {"n_nodes": n_nodes, "combine": combine}
    return invoke("graph_from_edges", u, v, weight, options, threads=threads), names


def borrow(
    graph: GraphLike,
    symmetrize: str | bool | None = None,
    *,
    in_place: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> tuple[Handle, Names]:
    """Lend any kind of graph to the library, and return its handle and its nodes' names.

    in_place is for the calls that can read a dense matrix where it lies.
    """
    create = "graph_in_place" if in_place else "graph_create"
    return _borrow(graph, symmetrize, threads, progress, create)[:2]


def _borrow(
    graph: GraphLike,
    symmetrize: str | bool | None,
    threads: int | None,
    progress: Progress,
    create: str = "graph_create",
) -> tuple[Handle, Names, str | None]:
    """Also return how a table's columns were taken."""
    # Only the bar: a user's function is to follow the call that they made.
    shown = False if callable(progress) else progress
    if isinstance(graph, LazyGraph):
        return graph._lend(threads, shown), graph._names, None
    if isinstance(symmetrize, bool):
        symmetrize = str(symmetrize).lower()
    if isinstance(graph, Graph):
        matrix, names = graph.adjacency, graph._names
    elif is_edge_table(graph):
        columns = EdgeColumns.of(graph)
        u, v, weight = [*columns.take(graph), None][:3]
        try:
            return *_from_edges(u, v, weight, None, symmetrize, threads), columns.read_as
        except InputError as error:
            if names_edges(graph) or not any(map(has_fractions, (u, v))):
                raise
            raise InputError(
                f"the table was read as a list of edges, but {error}. If its rows are points, "
                "make their graph with neighbor_graph or kernel_graph"
            ) from None
    else:
        matrix, names = adjacency_of(graph)
    options = {"symmetrize": symmetrize}
    return invoke(create, matrix, options, threads=threads, progress=shown), names, None


@overload
def densify(
    graph: GraphLike,
    hops: int,
    *,
    lazy: Literal[False] = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Graph: ...


@overload
def densify(
    graph: GraphLike,
    hops: int,
    *,
    lazy: Literal[True],
    threads: int | None = None,
    progress: Progress = None,
) -> LazyGraph: ...


def densify(
    graph: GraphLike,
    hops: int,
    *,
    lazy: bool = False,
    threads: int | None = None,
    progress: Progress = None,
) -> Graph | LazyGraph:
    """Join every two nodes that are within a given number of steps of each other.

    Parameters
    ----------
    $graph
    hops : int
        The greatest number of edges on a path between two nodes that are to be joined.
    lazy : bool, default False
        Whether to return a `LazyGraph`, which `sparsify` can read without ever storing it.
    $threads $progress

    Returns
    -------
    Graph or LazyGraph
        A graph on the same nodes, in which every edge has weight 1.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    Distances count edges and ignore their weights. The result can have far more edges than the
    input, which makes it a useful test of `sparsify`.

    Examples
    --------
    >>> densify(Graph.from_edges([0, 1, 2], [1, 2, 3]), 2).n_edges
    5
    """
    if lazy:
        base = Graph(graph, threads=threads)
        recipe = {"adjacency": base.adjacency.copy(), "hops": hops}
        return LazyGraph._of(recipe, base._names, threads, progress)
    handle, names = borrow(graph, threads=threads, progress=progress)
    dense = invoke("densify", handle, hops, threads=threads, progress=progress)
    return Graph._adopt(dense, names)
