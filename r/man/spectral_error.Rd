\name{spectral_error}
\alias{spectral_error}
\title{Spectral Distance Between Two Graphs}
\description{
  The least \eqn{e} with \eqn{-e (L + rI) \le L' - L \le e (L + rI)}, for the Laplacians \eqn{L} of
  \code{graph} and \eqn{L'} of \code{other}, and the ridge \eqn{r}. No dense matrix is formed.
}
\usage{
spectral_error(graph, other, ridge = 0, seed = NULL, threads = NULL, progress = NULL)
}
\arguments{
  \item{graph, other}{Two graphs on the same nodes. \graphArg}
  \item{ridge}{A number that is not negative.}
  \item{seed}{\seedArg}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
}
\value{
  A number, found from below, that is within 0.015 of the truth with probability 0.999. At ridge 0
  it is infinite if \code{other} joins two components, and at least 1 if it splits one.
}
\references{
  \refCalandriello
}
\examples{
clique <- matrix(1, 50, 50)
spectral_error(clique, sparsify(clique, edges = 400, seed = 1))
}
