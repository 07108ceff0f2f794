# Spectral sparsification.

sparsify <- function(graph, epsilon = NULL, edges = NULL, ridge = NULL, method = NULL,
                     match_degrees = NULL, measure = NULL, parts = NULL, qbar = NULL, delta = NULL,
                     seed = NULL, threads = NULL, progress = NULL, measure_whole = NULL) {
  borrowed <- borrow_graph(graph, threads = threads, in_place = TRUE)
  options <- list(
    epsilon = epsilon, edges = edges, ridge = ridge, method = method,
    match_degrees = match_degrees, measure = measure, parts = parts, qbar = qbar, delta = delta,
    measure_whole = measure_whole
  )
  outputs <- invoke("sparsify", borrowed$handle, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  adopt_sparsifier(outputs[[1]], outputs[[2]], borrowed$names)
}

# Copies a sparsifier, a graph and a result, out of the library.
adopt_sparsifier <- function(handle, fields, names) {
  fields[setdiff(c("epsilon", "epsilon_bound", "effective_dimension"), names(fields))] <- NA_real_
  adopt_graph(handle, names, fields, "Sparsifier")
}

# Those that 0.1.0 stored have no such field.
`$.specsketch_Sparsifier` <- function(x, name) { # nolint: object_name_linter.
  if (name == "estimated") isTRUE(.subset2(x, name)) else NextMethod()
}

summary.specsketch_Sparsifier <- function(object, ...) {
  counts <- format(c(object$n_edges, object$original_edges), big.mark = ",", trim = TRUE)
  share <- if (object$original_edges > 0) object$n_edges / object$original_edges else 1
  new_summary(object, list(
    nodes = object$n_nodes,
    edges = sprintf("%s of %s (%.1f%%)", counts[1], counts[2], 100 * share),
    epsilon = if (is.na(object$epsilon)) "not measured" else object$epsilon,
    estimated = if (object$estimated) "against a larger sample",
    `epsilon at most` = if (isTRUE(object$epsilon_bound >= 0)) object$epsilon_bound,
    ridge = object$ridge,
    `effective dimension` = if (!is.na(object$effective_dimension)) object$effective_dimension,
    method = object$method,
    seed = object$seed
  ))
}

plot.specsketch_Sparsifier <- function(x, original = NULL, ...) {
  own <- borrow_graph(x)
  spectra <- if (is.null(original)) {
    invoke("compare_spectra", own$handle, NULL, seed = x$seed)
  } else {
    borrowed <- borrow_graph(original)
    invoke("compare_spectra", borrowed$handle, own$handle, seed = x$seed)
  }
  after <- if (is.null(original)) spectra$values else spectra$other_values
  if (!any(spectra$values > 0)) stop_input("the graph has no edges, and so no spectrum to draw")
  ranks <- seq_along(after) + 1
  banded <- isTRUE(x$epsilon < 1)
  band <- if (banded) c(after + x$ridge, rev(after + x$ridge)) /
    rep(1 + c(1, -1) * x$epsilon, each = length(after)) - x$ridge
  heights <- c(spectra$values, after, band)
  limits <- range(heights[heights > 0])
  draw_with(graphics::plot, list(
    x = range(ranks), y = limits, type = "n", log = "xy", xlab = "rank",
    ylab = "Laplacian eigenvalue"
  ), ...)
  colours <- c(class_colours(2L), class_colours(2L, 0.25)[2])
  if (banded) {
    graphics::polygon(c(ranks, rev(ranks)), pmax(band, limits[1]), col = colours[3], border = NA)
  }
  if (!is.null(original)) graphics::lines(ranks, spectra$values, col = colours[1], lwd = 2)
  graphics::lines(ranks, replace(after, after <= 0, NA), col = colours[2], lwd = 2, lty = 2)
  counts <- format(c(x$original_edges, x$n_edges), big.mark = ",", trim = TRUE)
  labels <- c(
    paste(c("before:", "after:"), counts, "edges"),
    sprintf("where epsilon = %.2g puts the original", x$epsilon)
  )
  shown <- c(!is.null(original), TRUE, banded)
  graphics::legend("bottomright", labels[shown],
    col = colours[shown], lty = c(1, 2, 1)[shown], lwd = c(2, 2, 10)[shown], bty = "n"
  )
  invisible(x)
}
