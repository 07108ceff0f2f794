"""Sparsifying graphs that do not fit in memory."""

from dataclasses import dataclass
from typing import Any

from ._bridge import Handle, Progress, invoke
from ._files import word
from ._record import Record
from ._sources import Source, source_arguments
from ._sparsify import Sparsifier, adopt_sparsifier
from .errors import InputError


def sparsify_stream(
    source: Source,
    *,
    n_nodes: int,
    edges: int,
    ridge: float | None = None,
    both_directions: bool | None = None,
    first_id: int | None = None,
    match_degrees: bool | None = None,
    measure: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **file_options: Any,
) -> Sparsifier:
    """Sparsify a graph that is too large for memory, in one pass over its edges.

    The edges may come in any order. Repeated edges add up, and loops are dropped.

    Parameters
    ----------
    $stream
    n_nodes : int
        The number of nodes. Chunks number them from `first_id`. Files may name them in any way, and
        this is then the most that there may be.
    $edges $ridge $listing $match_degrees
    measure : bool, default False
        Whether to measure the error, which takes some tens of further passes. The source must then
        be files, a collection or a function, so that it can be read again.
    $seed $threads $progress $file_options

    Returns
    -------
    Sparsifier
        The sparse graph. Its `epsilon` is None unless the error was measured or every edge was
        kept.

    Raises
    ------
    $InputError $FileError $TooLargeError

    Warns
    -----
    $stream_warning

    Notes
    -----
    The call keeps a running sample of the edges, as `summarize_edges` describes. Its memory depends
    only on `n_nodes` and `edges`.

    References
    ----------
    $Calandriello2018

    Examples
    --------
    >>> rows = ((np.full(u, u), np.arange(u)) for u in range(300))
    >>> small = sparsify_stream(rows, n_nodes=300, edges=5000, seed=1)
    >>> small.n_edges, small.original_edges, small.epsilon
    (5000, 44850, None)
    """
    given, *reading = source_arguments(source, file_options, again=bool(measure))
    options = {
        "ridge": ridge,
        "both_directions": word(both_directions),
        "first_id": first_id,
        "match_degrees": match_degrees,
        "measure": measure,
    }
    name = "sparsify_stream" if reading else "sparsify_chunks"
    sparse, fields = invoke(
        name,
        given,
        n_nodes,
        edges,
        options,
        *reading,
        seed=seed,
        threads=threads,
        progress=progress,
    )
    return adopt_sparsifier(sparse, fields, None)


@dataclass(frozen=True, repr=False, eq=False)
class EdgeSummary(Record):
    """An unbiased sample of part of a graph's edges, with the exact degrees of that part.

    Attributes
    ----------
    data : bytes
        The summary in a portable form, with a version and a checksum. These bytes can stand for the
        summary in any call, in any language.
    n_nodes, edges, ridge, seed
        The settings with which it was made.
    n_listed, n_kept : int
        The number of edges that it has seen, and the number that it holds.
    """

    data: bytes
    n_nodes: int
    edges: int
    ridge: float
    n_listed: int
    n_kept: int
    seed: int

    def __sizeof__(self) -> int:
        """Count the data, by which Dask decides when to spill or move a summary."""
        return super().__sizeof__() + len(self.data)

    def _summary(self) -> dict[str, object]:
        return {**super()._summary(), "data": f"{len(self.data):,} bytes"}


def _store(handle: Handle, threads: int | None) -> EdgeSummary:
    fields = invoke("summary_to_bytes", handle, threads=threads)
    return EdgeSummary._from(fields, data=fields["data"].tobytes())


def _restore(summary: EdgeSummary | bytes) -> Handle:
    data = summary.data if isinstance(summary, EdgeSummary) else summary
    if not isinstance(data, (bytes, bytearray, memoryview)):
        raise InputError(f"a summary must be an EdgeSummary or its data, not {type(data).__name__}")
    handle: Handle = invoke("summary_from_bytes", data)
    return handle


