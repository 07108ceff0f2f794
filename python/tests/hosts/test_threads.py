import os
import shutil
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from fresh import in_fresh_process, python
from workloads import ring, same, tour

import specsketch as ssk


@in_fresh_process
def test_64_threads_at_once_from_the_first_call():
    gate = threading.Barrier(64)

    def work(seed):
        gate.wait()
        return tour(seed % 4)

    with ThreadPoolExecutor(64) as pool:
        answers = list(pool.map(work, range(64)))
    truths = [tour(seed) for seed in range(4)]
    assert all(same(answer, truths[seed % 4]) for seed, answer in enumerate(answers))


def test_threads_share_a_solver():
    solver = ssk.LaplacianSolver(ring(3000), 1e-3)
    sides = np.random.default_rng(0).normal(size=(64, 3000))
    with ThreadPoolExecutor(64) as pool:
        answers = np.array(list(pool.map(solver.solve, sides)))
    assert abs(answers @ ring(3000).laplacian + 1e-3 * answers - sides).max() < 1e-5


def test_the_thread_count_changes_no_result():
    assert same(tour(5, threads=1), tour(5, threads=7))


def test_python_runs_during_a_call():
    """A thread without a progress function never takes the GIL, so held, it would stop this one."""
    worker = threading.Thread(target=ssk.sketch, args=[TALL], kwargs=HEAVY)
    moments = [time.monotonic()]
    worker.start()
    while worker.is_alive():
        moments.append(time.monotonic())
        time.sleep(0.001)
    moments.append(time.monotonic())
    assert np.diff(moments).max() < (moments[-1] - moments[0]) / 2


TALL = np.ones((20_000, 200))
HEAVY = {"size": 2000, "method": "gaussian"}


@pytest.mark.parametrize("by", ["argument", "environment"])
@in_fresh_process
def test_one_thread_means_one_core(by):
    ssk.build_info()
    if by == "environment":
        os.environ["OMP_NUM_THREADS"] = "1"
        assert ssk.build_info().threads == 1
    time.sleep(0.3)  # OpenBLAS's threads spin as they start
    wall, cpu = time.monotonic(), time.process_time()
    ssk.sketch(TALL, **HEAVY, threads=1 if by == "argument" else None)
    assert time.process_time() - cpu < 1.2 * (time.monotonic() - wall)


@in_fresh_process
def test_affinity_is_respected():
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    assert ssk.build_info().threads == 1


def test_a_containers_limits_are_respected():
    """The process gets a private view of the control groups, with one core and 300 MB."""
    private = ["unshare", "--map-root-user", "--mount"]
    if not shutil.which("unshare") or subprocess.run([*private, "true"]).returncode:
        pytest.skip("needs mount namespaces")
    limits = """mount -t tmpfs none /sys/fs/cgroup && cd /sys/fs/cgroup && mkdir cpu memory &&
        echo 100000 100000 >cpu.max &&
        echo 100000 | tee cpu/cpu.cfs_quota_us >cpu/cpu.cfs_period_us &&
        echo 300000000 | tee memory.max >memory/memory.limit_in_bytes && cd "$OLDPWD" && exec "$@"
    """
    code = "from workloads import *; print(ssk.build_info().threads); ssk.densify(ring(9000), 9000)"
    done = python(code, before=[*private, "sh", "-c", limits, "sh"])
    assert done.stdout == "1\n"
    assert "TooLargeError" in done.stderr
    assert "only 300 MB is available" in done.stderr


@pytest.mark.parametrize("first", ["numpy, scipy.linalg", "specsketch"])
def test_numpys_and_scipys_blas_work_as_before(first):
    done = python(f"""
import {first}
import numpy as np, threadpoolctl
from workloads import tour
def pools():
    return {{pool["filepath"]: pool["num_threads"] for pool in threadpoolctl.threadpool_info()}}
before = pools()
tour(0)
assert before.items() <= pools().items(), (before, pools())
import scipy.linalg
a = np.random.default_rng(0).normal(size=(300, 300))
gram = np.einsum("ik,jk->ij", a, a)
assert np.allclose(a @ a.T, gram) and np.isclose(scipy.linalg.eigvalsh(gram).sum(), gram.trace())
""")
    assert done.returncode == 0, done.stderr
