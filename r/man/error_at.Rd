\name{error_at}
\alias{error_at}
\alias{size_for}
\alias{plot.specsketch_Estimate}
\title{Carry an Error Bound to Other Sketch Sizes}
\description{
  Errors fall as one over the root of the sketch's size, so a small first sketch tells how large
  a sketch has to be. \code{x$error_at(size)} and \code{x$size_for(tol)} are the same calls.
  \code{plot} draws the bound against the size, and marks the size that a tolerance needs.
}
\usage{
error_at(x, size)
size_for(x, tol)
\method{plot}{specsketch_Estimate}(x, tol = x$tol, ...)
}
\arguments{
  \item{x}{A result of \code{\link{sketch_product}}, \code{\link{bootstrap_error}},
    \code{\link{sketch_lstsq}} or their kin.}
  \item{size}{One or more numbers of rows.}
  \item{tol}{The largest acceptable bound.}
  \item{...}{Passed to \code{\link[graphics]{plot.default}}.}
}
\value{
  \code{error_at} gives the bound at each size, and \code{size_for} the least size whose bound is
  within \code{tol}. For an exact product they give 0 and the number of rows. \code{plot} returns
  \code{x} invisibly.
}
\references{
  \refLopes
}
\examples{
set.seed(1)
first <- sketch_product(matrix(rnorm(1e5), ncol = 5), size = 200)
error_at(first, c(800, 3200))
size_for(first, 1500)
plot(first, tol = 1500)
}
