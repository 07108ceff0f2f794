"""Sparsifying a table of edges on a Dask cluster."""

import uuid
import warnings
from functools import partial
from typing import Any

from ._sparsify import Sparsifier
from ._stream import EdgeSummary, finish_summary, merge_summaries, summarize_edges
from ._tables import HEAD_ROWS, EdgeColumns
from .errors import InputError, SpecsketchWarning

__all__ = ["sparsify"]


def sparsify(
    edge_table: Any,
    *,
    n_nodes: int,
    edges: int,
    ridge: float | None = None,
    both_directions: bool | None = None,
    first_id: int | None = None,
    match_degrees: bool | None = None,
    seed: int | None = None,
    threads: int | None = 1,
    client: Any = None,
) -> Sparsifier:
    """Sparsify a graph whose edges are in a Dask DataFrame.

    Parameters
    ----------
    edge_table : dask.dataframe.DataFrame
        The edges, as node indices and perhaps weights. Its columns are found as
        `specsketch.load_graph` finds those of a file.
    n_nodes : int
        The number of nodes.
    $edges $ridge $listing $match_degrees $seed
    threads : int, default 1
        The number of cores for each task. Dask already runs a task on every core.
    client : distributed.Client, optional
        The cluster to run on. By default the call uses Dask's current scheduler.

    Returns
    -------
    Sparsifier
        The sparse graph. Its `epsilon` is None unless every edge was kept.

    Raises
    ------
    $InputError $TooLargeError

    Warns
    -----
    $stream_warning

    Notes
    -----
    Each partition is summarised where it is read, and the summaries are merged in a balanced tree.
    Only the result reaches the client. It depends on the seed and the partitions but not on the
    workers, because a task that is run again gives the same bytes.

    References
    ----------
    $Calandriello2018

    Examples
    --------
    >>> import dask.dataframe, pandas, specsketch.dask
    >>> u, v = np.triu_indices(200, 1)
    >>> table = dask.dataframe.from_pandas(pandas.DataFrame({"u": u, "v": v}), npartitions=4)
    >>> specsketch.dask.sparsify(table, n_nodes=200, edges=3000).n_edges
    3000
    """
    if not hasattr(edge_table, "to_delayed") or not hasattr(edge_table, "columns"):
        raise InputError("edge_table must be a Dask DataFrame; for others, use sparsify_stream")
    from dask import delayed

    settings: dict[str, Any] = {
        "n_nodes": n_nodes,
        "edges": edges,
        "ridge": ridge,
        "both_directions": both_directions,
        "first_id": first_id,
        "threads": threads,
    }
    # An empty part checks the arguments before any task runs, and fixes the seed.
    settings["seed"] = summarize_edges([], seed=seed, **settings).seed
    run = uuid.uuid4().hex

    def task(name: str, place: object, function: Any, *inputs: Any) -> Any:
        return delayed(function)(*inputs, dask_key_name=(f"specsketch-{name}-{run}", place))

    partitions = edge_table.to_delayed()
    summarize = partial(_summarize, columns=_find_columns(partitions, client), **settings)
    merge = partial(merge_summaries, threads=threads, progress=False)

    def tree(start: int, stop: int) -> Any:
        if stop - start == 1:
            return task("summarize", start, summarize, partitions[start])
        middle = (start + stop) // 2
        return task("merge", middle, merge, tree(start, middle), tree(middle, stop))

    finish = partial(_finish, match_degrees=match_degrees)
    root = task("finish", 0, finish, tree(0, len(partitions)))
    outcome: tuple[Sparsifier, list[str]] = root.compute(scheduler=client)
    result, doubts = outcome
    for doubt in doubts:
        warnings.warn(doubt, SpecsketchWarning, stacklevel=2)
    return result


def _find_columns(partitions: list[Any], client: Any) -> EdgeColumns:
    """Choose once, from the first partition that has rows, so that all are read alike."""
    for partition in partitions:
        if len(head := partition.head(HEAD_ROWS).compute(scheduler=client)) > 0:
            break
    return EdgeColumns.of(head)


def _summarize(partition: Any, columns: EdgeColumns, **settings: Any) -> EdgeSummary:
    return summarize_edges([columns.take(partition)], progress=False, **settings)


def _finish(summary: EdgeSummary, match_degrees: bool | None) -> tuple[Sparsifier, list[str]]:
    """Finish on a worker, and carry its warnings to the client."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", SpecsketchWarning)
        result = finish_summary(summary, match_degrees=match_degrees, progress=False)
    return result, [str(w.message) for w in caught if w.category is SpecsketchWarning]
