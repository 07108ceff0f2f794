import numpy as np
from common import block_graph, emit, uniforms

import specsketch as ssk


def emit_estimate(label, found):
    for name in "value", "lower", "upper":
        emit(f"{label}.{name}", getattr(found, name))


graph = block_graph(60)
m = np.diag(graph.sum(axis=1) + 0.1) + graph
b = uniforms(120, 1).reshape(60, 2)
sampled = {"method": "lanczos", "seed": 1}
emit_estimate("logdet", ssk.logdet(m, **sampled))
emit_estimate("operator", ssk.logdet(lambda x: m @ x, size=60, **sampled))
emit_estimate("rho", ssk.logdet(graph, [-0.02, 0.01], rtol=0.01, **sampled))
emit_estimate("trees", ssk.logdet(ssk.Graph(graph), **sampled))
emit_estimate("inverse", ssk.matrix_trace(m, "inverse", **sampled))
emit_estimate("function", ssk.matrix_trace(m, np.sqrt, **sampled))
emit_estimate("norm", ssk.schatten_norm(graph[:20], 1, **sampled))
emit_estimate("kirchhoff", ssk.kirchhoff_index(graph, **sampled))
density = ssk.spectral_density(graph, rtol=0.2, **sampled)
emit("density", density.density)
emit_estimate("count", density.count_interval(-1, 2))
solver = ssk.LaplacianSolver.from_matrix(m)
emit("solution", solver.solve(b))
emit("preconditioned", solver.preconditioner() @ b)
emit("resistances", ssk.resistance_matrix(graph, [7, 0, 33], 0.5))
emit("mass", ssk.spectral_embedding(graph, 3, mass=b.ravel()[:60], seed=1).values)
