"""Moments and Schatten norms from a sample of entries."""

import dataclasses
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import NDArray

from ._bridge import Progress, invoke
from ._entries import EntriesLike, lend
from ._plot import axes
from ._record import Record

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Moments(Record):
    """Estimated moments and Schatten norms of a matrix M, from `schatten`.

    Attributes
    ----------
    orders : ndarray
        The orders k. Each array below has an entry for each of them.
    moments : ndarray
        The trace of Mᵏ if M is symmetric, and otherwise the sum of the k-th powers of its singular
        values.
    norms : ndarray
        The k-th roots of the moments, negative where the moment is. At an odd order, this is a
        Schatten norm only if M is positive semidefinite.
    std_errors : ndarray or None
        The standard errors of the moments, if they were asked for.
    lower, upper : ndarray or None
        The ends of an interval for each moment. The intervals come with the standard errors.
    norm_lower, norm_upper : ndarray or None
        The ends of an interval for each norm.
    level : float or None
        The probability that each interval contains the true value.
    missing_shapes : ndarray
        How many shapes of closed walk cannot be formed from the observed positions. An order that
        lacks any is biased.
    model : str
        The sampling model: "independent" or "graph".
    products : str
        The kind of matrix products that were used: "dense" or "sparse".
    seed : int or None
        The seed behind the standard errors.
    """

    orders: NDArray[np.int64]
    moments: NDArray[np.float64]
    norms: NDArray[np.float64]
    std_errors: NDArray[np.float64] | None
    missing_shapes: NDArray[np.int64]
    model: str
    products: str
    seed: int | None
    lower: NDArray[np.float64] | None = None
    upper: NDArray[np.float64] | None = None
    norm_lower: NDArray[np.float64] | None = None
    norm_upper: NDArray[np.float64] | None = None
    level: float | None = None

    def _summary(self) -> dict[str, object]:
        rows: dict[str, object] = {}
        for i, order in enumerate(self.orders):
            error = "" if self.std_errors is None else f" +/- {self.std_errors[i]:.2g}"
            biased = ", biased" if self.missing_shapes[i] else ""
            rows[f"order {order}"] = (
                f"{self.moments[i]:.4g}{error} (norm {self.norms[i]:.4g}{biased})"
            )
        return {**rows, "sampling": self.model, "seed": self.seed}

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the norms against their orders, with their intervals if there are any.

        Parameters
        ----------
        $ax

        Returns
        -------
        $axes
        """
        ax = axes(ax)
        ax.plot(self.orders, self.norms, "o-")
        if self.norm_lower is not None and self.norm_upper is not None:
            ax.vlines(self.orders, self.norm_lower, self.norm_upper)
        ax.set(xlabel="order", ylabel="Schatten norm", xticks=self.orders)
        if np.all(self.norms > 0):
            ax.set_yscale("log")
        return ax


def schatten(
    entries: EntriesLike,
    k: int,
    std_errors: bool = False,
    *,
    level: float | None = None,
    probes: int | None = None,
    products: str | None = None,
    max_seconds: float | None = None,
    seed: int | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Moments:
    """Estimate a matrix's moments and Schatten norms from a sample of its entries.

    The moment of order k is the sum of the k-th powers of the eigenvalues, or of the singular
    values if the matrix is not symmetric. Its k-th root is the Schatten norm.

    The entries that a sparse matrix does not store are taken as unobserved, not as zeros. For a
    matrix that is wholly known, use `schatten_norm`.

    Parameters
    ----------
    $entries
    k : int
        The highest order, at most 10. A matrix that is not symmetric has only the even orders.
        Orders up to 7 (or 8 if it is not symmetric) take a few matrix products, and higher ones
        take far longer.
    $std_errors
    level : float, default 0.9
        The probability with which each interval is to contain the true value. Giving it turns
        `std_errors` on.
    $probes $products $max_seconds $seed $threads $progress

    Returns
    -------
    Moments
        The `moments` and `norms` for each of `orders`.

    Raises
    ------
    $InputError $TooSlowError

    Warns
    -----
    $sample_warning

    Notes
    -----
    A moment is a sum of products of entries, one product for each closed walk of k steps through
    the matrix's indices. The estimate takes the walks whose entries were all observed, and divides
    each product by the probability of that. It is therefore unbiased.

    The formulas for each order are derived when it is first used, which takes milliseconds up to
    order 7 and up to a second for order 10.

    References
    ----------
    $Khetan2017

    Examples
    --------
    >>> entries = Entries.from_matrix([[2, 1], [1, 2]], symmetric=True, p=1)
    >>> schatten(entries, 3).moments
    array([ 4., 10., 28.])
    """
    options = {
        "std_errors": std_errors,
        "level": level,
        "probes": probes,
        "products": products,
        "max_seconds": max_seconds,
    }
    handle = lend(entries, threads)
    fields = invoke("schatten", handle, k, options, seed=seed, threads=threads, progress=progress)
    return Moments._from(fields)
