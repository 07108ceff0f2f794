# Linear systems in a graph's Laplacian, resistances, and the distance between graphs.

LaplacianSolver <- function(graph, shift = NULL, threads = NULL) {
  if (!inherits(graph, "specsketch_Graph")) graph <- Graph(graph, threads = threads)
  cache <- new.env(FALSE, emptyenv())
  fields <- list(graph = graph, shift = shift, threads = threads, cache = cache)
  solver <- new_record(fields, "LaplacianSolver")
  solver_handle(solver)
  solver
}

LaplacianSolver.from_matrix <- function(m, threads = NULL) { # nolint: object_name_linter.
  fields <- list(matrix = m, threads = threads, cache = new.env(FALSE, emptyenv()))
  solver <- new_record(fields, "LaplacianSolver")
  solver_handle(solver)
  solver
}

# The handle is made again after a fork, or readRDS.
solver_handle <- function(solver) {
  cache <- solver$cache
  if (is_live(cache$handle)) {
    return(cache$handle)
  }
  if (is.null(solver$graph)) {
    note_hidden_memory(bytes = 5 * as.numeric(utils::object.size(solver$matrix)))
    cache$handle <- invoke("solver_from_matrix", solver$matrix, threads = solver$threads)
  } else {
    note_hidden_memory(bytes = 50 * (solver$graph$n_edges + solver$graph$n_nodes))
    borrowed <- borrow_graph(solver$graph, threads = solver$threads)
    cache$handle <- invoke("solver_create", borrowed$handle, solver$shift, threads = solver$threads)
  }
  cache$handle
}

solve.specsketch_LaplacianSolver <- function(a, b, tol = NULL, threads = NULL, progress = NULL,
                                             ...) {
  if (is.null(threads)) threads <- a$threads
  options <- list(tol = tol)
  handle <- solver_handle(a)
  x <- invoke("solver_solve", handle, b, options, threads = threads, progress = progress)$x
  shaped_like(x, b)
}

precondition <- function(solver, b) {
  x <- invoke("solver_precondition", solver_handle(solver), b, threads = solver$threads)$x
  shaped_like(x, b)
}

shaped_like <- function(x, b) {
  if (length(dim(b)) < 2L) {
    return(as.vector(x))
  }
  colnames(x) <- colnames(b)
  x
}

`$.specsketch_LaplacianSolver` <- function(x, name) { # nolint: object_name_linter.
  switch(name,
    solve = function(b, ...) solve(x, b, ...),
    preconditioner = function() function(b) precondition(x, b),
    .subset2(x, name)
  )
}

summary.specsketch_LaplacianSolver <- function(object, ...) {
  graph <- object$graph
  if (is.null(graph)) {
    return(new_summary(object, list(rows = nrow(object$matrix))))
  }
  new_summary(object, list(nodes = graph$n_nodes, edges = graph$n_edges, shift = object$shift))
}

resistances <- function(graph, pairs = NULL, ridge = NULL, accuracy = NULL, seed = NULL,
                        threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  pairs <- node_pairs(pairs, borrowed$names)
  invoke("resistances", borrowed$handle, pairs, list(ridge = ridge, accuracy = accuracy),
    seed = draw_seed(seed), threads = threads, progress = progress
  )$values
}

resistance_matrix <- function(graph, nodes = NULL, ridge = 0, threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  nodes <- if (is.logical(nodes)) which(nodes) else node_indices(nodes, borrowed$names, "nodes")
  values <- invoke("resistance_matrix", borrowed$handle, nodes, ridge,
    threads = threads, progress = progress
  )$values
  names <- if (is.null(nodes)) borrowed$names else borrowed$names[nodes]
  if (!is.null(names)) dimnames(values) <- list(names, names)
  values
}

effective_dimension <- function(graph, ridge, seed = NULL, threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  invoke("effective_dimension", borrowed$handle, ridge,
    seed = draw_seed(seed), threads = threads, progress = progress
  )$value
}

spectral_error <- function(graph, other, ridge = 0, seed = NULL, threads = NULL, progress = NULL) {
  first <- borrow_graph(graph, threads = threads, in_place = TRUE)
  second <- borrow_graph(other, threads = threads)
  if (are_reordered(first$names, second$names)) {
    stop_input("the two graphs list their nodes in different orders; reorder one")
  }
  invoke("spectral_error", first$handle, second$handle, ridge,
    seed = draw_seed(seed), threads = threads, progress = progress
  )$value
}
