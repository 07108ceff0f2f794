# Spectral embedding and clustering.

spectral_embedding <- function(graph, k, normalized = TRUE, regularization = NULL, tol = NULL,
                               seed = NULL, threads = NULL, progress = NULL, mass = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  options <- list(normalized = normalized, regularization = regularization, tol = tol, mass = mass)
  found <- invoke("spectral_embedding", borrowed$handle, k, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  rownames(found$vectors) <- borrowed$names
  new_record(found, "Embedding")
}

summary.specsketch_Embedding <- function(object, ...) {
  new_summary(object, unclass(object)[names(object) != "degrees"])
}

subspace_angle <- function(embedding, labels, degrees = NULL, threads = NULL) {
  if (inherits(embedding, "specsketch_Embedding")) {
    if (is.null(degrees)) degrees <- embedding$degrees
    embedding <- embedding$vectors
  }
  invoke("subspace_angle", embedding, encode_labels(labels)$codes, degrees, threads = threads)$angle
}

spectral_cluster <- function(graph, k, sample = NULL, normalized = NULL, regularization = NULL,
                             restarts = NULL, tol = NULL, seed = NULL, threads = NULL,
                             progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  options <- list(
    sample = sample, normalized = normalized, regularization = regularization,
    restarts = restarts, tol = tol
  )
  found <- invoke("spectral_cluster", borrowed$handle, k, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  names(found$labels) <- borrowed$names
  new_record(found, "Clustering")
}

summary.specsketch_Clustering <- function(object, ...) {
  new_summary(object, list(
    nodes = length(object$labels), sizes = object$sizes, conductances = object$conductances,
    `edges used` = object$n_edges, strays = if (object$n_strays > 0L) object$n_strays,
    seed = object$seed
  ))
}

clusterability <- function(graph, k, labels = NULL, n_values = NULL, tol = NULL, seed = NULL,
                           threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  codes <- if (!is.null(labels)) encode_labels(labels)$codes
  found <- invoke("clusterability", borrowed$handle, k, codes, list(n_values = n_values, tol = tol),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  names(found$labels) <- borrowed$names
  new_record(found, "Clusterability")
}

`$.specsketch_Clusterability` <- function(x, name) { # nolint: object_name_linter.
  if (name != "edges_needed") {
    return(.subset2(x, name))
  }
  function(eps) invoke("edges_needed", x$edge_factor, eps)$edges
}

summary.specsketch_Clusterability <- function(object, ...) {
  shown <- c("k", "structure_ratio", "condition_number", "conductance", "suggested_k", "verdict")
  new_summary(object, stats::setNames(unclass(object)[shown], chartr("_", " ", shown)))
}

truncated_resistances <- function(graph, k, pairs = NULL, probes = NULL, tol = NULL, seed = NULL,
                                  threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  pairs <- node_pairs(pairs, borrowed$names)
  invoke("truncated_resistances", borrowed$handle, k, pairs, list(probes = probes, tol = tol),
    seed = draw_seed(seed), threads = threads, progress = progress
  )$values
}
