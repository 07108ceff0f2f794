\name{bootstrap_error}
\alias{bootstrap_error}
\alias{bootstrap_statistic}
\title{Error Bounds from a Sketch Alone}
\description{
  \code{bootstrap_error} bounds the error of \code{crossprod(sa, sb)}. \code{bootstrap_statistic}
  bounds how far a function of the sketch is from its value on the full matrices.
}
\usage{
bootstrap_error(sa, sb = NULL, level = 0.99, norm = NULL, bootstrap = NULL,
  draws = NULL, paper = NULL, seed = NULL, threads = NULL, progress = NULL)
bootstrap_statistic(statistic, sa, sb = NULL, level = 0.99, norm = NULL, draws = NULL,
  paper = NULL, seed = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{sa, sb}{The sketched matrices, with at least 10 independent rows; or in \code{sa} a whole
    result of \code{\link{sketch}}. That is better, as its \code{$reference} lets the bound cover
    rows that sampling missed.}
  \item{statistic}{A function of \code{sa}, and of \code{sb} if there is one, that returns numbers.
    It must be a function of their products, such as \code{crossprod(sa)}; one that is not, such
    as \code{cor}, gives a warning.}
  \item{level}{\levelArg}
  \item{norm}{\normArg{} A statistic has no spectral norm.}
  \item{bootstrap}{\code{"multiplier"} (the default) or \code{"nonparametric"}.}
  \item{draws}{The number of bootstrap draws: 100, or 50 for a statistic or the spectral norm.}
  \item{paper}{\paperArg}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  \code{bootstrap_error} gives the bound, as a number that also answers to \code{$}.
  \code{bootstrap_statistic} gives the statistic's \code{$value} on the sketch, and
  \code{$errors}, a bound for each element, all of which hold together. In both, \boundValue
}
\references{
  \refLopes
}
\examples{
set.seed(1)
a <- matrix(rnorm(3e4), ncol = 3) \%*\% diag(c(1, 2, 4))
s <- sketch(a, size = 400)
max(abs(crossprod(s$a) - crossprod(a))) <= bootstrap_error(s)
bootstrap_statistic(function(x) kappa(x, exact = TRUE), s)
}
