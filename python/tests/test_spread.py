"""Weights of any spread, against the oracles of spread_truth."""

import itertools
import warnings
from fractions import Fraction
from functools import cache

import dask.dataframe
import dense_truth
import numpy as np
import pandas as pd
import pytest
import scipy.sparse
import spread_truth as truth
from numpy.testing import assert_allclose

import specsketch as ssk
import specsketch.dask

RNG = np.random.default_rng
# Either side of: the pilot (24 edges a node), the dense comparison (128 nodes), the dense
# eigensolver (200) and a sparsifier's exact dimension (512).
SIZES = [40, 120, 190, 260, 560]
every_kind = pytest.mark.parametrize("kind", truth.KINDS)
every_size = pytest.mark.parametrize("n", SIZES)


@cache
def case(kind, n, ridge=0.0):
    a = kind(n, RNG(n))
    return a, truth.TreeBasis(a, ridge)


def test_the_oracles_agree_with_dense_algebra_where_that_works():
    a, other = dense_truth.kernel_graph(50), dense_truth.kernel_graph(50, seed=1)
    for ridge in 0.0, 0.3:
        basis = truth.TreeBasis(a, ridge)
        assert basis.error(other) == pytest.approx(dense_truth.error(a, other, ridge))
        exact = dense_truth.resistance_matrix(a, ridge)
        assert_allclose(basis.resistances(np.zeros(49, int), np.arange(1, 50)), exact[0, 1:])
    y, stiffness = RNG(0).normal(size=50), RNG(1).random(50)
    exact = np.linalg.solve(dense_truth.laplacian(a) + np.diag(stiffness), stiffness * y)
    assert_allclose(truth.anchored(a, stiffness, y), exact)
    assert case(truth.outliers, 120)[0].sum(axis=1).min() < 1e-295


@every_kind
@every_size
@pytest.mark.parametrize("ridge", [0.0, 1e-40])
def test_the_reported_error_is_true(kind, n, ridge):
    a, basis = case(kind, n, ridge)
    noise = np.triu(RNG(1).uniform(0.5, 1.6, a.shape), 1)
    for other in 1.25 * a, a * (noise + noise.T):
        assert ssk.spectral_error(a, other, ridge, seed=n) == pytest.approx(
            basis.error(other), abs=0.02
        )
    small = ssk.sparsify(a, epsilon=0.3, ridge=ridge, seed=n)
    assert small.epsilon == pytest.approx(basis.error(small), abs=0.02)
    assert basis.error(small) - 1e-9 <= small.epsilon_bound <= 0.3
    assert small.n_edges < 28 * n


@every_kind
@pytest.mark.parametrize(
    "options",
    [{"method": name} for name in ("uniform", "neighbors", "disre")] + [{"match_degrees": False}],
)
def test_every_method_reports_its_error(kind, options):
    a, basis = case(kind, 260)
    small = ssk.sparsify(a, edges=2000, seed=1, **options)
    assert small.epsilon == pytest.approx(basis.error(small), abs=0.02, rel=0.01)


@pytest.mark.parametrize("method", ["resistance", "neighbors", "disre"])
@pytest.mark.parametrize("unit", [1e-318, 1e300])
def test_the_unit_of_the_weights_does_not_matter(method, unit):
    a = dense_truth.kernel_graph(200)
    plain, scaled = (ssk.sparsify(a * u, edges=3000, method=method, seed=1) for u in (1, unit))
    assert scaled.epsilon == pytest.approx(plain.epsilon, abs=0.1)


@every_kind
@pytest.mark.parametrize("ridge", [0.0, 1e-40])
def test_streams_and_dask(kind, ridge):
    a, basis = case(kind, 560, ridge)
    graph = ssk.Graph(a)
    parts = np.array_split(RNG(0).permutation(graph.n_edges), 6)
    chunks = [(*graph.edges[part].T, graph.weights[part]) for part in parts]
    options = {"n_nodes": 560, "edges": 9000, "ridge": ridge, "seed": 1}
    streamed = ssk.sparsify_stream(chunks, measure=True, **options)
    assert streamed.epsilon == pytest.approx(basis.error(streamed), abs=0.02)
    assert basis.error(streamed) - 1e-9 <= streamed.epsilon_bound < 0.7
    columns = map(np.concatenate, zip(*chunks, strict=True))
    frame = pd.DataFrame(dict(zip(["source", "target", "weight"], columns, strict=True)))
    with dask.config.set(scheduler="synchronous"):
        merged = specsketch.dask.sparsify(dask.dataframe.from_pandas(frame, 4), **options)
    assert basis.error(merged) < 0.7


