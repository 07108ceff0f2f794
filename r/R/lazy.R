# Graphs whose rows are made on demand.

# The recipe is list(points, gamma) or list(adjacency, hops).
new_lazy_graph <- function(recipe, n_nodes, names, threads, progress) {
  cache <- new.env(FALSE, emptyenv())
  fields <- list(n_nodes = n_nodes, names = names, recipe = recipe, cache = cache)
  graph <- new_record(fields, "LazyGraph")
  lazy_handle(graph, threads, progress)
  graph
}

# The handle is kept, as it holds the local scales and the count of the edges. It is made again
# after a fork, or readRDS.
lazy_handle <- function(graph, threads = NULL, progress = NULL) {
  check_format(graph)
  cache <- graph$cache
  if (is_live(cache$handle)) {
    return(cache$handle)
  }
  recipe <- graph$recipe
  note_hidden_memory(bytes = 2 * as.double(utils::object.size(recipe)))
  cache$handle <- if (is.null(recipe$adjacency)) {
    options <- list(gamma = recipe$gamma)
    invoke("kernel_graph", recipe$points, options, threads = threads, progress = progress)
  } else {
    # The new handle refers to the base's, and so keeps alive the arrays that the base borrows.
    base <- borrow_graph(recipe$adjacency, threads = threads)
    invoke("densify_lazily", base$handle, recipe$hops, threads = threads, progress = progress)
  }
  cache$handle
}

`$.specsketch_LazyGraph` <- function(x, name) { # nolint: object_name_linter.
  if (name %in% c("adjacency", "laplacian", "edges", "weights")) {
    stop_input("a LazyGraph does not store its ", name, "; pass it to sparsify, or to Graph")
  }
  switch(name,
    nodes = if (is.null(x$names)) seq_len(x$n_nodes) else x$names,
    n_edges = invoke("graph_info", lazy_handle(x))$n_edges,
    .subset2(x, name)
  )
}

as.matrix.specsketch_LazyGraph <- function(x, ...) as.matrix(Graph(x))

as.data.frame.specsketch_LazyGraph <- function(x, ...) as.data.frame(Graph(x))

summary.specsketch_LazyGraph <- function(object, ...) {
  recipe <- object$recipe
  rows <- if (is.null(recipe$adjacency)) {
    gamma <- if (is.null(recipe$gamma)) "from local scales" else recipe$gamma
    list(dimensions = ncol(recipe$points), gamma = gamma)
  } else {
    recipe["hops"]
  }
  new_summary(object, c(list(nodes = object$n_nodes, names = object$names), rows))
}
