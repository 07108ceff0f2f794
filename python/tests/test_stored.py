"""Pickles from every release must go on opening. Run this file to store those of the version
in hand, until it is released.
"""

import pickle
from pathlib import Path

import numpy as np
import pytest

import specsketch as ssk

STORED = Path(__file__).parent / "stored"
TALL = np.sin(np.arange(120.0) ** 2).reshape(60, 2)


def one_of_each_class():
    graph = ssk.block_model([6, 6], 1, 0.1, seed=1)
    entries = ssk.Entries.from_matrix(np.cov(TALL[:8]), symmetric=True, p=1)
    sized = {"size": 20, "seed": 1}
    objects = [
        ssk.build_info(),
        graph,
        ssk.Graph.from_edges(["a", "b"], ["b", "é"], [1, 2]),
        ssk.sparsify(graph, edges=25, seed=1),
        ssk.summarize_edges([graph.edges.T], n_nodes=12, edges=25, seed=1),
        ssk.LaplacianSolver(graph, 0.5),
        ssk.propagate_labels(graph, [0, 11], ["x", "y"]),
        ssk.spectral_embedding(graph, 2, seed=1),
        ssk.spectral_cluster(graph, 2, seed=1),
        ssk.clusterability(graph, 2, seed=1),
        ssk.SpectralClustering(2, random_state=1).fit(graph),
        ssk.LabelPropagation().fit(graph, [0, *[-1] * 10, 1]),
        ssk.neighbor_graph(TALL, 3),
        ssk.kernel_graph(TALL[:12]),
        ssk.laplacian_rls(TALL, [0, 1], [0, 1], centers=8),
        ssk.SpectralEmbedding(affinity="nearest_neighbors", random_state=1).fit(TALL),
        ssk.LaplacianRLS(centers=8).fit(TALL, TALL[:, 0]),
        ssk.sketch(TALL, **sized),
        ssk.Sketcher(**sized).add(TALL),
        ssk.sketch_product(TALL, **sized),
        ssk.sketch_lstsq(TALL, np.arange(60), **sized),
        ssk.sketch_eigenvalues(TALL, **sized),
        ssk.sketch_newton_step(TALL, np.arange(60) % 2, **sized),
        ssk.sketch_logistic(TALL, np.arange(60) % 2, seed=1),
        ssk.bootstrap_error(TALL, seed=1),
        ssk.bootstrap_statistic(np.linalg.norm, TALL, seed=1),
        entries,
        ssk.schatten(entries, 3, level=0.8, probes=4, seed=1),
        ssk.estimate_spectrum(entries, 1),
        ssk.spectral_sum(entries, np.square, (0, 10)),
        ssk.covariance_spectrum(TALL, shrunk=True),
        ssk.logdet(TALL.T @ TALL, seed=1),
        ssk.spectral_density(graph.laplacian, rtol=0.25, method="lanczos", seed=1),
    ]
    return {type(found).__name__: found for found in objects}


def readings(objects):
    """Return each plain attribute, and what the objects that take further calls answer."""
    plain = (int, float, str, np.ndarray)
    found = {
        f"{kind}.{name}": value if isinstance(value, np.ndarray) else np.array(value)
        for kind, instance in objects.items()
        for name in dir(instance)
        if name[0] != "_" and isinstance(value := getattr(instance, name, None), plain)
    }
    if "SpectralDensity" in objects:
        found["count"] = np.array(objects["SpectralDensity"].count(1, 6))
    if "LazyGraph" in objects:  # since 0.2.0
        found |= {
            "kernel": ssk.Graph(objects["LazyGraph"]).weights,
            "function": objects["KernelFit"].predict(TALL / 2),
            "placed": objects["SpectralEmbedding"].transform(TALL / 2),
            "predicted": objects["LaplacianRLS"].predict(TALL / 2),
        }
    return found | {
        "solution": objects["LaplacianSolver"].solve(np.arange(12)),
        "resistance": ssk.resistances(objects["Sparsifier"], [[0, 11]]),
        "summarized nodes": np.array(ssk.finish_summary(objects["EdgeSummary"]).n_nodes),
        "sketch": objects["Sketcher"].sketch().a,
        "error_at": np.array(objects["SketchedProduct"].error_at(80)),
        "moments": ssk.schatten(objects["Entries"], 3).moments,
    }


@pytest.mark.parametrize("path", sorted(STORED.glob("*.pickle")), ids=lambda path: path.stem)
def test_a_releases_pickles_open_and_mean_the_same(path):
    objects, then = pickle.loads(path.read_bytes())
    now = readings(objects)
    for name, value in then.items():
        if value.dtype.kind == "f":
            np.testing.assert_allclose(now[name], value, 1e-6, 1e-9, err_msg=name)
        else:
            np.testing.assert_array_equal(now[name], value, err_msg=name)
    for kind, instance in objects.items():
        assert kind in repr(instance)
        if hasattr(instance, "to_frame") and hasattr(instance, "coef"):
            assert len(instance.to_frame()) == np.size(instance.coef)


@pytest.mark.parametrize("path", sorted(STORED.glob("*.pickle")), ids=lambda path: path.stem)
def test_a_releases_estimators_still_predict_print_and_fit(path):
    objects = pickle.loads(path.read_bytes())[0]
    clusters, classes = objects["SpectralClustering"], objects["LabelPropagation"]
    assert classes.predict(np.eye(12)[[1, 10]]).tolist() == [0, 1]
    assert repr(clusters) == "SpectralClustering(n_clusters=2, random_state=1)"
    assert repr(classes) == "LabelPropagation()"
    cliques = ssk.block_model([2, 3], 1, 0)
    assert clusters.fit_predict(cliques).tolist() == [0, 0, 1, 1, 1]
    assert classes.fit_predict(cliques, [7, -1, 9, -1, -1]).tolist() == [7, 7, 9, 9, 9]


def test_every_class_is_stored_under_its_public_name():
    assert (STORED / f"{ssk.__version__}.pickle").exists()
    stored = max(STORED.glob("*.pickle")).read_bytes()
    classes = {name for name in ssk.__all__ if isinstance(getattr(ssk, name), type)}
    errors = {name for name in classes if issubclass(getattr(ssk, name), Exception)}
    assert pickle.loads(stored)[0].keys() == classes - errors
    assert b"specsketch._" not in stored


def test_a_newer_format_is_refused():
    graph = ssk.Graph([[0]])
    with pytest.raises(ssk.InputError, match="upgrade specsketch"):
        graph.__setstate__({**graph.__getstate__(), "format_version": 99})


if __name__ == "__main__":
    made = one_of_each_class()
    (STORED / f"{ssk.__version__}.pickle").write_bytes(pickle.dumps((made, readings(made)), 4))
