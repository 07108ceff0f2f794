"""Graphs that are never stored, against their stored forms."""

import pickle

import numpy as np
import pytest
import scipy.linalg
from dense_truth import as_dense, grid, kernel_graph, laplacian
from scipy.spatial.distance import cdist
from test_every_call import ON_GRAPHS

import specsketch as ssk

pytestmark = pytest.mark.filterwarnings("ignore::specsketch.SpecsketchWarning")

POINTS = np.random.default_rng(0).normal(size=(1800, 3))


def connected_error(whole, sample):
    """The largest |λ − 1| of the two Laplacians, with one node grounded."""
    pair = laplacian(sample)[1:, 1:], laplacian(whole)[1:, 1:]
    return np.abs(scipy.linalg.eigvalsh(*pair, driver="gv") - 1).max()


def gaussian(points, gamma):
    return np.exp(-gamma * cdist(points, points, "sqeuclidean"))


def within_hops(side, hops):
    places = np.indices((side, side)).reshape(2, -1).T
    return cdist(places, places, "cityblock") <= hops


@pytest.mark.parametrize("form", ["kernel", "hops"])
def test_a_lazy_sparsifier_reports_its_true_error(form):
    if form == "kernel":
        graph, whole = ssk.kernel_graph(POINTS, gamma=1), gaussian(POINTS, 1)
        small = ssk.sparsify(graph, epsilon=0.5, seed=1)
        assert small.epsilon_bound <= 0.5
    else:
        graph, whole = ssk.densify(grid(40), 40, lazy=True), within_hops(40, 40)
        small = ssk.sparsify(graph, edges=20_000, seed=1)
        assert small.n_edges == 20_000
    assert graph.n_edges > 2**20  # or it would be stored
    truth = connected_error(whole, small)
    assert not small.estimated
    assert small.original_edges == graph.n_edges == np.count_nonzero(np.triu(whole, 1))
    assert truth - 0.015 < small.epsilon <= truth + 1e-3
    assert truth <= small.epsilon_bound < 0.55
    assert ssk.spectral_error(graph, small, seed=2) == pytest.approx(truth, abs=0.015)
    assert ssk.spectral_error(whole, small, seed=2) == pytest.approx(truth, abs=0.015)


def test_an_estimated_error_says_so_and_is_near_the_measured_one():
    # The many constant columns make a scan dear, which is what leads to an estimate.
    points = np.random.default_rng(0).normal(size=(6000, 3))
    wide = ssk.kernel_graph(np.c_[points, np.zeros((6000, 450))], gamma=0.5)
    small = ssk.sparsify(wide, edges=60_000, seed=1)
    assert (small.estimated, small.epsilon_bound) == (True, None)
    assert "estimated" in repr(small)
    whole = ssk.sparsify(wide, edges=60_000, measure_whole=True, seed=1)
    assert np.array_equal(whole.edges, small.edges)
    assert not whole.estimated
    assert whole.epsilon - 0.02 < small.epsilon < 1.2 * whole.epsilon_bound


def test_a_dense_matrix_is_read_in_place_and_left_alone():
    points = np.random.default_rng(0).normal(size=(4200, 3))
    matrix = np.asfortranarray(gaussian(points, 0.5), np.float32)
    matrix.flags.writeable = False
    small = ssk.sparsify(matrix, edges=50_000, seed=1)
    assert small.original_edges == 4200 * 4199 // 2
    assert small.epsilon == pytest.approx(ssk.spectral_error(ssk.Graph(matrix), small), abs=0.015)
    matrix.flags.writeable = True
    for value, cause in (0.123, "symmetrize"), (np.nan, r"\(4100, 7\)|\(7, 4100\)"):
        matrix[4100, 7] = value
        with pytest.raises(ssk.InputError, match=cause):
            ssk.sparsify(matrix)


def small_pairs():
    yield ssk.kernel_graph(POINTS[:14], gamma=1), kernel_graph(14)
    yield ssk.densify(grid(4), 2, lazy=True), within_hops(4, 2)


@pytest.mark.parametrize("name", ON_GRAPHS)
def test_every_call_takes_a_small_lazy_graph(name):
    for lazy, matrix in small_pairs():
        np.testing.assert_allclose(ON_GRAPHS[name](lazy), ON_GRAPHS[name](matrix), 1e-6, 1e-9)


def test_solvers_files_masks_plots_and_estimators_take_a_lazy_graph(tmp_path):
    for lazy, matrix in small_pairs():
        y = np.arange(lazy.n_nodes) % 2
        mask = np.arange(lazy.n_nodes) < 4
        solver = pickle.loads(pickle.dumps(ssk.LaplacianSolver(lazy, 1)))
        np.testing.assert_allclose(
            (laplacian(matrix) + np.eye(len(y))) @ solver.solve(y), y, 0, 1e-6
        )
        ssk.save_graph(lazy, tmp_path / "graph.mtx")
        np.testing.assert_allclose(
            laplacian(ssk.load_graph(tmp_path / "graph.mtx")), laplacian(matrix)
        )
        np.testing.assert_allclose(ssk.harmonic(lazy, mask, y), ssk.harmonic(matrix, mask, y), 1e-6)
        small = ssk.sparsify(lazy, edges=30, seed=1)
        drawn = [small.plot(whole).lines[0].get_xydata() for whole in (lazy, matrix)]
        np.testing.assert_allclose(*drawn, 1e-6, 1e-9)
        found = [ssk.LabelPropagation().fit(x, np.where(mask, y, -1)) for x in (lazy, matrix)]
        np.testing.assert_allclose(*(model.label_distributions_ for model in found), 1e-6)


def test_a_graph_too_large_to_store_says_to_sparsify(tmp_path):
    large = ssk.kernel_graph(np.random.default_rng(0).normal(size=(5800, 3)), gamma=0.1)
    calls = [call for name, call in ON_GRAPHS.items() if name not in ("sparsify", "disre")]
    for call in *calls, ssk.Graph, lambda graph: ssk.save_graph(graph, tmp_path / "graph.txt"):
        with pytest.raises(ssk.TooLargeError, match="sparsify"):
            call(large)
    assert list(tmp_path.iterdir()) == []
    assert ssk.LabelPropagation(random_state=0).fit(large, [0] * 5800).graph_.epsilon <= 0.5


def test_a_lazy_graph_owns_its_input_and_pickles_as_that_alone():
    points, base = POINTS[:500].copy(), grid(22)
    graphs = ssk.kernel_graph(points), ssk.densify(base, 9, lazy=True)
    before = [as_dense(ssk.Graph(graph)) for graph in graphs]
    points[:], base.indices[:] = 0, 0
    for graph, truth in zip(graphs, before, strict=True):
        stored = pickle.dumps(graph)
        assert len(stored) < 30_000
        for same in graph, pickle.loads(stored):
            assert np.array_equal(as_dense(ssk.Graph(same)), truth)
        with pytest.raises(AttributeError, match="immutable"):
            graph.n_nodes = 1


def test_the_error_of_a_barely_connected_sample_is_true():
    points = np.random.default_rng(0).normal(size=(1700, 10))
    kernel = ssk.kernel_graph(points, gamma=0.2)
    whole = ssk.Graph(kernel).laplacian.toarray()[1:, 1:]
    for edges in 3400, 6800:
        small = ssk.sparsify(kernel, edges=edges, seed=1)
        values = scipy.linalg.eigvalsh(small.laplacian.toarray()[1:, 1:], whole)
        assert small.epsilon == pytest.approx(np.abs(values - 1).max(), abs=0.015)
