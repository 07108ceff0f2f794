laplacian_of <- function(a) diag(rowSums(a), nrow(a)) - a
similarities <- exp(-unname(as.matrix(dist(scale(iris[1:4]))))^2 / 4)

dense_error <- function(a, b, ridge = 0) {
  parts <- eigen(laplacian_of(a) + diag(ridge, nrow(a)), symmetric = TRUE)
  kept <- parts$values > 1e-10
  whiten <- sweep(parts$vectors[, kept], 2, sqrt(parts$values[kept]), "/")
  max(abs(eigen(t(whiten) %*% laplacian_of(b - a) %*% whiten, symmetric = TRUE)$values))
}

test_that("the budget is met, and the error is the dense one", {
  for (method in c("resistance", "uniform", "neighbors")) {
    for (ridge in c(0, 5)) {
      small <- sparsify(similarities, edges = 1500, ridge = ridge, method = method, seed = 1)
      expect_identical(small$n_edges, 1500L)
      expect_lt(abs(small$epsilon - dense_error(similarities, as.matrix(small), ridge)), 0.015)
    }
  }
  expect_lte(dense_error(similarities, as.matrix(sparsify(similarities, epsilon = 0.3))), 0.3)
})

test_that("every form of a matrix, and set.seed, give one answer", {
  sparse <- Matrix::Matrix(similarities, sparse = TRUE)
  forms <- list(
    similarities, sparse, Matrix::t(sparse), methods::as(sparse, "TsparseMatrix"),
    as.data.frame(similarities), 1e12 * similarities
  )
  edges <- lapply(forms, function(form) {
    set.seed(3)
    sparsify(form, edges = 900, measure = FALSE)$edges
  })
  expect_length(unique(edges), 1L)
})

test_that("trees, tiny graphs and light bridges are kept", {
  for (graph in list(matrix(0, 0, 0), matrix(0, 1, 1), Graph.from_edges(1:5, 2:6, 1:5))) {
    expect_identical(sparsify(graph)$epsilon, 0)
    expect_equal(sparsify(graph)$weights, 1 / resistances(graph))
  }
  cliques <- diag(2) %x% matrix(1, 40, 40)
  cliques[1, 80] <- cliques[80, 1] <- 1e-6
  expect_equal(sparsify(cliques, edges = 400)$adjacency[1, 80] * 1e6, 1)
  expect_error(sparsify(cliques, edges = 78), "79 are needed", class = "specsketch_input_error")
})

test_that("a sparsifier prints and plots", {
  small <- sparsify(similarities, edges = 900, measure = FALSE)
  expect_identical(small$epsilon, NA_real_)
  expect_output(print(small), "900 of 11,175.*not measured")
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(sparsify(similarities, ridge = 3), similarities)
  expect_gt(10^graphics::par("usr")[4], max(eigen(laplacian_of(similarities))$values))
})

test_that("solves are least squares on each component, after readRDS too", {
  graph <- Graph.from_edges(c(1, 1, 1), 2:4, n_nodes = 5)
  solver <- LaplacianSolver(graph)
  expect_equal(solver$solve(c(0, 4, 0, 0, 9)), c(0, 3, -1, -1, 0) - c(1, 1, 1, 1, 0) / 4)
  b <- cbind(a = 1:5, b = 5:1)
  shifted <- unserialize(serialize(LaplacianSolver(graph, shift = 1:5), NULL))
  expected <- solve(as.matrix(graph$laplacian) + diag(1:5), b)
  expect_equal(solve(shifted, b), expected, tolerance = 1e-7)
  expect_error(solver$solve(c(1, NA, 0, 0, 0)), "b[2, 1]", fixed = TRUE)
})

test_that("resistances count nodes from 1, and are infinite across components", {
  graph <- Graph.from_edges(c(1, 1, 1), 2:4, n_nodes = 5)
  expect_equal(resistances(graph, rbind(c(1, 2), c(2, 3), c(1, 5))), c(1, 2, Inf))
  expect_equal(resistances(graph, c(2, 4)), 2)
  expect_equal(effective_dimension(graph, 1), 1 / 2 + 1 / 2 + 4 / 5)
  expect_error(resistances(graph, c(0, 1)), "from 1 to 5", class = "specsketch_input_error")
  expect_equal(spectral_error(graph, 1.5 * graph$adjacency), 0.5)
})

test_that("outliers leave the error, its limit and the scores true", {
  points <- rbind(scale(quakes[1:300, 1:3]), c(20, 0, 0), c(0, -15, 0), c(0, -15.2, 0))
  kernel <- exp(-unname(as.matrix(dist(points)))^2)
  expect_equal(spectral_error(kernel, 1.25 * kernel, seed = 1), 0.25, tolerance = 0.05)
  small <- sparsify(kernel, epsilon = 0.3, seed = 1)
  expect_lt(small$n_edges, 8000)
  expect_true(small$epsilon < small$epsilon_bound && small$epsilon_bound <= 0.3)
  expect_identical(sparsify(kernel, edges = 5000, measure = FALSE)$epsilon_bound, NA_real_)
  scores <- propagate_labels(kernel, 1:4, c(1, 2, 1, 2))$scores
  weights <- kernel[301, -301] / sum(kernel[301, -301])
  expect_equal(unname(scores[301, ]), drop(weights %*% unname(scores[-301, ])), tolerance = 1e-6)
})
