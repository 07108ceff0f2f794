cloud <- matrix(sin((1:240)^2), 80, dimnames = list(NULL, c("x", "y", "z")))
fresh <- matrix(cos((1:15)^2), 5, dimnames = list(NULL, c("x", "y", "z")))

squares <- function(a, b = a) {
  unname(apply(b, 1, function(point) colSums((t(a) - point)^2)))
}

# The squared local scales; a point is first in its own order.
scales <- function(points) apply(squares(points), 1, sort)[8, ]

nearest <- function(points, k) {
  ranks <- apply(squares(points), 1, rank) - 1
  ranks > 0 & (ranks <= k | t(ranks) <= k)
}

without_loops <- function(weights) weights - diag(diag(weights))

refused <- function(call, words) expect_error(call, words, class = "specsketch_input_error")

test_that("a neighbour graph is the one that all the distances give", {
  graph <- neighbor_graph(cloud)
  local <- exp(-squares(cloud) / outer(scales(cloud), scales(cloud), pmax))
  expect_equal(as.matrix(graph), nearest(cloud, 15) * local, tolerance = 1e-6)
  expect_equal(unclass(graph)[c("k", "recall", "exact")], list(k = 15, recall = 1, exact = TRUE))
  expect_s3_class(graph, "specsketch_Graph")
  expect_output(print(graph), "NeighborGraph.*recall +exact")

  angles <- neighbor_graph(cloud, 4, metric = "cosine", weights = "connectivity")
  expect_equal(as.matrix(angles), 1 * nearest(cloud / sqrt(rowSums(cloud^2)), 4))
  expect_equal(neighbor_graph(cloud[1:5, ])$k, 4)
})

test_that("a kernel graph has the Gaussian weights, with one width or local ones", {
  fixed <- without_loops(exp(-2 * squares(cloud)))
  expect_equal(as.matrix(Graph(kernel_graph(cloud, gamma = 2))), fixed)
  local <- without_loops(exp(-squares(cloud) / sqrt(outer(scales(cloud), scales(cloud)))))
  expect_equal(as.matrix(Graph(kernel_graph(cloud))), local, tolerance = 1e-6)
})

test_that("points come in many forms, and their row names name the nodes", {
  counts <- round(5 * cloud) * (cloud > 0)
  truth <- without_loops(exp(-0.1 * squares(counts)))
  forms <- list(
    as.data.frame(counts), array(as.integer(counts), dim(counts)),
    Matrix::Matrix(counts, sparse = TRUE), Matrix::Matrix(counts, sparse = FALSE)
  )
  for (form in forms) {
    expect_equal(as.matrix(Graph(kernel_graph(form, 0.1))), truth)
    expect_equal(neighbor_graph(form), neighbor_graph(counts))
  }
  line <- c(a = 0, b = 1, c = 10, d = 11)
  pairs <- data.frame(from = c("a", "c"), to = c("b", "d"), weight = 1)
  expect_equal(as.data.frame(neighbor_graph(line, 1, weights = "connectivity")), pairs)
  expect_equal(kernel_graph(mtcars)$nodes, rownames(mtcars))
  expect_equal(sparsify(kernel_graph(mtcars), edges = 100)$nodes, rownames(mtcars))
  expect_equal(kernel_graph(iris[1:4])$nodes, 1:150)
})

test_that("what is not points is refused by name", {
  calls <- list(
    neighbor_graph, kernel_graph, function(x) laplacian_rls(x, 1:2, 1:2),
    function(x) interpolate_values(x, cloud, cloud)
  )
  for (call in calls) {
    refused(call(iris), "column \"Species\" of points is of class factor")
    refused(call(data.frame(x = 1:2, id = c("a", "b"))), "column \"id\" of points")
    refused(call(replace(cloud, 87, NA)), "row 7 of points has NaN in column 2")
    refused(call(dist(cloud)), "points holds distances")
    refused(call(kernel_graph(cloud)), "points is a graph")
    refused(call(letters), "points must hold real numbers")
    refused(call(NULL), "points must hold real numbers")
    refused(call(array(0, c(2, 2, 2))), "more dimensions")
  }
  refused(neighbor_graph(cloud, 0), "k is 0")
  refused(neighbor_graph(cloud, recall = 2), "recall")
  refused(kernel_graph(cloud, gamma = -1), "gamma")
})

