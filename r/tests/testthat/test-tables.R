edges_of <- function(graph) {
  edges <- as.data.frame(graph)
  sort(paste(pmin(edges$from, edges$to), pmax(edges$from, edges$to), edges$weight))
}

test_that("a table means the same as a frame, a file and a stream", {
  set.seed(1)
  path <- tempfile(fileext = ".csv")
  for (trial in 1:40) {
    pairs <- which(upper.tri(diag(12)), arr.ind = TRUE)[sample(66, sample(8:40, 1)), ]
    frame <- data.frame(pairs, sample(400, nrow(pairs)) / 4, sample(12, nrow(pairs), TRUE))
    ends <- list(c("from", "to"), c("gene1", "gene2"), c("who", "whom"))[[sample(3, 1)]]
    names(frame) <- c(ends, sample(c("weight", "calls"), 1), "month")
    if (trial %% 2 == 0) frame <- frame[order(frame[[3]]), ]
    if (trial %% 3 == 0) frame <- frame[frame$month > 2, ]
    truth <- sort(paste(frame[[1]], frame[[2]], frame[[3]]))
    utils::write.csv(frame, path, row.names = trial %% 4 < 2)
    graphs <- suppressWarnings(list(
      load_graph(path), Graph(frame), Graph(utils::read.csv(path)), sparsify_stream(path, 12, 99),
      sparsify_stream(list(frame[1:3, ], frame[-(1:3), ]), 12, 99)
    ))
    expect_identical(unique(lapply(graphs, edges_of)), list(truth))
    expect_match(c(graphs[[1]]$read_as, graphs[[2]]$read_as), "left out \"month\"")
  }
})

test_that("points are not silently taken as edges", {
  expect_warning(Graph(cars), "taken as the ends", class = "specsketch_warning")
  expect_error(Graph(women), "not two more columns", class = "specsketch_input_error")
})

test_that("labelled matrices are aligned", {
  crossed <- table(c("a", "b", "c"), c("b", "c", "d"))
  expect_identical(edges_of(Graph(crossed, symmetrize = "max")), c("a b 1", "b c 1", "c d 1"))
  a <- matrix(c(0, 1, 2, 1, 0, 0, 2, 0, 0), 3, dimnames = rep(list(c("1", "2", "3")), 2))
  shuffled <- a[, c(2, 3, 1)]
  for (given in list(shuffled, Matrix::Matrix(shuffled, sparse = TRUE), data.frame(shuffled))) {
    expect_identical(edges_of(Graph(given)), c("1 2 1", "1 3 2"))
  }
  expect_equal(Graph(Matrix::Matrix(a, sparse = TRUE), symmetrize = "sum")$weights, c(2, 4))
})

test_that("other packages' classes are read", {
  methods::setClass("kernelMatrix", contains = "matrix", where = environment())
  expect_equal(Graph(methods::new("kernelMatrix", 1 - diag(3)))$n_edges, 3)
  regions <- structure(list(2L, c(1L, 3L), 2L, 0L), class = "nb", region.id = letters[1:4])
  expect_identical(edges_of(Graph(regions)), c("a b 1", "b c 1"))
  weights <- list(neighbours = regions, weights = list(1, c(0.5, 0.5), 1, NULL))
  class(weights) <- c("listw", "nb")
  expect_equal(Graph(weights, symmetrize = "mean")$weights, c(0.75, 0.75))
  skip_if_not_installed("bit64")
  wide <- data.frame(from = 1:3, to = 2:4, weight = bit64::as.integer64(c(3e9, 4e9, 5e9)))
  expect_equal(Graph(wide)$weights, c(3e9, 4e9, 5e9))
  expect_equal(max(Entries.from_matrix(wide)$values), 5e9)
})

test_that("nodes are given by name", {
  path <- tempfile()
  writeLines(c("2 3", "3 100000", "100000 1.1e+07", "1.1e+07 4"), path)
  graph <- load_graph(path)
  expect_equal(resistances(graph, c("2", "100000")), 2)
  expect_equal(resistances(graph, data.frame(a = factor("2"), b = "4")), 4)
  expect_warning(resistances(graph, c(2, 3)), "taken as a position", class = "specsketch_warning")
  writeLines(c("0 1 2", "1 0 0", "2 0 0"), path)
  expect_equal(load_graph(path, format = "dense")$weights, c(1, 2))
})

test_that("names and paths keep their bytes in the C locale", {
  before <- Sys.getlocale("LC_CTYPE")
  on.exit(Sys.setlocale("LC_CTYPE", before))
  Sys.setlocale("LC_CTYPE", "C")
  name <- rawToChar(as.raw(c(0x63, 0xc3, 0xa9)))
  path <- paste0(tempfile(), name, ".csv")
  save_graph(data.frame(from = name, to = "b"), path)
  expect_true(file.exists(path))
  expect_identical(charToRaw(load_graph(path)$nodes[2]), charToRaw(name))
})
