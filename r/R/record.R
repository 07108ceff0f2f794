# The base of every result: a plain list, so that saveRDS and forks keep it whole.

# Raise it, and migrate older records where they are read, when a field changes meaning.
format_version <- 1L

new_record <- function(fields, class) {
  attr(fields, "format_version") <- format_version
  class(fields) <- c(paste0("specsketch_", class), "specsketch_record")
  fields
}

# For whatever reads a record's fields, which may have come from readRDS.
check_format <- function(record) {
  saved <- attr(record, "format_version")
  if (isTRUE(saved > format_version)) {
    stop_input(
      "this object was saved in format ", saved, ", and this version of specsketch reads ",
      "formats up to ", format_version, "; upgrade specsketch"
    )
  }
}

# What summary methods return: the rows to print, with empty ones dropped.
new_summary <- function(record, rows) {
  check_format(record)
  title <- sub("^specsketch_", "", class(record)[1])
  structure(Filter(length, rows), title = title, class = "specsketch_summary")
}

summary.specsketch_record <- function(object, ...) {
  new_summary(object, Filter(Negate(is.function), unclass(object)))
}

print.specsketch_record <- function(x, ...) {
  print(summary(x))
  invisible(x)
}

describe_value <- function(value, label) {
  if (length(dim(value)) == 2L) {
    return(paste(nrow(value), "x", ncol(value), "matrix"))
  }
  mark <- if (label == "seed" || length(value) > 1L) "" else ","
  shown <- vapply(as.list(utils::head(value, 6L)), format, "", digits = 4L, big.mark = mark)
  more <- if (length(value) > 6L) sprintf(", ... (%d values)", length(value))
  paste0(paste(shown, collapse = ", "), more)
}

print.specsketch_summary <- function(x, ...) {
  values <- unlist(Map(describe_value, unclass(x), names(x)))
  cat(attr(x, "title"), paste0("  ", format(names(x)), "  ", values), sep = "\n")
  invisible(x)
}
