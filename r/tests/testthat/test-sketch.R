sketch_methods <- c(
  "length", "uniform", "leverage", "gaussian", "rademacher", "srht", "countsketch"
)
set.seed(1)
tall <- matrix(rnorm(6000), ncol = 4, dimnames = list(NULL, letters[1:4]))
response <- drop(tall %*% 1:4) + rnorm(1500)

test_that("every method's bound holds, and its result is named like crossprod's", {
  for (method in sketch_methods) {
    result <- sketch_product(tall, response, size = 200, method = method, level = 0.9999, seed = 1)
    expect_lt(max(abs(result$product - crossprod(tall, response))), result$error)
    expect_lt(result$error, max(crossprod(tall, response)))
    expect_identical(dimnames(result$product), dimnames(crossprod(tall, response)))
  }
})

test_that("the form of the input changes nothing", {
  ones <- matrix(as.numeric(runif(900) < 0.1), 30)
  ones <- pmax(ones, t(ones))
  general <- methods::as(Matrix::Matrix(ones, sparse = TRUE), "generalMatrix")
  at <- which(ones > 0, arr.ind = TRUE)
  forms <- list(
    general, methods::as(general, "nMatrix"), methods::as(general, "RsparseMatrix"),
    Matrix::forceSymmetric(general, "U"), Matrix::forceSymmetric(general, "L"),
    Matrix::sparseMatrix(rep(at[, 1], 2), rep(at[, 2], 2), x = 0.5, dims = c(30, 30), repr = "T"),
    Matrix::Matrix(ones, sparse = FALSE), ones > 0, matrix(as.integer(ones), 30), data.frame(ones)
  )
  for (method in sketch_methods) {
    expected <- sketch(ones, size = 20, method = method, seed = 1)$a
    for (form in forms) {
      expect_equal(unname(sketch(form, size = 20, method = method, seed = 1)$a), expected)
    }
  }
  for (form in forms) expect_equal(unname(sketch_product(form, tol = 1e-9)$product), ones %*% ones)
})

test_that("results follow set.seed, scale with the input, and survive saveRDS", {
  set.seed(5)
  first <- sketch_product(tall, size = 100, keep_sketch = TRUE)
  set.seed(5)
  expect_equal(sketch_product(tall * 1e12, size = 100)$error / 1e24, first$error, tolerance = 1e-5)
  copy <- unserialize(serialize(first, NULL))
  expect_equal(copy$error_at(c(100, 400)), first$error / 1:2)
  expect_equal(copy$size_for(first$error / 2), 400)
  expect_equal(crossprod(copy$sketch$a), copy$product)
  expect_output(print(copy), "at most .* \\(largest entry\\), at level 0.99")
  expect_identical(bootstrap_error(copy$sketch, seed = copy$seed)$draws, copy$draws)
})

test_that("a bound is a number", {
  bound <- bootstrap_error(tall[1:100, ], seed = 1)
  expect_identical(2 * bound, 2 * bound$error)
  expect_identical(sqrt(bound), sqrt(bound$error))
  expect_identical(data.frame(bound)$bound, bound$error)
  expect_equal(error_at(bound, 400), bound / 2)
  expect_output(print(bound), "ErrorBound")
})

test_that("zeros and tight tolerances give error 0", {
  expect_identical(sketch_product(matrix(0, 50, 2), size = 20)$error, 0)
  expect_true(is.finite(sketch_product(rbind(tall, 0), size = 20)$error))
  exact <- sketch_product(tall, tol = 1e-6)
  expect_equal(exact$product, crossprod(tall))
  expect_identical(c(exact$error, exact$size_for(1)), c(0, 1500))
  expect_output(print(exact), "exact")
  wide <- matrix(sin(seq_len(3e6)^2), ncol = 400)
  single <- sketch_product(wide, rtol = 1e-3, seed = 1)
  expect_true(single$exact && single$error > 0)
  expect_lte(max(abs(single$product - crossprod(wide))), single$error)
  expect_identical(c(single$error_at(100), single$size_for(1e-30)), c(single$error, 7500))
})

