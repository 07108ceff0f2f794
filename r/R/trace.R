# Log-determinants, traces, norms and eigenvalue densities of matrices that are wholly known.

is_graph <- function(m) inherits(m, c("specsketch_Graph", "igraph"))

# The arguments m and multiply of a call that takes a matrix or a function.
as_operand <- function(m) {
  if (is_graph(m)) {
    stop_input("m is a graph, which has several matrices; pass its adjacency matrix or Laplacian")
  }
  if (inherits(m, c("nb", "listw"))) m <- neighbour_adjacency(m)
  if (is.function(m)) list(multiply = by_rows(m)) else list(matrix = m, multiply = absent)
}

# The library reads a product row by row.
by_rows <- function(product) {
  if (!is.function(product)) {
    return(if (is.null(product)) absent else product)
  }
  function(x) {
    y <- as.matrix(product(x))
    if (ncol(y) != ncol(x)) {
      stop_input(
        "the operator returned ", ncol(y), " columns for a matrix of ", ncol(x),
        "; it must multiply every column"
      )
    }
    t(y)
  }
}

trace_options <- function(rtol, atol, level, method, max_probes, ...) {
  list(rtol = rtol, atol = atol, level = level, method = method, max_probes = max_probes, ...)
}

logdet <- function(m, rho = NULL, rtol = NULL, atol = NULL, level = NULL, method = NULL,
                   max_probes = NULL, size = NULL, seed = NULL, threads = NULL, progress = NULL) {
  options <- trace_options(rtol, atol, level, method, max_probes, size = size)
  seed <- draw_seed(seed)
  found <- if (is.null(rho) && is_graph(m)) {
    borrowed <- borrow_graph(m, threads = threads)
    invoke("graph_logdet", borrowed$handle, options,
      seed = seed, threads = threads, progress = progress
    )
  } else {
    a <- as_operand(m)
    invoke("logdet", a$matrix, a$multiply, rho, options,
      seed = seed, threads = threads, progress = progress
    )
  }
  new_record(found, "TraceEstimate")
}

matrix_trace <- function(m, f, rtol = NULL, atol = NULL, level = NULL, method = NULL,
                         max_probes = NULL, size = NULL, seed = NULL, threads = NULL,
                         progress = NULL) {
  if (!is.function(f) && !(is.character(f) && is_single(f))) {
    stop_input("f must be a function, or a name such as \"inverse\"")
  }
  a <- as_operand(m)
  name <- if (is.function(f)) "" else f
  # Some points lie beyond the spectrum, where f need not be defined.
  at_points <- if (is.function(f)) function(x) suppressWarnings(f(x[, 1])) else absent
  options <- trace_options(rtol, atol, level, method, max_probes, size = size)
  found <- invoke("matrix_trace", a$matrix, a$multiply, name, at_points, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  new_record(found, "TraceEstimate")
}

schatten_norm <- function(m, p, rtol = NULL, atol = NULL, level = NULL, method = NULL,
                          max_probes = NULL, size = NULL, transposed = NULL, seed = NULL,
                          threads = NULL, progress = NULL) {
  if (length(size) > 2L) stop_input("size must be the number of rows, or of rows and columns")
  a <- as_operand(m)
  columns <- if (length(size) == 2L) size[2]
  options <- trace_options(rtol, atol, level, method, max_probes, size = size[1], columns = columns)
  found <- invoke("schatten_norm", a$matrix, a$multiply, by_rows(transposed), p, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  new_record(found, "TraceEstimate")
}

kirchhoff_index <- function(graph, rtol = NULL, atol = NULL, level = NULL, method = NULL,
                            max_probes = NULL, seed = NULL, threads = NULL, progress = NULL) {
  borrowed <- borrow_graph(graph, threads = threads)
  options <- trace_options(rtol, atol, level, method, max_probes)
  found <- invoke("kirchhoff_index", borrowed$handle, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  new_record(found, "TraceEstimate")
}

summary.specsketch_TraceEstimate <- function(object, ...) {
  rows <- unclass(object)
  ends <- c("value", "lower", "upper")
  rows[ends] <- lapply(rows[ends], format, digits = 8L, trim = TRUE) # four would look equal
  new_summary(object, Filter(function(row) !is.numeric(row) || row != 0, rows))
}

as.double.specsketch_TraceEstimate <- function(x, ...) x$value

as.data.frame.specsketch_TraceEstimate <- function(x, ...) {
  data.frame(value = x$value, lower = x$lower, upper = x$upper)
}

spectral_density <- function(m, rtol = NULL, level = NULL, method = NULL, size = NULL, seed = NULL,
                             threads = NULL, progress = NULL) {
  a <- as_operand(m)
  options <- list(rtol = rtol, level = level, method = method, size = size)
  found <- invoke("spectral_density", a$matrix, a$multiply, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  new_record(found, "SpectralDensity")
}

count_interval <- function(density, lower, upper) {
  check_format(density)
  found <- invoke("density_count", density$measure, density$size, lower, upper, density$level)
  found$seed <- density$seed
  new_record(found, "TraceEstimate")
}

`$.specsketch_SpectralDensity` <- function(x, name) { # nolint: object_name_linter.
  switch(name,
    count = function(lower, upper) count_interval(x, lower, upper)$value,
    count_interval = function(lower, upper) count_interval(x, lower, upper),
    .subset2(x, name)
  )
}

summary.specsketch_SpectralDensity <- function(object, ...) {
  new_summary(object, unclass(object)[setdiff(names(object), c("measure", "deflated"))])
}

plot.specsketch_SpectralDensity <- function(x, xlab = "eigenvalue", ylab = "density", ...) {
  graphics::plot(x$grid, x$density, type = "l", xlab = xlab, ylab = ylab, ...)
  invisible(x)
}
