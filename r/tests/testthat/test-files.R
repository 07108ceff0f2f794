load_text <- function(content, ..., connect = file) {
  path <- tempfile()
  on.exit(unlink(path))
  connection <- connect(path, "wb")
  writeBin(if (is.raw(content)) content else charToRaw(content), connection)
  close(connection)
  load_graph(path, ...)
}

plain <- "1 2 0.5\n2 3 2\n"
banner <- "%%MatrixMarket matrix coordinate real symmetric\n"
path_graph <- data.frame(from = 1:2, to = 2:3, weight = c(0.5, 2))

test_that("variants give the same graph", {
  variants <- list(
    plain, "# one\n% two\n1\t2\t0.5\r\n2\t3\t2\r\n", "\ufeffa;b;w\r1;2;0,5\r2;3;2\r",
    iconv(plain, "UTF-8", "UTF-16", toRaw = TRUE)[[1]], paste0(plain, "2 1 0.5\n3 2 2\n"),
    "weight,TYPE,Target,source\n0.5,Undirected,2,1\n2,Undirected,3,2\n",
    paste0(banner, "\n  3 3 2\n\n 2 1 .5\n3 2 2.000000000000000000000\n")
  )
  for (variant in variants) expect_equal(as.data.frame(load_text(variant)), path_graph)
  expect_equal(as.data.frame(load_text(plain, connect = gzfile)), path_graph)
})

test_that("R's own tables are read", {
  path <- tempfile()
  for (write in c(utils::write.csv, utils::write.csv2, utils::write.table)) {
    write(path_graph, path)
    expect_equal(as.data.frame(load_graph(path)), path_graph)
  }
})

test_that("names are kept", {
  expect_equal(load_text("9 5000000000\n0 9\n")$nodes, c(0, 9, 5e9))
  expect_equal(load_text("K\u00f6ln,007\n")$nodes, c("007", "K\u00f6ln"))
})

test_that("repeats count once, and columns count from 1", {
  expect_equal(load_text("1 2\n1 2\n2 1\n3 2\n")$weights, c(1, 1))
  expect_error(load_text("1 2 1\n2 1 3\n"), "line 2: .* combine", class = "specsketch_input_error")
  expect_equal(load_text("1 2 1\n2 1 3\n", combine = "max")$weights, 3)
  expect_equal(load_text("7 1 2\n", columns = c(2, 3, 1), header = FALSE)$weights, 7)
})

test_that("damaged files are refused with their line", {
  expect_error(load_text(paste0(banner, "3 3 2\n2 1 1\n")), "line 3: the file ends")
  huge <- paste0(banner, "1000000000000 1000000000000 1\n")
  expect_error(load_text(huge), "line 2", class = "specsketch_too_large_error")
  path <- save_graph(matrix(1, 50, 50), tempfile(fileext = ".txt.gz"))
  expect_error(load_text(readBin(path, "raw", file.size(path) - 20)), "line \\d+: .* truncated")
  expect_error(load_graph(tempfile()), class = "specsketch_file_error")
})

test_that("saved graphs read back the same", {
  named <- Graph.from_edges(c("z", "007"), c("=1+1", "a,\"b\""), c(1 / 3, 1e-300))
  for (graph in list(named, Graph.from_edges(1, 3, n_nodes = 5), load_text("0 5000000000\n"))) {
    for (ending in c(".csv", ".tsv.gz", ".txt", ".mtx")) {
      back <- load_graph(save_graph(graph, tempfile(fileext = ending)))
      expect_identical(back$adjacency, graph$adjacency)
      expect_identical(back$nodes, graph$nodes)
    }
  }
  saved <- Matrix::readMM(save_graph(named, tempfile(fileext = ".mtx")))
  expect_equal(as.matrix(saved), as.matrix(named$adjacency))
})

test_that("a public graph has its counts", {
  graph <- load_graph(data_file("graphs", "email-Enron.txt.gz"))
  expect_equal(c(graph$n_nodes, graph$n_edges), c(36692, 183831))
})
