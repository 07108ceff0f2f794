"""Lends arrays to the library without copying where it can, and copies results out."""

import ctypes as c
from typing import Any

import numpy as np
import scipy.sparse
from numpy.typing import NDArray

from ..errors import InputError
from . import structs
from .structs import DTYPES, TEXT, Field, Matrix, Vector


def numeric(value: Any, name: str) -> NDArray[Any]:
    """Return value as an array of one of the library's types; a masked entry becomes NaN."""
    try:
        if isinstance(value, np.ma.MaskedArray):
            value = np.ma.filled(value.astype(np.float64), np.nan)
        array = np.asarray(value)
        if array.dtype == object and hasattr(value, "isna"):  # pandas' nullable types
            array = value.to_numpy(dtype=np.float64, na_value=np.nan)
        if array.dtype.kind not in "biufO":
            raise TypeError(f"its type is {array.dtype}")
        if array.dtype not in DTYPES:
            wraps = array.dtype == np.uint64 and array.size and array.max() >= 2**63
            array = array.astype(np.float64 if array.dtype.kind in "fO" or wraps else np.int64)
    except (TypeError, ValueError) as error:
        raise InputError(f"{name} must be an array of real numbers: {error}") from None
    return array if array.flags.aligned else array.copy()


def _lend(array: NDArray[Any], length: int, keep: list[Any]) -> Vector:
    keep.append(array)
    return Vector(array.ctypes.data, length, DTYPES.index(array.dtype))


def lend_vector(value: Any, name: str, keep: list[Any]) -> Vector:
    """Describe numbers, bytes or strings; what the description points to is added to keep."""
    if isinstance(value, (bytes, bytearray, memoryview)):
        value = np.frombuffer(value, np.uint8)
    elif isinstance(value, Texts):
        if any("\0" in text for text in value):
            raise InputError(f"{name} must not contain a NUL character")
        joined = "".join(text + "\0" for text in value).encode(errors="surrogateescape")
        vector = lend_vector(joined, name, keep)
        vector.type = TEXT
        return vector
    array = numeric(value, name)
    if array.ndim > 1 and array.size not in array.shape:
        raise InputError(f"{name} must be one-dimensional, but has the shape {array.shape}")
    return _lend(np.ascontiguousarray(array), array.size, keep)


class Texts(list[str]):
    """Strings to pass as a vector of text."""


def lend_matrix(value: Any, name: str, keep: list[Any]) -> Matrix:
    """Describe a dense or sparse matrix; a one-dimensional array is one column."""
    if scipy.sparse.issparse(value):
        return _lend_sparse(value, name, keep)
    array = numeric(value, name)
    if array.ndim == 1:
        array = array[:, None]
    if array.ndim != 2:
        raise InputError(f"{name} must be a matrix, but has {array.ndim} dimensions")
    rows, cols = array.shape
    for layout, lines in ((structs.ROW_MAJOR, array), (structs.COL_MAJOR, array.T)):
        count, length = lines.shape
        stride, remainder = divmod(lines.strides[0], array.itemsize)
        if lines.flags.c_contiguous:
            stride = length
        elif remainder or stride < length or (length > 1 and lines.strides[1] != array.itemsize):
            continue
        span = (count - 1) * stride + length if array.size else 0
        return Matrix(layout, rows, cols, stride, _lend(array, span, keep))
    return lend_matrix(np.ascontiguousarray(array), name, keep)


def _lend_sparse(a: Any, name: str, keep: list[Any]) -> Matrix:
    if a.ndim == 1:
        a = a.reshape(-1, 1)
    if a.ndim != 2:
        raise InputError(f"{name} must be a matrix, but has {a.ndim} dimensions")
    if a.dtype == bool and not getattr(a, "has_canonical_format", True):
        a = a.copy()
        a.sum_duplicates()  # for truth values, that is "or"
    if a.format == "dia":
        a = _stored_diagonals(a)
    if a.format in ("csr", "csc"):
        layout = structs.CSR if a.format == "csr" else structs.CSC
        major, minor = a.indptr, a.indices
    else:
        a = a.tocoo(copy=False)
        layout, major, minor = structs.COO, a.row, a.col
    arrays = (lend_vector(part, name, keep) for part in (a.data, major, minor))
    return Matrix(layout, *a.shape, 0, *arrays)


def _stored_diagonals(a: Any) -> Any:
    """Return a DIA matrix as COO with its zeros, which SciPy's own conversion drops."""
    cols = np.broadcast_to(np.arange(a.data.shape[1]), a.data.shape)
    rows = cols - a.offsets[:, None]
    inside = (rows >= 0) & (rows < a.shape[0]) & (cols < a.shape[1])
    return scipy.sparse.coo_array((a.data[inside], (rows[inside], cols[inside])), shape=a.shape)


def copy_out(vector: Vector) -> NDArray[Any]:
    """Return a copy of a vector of numbers."""
    array = np.empty(vector.length, DTYPES[vector.type])
    c.memmove(array.ctypes.data, vector.data, array.nbytes)
    return array


def read_field(field: Field) -> Any:
    """Return a result's field as a number, a string, a list of strings or an array."""
    if field.values.type == TEXT:
        joined = c.string_at(field.values.data, field.values.length).decode(errors="replace")
        texts = joined.split("\0")[:-1]
        return texts if field.dimensions else texts[0]
    array = copy_out(field.values)
    if field.dimensions == 0:
        return array.item()
    return array.reshape(field.rows, field.cols) if field.dimensions == 2 else array
