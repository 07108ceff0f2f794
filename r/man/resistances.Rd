\name{resistances}
\alias{resistances}
\alias{resistance_matrix}
\alias{effective_dimension}
\title{Effective Resistances and Dimension}
\description{
  \code{resistances} gives effective resistances in \eqn{L + ridge\,I}{L + ridge I}, not multiplied
  by the edge's weight. \code{effective_dimension} gives the sum of
  \eqn{\lambda / (\lambda + ridge)} over the Laplacian's nonzero eigenvalues; a sparsifier needs
  edges in proportion to it. \code{resistance_matrix} gives the exact resistance between every two of
  some nodes.
}
\usage{
resistances(graph, pairs = NULL, ridge = NULL, accuracy = NULL, seed = NULL,
            threads = NULL, progress = NULL)
resistance_matrix(graph, nodes = NULL, ridge = 0, threads = NULL, progress = NULL)
effective_dimension(graph, ridge, seed = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{graph}{\graphArg}
  \item{pairs}{A two-column matrix of node indices, or of names as text, whose resistances are exact:
    infinite across components at ridge 0. By default every edge, in the order of \code{graph$edges}.}
  \item{nodes}{Node indices, names as text, or a mask. By default all nodes.}
  \item{ridge}{A number that is not negative; for \code{resistances}, 0 by default.}
  \item{accuracy}{Edges are exact up to 2,048 nodes. Beyond that they are estimated, each with a
    relative standard error of at most this (by default 0.1); 0 asks for exact values.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A vector or a symmetric matrix of resistances, or one number. The dimension is exact at ridge 0 and up to 2,048
  nodes, and beyond that has a standard error of about 0.3\%.
}
\references{
  \refSpielman

  \refCalandriello
}
\examples{
ring <- Graph.from_edges(1:6, c(2:6, 1))
resistances(ring)
resistances(ring, pairs = cbind(1, 2:4))
resistance_matrix(ring, 1:3)
effective_dimension(ring, ridge = 1)
}
