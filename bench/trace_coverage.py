"""How often the intervals of logdet, matrix_trace and their kin hold, beside imate and primate."""

import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import imate
import numpy as np
import scipy.sparse
from graphs import grid, largest_component, public
from harness import report, table
from known_matrices import Known, decomposed, gaussian, kernel, poisson
from primate.estimators import ConfidenceCriterion, CountCriterion
from primate.operators import MatrixFunction
from primate.trace import hutch

import specsketch as ssk

TRIALS, PEER_TRIALS = 400, 20
SAMPLED: dict[str, Any] = {"method": "lanczos", "threads": 1}
Interval = Callable[[int], tuple[Any, Any]]


def coverage(interval: Interval, truth: Any, trials: int = TRIALS) -> float:
    """Return the percentage of the intervals that hold; of several truths, for the worst."""
    lower, upper = np.array([interval(seed) for seed in range(trials)]).swapaxes(0, 1)
    return float(100 * np.mean((lower <= truth) & (truth <= upper), axis=0).min())


def ours(call: Callable[..., ssk.TraceEstimate]) -> Interval:
    """Return the interval of a call that is made to sample."""

    def interval(seed: int) -> tuple[Any, Any]:
        found = call(seed=seed, **SAMPLED)
        return found.lower, found.upper

    return interval


def by_imate(name: str, matrix: Any, seed: int) -> tuple[float, float]:
    """Return imate's default interval."""
    call = {"log": imate.logdet, "inverse": imate.traceinv, "sqrt": partial(imate.trace, p=0.5)}
    value, info = call[name](matrix, method="slq", return_info=True, seed=seed, num_threads=1)
    return value - info["error"]["absolute_error"], value + info["error"]["absolute_error"]


def by_primate(f: Any, matrix: Any, seed: int) -> tuple[float, float]:
    """Return the interval of primate's confidence criterion, at its defaults."""
    criterion = ConfidenceCriterion(confidence=0.95, rtol=0.01)
    stop = criterion | CountCriterion(count=200)
    value, info = hutch(MatrixFunction(matrix, f), converge=stop, seed=seed, full=True)
    margin = float(np.ravel(criterion._error(info.estimator)[0])[0])
    return value - margin, value + margin


def adjacencies() -> Iterator[tuple[str, Any]]:
    """Yield connected graphs."""
    rough = scipy.sparse.triu(grid(32, 2), format="csr")
    rough.data = np.random.default_rng(0).lognormal(0, 2, rough.nnz)
    yield "lognormal grid", rough + rough.T
    for name in "polblogs", "USAir97":
        yield name, largest_component(public(name))


def matrices() -> Iterator[tuple[str, Known]]:
    """Yield definite matrices."""
    yield "Poisson grid", poisson(32, 2)
    yield "squared Poisson grid", poisson(24, 2).squared().shifted(0.1)
    for name, adjacency in adjacencies():
        yield (
            f"{name}, shifted Laplacian",
            decomposed(ssk.Graph(adjacency).laplacian).conditioned(1e8),
        )
    yield "Gaussian kernel", kernel(400, gaussian).conditioned(1e8)


def matrix_row(name: str, known: Known) -> list[object]:
    """Return the coverage of each call on one matrix."""
    m, values = known.matrix, known.values
    plain = scipy.sparse.csr_matrix(m) if scipy.sparse.issparse(m) else m
    row: list[object] = [name, len(values), f"{values.max() / values.min():.0e}"]
    for label, f, call in (
        ("log", np.log, partial(ssk.logdet, m, rtol=0.01)),
        ("inverse", np.reciprocal, partial(ssk.matrix_trace, m, "inverse", rtol=0.03)),
        ("sqrt", np.sqrt, partial(ssk.schatten_norm, m, 0.5, rtol=0.2)),
    ):
        if label == "sqrt" and not scipy.sparse.issparse(m):
            row.append("")  # a kernel's takes hundreds of steps, and seconds for each trial
            continue
        truth = f(values).sum()
        own = coverage(ours(call), truth**2 if label == "sqrt" else truth)
        peers = partial(by_imate, label, plain), partial(by_primate, f, plain)
        with warnings.catch_warnings(action="ignore"):
            others = [f"{coverage(peer, truth, PEER_TRIALS):.0f}" for peer in peers]
        row.append(" / ".join([f"**{own:.1f}**", *others]))
    lower, upper = np.quantile(values, [0.3, 0.9])

    def count(**options: Any) -> ssk.TraceEstimate:
        return ssk.spectral_density(m, rtol=0.04, **options).count_interval(lower, upper)

    inside = np.sum((values >= lower) & (values <= upper))
    return [*row, f"**{coverage(ours(count), inside):.1f}**"]


def graph_row(name: str, adjacency: Any) -> list[object]:
    """Return the coverage of the calls that suit a graph."""
    graph, n = ssk.Graph(adjacency), adjacency.shape[0]
    values = np.linalg.eigvalsh(graph.laplacian.toarray())[1:]
    degrees, rho = adjacency.sum(axis=1), np.array([-0.5, 0.5, 0.9, 0.99])
    walk = np.linalg.eigvalsh(adjacency.toarray() / np.sqrt(np.outer(degrees, degrees)))
    weights = scipy.sparse.diags_array(1 / degrees) @ adjacency
    spectrum = np.linalg.eigvalsh(adjacency.toarray())
    scale = 10 / spectrum.max()
    cases = (
        (partial(ssk.logdet, graph), np.log(values).sum() - np.log(n)),
        (partial(ssk.kirchhoff_index, graph, rtol=0.03), n * np.sum(1 / values)),
        (partial(ssk.logdet, weights, rho, rtol=0.02), np.log1p(-np.outer(rho, walk)).sum(axis=1)),
        (partial(ssk.matrix_trace, scale * adjacency, "exp"), np.exp(scale * spectrum).sum()),
        (partial(ssk.matrix_trace, adjacency, np.abs, rtol=0.1), np.abs(spectrum).sum()),
        (partial(ssk.schatten_norm, adjacency[:, ::2], 3), schatten(adjacency[:, ::2], 3)),
    )
    return [name, n, *(f"{coverage(ours(call), truth):.1f}" for call, truth in cases)]


def schatten(matrix: Any, p: float) -> float:
    """Return a Schatten norm by dense algebra."""
    return float(np.linalg.norm(np.linalg.svd(matrix.toarray(), compute_uv=False), p))


def main() -> None:
    """Run the benchmark."""
    header = ["matrix", "rows", "condition", "log det", "trace of inverse", "Schatten ½", "count"]
    graph_header = ["graph", "nodes", "spanning trees", "Kirchhoff", "4 values of ρ", "exp"]
    report(
        "trace_coverage",
        "How often the 95% intervals hold",
        f"Percentages of {TRIALS} seeds for **specsketch**, and then of {PEER_TRIALS} for imate / "
        'scikit-primate at their defaults. specsketch is made to sample, with `method="lanczos"`; '
        "left alone it would answer exactly at these sizes. Its `rtol` is 0.01, 0.03, 0.2 and 0.04 "
        "in the four columns. The peers estimate the trace of the square root for the norm.",
        table(header, [matrix_row(*case) for case in matrices()]),
        "specsketch alone, on the graphs. The column for ρ is the worst of its four values, for "
        "weights with standardised rows. The callable is the absolute value, and the norm is "
        "that of every second column.",
        table(
            [*graph_header, "a callable", "Schatten 3"],
            [graph_row(*case) for case in adjacencies()],
        ),
    )


if __name__ == "__main__":
    main()
