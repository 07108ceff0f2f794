# A sketch that is fed by blocks of rows.
#
# Its state is kept as bytes, which saveRDS and forks carry. The handle only spares
# loading them for each block.

Sketcher <- function(size = NULL, method = NULL, first_row = NULL, seed = NULL) {
  options <- list(size = size, method = method, first_row = first_row)
  new_sketcher(invoke("sketcher_create", options, seed = draw_seed(seed)))
}

Sketcher.from_bytes <- function(bytes) { # nolint: object_name_linter.
  new_sketcher(invoke("sketcher_load", bytes))
}

new_sketcher <- function(handle) {
  x <- structure(new.env(parent = emptyenv()), class = "specsketch_Sketcher")
  store_sketcher(x, handle)
}

store_sketcher <- function(x, handle) {
  bytes <- invoke("sketcher_save", handle)$bytes
  list2env(list(bytes = bytes, handle = handle), x)
  invisible(x)
}

sketcher_handle <- function(x) {
  if (!is_live(x[["handle"]])) assign("handle", invoke("sketcher_load", x[["bytes"]]), x)
  x[["handle"]]
}

# If the change is interrupted, the handle is dropped and the bytes stand.
change_sketcher <- function(x, change) {
  handle <- sketcher_handle(x)
  assign("handle", NULL, x)
  change(handle)
  store_sketcher(x, handle)
}

`$.specsketch_Sketcher` <- function(x, name) { # nolint: object_name_linter.
  switch(name,
    add = function(a, b = NULL, threads = NULL, progress = NULL) {
      list(a, b) # arguments may themselves use the sketcher
      change_sketcher(x, function(handle) {
        invoke("sketcher_add", handle, a, b, threads = threads, progress = progress)
      })
    },
    merge = function(other, threads = NULL) {
      if (!inherits(other, "specsketch_Sketcher")) stop_input("other must be a Sketcher")
      change_sketcher(x, function(handle) {
        invoke("sketcher_merge", handle, sketcher_handle(other), threads = threads)
      })
    },
    sketch = function() new_sketch(invoke("sketcher_sketch", sketcher_handle(x))),
    to_bytes = function() x[["bytes"]],
    invoke("sketcher_info", sketcher_handle(x))[[name]]
  )
}

summary.specsketch_Sketcher <- function(object, ...) {
  new_summary(object, invoke("sketcher_info", sketcher_handle(object)))
}

print.specsketch_Sketcher <- function(x, ...) print.specsketch_record(x)
