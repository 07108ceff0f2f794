from common import block_graph, emit, emit_graph, uniforms

import specsketch as ssk

graph = ssk.Graph(block_graph(210))


def emit_sparsifier(label, **options):
    sparse = ssk.sparsify(graph, seed=7, **options)
    emit_graph(label, sparse)
    emit(f"{label}.epsilon", sparse.epsilon)
    emit(f"{label}.epsilon_bound", sparse.epsilon_bound)
    emit(f"{label}.error", ssk.spectral_error(graph, sparse, 2, seed=7))


emit_sparsifier("default")
for i, method in enumerate(["resistance", "uniform", "neighbors"]):
    emit_sparsifier(method, edges=1500, method=method, ridge=4 * i, match_degrees=i != 1)

emit("solve", ssk.LaplacianSolver(graph).solve(uniforms(210 * 3, 1).reshape(210, 3)))
emit("resistances", ssk.resistances(graph))
emit("pairs", ssk.resistances(graph, [[0, 1], [5, 209]]))
emit("dimension", ssk.effective_dimension(graph, 30))
