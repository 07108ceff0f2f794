# Linear and logistic models from a formula, with the components of lm's and glm's results.

sketch_lm <- function(formula, data, size = NULL, subset, weights,
                      na.action, # nolint: object_name_linter.
                      offset, contrasts = NULL, method = NULL, level = 0.99, tol = NULL,
                      seed = NULL, threads = NULL, progress = NULL) {
  design <- read_design(match.call(), parent.frame(), contrasts)
  y <- stats::model.response(design$model)
  if (!(is.numeric(y) || is.logical(y)) || NCOL(y) != 1L) {
    stop_input("the response must be one numeric variable; for several, use sketch_lstsq")
  }
  options <- list(size = size, method = method, alias_tol = tol)
  fit <- fit_design(design, y, design$weights, options, level, seed, threads, progress)
  fit$fitted.values <- fit$predictor
  fit$residuals <- drop(y) - fit$predictor
  fit$weights <- design$weights
  new_model(fit, design, "sketch_lm")
}

sketch_glm <- function(formula, family = stats::binomial(), data, size = NULL, subset, weights,
                       na.action, # nolint: object_name_linter.
                       offset, contrasts = NULL, method = NULL, tol = NULL, max_iterations = NULL,
                       seed = NULL, threads = NULL, progress = NULL) {
  family <- logistic_family(family, parent.frame())
  design <- read_design(match.call(), parent.frame(), contrasts)
  outcomes <- read_outcomes(design, family)
  y <- outcomes$y
  trials <- outcomes$weights
  options <- list(
    family = "binomial", size = size, method = method, alias_tol = tol,
    max_iterations = max_iterations
  )
  fit <- fit_design(design, y, trials, options, NULL, seed, threads, progress)
  deviance_at <- function(means) sum(family$dev.resids(y, means, trials))
  means <- family$linkinv(fit$predictor)
  slopes <- family$mu.eta(fit$predictor)
  deviance <- deviance_at(means)
  fit <- c(fit, list(
    fitted.values = means, linear.predictors = fit$predictor, residuals = (y - means) / slopes,
    weights = trials * slopes, prior.weights = trials, y = y, family = family, deviance = deviance,
    aic = family$aic(y, outcomes$n, means, trials, deviance) + 2 * fit$rank,
    null.deviance = deviance_at(null_means(design, y, trials, family, threads)),
    df.null = sum(trials != 0) - attr(design$terms, "intercept")
  ))
  new_model(fit, design, "sketch_glm")
}

logistic_family <- function(family, envir) {
  if (is.character(family)) family <- get(family, mode = "function", envir = envir)
  if (is.function(family)) family <- family()
  if (!(inherits(family, "family") && family$family == "binomial" && family$link == "logit")) {
    stop_input("family must be binomial, with the logit link; for gaussian, use sketch_lm")
  }
  family
}

# The family's own rules turn factors and counts into shares of successes and trials.
read_outcomes <- function(design, family) {
  y <- stats::model.response(design$model, "any")
  if (is.null(y)) stop_input("the formula needs a response")
  weights <- if (is.null(design$weights)) rep(1, NROW(y)) else design$weights
  outcomes <- list2env(list(y = y, weights = weights, nobs = NROW(y), mustart = NULL))
  tryCatch(eval(family$initialize, outcomes), error = function(e) stop_input(conditionMessage(e)))
  rows <- rownames(design$x)
  list(
    y = stats::setNames(as.double(outcomes$y), rows),
    weights = stats::setNames(as.double(outcomes$weights), rows), n = outcomes$n
  )
}

null_means <- function(design, y, trials, family, threads) {
  if (attr(design$terms, "intercept") == 0L) {
    return(family$linkinv(if (is.null(design$offset)) 0 else design$offset))
  }
  if (is.null(design$offset)) {
    return(sum(trials * y) / sum(trials))
  }
  options <- list(family = "binomial", weights = trials, offset = design$offset)
  ones <- rep(1, length(y))
  family$linkinv(invoke("sketch_model", ones, y, options, list(), threads = threads)$predictor)
}

read_design <- function(call, envir, contrasts) {
  passed <- c("formula", "data", "subset", "weights", "offset")
  framing <- call[c(1L, match(passed, names(call), 0L))]
  framing[[1L]] <- quote(stats::model.frame)
  framing$drop.unused.levels <- TRUE
  # na.omit copies every column, even when nothing is missing.
  action <- getOption("na.action", "na.fail")
  if ("na.action" %in% names(call)) action <- eval(call$na.action, envir)
  framing$na.action <- function(frame) {
    if (is.null(action) || !anyNA(frame, recursive = TRUE)) frame else match.fun(action)(frame)
  }
  frame <- eval(framing, envir)
  if (nrow(frame) == 0L) stop_input("no rows are left to fit; check data, subset and the NAs")
  terms <- attr(frame, "terms")
  list(
    call = call, model = frame, terms = terms, x = stats::model.matrix(terms, frame, contrasts),
    weights = as.vector(stats::model.weights(frame)), offset = as.vector(stats::model.offset(frame))
  )
}

fit_design <- function(design, y, weights, options, level, seed, threads, progress) {
  sketched <- !is.null(options$size)
  # A fit to all rows is the same for any seed, so it leaves R's generator alone.
  found <- invoke("sketch_model", design$x, y,
    c(options, list(weights = weights, offset = design$offset)), list(level = level),
    seed = if (sketched) draw_seed(seed) else 0, threads = threads, progress = progress
  )
  columns <- colnames(design$x)
  named <- function(values) stats::setNames(replace(values, found$dropped, NA), columns)
  rows <- if (is.null(weights)) nrow(design$x) else sum(weights != 0)
  list(
    coefficients = named(found$coefficients), rank = as.integer(found$rank),
    df.residual = rows - as.integer(found$rank), root = with_dimnames(found$root, columns, NULL),
    predictor = stats::setNames(found$predictor, rownames(design$x)),
    converged = found$converged, separated = found$separated, iter = as.integer(found$iterations),
    sketch = if (sketched) {
      c(
        list(errors = named(found$errors), size = options$size),
        found[c("level", "method", "seed", "excess", "root_error")]
      )
    }
  )
}

new_model <- function(fit, design, class) {
  fit$predictor <- NULL
  fit <- c(fit, design[c("call", "terms", "model")], list(
    offset = design$offset, na.action = attr(design$model, "na.action"),
    assign = attr(design$x, "assign"), contrasts = attr(design$x, "contrasts"),
    xlevels = stats::.getXlevels(design$terms, design$model)
  ))
  structure(Filter(Negate(is.null), fit),
    format_version = format_version, class = c(class, "specsketch_model")
  )
}
