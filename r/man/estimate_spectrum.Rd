\name{estimate_spectrum}
\alias{estimate_spectrum}
\alias{covariance_spectrum}
\alias{plot.specsketch_Spectrum}
\title{A Spectrum from a Few Entries or Samples}
\description{
  \code{estimate_spectrum} finds the greatest in magnitude of the eigenvalues of a symmetric
  matrix, or the singular values of another. \code{covariance_spectrum} finds all eigenvalues of a
  population's covariance matrix. Each value comes with an interval, and neither call is random.
}
\usage{
estimate_spectrum(entries, rank, bounds = NULL, order = NULL, products = NULL,
                  max_seconds = NULL, threads = NULL, progress = NULL, level = NULL)
covariance_spectrum(samples, center = NULL, bounds = NULL, order = NULL,
                    max_seconds = NULL, threads = NULL, progress = NULL, level = NULL,
                    shrunk = NULL)
\method{plot}{specsketch_Spectrum}(x, truth = NULL, xlab = "index", ylab = "value", ...,
     log = NULL)
}
\arguments{
  \item{entries}{\entriesArg}
  \item{rank}{How many values to find, up to the size of the matrix. Where entries are scarce, it
    helps if the others are 0.}
  \item{level}{The chance that an interval holds; by default 0.9.}
  \item{bounds}{The least and greatest that the values can be; by default found from the data.}
  \item{order}{The highest moment used: by default 7, or 8 for entries that are not symmetric.}
  \item{samples}{A matrix with one sample to a row. There may be far fewer rows than columns.
    \code{NA} marks a value that is missing at random.}
  \item{shrunk}{Whether to estimate the covariance matrix itself too; by default \code{FALSE}.}
  \item{center}{Whether to remove the mean, as by default.}
  \item{products}{\productsArg}
  \item{max_seconds}{\maxSecondsArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{x, truth}{An estimated spectrum, and true values to draw beside it.}
  \item{log}{Whether the values' axis is logarithmic; by default, if they decay.}
  \item{xlab, ylab, ...}{Passed to \code{plot}.}
}
\value{
  A record with
  \item{values}{In descending order.}
  \item{lower, upper, level}{For each value, an interval that holds the true one with the chance
    \code{level}.}
  \item{error}{The expected mean distance per value from the truth.}
  \item{bounds, order}{The range of the values, and the highest moment used.}
  \item{decays}{Whether a logarithmic axis suits the values.}
  \item{covariance}{With \code{shrunk}, the matrix that has the sample's eigenvectors, and the
    population's variance along each.}
  \item{orders, moments, std_errors}{For a covariance matrix, the traces of its powers, and their
    standard errors if the samples are Gaussian. With few samples the high ones may be negative.}
}
\references{
  \refKhetan

  \refElKaroui
}
\examples{
truth <- rep(c(2, 1), each = 10)
u <- qr.Q(qr(matrix(rnorm(200 * 20), 200)))
m <- tcrossprod(sweep(u, 2, sqrt(truth), "*"))
m[runif(length(m)) > 0.4 | lower.tri(m)] <- NA
plot(estimate_spectrum(Entries.from_matrix(m, symmetric = TRUE, p = 0.4), 20), truth)

covariance_spectrum(matrix(rnorm(100 * 400), 100))
}
