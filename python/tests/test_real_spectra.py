"""Spectra that decay, heavy tails, raw columns and uneven patterns, against dense algebra.

Coverage is tested at the level 0.9 with a limit that a true rate of 0.88 misses once in a thousand.
"""

import pickle
import warnings

import numpy as np
import pytest
import scipy.linalg
import scipy.stats
from scipy.spatial.distance import pdist, squareform
from sklearn import datasets

import specsketch as ssk


def observe(matrix, p, seed, /, **options):
    symmetric = matrix.shape[0] == matrix.shape[1]
    seen = np.random.default_rng(seed).random(matrix.shape) < p
    known = np.where(np.triu(seen) if symmetric else seen, matrix, np.nan)
    return ssk.Entries.from_matrix(known, symmetric, **(options or {"p": p}))


def values_of(matrix):
    if matrix.shape[0] == matrix.shape[1]:
        return np.linalg.eigvalsh(matrix)[::-1]
    return scipy.linalg.svdvals(matrix)


def holds(result, truth):
    return (result.lower <= truth) & (truth <= result.upper)


def assert_covers(held):
    """Take a row for each trial, whose columns may all depend on each other."""
    assert np.mean(held) >= scipy.stats.binom.ppf(1e-3, len(held), 0.88) / len(held)


@pytest.fixture(scope="module")
def kernel():
    squares = pdist(datasets.load_diabetes().data[:120], "sqeuclidean")
    return np.exp(-squareform(squares) / np.median(squares))


@pytest.fixture(scope="module")
def digits():
    return datasets.load_digits().data[:150]


@pytest.mark.parametrize(("name", "p"), [("kernel", 0.25), ("digits", 0.5)])
def test_intervals_hold_and_beat_the_rescaled_sample(request, name, p):
    matrix = request.getfixturevalue(name)
    truth = values_of(matrix)
    samples = [observe(matrix, p, seed) for seed in range(30)]
    results = [ssk.estimate_spectrum(entries, len(truth)) for entries in samples]
    held = np.array([holds(result, truth) for result in results])
    for part in held[:, :1], held[:, 1:10], held[:, 10:]:
        assert_covers(part)
    errors = np.array([result.values - truth for result in results])
    widths = np.array([result.upper - result.lower for result in results])
    assert widths[:, :3].mean() < 2 * 3.29 * errors[:, :3].std()
    seen = np.random.default_rng(0).random(matrix.shape) < p
    rescaled = scipy.linalg.svdvals(np.where(seen, matrix / p, 0))
    assert abs(errors).mean() < 0.1 * abs(rescaled - truth).mean()


@pytest.mark.parametrize("name", ["kernel", "digits"])
def test_the_answer_becomes_exact(request, name):
    matrix = request.getfixturevalue(name)
    truth = values_of(matrix)
    results = [ssk.estimate_spectrum(observe(matrix, p, 0), len(truth)) for p in (0.5, 0.97, 1)]
    errors = [abs(result.values - truth).sum() / truth.sum() for result in results]
    assert errors[1] < errors[0] / 3
    assert errors[2] < 1e-13
    exact = ssk.spectral_sum(observe(matrix, 1, 0), lambda x: np.sqrt(abs(x)))
    assert exact.value == pytest.approx(np.sqrt(abs(truth)).sum())


def test_sums_and_moments_lie_in_their_intervals(kernel):
    truth, held = values_of(kernel), []
    ramp = np.clip((truth - 3) / 5, 0, 1).sum()
    for seed in range(20):
        entries = observe(kernel, 0.4, seed)
        moments = ssk.schatten(entries, 3, level=0.9, probes=24, seed=seed)
        held.append(
            [
                holds(ssk.spectral_sum(entries, np.log1p, (0, 120)), np.log1p(truth).sum()),
                holds(ssk.generalized_rank(entries, 3, 8), ramp),
                *holds(moments, [np.sum(truth**k) for k in moments.orders]),
            ]
        )
    for column in np.transpose(held):
        assert_covers(column)
    assert moments.norm_upper**moments.orders == pytest.approx(moments.upper)


@pytest.mark.parametrize("p", [0.15, 0.5, 0.9, 1])
def test_a_root_needs_no_bounds_on_a_semidefinite_matrix(kernel, p):
    low_rank = kernel[:, :5] @ kernel[:5]
    for matrix in kernel, low_rank:
        truth = np.sqrt(values_of(matrix).clip(0)).sum()
        result = ssk.spectral_sum(observe(matrix, p, 0), np.sqrt, level=0.999)
        assert result.lower - 1e-4 <= truth <= result.upper + 1e-4


