# The path of a public data set. Without the data the test is skipped, and testthat's closing
# summary counts the tests that were skipped for this reason.
data_file <- function(...) {
  folder <- Sys.getenv("SPECSKETCH_DATA", "../../../../shared/data")
  testthat::skip_if_not(
    dir.exists(folder),
    "no public data; docs/data.md gives its sources, and SPECSKETCH_DATA names its folder"
  )
  file.path(folder, ...)
}
