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
    """A fitted logistic regression, from `sketch_logistic`.

    Attributes
    ----------
    coefficients : ndarray
        The coefficient of each column.
    errors : ndarray
        How much the last step changed each coefficient. Once the fit has converged, this bounds the
        error that is left.
    converged : bool
        Whether the fit reached the optimum.
    separated : bool
        Whether the predictors separate the classes, so that there is no optimum.
    loss : float
        The negative log-likelihood, plus the ridge penalty.
    iterations : int
        The number of Newton steps taken.
    rank : int
        The rank of the predictors.
    $dropped
    method : str
        "gram" if the Hessians were formed exactly, and otherwise the kind of sketch that was used.
    n_rows : int
        The number of observations.
    $used_seed $columns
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
    """Fit a logistic regression to all rows of a tall matrix.

    Parameters
    ----------
    $classes $penalty
    tol : float, default 1e-8
        The fit stops once a step changes no row's log-odds by more than this, relative to 1 plus
        their size.
    max_iterations : int, default 100
        The largest number of Newton steps.
    size : int, optional
        The number of rows in a sketch that speeds up each step. By default the call takes the
        cheapest route, which may need no sketch. The coefficients are the same either way.
    $srht_method $seed $threads $progress

    Returns
    -------
    LogisticFit
        The `coefficients`, and whether the fit `converged`.

    Raises
    ------
    $InputError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If the classes are separated, or if the fit does not converge.

    Notes
    -----
    The method is Newton's. Each step is a weighted least-squares problem, which is solved on all
    rows as `sketch_lstsq` does with `tol`. A step is halved until it lowers the loss.

    References
    ----------
    $Epperly2024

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
