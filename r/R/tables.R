# Data frames as columns of edges.

# As many rows as the library looks at.
head_rows <- 200L

# A frame is a matrix if its rows have its columns' labels, or it is a square of numbers.
is_edge_table <- function(graph) {
  if (!is.data.frame(graph)) {
    return(FALSE)
  }
  rows <- if (.row_names_info(graph) > 0L) rownames(graph)
  shared <- names(graph) %in% c(rows, make.names(rows))
  if (nrow(graph) == ncol(graph) && all(shared)) {
    return(FALSE)
  }
  numbers <- all(vapply(graph, function(column) is.numeric(column) || is.logical(column), NA))
  crossed <- any(shared) && is.character(attr(graph, "row.names"))
  unnamed <- ncol(graph) > 3L && all(grepl("^[VX][0-9]+$", names(graph)))
  invoke("edge_columns", names(graph), NULL)$named ||
    !numbers || !crossed && !unnamed && nrow(graph) != ncol(graph)
}

# Asks the library, which has the one rule for files and frames.
edge_columns <- function(table) {
  count <- min(length(table[[1]]), head_rows)
  cells <- vapply(table, function(column) {
    text <- as_names(column[seq_len(count)])
    replace(text, is.na(text), "")
  }, character(count))
  invoke("edge_columns", names(table), as.character(t(cells)))
}

# Returns list(u, v, weight). A weight may be written as text, as in a file.
take_columns <- function(table, columns) {
  taken <- lapply(columns$columns, function(at) table[[at]])
  names(taken) <- c("u", "v", "weight")[seq_along(taken)]
  if (is.factor(taken$weight) || is.character(taken$weight)) {
    taken$weight <- utils::type.convert(as.character(taken$weight), as.is = TRUE)
  }
  taken
}
