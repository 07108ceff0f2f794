"""Fashion-MNIST as points, for the benchmarks that start from points."""

import gzip
from functools import cache
from typing import Any

import numpy as np
from numpy.typing import NDArray
from real_matrices import FASHION, fashion

CREDIT = "Fashion-MNIST: Xiao, Rasul and Vollgraf 2017."


@cache
def pixels() -> NDArray[np.float32]:
    """Return the 60,000 training images, in rows of 784."""
    return fashion(60_000).astype(np.float32)


@cache
def components() -> NDArray[np.float32]:
    """Return the images' 50 leading principal components."""
    centred = pixels() - pixels().mean(axis=0)
    directions = np.linalg.eigh((centred.T @ centred).astype(float))[1][:, :-51:-1]
    return np.asarray(centred @ directions.astype(np.float32))


def classes() -> NDArray[np.int64]:
    """Return each image's kind of clothing."""
    path = FASHION.with_name("train-labels-idx1-ubyte.gz")
    return np.frombuffer(gzip.decompress(path.read_bytes()), np.uint8, offset=8).astype(np.int64)


def squared_distances(rows: NDArray[Any], points: NDArray[Any]) -> NDArray[Any]:
    """Return those from some rows to all points, by one matrix product."""
    squares = rows @ (-2 * points).T
    squares += (rows**2).sum(axis=1)[:, None]
    squares += (points**2).sum(axis=1)
    return np.asarray(squares)
