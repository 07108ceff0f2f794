"""The kinds of input that users bring, put to every call that takes a graph or a tall matrix."""

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp

import specsketch as ssk

pytestmark = pytest.mark.filterwarnings("ignore::specsketch.SpecsketchWarning")


def height(a):
    return a.n_nodes if isinstance(a, ssk.LazyGraph) else a.shape[0]


def ramp(a):
    return np.arange(height(a), dtype=float)


def ends(a):
    return np.unique([0, height(a) - 1])


def few(a):
    return min(2, height(a))


ON_GRAPHS = {
    "densify": lambda a: ssk.densify(a, 2).edges,
    "densify, lazy": lambda a: ssk.Graph(ssk.densify(a, 2, lazy=True)).edges,
    "solve": lambda a: ssk.LaplacianSolver(a).solve(ramp(a)),
    "resistances": lambda a: ssk.resistances(a),
    "effective_dimension": lambda a: ssk.effective_dimension(a, 1),
    "sparsify": lambda a: ssk.sparsify(a, seed=1).weights,
    "disre": lambda a: ssk.sparsify(a, edges=50, method="disre", seed=1).weights,
    "spectral_error": lambda a: ssk.spectral_error(a, ssk.densify(a, 1), seed=1),
    "laplacian_smooth": lambda a: ssk.laplacian_smooth(a, ramp(a), 1),
    "harmonic": lambda a: np.nan_to_num(ssk.harmonic(a, ends(a), ends(a))),
    "regression": lambda a: np.nan_to_num(ssk.transductive_regression(a, ends(a), ends(a))),
    "propagate_labels": lambda a: ssk.propagate_labels(a, ends(a), ends(a)).scores,
    "spectral_embedding": lambda a: ssk.spectral_embedding(a, few(a), seed=1).values,
    "spectral_cluster": lambda a: ssk.spectral_cluster(a, few(a), seed=1).labels,
    "clusterability": lambda a: ssk.clusterability(a, 2, seed=1).conductance,
    "truncated_resistances": lambda a: ssk.truncated_resistances(a, few(a), seed=1),
    "resistance_matrix": lambda a: ssk.resistance_matrix(a, ridge=1),
    "kirchhoff_index": lambda a: 1 / (1 + ssk.kirchhoff_index(a).value),
    "logdet": lambda a: ssk.logdet(ssk.Graph(a)).value,
}

SIZED = {"size": 30, "seed": 1}
ON_MATRICES = {
    "sketch": lambda a: ssk.sketch(a, method="leverage", **SIZED).a,
    "Sketcher": lambda a: ssk.Sketcher(method="srht", **SIZED).add(a).sketch().a,
    "sketch_product": lambda a: ssk.sketch_product(a, **SIZED).error,
    "sketch_lstsq": lambda a: ssk.sketch_lstsq(a, ramp(a), **SIZED).solution,
    "sketch_lstsq, tol": lambda a: ssk.sketch_lstsq(a, ramp(a), tol=1e-10).solution,
    "sketch_logistic": lambda a: ssk.sketch_logistic(a, ramp(a) % 2).coefficients,
    "sketch_eigenvalues": lambda a: ssk.sketch_eigenvalues(a, **SIZED).values,
    "sketch_newton_step": lambda a: ssk.sketch_newton_step(a, ramp(a) % 2, **SIZED).step,
    "bootstrap_error": lambda a: ssk.bootstrap_error(a, seed=1).error,
    "covariance_spectrum": lambda a: ssk.covariance_spectrum(a).moments,
    "schatten_norm": lambda a: ssk.schatten_norm(a, 1).value,
    "neighbor_graph": lambda a: ssk.neighbor_graph(a).weights,
    "kernel_graph": lambda a: ssk.Graph(ssk.kernel_graph(a)).weights,
    "interpolate_values": lambda a: ssk.interpolate_values(a, ramp(a), TALL + 0.3),
    "laplacian_rls": lambda a: ssk.laplacian_rls(a, ends(a), ends(a)).predict(a),
}

ON_DEFINITE = {
    "logdet": lambda a: ssk.logdet(a).value,
    "matrix_trace": lambda a: ssk.matrix_trace(a, "inverse").value,
    "spectral_density": lambda a: ssk.spectral_density(a).density,
    "from_matrix": lambda a: ssk.LaplacianSolver.from_matrix(a).solve(ramp(a)),
}

