\name{neighbor_graph}
\alias{neighbor_graph}
\title{Join Each Point to Its Nearest Neighbours}
\description{
  Makes a sparse graph of points, for clustering, embedding or learning from a few labels. Two
  points are joined if either is among the \code{k} nearest to the other.
}
\usage{
neighbor_graph(points, k = NULL, metric = NULL, weights = NULL, recall = NULL,
               threads = NULL, progress = NULL)
}
\arguments{
  \item{points}{\pointsArg}
  \item{k}{The number of neighbours of each point; by default 15.}
  \item{metric}{\metricArg}
  \item{weights}{\code{"local"}, the default, gives an edge of length \eqn{d} the weight
    \eqn{\exp(-d^2/s^2)}{exp(-d^2/s^2)}, where \eqn{s} is the greater of its ends' local scales.
    \code{"connectivity"} gives every edge the weight 1.}
  \item{recall}{The share of the true neighbours to find, where an exact search would be slow; by
    default 0.98. At 1 the search is always exact.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\details{
  A point's local scale is its distance to its seventh nearest distinct point, so dense and sparse
  regions are joined alike. No local weight is below \eqn{e^{-12}}{exp(-12)}. Equal points are each
  other's nearest neighbours, and ties are broken by a fixed rule: the result depends on the points
  alone.

  The search is exact for few points or few dimensions. Otherwise the points are grouped into
  cells, and each is compared with as many near cells as the recall needs on a sample.
}
\value{
  A \code{\link{Graph}} whose nodes have the points' row names. It also has \code{$k} (at most the
  number of other points), \code{$recall} (the share of the true neighbours that were found,
  measured on a sample of the points) and \code{$exact} (whether the search was exhaustive).
}
\references{
  \refZelnikManor
}
\seealso{\code{\link{kernel_graph}} joins every pair. \code{\link{interpolate_values}} carries
  results to new points.}
\examples{
graph <- neighbor_graph(iris[1:4], k = 10)
graph
table(spectral_cluster(graph, 3, seed = 1)$labels, iris$Species)
}
