"""Log-determinants, traces and norms of matrices that are wholly known."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._bridge.calls import ABSENT
from ._graph import GraphLike, borrow
from ._operators import MatrixLike, Operand, is_graph
from ._record import Record
from .errors import InputError


@dataclass(frozen=True, repr=False, eq=False)
class TraceEstimate(Record):
    """A sum over a matrix's spectrum, with an interval. ``float(estimate)`` is its value.

    Attributes
    ----------
    value : float or ndarray
        The estimate. It is an array only for `logdet` with several values of `rho`.
    lower, upper : float or ndarray
        The ends of an interval that counts the errors of both the sampling and the quadrature. For
        an exact value it allows for rounding.
    level : float
        The probability with which the interval contains the true value.
    $trace_method
    deflated : int
        The number of dominant directions that were summed without sampling.
    $used_seed
    """

    value: Any
    lower: Any
    upper: Any
    level: float
    method: str
    probes: int
    steps: int
    deflated: int
    seed: int

    def __float__(self) -> float:
        return float(self.value)

    def _summary(self) -> dict[str, object]:
        rows = {name: value for name, value in self._fields().items() if np.any(value)}
        if np.ndim(self.value) == 0:  # four digits would not tell the three apart
            ends = {name: f"{getattr(self, name):.8g}" for name in ("value", "lower", "upper")}
            return ends | {name: value for name, value in rows.items() if name not in ends}
        return rows


def logdet(
    m: MatrixLike,
    rho: ArrayLike | None = None,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    level: float | None = None,
    method: str | None = None,
    max_probes: int | None = None,
    size: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> TraceEstimate:
    """Find the logarithm of a positive definite matrix's determinant.

    Parameters
    ----------
    m : array_like, sparse matrix, LinearOperator, callable or Graph
        A symmetric positive definite matrix, or an operator as for `matrix_trace`. A `Graph` or
        NetworkX graph gives the logarithm of its number of spanning trees, each counted with the
        product of its weights. For several components those logarithms are summed.
    rho : float or array_like, optional
        If given, the result is log det(I − rho m) for each value, all from one set of probes. `m`
        need not be definite then, and may be a symmetric matrix whose rows were divided by their
        sums, as spatial weights are.
    rtol : float, default 0.001
        Sampling stops when the interval reaches no further than this share of the value.
    $trace_tolerance $trace_choice $max_probes $operator_size
    $seed $threads $progress

    Returns
    -------
    TraceEstimate
        The `value`, and an interval from `lower` to `upper`. They are shaped like `rho`.

    Raises
    ------
    InputError
        If `m` is not symmetric or not definite. The message shows the evidence.
    $TooLargeError

    Warns
    -----
    $trace_warning

    Notes
    -----
    The method is that of `matrix_trace`. A diagonally dominant matrix has an approximate Cholesky
    factor, whose determinant is known. Where the plain recurrence would be slow, only the ratio of
    the two determinants is sampled, which takes about ten steps whatever the condition number.

    Sampling looks for a negative eigenvalue for 40 steps, or as many as the tolerance takes. It can
    miss one that is tiny beside the largest; ``method="exact"`` cannot.

    References
    ----------
    $Ubaru2017 $Kyng2016

    Examples
    --------
    >>> round(logdet([[2, 1], [1, 2]]).value, 6) == round(np.log(3).item(), 6)
    True
    >>> round(np.exp(logdet(Graph(np.ones((5, 5)))).value).item())  # Cayley's 5³ trees
    125
    >>> logdet([[0, 1], [1, 0]], rho=[0.1, 0.5]).value.round(4)
    array([-0.0101, -0.2877])
    """
    options: dict[str, Any] = {"rtol": rtol, "atol": atol, "level": level, "method": method}
    options["max_probes"] = max_probes
    call: dict[str, Any] = {"seed": seed, "threads": threads, "progress": progress}
    if rho is None and is_graph(m):
        handle = borrow(m, threads=threads, progress=progress)[0]
        return TraceEstimate._from(invoke("graph_logdet", handle, options, **call))
    a = Operand.square(m, size)
    fields = invoke("logdet", a.matrix, a.multiply, rho, options | {"size": a.rows}, **call)
    if rho is not None:
        for name in ("value", "lower", "upper"):
            fields[name] = fields[name].reshape(np.shape(rho))[()]
    return TraceEstimate._from(fields)


def matrix_trace(
    m: MatrixLike,
    f: str | Callable[[NDArray[np.float64]], ArrayLike],
    *,
    rtol: float | None = None,
    atol: float | None = None,
    level: float | None = None,
    method: str | None = None,
    max_probes: int | None = None,
    size: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> TraceEstimate:
    """Sum a function over the eigenvalues of a symmetric matrix, which gives the trace of f(m).

    Parameters
    ----------
    $symmetric_operand
    f : {"inverse", "log", "exp", "sqrt", "abs"} or callable
        The function. "inverse" and "log" need a positive definite matrix, and "sqrt" a semidefinite
        one. A callable takes an array of points, and returns its value at each. Prefer a name where
        there is one: it is faster, and the error of its quadrature is bounded, not estimated.
    $trace_rtol $trace_tolerance $trace_choice $max_probes $operator_size
    $seed $threads $progress

    Returns
    -------
    TraceEstimate
        The `value`, and an interval from `lower` to `upper`.

    Raises
    ------
    InputError
        If `m` is not symmetric, or has an eigenvalue at which `f` is not defined. The message shows
        the evidence.
    $TooLargeError

    Warns
    -----
    $trace_warning

    Notes
    -----
    The trace is the mean of zᵀf(m)z over probes z of random signs, and a few Lanczos steps from z
    give a Gauss quadrature rule for that form. Gauss-Radau rules bracket the quadrature's error.
    The first powers of `m`, whose traces are known, cancel part of the sampling error. Where a few
    eigenvalues dominate, their directions are found and summed without sampling.

    For a callable the quadrature's error is estimated from several rules. That presumes no peak too
    narrow for 32 nodes to notice. To count eigenvalues, use `spectral_density`.

    References
    ----------
    $Ubaru2017 $Golub2010 $Meyer2021

    Examples
    --------
    >>> round(matrix_trace(np.diag([1, 2, 4]), "inverse").value, 6)
    1.75
    >>> round(matrix_trace([[0, 2], [2, 0]], np.square).value, 6)
    8.0
    """
    if not (isinstance(f, str) or callable(f)):
        raise InputError(f'f is {f!r}; it must be a function, or a name such as "inverse"')
    name, function = (f, ABSENT) if isinstance(f, str) else ("", _at_points(f))
    a = Operand.square(m, size)
    options: dict[str, Any] = {"rtol": rtol, "atol": atol, "level": level, "method": method}
    options |= {"max_probes": max_probes, "size": a.rows}
    call: dict[str, Any] = {"seed": seed, "threads": threads, "progress": progress}
    return TraceEstimate._from(
        invoke("matrix_trace", a.matrix, a.multiply, name, function, options, **call)
    )


def _at_points(f: Callable[[NDArray[np.float64]], ArrayLike]) -> Callable[..., ArrayLike]:
    def evaluate(column: NDArray[np.float64]) -> ArrayLike:
        # Some points lie beyond the spectrum, where f need not be defined.
        with np.errstate(all="ignore"):
            return f(column[:, 0])

    return evaluate


def schatten_norm(
    m: MatrixLike,
    p: float,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    level: float | None = None,
    method: str | None = None,
    max_probes: int | None = None,
    size: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> TraceEstimate:
    """Find the Schatten norm (Σ σᵖ)^(1/p) of a whole matrix, from its singular values σ.

    Zeros are zeros here. For a matrix of which only some entries were observed, see `schatten`.

    Parameters
    ----------
    m : array_like, sparse matrix, LinearOperator or callable
        A matrix of any shape, or an operator. A LinearOperator needs its `rmatvec` unless it is
        symmetric, and a callable must be symmetric.
    p : float
        Any positive number, or infinity. 1 gives the nuclear norm, 2 the Frobenius norm, and
        infinity the largest singular value.
    $trace_rtol $trace_tolerance $trace_choice $max_probes $operator_size
    $seed $threads $progress

    Returns
    -------
    TraceEstimate
        The `value`, and an interval from `lower` to `upper`.

    Raises
    ------
    $InputError $TooLargeError

    Warns
    -----
    $trace_warning

    Notes
    -----
    The method is that of `matrix_trace`, on the smaller of mᵀm and mmᵀ. Neither is formed. Sampling
    takes singular values below about 1e-7 of the largest as 0, which matters only for p well
    below 1.

    References
    ----------
    $Ubaru2017

    Examples
    --------
    >>> round(schatten_norm([[3, 0, 0], [0, -4, 0]], 1).value, 6)
    7.0
    """
    a = Operand.of(m, size)
    options: dict[str, Any] = {"rtol": rtol, "atol": atol, "level": level, "method": method}
    options |= {"max_probes": max_probes, "size": a.rows, "columns": a.columns}
    call: dict[str, Any] = {"seed": seed, "threads": threads, "progress": progress}
    return TraceEstimate._from(
        invoke("schatten_norm", a.matrix, a.multiply, a.transposed(), p, options, **call)
    )


def kirchhoff_index(
    graph: GraphLike,
    *,
    rtol: float | None = None,
    atol: float | None = None,
    level: float | None = None,
    method: str | None = None,
    max_probes: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> TraceEstimate:
    """Sum the effective resistances between all pairs of nodes, a measure of a network's fragility.

    Parameters
    ----------
    $graph $trace_rtol $trace_tolerance $trace_choice $max_probes $seed $threads $progress

    Returns
    -------
    TraceEstimate
        The `value`, and an interval from `lower` to `upper`. All three are infinite for a graph of
        several components.

    Raises
    ------
    $InputError $TooLargeError

    Warns
    -----
    $trace_warning

    Notes
    -----
    The index is n tr L⁺, for n nodes and the pseudoinverse of the Laplacian L. Weights are
    conductances. The trace is found as by `matrix_trace`, with the approximate Cholesky factor.

    References
    ----------
    $Klein1993

    Examples
    --------
    >>> round(kirchhoff_index(Graph.from_edges([0, 1], [1, 2])).value, 6)
    4.0
    """
    handle = borrow(graph, threads=threads, progress=progress)[0]
    options: dict[str, Any] = {"rtol": rtol, "atol": atol, "level": level, "method": method}
    options["max_probes"] = max_probes
    return TraceEstimate._from(
        invoke("kirchhoff_index", handle, options, seed=seed, threads=threads, progress=progress)
    )
