"""What every result with a bootstrap bound can do: extrapolate, print and plot."""

import dataclasses
from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, NoReturn, overload

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bridge import invoke
from ._columns import Tabular
from ._plot import axes
from ._record import Printable, Record, read_state, write_state

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.axis import Axis

Floats = NDArray[np.float64]

_NORM_NAMES = {"max": "largest entry", "frobenius": "Frobenius norm", "spectral": "spectral norm"}


def bootstrap_options(
    level: float, norm: str | None, bootstrap: str | None, draws: int | None, paper: bool | None
) -> dict[str, Any]:
    """Return the options of a bootstrap."""
    return {"level": level, "norm": norm, "bootstrap": bootstrap, "draws": draws, "paper": paper}


def _label_plainly(axis: "Axis", style: str) -> None:
    """Label a logarithmic axis at 1, 2 and 5 if there is room, and without exponents."""
    from matplotlib import ticker

    low, high = axis.get_view_interval()
    room = high < 200 * low and (high < 5e5 or axis is axis.axes.yaxis)
    axis.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if room else (1,)))
    axis.set_major_formatter(style)
    axis.set_minor_formatter(ticker.NullFormatter())


class Bounded:
    """The error at `size` rows is at most `error`, with probability about `level`."""

    error: float
    size: int
    level: float
    norm: str
    draws: Floats
    seed: int

    def _sampling_error(self) -> float:
        """Return the part of the error that falls with the size."""
        return self.error

    @overload
    def error_at(self, size: float) -> float: ...
    @overload
    def error_at(self, size: ArrayLike) -> Any: ...
    def error_at(self, size: ArrayLike) -> Any:
        """Predict the bound for a sketch of another size.

        The error is taken to fall as one over the square root of the size.

        Parameters
        ----------
        size : float or array_like
            One or more numbers of rows.

        Returns
        -------
        float or ndarray
            The bound at each size.
        """
        sampling = self._sampling_error()
        bounds = invoke("error_at", sampling, self.size, np.ravel(size))["error"]
        bounds += self.error - sampling
        return bounds.reshape(np.shape(size)) if np.ndim(size) else bounds.item()

    def size_for(self, tol: float) -> int:
        """Predict how many rows a sketch needs to meet a tolerance.

        Parameters
        ----------
        tol : float
            The largest acceptable bound.

        Returns
        -------
        int
            The smallest size at which `error_at` is at most `tol`.
        """
        return int(invoke("size_for", self._sampling_error(), self.size, tol)["size"])

    def plot(self, tol: float | None = None, *, ax: "Axes | None" = None) -> "Axes":
        """Draw the bound against the size of the sketch.

        Parameters
        ----------
        tol : float, optional
            A tolerance to mark, with the size that it needs. By default it is the result's own.
        $ax

        Returns
        -------
        $axes
        """
        tol = getattr(self, "tol", None) if tol is None else tol
        ax = axes(ax)
        sampled = self._sampling_error() > 0
        marked = [max(self.size, 1)]
        if tol and sampled:
            marked.append(self.size_for(tol))
        sizes = np.geomspace(max(min(marked) / 2, 1), max(20 * marked[0], 2 * marked[-1]))
        if sampled:
            ax.plot(sizes, self.error_at(sizes), label=f"{self.level:g} bound, extrapolated")
            ax.set_yscale("log")
        what = "exact product" if getattr(self, "exact", False) else "this sketch"
        ax.plot(marked[0], self.error, "ko", label=f"{what}: {self.size:,} rows", zorder=3)
        if tol:
            ax.axhline(tol, color="C3", linestyle="--", label=f"tolerance {tol:,g}")
        if tol and sampled:
            ax.axvline(marked[1], color="C3", linestyle=":", label=f"needs {marked[1]:,} rows")
        ax.set(xscale="log", xlim=(sizes[0], sizes[-1]), xlabel="sketch size (rows)")
        ax.set_ylabel(f"error ({_NORM_NAMES[self.norm]})")
        _label_plainly(ax.xaxis, "{x:,.0f}")
        if sampled:
            _label_plainly(ax.yaxis, "{x:,g}")
        ax.legend(loc="lower left" if sampled else "center right", framealpha=1)
        return ax

    def _bound_rows(self) -> dict[str, object]:
        claim = f"at most {self.error:.4g} ({_NORM_NAMES[self.norm]}), at level {self.level:g}"
        return {"error": claim, "size": self.size, "seed": self.seed}


@dataclasses.dataclass(frozen=True, repr=False, eq=False)
class Estimate(Bounded, Tabular, Record):
    """A record with a bound; subclasses add what was estimated."""

    error: float
    size: int
    level: float
    norm: str
    draws: Floats
    seed: int

    def _summary(self) -> dict[str, object]:
        own = {k: v for k, v in self._fields().items() if k not in Bounded.__annotations__}
        return {**own, **self._bound_rows()}


class ErrorBound(Bounded, Printable, float):
    """The bound that `bootstrap_error` found. It is a float, equal to its `error`.

    Attributes
    ----------
    $bound
    """

    @classmethod
    def _from(cls, fields: Mapping[str, Any]) -> "ErrorBound":
        bound = cls(fields["error"])
        vars(bound).update(fields)
        return bound

    def _summary(self) -> dict[str, object]:
        return self._bound_rows()

    def __str__(self) -> str:
        return str(self.error)

    def __setattr__(self, name: str, value: object) -> NoReturn:
        raise AttributeError("an ErrorBound is immutable")

    def __getstate__(self) -> dict[str, Any]:
        return write_state(vars(self))

    def __setstate__(self, state: Mapping[str, Any]) -> None:
        vars(self).update(read_state(state))
