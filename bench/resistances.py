"""The resistances of all edges, beside NetworKit and projections over a peer's solver."""

from collections.abc import Callable
from functools import partial

import graphs
import networkit
import numpy as np
import scipy.sparse
import textbook
from harness import CORES, best_time, report, table
from isolate import isolated
from solver_peers import PEERS, Vector, laplacian_of, solve_rows, with_approx_chol

import specsketch as ssk

VECTORS, CHECKED = 128, 96
Outcome = tuple[float, float] | str  # seconds and error, or why there are none
INPUTS: dict[str, Callable[[], graphs.Matrix]] = {
    **{
        name: partial(graphs.public, name) for name in ["power grid", "Facebook", "Pubmed", "Enron"]
    },
    "Facebook 2-hop": lambda: graphs.public("Facebook", 2),
    "2-D grid": lambda: graphs.grid(200, 2),
    "3-D grid": lambda: graphs.grid(32, 3),
}


def error_measure(a: graphs.Matrix) -> Callable[[Vector], float]:
    """Return the root mean square relative error on random edges, which a peer solves for."""
    upper = scipy.sparse.triu(a, format="coo")
    chosen = np.random.default_rng(5).choice(upper.nnz, CHECKED, replace=False)
    b, each = np.zeros((CHECKED, a.shape[0])), np.arange(CHECKED)
    b[each, upper.row[chosen]], b[each, upper.col[chosen]] = 1, -1
    exact = (b * solve_rows(with_approx_chol(laplacian_of(a)), b, 1e-6)).sum(axis=1)
    return lambda values: float(np.sqrt(np.mean((values[chosen] / exact - 1) ** 2)))


def with_networkit(a: graphs.Matrix, error: Callable[[Vector], float]) -> Outcome:
    """It draws log2(n) / tol^2 vectors."""
    upper = scipy.sparse.triu(a, format="coo")
    ends = list(zip(upper.row.tolist(), upper.col.tolist(), strict=True))
    graph = networkit.Graph(a.shape[0])
    for u, v in ends:
        graph.addEdge(u, v)
    graph.indexEdges()
    networkit.setNumberOfThreads(CORES)

    def work() -> list[float]:
        tol = np.sqrt(np.log2(a.shape[0]) / VECTORS)
        centrality = networkit.centrality.SpanningEdgeCentrality(graph, tol)
        centrality.runParallelApproximation()
        return list(centrality.scores())

    seconds, scores = best_time(work, budget=2.0)
    return seconds, error(np.array(scores)[[graph.edgeId(u, v) for u, v in ends]])


def with_projections(
    a: graphs.Matrix, error: Callable[[Vector], float], factor: textbook.Factor
) -> Outcome:
    """The textbook method over one solver."""
    seconds, values = textbook.quickest(lambda: textbook.resistances(a, VECTORS, factor))
    return seconds, error(values)


def row(name: str) -> list[object]:
    """Give specsketch the loosest accuracy at which it is no worse than either peer."""
    a = graphs.largest_component(INPUTS[name]())  # NetworKit needs a connected graph
    error = error_measure(a)
    factors = [settings[0] for settings in PEERS.values()]
    trials = [isolated(partial(with_projections, a, error, factor), 15) for factor in factors]
    fair = [trial for trial in trials if not isinstance(trial, str) and trial[1] < 0.2]
    peers: list[Outcome] = [isolated(lambda: with_networkit(a, error), 90), min(fair)]
    allowed = min(peer[1] for peer in peers if not isinstance(peer, str))
    for accuracy in 0.25 * 0.9 ** np.arange(30):
        ours = partial(ssk.resistances, a, accuracy=accuracy, seed=1)
        if (reached := error(ours())) <= allowed:
            break
    seconds = best_time(ours, repeats=5)[0]
    cells: list[object] = [name, a.nnz // 2, f"{seconds:.3g} ({reached:.1%})"]
    for peer in peers:
        failed = isinstance(peer, str)
        cells += (
            [peer, ""] if failed else [f"{peer[0]:.3g} ({peer[1]:.1%})", float(peer[0]) / seconds]
        )
    return cells


def main() -> None:
    """Write the section."""
    header = ["graph", "edges", "specsketch", "NetworKit", "ratio"]
    report(
        "resistances",
        "Resistances of all edges",
        f"Seconds, and in brackets the root mean square relative error on {CHECKED} random edges, "
        "on each graph's largest component. NetworKit's `SpanningEdgeCentrality` and the textbook "
        f"projections (over the fastest of the three solver peers, solving to 1e-2) use {VECTORS} "
        "vectors; specsketch uses the loosest `accuracy` that makes it no worse than either.",
        table([*header, "projections", "ratio"], map(row, INPUTS)),
    )


if __name__ == "__main__":
    main()
