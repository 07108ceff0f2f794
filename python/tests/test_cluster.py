import pickle

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse
from scipy.sparse.csgraph import laplacian

import specsketch as ssk

BLOCKS = ssk.block_model([90, 100, 110], 0.5, 0.005, seed=1)


def cycle(n):
    return ssk.Graph.from_edges(np.arange(n), (np.arange(n) + 1) % n).adjacency


def star(n):
    return ssk.Graph.from_edges(np.zeros(n - 1), np.arange(1, n)).adjacency


def apart(*parts):
    return scipy.sparse.block_diag(parts, format="csr")


def bridged(size, weight):
    a = np.kron(np.eye(2), 1 - np.eye(size))
    a[0, -1] = a[-1, 0] = weight
    return scipy.sparse.csr_array(a)


def wide_weights():
    u, v = BLOCKS.edges.T
    return ssk.Graph.from_edges(u, v, 10 ** np.random.default_rng(0).uniform(-15, 0, len(u)))


GRAPHS = {
    "20-cycle": cycle(20),
    "400-cycle": cycle(400),
    "torus": scipy.sparse.kronsum(cycle(18), cycle(18)),
    "blocks": BLOCKS.adjacency,
    "tiny weights": 1e-12 * BLOCKS.adjacency,
    "huge weights": 1e12 * BLOCKS.adjacency,
    "wide weights": wide_weights().adjacency,
    "star and an isolated node": apart(star(300), [[0]]),
    "equal components": apart(*[cycle(80)] * 3),
    "many components": apart(*[cycle(5)] * 60),
    "complete": scipy.sparse.csr_array(1 - np.eye(250)),
    "bridged cliques": bridged(130, 1e-6),
    "no edges": scipy.sparse.csr_array((9, 9)),
}


@pytest.mark.parametrize("normalized", [True, False])
@pytest.mark.parametrize("name", GRAPHS)
def test_embedding_against_lapack(name, normalized):
    matrix = laplacian(GRAPHS[name].toarray(), normed=normalized)
    truth = np.linalg.eigvalsh(matrix)
    for k in 5, 9:
        found = ssk.spectral_embedding(GRAPHS[name], k, normalized, seed=k)
        np.testing.assert_allclose(found.values, truth[:k], 1e-9, 1e-13 * truth[-1])
        np.testing.assert_allclose(found.vectors.T @ found.vectors, np.eye(k), atol=1e-11)
        residuals = np.linalg.norm(matrix @ found.vectors - found.vectors * found.values, axis=0)
        assert residuals.max() <= found.residual + 1e-12 * truth[-1] <= 2e-8 * truth[-1]


def test_tiny_eigenvalues_keep_their_digits():
    n = 20_000
    values = ssk.spectral_embedding(cycle(n), 5, seed=1).values
    np.testing.assert_allclose(values, 2 * np.sin(np.pi * np.array([0, 1, 1, 2, 2]) / n) ** 2, 1e-7)
    for size in 10, 150:
        found = ssk.spectral_embedding(bridged(size, 1e-12), 2, normalized=False, seed=1)
        np.testing.assert_allclose(found.values, [0, 2e-12 / size], 1e-3)


def test_regularised_embedding():
    a = apart(BLOCKS.adjacency, star(4), [[0]]).toarray()
    degrees = a.sum(axis=1) + 0.5 * a.sum() / len(a)
    truth = np.linalg.eigvalsh(np.eye(len(a)) - a / np.sqrt(np.outer(degrees, degrees)))
    found = ssk.spectral_embedding(a, 4, regularization=0.5, seed=1)
    np.testing.assert_allclose(found.values, truth[:4])
    np.testing.assert_allclose(found.degrees, degrees)


