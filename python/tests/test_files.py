import bz2
import csv
import gzip
import os
import threading

import networkx
import numpy as np
import pandas as pd
import pytest
import scipy.io
import scipy.sparse as sp

import specsketch as ssk
from specsketch import Graph, InputError, load_graph, save_graph

PLAIN = "1 2 0.5\n2 3 2\n"
BANNER = "%%MatrixMarket matrix coordinate real symmetric\n"


@pytest.fixture
def load(tmp_path):
    def load(content, **options):
        path = tmp_path / "graph é.txt"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load_graph(path, **options)

    return load


def triples(graph):
    ends = graph.nodes[graph.edges].tolist()
    return [(*pair, w) for pair, w in zip(ends, graph.weights.tolist(), strict=True)]


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        "# one\n% two\n" + PLAIN.replace(" ", "\t"),
        "a,b,w\n" + PLAIN.replace(" ", ",").replace("\n", "\r\n"),
        "Title;;\r;;\r" + PLAIN.replace(" ", ";").replace("\n", "\r").replace(".", ","),
        PLAIN.encode("utf-8-sig"),
        PLAIN.encode("utf-16"),
        gzip.compress(PLAIN.encode("utf-16")),
        bz2.compress(PLAIN.encode()),
        PLAIN + "2 1 0.5\n3 2 2\n",
        "weight,TYPE,Target,source\n0.5,Undirected,2,1\n2,Undirected,3,2\n",
    ],
)
def test_variants_give_the_same_graph(load, content):
    assert triples(load(content)) == [(1, 2, 0.5), (2, 3, 2)]


def test_names_are_kept(load):
    assert load("9 5000000000\n1 9\n").nodes.tolist() == [1, 9, 5_000_000_000]
    assert load("Köln,007\n".encode("cp1252"), encoding="cp1252").nodes.tolist() == ["007", "Köln"]


def test_repeats(load):
    assert triples(load("1 2\n1 2\n2 1\n3 2\n")) == [(1, 2, 1), (2, 3, 1)]
    with pytest.raises(InputError, match=r"line 3: .* line 1; set combine"):
        load(PLAIN + "2 1 3\n")
    assert triples(load(PLAIN + "2 1 3\n", combine="sum"))[0] == (1, 2, 3.5)


def test_options(load):
    text = "junk 1\nx:y:z\n!no\n1,5:7:8\n"
    options = {"separator": ":", "decimal": ",", "comments": "!", "skip_lines": 1, "header": True}
    assert triples(load(text, columns=["y", 2, "x"], **options)) == [(7, 8, 1.5)]
    with pytest.raises(InputError, match='no column "w"'):
        load(text, columns=["y", "z", "w"], **options)


def test_matrix_market_is_free_in_form(load):
    graph = load(BANNER + "\n  3 3  2\n\n 2 1 .0436\n3 2 0.1234567890123456789012\n")
    assert triples(graph) == [(0, 1, 0.0436), (1, 2, 0.1234567890123456789012)]


@pytest.mark.parametrize(
    ("content", "error", "words"),
    [
        (BANNER + "3 3 2\n2 1 1\n", InputError, "line 3: the file ends after 1"),
        (gzip.compress(PLAIN.encode() * 9999)[:-30], InputError, r"line \d+: .* truncated"),
        (BANNER + f"{10**12} {10**12} 1\n", ssk.TooLargeError, "line 2"),
        ("1" * 3_000_000, ssk.TooLargeError, "line 1: the line is longer"),
    ],
    ids=["short", "truncated", "huge", "long line"],
)
def test_refusals(load, content, error, words):
    with pytest.raises(error, match=words):
        load(content)


def test_paths_that_fail(tmp_path):
    for path in tmp_path / "none" / "g.csv", tmp_path:
        with pytest.raises(ssk.FileError, match="cannot read"):
            load_graph(path)
        with pytest.raises(ssk.FileError, match="cannot write"):
            save_graph([[0]], path)


def test_a_pipe_is_read(tmp_path):
    os.mkfifo(pipe := tmp_path / "pipe")
    threading.Thread(target=pipe.write_text, args=[PLAIN], daemon=True).start()
    assert load_graph(pipe).n_edges == 2


