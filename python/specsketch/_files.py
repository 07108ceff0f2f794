"""Graphs in files."""

import os
from collections.abc import Sequence
from typing import Any

from ._bridge import Progress, invoke
from ._bridge.arrays import Texts
from ._graph import Graph, GraphLike, borrow
from .errors import InputError

Path = str | os.PathLike[str]


def file_name(path: Path) -> str:
    """Return a path as text, with ~ expanded."""
    if not isinstance(path, (str, bytes, os.PathLike)):
        raise InputError(f"path is {path!r}; it must be the name of a file")
    return os.path.expanduser(os.fsdecode(path))


def word(value: object) -> str | None:
    """Return an option that may be True, False or unset as the library takes it."""
    return None if value is None else str(value).lower()


def load_options(
    columns: Sequence[str | int] | None = None,
    header: bool | None = None,
    symmetrize: str | bool | None = None,
    **others: Any,
) -> dict[str, Any]:
    """Return the keyword arguments of load_graph as the library takes them."""
    for name in others.keys() - (load_graph.__kwdefaults__ or {}).keys():
        raise TypeError(f"got an unexpected keyword argument {name!r}")
    if isinstance(columns, str):
        raise InputError("columns must list the source, the target and perhaps the weight")
    chosen = None if columns is None else Texts(map(str, columns))
    return {"columns": chosen, "header": word(header), "symmetrize": word(symmetrize), **others}


def load_graph(
    path: Path,
    *,
    format: str | None = None,
    combine: str | None = None,
    symmetrize: str | bool | None = None,
    columns: Sequence[str | int] | None = None,
    separator: str | None = None,
    decimal: str | None = None,
    encoding: str | None = None,
    header: bool | None = None,
    comments: str | None = None,
    skip_lines: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Graph:
    """Read a graph from a text file, perhaps compressed with gzip or bzip2.

    The nodes of an edge list are those that it names, sorted, and are kept in
    `nodes`. A pair counts once, however often and in whichever direction it is
    listed. The layout is found from the file; where that is in doubt, an error or
    a warning names the option that decides.

    Parameters
    ----------
    format
        "edges", "counted" (edges under a line of counts), "metis", "dimacs", "dense" or
        "mtx" (Matrix Market). By default it is found from the content.
    combine
        "sum", "mean", "max" or "min", for a pair that is listed with differing weights.
    symmetrize
        The same, for entries (i, j) and (j, i) of a general matrix.
    columns
        The source, the target and perhaps the weight, by name or position from 0.
    separator, decimal
        One character each. The separator " " is any run of blanks.
    encoding
        Such as "windows-1252". UTF-8 and UTF-16 need none.
    header
        Whether the first row names the columns.
    comments
        The characters that start a comment line; by default "#%".
    skip_lines
        The number of lines to drop from the top.

    Examples
    --------
    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "roads.csv")
    ...     _ = path.write_text("From;To;Weight\\nOslo;Bergen;0,5\\n")
    ...     graph = load_graph(path)
    >>> graph.nodes.tolist(), graph.weights.tolist()
    (['Bergen', 'Oslo'], [0.5])
    """
    options = load_options(
        columns,
        header,
        symmetrize,
        format=format,
        combine=combine,
        separator=separator,
        decimal=decimal,
        encoding=encoding,
        comments=comments,
        skip_lines=skip_lines,
    )
    handle = invoke("load_graph", file_name(path), options, threads=threads, progress=progress)
    return Graph._adopt(handle)


def save_graph(
    graph: GraphLike, path: Path, *, threads: int | None = None, progress: Progress = None
) -> None:
    """Write a graph so that `load_graph` reads it back the same, replacing path atomically.

    The ending chooses the form: .mtx (Matrix Market), .csv, .tsv, or else columns
    between spaces, each perhaps followed by .gz. Names that are not integers are
    written as text, after an apostrophe where a spreadsheet would run or rewrite them.

    >>> import pathlib, tempfile
    >>> with tempfile.TemporaryDirectory() as folder:
    ...     path = pathlib.Path(folder, "graph.csv")
    ...     save_graph(Graph.from_edges(["007"], ["M"], [0.5]), path)
    ...     print(path.read_text(), end="")
    source,target,weight
    '007,M,0.5
    """
    handle, names = borrow(graph, threads=threads, progress=progress)
    nodes = names if names is None or names.dtype.kind == "i" else Texts(map(str, names))
    invoke("save_graph", handle, file_name(path), nodes, threads=threads, progress=progress)
