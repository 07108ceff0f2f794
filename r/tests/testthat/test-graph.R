weights <- outer(1:9, 1:9, function(i, j) (i * j) %% 4 * (i != j))
general <- methods::as(Matrix::Matrix(weights, sparse = TRUE), "generalMatrix")
upper <- which(weights > 0 & upper.tri(weights), arr.ind = TRUE)

test_that("every form gives the same graph", {
  triplets <- methods::as(general, "TsparseMatrix")
  forms <- list(
    weights, weights + diag(9), general, triplets, methods::as(general, "RsparseMatrix"),
    Matrix::forceSymmetric(general, "U"), Matrix::forceSymmetric(general, "L"),
    Matrix::Matrix(weights, sparse = FALSE), matrix(as.integer(weights), 9),
    Matrix::sparseMatrix(rep(triplets@i, 2), rep(triplets@j, 2),
      x = rep(triplets@x / 2, 2), index1 = FALSE, repr = "T"
    ),
    as.data.frame(weights), data.frame(to = upper[, 1], from = upper[, 2], weight = weights[upper]),
    data.frame(X = 1, src = upper[, 1], dst = upper[, 2], w = weights[upper], time = 7),
    Graph(weights)
  )
  for (form in forms) {
    graph <- Graph(form)
    expect_equal(as.matrix(graph), weights)
    expect_equal(as.matrix(graph$laplacian), diag(rowSums(weights)) - weights)
    expect_equal(graph$weights, weights[graph$edges])
    expect_equal(graph$n_edges, nrow(upper))
  }
  for (form in list(methods::as(general, "nMatrix"), general > 0, weights > 0)) {
    expect_equal(as.matrix(Graph(form)), (weights > 0) + 0)
  }
})

test_that("igraph graphs go in and out", {
  skip_if_not_installed("igraph")
  graph <- Graph.from_edges(c("b", "c"), c("a", "b"), c(2, 3))
  expect_equal(as.data.frame(Graph(igraph::as.igraph(graph))), as.data.frame(graph))
})

test_that("bad matrices are explained, counting from 1", {
  refuses <- function(a, words) expect_error(Graph(a), words, class = "specsketch_input_error")
  refuses(Graph(weights)$laplacian, "looks like a Laplacian")
  refuses(rbind(c(0, 1), c(-1, 0)), "entry \\(2, 1\\) .* is -1")
  refuses(rbind(c(0L, NA), c(1L, 0L)), "entry \\(1, 2\\) .* is NaN")
  refuses(data.frame(u = 1, v = 2, a = 3, b = 4), '"a" and "b" could both')
  refuses(rbind(c(0, Inf), c(1, 0)), "Inf")
  refuses(rbind(c(0, 1), c(2, 0)), "\\(1, 2\\) is 1.*symmetrize")
  expect_equal(Graph(rbind(c(0, 1), c(2, 0)), symmetrize = TRUE)$weights, 1.5)
  expect_equal(Graph(rbind(c(0, 0.1 + 0.2), c(0.3, 0)))$weights, 0.3)
})

test_that("zeros, tiny graphs, scales and a million nodes", {
  expect_equal(Graph(Matrix::sparseMatrix(1:2, 2:1, x = c(0, 0)))$n_edges, 0)
  for (n in 0:2) expect_equal(dim(densify(matrix(0, n, n), 2)$laplacian), c(n, n))
  for (scale in c(1e-12, 1e12)) expect_identical(as.matrix(Graph(weights * scale)), weights * scale)
  expect_equal(densify(Graph.from_edges(c(1, 5), c(5, 1e6)), 2)$n_edges, 3)
})

test_that("edges count once unless combined", {
  expect_equal(Graph.from_edges(c(1, 2, 1), c(2, 1, 2))$weights, 1)
  expect_equal(Graph.from_edges(1:2, 2:1, c(1, 3), combine = "sum")$weights, 4)
  expect_error(Graph.from_edges(1:2, 2:1, c(1, 3)), "edges 1 and 2 .* combine")
  expect_error(Graph.from_edges(0, 1), "u\\[1\\] is 0")
  expect_error(Graph.from_edges(c("a", NA), c("b", "c")), "u\\[2\\]")
})

test_that("densify joins nodes within reach, and keeps their names", {
  path <- Graph.from_edges(factor(letters[1:7]), letters[2:8])
  apart <- abs(outer(1:8, 1:8, "-"))
  expected <- structure((apart > 0 & apart <= 3) + 0, dimnames = list(letters[1:8], letters[1:8]))
  expect_equal(as.matrix(densify(path, 3)), expected)
})
