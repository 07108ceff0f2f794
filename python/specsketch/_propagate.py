"""Label propagation."""

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._cluster_plots import plot_scores
from ._graph import GraphLike, borrow
from ._labels import decode, encode, select
from ._record import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class Propagation(Record):
    """A class for every node.

    Attributes
    ----------
    labels
        Each node's class. Where not reached it is a mark that is no class: -1 among
        integers (one below the least, if -1 is a class), NaN among floats, otherwise None.
    scores
        A column for each of classes. A row sums to 1, or to 0 where not reached.
    reached
        Whether a path joins the node to a labelled one.
    classes
        The distinct labels, sorted.
    """

    labels: NDArray[Any]
    scores: NDArray[np.float64]
    reached: NDArray[np.bool_]
    classes: NDArray[Any]

    def _summary(self) -> dict[str, object]:
        winners = self.scores.argmax(axis=1)[self.reached]
        return {
            "nodes": len(self.labels),
            "not reached": len(self.labels) - len(winners),
            "classes": self.classes,
            "sizes": np.bincount(winners, minlength=len(self.classes)),
        }

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw a histogram of the winning scores by class: low ones are doubtful."""
        return plot_scores(self.scores[self.reached], self.classes, ax)


def propagate_labels(
    graph: GraphLike,
    labeled: ArrayLike,
    labels: ArrayLike,
    *,
    strength: float | None = None,
    balance: bool | None = None,
    tol: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Propagation:
    """Give each node the class that a random walk from it most likely meets first.

    Parameters
    ----------
    labeled
        Node indices, text names, or a boolean mask.
    labels
        The class, of any type, of each labelled node (with a mask, or of each node).
    strength
        Above 0, lets neighbours overrule a label, as in harmonic (0).
    balance
        Weigh the scores so that each class keeps its share among the labels (False).
        With few labels, this stops one class from taking nearly every node.
    tol
        The relative residual (1e-8).

    Examples
    --------
    >>> path = Graph.from_edges([0, 1, 2], [1, 2, 3], n_nodes=5)
    >>> propagate_labels(path, [0, 3], ["cat", "dog"]).labels
    array(['cat', 'cat', 'dog', 'dog', None], dtype=object)
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    nodes, given = select(labeled, labels, handle, names)
    classes, codes = encode(given)
    options = {"strength": strength, "balance": balance, "tol": tol}
    fields = invoke(
        "propagate_labels", handle, nodes, codes, options, threads=threads, progress=progress
    )
    return Propagation._from(fields, labels=decode(classes, fields["labels"]), classes=classes)
