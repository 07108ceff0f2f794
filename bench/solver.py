"""LaplacianSolver beside apxchol, approx-chol, PyAMG and CHOLMOD."""

from collections.abc import Callable
from functools import partial
from itertools import chain
from time import perf_counter
from typing import Any

import graphs
import numpy as np
from harness import CORES, best_time, report, table
from isolate import isolated
from solver_peers import DIRECT, ITERATIVE, Peer, Vector, laplacian_of

import specsketch as ssk

TOL = 1e-8
ALL_PEERS = ITERATIVE | DIRECT
ROUNDS, BUDGET = 3, 2.0  # the last round does not start after so many seconds
NEAR = 1.2  # a setting runs again if it is within this factor of the best of its kind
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


Time = float | str  # seconds, or the reason that there are none


def checked(peer: Peer, laplacian: Any, rows: Vector) -> Time:
    """Return a solver's least seconds in a few runs, if SciPy confirms its residuals."""
    times: list[float] = []
    while len(times) < 30 and sum(times) < 0.3:
        seconds, x = peer(laplacian, rows, TOL)
        times.append(seconds)
    residuals = np.linalg.norm(laplacian @ x.T - rows.T, axis=0) / np.linalg.norm(rows, axis=1)
    return min(times) if residuals.max() <= 1.05 * TOL else f"residual {residuals.max():.0e}"


def fastest(times: list[Time]) -> Time:
    """Return the least time, or if there is none, the first reason."""
    return min((t for t in times if isinstance(t, float)), default=times[0])


def ratio(theirs: Time, ours: Time) -> Time:
    """Return how many times faster we are."""
    return theirs / ours if isinstance(theirs, float) and isinstance(ours, float) else "-"


def is_near(time: Time, best: Time) -> bool:
    """Return whether another run might make a setting the best."""
    return isinstance(time, float) and isinstance(best, float) and time <= NEAR * best


def compare(name: str, count: int) -> list[object]:
    """Return the milliseconds of every solver, and how we stand to the peers of either kind."""
    a = INPUTS[name]()
    laplacian = laplacian_of(a)
    columns = laplacian @ np.random.default_rng(0).normal(size=(a.shape[0], count))
    rows = np.ascontiguousarray(columns.T)

    def specsketch(_laplacian: Any, _rows: Vector, tol: float) -> tuple[float, Vector]:
        return best_time(lambda: ssk.LaplacianSolver(a).solve(columns, tol).T, repeats=1)

    def best_of(kind: dict[str, list[Peer]]) -> Time:
        return fastest([times.get(setting, "") for peer in kind.values() for setting in peer])

    times: dict[Peer, Time] = {}
    start = perf_counter()
    for done in range(ROUNDS):
        if done == ROUNDS - 1 and perf_counter() - start > BUDGET:
            break
        ours = checked(specsketch, laplacian, rows)
        assert isinstance(ours, float), f"{name}: {ours}"
        times[specsketch] = fastest([times.get(specsketch, ours), ours])
        for kind in ITERATIVE, DIRECT:
            for setting in chain(*kind.values()):
                before = times.get(setting)
                if before is None or is_near(before, best_of(kind)):
                    # Once a peer has finished, another is stopped when it can no longer be near it.
                    limit = 2 + 2 * float(fastest([best_of(ITERATIVE), 20.0]))
                    time = isolated(partial(checked, setting, laplacian, rows), limit)
                    times[setting] = fastest([before or time, time])
    own = times[specsketch]
    each = [own, *(best_of({peer: settings}) for peer, settings in ALL_PEERS.items())]
    cells = [1e3 * t if isinstance(t, float) else t for t in each]
    return [name, a.nnz // 2, *cells, ratio(best_of(ITERATIVE), own), ratio(best_of(DIRECT), own)]


def main() -> None:
    """Write the section."""
    header = ["graph", "edges", "specsketch", *ALL_PEERS]
    one, sixteen = ([compare(name, count) for name in INPUTS] for count in (1, 16))
    many = compare("2-D grid", 33)
    report(
        "solver_ratios",
        "Laplacian systems beside the best peer",
        "The peer's time over specsketch's, set-up included, to a relative residual of 1e-8. Below "
        "1 the peer wins. The iterative peer is the quickest of apxchol, approx-chol and PyAMG, "
        "and CHOLMOD is exact.",
        table(
            ["graph", "iterative, 1 right-hand side", "CHOLMOD, 1", "iterative, 16", "CHOLMOD, 16"],
            [[a[0], *a[-2:], *b[-2:]] for a, b in zip(one, sixteen, strict=True)],
        ),
        table(["33 right-hand sides", "iterative", "CHOLMOD"], [[many[0], *many[-2:]]]),
    )
    report(
        "solver",
        "Solving Laplacian systems",
        "Milliseconds to a relative residual of 1e-8, set-up included, for b = Lx with random x: "
        f"the least of up to {ROUNDS} rounds, in which the solvers take turns. "
        "SciPy checks every residual. The peers are handed the Laplacian, and specsketch the "
        "adjacency matrix. approx-chol (with and without split edges) and PyAMG (classical and "
        "smoothed aggregation) run in SciPy's `cg`. CHOLMOD (supernodal and simplicial) is direct, "
        "and so exact to rounding. Each shows its better setting. "
        "Checkerboards have a contrast of 1e7.",
        "One right-hand side:",
        table(header, [row[:-2] for row in one]),
        f"Sixteen. An iterative peer factors once, and then solves on {CORES} processes, whose "
        "start is not timed:",
        table(header, [row[:-2] for row in sixteen]),
        "Thirty-three:",
        table(header, [many[:-2]]),
    )


if __name__ == "__main__":
    main()
