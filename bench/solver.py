"""LaplacianSolver beside apxchol, approx-chol and PyAMG."""

from collections.abc import Callable
from functools import partial
from typing import Any

import graphs
import numpy as np
from harness import CORES, best_time, report, table
from isolate import isolated
from solver_peers import PEERS, Solve, Vector, laplacian_of, solve_rows

import specsketch as ssk

TOL = 1e-8
INPUTS: dict[str, Callable[[], graphs.Matrix]] = {
    **{name: partial(graphs.public, name) for name in graphs.FILES},
    "Facebook 2-hop": lambda: graphs.public("Facebook", 2),
    "Pubmed 3-hop": lambda: graphs.public("Pubmed", 3),
    "2-D grid": lambda: graphs.grid(500, 2),
    "2-D, anisotropy 1e3": lambda: graphs.grid(500, 2, 1e3),
    "2-D checkerboard": lambda: graphs.checkerboard(500, 2),
    "3-D grid": lambda: graphs.grid(60, 3),
    "3-D, anisotropy 1e3": lambda: graphs.grid(60, 3, 1e3),
    "3-D checkerboard": lambda: graphs.checkerboard(60, 3),
    "path": lambda: graphs.path(10**6),
    "hub and cliques, k = 150": lambda: graphs.hub_of_cliques(150),
}


def checked(work: Callable[[], Vector], laplacian: Any, rows: Vector) -> float | str:
    """Return the seconds that work takes, if SciPy confirms its residuals."""
    seconds, x = best_time(work, repeats=5, budget=1.0)
    residuals = np.linalg.norm(laplacian @ x.T - rows.T, axis=0) / np.linalg.norm(rows, axis=1)
    return seconds if residuals.max() <= 1.05 * TOL else f"residual {residuals.max():.0e}"


def peer_time(
    factor: Callable[[Any], Solve], laplacian: Any, rows: Vector, limit: float
) -> float | str:
    """Time one setting of one peer, set-up included."""

    def work() -> Vector:
        return solve_rows(factor(laplacian), rows, TOL)

    return isolated(lambda: checked(work, laplacian, rows), limit)


def fastest(times: list[float | str]) -> float | str:
    """Return the least time, or if there is none, the first reason."""
    return min((t for t in times if isinstance(t, float)), default=times[0])


def compare(name: str, count: int, rivals: list[str]) -> list[object]:
    """Return the milliseconds of every solver, and how we stand to the best of the rivals."""
    a = INPUTS[name]()
    laplacian = laplacian_of(a)
    columns = laplacian @ np.random.default_rng(0).normal(size=(a.shape[0], count))
    rows = np.ascontiguousarray(columns.T)
    ours = checked(lambda: ssk.LaplacianSolver(a).solve(columns, TOL).T, laplacian, rows)
    if isinstance(ours, str):
        raise AssertionError(f"{name}: {ours}")
    times: dict[str, float | str] = {}
    for peer, settings in PEERS.items():
        for setting in settings:
            # Once a peer has finished, another is stopped when it can no longer be near it.
            lead = fastest([*times.values(), 20.0])
            limit = 3 + 3 * lead if isinstance(lead, float) else 60
            time = peer_time(setting, laplacian, rows, limit)
            times[peer] = fastest([times.get(peer, time), time])
    best = fastest([times[peer] for peer in rivals])
    cells = [1e3 * t if isinstance(t, float) else t for t in (ours, *times.values())]
    return [name, a.nnz // 2, *cells, best / ours if isinstance(best, float) else "only finisher"]


def main() -> None:
    """Write the section."""
    header = ["graph", "edges", "specsketch", *PEERS]
    one = [compare(name, 1, ["apxchol", "approx-chol"]) for name in INPUTS]
    many = [compare(name, 16, list(PEERS)) for name in INPUTS]
    report(
        "solver",
        "Solving Laplacian systems",
        "Milliseconds to a relative residual of 1e-8, set-up included, for b = Lx with random x. "
        "SciPy checks every residual. The peers are handed the Laplacian, and specsketch the "
        "adjacency matrix. approx-chol (with and without split edges) and PyAMG (classical and "
        "smoothed aggregation) run in SciPy's `cg`, and show their better setting. "
        "Checkerboards have a contrast of 1e7.",
        "One right-hand side:",
        table([*header, "best Cholesky peer / ours (target 1)"], one),
        f"Sixteen. A peer factors once, and then solves on {CORES} processes:",
        table([*header, "best peer / ours (target 3)"], many),
    )


if __name__ == "__main__":
    main()
