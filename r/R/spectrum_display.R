# How moments, spectra and spectral sums print and plot.

summary.specsketch_Moments <- function(object, ...) {
  errors <- if (!is.null(object$std_errors)) sprintf(" +/- %.2g", object$std_errors)
  biased <- ifelse(object$missing_shapes > 0, ", biased", "")
  rows <- paste0(
    sprintf("%.4g", object$moments), errors, sprintf(" (norm %.4g%s)", object$norms, biased)
  )
  names(rows) <- paste("order", object$orders)
  new_summary(object, c(as.list(rows), list(sampling = object$model, seed = object$seed)))
}

summary.specsketch_Spectrum <- function(object, ...) {
  hidden <- c("lower", "upper", "level", "orders", "decays")
  new_summary(object, object[setdiff(names(object), hidden)])
}

summary.specsketch_SpectralSum <- function(object, ...) {
  new_summary(object, object[setdiff(names(object), c("grid", "target", "polynomial"))])
}

plot.specsketch_Moments <- function(x, xlab = "order", ylab = "Schatten norm", ...) {
  ends <- if (is.null(x$norm_lower)) cbind(x$norms, x$norms) else cbind(x$norm_lower, x$norm_upper)
  log <- if (all(ends > 0)) "y" else ""
  graphics::matplot(x$orders, ends, type = "n", log = log, xlab = xlab, ylab = ylab, ...)
  graphics::lines(x$orders, x$norms, type = "o", pch = 19, col = "steelblue")
  graphics::segments(x$orders, ends[, 1], y1 = ends[, 2], col = "steelblue")
  invisible(x)
}

plot.specsketch_Spectrum <- function(x, truth = NULL, xlab = "index", ylab = "value", ...,
                                     log = NULL) {
  positive <- x$values[x$values > 1e-12 * x$values[1]]
  if (is.null(log)) log <- isTRUE(x$decays) && length(positive) > 0L
  if (is.logical(log)) log <- if (log) "y" else ""
  least <- if (grepl("y", log, fixed = TRUE)) min(positive) / 2 else -Inf
  steps <- function(values) {
    heights <- rep(pmax(values, least), each = 2L)
    list(x = rep(seq_along(values), each = 2L) + c(-0.5, 0.5), y = heights)
  }
  if (!is.null(truth)) truth <- utils::head(sort(truth, decreasing = TRUE), length(x$values))
  upper <- steps(x$upper)
  colours <- c("steelblue", "#C6DBEF", "black")
  graphics::plot(range(upper$x), pmax(range(x$lower, x$upper, truth), least),
    type = "n", log = log, xlab = xlab, ylab = ylab, ...
  )
  graphics::polygon(c(upper$x, rev(upper$x)), c(upper$y, rev(steps(x$lower)$y)),
    col = colours[2], border = NA
  )
  graphics::lines(steps(x$values), col = colours[1], lwd = 2)
  if (!is.null(truth)) graphics::lines(steps(truth), lty = 2)
  band <- sprintf("%g%% band", 100 * if (is.null(x$level)) 0.9 else x$level)
  labels <- c("estimate", band, if (!is.null(truth)) "truth")
  graphics::legend("topright", labels, col = colours, lwd = c(2, 8, 1), lty = c(1, 1, 2), bty = "n")
  invisible(x)
}

plot.specsketch_SpectralSum <- function(x, xlab = "value", ylab = "contribution to the sum", ...) {
  colours <- c("black", "steelblue")
  graphics::matplot(x$grid, cbind(x$target, x$polynomial),
    type = "l", lty = 2:1, lwd = 1:2, col = colours, xlab = xlab, ylab = ylab, ...
  )
  used <- if (x$method == "direct") "summed directly" else paste0(x$method, ", degree ", x$order)
  labels <- c("function", used)
  corner <- if (x$target[1] <= x$target[length(x$target)]) "topleft" else "topright"
  graphics::legend(corner, labels, lty = 2:1, lwd = 1:2, col = colours, bty = "n")
  invisible(x)
}