@pytest.mark.parametrize("normalized", [True, False])
def test_components_and_heavy_triangles_for_every_seed(normalized):
    triangles = ssk.Graph.from_edges([0, 1, 2, 3, 4, 5, 2], [1, 2, 0, 4, 5, 3, 3], [99] * 6 + [1])
    pieces = apart(cycle(300), star(5), [[0]], cycle(3))
    for seed in range(30):
        options = {"normalized": normalized, "seed": seed}
        assert ssk.spectral_cluster(triangles, 2, **options).labels.tolist() == [0, 0, 0, 1, 1, 1]
        found = ssk.spectral_cluster(pieces, 4, **options)
        assert np.array_equal(found.labels, np.repeat(range(4), [300, 5, 1, 3]))


def test_strays_do_not_take_clusters():
    found = ssk.spectral_cluster(apart(BLOCKS.adjacency, np.zeros((5, 5))), 3, seed=1)
    assert np.array_equal(found.labels, np.r_[BLOCKS.labels, [2] * 5])
    assert (found.n_strays, found.sizes.tolist()) == (5, [90, 100, 115])
    with pytest.warns(ssk.SpecsketchWarning, match="3 components, more than k"):
        found = ssk.spectral_cluster(apart(cycle(5), cycle(9), cycle(4)), 2)
    assert found.conductances.tolist() == [0, 0]


def test_extreme_k_and_sizes():
    assert ssk.spectral_cluster(cycle(7), 7).labels.tolist() == list(range(7))
    assert ssk.spectral_cluster(cycle(7), 1).labels.tolist() == [0] * 7
    assert ssk.spectral_cluster([[0]], 1).labels.tolist() == [0]
    few = ssk.Graph.from_edges([0, 1, 2], [1, 2, 3], n_nodes=10**6)
    assert ssk.spectral_cluster(few, 2).labels[:4].tolist() == [0, 0, 1, 1]
    assert ssk.spectral_embedding(few, 2).values.tolist() == [0, 0]


@pytest.mark.parametrize("sample", [0.3, 2500, 1e-6])
def test_sampling_strands_no_node(sample):
    u, v = BLOCKS.edges.T
    leaves = np.arange(0, 300, 10)
    graph = ssk.Graph.from_edges(np.r_[u, leaves], np.r_[v, 300 + np.arange(30)])
    for seed in range(5):
        found = ssk.spectral_cluster(graph, 3, sample, seed=seed)
        assert np.mean(found.labels == np.r_[BLOCKS.labels, BLOCKS.labels[leaves]]) > 0.98
        assert found.values[1] > 0
        assert found.n_edges < 0.37 * graph.n_edges


def test_regularization_finds_the_political_blogs(data):
    edges = np.loadtxt(data / "graphs" / "polblogs_edges.txt.gz", int, usecols=(0, 1))
    graph = ssk.Graph.from_edges(*edges.T)
    with pytest.warns(ssk.SpecsketchWarning, match="loose end"):
        ssk.spectral_cluster(graph, 2, seed=1)
    found = ssk.spectral_cluster(graph, 2, regularization=1, seed=1)
    assert np.bincount(found.labels[found.embedding.any(axis=1)]).min() > 500
    assert found.conductances.max() < 0.1


def test_clusterability_against_dense_algebra():
    a = BLOCKS.adjacency.toarray()
    values = np.linalg.eigvalsh(laplacian(a, normed=True))
    inside = [BLOCKS.labels == c for c in range(3)]
    rho = max(a[s][:, ~s].sum() / a[s].sum() for s in inside)
    ratio, kappa = values[3] / rho, values[-1] / values[3]
    needed = (kappa / (1 - 3 / ratio) / (1 - rho) / 0.5) ** 2 * 300 * np.log(300)
    found = pickle.loads(pickle.dumps(ssk.clusterability(BLOCKS, 3, seed=1)))
    measured = found.conductance, found.structure_ratio, found.condition_number
    np.testing.assert_allclose(
        [*measured, found.edges_needed(0.5)], [rho, ratio, kappa, needed], 1e-3
    )
    np.testing.assert_allclose(found.gaps, np.diff(values[:7]), atol=1e-3)
    assert (found.safe, found.suggested_k) == (True, 3)
    assert ssk.clusterability(BLOCKS, 3, labels=np.arange(300) % 3).conductance > 0.6


