# Checks and coerces arguments into the forms that src/values.c lends to the library.

as_argument <- function(value, kind, name) {
  if (is.list(kind)) {
    return(as_options(value, kind))
  }
  switch(kind,
    integer = as_number(value, name, whole = TRUE),
    number = as_number(value, name, whole = FALSE),
    flag = as_flag(value, name),
    text = as_text(value, name),
    vector = as_vector(value, name),
    matrix = as_matrix_parts(value, name),
    handle = value,
    `function` = as_callback(value, name)
  )
}

as_options <- function(values, kinds) {
  options <- vector("list", length(kinds))
  for (name in names(values)) {
    if (!is.null(values[[name]])) {
      options[[match(name, names(kinds))]] <- as_argument(values[[name]], kinds[[name]], name)
    }
  }
  options
}

is_single <- function(value) length(value) == 1L && !is.na(value)

as_number <- function(value, name, whole) {
  if (!(is.numeric(value) && is_single(value))) {
    stop_input(name, " must be one number")
  }
  if (whole && !(abs(value) < 2^63 && value == round(value))) {
    stop_input(name, " is ", value, "; it must be a whole number")
  }
  as.double(value)
}

as_flag <- function(value, name) {
  if (!(is.logical(value) && is_single(value))) stop_input(name, " must be TRUE or FALSE")
  value
}

as_text <- function(value, name) {
  if (!(is.character(value) && is_single(value))) stop_input(name, " must be one string")
  enc2utf8(value)
}

# An integer NA is a large negative number to C, so it has to become NaN.
as_numbers <- function(value, name) {
  if (!(is.numeric(value) || is.logical(value)) || inherits(value, "integer64")) {
    stop_input(name, " must hold real numbers, but is of class ", class(value[0])[1])
  }
  if (!is.double(value) && anyNA(value)) storage.mode(value) <- "double"
  value
}

as_vector <- function(value, name) {
  if (is.null(value) || is.raw(value)) {
    value
  } else if (is.character(value)) {
    enc2utf8(value)
  } else {
    as_numbers(value, name)
  }
}

layouts <- c(col_major = 1L, csr = 2L, csc = 3L, coo = 4L)

# list(layout, dim, values, major, minor); a plain vector is one column.
as_matrix_parts <- function(value, name) {
  if (is.null(value) || inherits(value, "specsketch_matrix_parts")) {
    return(value)
  }
  if (isS4(value) && inherits(value, "sparseMatrix")) {
    if (!inherits(value, "generalMatrix")) value <- methods::as(value, "generalMatrix")
    return(sparse_parts(value, name))
  }
  if (is.data.frame(value) || isS4(value)) value <- as.matrix(value)
  if (length(dim(value)) > 2L) stop_input(name, " must be a matrix, but has more dimensions")
  list(layouts[["col_major"]], c(NROW(value), NCOL(value)), as_numbers(value, name), NULL, NULL)
}

# The stored entries alone: of a symmetric matrix, one triangle.
sparse_parts <- function(x, name) {
  indices <- if (inherits(x, "CsparseMatrix")) {
    list(layouts[["csc"]], x@p, x@i)
  } else if (inherits(x, "RsparseMatrix")) {
    list(layouts[["csr"]], x@p, x@j)
  } else if (inherits(x, "dMatrix") && inherits(x, "TsparseMatrix")) {
    list(layouts[["coo"]], x@i, x@j)
  } else {
    # Repeats in a logical or pattern matrix mean "or", which the conversion applies.
    return(sparse_parts(methods::as(x, "CsparseMatrix"), name))
  }
  values <- if (methods::.hasSlot(x, "x")) as_numbers(x@x, name)
  parts <- list(indices[[1]], x@Dim, values, indices[[2]], indices[[3]])
  class(parts) <- "specsketch_matrix_parts"
  parts
}

as_callback <- function(value, name) {
  if (!is.function(value)) stop_input(name, " must be a function")
  function(matrices) as_numbers(do.call(value, matrices), paste("the value of", name))
}
