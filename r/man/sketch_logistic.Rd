\name{sketch_logistic}
\alias{sketch_logistic}
\title{Logistic Regression on a Tall Matrix}
\description{
  Fits all rows by Newton's method with a line search. It warns if the classes are separated, or if
  it does not converge. For a formula, see \code{\link{sketch_glm}}.
}
\usage{
sketch_logistic(x, y, ridge = NULL, tol = NULL, max_iterations = NULL, size = NULL,
  method = NULL, seed = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{x}{A base or \pkg{Matrix} matrix, or a data frame. No intercept is added.}
  \item{y}{Labels: 0 and 1, -1 and 1, logical, or a factor whose second level stands for 1.}
  \item{ridge}{The loss is the negative log-likelihood plus \eqn{ridge |w|^2 / 2}; by default 0.}
  \item{tol}{Stop once a step changes no row's log-odds by more than this, relative to 1 plus their
    size; by default \code{1e-8}.}
  \item{max_iterations}{By default 100.}
  \item{size, method}{A \code{\link{sketch}} to precondition each step, by default \code{"srht"}.
    Without \code{size} the cheapest route is taken. The coefficients are the same either way.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  \code{$coefficients}, \code{$errors} (the sizes of the last step), \code{$converged},
  \code{$separated}, \code{$loss}, \code{$iterations}, \code{$rank}, \code{$dropped} (the columns
  that depend on earlier ones), \code{$method}, \code{$n_rows} and \code{$seed}. \code{coef} and
  \code{as.data.frame} apply.
}
\references{
  \refEpperly
}
\examples{
sketch_logistic(model.matrix(~ depth + stations, quakes), quakes$mag > 4.5)
}
