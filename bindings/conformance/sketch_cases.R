source("common.R")

a <- matrix(uniforms(600 * 5, 1), 600, byrow = TRUE)
b <- matrix(uniforms(600 * 2, 2), 600, byrow = TRUE)
methods <- c("length", "uniform", "leverage", "gaussian", "rademacher", "srht", "countsketch")
for (method in methods) {
  result <- sketch_product(a, b, size = 40, method = method, seed = 7)
  emit(paste0(method, ".product"), result$product)
  emit(paste0(method, ".error"), result$error)
}
emit("error_at", result$error_at(400))
emit("size_for", result$size_for(5))
emit("exact", sketch_product(a, tol = 1e-3, seed = 7)$product)

s <- sketch(a, size = 30, method = "srht", seed = 7)
emit("sketch", s$a)
emit("draws", bootstrap_error(s$a, norm = "spectral", bootstrap = "nonparametric", seed = 7)$draws)
emit("statistic", bootstrap_statistic(function(x) sum(x^2), s$a, seed = 7)$error)

fit <- sketch_lstsq(a, b, size = 60, seed = 7)
emit("lstsq.solution", fit$solution)
emit("lstsq.error", fit$error)
step <- sketch_newton_step(a, uniforms(600, 3) < 0.5, size = 60, seed = 7)
emit("newton.step", step$step)
emit("newton.error", step$error)
emit("logistic", sketch_logistic(a, uniforms(600, 3) < 0.5)$coefficients)
emit("refined", sketch_lstsq(a, b, tol = 1e-10)$solution)
eigenvalues <- sketch_eigenvalues(a, size = 60, seed = 7)
emit("eigenvalues.values", eigenvalues$values)
emit("eigenvalues.error", eigenvalues$error)

sketcher <- Sketcher(20, first_row = 101, seed = 7)$add(a[1:250, ])$add(a[251:600, ])
emit("sketcher", sketcher$sketch()$a)
