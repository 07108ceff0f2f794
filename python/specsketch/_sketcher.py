"""A sketch that is fed by blocks of rows."""

from collections.abc import Mapping
from typing import Any

from ._bridge import Handle, Progress, invoke
from ._record import Printable, read_state, write_state
from ._sketch import MatrixLike, Sketch
from .errors import InputError, LibraryError


class Sketcher(Printable):
    """Builds a sketch from blocks of rows, in memory that depends on `size` alone.

    With one seed, "gaussian", "rademacher", "srht" and "countsketch" give what `sketch`
    gives for the whole matrix; "length" (the default) and "uniform" give a sketch with
    the same distribution. "leverage" needs the whole matrix.

    A Sketcher can be pickled, and so sent to and from worker processes. One that a
    forked child merely inherits works there only if nothing was added to it.

    Parameters
    ----------
    first_row
        Where the rows to come start in the whole matrix. Sketchers that are to be merged
        need different seeds, or one seed and rows at different positions.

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
        """Take in the next rows, and return self. A block that is refused changes nothing."""
        handle, self._saved = self._live(), None
        invoke("sketcher_add", handle, a, b, threads=threads, progress=progress)
        return self

    def merge(self, other: "Sketcher", *, threads: int | None = None) -> "Sketcher":
        """Take in the rows that `other` has seen, and return self."""
        if not isinstance(other, Sketcher):
            raise InputError(f"other is a {type(other).__name__}; it must be a Sketcher")
        handle, self._saved = self._live(), None
        invoke("sketcher_merge", handle, other._live(), threads=threads)
        return self

    def sketch(self) -> Sketch:
        """Return the sketch of the rows so far."""
        return Sketch._from(invoke("sketcher_sketch", self._live()))

    @property
    def n_rows(self) -> int:
        """The number of rows taken in."""
        return int(invoke("sketcher_info", self._live())["n_rows"])

    def to_bytes(self) -> bytes:
        """Return the whole state, which Python, R and C can read."""
        return bytes(invoke("sketcher_save", self._live())["bytes"])

    @staticmethod
    def from_bytes(data: bytes) -> "Sketcher":
        """Return the Sketcher that `to_bytes` saved."""
        sketcher = Sketcher.__new__(Sketcher)
        sketcher._handle, sketcher._saved = invoke("sketcher_load", data), None
        return sketcher

    def _summary(self) -> dict[str, object]:
        return dict(invoke("sketcher_info", self._live()))

    def __getstate__(self) -> dict[str, Any]:
        return write_state({"bytes": self.to_bytes()})

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        vars(self).update(vars(self.from_bytes(read_state(state)["bytes"])))
