"""The graphs that the solver and sparsifier benchmarks run on, as SciPy matrices."""

from functools import reduce
from typing import Any

import numpy as np
import scipy.sparse
from harness import data_file
from scipy.sparse.csgraph import connected_components

import specsketch as ssk

Matrix = Any  # a scipy.sparse.csr_array

FILES = {
    "Facebook": "facebook_combined.txt.gz",
    "Enron": "email-Enron.txt.gz",
    "ego-Twitter": "ego-twitter.csv.gz",
    "email-Eu-core": "email-Eu-core.txt.gz",
    "Pubmed": "pubmed_edges.csv.gz",
    "polblogs": "polblogs_edges.txt.gz",
    "USAir97": "USAir97.mtx.gz",
    "power grid": "USpowerGrid.mtx.gz",
    "food web": "foodweb-baydry.konect.gz",
}


def public(name: str, hops: int = 1) -> Matrix:
    """Return a public graph, densified to the given number of hops."""
    combine = "sum" if name == "food web" else None
    graph = ssk.load_graph(data_file(f"graphs/{FILES[name]}"), combine=combine)
    return (ssk.densify(graph, hops) if hops > 1 else graph).adjacency


def largest_component(a: Matrix) -> Matrix:
    """Return the part of a graph that holds most nodes."""
    labels = connected_components(a, directed=False)[1]
    kept = np.flatnonzero(labels == np.bincount(labels).argmax())
    return a[kept][:, kept].sorted_indices()


def path(n: int, weight: float = 1.0) -> Matrix:
    """Return a path of n nodes."""
    ones = np.full(n - 1, weight)
    return scipy.sparse.diags_array([ones, ones], offsets=[-1, 1], format="csr")


def grid(side: int, dimensions: int, stretch: float = 1.0) -> Matrix:
    """Return a lattice whose edges along the last axis weigh `stretch`, and the others 1."""
    axes = [path(side)] * (dimensions - 1) + [path(side, stretch)]
    return scipy.sparse.csr_array(reduce(scipy.sparse.kronsum, axes))


def checkerboard(side: int, dimensions: int, contrast: float = 1e7, squares: int = 8) -> Matrix:
    """Return a lattice in which the edges of every other square weigh `contrast`."""
    a = grid(side, dimensions).tocoo()
    corner = np.unravel_index(np.minimum(a.row, a.col), (side,) * dimensions)
    a.data[sum(axis * squares // side for axis in corner) % 2 == 1] = contrast
    return a.tocsr()


def hub_of_cliques(k: int) -> Matrix:
    """Return k/2 cliques of k nodes, each joined by one edge to a hub."""
    cliques = scipy.sparse.kron(scipy.sparse.eye_array(k // 2), 1 - np.eye(k), format="csr")
    spokes = scipy.sparse.csr_array((np.arange(cliques.shape[0]) % k == 0)[None, :] * 1.0)
    a = scipy.sparse.block_array([[None, spokes], [spokes.T, cliques]], format="csr")
    a.eliminate_zeros()
    return a


def kernel(n: int, seed: int = 0) -> Matrix:
    """Return Gaussian similarities of points from ten clusters in eight dimensions."""
    rng = np.random.default_rng(seed)
    points = 1.5 * rng.normal(size=(10, 8))[rng.integers(10, size=n)] + rng.normal(size=(n, 8))
    squares = (points**2).sum(axis=1)
    weights = np.triu(np.exp((2 * points @ points.T - squares - squares[:, None]) / 8), 1)
    return scipy.sparse.csr_array(weights + weights.T)


def band(n: int, width: int) -> Matrix:
    """Return n nodes in a row, each joined to the `width` next ones."""
    offsets = [k for k in range(-width, width + 1) if k]
    diagonals = [np.ones(n - abs(k)) for k in offsets]
    return scipy.sparse.diags_array(diagonals, offsets=offsets, format="csr")


def bridged_cliques(count: int, size: int) -> Matrix:
    """Return a row of cliques, each joined to the next by one edge."""
    a = np.kron(np.eye(count), 1 - np.eye(size))
    ends = np.arange(size, count * size, size)
    a[ends - 1, ends] = a[ends, ends - 1] = 1
    return scipy.sparse.csr_array(a)
