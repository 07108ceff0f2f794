# The path of a public data set; the test is skipped without them.
data_file <- function(...) {
  folder <- Sys.getenv("SPECSKETCH_DATA", "../../../../shared/data")
  testthat::skip_if_not(dir.exists(folder), "no public data; set SPECSKETCH_DATA")
  file.path(folder, ...)
}
