"""Sketches and sketched products beside NumPy and SciPy."""

import time
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

import numpy as np
import scipy.linalg
import scipy.sparse
from harness import CORES, best_time, memory_bandwidth, report, table
from real_matrices import fashion
from tall_matrices import Floats

import specsketch as ssk

ROWS, COLS, SIZE = 600_000, 400, 5000
REPEATS, BUDGET = 15, 0.6  # for each side
SEEDS = 5
SPIN = 0.1  # NumPy's BLAS threads spin this long after a product
TRIAL_ROWS = 2000
EXACT = 1e-12  # an error below this is beyond float32
ERRORS = ["error, largest entry", "error, Frobenius"]
Rows = Iterator[list[object]]


def ours(call: Callable[..., Any], *inputs: Any, **options: Any) -> float:
    time.sleep(SPIN)
    return best_time(partial(call, *inputs, seed=1, **options), REPEATS, BUDGET)[0]


def theirs(call: Callable[..., Any], *inputs: Any) -> float:
    return best_time(partial(call, *inputs), REPEATS, BUDGET)[0]


def layouts(values: Floats, rows: int = ROWS, cols: int = COLS) -> dict[str, Floats]:
    part = values[: rows * cols]
    return {"row-major": part.reshape(rows, cols), "column-major": part.reshape(cols, rows).T}


def errors(estimate: Floats, truth: Floats) -> tuple[float, float]:
    """Return the relative errors in the largest entry and in the Frobenius norm."""
    miss = estimate - truth
    largest = np.abs(miss).max() / np.abs(truth).max()
    return float(largest), float(np.linalg.norm(miss) / np.linalg.norm(truth))


def in_turn(works: Sequence[Callable[[int], Floats]], truth: Floats) -> Floats:
    """Return each contender's least seconds and two median errors, over seeds taken in turn."""
    runs = np.empty((SEEDS, len(works), 3))
    for seed in range(SEEDS):
        for number, work in enumerate(works):
            time.sleep(SPIN)
            seconds, estimate = best_time(partial(work, seed), repeats=1)
            runs[seed, number] = seconds, *errors(estimate, truth)
    return np.column_stack([runs[:, :, 0].min(axis=0), np.median(runs[:, :, 1:], axis=0)])


def gram(a: Floats, dtype: type, _seed: int) -> Floats:
    x: Floats = a.astype(dtype, copy=False)
    return x.T @ x


def sampled(a: Floats, size: int, seed: int) -> Floats:
    """Return the product of uniformly chosen rows, in float32. It reads no other row."""
    rows = np.sort(np.random.default_rng(seed).choice(len(a), size, replace=False))
    return gram(a[rows], np.float32, seed) * (len(a) / size)


def estimated(a: Floats, options: dict[str, Any], seed: int) -> Floats:
    return ssk.sketch_product(a, seed=seed, **options).product


def sample_size(a: Floats, truth: Floats, wanted: Floats) -> float:
    """Return the uniform rows that match both errors, with the hindsight of the true product."""
    trial = [errors(sampled(a, TRIAL_ROWS, seed), truth) for seed in range(SEEDS)]
    # A squared error goes as 1/rows - 1/n.
    with np.errstate(divide="ignore"):
        excess = (np.median(trial, axis=0) / wanted).max() ** 2
    return float(1 / ((1 / TRIAL_ROWS - 1 / len(a)) / excess + 1 / len(a)))


def products(name: str, a: Floats, calls: list[dict[str, Any]]) -> Rows:
    """Yield each call's time and errors, beside NumPy's quickest way to errors as small."""
    truth = a.T @ a
    for options in calls:
        own = partial(estimated, a, options)
        wanted = np.median([errors(own(seed), truth) for seed in range(SEEDS)], axis=0)
        peers = {"float64": partial(gram, a, np.float64)}
        if wanted.min() > EXACT:
            peers["float32"] = partial(gram, a, np.float32)
        if (size := round(sample_size(a, truth, wanted))) < len(a) / 2:
            peers[f"{size:,} uniform rows"] = partial(sampled, a, size)
        (seconds, largest, frobenius), *others = in_turn([own, *peers.values()], truth)
        quickest, way = min(zip((other[0] for other in others), peers, strict=True))
        call = ", ".join(f"{key}={value!r}" for key, value in options.items())
        speeds = [others[0][0] / seconds, way, quickest / seconds]
        yield [name, f"`{call}`", seconds, largest, frobenius, *speeds]


