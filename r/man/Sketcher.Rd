\name{Sketcher}
\alias{Sketcher}
\alias{Sketcher.from_bytes}
\title{Sketch a Matrix Block by Block}
\description{
  Builds a sketch from blocks of rows, in memory that depends on \code{size} alone. A sketcher
  changes in place, like an environment, and survives \code{saveRDS} and forks.
}
\usage{
Sketcher(size = NULL, method = NULL, first_row = NULL, seed = NULL)
Sketcher.from_bytes(bytes)
}
\arguments{
  \item{size}{The rows of the sketch; required.}
  \item{method}{With one seed, \code{"gaussian"}, \code{"rademacher"}, \code{"srht"} and
    \code{"countsketch"} give what \code{\link{sketch}} gives for the whole matrix;
    \code{"length"} (the default) and \code{"uniform"} give a sketch with the same distribution.}
  \item{first_row}{Where the rows to come start in the whole matrix; by default 1. Sketchers that
    are to be merged need different seeds, or one seed and rows at different positions.}
  \item{seed}{\seedArg}
  \item{bytes}{What \code{$to_bytes()} gave, in R, Python or C.}
}
\value{
  A sketcher, with \code{$size}, \code{$method}, \code{$seed}, \code{$n_rows} and:
  \describe{
    \item{\code{$add(a, b = NULL, threads = NULL, progress = NULL)}}{Takes in the next rows. A
      block that is refused changes nothing.}
    \item{\code{$merge(other, threads = NULL)}}{Takes in the rows that another sketcher has seen.}
    \item{\code{$sketch()}}{The sketch so far.}
    \item{\code{$to_bytes()}}{The whole state, as a raw vector.}
  }
  \code{$add} and \code{$merge} return the sketcher invisibly.
}
\references{
  \refLopes
}
\examples{
set.seed(1)
a <- matrix(rnorm(12000), ncol = 4)
top <- Sketcher(100, "srht", seed = 1)$add(a[1:500, ])$add(a[501:1000, ])
rest <- Sketcher(100, "srht", first_row = 1001, seed = 1)$add(a[1001:3000, ])
top$merge(rest)
all.equal(top$sketch()$a, sketch(a, size = 100, method = "srht", seed = 1)$a)
}
