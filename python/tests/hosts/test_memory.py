import resource
import time
from pathlib import Path

import numpy as np
import pytest
from fresh import in_fresh_process
from workloads import ring, same, tour

import specsketch as ssk
from specsketch._bridge import invoke


def megabytes(key):
    lines = Path("/proc/self/status").read_text().splitlines()
    return next(int(line.split()[1]) for line in lines if line.startswith(key)) / 1000


def limit_address_space(spare):
    limit = int(1e6 * (1.024 * megabytes("VmSize") + spare))
    resource.setrlimit(resource.RLIMIT_AS, (limit, resource.RLIM_INFINITY))


@pytest.mark.parametrize("place", ["call", "worker"])
def test_a_panic_becomes_an_error(place):
    with pytest.raises(ssk.LibraryError, match="internal error"):
        invoke("provoke_panic", place)
    assert ssk.densify(ring(10), 5).n_edges == 45


@in_fresh_process
def test_memory_goes_back_after_a_large_call():
    graph = ring(20_000)
    before = megabytes("VmRSS")
    assert ssk.densify(graph, 250).n_edges > 9e6
    assert megabytes("VmHWM") > before + 300
    assert megabytes("VmRSS") < before + 60


@in_fresh_process
def test_ten_thousand_small_calls_leak_nothing():
    """Their graphs, solvers, samples and results come to over 20 MB."""
    graph, b = ring(200), np.ones(200)

    def rounds(count):
        for _ in range(count):
            ssk.densify(graph, 2)
            ssk.LaplacianSolver(graph, 1.0).solve(b)
            ssk.sketch(b, size=100, method="length")
            ssk.Entries([0, 1], [1, 2], [1.0, 2.0], (3, 3), p=0.5)
            with pytest.raises(ssk.InputError):
                ssk.densify(graph, 0)
        return megabytes("VmRSS"), len(list(Path("/proc/self/fd").iterdir()))

    (before, files), (after, files_after) = rounds(200), rounds(900)
    assert after - before < 5
    assert files_after == files


HUGE = {
    "densify": lambda: ssk.densify(ssk.Graph.from_edges([0] * 10**6, range(1, 10**6 + 1)), 2),
    "sketch": lambda: ssk.sketch(np.ones((10, 1000)), size=10**9, method="gaussian"),
    "product": lambda: ssk.sketch_product(np.ones((20, 10**6), np.float32), size=10),
    "eigenvalues": lambda: ssk.sketch_eigenvalues(np.ones((20, 10**5)), size=10**6),
    "embedding": lambda: ssk.spectral_embedding(ring(200_000), 150_000),
}


@pytest.mark.parametrize("name", HUGE)
def test_a_request_beyond_memory_is_refused_quickly_with_its_size(name):
    start = time.process_time()
    with pytest.raises(ssk.TooLargeError, match=r"\d [GTP]B"):
        HUGE[name]()
    assert time.process_time() - start < 2


@in_fresh_process
def test_an_address_space_limit_gives_errors_not_crashes():
    limit_address_space(500)
    with pytest.raises(ssk.LibraryError, match="ulimit -v"):
        ssk.build_info()
    limit_address_space(2500)
    truth = tour(0)
    with pytest.raises(ssk.TooLargeError, match="GB of memory"):
        ssk.densify(ring(20_000), 20_000)
    assert same(tour(0), truth)


@in_fresh_process
def test_a_result_too_large_to_copy_is_refused():
    dense = invoke("densify", invoke("graph_create", ring(20_000).adjacency, None), 500)
    limit_address_space(130 + 200)
    with pytest.raises(ssk.TooLargeError):
        invoke("graph_adjacency", dense)


@in_fresh_process
def test_freed_heap_is_used_again_under_a_limit():
    a = np.ones((100, 500))
    ssk.sketch(a, size=10, method="uniform")
    limit_address_space(1050)
    for _ in range(4):
        assert len(ssk.sketch(a, size=55_000, method="uniform", seed=1).a) == 55_000


@in_fresh_process
def test_no_room_for_a_blas_buffer_is_an_error():
    a = np.random.default_rng(0).random((4000, 200))
    ssk.build_info()
    limit_address_space(200)
    with pytest.raises(ssk.TooLargeError, match="OpenBLAS"):
        ssk.sketch_product(a, size=500, seed=1, threads=2)


@in_fresh_process
def test_the_limit_on_open_files_is_left_alone():
    limits = 256, resource.getrlimit(resource.RLIMIT_NOFILE)[1]
    resource.setrlimit(resource.RLIMIT_NOFILE, limits)
    ssk.build_info()
    assert resource.getrlimit(resource.RLIMIT_NOFILE) == limits
