"""The cost of a call on a tiny input, from Python and R."""

import subprocess
import timeit
import warnings
from collections.abc import Callable
from pathlib import Path

import numpy as np
from harness import report, table

import specsketch as ssk


def main() -> None:
    """Write the section."""
    warnings.simplefilter("ignore", ssk.SpecsketchWarning)
    clique, tall = ssk.Graph(np.ones((10, 10))), np.random.default_rng(0).normal(size=(100, 3))
    entries = ssk.Entries([0, 0, 1, 2], [0, 1, 2, 2], [1, 2, 3, 4], (3, 3), symmetric=True, p=0.7)
    solver = ssk.LaplacianSolver(clique)
    calls: dict[str, Callable[[], object]] = {
        "Graph": lambda: ssk.Graph(clique.adjacency),
        "solve": lambda: solver.solve(tall[:10, 0]),
        "resistances": lambda: ssk.resistances(clique),
        "sparsify, edges": lambda: ssk.sparsify(clique, edges=30),
        "sparsify, epsilon": lambda: ssk.sparsify(clique),
        "propagate_labels": lambda: ssk.propagate_labels(clique, [0, 1], [0, 1]),
        "spectral_cluster": lambda: ssk.spectral_cluster(clique, 2),
        "sketch_product": lambda: ssk.sketch_product(tall, size=30),
        "schatten": lambda: ssk.schatten(entries, 2),
    }
    printed = subprocess.check_output(["Rscript", Path(__file__).with_suffix(".R")], text=True)
    in_r = dict(line.split("\t") for line in printed.splitlines())
    rows = [
        [name, 10 * min(timeit.repeat(call, number=100, repeat=7)), float(in_r[name])]
        for name, call in calls.items()
    ]
    report(
        "tiny_calls",
        "Calls on tiny inputs",
        "Milliseconds a call, in the best of 7 batches of 100, on a clique of 10 nodes, a 100 x 3 "
        "matrix and a 3 x 3 one.",
        table(["call", "Python", "R"], rows),
    )


if __name__ == "__main__":
    main()
