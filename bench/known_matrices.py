"""Whole matrices whose spectra are known, for the benchmarks of traces."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np
import scipy.sparse
from scipy.spatial.distance import cdist

Array = Any


@dataclass(frozen=True)
class Known:
    """A symmetric matrix, its eigenvalues, and the diagonal of f(matrix) from f(eigenvalues)."""

    matrix: Any
    values: Array
    diagonal: Callable[[Array], Array]

    def shifted(self, shift: float) -> "Known":
        """Add a multiple of the identity."""
        identity = scipy.sparse.eye_array(len(self.values), format="csr")
        return Known(self.matrix + shift * identity, self.values + shift, self.diagonal)

    def conditioned(self, condition: float) -> "Known":
        """Shift to the given condition number."""
        least, most = self.values.min(), self.values.max()
        return self.shifted((most - condition * least) / (condition - 1))

    def squared(self) -> "Known":
        """Multiply by itself, which leaves a Laplacian no longer dominant."""
        square = self.matrix @ self.matrix
        square.sort_indices()
        return Known(square, self.values**2, self.diagonal)


def decomposed(matrix: Any) -> Known:
    """Find the spectrum by dense algebra."""
    values, vectors = np.linalg.eigh(matrix.toarray() if scipy.sparse.issparse(matrix) else matrix)
    return Known(matrix, values, lambda f: vectors**2 @ f)


def poisson(side: int, dimensions: int) -> Known:
    """Return the Poisson matrix of a grid with a fixed boundary."""
    line = scipy.sparse.diags_array([-1.0, 2.0, -1.0], offsets=[-1, 0, 1], shape=(side, side))
    values, vectors = np.linalg.eigh(line.toarray())

    def diagonal(f: Array) -> Array:
        f = f.reshape([side] * dimensions)
        for _ in range(dimensions):
            f = np.tensordot(f, vectors**2, (0, 1))
        return f.ravel()

    matrix = reduce(scipy.sparse.kronsum, [line] * dimensions).tocsr()
    return Known(matrix, reduce(np.add.outer, [values] * dimensions).ravel(), diagonal)


def circulant(n: int) -> Known:
    """Return the Laplacian of a ring with four random strides, its nodes in random order."""
    random = np.random.default_rng(0)
    strides, nodes = random.integers(1, n // 2, 4), np.arange(n)
    order = random.permutation(n).astype(np.int32)
    ends = np.tile(order, 4), order[np.add.outer(strides, nodes).ravel() % n]
    half = scipy.sparse.csr_array((np.ones(4 * n), ends), shape=(n, n))
    values = (2 - 2 * np.cos(2 * np.pi * (np.outer(strides, nodes) % n) / n)).sum(axis=0)
    matrix = 8 * scipy.sparse.eye_array(n, format="csr") - half - half.T
    return Known(matrix.tocsr(), values, lambda f: np.full(n, f.mean()))


def kernel(n: int, profile: Callable[[Array], Array]) -> Known:
    """Return a function of the distances between random points of the unit square."""
    points = np.random.default_rng(0).random((n, 2))
    return decomposed(profile(cdist(points, points)))


def gaussian(distances: Array) -> Array:
    """Return a smooth kernel, whose spectrum decays fast."""
    return np.exp(-10 * distances**2)
