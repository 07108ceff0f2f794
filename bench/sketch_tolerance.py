"""Whether the bound of a product holds when the call chooses its own route, on real tables."""

from collections.abc import Iterator

import numpy as np
import real_tables
from harness import report, table
from tall_matrices import Floats

import specsketch as ssk

RUNS = 20  # for each table, kind of product, norm and tolerance
MOST_ENTRIES = 8_000_000
MOST_COLUMNS = 330
TABLES = ["diamonds", "txhousing", "loans", "flights"]
ORDERS = {"max": np.inf, "frobenius": 2}


def with_interactions(name: str) -> Floats:
    """Return the products of pairs of a table's columns, which alone are too few to sketch."""
    x = real_tables.load(name).x
    left, right = np.triu_indices(x.shape[1])
    rng = np.random.default_rng(0)
    pairs = np.sort(rng.permutation(len(left))[:MOST_COLUMNS])
    x = x[np.sort(rng.permutation(len(x))[: MOST_ENTRIES // len(pairs)])]
    design = x[:, left[pairs]] * x[:, right[pairs]]
    return np.ascontiguousarray(design[:, design.any(axis=0)])


def trials(
    a: Floats, b: Floats | None, tolerances: tuple[float, ...]
) -> Iterator[tuple[bool, float]]:
    """Yield whether each run multiplied all rows, and its true error over its bound."""
    truth = a.T @ (a if b is None else b)
    for norm, order in ORDERS.items():
        for number, rtol in enumerate(tolerances):
            for seed in range(number * RUNS, (number + 1) * RUNS):
                found = ssk.sketch_product(a, b, rtol=rtol, norm=norm, seed=seed)
                miss = np.linalg.norm((found.product - truth).ravel(), order)
                yield found.exact, miss / found.error if found.error else 0.0


def rows(name: str) -> Iterator[list[object]]:
    """Yield a table's coverage in raw units, and with columns of equal length."""
    raw = with_interactions(name)
    scaled = raw / np.linalg.norm(raw, axis=0)
    for units, a, tolerances in ("raw", raw, (1e-2, 1e-5)), ("equal", scaled, (0.3, 0.1)):
        runs = [*trials(a, None, tolerances), *trials(a, a[:, ::2].copy(), tolerances)]
        exact, ratios = np.array(runs).T
        sketched = ratios[exact == 0]
        yield [
            name,
            f"{a.shape[0]:,} x {a.shape[1]}",
            units,
            len(sketched),
            int((sketched > 1).sum()),
            np.median(sketched) if len(sketched) else "-",
            int(exact.sum()),
            int((ratios[exact == 1] > 1).sum()),
        ]


def main() -> None:
    """Write the section."""
    header = ["table", "shape", "units", "sketched", "missed", "median error / bound"]
    report(
        "sketch_tolerance",
        "Products within a tolerance: do the bounds hold?",
        "`sketch_product(rtol=)` at the level 0.99, on the pairwise interactions of real tables, "
        "none of which was used to tune it. The runs are divided equally between `AᵀA` and `AᵀB`, "
        "the largest entry and the Frobenius norm, and two tolerances: 1e-2 and 1e-5 in raw units, "
        "and 0.3 and 0.1 with columns of equal length. A run misses if its true error exceeds its "
        "`error`. Where all rows are multiplied in float32, that is the bound on their rounding.",
        table([*header, "all rows", "missed"], [row for name in TABLES for row in rows(name)]),
        real_tables.CREDIT,
    )


if __name__ == "__main__":
    main()
