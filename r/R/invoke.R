# The way into libspecsketch.

descriptions <- new.env(parent = emptyenv())

# Calls ssk_<name> with its inputs in the header's order, and options as a named list in
# which NULL keeps the library's default. A result comes back as a list, any other object
# as a handle, and several outputs as a list of those.
invoke <- function(name, ..., seed = NULL, threads = NULL, progress = NULL) {
  kinds <- descriptions[[name]]
  if (is.null(kinds)) {
    kinds <- descriptions[[name]] <- .Call(C_describe, name)
  }
  inputs <- list(...)
  stopifnot(length(inputs) == length(kinds))
  for (i in seq_along(inputs)) {
    inputs[i] <- list(as_argument(inputs[[i]], kinds[[i]], names(kinds)[i]))
  }
  if (!is.null(seed)) seed <- as_number(seed, "seed", whole = TRUE)
  if (!is.null(threads)) threads <- as_number(threads, "threads", whole = TRUE)
  reporter <- new_reporter(progress)
  on.exit(reporter$close())
  reply <- .Call(C_invoke, name, inputs, seed, threads, reporter$tick)

  if (reply[[1]] != 0L) {
    raise(error_classes[reply[[1]]], reply[[2]])
  }
  for (line in strsplit(reply[[3]], "\n", fixed = TRUE)[[1]]) warn_user(line)
  if (length(reply[[4]]) == 1L) reply[[4]][[1]] else reply[[4]]
}

# By ssk_status.
error_classes <- c(
  "input", "convergence", "too_large", "library", "file", "library", "library", "library"
)

raise <- function(kind, message) {
  classes <- c(paste0("specsketch_", kind, "_error"), "specsketch_error")
  stop(errorCondition(message, class = classes))
}

stop_input <- function(...) raise("input", paste0(...))

warn_user <- function(...) warning(warningCondition(paste0(...), class = "specsketch_warning"))

# A randomised call passes seed = draw_seed(seed), so that it follows set.seed.
draw_seed <- function(seed) {
  if (is.null(seed)) sample.int(.Machine$integer.max, 1L) else seed
}

# R's collector does not see the memory behind a handle, so large ones are freed promptly.
release <- function(handle) invisible(.Call(C_release, handle))

# For a handle that has to outlive its call: collects after each gigabyte of those.
note_hidden_memory <- local({
  uncollected <- 0
  function(bytes) {
    if (uncollected > 1e9) {
      gc()
      uncollected <<- 0
    }
    uncollected <<- uncollected + bytes
  }
})

is_live <- function(handle) .Call(C_is_live, handle)

build_info <- function() new_record(invoke("build_info"), "BuildInfo")
