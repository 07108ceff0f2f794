# Bounds from a sketch that the caller holds.

sketch_sides <- function(sa, sb) {
  if (!inherits(sa, "specsketch_Sketch")) {
    return(list(sa, sb))
  }
  if (!is.null(sb)) stop_input("sa is a Sketch, which holds both matrices; leave sb out")
  list(sa[["a"]], sa[["b"]])
}

with_reference <- function(options, sa) {
  held <- if (inherits(sa, "specsketch_Sketch")) intersect(reference_fields, names(sa))
  c(options, lapply(stats::setNames(nm = held), function(name) sa[[name]]))
}

bootstrap_error <- function(sa, sb = NULL, level = 0.99, norm = NULL, bootstrap = NULL,
                            draws = NULL, paper = NULL, seed = NULL, threads = NULL,
                            progress = NULL) {
  sides <- sketch_sides(sa, sb)
  how <- list(level = level, norm = norm, bootstrap = bootstrap, draws = draws, paper = paper)
  fields <- invoke("bootstrap_error", sides[[1]], sides[[2]], with_reference(how, sa),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  structure(fields$error,
    details = new_estimate(fields, "ErrorBound"), class = c("specsketch_bound", "numeric")
  )
}

# A bound is a number, which leaves everything else to its details.
`$.specsketch_bound` <- function(x, name) `$.specsketch_Estimate`(attr(x, "details"), name)

summary.specsketch_bound <- function(object, ...) summary(attr(object, "details"))

print.specsketch_bound <- function(x, ...) print.specsketch_record(x)

plot.specsketch_bound <- function(x, ...) {
  plot(attr(x, "details"), ...)
  invisible(x)
}

# The details do not describe what is computed from a bound, so that is a plain number.
Ops.specsketch_bound <- function(e1, e2) {
  plain <- function(x) if (inherits(x, "specsketch_bound")) as.vector(x) else x
  operator <- get(.Generic) # nolint: object_usage_linter.
  if (missing(e2)) operator(plain(e1)) else operator(plain(e1), plain(e2))
}

Math.specsketch_bound <- function(x, ...) {
  get(.Generic)(as.vector(x), ...) # nolint: object_usage_linter.
}

as.data.frame.specsketch_bound <- function(x, ..., nm = deparse1(substitute(x))) {
  as.data.frame(as.vector(x), ..., nm = nm)
}

shape_names <- c("dim", "dimnames", "names")

bootstrap_statistic <- function(statistic, sa, sb = NULL, level = 0.99, norm = NULL, draws = NULL,
                                paper = NULL, seed = NULL, threads = NULL, progress = NULL) {
  if (!is.function(statistic)) stop_input("statistic, the first argument, must be a function")
  sides <- sketch_sides(sa, sb)
  first <- NULL # the value on the sketch itself, with its shape and names
  recorded <- function(...) {
    named <- function(x, side) with_dimnames(x, NULL, colnames(side))
    value <- do.call(statistic, Map(named, list(...), sides[seq_len(...length())]))
    if (is.null(first)) first <<- value
    value
  }
  fields <- invoke("bootstrap_statistic", recorded, sides[[1]], sides[[2]],
    with_reference(list(level = level, norm = norm, draws = draws, paper = paper), sa),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  fields$value <- first
  attributes(fields$errors) <- attributes(first)[intersect(shape_names, names(attributes(first)))]
  new_estimate(fields, "SketchedStatistic")
}
