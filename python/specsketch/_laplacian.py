"""Linear systems in a graph's Laplacian, resistances, and the distance between graphs."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, cast

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from ._bridge import Handle, Progress, invoke
from ._bridge.arrays import numeric
from ._graph import Graph, GraphLike, borrow
from ._labels import node_indices, node_pairs
from ._record import Printable, read_state, write_state
from .errors import InputError

if TYPE_CHECKING:
    from scipy.sparse.linalg import LinearOperator


class LaplacianSolver(Printable):
    """A solver for the linear system (L + diag(shift)) x = b, where L is a graph's Laplacian.

    `from_matrix` makes one for any symmetric, diagonally dominant matrix.

    Parameters
    ----------
    graph : Graph or array_like
        The graph, which may have any number of components. It is not copied, so do not change it
        while the solver is in use.
    shift : float or array_like, optional
        What to add to the diagonal: one number, or one for each node. None may be negative. By
        default nothing is added.
    $threads

    Raises
    ------
    $InputError

    Notes
    -----
    The method is preconditioned conjugate gradients. A well-connected graph needs only its diagonal
    as a preconditioner, so that is tried for as long as it promises to be quicker. Otherwise the
    solver builds an approximate Cholesky factor, and keeps it for later solves. A graph with over
    24 edges per node is sampled down to about 12 before it is factored. The factor takes no seed,
    so solves are repeatable. Any thread may call `solve`.

    When the degrees are over 1e8 times the heaviest link from some node or group to the rest, the
    solver changes coordinates. A maximum spanning forest gives the nested groups, and each node's
    value is stored as its difference from that of its group's heaviest node. No two large numbers
    are then subtracted. Answers that must be right at every node, such as label scores, come from
    BiCGSTAB, because conjugate gradients overlook a node of tiny degree.

    References
    ----------
    $Kyng2016 $Gao2023

    Examples
    --------
    >>> LaplacianSolver(Graph.from_edges([0, 1], [1, 2])).solve([1, 0, -1]).round(6) + 0
    array([ 1.,  0., -1.])
    """

    _matrix: Any = None  # in place of the graph and the shift

    def __init__(
        self, graph: GraphLike, shift: ArrayLike | None = None, *, threads: int | None = None
    ) -> None:
        self._graph = graph
        self._shift = None if shift is None else np.array(shift)
        self._threads = threads
        self._handle = self._create()

    @classmethod
    def from_matrix(cls, m: Any, *, threads: int | None = None) -> "LaplacianSolver":
        """Make the solver of m x = b, for a symmetric and diagonally dominant matrix.

        Parameters
        ----------
        m : array_like or sparse matrix
            Each diagonal entry must be at least the sum of the sizes of its row's other entries,
            which may have either sign. Rows may miss that by two parts in a million. Do not change
            `m` while the solver is in use.
        $threads

        Returns
        -------
        LaplacianSolver
            If `m` is singular, or is so but for rounding, `solve` gives the least-squares solution
            of least norm.

        Raises
        ------
        InputError
            If `m` is not symmetric or not dominant. The message shows the entries.

        Notes
        -----
        Negative entries are a graph's edges, and what is left of the diagonal is the shift.
        Positive entries are removed by changing the signs of some unknowns, if that is possible,
        and otherwise by a graph of twice the size.
        """
        solver = cls.__new__(cls)
        solver._matrix, solver._threads = (
            m if scipy.sparse.issparse(m) else numeric(m, "m"),
            threads,
        )
        solver._handle = solver._create()
        return solver

    def _live_handle(self) -> Handle:
        if not self._handle.usable:
            self._handle = self._create()
        return self._handle

    def _create(self) -> Handle:
        if self._matrix is not None:
            return cast(Handle, invoke("solver_from_matrix", self._matrix, threads=self._threads))
        graph = borrow(self._graph, threads=self._threads)[0]
        return cast(Handle, invoke("solver_create", graph, self._shift, threads=self._threads))

    def solve(
        self,
        b: ArrayLike,
        tol: float | None = None,
        *,
        threads: int | None = None,
        progress: Progress = None,
    ) -> NDArray[np.float64]:
        """Solve the system for one or more right-hand sides.

        Parameters
        ----------
        b : array_like
            A vector, or a matrix with a right-hand side in each column. Columns that are passed
            together are solved faster.
        $solve_tol $threads $progress

        Returns
        -------
        ndarray
            The solution, shaped like `b`. On a component without a shift, the mean of `b` is
            removed and the solution has mean 0, which makes it the least-squares solution.

        Raises
        ------
        $InputError $ConvergenceError

        Warns
        -----
        SpecsketchWarning
            If no float64 vector meets `tol`, as when the solution's entries differ hugely in size,
            but the best one has a residual under 1e-5 or is spoiled only by the large constant that
            a tiny shift adds.
        """
        threads = self._threads if threads is None else threads
        handle, options = self._live_handle(), {"tol": tol}
        x = invoke("solver_solve", handle, b, options, threads=threads, progress=progress)
        return cast(NDArray[np.float64], x["x"] if np.ndim(b) > 1 else x["x"][:, 0])

    def preconditioner(self) -> "LinearOperator":
        """Offer the approximate Cholesky factor as a preconditioner for SciPy's solvers.

        Returns
        -------
        scipy.sparse.linalg.LinearOperator
            A symmetric semidefinite approximation to the matrix's inverse. Pass it as `M` to `cg`,
            `minres`, `gmres` or `lobpcg`, for this matrix or for one that is near it.
        """
        from scipy.sparse.linalg import LinearOperator

        def apply(b: ArrayLike) -> Any:
            return invoke("solver_precondition", self._live_handle(), b, threads=self._threads)["x"]

        if self._matrix is None:
            n = invoke("graph_info", borrow(self._graph)[0])["n_nodes"]
        else:
            n = self._matrix.shape[0]
        return LinearOperator((n, n), apply, apply, apply, np.float64, apply)

    def _summary(self) -> dict[str, object]:
        if self._matrix is not None:
            return {"rows": self._matrix.shape[0]}
        shift = None if self._shift is None else self._shift[()]
        size = invoke("graph_info", borrow(self._graph)[0])
        return {"nodes": size["n_nodes"], "edges": size["n_edges"], "shift": shift}

    def __getstate__(self) -> dict[str, Any]:
        if self._matrix is not None:
            return write_state({"m": self._matrix, "threads": self._threads})
        graph = Graph(self._graph)
        return write_state({"graph": graph, "shift": self._shift, "threads": self._threads})

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        fields = read_state(state)
        make: Any = LaplacianSolver.from_matrix if "m" in fields else LaplacianSolver
        vars(self).update(vars(make(**fields)))


def resistances(
    graph: GraphLike,
    pairs: ArrayLike | None = None,
    ridge: float | None = None,
    *,
    accuracy: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Compute effective resistances, which are small between nodes that many paths join.

    Parameters
    ----------
    $graph
    pairs : array_like, optional
        A row of two node indices or names for each resistance wanted. These are computed exactly.
        By default the pairs are the edges, in the order of `Graph.edges`.
    ridge : float, default 0
        This is added to the diagonal of the Laplacian L.
    accuracy : float, default 0.1
        Without `pairs`, a graph of over 2,048 nodes gets estimates, each with at most this relative
        standard error. Give 0 for exact values.
    $seed $threads $progress

    Returns
    -------
    ndarray
        The resistance of each pair, not multiplied by the edge's weight. At ridge 0 it is infinite
        between components.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If a resistance is too large for float64, and is returned as infinite.

    Notes
    -----
    The resistance between u and v is bᵀ(L + ridge I)⁺b, where b is 1 at u, −1 at v and 0 elsewhere.
    Estimates come from random projections, which are used only for the part of a resistance that
    the degrees at its ends do not explain. That part is small for a well-connected edge, so most
    estimates are several times more accurate than `accuracy`.

    References
    ----------
    $Spielman2011 $Calandriello2018

    Examples
    --------
    >>> triangle = Graph.from_edges([0, 1, 2], [1, 2, 0])
    >>> resistances(triangle).round(4)
    array([0.6667, 0.6667, 0.6667])
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    pairs = node_pairs(pairs, names)
    options = {"ridge": ridge, "accuracy": accuracy}
    result = invoke(
        "resistances", handle, pairs, options, seed=seed, threads=threads, progress=progress
    )
    return cast(NDArray[np.float64], result["values"])


def resistance_matrix(
    graph: GraphLike,
    nodes: ArrayLike | None = None,
    ridge: float = 0.0,
    *,
    threads: int | None = None,
    progress: Progress = None,
) -> NDArray[np.float64]:
    """Compute the exact effective resistance between every two of some nodes.

    Parameters
    ----------
    $graph
    nodes : array_like, optional
        The nodes' indices or names. By default they are all of the nodes.
    ridge : float, default 0
        This is added to the diagonal of the Laplacian L.
    $threads $progress

    Returns
    -------
    ndarray
        A symmetric matrix, with a row and a column for each of `nodes`. At ridge 0 it is infinite
        between components.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Notes
    -----
    It takes one solve for each node, or a dense elimination where that is cheaper.

    References
    ----------
    $Klein1993

    Examples
    --------
    >>> resistance_matrix(Graph.from_edges([0, 1, 2], [1, 2, 3]), [0, 1, 3]).round(6)
    array([[0., 1., 3.],
           [1., 0., 2.],
           [3., 2., 0.]])
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    if nodes is not None:
        nodes = node_indices(nodes, names, "nodes")
        nodes = np.flatnonzero(nodes) if nodes.dtype == bool else nodes
    result = invoke("resistance_matrix", handle, nodes, ridge, threads=threads, progress=progress)
    return cast(NDArray[np.float64], result["values"])


