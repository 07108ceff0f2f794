\name{laplacian_smooth}
\alias{laplacian_smooth}
\alias{smoothing_bound}
\title{Smooth Signals over a Graph}
\description{
  Removes noise from values on a graph's nodes, by drawing neighbours towards each other.
  With \eqn{L} for the Laplacian,
  \code{laplacian_smooth} returns \eqn{(I + strength\, L)^{-1} y}{(I + strength L)^-1 y}, the
  \eqn{f} that minimises \eqn{\|f - y\|^2 + strength\, f^T L f}{|f - y|^2 + strength f'Lf}.
  \code{smoothing_bound} bounds the squared distance between that result on a sparsifier and on
  the sparsifier's original, which it does not need.
}
\usage{
laplacian_smooth(graph, y, strength, tol = NULL, threads = NULL, progress = NULL)
smoothing_bound(sparsifier, y, strength, epsilon = NULL, ridge = NULL, tol = NULL,
                threads = NULL, progress = NULL)
}
\arguments{
  \item{graph, sparsifier}{\graphArg}
  \item{y}{A value for each node, or a matrix with a column for each signal.}
  \item{strength}{How strongly to smooth: one number, or several to compare. One over the typical
    degree is a good first guess.}
  \item{epsilon, ridge}{The spectral error, and the ridge at which it holds; by default the
    sparsifier's own.}
  \item{tol}{The relative residual, which also bounds the error relative to \code{y}; by default
    \code{1e-8}.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  \code{laplacian_smooth}: a result shaped like \code{y}, with a last dimension added if there
  are several strengths. \code{smoothing_bound}: a number for each signal (rows) and strength
  (columns), infinite if \code{epsilon} is 1 or more.
}
\references{
  \refCalandriello

  \refBelkin
}
\examples{
graph <- block_model(c(100, 100), 0.5, 0.01, seed = 1)
noisy <- graph$labels + rnorm(200)
smoothed <- laplacian_smooth(graph, noisy, c(0.01, 0.1, 1, 10))
colMeans((smoothed - graph$labels)^2)
smoothing_bound(graph, noisy, 0.1, epsilon = 0.2)
}
