"""The distribution of the eigenvalues of a matrix that is wholly known."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._bridge import Progress, invoke
from ._operators import MatrixLike, Operand
from ._plot import axes
from ._record import Record
from ._trace import TraceEstimate

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass(frozen=True, repr=False, eq=False)
class SpectralDensity(Record):
    """The distribution of a symmetric matrix's eigenvalues, from `spectral_density`.

    Attributes
    ----------
    grid : ndarray
        Evenly spaced points that span the spectrum.
    density : ndarray
        The density at each point. Its integral is 1.
    bandwidth : float
        The standard deviation of the Gaussian that smooths the curve. Counts are not smoothed.
    size : int
        The number of eigenvalues.
    level : float
        The probability with which a count's interval contains the true count.
    $trace_method $used_seed
    """

    grid: NDArray[np.float64]
    density: NDArray[np.float64]
    bandwidth: float
    size: int
    level: float
    method: str
    probes: int
    steps: int
    seed: int
    _measure: NDArray[np.float64]

    def count(self, lower: float, upper: float) -> float:
        """Estimate the number of eigenvalues in a range.

        Parameters
        ----------
        $count_range

        Returns
        -------
        float
            The estimate, which `count_interval` gives with its interval.
        """
        return float(self.count_interval(lower, upper))

    def count_interval(self, lower: float, upper: float) -> TraceEstimate:
        """Estimate the number of eigenvalues in a range, with an interval.

        Parameters
        ----------
        $count_range

        Returns
        -------
        TraceEstimate
            The count's `value`, and an interval that counts both of its errors.
        """
        fields = invoke("density_count", self._measure, self.size, lower, upper, self.level)
        return TraceEstimate._from(fields, seed=self.seed)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the density.

        Parameters
        ----------
        $ax

        Returns
        -------
        $axes
        """
        ax = axes(ax)
        ax.fill_between(self.grid, self.density, alpha=0.3)
        ax.plot(self.grid, self.density)
        ax.set(xlabel="eigenvalue", ylabel="density", title="Spectral density")
        return ax


def spectral_density(
    m: MatrixLike,
    *,
    rtol: float | None = None,
    level: float | None = None,
    method: str | None = None,
    size: int | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> SpectralDensity:
    """Find how the eigenvalues of a symmetric matrix are distributed, without finding each.

    Parameters
    ----------
    $symmetric_operand
    rtol : float, default 0.01
        About the largest error of a count, as a share of all the eigenvalues. It is also the
        curve's bandwidth, as a share of the spectrum's width. It must be at least 0.0005.
    level : float, default 0.95
        The probability with which a count's interval is to contain the true count.
    $trace_choice $operator_size $seed $threads $progress

    Returns
    -------
    SpectralDensity
        The curve in `grid` and `density`. Its `count` gives the eigenvalues in any range.

    Raises
    ------
    $InputError $TooLargeError

    Notes
    -----
    Each probe takes 2/rtol Lanczos steps, whose Gauss rule approximates the distribution. The
    inequalities of Chebyshev, Markov and Stieltjes bracket the rule's error in a count. The bracket
    is wider than `rtol` where an end of the range falls within a tight cluster of eigenvalues.

    References
    ----------
    $Lin2016 $Golub2010

    Examples
    --------
    >>> spectral_density(np.diag([1, 2, 2, 5])).count(1.5, 3)
    2.0
    """
    a = Operand.square(m, size)
    options = {"rtol": rtol, "level": level, "method": method, "size": a.rows}
    fields = invoke(
        "spectral_density",
        a.matrix,
        a.multiply,
        options,
        seed=seed,
        threads=threads,
        progress=progress,
    )
    return SpectralDensity._from(fields, _measure=fields["measure"])
