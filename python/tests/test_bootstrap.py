"""Bootstrap bounds, and the extensions that carry one."""

import pickle
from contextlib import nullcontext

import numpy as np
import pytest
import scipy.sparse as sp
import scipy.special
import scipy.stats

import specsketch as ssk

RNG = np.random.default_rng(0)
A = RNG.normal(size=(2000, 6)) * [1, 1, 2, 3, 4, 6] + 0.5
B = A @ RNG.normal(size=(6, 2)) + RNG.normal(size=(2000, 2))
Y = A[:, 0] - 0.3 * A[:, 3] > RNG.logistic(size=2000)
ORDERS = {"max": lambda e: np.abs(e).max(), "frobenius": np.linalg.norm}
ORDERS["spectral"] = lambda e: np.linalg.norm(e, 2)


def assert_calibrated(errors, bounds, level=0.9):
    """A bound that holds at its level fails this once in 10,000 runs."""
    errors, bounds = np.array(errors), np.array(bounds)
    assert (errors > bounds).sum() <= scipy.stats.binom.isf(1e-4, len(errors), 1 - level)
    assert bounds.mean() < 1.4 * np.quantile(errors, level)


@pytest.mark.parametrize(
    "options",
    [{"method": m} for m in ("length", "uniform", "leverage", "gaussian", "srht", "countsketch")]
    + [{"norm": "frobenius", "b": B}, {"norm": "spectral"}, {"bootstrap": "nonparametric"}],
)
def test_product_bounds_hold_and_are_tight(options):
    truth, norm = A.T @ options.get("b", A), ORDERS[options.get("norm", "max")]
    results = [ssk.sketch_product(A, size=100, level=0.9, seed=s, **options) for s in range(200)]
    assert_calibrated([norm(r.product - truth) for r in results], [r.error for r in results])


def test_a_bound_extrapolates():
    bounds = [ssk.sketch_product(A, size=100, level=0.9, seed=s).error_at(2000) for s in range(200)]
    sketches = (ssk.sketch(A, size=2000, seed=s).a for s in range(200))
    assert_calibrated([np.abs(s.T @ s - A.T @ A).max() for s in sketches], bounds)


@pytest.mark.parametrize("norm", ORDERS)
@pytest.mark.parametrize("bootstrap", ["multiplier", "nonparametric"])
def test_draws_follow_the_published_algorithms(norm, bootstrap):
    sa, sb = RNG.exponential(size=(40, 19)), RNG.normal(size=(40, 18))
    for other in sa, sb:
        xi = RNG.normal(size=(600, 40))
        if bootstrap == "nonparametric":
            xi = RNG.multinomial(40, np.full(40, 1 / 40), 600)
        expected = [ORDERS[norm]((sa.T * (x - x.mean())) @ other) for x in xi]
        given = None if other is sa else sb
        bound = ssk.bootstrap_error(sa, given, norm=norm, bootstrap=bootstrap, draws=600, seed=1)
        assert scipy.stats.ks_2samp(bound.draws, expected).pvalue > 1e-4


def test_the_papers_settings():
    bound = ssk.bootstrap_error(A, paper=True, seed=0)
    assert len(bound.draws) == 20
    assert bound == pytest.approx(np.quantile(bound.draws, 0.99))


def test_a_higher_level_never_gives_less():
    levels = [1e-9, 0.01, 0.5, 0.85, 0.89, 0.9, 0.91, 0.99, 1 - 1e-12]
    for seed in range(10):
        bounds = [ssk.bootstrap_error(A[:50], level=level, seed=seed) for level in levels]
        assert bounds == sorted(bounds)
        assert bounds[0] > 0


def test_one_giant_row_does_not_hide_the_rest():
    a = np.vstack([A, [1e6, 0, 0, 0, 0, 0]])
    result = ssk.sketch_product(a, size=100, seed=0)
    assert 1 <= result.error / np.abs(result.product - a.T @ a).max() < 10


def test_a_bound_is_a_float_with_a_curve():
    bound = pickle.loads(pickle.dumps(ssk.bootstrap_error(A[:100], seed=0)))
    assert isinstance(bound, float)
    assert bound == bound.error
    np.testing.assert_allclose(bound.error_at([100, 400]), [bound, bound / 2])
    for tol in bound / 3, bound / 7.7:
        size = bound.size_for(tol)
        assert bound.error_at(size) <= tol < bound.error_at(size - 1)
    for misuse in (lambda: bound.error_at(0), lambda: bound.size_for(0)):
        with pytest.raises(ssk.InputError):
            misuse()
    with pytest.raises(ssk.InputError, match="too small to bootstrap"):
        ssk.bootstrap_error(A[:3])


def test_plots():
    figure = pytest.importorskip("matplotlib.figure").Figure()
    result = ssk.sketch_product(A, size=100, seed=0)
    curve, point, level, needed = result.plot(result.error / 2, ax=figure.add_subplot()).lines
    np.testing.assert_allclose(curve.get_ydata(), result.error_at(curve.get_xdata()))
    assert point.get_xydata().tolist() == [[100, result.error]]
    assert (level.get_ydata()[0], needed.get_xdata()[0]) == (result.error / 2, 400)
    assert len(ssk.sketch_product(A, tol=1e-6).plot(ax=figure.add_subplot()).lines) == 2


def newton(w, ridge):
    s = scipy.special.expit(A @ w)
    gradient = A.T @ (s - Y) + ridge * w
    return gradient, np.linalg.solve((A.T * s * (1 - s)) @ A + ridge * np.eye(6), gradient)


