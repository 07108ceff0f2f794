"""The peers' Laplacian solvers, each at its best settings, behind one signature."""

import mmap
import multiprocessing
import os
import time
from collections.abc import Callable
from functools import partial
from typing import Any

import approx_chol
import apxchol
import numpy as np
import pyamg
import scipy.sparse
from harness import CORES, best_time
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components
from scipy.sparse.linalg import cg
from sksparse.cholmod import cholesky
from threadpoolctl import threadpool_limits

Vector = NDArray[np.float64]
Solve = Callable[[Vector, float], Vector]
"""Takes a right-hand side that sums to zero on each component, and a relative residual."""
Peer = Callable[[Any, Vector, float], tuple[float, Vector]]
"""Takes a Laplacian, such right-hand sides as rows, and the residual; returns seconds and rows."""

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


def _on_each_core(work: Callable[[int], None]) -> None:
    """Run work in one process for each core, which it is given the number of."""
    with threadpool_limits(1):
        children = []
        for core in range(CORES):
            if (child := os.fork()) == 0:
                try:
                    work(core)
                finally:
                    os._exit(0)
            children.append(child)
        for child in children:
            os.waitpid(child, 0)


def _shared(*shape: int) -> Vector:
    return np.frombuffer(mmap.mmap(-1, 8 * int(np.prod(shape)))).reshape(shape)


def solve_rows(solve: Solve, rows: Vector, tol: float) -> Vector:
    """Solve for each row. No iterative peer takes a block, so each core gets a share."""
    if len(rows) == 1:
        return solve(rows[0], tol)[None]
    out = _shared(*rows.shape)

    def work(core: int) -> None:
        for i in range(core, len(rows), CORES):
            out[i] = solve(rows[i], tol)

    _on_each_core(work)
    return out


def timed_rows(solve: Solve, rows: Vector, tol: float) -> tuple[float, Vector]:
    """Return the seconds of `solve_rows` without the start of its processes, and its result."""
    if len(rows) == 1:
        return best_time(partial(solve_rows, solve, rows, tol), repeats=1)
    out, seconds = _shared(*rows.shape), _shared(CORES)
    ready = multiprocessing.get_context("fork").Barrier(CORES)

    def work(core: int) -> None:
        out[core::CORES] = solve(rows[0], 0.9)  # touches the pages that the process inherited
        ready.wait()
        start = time.perf_counter()
        for i in range(core, len(rows), CORES):
            out[i] = solve(rows[i], tol)
        seconds[core] = time.perf_counter() - start

    _on_each_core(work)
    return float(seconds.max()), out


def iterative(
    factor: Callable[[Any], Solve], laplacian: Any, rows: Vector, tol: float
) -> tuple[float, Vector]:
    """Factor once, and solve for each row."""
    set_up, solve = best_time(partial(factor, laplacian), repeats=1)
    seconds, x = timed_rows(solve, rows, tol)
    return set_up + seconds, x


def direct(mode: str, laplacian: Any, rows: Vector, _tol: float) -> tuple[float, Vector]:
    """Solve for all rows by CHOLMOD. Grounding one node of each component is not timed."""
    firsts = np.unique(connected_components(laplacian)[1], return_index=True)[1]
    ground = np.zeros(laplacian.shape[0])
    ground[firsts] = laplacian.diagonal().max()
    grounded = scipy.sparse.csc_matrix(laplacian + scipy.sparse.diags_array(ground))
    return best_time(lambda: cholesky(grounded, mode=mode)(rows.T).T, repeats=1)


PEERS: dict[str, list[Callable[[Any], Solve]]] = {
    "apxchol": [with_apxchol],
    "approx-chol": [with_approx_chol, with_approx_chol_split],
    "PyAMG": [with_classical_amg, with_aggregation_amg],
}
ITERATIVE: dict[str, list[Peer]] = {
    peer: [partial(iterative, setting) for setting in settings] for peer, settings in PEERS.items()
}
DIRECT: dict[str, list[Peer]] = {
    "CHOLMOD": [partial(direct, "supernodal"), partial(direct, "simplicial")]
}
