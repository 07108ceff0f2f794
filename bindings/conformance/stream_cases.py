import tempfile

from common import block_graph, emit, emit_graph

import specsketch as ssk

graph = ssk.Graph(block_graph(150))
size = {"n_nodes": 150, "edges": 700, "seed": 5}
with tempfile.TemporaryDirectory() as folder:
    ssk.save_graph(graph, path := f"{folder}/graph")
    small = ssk.sparsify_stream(path, first_id=0, measure=True, **size)
    forth = ssk.summarize_edges(path, **size)
emit("epsilon", small.epsilon)
emit_graph("stream", small)
back = ssk.summarize_edges([(graph.edges[:, 1], graph.edges[:, 0], graph.weights)], **size)
emit_graph("merged", ssk.finish_summary(ssk.merge_summaries(forth, back)))
emit_graph("disre", ssk.sparsify(graph, method="disre", qbar=10, seed=5))
