\name{logdet}
\alias{logdet}
\alias{matrix_trace}
\alias{schatten_norm}
\alias{kirchhoff_index}
\title{Log-Determinants, Traces and Norms of a Whole Matrix}
\description{
  Sums over the spectrum of a matrix whose entries are all known, each with an interval.
  \code{logdet} gives the logarithm of a positive definite matrix's determinant.
  \code{matrix_trace} sums a function over a symmetric matrix's eigenvalues. \code{schatten_norm}
  gives the \code{p}-norm of any matrix's singular values. \code{kirchhoff_index} sums the effective
  resistances between all pairs of a graph's nodes, and is infinite for several components.
}
\usage{
logdet(m, rho = NULL, rtol = NULL, atol = NULL, level = NULL, method = NULL,
       max_probes = NULL, size = NULL, seed = NULL, threads = NULL, progress = NULL)
matrix_trace(m, f, rtol = NULL, atol = NULL, level = NULL, method = NULL,
             max_probes = NULL, size = NULL, seed = NULL, threads = NULL,
             progress = NULL)
schatten_norm(m, p, rtol = NULL, atol = NULL, level = NULL, method = NULL,
              max_probes = NULL, size = NULL, transposed = NULL, seed = NULL,
              threads = NULL, progress = NULL)
kirchhoff_index(graph, rtol = NULL, atol = NULL, level = NULL, method = NULL,
                max_probes = NULL, seed = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{m}{A dense or sparse matrix, spdep's \code{listw}, or a function that returns the product with
    a matrix of several columns. For \code{logdet}, a \code{\link{Graph}} or an igraph gives the
    logarithm of its weighted number of spanning trees, summed over its components.}
  \item{rho}{If given, the result is \eqn{\log\det(I - \rho m)}{log det(I - rho m)} for each value, all
    from one set of probes. \code{m} must then be symmetric, or a symmetric matrix whose rows were
    divided by their sums.}
  \item{f}{\code{"inverse"} or \code{"log"} for a definite matrix, \code{"sqrt"} for a semidefinite one,
    \code{"exp"}, \code{"abs"}, or a vectorised function. Prefer a name: the error of its quadrature is
    bounded, and that of a function is estimated.}
  \item{p}{A positive number, or \code{Inf}. 1 gives the nuclear norm, and 2 the Frobenius norm.}
  \item{graph}{\graphArg}
  \item{rtol}{Sampling stops when the interval reaches no further than this share of the value. By
    default 0.001 for \code{logdet}, and otherwise 0.01.}
  \item{atol}{It also stops when the interval reaches no further than this; by default 0.}
  \item{level}{\traceLevelArg}
  \item{method}{\traceChoiceArg}
  \item{max_probes}{The most random vectors to average; by default 4096.}
  \item{size}{For a function, the number of its matrix's rows. \code{schatten_norm} also takes the
    numbers of rows and columns.}
  \item{transposed}{For a function whose matrix is not symmetric, the product with the transpose.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\details{
  The method is stochastic Lanczos quadrature. A diagonally dominant matrix is preconditioned by its
  approximate Cholesky factor, and dominant eigenvalues are deflated. A matrix that is not symmetric or
  not definite, where that is needed, gets an error that shows the evidence. If a limit leaves the
  interval wider than was asked there is a warning, and the interval still holds.

  Zeros are zeros here. For a matrix of which only some entries were observed, see
  \code{\link{schatten}}.
}
\value{
  A record, which \code{as.numeric} and \code{as.data.frame} convert, with
  \item{value}{The estimate, or one for each \code{rho}.}
  \item{lower, upper, level}{An interval that counts the errors of both the sampling and the quadrature.
    For an exact value it allows for rounding.}
  \item{method}{\code{"exact"}, \code{"lanczos"} or \code{"preconditioned"}.}
  \item{probes, steps, deflated, seed}{The random vectors, the Lanczos steps of the longest, the
    directions that were summed without sampling, and the seed.}
}
\references{
  \refUbaru

  \refGolub
}
\examples{
line <- Matrix::bandSparse(60, k = 1, symmetric = TRUE) * 1
grid <- kronecker(line, Matrix::Diagonal(60)) + kronecker(Matrix::Diagonal(60), line)
poisson <- Matrix::Diagonal(3600, 4) - grid
logdet(poisson)
matrix_trace(poisson, "inverse")
schatten_norm(function(x) poisson \%*\% x, 1, size = 3600)
as.data.frame(logdet(grid / Matrix::rowSums(grid), rho = c(0.2, 0.5, 0.9)))
kirchhoff_index(grid)
}
