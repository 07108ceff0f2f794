# Linear systems in a graph's Laplacian, resistances, and the distance between graphs.

LaplacianSolver <- function(graph, shift = NULL, threads = NULL) {
  if (!inherits(graph, "specsketch_Graph")) graph <- Graph(graph, threads = threads)
  cache <- new.env(FALSE, emptyenv())
  fields <- list(graph = graph, shift = shift, threads = threads, cache = cache)
  solver <- new_record(fields, "LaplacianSolver")
  solver_handle(solver)
  solver
}

# The handle is made again after a fork, or readRDS.
solver_handle <- function(solver) {
  cache <- solver$cache
  if (!is_live(cache$handle)) {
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
  if (length(dim(b)) < 2L) {
    return(as.vector(x))
  }
  colnames(x) <- colnames(b)
  x
}

`$.specsketch_LaplacianSolver` <- function(x, name) { # nolint: object_name_linter.
  if (name == "solve") function(b, ...) solve(x, b, ...) else .subset2(x, name)
}

summary.specsketch_LaplacianSolver <- function(object, ...) {
  graph <- object$graph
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

effective_dimension <- function(graph, ridge, seed = NULL, threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  invoke("effective_dimension", borrowed$handle, ridge,
    seed = draw_seed(seed), threads = threads, progress = progress
  )$value
}

spectral_error <- function(graph, other, ridge = 0, seed = NULL, threads = NULL, progress = NULL) {
  first <- borrow_graph(graph, threads = threads)
  second <- borrow_graph(other, threads = threads)
  if (setequal(first$names, second$names) && !isTRUE(all(first$names == second$names))) {
    stop_input("the two graphs list their nodes in different orders; reorder one")
  }
  invoke("spectral_error", first$handle, second$handle, ridge,
    seed = draw_seed(seed), threads = threads, progress = progress
  )$value
}
