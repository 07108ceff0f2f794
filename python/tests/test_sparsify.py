import pickle

import dense_truth as truth
import networkx as nx
import numpy as np
import pytest
import scipy.sparse
from matplotlib.figure import Figure
from scipy.sparse.csgraph import connected_components

from specsketch import Graph, InputError, sparsify

METHODS = ["resistance", "uniform", "neighbors"]
GRAPHS = {
    "kernel": lambda: truth.kernel_graph(240),
    "band": lambda: truth.band_graph(300, 45),
    "cliques": lambda: truth.bridged_cliques(4, 80),
}


@pytest.mark.parametrize("match_degrees", [True, False])
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", GRAPHS)
def test_the_budget_is_met_and_the_error_is_true(name, method, match_degrees):
    a = GRAPHS[name]()
    small = sparsify(a, edges=2500, method=method, match_degrees=match_degrees, seed=1)
    assert small.n_edges == 2500
    assert (a[tuple(small.edges.T)] > 0).all()
    assert connected_components(small.adjacency)[0] == 1
    assert small.epsilon == pytest.approx(truth.error(a, small), abs=0.015, rel=2e-4)
    assert small.effective_dimension == len(a) - 1


@pytest.mark.parametrize("ridge", [0, 10])
@pytest.mark.parametrize("name", GRAPHS)
def test_it_beats_independent_sampling_by_exact_resistances(name, ridge):
    a, budget, rng = GRAPHS[name](), 3500, np.random.default_rng(0)
    scores = np.triu(a * truth.resistance_matrix(a, ridge), 1)
    chance = scores * budget / scores.sum()
    for _ in range(30):
        chance = np.minimum(1, chance * budget / chance.sum())
    ours = theirs = 0
    for seed in range(3):
        upper = np.where(rng.random(a.shape) < chance, a / np.maximum(chance, 1e-300), 0)
        theirs += truth.error(a, upper + upper.T, ridge)
        ours += truth.error(a, sparsify(a, edges=budget, ridge=ridge, seed=seed), ridge)
    assert ours < 0.8 * theirs


@pytest.mark.parametrize(("epsilon", "ridge"), [(None, 0), (0.15, 0), (0.3, 40)])
def test_epsilon_is_reached_with_few_edges(epsilon, ridge):
    a = truth.kernel_graph(240)
    small, limit = sparsify(a, epsilon=epsilon, ridge=ridge, seed=2), epsilon or 0.5
    assert max(small.epsilon, truth.error(a, small, ridge)) <= limit
    fewer = sparsify(a, edges=int(0.7 * small.n_edges), ridge=ridge, seed=2)
    assert fewer.epsilon > limit
    values = np.linalg.eigvalsh(truth.laplacian(a))[1:]
    assert small.effective_dimension == pytest.approx(np.sum(values / (values + ridge)))


def test_degrees_are_matched():
    a = truth.random_graph(200, 0.6)
    np.testing.assert_allclose(sparsify(a, edges=3000, seed=3).adjacency.sum(1), a.sum(1), 1e-5)


@pytest.mark.parametrize("ridge", [0, 2])
@pytest.mark.parametrize("method", METHODS)
def test_the_unmatched_sample_is_unbiased(method, ridge):
    a, trials = truth.random_graph(10, 0.9), 600
    options = {"edges": 24, "ridge": ridge, "match_degrees": False, "measure": False}
    samples = np.array(
        [truth.as_dense(sparsify(a, method=method, seed=seed, **options)) for seed in range(trials)]
    )
    # Five standard errors on each of 40 edges: fails once in 40,000.
    assert (np.abs(samples.mean(0) - a) <= 5 * samples.std(0) / np.sqrt(trials) + 1e-12).all()
    totals = samples.sum(axis=(1, 2))
    assert abs(totals.mean() - a.sum()) <= 5 * totals.std() / np.sqrt(trials)


def test_neighbors_keeps_every_edge_of_a_low_degree_node():
    a = np.ones((80, 80))
    a[:5, 8:] = a[8:, :5] = 0
    small = truth.as_dense(sparsify(a, edges=1000, method="neighbors", match_degrees=False))
    np.testing.assert_array_equal(small[:5], (a - np.eye(80))[:5])


@pytest.mark.parametrize("match_degrees", [True, False])
@pytest.mark.parametrize("method", METHODS)
def test_components_stay_connected_down_to_a_forest(method, match_degrees):
    a = scipy.sparse.block_diag([truth.bridged_cliques(2, 25, 1e-6), [[0]], np.ones((9, 9))])
    options = {"method": method, "match_degrees": match_degrees}
    for seed, edges in enumerate([57, 58, 70, 300]):
        small = sparsify(a, edges=edges, seed=seed, **options)
        assert (small.n_edges, connected_components(small.adjacency)[0]) == (edges, 3)
        assert np.isfinite(small.epsilon)
    with pytest.raises(InputError, match="57 are needed"):
        sparsify(a, edges=56, **options)
    assert sparsify(a, edges=0, ridge=1, **options).n_edges == 0


