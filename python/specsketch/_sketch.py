"""Sketches of tall matrices, and sketched products."""

import dataclasses
from typing import Any

from ._bounds import Estimate, Floats, bootstrap_options
from ._bridge import Progress, invoke
from ._columns import Columns, column_names
from ._record import Record

MatrixLike = Any
"""A dense or sparse matrix, or a data frame; a vector is one column."""


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Sketch(Record):
    """`a` and `b` (or None) have `size` rows, and stand in for matrices of `n_rows` rows.

    `columns` and `b_columns` name their columns, if the input did. `reference`, if there is one,
    stands for all rows in the bootstrap's check of what the sketch missed.
    """

    a: Floats
    b: Floats | None
    size: int
    method: str
    n_rows: int
    seed: int
    columns: Columns = None
    b_columns: Columns = None
    reference: Floats | None = None
    reference_share: float | None = None

    def _summary(self) -> dict[str, object]:
        return {**super()._summary(), "reference": None, "reference_share": None}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class SketchedProduct(Estimate):
    """An estimate of a.T @ b.

    Attributes
    ----------
    product
        The estimate.
    error, level, norm
        The norm of its error is at most `error`, with probability about `level`.
    size, method, seed, n_rows
        The sketch, and the rows that it stands for.
    draws
        The bootstrap's imitations of the error.
    exact
        The product is exact, as that was cheaper: `error` is 0 and `size` is `n_rows`.
    tol
        The tolerance, if one was set, in the units of `error`.
    sketch
        The Sketch, if it was asked for and the product is not exact.
    columns, b_columns
        The names of the product's rows and columns, if the input had such. `coef` and
        `to_frame()` give the product with them.
    """

    product: Floats
    method: str
    n_rows: int
    exact: bool
    tol: float | None
    sketch: Sketch | None
    columns: Columns = None
    b_columns: Columns = None

    _ESTIMATE = "product"

    def size_for(self, tol: float) -> int:
        """Return the least size at which `error_at` is within `tol`; if exact, `n_rows`."""
        size = super().size_for(tol)
        return self.size if self.exact else size

    def _summary(self) -> dict[str, object]:
        rows = {**super()._summary(), "exact": None, "sketch": self.sketch and "kept"}
        if self.exact:
            rows.update(method="exact, which was cheaper", error=0, size=None, seed=None)
        return rows


def sketch(
    a: MatrixLike,
    b: MatrixLike = None,
    *,
    size: int,
    method: str | None = None,
    check: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Sketch:
    """Return S @ a and S @ b, for one random S of `size` rows with E[S.T @ S] = I.

    The methods are those of `sketch_product`, and "length" is the default. Where it is
    cheap, the sketch gets a reference that bounds from it are checked against. `check=True`
    asks for one at any cost, which is at most that of the exact product.

    >>> sketch(np.ones((1000, 3)), np.ones(1000), size=50, method="srht").b.shape
    (50, 1)
    """
    options = {"size": size, "method": method, "check": check}
    fields = invoke("sketch", a, b, options, seed=seed, threads=threads, progress=progress)
    return Sketch._from(fields, columns=column_names(a), b_columns=column_names(b))


def sketch_product(
    a: MatrixLike,
    b: MatrixLike = None,
    *,
    size: int | None = None,
    tol: float | None = None,
    method: str = "length",
    level: float = 0.99,
    rtol: float | None = None,
    norm: str | None = None,
    bootstrap: str | None = None,
    draws: int | None = None,
    paper: bool | None = None,
    keep_sketch: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SketchedProduct:
    """Estimate a.T @ b (or a.T @ a) from a sketch, and bound the error by the bootstrap.

    Parameters
    ----------
    a, b
        Tall matrices with the same rows, dense or sparse.
    size, tol, rtol
        Give one: the rows of the sketch (at least 10), the largest acceptable bound, or
        that as a share of the product's norm. With a tolerance the size is chosen, and
        the exact product is computed if that is cheaper.
    method
        "length", "uniform" or "leverage" sample rows; "gaussian", "rademacher", "srht"
        or "countsketch" add them up.
    level
        The probability that the bound holds.
    norm
        Of the error: "max" (its largest entry, the default), "frobenius" or "spectral".
    bootstrap, draws
        "multiplier" (the default) or "nonparametric", and how many draws to make:
        100, or 50 for the spectral norm.
    paper
        Use the published settings: 20 draws and their interpolated quantile, and with a
        tolerance a first sketch of half as many rows as `a` has columns. That bound
        holds less often than `level` says.
    keep_sketch
        Return the sketch too, for `bootstrap_error` or `bootstrap_statistic`.

    Examples
    --------
    >>> a = np.random.default_rng(0).normal(size=(20_000, 5))
    >>> result = sketch_product(a, size=500, seed=1)
    >>> bool(np.abs(result.product - a.T @ a).max() <= result.error)
    True
    >>> result.size_for(result.error / 2)
    2000
    """
    options = {"size": size, "tol": tol, "rtol": rtol, "method": method, "keep_sketch": keep_sketch}
    how = bootstrap_options(level, norm, bootstrap, draws, paper)
    fields = invoke(
        "sketch_product", a, b, options, how, seed=seed, threads=threads, progress=progress
    )
    fields.update(columns=column_names(a), b_columns=column_names(b))
    kept = Sketch._from(fields) if "a" in fields else None
    return SketchedProduct._from(fields, sketch=kept, b_columns=column_names(a if b is None else b))
