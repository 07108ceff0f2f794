import pickle

import dense_truth as truth
import networkx as nx
import numpy as np
import pytest
import scipy.linalg
import scipy.sparse

import specsketch as ssk
from specsketch import ConvergenceError, Graph, InputError, LaplacianSolver

RNG = np.random.default_rng


def pieces():
    """A random graph, a star, an isolated node and an edge."""
    star = nx.to_numpy_array(nx.star_graph(5))
    return scipy.linalg.block_diag(truth.random_graph(40, 0.2), star, [[0]], [[0, 3], [3, 0]])


@pytest.mark.parametrize("columns", [1, 2, 3, 8, 9, 17])
@pytest.mark.parametrize("shift", [0.0, 0.3, "some"])
def test_solves_are_least_squares(columns, shift):
    a = pieces()
    shift = (np.arange(len(a)) % 40 == 3) * 2.0 if shift == "some" else shift
    b = RNG(1).normal(size=(len(a), columns))
    expected = scipy.linalg.pinvh(truth.laplacian(a) + shift * np.eye(len(a))) @ b
    np.testing.assert_allclose(LaplacianSolver(a, shift).solve(b, 1e-11), expected, atol=1e-8)


@pytest.mark.parametrize(
    "make",
    [
        lambda: truth.grid(150),
        lambda: truth.bridged_cliques(12, 90, 1e-2),
        lambda: truth.band_graph(1500, 30),
        lambda: truth.random_graph(600, 0.5),
    ],
)
def test_the_true_residual_meets_the_tolerance(make):
    graph = Graph(make())
    b = RNG(2).normal(size=(graph.n_nodes, 4))
    b -= b.mean(axis=0)
    solver = LaplacianSolver(graph)
    for rhs in b[:, 0], b:
        x = solver.solve(rhs)
        assert x.shape == rhs.shape
        residual = np.linalg.norm(graph.laplacian @ x - rhs, axis=0)
        assert (residual <= 1.05e-8 * np.linalg.norm(rhs, axis=0)).all()


def test_a_tiny_shift_and_extreme_scales():
    a, b = truth.random_graph(30, 0.3), RNG(3).normal(size=30)
    plain = LaplacianSolver(a).solve(b)
    for shift in 1e-13, 1e-40:
        with pytest.warns(ssk.SpecsketchWarning, match="rounding limits the relative residual"):
            x = LaplacianSolver(a, shift).solve(b)
        np.testing.assert_allclose(x, plain + b.mean() / shift)
    for weight, size in (1e-150, 1e100), (1e150, 1e-100):
        x = LaplacianSolver(a * weight).solve(b * size)
        np.testing.assert_allclose(x * weight / size, plain, atol=1e-7)
    assert np.abs(LaplacianSolver(a).solve(np.full(30, 0.1))).max() < 1e-15


def test_widely_spread_weights_are_accurate_or_refused():
    weights = 10.0 ** RNG(4).uniform(-7.5, 7.5, 99)
    path = Graph.from_edges(np.arange(99), np.arange(1, 100), weights)
    np.testing.assert_allclose(ssk.resistances(path), 1 / weights, rtol=1e-9)
    np.testing.assert_allclose(ssk.resistances(path, [[0, 99]]), [np.sum(1 / weights)], rtol=1e-9)
    b = np.zeros(100)
    b[0], b[-1] = 1, -1
    with pytest.raises(ConvergenceError, match="float64 cannot represent"):
        LaplacianSolver(path).solve(b)


def test_a_sharp_kernel_has_exact_resistances():
    points = RNG(0).normal(size=(300, 2))
    graph = Graph(np.exp(-200 * ((points[:, None] - points) ** 2).sum(axis=2)))
    assert graph.weights.min() < 1e-300
    rank = ssk.effective_dimension(graph, 0)
    assert ssk.resistances(graph) @ graph.weights == pytest.approx(rank, rel=1e-9)  # Foster


def test_a_solver_survives_pickling_and_empty_input():
    solver = LaplacianSolver(pieces(), 0.5)
    b = RNG(5).normal(size=49)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(solver)).solve(b), solver.solve(b))
    assert solver.solve(np.zeros((49, 0))).shape == (49, 0)
    assert LaplacianSolver(np.zeros((0, 0))).solve([]).shape == (0,)
    assert LaplacianSolver(np.zeros((1, 1)), 2).solve([3]) == [1.5]


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda a: LaplacianSolver(a, -1), "shift is -1"),
        (lambda a: LaplacianSolver(a, [1, np.nan, 1]), r"shift\[1\] is NaN"),
        (lambda a: LaplacianSolver(a, [1, 2]), "2 entries for 3 nodes"),
        (lambda a: LaplacianSolver(a).solve([1, 2]), "2 rows for 3 nodes"),
        (lambda a: LaplacianSolver(a).solve([1, np.inf, 2]), r"b\[1"),
        (lambda a: LaplacianSolver(a).solve([1, 0, 2], tol=0), "tol is 0"),
        (lambda a: ssk.resistances(a, [[0, 3]]), r"pairs\[0, 1\] is 3"),
        (lambda a: ssk.resistances(a, [[0, 1, 2]]), "two nodes"),
        (lambda a: ssk.resistances(a, ridge=-1), "ridge is -1"),
        (lambda a: ssk.resistances(a, accuracy=2), "accuracy is 2"),
        (lambda a: ssk.effective_dimension(a, np.inf), "ridge is"),
        (lambda a: ssk.spectral_error(a, np.ones((2, 2))), "3 nodes but the other has 2"),
        (lambda a: ssk.spectral_error(nx.path_graph("abc"), nx.path_graph("bac")), "orders"),
    ],
)
def test_bad_input_is_named(call, words):
    with pytest.raises(InputError, match=words):
        call(np.ones((3, 3)))


