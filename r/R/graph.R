# Graphs.

Graph <- function(adjacency, symmetrize = NULL, threads = NULL) {
  borrowed <- borrow_graph(adjacency, symmetrize, threads)
  copy_graph(borrowed$handle, borrowed$names, borrowed[names(borrowed) == "read_as"])
}

Graph.from_edges <- function(u, v, weight = NULL, n_nodes = NULL, # nolint: object_name_linter.
                             combine = NULL, threads = NULL) {
  borrowed <- borrow_edges(u, v, weight, n_nodes, combine, threads)
  adopt_graph(borrowed$handle, borrowed$names)
}

densify <- function(graph, hops, threads = NULL, progress = NULL, lazy = FALSE) {
  if (as_flag(lazy, "lazy")) {
    base <- Graph(graph, threads = threads)
    recipe <- list(adjacency = base$adjacency, hops = hops)
    return(new_lazy_graph(recipe, base$n_nodes, base$names, threads, progress))
  }
  borrowed <- borrow_graph(graph, threads = threads)
  dense <- invoke("densify", borrowed$handle, hops, threads = threads, progress = progress)
  adopt_graph(dense, borrowed$names)
}

# Copies a graph out of the library, and frees its handle.
adopt_graph <- function(handle, ...) {
  release_on_exit(handle)
  copy_graph(handle, ...)
}

copy_graph <- function(handle, names = NULL, fields = list(), class = NULL) {
  arrays <- invoke("graph_compact_adjacency", handle)
  if (length(arrays$weights) == 1L) arrays$weights <- rep(arrays$weights, length(arrays$neighbors))
  if (!is.integer(arrays$offsets)) {
    raise("too_large", "the graph has more than 2^30 edges, which a Matrix cannot hold")
  }
  n <- length(arrays$offsets) - 1L
  adjacency <- empty_sparse()
  slots <- list(p = arrays$offsets, i = arrays$neighbors, x = arrays$weights, Dim = c(n, n))
  for (slot in names(slots)) methods::slot(adjacency, slot, check = FALSE) <- slots[[slot]]
  graph <- list(
    adjacency = adjacency, n_nodes = n, n_edges = length(arrays$neighbors) %/% 2L,
    names = if (is.null(names)) arrays$nodes else names
  )
  graph$read_as <- arrays[["read_as"]]
  new_record(c(graph, fields), c(class, "Graph"))
}

# Making an S4 object costs more than a small call does, so one is made and copied.
empty_sparse <- local({
  prototype <- NULL
  function() {
    if (is.null(prototype)) prototype <<- methods::new("dgCMatrix")
    prototype
  }
})

edge_list <- function(graph) {
  borrowed <- borrow_graph(graph)
  invoke("graph_edges", borrowed$handle)
}

`$.specsketch_Graph` <- function(x, name) { # nolint: object_name_linter.
  switch(name,
    nodes = if (is.null(x$names)) seq_len(x$n_nodes) else x$names,
    laplacian = Matrix::Diagonal(x = Matrix::rowSums(x$adjacency)) - x$adjacency,
    edges = do.call(cbind, edge_list(x)[c("u", "v")]),
    weights = edge_list(x)$weight,
    .subset2(x, name)
  )
}

summary.specsketch_Graph <- function(object, ...) {
  new_summary(object, list(
    nodes = object$n_nodes, edges = object$n_edges, names = object$names,
    `read as` = object$read_as
  ))
}

as.matrix.specsketch_Graph <- function(x, ...) {
  dense <- as.matrix(x$adjacency)
  dimnames(dense) <- if (!is.null(x$names)) list(x$names, x$names)
  dense
}

as.data.frame.specsketch_Graph <- function(x, ...) {
  edges <- edge_list(x)
  data.frame(from = x$nodes[edges$u], to = x$nodes[edges$v], weight = edges$weight)
}

as.igraph.specsketch_Graph <- function(x, ...) { # nolint: object_name_linter.
  edges <- edge_list(x)
  graph <- igraph::make_empty_graph(x$n_nodes, directed = FALSE)
  graph <- igraph::add_edges(graph, rbind(edges$u, edges$v), weight = edges$weight)
  if (is.null(x$names)) graph else igraph::set_vertex_attr(graph, "name", value = x$names)
}
