\name{sparsify_stream}
\alias{sparsify_stream}
\title{Sparsify a Graph That Does Not Fit in Memory}
\description{
  Sparsifies in one pass over edges in any order, in memory set by \code{n_nodes} and
  \code{edges} alone. Repeated edges add up, and loops are dropped.
}
\usage{
sparsify_stream(source, n_nodes, edges, ridge = NULL, both_directions = NULL,
  first_id = NULL, match_degrees = NULL, measure = NULL, seed = NULL, threads = NULL,
  progress = NULL, ...)
}
\arguments{
  \item{source}{File names; a list of chunks; or a function that gives chunk \code{k} for
    \code{k = 1, 2, ...} and then \code{NULL}. A chunk is a data frame, matrix or list of \code{u},
    \code{v} and perhaps \code{weight}.}
  \item{n_nodes}{The number of nodes. Chunks number them from \code{first_id}. Files may name them
    in any way, and \code{n_nodes} is then the most there may be.}
  \item{edges, ridge, match_degrees}{As for \code{\link{sparsify}}. By default the ridge is 0
    and the degrees are matched.}
  \item{both_directions}{\code{TRUE}: a listing adds half its weight. \code{FALSE}: all of it. By
    default half, if every pair is listed as often in one direction as in the other.}
  \item{first_id}{The id of the first node; by default 1.}
  \item{measure}{Whether to measure the error, in some tens of further passes; by default
    \code{FALSE}.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{...}{For files, the arguments of \code{\link{load_graph}} that describe their layout.}
}
\value{
  A sparsifier, as from \code{\link{sparsify}}. Its \code{$epsilon} is \code{NA} unless it was
  measured or every edge is kept.
}
\references{
  \refCalandriello
}
\seealso{\code{\link{summarize_edges}} spreads the same work over a cluster.}
\examples{
row <- function(k) if (k <= 300) list(rep(k, k - 1), seq_len(k - 1))
sparsify_stream(row, n_nodes = 300, edges = 5000, seed = 1)
}
