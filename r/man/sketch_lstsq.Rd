\name{sketch_lstsq}
\alias{sketch_lstsq}
\alias{sketch_eigenvalues}
\alias{sketch_newton_step}
\alias{coef.specsketch_Estimate}
\alias{as.data.frame.specsketch_Estimate}
\title{Least Squares, Eigenvalues and Newton Steps from a Sketch}
\description{
  Each estimate comes with bounds on its distance from the result for all rows. They are found on
  resamples of the sketch, and checked against all rows.

  \code{sketch_lstsq} estimates the \eqn{W} of least norm that minimises
  \eqn{|AW - B|^2 + ridge |W|^2}. \code{sketch_eigenvalues} estimates the largest eigenvalues of
  \code{crossprod(a)}. \code{sketch_newton_step} takes a Newton step for logistic regression, whose
  loss is the negative log-likelihood plus \eqn{ridge |w|^2 / 2}, with the exact gradient and a
  sketched Hessian; repeated steps reach the exact optimum, and a size too small for that gives a
  warning. For whole fits see \code{\link{sketch_logistic}} and \code{\link{sketch_lm}}.
}
\usage{
sketch_lstsq(a, b, size = NULL, method = NULL, level = 0.99, ridge = NULL, norm = NULL,
  draws = NULL, paper = NULL, seed = NULL, threads = NULL, progress = NULL, tol = NULL)
sketch_eigenvalues(a, k = NULL, size = NULL, method = NULL, level = 0.99, norm = NULL,
  draws = NULL, paper = NULL, seed = NULL, threads = NULL, progress = NULL)
sketch_newton_step(x, y, w = NULL, size = NULL, method = NULL, level = 0.99,
  ridge = NULL, norm = NULL, draws = NULL, paper = NULL, seed = NULL, threads = NULL,
  progress = NULL)
}
\arguments{
  \item{a, b, x}{\tallArg{} \code{b} has a column for each response. No intercept is added.}
  \item{k}{How many eigenvalues; by default all.}
  \item{y}{Labels: 0 and 1, -1 and 1, logical, or a factor whose second level stands for 1.}
  \item{w}{The coefficients to start from; by default zero.}
  \item{size}{The rows of the sketch; required without \code{tol}. A solve needs at least twice the
    rank, and ten times is advisable.}
  \item{tol}{Solve on all rows, to this relative error in the fit or as far as rounding allows, by
    the cheapest route. A \code{size} beside it sets the preconditioner's.}
  \item{method}{As in \code{\link{sketch}}. The default is \code{"srht"}, and for eigenvalues
    \code{"length"}.}
  \item{level}{\levelArg}
  \item{ridge}{The penalty; by default 0.}
  \item{norm}{\normArg}
  \item{draws}{The number of resamples; by default 50.}
  \item{paper}{\paperArg}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  \code{sketch_lstsq} gives \code{$solution} and \code{$rank}; \code{sketch_eigenvalues} gives
  descending \code{$values}; \code{sketch_newton_step} gives \code{$step}, \code{$coefficients}
  (\code{w - step}), and the exact \code{$gradient} and \code{$loss} at \code{w}. All have
  \code{$method}, \code{$n_rows} and \code{$errors}: a bound for each element, all of which hold
  together. \boundValue

  \code{$dropped} lists the columns that depend on earlier ones, which also give a warning. With
  \code{tol}, \code{$fit_error} is the relative error that is left in the fit. \code{coef} gives the
  estimate of any sketched result, and \code{as.data.frame} lists its elements with their bounds.
}
\references{
  \refLopes

  \refEpperly
}
\examples{
set.seed(1)
x <- cbind(intercept = 1, slope = rnorm(2e4))
signal <- drop(x \%*\% c(1, -2))
as.data.frame(sketch_lstsq(x, signal + rnorm(2e4), size = 500))
coef(sketch_lstsq(x, signal, tol = 1e-10))
sketch_eigenvalues(x, size = 500)$values

y <- signal > rlogis(2e4)
w <- NULL
for (i in 1:8) w <- sketch_newton_step(x, y, w, size = 200)$coefficients
w
}
