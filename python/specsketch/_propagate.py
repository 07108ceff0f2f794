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
    """A class for every node, from `propagate_labels`.

    Attributes
    ----------
    labels : ndarray
        The class of each node. A node that no label reaches gets a mark that is not a class: -1
        among integers (or one below the least, if -1 is a class), NaN among floats, and otherwise
        None.
    scores : ndarray
        A row for each node and a column for each of `classes`. A row sums to 1, or to 0 if no label
        reaches the node.
    reached : ndarray of bool
        Whether a path joins each node to a labelled one.
    classes : ndarray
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
        """Draw a histogram of each node's highest score, by class. Low scores are doubtful.

        Parameters
        ----------
        $ax

        Returns
        -------
        $axes
        """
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
    """Classify every node of a graph, from the classes of a few.

    Parameters
    ----------
    $graph $labeled
    labels : array_like
        The class of each labelled node, of any type. With a mask there may instead be one for every
        node.
    $propagation $solve_tol $threads $progress

    Returns
    -------
    Propagation
        Each node's class in `labels`, and its score for every class in `scores`.

    Raises
    ------
    $InputError $ConvergenceError $TooLargeError

    Notes
    -----
    A node's score for a class is the probability that a random walk from it meets a label of that
    class before any other label. The node takes the class with the highest score. The scores come
    from applying `harmonic` to each class's indicator.

    References
    ----------
    $Zhu2003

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
