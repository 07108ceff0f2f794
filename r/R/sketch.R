# Sketches of tall matrices, and what is estimated from them.

sketch <- function(a, b = NULL, size = NULL, method = NULL, seed = NULL, threads = NULL,
                   progress = NULL, check = NULL) {
  fields <- invoke("sketch", a, b, list(size = size, method = method, check = check),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  new_sketch(fields, colnames(a), colnames(b))
}

reference_fields <- c("reference", "reference_share")
sketch_fields <- c("size", "method", "n_rows", "seed", reference_fields)

summary.specsketch_Sketch <- function(object, ...) {
  new_summary(object, unclass(object)[setdiff(names(object), reference_fields)])
}

new_sketch <- function(fields, a_names = NULL, b_names = NULL) {
  rows <- list(a = with_dimnames(fields[["a"]], NULL, a_names))
  rows["b"] <- list(with_dimnames(fields[["b"]], NULL, b_names))
  new_record(c(rows, fields[intersect(sketch_fields, names(fields))]), "Sketch")
}

with_dimnames <- function(x, rows, columns) {
  if (!(is.null(rows) && is.null(columns))) dimnames(x) <- list(rows, columns)
  x
}

sketch_product <- function(a, b = NULL, size = NULL, tol = NULL, method = "length", level = 0.99,
                           rtol = NULL, norm = NULL, bootstrap = NULL, draws = NULL, paper = NULL,
                           keep_sketch = NULL, seed = NULL, threads = NULL, progress = NULL) {
  options <- list(size = size, tol = tol, rtol = rtol, method = method, keep_sketch = keep_sketch)
  how <- list(level = level, norm = norm, bootstrap = bootstrap, draws = draws, paper = paper)
  fields <- invoke("sketch_product", a, b, options, how,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  fields$product <- with_dimnames(fields$product, colnames(a), colnames(if (is.null(b)) a else b))
  if (!is.null(fields[["a"]])) {
    fields$sketch <- new_sketch(fields, colnames(a), colnames(b))
    fields[c("a", "b", reference_fields)] <- NULL
  }
  new_estimate(fields, "SketchedProduct")
}

sketch_lstsq <- function(a, b, size = NULL, method = NULL, level = 0.99, ridge = NULL, norm = NULL,
                         draws = NULL, paper = NULL, seed = NULL, threads = NULL, progress = NULL,
                         tol = NULL) {
  options <- list(size = size, method = method, ridge = ridge, tol = tol)
  fields <- invoke("sketch_lstsq", a, b, options,
    list(level = level, norm = norm, draws = draws, paper = paper),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  for (name in c("solution", "errors")) {
    fields[[name]] <- with_dimnames(fields[[name]], colnames(a), colnames(b))
    if (is.null(dim(b))) fields[[name]] <- stats::setNames(fields[[name]][, 1L], colnames(a))
  }
  new_estimate(fields, "SketchedSolution")
}

sketch_eigenvalues <- function(a, k = NULL, size = NULL, method = NULL, level = 0.99, norm = NULL,
                               draws = NULL, paper = NULL, seed = NULL, threads = NULL,
                               progress = NULL) {
  fields <- invoke("sketch_eigenvalues", a, list(size = size, method = method, k = k),
    list(level = level, norm = norm, draws = draws, paper = paper),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  new_estimate(fields, "SketchedEigenvalues")
}

sketch_newton_step <- function(x, y, w = NULL, size = NULL, method = NULL, level = 0.99,
                               ridge = NULL, norm = NULL, draws = NULL, paper = NULL, seed = NULL,
                               threads = NULL, progress = NULL) {
  options <- list(size = size, method = method, ridge = ridge)
  fields <- invoke("sketch_newton_step", x, as_labels(y), w, options,
    list(level = level, norm = norm, draws = draws, paper = paper),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  for (name in c("step", "coefficients", "gradient", "errors")) names(fields[[name]]) <- colnames(x)
  new_estimate(fields, "SketchedNewtonStep")
}

as_labels <- function(y) if (is.factor(y) && nlevels(y) == 2L) as.integer(y) - 1L else y

sketch_logistic <- function(x, y, ridge = NULL, tol = NULL, max_iterations = NULL, size = NULL,
                            method = NULL, seed = NULL, threads = NULL, progress = NULL) {
  options <- list(
    ridge = ridge, tol = tol, max_iterations = max_iterations, size = size, method = method
  )
  fields <- invoke("sketch_logistic", x, as_labels(y), options,
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  for (name in c("coefficients", "errors")) names(fields[[name]]) <- colnames(x)
  new_record(fields, "LogisticFit")
}
