"""Random graphs with planted clusters."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Handle, Progress, invoke
from ._graph import Graph


class BlockModel(Graph):
    """A random `Graph` whose clusters are known. Each cluster is a run of consecutive nodes.

    Attributes
    ----------
    labels : ndarray
        The cluster of each node. In a hierarchy, this is its cluster at the top level.
    levels : ndarray
        A column of labels for each level, from the top down.
    $used_seed
    """

    labels: NDArray[np.int32]
    levels: NDArray[np.int32]
    seed: int

    def _summary(self) -> dict[str, object]:
        return {**super()._summary(), "clusters": self.levels[-1] + 1, "seed": self.seed}


def _model(handle: Handle, fields: dict[str, Any]) -> BlockModel:
    levels = fields["labels"].reshape(fields["levels"], -1)
    return BlockModel._adopt(handle, labels=levels[0], levels=levels.T, seed=fields["seed"])


def block_model(
    sizes: ArrayLike,
    within: float | None = None,
    between: float | None = None,
    *,
    probabilities: ArrayLike | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> BlockModel:
    """Draw a random graph with known clusters, from a stochastic block model.

    Parameters
    ----------
    sizes : array_like of int
        The number of nodes in each cluster, or block.
    within, between : float, optional
        The probability of an edge between two nodes of one block, and of different blocks.
    probabilities : array_like, optional
        In place of those two, a symmetric matrix with the probability for each pair of blocks.
    $seed $threads $progress

    Returns
    -------
    BlockModel
        The graph, with each node's block in `labels`.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    Each pair of nodes is joined independently of the others. The time taken is proportional to the
    number of edges drawn.

    Examples
    --------
    >>> cliques = block_model([2, 3], within=1, between=0)
    >>> cliques.n_edges, cliques.labels
    (4, array([0, 0, 1, 1, 1], dtype=int32))
    """
    options = {"within": within, "between": between, "probabilities": probabilities}
    drawn = invoke("block_model", sizes, options, seed=seed, threads=threads, progress=progress)
    return _model(*drawn)


def hierarchical_block_model(
    branching: ArrayLike,
    size: int,
    probabilities: ArrayLike,
    *,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> BlockModel:
    """Draw a random graph whose clusters contain smaller clusters.

    Parameters
    ----------
    branching : array_like of int
        The number of top clusters, then the number of clusters within each of those, and so on.
    size : int
        The number of nodes in each of the smallest clusters.
    probabilities : array_like
        The probability of an edge between different top clusters, and so on down to that within a
        smallest cluster. It has one more entry than `branching`.
    $seed $threads $progress

    Returns
    -------
    BlockModel
        The graph, with each node's cluster at every level in `levels`.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    Two nodes that share a cluster at i levels are joined with probability ``probabilities[i]``,
    independently of other pairs.

    Examples
    --------
    >>> hierarchical_block_model([2, 2], 1, [0, 1, 1]).levels.T
    array([[0, 0, 1, 1],
           [0, 1, 2, 3]], dtype=int32)
    """
    inputs = branching, size, probabilities
    return _model(
        *invoke("hierarchical_block_model", *inputs, seed=seed, threads=threads, progress=progress)
    )
