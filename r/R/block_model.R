# Random graphs with planted clusters.

block_model <- function(sizes, within = NULL, between = NULL, probabilities = NULL, seed = NULL,
                        threads = NULL, progress = NULL) {
  options <- list(within = within, between = between, probabilities = probabilities)
  adopt_model(invoke("block_model", sizes, options,
    seed = draw_seed(seed), threads = threads, progress = progress
  ))
}

hierarchical_block_model <- function(branching, size, probabilities, seed = NULL, threads = NULL,
                                     progress = NULL) {
  adopt_model(invoke("hierarchical_block_model", branching, size, probabilities,
    seed = draw_seed(seed), threads = threads, progress = progress
  ))
}

adopt_model <- function(drawn) {
  levels <- matrix(drawn[[2]]$labels, ncol = drawn[[2]]$levels)
  fields <- list(labels = levels[, 1], levels = levels, seed = drawn[[2]]$seed)
  adopt_graph(drawn[[1]], fields = fields, class = "BlockModel")
}

summary.specsketch_BlockModel <- function(object, ...) {
  new_summary(object, list(
    nodes = object$n_nodes, edges = object$n_edges, clusters = object$levels[object$n_nodes, ],
    seed = object$seed
  ))
}
