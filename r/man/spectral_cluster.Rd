\name{spectral_cluster}
\alias{spectral_cluster}
\alias{plot.specsketch_Clustering}
\title{Spectral Clustering}
\description{
  Splits a graph into \code{k} clusters, by k-means on its \code{k} lowest eigenvectors. Exactly
  \code{k} components are the clusters. Otherwise isolated nodes, and components below 1\% of a
  mean cluster, join the largest cluster instead of taking their own. \code{plot} scatters the
  embedding, viewed so that the clusters' centres lie on a circle.
}
\usage{
spectral_cluster(graph, k, sample = NULL, normalized = NULL, regularization = NULL,
                 restarts = NULL, tol = NULL, seed = NULL, threads = NULL,
                 progress = NULL)
\method{plot}{specsketch_Clustering}(x, ...)
}
\arguments{
  \item{graph}{\graphArg}
  \item{k}{The number of clusters.}
  \item{sample}{Cluster a uniform sample of the edges: a share up to 1, or a number above 1. More
    are kept where a node would expect fewer than \eqn{\ln n}{log(n)}, or be cut off.
    \code{\link{clusterability}} says whether sampling is safe. By default all edges are used.}
  \item{normalized}{Whether to use the normalised Laplacian in place of the plain one; by default
    \code{TRUE}.}
  \item{regularization}{Add this times the mean degree to every degree; by default 0. Try 1
    where degrees vary widely, and small dangling pieces come out as clusters.}
  \item{restarts}{The number of runs of k-means++, of which the best is kept; by default 10.}
  \item{tol}{As for \code{\link{spectral_embedding}}; by default \code{1e-3}.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{x, ...}{A clustering, and graphical parameters.}
}
\value{
  \item{labels}{Each node's cluster. Clusters are numbered in the order of their first nodes.}
  \item{sizes, conductances}{For each cluster, its nodes, and the share of its degrees that
    leaves it in the whole graph.}
  \item{values, embedding}{The eigenvalues, and the eigenvectors with rows of unit length.}
  \item{n_edges}{The edges that were used.}
  \item{n_strays}{Nodes of tiny components. Their rows of \code{embedding} are zero.}
  \item{seed}{The seed used.}
}
\references{
  \refLuxburg

  \refQin

  \refHe
}
\examples{
graph <- block_model(rep(200, 4), 0.5, 0.02, seed = 1)
found <- spectral_cluster(graph, 4, sample = 0.2)
table(found$labels, graph$labels)
plot(found)
}
