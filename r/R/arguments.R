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
  value <- without_integer64(value)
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
  as_utf8(value)
}

# The C locale gives bytes beyond ASCII no meaning, and enc2utf8 would spell them out as <c3><a9>.
as_utf8 <- function(text) {
  locale <- l10n_info()
  if (!locale[["UTF-8"]] && !locale[["Latin-1"]] && !locale[["MBCS"]]) {
    unmarked <- Encoding(text) == "unknown" & validUTF8(text)
    if (any(unmarked)) Encoding(text[unmarked]) <- "UTF-8"
  }
  enc2utf8(text)
}

# The bits of bit64's integers are not those of the doubles that hold them.
without_integer64 <- function(value) {
  if (is.data.frame(value)) {
    wide <- vapply(value, inherits, NA, "integer64")
    if (any(wide)) {
      value <- as.data.frame(value)
      value[wide] <- lapply(value[wide], without_integer64)
    }
  } else if (inherits(value, "integer64")) {
    if (!requireNamespace("bit64", quietly = TRUE)) stop_input("integer64 values need bit64")
    value <- structure(as.double(value), dim = dim(value), dimnames = dimnames(value))
  }
  value
}

# Names as text, in which 100000 is not "1e+05".
as_names <- function(value) {
  if (is.double(value) && !is.object(value)) {
    whole <- is.finite(value) & value == round(value)
    return(ifelse(whole, sprintf("%.0f", value), as.character(value)))
  }
  as_utf8(as.character(value))
}

# An integer NA is a large negative number to C, so it has to become NaN.
as_numbers <- function(value, name) {
  value <- without_integer64(value)
  if (!(is.numeric(value) || is.logical(value))) {
    stop_input(name, " must hold real numbers, but is of class ", class(value[0])[1])
  }
  if (!is.double(value) && anyNA(value)) storage.mode(value) <- "double"
  value
}

as_vector <- function(value, name) {
  if (is.null(value) || is.raw(value)) {
    value
  } else if (is.character(value)) {
    as_utf8(value)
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
  if (is.data.frame(value) || isS4(value) && !is.matrix(value)) {
    value <- as.matrix(without_integer64(value))
  }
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

# Stands for a function that a call may go without.
absent <- structure(list(), class = "specsketch_absent")

as_callback <- function(value, name) {
  if (identical(value, absent)) {
    return(NULL)
  }
  if (!is.function(value)) stop_input(name, " must be a function")
  function(matrices) as_numbers(do.call(value, matrices), paste("the value of", name))
}
