"""Draws embeddings, clusters and scores."""

from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

from ._plot import axes

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_MOST_POINTS = 20_000
_MOST_IN_LEGEND = 10


def _colours(count: int) -> list[Any]:
    from matplotlib import colormaps

    if count <= _MOST_IN_LEGEND:
        return [f"C{i}" for i in range(count)]
    return list(colormaps["turbo"](np.arange(count) * 0.618 % 1))


def _legend(ax: "Axes", title: str, count: int) -> None:
    if 1 < count <= _MOST_IN_LEGEND:
        ax.legend(title=title, loc="center left", bbox_to_anchor=(1, 0.5), frameon=False)


def plot_points(
    points: NDArray[Any], classes: NDArray[Any], codes: NDArray[Any], ax: "Axes | None"
) -> "Axes":
    """Scatter rows of two coordinates, coloured by class; large classes are thinned."""
    ax = axes(ax)
    size = np.clip(8000 / len(points), 3, 25)
    for code, colour in enumerate(_colours(len(classes))):
        members = points[codes == code]
        x, y = members[:: 1 + len(members) * len(classes) // _MOST_POINTS].T
        ax.scatter(x, y, size, color=colour, alpha=0.7, linewidths=0)
        ax.scatter([], [], 25, color=colour, label=str(classes[code]))
    _legend(ax, "cluster", len(classes))
    return ax


def plot_clusters(embedding: NDArray[Any], labels: NDArray[Any], ax: "Axes | None") -> "Axes":
    """Scatter an embedding under the linear map that puts the clusters' centres on a circle."""
    count = int(labels.max()) + 1
    if count > 2:
        centres = np.array([embedding[labels == c].mean(axis=0) for c in range(count)])
        angles = 2 * np.pi * np.arange(count) / count
        circle = np.column_stack([np.cos(angles), np.sin(angles)])
        points = embedding @ np.linalg.lstsq(centres, circle, rcond=None)[0]
    else:
        points = embedding[:, [0, -1]]
    ax = plot_points(points, np.arange(count), labels, ax)
    ax.set(title="Spectral embedding by cluster", xticks=[], yticks=[])
    ax.set_aspect("equal", adjustable="datalim")
    return ax


def plot_gaps(values: NDArray[Any], k: int, ax: "Axes | None") -> "Axes":
    """Draw the eigenvalues, with a line between the k-th and the next."""
    ax = axes(ax)
    ax.plot(np.arange(1, len(values) + 1), values, "o")
    ax.axvline(k + 0.5, color="gray", linestyle="--", label=f"k = {k}")
    ax.locator_params(axis="x", integer=True)
    ax.set(xlabel="index", ylabel="eigenvalue", title="Normalised Laplacian")
    ax.legend(frameon=False)
    return ax


def plot_scores(scores: NDArray[Any], classes: NDArray[Any], ax: "Axes | None") -> "Axes":
    """Stack the histograms of each class's winning scores."""
    ax = axes(ax)
    best, winners = scores.max(axis=1), scores.argmax(axis=1)
    groups = [best[winners == code] for code in range(len(classes))]
    names = [str(name) for name in classes]
    ax.hist(groups, 40, range=(0, 1), stacked=True, color=_colours(len(classes)), label=names)
    ax.set(xlabel="winning score", ylabel="nodes", title="Propagated labels")
    _legend(ax, "class", len(classes))
    return ax
