# The least e with -e L <= L' - L <= e L, for a connected graph.
dense_error <- function(weights, other) {
  grounded <- function(a) (diag(rowSums(a)) - a)[-1, -1]
  whiten <- backsolve(chol(grounded(weights)), diag(nrow(weights) - 1))
  pencil <- crossprod(whiten, grounded(as.matrix(other)) %*% whiten)
  max(abs(eigen(pencil, symmetric = TRUE, only.values = TRUE)$values - 1))
}

test_that("a lazy k-hop graph joins the nodes that powers of the adjacency matrix do", {
  base <- Graph.from_edges(letters[c(1:9, 3)], letters[c(2:10, 8)])
  step <- as.matrix(base) + diag(10)
  truth <- (step %*% step %*% step > 0) - diag(10)
  lazy <- densify(base, 3, lazy = TRUE)
  expect_equal(as.matrix(Graph(lazy)), truth)
  expect_equal(list(lazy$n_nodes, lazy$n_edges), list(10, sum(truth) / 2))
  expect_equal(lazy$nodes, letters[1:10])
  expect_output(print(lazy), "LazyGraph.*hops +3")
  expect_error(lazy$adjacency, "does not store", class = "specsketch_input_error")
  expect_error(densify(base, 0, lazy = TRUE), "hops", class = "specsketch_input_error")
  expect_error(densify(base, 2, lazy = "yes"), "lazy must be", class = "specsketch_input_error")
})

test_that("every call that takes a graph takes a lazy one", {
  lazy <- kernel_graph(stats::setNames(sin(1:26), letters), gamma = 3)
  stored <- Graph(lazy)
  calls <- list(
    as.matrix,
    as.data.frame,
    function(g) densify(g, 2),
    function(g) densify(g, 2, lazy = TRUE)$n_edges,
    function(g) sparsify(g, edges = 100, seed = 1),
    function(g) spectral_error(g, ring(26), seed = 1),
    function(g) spectral_error(ring(26), g, seed = 1),
    function(g) spectral_error(g, Graph(g), seed = 1),
    function(g) LaplacianSolver(g, 1)$solve(1:26),
    function(g) resistances(g, c("a", "z"), seed = 1),
    function(g) effective_dimension(g, 1, seed = 1),
    function(g) laplacian_smooth(g, 1:26, 1),
    function(g) smoothing_bound(g, 1:26, 1, epsilon = 0.1),
    function(g) harmonic(g, 1:26 < 3, c(0, 1)),
    function(g) propagate_labels(g, c("b", "e"), c("x", "y")),
    function(g) spectral_embedding(g, 2, seed = 1),
    function(g) spectral_cluster(g, 2, seed = 1),
    function(g) clusterability(g, 2, seed = 1),
    function(g) truncated_resistances(g, 2, c(1, 2), seed = 1),
    function(g) readLines(save_graph(g, tempfile(fileext = ".csv")))
  )
  for (call in calls) expect_equal(call(lazy), call(stored), tolerance = 1e-6)
})

test_that("a kernel that is too large to be stored first is sparsified with the true error", {
  points <- matrix(sin((1:4500)^2), ncol = 3)
  weights <- exp(-unname(as.matrix(dist(points)))^2) - diag(1500)
  kernel <- kernel_graph(points, gamma = 1)
  small <- sparsify(kernel, edges = 30000, seed = 1, measure_whole = TRUE)
  truth <- dense_error(weights, small)
  expect_lt(truth, 0.5)
  expect_lt(abs(small$epsilon - truth), 0.02)
  expect_lt(abs(spectral_error(kernel, small, seed = 1) - truth), 0.02)
  expect_lt(abs(spectral_error(weights, small, seed = 1) - truth), 0.02)
  expect_equal(small$original_edges, choose(1500, 2))
  expect_false(small$estimated)
})

test_that("a very large graph is printed at once, not stored, and has its error estimated", {
  kernel <- kernel_graph(matrix(sin((1:84000)^2), ncol = 4), gamma = 0.1)
  # Without a handle, nothing can have counted the edges.
  restored <- unserialize(serialize(kernel, NULL))
  expect_output(print(restored), "nodes +21,000.*dimensions +4.*gamma +0.1")
  expect_false(specsketch:::is_live(restored$cache$handle))

  expect_error(spectral_cluster(kernel, 2), "sparsify it", class = "specsketch_too_large_error")
  small <- sparsify(kernel, edges = 150000, seed = 1)
  expect_true(small$estimated)
  expect_identical(small$epsilon_bound, NA_real_)
  expect_output(print(small), "estimated +against a larger sample")
})

test_that("a lazy graph outlives its inputs, the collector and serialisation", {
  lazy <- list(densify(ring(5000), 3, lazy = TRUE), kernel_graph(seq(0, 1, length.out = 30), 1))
  for (graphs in list(lazy, unserialize(serialize(lazy, NULL)))) {
    gc()
    lapply(1:50, function(i) rep(-1L, 20000)) # overwrites whatever was freed
    expect_equal(Graph(graphs[[1]]), densify(ring(5000), 3))
    expect_equal(graphs[[2]]$n_edges, choose(30, 2))
  }
  newer <- structure(lazy[[1]], format_version = 99L)
  expect_error(sparsify(newer), "upgrade specsketch", class = "specsketch_input_error")
})
