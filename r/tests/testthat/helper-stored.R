# RDS files from every release must go on opening. To store those of the version in hand, until
# it is released, source this file in its folder and call store_release().

store_release <- function() {
  set.seed(1)
  graph <- block_model(c(6, 6), 1, 0.1, seed = 1)
  tall <- matrix(sin((1:120)^2), 60)
  entries <- Entries.from_matrix(cov(t(tall[1:8, ])), symmetric = TRUE, p = 1)
  model <- stats::as.formula("am ~ wt", globalenv())
  objects <- list(
    info = build_info(), graph = graph, named = Graph.from_edges(c("a", "b"), c("b", "c"), 1:2),
    sparsifier = sparsify(graph, edges = 25), solver = LaplacianSolver(graph, 0.5),
    summary = summarize_edges(as.data.frame(graph), 12, 25),
    propagation = propagate_labels(graph, c(1, 12), c("x", "y")),
    embedding = spectral_embedding(graph, 2), clustering = spectral_cluster(graph, 2),
    clusterability = clusterability(graph, 2),
    sketch = sketch(tall, size = 20), sketcher = Sketcher(20)$add(tall),
    product = sketch_product(tall, size = 20), solution = sketch_lstsq(tall, 1:60, size = 20),
    eigenvalues = sketch_eigenvalues(tall, size = 20),
    step = sketch_newton_step(tall, 1:60 %% 2, size = 20),
    bound = bootstrap_error(tall), statistic = bootstrap_statistic(crossprod, tall),
    logistic = sketch_logistic(tall, 1:60 %% 2), lm = sketch_lm(model, mtcars, size = 20),
    glm = sketch_glm(model, binomial, mtcars),
    entries = entries, moments = schatten(entries, 3), spectrum = estimate_spectrum(entries, 1),
    sum = spectral_sum(entries, function(x) x^2, c(0, 10)), covariance = covariance_spectrum(tall),
    logdet = logdet(crossprod(tall)), dominant = LaplacianSolver.from_matrix(diag(2) + 1),
    density = spectral_density(graph$laplacian, rtol = 0.25, method = "lanczos"),
    neighbors = neighbor_graph(tall, 3), kernel = kernel_graph(tall),
    hops = densify(graph, 2, lazy = TRUE), kernel_fit = laplacian_rls(tall, 1:6, sin(1:6))
  )
  path <- file.path("stored", paste0(utils::packageVersion("specsketch"), ".rds"))
  saveRDS(list(objects = objects, readings = readings(objects)), path)
}

# What the objects that take further calls answer.
readings <- function(objects) {
  degrees <- function(graph) rowSums(as.matrix(Graph(graph)))
  list(
    edges = as.data.frame(objects$named),
    solution = objects$solver$solve(1:12),
    resistance = resistances(objects$sparsifier, c(1, 12)),
    summarized_nodes = finish_summary(objects$summary)$n_nodes,
    edges_needed = objects$clusterability$edges_needed(0.5),
    sketch = objects$sketcher$sketch()$a,
    error_at = c(objects$product$error_at(80), objects$bound$error_at(80)),
    moments = schatten(objects$entries, 3)$moments,
    count = if (!is.null(objects$density)) objects$density$count(1, 6),
    coefficients = as.data.frame(objects$solution),
    predictions = lapply(objects[intersect(c("lm", "glm"), names(objects))], predict, mtcars),
    estimated = objects$sparsifier$estimated,
    degrees = lapply(objects[intersect(c("neighbors", "kernel", "hops"), names(objects))], degrees),
    kernel_predictions = lapply(objects[names(objects) == "kernel_fit"], predict, diag(2))
  )
}
