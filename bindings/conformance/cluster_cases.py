from common import emit, emit_graph

import specsketch as ssk

graph = ssk.block_model([70, 80, 90], 0.6, 0.02, seed=7)
emit_graph("model", graph)
nested = ssk.hierarchical_block_model([2, 3], 5, [0.05, 0.3, 0.9], seed=7)
emit_graph("nested", nested)
emit("levels", nested.levels.T)
embedding = ssk.spectral_embedding(graph, 3, seed=7)
emit("values", embedding.values)
emit("vectors", embedding.vectors)
emit("angle", ssk.subspace_angle(embedding, graph.labels))
clusters = ssk.spectral_cluster(graph, 4, sample=0.3, seed=7)
emit("labels", clusters.labels)
emit("conductances", clusters.conductances)
diagnosis = ssk.clusterability(graph, 3, seed=7)
emit("ratio", diagnosis.structure_ratio)
emit("needed", diagnosis.edges_needed(0.5))
emit("resistances", ssk.truncated_resistances(nested, 2, seed=7))
