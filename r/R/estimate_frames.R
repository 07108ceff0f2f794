# coef and as.data.frame for sketched estimates.

# The field that holds each kind's estimate.
estimate_fields <- c(
  specsketch_SketchedSolution = "solution", specsketch_SketchedEigenvalues = "values",
  specsketch_SketchedNewtonStep = "coefficients", specsketch_SketchedStatistic = "value",
  specsketch_SketchedProduct = "product", specsketch_LogisticFit = "coefficients"
)

coef.specsketch_Estimate <- function(object, ...) {
  check_format(object)
  .subset2(object, estimate_fields[[class(object)[1]]])
}

as.data.frame.specsketch_Estimate <- function(x, ...) {
  estimate <- stats::coef(x)
  labels <- function(given, count) if (is.null(given)) seq_len(count) else given
  frame <- if (length(dim(estimate)) == 2L) {
    estimate <- as.matrix(estimate)
    data.frame(
      term = labels(rownames(estimate), nrow(estimate))[c(row(estimate))],
      column = labels(colnames(estimate), ncol(estimate))[c(col(estimate))]
    )
  } else {
    data.frame(term = labels(names(estimate), length(estimate)))
  }
  # A bound on any of the norms also bounds each element.
  errors <- if (is.null(x[["errors"]])) x[["error"]] else x[["errors"]]
  cbind(frame, estimate = as.vector(estimate), error = as.vector(errors))
}

coef.specsketch_LogisticFit <- coef.specsketch_Estimate

as.data.frame.specsketch_LogisticFit <- as.data.frame.specsketch_Estimate
