"""Sketches that are fed by blocks of rows."""

import os
import pickle
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import scipy.sparse as sp
import scipy.stats

import specsketch as ssk

A = np.random.default_rng(0).normal(size=(1500, 5))


@pytest.mark.parametrize("method", ["gaussian", "rademacher", "srht", "countsketch"])
def test_blocks_add_up_to_the_whole(method):
    whole = ssk.sketch(A, A[:, 0], size=70, method=method, seed=1)
    top = ssk.Sketcher(70, method, seed=1)
    for block in np.split(A[:777], [0, 1, 300]):
        top = pickle.loads(pickle.dumps(top.add(block, block[:, 0])))
    middle = ssk.Sketcher(70, method, seed=1, first_row=777)
    middle.add(sp.csr_array(A[777:1200]), A[777:1200, 0])
    merged = top.merge(middle).add(A[1200:], A[1200:, 0]).sketch()
    np.testing.assert_allclose(merged.a, whole.a, atol=1e-10)
    np.testing.assert_allclose(merged.b, whole.b, atol=1e-10)
    assert (merged.n_rows, middle.n_rows) == (1500, 423)


@pytest.mark.parametrize("method", ["length", "uniform"])
def test_sampled_blocks_have_the_law_of_one_sample(method):
    lengths = np.array([0, 1, 2, 1, 3, 1, 2, 2.0])
    a, size = np.diag(lengths), 20_000
    chances = lengths**2 / np.sum(lengths**2) if method == "length" else np.full(8, 1 / 8)
    first = ssk.Sketcher(size, method, seed=1).add(a[:1]).add(a[1:3]).add(a[3:4])
    rows = first.merge(ssk.Sketcher(size, method, seed=2).add(a[4:6]).add(a[6:])).sketch().a
    drawn = np.count_nonzero(rows, axis=0)[1:]
    np.testing.assert_allclose(rows.max(axis=0)[1:], lengths[1:] / np.sqrt(size * chances[1:]))
    assert (
        scipy.stats.chisquare(drawn, np.full(7, drawn.sum()) * chances[1:] / chances[1:].sum())[1]
        > 1e-4
    )


def test_a_refused_block_changes_nothing():
    sketcher = ssk.Sketcher(20, "countsketch", seed=1).add(A)
    before = sketcher.to_bytes()
    for misuse, words in [
        (lambda: sketcher.add(A * np.nan), "NaN"),
        (lambda: sketcher.add(A[:, :2]), "same columns"),
        (lambda: sketcher.add(A, A), "same columns"),
        (lambda: sketcher.merge(sketcher), "not independent"),
        (lambda: sketcher.merge(ssk.Sketcher(21, "countsketch")), "same method and size"),
        (lambda: sketcher.merge(sketcher.sketch()), "must be a Sketcher"),
        (lambda: ssk.Sketcher(20, "leverage"), "whole matrix"),
        (lambda: ssk.Sketcher(20, first_row=-1), "first_row"),
        (lambda: ssk.Sketcher(20).sketch(), "no rows"),
        (lambda: ssk.Sketcher.from_bytes(before[:-1]), "damaged"),
        (lambda: ssk.Sketcher.from_bytes(before[:200] + b"?" + before[201:]), "damaged"),
        (lambda: ssk.Sketcher.from_bytes(before[:8] + b"\2" + before[9:]), "format 2"),
        (lambda: ssk.Sketcher.from_bytes(b"words"), "not a saved"),
    ]:
        with pytest.raises(ssk.InputError, match=words):
            misuse()
    assert sketcher.to_bytes() == before


def test_threads_may_add_at_once():
    sketcher = ssk.Sketcher(50, "srht", seed=1)
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(sketcher.add, [A] * 12))
    whole = ssk.sketch(np.tile(A, (12, 1)), size=50, method="srht", seed=1)
    np.testing.assert_allclose(sketcher.sketch().a, whole.a)


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_after_a_fork():
    empty, fed = ssk.Sketcher(20, seed=1), ssk.Sketcher(20, seed=1).add(A)
    expected = fed.to_bytes()
    if (child := os.fork()) == 0:
        status = 1
        try:
            assert empty.add(A).to_bytes() == expected
            with pytest.raises(ssk.LibraryError, match="forked"):
                fed.add(A)
            status = 0
        finally:
            os._exit(status)
    assert os.waitpid(child, 0)[1] == 0
    assert fed.add(A).n_rows == 3000
