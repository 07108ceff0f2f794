"""A sketch that is fed by blocks of rows."""

from collections.abc import Mapping
from typing import Any

from ._bridge import Handle, Progress, invoke
from ._record import Printable, read_state, write_state
from ._sketch import MatrixLike, Sketch
from .errors import InputError, LibraryError


class Sketcher(Printable):
    """A builder of a sketch, for a matrix that arrives in blocks of rows.

    It holds only the sketch, so its memory does not grow with the number of rows.

    Parameters
    ----------
    size : int
        The number of rows in the sketch.
    method : str, default "length"
        Any method of `sketch` but "leverage", which needs the whole matrix.
    first_row : int, optional
        The position in the whole matrix of the first row to come, if that is not 0. Sketchers that
        are to be merged need different seeds, or one seed and rows at different positions.
    $seed

    Raises
    ------
    $InputError

    Notes
    -----
    For a given seed, "gaussian", "rademacher", "srht" and "countsketch" give what `sketch` gives
    for the whole matrix. "length" and "uniform" give a sketch with the same distribution.

    A Sketcher can be pickled, and so sent to and from worker processes. One that a forked child
    merely inherits works there only if nothing had been added to it.

    Examples
    --------
    >>> a = np.random.default_rng(0).normal(size=(3000, 4))
    >>> top = Sketcher(size=100, method="srht", seed=1).add(a[:500]).add(a[500:1000])
    >>> rest = Sketcher(size=100, method="srht", seed=1, first_row=1000).add(a[1000:])
    >>> np.allclose(top.merge(rest).sketch().a, sketch(a, size=100, method="srht", seed=1).a)
    True
    """

    def __init__(
        self,
        size: int,
        method: str | None = None,
        *,
        first_row: int | None = None,
        seed: int | None = None,
    ) -> None:
        options = {"size": size, "method": method, "first_row": first_row}
        self._handle: Handle = invoke("sketcher_create", options, seed=seed)
        self._saved: bytes | None = self.to_bytes()  # until it next changes

    def _live(self) -> Handle:
        if not self._handle.usable:
            if self._saved is None:
                raise LibraryError(
                    "this Sketcher took in rows before the process forked, and they stayed in the "
                    "parent; pass it to the worker as an argument, or use to_bytes before the fork"
                )
            self._handle = invoke("sketcher_load", self._saved)
        return self._handle

    def add(
        self,
        a: MatrixLike,
        b: MatrixLike = None,
        *,
        threads: int | None = None,
        progress: Progress = None,
    ) -> "Sketcher":
        """Add the next block of rows.

        Parameters
        ----------
        a : array_like, sparse matrix or data frame
            The next rows of the matrix.
        $second $threads $progress

        Returns
        -------
        Sketcher
            This sketcher, so that calls can be chained.

        Raises
        ------
        InputError
            If the block is not valid. The sketcher is then left as it was.
        """
        handle, self._saved = self._live(), None
        invoke("sketcher_add", handle, a, b, threads=threads, progress=progress)
        return self

    def merge(self, other: "Sketcher", *, threads: int | None = None) -> "Sketcher":
        """Add the rows that another sketcher has seen.

        Parameters
        ----------
        other : Sketcher
            A sketcher with the same method and size.
        $threads

        Returns
        -------
        Sketcher
            This sketcher, so that calls can be chained.

        Raises
        ------
        InputError
            If the two do not match, or if they used the same seed for the same positions.
        """
        if not isinstance(other, Sketcher):
            raise InputError(f"other is a {type(other).__name__}; it must be a Sketcher")
        handle, self._saved = self._live(), None
        invoke("sketcher_merge", handle, other._live(), threads=threads)
        return self

    def sketch(self) -> Sketch:
        """Return the sketch of the rows so far.

        Returns
        -------
        Sketch
            The sketch. It has no reference.
        """
        return Sketch._from(invoke("sketcher_sketch", self._live()))

    @property
    def n_rows(self) -> int:
        """The number of rows taken in."""
        return int(invoke("sketcher_info", self._live())["n_rows"])

    def to_bytes(self) -> bytes:
        """Save the sketcher's whole state.

        Returns
        -------
        bytes
            The state, in a form that Python, R and C can all read.
        """
        return bytes(invoke("sketcher_save", self._live())["bytes"])

    @staticmethod
    def from_bytes(data: bytes) -> "Sketcher":
        """Restore a saved sketcher.

        Parameters
        ----------
        data : bytes
            What `to_bytes` returned.

        Returns
        -------
        Sketcher
            A sketcher that carries on where the saved one stopped.

        Raises
        ------
        $InputError
        """
        sketcher = Sketcher.__new__(Sketcher)
        sketcher._handle, sketcher._saved = invoke("sketcher_load", data), None
        return sketcher

    def _summary(self) -> dict[str, object]:
        return dict(invoke("sketcher_info", self._live()))

    def __getstate__(self) -> dict[str, Any]:
        return write_state({"bytes": self.to_bytes()})

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        vars(self).update(vars(self.from_bytes(read_state(state)["bytes"])))
