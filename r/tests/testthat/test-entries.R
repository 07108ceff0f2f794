dense <- matrix(c(3, NA, NA, 4, 0, 1), 2)
expected <- data.frame(row = c(1L, 1L, 2L, 2L), col = c(1L, 3L, 2L, 3L), value = c(3, 0, 4, 1))

test_that("every matrix gives the same entries, and keeps its zero", {
  sparse <- function(repr) {
    Matrix::sparseMatrix(expected$row, expected$col, x = expected$value, repr = repr)
  }
  integers <- dense
  storage.mode(integers) <- "integer"
  for (m in list(dense, integers, as.data.frame(dense), sparse("C"), sparse("T"), sparse("R"))) {
    expect_equal(as.data.frame(Entries.from_matrix(m)), expected)
  }
  pattern <- Matrix::sparseMatrix(expected$row, expected$col)
  expect_equal(Entries.from_matrix(pattern)$values, rep(1, 4))
})

test_that("either triangle of a symmetric Matrix gives the same entries", {
  upper <- Matrix::sparseMatrix(c(1, 1, 2), c(1, 3, 3), x = c(2, 0, 5), symmetric = TRUE)
  for (m in list(upper, Matrix::t(upper), methods::as(upper, "generalMatrix"))) {
    expect_equal(Entries.from_matrix(m, symmetric = TRUE)$values, c(2, 0, 5))
  }
})

test_that("frames hold indices or labels", {
  frame <- cbind(expected, chance = 1:4 / 10)[4:1, ]
  entries <- Entries.from_frame(frame, shape = c(2, 3), p = "chance")
  expect_equal(as.data.frame(entries), expected)
  expect_equal(entries$p, 1:4 / 10)
  labelled <- data.frame(x = expected$value, u = factor(letters[expected$row]), v = expected$col^9)
  expect_equal(as.data.frame(Entries.from_frame(labelled, c("u", "v", "x"))), expected)
  pairs <- data.frame(u = c("c", "b"), v = c("a", "c"), x = 1:2)
  expect_equal(Entries.from_frame(pairs, symmetric = TRUE)$shape, c(3, 3))
})

test_that("chances follow their entries", {
  expect_equal(Entries.from_matrix(dense, p = matrix(1:6 / 10, 2))$p, c(1, 5, 4, 6) / 10)
  expect_equal(Entries.from_matrix(dense, p = 0.5, p_diagonal = 1)$p, c(1, 0.5, 1, 0.5))
  expect_output(print(Entries.from_matrix(dense, p = 0.5)), "independent, p = 0.5")
})

test_that("repeats agree in triplets, and sum in a sparse matrix", {
  expect_length(Entries(1:2, 2:1, c(5, 5), c(2, 2), TRUE)$values, 1)
  expect_error(Entries(c(1, 1), c(2, 2), 5:6, c(2, 2)), "\\(1, 2\\).*both 5 and 6")
  twice <- Matrix::sparseMatrix(c(1, 1), c(1, 1), x = 1:2, repr = "T")
  expect_warning(summed <- Entries.from_matrix(twice), "summed", class = "specsketch_warning")
  expect_equal(summed$values, 3)
})

test_that("bad input names its cause, counting from 1", {
  refused <- function(call, words) expect_error(call, words, class = "specsketch_input_error")
  refused(Entries(0, 1, 1, c(2, 2)), "rows\\[1\\] is 0")
  refused(Entries(1, 1, NA_integer_, c(2, 2)), "values\\[1\\] is NaN")
  refused(Entries(1, 1, 1, 2), "shape")
  refused(Entries(1, 1, 1, c(2, 2), p = 0), "p is 0")
  refused(Entries.from_matrix(matrix(c(1, Inf), 1)), "matrix\\[1, 2\\]")
  refused(Entries.from_frame(expected, p = "q"), "no column q")
  refused(Entries.from_frame(data.frame(u = NA, v = 1, x = 1)), "missing")
  refused(schatten(expected, 2), "from_frame")
})
