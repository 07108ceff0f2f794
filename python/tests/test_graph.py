import pickle

import igraph
import networkx
import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
from scipy.sparse.csgraph import connected_components, shortest_path

import specsketch as ssk
from specsketch import Graph, InputError

UPPER = np.triu(np.random.default_rng(0).integers(0, 4, (12, 12)), 1)
A = (UPPER + UPPER.T).astype(float)


def with_arrays(change):
    a = sp.csr_array(A)
    a.data, a.indices, a.indptr = change(a.data, a.indices, a.indptr)
    return a


def reversed_rows(data, indices, offsets):
    order = np.lexsort((-indices, np.repeat(np.arange(12), np.diff(offsets))))
    return data[order], indices[order], offsets


def read_only():
    a = A.copy()
    a.flags.writeable = False
    return a


def edge_table():
    u, v = np.nonzero(UPPER)
    return pd.DataFrame({"Weight": A[u, v], "Target": v, "Source": u})


FORMS = {
    "list": A.tolist,
    "loops": lambda: A + 5 * np.eye(12),
    "sparse loops": lambda: sp.csr_array(A + np.eye(12)),
    "integer": lambda: sp.csr_array(A.astype(np.int16)),
    "float32": lambda: sp.csc_matrix(A, dtype=np.float32),
    "int64 indices": lambda: with_arrays(lambda x, i, p: (x, i.astype(int), p.astype(int))),
    "unsorted": lambda: with_arrays(reversed_rows),
    "repeated": lambda: with_arrays(lambda x, i, p: (np.repeat(x / 2, 2), np.repeat(i, 2), 2 * p)),
    "coo": lambda: sp.coo_array(A),
    "lil": lambda: sp.lil_array(A),
    "fortran": lambda: np.asfortranarray(A),
    "strided": lambda: np.kron(A, np.ones((2, 3)))[::2, ::3],
    "reversed": lambda: A[::-1, ::-1].copy()[::-1, ::-1],
    "big-endian": lambda: A.astype(">f8"),
    "read-only": read_only,
    "frame": lambda: pd.DataFrame(A),
    "shuffled columns": lambda: pd.DataFrame(A).iloc[:, ::-1],
    "edge table": edge_table,
    "unnamed weight": lambda: edge_table().set_axis(["w", "dst", "src"], axis=1).assign(time=7),
    "networkx": lambda: networkx.from_numpy_array(A),
    "igraph": lambda: igraph.Graph.Weighted_Adjacency(A.tolist(), mode="undirected"),
    "graph": lambda: Graph(A),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_graph(form):
    graph = Graph(FORMS[form]())
    assert np.array_equal(graph.adjacency.toarray(), A)
    assert np.array_equal(graph.laplacian.toarray(), np.diag(A.sum(1)) - A)
    assert np.array_equal(graph.edges, np.argwhere(UPPER))
    assert np.array_equal(graph.weights, UPPER[UPPER > 0])
    assert (graph.n_nodes, graph.n_edges) == (12, np.count_nonzero(UPPER))


@pytest.mark.parametrize("form", ["unsorted", "repeated", "sparse loops"])
def test_an_untidy_matrix_is_left_as_it_was(form):
    given, twin = FORMS[form](), FORMS[form]()
    Graph(given)
    assert np.array_equal([given.data, given.indices], [twin.data, twin.indices])


def test_booleans_and_memmaps(tmp_path):
    np.save(tmp_path / "a.npy", A > 0)
    for given in np.load(tmp_path / "a.npy", mmap_mode="r"), sp.csr_array(A > 0):
        assert np.array_equal(Graph(given).adjacency.toarray(), A > 0)


def test_a_tidy_matrix_is_shared():
    a = sp.csr_array(A)
    assert np.shares_memory(Graph(a).adjacency.data, a.data)


def test_a_stored_zero_is_no_edge():
    a = sp.csr_array(([0.0, 0.0], [1, 0], [0, 1, 2]))
    assert connected_components(Graph(a).adjacency)[0] == 2


@pytest.mark.parametrize("form", [np.array, sp.csr_array, sp.csc_array, sp.coo_array])
@pytest.mark.parametrize(
    ("matrix", "words"),
    [
        (np.diag(A.sum(1)) - A, "looks like a Laplacian"),
        ([[0, 1], [-1, 0]], r"entry \(1, 0\) .* is -1"),
        ([[0, np.nan], [1, 0]], r"entry \(0, 1\) .* is NaN"),
        ([[0, 1], [np.inf, 0]], r"entry \(1, 0\) .* is \+Inf"),
        ([[0, 1], [2, 0]], r"\(0, 1\) is 1.*symmetrize"),
        ([[0, 1, 1], [1, 0, 1]], "square"),
    ],
)
def test_bad_matrices(form, matrix, words):
    with pytest.raises(InputError, match=words):
        Graph(form(np.array(matrix)))


def test_two_possible_weights():
    with pytest.raises(InputError, match='"a" and "b" could both'):
        Graph(pd.DataFrame({"u": [0], "v": [1], "a": [2], "b": [3]}))


def test_symmetrize():
    for rule, weight in {"max": 3, "min": 1, "sum": 4, "mean": 2, True: 2}.items():
        table = pd.DataFrame({"u": [0, 1], "v": [1, 0], "weight": [1, 3]})
        for given in [[0, 1], [3, 0]], table:
            assert Graph(given, symmetrize=rule).weights.tolist() == [weight]
    assert Graph([[0, 0.1 + 0.2], [0.3, 0]]).weights == pytest.approx([0.3])


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_scaled_weights(scale):
    assert np.array_equal(Graph(A * scale).adjacency.toarray(), A * scale)


@pytest.mark.parametrize("n", [0, 1, 2])
def test_graphs_without_edges(n):
    for graph in Graph(np.zeros((n, n))), Graph.from_edges([], [], n_nodes=n):
        assert (graph.edges.shape, graph.laplacian.shape) == ((0, 2), (n, n))
        assert ssk.densify(graph, 2).n_nodes == n


def test_a_million_nodes_with_few_edges():
    graph = Graph.from_edges([0, 5], [5, 999_999])
    assert ssk.densify(graph.adjacency.tocoo(), 2).edges.tolist() == [
        [0, 5],
        [0, 999_999],
        [5, 999_999],
    ]


def test_edges_count_once_unless_combined():
    u, v = [0, 1, 0, 2], [1, 0, 1, 2]
    assert Graph.from_edges(u, v).adjacency.toarray().tolist() == [[0, 1, 0], [1, 0, 0], [0, 0, 0]]
    assert Graph.from_edges(u, v, combine="sum").weights.tolist() == [3]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([0, 1], [1, 0], [1, 2]), "edges 0 and 1 .* combine"),
        (([0], [-1]), r"v\[0\] is -1"),
        (([0.5], [1]), r"u\[0\] is 0.5"),
        (([0], [3], None, 3), "from 0 to 2"),
        (([0], [1, 2]), "u has 1 entries but v has 2"),
        (([0], [1], [np.nan]), r"weight\[0\] is NaN"),
        ((["a", None], ["b", "c"]), "missing"),
    ],
)
def test_bad_edges(arguments, words):
    with pytest.raises(InputError, match=words):
        Graph.from_edges(*arguments)


def test_names_survive_densify_and_pickle():
    graph = pickle.loads(pickle.dumps(ssk.densify(Graph.from_edges(["z", "é"], ["é", "a"]), 2)))
    assert (graph.nodes.tolist(), graph.n_edges) == (["a", "z", "é"], 3)


@pytest.mark.parametrize("hops", [1, 2, 5])
def test_densify_agrees_with_distances(hops):
    graph = Graph.from_edges(*np.random.default_rng(1).integers(0, 200, (2, 220)))
    distances = shortest_path(graph.adjacency, unweighted=True)
    expected = (distances > 0) & (distances <= hops)
    assert np.array_equal(ssk.densify(graph, hops).adjacency.toarray(), expected)
