\name{spectral_density}
\alias{spectral_density}
\alias{plot.specsketch_SpectralDensity}
\title{The Distribution of a Matrix's Eigenvalues}
\description{
  Finds how the eigenvalues of a whole symmetric matrix are distributed, without finding each.
}
\usage{
spectral_density(m, rtol = NULL, level = NULL, method = NULL, size = NULL, seed = NULL,
                 threads = NULL, progress = NULL)
\method{plot}{specsketch_SpectralDensity}(x, xlab = "eigenvalue", ylab = "density", ...)
}
\arguments{
  \item{m}{A symmetric matrix or a function, as for \code{\link{matrix_trace}}.}
  \item{rtol}{About the largest error of a count, as a share of all the eigenvalues; by default 0.01.
    It is also the curve's bandwidth, as a share of the spectrum's width.}
  \item{level}{\traceLevelArg}
  \item{method}{\traceChoiceArg}
  \item{size}{For a function, the number of its matrix's rows.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{x, xlab, ylab, ...}{A density, and graphical parameters.}
}
\value{
  A record with
  \item{grid, density, bandwidth}{A curve whose integral is 1, and the standard deviation of the
    Gaussian that smooths it.}
  \item{count(lower, upper)}{The number of eigenvalues in a range, whose ends are included.}
  \item{count_interval(lower, upper)}{The same with an interval, as \code{\link{logdet}} returns. It is
    wide where an end of the range falls within a tight cluster of eigenvalues.}
  \item{size, level, method, probes, steps, seed}{The number of eigenvalues, and how they were found.}
}
\references{
  \refLin
}
\examples{
path <- Matrix::bandSparse(5000, k = 1, symmetric = TRUE) * 1
found <- spectral_density(path)
found$count(-1, 1)
plot(found)
}
