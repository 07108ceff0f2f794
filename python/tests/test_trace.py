"""Log-determinants, traces, norms and densities of whole matrices, against dense algebra."""

import pickle
from functools import cache, partial

import numpy as np
import pytest
import scipy.sparse as sp
import scipy.stats
from scipy.sparse.linalg import LinearOperator, aslinearoperator

import specsketch as ssk

# One check fails by chance once in 10,000 seeds.
SURE = {"method": "lanczos", "level": 0.9999, "seed": 1}


def grid(side):
    line = sp.diags_array([1.0, 1.0], offsets=[-1, 1], shape=(side, side))
    return sp.kronsum(line, line).tocsr()


def reweighted(adjacency, draw):
    upper = sp.triu(adjacency, format="csr")
    upper.data = draw(upper.nnz)
    return upper + upper.T


def dominant(others, excess):
    return sp.csr_array(others + sp.diags_array(abs(others).sum(axis=1) + excess))


RANDOM = np.random.default_rng(0)
GRID, N = grid(16), 256
EYE = sp.eye_array(N, format="csr")
POISSON = 4 * EYE - GRID
ROUGH = reweighted(GRID, partial(RANDOM.lognormal, 0, 2))
FRUSTRATED = reweighted(GRID, partial(RANDOM.choice, [-1.0, 1.0], p=[0.97, 0.03]))
POINTS = RANDOM.random((N, 2))
KERNEL = np.exp(-5 * ((POINTS[:, None] - POINTS) ** 2).sum(axis=2)) + 1e-6 * np.eye(N)
SCALES = sp.diags_array(10 ** RANDOM.uniform(-2, 2, N))
DEFINITE = {
    "poisson": (POISSON, "preconditioned"),
    "nearly singular": (dominant(-ROUGH, 1e-6), "preconditioned"),
    "balanced": (4 * EYE + GRID, "preconditioned"),
    "frustrated": (dominant(FRUSTRATED, 0), "preconditioned"),
    "float32": (dominant(-ROUGH, np.eye(N)[0]).astype(np.float32), "preconditioned"),
    "well conditioned": (POISSON + EYE, "lanczos"),
    "not dominant": (POISSON @ POISSON + 0.1 * EYE, "lanczos"),
    "badly scaled": (SCALES @ (POISSON + EYE) @ SCALES, "lanczos"),
    "huge": (1e200 * (POISSON + EYE), "lanczos"),
    "kernel": (KERNEL, "lanczos"),
    "scaled kernel": (SCALES @ KERNEL @ SCALES, "lanczos"),
}


def full(m):
    return (m.toarray() if sp.issparse(m) else m).astype(float)


def assert_holds(found, truth, rtol):
    assert np.all((found.lower <= truth) & (truth <= found.upper)), (found, truth)
    reach = np.maximum(found.upper - found.value, found.value - found.lower)
    assert np.all(reach <= 1.01 * rtol * np.abs(found.value))


@pytest.mark.parametrize("name", DEFINITE)
def test_logdet_and_the_inverse_hold_on_every_route(name):
    m, route = DEFINITE[name]
    cases = (
        (ssk.logdet, np.linalg.slogdet(full(m))[1]),
        (partial(ssk.matrix_trace, f="inverse"), np.trace(np.linalg.inv(full(m)))),
    )
    for call, truth in cases:
        sampled = call(m, rtol=0.01, **SURE)
        assert sampled.method == route
        assert_holds(sampled, truth, 0.01)
        assert call(m).method == "exact"
        assert_holds(call(m), truth, 1e-3)


def test_a_hidden_small_eigenvalue_is_found():
    direction = np.full(N, N**-0.5)
    m = np.eye(N) - (1 - 1e-8) * np.outer(direction, direction)
    found = ssk.matrix_trace(aslinearoperator(m), "inverse", **SURE)
    assert_holds(found, N - 1 + 1e8, 0.01)
    assert found.deflated > 0


def test_a_decaying_spectrum_takes_few_steps():
    found = ssk.logdet(aslinearoperator(KERNEL), **SURE)
    assert_holds(found, np.linalg.slogdet(KERNEL)[1], 1e-3)
    assert found.steps <= 40
    assert found.deflated > 16


