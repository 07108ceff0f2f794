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
    """An estimated sum over a matrix's spectrum, from `spectral_sum` or `generalized_rank`.

    Attributes
    ----------
    value : float
        The estimate.
    lower, upper : float
        The ends of an interval that contains the true sum with probability `level`.
    level : float
        The probability that was asked for.
    std_error : float or None
        The standard error due to sampling alone, if it was asked for. The whole error is about the
        root of the sum of the squares of this and `bias`.
    approximation_error : float
        The polynomial's greatest distance from the function, on 257 points within the bounds. For a
        rank, any count from 0 to 1 is taken as right between the thresholds. Multiplied by the
        number of values, this bounds the effect of using a polynomial.
    bias : float
        The typical size of that effect, over the spectra that fit the sample. For a direct sum, it
        is the typical size of all error but that of sampling the values which stand clear of the
        noise.
    worst_bias : float
        The greatest size over those spectra. Go by this one if the function changes quickly where
        most values lie, as log and sqrt do near zero.
    bounds : ndarray
        The range within which the values were taken to lie.
    order : int
        The degree of the polynomial, or 0 if none was needed.
    method : str
        The kind of polynomial, or "direct" if none was needed.
    grid, target, polynomial : ndarray
        Points within the bounds, and the function and the polynomial at those points.
    seed : int or None
        The seed behind the standard error.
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
        """Draw the function, and the polynomial that stood in for it if there was one.

        Parameters
        ----------
        $ax

        Returns
        -------
        $axes
        """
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
    """Estimate the sum of a function over a matrix's spectrum, from a sample of its entries.

    The sum is over all values, zeros included. The values are the eigenvalues if the matrix is
    symmetric, and otherwise the singular values.

    Parameters
    ----------
    $entries
    f : callable
        A function of an array or of one number. It must be finite within the bounds.
    $bounds $interval_level $order
    method : {"adaptive", "chebyshev"}, default "adaptive"
        "adaptive" sums `f` over the estimated values where the sample shows them, and otherwise
        fits a polynomial to suit the sample. "chebyshev" always uses the truncated Chebyshev series
        of `f`.
    $std_errors $probes $products $max_seconds $seed $threads $progress

    Returns
    -------
    SpectralSum
        The estimate in `value`, and its interval in `lower` and `upper`.

    Raises
    ------
    $InputError $TooSlowError

    Warns
    -----
    $sample_warning

    Notes
    -----
    The sum of a polynomial over the spectrum is a combination of the moments that `schatten`
    estimates. The adaptive polynomial is exact at 0, closest to `f` where the values seem to lie,
    and damped in the orders whose moments are noisy.

    If `bounds` is given and `f` is itself a polynomial of at most the given order, the result is
    exactly that combination of moments. A matrix that is not symmetric has only even moments, so
    order 8 gives its polynomial four terms.

    References
    ----------
    $Khetan2017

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
    """Estimate how many of a matrix's singular values are large, from a sample of its entries.

    Parameters
    ----------
    $entries
    lower, upper : float
        The thresholds. A singular value counts as 0 up to `lower`, as 1 from `upper` on, and in
        proportion between them.
    $bounds $interval_level $order
    method : {"adaptive", "chebyshev", "composite"}, default "adaptive"
        The first two are as in `spectral_sum`. "composite" is the polynomial of Khetan and Oh: a
        Chebyshev series q of a third of the degree, sharpened to 3q² − 2q³.
    $std_errors $probes $products $max_seconds $seed $threads $progress

    Returns
    -------
    SpectralSum
        The count in `value`. The result's own `lower` and `upper` are its interval.

    Raises
    ------
    $InputError $TooSlowError

    Warns
    -----
    SpecsketchWarning
        If the sample cannot resolve values as small as the thresholds, or does not suit the model
        of how it was drawn.

    Notes
    -----
    This is `spectral_sum` for a function that rises from 0 to 1 between the thresholds. The true
    sum therefore lies between the numbers of singular values above each of them.

    References
    ----------
    $Khetan2017

    Examples
    --------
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
