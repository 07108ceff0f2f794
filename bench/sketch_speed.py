"""Sketches and sketched products beside NumPy and SciPy."""

import multiprocessing
import time
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse
from harness import CORES, best_time, extra_memory, memory_bandwidth, report, table
from tall_matrices import Floats

import specsketch as ssk

ROWS, COLS, SIZE = 600_000, 400, 5000
REPEATS, BUDGET = 15, 1.3  # for each side
Rows = Iterator[list[object]]


def ours(call: Callable[..., Any], *inputs: Any, **options: Any) -> float:
    time.sleep(0.1)  # NumPy's BLAS threads spin this long after a product
    return best_time(partial(call, *inputs, seed=1, **options), REPEATS, BUDGET)[0]


def theirs(call: Callable[..., Any], *inputs: Any) -> float:
    return best_time(partial(call, *inputs), REPEATS, BUDGET)[0]


def memory_of_a_first_call(work: Callable[[], object]) -> int:
    """A forked child loads the library anew, so it has no freed memory to reuse."""
    context = multiprocessing.get_context("fork")
    reply = context.SimpleQueue()
    child = context.Process(target=lambda: reply.put(extra_memory(work)[0]))
    child.start()
    child.join()
    assert child.exitcode == 0
    return int(reply.get())


def layouts(values: Floats, rows: int = ROWS, cols: int = COLS) -> dict[str, Floats]:
    part = values[: rows * cols]
    return {"row-major": part.reshape(rows, cols), "column-major": part.reshape(cols, rows).T}


def products(values: Floats) -> Rows:
    for rows in ROWS, ROWS // 10:
        for layout, a in layouts(values, rows).items():
            exact, seconds = theirs(np.matmul, a.T, a), ours(ssk.sketch_product, a, size=SIZE)
            memory = memory_of_a_first_call(partial(ssk.sketch_product, a, size=SIZE))
            one = ours(ssk.sketch_product, a, size=SIZE, threads=1)
            target = "at least 4" if rows == ROWS else ""
            sizes = f"{memory / 1e6:.0f} of {a.nbytes / 1e6:,.0f}"
            yield [rows, layout, exact, seconds, exact / seconds, target, one, sizes]


def count_sketches(values: Floats) -> Rows:
    rng = np.random.default_rng(1)
    places = rng.integers(ROWS, size=4_800_000), rng.integers(COLS, size=4_800_000)
    sparse = scipy.sparse.coo_array((values[:4_800_000], places), shape=(ROWS, COLS))
    narrow = layouts(values, 2_000_000, 20)["row-major"]
    cases = {**layouts(values), "row-major, narrow": narrow}
    cases |= {"CSR, 2% full": sparse.tocsr(), "CSC, 2% full": sparse.tocsc()}
    for layout, a in cases.items():
        peer = theirs(scipy.linalg.clarkson_woodruff_transform, a, SIZE)
        seconds = ours(ssk.sketch, a, size=SIZE, method="countsketch")
        shape = f"{a.shape[0]:,} x {a.shape[1]}"
        yield [shape, layout, peer, seconds, peer / seconds, "at least 2"]


def passes(values: Floats) -> Rows:
    plain, fastest = theirs(np.sum, values), values.nbytes / memory_bandwidth()
    for method in "srht", "length", "countsketch":
        for layout, a in layouts(values).items():
            seconds = ours(ssk.sketch, a, size=SIZE, method=method)
            target = "at most 8" if method == "srht" else ""
            yield [method, layout, seconds, seconds / plain, seconds / fastest, target]


def other_calls(values: Floats) -> Rows:
    a = layouts(values, 200_000, 200)["row-major"]
    b = a.sum(axis=1) + values[-len(a) :]

    def newton() -> Floats:  # from zero, where every weight is 1/4
        return np.asarray(np.linalg.solve(a.T @ a / 4, a.T @ (0.5 - (b > 0))))

    exact = theirs(np.matmul, a.T, a)
    normal = theirs(lambda: np.linalg.solve(a.T @ a, a.T @ b))
    spectrum = theirs(lambda: np.linalg.eigvalsh(a.T @ a))
    for label, peer, seconds in [
        ("product, rtol 0.2", exact, ours(ssk.sketch_product, a, rtol=0.2)),
        ("product, rtol 0.001 (exact)", exact, ours(ssk.sketch_product, a, rtol=0.001)),
        ("product, leverage", exact, ours(ssk.sketch_product, a, size=2000, method="leverage")),
        ("product, spectral norm", exact, ours(ssk.sketch_product, a, size=2000, norm="spectral")),
        ("least squares", normal, ours(ssk.sketch_lstsq, a, b, size=2000)),
        ("eigenvalues", spectrum, ours(ssk.sketch_eigenvalues, a, size=2000)),
        ("Newton step", theirs(newton), ours(ssk.sketch_newton_step, a, b > 0, size=2000)),
    ]:
        yield [label, peer, seconds, peer / seconds]


def main() -> None:
    values = np.empty(ROWS * COLS)
    np.random.default_rng(0).standard_normal(out=values)
    tiny = best_time(partial(ssk.sketch_product, values[:300].reshape(100, 3), size=20), 200)[0]
    report(
        "sketch_speed",
        "Sketched products: speed",
        f"""On {CORES} cores, from Python, with standard normal float64
entries. Times are in seconds, and the best of up to {REPEATS} runs. Unless a table says
otherwise, the matrix is {ROWS:,} x {COLS} and the sketch has {SIZE:,} rows. A product and its bound
for a 100 x 3 matrix take {tiny * 1e3:.2f} ms.""",
        "The product with its bound (length sampling), beside NumPy's exact `a.T @ a`:",
        table(
            ["rows", "layout", "NumPy", "ours", "speed-up", "target", "one thread", "extra MB"],
            products(values),
        ),
        "CountSketch, beside `scipy.linalg.clarkson_woodruff_transform`:",
        table(["shape", "layout", "SciPy", "ours", "speed-up", "target"], count_sketches(values)),
        f"""Sketches, in passes over the matrix: `np.sum`, and a read by all cores at this machine's
{memory_bandwidth() / 1e9:.0f} GB/s.""",
        table(["method", "layout", "ours", "sums", "reads", "target"], passes(values)),
        """Other calls with their bounds, for 200,000 x 200 and size 2,000, beside NumPy's exact
answers by way of `a.T @ a`:""",
        table(["call", "NumPy", "ours", "speed-up"], other_calls(values)),
    )


if __name__ == "__main__":
    main()
