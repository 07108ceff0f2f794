"""Whole tasks, from a user's data to the answer, with and without approximating."""

import math
import sys
import warnings
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import graphs
import numpy as np
from harness import best_time, data_file, report, table
from point_sets import CREDIT, classes, components, pixels, squared_distances
from sklearn.metrics import normalized_mutual_info_score

import specsketch as ssk

EPSILON = 0.3
Row = list[object]
# A task on a graph, and how its answer compares with that on the whole graph.
Task = tuple[Callable[[Any], Any], Callable[[Any, Any], str]]


def timed(work: Callable[[], Any]) -> tuple[float, Any]:
    """Return the lesser time of two short runs, or that of one long one, and the result."""
    return best_time(work, repeats=2, budget=2)


def tasks(truth: Any) -> dict[str, Task]:
    """Return the uses of a graph whose nodes have the given classes."""
    rng = np.random.default_rng(0)
    labeled, k = rng.choice(len(truth), 200, replace=False), int(truth.max()) + 1
    signals = rng.normal(size=(len(truth), 16))
    return {
        "cluster": (
            lambda graph: ssk.spectral_cluster(graph, k, seed=1).labels,
            lambda a, b: "NMI {:.3f} / {:.3f}".format(
                *(normalized_mutual_info_score(truth, labels) for labels in (a, b))
            ),
        ),
        "spread 200 labels": (
            lambda graph: ssk.propagate_labels(graph, labeled, truth[labeled], balance=True).labels,
            lambda a, b: f"accuracy {np.mean(a == truth):.3f} / {np.mean(b == truth):.3f}",
        ),
        "smooth 16 signals": (
            lambda graph: ssk.laplacian_smooth(graph, signals, 0.1),
            lambda a, b: f"{np.linalg.norm(b - a) / np.linalg.norm(a):.1%} apart",
        ),
    }


def on_graph(
    name: str, form: Callable[[], Any], source: Callable[[], Any], truth: Any
) -> Iterator[Row]:
    """Time each task on the whole graph that form makes, and on a sparsifier of source's."""
    forming, whole = best_time(form, repeats=2, budget=60)  # the first touch of memory can be slow
    making, small = timed(lambda: ssk.sparsify(source(), epsilon=EPSILON, seed=1))
    for task, (work, compare) in tasks(truth).items():
        (slow, exact), (quick, rough) = timed(partial(work, whole)), timed(partial(work, small))
        uses = max(math.ceil((making - forming) / (slow - quick)), 1) if slow > quick else "never"
        row = [name, task, forming + slow, making + quick, compare(exact, rough), uses]
        print(row, file=sys.stderr, flush=True)
        yield row


def dense_kernel(points: Any, gamma: float) -> ssk.Graph:
    """Return the graph of a kernel that NumPy forms."""
    weights = squared_distances(points, points)
    weights *= -gamma
    return ssk.Graph(np.exp(weights, out=weights))


def graph_rows() -> Iterator[Row]:
    """Run the tasks on graphs that are given, and on those of points."""
    blocks = ssk.block_model([5000] * 10, 0.028, 0.00133, seed=1)
    yield from on_graph("blocks, 5M edges", lambda: blocks, lambda: blocks, blocks.labels)
    pubmed = graphs.public("Pubmed")
    topics = np.loadtxt(data_file("graphs/pubmed_target.csv.gz"), int, delimiter=",", skiprows=1)
    make: Any = partial(ssk.densify, pubmed, 4)
    yield from on_graph("Pubmed 4-hop, 20M edges", make, make, topics[:, 1])
    points = components()[:15_000].astype(float)
    gamma = 20 / float(np.median(squared_distances(points[:1000], points[:1000])))
    form, lazy = (
        partial(dense_kernel, points, gamma),
        partial(ssk.kernel_graph, points, gamma=gamma),
    )
    yield from on_graph("kernel of 15,000 images", form, lazy, classes()[:15_000])


def matrix_rows() -> Iterator[Row]:
    """Run a fit on the images' pixels."""
    a, y = pixels().astype(float), (classes() == 0).astype(float)
    slow, exact = timed(lambda: np.linalg.lstsq(a, y)[0])
    quick, fit = timed(lambda: ssk.sketch_lstsq(a, y, tol=1e-6, seed=1))
    apart = np.linalg.norm(a @ (fit.coef - exact)) / np.linalg.norm(a @ exact)
    yield ["60,000 x 784 pixels", "least squares", slow, quick, f"fits {apart:.0e} apart", ""]


def main() -> None:
    """Write the section."""
    warnings.simplefilter("ignore", ssk.SpecsketchWarning)
    header = ["data", "task", "whole, s", "approximated, s", "result, whole / approximated"]
    report(
        "whole_tasks",
        "From data to an answer",
        "Each time runs from the data as a user holds it to the answer. For a graph, the whole "
        "route forms it if need be and runs specsketch's own call on every edge; the other first "
        f"calls `sparsify(epsilon={EPSILON})`, on the kernel without forming it. The last column "
        "is the number of such calls after which the sparsifier has paid for itself. For a matrix, "
        f"the whole route is NumPy's. {CREDIT}",
        table([*header, "uses to pay"], [*graph_rows(), *matrix_rows()]),
    )


if __name__ == "__main__":
    main()
