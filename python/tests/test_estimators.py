import pickle
import subprocess
import sys

import numpy as np
import pandas as pd
import pytest

import specsketch as ssk

pytest.importorskip("sklearn")

from sklearn.base import clone, is_classifier
from sklearn.datasets import make_moons
from sklearn.exceptions import NotFittedError
from sklearn.manifold import spectral_embedding
from sklearn.metrics import adjusted_rand_score, r2_score
from sklearn.model_selection import GridSearchCV
from sklearn.neighbors import KNeighborsTransformer
from sklearn.pipeline import make_pipeline

POINTS, MOON = make_moons(300, noise=0.05, random_state=0)
NEW_POINTS, NEW_MOON = make_moons(50, noise=0.05, random_state=1)
ON_POINTS = ["nearest_neighbors", "rbf"]
ESTIMATORS = [
    clone(model).set_params(affinity=affinity)
    for model in (ssk.SpectralClustering(2), ssk.SpectralEmbedding(), ssk.LabelPropagation())
    for affinity in ("precomputed", *ON_POINTS)
] + [ssk.LaplacianRLS(affinity=affinity) for affinity in ON_POINTS]


def neighbours():
    return KNeighborsTransformer(n_neighbors=12, mode="connectivity")


def test_clustering_in_a_cloned_pipeline():
    model = ssk.SpectralClustering(symmetrize="max", random_state=np.random.RandomState(0))
    pipeline = clone(make_pipeline(neighbours(), model)).set_params(
        spectralclustering__n_clusters=2
    )
    assert adjusted_rand_score(pipeline.fit_predict(POINTS), MOON) == 1
    assert model.n_clusters == 8
    assert not hasattr(model, "labels_")
    assert "SpectralClustering(n_clusters=2" in repr(pipeline)


def test_propagation_in_a_pipeline_predicts_new_points():
    pipeline = make_pipeline(neighbours(), ssk.LabelPropagation(symmetrize="max"))
    assert is_classifier(pipeline)
    pipeline.fit(POINTS, np.where(np.arange(300) < 10, MOON, -1))
    assert np.array_equal(pipeline[-1].transduction_, MOON)
    assert pickle.loads(pickle.dumps(pipeline)).score(*make_moons(50, random_state=1)) == 1


@pytest.mark.parametrize("epsilon", [None, 0.4])
@pytest.mark.parametrize("affinity", ON_POINTS)
def test_estimators_learn_from_points_and_predict_new_ones(affinity, epsilon):
    options = {"affinity": affinity, "n_neighbors": 10, "epsilon": epsilon, "random_state": 0}
    clusters = ssk.SpectralClustering(2, **options).fit(POINTS)
    found = np.r_[clusters.labels_, clusters.predict(NEW_POINTS)]
    assert adjusted_rand_score(found, np.r_[MOON, NEW_MOON]) == 1
    assert isinstance(clusters.graph_, ssk.Sparsifier) == (epsilon is not None)
    known = np.arange(300) < 6
    classes = ssk.LabelPropagation(**options).fit(POINTS, np.where(known, MOON, -1))
    assert classes.score(NEW_POINTS, NEW_MOON) == 1
    values = ssk.LaplacianRLS(**options).fit(POINTS, np.where(known, MOON, np.nan))
    score = values.score(NEW_POINTS, NEW_MOON)
    assert score == pytest.approx(r2_score(NEW_MOON, values.predict(NEW_POINTS)))
    assert score > 0.9


@pytest.mark.parametrize("affinity", ON_POINTS)
def test_the_embedding_is_scikit_learns_and_extends_to_near_points(affinity):
    points = np.random.default_rng(0).uniform(size=(300, 2)) * [1.5, 1]
    model = ssk.SpectralEmbedding(affinity=affinity, random_state=0).fit(points)
    truth = spectral_embedding(model.graph_.adjacency, n_components=2, random_state=0)
    truth *= np.sign((truth * model.embedding_).sum(axis=0))
    np.testing.assert_allclose(model.embedding_, truth, 0, 1e-6)
    assert np.array_equal(model.transform(points), model.embedding_)
    assert r2_score(truth, model.transform(points + 1e-3)) > 0.98
    assert not hasattr(ssk.SpectralEmbedding(), "transform")


def test_reordered_columns_and_partly_known_targets_are_refused():
    frame, y = pd.DataFrame(POINTS[:40], columns=["a", "b"]), POINTS[:40].copy()
    for model in ssk.SpectralClustering(2, affinity="rbf"), ssk.LaplacianRLS():
        assert np.array_equal(model.fit(frame, y).predict(frame), model.predict(POINTS[:40]))
        with pytest.raises(ssk.InputError, match="column 0 of X is 'b'"):
            model.predict(frame[["b", "a"]])
    y[:30] = y[33, 1] = np.nan
    with pytest.raises(ssk.InputError, match="row 33"):
        ssk.LaplacianRLS().fit(frame, y)


def test_grid_search_slices_a_precomputed_graph():
    graph = ssk.block_model([60, 60], 0.3, 0.02, seed=1)
    search = GridSearchCV(
        ssk.LabelPropagation(), {"strength": [0, 1e-3]}, cv=3, error_score="raise"
    )
    assert search.fit(graph.adjacency, np.array(["a", "b"])[graph.labels]).best_score_ > 0.95


def test_marks_for_no_label_and_misuse():
    path = ssk.Graph.from_edges([0, 1, 2], [1, 2, 3], n_nodes=5)
    model = ssk.LabelPropagation(unlabeled="?")
    with pytest.raises(NotFittedError):
        model.predict(path)
    assert model.fit_predict(path, ["a", None, "?", "b", np.nan]).tolist() == [*"aabb", None]
    assert model.predict([[0, 0, 1, 0, 0], [0, 0, 0, 0, 1]]).tolist() == ["b", None]
    with pytest.raises(ssk.InputError, match="needs 5 columns"):
        model.predict([[1, 0]])
    with pytest.raises(ssk.InputError, match="no parameter kernel"):
        model.set_params(kernel=1)


def test_scikit_learn_is_not_needed():
    script = (
        "import sys; sys.modules['sklearn'] = None; import specsketch as s; "
        "s.SpectralClustering(1).fit([[0]]); s.LabelPropagation().fit([[0]], [1]).predict([[1]])"
    )
    subprocess.run([sys.executable, "-c", script], check=True)


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize("estimator", ESTIMATORS, ids=repr)
def test_scikit_learns_own_checks_pass(estimator):
    from sklearn.utils.estimator_checks import check_estimator

    results = check_estimator(estimator, on_fail=None)
    failed = {result["check_name"] for result in results if result["status"] == "failed"}
    if is_classifier(estimator) and estimator.affinity != "precomputed":
        failed.discard("check_supervised_y_no_nan")  # NaN marks a point without a label
    assert len(results) > 35
    assert failed == set()


def test_the_default_seed_follows_numpy():
    graph, seeds = ssk.block_model([9, 9], 0.9, 0.1, seed=1), []
    for start in 0, 0, 1:
        np.random.seed(start)  # noqa: NPY002
        seeds.append(ssk.SpectralClustering(2).fit(graph).clustering_.seed)
    assert seeds[0] == seeds[1] != seeds[2]
