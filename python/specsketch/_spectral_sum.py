"""Sums of a function over a spectrum, from a sample of entries."""

import dataclasses
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._entries import EntriesLike, lend
from ._plot import axes
from ._record import Record
from .errors import InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class SpectralSum(Record):
    """An estimated sum of a function over a matrix's spectrum.

    Attributes
    ----------
    lower, upper, level
        An interval that holds the true sum with the chance `level`.
    std_error
        That of the sampling alone, or None if it was not asked for.
    approximation_error
        The polynomial's greatest distance from the function within the bounds.
    bias, worst_bias
        The typical and the greatest size of the error beyond that of the sampling, over
        the spectra that fit the sample.
    order, method
        The polynomial's degree and kind; 0 and "direct" where none was needed.
    grid, target, polynomial
        Points within the bounds, and the function and the polynomial there.
    """

    value: float
    std_error: float | None
    approximation_error: float
    bias: float
    worst_bias: float
    bounds: NDArray[np.float64]
    order: int
    method: str
    grid: NDArray[np.float64]
    target: NDArray[np.float64]
    polynomial: NDArray[np.float64]
    seed: int | None
    lower: float | None = None
    upper: float | None = None
    level: float | None = None

    def __float__(self) -> float:
        return self.value

    def _summary(self) -> dict[str, object]:
        curves = "grid", "target", "polynomial"
        return {name: value for name, value in self._fields().items() if name not in curves}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the function and any polynomial that stood for it."""
        ax = axes(ax)
        ax.plot(self.grid, self.target, "k--", label="function")
        if self.method != "direct":
            ax.plot(self.grid, self.polynomial, label=f"{self.method}, degree {self.order}")
        ax.set(xlabel="value", ylabel="contribution to the sum")
        ax.legend()
        return ax


def _on_arrays(f: Callable[[Any], Any]) -> Callable[[NDArray[np.float64]], Any]:
    def evaluate(points: NDArray[np.float64]) -> Any:
        with np.errstate(all="ignore"):  # the library names a value that is not finite
            try:
                values = f(points.flatten())
                if np.ndim(values) > 0:
                    return values
            except (TypeError, ValueError):
                pass  # f takes one number at a time
            return [_at(f, x) for x in points.ravel().tolist()]

    return evaluate


def _at(f: Callable[[Any], Any], x: float) -> Any:
    try:
        return f(x)
    except (ArithmeticError, ValueError) as error:
        raise InputError(f"f({x}) failed ({error}); f must be finite within the bounds") from error


def spectral_sum(
    entries: EntriesLike,
    f: Callable[[Any], Any],
    bounds: ArrayLike | None = None,
    *,
    level: float | None = None,
    order: int | None = None,
    method: str | None = None,
    std_errors: bool | None = None,
    probes: int | None = None,
    products: str | None = None,
    max_seconds: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SpectralSum:
    """Estimate the sum of f over all of a matrix's values, zeros included.

    They are eigenvalues if the entries are symmetric, and otherwise singular values.

    Parameters
    ----------
    f
        A function of an array or of one number, finite within the bounds.
    bounds
        The least and greatest possible value; with None, found from the data.
    level
        The chance that the interval holds; by default 0.9.
    order
        The highest moment used: by default 7, or 8 if the entries are not symmetric.
    method
        "adaptive" (the default) sums f over the values where the sample shows them, and
        otherwise takes a polynomial that weighs its misfit against the noise that it
        lets in; "chebyshev" is the truncated Chebyshev series.
    std_errors, probes, products, max_seconds
        As for `schatten`.

    Examples
    --------
    >>> entries = Entries.from_matrix([[2, 1], [1, 2]], symmetric=True, p=1)
    >>> round(spectral_sum(entries, np.log, (0.5, 4)).value, 2)  # log det = log 3
    1.1
    """
    if not callable(f):
        raise InputError(f"f is {f!r}; it must be a function")
    options = _options(bounds, level, order, method, std_errors, probes, products, max_seconds)
    arguments = lend(entries, threads), _on_arrays(f), options
    fields = invoke("spectral_sum", *arguments, seed=seed, threads=threads, progress=progress)
    return SpectralSum._from(fields)


def generalized_rank(
    entries: EntriesLike,
    lower: float,
    upper: float,
    *,
    bounds: ArrayLike | None = None,
    level: float | None = None,
    order: int | None = None,
    method: str | None = None,
    std_errors: bool | None = None,
    probes: int | None = None,
    products: str | None = None,
    max_seconds: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SpectralSum:
    """Estimate how many singular values are large.

    One counts as 0 up to `lower`, as 1 from `upper` on, and in proportion between.
    The other arguments are those of `spectral_sum`; method may also be "composite",
    the polynomial of Khetan and Oh.

    >>> entries = Entries.from_matrix(np.diag([1, 1, 0.1, 0]), symmetric=True, p=1)
    >>> round(generalized_rank(entries, 0.3, 0.7).value, 1)
    2.0
    """
    options = _options(bounds, level, order, method, std_errors, probes, products, max_seconds)
    arguments = lend(entries, threads), lower, upper, options
    fields = invoke("generalized_rank", *arguments, seed=seed, threads=threads, progress=progress)
    return SpectralSum._from(fields)


def _options(*values: Any) -> dict[str, Any]:
    names = "bounds", "level", "order", "method", "std_errors", "probes", "products", "max_seconds"
    return dict(zip(names, values, strict=True))