@pytest.mark.parametrize(
    ("graph", "k", "words"),
    [
        (ssk.block_model([100] * 3, 0.3, 0.2, seed=1), 3, "clusters are weak"),
        (apart(cycle(30), cycle(30)), 2, "asks for more than"),
        (apart(*[cycle(5)] * 9), 2, "9 components"),
        (
            ssk.Graph.from_edges(*BLOCKS.edges.T, [9] + [1] * (BLOCKS.n_edges - 1)),
            3,
            "heaviest edge",
        ),
    ],
)
def test_unsafe_verdicts(graph, k, words):
    found = ssk.clusterability(graph, k, seed=1)
    assert not found.safe
    assert words in found.verdict
    assert not np.isnan([found.structure_ratio, found.edges_needed(0.5)]).any()


@pytest.mark.parametrize(("between", "suggested"), [(0.05, 5), (0.3, 1)])
def test_the_suggested_k_looks_past_the_first_gap(between, suggested):
    graph = ssk.block_model([100] * 5, 0.3, between, seed=1)
    assert ssk.clusterability(graph, 3, seed=1).suggested_k == suggested


def test_truncated_resistances():
    values, vectors = np.linalg.eigh(BLOCKS.laplacian.toarray())
    points = vectors[:, 3:] / np.sqrt(values[3:])
    truth = ((points[BLOCKS.edges[:, 0]] - points[BLOCKS.edges[:, 1]]) ** 2).sum(axis=1)
    np.testing.assert_allclose(ssk.truncated_resistances(BLOCKS, 3), truth, 1e-6)
    few = ssk.truncated_resistances(BLOCKS, 3, BLOCKS.edges[:40])
    np.testing.assert_allclose(few, truth[:40], 1e-6)
    # Each ratio deviates by at most 0.1; that any of 7,700 is off by 0.8 has a chance below 1e-5.
    ratios = ssk.truncated_resistances(BLOCKS, 3, probes=200, seed=1) / truth
    assert np.abs(ratios - 1).max() < 0.8
    assert abs(ratios.mean() - 1) < 0.03
    split = apart(cycle(4), cycle(4))
    assert ssk.truncated_resistances(split, 1, [[0, 4], [1, 1]]).tolist() == [np.inf, 0]
    with pytest.warns(ssk.SpecsketchWarning, match="eigenvalues 2 and 3 are equal"):
        ssk.truncated_resistances(cycle(8), 2)


@pytest.mark.parametrize("columns", [1, 3, 5])
def test_subspace_angle_against_scipy(columns):
    indicators = np.eye(3)[BLOCKS.labels]
    rng = np.random.default_rng(columns)
    vectors = indicators @ rng.normal(size=(3, columns)) + 0.1 * rng.normal(size=(300, columns))
    truth = scipy.linalg.subspace_angles(vectors, indicators)[0]
    assert ssk.subspace_angle(vectors, BLOCKS.labels.astype(str)) == pytest.approx(truth)
    embedding = ssk.spectral_embedding(BLOCKS, columns, seed=1)
    scaled = np.sqrt(embedding.degrees)[:, None] * indicators
    truth = scipy.linalg.subspace_angles(embedding.vectors, scaled)[0]
    assert ssk.subspace_angle(embedding, BLOCKS.labels) == pytest.approx(truth, abs=1e-7)


def test_components_lie_at_no_angle_to_their_embedding():
    embedding = ssk.spectral_embedding(apart(star(4), [[0]], cycle(3)), 3)
    assert ssk.subspace_angle(embedding, [*"aaaabccc"]) < 1e-12


