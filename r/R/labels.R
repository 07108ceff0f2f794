# Turns labels of any type, and ways of naming nodes, into indices.

# The distinct labels, sorted whatever the locale, and each label's place among them.
encode_labels <- function(labels) {
  if (is.data.frame(labels) && ncol(labels) == 1L) labels <- labels[[1]]
  if (is.null(labels) || !is.atomic(labels) || NCOL(labels) != 1L) {
    stop_input("labels must be a vector or a factor")
  }
  if (anyNA(labels)) {
    stop_input("labels[", which(is.na(labels))[1], "] is NA; every label must have a value")
  }
  dim(labels) <- NULL
  classes <- unique(labels)
  classes <- classes[order(classes, method = if (is.character(classes)) "radix" else "auto")]
  list(classes = classes, codes = match(labels, classes))
}

# Looks up text among the graph's names; numbers are indices already.
node_indices <- function(nodes, names, argument) {
  if (!is.character(nodes) && !is.factor(nodes)) {
    if (is.numeric(nodes) && !is.null(names)) doubt_positions(nodes, names, argument)
    return(nodes)
  }
  indices <- match(as_names(nodes), as_names(names))
  if (anyNA(indices)) {
    stop_input(argument, " holds \"", nodes[is.na(indices)][1], "\", which is not a node's name")
  }
  structure(indices, dim = dim(nodes))
}

# Warns where numbers that are taken as positions could all be other nodes' names.
doubt_positions <- function(nodes, names, argument) {
  names <- suppressWarnings(as.numeric(names)) # igraph and dimnames hold numbers as text
  if (anyNA(names)) {
    return()
  }
  inside <- nodes[nodes %in% seq_along(names)]
  differ <- inside[names[inside] != inside]
  if (length(differ) > 0L && all(nodes %in% names)) {
    node <- as_names(differ[1])
    warn_user(
      argument, " holds ", node, ", which is taken as a position: that of the node named ",
      as_names(names[differ[1]]), ". To mean nodes by their names, give those as text, such as \"",
      node, "\""
    )
  }
}

are_reordered <- function(names, others) setequal(names, others) && !isTRUE(all(names == others))

# Rows of two node indices, from rows of nodes or from one pair.
node_pairs <- function(pairs, names) {
  if (is.data.frame(pairs) && !all(vapply(pairs, is.numeric, NA))) {
    pairs <- do.call(cbind, lapply(pairs, as_names))
  } else if (is_table(pairs)) {
    pairs <- as.matrix(without_integer64(pairs))
  } else if (length(pairs) == 2L) {
    pairs <- rbind(if (is.factor(pairs)) as.character(pairs) else pairs)
  }
  if (!is.null(pairs)) node_indices(pairs, names, "pairs")
}

# The labelled nodes' indices and values, from indices, names or a mask.
select_labeled <- function(labeled, values, borrowed,
                           n = invoke("graph_info", borrowed$handle)$n_nodes) {
  if (!is.logical(labeled)) {
    return(list(nodes = node_indices(labeled, borrowed$names, "labeled"), values = values))
  }
  if (length(labeled) != n || anyNA(labeled)) {
    stop_input("labeled is a mask, so it needs TRUE or FALSE for each of the ", n, " nodes")
  }
  if (NROW(values) == n) {
    values <- if (is_table(values)) values[labeled, , drop = FALSE] else values[labeled]
  }
  list(nodes = which(labeled), values = values)
}