@every_kind
@every_size
@pytest.mark.parametrize("ridge", [0.0, 1e-40, 1e-3])
def test_resistances_and_dimension(kind, n, ridge):
    a, basis = case(kind, n, ridge)
    lightest = np.argsort(a.sum(axis=1))[:3]
    for u, v in zip(lightest, a[lightest[::-1]].argmax(axis=1), strict=True):
        if u != v:  # one pair of a larger graph takes the iterative route
            found = ssk.resistances(a, [(u, v)], ridge=ridge)
            assert_allclose(found, basis.resistances([u], [v]), rtol=1e-6)
    graph = ssk.Graph(a)
    found, some = ssk.resistances(graph, ridge=ridge), RNG(0).integers(graph.n_edges, size=500)
    assert_allclose(found[some], basis.resistances(*graph.edges[some].T), rtol=1e-6)
    shifts = basis.whiten(((basis.below[:-1] - basis.below[-1]) * ridge**0.5 / basis.roots).T)
    dimension = len(basis.roots) - (shifts**2).sum()
    assert ssk.effective_dimension(graph, ridge) == pytest.approx(dimension, rel=1e-6)


@cache
def chain(kind, count=12, n=190):
    """Blocks joined end to end by single edges, along which resistances add up."""
    blocks = [kind(n, RNG(seed)) for seed in range(count)]
    a = scipy.sparse.block_diag([scipy.sparse.csr_array(block) for block in blocks], "lil")
    links = 10 ** RNG(0).uniform(-200, 0, count - 1)
    for i, weight in enumerate(links):
        a[i * n, i * n + n] = a[i * n + n, i * n] = weight
    return ssk.Graph(a), [truth.TreeBasis(block) for block in blocks], links


def chain_resistance(bases, links, u, v, n=190):
    (first, u), (last, v) = sorted([divmod(u, n), divmod(v, n)])
    if first == last:
        return bases[first].resistances([u], [v])[0]
    ends = bases[first].resistances([u], [0]) + bases[last].resistances([v], [0])
    return ends[0] + (1 / links[first:last]).sum()


@every_kind
def test_resistances_beyond_the_dense_size(kind):
    graph, bases, links = chain(kind)
    focal = np.r_[RNG(0).choice(190, 14, replace=False), RNG(1).choice(2090, 10) + 190]
    pairs = list(itertools.combinations(focal, 2))
    exact = [chain_resistance(bases, links, *pair) for pair in pairs]
    assert_allclose(ssk.resistances(graph, pairs), exact, rtol=1e-6)

    some = RNG(2).integers(graph.n_edges, size=400)
    exact = [chain_resistance(bases, links, *pair) for pair in graph.edges[some]]
    # A χ² of relative deviation 0.05 strays by 0.3 less than once in 10⁶ times.
    assert_allclose(ssk.resistances(graph, accuracy=0.05, seed=1)[some], exact, rtol=0.3)
    exact = ssk.resistances(graph, ridge=1e-30, accuracy=0) @ graph.weights
    assert ssk.effective_dimension(graph, 1e-30, seed=1) == pytest.approx(exact, rel=0.015)


@every_kind
@pytest.mark.parametrize("n", [40, 260])
def test_learning(kind, n):
    a, _ = case(kind, n)
    rng = RNG(n)
    labeled, classes, y = rng.choice(n, 9, replace=False), np.arange(9) % 3, rng.normal(size=n)
    scores = ssk.propagate_labels(a, labeled, classes).scores
    assert_allclose(scores, truth.harmonic(a, labeled, np.eye(3)[classes]), atol=1e-6)
    stiffness = np.zeros(n)
    for strength in 1e-3, 1e12, 1e150:
        stiffness[labeled] = 1 / (9 * strength)
        found = ssk.harmonic(a, labeled, y[labeled], strength)
        assert_allclose(found, truth.anchored(a, stiffness, y), atol=1e-6)
        found = ssk.laplacian_smooth(a, y, strength)
        assert_allclose(found, truth.anchored(a, np.full(n, 1 / strength), y), atol=1e-6)
    stiffness[:], targets = 1e-50, np.zeros(n)
    stiffness[labeled], targets[labeled] = 1, y[labeled]
    found = ssk.transductive_regression(a, labeled, y[labeled], unlabeled_weight=1e-50)
    assert_allclose(found, truth.anchored(a, stiffness, targets), atol=1e-6)


