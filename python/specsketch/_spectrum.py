"""Whole spectra, from a sample of entries or of rows."""

import dataclasses
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import Progress, invoke
from ._entries import EntriesLike, lend
from ._plot import axes
from ._record import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Spectrum(Record):
    """Estimated eigenvalues of a symmetric matrix, or singular values of another.

    Attributes
    ----------
    values
        In descending order.
    lower, upper, level
        For each value, an interval that holds the true one with the chance `level`.
    error
        The expected mean distance per value from the truth.
    bounds, order
        The range of the values, and the highest moment used.
    decays
        Whether a logarithmic axis suits the values.
    """

    values: NDArray[np.float64]
    lower: NDArray[np.float64]
    upper: NDArray[np.float64]
    error: float
    bounds: NDArray[np.float64]
    order: int
    level: float | None = dataclasses.field(default=None, kw_only=True)
    decays: bool | None = dataclasses.field(default=None, kw_only=True)

    def _summary(self) -> dict[str, object]:
        hidden = "lower", "upper", "level", "orders", "decays"
        return {name: value for name, value in self._fields().items() if name not in hidden}

    def plot(
        self, ax: "Axes | None" = None, truth: ArrayLike | None = None, *, log: bool | None = None
    ) -> "Axes":
        """Draw the values in descending order with their band, and true ones if given.

        The axis is logarithmic if `log` is true, and by default if the values decay.
        """
        ax = axes(ax)
        edges = np.arange(len(self.values) + 1) + 0.5
        ax.stairs(self.values, edges, baseline=None, lw=2, color="C0", label="estimate")
        label = f"{self.level or 0.9:.0%} band"
        band = ax.stairs(self.upper, edges, baseline=self.lower, fill=True, label=label)
        band.set(facecolor="C0", alpha=0.25)
        if truth is not None:
            true = np.sort(np.ravel(truth))[::-1][: len(self.values)]
            ax.stairs(true, edges[: len(true) + 1], baseline=None, ec="k", ls="--", label="truth")
        ax.use_sticky_edges = False
        ax.locator_params(axis="x", integer=True)
        ax.set(xlabel="index", ylabel="value")
        positive = self.values[self.values > 1e-12 * self.values[0]]
        if len(positive) > 0 and (self.decays if log is None else log):
            ax.set_yscale("log")
            ax.set_ylim(positive[-1] / 2, 2 * self.upper[0])
        ax.legend()
        return ax


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class CovarianceSpectrum(Spectrum):
    """A Spectrum of a covariance matrix S, with the `moments` tr(S^k) for k in `orders`.

    `std_errors` holds those of the moments, if the samples are Gaussian. With few
    samples the high moments are mostly noise, and may be negative.

    `covariance` is the shrunk estimate of S itself, or None if it was not asked for.
    """

    orders: NDArray[np.int64]
    moments: NDArray[np.float64]
    std_errors: NDArray[np.float64]
    covariance: NDArray[np.float64] | None = None


def estimate_spectrum(
    entries: EntriesLike,
    rank: int,
    bounds: ArrayLike | None = None,
    *,
    level: float | None = None,
    order: int | None = None,
    products: str | None = None,
    max_seconds: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Spectrum:
    """Estimate the `rank` values of a matrix that have the greatest magnitude.

    They are eigenvalues if the entries are symmetric, and otherwise singular values.
    The same entries always give the same result.

    Parameters
    ----------
    rank
        How many values to find, up to the size of the matrix. Where entries are scarce, it
        helps if the others are 0.
    bounds
        The least and greatest that those values can be; by default found from the data.
    level
        The chance that an interval holds; by default 0.9.
    order
        The highest moment used: by default 7, or 8 if the entries are not symmetric.
    products, max_seconds
        As for `schatten`.

    Examples
    --------
    >>> entries = Entries.from_matrix([[2, 1], [1, 2]], symmetric=True, p=1)
    >>> estimate_spectrum(entries, 2).values.round(3)
    array([3., 1.])
    """
    options = {
        "bounds": bounds,
        "level": level,
        "order": order,
        "products": products,
        "max_seconds": max_seconds,
    }
    handle = lend(entries, threads)
    fields = invoke("estimate_spectrum", handle, rank, options, threads=threads, progress=progress)
    return Spectrum._from(fields)


def covariance_spectrum(
    samples: Any,
    *,
    center: bool | None = None,
    shrunk: bool | None = None,
    level: float | None = None,
    bounds: ArrayLike | None = None,
    order: int | None = None,
    max_seconds: float | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> CovarianceSpectrum:
    """Estimate the moments and eigenvalues of a population's covariance matrix.

    Parameters
    ----------
    samples
        A matrix with one sample to a row. There may be far fewer rows than columns.
        NaN marks a value that is missing at random.
    center
        Whether to remove the mean, as by default. If not, the matrix is E[x x'].
    shrunk
        Whether to estimate the matrix itself too, as `covariance`. It has the sample's
        eigenvectors, with the population's variance along each.
    level, bounds, order, max_seconds
        As for `estimate_spectrum`.

    Examples
    --------
    >>> samples = np.random.default_rng(0).standard_normal((100, 400))
    >>> float(np.median(covariance_spectrum(samples).values).round(1))
    1.0
    """
    options = {
        "center": center,
        "shrunk": shrunk,
        "level": level,
        "bounds": bounds,
        "order": order,
        "max_seconds": max_seconds,
    }
    fields = invoke("covariance_spectrum", samples, options, threads=threads, progress=progress)
    return CovarianceSpectrum._from(fields)
