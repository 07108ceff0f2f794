"""How the solver, resistances and sparsifier scale with size and threads."""

from collections.abc import Callable
from functools import partial

import graphs
import numpy as np
from harness import CORES, best_time, extra_memory, report, table

import specsketch as ssk

Job = Callable[[graphs.Matrix, int], object]


def solving(columns: int) -> Job:
    """Return a job that factors, and solves for the given number of right-hand sides."""

    def job(a: graphs.Matrix, threads: int) -> object:
        b = np.random.default_rng(0).random((a.shape[0], columns))
        return ssk.LaplacianSolver(a, threads=threads).solve(b)

    return job


def resisting(a: graphs.Matrix, threads: int) -> object:
    """Estimate all resistances."""
    return ssk.resistances(a, accuracy=0.15, seed=1, threads=threads)


def sparsifying(a: graphs.Matrix, threads: int) -> object:
    """Keep a tenth of the edges, and measure the error."""
    return ssk.sparsify(a, edges=a.nnz // 20, seed=1, threads=threads)


def row(name: str, job: Job, a: graphs.Matrix) -> list[object]:
    """Measure one job on one graph."""
    peak = extra_memory(lambda: job(a, CORES))[0]
    seconds, alone = (best_time(partial(job, a, t), budget=2.0)[0] for t in (CORES, 1))
    return [name, a.nnz // 2, seconds, peak / 1e6, alone / seconds]


def main() -> None:
    """Write the section."""
    grids = [graphs.grid(side, 2) for side in (316, 1000)]
    jobs = {"solve": solving(1), "solve 16": solving(16), "resistances": resisting}
    rows = [row(f"{name}, 2-D grid", job, a) for name, job in jobs.items() for a in grids]
    rows += [row("sparsify, band", sparsifying, graphs.band(n, 300)) for n in (10**4, 10**5)]
    report(
        "laplacian_scaling",
        "Graph jobs at ten times the size",
        table(["job", "edges", "seconds", "extra peak MB", f"speed-up on {CORES} threads"], rows),
    )


if __name__ == "__main__":
    main()
