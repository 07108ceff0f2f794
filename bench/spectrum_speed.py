"""Time and memory of the moments, dense and sparse."""

import warnings
from collections.abc import Callable

import numpy as np
from harness import CORES, best_time, extra_memory, report, table

import specsketch as ssk

SIZE, CHANCE, PER_ROW = 3000, 0.3, 20
rng = np.random.default_rng(0)
warnings.simplefilter("ignore", ssk.SpecsketchWarning)  # the values are noise


def scatter(size: int, p: float, known: bool = True) -> ssk.Entries:
    """Return a symmetric sample of random values, with or without its p."""
    if p > 0.01:
        rows, cols = np.nonzero(np.triu(rng.random((size, size)) < p))
    else:
        pairs = np.sort(rng.integers(0, size, (round(p * size * size / 2), 2)))
        rows, cols = np.divmod(np.unique(pairs @ [size, 1]), size)
    values = rng.standard_normal(len(rows))
    return ssk.Entries(rows, cols, values, (size, size), True, p if known else None)


def measure(work: Callable[[], object], repeats: int = 2) -> tuple[float, int]:
    """Return the least seconds, and the peak of extra memory."""
    memory, (seconds, _) = extra_memory(lambda: best_time(work, repeats))
    return seconds, memory


def dense_row(name: str, entries: ssk.Entries, threads: int = CORES) -> list[object]:
    """Time the orders to 7, beside a NumPy product of the same size on all cores."""
    square = np.ones(entries.shape)
    product = best_time(lambda: square @ square)[0]
    seconds, memory = measure(lambda: ssk.schatten(entries, 7, threads=threads))
    return [name, seconds, seconds / product, memory / square.nbytes]


def sparse_row(size: int, threads: int = CORES) -> list[object]:
    """Time the orders to 5."""
    entries = scatter(size, PER_ROW / size)
    seconds, memory = measure(lambda: ssk.schatten(entries, 5, threads=threads))
    return [size, threads, seconds, 1e6 * seconds / size, memory / 1e6]


def choice_row(per_row: int) -> list[object]:
    """Time each kind of product, for the orders to 5."""
    entries = scatter(2000, per_row / 2000)
    dense = best_time(lambda: ssk.schatten(entries, 5, products="dense"))[0]
    sparse = best_time(lambda: ssk.schatten(entries, 5, products="sparse"))[0]
    return [per_row, dense, sparse, ssk.schatten(entries, 5).products]


sparse_rows = [*map(sparse_row, (100_000, 50_000, 25_000, 10_000)), sparse_row(100_000, 1)]
usual, small = scatter(SIZE, CHANCE), scatter(200, CHANCE)
dense_rows = [
    dense_row("d = 3,000", usual),
    dense_row("d = 3,000, one thread", usual, threads=1),
    dense_row("d = 3,000, no p given", scatter(SIZE, CHANCE, known=False)),
    dense_row("d = 950 (a tenth of the entries)", scatter(950, CHANCE)),
]
CALLS: dict[str, Callable[[], object]] = {
    "`schatten`, k = 7": lambda: ssk.schatten(small, 7),
    "k = 8": lambda: ssk.schatten(small, 8),
    "k = 9": lambda: ssk.schatten(small, 9),
    "k = 10": lambda: ssk.schatten(small, 10),
    "k = 7, 24 probes": lambda: ssk.schatten(small, 7, True, probes=24),
    "`estimate_spectrum`": lambda: ssk.estimate_spectrum(small, 200),
}

report(
    "spectrum_speed",
    "Time and memory of Schatten moments",
    f"Orders 1 to 7 of a symmetric matrix at p = {CHANCE}, on {CORES} cores. The unit of time is "
    "one NumPy d x d product on all cores, and that of memory one d x d array. The call does six "
    "products, five of them symmetric and so halved: at d = 3,000, the operations of 3.8 whole "
    "ones. That over the measured number is its share of the machine's dgemm rate.",
    table(["case", "seconds", "products", "arrays"], dense_rows),
    f"Orders 1 to 5 with {PER_ROW} entries a row. "
    "Each row visits about 8,400 entries scattered over the sample, so the time per "
    "row follows the cache that holds them.",
    table(["d", "threads", "seconds", "µs per row", "extra MB"], sparse_rows),
    "The choice of products, for orders 1 to 5 at d = 2,000, in seconds.",
    table(["entries a row", "dense", "sparse", "chosen"], map(choice_row, (10, 30, 60, 120))),
    f"Other calls at d = 200, p = {CHANCE}.",
    table(["call", "seconds"], [[name, measure(call)[0]] for name, call in CALLS.items()]),
)