@pytest.mark.parametrize(
    ("f", "truth", "m"),
    [
        ("exp", np.exp, -10 * POISSON),
        ("exp", np.exp, 150 * GRID),
        ("sqrt", lambda x: np.sqrt(np.abs(x)), dominant(-GRID, 0)),
        ("abs", np.abs, GRID),
        ("log", np.log, POISSON),
        (np.log, np.log, POISSON @ POISSON + EYE),
        (np.reciprocal, np.reciprocal, POISSON),
        (np.cos, np.cos, POISSON),
    ],
)
def test_functions(f, truth, m):
    expected = truth(np.linalg.eigvalsh(full(m))).sum()
    assert_holds(ssk.matrix_trace(m, f, rtol=0.03, **SURE), expected, 0.03)
    assert ssk.matrix_trace(m, f).value == pytest.approx(expected, rel=1e-8)


@pytest.mark.parametrize("p", [0.5, 1, 2, 3.5, 50, 1e6, np.inf])
def test_norms(p):
    wide = sp.random_array((120, 300), density=0.05, rng=np.random.default_rng(1))
    tall = aslinearoperator(wide.T)
    for m, entries in (wide, wide), (tall, wide), (1e-150 * wide.T, 1e-150 * wide), (ROUGH, ROUGH):
        values = np.linalg.svd(full(entries), compute_uv=False)
        truth = values[0] * np.linalg.norm(values / values[0], p)
        assert_holds(ssk.schatten_norm(m, p, rtol=0.05, **SURE), truth, 0.05)
        assert ssk.schatten_norm(m, p).value == pytest.approx(truth, rel=1e-6)


@pytest.mark.parametrize("shift", [-1, -0.07, 0])
def test_the_nuclear_norm_counts_negative_eigenvalues_that_it_may_not_see(shift):
    m = POISSON + shift * EYE
    truth = np.abs(np.linalg.eigvalsh(full(m))).sum()
    assert_holds(ssk.schatten_norm(aslinearoperator(m), 1, rtol=0.03, **SURE), truth, 0.03)
    assert_holds(ssk.schatten_norm(m, 1, **SURE), truth, 0.01)


def test_many_values_of_rho_with_standardised_rows():
    weights, rho = ROUGH / ROUGH.sum(axis=1)[:, None], np.array([-0.9, 0, 0.3, 0.99])
    truth = [np.linalg.slogdet(np.eye(N) - r * full(weights))[1] for r in rho]
    assert_holds(ssk.logdet(weights, rho, rtol=0.02, **SURE), truth, 0.02)
    np.testing.assert_allclose(ssk.logdet(weights.tocsc(), rho).value, truth, 1e-10)
    assert float(ssk.logdet(weights, 0.3)) == pytest.approx(truth[2])


@pytest.mark.parametrize("bridge", [1, 1e-60])
@pytest.mark.parametrize("method", ["exact", "lanczos"])
def test_spanning_trees_and_kirchhoff_of_two_cliques(bridge, method):
    k = 80
    adjacency = np.kron(np.eye(2), np.ones((k, k)))
    adjacency[0, k] = adjacency[k, 0] = bridge
    graph, options = ssk.Graph(adjacency), {**SURE, "method": method}
    assert_holds(ssk.logdet(graph, **options), 2 * (k - 2) * np.log(k) + np.log(bridge), 1e-3)
    total = 2 * (k - 1) + k * k / bridge + 4 * (k - 1)
    assert_holds(ssk.kirchhoff_index(graph, **options), total, 0.01)


def test_graphs_of_several_components():
    graph = ssk.Graph(sp.block_diag([np.ones((5, 5)), [[0]], np.ones((4, 4))]))
    for options in {}, {**SURE, "rtol": 0.05}:
        assert_holds(ssk.logdet(graph, **options), np.log(125 * 16), 0.05)
    assert ssk.kirchhoff_index(graph).value == np.inf


