import math
import pickle

import numpy as np
import pandas as pd
import pytest

import specsketch as ssk

PEAKS = np.repeat([2.0, 1.0], 15)


def planted(values, rows=200, cols=None):
    rng = np.random.default_rng(0)
    u = np.linalg.qr(rng.standard_normal((rows, len(values))))[0]
    v = u if cols is None else np.linalg.qr(rng.standard_normal((cols, len(values))))[0]
    return (u * values) @ v.T


def sample(matrix, p, symmetric=True):
    seen = np.random.default_rng(1).random(matrix.shape) < p
    rows, cols = np.nonzero(np.triu(seen) if symmetric else seen)
    return ssk.Entries(rows, cols, matrix[rows, cols], matrix.shape, symmetric, p)


@pytest.fixture(scope="module")
def peaks():
    return sample(planted(PEAKS), 0.6)


def test_a_whole_matrix_gives_its_norms():
    a = np.random.default_rng(0).standard_normal((12, 9))
    result, singular = ssk.schatten(a, 9), np.linalg.svd(a, compute_uv=False)
    assert result.orders.tolist() == [2, 4, 6, 8]
    assert result.norms == pytest.approx([np.linalg.norm(singular, k) for k in (2, 4, 6, 8)])
    assert result.std_errors is None


def test_moments_lie_within_their_standard_errors(peaks):
    result = ssk.schatten(peaks, 5, True, probes=16, seed=3, threads=1)
    truth = [np.sum(PEAKS**k) for k in result.orders]
    assert np.all(abs(result.moments - truth) < 4 * result.std_errors)  # fails 1 in 200
    assert np.all(result.std_errors < 0.15 * result.moments)
    again = ssk.schatten(peaks, 5, True, probes=16, seed=result.seed, threads=2)
    assert np.array_equal(again.std_errors, result.std_errors)


def test_a_negative_moment_is_reported():
    with pytest.warns(ssk.SpecsketchWarning, match="negative at orders 1, 3"):
        result = ssk.schatten(ssk.Entries([0], [0], [-2], (1, 1), True), 3)
    assert result.norms == pytest.approx([-2, 2, -2])


def test_a_million_rows_with_few_entries():
    entries = ssk.Entries([0, 5, 999_999], [5, 999_999, 0], [1, 1, 1], (10**6,) * 2, True, 1e-11)
    assert ssk.schatten(entries, 3).moments == pytest.approx([0, 6e11, 6e33])


def test_hours_of_work_are_refused():
    entries = sample(np.ones((2500, 2500)), 0.3)
    with pytest.raises(ssk.TooLargeError, match=r"would take about \d+ (hours|days)"):
        ssk.schatten(entries, 10, threads=1)


def test_movielens_is_too_uneven(data):
    ratings = pd.read_csv(data / "ratings" / "ml-latest-small-ratings.csv.gz")
    entries = ssk.Entries.from_frame(ratings)
    assert entries.shape == (610, 9724)
    with pytest.warns(ssk.SpecsketchWarning, match="far too uneven"):
        ssk.schatten(entries, 4)


@pytest.mark.parametrize("bounds", [None, (0.5, 3)])
def test_two_peaks_are_found(peaks, bounds):
    result = ssk.estimate_spectrum(peaks, 30, bounds)
    assert np.mean(abs(result.values - PEAKS)) < 0.1
    assert np.all(np.diff(result.values) <= 0)
    assert np.all((result.lower <= result.values) & (result.values <= result.upper))


@pytest.mark.parametrize("scale", [1e-12, 1e12])
def test_results_scale_with_the_matrix(peaks, scale):
    scaled = ssk.Entries(peaks.rows, peaks.cols, scale * peaks.values, peaks.shape, True, peaks.p)
    values = ssk.estimate_spectrum(scaled, 30).values / scale
    assert values == pytest.approx(ssk.estimate_spectrum(peaks, 30).values, rel=1e-6)
    rank = ssk.generalized_rank(scaled, 1.2 * scale, 1.8 * scale).value
    assert rank == pytest.approx(ssk.generalized_rank(peaks, 1.2, 1.8).value, rel=1e-6)


def test_a_rectangular_matrix():
    entries = sample(planted(PEAKS, 150, 250), 0.6, symmetric=False)
    assert np.mean(abs(ssk.estimate_spectrum(entries, 30).values - PEAKS)) < 0.2
    assert ssk.generalized_rank(entries, 1.2, 1.8).value == pytest.approx(15, abs=2)


