"""Graphs to test on, and the answers that dense algebra gives for them."""

import numpy as np
import scipy.linalg
import scipy.sparse


def as_dense(graph):
    matrix = getattr(graph, "adjacency", graph)
    return matrix.toarray() if scipy.sparse.issparse(matrix) else np.asarray(matrix, float)


def laplacian(graph):
    a = as_dense(graph)
    a = a - np.diag(np.diag(a))
    return np.diag(a.sum(axis=1)) - a


def resistance_matrix(graph, ridge=0.0):
    lap = laplacian(graph)
    inverse = scipy.linalg.pinvh(lap + ridge * np.eye(len(lap)))
    return np.add.outer(np.diag(inverse), np.diag(inverse)) - 2 * inverse


def error(graph, other, ridge=0.0):
    lap = laplacian(graph)
    values, vectors = np.linalg.eigh(lap + ridge * np.eye(len(lap)))
    kept = values > 1e-13 * values[-1]
    whiten = vectors[:, kept] / np.sqrt(values[kept])
    return np.abs(np.linalg.eigvalsh(whiten.T @ (laplacian(other) - lap) @ whiten)).max()


def random_graph(n, density, seed=0):
    rng = np.random.default_rng(seed)
    upper = np.triu(rng.uniform(0.5, 2, (n, n)) * (rng.random((n, n)) < density), 1)
    return upper + upper.T


def kernel_graph(n, seed=0):
    points = np.random.default_rng(seed).normal(size=(n, 3))
    return np.exp(-((points[:, None] - points) ** 2).sum(axis=2)) - np.eye(n)


def band_graph(n, width):
    distance = np.abs(np.subtract.outer(np.arange(n), np.arange(n)))
    return ((distance > 0) & (distance <= width)).astype(float)


def bridged_cliques(count, size, weight=1.0):
    a = np.kron(np.eye(count), 1 - np.eye(size))
    for end in range(size, count * size, size):
        a[end - 1, end] = a[end, end - 1] = weight
    return a


def grid(side):
    path = scipy.sparse.diags_array([np.ones(side - 1)] * 2, offsets=[-1, 1])
    return scipy.sparse.csr_array(scipy.sparse.kronsum(path, path))
