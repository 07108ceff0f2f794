\name{spectral_sum}
\alias{spectral_sum}
\alias{generalized_rank}
\title{Sums over a Spectrum, and Rank, from a Few Entries}
\description{
  \code{spectral_sum} estimates the sum of \code{f} over all eigenvalues of a symmetric matrix, or
  all singular values of another, zeros included. \code{generalized_rank} estimates how many
  singular values are large. Both sum over the values where the sample shows them, and otherwise put
  a polynomial in the place of the function.
}
\usage{
spectral_sum(entries, f, bounds = NULL, order = NULL, method = NULL, std_errors = NULL,
             probes = NULL, products = NULL, max_seconds = NULL, seed = NULL,
             threads = NULL, progress = NULL, level = NULL)
generalized_rank(entries, lower, upper, bounds = NULL, order = NULL, method = NULL,
                 std_errors = NULL, probes = NULL, products = NULL, max_seconds = NULL,
                 seed = NULL, threads = NULL, progress = NULL, level = NULL)
}
\arguments{
  \item{entries}{\entriesArg}
  \item{f}{A function of a vector or of one number, finite within the bounds.}
  \item{lower, upper}{A singular value counts as 0 up to \code{lower}, as 1 from \code{upper} on,
    and in proportion between.}
  \item{bounds}{The least and greatest possible value; by default found from the data.}
  \item{level}{The chance that the interval holds; by default 0.9.}
  \item{order}{The highest moment used: by default 7, or 8 if the entries are not symmetric.}
  \item{method}{\code{"adaptive"} (the default) needs no polynomial, or takes one that weighs its
    misfit against the noise that it lets in;
    \code{"chebyshev"} is the truncated Chebyshev series; \code{"composite"}, for a
    rank, is the polynomial of Khetan and Oh.}
  \item{std_errors}{Whether to find the standard error; by default not.}
  \item{probes}{\probesArg}
  \item{products}{\productsArg}
  \item{max_seconds}{\maxSecondsArg}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A record, whose polynomial \code{plot} draws, with
  \item{value}{The estimate.}
  \item{lower, upper, level}{An interval that holds the true sum with the chance \code{level}.}
  \item{std_error, seed}{On request, the error of the sampling alone, and the seed behind it.}
  \item{approximation_error}{The polynomial's greatest distance from the function.}
  \item{bias, worst_bias}{The typical and the greatest size of the error beyond that of the
    sampling, over the spectra that fit the sample.}
  \item{bounds, order, method}{The polynomial's range, degree and kind; the kind is
    \code{"direct"} where none was needed.}
  \item{grid, target, polynomial}{Points in the range, and the function and the polynomial there.}
}
\references{
  \refKhetan
}
\examples{
m <- tcrossprod(qr.Q(qr(matrix(rnorm(200 * 20), 200)))) # twenty eigenvalues of 1
m[runif(length(m)) > 0.4 | lower.tri(m)] <- NA
entries <- Entries.from_matrix(m, symmetric = TRUE, p = 0.4)
spectral_sum(entries, log1p, c(0, 1.5))
plot(generalized_rank(entries, 0.3, 0.7))
}
