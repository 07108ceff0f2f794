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
    """The `value` of a function on a sketch, with a bound like a SketchedProduct's.

    `errors`, shaped like it, bounds each element, and all of them hold together.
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
    """Bound the error of sa.T @ sb (or sa.T @ sa), from the sketch alone.

    `sa` may be a whole Sketch, and any sketch with independent rows will do. The
    options are those of `sketch_product`. The result is a float with extra attributes.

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
    """Bound how far statistic(sa), or statistic(sa, sb), is from its value on the full data.

    `statistic` returns a number or an array, and must be a function of the products of its
    arguments, such as sa.T @ sa; one that is not, such as a correlation, gets a warning. It
    is called on the sketch, on `draws` (50) resamples of its rows, and up to three more
    times for checks. Pass the whole Sketch as `sa` where you can: its reference lets the
    bound cover rows that sampling missed. `norm` is "max" (the default) or "frobenius".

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
