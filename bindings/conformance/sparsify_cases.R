source("common.R")

graph <- Graph(block_graph(210))

cases <- list(
  default = list(),
  resistance = list(edges = 1500, method = "resistance"),
  uniform = list(edges = 1500, method = "uniform", ridge = 4, match_degrees = FALSE),
  neighbors = list(edges = 1500, method = "neighbors", ridge = 8)
)
for (label in names(cases)) {
  sparse <- do.call(sparsify, c(list(graph, seed = 7), cases[[label]]))
  emit_graph(label, sparse)
  emit(paste0(label, ".epsilon"), sparse$epsilon)
  emit(paste0(label, ".epsilon_bound"), sparse$epsilon_bound)
  emit(paste0(label, ".error"), spectral_error(graph, sparse, 2, seed = 7))
}

emit("solve", LaplacianSolver(graph)$solve(matrix(uniforms(210 * 3, 1), 210, byrow = TRUE)))
emit("resistances", resistances(graph))
emit("pairs", resistances(graph, rbind(c(1, 2), c(6, 210))))
emit("dimension", effective_dimension(graph, 30))
