n <- 150
pairs <- which(upper.tri(diag(n)), arr.ind = TRUE)
listing <- data.frame(from = pairs[, 1], to = pairs[, 2], weight = 1 + rowSums(pairs) %% 5)
whole <- Graph(listing)
parts <- split(listing, ceiling(seq_len(nrow(listing)) / 3000))
stream <- function(source, ...) sparsify_stream(source, n_nodes = n, edges = 1500, seed = 1, ...)
in_memory <- sparsify(whole, edges = 1500, seed = 1)$epsilon

test_that("every kind of source gives one result", {
  small <- stream(listing)
  expect_equal(c(small$n_edges, small$original_edges, small$epsilon), c(1500, nrow(listing), NA))
  expect_lt(spectral_error(whole, small), 1.3 * in_memory)
  sources <- list(
    parts, as.matrix(listing), c(list(listing[0, ]), lapply(parts, function(p) unname(as.list(p)))),
    function(k) if (k <= length(parts)) parts[[k]][3:1]
  )
  for (source in sources) expect_equal(stream(source)$adjacency, small$adjacency)
  path <- tempfile()
  utils::write.csv2(listing, path)
  expect_equal(stream(path, first_id = 1, separator = ";")$adjacency, small$adjacency)
})

test_that("a file is measured in further passes, and keeps its names", {
  named <- Graph.from_edges(sprintf("n%03d", listing$from), sprintf("n%03d", listing$to))
  small <- stream(save_graph(named, tempfile()), measure = TRUE)
  expect_equal(small$nodes, named$nodes)
  expect_lt(abs(small$epsilon - spectral_error(named, small)), 0.02)
})

test_that("both directions count once, and repeats add up", {
  both <- list(listing, stats::setNames(listing, c("to", "from", "weight")))
  expect_lt(spectral_error(whole, stream(both)), 1.3 * in_memory)
  twice <- list(list(c(1, 1), c(2, 2)))
  expect_warning(stream(twice), "add up", class = "specsketch_warning")
  expect_equal(stream(twice, both_directions = FALSE)$weights, 2)
})

test_that("bad streams are explained, counting from 1", {
  expect_error(stream(list(list(1, 2), list(0, 1))), "chunk 2, u\\[1\\] is 0")
  expect_error(stream(list(list(1, 2, NA_real_))), "weight\\[1\\] is NaN")
  expect_error(stream(list(list(1, 2, "x"))), "real numbers")
  expect_error(stream(list(list(1:2, 3))), "one length")
  expect_error(stream(list(data.frame(u = factor(5), v = 1))), "real numbers")
  expect_error(stream(function(k) stop("my own")), "my own")
  expect_error(stream(tempfile()), class = "specsketch_file_error")
  expect_error(stream(tempfile(), sepp = ","), "no argument sepp")
})

test_that("a cluster merges summaries as one process does", {
  summaries <- lapply(parts, summarize_edges, n_nodes = n, edges = 1500, seed = 1)
  merged <- do.call(merge_summaries, unname(summaries))
  expect_lt(spectral_error(whole, finish_summary(merged$data)), 1.3 * in_memory)
  expect_output(print(merged), "bytes")
  damaged <- replace(merged$data, 500, !merged$data[500])
  expect_error(finish_summary(damaged), "damaged", class = "specsketch_input_error")
  forked <- parallel::mclapply(parts, summarize_edges, n, 1500, seed = 1, mc.cores = 2)
  expect_identical(forked, summaries)
})

test_that("disre runs in memory", {
  expect_lt(sparsify(whole, edges = 1500, method = "disre", seed = 1)$epsilon, 1.3 * in_memory)
  sizes <- sapply(c(20, 40), function(q) sparsify(whole, method = "disre", qbar = q)$n_edges)
  expect_gt(sizes[2], 1.5 * sizes[1])
})
