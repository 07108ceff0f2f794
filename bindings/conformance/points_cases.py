from common import block_graph, emit, emit_graph, uniforms

import specsketch as ssk

many, y = uniforms(1500 * 3, 1).reshape(1500, 3), uniforms(90 * 2, 2).reshape(90, 2)
points, new_points = many[:90], many[90:95]


def emit_fields(label, result, *names):
    for name in names:
        emit(f"{label}.{name}", getattr(result, name))


def emit_neighbors(label, **options):
    graph = ssk.neighbor_graph(points, **options)
    emit_graph(label, graph)
    emit_fields(label, graph, "k", "recall", "exact")


def emit_sparsifier(label, graph, edges):
    sparse = ssk.sparsify(graph, edges=edges, measure_whole=True, seed=7)
    emit_graph(label, sparse)
    emit_fields(label, sparse, "epsilon", "estimated", "original_edges")
    emit(f"{label}.value", ssk.spectral_error(graph, sparse, 2, seed=7))


def emit_fit(label, **options):
    fit = ssk.laplacian_rls(points, [7, 0, 2, 33, 89, 50], y[:6], **options)
    emit_fields(label, fit, "values", "centers", "intercept", "gamma", "ridge", "strength")
    emit(f"{label}.predicted", fit.predict(new_points))


emit_neighbors("neighbors")
emit_neighbors("cosine", k=4, metric="cosine", weights="connectivity", recall=1)

local = ssk.kernel_graph(points)
emit_graph("local", ssk.Graph(local))
emit_sparsifier("kernel", ssk.kernel_graph(many, gamma=3), 15000)
emit_sparsifier("hops", ssk.densify(block_graph(60), 2, lazy=True), 600)
emit_sparsifier("in_place", block_graph(60), 300)

emit("interpolated", ssk.interpolate_values(points, y, new_points))
emit("by_angle", ssk.interpolate_values(points, y, new_points, 3, metric="cosine"))

emit_fit("chosen")
emit_fit("given", graph=local, gamma=5, ridge=0.01, strength=0.002, centers=20)
