"""Logistic regression on all rows."""

import dataclasses

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bounds import Floats
from ._bridge import Progress, invoke
from ._columns import Columns, Tabular, column_names
from ._record import Record
from ._sketch import MatrixLike


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class LogisticFit(Tabular, Record):
    """A fitted logistic regression.

    Attributes
    ----------
    coefficients, errors
        The fit, and the sizes of its last step, which bound what is left once it has converged.
    converged, separated
        Whether it reached the optimum, and whether there is none, as the classes are separated.
    loss, iterations
        The negative log-likelihood with the ridge's term, and the Newton steps taken.
    rank, dropped
        The rank of `x`, and its columns that depend on earlier ones.
    method
        "gram" if the Hessians were formed exactly, and otherwise the sketch that stood for them.
    columns
        The names of the columns of `x`, if it had such. `coef` and `to_frame()` give the
        coefficients with them.
    """

    coefficients: Floats
    errors: Floats
    converged: bool
    separated: bool
    loss: float
    iterations: int
    rank: int
    dropped: NDArray[np.int64]
    method: str
    n_rows: int
    seed: int
    columns: Columns

    _ESTIMATE = "coefficients"


def sketch_logistic(
    x: MatrixLike,
    y: ArrayLike,
    *,
    ridge: float | None = None,
    tol: float | None = None,
    max_iterations: int | None = None,
    size: int | None = None,
    method: str | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> LogisticFit:
    """Fit a logistic regression to all rows, by Newton's method with a line search.

    It warns if the classes are separated, or if it does not converge. No intercept is added.

    Parameters
    ----------
    x, y
        A tall matrix, dense or sparse, and its labels: 0 and 1, or -1 and 1.
    ridge
        The loss is the negative log-likelihood plus ridge |w|² / 2. Default 0.
    tol
        Stop once a step changes no row's log-odds by more than this, relative to 1 plus their
        size. Default 1e-8.
    max_iterations
        Default 100.
    size, method
        A sketch ("srht" by default) to precondition each step. Without `size` the cheapest
        route is taken. The coefficients are the same either way.

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> x = rng.normal(size=(20_000, 2))
    >>> fit = sketch_logistic(x, x @ [1, -2] > rng.logistic(size=20_000))
    >>> fit.coefficients.round(1), fit.converged
    (array([ 1., -2.]), True)
    """
    options = {
        "ridge": ridge,
        "tol": tol,
        "max_iterations": max_iterations,
        "size": size,
        "method": method,
    }
    fields = invoke("sketch_logistic", x, y, options, seed=seed, threads=threads, progress=progress)
    return LogisticFit._from(fields, columns=column_names(x))
