# Calls of every kind, small and long, for test-hosts.R.

# Runs a function in a new R process that has these helpers, and returns its value.
in_fresh_session <- function(body) {
  script <- tempfile()
  answer <- tempfile()
  on.exit(unlink(c(script, answer)))
  writeLines(c(
    "library(specsketch); source('helper-workloads.R')",
    "body <-", deparse(body), sprintf("saveRDS(body(), %s)", deparse(answer))
  ), script)
  rscript <- file.path(R.home("bin"), "Rscript")
  stopifnot(system2(rscript, shQuote(script), env = "R_TESTS=", timeout = 120) == 0)
  readRDS(answer)
}

# Each node is joined to the next two.
ring <- function(n) {
  from <- rep(seq_len(n), 2)
  Graph.from_edges(from, (from - 1 + rep(1:2, each = n)) %% n + 1)
}

# Numbers from every area of the library.
tour <- function(seed) {
  graph <- densify(ring(60), 8)
  tall <- matrix(sin((1:1200)^2), 200)
  entries <- Entries(row(diag(12)), col(diag(12)), cos((1:144)^2), c(12, 12), p = 1)
  c(
    sparsify(graph, edges = 400, seed = seed)$weights,
    sparsify(kernel_graph(tall[1:40, ]), edges = 300, seed = seed)$weights,
    predict(laplacian_rls(tall[1:40, ], 1:4, 1:4), tall[41:42, ]),
    LaplacianSolver(graph, 1)$solve(cos(1:60)),
    spectral_embedding(graph, 3, seed = seed)$values,
    sketch_product(tall, size = 40, method = "gaussian", seed = seed)$error,
    schatten(entries, 4)$moments
  )
}

# Each takes seconds.
long_calls <- function() {
  sparse <- ring(300000)
  dense <- densify(ring(10000), 100)
  signals <- matrix(sin(1:3e6), ncol = 10)
  tall <- matrix(signals, ncol = 100)
  sampled <- which(sin((1:9e6)^1.5) > 0.99) - 1
  entries <- Entries(sampled %% 3000 + 1, sampled %/% 3000 + 1, cos(sampled), c(3000, 3000))
  cloud <- matrix(sin((1:3e6)^2), ncol = 50)
  kernel <- kernel_graph(cloud, gamma = 0.02)
  chain <- ring(nrow(cloud))
  fit <- laplacian_rls(cloud[1:500, ], 1:10, 1:10)
  list(
    function() densify(dense, 40),
    function() neighbor_graph(cloud, recall = 1),
    function() kernel_graph(cloud),
    function() kernel$n_edges,
    function() sparsify(kernel, edges = 1e6),
    function() sparsify(densify(sparse, 500, lazy = TRUE), edges = 1e6),
    function() interpolate_values(cloud, cloud[, 1], -cloud),
    function() laplacian_rls(cloud, 1:10, 1:10, chain),
    function() predict(fit, cloud),
    function() sparsify(dense, epsilon = 0.1),
    function() resistances(sparse),
    function() kirchhoff_index(sparse, rtol = 1e-6),
    function() laplacian_smooth(sparse, signals, 10^(1:8)),
    function() spectral_cluster(sparse, 20),
    function() sketch_product(tall, size = 20000, method = "gaussian"),
    function() bootstrap_statistic(function(sketch) length(Sys.sleep(0.05)), diag(30)),
    function() schatten(entries, 8, std_errors = TRUE)
  )
}

# Repeats call until Ctrl-C comes after delay seconds; returns how long that took to be raised.
latency <- function(call, delay) {
  now <- function() proc.time()[["elapsed"]]
  due <- now() + delay
  system(sprintf("(sleep %g; kill -INT %d)", delay, Sys.getpid()), wait = FALSE)
  tryCatch(while (now() < due + 5) suppressWarnings(call()), interrupt = identity)
  now() - due
}

resident_megabytes <- function() {
  gc()
  as.numeric(gsub("\\D", "", grep("^VmRSS", readLines("/proc/self/status"), value = TRUE))) / 1000
}
