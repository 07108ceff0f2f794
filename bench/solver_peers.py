"""The peers' Laplacian solvers, each at its best settings, behind one signature."""

import mmap
import os
from collections.abc import Callable
from typing import Any

import approx_chol
import apxchol
import numpy as np
import pyamg
import scipy.sparse
from harness import CORES
from numpy.typing import NDArray
from scipy.sparse.linalg import cg
from threadpoolctl import threadpool_limits

Vector = NDArray[np.float64]
Solve = Callable[[Vector, float], Vector]
"""Takes a right-hand side that sums to zero on each component, and a relative residual."""

MOST_STEPS = 1000


def laplacian_of(adjacency: Any) -> Any:
    """Return the Laplacian in the form that the peers take fastest."""
    matrix = scipy.sparse.csr_matrix(scipy.sparse.diags_array(adjacency.sum(axis=1)) - adjacency)
    matrix.indices, matrix.indptr = matrix.indices.astype(np.int32), matrix.indptr.astype(np.int32)
    return matrix


def _with_cg(laplacian: Any, inverse: Any) -> Solve:
    return lambda b, tol: cg(laplacian, b, rtol=tol, M=inverse, maxiter=MOST_STEPS)[0]


def with_apxchol(laplacian: Any) -> Solve:
    """Its own conjugate gradients. The transpose is the same matrix, in its own CSC layout."""
    solver = apxchol.factorize(laplacian.T, keep_factor=False)
    return lambda b, tol: solver.solve(b, tol=tol, maxiter=MOST_STEPS).x


def with_approx_chol(laplacian: Any) -> Solve:
    """Its factor, in SciPy's conjugate gradients."""
    return _with_cg(laplacian, approx_chol.factorize(laplacian))


def with_approx_chol_split(laplacian: Any) -> Solve:
    """The same with each edge split in two, which is slower to factor and more robust."""
    return _with_cg(laplacian, approx_chol.factorize(laplacian, approx_chol.Config(split=2)))


def with_classical_amg(laplacian: Any) -> Solve:
    """A Ruge-Stuben V-cycle, in SciPy's conjugate gradients."""
    return _with_cg(laplacian, pyamg.ruge_stuben_solver(laplacian).aspreconditioner())


def with_aggregation_amg(laplacian: Any) -> Solve:
    """A smoothed-aggregation V-cycle, in SciPy's conjugate gradients."""
    return _with_cg(laplacian, pyamg.smoothed_aggregation_solver(laplacian).aspreconditioner())


def solve_rows(solve: Solve, rows: Vector, tol: float) -> Vector:
    """Solve for each row. No peer takes a block, so each core gets a process and a share."""
    if len(rows) == 1:
        return solve(rows[0], tol)[None]
    out = np.frombuffer(mmap.mmap(-1, rows.nbytes)).reshape(rows.shape)
    with threadpool_limits(1):
        children = []
        for core in range(CORES):
            if (child := os.fork()) == 0:
                try:
                    for i in range(core, len(rows), CORES):
                        out[i] = solve(rows[i], tol)
                finally:
                    os._exit(0)
            children.append(child)
        for child in children:
            os.waitpid(child, 0)
    return out


PEERS: dict[str, list[Callable[[Any], Solve]]] = {
    "apxchol": [with_apxchol],
    "approx-chol": [with_approx_chol, with_approx_chol_split],
    "PyAMG": [with_classical_amg, with_aggregation_amg],
}