def effective_dimension(
    graph: GraphLike,
    ridge: float,
    *,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """Count the directions that a sparsifier must preserve at a given ridge.

    Parameters
    ----------
    $graph
    ridge : float
        Eigenvalues well below this count for little. It must not be negative.
    $seed $threads $progress

    Returns
    -------
    float
        The sum of λ / (λ + ridge) over the Laplacian's nonzero eigenvalues λ.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Notes
    -----
    A sparsifier needs edges in proportion to this number, d. It is exact at ridge 0 and for up to
    2,048 nodes. Otherwise its standard error is at most 0.3%, or 0.06 √d if d is below 400.

    References
    ----------
    $Calandriello2018

    Examples
    --------
    >>> round(effective_dimension(np.ones((4, 4)), ridge=4), 6)
    1.5
    """
    handle = borrow(graph, threads=threads, progress=progress)[0]
    result = invoke(
        "effective_dimension", handle, ridge, seed=seed, threads=threads, progress=progress
    )
    return float(result["value"])


def spectral_error(
    graph: GraphLike,
    other: GraphLike,
    ridge: float = 0.0,
    *,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> float:
    """Measure how far one graph's Laplacian is from another's, in relative terms.

    Parameters
    ----------
    graph : Graph or array_like
        The original graph, whose Laplacian is L.
    other : Graph or array_like
        A graph on the same nodes, in the same order, whose Laplacian is L′.
    ridge : float, default 0
        The error is relative to L + ridge I.
    $seed $threads $progress

    Returns
    -------
    float
        The smallest e such that xᵀL′x is within e xᵀ(L + ridge I)x of xᵀLx for every vector x. At
        ridge 0 it is infinite if `other` joins two components, and at least 1 if it splits one.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Notes
    -----
    The Lanczos iteration approaches the value from below, starting from a random vector. With
    probability 0.999, the result is within 0.015 of the true value.

    References
    ----------
    $Calandriello2018

    Examples
    --------
    >>> round(spectral_error(np.ones((4, 4)), 1.25 * np.ones((4, 4))), 6)
    0.25
    """
    first, names = borrow(graph, in_place=True, threads=threads, progress=progress)
    second, other_names = borrow(other, threads=threads, progress=progress)
    orders = [given.tolist() for given in (names, other_names) if given is not None]
    if len(orders) == 2 and orders[0] != orders[1] and set(orders[0]) == set(orders[1]):
        raise InputError("the two graphs list their nodes in different orders; reorder one")
    result = invoke(
        "spectral_error", first, second, ridge, seed=seed, threads=threads, progress=progress
    )
    return float(result["value"])
