"""The error at equal edges, beside independent sampling by exact resistances."""

from collections.abc import Callable

import graphs
import numpy as np
import scipy.linalg
from harness import report, table
from numpy.typing import NDArray

import specsketch as ssk

Dense = NDArray[np.float64]
SEEDS = 3
INPUTS: dict[str, Callable[[], graphs.Matrix]] = {
    "Facebook 2-hop": lambda: graphs.public("Facebook", 2),
    "kernel, 1,500 points": lambda: graphs.kernel(1500),
    "band, 1,500 x 100": lambda: graphs.band(1500, 100),
    "8 bridged cliques of 150": lambda: graphs.bridged_cliques(8, 150),
}


def laplacian(a: Dense) -> Dense:
    """Return the dense Laplacian."""
    return np.asarray(np.diag(a.sum(axis=1)) - a)


def independent_sample(a: Dense, scores: Dense, edges: int, seed: int) -> Dense:
    """Keep each edge with probability min(1, c score), for the given expected number."""
    chance = np.triu(scores, 1)
    for _ in range(20):
        chance = np.minimum(1, chance * (edges / chance.sum()))
    kept = np.random.default_rng(seed).random(a.shape) < chance
    upper = np.divide(a, chance, out=np.zeros_like(a), where=kept)
    return np.asarray(upper + upper.T)


def row(name: str, ridge_share: float, per_node: int) -> list[object]:
    """Compare on one connected graph, at a ridge that is a share of its mean degree."""
    a = INPUTS[name]().toarray()
    n = len(a)
    ridge, edges = ridge_share * a.sum() / n, per_node * n
    # Adding a constant changes no resistance and no error, and makes the matrix definite.
    definite = laplacian(a) + ridge * np.eye(n) + a.mean()
    inverse = scipy.linalg.inv(definite)
    scores = a * (np.add.outer(inverse.diagonal(), inverse.diagonal()) - 2 * inverse)

    def error(sample: Dense) -> float:
        return float(np.abs(scipy.linalg.eigvalsh(laplacian(sample - a), definite)).max())

    theirs = np.mean([error(independent_sample(a, scores, edges, seed)) for seed in range(SEEDS)])
    samples = [ssk.sparsify(a, edges=edges, ridge=ridge, seed=seed) for seed in range(SEEDS)]
    ours = np.array([error(sample.adjacency.toarray()) for sample in samples])
    miss = np.abs(ours - [sample.epsilon for sample in samples]).max()
    return [name, ridge, per_node, theirs, ours.mean(), ours.mean() / theirs, f"{miss:.4f}"]


def main() -> None:
    """Write the section."""
    header = ["graph", "ridge", "edges a node", "independent", "specsketch"]
    rows = [row(name, *setting) for name in INPUTS for setting in [(0, 40), (1 / 7, 15)]]
    report(
        "sparsify_quality",
        "Error at equal edges",
        f"Spectral error by dense eigenvalues, the mean of {SEEDS} seeds, beside independent "
        "sampling by exact resistances. The last column is the largest gap between a sparsifier's "
        "own `epsilon` and the dense value.",
        table([*header, "ratio", "gap"], rows),
    )


if __name__ == "__main__":
    main()
