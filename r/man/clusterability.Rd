\name{clusterability}
\alias{clusterability}
\alias{truncated_resistances}
\alias{plot.specsketch_Clusterability}
\title{How Well a Graph Falls into Clusters}
\description{
  \code{clusterability} measures, by the normalised Laplacian, how well a graph falls into
  \code{k} clusters, and says whether a uniform sample of its edges keeps them. \code{plot} draws
  the eigenvalues: a good \code{k} is followed by a wide gap.

  \code{truncated_resistances} returns the rank \eqn{n - k} resistances: those of the plain
  Laplacian without its \code{k} lowest eigenvectors. They take a solve for each pair or each
  node, whichever are fewer.
}
\usage{
clusterability(graph, k, labels = NULL, n_values = NULL, tol = NULL, seed = NULL,
               threads = NULL, progress = NULL)
truncated_resistances(graph, k, pairs = NULL, probes = NULL, tol = NULL, seed = NULL,
                      threads = NULL, progress = NULL)
\method{plot}{specsketch_Clusterability}(x, ...)
}
\arguments{
  \item{graph}{\graphArg}
  \item{k}{The number of clusters.}
  \item{labels}{A partition into \code{k} clusters to judge; by default one is found.}
  \item{n_values}{The number of eigenvalues to find; by default \code{k + 4}.}
  \item{pairs}{Rows of two nodes; by default the edges, in the order of \code{graph$edges}.}
  \item{probes}{Estimate from this many solves, with a relative standard error of at most
    \code{sqrt(2 / probes)}. By default the values are exact.}
  \item{tol}{As for \code{\link{spectral_embedding}}; by default \code{1e-3}, and
    \code{1e-8} for the resistances.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{x, ...}{A result of \code{clusterability}, and graphical parameters.}
}
\value{
  \code{truncated_resistances} returns a vector, and \code{clusterability} these:
  \item{labels, conductances, conductance}{The partition, the share of each cluster's degrees
    that leaves it, and the greatest share \eqn{\rho}{rho}.}
  \item{structure_ratio}{\eqn{\lambda_{k+1} / \rho}{lambda[k + 1] / rho}. Clusters are well
    separated if it is well above \code{k}.}
  \item{condition_number}{\eqn{\lambda_n / \lambda_{k+1}}{lambda[n] / lambda[k + 1]}.}
  \item{values, gaps, suggested_k}{The lowest eigenvalues, their differences, and the number
    before the widest gap (not counting the first gap, unless it is ten times any other).}
  \item{edges_needed(eps)}{The uniform sample of Theorem 4.3, with its hidden constant taken as
    1: \code{edge_factor / eps^2}, infinite unless the structure ratio is above \code{k}.}
  \item{safe, verdict}{Whether the theorem covers a sample smaller than the graph, and why.}
  \item{k, seed}{As used.}
}
\references{
  \refHe
}
\examples{
graph <- block_model(rep(100, 3), 0.8, 0.01, seed = 1)
found <- clusterability(graph, 3)
found
found$edges_needed(0.8)
plot(found)
range(truncated_resistances(graph, 3))
}
