"""Sketches and sketched products."""

import pickle
import time

import numpy as np
import pandas as pd
import pytest
import scipy.sparse as sp
import scipy.stats

import specsketch as ssk

METHODS = ["length", "uniform", "leverage", "gaussian", "rademacher", "srht", "countsketch"]
each_method = pytest.mark.parametrize("method", METHODS)


def counts(rows=700, cols=21, density=0.1, seed=0):
    """Small whole numbers, which every element type holds exactly."""
    rng = np.random.default_rng(seed)
    return rng.integers(1, 4, (rows, cols)) * (rng.random((rows, cols)) < density) * 1.0


def with_repeats(a):
    """Compressed rows, unsorted, with every entry split in two."""
    rows, cols = np.nonzero(a[:, ::-1])
    cols = np.repeat(a.shape[1] - 1 - cols, 2)
    values = a[np.repeat(rows, 2), cols] * np.tile([2, -1], len(rows))
    return sp.csr_array((values, cols, 2 * sp.csr_array(a).indptr), shape=a.shape)


def wide_indices(a):
    a = sp.csc_array(a)
    a.indices, a.indptr = a.indices.astype(np.int64), a.indptr.astype(np.int64)
    return a


def forms(a, folder):
    np.save(folder / "a.npy", a)
    return [
        np.asfortranarray(a),
        a.astype(np.float32),
        np.asfortranarray(a, np.float32),
        a.astype(np.int32),
        np.hstack([a, a])[:, : a.shape[1]],
        np.repeat(a, 2, axis=1)[:, ::2],
        np.load(folder / "a.npy", mmap_mode="r"),
        pd.DataFrame(a),
        sp.csr_array(a),
        sp.csr_matrix(a, dtype=np.float32),
        sp.csc_array(a),
        sp.coo_array(with_repeats(a)),
        with_repeats(a),
        wide_indices(a),
    ]


@each_method
def test_the_form_of_the_input_changes_nothing(method, tmp_path):
    a, b = counts(), counts(cols=3, density=0.7, seed=1)
    expected = ssk.sketch(a, b, size=90, method=method, seed=3)
    for form in forms(a, tmp_path):
        got = ssk.sketch(form, sp.csc_array(b), size=90, method=method, seed=3)
        np.testing.assert_allclose(got.a, expected.a, atol=1e-9)
        np.testing.assert_allclose(got.b, expected.b, atol=1e-9)


@pytest.mark.parametrize("density", [0.01, 0.1, 0.6])
def test_the_exact_product_in_every_form(density, tmp_path):
    a, b = counts(density=density), counts(cols=5, density=density, seed=1)
    for form in forms(a, tmp_path):
        for other, truth in (None, a.T @ a), (b, a.T @ b), (sp.csc_array(b), a.T @ b):
            result = ssk.sketch_product(form, other, tol=1e-9, seed=0)
            assert (result.exact, result.error, result.size) == (True, 0, len(a))
            np.testing.assert_array_equal(result.product, truth)
    assert (result.error_at(50), result.size_for(1)) == (0, len(a))


@pytest.mark.parametrize("shape", [(40_000, 9), (30, 1030)])
def test_long_and_wide_inputs(shape):
    a = counts(*shape, density=0.05)
    for form in a, np.asfortranarray(a, np.float32), sp.csr_array(a), sp.csc_array(a):
        np.testing.assert_array_equal(ssk.sketch_product(form, tol=1e-9).product, a.T @ a)
        for method in "length", "gaussian", "srht", "countsketch":
            got, expected = (ssk.sketch(x, size=33, method=method, seed=1).a for x in (form, a))
            np.testing.assert_allclose(got, expected, atol=1e-9)


def test_the_sketching_matrices_are_what_their_names_say():
    def matrix(method):
        return ssk.sketch(sp.eye(300), size=200, method=method, seed=0).a * np.sqrt(200)

    assert scipy.stats.kstest(matrix("gaussian").ravel(), "norm").pvalue > 1e-4
    for method in "rademacher", "srht":
        np.testing.assert_allclose(np.abs(matrix(method)), 1)
    assert (np.count_nonzero(matrix("countsketch"), axis=0) == 1).all()
    assert (np.count_nonzero(matrix("uniform"), axis=1) == 1).all()


