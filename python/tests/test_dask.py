import os
import signal

import dask.dataframe as dd
import numpy as np
import pandas as pd
import pytest
from dense_truth import error, kernel_graph
from distributed import Client, LocalCluster

import specsketch as ssk

GRAPH = ssk.Graph(kernel_graph(240))
TABLE = pd.DataFrame(GRAPH.edges, columns=["source", "target"]).assign(weight=GRAPH.weights)
SIZE = {"n_nodes": 240, "edges": 2400, "seed": 3}


@pytest.fixture(scope="module")
def client():
    local = {
        "host": "127.0.0.1",
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
    }
    http = {"scheduler_kwargs": {"dashboard": False, "dashboard_address": "127.0.0.1:0"}}
    with (
        LocalCluster(n_workers=2, threads_per_worker=1, processes=True, **local, **http) as cluster,
        Client(cluster, set_as_default=False) as client,
    ):
        yield client


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("edges")
    table = dd.from_pandas(TABLE, npartitions=7)
    table.to_parquet(folder / "parquet")
    table.to_csv(folder / "part-*.csv", index=False)
    return folder


def test_a_cluster_gives_what_one_process_does(client, folder):
    alone = ssk.dask.sparsify(dd.from_pandas(TABLE, npartitions=7), **SIZE)
    assert (alone.n_edges, alone.epsilon) == (2400, None)
    assert error(GRAPH, alone) < 1.3 * ssk.sparsify(GRAPH, edges=2400, seed=3).epsilon
    for table in dd.read_parquet(folder / "parquet"), dd.read_csv(folder / "part-*.csv"):
        spread = ssk.dask.sparsify(table, client=client, **SIZE)
        assert np.array_equal(spread.edges, alone.edges)
        assert np.allclose(spread.weights, alone.weights, 1e-4, 0)


def test_errors_and_warnings_reach_the_client(client):
    table = dd.from_pandas(pd.DataFrame({"a": [1, 1, 2], "b": [2, 2, 3]}), npartitions=3)
    with pytest.raises(ssk.InputError, match=r"v\[0\] is 3"):
        ssk.dask.sparsify(table, n_nodes=3, edges=3, client=client)
    with pytest.warns(ssk.SpecsketchWarning, match="add up"):
        small = ssk.dask.sparsify(table[table.a < 2], n_nodes=3, edges=3, first_id=1, client=client)
    assert (small.nodes.tolist(), small.weights.tolist()) == ([1, 2, 3], [2])
    with pytest.raises(ssk.InputError, match="Dask DataFrame"):
        ssk.dask.sparsify(TABLE, **SIZE)


def test_a_killed_worker_changes_nothing(client, folder):
    table, mark, own = dd.read_parquet(folder / "parquet"), folder / "killed", os.getpid()

    def die_once(part, partition_info=None):
        if partition_info["number"] == 4 and os.getpid() != own and not mark.exists():
            mark.touch()
            os.kill(os.getpid(), signal.SIGKILL)
        return part

    calm = ssk.dask.sparsify(table, client=client, **SIZE)
    troubled = ssk.dask.sparsify(table.map_partitions(die_once, meta=TABLE), client=client, **SIZE)
    assert mark.exists()
    assert (calm.adjacency != troubled.adjacency).nnz == 0
