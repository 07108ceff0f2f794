"""Tables of pandas, Arrow and polars as columns of edges, without importing those packages."""

import dataclasses
import sys
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._bridge import invoke
from ._bridge.arrays import Texts
from ._columns import column_names

HEAD_ROWS = 200
"""As many as the library looks at."""


def is_instance(value: object, package: str, *names: str) -> bool:
    """Report whether a value is of one of a package's classes, if that is imported."""
    return any(isinstance(value, getattr(sys.modules.get(package), name, ())) for name in names)


def is_table(value: object) -> bool:
    """Report whether a value is a data frame or an Arrow table."""
    return (
        is_instance(value, "pandas", "DataFrame")
        or is_instance(value, "polars", "DataFrame")
        or is_instance(value, "pyarrow", "Table", "RecordBatch")
    )


def _index_levels(table: Any) -> list[Any]:
    """Return the named levels of a pandas index, which were columns before set_index."""
    names = table.index.names if hasattr(table, "iloc") else []
    return [name for name in names if name is not None and name not in table.columns]


def column_titles(table: Any) -> list[str]:
    """Return the names of a table's columns as a file written from it would have them."""
    names = table.columns if hasattr(table, "iloc") else column_names(table) or ()
    return [str(name) for name in (*_index_levels(table), *names)]


def column(table: Any, position: int) -> Any:
    """Return one of the columns that column_titles lists."""
    levels = _index_levels(table)
    if position < len(levels):
        return table.index.get_level_values(levels[position])
    if hasattr(table, "iloc"):
        return table.iloc[:, position - len(levels)]
    return table.column(position) if hasattr(table, "column_names") else table.to_series(position)


def names_edges(table: Any) -> bool:
    """Report whether the names of a table's columns show it to be a list of edges."""
    return bool(invoke("edge_columns", Texts(column_titles(table)), None)["named"])


@dataclasses.dataclass(frozen=True)
class EdgeColumns:
    """Where a table has its source, its target and any weight."""

    positions: tuple[int, ...]
    read_as: str | None

    @staticmethod
    def of(table: Any) -> "EdgeColumns":
        """Ask the library, which has the one rule for files and frames."""
        titles = column_titles(table)
        head = table.iloc[:HEAD_ROWS] if hasattr(table, "iloc") else table.slice(0, HEAD_ROWS)
        columns = [_cells(column(head, position)) for position in range(len(titles))]
        cells = Texts(cell for row in zip(*columns, strict=True) for cell in row)
        found = invoke("edge_columns", Texts(titles), cells)
        return EdgeColumns(tuple(found["columns"].tolist()), found.get("read_as"))

    def take(self, table: Any) -> list[Any]:
        """Return those columns of a table."""
        return [column(table, position) for position in self.positions]


def _cells(values: Any) -> list[str]:
    array: NDArray[Any] = np.asarray(values)
    return ["" if text == "nan" else text.replace("\0", "") for text in map(str, array)]