UPPER = np.triu(np.random.default_rng(0).integers(0, 4, (14, 14)), 1).astype(float)
GRAPH = UPPER + UPPER.T
TALL = np.random.default_rng(1).integers(-5, 6, (80, 3)).astype(float)


def forms(a):
    """Yield the same matrix in other types, orders and containers."""
    frozen = a.copy()
    frozen.flags.writeable = False
    yield from (a.astype(np.int16), a.astype(np.float32), np.asfortranarray(a), frozen)
    yield from (np.repeat(a, 2, axis=1)[:, ::2], pd.DataFrame(a), sp.csc_matrix(a))
    # Each row backwards and twice over at half the value, with its zeros stored.
    rows, cols = a.shape
    indices = np.tile(np.arange(cols, dtype=np.int64)[::-1], 2 * rows)
    halves = np.tile(a[:, ::-1] / 2, 2).ravel()
    yield sp.csr_array((halves, indices, 2 * cols * np.arange(rows + 1)), a.shape)


def with_pair(a, value):
    changed = a.copy()
    changed[1, 2] = changed[2, 1] = value
    return changed


@pytest.mark.parametrize("name", ON_GRAPHS)
def test_every_form_of_a_graph_gives_one_answer(name):
    truth = ON_GRAPHS[name](sp.csr_array(GRAPH))
    for form in *forms(GRAPH), GRAPH + np.eye(14), GRAPH + 1e-16 * UPPER:
        np.testing.assert_allclose(ON_GRAPHS[name](form), truth, 1e-6, 1e-9)


@pytest.mark.parametrize("name", ON_MATRICES)
def test_every_form_of_a_matrix_gives_one_answer(name):
    for form in forms(TALL):
        np.testing.assert_allclose(ON_MATRICES[name](form), ON_MATRICES[name](TALL), 1e-4, 1e-6)


@pytest.mark.parametrize("name", ON_DEFINITE)
def test_every_form_of_a_definite_matrix_gives_one_answer(name):
    m = GRAPH + 40 * np.eye(14)
    for form in *forms(m), sp.coo_array(m), m + 1e-14 * UPPER:
        np.testing.assert_allclose(ON_DEFINITE[name](form), ON_DEFINITE[name](m), 1e-6, 1e-6)
    with pytest.raises(ssk.InputError, match=r"m\[1, 2\] is NaN"):
        ON_DEFINITE[name](with_pair(m, np.nan))


@pytest.mark.parametrize("name", ON_GRAPHS)
def test_a_bad_graph_is_refused_with_the_cause(name):
    laplacian = np.diag(GRAPH.sum(axis=1)) - GRAPH
    entries = [(with_pair(GRAPH, value), r"\(1, 2\)") for value in (-1, np.nan, np.inf)]
    for bad, cause in (laplacian, "Laplacian"), (UPPER, "symmetrize"), *entries:
        with pytest.raises(ssk.InputError, match=cause):
            ON_GRAPHS[name](bad)


@pytest.mark.parametrize("name", ON_MATRICES)
def test_a_matrix_that_is_not_finite_is_refused(name):
    value, words = (np.inf, "Inf") if name == "covariance_spectrum" else (np.nan, "NaN")
    with pytest.raises(ssk.InputError, match=words):
        ON_MATRICES[name](with_pair(TALL, value))


@pytest.mark.parametrize("name", ON_GRAPHS)
def test_odd_graphs_give_finite_answers(name):
    star = ssk.Graph.from_edges([0] * 4, [1, 2, 3, 4], n_nodes=6).adjacency
    pieces = sp.block_diag([GRAPH, star, GRAPH])
    for odd in star, pieces, GRAPH * 1e-12, GRAPH * 1e12, np.eye(9, k=1) + np.eye(9, k=-1):
        assert np.isfinite(ON_GRAPHS[name](odd)).all()


@pytest.mark.parametrize("name", ON_GRAPHS)
@pytest.mark.parametrize("tiny", [np.ones((0, 0)), np.ones((1, 1)), np.ones((2, 2)), np.eye(5)])
def test_tiny_graphs_give_finite_answers_or_say_what_is_lacking(name, tiny):
    try:
        assert np.isfinite(ON_GRAPHS[name](tiny)).all()
    except ssk.InputError:
        # Labels need a node, and clusters some to spare.
        assert name == "clusterability" or (len(tiny) == 0 and name in list(ON_GRAPHS)[9:])
