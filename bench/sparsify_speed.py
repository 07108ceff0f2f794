"""Time and memory of sparsifying large graphs, in units of one SciPy product."""

from functools import partial

import graphs
import numpy as np
from harness import CORES, best_time, extra_memory, report, side_by_side, table

import specsketch as ssk

EPSILONS = 0.15, 0.3, 0.5


def row(name: str, hops: int) -> list[object]:
    """Sparsify one graph to a tenth of its edges."""
    a = graphs.public(name, hops)
    x, call = np.ones(a.shape[0]), partial(ssk.sparsify, a, edges=a.nnz // 20, seed=1)
    size = a.data.nbytes + a.indices.nbytes + a.indptr.nbytes
    peak, small = extra_memory(call)
    works = [call, partial(call, measure=False), partial(call, threads=1)]
    measured, unmeasured, alone = side_by_side(works, rounds=2)
    unit = best_time(lambda: a @ x, repeats=9)[0]
    return [
        f"{name} {hops}-hop",
        a.nnz // 2,
        small.epsilon,
        measured,
        measured / unit,
        unmeasured / unit,
        peak / size,
        alone / measured,
    ]


def searches(name: str) -> list[object]:
    """Compare the search for an error with one measured call at the size that it finds."""
    a, cells = graphs.public(name, 2), []
    for epsilon in EPSILONS:
        seconds, small = best_time(partial(ssk.sparsify, a, epsilon=epsilon, seed=1), budget=3)
        once = best_time(partial(ssk.sparsify, a, edges=small.n_edges, seed=1), budget=3)[0]
        cells.append(f"{small.n_edges:,} edges, {seconds:.3g} s ({seconds / once:.2f})")
    return [f"{name} 2-hop", *cells]


def main() -> None:
    """Write the section."""
    names = "Facebook", "Enron", "ego-Twitter"
    header = ["graph", "edges", "error", "seconds", "products", "unmeasured", "extra memory"]
    report(
        "sparsify_speed",
        "Sparsifying large graphs",
        "`sparsify(A, edges=m // 10)` on a SciPy CSR matrix, checks and result included. The time "
        "is also given in SciPy's products `A @ x`, with and without measuring the error. The "
        "extra memory is a share of the matrix's.",
        table([*header, f"speed-up on {CORES} threads"], [row(name, 2) for name in names]),
        "With `epsilon=` the call searches for the size. In brackets is its time over that of one "
        "measured call at the size that it finds.",
        table(["graph", *(f"epsilon={e}" for e in EPSILONS)], map(searches, names)),
    )


if __name__ == "__main__":
    main()
