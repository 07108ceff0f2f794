# Prints the milliseconds of each call that tiny_calls.py times.
library(specsketch)

set.seed(1)
clique <- Graph(matrix(1, 10, 10))
tall <- matrix(rnorm(300), 100)
entries <- Entries(c(1, 1, 2, 3), c(1, 2, 3, 3), 1:4, c(3, 3), symmetric = TRUE, p = 0.7)
solver <- LaplacianSolver(clique)
calls <- list(
  Graph = function() Graph(clique$adjacency),
  solve = function() solver$solve(tall[1:10]),
  resistances = function() resistances(clique),
  `sparsify, edges` = function() sparsify(clique, edges = 30),
  `sparsify, epsilon` = function() sparsify(clique),
  propagate_labels = function() propagate_labels(clique, 1:2, 1:2),
  spectral_cluster = function() spectral_cluster(clique, 2),
  sketch_product = function() sketch_product(tall, size = 30),
  schatten = function() suppressWarnings(schatten(entries, 2))
)
for (name in names(calls)) {
  batches <- replicate(7, system.time(for (i in 1:100) calls[[name]](), FALSE)[["elapsed"]])
  cat(name, "\t", 10 * min(batches), "\n", sep = "")
}