W = np.full(6, 0.1)
EXTENSIONS = {
    "solution": (lambda **o: ssk.sketch_lstsq(A, B, **o), np.linalg.lstsq(A, B, rcond=None)[0]),
    "values": (lambda **o: ssk.sketch_eigenvalues(A, **o), np.linalg.eigvalsh(A.T @ A)[::-1]),
    "step": (lambda **o: ssk.sketch_newton_step(A, Y, W, ridge=50, **o), newton(W, 50)[1]),
}


@pytest.mark.parametrize("name", EXTENSIONS)
def test_the_extensions_bounds_hold_and_are_tight(name):
    estimate, truth = EXTENSIONS[name]
    results = [estimate(size=200, level=0.9, seed=seed, threads=1) for seed in range(150)]
    errors = [np.abs(getattr(result, name) - truth).max() for result in results]
    assert_calibrated(errors, [result.error for result in results])
    np.testing.assert_array_equal(estimate(size=200, seed=0, threads=3).draws, results[0].draws)


def test_least_squares_solves_its_sketch():
    graded = np.column_stack([A, A[:, 0] + 1e-7 * B[:, 0]])
    for a, ridge in (A, 0), (A, 300), (np.hstack([A, A]), 0), (graded, 0):
        s = ssk.sketch(a, B[:, 1], size=100, method="srht", seed=1)
        stack = np.vstack([s.a, np.sqrt(ridge) * np.eye(a.shape[1])])
        truth, _, rank, _ = np.linalg.lstsq(stack, np.append(s.b, np.zeros(a.shape[1])), rcond=None)
        with pytest.warns(ssk.SpecsketchWarning) if rank < a.shape[1] else nullcontext():
            fit = ssk.sketch_lstsq(sp.csr_array(a), B[:, 1], size=100, ridge=ridge, seed=1)
        np.testing.assert_allclose(fit.solution, truth, rtol=1e-5)
        assert fit.rank == rank
    with pytest.warns(ssk.SpecsketchWarning, match="rank 0"):
        assert ssk.sketch_lstsq(0 * A, B, size=20).error == 0


def test_length_sampling_keeps_the_rows_whose_response_is_zero():
    fit = ssk.sketch_lstsq(np.ones(2000), np.arange(2000) % 2, size=400, method="length", seed=0)
    assert abs(fit.solution[0] - 0.5) <= fit.error < 0.1


def test_a_direction_that_the_sketch_missed_is_reported():
    a = np.column_stack([A, np.arange(2000) == 77])
    with pytest.raises(ssk.InputError, match="missed"):
        ssk.sketch_lstsq(a, B, size=50, method="uniform", seed=0)
    fit = ssk.sketch_lstsq(a, B, size=50, method="countsketch", seed=0)  # it rests on one row
    assert (np.abs(fit.solution - np.linalg.lstsq(a, B, rcond=None)[0]) <= fit.errors).all()


@pytest.mark.parametrize("method", ["length", "leverage", "gaussian", "srht", "countsketch"])
def test_a_newton_step_weighs_the_rows(method):
    gradient, step = newton(W, 2)
    for x, y in (A, Y), (np.asfortranarray(A), 2 * Y - 1), (sp.csr_array(A), Y):
        result = ssk.sketch_newton_step(x, y, W, size=2000, ridge=2, method=method, seed=0)
        np.testing.assert_allclose(result.gradient, gradient)
        np.testing.assert_allclose(result.coefficients, W - result.step)
        assert result.loss == pytest.approx(np.logaddexp(0, (1 - 2 * Y) * (A @ W)).sum() + W @ W)
        assert np.abs(result.step - step).max() <= 1.5 * result.error < 0.3 * np.abs(step).max()


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ssk.sketch_lstsq(A, B, size=11), "twice the rank"),
        (lambda: ssk.sketch_lstsq(A, B[1:], size=50), "same rows"),
        (lambda: ssk.sketch_lstsq(A, None, size=50), "b is missing"),
        (lambda: ssk.sketch_lstsq(A, B, size=50, ridge=-1), "ridge is -1"),
        (lambda: ssk.sketch_eigenvalues(A, 7, size=50), "k is 7"),
        (lambda: ssk.sketch_newton_step(A, Y + 1, size=50), "labels must"),
        (lambda: ssk.sketch_newton_step(A, Y[1:], size=50), "1999 labels"),
        (lambda: ssk.sketch_newton_step(A, Y, [1], size=50), "w has 1"),
        (lambda: ssk.sketch_newton_step(A, Y, 1e9 * W, size=50), "Hessian vanishes"),
        (lambda: ssk.sketch_newton_step(A * np.nan, Y, size=50), r"x\[0, 0\] is NaN"),
        (lambda: ssk.bootstrap_statistic(lambda a: np.nan, A), "NaN"),
        (lambda: ssk.bootstrap_statistic(np.unique, A), "as many"),
        (lambda: ssk.bootstrap_statistic(A, np.sum), "must be a function"),
    ],
)
def test_bad_arguments(call, words):
    with pytest.raises(ssk.InputError, match=words):
        call()


def test_a_users_statistic():
    s = ssk.sketch(A, B, size=150, method="srht", seed=0)
    result = ssk.bootstrap_statistic(lambda a, b: a.T @ b, s, seed=1)
    np.testing.assert_allclose(result.value, s.a.T @ s.b)
    own = ssk.bootstrap_error(s, bootstrap="nonparametric", draws=500, seed=1)
    assert scipy.stats.ks_2samp(result.draws, own.draws).pvalue > 1e-4
    with pytest.raises(ZeroDivisionError):
        ssk.bootstrap_statistic(lambda a: 1 / 0, s.a)
