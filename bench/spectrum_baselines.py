"""What the spectrum benchmarks share: test matrices, samples of them, and the baselines."""

import warnings

import numpy as np
import scipy.linalg
import scipy.optimize
from numpy.typing import NDArray

import specsketch as ssk

Array = NDArray[np.float64]

OURS, RESCALED, COMPLETED, PAPER = "C0", "C2", "C1", "C4"

COMPLETION = (
    "The completion baseline is told the true rank. It is scaled alternating steepest descent "
    "(Tanner and Wei), from the rescaled sample's leading eigenvectors, for up to 100 iterations."
)

# Small samples often give negative moments, and these count like any other estimate.
warnings.filterwarnings("ignore", "the estimated moment is negative", ssk.SpecsketchWarning)


def factor(values: Array, size: int, rng: np.random.Generator) -> Array:
    """Return F such that F F' has the given eigenvalues, and random eigenvectors."""
    vectors = np.linalg.qr(rng.standard_normal((size, len(values))))[0]
    return np.asarray(vectors * np.sqrt(values))


def planted(values: Array, size: int, rng: np.random.Generator) -> Array:
    """Return a symmetric matrix with the given eigenvalues, and random eigenvectors."""
    half = factor(values, size, rng)
    return half @ half.T


def sample(matrix: Array, p: float, rng: np.random.Generator) -> ssk.Entries:
    """Observe each entry of a symmetric matrix with chance p."""
    rows, cols = np.nonzero(np.triu(rng.random(matrix.shape) < p))
    return ssk.Entries(rows, cols, matrix[rows, cols], matrix.shape, symmetric=True, p=p)


def filled(entries: ssk.Entries, values: Array | float) -> Array:
    """Return the symmetric matrix with the values at the entries' places, and 0 elsewhere."""
    matrix = np.zeros(entries.shape)
    matrix[entries.rows, entries.cols] = matrix[entries.cols, entries.rows] = values
    return matrix


def baselines(entries: ssk.Entries, rank: int) -> tuple[Array, Array]:
    """Return the leading singular values of the rescaled sample, and of a completion."""
    assert isinstance(entries.p, float)
    seen = filled(entries, 1.0).astype(np.float32)
    known = filled(entries, entries.values).astype(np.float32)
    values, vectors = scipy.linalg.eigh(known / entries.p, driver="evd")
    left = vectors[:, -rank:] * np.sqrt(np.abs(values[-rank:]))
    right = left.copy()
    residual = known - seen * (left @ right.T)
    for _ in range(2 * 100):
        if np.linalg.norm(residual) < 1e-4 * np.linalg.norm(known):
            break
        gradient = residual @ right
        direction = gradient @ np.linalg.inv(right.T @ right)
        change = seen * (direction @ right.T)
        step = np.vdot(gradient, direction) / np.vdot(change, change)
        left, right = right, left + step * direction
        residual = np.ascontiguousarray((residual - step * change).T)
    core = np.linalg.qr(left)[1] @ np.linalg.qr(right)[1].T
    rescaled = np.sort(np.abs(values))[::-1][:rank]
    return rescaled.astype(float), scipy.linalg.svdvals(core).astype(float)


def linear_program(moments: Array, rank: int, bounds: tuple[float, float]) -> Array:
    """Return descending values by the paper's Algorithm 3, which matches moments in the 1-norm."""
    grid, count = np.linspace(*bounds, 301), len(moments)
    powers, slack = grid ** np.arange(1, count + 1)[:, None], np.eye(count)
    total = np.r_[np.ones_like(grid), np.zeros(2 * count)]
    constraints = np.vstack([np.hstack([powers, slack, -slack]), total])
    solved = scipy.optimize.linprog(1 - total, A_eq=constraints, b_eq=np.r_[moments / rank, 1])
    levels = np.arange(rank, 0, -1) / (rank + 1)
    return np.asarray(grid[np.searchsorted(np.cumsum(solved.x[: len(grid)]), levels)])
