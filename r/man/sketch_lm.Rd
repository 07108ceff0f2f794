\name{sketch_lm}
\alias{sketch_lm}
\alias{sketch_glm}
\title{Linear and Logistic Models of Many Rows}
\description{
  Without \code{size} these give what \code{\link[stats]{lm}} and \code{\link[stats]{glm}} give,
  sooner. With it they work from a sketch, and show its error apart from the statistical one.
}
\usage{
sketch_lm(formula, data, size = NULL, subset, weights, na.action, offset,
  contrasts = NULL, method = NULL, level = 0.99, tol = NULL, seed = NULL,
  threads = NULL, progress = NULL)
sketch_glm(formula, family = stats::binomial(), data, size = NULL, subset, weights,
  na.action, offset, contrasts = NULL, method = NULL, tol = NULL,
  max_iterations = NULL, seed = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{formula, data, subset, weights, na.action, offset, contrasts}{As for \code{lm} and
    \code{glm}. A linear model has one response. \code{na.action} runs only if a value is missing.}
  \item{family}{\code{binomial}, with the logit link.}
  \item{size}{The rows of the sketch: at least twice the coefficients, and better twenty times.}
  \item{method}{As in \code{\link{sketch}}; by default \code{"srht"}.}
  \item{level}{The probability that the bounds on the sketch's error hold.}
  \item{tol}{A column is aliased, and its coefficient is \code{NA}, if the earlier ones leave less
    than this share of it. By default \code{1e-7} as in \code{lm}, or \code{1e-11} as in \code{glm}.}
  \item{max_iterations}{By default 100.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\details{
  With \code{size}, a linear model's coefficients are the sketch's. \code{vcov} and the standard
  errors describe the fit of all rows. \code{confint} and the intervals of \code{predict} add the
  sketch's error to theirs, and a t value is that of the coefficient nearest to 0 that the sketch's
  error allows. A logistic model still reaches the optimum, and only its standard errors are
  approximate. \code{confint} gives Wald intervals for it.

  \code{sketch_glm} warns if the classes are separated.
}
\value{
  A model with the usual components, which answers to \code{coef}, \code{predict}, \code{fitted},
  \code{residuals}, \code{vcov}, \code{confint}, \code{nobs}, \code{summary}, \code{print},
  \code{deviance}, \code{logLik}, \code{model.matrix}, \code{update} and \code{as.data.frame}. It
  keeps no QR decomposition, so \code{anova}, \code{plot} and the influence measures do not apply.

  With \code{size}, \code{$sketch$errors} bounds each coefficient's distance from the fit of all
  rows, and all those bounds hold together. \code{$sketch$root_error} is the relative deviation of
  the standard errors.
}
\references{
  \refLopes

  \refEpperly
}
\examples{
summary(sketch_lm(mag ~ depth + log(stations), quakes))
summary(sketch_lm(mag ~ depth + log(stations), quakes, size = 200, seed = 1))
confint(sketch_glm(mag > 4.5 ~ depth + stations, binomial, quakes))
}