test_that("points that are passed as a graph get an error that says what to call", {
  for (points in list(cloud, iris[1:4], mtcars, as.matrix(mtcars))) {
    refused(sparsify(points), "neighbor_graph or kernel_graph")
  }
  negative <- data.frame(from = 1:4, to = 2:5, weight = -1)
  expect_no_match(conditionMessage(refused(Graph(negative), "weight")), "points")
})

test_that("a new point gets the weighted mean of its neighbours' values", {
  values <- cbind(a = sin(1:80), b = 1:80)
  weights <- apply(squares(cloud, fresh), 2, function(d) (rank(d) <= 9) * exp(-d / sort(d)[7]))
  truth <- crossprod(weights, values) / colSums(weights)
  expect_equal(interpolate_values(cloud, values, fresh, 9), truth, tolerance = 1e-6)
  expect_equal(interpolate_values(cloud, values[, 1], fresh, 9), truth[, 1], tolerance = 1e-6)
  expect_equal(interpolate_values(cloud, 1:80, 3 * cloud, 1, "cosine"), 1:80)
  expect_equal(interpolate_values(c(0, 1, 2), c(10, NA, 30), c(middle = 1)), c(middle = 20))

  shuffled <- data.frame(id = letters[1:5], fresh[, 3:1])
  expect_equal(interpolate_values(cloud, values, shuffled, 9), truth, tolerance = 1e-6)
  refused(interpolate_values(cloud, values, fresh[, 1:2]), "new_points is 5 x 2")
  refused(interpolate_values(cloud, 1:3, fresh), "values is 3 x 1")
})

test_that("Laplacian-regularised least squares solves its normal equations", {
  labeled <- c(3, 70, 11, 42, 25, 8)
  mask <- 1:80 %in% labeled
  y <- cbind(a = cloud[, 1]^2, b = cloud[, 2] + 5)
  means <- colMeans(y[mask, ])
  gram <- exp(-4 * squares(cloud))
  truth <- function(graph, at) {
    system <- (diag(mask / 6) + 0.02 * as.matrix(graph$laplacian)) %*% gram + 0.01 * diag(80)
    coefficients <- solve(system, mask * sweep(y, 2, means) / 6)
    sweep(exp(-4 * squares(at, cloud)) %*% coefficients, 2, means, "+")
  }
  fit_to <- function(...) laplacian_rls(cloud, ..., gamma = 4, ridge = 0.01, strength = 0.02)

  fit <- fit_to(labeled, y[labeled, ])
  expect_equal(fit$values, truth(neighbor_graph(cloud), cloud), tolerance = 1e-6)
  expect_equal(predict(fit, fresh), truth(neighbor_graph(cloud), fresh), tolerance = 1e-6)
  expect_equal(predict(fit, as.data.frame(fresh)[3:1]), predict(fit, fresh))
  expect_output(print(fit), "KernelFit.*signals +2.*strength +0.02")

  kernel <- kernel_graph(cloud, 3)
  single <- fit_to(mask, replace(y[, 2], !mask, NA), kernel)
  expect_equal(predict(single, fresh), truth(Graph(kernel), fresh)[, 2], tolerance = 1e-6)
  expect_equal(dim(fit_to(labeled, y[labeled, ], centers = 12)$centers), c(12, 3))
  refused(fit_to(81, 1), "labeled\\[1\\] is 81")
  refused(fit_to(labeled, 1:6, ring(10)), "the graph has 10 nodes")
  refused(predict(fit, 1:3), "new_points is 3 x 1")
})

test_that("one label in each group is enough, and may be given by name", {
  line <- stats::setNames(c(0:49, 100:149) / 50, paste0("p", 1:100))
  fit <- laplacian_rls(line, c("p1", "p51"), c(-1, 1))
  expect_equal(fit$values, sign(line - 1.5), tolerance = 0.05)
  refused(laplacian_rls(line, 1:2, 1:2, neighbor_graph(rev(line))), "different orders")
})
