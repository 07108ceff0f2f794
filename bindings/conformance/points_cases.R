source("common.R")

many <- matrix(uniforms(1500 * 3, 1), 1500, byrow = TRUE)
y <- matrix(uniforms(90 * 2, 2), 90, byrow = TRUE)
points <- many[1:90, ]
new_points <- many[91:95, ]

searches <- list(
  neighbors = neighbor_graph(points),
  cosine = neighbor_graph(points, 4, metric = "cosine", weights = "connectivity", recall = 1)
)
for (label in names(searches)) {
  graph <- searches[[label]]
  emit_graph(label, graph)
  for (name in c("k", "recall", "exact")) emit(paste0(label, ".", name), graph[[name]])
}

local <- kernel_graph(points)
emit_graph("local", Graph(local))
graphs <- list(
  kernel = kernel_graph(many, gamma = 3), hops = densify(block_graph(60), 2, lazy = TRUE),
  in_place = block_graph(60)
)
edges <- c(kernel = 15000, hops = 600, in_place = 300)
for (label in names(graphs)) {
  sparse <- sparsify(graphs[[label]], edges = edges[[label]], measure_whole = TRUE, seed = 7)
  emit_graph(label, sparse)
  for (name in c("epsilon", "estimated", "original_edges")) {
    emit(paste0(label, ".", name), sparse[[name]])
  }
  emit(paste0(label, ".value"), spectral_error(graphs[[label]], sparse, 2, seed = 7))
}

emit("interpolated", interpolate_values(points, y, new_points))
emit("by_angle", interpolate_values(points, y, new_points, 3, metric = "cosine"))

labeled <- c(7, 0, 2, 33, 89, 50) + 1
fits <- list(
  chosen = laplacian_rls(points, labeled, y[1:6, ]),
  given = laplacian_rls(points, labeled, y[1:6, ], local,
    gamma = 5, ridge = 0.01, strength = 0.002, centers = 20
  )
)
for (label in names(fits)) {
  for (name in c("values", "centers", "intercept", "gamma", "ridge", "strength")) {
    emit(paste0(label, ".", name), fits[[label]][[name]])
  }
  emit(paste0(label, ".predicted"), predict(fits[[label]], new_points))
}
