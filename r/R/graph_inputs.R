# Lends any kind of graph to the library.

# Returns list(handle, names), and frees the handle when the calling function returns, unless a
# LazyGraph owns it. in_place is for the calls that can read a dense matrix where it lies.
borrow_graph <- function(graph, symmetrize = NULL, threads = NULL, in_place = FALSE,
                         frame = parent.frame()) {
  if (inherits(graph, "specsketch_LazyGraph")) {
    return(list(handle = lazy_handle(graph, threads), names = graph$names))
  }
  if (is.logical(symmetrize)) symmetrize <- tolower(symmetrize)
  if (is.character(graph) && is.null(dim(graph))) {
    stop_input("the graph is a file name; read it with load_graph first")
  }
  borrowed <- withCallingHandlers(
    if (is_edge_table(graph)) {
      borrow_table(graph, symmetrize, threads)
    } else {
      borrow_adjacency(graph, symmetrize, threads, in_place)
    },
    specsketch_input_error = function(error) suggest_points(graph, conditionMessage(error))
  )
  release_on_exit(borrowed$handle, frame)
  borrowed
}

# Points in a frame are first tried as edges, and those in a labelled matrix as two sets of nodes,
# so the library cannot tell what was meant when it refuses them.
suggest_points <- function(graph, message) {
  if (!is_table(graph) || nrow(graph) == ncol(graph) || grepl("neighbor_graph", message)) {
    return()
  }
  if (!is.data.frame(graph) || !invoke("edge_columns", names(graph), NULL)$named) {
    stop_input(
      message, ". If the rows are points, make their graph with neighbor_graph or kernel_graph"
    )
  }
}

borrow_table <- function(table, combine, threads) {
  columns <- edge_columns(table)
  edges <- take_columns(table, columns)
  lent <- borrow_edges(edges$u, edges$v, edges$weight, NULL, combine, threads)
  c(lent, columns[names(columns) == "read_as"])
}

release_on_exit <- function(handle, frame = parent.frame()) {
  do.call(on.exit, list(as.call(list(release, handle)), add = TRUE), envir = frame)
  handle
}

borrow_adjacency <- function(graph, symmetrize, threads, in_place) {
  if (inherits(graph, "igraph")) graph <- igraph_adjacency(graph)
  if (inherits(graph, c("nb", "listw"))) graph <- neighbour_adjacency(graph)
  if (inherits(graph, "specsketch_Graph")) {
    check_format(graph)
    names <- .subset2(graph, "names")
    graph <- .subset2(graph, "adjacency")
  } else {
    graph <- align_labels(if (is.data.frame(graph)) as.matrix(without_integer64(graph)) else graph)
    names <- rownames(graph)
  }
  # One stored triangle stands for both, and only a sum can tell them from one.
  triangle <- isS4(graph) && inherits(graph, "symmetricMatrix") &&
    inherits(graph, "sparseMatrix") && !identical(symmetrize, "sum")
  if (triangle) graph <- sparse_parts(graph, "adjacency")
  options <- list(symmetrize = symmetrize, triangle = triangle)
  create <- if (in_place) "graph_in_place" else "graph_create"
  list(handle = invoke(create, graph, options, threads = threads), names = names)
}

igraph_adjacency <- function(graph) {
  ends <- igraph::as_edgelist(graph, names = FALSE)
  weight <- if (igraph::is_weighted(graph)) igraph::E(graph)$weight else rep(1, nrow(ends))
  if (!igraph::is_directed(graph)) {
    ends <- rbind(ends, ends[, 2:1])
    weight <- c(weight, weight)
  }
  names <- igraph::vertex_attr(graph, "name")
  Matrix::sparseMatrix(ends[, 1], ends[, 2],
    x = as.double(weight), dims = rep(igraph::vcount(graph), 2), dimnames = list(names, names)
  )
}

# spdep lists each region's neighbours, or a 0 for none; a listw adds their weights.
neighbour_adjacency <- function(graph) {
  weights <- if (inherits(graph, "listw")) unlist(graph$weights)
  if (inherits(graph, "listw")) graph <- graph$neighbours
  neighbours <- lapply(graph, function(others) others[others > 0L])
  names <- attr(graph, "region.id")
  names <- if (!is.null(names)) as_names(names)
  Matrix::sparseMatrix(rep(seq_along(neighbours), lengths(neighbours)), unlist(neighbours),
    x = if (is.null(weights)) 1 else weights, dims = rep(length(neighbours), 2),
    dimnames = list(names, names)
  )
}

# Matches a matrix's columns to its rows by their labels. data.frame turns the label 1 into X1.
align_labels <- function(x) {
  rows <- rownames(x)
  columns <- colnames(x)
  if (any(is.null(rows), is.null(columns), identical(rows, columns))) {
    return(x)
  }
  if (!setequal(rows, columns) && setequal(make.names(rows), columns)) {
    columns <- rows[match(columns, make.names(rows))]
  }
  if (anyDuplicated(rows) || anyDuplicated(columns)) {
    stop_input("the matrix's rows and columns cannot be matched, as a label is repeated")
  }
  if (length(rows) == length(columns) && !any(columns %in% rows) && !is.table(x)) {
    return(match_by_position(x))
  }
  names <- union(rows, columns)
  at <- Matrix::which(x != 0 | is.na(x), arr.ind = TRUE)
  Matrix::sparseMatrix(at[, 1], match(columns, names)[at[, 2]],
    x = as.double(as_numbers(x[at], "adjacency")), dims = rep(length(names), 2),
    dimnames = list(names, names)
  )
}

match_by_position <- function(x) {
  if (!isTRUE(all.equal(max(abs(x - Matrix::t(x))), 0))) {
    warn_user(
      "the matrix's rows and columns share no label, so they are matched by position; ",
      "if they are different nodes, give a list of edges"
    )
  }
  x
}

# Text names are numbered in the order of their bytes, whatever the locale.
borrow_edges <- function(u, v, weight, n_nodes, combine, threads) {
  names <- NULL
  if (is.character(u) || is.factor(u) || is.character(v) || is.factor(v)) {
    u <- as_names(u)
    v <- as_names(v)
    names <- sort(unique(c(u, v)), method = "radix")
    if (!is.null(n_nodes) && !isTRUE(n_nodes == length(names))) {
      stop_input("n_nodes is ", n_nodes, ", but the edges name ", length(names), " nodes")
    }
    u <- match(u, names)
    v <- match(v, names)
  }
  options <- list(n_nodes = n_nodes, combine = combine)
  list(handle = invoke("graph_from_edges", u, v, weight, options, threads = threads), names = names)
}
