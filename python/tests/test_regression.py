"""Least squares and logistic regression: ranks, bounds on each element, and whole fits."""

import pickle
import warnings
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import scipy.linalg
import scipy.optimize
import scipy.sparse as sp
import scipy.special
import scipy.stats
from numpy.testing import assert_allclose

import specsketch as ssk

RNG = np.random.default_rng
METHODS = ["length", "uniform", "leverage", "gaussian", "rademacher", "srht", "countsketch"]


def by_qr(a, b):
    q, r = np.linalg.qr(a)
    return scipy.linalg.solve_triangular(r, q.T @ b)


def by_fractions(a, b):
    """Solve the normal equations of the stored numbers, with no rounding."""
    rows = np.vectorize(Fraction, otypes=[object])(np.c_[a, b])
    system = rows[:, :-1].T @ rows
    for k in range(len(system)):
        system[k] /= system[k, k]
        others = np.arange(len(system)) != k
        system[others] -= np.outer(system[others, k], system[k])
    return system[:, -1].astype(float)


def awkward(n=4000, seed=0):
    """An intercept, POSIX times, heavy tails, a rare dummy and outlying rows, in raw units."""
    rng = RNG(seed)
    times = 1.7e9 + rng.uniform(0, 7 * 86400, n)
    x = np.c_[np.ones(n), times, rng.lognormal(0, 2, n), 1e-6 * rng.standard_t(2, n)]
    x = np.c_[x, np.arange(n) % 100 == 3]
    y = (times - 1.7e9) / 86400 + x[:, 2] / 100 + 2 * x[:, 4] + rng.standard_t(2, n)
    y[:3] += 300
    return x, y


X, Y = awkward()


def held(results, estimate, truth, level=0.99):
    """Assert what bounds that hold at their level fail once in 10,000 runs."""
    assert len(results) > 20
    offs = np.array([np.abs(getattr(r, estimate) - truth) for r in results])
    allowed = scipy.stats.binom.isf(1e-4, len(results), 1 - level)
    assert sum(off.max() > r.error for off, r in zip(offs, results, strict=True)) <= allowed
    used = np.array([np.max(off / r.errors) for off, r in zip(offs, results, strict=True)])
    assert (used > 1).sum() <= allowed
    return used


def unwarned(call, seeds=60):
    results = []
    for seed in range(seeds):
        try:
            results.append(call(seed=seed))
        except ssk.SpecsketchWarning:
            pass
        except ssk.InputError as error:
            if "missed" not in str(error):
                raise
    return results


@pytest.mark.parametrize("method", METHODS)
def test_each_coefficient_has_a_bound_on_its_own_scale(method):
    x = np.c_[X[:, :1], X[:, 1] - 1.7e9, X[:, 2:]] if method == "uniform" else X
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "the rows are very uneven")
        results = unwarned(lambda seed: ssk.sketch_lstsq(x, Y, size=300, method=method, seed=seed))
    used = held(results, "solution", by_qr(x, Y))
    assert used.max() > 0.5
    assert all(r.rank == 5 and r.errors[1] < 1e-6 * r.errors[3] for r in results)


@pytest.mark.parametrize("method", ["length", "leverage", "srht", "countsketch"])
@pytest.mark.parametrize("tied", [True, False])
def test_eigenvalue_bounds_hold_when_tied_or_unsampled(method, tied):
    a = RNG(0).normal(size=(4000, 20)) if tied else X[:, 2:] * [1e3, 1, 1]
    results = [ssk.sketch_eigenvalues(a, size=200, method=method, seed=s) for s in range(60)]
    assert held(results, "values", scipy.linalg.svdvals(a) ** 2).max() > 0.4


@pytest.mark.parametrize(("n", "d", "k"), [(60_000, 200, None), (1500, 1100, 3)])
def test_eigenvalues_too_dear_to_check_exactly(n, d, k):
    a = RNG(0).normal(size=(n, d))
    a[:, 0] += 30
    truth = np.linalg.eigvalsh(a.T @ a)[::-1][:k]
    for seed in range(3):
        found = ssk.sketch_eigenvalues(a, k, size=250, seed=seed)
        assert 0.4 < np.max(np.abs(found.values - truth) / found.errors) <= 1


