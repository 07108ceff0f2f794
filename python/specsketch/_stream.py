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
    """Sparsify in one pass over edges in any order, in memory set by n_nodes and edges alone.

    Repeated edges add up, and loops are dropped.

    Parameters
    ----------
    source
        A file or a list of files; an iterable of chunks, each (u, v), (u, v, weight)
        or a data frame; or a function that returns such an iterable.
    n_nodes
        The number of nodes. Chunks number them from first_id. Files may name them
        in any way, and n_nodes is then the most there may be.
    edges, ridge, match_degrees
        As for `sparsify`.
    both_directions
        True: a listing adds half its weight. False: all of it. By default half, if
        every pair is listed as often in one direction as in the other.
    first_id
        The id of the first node; by default 0.
    measure
        True measures the error in some tens of further passes, for which the source
        must be files, a collection or a function. Otherwise `epsilon` is None.
    file_options
        As for `load_graph`, but for combine and symmetrize.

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
    """An unbiased sample of some edges, with their exact degrees.

    Attributes
    ----------
    data
        The summary as bytes with a version and a checksum, which stand for it in
        any call, in any language.
    n_nodes, edges, ridge, seed
        As given.
    n_listed, n_kept
        The edges that it has seen, and that it holds.

    Examples
    --------
    >>> summarize_edges([([0, 1], [1, 2])], n_nodes=3, edges=2).n_listed
    2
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

    The arguments are those of `sparsify_stream`, for the whole graph. Ids are
    indices from first_id, in files too. All parts may share one seed.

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
    """Return the summary of all that the given summaries have seen.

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
    """Return the sparsifier of all that a summary has seen.

    >>> both_ways = summarize_edges([([0, 1], [1, 0], [3, 3])], n_nodes=2, edges=1)
    >>> finish_summary(both_ways).weights
    array([3.])
    """
    options = {"match_degrees": match_degrees}
    sparse, fields = invoke(
        "summary_finish", _restore(summary), options, threads=threads, progress=progress
    )
    return adopt_sparsifier(sparse, fields, None)
