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
  share <- explained_share(object, intercept)
  freedom <- c(numdf = object$rank - intercept, dendf = object$df.residual)
  list(
    r.squared = share[1], adj.r.squared = 1 - share[2] * sum(freedom) / freedom[[2]],
    fstatistic = c(value = share[1] / freedom[[1]] / (share[2] / freedom[[2]]), freedom)
  )
}

# The shares of the sum of squares that are explained, and left.
explained_share <- function(object, intercept) {
  left <- least_squares(object)
  weights <- if (is.null(object$weights)) rep(1, length(object$residuals)) else object$weights
  spread <- function(y) sum(weights * (y - intercept * stats::weighted.mean(y, weights))^2)
  fitted <- object$fitted.values - if (is.null(object$offset)) 0 else object$offset
  if (!is.null(object$sketch)) {
    gained <- spread(fitted + object$residuals) - left
  } else if (is.null(object$offset)) {
    gained <- spread(fitted)
  } else { # whether an offset counts as explained differs between versions of R
    share <- suppressWarnings(summary(as_stats_model(object)))$r.squared
    return(c(share, 1 - share))
  }
  c(gained, left) / (gained + left)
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
      "Standard errors are statistical, and good to about %.1f%%. The tests allow for both.\n",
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
