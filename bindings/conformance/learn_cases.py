from common import block_graph, emit, uniforms

import specsketch as ssk

graph, y = block_graph(60), uniforms(120, 1).reshape(60, 2)
labeled, values = [7, 0, 2, 33], y[:4]
emit("smooth", ssk.laplacian_smooth(graph, y, [0.1, 10]))
emit("bound", ssk.smoothing_bound(graph, y, [0.1, 10], epsilon=0.3, ridge=2))
emit("clamped", ssk.harmonic(graph, labeled, values))
emit("stable", ssk.harmonic(graph, labeled, values, 0.01, stable=True))
emit("regression", ssk.transductive_regression(graph, labeled, values))
found = ssk.propagate_labels(graph, labeled, [1, 0, 2, 0])
emit("labels", found.labels)
emit("scores", found.scores)
