\name{LaplacianSolver}
\alias{LaplacianSolver}
\alias{solve.specsketch_LaplacianSolver}
\title{Linear Systems in a Graph's Laplacian}
\description{
  Solves \eqn{(L + \mathrm{diag}(shift))\,x = b}{(L + diag(shift)) x = b} by conjugate gradients,
  with an approximate Cholesky factor that is built when it first pays and then kept.
  \code{solver$solve(b)} is the same as \code{solve(solver, b)}.
}
\usage{
LaplacianSolver(graph, shift = NULL, threads = NULL)
\method{solve}{specsketch_LaplacianSolver}(a, b, tol = NULL, threads = NULL, progress = NULL, ...)
}
\arguments{
  \item{graph}{\graphArg}
  \item{shift}{One number, or one for each node; none may be negative. By default 0.}
  \item{a}{A solver.}
  \item{b}{A vector, or a matrix with a right-hand side in each column. Columns that are passed
    together are solved faster.}
  \item{tol}{The relative residual to reach in each column; by default \code{1e-8}.}
  \item{threads}{\threadsArg}
  \item{progress}{\progressArg}
  \item{...}{Ignored.}
}
\value{
  \code{solve} returns \code{x}, shaped like \code{b}. On a component without a shift, the mean
  of \code{b} is dropped and \code{x} has mean 0: the least-squares solution. Where no vector of
  doubles meets \code{tol}, as when potentials differ hugely in size, it warns or fails.
}
\references{
  \refKyng

  \refGao
}
\examples{
solver <- LaplacianSolver(Graph.from_edges(1:3, 2:4))
solver$solve(c(1, 0, 0, -1))
}
