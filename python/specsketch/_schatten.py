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
    """Estimated moments, one for each of `orders`.

    Attributes
    ----------
    moments
        tr(M^k) of a symmetric matrix; for any other, the sum of the k-th powers of
        the singular values.
    norms
        The k-th roots, negative where the moment is. An odd order is a Schatten
        norm only for a positive semidefinite matrix.
    std_errors
        Those of the moments, or None if they were not asked for.
    lower, upper, norm_lower, norm_upper, level
        Intervals that hold each moment, and each norm, with the chance `level`. They
        come with the standard errors.
    missing_shapes
        How many shapes of walk the pattern lacks. An order with any is biased.
    model, products
        "independent" or "graph" sampling; "dense" or "sparse" matrix products.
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
        """Draw the norms by order, with their intervals if there are any."""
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
    """Estimate, without bias, a matrix's moments and Schatten norms of every order up to k.

    Parameters
    ----------
    entries
        An Entries. Unless it is symmetric, only the even orders can be estimated.
    k
        At most 10. Orders up to 7 (8 if not symmetric) take a few matrix products;
        higher ones take far longer.
    std_errors
        Whether to find standard errors, by estimating again under `probes` random
        reweightings: by default 24 to 256, the more the cheaper they are.
    level
        The chance that an interval holds; by default 0.9. Giving it implies `std_errors`.
    products
        "dense", "sparse", or by default "auto" for the cheaper.
    max_seconds
        A request whose estimated time is longer (by default an hour) is refused.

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
