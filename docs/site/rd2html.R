# Usage: Rscript rd2html.R PACKAGE_FOLDER OUTPUT_FOLDER
# Writes each help page as HTML, with links between the pages, and lists them in topics.tsv.
arguments <- commandArgs(trailingOnly = TRUE)
options(warn = 2)

pages <- tools::Rd_db(dir = arguments[1])
names(pages) <- sub("[.]Rd$", "", basename(names(pages)))
field <- function(page, tag) {
  found <- Filter(function(part) attr(part, "Rd_tag") == tag, page)
  vapply(found, function(part) paste(unlist(part), collapse = ""), "")
}
aliases <- lapply(pages, field, "\\alias")
links <- stats::setNames(rep(paste0(names(pages), ".html"), lengths(aliases)), unlist(aliases))

for (name in names(pages)) {
  output <- file.path(arguments[2], paste0(name, ".html"))
  tools::Rd2HTML(pages[[name]], output, Links = links, texmath = "none")
}
topics <- cbind(
  names(pages), vapply(pages, field, "", "\\title"), vapply(aliases, paste, "", collapse = " ")
)
writeLines(apply(topics, 1, paste, collapse = "\t"), file.path(arguments[2], "topics.tsv"))
