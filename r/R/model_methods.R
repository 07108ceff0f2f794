# What a fitted model answers. The methods of lm and glm do the work where they need no more of
# the QR decomposition than its triangle; a model does not inherit them, as some need the rest.

as_stats_model <- function(object) {
  check_format(object)
  kept <- which(!is.na(object$coefficients))
  root <- object$root[kept, , drop = FALSE]
  triangle <- if (length(kept) == 0L) {
    root
  } else if (ncol(root) == length(kept)) {
    backsolve(root, diag(length(kept)))
  } else { # separation has emptied a direction
    matrix(NA_real_, length(kept), length(kept))
  }
  pivot <- unname(c(kept, which(is.na(object$coefficients))))
  object$qr <- structure(list(qr = triangle, pivot = pivot, rank = object$rank), class = "qr")
  class(object) <- if (inherits(object, "sketch_glm")) c("glm", "lm") else "lm"
  object
}

residuals.specsketch_model <- function(object, ...) stats::residuals(as_stats_model(object), ...)

nobs.specsketch_model <- function(object, ...) object$df.residual + object$rank

deviance.specsketch_model <- function(object, ...) stats::deviance(as_stats_model(object))

logLik.specsketch_model <- function(object, ...) stats::logLik(as_stats_model(object), ...)

weights.specsketch_model <- function(object, ...) stats::weights(as_stats_model(object), ...)

formula.specsketch_model <- function(x, ...) stats::formula(x$terms)

family.specsketch_model <- function(object, ...) stats::family(as_stats_model(object))

model.matrix.specsketch_model <- function(object, ...) {
  stats::model.matrix(object$terms, object$model, object$contrasts)
}

# The least sum of squares, without what a sketch has added.
least_squares <- function(object) max(stats::deviance(object) - sum(object$sketch$excess), 0)

sigma.sketch_lm <- function(object, ...) sqrt(least_squares(object) / object$df.residual)

vcov.specsketch_model <- function(object, complete = TRUE, ...) {
  check_format(object)
  variance <- if (inherits(object, "sketch_lm")) stats::sigma(object)^2 else 1
  covariance <- variance * tcrossprod(object$root)
  aliased <- is.na(object$coefficients)
  covariance[aliased, ] <- covariance[, aliased] <- NA
  if (complete) covariance else covariance[!aliased, !aliased, drop = FALSE]
}

sketch_errors <- function(object) {
  if (is.null(object$sketch)) 0 * object$coefficients else object$sketch$errors
}

confint.specsketch_model <- function(object, parm, level = 0.95, ...) {
  tails <- c(1 - level, 1 + level) / 2
  freedom <- if (inherits(object, "sketch_lm")) object$df.residual else Inf
  reach <- stats::qt(tails[2], freedom) * sqrt(diag(stats::vcov(object))) + sketch_errors(object)
  intervals <- object$coefficients + outer(reach, c(-1, 1))
  percents <- format(100 * tails, trim = TRUE, scientific = FALSE, digits = 3)
  colnames(intervals) <- paste(percents, "%")
  if (missing(parm)) intervals else intervals[parm, , drop = FALSE]
}

predict.sketch_glm <- function(object, ...) stats::predict(as_stats_model(object), ...)

predict.sketch_lm <- function(object, newdata = NULL,
                              se.fit = FALSE, # nolint: object_name_linter.
                              interval = c("none", "confidence", "prediction"), ...) {
  interval <- match.arg(interval)
  plain <- as_stats_model(object)
  more <- list(...)
  # With weights, lm takes standard errors from the triangle alone.
  if (is.null(plain$weights)) {
    plain$weights <- rep(1, length(plain$residuals))
    if (is.null(more$weights)) more$weights <- 1
  }
  if (is.null(more$scale)) more[c("scale", "df")] <- list(stats::sigma(object), object$df.residual)
  more$rankdeficient <- "simple"
  more$newdata <- newdata
  widened <- interval != "none" && !is.null(object$sketch) && !identical(more$type, "terms")
  predicting <- function(...) stats::predict(plain, se.fit = se.fit || widened, ...)
  found <- do.call(predicting, c(list(interval = interval), more))
  if (!widened) {
    return(found)
  }
  # By Cauchy-Schwarz, a prediction is off by at most its unscaled deviation times the root of
  # the excess; that deviation is itself within three times root_error.
  off <- found$se.fit / more$scale * sqrt(object$sketch$excess) * (1 + 3 * object$sketch$root_error)
  found$fit <- found$fit + outer(off, c(0, -1, 1))
  if (se.fit) found else found$fit
}

print.specsketch_model <- function(x, ...) {
  print(as_stats_model(x), ...)
  print_sketch_errors(x$sketch)
  invisible(x)
}

as.data.frame.specsketch_model <- function(x, ...) {
  data.frame(
    term = names(x$coefficients), estimate = x$coefficients,
    std_error = sqrt(diag(stats::vcov(x))), sketch_error = sketch_errors(x), row.names = NULL
  )
}