@pytest.mark.parametrize("method", ["length", "uniform", "srht"])
def test_a_statistics_bound_covers_rows_that_were_missed(method):
    a = RNG(0).normal(size=(5000, 4)) * [1000, 1, 1, 0.1]
    a[:4, 3] = 20
    results = [
        ssk.bootstrap_statistic(
            scipy.linalg.svdvals, ssk.sketch(a, size=200, method=method, seed=seed), seed=seed
        )
        for seed in range(40)
    ]
    held(results, "value", scipy.linalg.svdvals(a))


def test_a_statistic_of_a_sample_that_lost_a_direction_gets_its_true_error():
    a = np.c_[RNG(0).normal(size=(5000, 2)) * 1000, np.arange(5000) == 7]
    a -= a.mean(axis=0)
    a = np.c_[a, np.ones(5000)]
    found = ssk.bootstrap_statistic(np.linalg.cond, ssk.sketch(a, size=100, seed=1), seed=1)
    assert 1 <= found.error / (found.value - np.linalg.cond(a)) < 1.01


def test_a_statistic_of_tied_eigenvalues_from_the_sketch_alone():
    a = np.linalg.qr(RNG(0).normal(size=(2000, 12)))[0]
    sketches = (ssk.sketch(a, size=300, method="srht", seed=seed).a for seed in range(100))
    results = [ssk.bootstrap_statistic(scipy.linalg.svdvals, s, seed=1) for s in sketches]
    held(results, "value", 1)


@pytest.mark.parametrize(
    "statistic",
    [lambda s: np.corrcoef(s.T)[0, 1], lambda s: s.mean(axis=0), lambda s: np.abs(s).max()],
)
def test_a_statistic_that_is_not_of_the_products_warns(statistic):
    sketch = ssk.sketch(RNG(0).normal(size=(2000, 2)) + 3, size=200, seed=1)
    with pytest.warns(ssk.SpecsketchWarning, match="not a function of the products"):
        ssk.bootstrap_statistic(statistic, sketch, seed=1)


def test_an_edited_sketch_loses_its_reference():
    sketch = ssk.sketch(X[:, 2:], size=100, seed=1)
    edited = ssk.Sketch(**{**vars(sketch), "a": 2 * sketch.a})
    assert ssk.bootstrap_error(edited, seed=1) == ssk.bootstrap_error(edited.a, seed=1)


@pytest.mark.parametrize("how", [{"size": 50}, {"size": 3000}, {"tol": 1e-12}])
def test_the_rank_depends_on_neither_units_nor_size(how):
    plain = ssk.sketch_lstsq(X, Y, seed=1, **how)
    for seed in range(5):
        units = 2.0 ** RNG(seed).integers(-800, 800, 5)
        scaled = ssk.sketch_lstsq(X * units, Y, seed=1, **how)
        assert scaled.rank == 5
        assert_allclose(scaled.solution * units, plain.solution, rtol=1e-7)
    ends = X[:, 1].round()
    lengths = RNG(0).integers(100, size=len(X))
    dependent = np.c_[X[:, 0], ends, ends + lengths, lengths, 0 * Y]
    with pytest.warns(ssk.SpecsketchWarning, match="rank 3 but 5 columns"):
        fit = ssk.sketch_lstsq(dependent, Y, seed=1, **how)
    assert fit.dropped.tolist() == [3, 4]


