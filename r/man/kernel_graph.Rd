\name{kernel_graph}
\alias{kernel_graph}
\alias{LazyGraph}
\title{The Gaussian Similarities of Points, Never Stored}
\description{
  Joins every two points by their Gaussian similarity, without forming the matrix of all pairs.
  Pass the result to \code{\link{sparsify}}.
}
\usage{
kernel_graph(points, gamma = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{points}{\pointsArg}
  \item{gamma}{The weight between \eqn{x} and \eqn{y} is
    \eqn{\exp(-\gamma \|x - y\|^2)}{exp(-gamma |x - y|^2)}. By default \code{gamma} is
    \eqn{1/(st)}{1/(s t)}, for the local scales \eqn{s} and \eqn{t} of the two points, which suits
    data of uneven density.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\details{
  A point's local scale is its distance to its seventh nearest distinct point. A weight below
  \code{1e-300} is no edge, so with a fixed \code{gamma} a far outlier is isolated.

  Each reading of the graph compares all pairs in single precision, and the weights that a
  sparsifier keeps are then found in double precision. With many points in few dimensions, groups of
  pairs are skipped that together weigh under \code{1e-4} of an edge on a path that joins them anyway.
}
\value{
  A \code{LazyGraph}, such as \code{\link{densify}} also makes. It holds only the points or the small
  graph that define it, and its edges are worked out again whenever they are read. It has
  \code{$n_nodes}, \code{$nodes} (the points' row names) and \code{$n_edges}, which takes one pass
  over the edges the first time.

  \code{\link{sparsify}} and the first argument of \code{\link{spectral_error}} take one of any size.
  Other calls store it while they run, and \code{\link{Graph}}, \code{as.matrix} and
  \code{as.data.frame} return it stored. They refuse to do so past 16 million edges: sparsify it first.
}
\references{
  \refZelnikManor
}
\seealso{\code{\link{neighbor_graph}} joins only the nearest points.}
\examples{
kernel <- kernel_graph(quakes[c("long", "lat")], gamma = 0.5)
kernel
sparsify(kernel, edges = 20000, seed = 1)
}
