model <- block_model(c(20, 20), 0.6, 0.1, seed = 1)
adjacency <- as.matrix(model)
laplacian <- as.matrix(model$laplacian)
y <- cbind(a = sin(1:40), b = cos(1:40))
labeled <- c(31, 2, 17, 40)
mask <- 1:40 %in% labeled
two_paths <- Graph.from_edges(c(1, 2, 3, 5), c(2, 3, 4, 6))

test_that("smoothing agrees with a direct solve, in every shape", {
  truth <- sapply(c(0.1, 10), function(s) solve(diag(40) + s * laplacian, y), simplify = "array")
  expect_equal(laplacian_smooth(model, y, c(0.1, 10)), truth, tolerance = 1e-6)
  expect_equal(laplacian_smooth(model, as.data.frame(y), 10), truth[, , 2], tolerance = 1e-6)
  expect_equal(laplacian_smooth(model, y[, 2], c(0.1, 10)), unname(truth[, 2, ]), tolerance = 1e-6)
  expect_equal(laplacian_smooth(model, y[, 1], 0.1), truth[, 1, 1], tolerance = 1e-6)
})

test_that("the bound on a sparsifier holds", {
  graph <- block_model(c(150, 150), 0.6, 0.05, seed = 1)
  small <- sparsify(graph, edges = 5000, ridge = 10, seed = 1)
  y <- sin(1:300)
  error <- sum((laplacian_smooth(small, y, 0.01) - laplacian_smooth(graph, y, 0.01))^2)
  expect_lt(error, smoothing_bound(small, y, 0.01))
  expect_gt(100 * error, smoothing_bound(small, y, 0.01))
  expect_error(smoothing_bound(graph, y, 1), "give epsilon")
})

test_that("harmonic solutions and regression agree with direct solves", {
  clamped <- y
  clamped[!mask, ] <- solve(laplacian[!mask, !mask], adjacency[!mask, mask] %*% y[mask, ])
  forms <- list(model, adjacency + diag(40), 1e-12 * adjacency, Matrix::Matrix(1e12 * adjacency))
  for (form in forms) expect_equal(harmonic(form, labeled, y[labeled, ]), clamped, tolerance = 1e-6)
  expect_equal(harmonic(model, mask, y[, 1]), clamped[, 1], tolerance = 1e-6)

  inverse <- solve(0.5 * 4 * laplacian + diag(mask))
  soft <- drop(inverse %*% (y[, 1] * mask))
  expect_equal(harmonic(model, mask, y[, 1], 0.5), soft, tolerance = 1e-6)
  stable <- soft - sum(soft) / sum(inverse) * rowSums(inverse)
  expect_equal(harmonic(model, mask, y[, 1], 0.5, stable = TRUE), stable, tolerance = 1e-6)

  truth <- solve((laplacian + 0.3 * diag(40)) / ifelse(mask, 5, 0.2) + diag(40), y * mask)
  expect_equal(transductive_regression(model, mask, y, 5, 0.2, 0.3), truth, tolerance = 1e-6)
})

test_that("labels keep their type, and an unreached node is NA", {
  kinds <- list(c(0L, 1L), c("b", "a"), c(TRUE, FALSE), factor(c("y", "x"), c("z", "y", "x")))
  for (labels in c(kinds, list(as.Date(c("2020-01-02", "2020-01-01"))))) {
    found <- propagate_labels(two_paths, c(1, 4), labels)
    expect_identical(found$labels, labels[c(1, 1, 2, 2, NA, NA)])
    expect_identical(found$reached, 1:6 <= 4)
    expect_equal(found$scores[, as.character(labels[1])], c(3:0 / 3, 0, 0))
  }
  expect_output(print(found), "not reached  2")
  expect_warning(f <- harmonic(two_paths, c(1, 4), c(0, 3)), "the first is node 5")
  expect_equal(f, c(0:3, NA, NA))
})

test_that("nodes may be named", {
  named <- Graph.from_edges(c("a", "b"), c("b", "c"))
  expect_equal(harmonic(named, c("c", "a"), c(2, 0)), c(a = 0, b = 1, c = 2))
  expect_identical(propagate_labels(named, "b", "x")$labels, c(a = "x", b = "x", c = "x"))
})

test_that("bad input is named, counting from 1", {
  refused <- function(call, words) {
    expect_error(call, words, fixed = TRUE, class = "specsketch_input_error")
  }
  refused(harmonic(model, c(1, 0), 1:2), "labeled[2] is 0")
  refused(harmonic(model, 1:2, c(1L, NA)), "values[2, 1] is NaN")
  refused(harmonic(model, c(3, 3), 1:2), "both node 3")
  refused(harmonic(model, TRUE, 1), "mask")
  refused(harmonic(model, "x", 1), "not a node's name")
  refused(laplacian_smooth(laplacian, y, 1), "Laplacian")
  refused(laplacian_smooth(model, y, -1), "strength is -1")
  refused(propagate_labels(model, 1:2, c("a", NA)), "labels[2] is NA")
})
