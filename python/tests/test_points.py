"""Graphs of points, and values carried to new points, against all the pairwise distances."""

import pickle

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from dense_truth import as_dense
from scipy.spatial.distance import cdist

import specsketch as ssk


def cloud(n, dimensions, seed=0):
    return np.random.default_rng(seed).normal(size=(n, dimensions))


def local_scales(points):
    distances = np.sort(cdist(points, np.unique(points, axis=0)), axis=1)
    return distances[:, min(7, distances.shape[1] - 1)]


def true_neighbors(points, k, metric="euclidean"):
    joined = np.zeros((len(points),) * 2, bool)
    nearest = np.argpartition(cdist(points, points, metric) - np.eye(len(points)), k)[:, : k + 1]
    np.put_along_axis(joined, nearest, True, axis=1)
    np.fill_diagonal(joined, False)
    return joined | joined.T


def true_kernel(points, gamma):
    rates = gamma or 1 / np.outer(*[local_scales(points)] * 2)
    return np.exp(-rates * cdist(points, points, "sqeuclidean")) - np.eye(len(points))


AWKWARD = {
    "plain": cloud(300, 3),
    "many dimensions": cloud(300, 70),
    "a line": cloud(300, 1),
    "outliers": np.r_[cloud(297, 3), 1e3 * cloud(3, 3, 1)],
    "constant columns": np.c_[cloud(300, 3), np.zeros(300), np.full(300, 1e12)],
    "an offset": cloud(300, 3) + 1e9,
    "distant groups": cloud(300, 3) + 1e7 * (np.arange(300) % 2)[:, None],
    "tiny units": 1e-60 * cloud(300, 3),
}


@pytest.mark.parametrize("name", AWKWARD)
def test_neighbours_and_their_weights_are_those_of_brute_force(name):
    points = AWKWARD[name]
    scales = np.maximum.outer(*[local_scales(points)] * 2)
    weights = np.exp(-np.minimum((cdist(points, points) / scales) ** 2, 12))
    for k in 1, 15:
        graph = ssk.neighbor_graph(points, k)
        assert (graph.k, graph.recall, graph.exact) == (k, 1, True)
        np.testing.assert_allclose(as_dense(graph), weights * true_neighbors(points, k), 1e-9)


def test_a_remote_outlier_is_joined_and_leaves_the_rest_unchanged():
    points = np.r_[cloud(299, 3), [[1e9, 0, 0]]]
    joined = as_dense(ssk.neighbor_graph(points))
    np.testing.assert_allclose(joined[:-1, :-1], as_dense(ssk.neighbor_graph(points[:-1])), 1e-9)
    assert joined[-1].sum() == pytest.approx(15 / np.e)
    kernel = as_dense(ssk.Graph(ssk.kernel_graph(points)))
    np.testing.assert_allclose(kernel, true_kernel(points, None), 1e-9, 1e-290)


def test_cosine_neighbours_ignore_lengths():
    points = cloud(400, 6) * np.exp(5 * cloud(400, 1, 1))
    graph = ssk.neighbor_graph(points, 5, metric="cosine", weights="connectivity")
    assert np.array_equal(as_dense(graph), true_neighbors(points, 5, "cosine"))
    points[3] = 0
    with pytest.raises(ssk.InputError, match="row 3 of points is all zero"):
        ssk.neighbor_graph(points, metric="cosine")


def test_an_approximate_search_reports_its_recall():
    points = cloud(30_000, 12) @ cloud(12, 40, 1)
    graph = ssk.neighbor_graph(points, 10, recall=0.9)
    rows = np.arange(0, len(points), 100)
    nearest = np.argpartition(cdist(points[rows], points), 10)[:, :11]
    found = np.count_nonzero(graph.adjacency[np.repeat(rows, 11), nearest.ravel()]) / 3000
    assert not graph.exact
    assert 0.88 < graph.recall < 1
    # An edge may also have been found from its other end.
    assert graph.recall - 0.02 < found < graph.recall + 0.07
    assert pickle.loads(pickle.dumps(graph)).recall == graph.recall


def test_duplicates_and_ties_get_k_neighbours_that_are_as_near_as_any():
    points = np.random.default_rng(0).integers(0, 8, (300, 2)).astype(float)
    points[:40] = 0
    distances = cdist(points, points) + np.diag(np.full(300, np.inf))
    kth = np.sort(distances, axis=1)[:, [5]]
    graph = ssk.neighbor_graph(points, 6, threads=1)
    joined = as_dense(graph) > 0
    assert joined[distances < kth].all()
    assert (joined & (distances <= kth)).sum(axis=1).min() >= 6
    assert not joined[distances > np.maximum(kth, kth.T)].any()
    assert np.array_equal(graph.edges, ssk.neighbor_graph(points, 6, threads=3).edges)


