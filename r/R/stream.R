# Sparsifying graphs that do not fit in memory.

sparsify_stream <- function(source, n_nodes, edges, ridge = NULL, both_directions = NULL,
                            first_id = NULL, match_degrees = NULL, measure = NULL, seed = NULL,
                            threads = NULL, progress = NULL, ...) {
  options <- list(
    ridge = ridge, both_directions = as_word(both_directions), first_id = first_id,
    match_degrees = match_degrees, measure = measure
  )
  seed <- draw_seed(seed)
  outputs <- if (is.character(source)) {
    invoke("sparsify_stream", file_names(source), n_nodes, edges, options, load_options(...),
      seed = seed, threads = threads, progress = progress
    )
  } else {
    invoke("sparsify_chunks", chunk_function(source, ...), n_nodes, edges, options,
      seed = seed, threads = threads, progress = progress
    )
  }
  adopt_sparsifier(outputs[[1]], outputs[[2]], NULL)
}

summarize_edges <- function(source, n_nodes, edges, ridge = NULL, both_directions = NULL,
                            first_id = NULL, seed = NULL, threads = NULL, progress = NULL, ...) {
  options <- list(ridge = ridge, both_directions = as_word(both_directions), first_id = first_id)
  handle <- invoke("summary_create", n_nodes, edges, options, seed = draw_seed(seed))
  release_on_exit(handle)
  if (is.character(source)) {
    invoke("summary_add_files", handle, file_names(source), load_options(...),
      threads = threads, progress = progress
    )
  } else {
    invoke("summary_add_chunks", handle, chunk_function(source, ...),
      threads = threads, progress = progress
    )
  }
  store_summary(handle, threads)
}

merge_summaries <- function(first, ..., threads = NULL, progress = NULL) {
  handle <- restore_summary(first)
  add <- function(other) {
    added <- restore_summary(other)
    invoke("summary_merge", handle, added, threads = threads, progress = progress)
  }
  for (other in list(...)) add(other)
  store_summary(handle, threads)
}

finish_summary <- function(summary, match_degrees = NULL, threads = NULL, progress = NULL) {
  handle <- restore_summary(summary)
  outputs <- invoke("summary_finish", handle, list(match_degrees = match_degrees),
    threads = threads, progress = progress
  )
  adopt_sparsifier(outputs[[1]], outputs[[2]], NULL)
}

store_summary <- function(handle, threads) {
  new_record(invoke("summary_to_bytes", handle, threads = threads), "EdgeSummary")
}

# Returns a handle that is freed when the calling function returns.
restore_summary <- function(summary, frame = parent.frame()) {
  data <- if (inherits(summary, "specsketch_EdgeSummary")) summary$data else summary
  if (!is.raw(data)) stop_input("a summary must come from summarize_edges, or be its data")
  release_on_exit(invoke("summary_from_bytes", data), frame)
}

summary.specsketch_EdgeSummary <- function(object, ...) {
  rows <- unclass(object)
  rows$data <- paste(format(length(rows$data), big.mark = ","), "bytes")
  new_summary(object, rows)
}

file_names <- function(paths) vapply(paths, file_name, "")

# The library asks for chunks by a number from 0, and takes u, v and weights end to end.
chunk_function <- function(source, ...) {
  if (...length() > 0L) stop_input(names(list(...))[1], " is not an option for a source of chunks")
  if (is.data.frame(source) || is.matrix(source)) source <- list(source)
  if (!is.function(source) && !is.list(source)) {
    stop_input("source must be file names, a list of chunks, or a function that gives chunk k")
  }
  fetch <- if (is.function(source)) source else function(k) if (k <= length(source)) source[[k]]
  read_chunk <- chunk_reader()
  k <- 0L
  function(number) {
    if (number == 0) k <<- 0L
    repeat {
      k <<- k + 1L
      chunk <- fetch(k)
      values <- if (is.null(chunk)) numeric() else read_chunk(chunk)
      if (is.null(chunk) || length(values) > 0L) {
        return(values)
      }
    }
  }
}

# The first rows under some names decide the columns for all, as they do in a file.
chunk_reader <- function() {
  chosen <- list()
  function(chunk) {
    if (is.matrix(chunk)) chunk <- as.data.frame(chunk)
    titled <- !is.null(names(chunk)) && all(nzchar(names(chunk)))
    if (!is.list(chunk) || length(chunk) < 2L || any(lengths(chunk) != length(chunk[[1]])) ||
          !titled && length(chunk) > 3L) {
      stop_input("each chunk must hold u, v and perhaps weight, of one length")
    }
    if (length(chunk[[1]]) == 0L) {
      return(numeric())
    }
    key <- paste(c(length(chunk), names(chunk)), collapse = "\n")
    if (is.null(chosen[[key]])) {
      chosen[[key]] <<- if (titled) edge_columns(chunk) else list(columns = seq_along(chunk))
    }
    columns <- take_columns(chunk, chosen[[key]])
    if (is.null(columns$weight)) columns$weight <- rep(1, length(columns$u))
    as.double(unlist(Map(as_numbers, columns, names(columns)), use.names = FALSE))
  }
}
