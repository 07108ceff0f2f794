\name{Graph}
\alias{Graph}
\alias{Graph.from_edges}
\alias{densify}
\title{Undirected Weighted Graphs}
\description{
  \code{Graph} and \code{Graph.from_edges} build a graph whose weights are
  similarities (conductances). Loops and zeros are dropped. \code{densify} joins,
  with weight 1, every two nodes that are at most \code{hops} apart.
}
\usage{
Graph(adjacency, symmetrize = NULL, threads = NULL)
Graph.from_edges(u, v, weight = NULL, n_nodes = NULL, combine = NULL, threads = NULL)
densify(graph, hops, threads = NULL, progress = NULL, lazy = FALSE)
}
\arguments{
  \item{adjacency}{A symmetric base or \pkg{Matrix} matrix, a \code{\link{LazyGraph}}, an
    \pkg{igraph} graph, an \code{nb} or \code{listw} of \pkg{spdep}, or a data frame.
    A matrix's rows and columns are matched by their labels.
    A frame is a table of edges if its columns are named so (\code{from} and
    \code{to}, or the like), if it holds text, or if it is not square.
    Its columns are then found as \code{\link{load_graph}} finds those of a file.}
  \item{symmetrize}{How to combine entries (i, j) and (j, i): \code{"max"}, \code{"mean"} (or
    \code{TRUE}), \code{"sum"} or \code{"min"}. By default they must agree to rounding.}
  \item{u, v}{The ends of each edge, in any order and direction: indices from 1, or text.}
  \item{weight}{The weight of each edge; by default 1.}
  \item{n_nodes}{The number of nodes; by default the largest index.}
  \item{combine}{\code{"sum"}, \code{"mean"}, \code{"max"} or \code{"min"} for the weights of a
    repeated pair. By default it counts once, and its weights must agree.}
  \item{graph}{\graphArg}
  \item{hops}{The greatest distance to join.}
  \item{lazy}{Return a \code{\link{LazyGraph}}, which \code{\link{sparsify}} can read without ever
    storing it.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A graph, with \code{$adjacency} and \code{$laplacian} (sparse matrices), \code{$edges} (a
  two-column matrix of indices, sorted, the lower first), \code{$weights}, \code{$nodes} (the
  names), \code{$n_nodes} and \code{$n_edges}. \code{$read_as} says how a table's columns were
  taken, if the weight was guessed or numbers were left out. \code{as.matrix}, \code{as.data.frame} and
  \code{igraph::as.igraph} convert it.
}
\seealso{\code{\link{neighbor_graph}} and \code{\link{kernel_graph}} make a graph of points.}
\examples{
path <- Graph.from_edges(c("a", "b", "c"), c("b", "c", "d"))
path$laplacian
as.data.frame(densify(path, 2))
}
