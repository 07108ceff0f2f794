\name{summarize_edges}
\alias{summarize_edges}
\alias{merge_summaries}
\alias{finish_summary}
\title{Summaries of a Graph's Parts}
\description{
  A summary is an unbiased sample of some edges, with their exact degrees. Summarise each part of
  a graph anywhere, merge the summaries in any tree, and finish the last into a sparsifier.
}
\usage{
summarize_edges(source, n_nodes, edges, ridge = NULL, both_directions = NULL,
  first_id = NULL, seed = NULL, threads = NULL, progress = NULL, ...)
merge_summaries(first, ..., threads = NULL, progress = NULL)
finish_summary(summary, match_degrees = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{source, n_nodes, edges, ridge, both_directions, first_id, match_degrees}{As for
    \code{\link{sparsify_stream}}, and the same for all parts. Ids are indices from
    \code{first_id}, in files too.}
  \item{first, summary}{A summary, or its \code{$data}.}
  \item{...}{For \code{summarize_edges}, the layout of files as for \code{\link{load_graph}}; for
    \code{merge_summaries}, more summaries.}
  \item{seed}{\seedArg{} All parts may share one.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  \code{finish_summary} returns a sparsifier, as from \code{\link{sparsify_stream}}. The others
  return a summary, with \code{$data} (bytes with a version and a checksum, which Python and C
  also read), \code{$n_nodes}, \code{$edges}, \code{$ridge}, \code{$seed}, and the edges that it
  has seen and holds, \code{$n_listed} and \code{$n_kept}.
}
\references{
  \refCalandriello
}
\examples{
pairs <- as.data.frame(t(combn(200, 2)))
parts <- split(pairs, rep_len(1:4, nrow(pairs)))
summaries <- lapply(parts, summarize_edges, n_nodes = 200, edges = 2000, seed = 1)
finish_summary(Reduce(merge_summaries, summaries))
}
