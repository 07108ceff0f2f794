"""Calls of every kind, small and long."""

import tempfile
import warnings
from pathlib import Path

import numpy as np

import specsketch as ssk


def ring(n):
    """Each node is joined to the next two."""
    u = np.tile(np.arange(n), 2)
    return ssk.Graph.from_edges(u, (u + np.repeat([1, 2], n)) % n)


def same(one, other):
    return one.shape == other.shape and np.allclose(one, other, 1e-7, 1e-9)


def tour(seed, threads=None):
    """Return numbers from every area of the library."""
    graph = ssk.densify(ring(60), 8, threads=threads)
    tall = np.sin(np.arange(12_000.0) ** 2).reshape(400, 30)
    entries = ssk.Entries(*np.indices((30, 30)).reshape(2, -1), tall[:30].ravel(), (30, 30), p=1.0)
    shared = {"seed": seed, "threads": threads}
    parts = [
        ssk.sparsify(graph, edges=400, **shared).weights,
        ssk.laplacian_smooth(graph, tall[:60, 0], 1.0, threads=threads),
        ssk.spectral_embedding(graph, 3, **shared).values,
        ssk.sketch_product(tall, size=100, method="gaussian", **shared).error,
        ssk.schatten(entries, 6, threads=threads).moments,
        ssk.logdet(graph, method="lanczos", rtol=0.01, **shared).value,
        ssk.Graph(ssk.kernel_graph(tall[:40], threads=threads), threads=threads).weights,
        ssk.laplacian_rls(tall[:40], [0, 1], [0, 1], threads=threads).values,
    ]
    return np.concatenate([np.ravel(part) for part in parts])


def long_calls():
    """Return a call of each kind that takes seconds, by name."""
    warnings.simplefilter("ignore", ssk.SpecsketchWarning)
    random = np.random.default_rng(0)
    n = 300_000
    sparse, dense = ring(n), ssk.densify(ring(10_000), 100)
    signals, labeled = random.normal(size=(n, 20)), np.arange(0, n, 5000)
    tall, square = signals.reshape(-1, 100), signals.reshape(-1, 2000)
    rows, cols = np.nonzero(np.triu(random.random((3000, 3000)) < 0.05))
    entries = ssk.Entries(rows, cols, random.random(len(rows)), (3000, 3000), True, 0.05)
    folder = tempfile.TemporaryDirectory()
    ssk.save_graph(sparse, piece := Path(folder.name, "piece.txt.gz"))
    (file := piece.with_name("edges.txt.gz")).write_bytes(piece.read_bytes() * 30)
    gaussian = {"size": 20_000, "method": "gaussian"}
    points = signals[:40_000]
    kernel, hops = ssk.kernel_graph(points, gamma=0.1), ssk.densify(dense, 30, lazy=True)
    fit = ssk.KernelFit(points[:, 0], points, points[:, :1], np.zeros(1), 0.1, 1, 1)
    return {
        "load_graph": lambda: ssk.load_graph(file),
        "save_graph": lambda: ssk.save_graph(dense, Path(folder.name, "dense.txt.gz")),
        "densify": lambda: ssk.densify(dense, 10),
        "solve": lambda: ssk.LaplacianSolver(sparse).solve(signals),
        "resistances": lambda: ssk.resistances(sparse),
        "effective_dimension": lambda: ssk.effective_dimension(sparse, 1e-6),
        "logdet": lambda: ssk.logdet(sparse, rtol=1e-7),
        "schatten_norm": lambda: ssk.schatten_norm(sparse.adjacency, 1, rtol=1e-6),
        "spectral_density": lambda: ssk.spectral_density(sparse.laplacian, rtol=1e-3),
        "sparsify": lambda: ssk.sparsify(dense, epsilon=0.1),
        "sparsify a kernel": lambda: ssk.sparsify(kernel),
        "sparsify hops": lambda: ssk.sparsify(hops),
        "neighbor_graph": lambda: ssk.neighbor_graph(signals),
        "kernel_graph": lambda: ssk.kernel_graph(tall),
        "interpolate_values": lambda: ssk.interpolate_values(tall, tall[:, 0], tall + 1),
        "laplacian_rls": lambda: ssk.laplacian_rls(points[:10_000], labeled // 30, labeled, dense),
        "predict": lambda: fit.predict(signals),
        "sparsify_stream": lambda: ssk.sparsify_stream([dense.edges.T] * 9, n_nodes=n, edges=10**6),
        "spectral_error": lambda: ssk.spectral_error(sparse, ssk.densify(sparse, 2)),
        "laplacian_smooth": lambda: ssk.laplacian_smooth(sparse, signals, 1e6),
        "propagate_labels": lambda: ssk.propagate_labels(sparse, labeled, labeled),
        "spectral_embedding": lambda: ssk.spectral_embedding(sparse, 20),
        "spectral_cluster": lambda: ssk.spectral_cluster(dense, 100),
        "clusterability": lambda: ssk.clusterability(sparse, 10),
        "sketch_product": lambda: ssk.sketch_product(tall, **gaussian),
        "leverage": lambda: ssk.sketch(square, size=3000, method="leverage"),
        "bootstrap_error": lambda: ssk.bootstrap_error(square),
        "sketch_lstsq": lambda: ssk.sketch_lstsq(
            signals.reshape(-1, 500), tall[:12_000], size=8000
        ),
        "sketch_logistic": lambda: ssk.sketch_logistic(square, square[:, 0] > 0.5, ridge=1e-3),
        "sketch_eigenvalues": lambda: ssk.sketch_eigenvalues(square, size=2500),
        "schatten": lambda: ssk.schatten(entries, 7, std_errors=True),
        "estimate_spectrum": lambda: ssk.estimate_spectrum(entries, 100),
        "generalized_rank": lambda: ssk.generalized_rank(entries, 10, 20),
        "covariance_spectrum": lambda: ssk.covariance_spectrum(square),
    }
