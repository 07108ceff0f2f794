# Summaries of fitted models, in the form of lm's and glm's.

summary.sketch_lm <- function(object, ...) {
  aliased <- is.na(object$coefficients)
  estimates <- object$coefficients[!aliased]
  deviations <- sqrt(diag(stats::vcov(object, complete = FALSE)))
  # A test takes the coefficient nearest to 0 that the sketch's error allows.
  t <- sign(estimates) * pmax(abs(estimates) - sketch_errors(object)[!aliased], 0) / deviations
  weights <- if (is.null(object$weights)) 1 else object$weights
  found <- list(
    call = object$call, terms = object$terms, weights = object$weights,
    residuals = sqrt(weights) * object$residuals,
    coefficients = cbind(
      Estimate = estimates, `Std. Error` = deviations, `t value` = t,
      `Pr(>|t|)` = 2 * stats::pt(-abs(t), object$df.residual)
    ),
    aliased = aliased, sigma = stats::sigma(object),
    df = c(object$rank, object$df.residual, length(aliased)),
    cov.unscaled = tcrossprod(object$root[!aliased, , drop = FALSE]), na.action = object$na.action
  )
  new_model_summary(c(found, explained(object)), object, "summary.lm")
}

explained <- function(object) {
  intercept <- attr(object$terms, "intercept")
  if (object$rank == intercept) {
    return(list(r.squared = 0, adj.r.squared = 0))
  }
  weights <- if (is.null(object$weights)) rep(1, length(object$residuals)) else object$weights
  y <- object$fitted.values + object$residuals - if (is.null(object$offset)) 0 else object$offset
  total <- sum(weights * (y - intercept * stats::weighted.mean(y, weights))^2)
  left <- least_squares(object)
  freedom <- c(numdf = object$rank - intercept, dendf = object$df.residual)
  list(
    r.squared = 1 - left / total, adj.r.squared = 1 - left / total * sum(freedom) / freedom[[2]],
    fstatistic = c(value = (total - left) / freedom[[1]] / (left / freedom[[2]]), freedom)
  )
}

summary.sketch_glm <- function(object, ...) {
  new_model_summary(unclass(summary(as_stats_model(object), ...)), object, "summary.glm")
}

new_model_summary <- function(found, object, class) {
  found$sketch <- object$sketch
  structure(Filter(Negate(is.null), found), class = c("specsketch_model_summary", class))
}

print.specsketch_model_summary <- function(x, ...) {
  NextMethod()
  print_sketch_errors(x$sketch)
  if (!is.null(x$sketch)) {
    cat(sprintf(
      "Standard errors are statistical, and good to about %.1f%%. Tests and intervals allow for both.\n",
      100 * x$sketch$root_error
    ))
  }
  invisible(x)
}

print_sketch_errors <- function(sketch) {
  if (is.null(sketch)) {
    return(invisible())
  }
  cat(sprintf(
    "Sketch error (%s rows, %s): the fit of all rows is within these distances, at level %g.\n",
    format(sketch$size, big.mark = ",", scientific = FALSE), sketch$method, sketch$level
  ))
  print(noquote(formatC(sketch$errors, digits = 3L, format = "g")))
}
