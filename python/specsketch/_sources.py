"""Turns files and iterables of chunks into what the library reads a stream from."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import chain
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._bridge.arrays import Texts, numeric
from ._files import Path, file_name, load_options
from ._tables import EdgeColumns, column_titles, is_table
from .errors import InputError

Source = Path | Iterable[Any] | Callable[[], Iterable[Any]]

_PATH = (str, bytes, os.PathLike)
_CHUNK = "each chunk must be (u, v) or (u, v, weight) arrays, or a data frame"


def source_arguments(
    source: Any, file_options: Mapping[str, Any], again: bool = False
) -> list[Any]:
    """Return the paths and their options, or a function that gives chunks."""
    once = isinstance(source, Iterator)
    if isinstance(source, _PATH) or hasattr(source, "columns"):
        source = [source]
    if not callable(source):
        if not isinstance(source, Iterable):
            raise InputError(f"source must be files or an iterable, and {_CHUNK}")
        rest = iter(source)
        first = [item for _, item in zip([0], rest, strict=False)]
        if first and isinstance(first[0], _PATH):
            return [Texts(map(file_name, chain(first, rest))), load_options(**file_options)]
        if once and again:
            raise InputError(
                "measure needs a source that can be read again; give files, a list of chunks, "
                "or a function that returns the iterator afresh"
            )
        passes, whole = [chain(first, rest)], source

        def source() -> Any:
            return passes.pop() if passes else whole

    if file_options:
        raise InputError(f"{next(iter(file_options))} is not an option for a source of chunks")
    return [_Chunks(source)]


class _Chunks:
    """Gives the next chunk as one array, and starts a new pass at number 0."""

    def __init__(self, start: Callable[[], Iterable[Any]]) -> None:
        self.start = start
        self.chunks: Iterator[Any] = iter(())
        self.by_rows: bool | None = None
        self.chosen: dict[tuple[str, ...], EdgeColumns] = {}

    def __call__(self, number: NDArray[np.float64]) -> NDArray[np.float64]:
        if number[0, 0] == 0:
            self.chunks = iter(self.start())
        for chunk in self.chunks:
            parts = zip(self.columns(chunk), ("u", "v", "weight"), strict=False)
            arrays = [numeric(part, name) for part, name in parts if part is not None]
            if any(array.ndim != 1 or array.shape != arrays[0].shape for array in arrays):
                shapes = [array.shape for array in arrays]
                raise InputError(f"a chunk has the shapes {shapes}; {_CHUNK}, of one length")
            if count := len(arrays[0]):
                values = np.ones((3, count))
                for row, array in zip(values, arrays, strict=False):
                    row[:] = array
                return values.ravel()
        return np.empty(0)

    def columns(self, chunk: Any) -> Any:
        if is_table(chunk):
            if len(chunk) == 0:
                return (), ()
            # The first rows decide for all, as they do in a file.
            if (titles := tuple(column_titles(chunk))) not in self.chosen:
                self.chosen[titles] = EdgeColumns.of(chunk)
            return self.chosen[titles].take(chunk)
        if isinstance(chunk, np.ndarray) and chunk.ndim == 2:
            fits = [size in (2, 3) for size in chunk.shape]
            if fits[0] != fits[1]:
                self.by_rows = fits[1]
            elif self.by_rows is None:
                raise InputError(f"the layout of a {chunk.shape} array is in doubt; {_CHUNK}")
            chunk = chunk.T if self.by_rows else chunk
        if not hasattr(chunk, "__len__") or len(chunk) not in (2, 3):
            raise InputError(_CHUNK)
        return chunk