def test_a_higher_level_widens_every_interval(kernel, digits):
    entries = observe(kernel, 0.3, 0)
    for call in (
        lambda level: ssk.estimate_spectrum(entries, 20, level=level),
        lambda level: ssk.generalized_rank(entries, 3, 8, level=level),
        lambda level: ssk.schatten(entries, 3, level=level, probes=8, seed=0),
        lambda level: ssk.covariance_spectrum(digits[:, 18:22], level=level),
    ):
        narrow, wide = call(0.5), call(0.99)
        assert np.all((wide.lower < narrow.lower) & (narrow.upper < wide.upper))
        assert wide.level == 0.99
        with pytest.raises(ssk.InputError, match="level is 90"):
            call(90)


def test_a_large_sparse_sample_gives_its_leading_values():
    rng, size, truth = np.random.default_rng(0), 4000, np.array([9.0, 5.0, -4.0])
    vectors = np.linalg.qr(rng.standard_normal((size, 3)))[0]
    rows, cols = np.nonzero(np.triu(rng.random((size, size)) < 0.01))
    values = (vectors[rows] * vectors[cols]) @ truth + 1e-3 * rng.standard_normal(len(rows))
    entries = ssk.Entries(rows, cols, values, (size, size), True, 0.01)
    assert ssk.estimate_spectrum(entries, 3, order=4).values == pytest.approx(truth, rel=0.02)


def test_what_cannot_be_answered_warns(digits):
    raw = np.cov(datasets.load_breast_cancer().data.T)
    for call in ssk.schatten, ssk.estimate_spectrum:
        with pytest.warns(ssk.SpecsketchWarning, match="a few entries carry"):
            call(observe(raw, 0.3, 1), 4)
    with pytest.warns(ssk.SpecsketchWarning, match="finer than the sample resolves"):
        ssk.generalized_rank(observe(digits, 0.15, 0), 15, 20)


@pytest.mark.parametrize("side", ["row", "column"])
def test_uneven_counts_warn_unless_the_chances_are_fitted(digits, side):
    matrix = digits + 4 if side == "column" else (digits + 4).T
    chances = np.broadcast_to(0.1 + digits.mean(axis=0) / 20, digits.shape)
    chances = chances if side == "column" else chances.T
    with pytest.warns(ssk.SpecsketchWarning, match=f"{side} counts.*fit_p"):
        biased = ssk.schatten(observe(matrix, chances, 0, p=None), 4)
    entries = pickle.loads(pickle.dumps(observe(matrix, chances, 0, fit_p=True)))
    truth = values_of(matrix)
    assert biased.moments[1] > 1.5 * np.sum(truth**4)
    # Counts of about 15 leave a bias of a tenth, and the deviation is 0.03.
    assert ssk.schatten(entries, 4).moments[1] == pytest.approx(np.sum(truth**4), rel=0.2)
    assert ssk.estimate_spectrum(entries, 3).values == pytest.approx(truth[:3], rel=0.08)
    with pytest.raises(ssk.InputError, match="fit_p"):
        observe(matrix, chances, 0, p=0.3, fit_p=True)


def test_fitted_chances_of_a_symmetric_pattern(kernel):
    chances = np.minimum(np.outer(*[np.linspace(0.3, 1.2, 120)] * 2), 1)
    entries = observe(kernel, chances, 0, fit_p=True)
    apart = entries.rows != entries.cols
    assert np.mean(abs(entries.p - chances[entries.rows, entries.cols])[apart]) < 0.08


def test_even_samples_do_not_warn():
    rng = np.random.default_rng(0)
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        for seed in range(200):
            shape, p = (rng.integers(30, 60), rng.integers(60, 400)), rng.uniform(0.1, 0.9)
            ssk.schatten(observe(1 + rng.random(shape), p, seed, p=p if seed % 2 else None), 2)
    assert len(seen) <= 1


def test_covariance_finds_three_levels():
    truth, rng = np.repeat([10.0, 3, 1], [80, 80, 40]), np.random.default_rng(0)
    results = [
        ssk.covariance_spectrum(rng.normal(size=(600, 200)) * truth**0.5, order=2) for _ in range(8)
    ]
    assert np.mean([abs(result.values - truth).sum() for result in results]) < 0.04 * truth.sum()


