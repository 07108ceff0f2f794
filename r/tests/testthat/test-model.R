set.seed(1)
n <- 3000
people <- data.frame(
  time = 1.7e9 + runif(n, 0, 7 * 86400), income = rlnorm(n, 10), exposure = runif(n),
  group = factor(sample(letters[1:4], n, TRUE, c(50, 40, 9, 1)), letters[1:5]),
  weight = c(0, 0, rexp(n - 2)), trials = sample(0:5, n, TRUE)
)
signal <- with(people, (time - 1.7003e9) / 3e5 + log(income) - 10 + (group == "b"))
people$y <- signal + rnorm(n)
people$outcome <- factor(signal > rlogis(n), labels = c("no", "yes"))
people$wins <- rbinom(n, people$trials, plogis(signal))
people$twice <- 2 * people$income
people$income[c(5, 50)] <- NA
fresh <- people[100:104, ]

expect_same_model <- function(ours, theirs, tolerance) {
  same <- function(f, ...) {
    testthat::expect_equal(suppressWarnings(f(ours, ...)), suppressWarnings(f(theirs, ...)),
      tolerance = tolerance
    )
  }
  for (f in list(coef, fitted, residuals, vcov, nobs, df.residual, deviance, weights, AIC)) same(f)
  for (f in list(model.matrix, predict, function(fit) format(formula(fit)))) same(f)
  same(residuals, type = "pearson")
  same(vcov, complete = FALSE)
  same(predict, fresh, se.fit = TRUE)
  same(function(fit) lapply(predict(fit, se.fit = TRUE), unname))
  same(predict, fresh, type = "terms")
  same(function(fit) coef(summary(fit))[, 1:3])
  printed <- function(x) grep("=|~|iterations", capture.output(x), value = TRUE, invert = TRUE)
  same(function(fit) tail(printed(fit), 4))
  same(function(fit) tail(printed(summary(fit)), 5))
}

test_that("sketch_lm agrees with lm", {
  calls <- list(
    quote(fit(y ~ time + log(income) * group, people)),
    quote(fit(y ~ income + twice + poly(exposure, 2), people, na.action = na.exclude)),
    quote(fit(y ~ 0 + group + time, people, weights = weight, subset = exposure > 0.2)),
    quote(fit(y ~ group, data = people, contrasts = list(group = "contr.sum"))),
    quote(fit(y ~ 1, people))
  )
  for (call in calls) {
    ours <- eval(call, list(fit = sketch_lm))
    theirs <- eval(call, list(fit = lm))
    expect_same_model(ours, theirs, 1e-7)
    expect_equal(confint(ours, level = 0.9), confint(theirs, level = 0.9))
    expect_equal(
      suppressWarnings(predict(ours, fresh, interval = "prediction")),
      suppressWarnings(predict(theirs, fresh, interval = "prediction"))
    )
    fields <- c("sigma", "r.squared", "adj.r.squared", "fstatistic", "df")
    expect_equal(summary(ours)[fields], summary(theirs)[fields])
  }
  shifted <- sketch_lm(y ~ time + offset(exposure), people, offset = weight)
  theirs <- lm(y ~ time + offset(exposure), people, offset = weight)
  for (f in list(coef, fitted, vcov)) expect_equal(f(shifted), f(theirs))
  expect_equal(summary(shifted)[fields], summary(theirs)[fields])
  expect_equal(predict(shifted, fresh), predict(theirs, fresh))
  expect_equal(coef(update(shifted, . ~ . - time)), coef(update(theirs, . ~ . - time)))
})

test_that("sketch_glm agrees with glm", {
  exact_glm <- function(...) {
    call <- match.call(glm)
    call[[1]] <- quote(stats::glm)
    # glm's covariance is of its last step but one, so it takes one more.
    call$start <- coef(eval(call, parent.frame()))
    call$start[is.na(call$start)] <- 0
    eval(call, parent.frame())
  }
  calls <- list(
    quote(fit(outcome ~ time + log(income) + group, binomial, people)),
    quote(fit(cbind(wins, trials - wins) ~ income + twice, "binomial", people, offset = exposure)),
    quote(fit(outcome ~ 0 + income, binomial(), people,
      weights = trials, subset = exposure > 0.2, na.action = na.exclude
    ))
  )
  for (call in calls) {
    ours <- eval(call, list(fit = sketch_glm))
    theirs <- eval(call, list(fit = exact_glm))
    suppressWarnings(expect_same_model(ours, theirs, 1e-6))
    suppressWarnings(expect_equal(confint(ours), confint.default(theirs), tolerance = 1e-6))
    expect_equal(ours[c("null.deviance", "df.null")], theirs[c("null.deviance", "df.null")])
  }
})

