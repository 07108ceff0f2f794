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
densify(graph, hops, threads = NULL, progress = NULL)
}
\arguments{
  \item{adjacency}{A symmetric base or \pkg{Matrix} matrix, an \pkg{igraph} graph, or a data
    frame. A frame is a table of edges if it has the columns \code{from} and \code{to} (or
    \code{source} and \code{target}, or \code{u} and \code{v}), or has two or three columns and is
    not a square of numbers; otherwise it is a matrix.}
  \item{symmetrize}{How to combine entries (i, j) and (j, i): \code{"max"}, \code{"mean"} (or
    \code{TRUE}), \code{"sum"} or \code{"min"}. By default they must agree to rounding.}
  \item{u, v}{The ends of each edge, in any order and direction: indices from 1, or text.}
  \item{weight}{The weight of each edge; by default 1.}
  \item{n_nodes}{The number of nodes; by default the largest index.}
  \item{combine}{\code{"sum"}, \code{"mean"}, \code{"max"} or \code{"min"} for the weights of a
    repeated pair. By default it counts once, and its weights must agree.}
  \item{graph}{\graphArg}
  \item{hops}{The greatest distance to join.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A graph, with \code{$adjacency} and \code{$laplacian} (sparse matrices), \code{$edges} (a
  two-column matrix of indices, sorted, the lower first), \code{$weights}, \code{$nodes} (the
  names), \code{$n_nodes} and \code{$n_edges}. \code{as.matrix}, \code{as.data.frame} and
  \code{igraph::as.igraph} convert it.
}
\examples{
path <- Graph.from_edges(c("a", "b", "c"), c("b", "c", "d"))
path$laplacian
as.data.frame(densify(path, 2))
}