@pytest.mark.parametrize("freedom", [5, 1000])
def test_covariance_intervals_allow_for_tails(freedom):
    truth, rng, held = np.r_[20, 1 / np.arange(1, 30) ** 0.5], np.random.default_rng(0), []
    for _ in range(100):
        lengths = np.sqrt((freedom - 2) / rng.chisquare(freedom, (100, 1)))
        samples = rng.normal(size=(100, 30)) * truth**0.5 * lengths
        held.append(holds(ssk.covariance_spectrum(samples, order=2), truth))
    for part in np.split(np.array(held), [1, 10], axis=1):
        assert_covers(part)


def test_columns_may_have_any_units():
    truth = np.r_[1e36, 1e18, 1e7, 5, 1, 0.05, 1e-25]
    samples = np.random.default_rng(0).normal(size=(4000, 7)) * truth**0.5
    with_copies = np.c_[samples[:, ::-1], np.full(4000, 0.1), 0 * samples[:, 0]]
    result = ssk.covariance_spectrum(with_copies, shrunk=True)
    assert result.values[:7] / truth == pytest.approx(np.ones(7), rel=0.1)  # 4.5 deviations
    assert not result.upper[7:].any()
    assert np.diag(result.covariance)[6::-1] / truth == pytest.approx(np.ones(7), rel=0.1)


@pytest.mark.parametrize("count", [40, 200])
def test_the_shrunk_matrix_is_nearly_the_best_with_those_vectors(count):
    truth = 1 / np.arange(1, 81) ** 0.5
    samples = np.random.default_rng(0).normal(size=(count, 80)) * truth**0.5
    shrunk = ssk.covariance_spectrum(samples, shrunk=True).covariance
    vectors = np.linalg.eigh(np.cov(samples.T))[1]
    best = (vectors * (truth @ vectors**2)) @ vectors.T
    assert np.linalg.norm(shrunk - np.diag(truth)) < 1.15 * np.linalg.norm(best - np.diag(truth))
    assert np.array_equal(shrunk, shrunk.T)
    assert np.linalg.eigvalsh(shrunk)[0] > 0


def test_missing_values_are_filled_in():
    rng, truth, held = np.random.default_rng(0), np.geomspace(30, 0.3, 8), []
    mixing = truth[:, None] ** 0.5 * np.linalg.qr(rng.normal(size=(8, 8)))[0]
    for _ in range(30):
        samples = 100 + rng.normal(size=(400, 8)) @ mixing
        samples[rng.random(samples.shape) < 0.2] = np.nan
        samples[0] = np.nan
        result = ssk.covariance_spectrum(samples, order=2)
        assert result.values == pytest.approx(truth, rel=0.45)
        held.append(holds(result, truth))
    assert_covers(held)
    samples[2:, 3] = np.nan
    with pytest.raises(ssk.InputError, match="column 3"):
        ssk.covariance_spectrum(samples)


@pytest.mark.parametrize("seed", range(40))
def test_odd_small_inputs_give_ordered_finite_answers(seed):
    rng = np.random.default_rng(seed)
    rows, cols = rng.integers(2, 14, 2)
    cols = rows if seed % 2 else cols
    matrix = rng.normal(size=(rows, cols)).round(rng.integers(0, 2)) * 10.0 ** rng.integers(-9, 9)
    matrix[:, : seed % 3] = seed % 2
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ssk.SpecsketchWarning)
        entries = observe(matrix, rng.uniform(0.3, 1), seed)
        spectra = ssk.estimate_spectrum(entries, min(rows, cols)), ssk.covariance_spectrum(matrix)
        total = ssk.spectral_sum(entries, np.abs)
    for result in spectra:
        assert np.all(np.isfinite(result.upper - result.lower))
        assert np.all(holds(result, result.values))
        assert np.all(np.diff(result.values) <= 0)
    assert total.lower <= total.value <= total.upper < np.inf


def test_a_decaying_spectrum_is_drawn_on_a_logarithmic_axis(kernel):
    figure = pytest.importorskip("matplotlib.figure").Figure()
    decaying = ssk.estimate_spectrum(observe(kernel, 0.5, 0), 120)
    flat = ssk.covariance_spectrum(np.random.default_rng(0).normal(size=(50, 20)))
    assert decaying.plot(figure.add_subplot()).get_yscale() == "log"
    assert decaying.plot(figure.add_subplot(), log=False).get_yscale() == "linear"
    assert flat.plot(figure.add_subplot()).get_yscale() == "linear"
