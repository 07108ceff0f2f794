source("common.R")

graph <- block_graph(60)
y <- matrix(uniforms(120, 1), 60, byrow = TRUE)
labeled <- c(7, 0, 2, 33) + 1
values <- y[1:4, ]
smoothed <- laplacian_smooth(graph, y, c(0.1, 10))
emit("smooth", rbind(smoothed[, , 1], smoothed[, , 2]))
emit("bound", t(smoothing_bound(graph, y, c(0.1, 10), epsilon = 0.3, ridge = 2)))
emit("clamped", harmonic(graph, labeled, values))
emit("stable", harmonic(graph, labeled, values, 0.01, stable = TRUE))
emit("regression", transductive_regression(graph, labeled, values))
found <- propagate_labels(graph, labeled, c(1, 0, 2, 0))
emit("labels", found$labels)
emit("scores", found$scores)
