# Graphs in files.

# The bytes that the system knows the file by, whatever the locale can spell.
file_name <- function(path) {
  text <- as_text(path, "path")
  if (Encoding(path) != "unknown") {
    native <- iconv(text, "UTF-8", "")
    path <- if (is.na(native)) text else native
    Encoding(path) <- "unknown"
  }
  path <- path.expand(path)
  Encoding(path) <- "bytes"
  path
}

# An option that may be TRUE, FALSE or unset, as the library takes it.
as_word <- function(value) if (is.logical(value)) tolower(value) else value

# The arguments of load_graph as the library takes them.
load_options <- function(columns = NULL, header = NULL, symmetrize = NULL, ...) {
  unknown <- setdiff(names(list(...)), names(formals(load_graph))[-1])
  if (length(unknown) > 0L) stop_input("there is no argument ", unknown[1])
  columns <- if (!is.null(columns)) as.character(columns)
  list(columns = columns, header = as_word(header), symmetrize = as_word(symmetrize), ...)
}

load_graph <- function(path, combine = NULL, symmetrize = NULL, columns = NULL, separator = NULL,
                       decimal = NULL, encoding = NULL, header = NULL, comments = NULL,
                       skip_lines = NULL, threads = NULL, progress = NULL, format = NULL) {
  options <- load_options(columns, header, symmetrize,
    combine = combine, separator = separator, decimal = decimal, encoding = encoding,
    comments = comments, skip_lines = skip_lines, format = format
  )
  handle <- invoke("load_graph", file_name(path), options, threads = threads, progress = progress)
  adopt_graph(handle)
}

save_graph <- function(graph, path, threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  invoke("save_graph", borrowed$handle, file_name(path), borrowed$names,
    threads = threads, progress = progress
  )
  invisible(path)
}
