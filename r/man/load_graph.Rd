\name{load_graph}
\alias{load_graph}
\alias{save_graph}
\title{Read and Write Graphs}
\description{
  \code{load_graph} reads an edge list, a Matrix Market, METIS or DIMACS file, or a dense matrix,
  perhaps compressed with gzip or bzip2.
  The layout is found from the file; where that is in doubt, an error or a warning names
  the argument that decides. \code{save_graph} replaces a file atomically by one that reads back
  as the same graph.
}
\usage{
load_graph(path, combine = NULL, symmetrize = NULL, columns = NULL, separator = NULL,
  decimal = NULL, encoding = NULL, header = NULL, comments = NULL, skip_lines = NULL,
  threads = NULL, progress = NULL, format = NULL)
save_graph(graph, path, threads = NULL, progress = NULL)
}
\arguments{
  \item{path}{The file. For \code{save_graph} its ending chooses the form: \file{.mtx},
    \file{.csv}, \file{.tsv}, or else columns between spaces, each perhaps followed by \file{.gz}.}
  \item{format}{\code{"edges"}, \code{"counted"} (edges under a line of counts), \code{"metis"},
    \code{"dimacs"}, \code{"dense"} or \code{"mtx"}. By default it is found from the content.}
  \item{combine}{\code{"sum"}, \code{"mean"}, \code{"max"} or \code{"min"}, for a pair that is
    listed with differing weights. By default a pair counts once, and its weights must agree.}
  \item{symmetrize}{The same, for entries (i, j) and (j, i) of a general matrix.}
  \item{columns}{The source, the target and perhaps the weight, by name or position.}
  \item{separator, decimal}{One character each. The separator \code{" "} is any run of blanks.}
  \item{encoding}{Such as \code{"windows-1252"}. UTF-8 and UTF-16 need none.}
  \item{header}{Whether the first row names the columns.}
  \item{comments}{The characters that start a comment line; by default \code{"#\%"}.}
  \item{skip_lines}{The number of lines to drop from the top; by default 0.}
  \item{graph}{\graphArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\details{
  The nodes of an edge list are those that it names, sorted, and are kept in \code{$nodes}. A line
  may have up to 1 MiB. \code{save_graph} writes an apostrophe before a name that a spreadsheet
  would run or rewrite, such as \code{007}, and \code{load_graph} drops it again.
}
\value{\code{load_graph} returns a \code{\link{Graph}}; \code{save_graph} its path, invisibly.}
\examples{
path <- tempfile(fileext = ".csv")
writeLines(c("From;To;Weight", "Oslo;Bergen;0,5", "Oslo;Lund;2"), path)
roads <- load_graph(path)
as.data.frame(roads)
save_graph(roads, path)
readLines(path)
unlink(path)
}
