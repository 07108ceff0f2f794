# Samples of a matrix's entries.

Entries <- function(rows, cols, values, shape, symmetric = FALSE, p = NULL, p_diagonal = NULL,
                    fit_p = NULL) {
  if (length(shape) != 2L) stop_input("shape must hold the numbers of rows and columns")
  options <- list(symmetric = symmetric, p = p, p_diagonal = p_diagonal, fit_p = fit_p)
  adopt_entries(invoke("entries_create", rows, cols, values, shape[[1]], shape[[2]], options))
}

Entries.from_matrix <- function(matrix, symmetric = FALSE, p = NULL, # nolint: object_name_linter.
                                p_diagonal = NULL, fit_p = NULL) {
  each <- length(dim(p)) == 2L
  options <- list(symmetric = symmetric, p = if (!each) p, p_diagonal = p_diagonal, fit_p = fit_p)
  adopt_entries(invoke("entries_from_matrix", matrix, if (each) p, options))
}

Entries.from_frame <- function(frame, columns = NULL, shape = NULL, # nolint: object_name_linter.
                               symmetric = FALSE, p = NULL, p_diagonal = NULL, fit_p = NULL) {
  if (is.null(columns)) columns <- utils::head(names(frame), 3L)
  if (is.numeric(columns)) columns <- names(frame)[columns]
  if (length(columns) != 3L) stop_input("three columns are needed: rows, columns and values")
  absent <- setdiff(c(columns, if (is.character(p)) p), names(frame))
  if (length(absent) > 0L) {
    stop_input("frame has no column ", absent[1], "; it has ", toString(names(frame)))
  }
  ends <- lapply(columns[1:2], function(name) frame[[name]])
  if (is.null(shape)) {
    ends <- lapply(ends, function(end) {
      exact <- !inherits(end, "integer64") || all(abs(end) <= 2^53, na.rm = TRUE)
      if (is.factor(end) || is.character(end) || !exact) as_names(end) else without_integer64(end)
    })
    if (anyNA(ends, recursive = TRUE)) {
      stop_input("the labels in ", toString(columns[1:2]), " are missing in places; drop those")
    }
    pools <- if (isTRUE(symmetric)) rep(list(c(ends[[1]], ends[[2]])), 2L) else ends
    labels <- lapply(pools, function(pool) sort(unique(pool), method = "radix"))
    ends <- Map(match, ends, labels)
    shape <- lengths(labels)
  }
  if (is.character(p)) p <- frame[[p]]
  Entries(ends[[1]], ends[[2]], frame[[columns[3]]], shape, symmetric, p, p_diagonal, fit_p)
}

# Copies a sample out of the library, and frees its handle.
adopt_entries <- function(handle) {
  release_on_exit(handle)
  x <- invoke("entries_triplets", handle)
  fields <- list(
    rows = x$rows, cols = x$cols, values = x$values, shape = c(x$n_rows, x$n_cols),
    symmetric = x$symmetric, p = x[["p"]], fit_p = x$fit_p
  )
  new_record(fields, "Entries")
}

# Returns a handle, which is freed when the calling function returns.
lend_entries <- function(entries, threads, frame = parent.frame()) {
  if (is.data.frame(entries)) {
    stop_input(
      "entries is a data frame; read it with Entries.from_frame if it lists triplets, ",
      "or with Entries.from_matrix if it is the matrix"
    )
  }
  handle <- if (inherits(entries, "specsketch_Entries")) {
    check_format(entries)
    chances <- if (isTRUE(entries$fit_p)) list(fit_p = TRUE) else list(p = entries[["p"]])
    invoke(
      "entries_create", entries$rows, entries$cols, entries$values, entries$shape[1],
      entries$shape[2], c(list(symmetric = entries$symmetric), chances),
      threads = threads
    )
  } else {
    invoke("entries_from_matrix", entries, NULL, NULL, threads = threads)
  }
  release_on_exit(handle, frame)
}

summary.specsketch_Entries <- function(object, ...) {
  p <- object[["p"]]
  sampling <- if (is.null(p)) "graph" else "independent"
  if (length(p) > 0L) {
    chances <- paste(signif(unique(range(p)), 4L), collapse = " to ")
    sampling <- paste0(sampling, ",", if (isTRUE(object$fit_p)) " fitted", " p = ", chances)
  }
  new_summary(object, list(
    shape = paste(prettyNum(object$shape, big.mark = ","), collapse = " x "),
    observed = length(object$values), symmetric = object$symmetric, sampling = sampling
  ))
}

as.data.frame.specsketch_Entries <- function(x, ...) {
  data.frame(row = x$rows, col = x$cols, value = x$values)
}