test_that("bad input is named, counting from 1", {
  refused <- function(code, words) expect_error(code, words, class = "specsketch_input_error")
  refused(sketch_product(replace(tall, 1503, NA), size = 20), "a\\[3, 2\\] is NaN")
  refused(sketch_product(c(1:20, NA), size = 20), "a\\[21, 1\\]")
  refused(sketch_product(tall, 1:3, size = 20), "same rows")
  refused(sketch_product(tall, size = 2), "too small to bootstrap")
  refused(sketch(tall), "size is missing")
  refused(sketch_newton_step(tall, rep(2, 1500), size = 50), "y\\[1\\] is 2")
  refused(error_at(1, 10), "bootstrap bound")
  refused(Sketcher(10, first_row = 0), "from 1")
  expect_warning(
    sketch_product(rbind(tall, 1e3), size = 50, method = "uniform"), "uneven",
    class = "specsketch_warning"
  )
})

test_that("the extensions are within their bounds of base R's answers", {
  within <- function(result, value, truth) {
    expect_lt(max(abs(value - truth)), result$error)
    expect_lt(result$error, 0.5 * max(abs(truth)))
  }
  fit <- sketch_lstsq(tall, response, size = 400, level = 0.9999, seed = 1)
  within(fit, fit$solution, qr.solve(tall, response))
  expect_named(fit$solution, letters[1:4])
  spectrum <- sketch_eigenvalues(tall, size = 800, level = 0.9999, seed = 1)
  within(spectrum, spectrum$values, eigen(crossprod(tall))$values)
  s <- sketch(tall, size = 800, seed = 1)
  own <- bootstrap_statistic(function(x) colSums(x^2)[c("a", "c")], s, level = 0.9999, seed = 1)
  within(own, own$value, colSums(tall^2)[c(1, 3)])
  expect_named(own$value, c("a", "c"))
  expect_error(bootstrap_statistic(function(x) stop("mine"), tall), "mine")

  y <- factor(tall[, 1] > rlogis(1500))
  w <- NULL
  for (seed in 1:12) w <- sketch_newton_step(tall, y, w, size = 200, seed = seed)$coefficients
  expect_equal(unname(w), unname(coef(glm(y ~ tall - 1, binomial))), tolerance = 1e-5)
})

test_that("a sketcher survives saveRDS, forks and refused blocks", {
  top <- Sketcher(50, "countsketch", seed = 1)$add(tall[1:500, ])
  top <- unserialize(serialize(top, NULL))
  expect_error(top$add(tall[, 1:2]), "same columns")
  expect_equal(top$n_rows, 500)
  parts <- parallel::mclapply(1:2, mc.cores = 2, function(k) {
    if (k == 1) {
      return(top$add(tall[501:900, ]))
    }
    Sketcher(50, "countsketch", first_row = 901, seed = 1)$add(tall[901:1500, ])
  })
  merged <- Sketcher.from_bytes(parts[[1]]$merge(parts[[2]])$to_bytes())
  whole <- sketch(unname(tall), size = 50, method = "countsketch", seed = 1)
  whole[c("reference", "reference_share")] <- NULL # a sketcher has none
  expect_equal(merged$sketch(), whole)
  expect_output(print(merged), "1,500")
})

test_that("a plot spans the sketch and the size that the tolerance needs", {
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  result <- sketch_product(tall, size = 100, seed = 1)
  plot(result, tol = result$error / 10, main = "a title")
  expect_true(all(diff(c(10^par("usr")[1], 100, 10000, 10^par("usr")[2])) > 0))
  expect_silent(plot(sketch_product(tall, tol = 1e-6)))
  expect_silent(plot(bootstrap_error(tall)))
})