def test_a_zero_matrix():
    entries = ssk.Entries.from_matrix(np.zeros((5, 5)), True)
    assert not ssk.schatten(entries, 7).norms.any()
    assert ssk.estimate_spectrum(entries, 3).values == pytest.approx(np.zeros(3))
    assert ssk.generalized_rank(entries, 0.1, 0.2).value == 0
    assert ssk.spectral_sum(entries, np.cos).value == pytest.approx(5)
    assert ssk.covariance_spectrum(np.zeros((9, 3))).values == pytest.approx(np.zeros(3))


def test_sums_take_any_kind_of_function(peaks):
    vectorised = ssk.spectral_sum(peaks, np.log1p, (0, 2.5))
    assert float(vectorised) == pytest.approx(np.log1p(PEAKS).sum(), rel=0.08)
    for f in math.log1p, lambda x: np.log1p(x) if x > 0 else 0:
        assert ssk.spectral_sum(peaks, f, (0, 2.5)).value == pytest.approx(vectorised.value)
    assert ssk.spectral_sum(peaks, lambda _: 1, (0, 2.5)).value == pytest.approx(200)
    with pytest.raises(KeyError):
        ssk.spectral_sum(peaks, lambda _: {}["key"], (0, 2.5))


def test_a_polynomial_is_its_moments(peaks):
    result, moments = (
        ssk.spectral_sum(peaks, lambda x: x**3 - 2 * x, (0, 3)),
        ssk.schatten(peaks, 3),
    )
    assert result.value == pytest.approx(moments.moments @ [-2, 0, 1], rel=1e-10)
    assert result.approximation_error < 1e-10


def test_covariance_from_few_samples_in_any_layout():
    truth = np.repeat([3.0, 1.0], 100)
    samples = 7 + np.random.default_rng(0).standard_normal((150, 200)) * np.sqrt(truth)
    result = ssk.covariance_spectrum(samples)
    assert result.moments[:3] == pytest.approx([400, 1000, 2800], rel=0.12)
    plain = np.linalg.eigvalsh(np.cov(samples.T))[::-1]
    assert np.mean(abs(result.values - truth)) < np.mean(abs(plain - truth)) / 3
    for other in np.asfortranarray(samples), pd.DataFrame(samples):
        assert ssk.covariance_spectrum(other).values == pytest.approx(result.values)
    assert ssk.covariance_spectrum(samples, center=False).values[0] > 9000


def test_results_print_pickle_and_plot(peaks):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    for result, words in (
        (ssk.schatten(peaks, 3, True, probes=4), "order 3"),
        (ssk.estimate_spectrum(peaks, 30), "30 values"),
        (ssk.generalized_rank(peaks, 1.2, 1.8), "approximation_error"),
        (ssk.covariance_spectrum(np.random.default_rng(0).random((90, 3))), "moments"),
    ):
        assert words in repr(result)
        assert repr(pickle.loads(pickle.dumps(result))) == repr(result)
        assert result.plot(figure.add_subplot()).has_data()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda e: ssk.schatten(e, 0), "k is 0"),
        (lambda e: ssk.schatten(e, 2.5), "whole number"),
        (lambda e: ssk.schatten(np.eye(2), 1), "only the even orders"),
        (lambda e: ssk.schatten(e, 2, products="fast"), "products"),
        (lambda e: ssk.schatten(np.full((2, 2), 1e200), 2), "beyond the range"),
        (lambda e: ssk.estimate_spectrum(e, 201), "rank is 201"),
        (lambda e: ssk.estimate_spectrum(e, 3, (2, 1)), "bounds is"),
        (lambda e: ssk.estimate_spectrum(e, 3, order=11), "order is 11"),
        (lambda e: ssk.generalized_rank(e, 0.6, 0.5), "lower is 0.6"),
        (lambda e: ssk.spectral_sum(e, np.log, (0, 3)), r"f\(0\) is -Inf"),
        (lambda e: ssk.spectral_sum(e, math.log, (0, 3)), r"f\(0.0\) failed"),
        (lambda e: ssk.spectral_sum(e, lambda x: x[:2], (0, 3)), "2 values"),
        (lambda e: ssk.spectral_sum(e, np.exp, (0, 3), method="composite"), "method"),
        (lambda e: ssk.spectral_sum(e, "log", (0, 3)), "must be a function"),
        (lambda e: ssk.covariance_spectrum([[1, 2]]), "at least 2"),
    ],
)
def test_bad_arguments_name_their_cause(peaks, call, words):
    with pytest.raises(ssk.InputError, match=words):
        call(peaks)