@pytest.mark.parametrize("weight", [1e-6, 1e-15])
def test_a_light_bridge_keeps_its_weight(weight):
    small = sparsify(truth.bridged_cliques(2, 100, weight), edges=2000, seed=4)
    assert small.adjacency[99, 100] == pytest.approx(weight, rel=1e-9, abs=0)
    assert small.epsilon < 0.55


@pytest.mark.parametrize(
    "graph",
    [np.zeros((0, 0)), np.zeros((1, 1)), np.ones((2, 2)), np.zeros((5, 5)), nx.balanced_tree(3, 3)],
)
def test_trivial_graphs_come_back_unchanged(graph):
    small = sparsify(graph)
    assert small.epsilon == 0
    np.testing.assert_array_equal(truth.as_dense(small), truth.as_dense(Graph(graph)))


def test_a_million_nodes_with_few_edges():
    u, v = np.triu_indices(60, 1)
    small = sparsify(Graph.from_edges(u * 16_000, v * 16_000, n_nodes=10**6), edges=700, seed=1)
    assert (small.n_nodes, small.n_edges) == (10**6, 700)
    assert small.epsilon < 0.5


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("name", GRAPHS)
def test_scale_storage_and_threads_change_nothing(name, method):
    a = GRAPHS[name]().astype(np.float32).astype(float)
    options = {"edges": 2500, "method": method, "measure": False, "seed": 5}
    expected = sparsify(a, threads=1, **options)
    variants = [
        (a * 1e12, 1e12),
        (scipy.sparse.coo_array(a * 1e-12), 1e-12),
        (scipy.sparse.csr_array(a.astype(np.float32)), 1),
        (np.asfortranarray(a + np.eye(len(a))), 1),
    ]
    for variant, factor in variants:
        small = sparsify(variant, threads=3, **options)
        np.testing.assert_array_equal(small.edges, expected.edges)
        np.testing.assert_allclose(small.weights, expected.weights * factor, rtol=1e-4)


def test_the_result_keeps_names_and_its_record():
    small = sparsify(nx.complete_graph("abcdefgh"), edges=20, measure=False)
    copy = pickle.loads(pickle.dumps(small))
    assert (list(copy.nodes), copy.epsilon, copy.seed) == (list("abcdefgh"), None, small.seed)
    assert "20 of 28" in repr(copy)
    assert "not measured" in repr(copy)
    again = sparsify(nx.complete_graph(8), edges=20, seed=small.seed)
    np.testing.assert_array_equal(again.weights, small.weights)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"epsilon": 0.3, "edges": 9}, "not both"),
        ({"epsilon": 0}, "epsilon is 0"),
        ({"edges": -1}, "edges is -1"),
        ({"edges": 4.5}, "whole number"),
        ({"ridge": -2}, "ridge is -2"),
        ({"method": "best"}, '"resistance"'),
    ],
)
def test_bad_options_are_named(options, words):
    with pytest.raises(InputError, match=words):
        sparsify(np.ones((5, 5)), **options)


@pytest.mark.parametrize("ridge", [0, 5])
def test_the_plot_shows_both_spectra_within_the_band(ridge):
    a = truth.kernel_graph(120)
    small = sparsify(a, edges=1200, ridge=ridge, seed=1)
    ax = small.plot(a, ax=Figure().subplots())
    before, after = (line.get_ydata() for line in ax.lines)
    np.testing.assert_allclose(before, np.linalg.eigvalsh(truth.laplacian(a))[1:], atol=1e-10)
    np.testing.assert_allclose(after, np.linalg.eigvalsh(truth.laplacian(small))[1:], atol=1e-10)
    band = ax.collections[0].get_paths()[0]
    assert band.contains_points(np.c_[np.arange(2, 121), before][1:-1]).all()
    assert len(small.plot(ax=Figure().subplots()).lines) == 1


def test_no_unlucky_node_sets_the_error_of_a_small_sample():
    # Leaves of a complete bipartite graph expect only 10 edges each. Of 1,500 independent
    # counts, one is below 2 in half of all samples. The law √(2n/m) gives an error of 0.49.
    side = np.arange(1800) < 300
    a = (side[:, None] != side) * 1.0
    for seed in range(3):
        small = sparsify(a, edges=15_000, seed=seed)
        assert np.diff(small.adjacency.indptr).min() >= 2
        assert small.epsilon < 0.49
