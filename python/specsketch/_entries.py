"""Samples of a matrix's entries."""

import dataclasses
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, cast

import numpy as np
import scipy.sparse
from numpy.typing import ArrayLike, NDArray

from ._bridge import Handle, invoke
from ._columns import column_names
from ._record import Record
from ._tables import is_table
from .errors import InputError

EntriesLike = Any
"""An Entries, or a matrix that Entries.from_matrix accepts."""


@dataclasses.dataclass(frozen=True, repr=False, eq=False, init=False)
class Entries(Record):
    """The observed entries of a matrix, with a description of how they were sampled.

    Parameters
    ----------
    rows, cols : array_like of int
        The row and the column of each entry, counted from 0.
    values : array_like
        The value of each entry. A zero counts as an observation.
    shape : (int, int)
        The numbers of rows and columns in the whole matrix.
    $symmetric
    p : float or array_like, optional
        The probability with which each entry was observed, independently of the others. Give one
        number, or one for each entry. Without it, the observed positions are taken as fixed and the
        rows and columns as randomly ordered, which is called graph sampling.
    $chances

    Attributes
    ----------
    rows, cols, values : ndarray
        The entries, sorted and each listed once. If the matrix is symmetric, row ≤ column.
    shape, symmetric, fit_p
        As given.
    p : float, ndarray or None
        The probabilities, whether given or estimated.

    Raises
    ------
    InputError
        If an index is out of range, a probability is not valid, or an entry is repeated with a
        different value.

    Examples
    --------
    >>> Entries([0, 2, 1], [0, 0, 2], [4.0, 0.0, -1.5], (3, 3), symmetric=True, p=0.5)
    Entries
      shape      3 x 3
      observed   3
      symmetric  True
      sampling   independent, p = 0.5
    """

    rows: NDArray[np.int32]
    cols: NDArray[np.int32]
    values: NDArray[np.float64]
    shape: tuple[int, int]
    symmetric: bool
    p: float | NDArray[np.float64] | None
    fit_p: bool | None

    def __init__(
        self,
        rows: ArrayLike,
        cols: ArrayLike,
        values: ArrayLike,
        shape: Sequence[int],
        symmetric: bool = False,
        p: ArrayLike | None = None,
        *,
        p_diagonal: float | None = None,
        fit_p: bool | None = None,
    ) -> None:
        if np.shape(shape) != (2,):
            raise InputError(f"shape is {shape!r}; give the numbers of rows and columns")
        options = {"symmetric": symmetric, "p": p, "p_diagonal": p_diagonal, "fit_p": fit_p}
        self._adopt(invoke("entries_create", rows, cols, values, *shape, options))

    @staticmethod
    def from_matrix(
        matrix: Any,
        symmetric: bool = False,
        p: Any = None,
        *,
        p_diagonal: float | None = None,
        fit_p: bool | None = None,
    ) -> "Entries":
        """Take the observed entries from a matrix.

        Parameters
        ----------
        matrix : array_like or sparse matrix
            A dense matrix whose unobserved entries are NaN or masked, or a sparse matrix whose
            stored entries are the observed ones.
        $symmetric
        p : float or array_like, optional
            The probability of being observed: one number, or a matrix shaped like `matrix`.
        $chances

        Returns
        -------
        Entries
            The sample.

        Raises
        ------
        $InputError

        Examples
        --------
        >>> Entries.from_matrix([[1, np.nan], [0, 2]]).values
        array([1., 0., 2.])
        """
        each, common = (p, None) if scipy.sparse.issparse(p) or np.ndim(p) == 2 else (None, p)
        options = {"symmetric": symmetric, "p": common, "p_diagonal": p_diagonal, "fit_p": fit_p}
        entries = Entries.__new__(Entries)
        entries._adopt(invoke("entries_from_matrix", matrix, each, options))
        return entries

    @staticmethod
    def from_frame(
        frame: Any,
        columns: Sequence[Hashable] | None = None,
        shape: Sequence[int] | None = None,
        symmetric: bool = False,
        p: ArrayLike | str | None = None,
        *,
        p_diagonal: float | None = None,
        fit_p: bool | None = None,
    ) -> "Entries":
        """Take the observed entries from a table with a row for each.

        Parameters
        ----------
        frame : data frame or dict of columns
            The table.
        columns : sequence of three names, optional
            The columns that hold each entry's row, column and value. By default they are the first
            three.
        shape : (int, int), optional
            The size of the whole matrix. With it, rows and columns are given as indices from 0.
            Without it they may be any labels, which are numbered in sorted order.
        $symmetric
        p : float, array_like or str, optional
            The probability of being observed: one number, one for each entry, or a column's name.
        $chances

        Returns
        -------
        Entries
            The sample.

        Raises
        ------
        $InputError

        Examples
        --------
        >>> ratings = {"user": ["b", "a", "b"], "film": [7, 7, 90], "stars": [4, 5, 1]}
        >>> Entries.from_frame(ratings).shape
        (2, 2)
        """
        names = list(column_names(frame) or frame)
        chosen = names[:3] if columns is None else list(columns)
        if len(chosen) != 3:
            raise InputError(f"three columns are needed (rows, columns, values), not {chosen}")
        for name in [*chosen, p] if isinstance(p, str) else chosen:
            if name not in names:
                raise InputError(f"frame has no column {name!r}; it has {names}")
        rows, cols, values = (frame[name] for name in chosen)
        if shape is None and symmetric:
            both, size = _numbered(np.concatenate([rows, cols]), chosen[:2])
            rows, cols, shape = both[: len(rows)], both[len(rows) :], (size, size)
        elif shape is None:
            (rows, height), (cols, width) = _numbered(rows, chosen[0]), _numbered(cols, chosen[1])
            shape = height, width
        chances = frame[p] if isinstance(p, str) else p
        return Entries(
            rows, cols, values, shape, symmetric, chances, p_diagonal=p_diagonal, fit_p=fit_p
        )

    @classmethod
    def _from(cls, fields: Mapping[str, Any], **more: Any) -> "Entries":
        # Fitted chances are found again from the pattern.
        return super()._from(fields, **more, **({"p": None} if fields.get("fit_p") else {}))

    def _adopt(self, handle: Handle) -> None:
        fields = invoke("entries_triplets", handle)
        fields["shape"] = fields.pop("n_rows"), fields.pop("n_cols")
        vars(self).update({"p": None, **fields})

    def __len__(self) -> int:
        return len(self.values)

    def _summary(self) -> dict[str, object]:
        sampling = "graph" if self.p is None else "independent"
        if self.p is not None and np.size(self.p):
            least, most = np.min(self.p), np.max(self.p)
            sampling += ", fitted" if self.fit_p else ","
            sampling += f" p = {least:.4g}" + (f" to {most:.4g}" if most > least else "")
        return {
            "shape": "{:,} x {:,}".format(*self.shape),
            "observed": len(self),
            "symmetric": self.symmetric,
            "sampling": sampling,
        }


def _numbered(labels: Any, name: object) -> tuple[NDArray[np.intp], int]:
    try:
        distinct, indices = np.unique(np.asarray(labels), return_inverse=True)
        if np.all(distinct == distinct):
            return indices, len(distinct)
    except TypeError:
        pass
    raise InputError(f"the labels in {name!r} are missing or of mixed types; drop or convert those")


def lend(entries: EntriesLike, threads: int | None) -> Handle:
    """Hand any kind of sample to the library."""
    if is_table(entries):
        raise InputError(
            "entries is a data frame; read it with Entries.from_frame if it lists triplets, "
            "or with Entries.from_matrix if it is the matrix"
        )
    if not isinstance(entries, Entries):
        return cast(Handle, invoke("entries_from_matrix", entries, None, None, threads=threads))
    arguments = entries.rows, entries.cols, entries.values, *entries.shape
    chances = {"fit_p": True} if entries.fit_p else {"p": entries.p}
    options = {"symmetric": entries.symmetric, **chances}
    return cast(Handle, invoke("entries_create", *arguments, options, threads=threads))
