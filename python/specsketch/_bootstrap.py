"""Bounds from a sketch that the caller holds."""

import dataclasses
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._bounds import ErrorBound, Estimate, Floats, bootstrap_options
from ._bridge import Progress, invoke
from ._bridge.arrays import numeric
from ._sketch import MatrixLike, Sketch
from .errors import InputError


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class SketchedStatistic(Estimate):
    """The value of a function on a sketch, with bounds on its error.

    Attributes
    ----------
    value : float or ndarray
        The function's value on the sketch.
    $errors $bound
    """

    value: Any
    errors: Any = None

    _ESTIMATE = "value"


def _reference(sa: MatrixLike) -> dict[str, Any]:
    if not isinstance(sa, Sketch):
        return {}
    return {"reference": sa.reference, "reference_share": sa.reference_share}


def _sides(sa: MatrixLike, sb: MatrixLike) -> tuple[MatrixLike, MatrixLike]:
    if not isinstance(sa, Sketch):
        return sa, sb
    if sb is not None:
        raise InputError("sa is a Sketch, which holds both matrices; leave sb out")
    return sa.a, sa.b


def bootstrap_error(
    sa: MatrixLike,
    sb: MatrixLike = None,
    level: float = 0.99,
    *,
    norm: str | None = None,
    bootstrap: str | None = None,
    draws: int | None = None,
    paper: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> ErrorBound:
    """Bound the error of a sketched product, using the sketch alone.

    The product is ``sa.T @ sb``, or ``sa.T @ sa`` if there is only one matrix.

    Parameters
    ----------
    $sketched $level $norm $bootstrap $paper $seed $threads $progress

    Returns
    -------
    ErrorBound
        The bound. It is a float that also has `draws`, `error_at`, `size_for` and `plot`.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    The sketched product is a sum with one independent term for each row of the sketch. Reweighting
    those terms at random simulates its error, and the bound is the `level` quantile of the
    simulated errors. `sketch_product` gives the details.

    References
    ----------
    $Lopes2019

    Examples
    --------
    >>> a = np.random.default_rng(0).normal(size=(5000, 4))
    >>> s = sketch(a, size=300, method="srht", seed=1)
    >>> bound = bootstrap_error(s.a, seed=2)
    >>> bool(np.abs(s.a.T @ s.a - a.T @ a).max() <= bound), len(bound.draws)
    (True, 100)
    """
    how = bootstrap_options(level, norm, bootstrap, draws, paper) | _reference(sa)
    fields = invoke(
        "bootstrap_error", *_sides(sa, sb), how, seed=seed, threads=threads, progress=progress
    )
    return ErrorBound._from(fields)


def bootstrap_statistic(
    statistic: Callable[..., ArrayLike],
    sa: MatrixLike,
    sb: MatrixLike = None,
    level: float = 0.99,
    *,
    norm: str | None = None,
    draws: int | None = None,
    paper: bool | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SketchedStatistic:
    """Evaluate a function on a sketch, and bound its distance from the value on all rows.

    Parameters
    ----------
    statistic : callable
        A function of `sa`, and of `sb` if there is one, that returns a number or an array. It must
        depend on them only through products such as ``sa.T @ sa``.
    $sketched $level
    norm : {"max", "frobenius"}, default "max"
        How the size of the error is measured: by its largest element, or by the root of its sum of
        squares.
    $draws $paper $seed $threads $progress

    Returns
    -------
    SketchedStatistic
        The function's `value`, one bound in `error`, and a bound for each element in `errors`.

    Raises
    ------
    $InputError

    Warns
    -----
    SpecsketchWarning
        If the function depends on more than the products, as a mean or a correlation does.

    Notes
    -----
    The function is called on the sketch, on `draws` resamples of its rows, and up to three more
    times for checks. One check rotates the rows, which leaves their products unchanged, and warns
    if the value changes.

    References
    ----------
    $Lopes2019

    Examples
    --------
    >>> a = np.random.default_rng(0).normal(size=(5000, 3)) * [1, 2, 4]
    >>> result = bootstrap_statistic(np.linalg.cond, sketch(a, size=400, seed=1), seed=2)
    >>> bool(abs(result.value - np.linalg.cond(a)) <= result.error)
    True
    """
    if not callable(statistic):
        raise InputError("statistic, the first argument, must be a function")
    shapes: list[tuple[int, ...]] = []

    def flattened(*matrices: Floats) -> Any:
        value = numeric(statistic(*matrices), "the value of statistic")
        shapes.append(value.shape)
        return np.ravel(value)

    how = bootstrap_options(level, norm, None, draws, paper) | _reference(sa)
    inputs = (flattened, *_sides(sa, sb), how)
    fields = invoke("bootstrap_statistic", *inputs, seed=seed, threads=threads, progress=progress)
    for name in "value", "errors":
        fields[name] = fields[name].reshape(shapes[0]) if shapes[0] else fields[name].item()
    return SketchedStatistic._from(fields)
