"""The error of streams and merge trees, over that of sparsify on the whole graph."""

from typing import Any

import numpy as np
from graphs import Matrix, band, bridged_cliques, kernel, public
from harness import report, table

import specsketch as ssk

PARTS = (2, 4, 16, 64)
SEEDS = (0, 1)


def tree(parts: list[Any], size: dict[str, Any]) -> ssk.EdgeSummary:
    """Return the summary that specsketch.dask.sparsify makes of these partitions."""
    if len(parts) == 1:
        return ssk.summarize_edges(parts, **size)
    middle = len(parts) // 2
    return ssk.merge_summaries(tree(parts[:middle], size), tree(parts[middle:], size))


def compare(name: str, matrix: Matrix, per_node: int, ridge: float) -> list[list[Any]]:
    """Return a row for each order of the edges."""
    graph = ssk.Graph(matrix)
    budget: dict[str, Any] = {"edges": per_node * graph.n_nodes, "ridge": ridge}
    in_memory = np.mean([ssk.sparsify(graph, seed=seed, **budget).epsilon or 0 for seed in SEEDS])

    def ratio(columns: Any, count: int) -> float:
        parts = list(zip(*(np.array_split(column, count) for column in columns), strict=True))
        errors = []
        for seed in SEEDS:
            size = {"n_nodes": graph.n_nodes, "seed": seed, **budget}
            small = (
                ssk.finish_summary(tree(parts, size))
                if count > 1
                else ssk.sparsify_stream(parts, **size)
            )
            assert small.n_edges == budget["edges"]
            errors.append(ssk.spectral_error(graph, small, ridge))
        return float(np.mean(errors) / in_memory)

    listed, entries = (*graph.edges.T, graph.weights), matrix.tocoo()
    mixed = np.random.default_rng(0).permutation(graph.n_edges)
    orders = {
        "sorted": listed,
        "shuffled": [column[mixed] for column in listed],
        "sorted, both ways": (entries.row, entries.col, entries.data),
    }
    return [
        [name, per_node, ridge, order, in_memory, *(ratio(columns, n) for n in (1, *PARTS))]
        for order, columns in orders.items()
    ]


def main() -> None:
    rows = [
        *compare("Facebook 2-hop", public("Facebook", 2), 20, 0),
        *compare("kernel", kernel(800), 20, 0),
        *compare("kernel", kernel(800), 5, 10),
        *compare("band", band(2000, 80), 15, 0),
        *compare("bridged cliques", bridged_cliques(8, 150), 10, 0),
        *compare("Facebook", public("Facebook"), 8, 0),
    ]
    worst = max(max(row[5:]) for row in rows)
    report(
        "stream_error",
        "Streams and merge trees: error",
        "The `spectral_error` of `sparsify_stream`, and of the balanced tree that Dask runs over "
        "consecutive parts of the list, divided by that of `sparsify` with as many edges. Means of "
        f"{len(SEEDS)} seeds. The largest is {worst:.2f}. "
        "Facebook: SNAP; McAuley and Leskovec 2012.",
        table(
            [
                *("graph", "edges per node", "ridge", "order", "error in memory", "stream"),
                *(f"{count} parts" for count in PARTS),
            ],
            rows,
        ),
    )


if __name__ == "__main__":
    main()
