import pickle
from fractions import Fraction

import numpy as np
import pytest
import scipy.sparse

import specsketch as ssk

N, LABELED = 60, np.array([41, 3, 17, 58, 20])
RNG = np.random.default_rng(0)
UPPER = np.triu(RNG.random((N, N)) * (RNG.random((N, N)) < 0.15), 1) + np.eye(N, k=1)
A = UPPER + UPPER.T
L = np.diag(A.sum(axis=1)) - A
Y = RNG.normal(size=(N, 3))
VALUES = Y[LABELED]
IS_LABELED = np.isin(np.arange(N), LABELED)
Y_LABELED = Y * IS_LABELED[:, None]


def close(found, truth, tolerance=1e-6):
    assert np.shape(found) == np.shape(truth)
    np.testing.assert_allclose(found, truth, rtol=0, atol=tolerance)


def clamped(laplacian, y):
    f, free = y.copy(), ~IS_LABELED
    f[free] = np.linalg.solve(laplacian[free][:, free], -laplacian[free][:, ~free] @ y[~free])
    return f


def test_smoothing_shapes_and_values():
    strengths = [0, 1e-3, 1, 1e3]
    truth = np.array([np.linalg.solve(np.eye(N) + s * L, Y) for s in strengths])
    close(ssk.laplacian_smooth(A, Y, strengths), truth)
    close(ssk.laplacian_smooth(A, Y[:, 0], strengths), truth[:, :, 0])
    close(ssk.laplacian_smooth(A, np.asfortranarray(Y), 1), truth[2])
    close(ssk.laplacian_smooth(A, Y[:, 1].astype(np.float32), 1), truth[2, :, 1])
    close(ssk.laplacian_smooth(A, Y, 1e200), np.tile(Y.mean(axis=0), (N, 1)))
    close(ssk.laplacian_smooth(A, Y, 1e-320), Y)


@pytest.mark.parametrize("ridge", [0.0, 30.0])
def test_the_smoothing_bound_holds_on_a_sparsifier(ridge):
    graph = ssk.block_model([150, 150], 0.6, 0.05, seed=1)
    y, strengths = graph.labels + np.random.default_rng(1).normal(size=300), [1e-3, 0.03, 1]
    small = ssk.sparsify(graph, edges=5000, ridge=ridge, seed=1)
    error = ssk.laplacian_smooth(small, y, strengths) - ssk.laplacian_smooth(graph, y, strengths)
    ratios = (error**2).sum(axis=1) / ssk.smoothing_bound(small, y, strengths)
    assert 0.01 < ratios.max() < 1
    with pytest.raises(ssk.InputError, match="give epsilon"):
        ssk.smoothing_bound(graph, y, 1)
    with pytest.raises(ssk.InputError, match="at this ridge"):
        ssk.smoothing_bound(small, y, 1, ridge=1)
    assert ssk.smoothing_bound(graph, y, 1, epsilon=1) == np.inf


@pytest.mark.parametrize("strength", [1e-3, 1, 100])
def test_soft_and_stable_harmonic(strength):
    inverse = np.linalg.inv(strength * len(LABELED) * L + np.diag(IS_LABELED))
    close(ssk.harmonic(A, LABELED, VALUES, strength), inverse @ Y_LABELED)
    mu = (inverse @ Y_LABELED).sum(axis=0) / inverse.sum()
    close(ssk.harmonic(A, LABELED, VALUES, strength, stable=True), inverse @ (Y_LABELED - mu))


def test_harmonic_limits():
    f = ssk.harmonic(A, LABELED, VALUES)
    close(f, clamped(L, Y))
    assert np.array_equal(f[LABELED], VALUES)
    for tiny in 1e-12, 1e-18, 1e-320:
        close(ssk.harmonic(A, LABELED, VALUES, tiny), f)
    close(ssk.harmonic(A, LABELED, VALUES, 1e14), np.tile(VALUES.mean(axis=0), (N, 1)))
    stable = ssk.harmonic(A, LABELED, VALUES, stable=True)
    close(stable, ssk.harmonic(A, LABELED, VALUES, 1e-11, stable=True))
    close(stable.sum(axis=0), np.zeros(3))
    close(ssk.harmonic(A, np.arange(N), Y, stable=True), Y - Y.mean(axis=0))
    close(ssk.harmonic(A, LABELED, VALUES + 1e6) - 1e6, f)


