"""Spielman and Srivastava's resistances and sparsifier, in NumPy over a peer's solver."""

from collections.abc import Callable
from typing import Any

import numpy as np
import scipy.sparse
from solver_peers import Solve, Vector, laplacian_of, solve_rows

Factor = Callable[[Any], Solve]
BLOCK = 8192  # edges at a time, so that their vectors stay in cache


def resistances(a: Any, vectors: int, factor: Factor) -> tuple[Any, Vector]:
    """Return the upper triangle and its resistances, from random signs and solves to 1e-2."""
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
    z = solve_rows(factor(laplacian_of(a)), np.array(flows.T, np.float64, order="C"), 1e-2)
    z32, values = np.array(z.T, np.float32, order="C"), np.empty(upper.nnz)
    for lo in range(0, upper.nnz, BLOCK):
        part = slice(lo, lo + BLOCK)
        gaps = z32.take(upper.row[part], 0) - z32.take(upper.col[part], 0)
        values[part] = np.einsum("ij,ij->i", gaps, gaps)
    return upper, values * (4 / vectors)


def sparsify(a: Any, draws: int, factor: Factor) -> Any:
    """Return a sample with replacement, by resistances from 4 ln n projections."""
    upper, values = resistances(a, round(4 * np.log(a.shape[0])), factor)
    chances = upper.data * values / (upper.data @ values)
    copies = np.random.default_rng(1).multinomial(draws, chances)
    kept = np.flatnonzero(copies)
    weights = upper.data[kept] * copies[kept] / (draws * chances[kept])
    half = scipy.sparse.csr_array((weights, (upper.row[kept], upper.col[kept])), a.shape)
    return half + half.T
