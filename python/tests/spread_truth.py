"""Graphs whose weights span any range, and answers for them that subtract nothing."""

import networkx as nx
import numpy as np
import scipy.linalg
import scipy.sparse
from dense_truth import as_dense
from scipy.spatial.distance import cdist


def kernel(points, gamma=1.0):
    a = np.exp(-gamma * cdist(points, points, "sqeuclidean"))
    np.fill_diagonal(a, 0)
    return a


def outliers(n, rng):
    """A cloud, and single points whose degrees go down to 1e-300."""
    directions = np.r_[np.eye(3), -np.eye(3)]
    cloud = rng.normal(size=(n - 6, 3))
    gaps = np.r_[rng.uniform(4, 25, 5), 26.2]
    edge = cloud[(cloud @ directions.T).argmax(axis=0)]
    return kernel(rng.permutation(np.r_[cloud, edge + gaps[:, None] * directions]))


def far_groups(n, rng):
    """Groups of unequal sizes in a row, among them a pair and a triple."""
    group = np.r_[0, 1, 1, 0:7, 2 + rng.choice(5, n - 10, p=[0.5, 0.2, 0.1, 0.1, 0.1])]
    places = rng.permutation(np.cumsum(rng.uniform(7, 25, 7)))
    points = 0.7 * rng.normal(size=(n, 3))
    points[:, 0] += places[group]
    return kernel(rng.permutation(points))


def nested_groups(n, rng):
    """Groups within groups within groups, each level far lighter than the last."""
    points = 0.4 * rng.normal(size=(n, 3))
    for axis, gap in enumerate([rng.uniform(5, 8), rng.uniform(11, 15), rng.uniform(20, 25)]):
        points[:, axis] += gap * rng.integers(2, size=n)
    return kernel(points)


def sharp(n, rng):
    """A kernel so narrow that its scales have no gap between them."""
    points = rng.normal(size=(n, 4))
    distances = cdist(points, points, "sqeuclidean")
    return kernel(points, 690 / scipy.sparse.csgraph.minimum_spanning_tree(distances).max())


KINDS = [outliers, far_groups, nested_groups, sharp]


def grounded(graph, ridge):
    """Return the weights, with the ridge as edges to one more node."""
    a = as_dense(graph)
    if not ridge:
        return a
    a = np.pad(a, (0, 1), constant_values=ridge)
    a[-1, -1] = 0
    return a


class TreeBasis:
    """Coordinates sqrt(w) (x[u] - x[v]) on the edges of a maximum spanning tree.

    The Laplacian of a connected graph lies between I and its total stretch times I in them.
    """

    def __init__(self, graph, ridge=0.0):
        a = grounded(graph, ridge)
        costs = np.where(a > 0, 1000 - np.log(np.where(a > 0, a, 1)), 0)
        tree = nx.from_scipy_sparse_array(scipy.sparse.csgraph.minimum_spanning_tree(costs))
        links = list(nx.bfs_edges(tree, 0))
        assert len(links) == len(a) - 1
        self.ridge, self.below = ridge, np.zeros((len(a), len(links)))
        for edge, (parent, child) in enumerate(links):
            self.below[child] = self.below[parent]
            self.below[child, edge] = 1
        self.roots = np.sqrt([a[link] for link in links])
        self.factor = scipy.linalg.cholesky(self.laplacian(graph), lower=True)

    def laplacian(self, graph):
        """Entry (e, f) is the weight of the edges whose tree paths hold both, with a sign."""
        a, inside = grounded(graph, self.ridge), self.below
        between = inside.T @ a @ inside
        leaving = inside.T @ a @ (1 - inside)  # from below e to outside f
        overlap = inside.T @ inside
        within = overlap == np.diag(overlap)[:, None]
        cuts = np.where(within, leaving, np.where(within.T, leaving.T, -between))
        return cuts / self.roots[:, None] / self.roots

    def whiten(self, columns):
        return scipy.linalg.solve_triangular(self.factor, columns, lower=True)

    def error(self, other):
        relative = self.whiten(self.whiten(self.laplacian(other)).T)
        return np.abs(np.linalg.eigvalsh(relative) - 1).max()

    def resistances(self, u, v):
        paths = (self.below[u] - self.below[v]) / self.roots
        return (self.whiten(paths.T) ** 2).sum(axis=0)


def harmonic(graph, labeled, values):
    """Eliminate the free nodes one by one; each is then a mean of the later ones."""
    w = np.ldexp(as_dense(graph), 500)
    free = np.setdiff1d(np.arange(len(w)), labeled)
    order = np.r_[free, labeled]
    w = w[np.ix_(order, order)]
    for u in range(len(free)):
        row = w[u, u + 1 :]
        root = row / np.sqrt(row.sum())
        w[u + 1 :, u + 1 :] += np.outer(root, root)
    f = np.zeros((len(w), *np.shape(values)[1:]))
    f[len(free) :] = values
    for u in reversed(range(len(free))):
        f[u] = w[u, u + 1 :] / w[u, u + 1 :].sum() @ f[u + 1 :]
    return f[np.argsort(order)]


def anchored(graph, stiffness, targets):
    """Minimise f'Lf + sum of stiffness (f - target)^2, by clamping a twin of each node."""
    n, held = len(stiffness), np.flatnonzero(stiffness)
    a = np.pad(as_dense(graph), (0, len(held)))
    twins = n + np.arange(len(held))
    a[held, twins] = a[twins, held] = stiffness[held]
    return harmonic(a, twins, targets[held])[:n]
