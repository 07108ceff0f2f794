# Lends any kind of graph to the library.

# Returns list(handle, names), and frees the handle when the calling function returns.
borrow_graph <- function(graph, symmetrize = NULL, threads = NULL, frame = parent.frame()) {
  if (is.logical(symmetrize)) symmetrize <- tolower(symmetrize)
  if (is.character(graph) && is.null(dim(graph))) {
    stop_input("the graph is a file name; read it with load_graph first")
  }
  borrowed <- if (is_edge_table(graph)) {
    columns <- edge_columns(graph)
    borrow_edges(columns$u, columns$v, columns$weight, NULL, symmetrize, threads)
  } else {
    borrow_adjacency(graph, symmetrize, threads)
  }
  release_on_exit(borrowed$handle, frame)
  borrowed
}

release_on_exit <- function(handle, frame = parent.frame()) {
  do.call(on.exit, list(as.call(list(release, handle)), add = TRUE), envir = frame)
  handle
}

borrow_adjacency <- function(graph, symmetrize, threads) {
  if (inherits(graph, "igraph")) graph <- igraph_adjacency(graph)
  if (inherits(graph, "specsketch_Graph")) {
    check_format(graph)
    names <- .subset2(graph, "names")
    graph <- .subset2(graph, "adjacency")
  } else if (is.data.frame(graph)) {
    names <- if (.row_names_info(graph) > 0L) rownames(graph)
  } else {
    names <- if (isS4(graph)) graph@Dimnames[[1]] else rownames(graph)
  }
  triangle <- isS4(graph) && inherits(graph, "symmetricMatrix") && inherits(graph, "sparseMatrix")
  if (triangle) graph <- sparse_parts(graph, "adjacency")
  options <- list(symmetrize = symmetrize, triangle = triangle)
  list(handle = invoke("graph_create", graph, options, threads = threads), names = names)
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

endpoint_columns <- function(table) {
  for (pair in list(c("from", "to"), c("source", "target"), c("src", "dst"), c("u", "v"))) {
    found <- match(pair, tolower(names(table)))
    if (!anyNA(found) && !identical(names(table), rownames(table))) {
      return(found)
    }
  }
  NULL
}

# A square frame of numbers is an adjacency matrix, unless its columns are named as edges' are.
is_edge_table <- function(graph) {
  if (!is.data.frame(graph)) {
    return(FALSE)
  }
  numbers <- all(vapply(graph, function(column) is.numeric(column) || is.logical(column), NA))
  !is.null(endpoint_columns(graph)) ||
    ncol(graph) %in% 2:3 && (nrow(graph) != ncol(graph) || !numbers)
}

edge_columns <- function(table) {
  ends <- endpoint_columns(table)
  weight <- match("weight", tolower(names(table)))
  if (is.null(ends)) ends <- setdiff(seq_along(table), weight)[1:2]
  if (is.na(weight)) {
    other <- "^(index|key|label|type|year|.*id|.*time.*|.*date.*)$"
    suitable <- vapply(table, is.numeric, NA) & !grepl(other, tolower(names(table)))
    suitable[1] <- suitable[1] && names(table)[1] != "X" # read.csv's row numbers
    numbers <- setdiff(which(suitable), ends)
    if (length(numbers) > 1L) {
      stop_input(
        "the columns ", paste(names(table)[numbers[1:2]], collapse = " and "),
        " could both be the weight; name one of them weight, or drop them"
      )
    }
    weight <- numbers[1]
  }
  list(u = table[[ends[1]]], v = table[[ends[2]]], weight = if (!is.na(weight)) table[[weight]])
}

# Text names are numbered in the order of their bytes, whatever the locale.
borrow_edges <- function(u, v, weight, n_nodes, combine, threads) {
  names <- NULL
  if (is.character(u) || is.factor(u) || is.character(v) || is.factor(v)) {
    names <- sort(unique(enc2utf8(c(as.character(u), as.character(v)))), method = "radix")
    if (!is.null(n_nodes) && !isTRUE(n_nodes == length(names))) {
      stop_input("n_nodes is ", n_nodes, ", but the edges name ", length(names), " nodes")
    }
    u <- match(u, names)
    v <- match(v, names)
  }
  options <- list(n_nodes = n_nodes, combine = combine)
  list(handle = invoke("graph_from_edges", u, v, weight, options, threads = threads), names = names)
}
