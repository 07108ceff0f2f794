\name{sketch_product}
\alias{sketch_product}
\alias{sketch}
\title{Sketched Matrix Products, with Error Bounds}
\description{
  \code{sketch} replaces tall matrices \eqn{A} and \eqn{B} by \eqn{SA} and \eqn{SB}, for one
  random \eqn{S} with few rows and \eqn{E S'S = I}. \code{sketch_product} estimates
  \code{crossprod(a, b)} from such a sketch, and bounds the error by the bootstrap.
}
\usage{
sketch_product(a, b = NULL, size = NULL, tol = NULL, method = "length", level = 0.99,
  rtol = NULL, norm = NULL, bootstrap = NULL, draws = NULL, paper = NULL,
  keep_sketch = NULL, seed = NULL, threads = NULL, progress = NULL)
sketch(a, b = NULL, size = NULL, method = NULL, seed = NULL, threads = NULL,
  progress = NULL, check = NULL)
}
\arguments{
  \item{a, b}{\tallArg{} Without \code{b}, the product is \code{crossprod(a)}.}
  \item{size, tol, rtol}{Give one: the rows of the sketch (at least 10 for a bound), the largest
    acceptable bound, or that as a share of the product's norm. With a tolerance the cheapest route
    is taken: a sketch of a chosen size, or the product of all rows. A large product by length
    sampling has its leading directions computed exactly, and only the rest is sampled.}
  \item{method}{\code{"length"} (the default), \code{"uniform"} or \code{"leverage"} sample rows;
    \code{"gaussian"}, \code{"rademacher"}, \code{"srht"} or \code{"countsketch"} add them up.
    Uniform sampling of very uneven rows gives a warning.}
  \item{level}{\levelArg}
  \item{norm}{\normArg}
  \item{bootstrap}{\code{"multiplier"} (the default) or \code{"nonparametric"}.}
  \item{draws}{The number of bootstrap draws: 100, or 50 for the spectral norm.}
  \item{paper}{\paperArg{} With a tolerance, the first sketch has \code{ncol(a) / 2} rows.}
  \item{keep_sketch}{Return the sketch too, for \code{\link{bootstrap_error}}; by default
    \code{FALSE}. The estimate is then the product of that sketch alone.}
  \item{check}{Give the sketch a reference at any cost, which is at most that of the exact product.
    By default \code{FALSE}, which gives one only where that is cheap.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  \code{sketch} gives \code{$a}, \code{$b} (or \code{NULL}), \code{$size}, \code{$method},
  \code{$n_rows} and \code{$seed}. With \code{check}, or where that is cheap, it also has a
  \code{$reference} and \code{$reference_share}, against which bounds from it are checked.

  \code{sketch_product} gives \code{$product}, \code{$method}, \code{$n_rows}, \code{$tol} (in the
  units of the error, if a tolerance was set), \code{$sketch} (on request, unless exact) and
  \code{$exact}; an exact product has size \code{nrow(a)}, and error 0 or, if the tolerance allowed
  single precision, a sure bound on its rounding. \boundValue
}
\references{
  \refLopes
}
\seealso{\code{\link{Sketcher}} for blocks of rows; \code{\link{sketch_lstsq}}.}
\examples{
set.seed(1)
a <- matrix(rnorm(1e5), ncol = 5)
result <- sketch_product(a, size = 500)
result
max(abs(result$product - crossprod(a)))
dim(sketch(a, size = 100, method = "srht")$a)
}