def test_regression():
    c = np.where(IS_LABELED, 5, 0.2)
    options = {"labeled_weight": 5, "unlabeled_weight": 0.2, "ridge": 0.3}
    matrix = (L + 0.3 * np.eye(N)) / c[:, None] + np.eye(N)
    found = ssk.transductive_regression(A, LABELED, VALUES, **options)
    close(found, np.linalg.solve(matrix, Y_LABELED))
    found = ssk.transductive_regression(A, LABELED, VALUES, prior=Y + 1 - Y_LABELED, **options)
    close(found, np.linalg.solve(matrix, Y + ~IS_LABELED[:, None]))
    stiff = {"labeled_weight": 1e13, "unlabeled_weight": 1e-13}
    close(ssk.transductive_regression(A, LABELED, VALUES, **stiff), clamped(L, Y))


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_scaled_weights_loops_and_sparse_forms(scale):
    scaled = scipy.sparse.coo_array(scale * (A + np.eye(N)))
    close(ssk.harmonic(scaled, LABELED, VALUES), clamped(L, Y))
    close(ssk.harmonic(scaled, LABELED, VALUES, 1 / scale), ssk.harmonic(A, LABELED, VALUES, 1))
    close(ssk.laplacian_smooth(scaled, Y, 1 / scale), ssk.laplacian_smooth(A, Y, 1))


@pytest.mark.parametrize("bridge", [1e-6, 1e-9, 1e-12, 1e-15])
@pytest.mark.parametrize("strength", [0, 1e-3])
def test_a_weakly_attached_clique_takes_the_value_where_it_hangs(bridge, strength):
    graph = scipy.sparse.block_diag([A, 1 - np.eye(100)]).tolil()
    graph[5, N] = graph[N, 5] = bridge
    truth = ssk.harmonic(A, LABELED, VALUES, strength)
    close(ssk.harmonic(graph, LABELED, VALUES, strength), np.r_[truth, truth[[5] * 100]], 1e-5)


@pytest.mark.parametrize("seed", range(5))
def test_weights_over_fifteen_orders_are_accurate(seed):
    weights = 10 ** np.random.default_rng(seed).uniform(-15, 0, 199)
    lengths = np.cumsum([Fraction(0), *(1 / Fraction(w) for w in weights)])
    path = ssk.Graph.from_edges(range(199), range(1, 200), weights)
    close(ssk.harmonic(path, [0, 199], [0, 1]), (lengths / lengths[-1]).astype(float), 1e-7)


@pytest.mark.parametrize(
    ("labels", "mark"),
    [
        ([0, 1], -1),
        (np.array([1, 0], np.uint8), -1),
        ([-1, 1], -2),
        ([0.5, 0.0], np.nan),
        (["b", "a"], None),
        ([True, False], None),
        ([(1, 2), (0, 1)], None),
        ([1, "1"], None),
    ],
)
def test_any_label_type_and_unreached_nodes(labels, mark):
    graph = ssk.Graph.from_edges([0, 1, 2, 4], [1, 2, 3, 5], n_nodes=7)
    found = pickle.loads(pickle.dumps(ssk.propagate_labels(graph, [0, 3], labels)))
    np.testing.assert_equal(found.labels.tolist(), [labels[0]] * 2 + [labels[1]] * 2 + [mark] * 3)
    assert found.reached.tolist() == [True] * 4 + [False] * 3
    close(found.scores.sum(axis=1), found.reached)
    assert "not reached  3" in repr(found)