@pytest.mark.parametrize("how", [{"size": 50}, {"tol": 1e-10}])
@pytest.mark.parametrize("unit", [1, 1000])
def test_a_duration_depends_on_its_two_dates(how, unit):
    starts, lengths = (unit * X[:, 1]).round(), RNG(0).integers(20, size=len(X))
    dependent = np.c_[X[:, 0], starts, starts + lengths, lengths]
    for seed in range(20):
        with pytest.warns(ssk.SpecsketchWarning, match="rank 3 but 4 columns"):
            fit = ssk.sketch_lstsq(dependent, Y, seed=seed, **how)
        without = ssk.sketch_lstsq(dependent[:, :3], Y, seed=seed, **how).solution
        null = np.array([0, 1, -1, 1])
        least = np.r_[without, 0] - null * (without @ null[:3]) / 3
        assert_allclose(fit.solution, least, rtol=0.01, atol=1e-3)
    dependent[:, 3] += RNG(1).normal(size=len(X))
    assert ssk.sketch_lstsq(dependent, Y, seed=1, **how).rank == 4


@pytest.mark.parametrize("how", [{"size": 100}, {"tol": 1e-10}])
def test_entries_near_the_largest_float_give_a_result_or_an_error(how):
    a = RNG(0).uniform(-1, 1, (500, 3))
    b = a @ [0.1, 0.2, 0.3]
    for unit_a, unit_b in (1e305, 1e305), (1e305, 1), (1, 1e305), (1e-300, 1e-300):
        fit = ssk.sketch_lstsq(unit_a * a, unit_b * b, **how)
        assert_allclose(fit.solution * (unit_a / unit_b), [0.1, 0.2, 0.3])
    for unit_a, unit_b in (1.7e308, 1.7e308), (1e-300, 1e300):
        with pytest.raises(ssk.InputError, match="overflows"):
            ssk.sketch_lstsq(unit_a * a, unit_b * b, **how)


def nist_like(kind, n):
    rng = RNG(n)
    if kind == "Longley":
        year = np.linspace(1947, 1962, n)
        trends = np.outer(year - 1940, [2.2, 2e4, 120, 60, 1400])
        trends += [60, 9e4, 1500, 1700, 9.6e4]
        a = np.c_[np.ones(n), trends * (1 + 0.01 * rng.normal(size=(n, 5))), year]
        return a, a @ [-3.5e6, 15, -0.036, -2, -1, -0.05, 1829] + 300 * rng.normal(size=n)
    if kind == "Filip":
        x = rng.uniform(-8.8, -3.1, n)
        return np.vander(x, 11, increasing=True), np.tanh(x + 6) + 0.003 * rng.normal(size=n)
    a = np.vander(np.linspace(0, 20, n), 6, increasing=True)
    return a, a.sum(axis=1) + {"Wampler 1": 0, "Wampler 5": 2e7}[kind] * rng.normal(size=n)


@pytest.mark.parametrize("kind", ["Longley", "Wampler 1", "Wampler 5", "Filip"])
@pytest.mark.parametrize("copies", [1, 3000])
def test_as_many_digits_as_qr(kind, copies):
    a, b = nist_like(kind, 82)
    exact = by_fractions(a, b)
    a, b = np.tile(a, (copies, 1)), np.tile(b, copies)  # sums are compensated unasked only if small
    lost = max(np.abs(by_qr(a, b) / exact - 1).max(), 1e-15)
    for form, size in (a, None), (sp.csc_array(a), None), (np.asfortranarray(a), 400):
        fit = ssk.sketch_lstsq(form, b, tol=1e-15, size=size, seed=1)
        assert np.abs(fit.solution / exact - 1).max() <= 10 * lost
        assert (np.abs(fit.solution - exact) <= fit.errors).all()


@pytest.mark.parametrize("seed", range(12))
def test_refinement_gives_the_solution_of_least_norm(seed):
    rng = RNG(seed)
    n, d, rank = rng.integers(3, 300), rng.integers(1, 30), rng.integers(1, 30)
    a = rng.integers(-3, 4, (n, rank)) @ (rng.random((rank, d)) < 0.3) * 1.0
    b, ridge = rng.normal(size=(n, 2)), rng.choice([0, 0, 0.5])
    exact = np.linalg.lstsq(np.r_[a, ridge**0.5 * np.eye(d)], np.r_[b, np.zeros((d, 2))], 1e-10)
    for form in a, sp.csr_array(a), a.astype(np.float32):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            fit = ssk.sketch_lstsq(form, b, tol=1e-12, ridge=ridge)
        assert_allclose(fit.solution, exact[0], atol=1e-9)
        assert (fit.rank, len(fit.dropped), bool(caught)) == (exact[2], d - exact[2], exact[2] < d)


