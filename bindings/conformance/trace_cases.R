source("common.R")

emit_estimate <- function(label, found) {
  for (name in c("value", "lower", "upper")) {
    emit(paste0(label, ".", name), found[[name]]) # nolint: object_usage_linter.
  }
}
sampled <- function(call, ...) call(..., method = "lanczos", seed = 1)

graph <- block_graph(60)
m <- diag(rowSums(graph) + 0.1) + graph
b <- matrix(uniforms(120, 1), 60, byrow = TRUE)
emit_estimate("logdet", sampled(logdet, m))
emit_estimate("operator", sampled(logdet, function(x) m %*% x, size = 60))
emit_estimate("rho", sampled(logdet, graph, c(-0.02, 0.01), rtol = 0.01))
emit_estimate("trees", sampled(logdet, Graph(graph)))
emit_estimate("inverse", sampled(matrix_trace, m, "inverse"))
emit_estimate("function", sampled(matrix_trace, m, sqrt))
emit_estimate("norm", sampled(schatten_norm, graph[1:20, ], 1))
emit_estimate("kirchhoff", sampled(kirchhoff_index, graph))
density <- sampled(spectral_density, graph, rtol = 0.2)
emit("density", density$density)
emit_estimate("count", density$count_interval(-1, 2))
solver <- LaplacianSolver.from_matrix(m)
emit("solution", solver$solve(b))
emit("preconditioned", solver$preconditioner()(b))
emit("resistances", resistance_matrix(graph, c(7, 0, 33) + 1, 0.5))
emit("mass", spectral_embedding(graph, 3, mass = uniforms(60, 1), seed = 1)$values)
