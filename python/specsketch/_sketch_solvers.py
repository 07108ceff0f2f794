"""Least squares, eigenvalues and Newton steps from a sketch, each with its bound."""

import dataclasses

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bounds import Estimate, Floats, bootstrap_options
from ._bridge import Progress, invoke
from ._columns import Columns, column_names
from ._sketch import MatrixLike


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class SketchedSolution(Estimate):
    """A least-squares solution with bounds on its error, from `sketch_lstsq`.

    Attributes
    ----------
    solution : ndarray
        The coefficients, with a column for each response if there are several.
    $errors $bound
    rank : int
        The rank of the predictors.
    $dropped
    fit_error : float or None
        If `tol` was given, the relative error that is left in the fitted values.
    $origin $columns $b_columns
    """

    solution: Floats
    rank: int
    method: str
    n_rows: int
    errors: Floats | None = None
    dropped: NDArray[np.int64] | None = None
    fit_error: float | None = None
    columns: Columns = None
    b_columns: Columns = None

    _ESTIMATE = "solution"

    def _bound_rows(self) -> dict[str, object]:
        return super()._bound_rows() if self.fit_error is None else {"error": self.error}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class SketchedEigenvalues(Estimate):
    """Estimated eigenvalues with bounds on their errors, from `sketch_eigenvalues`.

    Attributes
    ----------
    values : ndarray
        The eigenvalues, in descending order.
    $errors $bound $origin
    """

    values: Floats
    method: str
    n_rows: int
    errors: Floats | None = None

    _ESTIMATE = "values"


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class SketchedNewtonStep(Estimate):
    """One step of a logistic fit with bounds on its error, from `sketch_newton_step`.

    Attributes
    ----------
    step : ndarray
        The estimated Newton step.
    coefficients : ndarray
        The coefficients after the step, ``w - step``.
    gradient : ndarray
        The exact gradient of the loss before the step.
    loss : float
        The exact loss before the step.
    $errors $bound $dropped $origin $columns
    """

    step: Floats
    coefficients: Floats
    gradient: Floats
    loss: float
    method: str
    n_rows: int
    errors: Floats | None = None
    dropped: NDArray[np.int64] | None = None
    columns: Columns = None

    _ESTIMATE = "coefficients"


