"""Spielman and Srivastava's resistances and sparsifier, in NumPy over a peer's solver."""

from collections.abc import Callable
from time import perf_counter
from typing import Any

import numpy as np
import scipy.sparse
from harness import best_time
from solver_peers import Solve, Vector, laplacian_of, timed_rows

Factor = Callable[[Any], Solve]
BLOCK = 8192  # edges at a time, so that their vectors stay in cache


def quickest(work: Callable[[], tuple[float, Any]]) -> tuple[float, Any]:
    """Return the quicker of two runs that time themselves, or one if that is long."""
    first = work()
    return first if first[0] > 2 else min(first, work(), key=lambda run: run[0])


def resistances(a: Any, vectors: int, factor: Factor) -> tuple[float, Vector]:
    """Return seconds, and the upper triangle's resistances from random signs and solves to 1e-2.

    The start of the solver's processes is not timed.
    """
    start = perf_counter()
    upper, rng, n = scipy.sparse.triu(a, format="coo"), np.random.default_rng(0), a.shape[0]
    flows, roots = np.zeros((n, vectors), np.float32), np.sqrt(upper.data).astype(np.float32)
    step = max(BLOCK, 4 * n)
    for lo in range(0, upper.nnz, step):
        part = slice(lo, lo + step)
        count = len(roots[part])
        ends = np.column_stack([upper.row[part], upper.col[part]]).ravel()
        values = np.column_stack([roots[part], -roots[part]]).ravel()
        incidence = scipy.sparse.csc_array((values, ends, 2 * np.arange(count + 1)), (n, count))
        bits = np.unpackbits(np.frombuffer(rng.bytes(count * vectors // 8 + 1), np.uint8))
        flows += incidence @ (bits[: count * vectors].reshape(count, -1) - np.float32(0.5))
    solve, rows = factor(laplacian_of(a)), np.array(flows.T, np.float64, order="C")
    with_start, (solving, z) = best_time(lambda: timed_rows(solve, rows, 1e-2), repeats=1)
    z32, values = np.array(z.T, np.float32, order="C"), np.empty(upper.nnz)
    for lo in range(0, upper.nnz, BLOCK):
        part = slice(lo, lo + BLOCK)
        gaps = z32.take(upper.row[part], 0) - z32.take(upper.col[part], 0)
        values[part] = np.einsum("ij,ij->i", gaps, gaps)
    return perf_counter() - start - with_start + solving, values * (4 / vectors)


def sparsify(a: Any, draws: int, factor: Factor) -> tuple[float, Any]:
    """Return seconds, and a sample with replacement, by resistances from 4 ln n projections."""
    upper = scipy.sparse.triu(a, format="coo")  # the resistances were charged for this
    seconds, values = resistances(a, round(4 * np.log(a.shape[0])), factor)
    start = perf_counter()
    chances = upper.data * values / (upper.data @ values)
    copies = np.random.default_rng(1).multinomial(draws, chances)
    kept = np.flatnonzero(copies)
    weights = upper.data[kept] * copies[kept] / (draws * chances[kept])
    half = scipy.sparse.csr_array((weights, (upper.row[kept], upper.col[kept])), a.shape)
    whole = half + half.T
    return seconds + perf_counter() - start, whole