@pytest.mark.parametrize("seed", [138, 157, 219, 267, 289, 297, *range(10)])
def test_the_rank_of_crossed_and_nested_factors(seed):
    rng = RNG(seed)
    n = int(10 ** rng.uniform(2, 4.7))
    columns = [np.ones((n, 1))]
    for _ in range(rng.integers(1, 7)):
        levels = np.eye(rng.integers(2, 12))
        codes = (len(levels) * rng.random(n) ** rng.choice([1, 4])).astype(int)
        columns.append(levels[codes])
        if rng.random() < 0.3:
            columns.append(levels[codes // 2])
        if rng.random() < 0.3:
            slope = rng.lognormal(size=(n, 1))
            columns += [levels[codes] * slope, slope]
    plain = np.hstack(columns)
    a = plain * 10 ** rng.uniform(-3, 3, plain.shape[1])
    b = rng.normal(size=n)
    exact, _, rank, _ = np.linalg.lstsq(plain, b, rcond=None)
    with pytest.warns(ssk.SpecsketchWarning, match=f"rank {rank} "):
        fit = ssk.sketch_lstsq(a, b, tol=1e-12)
    assert_allclose(a @ fit.solution, plain @ exact, atol=1e-7)


def test_a_sketch_of_a_wide_matrix_is_checked_on_request():
    a = RNG(0).normal(size=(60_000, 200))
    a[7, 3] = 300
    assert ssk.sketch(a, size=300, method="srht", seed=1).reference is None
    with pytest.warns(ssk.SpecsketchWarning, match="uneven"):
        sketch = ssk.sketch(a, size=300, method="uniform", check=True, seed=1)
    off = np.abs(sketch.a.T @ sketch.a - a.T @ a).max()
    assert ssk.bootstrap_error(sketch.a, seed=1) < off < ssk.bootstrap_error(sketch) < 1.5 * off


@pytest.mark.parametrize("tol", [1e-2, 1e-6, 1e-12])
def test_a_sketch_preconditions_to_the_accuracy_asked(tol):
    rng = RNG(0)
    a = rng.normal(size=(90_000, 50)) * np.logspace(0, 6, 50)
    b = a[:, 0] + rng.normal(size=len(a))
    exact = by_qr(a, b)
    fit = ssk.sketch_lstsq(a, b, tol=tol, size=400, seed=1)
    off = np.linalg.norm(a @ (fit.solution - exact)) / np.linalg.norm(a @ exact)
    assert off <= fit.fit_error + 1e-14 <= tol + 1e-14
    assert (np.abs(fit.solution - exact) <= fit.errors).all()


LABELS = (X[:, 1] - 1.7003e9) / 2e5 + X[:, 4] > RNG(1).logistic(size=len(X))


@pytest.mark.parametrize("options", [{}, {"size": 100}, {"ridge": 3.0}])
def test_a_logistic_fit_reaches_the_optimum(options):
    x, ridge = X, options.get("ridge", 0)
    for form in x, sp.csr_array(x), np.asfortranarray(x):
        fit = ssk.sketch_logistic(form, LABELS, seed=1, **options)
        chances = scipy.special.expit(x @ fit.coefficients)
        root = np.sqrt(chances * (1 - chances))
        step = by_qr(
            np.r_[x * root[:, None], ridge**0.5 * np.eye(5)],
            np.r_[(chances - LABELS) / root, ridge**0.5 * fit.coefficients],
        )
        assert fit.converged
        assert np.abs(x @ step).max() < 1e-7
    margins = (1 - 2 * LABELS) * (x @ fit.coefficients)
    penalty = ridge / 2 * fit.coefficients @ fit.coefficients
    assert fit.loss == pytest.approx(np.logaddexp(0, margins).sum() + penalty)


def separable(x, y):
    """A linear programme finds a direction that harms no row, if there is one."""
    signed = x * (2 * y[:, None] - 1)
    found = scipy.optimize.linprog(-signed.sum(axis=0), -signed, np.zeros(len(x)), bounds=(-1, 1))
    return -found.fun > 1e-7


def test_separation_is_found_when_there_is_some():
    outcomes = []
    for seed in range(150):
        rng = RNG(seed)
        n = rng.integers(15, 200)
        levels = rng.permutation(np.r_[0:3, rng.choice(3, n - 3, p=[0.05, 0.05, 0.9])])
        x = np.c_[np.ones(n), levels == 1, levels == 2, rng.standard_t(1, (n, 2))]
        y = x[:, 3] * rng.choice([0.3, 3, 30]) > rng.logistic(size=n)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            fit = ssk.sketch_logistic(x, y)
        assert fit.separated == bool(caught) != fit.converged
        if fit.separated != separable(x, y):  # then the optimum must be flat to rounding
            chances = scipy.special.expit(x @ fit.coefficients)
            assert fit.separated
            assert np.linalg.eigvalsh((x.T * chances * (1 - chances)) @ x)[0] < 1e-11
        outcomes.append(fit.separated)
    assert 20 < sum(outcomes) < 130
    assert ssk.sketch_logistic(x, x[:, 3] > 0, ridge=1e-3).converged


def test_a_newton_step_too_small_to_converge_warns():
    x = RNG(0).normal(size=(3000, 30))
    y = x[:, 0] > RNG(1).logistic(size=3000)
    with pytest.warns(ssk.SpecsketchWarning, match="too small for repeated steps"):
        ssk.sketch_newton_step(x, y, size=100)
    w = None
    for seed in range(60):  # the least size that does not warn, or nearly
        w = ssk.sketch_newton_step(x, y, w, size=130, seed=seed).coefficients
    assert_allclose(w, ssk.sketch_logistic(x, y).coefficients, atol=1e-2)


def test_results_keep_a_frames_column_names():
    names = ["one", "time", "size", "tiny", "rare"]
    frame, y = pd.DataFrame(X, columns=names), pd.Series(Y, name="y")
    for fit in (
        ssk.sketch_lstsq(frame, y, size=100),
        ssk.sketch_lstsq(frame, y, tol=1e-10),
        ssk.sketch_newton_step(frame, LABELS, size=100),
        ssk.sketch_logistic(frame, LABELS),
    ):
        fit = pickle.loads(pickle.dumps(fit))
        assert list(fit.columns) == list(fit.coef.index) == list(fit.to_frame().index) == names
        assert_allclose(fit.to_frame()["error"], fit.errors)
        assert "one, time" in repr(fit)
    product = ssk.sketch_product(frame, y.to_frame(), size=100)
    assert product.coef.loc["size", "y"] == product.to_frame().loc[("size", "y"), "estimate"]
    assert len(ssk.sketch_eigenvalues(frame, 2, size=100).to_frame()) == 2


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ssk.sketch_lstsq(X, Y), "size is missing.*or tol"),
        (lambda: ssk.sketch_lstsq(X, Y, tol=0), "tol is 0"),
        (lambda: ssk.sketch_lstsq(X * np.nan, Y, tol=1e-6), r"a\[0, 0\] is NaN"),
        (lambda: ssk.sketch_lstsq(X, Y + np.inf, tol=1e-6), r"b\[0, 0\] is \+Inf"),
        (lambda: ssk.sketch_logistic(X, Y), "labels must"),
        (lambda: ssk.sketch_logistic(X * np.inf, LABELS), r"x\[0, 0\] is \+Inf"),
        (lambda: ssk.sketch_logistic(X, LABELS, max_iterations=0), "max_iterations is 0"),
        (lambda: ssk.sketch_logistic(X[:0], LABELS[:0]), "no rows"),
    ],
)
def test_bad_arguments(call, words):
    with np.errstate(invalid="ignore"), pytest.raises(ssk.InputError, match=words):
        call()