test_that("with a size, the sketch's error stands apart from the statistical one", {
  theirs <- lm(y ~ time + log(income) + group, people, weights = weight)
  ours <- sketch_lm(y ~ time + log(income) + group, people, 600, weights = weight, seed = 1)
  table <- as.data.frame(ours)
  expect_true(all(abs(table$estimate - coef(theirs)) <= table$sketch_error))
  expect_equal(table$std_error / unname(coef(summary(theirs))[, 2]), rep(1, 6), tolerance = 0.12)
  expect_equal(sigma(ours), sigma(theirs), tolerance = 1e-4)
  within <- function(wide, narrow) all(wide[, 1] < narrow[, 1] & narrow[, 2] < wide[, 2])
  expect_true(within(confint(ours), confint(theirs)))
  bands <- lapply(list(ours, theirs), predict, fresh, interval = "confidence")
  expect_true(within(bands[[1]][, -1], bands[[2]][, -1]))
  expect_output(print(summary(ours)), "Std. Error.*Sketch error \\(600 rows")
  logistic <- sketch_glm(outcome ~ time + group, binomial, people, size = 300, seed = 1)
  exact <- glm(outcome ~ time + group, binomial, people)
  expect_equal(coef(logistic), coef(exact), tolerance = 1e-6)
  expect_output(print(logistic), "Sketch error")
})

test_that("separation warns, and bad models are refused", {
  expect_warning(fit <- sketch_glm(am ~ wt + gear, binomial, mtcars), "separated")
  expect_false(fit$converged)
  expect_output(print(summary(fit)), "Coefficients")
  refused <- function(call, words) expect_error(call, words, class = "specsketch_input_error")
  refused(sketch_glm(wins ~ time, poisson, people), "must be binomial")
  refused(sketch_glm(y ~ time, binomial, people), "y values")
  refused(sketch_lm(cbind(y, wins) ~ time, people), "one numeric variable")
  refused(sketch_lm(y ~ time, people, weights = -trials - 1), "weights\\[1\\]")
  refused(sketch_lm(y ~ time, people, subset = time < 0), "no rows")
  refused(sketch_lm(y ~ log(trials), people), "-Inf")
  expect_error(sketch_lm(y ~ income, people, na.action = na.fail), "missing values")
})

test_that("estimates have coef and as.data.frame, with their columns' names", {
  x <- model.matrix(~ time + exposure, people)
  exact <- coef(lm(y ~ time + exposure, people))
  expect_equal(coef(sketch_lstsq(x, people$y, tol = 1e-12)), exact)
  frame <- as.data.frame(sketch_lstsq(x, people$y, size = 200, seed = 1))
  expect_identical(frame$term, colnames(x))
  expect_true(all(abs(frame$estimate - exact) <= frame$error))
  both <- as.data.frame(sketch_lstsq(x, people[c("y", "wins")], tol = 1e-12))
  expect_equal(both$estimate[both$column == "y"], unname(exact))
  logistic <- sketch_logistic(x, people$outcome)
  expect_equal(coef(logistic), coef(glm(outcome ~ time + exposure, binomial, people)))
  expect_identical(as.data.frame(logistic)$term, colnames(x))
  expect_identical(nrow(as.data.frame(sketch_eigenvalues(x, 2, size = 50))), 2L)
  product <- bootstrap_statistic(crossprod, sketch(x, size = 50, seed = 1), seed = 1)
  expect_true(all(abs(coef(product) - crossprod(x)) <= product$errors))
  expect_identical(dimnames(product$errors), dimnames(crossprod(x)))
})
