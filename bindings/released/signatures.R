# Usage: Rscript signatures.R PACKAGE_FOLDER
# Prints the interface of a package's source, for signatures.py. Each line has a name, its role
# ("function" or "value") and its formals as name=default, separated by tabs.

folder <- normalizePath(commandArgs(trailingOnly = TRUE))
namespace <- parseNamespaceFile(basename(folder), dirname(folder))
definitions <- new.env()
for (file in list.files(file.path(folder, "R"), full.names = TRUE)) {
  sys.source(file, definitions, keep.source = FALSE)
}

show <- function(name, value) {
  defaults <- if (is.function(value)) vapply(formals(value), deparse1, "")
  role <- if (is.function(value)) "function" else "value"
  writeLines(paste(c(name, role, sprintf("%s=%s", names(defaults), defaults)), collapse = "\t"))
}

# The members that a `$` method offers through switch(), such as a Sketcher's add().
show_members <- function(class, code) {
  if (!is.call(code)) {
    return()
  }
  parts <- as.list(code)[-1]
  if (!identical(code[[1]], quote(switch))) {
    return(lapply(parts, show_members, class = class))
  }
  for (name in setdiff(names(parts), "")) {
    is_method <- is.call(parts[[name]]) && identical(parts[[name]][[1]], quote(`function`))
    show(paste0(class, "$", name), if (is_method) eval(parts[[name]]))
  }
}

for (name in namespace$exports) show(name, get(name, definitions, inherits = FALSE))

methods <- namespace$S3methods
for (row in seq_len(nrow(methods))) {
  generic <- methods[row, 1]
  class <- methods[row, 2]
  name <- if (is.na(methods[row, 3])) paste(generic, class, sep = ".") else methods[row, 3]
  method <- get(name, definitions, inherits = FALSE)
  show(sprintf("S3method(%s, %s)", generic, class), method)
  if (generic == "$") show_members(class, body(method))
}
