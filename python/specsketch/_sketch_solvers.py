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
    """A least-squares `solution` and the `rank` found, with a bound like a SketchedProduct's.

    Attributes
    ----------
    errors
        A bound for each coefficient. All of them hold together, at `level`.
    dropped
        The columns of `a` that depend on earlier ones.
    fit_error
        With `tol`, the relative error that is left in the fit; otherwise None.
    columns, b_columns
        The names of the input's columns, if it had such. `coef` and `to_frame()` give the
        solution with them.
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
    """Descending `values`, with one bound for them all, like a SketchedProduct's.

    `errors` has a bound for each value, on its own scale, and all of them hold together.
    """

    values: Floats
    method: str
    n_rows: int
    errors: Floats | None = None

    _ESTIMATE = "values"


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class SketchedNewtonStep(Estimate):
    """The `step`, with a bound like a SketchedProduct's, and `coefficients` = w - step.

    `gradient` and `loss` are exact, and taken at w. `errors`, `dropped` and `columns` are as
    in a SketchedSolution.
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
    """Estimate the W of least norm that minimises |a @ W - b|² + ridge |W|².

    `b` is a vector, or has a column for each response. Give `size` or `tol`.

    With `size` it solves a sketch of that many rows: at least twice the rank of `a`, and
    better ten times. The bounds are on the distance to the solution for all rows. They
    come from `draws` (50) resamples, and are checked against all rows.

    With `tol` it solves on all rows, to that relative error in a @ W or as far as rounding
    allows, by the cheapest route. A `size` beside it sets the preconditioner's.

    Columns that depend on earlier ones give a warning. `method` is "srht" and `ridge` is 0
    by default; the other options are those of `sketch_product`.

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
    """Estimate the `k` largest eigenvalues of a.T @ a; by default all.

    The bounds come from `draws` (50) resamples, and are checked against all rows.
    `method` is "length" by default; the other options are those of `sketch_product`.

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
    """Take a Newton step for logistic regression from `w` (zero), with a sketched Hessian.

    The labels `y` are 0 and 1, or -1 and 1. The loss is the negative log-likelihood plus
    ridge |w|² / 2. Its gradient is exact, so repeated steps reach the exact optimum;
    a size too small for that gives a warning. The bounds are on the distance to the exact
    step. The options are those of `sketch_lstsq`. For the whole fit, see `sketch_logistic`.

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
