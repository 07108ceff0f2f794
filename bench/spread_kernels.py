"""Gaussian kernels of real data, whose weights span hundreds of orders of magnitude."""

import sys
import time
import warnings
from functools import partial

import numpy as np
import scipy.linalg
from harness import ROOT, report, side_by_side, table
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components
from sklearn import datasets
from sklearn.preprocessing import scale

import specsketch as ssk

sys.path.insert(0, str(ROOT / "python" / "tests"))
import spread_truth as truth

Array = NDArray[np.float64]
GAMMAS = 10.0 ** np.arange(-4, 3)
DATA_SETS = ["iris", "wine", "breast_cancer", "diabetes", "digits", "linnerud"]


def true_error(a: Array, sparse: ssk.Graph) -> float:
    """Return the largest error of any component, in the basis of its spanning tree."""
    count, labels = connected_components(a > 0)
    other, errors = sparse.adjacency.toarray(), [0.0]
    for component in range(count):
        nodes = np.flatnonzero(labels == component)
        if len(nodes) > 1:
            block = np.ix_(nodes, nodes)
            errors.append(truth.TreeBasis(a[block]).error(other[block]))
    return max(errors)


def check(a: Array, classes: NDArray[np.int64]) -> list[float]:
    """Sparsify, cluster and propagate; return the errors, whether it warned, and the seconds."""
    labeled = np.random.default_rng(0).choice(len(a), max(len(a) // 20, 6), replace=False)
    names, known = np.unique(classes[labeled], return_inverse=True)
    k, start = len(np.unique(classes)), time.perf_counter()
    small = ssk.sparsify(a, epsilon=0.3, seed=1)
    spread = ssk.propagate_labels(a, labeled, known)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        ssk.spectral_cluster(a, k, seed=1)
        values = ssk.spectral_embedding(a, k, seed=1).values
    seconds = time.perf_counter() - start

    reached = np.flatnonzero(spread.reached)
    scores = truth.harmonic(
        a[np.ix_(reached, reached)], np.searchsorted(reached, labeled), np.eye(len(names))[known]
    )
    degrees = a.sum(axis=1)
    roots = np.sqrt(np.where(degrees > 0, degrees, 1))
    exact = scipy.linalg.eigvalsh(np.diag(degrees > 0) - a / roots / roots[:, None])[:k]
    return [
        abs((small.epsilon or 0) - true_error(a, small)),
        np.abs(spread.scores[reached] - scores).max(),
        np.abs(values - exact).max(),
        bool(caught),
        seconds,
    ]


def real_kernels() -> None:
    """Write the section on scikit-learn's data sets."""
    rows = []
    for name in DATA_SETS:
        points, target = getattr(datasets, f"load_{name}")(return_X_y=True)
        target = target.reshape(len(points), -1)[:, 0]
        if len(np.unique(target)) > 10:  # a regression's target is cut into thirds
            target = np.digitize(target, np.quantile(target, [1 / 3, 2 / 3]))
        for form, x in ("raw", points), ("standardised", scale(points)):
            found = np.array([check(truth.kernel(x, gamma), target) for gamma in GAMMAS])
            worst = found.max(axis=0)
            rows.append([name, form, len(x), *worst[:3], int(found[:, 3].sum()), worst[4]])
    header = ["data", "columns", "points", "epsilon off by", "scores off by", "eigenvalues off by"]
    report(
        "spread_kernels",
        "Kernels of real data",
        f"Each row is the worst of {len(GAMMAS)} Gaussian kernels, with gamma from 1e-4 to 100, on "
        "a data set that scikit-learn bundles. Each is sparsified to an error of 0.3, labelled "
        "from 5% of its points, clustered and embedded. The truth is dense algebra in the basis "
        "of a spanning tree, elimination without subtraction, and LAPACK. Clustering warns where "
        "a kernel has more separate or nearly separate groups than classes, or a tiny one.",
        table([*header, "clusterings that warn", "seconds for all four"], rows),
    )


def outliers() -> None:
    """Write the section on what outliers cost."""
    rng = np.random.default_rng(0)
    cloud = rng.normal(size=(5000, 3))

    def beside(count: int, size: int, nearest: float, furthest: float) -> ssk.Graph:
        centres = rng.normal(size=(count, 3))
        centres /= np.linalg.norm(centres, axis=1, keepdims=True)
        centres *= rng.uniform(nearest, furthest, (count, 1))
        extra = np.repeat(centres, size, axis=0) + 0.3 * rng.normal(size=(count * size, 3))
        return ssk.Graph(truth.kernel(rng.permutation(np.r_[cloud, extra])))

    plain, rows = beside(0, 0, 0, 0), []
    added = {
        "1 point": (1, 1, 25, 28),
        "50 points": (50, 1, 5, 28),
        "10 pairs": (10, 2, 6, 28),
        "10 groups of 10": (10, 10, 8, 28),
        "5 near groups of 40": (5, 40, 6, 12),
    }
    sparsify = partial(ssk.sparsify, epsilon=0.3, seed=1)
    propagate = partial(ssk.propagate_labels, labeled=np.arange(30), labels=np.arange(30) % 3)
    cluster = partial(ssk.spectral_cluster, k=3, seed=1)
    for name, shape in added.items():
        graph = beside(*shape)
        row: list[object] = [name, sparsify(graph).n_edges / sparsify(plain).n_edges]
        for call in sparsify, propagate, cluster:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # a far group is a cluster of its own
                after, before = side_by_side([partial(call, graph), partial(call, plain)])
            row.append(after / before)
        rows.append(row)
    report(
        "spread_outliers",
        "What outliers cost",
        "A kernel of 5,000 normal points in three dimensions, with points added up to 28 away, "
        "where degrees near 1e-300. Each figure is a ratio to the kernel without them.",
        table(["added", "edges", "sparsify", "propagate", "cluster"], rows),
    )


if __name__ == "__main__":
    real_kernels()
    outliers()
