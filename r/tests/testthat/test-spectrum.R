set.seed(1)
truth <- rep(c(2, 1), each = 15)
whole <- tcrossprod(sweep(qr.Q(qr(matrix(rnorm(200 * 30), 200))), 2, sqrt(truth), "*"))
seen <- runif(length(whole)) < 0.6 & upper.tri(whole, TRUE)
peaks <- Entries.from_matrix(ifelse(seen, whole, NA), symmetric = TRUE, p = 0.6)

test_that("a whole matrix gives its moments, at any scale", {
  a <- matrix(rnorm(12 * 9), 12)
  norms <- vapply(c(2, 4, 6, 8), function(k) sum(svd(a)$d^k)^(1 / k), 0)
  for (scale in c(1, 1e-12, 1e12)) expect_equal(schatten(scale * a, 8)$norms / scale, norms)
})

test_that("standard errors cover the truth, and follow set.seed", {
  set.seed(2)
  result <- schatten(peaks, 4, TRUE, probes = 16)
  moments <- vapply(1:4, function(k) sum(truth^k), 0)
  expect_true(all(abs(result$moments - moments) < 4 * result$std_errors)) # fails 1 in 200
  set.seed(2)
  expect_identical(schatten(peaks, 4, TRUE, probes = 16, threads = 1), result)
})

test_that("doubtful samples give warnings", {
  expect_warning(result <- schatten(Entries(1, 1, -2, c(1, 1), TRUE), 3), "negative")
  expect_equal(result$norms, c(-2, 2, -2))
  path <- Entries(c(1, 1, 2), c(1, 2, 3), c(1, 1, 1), c(1e6, 1e6), TRUE)
  expect_warning(result <- schatten(path, 3), "holds no walk", class = "specsketch_warning")
  expect_equal(result$missing_shapes, c(0, 0, 1))
})

test_that("the spectrum, rank and sums are near the truth", {
  expect_lt(mean(abs(estimate_spectrum(peaks, 30)$values - truth)), 0.1)
  expect_equal(generalized_rank(peaks, 1.2, 1.8)$value, 15, tolerance = 0.15)
  vectorised <- spectral_sum(peaks, log1p, c(0, 2.5))$value
  expect_equal(vectorised, sum(log1p(truth)), tolerance = 0.08)
  one_by_one <- function(x) if (x > 0) log1p(x) else 0
  expect_equal(spectral_sum(peaks, one_by_one, c(0, 2.5))$value, vectorised)
})

test_that("a covariance spectrum beats the sample's own", {
  samples <- matrix(rnorm(100 * 200, mean = 5), 100)
  result <- covariance_spectrum(samples)
  expect_equal(result$moments[1], sum(diag(cov(samples))))
  expect_lt(mean(abs(result$values - 1)), mean(abs(eigen(cov(samples))$values - 1)) / 3)
  expect_equal(covariance_spectrum(as.data.frame(samples)), result)
})

test_that("the volcano's singular values and rank lie in their intervals", {
  set.seed(3)
  entries <- Entries.from_matrix(replace(volcano, runif(length(volcano)) > 0.6, NA), p = 0.6)
  whole <- svd(volcano)$d
  result <- estimate_spectrum(entries, 61, level = 0.999)
  expect_true(all((result$lower <= whole & whole <= result$upper)[1:5]))
  expect_equal(result$values[1:5] / whole[1:5], rep(1, 5), tolerance = 0.02)
  rank <- generalized_rank(entries, 100, 200, level = 0.999)
  expect_equal(rank$value, sum(pmin(pmax(whole / 100 - 1, 0), 1)), tolerance = 0.02)
  expect_lt(rank$upper - rank$lower, 0.2)
  moments <- schatten(entries, 4, probes = 24, level = 0.999)
  expect_true(moments$lower[1] < sum(whole^2))
  expect_true(moments$norm_upper[2] > sum(whole^4)^0.25)
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  plot(result, whole)
  expect_true(graphics::par("ylog"))
  plot(result, log = FALSE)
  expect_false(graphics::par("ylog"))
})

test_that("chances are fitted to uneven counts, and survive saving", {
  set.seed(4)
  chances <- outer(rep(1, 87), seq(0.1, 0.9, length.out = 61))
  seen <- ifelse(runif(length(volcano)) < chances, volcano, NA)
  expect_warning(schatten(Entries.from_matrix(seen), 4), "column counts.*fit_p")
  entries <- unserialize(serialize(Entries.from_matrix(seen, fit_p = TRUE), NULL))
  expect_output(print(entries), "fitted p")
  expect_equal(schatten(entries, 4)$norms[2], sum(svd(volcano)$d^4)^0.25, tolerance = 0.01)
})

test_that("a covariance matrix is shrunk, with missing values and its names", {
  samples <- as.matrix(iris[1:4])
  samples[seq(1, 600, by = 11)] <- NA
  result <- covariance_spectrum(as.data.frame(samples), shrunk = TRUE)
  expect_equal(result$covariance, cov(iris[1:4]), tolerance = 0.05)
  expect_equal(result$values, eigen(cov(iris[1:4]))$values, tolerance = 0.05)
})

test_that("results print, plot and survive saving", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  results <- list(
    `order 3` = schatten(peaks, 3, TRUE, probes = 4), `30 values` = estimate_spectrum(peaks, 30),
    approximation_error = generalized_rank(peaks, 1.2, 1.8)
  )
  for (words in names(results)) {
    expect_output(print(unserialize(serialize(results[[words]], NULL))), words)
    expect_identical(expect_invisible(plot(results[[words]])), results[[words]])
  }
  expect_output(print(schatten(unserialize(serialize(peaks, NULL)), 2)), "independent")
})

test_that("bad requests are refused", {
  refused <- function(call, words) expect_error(call, words, class = "specsketch_input_error")
  refused(schatten(peaks, 11), "k is 11")
  refused(estimate_spectrum(peaks, 0), "rank is 0")
  refused(generalized_rank(peaks, 2, 1), "lower is 2")
  refused(spectral_sum(peaks, log, c(0, 3)), "f\\(0\\) is -Inf")
  refused(covariance_spectrum(matrix(c(1, Inf), 2)), "samples\\[2, 1\\]")
  refused(covariance_spectrum(matrix(c(1, NA), 2)), "column 1")
  refused(estimate_spectrum(peaks, 3, level = 90), "level is 90")
  expect_error(spectral_sum(peaks, function(x) stop("mine"), c(0, 3)), "mine")
  expect_error(schatten(peaks, 9, max_seconds = 1e-3), class = "specsketch_too_large_error")
})
