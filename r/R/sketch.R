# Sketches of tall matrices, and what is estimated from them.

sketch <- function(a, b = NULL, size = NULL, method = NULL, seed = NULL, threads = NULL,
                   progress = NULL) {
  fields <- invoke("sketch", a, b, list(size = size, method = method),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  new_sketch(fields, colnames(a), colnames(b))
}

new_sketch <- function(fields, a_names = NULL, b_names = NULL) {
  rows <- list(a = with_dimnames(fields[["a"]], NULL, a_names))
  rows["b"] <- list(with_dimnames(fields[["b"]], NULL, b_names))
  new_record(c(rows, fields[c("size", "method", "n_rows", "seed")]), "Sketch")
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
    fields[c("a", "b")] <- NULL
  }
  new_estimate(fields, "SketchedProduct")
}

sketch_lstsq <- function(a, b, size = NULL, method = NULL, level = 0.99, ridge = NULL, norm = NULL,
                         draws = NULL, paper = NULL, seed = NULL, threads = NULL, progress = NULL) {
  fields <- invoke("sketch_lstsq", a, b, list(size = size, method = method, ridge = ridge),
    list(level = level, norm = norm, draws = draws, paper = paper),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  fields$solution <- with_dimnames(fields$solution, colnames(a), colnames(b))
  if (is.null(dim(b))) fields$solution <- fields$solution[, 1L]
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
  if (is.factor(y) && nlevels(y) == 2L) y <- as.integer(y) - 1L
  fields <- invoke("sketch_newton_step", x, y, w, list(size = size, method = method, ridge = ridge),
    list(level = level, norm = norm, draws = draws, paper = paper),
    seed = draw_seed(seed), threads = threads, progress = progress
  )
  for (name in c("step", "coefficients", "gradient")) names(fields[[name]]) <- colnames(x)
  new_estimate(fields, "SketchedNewtonStep")
}
