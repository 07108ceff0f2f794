"""The names of a data frame's columns, kept on what is estimated from it."""

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any, ClassVar

import numpy as np

if TYPE_CHECKING:
    import pandas as pd

Columns = tuple[Hashable, ...] | None


def column_names(matrix: Any) -> Columns:
    """Return the names of a data frame's columns, or of a named series; otherwise None."""
    names = getattr(matrix, "column_names", None) or getattr(matrix, "columns", None)
    if (
        names is None
        and getattr(matrix, "ndim", None) == 1
        and getattr(matrix, "name", None) is not None
    ):
        names = [matrix.name]
    return None if names is None else tuple(names)


class Tabular:
    """An estimate whose rows have the names `columns`, and whose columns `b_columns`."""

    _ESTIMATE: ClassVar[str]

    def _labels(self) -> list[Any]:
        shape = np.shape(np.atleast_1d(getattr(self, self._ESTIMATE)))
        names = [getattr(self, field, None) for field in ("columns", "b_columns")]
        return [
            names[axis] if axis < 2 and names[axis] else range(length)
            for axis, length in enumerate(shape)
        ]

    @property
    def coef(self) -> Any:
        """The estimate: a pandas Series or DataFrame if the input had column names."""
        estimate = getattr(self, self._ESTIMATE)
        if not getattr(self, "columns", None):
            return estimate
        import pandas as pd

        kind = pd.Series if estimate.ndim == 1 else pd.DataFrame
        return kind(estimate, *map(list, self._labels()))

    def to_frame(self) -> "pd.DataFrame":
        """List the elements of the estimate, each with the bound on its error.

        Returns
        -------
        pandas.DataFrame
            A row for each element, with the columns "estimate" and "error".
        """
        import pandas as pd

        labels = [list(names) for names in self._labels()]
        index = labels[0] if len(labels) == 1 else pd.MultiIndex.from_product(labels)
        errors = getattr(self, "errors", None)
        # A bound on any of the norms also bounds each element.
        errors = getattr(self, "error", None) if errors is None else np.ravel(errors)
        estimate = np.ravel(getattr(self, self._ESTIMATE))
        return pd.DataFrame({"estimate": estimate, "error": errors}, index)
