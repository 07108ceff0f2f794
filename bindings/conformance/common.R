# The inputs and output format that common.h and common.py also give.
library(specsketch)

uniforms <- function(count, stream) {
  step <- function(state, i) (state * 48271) %% 2147483647
  Reduce(step, seq_len(count + 3), stream + 1, accumulate = TRUE)[-(1:4)] / 2147483647
}

block_graph <- function(n) {
  x <- matrix(uniforms(n * n, 0), n, n, byrow = TRUE)
  same <- outer(seq_len(n) %% 3, seq_len(n) %% 3, "==")
  upper <- ifelse(x < ifelse(same, 0.8, 0.05) & upper.tri(x), 1 + x, 0)
  upper + t(upper)
}

# Matrices go out by rows.
emit <- function(label, values) cat(label, sprintf("%.17g", as.double(t(values))), "\n")

emit_graph <- function(label, graph) {
  emit(paste0(label, ".u"), graph$edges[, 1] - 1)
  emit(paste0(label, ".v"), graph$edges[, 2] - 1)
  emit(paste0(label, ".weight"), graph$weights)
}
