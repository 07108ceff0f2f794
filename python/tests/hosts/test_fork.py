import multiprocessing
import os
import random
import signal
import threading
import time

import joblib
import numpy as np
from fresh import in_fresh_process, trials
from workloads import ring, same, tour

import specsketch as ssk


def in_child(check):
    """Return the exit status of a forked child that runs check; a hang ends it by SIGALRM."""
    if (child := os.fork()) == 0:
        signal.alarm(30)
        status = 1
        try:
            status = 0 if check() else 2
        finally:
            os._exit(status)
    return os.waitpid(child, 0)[1]


@in_fresh_process
def test_pools_agree_with_the_parent_before_and_after_its_first_call():
    def pooled():
        with multiprocessing.get_context("fork").Pool(2) as pool:
            return pool.map(tour, range(3))

    before = pooled()
    truth = [tour(seed) for seed in range(3)]
    assert not same(truth[0], truth[1])
    others = [
        joblib.Parallel(2, backend=backend)(joblib.delayed(tour)(seed) for seed in range(3))
        for backend in ("multiprocessing", "loky")
    ]
    for answers in before, pooled(), *others:
        assert all(map(same, answers, truth))


@in_fresh_process
def test_the_parents_objects_work_in_its_descendants():
    graph = ring(60)
    tall = np.random.default_rng(0).normal(size=(60, 3))
    solver = ssk.LaplacianSolver(graph, 0.1)
    entries = ssk.Entries(*np.indices((60, 3)).reshape(2, -1), tall.ravel(), tall.shape, p=1.0)
    product = ssk.sketch_product(tall, size=20, seed=1)
    lazy = ssk.kernel_graph(tall), ssk.densify(graph, 3, lazy=True)

    def answers():
        parts = solver.solve(tall), ssk.schatten(entries, 4).moments, product.error_at(80)
        weights = [ssk.sparsify(whole, edges=200, seed=1).weights for whole in lazy]
        return np.concatenate([np.ravel(part) for part in (*parts, *weights, graph.weights)])

    def generation(remaining):
        agrees = same(answers(), truth)
        return agrees and (remaining == 0 or in_child(lambda: generation(remaining - 1)) == 0)

    truth = answers()
    assert generation(3)
    assert same(answers(), truth)


@in_fresh_process
def test_forks_while_other_threads_are_inside_calls():
    """The first forks meet the loading of the kernels, and later ones every kind of call."""
    stop, busy, seen = threading.Event(), threading.Event(), []

    def keep_calling():
        while not stop.is_set():
            busy.wait()
            seen.append(tour(0))

    def check():
        graph = ring(40)
        b = np.arange(40.0)
        x = ssk.LaplacianSolver(graph, 1.0).solve(b)
        tall = np.arange(6000.0).reshape(60, 100)
        sketch = ssk.sketch_product(tall, tol=1e-6).product
        return np.allclose(graph.laplacian @ x + x, b, atol=1e-5) and np.allclose(
            sketch, np.einsum("ki,kj->ij", tall, tall)
        )

    threads = [threading.Thread(target=keep_calling, daemon=True) for _ in range(2)]
    for thread in threads:
        thread.start()
    pauses = random.Random(0)
    for fork in range(trials(40, 1000)):
        busy.set() if fork % 4 < 3 else busy.clear()
        time.sleep(pauses.random() * 0.004)
        assert in_child(check) == 0, f"fork {fork}"
    stop.set()
    busy.set()
    for thread in threads:
        thread.join()
    assert len(seen) >= 2
    assert all(same(answer, tour(0)) for answer in seen[:: len(seen) // 5 + 1])
