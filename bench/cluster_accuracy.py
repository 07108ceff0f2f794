"""Agreement of spectral clusters with known classes, beside scikit-learn."""

import warnings
from collections.abc import Iterator

import numpy as np
from harness import data_file, report, table
from sklearn.cluster import spectral_clustering
from sklearn.metrics import adjusted_rand_score, normalized_mutual_info_score

import specsketch as ssk

SEEDS = range(5)
FILES = {
    "email-Eu-core": ("email-Eu-core.txt.gz", "email-Eu-core-department-labels.txt.gz"),
    "polblogs": ("polblogs_edges.txt.gz", "polblogs_labels.txt.gz"),
}


def rows(name: str) -> Iterator[list[object]]:
    """Yield one graph's agreement for each method."""
    edges, classes = (data_file(f"graphs/{file}") for file in FILES[name])
    graph, known = ssk.load_graph(edges), dict(np.loadtxt(classes, int).tolist())
    truth = [known[node] for node in graph.nodes]
    k = len(set(truth))
    methods = {
        "default": [ssk.spectral_cluster(graph, k, seed=s).labels for s in SEEDS],
        "regularization=1": [
            ssk.spectral_cluster(graph, k, regularization=1, seed=s).labels for s in SEEDS
        ],
        "scikit-learn": [
            spectral_clustering(graph.adjacency, n_clusters=k, random_state=s) for s in SEEDS
        ],
    }
    for method, runs in methods.items():
        scores = [
            f"{np.mean([score(truth, labels) for labels in runs]):.3f}"
            for score in (adjusted_rand_score, normalized_mutual_info_score)
        ]
        yield [name, graph.n_nodes, k, method, *scores]


if __name__ == "__main__":
    warnings.simplefilter("ignore")  # both libraries remark on the small components
    report(
        "cluster_accuracy",
        "Clusters against known classes",
        f"Mean of {len(SEEDS)} seeds, on the graphs as loaded, small components included. Without "
        "regularization, polblogs splits into its two components, one of 2 nodes; "
        "`spectral_cluster` warns of that and names the remedy. email-Eu-core and its departments: "
        "SNAP; Yin et al. 2017. polblogs and its leanings: Adamic and Glance 2005.",
        table(
            ["graph", "nodes", "k", "method", "adjusted Rand index", "mutual information (NMI)"],
            [row for name in FILES for row in rows(name)],
        ),
    )
