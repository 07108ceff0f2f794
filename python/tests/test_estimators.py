import pickle
import subprocess
import sys

import numpy as np
import pytest

import specsketch as ssk

pytest.importorskip("sklearn")

from sklearn.base import clone, is_classifier
from sklearn.datasets import make_moons
from sklearn.exceptions import NotFittedError
from sklearn.metrics import adjusted_rand_score
from sklearn.model_selection import GridSearchCV
from sklearn.neighbors import KNeighborsTransformer
from sklearn.pipeline import make_pipeline

POINTS, MOON = make_moons(300, noise=0.05, random_state=0)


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
@pytest.mark.parametrize("estimator", [ssk.SpectralClustering(2), ssk.LabelPropagation()], ids=repr)
def test_scikit_learns_own_checks_pass(estimator):
    from sklearn.utils.estimator_checks import check_estimator

    results = check_estimator(estimator, on_fail=None)
    assert len(results) > 40
    assert [result["check_name"] for result in results if result["status"] == "failed"] == []


def test_the_default_seed_follows_numpy():
    graph, seeds = ssk.block_model([9, 9], 0.9, 0.1, seed=1), []
    for start in 0, 0, 1:
        np.random.seed(start)  # noqa: NPY002
        seeds.append(ssk.SpectralClustering(2).fit(graph).clustering_.seed)
    assert seeds[0] == seeds[1] != seeds[2]
