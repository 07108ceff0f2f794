model <- block_model(c(90, 100, 110), 0.5, 0.005, seed = 1)
laplacian <- as.matrix(model$laplacian)
normalised <- laplacian / sqrt(outer(diag(laplacian), diag(laplacian)))

test_that("the embedding agrees with LAPACK, and finds double eigenvalues", {
  found <- spectral_embedding(model, 4)
  expect_equal(found$values, rev(eigen(normalised, TRUE, TRUE)$values)[1:4])
  expect_equal(normalised %*% found$vectors, found$vectors %*% diag(found$values), tolerance = 1e-6)
  cycle <- spectral_embedding(Graph.from_edges(1:20, c(2:20, 1)), 5, normalized = FALSE)
  expect_equal(cycle$values, 2 - 2 * cos(pi * c(0, 1, 1, 2, 2) / 10))
})

test_that("components and heavy triangles are the clusters for every seed", {
  triangles <- Graph.from_edges(c(1:6, 3), c(2, 3, 1, 5, 6, 4, 4), c(rep(99, 6), 1))
  pieces <- Graph.from_edges(c(1, 1, 1, 6), c(2, 3, 4, 7))
  for (seed in 1:20) {
    expect_identical(spectral_cluster(triangles, 2, seed = seed)$labels, rep(1:2, each = 3))
    expect_identical(spectral_cluster(pieces, 3, seed = seed)$labels, rep(1:3, c(4, 1, 2)))
  }
})

test_that("a sample keeps the clusters, and follows set.seed", {
  draw <- function() {
    set.seed(3)
    spectral_cluster(model, 3, sample = 0.3)
  }
  expect_identical(draw(), draw())
  expect_identical(draw()$labels, model$labels)
  expect_lt(draw()$n_edges, 0.35 * model$n_edges)
  expect_output(print(draw()), "90, 100, 110")
})

test_that("clusterability agrees with dense algebra, and survives saving", {
  values <- rev(eigen(normalised, TRUE, TRUE)$values)
  indicators <- diag(3)[model$labels, ]
  cuts <- diag(t(indicators) %*% laplacian %*% indicators)
  rho <- max(cuts / colSums(diag(laplacian) * indicators))
  found <- unserialize(serialize(clusterability(model, 3), NULL))
  expect_equal(found$conductance, rho)
  expect_equal(found$structure_ratio, values[4] / rho, tolerance = 1e-3)
  expect_equal(found$condition_number, values[300] / values[4], tolerance = 1e-3)
  expect_equal(found$edges_needed(0.5), ceiling(4 * found$edge_factor))
  expect_output(print(found), "sampling is safe")
})

test_that("truncated resistances and angles agree with dense algebra", {
  parts <- eigen(laplacian, TRUE)
  truth <- sum((parts$vectors[1, 1:297] - parts$vectors[300, 1:297])^2 / parts$values[1:297])
  expect_equal(truncated_resistances(model, 3, c(1, 300)), truth, tolerance = 1e-6)
  cosines <- svd(crossprod(parts$vectors[, 298:300], qr.Q(qr(diag(3)[model$labels, ]))))$d
  found <- subspace_angle(spectral_embedding(model, 3, FALSE), letters[model$labels])
  expect_equal(found, acos(min(cosines)), tolerance = 1e-6)
})

test_that("a hierarchy has the edges that its levels call for", {
  nested <- hierarchical_block_model(c(2, 3), 4, c(0, 1, 0))
  same <- function(level) outer(nested$levels[, level], nested$levels[, level], "==")
  expect_equal(as.matrix(nested), 1 * (same(1) & !same(2)))
  expect_output(print(nested), "clusters  2, 6")
})

test_that("results plot themselves", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (k in c(1, 2, 3, 12)) {
    expect_silent(plot(spectral_cluster(model, k), main = "title"))
    expect_silent(plot(spectral_embedding(model, k, tol = 0.01), model$labels))
  }
  expect_silent(plot(propagate_labels(model, c(1, 300), c("a", "b"))))
  plot(clusterability(model, 3))
  expect_gt(graphics::par("usr")[4], 0.7)
})

test_that("bad input is refused", {
  expect_error(spectral_cluster(model, 301), "k is 301", class = "specsketch_input_error")
  expect_error(truncated_resistances(model, 3, c(0, 1)), "pairs[1, 1] is 0", fixed = TRUE)
  expect_error(block_model(c(5, 0), 1, 1), "sizes[2] is 0", fixed = TRUE)
})
