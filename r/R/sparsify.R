# Spectral sparsification.

sparsify <- function(graph, epsilon = NULL, edges = NULL, ridge = NULL, method = NULL,
                     match_degrees = NULL, measure = NULL, parts = NULL, qbar = NULL, delta = NULL,
                     seed = NULL, threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  options <- list(
    epsilon = epsilon, edges = edges, ridge = ridge, method = method,
    match_degrees = match_degrees, measure = measure, parts = parts, qbar = qbar, delta = delta
  )
  outputs <- invoke("sparsify", borrowed$handle, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  adopt_sparsifier(outputs[[1]], outputs[[2]], borrowed$names)
}

# Copies a sparsifier, a graph and a result, out of the library.
adopt_sparsifier <- function(handle, fields, names) {
  fields[setdiff(c("epsilon", "effective_dimension"), names(fields))] <- NA_real_
  adopt_graph(handle, names, fields, "Sparsifier")
}

summary.specsketch_Sparsifier <- function(object, ...) {
  counts <- format(c(object$n_edges, object$original_edges), big.mark = ",", trim = TRUE)
  share <- if (object$original_edges > 0) object$n_edges / object$original_edges else 1
  new_summary(object, list(
    nodes = object$n_nodes,
    edges = sprintf("%s of %s (%.1f%%)", counts[1], counts[2], 100 * share),
    epsilon = if (is.na(object$epsilon)) "not measured" else object$epsilon,
    ridge = object$ridge,
    `effective dimension` = if (!is.na(object$effective_dimension)) object$effective_dimension,
    method = object$method,
    seed = object$seed
  ))
}
