line <- Matrix::bandSparse(12, k = 1, symmetric = TRUE) * 1
grid <- kronecker(line, Matrix::Diagonal(12)) + kronecker(Matrix::Diagonal(12), line)
poisson <- Matrix::Diagonal(144, 4) - grid
values <- eigen(poisson, only.values = TRUE)$values

# One check fails by chance once in 10,000 seeds.
expect_holds <- function(truth, call, ...) {
  found <- call(..., rtol = 0.03, level = 0.9999, method = "lanczos", seed = 1)
  testthat::expect_true(all(found$lower <= truth & truth <= found$upper))
  testthat::expect_equal(as.numeric(found), truth, tolerance = 0.03)
  testthat::expect_equal(as.numeric(call(...)), truth)
}

test_that("matrices and functions give their traces", {
  expect_holds(sum(log(values)), logdet, Matrix::forceSymmetric(poisson))
  expect_holds(sum(log(values)), logdet, function(x) poisson %*% x, size = 144)
  expect_holds(sum(1 / values), matrix_trace, as.matrix(poisson), "inverse")
  expect_holds(sum(sqrt(values)), matrix_trace, poisson, sqrt)
  wide <- poisson[1:50, ]
  expect_holds(sum(svd(wide)$d), schatten_norm, wide, 1)
  expect_holds(svd(wide)$d[1], schatten_norm, function(x) wide %*% x, Inf,
    size = dim(wide), transposed = function(x) Matrix::crossprod(wide, x)
  )
  expect_holds(log(125), logdet, Graph(matrix(1, 5, 5)))
  expect_holds(sum(resistance_matrix(grid)) / 2, kirchhoff_index, grid)
})

test_that("a spatial autoregression's likelihood has the exact one's maximum", {
  weights <- grid / Matrix::rowSums(grid)
  set.seed(1)
  y <- as.vector(Matrix::solve(Matrix::Diagonal(144) - 0.6 * weights, rnorm(144)))
  rho <- seq(0.05, 0.9, by = 0.05)
  fit <- sapply(rho, function(r) -72 * log(sum((y - r * as.vector(weights %*% y))^2)))
  exact <- sapply(rho, function(r) Matrix::determinant(Matrix::Diagonal(144) - r * weights)$modulus)
  expect_holds(exact, logdet, weights, rho)
  sampled <- as.data.frame(logdet(weights, rho, rtol = 0.01, method = "lanczos"))
  expect_equal(which.max(fit + sampled$value), which.max(fit + exact))
})

test_that("a density counts eigenvalues", {
  found <- spectral_density(poisson, rtol = 0.05, method = "lanczos", seed = 1)
  count <- found$count_interval(1, 3.5)
  expect_true(count$lower <= sum(values > 1 & values < 3.5))
  expect_true(count$upper >= sum(values > 1 & values < 3.5))
  expect_equal(found$count(-Inf, Inf), 144)
  expect_output(print(count), "lower")
})

test_that("dominant matrices are solved, also after saving", {
  m <- Matrix::Diagonal(144, 4) + grid
  solver <- unserialize(serialize(LaplacianSolver.from_matrix(m), NULL))
  expect_equal(solver$solve(1:144), as.vector(Matrix::solve(m, 1:144)), tolerance = 1e-6)
  expect_equal(solver$preconditioner()(as.vector(m %*% cos(1:144))), cos(1:144), tolerance = 0.5)
  expect_output(print(solver), "144")
})

test_that("resistance matrices have names, and masses scale the eigenvalues", {
  path <- Graph.from_edges(c("a", "b"), c("b", "c"))
  expect_equal(resistance_matrix(path, c("c", "a"))["a", "c"], 2)
  expect_equal(spectral_embedding(path, 3, mass = rep(2, 3))$values, c(0, 0.5, 1.5))
})

test_that("errors show the evidence, counted from 1", {
  refused <- function(call, words) {
    expect_error(call, words, class = "specsketch_input_error", fixed = TRUE)
  }
  refused(logdet(rbind(c(2, 1), c(0, 2))), "m[2, 1] is 0, but m[1, 2] is 1")
  refused(logdet(rbind(c(1, 2), c(2, 1))), "from -1 to 3")
  refused(LaplacianSolver.from_matrix(rbind(c(3, 2), c(2, 1))), "m[2, 2] is 1")
  refused(logdet(identity), "size is missing")
  refused(logdet(rowSums, size = 3), "every column")
  expect_error(logdet(function(x) stop("mine"), size = 3), "mine")
})