@pytest.mark.parametrize("name", ["blocks", "huge weights", "wide weights", "400-cycle"])
def test_a_loose_tolerance_still_holds(name):
    matrix = laplacian(GRAPHS[name].toarray(), normed=True)
    found = ssk.spectral_embedding(GRAPHS[name], 12, tol=1e-4, seed=1)
    residuals = np.linalg.norm(matrix @ found.vectors - found.vectors * found.values, axis=0)
    assert residuals.max() < 1.02e-4 * np.linalg.eigvalsh(matrix)[12]


def test_block_models():
    chances = [[1, 0, 1], [0, 0, 1], [1, 1, 0]]
    graph = pickle.loads(pickle.dumps(ssk.block_model([3, 1, 2], probabilities=chances)))
    truth = np.array(chances)[graph.labels][:, graph.labels] * (1 - np.eye(6))
    assert np.array_equal(graph.adjacency.toarray(), truth)
    nested = ssk.hierarchical_block_model([2, 3], 4, [0, 1, 0], seed=1)
    top, low = (level[:, None] == level for level in nested.levels.T)
    assert np.array_equal(nested.adjacency.toarray(), top & ~low)
    with pytest.raises(ssk.TooLargeError):
        ssk.block_model([10**6], 1, 1)


def test_plots():
    figure = pytest.importorskip("matplotlib.figure").Figure
    for k in 1, 2, 3, 12:
        ax = ssk.spectral_cluster(BLOCKS, k, seed=1).plot(figure().subplots())
        assert sum(len(points.get_offsets()) for points in ax.collections) == 300
        ax = ssk.spectral_embedding(BLOCKS, k, tol=0.01).plot(BLOCKS.labels, figure().subplots())
        assert [text.get_text() for text in ax.get_legend().texts] == ["0", "1", "2"]
    found = ssk.clusterability(BLOCKS, 3)
    assert np.array_equal(found.plot(figure().subplots()).lines[0].get_ydata(), found.values)
    ax = ssk.propagate_labels(BLOCKS, [0, 299], ["a", "b"]).plot(figure().subplots())
    assert sum(bar.get_height() for bar in ax.patches) == 300


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ssk.spectral_embedding(cycle(5), 6), "k is 6"),
        (lambda: ssk.spectral_embedding(np.zeros((0, 0)), 1), "k is 1"),
        (lambda: ssk.spectral_embedding(cycle(5), 2, False, regularization=1), "normalised"),
        (lambda: ssk.spectral_cluster(cycle(5), 0), "k is 0"),
        (lambda: ssk.spectral_cluster(cycle(5), 2, sample=1.5), "sample is 1.5"),
        (lambda: ssk.spectral_cluster(cycle(5), 2, restarts=0), "restarts is 0"),
        (lambda: ssk.spectral_cluster(-cycle(5), 2), "not negative"),
        (lambda: ssk.clusterability(cycle(5), 5), "below the number of nodes"),
        (lambda: ssk.clusterability(cycle(5), 2, labels=[0, 1, 2, 2, 2]), "names 3 clusters"),
        (lambda: ssk.clusterability(cycle(5), 2).edges_needed(0), "epsilon is 0"),
        (lambda: ssk.truncated_resistances(cycle(5), 1, [[0, 5]]), r"pairs\[0, 1\]"),
        (lambda: ssk.subspace_angle(np.ones((4, 2)), [0, 0, 1, 1]), "dependent"),
        (lambda: ssk.subspace_angle(np.eye(4), [0, 1]), "2 entries for 4"),
        (lambda: ssk.block_model([5, 0], 1, 1), r"sizes\[1\]"),
        (lambda: ssk.block_model([5], 1.5, 0), "within is 1.5"),
        (lambda: ssk.block_model([5], 0.5), "either within and between"),
        (lambda: ssk.block_model([2, 2], probabilities=[[1, 0], [1, 1]]), "symmetric"),
        (lambda: ssk.hierarchical_block_model([2, 2], 5, [0.1, 0.5]), "need 3"),
    ],
)
def test_bad_input(call, words):
    with pytest.raises(ssk.InputError, match=words):
        call()