def summarize_edges(
    source: Source,
    *,
    n_nodes: int,
    edges: int,
    ridge: float | None = None,
    both_directions: bool | None = None,
    first_id: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
    **file_options: Any,
) -> EdgeSummary:
    """Summarise one part of a graph's edges, for `merge_summaries` and `finish_summary`.

    All parts need the same `n_nodes`, `edges`, `ridge` and `both_directions`. They may share a
    seed.

    Parameters
    ----------
    $stream
    n_nodes : int
        The number of nodes in the whole graph. They are numbered from `first_id`, in files too.
    $edges $ridge $listing $seed $threads $progress $file_options

    Returns
    -------
    EdgeSummary
        The summary, whose `data` can be sent to another process.

    Raises
    ------
    $InputError $FileError $TooLargeError

    Notes
    -----
    An edge of weight w that has survived with probability p is stored with weight w/p. When the
    summary is full, it estimates its own effective resistances R and lowers each p to min(p,
    c·w·R). The constant c is chosen to leave 1.5 times `edges`, plus four edges per node. Arriving
    edges are sampled at once by the latest estimate of R, so solves become ever rarer. Every draw
    is fresh, which keeps the summary unbiased.

    References
    ----------
    $Calandriello2018

    Examples
    --------
    >>> summarize_edges([([1, 2], [2, 3])], n_nodes=3, edges=2, first_id=1).n_kept
    2
    """
    arguments = source_arguments(source, file_options)
    options = {"ridge": ridge, "both_directions": word(both_directions), "first_id": first_id}
    handle = invoke("summary_create", n_nodes, edges, options, seed=seed)
    name = "summary_add_files" if len(arguments) > 1 else "summary_add_chunks"
    invoke(name, handle, *arguments, threads=threads, progress=progress)
    return _store(handle, threads)


def merge_summaries(
    first: EdgeSummary | bytes,
    *others: EdgeSummary | bytes,
    threads: int | None = None,
    progress: Progress = None,
) -> EdgeSummary:
    """Combine the summaries of several parts of a graph into one.

    Parameters
    ----------
    first, *others : EdgeSummary or bytes
        The summaries, or their `data`.
    $threads $progress

    Returns
    -------
    EdgeSummary
        The summary of all the edges that they have seen.

    Raises
    ------
    InputError
        If the summaries were made with different settings, or if their bytes are damaged.
    $TooLargeError

    Notes
    -----
    Adding edges can only lower resistances, so no part samples an edge more thinly than the whole
    graph calls for. Errors therefore do not add up over merges, and summaries may be merged in any
    tree.

    References
    ----------
    $Calandriello2018

    Examples
    --------
    >>> parts = [summarize_edges([([u], [2])], n_nodes=3, edges=2) for u in (0, 1)]
    >>> merge_summaries(*parts).n_listed
    2
    """
    handle = _restore(first)
    for other in others:
        invoke("summary_merge", handle, _restore(other), threads=threads, progress=progress)
    return _store(handle, threads)


def finish_summary(
    summary: EdgeSummary | bytes,
    *,
    match_degrees: bool | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Sparsifier:
    """Turn a summary into a sparsifier of all the edges that it has seen.

    Parameters
    ----------
    summary : EdgeSummary or bytes
        The summary, or its `data`.
    $match_degrees $threads $progress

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
    A last sample cuts the summary down to the number of edges that was asked for. The exact degrees
    travel with the summary, and are matched only after that sample.

    References
    ----------
    $Calandriello2018

    Examples
    --------
    >>> both_ways = summarize_edges([([0, 1], [1, 0], [3, 3])], n_nodes=2, edges=1)
    >>> finish_summary(both_ways).weights
    array([3.])
    """
    options = {"match_degrees": match_degrees}
    sparse, fields = invoke(
        "summary_finish", _restore(summary), options, threads=threads, progress=progress
    )
    return adopt_sparsifier(sparse, fields, None)
