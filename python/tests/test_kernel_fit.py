"""Laplacian-regularised least squares, against closed forms and on points that it has not seen."""

import numpy as np
import pandas as pd
import pytest
from dense_truth import laplacian, random_graph

import specsketch as ssk

pytest.importorskip("sklearn")

from sklearn.datasets import load_diabetes, load_digits, make_moons, make_swiss_roll
from sklearn.kernel_approximation import Nystroem
from sklearn.kernel_ridge import KernelRidge
from sklearn.linear_model import LinearRegression, Ridge
from sklearn.metrics.pairwise import rbf_kernel

POINTS, NEW = np.random.default_rng(0).normal(size=(2, 80, 4))
Y = 5 + np.sin(POINTS[:, :2]) + 0.1 * NEW[:, :2]


@pytest.mark.parametrize("count", [2, 25, 80])
@pytest.mark.parametrize("given", [{}, {"gamma": 0.4, "ridge": 1e-3, "strength": 0.02}])
def test_the_fit_is_the_papers_closed_form_at_the_settings_it_reports(count, given):
    graph, known = random_graph(80, 0.1), np.arange(80) < count
    fit = ssk.laplacian_rls(POINTS, known, Y, graph, **given)
    assert {name: getattr(fit, name) for name in given} == given
    kernel, mean = rbf_kernel(POINTS, gamma=fit.gamma), Y[known].mean(axis=0)
    penalty = fit.ridge * np.eye(80) + fit.strength * laplacian(graph) @ kernel
    alpha = np.linalg.solve(known[:, None] * kernel + count * penalty, known[:, None] * (Y - mean))
    np.testing.assert_allclose(fit.values, kernel @ alpha + mean, 1e-6)
    truth = rbf_kernel(NEW, POINTS, gamma=fit.gamma) @ alpha + mean
    np.testing.assert_allclose(fit.predict(NEW), truth, 1e-6)


@pytest.mark.parametrize("centers", [80, 20])
def test_without_the_graph_it_is_kernel_ridge_regression(centers):
    y = Y[:50, 0]
    fit = ssk.laplacian_rls(
        POINTS, range(50), y, gamma=0.3, ridge=0.01, strength=0, centers=centers
    )
    if centers == 80:
        truth = (
            KernelRidge(0.5, kernel="rbf", gamma=0.3).fit(POINTS[:50], y - y.mean()).predict(NEW)
        )
    else:
        features = Nystroem(gamma=0.3, n_components=20).fit(fit.centers).transform
        model = Ridge(0.5, fit_intercept=False).fit(features(POINTS[:50]), y - y.mean())
        truth = model.predict(features(NEW))
    np.testing.assert_allclose(fit.predict(NEW), truth + y.mean(), 1e-8)


def test_units_offsets_and_constant_columns_change_nothing():
    truth = ssk.laplacian_rls(POINTS, range(30), Y[:30, 0]).values
    for unit in 1e-170, 1e170:
        values = np.c_[unit * Y[:30, 0], np.full(30, 0.1)]
        found = ssk.laplacian_rls(np.c_[1e3 * POINTS + 1e9, np.ones(80)], range(30), values).values
        np.testing.assert_allclose(found / [unit, 1], np.c_[truth, np.full(80, 0.1)], 1e-6)


def test_an_outlier_and_duplicates_do_not_spoil_the_fit():
    points = np.r_[POINTS, POINTS[:40], [[1e9, 0, 0, 0]]]
    fit = ssk.laplacian_rls(points, range(80), Y)
    assert len(fit.centers) == 81
    assert np.mean((fit.predict(NEW) - 5 - np.sin(NEW[:, :2])) ** 2) < 0.05


def test_points_in_another_order_than_a_named_graph_are_refused():
    frame = pd.DataFrame(POINTS).rename(index="p{}".format)
    graph = ssk.neighbor_graph(frame)
    by_name = ssk.laplacian_rls(POINTS, ["p3", "p5"], [0, 1], graph)
    assert np.array_equal(by_name.values, ssk.laplacian_rls(frame, [3, 5], [0, 1]).values)
    with pytest.raises(ssk.InputError, match="another order"):
        ssk.laplacian_rls(frame[::-1], [3, 5], [0, 1], graph)


@pytest.mark.parametrize("given", [{}, {"ridge": 1e-6}, {"strength": 1e-3}])
def test_two_labels_tell_two_moons_apart(given):
    points, moon = make_moons(500, noise=0.05, random_state=1)
    labeled = [np.argmin(moon), np.argmax(moon)]
    fit = ssk.laplacian_rls(points[:350], labeled, [0, 1], **given)
    assert np.abs(fit.predict(points[350:]) - moon[350:]).max() < 0.25


def test_noisy_labels_unroll_a_swiss_roll():
    points, along = make_swiss_roll(700, noise=0.1, random_state=0)
    noisy = along[:50] + 0.2 * along.std() * np.random.default_rng(0).normal(size=50)
    fit = ssk.laplacian_rls(points[:500], range(50), noisy)
    assert np.mean((fit.predict(points[500:]) - along[500:]) ** 2) < 0.035 * along.var()


def test_the_graph_helps_to_read_digits():
    points, digit = load_digits(return_X_y=True)
    errors = []
    for strength in None, 0:
        fit = ssk.laplacian_rls(points[:600], range(50), np.eye(10)[digit[:50]], strength=strength)
        errors.append(np.mean(fit.values.argmax(axis=1) != digit[:600]))
    assert errors[0] < 0.8 * errors[1]


@pytest.mark.parametrize("strength", [None, 1e-12])
def test_a_nearly_linear_target_is_fitted_as_well_as_by_a_line(strength):
    points, y = load_diabetes(return_X_y=True)
    fit = ssk.laplacian_rls(points[:300], range(300), y[:300], strength=strength)
    models = fit, LinearRegression().fit(points[:300], y[:300])
    ours, line = (np.mean((model.predict(points[300:]) - y[300:]) ** 2) for model in models)
    assert ours < 1.02 * line
