"""Times logdet and the inverse's trace beside imate at equal true error, and beside CHOLMOD."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import imate
import numpy as np
import scipy.linalg
import scipy.sparse
from harness import CORES, best_time, report, table
from isolate import isolated
from known_matrices import Array, Known, circulant, gaussian, kernel, poisson
from sksparse.cholmod import cholesky

import specsketch as ssk

SEEDS = 3
MOST_DEGREE, TIMED_DEGREE = 2000, 30
EXACT_SECONDS = 8


def cases() -> Iterator[tuple[str, Known]]:
    """Yield the dominant matrices, and then the others."""
    square = poisson(1000, 2)
    yield "Poisson, 1000²", square
    yield "the same + I", square.shifted(1)
    yield "Poisson, 100³", poisson(100, 3)
    yield "random circulant + 0.01 I", circulant(10**6).shifted(0.01)
    yield "not dominant: Poisson² + 0.01 I, 500²", poisson(500, 2).squared().shifted(0.01)
    yield "not dominant: dense Gaussian kernel", kernel(3000, gaussian).conditioned(1e6)


def quadrature_errors(values: Array, f: Any) -> Iterator[tuple[int, float]]:
    """Yield degrees, and the relative error of Gauss's rule for the mean spectral measure."""
    bins = np.digitize(values, np.geomspace(values.min(), values.max(), 20_000))
    counts = np.bincount(bins)
    points = np.bincount(bins, values)[counts > 0] / counts[counts > 0]
    vector = np.sqrt(counts[counts > 0] / len(values))
    truth = vector**2 @ f(points)
    previous, diagonal, beside, check = 0 * vector, [], [0.0], 2
    for degree in range(1, MOST_DEGREE + 1):
        diagonal.append(vector @ (points * vector))
        following = (points - diagonal[-1]) * vector - beside[-1] * previous
        if degree in (check, MOST_DEGREE):
            nodes, vectors = scipy.linalg.eigh_tridiagonal(diagonal, beside[1:])
            yield degree, abs(vectors[0] ** 2 @ f(nodes) / truth - 1)
            check += 1 + degree // 8
        beside.append(float(np.linalg.norm(following)))
        previous, vector = vector, following / beside[-1]


def best_settings(known: Known, f: Any, error: float) -> tuple[int, int]:
    """Return the degree and probes with which plain Lanczos quadrature reaches an error soonest."""
    at = f(known.values)
    variance = 2 * (np.sum(at**2) - np.sum(known.diagonal(at) ** 2)) / at.sum() ** 2
    best = MOST_DEGREE, np.inf
    for degree, bias in quadrature_errors(known.values, f):
        if bias < error or degree == MOST_DEGREE:
            room = error**2 - bias**2 if bias < error else error**2
            best = min(best, (degree, max(np.ceil(variance / room), CORES)), key=np.prod)
        if bias < error / 10:
            break
    return best[0], int(best[1])


def imate_seconds(call: Any, matrix: Any, degree: int, probes: int) -> float:
    """Time imate on a few probes, and scale that by the products that the settings take."""
    plain = scipy.sparse.csr_matrix(matrix) if scipy.sparse.issparse(matrix) else matrix
    steps, timed = min(degree, TIMED_DEGREE), min(probes, 4 * CORES)
    options = {"min_num_samples": timed, "max_num_samples": timed, "lanczos_degree": steps}
    _, info = call(plain, method="slq", return_info=True, **options)
    return float(info["time"]["alg_wall_time"]) * degree / steps * probes / timed


def exact_seconds(matrix: Any) -> float | str:
    """Time the exact log-determinant, by CHOLMOD or for a dense matrix by LAPACK."""
    if not scipy.sparse.issparse(matrix):
        return best_time(lambda: np.linalg.cholesky(matrix), 1)[0]
    columns = scipy.sparse.csc_matrix(matrix)
    return isolated(lambda: best_time(lambda: cholesky(columns).logdet(), 1)[0], EXACT_SECONDS)


def rows(name: str, known: Known, exact: float | str) -> Iterator[list[object]]:
    """Yield the rows of one matrix."""
    for label, f, ours, theirs in (
        ("log det", np.log, ssk.logdet, imate.logdet),
        ("inverse", np.reciprocal, partial(ssk.matrix_trace, f="inverse"), imate.traceinv),
    ):
        truth = f(known.values).sum()
        call = partial(ours, known.matrix, method="lanczos")
        runs = [best_time(partial(call, seed=seed), 1) for seed in range(SEEDS)]
        seconds = float(np.median([seconds for seconds, _ in runs]))
        error = float(np.sqrt(np.mean([(found.value / truth - 1) ** 2 for _, found in runs])))
        degree, probes = best_settings(known, f, error)
        peer = imate_seconds(theirs, known.matrix, degree, probes)
        cells = [seconds, f"{error:.0e}", degree, probes, peer, peer / seconds]
        yield [name, label, *cells, exact if label == "log det" else ""]


def main() -> None:
    """Run the benchmark."""
    matrices = list(cases())
    # OpenMP does not survive a fork, so these come before imate has started its threads.
    exact = [exact_seconds(known.matrix) for _, known in matrices]
    header = ["matrix", "trace", "seconds", "true error", "imate's degree", "its probes"]
    report(
        "trace_speed",
        "Speed at equal true error",
        "specsketch samples at its default tolerances. Its time is the median, and its relative "
        f"error the root mean square, of {SEEDS} seeds. imate is given the degree and the number "
        "of probes that reach that error soonest, worked out from the known spectrum. Most of "
        f"those runs would take too long, so its time is scaled from {4 * CORES} probes of at most "
        f"{TIMED_DEGREE} steps. The ratio goes as the inverse square of an error from few seeds, "
        "so read it to within a factor of three. The exact answer is CHOLMOD's, or LAPACK's for "
        "the dense matrix.",
        table(
            [*header, "its seconds", "ratio", "exact seconds"],
            [row for case, time in zip(matrices, exact, strict=True) for row in rows(*case, time)],
        ),
    )


if __name__ == "__main__":
    main()