@pytest.mark.parametrize("ridge", [0, 1e-9, 0.7])
def test_small_resistances_are_exact(ridge):
    graph = Graph(pieces())
    expected = truth.resistance_matrix(graph, ridge if ridge > 1e-6 else 0)[tuple(graph.edges.T)]
    np.testing.assert_allclose(ssk.resistances(graph, ridge=ridge), expected, rtol=1e-8)
    assert ssk.effective_dimension(graph, ridge) == pytest.approx(expected @ graph.weights)


def test_pairs_within_and_across_components():
    pairs = [[0, 7], [3, 3], [41, 42], [0, 41], [46, 47]]
    expected = truth.resistance_matrix(pieces(), 0.5)[tuple(np.transpose(pairs))]
    np.testing.assert_allclose(ssk.resistances(pieces(), pairs, 0.5), expected)
    np.testing.assert_allclose(ssk.resistances(pieces(), pairs)[1:], [0, 2, np.inf, np.inf])
    assert ssk.resistances(pieces(), []).shape == (0,)
    n = 30_000
    ring = Graph.from_edges(np.arange(n), (np.arange(n) + 1) % n)
    far = np.array([1, 17, 9000])
    np.testing.assert_allclose(ssk.resistances(ring, np.c_[0 * far, far]), far * (n - far) / n)


@pytest.mark.parametrize("ridge", [0, 0.5])
def test_projected_resistances_have_the_stated_error(ridge):
    n = 3000  # a ring with chords; its resistances follow from the Fourier transform
    u, steps = np.arange(n), np.array([1, 2, 7])
    graph = Graph.from_edges(np.tile(u, 3), (u + steps[:, None]).ravel() % n)
    energy = 2 - 2 * np.cos(2 * np.pi * np.outer(steps, u[1:]) / n)
    by_step = (energy / (energy.sum(axis=0) + ridge)).sum(axis=1) / n
    gap = np.diff(graph.edges).ravel()
    expected = by_step[np.searchsorted(steps, np.minimum(gap, n - gap))]
    errors = ssk.resistances(graph, ridge=ridge, accuracy=0.03, seed=1) / expected - 1
    assert np.sqrt(np.mean(errors**2)) < 0.03
    assert np.abs(errors).max() < 6 * 0.03  # 9,000 edges: fails once in 50,000
    assert ssk.effective_dimension(graph, ridge, seed=1) == pytest.approx(expected.sum(), rel=0.015)


@pytest.mark.parametrize("weight", [1, 1e-6, 1e-15])
def test_projection_sees_narrow_cuts(weight):
    count, size = 40, 60
    a = truth.bridged_cliques(count, size, weight)
    a[0, -1] = a[-1, 0] = weight  # a ring of cliques, so that no edge is a bridge
    graph = Graph(a)
    across = np.ptp(graph.edges // size, axis=1) > 0
    values = ssk.resistances(graph, seed=2)
    assert np.abs(values[across] * weight - 1).max() < 0.5  # five standard errors
    np.testing.assert_allclose(values[~across], 2 / size, rtol=0.03)


def test_a_large_tree_is_exact():
    rng = RNG(6)
    children = np.arange(1, 5000)
    tree = Graph.from_edges(rng.integers(children), children, rng.uniform(0.1, 10, 4999))
    np.testing.assert_allclose(ssk.resistances(tree), 1 / tree.weights)


@pytest.mark.parametrize("ridge", [0, 5])
@pytest.mark.parametrize("kept", [0.02, 0.1, 0.6, 0.99])
@pytest.mark.parametrize("n", [128, 250])
def test_spectral_error_agrees_with_dense_eigenvalues(n, kept, ridge):
    a = truth.kernel_graph(n) + 1e-3
    other = a * (truth.random_graph(n, kept) > 0) / kept
    for first, second in [(a, other)] + [(other, a)] * (kept > 0.5):
        measured = ssk.spectral_error(first, second, ridge, seed=3)
        assert measured == pytest.approx(truth.error(first, second, ridge), abs=0.015)


@pytest.mark.parametrize("size", [30, 70])
def test_spectral_error_at_the_edges(size):
    a, cut = truth.bridged_cliques(2, size, 1e-6), truth.bridged_cliques(2, size, 0)
    assert ssk.spectral_error(a, a) == 0
    assert ssk.spectral_error(a, cut, seed=1) == pytest.approx(1, abs=1e-4)
    assert ssk.spectral_error(cut, a) == np.inf
    assert ssk.spectral_error(a, 0 * a) == pytest.approx(1)
    assert ssk.spectral_error(0 * a, cut, ridge=10) == pytest.approx(size / 10)
    assert ssk.spectral_error(a, 3 * a - 2 * cut) == pytest.approx(2, abs=1e-3)
