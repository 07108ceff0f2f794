"""Describes a whole matrix to the library, by its entries or by its products."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
import scipy.sparse

from ._bridge.calls import ABSENT
from ._graph import Graph
from .errors import InputError

MatrixLike: TypeAlias = Any
"""A dense or sparse matrix, a LinearOperator, or a function that multiplies a matrix."""


def is_graph(m: MatrixLike) -> bool:
    """Report whether m is a Graph, or a graph of NetworkX or igraph, as opposed to a matrix."""
    return isinstance(m, Graph) or hasattr(m, "is_directed")


def _checked(product: Any, rows: int) -> Any:
    """Return a product whose values the bridge can pass on, row by row."""

    def multiply(x: Any) -> Any:
        y = product(x)
        y = y.toarray() if scipy.sparse.issparse(y) else np.asarray(y)
        if y.shape != (rows, x.shape[1]):
            raise InputError(
                f"the operator returned the shape {y.shape} for a matrix of the shape {x.shape}; "
                f"it must multiply every column, and return the shape {(rows, x.shape[1])}"
            )
        return y.ravel()

    return multiply


@dataclass(frozen=True)
class Operand:
    """The arguments of a call that takes either a matrix or an operator."""

    matrix: Any = None
    multiply: Any = ABSENT
    rows: int | None = None
    columns: int | None = None
    operator: Any = None

    @classmethod
    def of(cls, m: MatrixLike, size: int | None) -> "Operand":
        """Describe a matrix, a LinearOperator, or a function of the given size."""
        if is_graph(m):
            raise InputError(
                "m is a graph, which has several matrices; pass Graph(m).adjacency or "
                "Graph(m).laplacian"
            )
        if hasattr(m, "matmat"):
            rows, columns = map(int, m.shape)
            if size not in (None, rows):
                raise InputError(f"size is {size}, but the operator has {rows} rows")
            return cls(None, _checked(m.matmat, rows), rows, columns, m)
        if callable(m):
            return cls(None, _checked(m, size or 0), size)
        return cls(m, rows=size)

    @classmethod
    def square(cls, m: MatrixLike, size: int | None) -> "Operand":
        """Describe one that must be square. The library checks a matrix itself."""
        found = cls.of(m, size)
        if found.columns not in (None, found.rows):
            raise InputError(f"the operator is {found.rows} x {found.columns}; it must be square")
        return found

    def transposed(self) -> Any:
        """Return the product with the transpose, if a LinearOperator has one."""
        if self.operator is None:
            return ABSENT
        try:
            self.operator.rmatvec(np.zeros(self.rows or 0))
        except NotImplementedError:
            return ABSENT
        return _checked(self.operator.rmatmat, self.columns or 0)
