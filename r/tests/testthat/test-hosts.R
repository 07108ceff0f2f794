# The R session survives forks, interrupts, panics and the collector.

test_that("mclapply agrees with the parent, before and after its first call", {
  answers <- in_fresh_session(function() {
    forked <- function() parallel::mclapply(1:3, tour, mc.cores = 2, mc.preschedule = FALSE)
    list(before = forked(), parent = lapply(1:3, tour), after = forked())
  })
  expect_false(identical(answers$parent[[1]], answers$parent[[2]]))
  expect_equal(answers$before, answers$parent)
  expect_equal(answers$after, answers$parent)
})

test_that("the parent's objects work in its children", {
  answers <- in_fresh_session(function() {
    graph <- ring(60)
    solver <- LaplacianSolver(graph, 0.1)
    entries <- Entries(row(diag(8)), col(diag(8)), sin(1:64), c(8, 8), p = 1)
    lazy <- list(kernel_graph(sin(1:30)), densify(graph, 3, lazy = TRUE))
    use <- function(i) {
      gc() # runs the finalizers of handles from the parent
      degrees <- unlist(lapply(lazy, function(g) rowSums(as.matrix(Graph(g)))))
      c(solver$solve(cos(1:60)), schatten(entries, 4)$moments, graph$weights, degrees)
    }
    c(list(use()), parallel::mclapply(1:2, use, mc.cores = 2), list(use()))
  })
  expect_equal(answers, rep(answers[1], 4))
})

test_that("Ctrl-C stops every kind of long call within a second, over twenty times in a row", {
  outcome <- in_fresh_session(function() {
    truth <- tour(1)
    calls <- rep_len(long_calls(), max(21L, length(long_calls())))
    list(latencies = vapply(calls, latency, 0, delay = 0.15), usable = identical(tour(1), truth))
  })
  expect_lt(max(outcome$latencies), 1)
  expect_true(outcome$usable)
})

test_that("an error or a time limit inside a call comes out of it", {
  expect_error(densify(ring(10), 2, progress = function(...) stop("enough")), "enough")
  setTimeLimit(elapsed = 0.2)
  on.exit(setTimeLimit())
  expect_error(densify(ring(20000), 20000, threads = 1), "time limit")
})

test_that("a long call shows a bar at a prompt, and none in a script unless asked", {
  slow_call <- "
    waits <- 20
    slowly <- function(sketch) { if ((waits <<- waits - 1) > 0) Sys.sleep(0.07); sum(sketch^2) }
    invisible(specsketch::bootstrap_statistic(slowly, diag(30)))"
  shown <- function(...) {
    options <- c("--no-echo", "--no-save", ...)
    output <- system2(file.path(R.home("bin"), "R"), options, TRUE, TRUE, input = slow_call)
    any(grepl("] +[0-9]+%", output))
  }
  expect_true(shown("--interactive"))
  expect_false(shown())
  bar <- capture.output(invisible(densify(ring(10), 2, progress = TRUE)), type = "message")
  expect_match(bar, "0% starting", all = FALSE)
})

test_that("a panic and an impossible request become errors", {
  for (place in c("call", "worker")) {
    expect_error(specsketch:::invoke("provoke_panic", place), class = "specsketch_library_error")
  }
  star <- Graph.from_edges(rep(1, 1e6), 1 + 1:1e6)
  expect_error(densify(star, 2), "[0-9] TB", class = "specsketch_too_large_error")
  expect_equal(densify(ring(10), 5)$n_edges, 45)
})

test_that("memory goes back after a large call, and 10,000 small calls leak nothing", {
  megabytes <- in_fresh_session(function() {
    graph <- ring(200)
    rounds <- function(count) {
      for (i in seq_len(count)) {
        densify(graph, 2) # three calls each
        LaplacianSolver(graph, 1)$solve(rep(1, 200))
      }
      resident_megabytes()
    }
    small <- c(rounds(600), rounds(1700))
    densify(ring(20000), 250)
    c(small, resident_megabytes())
  })
  expect_lt(megabytes[2] - megabytes[1], 6)
  expect_lt(megabytes[3] - megabytes[2], 70)
})

test_that("the glue protects all that it allocates", {
  # Every kind of argument and field, with the collector running at each allocation in C.
  tortured <- function(name, ...) {
    inputs <- list(...)
    gctorture(TRUE)
    on.exit(gctorture(FALSE))
    kinds <- .Call(specsketch:::C_describe, name)
    gctorture(FALSE)
    inputs <- Map(specsketch:::as_argument, inputs, kinds, names(kinds))
    gctorture(TRUE)
    .Call(specsketch:::C_invoke, name, inputs, 1, 1, function(stage, fraction) NULL)[[4]][[1]]
  }
  graph <- tortured("graph_create", matrix(c(0, 2, 0, 0), 2), list(symmetrize = "max"))
  expect_equal(tortured("graph_edges", graph), list(u = 1L, v = 2L, weight = 2))
  sum_of <- function(sketch) {
    evaluations <<- evaluations + 1
    if (evaluations == 3) gctorture(FALSE) # the rest are like the first two
    sum(sketch)
  }
  evaluations <- 0
  result <- tortured("bootstrap_statistic", sum_of, matrix(1, 10, 1), NULL, list())
  expect_equal(result[c("value", "norm")], list(value = 10, norm = "max"))
})

test_that("every area passes under gctorture", {
  truth <- tour(1)
  gctorture2(if (nzchar(Sys.getenv("SPECSKETCH_LONG_TRIALS"))) 10 else 1000)
  on.exit(gctorture(FALSE))
  expect_identical(tour(1), truth)
})

test_that("R's own BLAS works as before, and OMP_NUM_THREADS is respected", {
  outcome <- in_fresh_session(function() {
    a <- matrix(sin(1:90000), 300)
    algebra <- function() list(crossprod(a), svd(a, 0, 0)$d)
    before <- algebra()
    tour(1)
    Sys.setenv(OMP_NUM_THREADS = "1")
    list(same = identical(algebra(), before), threads = build_info()$threads)
  })
  expect_equal(outcome, list(same = TRUE, threads = 1))
})

test_that("nothing of base R, Matrix or igraph is masked", {
  skip_if_not_installed("igraph")
  others <- c("base", "stats", "utils", "graphics", "grDevices", "methods", "Matrix", "igraph")
  theirs <- unlist(lapply(others, getNamespaceExports))
  expect_true(all(c("solve", "graph") %in% theirs))
  expect_equal(intersect(getNamespaceExports("specsketch"), theirs), character())
})

test_that("an argument that LAPACK refuses does not reach R's handler", {
  outcome <- in_fresh_session(function() {
    set.seed(1)
    kinds <- character()
    for (d in c(1, 3, 30)) for (largest in c(7e306, 2.5e307, 4e307)) {
      x <- matrix(rnorm(400 * d), 400)
      x[, d] <- largest * sign(rnorm(400)) * runif(400, 0.2, 1)
      kinds <- c(kinds, tryCatch(
        class(sketch_lstsq(x, rnorm(400), size = 100, method = "uniform", draws = 20, seed = 1))[1],
        error = function(e) class(e)[1]
      ))
    }
    kinds
  })
  expect_true(all(startsWith(outcome, "specsketch_")))
})
