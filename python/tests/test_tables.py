"""Tables, labelled matrices and nodes' names, as users hold them."""

import decimal
import gzip
import itertools
import sys
import warnings

import dask.dataframe
import networkx as nx
import numpy as np
import pandas as pd
import polars as pl
import pyarrow as pa
import pytest
import scipy.sparse

import specsketch as ssk
import specsketch.dask

ENDS = [("source", "target"), ("From", "To"), ("gene1", "gene2"), ("u", "v"), ("who", "whom")]
EXTRAS = ["month", "edge_id", "timestamp", "note"]


def edges_of(graph):
    pairs = map(frozenset, graph.nodes[graph.edges].tolist())
    return dict(zip(pairs, graph.weights.round(9).tolist(), strict=True))


def random_table(rng):
    """Return a frame as a user might leave it, and its true edges."""
    u, v = np.transpose(np.triu_indices(12, 1))[rng.permutation(66)[: rng.integers(8, 40)]].T
    source, target = ENDS[rng.integers(len(ENDS))]
    frame = pd.DataFrame({source: u, target: v})
    if weight := [None, "weight", "calls"][rng.integers(3)]:
        frame[weight] = rng.integers(1, 400, len(u)) / 4
    for name in rng.permutation(EXTRAS)[: rng.integers(3)]:
        frame[str(name)] = "text" if name == "note" else rng.integers(1, 13, len(u))
    if source in ("source", "From", "u"):
        frame = frame[rng.permutation(frame.columns)]
    frame = frame.sort_values(target) if rng.random() < 0.5 else frame
    frame = frame[rng.random(len(u)) < 0.9] if rng.random() < 0.5 else frame
    pairs = map(frozenset, zip(frame[source], frame[target], strict=True))
    truth = dict(zip(pairs, frame[weight] if weight else np.ones(len(frame)), strict=True))
    return frame.set_index(source) if rng.random() < 0.3 else frame, truth


@pytest.mark.parametrize("seed", range(80))
def test_a_table_means_the_same_in_every_form(tmp_path, seed):
    rng, path, sizes = np.random.default_rng(seed), tmp_path / "e.csv", {"n_nodes": 12, "edges": 99}
    frame, truth = random_table(rng)
    frame.to_csv(path, index=frame.index.name is not None or rng.random() < 0.5)
    arrow = pa.Table.from_pandas(frame.reset_index(drop=frame.index.name is None))
    readers = [
        lambda: ssk.load_graph(path),
        lambda: ssk.Graph(frame),
        lambda: ssk.Graph(pd.read_csv(path)),
        lambda: ssk.Graph(arrow),
        lambda: ssk.Graph(pl.from_arrow(arrow)),
        lambda: ssk.sparsify_stream(path, **sizes),
        lambda: ssk.sparsify_stream([frame[:0], frame[:5], frame[5:]], **sizes),
        lambda: ssk.sparsify_stream(arrow.to_batches(6), **sizes),
        lambda: specsketch.dask.sparsify(dask.dataframe.from_pandas(frame, 2), **sizes),
    ]
    warned = set()
    for read in readers:
        with warnings.catch_warnings(record=True) as seen:
            warnings.simplefilter("always")
            assert edges_of(read()) == truth
        warned.add(any(w.category is ssk.SpecsketchWarning for w in seen))
    assert warned == {True} if "calls" in frame else len(warned) == 1


def test_a_guess_can_be_seen():
    frame = pd.DataFrame({"from": [0], "to": [1], "amount": [decimal.Decimal("4.5")], "year": 2020})
    with pytest.warns(ssk.SpecsketchWarning, match='"amount" is taken as the weight'):
        graph = ssk.Graph(frame)
    assert graph.weights.tolist() == [4.5]
    assert 'weight "amount"; left out "year"' in repr(graph)
    assert 'left out "year"' in ssk.Graph(frame.rename(columns={"amount": "weight"})).read_as
    with pytest.raises(ssk.InputError, match="not two more columns"):
        ssk.Graph(pd.DataFrame({"height": [1, 2, 3], "weight": [4, 5, 6]}))


