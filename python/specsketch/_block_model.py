"""Random graphs with planted clusters."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Handle, Progress, invoke
from ._graph import Graph


class BlockModel(Graph):
    """A Graph with planted clusters, each a run of consecutive nodes.

    Attributes
    ----------
    labels
        Each node's cluster; in a hierarchy, at the top level.
    levels
        A column of labels for each level, from the top down.
    seed
        The seed that drew it.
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
    """Draw a stochastic block model, in time proportional to its edges.

    Parameters
    ----------
    sizes
        The nodes in each block.
    within, between
        The probability of an edge within a block, and between two.
    probabilities
        Instead of those, a symmetric matrix with a row for each block.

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
    """Draw a block model whose clusters hold smaller clusters.

    Parameters
    ----------
    branching
        The number of top clusters, then the number within each of those, and so on.
    size
        The nodes in each of the smallest clusters.
    probabilities
        Of an edge between top clusters, and so on down to within the smallest: one more
        than branching has entries.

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
