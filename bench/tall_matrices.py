"""The matrices of Lopes, Wang and Mahoney's experiments, scaled so that max |AᵀA| = 1."""

from functools import cache

import numpy as np
from harness import data_file
from numpy.typing import NDArray
from sklearn.datasets import load_svmlight_file

Floats = NDArray[np.float64]

FILES = {"mushrooms": "mushrooms", "dna": "dna.scale", "connect-4": "connect-4"}
NAMES = [*FILES, "low rank", "high rank"]
SYNTHETIC_SHAPE = (6000, 200)  # a fifth of the paper's, each way


def synthetic(singular_values: Floats) -> Floats:
    """Return a matrix whose left singular vectors come from heavy-tailed (t₂) rows."""
    rng, (n, d) = np.random.default_rng(0), SYNTHETIC_SHAPE
    covariance = 2 * 0.5 ** np.abs(np.subtract.outer(np.arange(d), np.arange(d)))
    rows = rng.normal(size=(n, d)) @ np.linalg.cholesky(covariance).T
    left = np.linalg.qr(rows / np.sqrt(rng.chisquare(2, (n, 1)) / 2))[0]
    return np.asarray((left * singular_values) @ np.linalg.qr(rng.normal(size=(d, d)))[0].T)


@cache
def load(name: str) -> tuple[Floats, Floats]:
    """Return a dense matrix, and its labels (zeros if it is synthetic)."""
    n, d = SYNTHETIC_SHAPE
    if name in FILES:
        stored, labels = load_svmlight_file(str(data_file(f"tall/{FILES[name]}.libsvm.gz")))
        a = stored.toarray()
    else:
        values = np.logspace(0, -6, d) if name == "low rank" else np.linspace(1, 0.1, d)
        a, labels = synthetic(values), np.zeros(n)
    return a / np.linalg.norm(a, axis=0).max(), labels