def test_the_stable_solution_moves_what_hangs_most_lightly():
    path = ssk.Graph.from_edges([0, 1, 2], [1, 2, 3], [1, 1e-200, 1])
    assert_allclose(ssk.harmonic(path, [0], [2.0], stable=True), [2, 2, -2, -2], atol=1e-9)


@pytest.mark.parametrize(("low", "high"), [(-323, 0), (-323, -310), (-300, 300), (250, 305)])
def test_a_long_path_of_extreme_weights(low, high):
    n = 3000
    weights = 10 ** RNG(0).uniform(low, high, n - 1)
    path = ssk.Graph.from_edges(range(n - 1), range(1, n), weights)
    lengths = np.cumsum([Fraction(0), *(Fraction(2**2200 // Fraction(w)) for w in weights)])
    exact = (lengths / lengths[-1]).astype(float)
    assert_allclose(ssk.harmonic(path, [0, n - 1], [0, 1]), exact, atol=1e-6)
    weights[weights.argmin()] *= 3
    other = ssk.Graph.from_edges(range(n - 1), range(1, n), weights)
    assert ssk.spectral_error(path, other, seed=1) == pytest.approx(2, abs=0.02)


def test_a_sparse_mesh_whose_weights_fall_smoothly():
    grid = dense_truth.grid(30).tocoo()
    x, y = np.divmod(np.arange(900), 30)
    depth = 75 * (2 + np.sin(x / 3) * np.cos(y / 2.5) + np.sin(y / 4))
    a = scipy.sparse.coo_array((10 ** -((depth[grid.row] + depth[grid.col]) / 2), grid.coords))
    labeled, values = np.arange(5, 900, 131), RNG(0).normal(size=7)
    exact = truth.harmonic(a, labeled, values)
    assert_allclose(ssk.harmonic(a, labeled, values), exact, atol=1e-6)
    assert ssk.spectral_error(a, 0.8 * a, seed=1) == pytest.approx(0.2, abs=0.02)


def test_errors_and_resistances_at_the_ends_of_the_range():
    light, heavy = (dense_truth.bridged_cliques(2, 80, weight) for weight in (1e-250, 1e-10))
    assert ssk.spectral_error(light, heavy, seed=1) == pytest.approx(1e240, rel=1e-3)
    assert ssk.spectral_error(heavy, light, seed=1) == pytest.approx(1, abs=0.02)
    assert ssk.spectral_error(1e-200 * heavy, 1e200 * heavy, seed=1) == np.inf
    apart = dense_truth.bridged_cliques(2, 80, 0)
    joined = dense_truth.bridged_cliques(2, 80, 1e-58)
    assert ssk.spectral_error(apart, joined, 1e-60, seed=1) == pytest.approx(100 / 40, abs=0.02)
    assert ssk.spectral_error(joined, apart, 1e-60, seed=1) == pytest.approx(5 / 7, abs=0.02)
    faint = dense_truth.bridged_cliques(2, 80, 5e-324)
    assert ssk.sparsify(faint, epsilon=0.4, seed=1).adjacency[79, 80] == 5e-324
    with pytest.warns(ssk.SpecsketchWarning, match="beyond the largest float64"):
        assert_allclose(ssk.resistances(faint, [(0, 1), (0, 159)]), [2 / 80, np.inf])


@every_kind
def test_a_raw_solve_is_right_or_says_why_not(kind):
    a, _ = case(kind, 260)

    def times(x):
        return (a * (x[:, None] - x)).sum(axis=1)

    b = times(RNG(0).normal(size=260))
    x = ssk.LaplacianSolver(a).solve(b)
    assert np.linalg.norm(times(x) - b) <= 1e-8 * np.linalg.norm(b)
    b = RNG(1).normal(size=260)
    with pytest.raises(ssk.ConvergenceError, match="float64 cannot represent"):
        ssk.LaplacianSolver(a).solve(b)


@pytest.mark.parametrize("bridge", [1, 1e-6, 1e-12, 1e-40])
def test_no_residual_above_tol_passes_unwarned(bridge):
    a, b = dense_truth.bridged_cliques(3, 40, bridge), RNG(0).normal(size=120)
    for shift in 10.0 ** np.arange(-18, 1):
        try:
            x = ssk.LaplacianSolver(a, shift).solve(b)
        except (ssk.SpecsketchWarning, ssk.ConvergenceError):
            assert shift < 1e-4
            continue
        product = (a * (x[:, None] - x)).sum(axis=1) + shift * x
        assert np.linalg.norm(product - b) <= 1.01e-8 * np.linalg.norm(b)


@every_kind
@every_size
@pytest.mark.parametrize("normalized", [True, False])
def test_eigenpairs(kind, n, normalized):
    a, _ = case(kind, n)
    roots = np.sqrt(a.sum(axis=1) if normalized else np.ones(n))
    matrix = dense_truth.laplacian(a) / roots / roots[:, None]
    values = np.linalg.eigvalsh(matrix)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        found = ssk.spectral_embedding(a, 4, normalized=normalized, seed=1)
    assert_allclose(found.values, values[:4], atol=1e-10 * values[-1])
    assert_allclose(matrix @ found.vectors, found.vectors * found.values, atol=1e-7 * values[-1])
    assert_allclose(found.vectors.T @ found.vectors, np.eye(4), atol=1e-6)
    if not 1e-13 < values[4] / values[-1] < 1e-9:
        assert bool(caught) == (values[4] < 1e-11 * values[-1])


@pytest.mark.parametrize("n", [150, 600])
def test_an_outlier_joins_the_nearest_cluster(n):
    rng, directions = RNG(0), np.array([[1, 0], [-0.5, 0.87], [-0.5, -0.87]])
    classes = np.arange(n + 9) % 3
    radii = np.r_[np.full(n, 3), np.repeat([12, 24, 44], 3)]
    points = radii[:, None] * directions[classes] + 0.4 * rng.normal(size=(n + 9, 2))
    assert (ssk.spectral_cluster(truth.kernel(points), 3, seed=1).labels == classes).all()


@pytest.mark.parametrize("bridge", [1e-10, 1e-13, 1e-16, 1e-100])
def test_more_nearly_separate_groups_than_clusters(bridge):
    a = dense_truth.bridged_cliques(15, 40, bridge)
    with pytest.warns(ssk.SpecsketchWarning, match="eigenvalues are zero to rounding"):
        labels = ssk.spectral_cluster(a, 3, seed=1).labels.reshape(15, 40)
    assert (labels == labels[:, :1]).all()
    assert len(np.unique(labels)) == 3


def test_truncated_resistances_look_past_the_groups():
    a = dense_truth.bridged_cliques(3, 80, 1e-60)
    assert_allclose(ssk.truncated_resistances(a, 3, [(0, 1), (5, 200)]), [2 / 80, 2 * 79 / 80**2])


def test_a_groups_cut_costs_no_more_edges():
    rng = RNG(0)
    cloud, sides = rng.normal(size=(900, 3)), np.r_[np.eye(3), -np.eye(3)]
    groups = np.repeat(sides * rng.uniform(5.5, 9, (6, 1)), 25, axis=0)
    points = np.r_[cloud, groups + 0.3 * rng.normal(size=groups.shape)]
    alone = ssk.sparsify(truth.kernel(cloud), epsilon=0.3, seed=1).n_edges
    # About one seed in six draws a cut badly and needs more, so the median of nine fails in 1%.
    graph = ssk.Graph(truth.kernel(points))
    sizes = [ssk.sparsify(graph, epsilon=0.3, seed=seed).n_edges for seed in range(9)]
    assert np.median(sizes) < 1.3 * alone
    assert max(sizes) < 2.5 * alone


def test_a_negative_weight_at_rounding_level_is_zero(tmp_path):
    def readings(weight, dtype=float):
        a = np.array([[0, 1, weight], [1, 0, 1], [weight, 1, 0]], dtype)
        yield lambda: ssk.Graph(a)
        yield lambda: ssk.Graph(scipy.sparse.csr_array(a))
        yield lambda: ssk.Graph.from_edges([0, 1, 0], [1, 2, 2], np.array([1, 1, weight], dtype))
        if dtype is float:
            (tmp_path / "edges.txt").write_text(f"0 1 1\n1 2 1\n0 2 {weight}\n")
            yield lambda: ssk.load_graph(tmp_path / "edges.txt")

    for read in itertools.chain(readings(-2e-16), readings(-1e-7, np.float32)):
        assert read().edges.tolist() == [[0, 1], [1, 2]]
    for read in readings(-1e-7):
        with pytest.raises(ssk.InputError, match="-1e-07"):
            read()
    with pytest.raises(ssk.InputError, match="-1e-20"):  # it is all that node 2 has
        ssk.Graph.from_edges([0, 1, 0], [1, 2, 2], [1, 1e-20, -1e-20])
