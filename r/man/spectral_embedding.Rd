\name{spectral_embedding}
\alias{spectral_embedding}
\alias{subspace_angle}
\alias{plot.specsketch_Embedding}
\title{The Lowest Eigenvectors of a Laplacian}
\description{
  \code{spectral_embedding} finds the \code{k} lowest eigenpairs, with a zero for each component.
  \code{subspace_angle} compares their span with that of a partition's indicators. \code{plot}
  scatters the second and third eigenvectors (or the last two).
}
\usage{
spectral_embedding(graph, k, normalized = TRUE, regularization = NULL, tol = NULL,
                   seed = NULL, threads = NULL, progress = NULL, mass = NULL)
subspace_angle(embedding, labels, degrees = NULL, threads = NULL)
\method{plot}{specsketch_Embedding}(x, labels = NULL, ...)
}
\arguments{
  \item{graph}{\graphArg}
  \item{k}{The number of eigenpairs.}
  \item{normalized}{Use \eqn{I - D^{-1/2} A D^{-1/2}}{I - D^-1/2 A D^-1/2}; if \code{FALSE},
    \eqn{D - A}.}
  \item{regularization}{Add this times the mean degree to each entry of \eqn{D}; by default 0. See
    \code{\link{spectral_cluster}}.}
  \item{tol}{The largest residual to accept, relative to the next eigenvalue; by default
    \code{1e-8}.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{mass}{A positive number for each node, or the diagonal matrix \eqn{M} of them, such as the
    areas around a mesh's vertices. It takes the place of \code{normalized}: the result solves
    \eqn{(D - A)x = \lambda M x}{(D - A) x = lambda M x}, and its vectors are orthonormal in \eqn{M}.}
  \item{embedding}{An embedding, or a matrix with a row for each node.}
  \item{labels}{Each node's cluster, of any type.}
  \item{degrees}{Scale the indicators by their square roots, as a normalised Laplacian's
    eigenvectors are; by default an embedding's own.}
  \item{x, ...}{An embedding, and graphical parameters.}
}
\value{
  An embedding has \code{$values} (ascending), \code{$vectors} (orthonormal columns),
  \code{$degrees} (if normalised), \code{$normalized}, \code{$residual} (each value is within it
  of an eigenvalue), \code{$iterations} and \code{$seed}.

  \code{subspace_angle} returns the largest principal angle in radians: 0 if one span holds the
  other, and \eqn{\pi/2}{pi/2} if the embedding misses a cluster altogether.
}
\references{
  \refLuxburg

  \refKnyazev
}
\examples{
graph <- block_model(rep(100, 3), 0.3, 0.02, seed = 1)
embedding <- spectral_embedding(graph, 3)
subspace_angle(embedding, graph$labels)
plot(embedding, graph$labels)
}
