import pickle
from functools import reduce

import numpy as np
import pandas as pd
import pytest
from dense_truth import band_graph, bridged_cliques, error, kernel_graph

import specsketch as ssk
from specsketch import InputError, SpecsketchWarning, sparsify_stream

GRAPH = ssk.Graph(kernel_graph(200))
U, V = GRAPH.edges.T
W = GRAPH.weights
SIZE = {"n_nodes": 200, "edges": 2000, "seed": 1}


def chunks(count, *columns):
    return list(zip(*(np.array_split(column, count) for column in columns), strict=True))


def same(a, b):
    return np.array_equal(a.edges, b.edges) and np.allclose(a.weights, b.weights, 1e-9, 0)


@pytest.fixture(scope="module")
def reference():
    return sparsify_stream([(U, V, W)], **SIZE)


def test_the_result_describes_itself(reference):
    assert (reference.n_edges, reference.original_edges) == (2000, GRAPH.n_edges)
    assert reference.epsilon is None
    assert "not measured" in repr(reference)
    misfit = reference.adjacency.sum(axis=1) / GRAPH.adjacency.sum(axis=1) - 1
    assert np.median(np.abs(misfit)) < 0.01


def test_every_kind_of_source_gives_one_result(reference, tmp_path):
    table = pd.DataFrame({"Weight": W, "note": "x", "source": U, "target": V})
    table.to_csv(tmp_path / "all.csv.gz")
    table[:5000].to_csv(tmp_path / "a.csv", index=False)
    table[5000:].to_csv(tmp_path / "b.csv", sep=";", decimal=",")
    rows = np.column_stack([U, V, W])
    for source in [
        iter([([], []), *chunks(50, U.astype(np.uint16), V.astype(float), W)]),
        lambda: chunks(3, U, V, W),
        [rows[:-2], rows[-2:]],
        [rows.T],
        table,
        pd.DataFrame({"weight": W, "a": U, "b": V}),
        pd.read_csv(tmp_path / "all.csv.gz", chunksize=999),
        tmp_path / "all.csv.gz",
        (str(tmp_path / name) for name in ["a.csv", "b.csv"]),
    ]:
        assert same(sparsify_stream(source, threads=3, **SIZE), reference)


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_scaled_weights_give_the_same_edges(reference, scale):
    scaled = sparsify_stream([(U, V, W * scale)], **SIZE)
    assert np.array_equal(scaled.edges, reference.edges)
    assert np.allclose(scaled.weights, reference.weights * scale, 1e-3, 0)


@pytest.mark.parametrize("shuffle", [False, True])
@pytest.mark.parametrize(
    ("a", "ridge"),
    [(kernel_graph(240), 0), (band_graph(240, 50), 10), (bridged_cliques(3, 80, 1e-6), 0)],
    ids=["kernel", "band", "bridges"],
)
def test_parts_lose_little_against_memory(a, ridge, shuffle):
    graph = ssk.Graph(a)
    order = np.random.default_rng(0).permutation(graph.n_edges) if shuffle else slice(None)
    size = {"edges": 2400, "ridge": ridge, "seed": 2}
    in_memory = error(a, ssk.sparsify(a, **size), ridge)
    for count in 1, 16:
        parts = chunks(count, *graph.edges[order].T, graph.weights[order])
        summaries = [ssk.summarize_edges([part], n_nodes=240, **size) for part in parts]
        small = ssk.finish_summary(reduce(ssk.merge_summaries, summaries))
        assert error(a, small, ridge) < 1.3 * in_memory


def test_a_list_in_both_directions_has_the_right_weights(reference):
    entries = GRAPH.adjacency.tocoo()
    small = sparsify_stream(chunks(9, entries.row, entries.col, entries.data), **SIZE)
    assert error(GRAPH, small) < 1.3 * error(GRAPH, reference)
    assert small.original_edges == GRAPH.n_edges


def test_repeats_add_up_and_say_so():
    source, size = [([0, 0, 1], [1, 1, 1], [1, 2, 9])], {"n_nodes": 2, "edges": 1}
    with pytest.warns(SpecsketchWarning, match="add up"):
        assert sparsify_stream(source, **size).weights.tolist() == [3]
    assert sparsify_stream(source, both_directions=False, **size).weights.tolist() == [3]
    assert sparsify_stream(source, both_directions=True, **size).weights.tolist() == [1.5]


@pytest.mark.parametrize("ridge", [0, 2])
def test_measuring_reads_the_source_again(tmp_path, ridge):
    ssk.save_graph(GRAPH, tmp_path / "g.mtx")
    for source in tmp_path / "g.mtx", chunks(2, U, V, W):
        small = sparsify_stream(source, ridge=ridge, measure=True, **SIZE)
        assert small.epsilon == pytest.approx(error(GRAPH, small, ridge), abs=0.02)
    with pytest.raises(InputError, match="read again"):
        sparsify_stream(iter([(U, V)]), measure=True, **SIZE)


