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
    return(nodes)
  }
  indices <- match(nodes, names)
  if (anyNA(indices)) {
    stop_input(argument, " holds \"", nodes[is.na(indices)][1], "\", which is not a node's name")
  }
  structure(indices, dim = dim(nodes))
}

# The labelled nodes' indices and values, from indices, names or a mask.
select_labeled <- function(labeled, values, borrowed) {
  if (!is.logical(labeled)) {
    return(list(nodes = node_indices(labeled, borrowed$names, "labeled"), values = values))
  }
  n <- invoke("graph_info", borrowed$handle)$n_nodes
  if (length(labeled) != n || anyNA(labeled)) {
    stop_input("labeled is a mask, so it needs TRUE or FALSE for each of the ", n, " nodes")
  }
  if (NROW(values) == n) {
    values <- if (is_table(values)) values[labeled, , drop = FALSE] else values[labeled]
  }
  list(nodes = which(labeled), values = values)
}