@pytest.mark.parametrize("nodes", [list("abcd"), [7, 3, 5, 9], [0, 1, 2, 3]])
def test_labelled_matrices_are_aligned(tmp_path, nodes):
    path = {frozenset(pair): 1 for pair in itertools.pairwise(nodes)}
    table = pd.crosstab(pd.Series(nodes[:3], name="s"), pd.Series(nodes[1:], name="t"))
    graph = ssk.Graph(table, symmetrize="max")
    assert edges_of(graph) == path
    whole = pd.DataFrame(graph.adjacency.toarray(), graph.nodes, graph.nodes).iloc[:, [2, 0, 3, 1]]
    whole.to_csv(tmp_path / "m.csv")
    for given in whole, pd.read_csv(tmp_path / "m.csv", index_col=0):
        assert edges_of(ssk.Graph(given)) == path
    assert edges_of(ssk.load_graph(tmp_path / "m.csv")) == path


def test_nodes_are_given_by_name():
    graph = nx.Graph([(2, 0), (0, 1), (1, 3)])
    assert ssk.resistances(graph, [("2", "3")]) == pytest.approx([3])
    assert ssk.harmonic(graph, ["2", "3"], [0, 3]) == pytest.approx([0, 1, 2, 3])
    for call in ssk.resistances, lambda g, pairs: ssk.truncated_resistances(g, 2, pairs):
        with pytest.warns(ssk.SpecsketchWarning, match="taken as a position.*named 1"):
            call(graph, [(2, 3)])
    grid = nx.grid_2d_graph(3, 3)
    corners = (0, 0), (2, 2)
    assert ssk.resistances(grid, [corners]) == pytest.approx([1.5])
    assert ssk.harmonic(grid, list(corners), [0, 2])[4] == pytest.approx(1)


def test_numpy_and_scipy_types():
    text = np.array(["007", "7", "8"], getattr(np.dtypes, "StringDType", str))
    assert ssk.Graph.from_edges(text[:2], text[[2, 2]]).nodes.tolist() == ["007", "7", "8"]
    repeats = scipy.sparse.coo_array((np.ones(4, bool), ([0, 0, 1, 1], [1, 1, 0, 0])))
    assert ssk.Graph(repeats).weights.tolist() == [1]
    assert ssk.Entries.from_matrix(np.array([[2**63]], "u8")).values.tolist() == [2.0**63]
    banded = scipy.sparse.dia_array(([[1.0, 0, 3], [9, 0, 5]], [0, 1]), shape=(3, 3))
    assert ssk.Entries.from_matrix(banded).values.tolist() == [1, 0, 0, 5, 3]
    with pytest.raises(ssk.InputError, match="masked"):
        ssk.Graph.from_edges(np.ma.array([0, 5], mask=[0, 1]), [1, 2])
    assert ssk.Entries.from_frame(pa.table({"a": ["x"], "b": [4], "c": [2.0]})).shape == (1, 1)


def test_other_programs_conventions(tmp_path):
    (tmp_path / "p.gz").write_bytes(gzip.compress(b"1 2\n") + gzip.compress(b"2 3\n") + bytes(99))
    assert ssk.load_graph(tmp_path / "p.gz").n_edges == 2
    ssk.save_graph(ssk.Graph.from_edges(["from"], ["to"], [0.5]), tmp_path / "o.txt")
    assert list(nx.read_weighted_edgelist(tmp_path / "o.txt").edges) == [("from", "to")]
    assert ssk.load_graph(tmp_path / "o.txt").weights.tolist() == [0.5]
    (tmp_path / "m").write_text("0 1 2\n1 0 0\n2 0 0\n")
    assert ssk.load_graph(tmp_path / "m", format="dense").weights.tolist() == [1, 2]
    with pytest.raises(ssk.InputError, match="networkx"):
        ssk.load_graph(tmp_path / "m", format="gml")


def test_metis_files(data):
    for path in (data / "formats").glob("metis_*.graph"):
        graph = ssk.load_graph(path)
        assert (graph.n_nodes, graph.n_edges) == ((198, 2742) if "jazz" in path.name else (7, 11))
        whole = ssk.sparsify_stream(path, n_nodes=graph.n_nodes, edges=3000)
        assert edges_of(whole) == edges_of(graph)


def test_a_summary_tells_its_size():
    summary = ssk.summarize_edges([np.triu_indices(100, 1)], n_nodes=100, edges=2000)
    assert len(summary.data) < sys.getsizeof(summary) < len(summary.data) + 1000