@pytest.mark.parametrize("fit", [ssk.harmonic, ssk.transductive_regression])
def test_unreached_values_are_nan_with_a_warning(fit):
    with pytest.warns(ssk.SpecsketchWarning, match="2 of the 62 nodes are not reached"):
        found = fit(scipy.sparse.block_diag([A, 1 - np.eye(2)]), LABELED, VALUES)
    close(found[:N], fit(A, LABELED, VALUES))
    assert np.isnan(found[N:]).all()


@pytest.mark.parametrize("classes", [1, 2, 5])
def test_scores_are_harmonic(classes):
    labels = np.arange(5) % classes
    indicators = np.zeros((N, classes))
    indicators[LABELED, labels] = 1
    truth = clamped(L, indicators)
    found = ssk.propagate_labels(A, LABELED, labels)
    close(found.scores, truth)
    assert np.array_equal(found.labels, truth.argmax(axis=1))
    weighed = truth[~IS_LABELED] * np.bincount(labels) / truth[~IS_LABELED].sum(axis=0)
    balanced = ssk.propagate_labels(A, LABELED, labels, balance=True).scores
    close(balanced[~IS_LABELED], weighed / weighed.sum(axis=1, keepdims=True))


def test_ways_to_name_the_labelled_nodes():
    truth = clamped(L, Y)
    close(ssk.harmonic(A, IS_LABELED, Y), truth)
    close(ssk.harmonic(A, IS_LABELED, Y[IS_LABELED]), truth)
    close(ssk.harmonic(A, np.tile(LABELED, 2), np.tile(VALUES, (2, 1))), truth)
    named = ssk.Graph.from_edges(["a", "b"], ["b", "c"])
    close(ssk.harmonic(named, ["c", "a"], [2, 0]), [0, 1, 2])
    close(ssk.harmonic(named, "b", 7), [7, 7, 7])


def test_tiny_and_huge_sparse_graphs():
    assert ssk.laplacian_smooth(np.zeros((0, 0)), [], 1).shape == (0,)
    close(ssk.laplacian_smooth(np.zeros((2, 2)), [1, 2], 5), [1, 2])
    close(ssk.harmonic([[0]], [0], [4], 1), [4])
    found = ssk.propagate_labels(ssk.Graph.from_edges([0], [1], n_nodes=10**6), [0, 9], [3, 4])
    assert np.flatnonzero(found.reached).tolist() == [0, 1, 9]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ssk.laplacian_smooth(A, Y[1:], 1), "59 rows for 60 nodes"),
        (lambda: ssk.laplacian_smooth(A, Y, -1), "strength is -1"),
        (lambda: ssk.laplacian_smooth(A, Y * np.nan, 1), r"y\[0, 0\] is NaN"),
        (lambda: ssk.laplacian_smooth(A, Y, 0, tol=0), "tol is 0"),
        (lambda: ssk.laplacian_smooth(L, Y, 1), "looks like a Laplacian"),
        (lambda: ssk.harmonic(UPPER, [0], [1]), "symmetrize"),
        (lambda: ssk.harmonic(A, [], []), "labeled is empty"),
        (lambda: ssk.harmonic(A, [0, N], [1, 2]), r"labeled\[1\] is 60"),
        (lambda: ssk.harmonic(A, [4, 4], [1, 2]), "both node 4"),
        (lambda: ssk.harmonic(A, [0, 1], [1]), "1 rows for 2"),
        (lambda: ssk.harmonic(A, [True], [1]), "mask of 1 entries"),
        (lambda: ssk.harmonic(A, ["x"], [1]), "not a node's name"),
        (lambda: ssk.transductive_regression(A, [0], [1], prior=[1]), "prior is 1 x 1"),
        (lambda: ssk.transductive_regression(A, [0], [1], unlabeled_weight=0), "use harmonic"),
        (lambda: ssk.propagate_labels(A, [0, 1], ["a", None]), r"labels\[1\] is None"),
        (lambda: ssk.propagate_labels(A, [0, 1], [np.nan, 1]), r"labels\[0\] is nan"),
        (lambda: ssk.propagate_labels(A, [], []), "labeled is empty"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ssk.InputError, match=words):
        call()
