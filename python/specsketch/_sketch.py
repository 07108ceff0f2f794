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
    """A few rows that stand in for one or two tall matrices, from `sketch` or a `Sketcher`.

    Attributes
    ----------
    a : ndarray
        The sketch of the first matrix.
    b : ndarray or None
        The sketch of the second matrix, if there was one.
    size : int
        The number of rows in the sketch.
    $origin $used_seed $columns $b_columns
    reference : ndarray or None
        A square matrix whose columns have the same products as the input's, exactly or nearly.
        Bounds are checked against it, so that they cover rows which the sketch missed.
    reference_share : float or None
        The allowance that the check makes for the reference's own error.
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
    """An estimate of ``a.T @ b`` with a bound on its error, from `sketch_product`.

    Attributes
    ----------
    product : ndarray
        The estimate.
    $bound $origin
    exact : bool
        Whether all rows were multiplied, because that was cheaper. If so, `size` is `n_rows`, and
        `error` is 0 or, if the tolerance allowed float32, a sure bound on its rounding.
    tol : float or None
        The tolerance, if one was set, in the units of `error`.
    sketch : Sketch or None
        The sketch, if it was asked for and the product is not exact.
    columns, b_columns : tuple or None
        The names of the product's rows and of its columns, if the input had names.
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

    def _sampling_error(self) -> float:
        return 0.0 if self.exact else self.error

    def size_for(self, tol: float) -> int:
        """Predict how many rows a sketch needs to meet a tolerance.

        Parameters
        ----------
        tol : float
            The largest acceptable bound.

        Returns
        -------
        int
            The smallest size at which `error_at` is at most `tol`, or `n_rows` if the product is
            exact.
        """
        size = super().size_for(tol)
        return self.size if self.exact else size

    def _summary(self) -> dict[str, object]:
        rows = {**super()._summary(), "exact": None, "sketch": self.sketch and "kept"}
        if self.exact:
            rows.update(method="exact, which was cheaper", error=self.error, size=None, seed=None)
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
    """Replace tall matrices by a few rows whose columns have nearly the same products.

    Parameters
    ----------
    $tall $second
    size : int
        The number of rows in the sketch.
    method : str, default "length"
        How the sketch is made. The choices are in the notes.
    check : bool, default False
        Whether to give the sketch a reference, against which bounds are checked, whatever that
        costs. It costs at most as much as the exact product. Where it is cheap, the sketch gets one
        in any case.
    $seed $threads $progress

    Returns
    -------
    Sketch
        The sketched matrices, in `a` and `b`.

    Raises
    ------
    $InputError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If the method is "uniform" and the rows differ greatly in length.

    Notes
    -----
    The result is ``S @ a`` and ``S @ b`` for one random matrix S, chosen so that the expected
    value of ``S.T @ S`` is the identity.

    Three methods sample rows and rescale them. "length" draws a row with a probability proportional
    to its length in `a` times its length in `b`. "leverage" draws by estimated leverage, averaged
    over the two matrices, and "uniform" draws all rows alike.

    The other four add rows together. "gaussian" and "rademacher" use normal numbers and random
    signs as the weights. "srht", the subsampled randomized Hadamard transform, forms signed sums of
    all rows far faster. "countsketch" adds each row, with a random sign, to one row of the sketch.

    A reference is exact when that is cheap. Otherwise it is exact on the sketch's eight leading
    directions, and takes the rest from a CountSketch up to 64 times as large. For d columns, that
    costs about four passes and 64 size d² operations.

    References
    ----------
    $Lopes2019

    Examples
    --------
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
    """Estimate ``a.T @ b`` from a sketch, and bound the error by the bootstrap.

    Give exactly one of `size`, `tol` and `rtol`. Without `b`, the product is ``a.T @ a``.

    Parameters
    ----------
    $tall $second
    size : int, optional
        The number of rows in the sketch, at least 10.
    tol : float, optional
        The largest acceptable bound. The call then takes the cheapest route to it: a sketch of its
        own size, often with the leading directions computed exactly, or the product of all rows.
    $length_method $level
    rtol : float, optional
        Like `tol`, but as a share of the product's norm.
    $norm $bootstrap $paper
    keep_sketch : bool, default False
        Whether to return the sketch too, for `bootstrap_error` or `bootstrap_statistic`. The
        estimate is then the product of that sketch alone.
    $seed $threads $progress

    Returns
    -------
    SketchedProduct
        The estimate in `product`, and the bound in `error`.

    Raises
    ------
    $InputError $TooLargeError

    Warns
    -----
    SpecsketchWarning
        If the method is "uniform" and the rows differ greatly in length.

    Notes
    -----
    The estimate is unbiased. Each bootstrap draw reweights the sketch's rows to simulate the error,
    and the bound is the `level` quantile of the draws. If ten draws lie beyond the quantile it is
    read off from them, and otherwise it comes from a Gumbel distribution with their mean and
    standard deviation. The rows are reweighted in at most 256 random groups, so the draws cost the
    same at any size.

    The bound is then checked against all rows where that is cheap. Otherwise it is widened for its
    own noise, as Student's t widens a normal quantile: by a few per cent from 300 rows on, and by
    up to about 15% at 100. When one row holds most of the mass, length sampling may draw no other,
    and the bound then also covers the rows that it missed.

    With a tolerance, up to 512 rows forecast what each route would cost. For a large product by
    length sampling, one pass computes the part along 8 to 32 leading directions exactly, and only
    the rest is sampled. `size` then counts the rows of that sample, and `error_at` and `size_for`
    refer to it, not to a call with `size`. A bound that is too high is extrapolated, and the larger
    sketch bootstrapped again. Stopping at the first low bound would favour bounds that are too low,
    so an unchecked one is taken at half the probability of failure. With `paper`, the first sketch
    has half as many rows as `a` has columns.

    For d columns, the product of the sketch takes size · d² operations. The bound takes as many
    again and at most 25,600 d² more, both in single precision.

    References
    ----------
    $Lopes2019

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
