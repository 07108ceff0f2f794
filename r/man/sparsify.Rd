\name{sparsify}
\alias{sparsify}
\alias{plot.specsketch_Sparsifier}
\title{Spectral Sparsification}
\description{
  Keeps few of a graph's edges, reweighted so that its Laplacian changes little, and measures
  how little. \code{plot} draws the eigenvalues of the largest component (all up to 2,048 nodes,
  and otherwise the lowest), with the band in which the error puts the original's.
}
\usage{
sparsify(graph, epsilon = NULL, edges = NULL, ridge = NULL, method = NULL,
         match_degrees = NULL, measure = NULL, parts = NULL, qbar = NULL,
         delta = NULL, seed = NULL, threads = NULL, progress = NULL,
         measure_whole = NULL)
\method{plot}{specsketch_Sparsifier}(x, original = NULL, ...)
}
\arguments{
  \item{graph}{\graphArg}
  \item{epsilon}{Find a small graph whose \code{\link{spectral_error}} is at most this; by
    default 0.5.}
  \item{edges}{Or keep this many edges (all, if there are no more).}
  \item{ridge}{Judge the error against \eqn{L + ridge\,I}{L + ridge I}, which needs fewer edges.
    At 0, the default, every component stays connected.}
  \item{method}{Sample by \code{"resistance"} (the default), by a \code{"uniform"} chance, or by
    \code{"neighbors"}: the same number of edges at each node. \code{"disre"} merges summaries of the
    graph's parts (see \code{\link{summarize_edges}}).}
  \item{match_degrees}{By default the weights are rescaled to restore the weighted degrees, which
    about halves the error. \code{FALSE} gives an unbiased sample.}
  \item{measure}{Whether to measure the error when \code{edges} is given; by default
    \code{TRUE}.}
  \item{measure_whole}{Whether to measure against every edge of a \code{\link{LazyGraph}}, however
    long that takes. By default \code{FALSE}: the error of a very large one is estimated.}
  \item{parts, qbar, delta}{For \code{"disre"}: the number of parts (by default 4). \code{qbar}
    runs the published algorithm with that many copies of each edge, which then set the size;
    \code{delta} takes \code{qbar} from its theorem, for \code{epsilon} and that chance of failure.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{x}{A sparsifier.}
  \item{original}{The graph it came from, to draw its eigenvalues too.}
  \item{...}{Passed to \code{\link[graphics]{plot.default}}.}
}
\details{
  A \code{\link{LazyGraph}} or a large dense matrix is read a few times and never stored, so memory
  follows the nodes and the edges kept.
}
\value{
  A sparsifier: a \code{\link{Graph}} that also has \code{$epsilon_bound} (the proven upper limit
  of the error, which fails for one seed in a thousand), \code{$epsilon} (the measured error; or both
  \code{NA}), \code{$effective_dimension} (of the original; \code{NA} if nothing else needed it),
  \code{$ridge}, \code{$method}, \code{$original_edges} and \code{$seed}.

  If \code{$estimated} is \code{TRUE}, \code{$epsilon} was measured against a larger independent
  sample, in place of the whole graph. It is then usually a little above the true error, and
  \code{$epsilon_bound} is \code{NA}.
}
\references{
  \refSpielman

  \refCalandriello

  \refHe
}
\examples{
similarity <- exp(-as.matrix(dist(scale(iris[1:4])))^2 / 4)
small <- sparsify(similarity, epsilon = 0.4, seed = 1)
small
head(as.data.frame(small))
plot(small, similarity)
}