@cache
def coverage_cases():
    spike = np.full(N, N**-0.5)
    one = np.eye(N) + np.outer(spike, spike)
    rough = dominant(-ROUGH, 1e-3)
    return {
        "one eigenvalue": (
            partial(ssk.schatten_norm, aslinearoperator(one), 3),
            (N + 7) ** (1 / 3),
        ),
        "logdet": (partial(ssk.logdet, rough, rtol=0.01), np.linalg.slogdet(full(rough))[1]),
        "inverse": (
            partial(ssk.matrix_trace, rough, "inverse", rtol=0.3),
            np.trace(np.linalg.inv(full(rough))),
        ),
    }


@pytest.mark.parametrize("name", ["one eigenvalue", "logdet", "inverse"])
def test_intervals_keep_their_level(name):
    call, truth = coverage_cases()[name]
    found = [call(method="lanczos", seed=seed, threads=1) for seed in range(200)]
    held = sum(estimate.lower <= truth <= estimate.upper for estimate in found)
    assert held >= scipy.stats.binom.ppf(1e-3, 200, 0.95)


@pytest.mark.parametrize("method", ["exact", "lanczos"])
def test_density(method):
    values = np.linalg.eigvalsh(full(ROUGH))
    found = ssk.spectral_density(ROUGH, rtol=0.03, **{**SURE, "method": method})
    found = pickle.loads(pickle.dumps(found))
    step = found.grid[1] - found.grid[0]
    assert found.density.sum() * step == pytest.approx(1)
    square = found.grid**2 @ found.density * step - found.bandwidth**2
    assert square == pytest.approx(np.mean(values**2), rel=0.3)
    for lower, upper in (-1, 3), (5, np.inf), (-np.inf, np.inf), (1e4, 1e5):
        count = found.count_interval(lower, upper)
        assert count.lower <= np.sum((values >= lower) & (values <= upper)) <= count.upper
        assert found.count(lower, upper) == count.value
    assert found.count(-np.inf, np.inf) == pytest.approx(N)
    assert found.plot().get_xlabel() == "eigenvalue"


@pytest.mark.parametrize("rtol", [0.01, 0.016, 0.03])
def test_the_curve_has_as_many_points_in_any_unit(rtol):
    units = np.random.default_rng(0).lognormal(size=200)
    curves = [ssk.spectral_density(np.diag([0.3, 1, 1.7]) * unit, rtol=rtol) for unit in units]
    assert len({len(curve.grid) for curve in curves}) == 1
    for curve, unit in zip(curves, units, strict=True):
        assert curve.grid @ curve.density / curve.density.sum() == pytest.approx(unit)


def test_a_count_includes_eigenvalues_at_its_ends():
    found = ssk.spectral_density(sp.diags_array(np.repeat([0.0, 1, 2], 100)), **SURE)
    assert [found.count(0, 1), found.count(1, 1), found.count(0.1, 0.9)] == pytest.approx(
        [200, 100, 0], abs=0.01
    )


def test_threads_change_nothing_and_large_matrices_are_sampled():
    m = 4 * sp.eye_array(140**2) - grid(140)
    values = 2 - 2 * np.cos(np.pi * np.arange(1, 141) / 141)
    call = partial(ssk.matrix_trace, m, "inverse", rtol=0.02, level=0.9999, seed=3)
    one, three = call(threads=1), call(threads=3)
    assert_holds(one, np.sum(1 / np.add.outer(values, values)), 0.02)
    assert one.method == "preconditioned"
    assert one.deflated > 0
    assert one.value == pytest.approx(three.value, rel=1e-12)


def test_a_missed_tolerance_warns_and_the_interval_still_holds():
    with pytest.warns(ssk.SpecsketchWarning, match="after 16 probes"):
        found = ssk.logdet(POISSON, rtol=1e-7, max_probes=16, **SURE)
    assert_holds(found, np.linalg.slogdet(full(POISSON))[1], 0.05)