def sketch_lstsq(
    a: MatrixLike,
    b: MatrixLike,
    *,
    size: int | None = None,
    tol: float | None = None,
    method: str | None = None,
    level: float = 0.99,
    ridge: float | None = None,
    norm: str | None = None,
    draws: int | None = None,
    paper: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SketchedSolution:
    """Solve a tall least-squares problem, either on all rows or on a sketch.

    Give `tol` to solve on all rows, or `size` alone to solve on a sketch.

    Parameters
    ----------
    a : array_like, sparse matrix or data frame
        The predictors, with a row for each observation. No intercept is added.
    b : array_like, sparse matrix or data frame
        The response, or a column for each of several responses.
    size : int, optional
        The number of rows in the sketch. It must be at least twice the rank of `a`, and ten times
        is better. Beside `tol`, it is the size of the sketch that speeds up the iteration.
    tol : float, optional
        The relative error to reach in the fitted values, as far as rounding allows.
    $srht_method $level
    ridge : float, default 0
        The penalty on the squared size of the coefficients.
    $norm $draws $paper $seed $threads $progress

    Returns
    -------
    SketchedSolution
        The coefficients in `solution`, and in `errors` a bound on each one's distance from the
        exact solution for all rows.

    Raises
    ------
    InputError
        If an argument is not valid, or if the sketch is too small for the rank of `a`.
    $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If some columns depend linearly on earlier ones.

    Notes
    -----
    The solution is the W of least norm that minimises ‖aW − b‖² + ridge ‖W‖². On a sketch, its
    bounds come from the bootstrap, and are checked against all rows by a few passes of conjugate
    gradients.

    With `tol`, the call factors ``a.T @ a`` or a sketch, whichever is cheaper, and refines the
    solution with residuals that are taken row by row. For up to a million entries, or beyond a
    condition number of 1e6, those are summed in twice the usual precision. That gives the solution
    for the stored numbers to nearly the last digit.

    References
    ----------
    $Lopes2019 $Epperly2024

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> a = rng.normal(size=(20_000, 2))
    >>> fit = sketch_lstsq(a, a @ [1, -2] + rng.normal(size=20_000) / 5, size=500, seed=1)
    >>> fit.solution.round(1)
    array([ 1., -2.])
    >>> sketch_lstsq(a, a @ [1, -2], tol=1e-10).solution.round(9)
    array([ 1., -2.])
    """
    options = {"size": size, "tol": tol, "method": method, "ridge": ridge}
    how = bootstrap_options(level, norm, None, draws, paper)
    fields = invoke(
        "sketch_lstsq", a, b, options, how, seed=seed, threads=threads, progress=progress
    )
    if np.ndim(b) == 1:
        fields.update(solution=fields["solution"][:, 0], errors=fields["errors"][:, 0])
    return SketchedSolution._from(fields, columns=column_names(a), b_columns=column_names(b))


def sketch_eigenvalues(
    a: MatrixLike,
    k: int | None = None,
    *,
    size: int,
    method: str | None = None,
    level: float = 0.99,
    norm: str | None = None,
    draws: int | None = None,
    paper: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SketchedEigenvalues:
    """Estimate the largest eigenvalues of ``a.T @ a`` from a sketch.

    Parameters
    ----------
    $tall
    k : int, optional
        The number of eigenvalues. By default all are estimated.
    size : int
        The number of rows in the sketch.
    $length_method $level $norm $draws $paper $seed $threads $progress

    Returns
    -------
    SketchedEigenvalues
        The eigenvalues in `values`, and a bound for each in `errors`.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    The estimates are the eigenvalues of the sketch's own product. Their bounds come from the
    bootstrap, and are checked against a reference for all rows, as `sketch` describes. Beyond 1,024
    columns, a small `k` is checked on its leading directions alone.

    References
    ----------
    $Lopes2019

    Examples
    --------
    >>> a = np.random.default_rng(0).normal(size=(20_000, 3)) * [1, 2, 4]
    >>> result = sketch_eigenvalues(a, size=500, seed=1)
    >>> bool(np.abs(result.values - np.linalg.eigvalsh(a.T @ a)[::-1]).max() <= result.error)
    True
    """
    options = {"size": size, "method": method, "k": k}
    how = bootstrap_options(level, norm, None, draws, paper)
    fields = invoke(
        "sketch_eigenvalues", a, options, how, seed=seed, threads=threads, progress=progress
    )
    return SketchedEigenvalues._from(fields)


def sketch_newton_step(
    x: MatrixLike,
    y: ArrayLike,
    w: ArrayLike | None = None,
    *,
    size: int,
    method: str | None = None,
    level: float = 0.99,
    ridge: float | None = None,
    norm: str | None = None,
    draws: int | None = None,
    paper: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SketchedNewtonStep:
    """Take one Newton step of a logistic regression, with the Hessian estimated from a sketch.

    For the whole fit, use `sketch_logistic`.

    Parameters
    ----------
    $classes
    w : array_like, optional
        The coefficients to start from. By default they are zero.
    size : int
        The number of rows in the sketch. It must be at least twice the rank of `x`, and ten times
        is better.
    $srht_method $level $penalty $norm $draws $paper $seed $threads $progress

    Returns
    -------
    SketchedNewtonStep
        The `step`, the new `coefficients`, and bounds on the distance from the exact step.

    Raises
    ------
    $InputError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If `size` is too small for repeated steps to converge, or if some columns depend linearly on
        earlier ones.

    Notes
    -----
    The gradient is exact, so repeated steps reach the exact optimum if the size is at least about
    four times the rank. Far from the optimum, shorten a step that raises the loss.

    References
    ----------
    $Lopes2019

    Examples
    --------
    >>> rng = np.random.default_rng(0)
    >>> x = rng.normal(size=(20_000, 2))
    >>> y, w = x @ [1, -2] > rng.logistic(size=20_000), None
    >>> for seed in range(8):
    ...     w = sketch_newton_step(x, y, w, size=200, seed=seed).coefficients
    >>> w.round()
    array([ 1., -2.])
    """
    options = {"size": size, "method": method, "ridge": ridge}
    how = bootstrap_options(level, norm, None, draws, paper)
    fields = invoke(
        "sketch_newton_step", x, y, w, options, how, seed=seed, threads=threads, progress=progress
    )
    return SketchedNewtonStep._from(fields, columns=column_names(x))