def all_products(values: Floats) -> Rows:
    images = fashion(60_000)
    tolerances: list[dict[str, Any]] = [{"rtol": rtol} for rtol in (0.05, 0.02, 1e-3, 1e-9)]
    others: list[dict[str, Any]] = [{"rtol": 0.01, "norm": "frobenius"}, {"size": SIZE}]
    yield from products("Fashion-MNIST", images, [*tolerances, *others])
    yield from products("the same, by columns", np.asfortranarray(images), tolerances[1:])
    yield from products("normal", layouts(values)["row-major"], [{"size": SIZE}, tolerances[0]])
    yield from products("normal, wide", layouts(values, 8000, 2000)["row-major"], tolerances[2:])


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
        yield [shape, layout, peer, seconds, peer / seconds]


def passes(values: Floats) -> Rows:
    plain, fastest = theirs(np.sum, values), values.nbytes / memory_bandwidth()
    for method in "srht", "length", "countsketch":
        for layout, a in layouts(values).items():
            seconds = ours(ssk.sketch, a, size=SIZE, method=method)
            yield [method, layout, seconds, seconds / plain, seconds / fastest]


def other_calls(values: Floats) -> Rows:
    a = layouts(values, 200_000, 200)["row-major"]
    b = a.sum(axis=1) + values[-len(a) :]

    def newton() -> Floats:  # from zero, where every weight is 1/4
        return np.asarray(np.linalg.solve(a.T @ a / 4, a.T @ (0.5 - (b > 0))))

    def row(label: str, exact: Callable[[], Floats], field: str, call: Any) -> list[object]:
        own = partial(call, size=2000)
        seconds, peer = ours(own), theirs(exact)
        return [label, seconds, *errors(getattr(own(seed=1), field), exact()), peer / seconds]

    def least_squares() -> Floats:
        return np.asarray(np.linalg.solve(a.T @ a, a.T @ b))

    def eigenvalues() -> Floats:
        return np.asarray(np.linalg.eigvalsh(a.T @ a)[::-1], float)

    exact, product = partial(np.matmul, a.T, a), partial(ssk.sketch_product, a)
    yield row("product, leverage", exact, "product", partial(product, method="leverage"))
    yield row("product, spectral norm", exact, "product", partial(product, norm="spectral"))
    yield row("least squares", least_squares, "solution", partial(ssk.sketch_lstsq, a, b))
    yield row("eigenvalues", eigenvalues, "values", partial(ssk.sketch_eigenvalues, a))
    yield row("Newton step", newton, "step", partial(ssk.sketch_newton_step, a, b > 0))


def main() -> None:
    values = np.empty(ROWS * COLS)
    np.random.default_rng(0).standard_normal(out=values)
    tiny = best_time(partial(ssk.sketch_product, values[:300].reshape(100, 3), size=20), 200)[0]
    report(
        "product_speed",
        "Products beside NumPy",
        f"""`sketch_product` with its bound, beside NumPy's `a.T @ a`: the least time and the
median errors of {SEEDS} seeds, taken in turn. Errors are true ones, over the same norm of the exact
answer. The normal matrix is {ROWS:,} x {COLS}.
Fashion-MNIST is 60,000 x 784, and the wide matrix 8,000 x 2,000. NumPy's quickest way to the
same two errors is float64, float32 with the conversion, or uniformly chosen rows. Their number is
chosen with hindsight, from the exact product, and they come with no bound.""",
        table(
            ["matrix", "call", "ours", *ERRORS, "float64 / ours", "quickest way", "that / ours"],
            all_products(values),
        ),
    )
    report(
        "sketch_speed",
        "Sketched products: speed",
        f"""On {CORES} cores, from Python, in seconds. Errors are true ones,
over the same norm of the exact answer.
Unless a table says otherwise, the matrix has standard normal float64 entries and is
{ROWS:,} x {COLS}, and a sketch has {SIZE:,} rows. A product and its bound for a 100 x 3 matrix take
{tiny * 1e3:.2f} ms.""",
        f"The times below are the best of up to {REPEATS} runs.",
        "CountSketch, beside `scipy.linalg.clarkson_woodruff_transform`:",
        table(["shape", "layout", "SciPy", "ours", "speed-up"], count_sketches(values)),
        f"""Sketches, in passes over the matrix: `np.sum`, and a read by all cores at this machine's
{memory_bandwidth() / 1e9:.0f} GB/s.""",
        table(["method", "layout", "ours", "sums", "reads"], passes(values)),
        """Other calls with their bounds, for 200,000 x 200 and size 2,000, beside NumPy's exact
answers by way of `a.T @ a`:""",
        table(["call", "ours", *ERRORS, "NumPy / ours"], other_calls(values)),
    )


if __name__ == "__main__":
    main()
