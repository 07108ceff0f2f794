"""Time and memory of sparsifying large graphs, in units of one SciPy product."""

import graphs
import numpy as np
from harness import CORES, best_time, extra_memory, memory_bandwidth, report, table

import specsketch as ssk


def row(name: str, hops: int) -> list[object]:
    """Sparsify one graph to a tenth of its edges."""
    a = graphs.public(name, hops)
    x, budget = np.ones(a.shape[0]), a.nnz // 20
    unit = best_time(lambda: a @ x, repeats=9)[0]
    size = a.data.nbytes + a.indices.nbytes + a.indptr.nbytes
    peak, small = extra_memory(lambda: ssk.sparsify(a, edges=budget, seed=1))
    measured = best_time(lambda: ssk.sparsify(a, edges=budget, seed=1))[0]
    unmeasured = best_time(lambda: ssk.sparsify(a, edges=budget, measure=False, seed=1))[0]
    alone = best_time(lambda: ssk.sparsify(a, edges=budget, seed=1, threads=1), repeats=2)[0]
    return [
        f"{name} {hops}-hop",
        a.nnz // 2,
        small.epsilon,
        measured,
        measured / unit,
        unmeasured / unit,
        peak / 1e6,
        peak / size,
        alone / measured,
    ]


def kernel_share() -> str:
    """Rate the product with one vector, through a solve that does little else."""
    a = graphs.public("Enron", 2)
    a.data *= 1 + (a.indices + np.repeat(np.arange(a.shape[0]), np.diff(a.indptr))) % 2
    solver = ssk.LaplacianSolver(a, shift=1e15 * (1 + np.arange(a.shape[0]) % 2))
    b = np.random.default_rng(0).normal(size=a.shape[0])
    seconds = best_time(lambda: solver.solve(b), repeats=9)[0] / 2  # one step, and its check
    rate = (a.data.nbytes + a.indices.nbytes) / seconds
    return (
        f"The hot kernel is the Laplacian product. On Enron 2-hop with unequal weights it reads "
        f"the matrix at {rate / 1e9:.1f} GB/s, {rate / memory_bandwidth():.0%} of the rate at "
        f"which {CORES} cores read memory here. Equal weights are not read at all."
    )


def main() -> None:
    """Write the section."""
    header = [
        "graph",
        "edges",
        "error",
        "seconds",
        "units (target 100)",
        "unmeasured (target 40)",
        "extra peak MB",
        "of the input (target 1)",
        f"speed-up on {CORES} threads",
    ]
    report(
        "sparsify_speed",
        "Sparsifying large graphs",
        "`sparsify(A, edges=m // 10)` on a SciPy CSR matrix, checks and result included. A unit is "
        "the time of one SciPy `A @ x` on the same matrix. Graphs: SNAP.",
        table(header, [row("Facebook", 2), row("Enron", 2), row("ego-Twitter", 2)]),
        kernel_share(),
    )


if __name__ == "__main__":
    main()
