"""A Gaussian sketch beside the bare matrix product."""

import time
from functools import partial

import numpy as np
from harness import CORES, best_time, dgemm_rate, report, table
from threadpoolctl import threadpool_limits

import specsketch as ssk

ROUNDS = 9
CASES = (20_000, 400, 1000), (50_000, 100, 500), (200_000, 30, 200)


def compare(rows: int, cols: int, size: int, threads: int) -> list[object]:
    rng = np.random.default_rng(0)
    a, held = rng.normal(size=(rows, cols)), rng.normal(size=(size, rows))
    sketch = partial(ssk.sketch, a, size=size, method="gaussian", seed=1, threads=threads)
    times = []
    for _ in range(ROUNDS):
        with threadpool_limits(threads):
            peer = best_time(partial(np.matmul, held, a), repeats=1)[0]
        time.sleep(0.15)  # NumPy's BLAS threads spin for a while after a product
        times.append((peer, best_time(sketch, repeats=1)[0]))
    bare, seconds = np.min(times, axis=0)
    rate = f"{2 * rows * cols * size / seconds / (dgemm_rate() * threads / CORES):.0%}"
    return [f"{rows:,} x {cols}", size, threads, bare, seconds, seconds / bare, rate]


if __name__ == "__main__":
    report(
        "sketch_gaussian",
        "Sketched products: the Gaussian sketch",
        f"""The sketch makes its random matrix as it
goes; NumPy multiplies by one that is already in memory. The two take turns, and times are the best
of {ROUNDS} in seconds.""",
        table(
            ["shape", "size", "threads", "NumPy", "ours", "ratio", "of dgemm rate"],
            [compare(*case, threads) for case in CASES for threads in (CORES, 1)],
        ),
    )
