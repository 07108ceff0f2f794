test_that("every release's RDS files open, print, plot and mean the same", {
  paths <- list.files("stored", full.names = TRUE)
  expect_true(paste0(packageVersion("specsketch"), ".rds") %in% basename(paths))
  grDevices::pdf(NULL)
  on.exit(grDevices::dev.off())
  for (stored in lapply(paths, readRDS)) {
    now <- readings(stored$objects)
    expect_equal(now[names(stored$readings)], stored$readings, tolerance = 1e-6)
    for (object in stored$objects) {
      expect_output(print(object))
      methods <- lapply(class(object), getS3method, f = "plot", optional = TRUE)
      if (any(lengths(methods) > 0)) expect_error(plot(object), NA)
    }
  }
})

test_that("a sparsifier from before errors could be estimated says that its own was not", {
  old <- readRDS("stored/0.1.0.rds")$objects$sparsifier
  expect_false("estimated" %in% names(old))
  expect_identical(old$estimated, FALSE)
})

test_that("a newer format is refused", {
  graph <- Graph(matrix(0, 2, 2))
  attr(graph, "format_version") <- 99L
  expect_error(print(graph), "upgrade specsketch", class = "specsketch_input_error")
  expect_error(densify(graph, 2), "upgrade specsketch", class = "specsketch_input_error")
})