@each_method
def test_scaling_and_threads(method):
    a = np.random.default_rng(0).normal(size=(9000, 20))
    one = ssk.sketch_product(a, size=600, method=method, seed=5, threads=1)
    three = ssk.sketch_product(a, size=600, method=method, seed=5, threads=3)
    np.testing.assert_array_equal(one.product, three.product)
    np.testing.assert_array_equal(one.draws, three.draws)
    for scale in 1e-120, 1e-12, 1e12, 1e120:
        scaled = ssk.sketch_product(a * scale, size=600, method=method, seed=5)
        np.testing.assert_allclose(scaled.product / scale**2, one.product, atol=1e-6)
        assert scaled.error / scale**2 == pytest.approx(one.error, rel=1e-5)


def test_factors_whose_squares_are_out_of_range():
    a = counts()
    plain, skewed = (ssk.sketch_product(a * s, a / s, size=50, seed=1) for s in (1, 1e200))
    np.testing.assert_allclose(skewed.product, plain.product)
    assert skewed.error == pytest.approx(plain.error, rel=1e-5)
    with pytest.raises(ssk.InputError, match="overflows"):
        ssk.sketch_product(a * 1e200, size=50)


@each_method
def test_zeros(method):
    for zero in np.zeros((50, 3)), sp.csr_array((50, 3)), np.zeros((0, 3)):
        for accuracy in {"size": 20}, {"tol": 1.0}, {"rtol": 0.1}:
            result = ssk.sketch_product(zero, method=method, **accuracy)
            assert result.error == 0
            np.testing.assert_array_equal(result.product, np.zeros((3, 3)))
    a = np.vstack([np.zeros((100, 2)), np.ones((200, 2)), np.zeros((100, 2))])
    result = ssk.sketch_product(a, size=400, method=method, level=0.9999, seed=0)
    assert np.abs(result.product - 200).max() <= result.error + 1e-9 < 200


@each_method
@pytest.mark.parametrize("bad", [np.nan, np.inf])
def test_a_bad_entry_is_named(method, bad):
    a, b = counts(), counts(cols=2)
    a[431] = 0
    b[431, 1] = bad
    for form in np.asarray, np.asfortranarray, sp.csr_array, sp.csc_array:
        for accuracy in {"size": 20}, {"tol": 1e-9}:
            with pytest.raises(ssk.InputError, match=r"b\[431, 1\] is"):
                ssk.sketch_product(form(a), form(b), method=method, **accuracy)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "exactly one of size"),
        ({"size": 20, "tol": 1}, "exactly one of size"),
        ({"size": 9}, "too small to bootstrap"),
        ({"size": 2**31}, "fewer than"),
        ({"tol": 0}, "tol is 0"),
        ({"rtol": -1}, "rtol is -1"),
        ({"tol": 1, "method": "fourier"}, "countsketch"),
        ({"size": 20, "level": 1}, "between 0 and 1"),
        ({"size": 20, "norm": "nuclear"}, "frobenius"),
        ({"size": 20, "draws": 1}, "draws is 1"),
        ({"size": 20, "bootstrap": "wild"}, "nonparametric"),
        ({"size": 20, "b": np.ones(5)}, "700 rows but b has 5"),
        ({"size": 20, "b": np.ones((700, 0))}, "no columns"),
    ],
)
def test_bad_arguments(options, words):
    with pytest.raises(ValueError, match=words):
        ssk.sketch_product(counts(), **options)


def test_too_much_memory_is_refused():
    with pytest.raises(ssk.TooLargeError, match="product"):
        ssk.sketch_product(sp.eye(10**6), size=20)
    with pytest.raises(ssk.TooLargeError, match="sketch"):
        ssk.sketch(np.ones((2, 10**4)), size=10**9)


