# Smoothing, regression and label propagation on a graph.

laplacian_smooth <- function(graph, y, strength, tol = NULL, threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  stacked <- invoke("laplacian_smooth", borrowed$handle, y, strength, list(tol = tol),
    threads = threads, progress = progress
  )$values
  smoothed <- aperm(array(stacked, c(NROW(y), length(strength), NCOL(y))), c(1L, 3L, 2L))
  dimnames(smoothed) <- list(borrowed$names, colnames(y), names(strength))
  keep_dimensions(smoothed, c(TRUE, is_table(y), length(strength) != 1L))
}

smoothing_bound <- function(sparsifier, y, strength, epsilon = NULL, ridge = NULL, tol = NULL,
                            threads = NULL, progress = NULL) {
  own <- if (inherits(sparsifier, "specsketch_Graph")) unclass(sparsifier)
  own_ridge <- if (is.null(own[["ridge"]])) 0 else own[["ridge"]]
  if (is.null(ridge)) ridge <- own_ridge
  if (is.null(epsilon)) {
    epsilon <- own[["epsilon"]]
    if (!is_single(epsilon) || !isTRUE(ridge == own_ridge)) {
      stop_input(
        "the graph has no measured epsilon at this ridge; give epsilon, ",
        "which spectral_error measures"
      )
    }
  }
  borrowed <- borrow_graph(sparsifier, threads = threads)
  bound <- invoke("smoothing_bound", borrowed$handle, y, strength, epsilon, ridge, list(tol = tol),
    threads = threads, progress = progress
  )$bound
  if (is_table(y) && length(strength) != 1L) t(bound) else as.vector(bound)
}

harmonic <- function(graph, labeled, values, strength = 0, stable = FALSE, tol = NULL,
                     threads = NULL, progress = NULL) {
  options <- list(strength = strength, stable = stable, tol = tol)
  fit_values("harmonic", graph, labeled, values, options, threads, progress)
}

transductive_regression <- function(graph, labeled, values, labeled_weight = NULL,
                                    unlabeled_weight = NULL, ridge = NULL, prior = NULL,
                                    tol = NULL, threads = NULL, progress = NULL) {
  options <- list(
    labeled_weight = labeled_weight, unlabeled_weight = unlabeled_weight, ridge = ridge,
    prior = prior, tol = tol
  )
  fit_values("transductive_regression", graph, labeled, values, options, threads, progress)
}

fit_values <- function(call, graph, labeled, values, options, threads, progress) {
  borrowed <- borrow_graph(graph, threads = threads)
  given <- select_labeled(labeled, values, borrowed)
  fitted <- invoke(call, borrowed$handle, given$nodes, given$values, options,
    threads = threads, progress = progress
  )$values
  fitted[is.nan(fitted)] <- NA
  shape_like(fitted, values, borrowed$names)
}

# Gives a matrix of fitted values the columns of the given ones, or makes it a vector if they are.
shape_like <- function(fitted, given, row_names) {
  dimnames(fitted) <- list(row_names, colnames(given))
  keep_dimensions(fitted, c(TRUE, is_table(given)))
}

propagate_labels <- function(graph, labeled, labels, strength = NULL, balance = NULL, tol = NULL,
                             threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  given <- select_labeled(labeled, labels, borrowed)
  encoded <- encode_labels(given$values)
  options <- list(strength = strength, balance = balance, tol = tol)
  found <- invoke("propagate_labels", borrowed$handle, given$nodes, encoded$codes, options,
    threads = threads, progress = progress
  )
  found$labels <- encoded$classes[replace(found$labels, !found$reached, NA)]
  names(found$labels) <- borrowed$names
  dimnames(found$scores) <- list(borrowed$names, as.character(encoded$classes))
  new_record(c(found, encoded["classes"]), "Propagation")
}

summary.specsketch_Propagation <- function(object, ...) {
  new_summary(object, list(
    nodes = length(object$labels), `not reached` = sum(!object$reached),
    classes = as.character(object$classes),
    sizes = tabulate(match(object$labels, object$classes), length(object$classes))
  ))
}

is_table <- function(x) length(dim(x)) == 2L

# Drops the dimensions, each of extent 1, that are not to be kept.
keep_dimensions <- function(x, keep) {
  names <- dimnames(x)[keep]
  if (sum(keep) == 1L) {
    return(stats::setNames(as.vector(x), names[[1]]))
  }
  array(x, dim(x)[keep], if (any(lengths(names) > 0L)) names)
}
