# What every result with a bootstrap bound can do: extrapolate, print and plot.

new_estimate <- function(fields, class) new_record(fields, c(class, "Estimate"))

norm_names <- c(max = "largest entry", frobenius = "Frobenius norm", spectral = "spectral norm")

check_bounded <- function(x) {
  if (!inherits(x, c("specsketch_Estimate", "specsketch_bound"))) {
    stop_input("x must be a result with a bootstrap bound, such as that of sketch_product")
  }
}

# The part of the error that falls with the size. An exact product has only rounding.
sampling_error <- function(x) if (isTRUE(x$exact)) 0 else x$error

error_at <- function(x, size) {
  check_bounded(x)
  invoke("error_at", sampling_error(x), x$size, size)$error + (x$error - sampling_error(x))
}

size_for <- function(x, tol) {
  check_bounded(x)
  size <- invoke("size_for", sampling_error(x), x$size, tol)$size
  if (isTRUE(x$exact)) x$size else size
}

`$.specsketch_Estimate` <- function(x, name) { # nolint: object_name_linter.
  switch(name,
    error_at = function(size) error_at(x, size),
    size_for = function(tol) size_for(x, tol),
    .subset2(x, name)
  )
}

summary.specsketch_Estimate <- function(object, ...) {
  rows <- unclass(object)
  rows[c("error", "size", "level", "norm", "draws", "seed", "exact")] <- NULL
  if (!is.null(object$sketch)) rows$sketch <- "kept"
  if (isTRUE(object$exact)) {
    rows[c("method", "error")] <- list("exact, which was cheaper", object$error)
    return(new_summary(object, rows))
  }
  if (!is.null(object$fit_error)) {
    return(new_summary(object, c(rows, list(error = object$error))))
  }
  claim <- sprintf(
    "at most %.4g (%s), at level %g", object$error, norm_names[[object$norm]], object$level
  )
  new_summary(object, c(rows, list(error = claim, size = object$size, seed = object$seed)))
}

plot.specsketch_Estimate <- function(x, tol = x$tol, ...) {
  count <- function(rows) paste(format(rows, big.mark = ",", scientific = FALSE), "rows")
  if (isTRUE(tol == 0)) tol <- NULL
  size <- max(x$size, 1)
  sampled <- sampling_error(x) > 0
  needed <- if (!is.null(tol) && sampled) size_for(x, tol)
  sizes <- c(max(min(size, needed) / 2, 1), max(20 * size, 2 * needed))
  bounds <- error_at(x, sizes) # a straight line on logarithmic axes
  frame <- list(
    x = sizes, y = bounds, type = "n", ylim = range(bounds, tol), xaxt = "n",
    log = if (sampled) "xy" else "x",
    xlab = "sketch size (rows)", ylab = sprintf("error (%s)", norm_names[[x$norm]])
  )
  do.call(graphics::plot, utils::modifyList(frame, list(...)))
  ticks <- graphics::axTicks(1)
  graphics::axis(1, ticks, format(ticks, big.mark = ",", scientific = FALSE, trim = TRUE))
  if (sampled) graphics::lines(sizes, bounds, col = "steelblue", lwd = 2)
  graphics::abline(h = tol, col = "firebrick", lty = 2)
  graphics::abline(v = needed, col = "firebrick", lty = 3)
  graphics::points(size, x$error, pch = 19)

  labels <- c(
    sprintf("%g bound, extrapolated", x$level),
    paste(if (isTRUE(x$exact)) "exact product:" else "this sketch:", count(x$size)),
    paste("tolerance", format(tol, digits = 3L)), paste("needs", count(needed))
  )
  shown <- c(sampled, TRUE, !is.null(tol), !is.null(needed))
  graphics::legend(if (sampled) "bottomleft" else "right",
    legend = labels[shown], col = c("steelblue", "black", "firebrick", "firebrick")[shown],
    lty = c(1, NA, 2, 3)[shown], pch = c(NA, 19, NA, NA)[shown], bg = "white", inset = 0.02
  )
  invisible(x)
}
