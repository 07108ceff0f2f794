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
    """Read a graph from a text file, which may be compressed with gzip or bzip2.

    Parameters
    ----------
    path : str or path-like
        The file.
    format : {"edges", "counted", "metis", "dimacs", "dense", "mtx"}, optional
        The kind of file. "counted" is a list of edges under a line of counts, and "mtx" is Matrix
        Market. By default the kind is found from the content.
    combine : {"sum", "mean", "max", "min"}, optional
        How to combine the weights of a pair that is listed more than once. By default they must
        agree.
    symmetrize : {"sum", "mean", "max", "min"} or bool, optional
        How to combine entries (i, j) and (j, i) of a matrix. By default they must agree.
    columns : sequence of str or int, optional
        The columns of the source, the target and perhaps the weight, by name or by position from 0.
    separator : str, optional
        The character between fields. A space stands for any run of blanks.
    decimal : {".", ","}, optional
        The decimal mark.
    encoding : str, optional
        The text encoding, such as "windows-1252". UTF-8 and UTF-16 need not be named.
    header : bool, optional
        Whether the first row names the columns.
    comments : str, default "#%"
        The characters that start a comment line.
    skip_lines : int, default 0
        The number of lines to drop from the top.
    $threads $progress

    Returns
    -------
    Graph
        The graph. The nodes of an edge list are those that it names, sorted, and their names are in
        `nodes`.

    Raises
    ------
    InputError
        If the content is malformed, or could be read in two ways. The message names the option that
        decides.
    $FileError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If the layout had to be guessed and the guess could be wrong, or if the file has no edge.

    Notes
    -----
    Any part of the layout that is not given is found from the first 200 rows. A pair of nodes makes
    one edge, however often and in whichever direction it is listed.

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
    """Write a graph to a file, from which `load_graph` reads back the same graph.

    Parameters
    ----------
    $graph
    path : str or path-like
        The file. Its ending chooses the format: .mtx for Matrix Market, .csv, .tsv, or anything
        else for columns separated by spaces. A further .gz compresses the file.
    $threads $progress

    Raises
    ------
    $InputError $FileError

    Notes
    -----
    An existing file is replaced only once the new one is complete. Names that are not integers are
    written as text. One that a spreadsheet would run or rewrite gets a leading apostrophe, which
    `load_graph` removes.

    Examples
    --------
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
