"""Whole regression fits beside NumPy's and R's exact ones."""

import os
import subprocess
from functools import partial

import numpy as np
import scipy.sparse
from harness import ROOT, extra_memory, report, side_by_side, table
from scipy.sparse.linalg import lsmr

import specsketch as ssk


def dense_row(label: str, rows: int, columns: int, collinear: bool = False) -> list[object]:
    """Measure least squares to 1e-10 on normal columns, perhaps with an intercept and times."""
    rng = np.random.default_rng(0)
    a = rng.normal(size=(rows, columns))
    b = a @ rng.normal(size=columns) + rng.normal(size=rows)
    if collinear:
        a[:, 0], a[:, 1] = 1, 1.7e9 + 1e5 * a[:, 1]
    ours = partial(ssk.sketch_lstsq, a, b, tol=1e-10, seed=1)
    theirs = partial(np.linalg.lstsq, a, b, rcond=1e-16)
    peak, fit = extra_memory(ours)
    lengths = np.linalg.norm(a, axis=0)  # without this scaling NumPy loses digits to the times
    exact = np.linalg.lstsq(a / lengths, b)[0] / lengths
    off = np.linalg.norm(a @ (fit.solution - exact)) / np.linalg.norm(a @ exact)
    seconds, other = side_by_side([ours, theirs], rounds=2)
    return [
        label,
        fit.method,
        "numpy.linalg.lstsq",
        seconds,
        other,
        other / seconds,
        off,
        peak / 1e6,
    ]


def sparse_row() -> list[object]:
    """Measure least squares on two crossed factors and a covariate."""
    rng, rows = np.random.default_rng(0), 1_000_000
    factors = [
        scipy.sparse.eye_array(levels, format="csr")[(levels * rng.random(rows) ** 3).astype(int)]
        for levels in (1000, 200)
    ]
    covariate = rng.lognormal(size=(rows, 1))
    a = scipy.sparse.hstack([factors[0], factors[1][:, 1:], covariate], format="csr")
    b = a @ rng.normal(size=a.shape[1]) + rng.normal(size=rows)
    ours = partial(ssk.sketch_lstsq, a, b, tol=1e-10, seed=1)
    lengths = np.sqrt((a * a).sum(axis=0))
    theirs = partial(lsmr, scipy.sparse.csr_array(a / lengths), b, atol=1e-12, btol=1e-12)
    peak, fit = extra_memory(ours)
    exact = theirs()[0] / lengths
    off = np.linalg.norm(a @ (fit.solution - exact)) / np.linalg.norm(a @ exact)
    seconds, other = side_by_side([ours, theirs], rounds=2)
    label = "1,000,000 x 1,200 dummies, sparse"
    return [label, fit.method, "lsmr, scaled", seconds, other, other / seconds, off, peak / 1e6]


def r_rows() -> list[list[object]]:
    """Run the R contenders in a session of their own."""
    lines = subprocess.run(
        ["Rscript", ROOT / "bench" / "regression_speed.R"],
        env={"R_LIBS": str(ROOT / "build" / "rlib"), **os.environ},
        capture_output=True,
        text=True,
        check=True,
    ).stdout.splitlines()
    cells = [line.split("|") for line in lines]
    return [[*row[:2], *map(float, row[2:])] for row in cells]


def main() -> None:
    """Write the section."""
    rows = [
        dense_row("1,000,000 x 200", 1_000_000, 200),
        dense_row("the same, with POSIX times", 1_000_000, 200, collinear=True),
        dense_row("50,000 x 1,500", 50_000, 1500),
        sparse_row(),
    ]
    times = ["seconds", "peer's seconds", "ratio"]
    report(
        "regression_speed",
        "Whole regression fits",
        "`sketch_lstsq(a, b, tol=1e-10)`. The difference is the relative one between the two fits. "
        "The first two matrices take 1,600 MB.",
        table(["matrix", "route", "peer", *times, "difference", "extra peak MB"], rows),
        "In R, on OpenBLAS. The first row leaves out the model matrix, "
        "which both need; the others start from a data frame. The difference is the largest in a "
        "coefficient.",
        table(["call", "peer", *times, "difference"], r_rows()),
    )


if __name__ == "__main__":
    main()