@pytest.mark.parametrize("edges", [0, 30])
def test_measuring_a_sparsifier_that_has_fallen_apart(edges):
    small = sparsify_stream([(U, V, W)], n_nodes=200, edges=edges, ridge=50, measure=True, seed=1)
    assert small.epsilon == pytest.approx(error(GRAPH, small, 50), abs=0.02)


@pytest.mark.parametrize(
    ("text", "nodes", "edges"),
    [
        ("0 1\n1 2\n", [0, 1, 2, 3], [[0, 1], [1, 2]]),
        ("4 1\n1 2\n", [1, 2, 3, 4], [[0, 1], [0, 3]]),
        ("9000000000 4\n4 8\n", [4, 8, 9000000000], [[0, 1], [0, 2]]),
        ("c,b\nb,a\n", ["a", "b", "c"], [[0, 1], [1, 2]]),
        ("%%MatrixMarket matrix coordinate pattern symmetric\n4 4 1\n2 1", [0, 1, 2, 3], [[0, 1]]),
        ("# a graph without nodes\n", [0, 1, 2, 3], []),
    ],
)
def test_files_name_their_nodes(tmp_path, text, nodes, edges):
    (tmp_path / "g").write_text(text)
    small = sparsify_stream(tmp_path / "g", n_nodes=4, edges=9)
    assert (small.nodes.tolist(), small.edges.tolist(), small.epsilon) == (nodes, edges, 0)


def test_tiny_and_very_sparse_graphs():
    for n in 0, 1, 2:
        assert sparsify_stream([], n_nodes=n, edges=0).epsilon == 0
    small = sparsify_stream([([1], [10**6])], n_nodes=10**6, edges=10**12, first_id=1)
    assert small.nodes[small.edges].tolist() == [[1, 10**6]]


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        ([([0], [1]), ([0, 1], [1, 3])], {}, r"chunk 1, v\[1\] is 3"),
        ([([0], [1], [-1])], {}, r"weight\[0\] is -1"),
        ([([0, 1], [1])], {}, "one length"),
        ((U, V), {}, "each chunk"),
        ([np.ones((2, 2))], {}, "in doubt"),
        (5, {}, "source must be"),
        ([(["a"], ["b"])], {}, "real numbers"),
        ([([0, 1], [1, 2])], {"edges": 1}, "2 are needed"),
        ([], {"ridge": -1}, "ridge is -1"),
        ([], {"separator": ","}, "not an option"),
        ("g.csv", {"combine": "max"}, "combine"),
    ],
)
def test_bad_streams(source, options, words, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "g.csv").write_text("0,1\n")
    with pytest.raises(InputError, match=words):
        sparsify_stream(source, **{"n_nodes": 3, "edges": 3, **options})


def test_the_sources_own_error_comes_through():
    def source():
        yield U, V
        raise ZeroDivisionError

    with pytest.raises(ZeroDivisionError):
        sparsify_stream(source(), **SIZE)


def test_summaries_travel_as_bytes(reference):
    summary = pickle.loads(pickle.dumps(ssk.summarize_edges([(U, V, W)], **SIZE)))
    assert summary.n_kept < summary.n_listed / 3
    assert same(ssk.finish_summary(summary.data), reference)
    flipped = bytearray(summary.data)
    flipped[999] ^= 4
    for damaged in flipped, summary.data[:-1], b"":
        with pytest.raises(InputError, match="damaged"):
            ssk.merge_summaries(summary, damaged)
    with pytest.raises(InputError, match="differ in ridge"):
        ssk.merge_summaries(summary, ssk.summarize_edges([], ridge=1, **SIZE))


def test_disre_in_memory():
    a = GRAPH.adjacency
    small = ssk.sparsify(a, edges=2000, method="disre", parts=7, seed=1)
    assert (small.n_edges, small.method) == (2000, "disre")
    assert small.epsilon == pytest.approx(error(a, small), abs=0.02)
    assert small.epsilon < 1.3 * ssk.sparsify(a, edges=2000, seed=1).epsilon
    assert error(a, ssk.sparsify(a, epsilon=0.4, method="disre", seed=1)) <= 0.4


def test_the_papers_copies_set_the_size():
    # A clique's leverages are 2/n, of which the algorithm takes half.
    a = np.ones((200, 200))
    small = ssk.sparsify(a, method="disre", qbar=40, seed=1)
    assert small.n_edges == pytest.approx(19900 * (1 - (1 - 1 / 200) ** 40), rel=0.1)
    assert ssk.sparsify(a, method="disre", delta=0.1, seed=1).epsilon == 0
    with pytest.warns(SpecsketchWarning, match="raise qbar"):
        ssk.sparsify(a, method="disre", qbar=5, epsilon=0.1, seed=1)
    for options in {"qbar": 9}, {"method": "disre", "qbar": 9, "edges": 999}:
        with pytest.raises(InputError, match="qbar"):
            ssk.sparsify(a, **options)
