\name{schatten}
\alias{schatten}
\title{Schatten Norms from a Few Entries}
\description{
  Estimates, without bias, the moments of a matrix for every order up to \code{k}: the traces of
  the powers of a symmetric matrix, or the sums of the even powers of the singular values of any
  other. It warns where the sample does not suit its model.

  The entries that a sparse matrix does not store are taken as unobserved, not as zeros. For a matrix
  that is wholly known, use \code{\link{schatten_norm}}.
}
\usage{
schatten(entries, k, std_errors = FALSE, probes = NULL, products = NULL,
         max_seconds = NULL, seed = NULL, threads = NULL, progress = NULL, level = NULL)
}
\arguments{
  \item{entries}{\entriesArg}
  \item{k}{The highest order, at most 10. Orders up to 7 (8 if not symmetric) take a few matrix
    products; higher ones take far longer.}
  \item{std_errors}{Whether to find standard errors.}
  \item{level}{The chance that an interval holds; by default 0.9. Giving it implies
    \code{std_errors}.}
  \item{probes}{\probesArg}
  \item{products}{\productsArg}
  \item{max_seconds}{\maxSecondsArg}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A record, which \code{plot} draws, with
  \item{orders, moments}{The orders and their estimates.}
  \item{norms}{The roots of the moments, negative where those are. An odd order is a Schatten norm
    only for a positive semidefinite matrix.}
  \item{std_errors, seed}{On request, those of the moments, and the seed behind them.}
  \item{lower, upper, norm_lower, norm_upper, level}{With the standard errors, intervals that hold
    each moment, and each norm, with the chance \code{level}.}
  \item{missing_shapes}{How many shapes of walk the pattern lacks. An order with any is biased.}
  \item{model, products}{The sampling model, and the kind of products used.}
}
\references{
  \refKhetan
}
\examples{
m <- tcrossprod(matrix(rnorm(300), 100))
m[runif(length(m)) > 0.5 | lower.tri(m)] <- NA
moments <- schatten(Entries.from_matrix(m, symmetric = TRUE, p = 0.5), 4, TRUE, probes = 24)
moments
plot(moments)
}
