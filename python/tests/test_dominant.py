"""Solves in dominant matrices, the preconditioner, resistance matrices, and masses."""

import pickle

import numpy as np
import pytest
import scipy.linalg
import scipy.sparse as sp
from scipy.sparse.linalg import cg
from test_trace import EYE, FRUSTRATED, GRID, POISSON, ROUGH, N, dominant, full, grid

import specsketch as ssk

B = np.random.default_rng(2).normal(size=(N, 3))
MATRICES = {
    "poisson": POISSON,
    "laplacian": dominant(-ROUGH, 0),
    "balanced and singular": dominant(ROUGH, 0),
    "frustrated": dominant(FRUSTRATED, 0),
    "mixed": sp.block_diag(
        [dominant(FRUSTRATED[:200, :200], 0), dominant(-GRID[:55, :55], 0), [[0]]]
    ),
    "dense": full(
        dominant(sp.csr_array(np.cos(np.add.outer(B[:, 0], B[:, 0])) * (1 - np.eye(N))), 1)
    ),
}


@pytest.mark.parametrize("name", MATRICES)
def test_solutions_are_those_of_the_pseudoinverse(name):
    solver = pickle.loads(pickle.dumps(ssk.LaplacianSolver.from_matrix(MATRICES[name])))
    truth = np.linalg.pinv(full(MATRICES[name]), 1e-12, hermitian=True) @ B
    np.testing.assert_allclose(solver.solve(B, 1e-11), truth, atol=1e-7 * np.abs(truth).max())
    assert f"{N}" in repr(solver)
    inverse = solver.preconditioner() @ np.eye(N)
    np.testing.assert_allclose(inverse, inverse.T, atol=1e-10 * np.abs(inverse).max())
    assert np.linalg.eigvalsh(inverse)[0] > -1e-10 * np.abs(inverse).max()


def test_a_rounded_laplacian_is_singular():
    laplacian = dominant(-ROUGH, 0)
    truth = ssk.LaplacianSolver(ROUGH).solve(B)
    for rounded in laplacian.astype(np.float32), laplacian.astype(np.float32).astype(float):
        found = ssk.LaplacianSolver.from_matrix(rounded).solve(B)
        np.testing.assert_allclose(found, truth, atol=1e-5 * np.abs(truth).max())


def test_rows_that_miss_dominance_by_rounding_are_solved_as_given():
    m = POISSON - 4e-6 * EYE
    x = ssk.LaplacianSolver.from_matrix(m).solve(B, 1e-10)
    assert np.linalg.norm(m @ x - B) <= 1e-10 * np.linalg.norm(B)


def test_matrices_that_do_not_qualify_are_refused_with_the_evidence():
    for m, evidence in (
        (POISSON - 0.5 * EYE, r"196 of its 256 rows: m\[17, 17\] is 3.5, .* sum to 4"),
        (-POISSON, "negation"),
        (sp.tril(POISSON), "not symmetric.*triangle"),
    ):
        with pytest.raises(ssk.InputError, match=evidence):
            ssk.LaplacianSolver.from_matrix(m)
    with pytest.raises(ssk.InputError, match="b has 3 rows"):
        ssk.LaplacianSolver.from_matrix(POISSON).solve([1, 2, 3])


def test_the_preconditioner_speeds_up_scipy():
    adjacency = grid(80)
    m, b = dominant(-adjacency, 1e-4), np.cos(np.arange(6400))
    for solver in ssk.LaplacianSolver.from_matrix(m), ssk.LaplacianSolver(adjacency, 1e-4):
        assert cg(m, b, rtol=1e-8, maxiter=50, M=solver.preconditioner())[1] == 0
    assert cg(m, b, rtol=1e-8, maxiter=150)[1] != 0


@pytest.mark.parametrize("ridge", [0, 0.1])
def test_resistance_matrix(ridge):
    inverse = np.linalg.pinv(full(dominant(-ROUGH, ridge)), 1e-12)
    truth = np.add.outer(np.diag(inverse), np.diag(inverse)) - 2 * inverse
    np.testing.assert_allclose(ssk.resistance_matrix(ROUGH, ridge=ridge), truth, 1e-7, 1e-12)
    nodes = [200, 3, 3, 77]
    found = ssk.resistance_matrix(ROUGH, nodes, ridge)
    np.testing.assert_allclose(found, truth[np.ix_(nodes, nodes)], 1e-7, 1e-12)


def test_resistance_matrix_by_name_and_across_components():
    graph = ssk.Graph.from_edges(["a", "c"], ["b", "d"], [2, 1])
    expected = [[0, 0.5, np.inf], [0.5, 0, np.inf], [np.inf, np.inf, 0]]
    np.testing.assert_allclose(ssk.resistance_matrix(graph, ["b", "a", "d"]), expected)
    assert ssk.resistance_matrix(graph, []).shape == (0, 0)


@pytest.mark.parametrize("n", [100, N])
def test_a_mass_gives_the_generalised_eigenvectors(n):
    adjacency, mass = ROUGH[:n, :n], 1e-3 * np.exp(2 * B[:n, 0])
    laplacian = full(dominant(-adjacency, 0))
    found = ssk.spectral_embedding(adjacency, 4, mass=sp.diags_array(mass), seed=1)
    truth = scipy.linalg.eigh(laplacian, np.diag(mass), eigvals_only=True)[:4]
    np.testing.assert_allclose(found.values, truth, 1e-7, 1e-7 * truth[1])
    x = found.vectors
    np.testing.assert_allclose(x.T * mass @ x, np.eye(4), atol=1e-8)
    np.testing.assert_allclose(laplacian @ x, mass[:, None] * x * found.values, atol=1e-5)


def test_bad_masses_are_refused():
    for mass, cause in (
        ([1, 0, 1], r"mass\[1\] is 0"),
        ([1, 1], "3 nodes"),
        (np.ones((3, 3)), "lump"),
    ):
        with pytest.raises(ssk.InputError, match=cause):
            ssk.spectral_embedding(np.ones((3, 3)), 2, mass=mass)