@pytest.mark.parametrize("name", ["g.csv", "g.tsv.gz", "g.txt", "g.mtx", "g.mtx.gz"])
def test_saved_graphs_read_back(tmp_path, name):
    named = networkx.Graph([("z", "=1+1", {"weight": 1 / 3}), ("007", 'a,"b"', {"weight": 1e-300})])
    named.add_node("alone")
    for graph in Graph(named), Graph.from_edges([0], [2], n_nodes=5), Graph(np.zeros((0, 0))):
        save_graph(graph, tmp_path / name)
        back = load_graph(tmp_path / name)
        assert (back.nodes.tolist(), triples(back)) == (graph.nodes.tolist(), triples(graph))
    assert os.listdir(tmp_path) == [name]


def test_other_programs_read_what_is_saved(tmp_path):
    graph = Graph.from_edges(["=cmd", "@x"], ["-y", "+z"], [0.1, 2e22])
    save_graph(graph, tmp_path / "g.mtx.gz")
    assert (sp.csr_array(scipy.io.mmread(tmp_path / "g.mtx.gz")) != graph.adjacency).nnz == 0
    save_graph(graph, tmp_path / "g.csv")
    assert sorted(pd.read_csv(tmp_path / "g.csv").weight) == [0.1, 2e22]
    cells = [cell for row in csv.reader((tmp_path / "g.csv").open()) for cell in row]
    assert not [cell for cell in cells if cell[0] in "=+-@"]


def test_saving_keeps_links_and_permissions(tmp_path):
    (target := tmp_path / "private.csv").touch(0o600)
    (link := tmp_path / "link.csv").symlink_to(target)
    save_graph([[0, 1], [1, 0]], link)
    assert (load_graph(target).n_edges, target.stat().st_mode & 0o777) == (1, 0o600)


@pytest.mark.parametrize(
    ("name", "nodes", "edges"),
    [
        ("graphs/facebook_combined.txt.gz", 4039, 88234),
        ("graphs/email-Enron.txt.gz", 36692, 183831),
        ("graphs/ego-twitter.csv.gz", 81306, 1342296),
        ("graphs/email-Eu-core.txt.gz", 1005, 16064),
        ("graphs/pubmed_edges.csv.gz", 19717, 44324),
        ("graphs/polblogs_edges.txt.gz", 1224, 16715),
        ("graphs/USAir97.mtx.gz", 332, 2126),
        ("graphs/USpowerGrid.mtx.gz", 4941, 6594),
        ("graphs/foodweb-baydry.konect.gz", 128, 2106),
        ("formats/nr_ca-netscience.mtx", 379, 914),
    ],
)
def test_public_graphs(data, name, nodes, edges):
    graph = load_graph(data / name, combine="sum" if "foodweb" in name else None)
    assert (graph.n_nodes, graph.n_edges) == (nodes, edges)


def test_public_matrices_agree_with_scipy(data):
    for path in set((data / "formats").glob("*.mtx")) - {data / "formats/nr_ca-netscience.mtx"}:
        a = sp.coo_array(scipy.io.mmread(path)).toarray()
        if a.shape[0] != a.shape[1] or a.min() < 0:
            with pytest.raises(InputError, match=r"line \d+: .*(square|negative)"):
                load_graph(path)
        else:
            expected = np.maximum(a, a.T) - np.diag(np.diag(a))
            graph = load_graph(path, symmetrize=None if np.array_equal(a, a.T) else "max")
            assert np.array_equal(graph.adjacency.toarray(), expected), path


def test_public_tables_agree_with_pandas(data):
    tables = {path: pd.read_csv(path) for path in (data / "formats").glob("gephi*")}
    moreno = data / "formats/nr_moreno_oz.edges"
    tables[moreno] = pd.read_csv(moreno, comment="%", names=["Source", "Target", "Weight"])
    for path, table in tables.items():
        expected = {}
        for u, v, weight in table[["Source", "Target", "Weight"]].to_numpy().tolist():
            if u != v:
                expected[min(u, v), max(u, v)] = expected.get((min(u, v), max(u, v)), 0) + weight
        assert {(u, v): w for u, v, w in triples(load_graph(path, combine="sum"))} == expected
