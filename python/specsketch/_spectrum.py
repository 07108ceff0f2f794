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
    """Estimated eigenvalues of a symmetric matrix, or singular values of any other.

    Attributes
    ----------
    $spectrum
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
        """Draw the values in descending order, with their intervals as a band.

        Parameters
        ----------
        $ax
        truth : array_like, optional
            The true values, to draw beside the estimates.
        log : bool, optional
            Whether the axis of the values is logarithmic. By default it is if they decay.

        Returns
        -------
        $axes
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
    """The `Spectrum` of a population's covariance matrix S, from `covariance_spectrum`.

    Attributes
    ----------
    $spectrum
    orders, moments : ndarray
        The orders k, and the estimated trace of Sᵏ for each. With few samples the high moments are
        mostly noise, and may be negative.
    std_errors : ndarray
        The standard errors of the moments, assuming that the samples are Gaussian.
    covariance : ndarray or None
        The shrunk estimate of S itself, if it was asked for.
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
    """Estimate a matrix's largest eigenvalues or singular values from a sample of its entries.

    The values are the eigenvalues if the matrix is symmetric, and otherwise the singular values.
    The same entries always give the same result.

    Parameters
    ----------
    $entries
    rank : int
        How many values to find, taking those of the greatest magnitude. It may be as large as the
        matrix. Where entries are scarce, it helps if the other values are 0.
    $bounds $interval_level $order $products $max_seconds $threads $progress

    Returns
    -------
    Spectrum
        The estimates in `values`, and an interval for each in `lower` and `upper`.

    Raises
    ------
    $InputError $TooSlowError

    Warns
    -----
    $sample_warning

    Notes
    -----
    The call takes the better of two routes. The direct route suits spectra that decay. A low-rank
    fit predicts every entry. For each observed entry, the leave-one-out prediction error is divided
    by the probability of observing it and added back. That gives an unbiased estimate of the
    matrix, whose noise vanishes as p nears 1. The noise has a known size, so each value that stands
    clear of it is corrected and given a sampling error. For the other values, the estimate is the
    median of many smooth curves that agree with the clear values and with the sample's estimates of
    the others' mean and sum of squares.

    The other route matches moments. It is taken where the moments, less those of up to three
    dominant values, reject the direct answer. It differs from the paper's linear program in three
    ways. It first subtracts the mean of the observed diagonal, which removes most of the noise in
    the low orders at the price of a slight bias. It weights the moments by their covariance, from a
    formula for a matrix that is random apart from its spectrum and the lengths of its rows, so that
    noisy orders do no harm. Finally, it fits up to 96 spectra, with sharp and with broad peaks, to
    moments perturbed by that noise, and takes their median.

    References
    ----------
    $Khetan2017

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
    """Estimate the eigenvalues of a population's covariance matrix, even from few samples.

    Parameters
    ----------
    samples : array_like
        A matrix with one sample in each row. It may have far fewer rows than columns. NaN marks a
        value that is missing at random.
    center : bool, default True
        Whether to remove the mean. If not, the matrix that is studied is E[xxᵀ].
    shrunk : bool, default False
        Whether to estimate the matrix itself too. That estimate has the sample's eigenvectors, with
        the population's estimated variance along each.
    $interval_level $bounds
    order : int, default 7
        The highest moment to use.
    $max_seconds $threads $progress

    Returns
    -------
    CovarianceSpectrum
        The eigenvalues in `values`, their intervals in `lower` and `upper`, and the `moments`.

    Raises
    ------
    $InputError $TooSlowError

    Notes
    -----
    Sampling spreads a covariance matrix's eigenvalues apart. An eigenvalue that it moves only a
    little is corrected by itself. The others come from solving the Marchenko-Pastur equation or,
    with three or more features per sample, from the moments if those agree with it.

    The moments come from products of inner products around all cycles of distinct samples. They are
    unbiased for Gaussian samples, and nearly so for others. Beyond about 1,450 samples and eight
    samples per feature, the cycles stay within groups of samples, so that the cost grows only in
    proportion.

    Missing values are filled in three times from a Gaussian model of the other values. The three
    spectra are averaged, and the moments come from one of the completions.

    References
    ----------
    $ElKaroui2008 $Khetan2017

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