def test_exact_zeros_need_no_atol():
    tree = ssk.Graph.from_edges(np.arange(1, 20_000), np.arange(1, 20_000) // 3)
    assert ssk.logdet(tree).value == 0
    triangles = ssk.matrix_trace(grid(150), lambda x: x**3 / 6, seed=1)
    assert -1e-3 < triangles.lower <= 0 <= triangles.upper < 1e-3


def test_atol_serves_a_value_of_zero():
    found = ssk.matrix_trace(GRID, np.sin, atol=1, **SURE)
    assert -2 <= found.lower <= 0 <= found.upper <= 2


@pytest.mark.parametrize("method", ["auto", "lanczos"])
def test_tiny_and_trivial_matrices(method):
    for n in 0, 1, 2, 40:
        assert ssk.logdet(3 * np.eye(n), method=method).value == pytest.approx(n * np.log(3))
        assert ssk.matrix_trace(np.zeros((n, n)), "exp", method=method).value == pytest.approx(n)
        assert ssk.schatten_norm(np.zeros((n, 3)), 1, method=method).value == 0
        assert ssk.schatten_norm(-np.eye(n), 1, method=method).value == pytest.approx(n)
        assert ssk.logdet(ssk.Graph(np.zeros((n, n))), method=method).value == 0


@pytest.mark.parametrize("method", ["exact", "lanczos"])
@pytest.mark.parametrize(
    ("call", "evidence"),
    [
        (
            partial(ssk.logdet, POISSON + sp.eye_array(N, k=3)),
            r"m\[0, 3\] is 1, but m\[3, 0\] is 0",
        ),
        (partial(ssk.logdet, aslinearoperator(sp.triu(POISSON))), "not symmetric: for random"),
        (partial(ssk.logdet, -POISSON), r"m\[0, 0\] is -4"),
        (partial(ssk.logdet, POISSON - 0.5 * EYE), r"not positive definite.* -0\.\d"),
        (partial(ssk.logdet, KERNEL - 1e-3 * np.eye(N)), "not positive definite"),
        (partial(ssk.logdet, dominant(-ROUGH, 0)), "singular"),
        (partial(ssk.matrix_trace, dominant(GRID, 0), "inverse"), "singular"),
        (partial(ssk.logdet, GRID, [0.1, 0.3]), r"rho = 0.3.*keep rho below 0\.[23]"),
        (partial(ssk.logdet, sp.triu(GRID), 0.1), "no scaling of its rows"),
        (partial(ssk.matrix_trace, GRID, "sqrt"), "not positive semidefinite"),
        (partial(ssk.matrix_trace, GRID, np.log), r"f\(-.*\) is NaN"),
        (partial(ssk.matrix_trace, 1000 * GRID, "exp"), "overflows"),
        (partial(ssk.matrix_trace, GRID, "cube"), "must be one of"),
        (partial(ssk.matrix_trace, GRID, np.sum), "one for each"),
        (partial(ssk.matrix_trace, ssk.Graph(GRID), "exp"), "adjacency"),
        (partial(ssk.logdet, np.ones((2, 3))), "2 x 3"),
        (partial(ssk.logdet, np.negative), "size is missing"),
        (partial(ssk.logdet, lambda x: x[:, 0], size=3), "every column"),
        (partial(ssk.logdet, lambda x: x * np.nan, size=3), "NaN"),
        (partial(ssk.logdet, EYE, max_probes=3), "max_probes"),
        (partial(ssk.schatten_norm, GRID, 0), "p is 0"),
        (partial(ssk.schatten_norm, LinearOperator((N, N), sp.triu(GRID).dot), 1), "transpose"),
        (partial(ssk.spectral_density, np.array([[1, np.inf], [0, 1]])), r"m\[0, 1\] is \+Inf"),
    ],
)
def test_errors_show_the_evidence(call, evidence, method):
    with pytest.raises(ssk.InputError, match=evidence):
        call(method=method, seed=1)


def test_an_operators_exception_passes_through():
    calls = iter(range(6))
    with pytest.raises(StopIteration):
        ssk.logdet(lambda x: (next(calls), POISSON @ x)[1], size=N, **SURE)


def test_schatten_points_here_when_a_whole_matrix_is_taken_as_a_sample():
    with pytest.warns(ssk.SpecsketchWarning, match="use schatten_norm"):
        ssk.schatten(POISSON, 2)
