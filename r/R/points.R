# Graphs of points, and functions of points.

neighbor_graph <- function(points, k = NULL, metric = NULL, weights = NULL, recall = NULL,
                           threads = NULL, progress = NULL) {
  points <- as_points(points)
  options <- list(k = k, metric = metric, weights = weights, recall = recall)
  outputs <- invoke("neighbor_graph", points, options, threads = threads, progress = progress)
  adopt_graph(outputs[[1]], rownames(points), outputs[[2]], "NeighborGraph")
}

summary.specsketch_NeighborGraph <- function(object, ...) {
  new_summary(object, list(
    nodes = object$n_nodes, edges = object$n_edges, names = object$names, k = object$k,
    recall = if (object$exact) "exact" else object$recall
  ))
}

kernel_graph <- function(points, gamma = NULL, threads = NULL, progress = NULL) {
  points <- as_points(points)
  recipe <- list(points = points, gamma = gamma)
  new_lazy_graph(recipe, nrow(points), rownames(points), threads, progress)
}

interpolate_values <- function(points, values, new_points, k = NULL, metric = NULL,
                               threads = NULL, progress = NULL) {
  points <- as_points(points)
  new_points <- as_new_points(new_points, colnames(points))
  found <- invoke("interpolate_values", points, values, new_points, list(k = k, metric = metric),
    threads = threads, progress = progress
  )
  shape_like(found$values, values, rownames(new_points))
}

laplacian_rls <- function(points, labeled, values, graph = NULL, gamma = NULL, ridge = NULL,
                          strength = NULL, centers = NULL, threads = NULL, progress = NULL) {
  points <- as_points(points)
  names <- rownames(points)
  borrowed <- if (!is.null(graph)) borrow_graph(graph, threads = threads)
  if (are_reordered(names, borrowed$names)) {
    stop_input("the points and the graph's nodes are in different orders; reorder one")
  }
  given <- select_labeled(labeled, values, list(names = names), nrow(points))
  options <- list(gamma = gamma, ridge = ridge, strength = strength, centers = centers)
  fit <- invoke("laplacian_rls", points, borrowed$handle, given$nodes, given$values, options,
    threads = threads, progress = progress
  )
  fit$values <- shape_like(fit$values, values, names)
  colnames(fit$centers) <- colnames(points)
  new_record(fit, "KernelFit")
}

predict.specsketch_KernelFit <- function(object, new_points, threads = NULL, progress = NULL, ...) {
  check_format(object)
  new_points <- as_new_points(new_points, colnames(object$centers))
  found <- invoke(
    "kernel_predict", object$centers, object$coefficients, object$intercept, object$gamma,
    new_points,
    threads = threads, progress = progress
  )
  shape_like(found$values, object$values, rownames(new_points))
}

summary.specsketch_KernelFit <- function(object, ...) {
  new_summary(object, list(
    points = NROW(object$values), dimensions = ncol(object$centers),
    signals = NCOL(object$values), centers = nrow(object$centers), gamma = object$gamma,
    ridge = object$ridge, strength = object$strength
  ))
}

# Returns a base or Matrix matrix, with a row for each point. A vector is points on a line.
as_points <- function(points, name = "points") {
  if (inherits(points, c("specsketch_Graph", "specsketch_LazyGraph", "igraph"))) {
    stop_input(name, " is a graph; it must be a matrix with a row for each point")
  }
  if (inherits(points, "dist")) {
    stop_input(name, " holds distances; it must be a matrix with a row for each point")
  }
  if (inherits(points, "Matrix")) {
    return(points)
  }
  if (is.data.frame(points)) points <- frame_of_points(points, name)
  points <- as_numbers(points, name)
  if (length(dim(points)) < 2L) as.matrix(points) else points
}

frame_of_points <- function(frame, name) {
  frame <- without_integer64(frame)
  other <- which(!vapply(frame, function(column) is.numeric(column) || is.logical(column), NA))
  if (length(other) > 0L) {
    stop_input(
      "the column \"", names(frame)[other[1]], "\" of ", name, " is of class ",
      class(frame[[other[1]]])[1], "; leave it out, or code it as numbers"
    )
  }
  as.matrix(frame)
}

# Takes the fitted points' columns by name if the new points have them all, and else by position.
as_new_points <- function(points, columns) {
  at <- match(columns, colnames(points))
  found <- length(at) > 0L && !anyNA(at) && !anyDuplicated(at)
  if (found && is_table(points) && !identical(at, seq_len(ncol(points)))) {
    points <- if (is.data.frame(points)) as.data.frame(points)[at] else points[, at, drop = FALSE]
  }
  as_points(points, "new_points")
}