@pytest.mark.parametrize("name", [*AWKWARD, "duplicates"])
@pytest.mark.parametrize("gamma", [None, 0.5])
def test_kernel_weights_are_exact(name, gamma):
    points = AWKWARD.get(name, cloud(100, 3)[np.arange(300) % 100])
    graph, truth = ssk.kernel_graph(points, gamma=gamma), true_kernel(points, gamma)
    stored = ssk.Graph(graph)
    np.testing.assert_allclose(as_dense(stored), truth, 1e-9, 1e-290)
    assert (graph.n_nodes, graph.n_edges) == (300, stored.n_edges)


def test_interpolation_is_the_weighted_mean_of_the_nearest():
    points, values, new = cloud(200, 4), cloud(200, 2, 1), cloud(50, 4, 2)
    values[:20, 1] = np.nan
    distances = cdist(new, points[20:])
    ranked = np.sort(distances, axis=1)
    weights = np.exp(-((distances / ranked[:, [6]]) ** 2)) * (distances <= ranked[:, [9]])
    truth = weights @ values[20:] / weights.sum(axis=1, keepdims=True)
    np.testing.assert_allclose(ssk.interpolate_values(points, values, new, 10), truth, 1e-9)
    assert np.array_equal(ssk.interpolate_values(points, values[:, 0], points), values[:, 0])
    assert ssk.interpolate_values([0, 0, 5], [1, 3, 9], [0, -1e100], 1)[0] == 2


def first_values(points):
    return np.arange(points.shape[0]) % 3.0


CALLS = {
    "neighbor_graph": lambda x: as_dense(ssk.neighbor_graph(x)),
    "kernel_graph": lambda x: as_dense(ssk.Graph(ssk.kernel_graph(x))),
    "interpolate_values": lambda x: ssk.interpolate_values(x, first_values(x), np.ones((2, 3))),
    "laplacian_rls": lambda x: ssk.laplacian_rls(x, first_values(x) < 2, first_values(x)).predict(
        x
    ),
    "SpectralClustering": lambda x: ssk.SpectralClustering(1, affinity="rbf").fit(x).predict(x),
    "LaplacianRLS": lambda x: ssk.LaplacianRLS().fit(x, first_values(x)).predict(x),
}


@pytest.mark.parametrize("name", CALLS)
def test_every_form_of_the_points_gives_one_answer(name):
    x = np.round(1000 * cloud(60, 3)) * (cloud(60, 3, 1) > -1)
    forms = x.astype(np.float32), x.astype(np.int16), np.asfortranarray(x), pd.DataFrame(x)
    for form in *forms, np.repeat(x, 2, axis=1)[:, ::2], sp.csr_array(x), sp.coo_matrix(x):
        np.testing.assert_allclose(CALLS[name](form), CALLS[name](x), 1e-9, 1e-12)


@pytest.mark.parametrize("name", CALLS)
@pytest.mark.parametrize("value", [np.nan, -np.inf])
def test_a_value_that_is_not_finite_is_refused_by_its_row(name, value):
    x = cloud(60, 3)
    x[41, 2] = value
    for form in x, np.asfortranarray(x, np.float32), sp.csc_array(x), pd.DataFrame(x):
        with pytest.raises(ssk.InputError, match="row 41"):
            CALLS[name](form)


@pytest.mark.parametrize("name", CALLS)
def test_very_few_or_equal_points_give_finite_answers(name):
    for x in cloud(1, 3), cloud(2, 3), np.ones((2, 3)), np.ones((40, 3)):
        assert np.isfinite(CALLS[name](x)).all()
    with pytest.raises(ssk.InputError):
        CALLS[name](np.ones((0, 3)))


def test_a_vector_is_points_on_a_line():
    for line in [0, 1, 5, 7], sp.coo_array(np.array([0, 1, 5, 7])):
        assert ssk.Graph(ssk.kernel_graph(line, gamma=1)).weights[0] == pytest.approx(np.exp(-1))


def test_a_frames_index_names_the_nodes():
    frame = pd.DataFrame({"x": [0, 1, 9, 10], "y": 0.0}, index=[*"abcd"])
    for graph in ssk.neighbor_graph(frame, 1), ssk.kernel_graph(frame, gamma=1):
        assert ssk.sparsify(graph).nodes.tolist() == [*"abcd"]
        np.testing.assert_allclose(ssk.harmonic(graph, ["a", "d"], [1, 2]), [1, 1, 2, 2])


@pytest.mark.filterwarnings("ignore:there are 6 columns")
def test_points_and_graphs_mistaken_for_each_other_are_explained():
    for points in cloud(50, 4), *(pd.DataFrame(cloud(50, d)).add_prefix("x") for d in (2, 3, 6)):
        with pytest.raises(ssk.InputError, match=r"neighbor_graph.*kernel_graph"):
            ssk.spectral_cluster(points, 2)
    with pytest.raises(ssk.InputError, match="X is a graph"):
        ssk.LaplacianRLS().fit(ssk.neighbor_graph(cloud(5, 2)), range(5))
    with pytest.raises(ssk.InputError, match="points is a graph"):
        ssk.neighbor_graph(ssk.kernel_graph(cloud(5, 2)))
