"""How the time and memory of logdet and its kin grow with the matrix."""

from collections.abc import Callable
from functools import partial
from typing import Any

from harness import extra_memory, report, side_by_side, table
from known_matrices import poisson

import specsketch as ssk


def calls(side: int) -> dict[str, Callable[[], Any]]:
    """Return each call on a grid's matrices."""
    known = poisson(side, 2)
    m, shifted = known.matrix, known.shifted(1).matrix
    weights = -known.shifted(-4).matrix / 4
    return {
        "logdet, Poisson": partial(ssk.logdet, m, seed=1),
        "logdet, 3 values of ρ": partial(ssk.logdet, weights, [0.1, 0.5, 0.9], seed=1),
        "inverse, Poisson": partial(ssk.matrix_trace, m, "inverse", rtol=0.05, seed=1),
        "inverse, Poisson + I": partial(ssk.matrix_trace, shifted, "inverse", seed=1),
        "nuclear norm": partial(ssk.schatten_norm, weights, 1, seed=1),
        "density": partial(ssk.spectral_density, m, rtol=0.04, seed=1),
    }


def main() -> None:
    """Run the benchmark."""
    sides = 316, 1000
    small, large = map(calls, sides)
    rows = []
    for name in small:
        pair = small[name], large[name]
        seconds = side_by_side(pair, rounds=2)
        memory = [extra_memory(call)[0] / side**2 for call, side in zip(pair, sides, strict=True)]
        rows.append([name, *seconds, seconds[1] / seconds[0], *map(round, memory)])
    header = ["call", "seconds, 10⁵ rows", "10⁶ rows", "ratio", "bytes a row, 10⁵", "10⁶"]
    report(
        "trace_scaling",
        "Ten times the rows",
        "Square grids. The memory is the peak beyond the input. The tolerances are the defaults, "
        "but 0.05 for the inverse of the Poisson matrix and 0.04 for the density.",
        table(header, rows),
    )


if __name__ == "__main__":
    main()