def test_uniform_sampling_warns_of_uneven_rows():
    a = np.random.default_rng(0).standard_t(2, size=(5000, 1)) * np.ones(4)
    with pytest.warns(ssk.SpecsketchWarning, match="uneven"):
        ssk.sketch_product(a, size=200, method="uniform")
    with pytest.warns(ssk.SpecsketchWarning, match="uneven"):
        ssk.Sketcher(200, "uniform").add(np.ones((50, 4))).add(a).sketch()


@pytest.mark.parametrize("method", ["length", "uniform", "countsketch"])
def test_a_tolerance_picks_the_size(method):
    a = np.random.default_rng(0).normal(size=(60_000, 40)) + 1
    truth = a.T @ a
    tol = 0.1 * truth.max()
    result = ssk.sketch_product(a, tol=tol, method=method, seed=1)
    assert not result.exact
    assert np.abs(result.product - truth).max() <= result.error <= tol < 1.5 * result.error
    relative = ssk.sketch_product(a, rtol=0.1, method=method, seed=1)
    assert relative.error <= relative.tol <= tol


def test_choosing_the_size_keeps_the_level():
    a = np.random.default_rng(0).normal(size=(10_000, 30)) + 1
    truth = a.T @ a
    results = [ssk.sketch_product(a, rtol=0.13, level=0.9, seed=seed) for seed in range(200)]
    assert all(256 < result.size < 2000 for result in results)
    misses = sum(np.abs(result.product - truth).max() > result.error for result in results)
    assert misses <= scipy.stats.binom.isf(1e-4, 200, 0.1)
    assert ssk.sketch_product(a, tol=1e9, paper=True).size == 15


def spiked(rows=30_000, cols=200):
    """Four strong directions and noise; large enough for its leading part to be taken exactly."""
    rng = np.random.default_rng(3)
    return rng.normal(size=(rows, 4)) @ rng.normal(size=(4, cols)) + rng.normal(size=(rows, cols))


def test_leading_directions_save_rows_unless_the_sketch_is_kept():
    a = spiked()
    result = ssk.sketch_product(a, rtol=0.02, seed=1)
    assert not result.exact
    assert np.abs(result.product - a.T @ a).max() <= result.error <= result.tol
    assert ssk.sketch_product(a, size=result.size, seed=1).error > 3 * result.error
    kept = ssk.sketch_product(a, rtol=0.2, keep_sketch=True, seed=1)
    np.testing.assert_allclose(kept.product, kept.sketch.a.T @ kept.sketch.a, atol=1e-6)


def test_the_rounding_of_float32_counts_and_is_not_extrapolated():
    a = spiked()
    result = ssk.sketch_product(a, rtol=1e-4, seed=1)
    assert (result.exact, result.size, result.size_for(1e-30)) == (True, len(a), len(a))
    assert 0 < np.abs(result.product - a.T @ a).max() <= result.error <= result.tol
    assert result.error_at(100) == result.error
    assert ssk.sketch_product(a, rtol=1e-7, seed=1).error == 0


def test_a_gaussian_sketch_gives_way_to_the_cheaper_exact_product():
    assert ssk.sketch_product(np.ones((5000, 10)), tol=1e9, method="gaussian").exact


def test_a_kept_sketch_gives_the_same_product_and_bound():
    a, b = counts(), counts(cols=2, density=1)
    result = ssk.sketch_product(a, b, size=80, keep_sketch=True)
    np.testing.assert_allclose(result.sketch.a.T @ result.sketch.b, result.product)
    np.testing.assert_array_equal(result.sketch.a, ssk.sketch(a, b, size=80, seed=result.seed).a)
    assert ssk.bootstrap_error(result.sketch, seed=result.seed) == result.error
    copy = pickle.loads(pickle.dumps(result))
    assert repr(copy) == repr(result)
    assert "largest entry" in repr(copy)
    assert copy.error_at(320) == result.error / 2


def test_a_long_sketch_can_be_stopped():
    def stop(stage, fraction):
        if stage == "projecting":
            raise KeyboardInterrupt(time.monotonic())

    with pytest.raises(KeyboardInterrupt) as stopped:
        ssk.sketch(np.ones((10**6, 4)), size=10**5, method="gaussian", progress=stop)
    assert time.monotonic() - stopped.value.args[0] < 5  # the whole takes minutes
